"""Rounding for the report: once, in decimal, a tie to the even digit (ASTM E29; IS 2)."""

from collections.abc import Mapping
from decimal import ROUND_HALF_EVEN, Context, Decimal
from functools import cache


@cache
def _context(figures: int) -> Context:
    return Context(prec=figures, rounding=ROUND_HALF_EVEN)


def as_decimal(value: float) -> Decimal:
    """Fifteen digits drop the binary noise that would turn a tie such as 2.675 into 2.67499…."""
    return Decimal(f"{value:.15g}")


def _quantise(number: Decimal, places: int) -> Decimal:
    rounded = number.quantize(Decimal(1).scaleb(-places), context=_context(400))
    return rounded if rounded else abs(rounded)


def round_to(value: float, places: int) -> str:
    """Round to decimal places, keeping zeros.

    >>> round_to(2.675, 2), round_to(2.665, 2), round_to(0.1, 2), round_to(-0.001, 2)
    ('2.68', '2.66', '0.10', '0.00')
    """
    return f"{_quantise(as_decimal(value), places):f}"


def round_to_step(value: float, step: float) -> str:
    """Round to a multiple of `step`, a tie to the even multiple.

    >>> round_to_step(1.337, 0.05), round_to_step(2.5, 0.2), round_to_step(68.8, 0.15)
    ('1.35', '2.4', '68.85')
    """
    size = as_decimal(step)
    return f"{_quantise(as_decimal(value) / size, 0) * size:f}"


def significant(value: float, figures: int) -> str:
    """Round to significant figures, keeping zeros and with no exponent.

    >>> significant(0.1, 2), significant(9.96, 2), significant(1234.5, 2)
    ('0.10', '10', '1200')
    """
    rounded = _context(figures).create_decimal(as_decimal(value))
    return f"{_quantise(rounded, figures - 1 - rounded.adjusted()):f}"


def round_to_total(values: Mapping[str, float], places: int | Mapping[str, int], total: float = 100) -> dict[str, str]:
    """Round each value and give what is then missing from the total to the largest: the remainder rule.

    Where `places` differ between values, the sum is as near the total as the largest one's last place allows.

    >>> round_to_total({"a": 33.334, "b": 33.333, "c": 33.333}, 2)
    {'a': '33.34', 'b': '33.33', 'c': '33.33'}
    """
    if not values:
        return {}
    place = dict.fromkeys(values, places) if isinstance(places, int) else places
    rounded = {key: _quantise(as_decimal(value), place[key]) for key, value in values.items()}
    largest = max(values, key=values.__getitem__)
    rounded[largest] = _quantise(rounded[largest] + as_decimal(total) - sum(rounded.values()), place[largest])
    return {key: f"{number:f}" for key, number in rounded.items()}


def figure(value: float | None, figures: int = 6) -> str:
    """A figure in a working: every digit before the point, and no zeros at the end of those after it.

    >>> figure(0.12345678), figure(12345678.9), figure(2.5), figure(None)
    ('0.123457', '12345679', '2.5', '')
    """
    if value is None:
        return ""
    text = significant(value, max(figures, len(f"{abs(value):.0f}")))
    return text.rstrip("0").rstrip(".") if "." in text else text


def minutes(time_s: float | None) -> str:
    return "" if time_s is None else f"{time_s / 60:.3f}"
