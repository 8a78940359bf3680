from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from lims.core.base import Record
from lims.core.roles import Role


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username__iexact=username)


class User(Record, AbstractBaseUser):
    """A user is disabled, never deleted, and a user name is never given to anybody else."""

    USERNAME_FIELD = "username"
    FROZEN = ("username",)
    HASHED = ("password",)
    CODES = ("username",)

    username = models.CharField("user name", max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    full_name = models.CharField(max_length=200, help_text="As it stands under signatures and on certificates.")
    email = models.EmailField(blank=True)
    role = models.CharField(max_length=20, choices=Role, default=Role.ANALYST)
    is_active = models.BooleanField("may sign in", default=True)

    must_change_password = models.BooleanField(default=False, editable=False)
    wrong_passwords = models.PositiveSmallIntegerField(default=0, editable=False)
    locked_until = models.DateTimeField(null=True, editable=False)
    sessions_ended = models.PositiveIntegerField(default=0, editable=False)  # Raising it signs the user out everywhere.

    objects: ClassVar[UserManager] = UserManager()
    acting_token: "Token | None" = None  # The one that this request came with.

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Lower("username"), name="user_name_in_any_case", violation_error_message="This user name is taken."
            )
        ]

    def __str__(self) -> str:
        return self.full_name or self.username

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}.{self.sessions_ended}"

    @property
    def is_locked(self) -> bool:
        return self.locked_until is not None and self.locked_until > timezone.now()


class Token(Record):
    """Only the secret's hash is kept, and its first characters, by which its owner can tell it from others."""

    FROZEN = ("user", "secret_hash", "scope", "instrument", "expires_at", "made_with")
    HASHED = ("secret_hash",)

    class Scope(models.TextChoices):
        FULL = "full", "All that its user may do"
        READ = "read", "Only reading"
        SEND = "send", "Only sending for one instrument"

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=100, help_text="What it is for.")
    prefix = models.CharField("begins with", max_length=12, editable=False)
    secret_hash = models.CharField(max_length=64, unique=True, editable=False)
    scope = models.CharField("allows", max_length=4, choices=Scope, default=Scope.FULL)
    instrument = models.CharField(max_length=30, blank=True, help_text="Its code, for a token that only sends.")
    expires_at = models.DateTimeField("expires", null=True, blank=True, help_text="Never, if left empty.")
    made_with = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="made")
    revoked = models.BooleanField(default=False, editable=False)

    class Meta:
        verbose_name = "API token"
        constraints = [
            models.CheckConstraint(
                condition=models.Q(scope="send") & ~models.Q(instrument="")
                | ~models.Q(scope="send") & models.Q(instrument=""),
                name="sending_token_has_instrument",
                violation_error_message="A token that only sends needs an instrument, and no other token has one.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def trail_parent(self) -> str:
        return f"user:{self.user_id}"

    @staticmethod
    def client_filter(user: User) -> models.Q:
        return models.Q(user=user)

    @property
    def status(self) -> str:
        expired = self.expires_at is not None and self.expires_at <= timezone.now()
        return "revoked" if self.revoked else "expired" if expired else "valid"
