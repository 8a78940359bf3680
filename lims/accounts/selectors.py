from django.db.models import QuerySet
from django.utils import timezone

from lims.accounts.models import Token, User


def valid_tokens() -> QuerySet[Token]:
    return Token.objects.filter(revoked=False).exclude(expires_at__lte=timezone.now()).order_by("pk")


def tokens_left(user: User) -> str:
    """What ending a user's sessions leaves open, as a sentence. Empty if nothing."""
    names = ", ".join(f"“{token}”" for token in valid_tokens().filter(user=user))
    return f"These API tokens still work until they are revoked: {names}." if names else ""
