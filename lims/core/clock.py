from datetime import datetime, timedelta

from django.utils import timezone

_CLOCKS_DIFFER_BY = timedelta(minutes=5)


def is_still_to_come(at: datetime | None) -> bool:
    """Of a time that a person typed, whose clock may be a little ahead of the server's."""
    return at is not None and at > timezone.now() + _CLOCKS_DIFFER_BY
