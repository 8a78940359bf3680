"""What this app's exports have in common."""

from datetime import date, datetime, time, timedelta

from django.utils import timezone


def local(moment: datetime | None) -> datetime | None:
    return moment and timezone.localtime(moment).replace(microsecond=0)


def period(since: date, until: date) -> tuple[datetime, datetime]:
    """From the start of one of the lab's days to the end of another."""
    start, end = (timezone.make_aware(datetime.combine(day, time())) for day in (since, until + timedelta(days=1)))
    return start, end


def heading(name: str, unit: str, source: str = "") -> str:
    return f"{name} ({details})" if (details := "; ".join(filter(None, [unit, source]))) else name
