"""Dates and times as people and PCs in any locale write them."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone
from typing import Literal

from analysis.errors import InputError
from instruments.tables.text import quote

Order = Literal["dmy", "mdy"]

_MONTH_NAMES = (
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
)
_CLOCK = re.compile(
    r"(?:t|\b)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\b\.?)? ?"
    r"(z\b|utc|gmt)? ?(?:([+-])(\d\d?):?(\d\d)?$)?"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? ")
_NUMERIC = re.compile(r"\s*(\d{1,2})([-/. ]) ?(\d{1,2})\2 ?(?:\d{4}|\d\d)(?![\d:])")
_EXCEL_EPOCH = datetime(1899, 12, 30)


def date_order(texts: Iterable[str]) -> Order | None:
    """The order that a day above 12 proves, or None.

    >>> date_order(["01/02/2024", "01/13/2024"])
    'mdy'
    """
    for text in texts:
        if (match := _NUMERIC.match(text)) and (int(match[1]) > 12) != (int(match[3]) > 12):
            return "dmy" if int(match[1]) > 12 else "mdy"
    return None


def is_ambiguous(text: str) -> bool:
    """Whether day and month could be swapped. Dates with points, as in 01.02.2024, have the day first."""
    match = _NUMERIC.match(text)
    return bool(match and match[2] != "." and int(match[1]) != int(match[3]) and not date_order([text]))


def settle_order(texts: Iterable[str], setting: str = "auto") -> tuple[Order | None, str]:
    """The order for all the dates of one file, and a sentence for the user where it had to be assumed."""
    texts = list(texts)
    if proven := date_order(texts):
        return proven, ""
    if setting in ("dmy", "mdy"):
        return ("dmy" if setting == "dmy" else "mdy"), ""
    doubtful = next(filter(is_ambiguous, texts), None)
    if doubtful is None:
        return None, ""
    order: Order = "mdy" if re.search(r"[ap]m\b", doubtful, re.IGNORECASE) else "dmy"
    first = "month" if order == "mdy" else "day"
    return order, f"The date {quote(doubtful)} was read with the {first} first. Set the date order if that is wrong."


def parse_datetime(text: str, order: Order | None = None) -> datetime:
    """Read a date, with its time and offset if it has them. With no `order`, 01/02/2024 is refused.

    >>> parse_datetime("20-Dec-18 2:05 PM")
    datetime.datetime(2018, 12, 20, 14, 5)
    """
    tidy = " ".join(unicodedata.normalize("NFKC", text[:100]).lower().split())
    if order is None and is_ambiguous(tidy):
        raise InputError(f"{quote(text)} could have the day or the month first. Write it as year-month-day.")
    try:
        moment = _parse(_WEEKDAY.sub("", tidy), order)
        if not 1900 <= moment.year <= 2200:
            raise ValueError(text)
    except (ValueError, OverflowError):
        raise InputError(f"{quote(text)} is not a date. Write it as year-month-day, such as 2024-01-31.") from None
    return moment


def _parse(text: str, order: Order | None) -> datetime:
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", text):
        return _EXCEL_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
    if re.fullmatch(r"1\d{9}(\d{3})?", text):
        return datetime.fromtimestamp(int(text[:10]), UTC)
    if re.match(r"\d{8}(t\d{4}|$)", text):
        return datetime.fromisoformat(text.upper())
    clock = _CLOCK.search(text)
    if not clock:
        return _day(text, order)
    day = _day(f"{text[: clock.start()]} {text[clock.end() :]}", order)
    hour, minute, second, fraction, half, utc, sign, zone_hours, zone_minutes = clock.groups("")
    if half and int(hour) > 12:
        raise ValueError(text)
    offset = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0))
    return day.replace(
        hour=int(hour) % 12 + (12 if half == "p" else 0) if half else int(hour),
        minute=int(minute),
        second=int(second or 0),
        microsecond=int(fraction[:6].ljust(6, "0")),
        tzinfo=timezone(-offset if sign == "-" else offset) if utc or sign else None,
    )


def _day(text: str, order: Order | None) -> datetime:
    parts = re.findall(r"\d+|[^\W\d_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|\b(at|of|de)\b|[年月日]", " ", text))
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first.isalpha() or (second.isdigit() and (order or date_order([text])) == "mdy"):
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    century = 0 if len(year) != 2 else 2000 if int(year) < 70 else 1900
    return datetime(century + int(year), _month(month), int(day))


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    (number,) = (
        number
        for number, names in enumerate(_MONTH_NAMES, 1)
        if len(text) >= 3 and any(name.startswith(text) for name in names.split())
    )
    return number
