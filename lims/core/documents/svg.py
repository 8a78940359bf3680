"""Draws a figure as SVG, for PDFs: Plotly's own export needs a browser."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from html import escape
from itertools import groupby
from typing import Any

from django.utils import timezone

from lims.core.documents.figures import INK, Figure, Series

WIDTH, LEFT, RIGHT, BOTTOM = 900, 78, 16, 44
DAY_S = 86_400


@dataclass(frozen=True)
class Axis:
    """Maps values (times as seconds) to positions."""

    low: float
    high: float
    start: float
    end: float
    dates: bool = False

    def at(self, value: Any) -> float:
        return self.place(_number(value))

    def place(self, number: float) -> float:
        return round(self.start + (number - self.low) / (self.high - self.low) * (self.end - self.start), 1)

    def ticks(self) -> Iterator[tuple[float, str]]:
        rough = (self.high - self.low) / 7
        if self.dates:
            step = float(next((s for s in (600, 3600, 10_800, 21_600, 43_200) if s >= rough), 0))
            step = step or math.ceil(rough / DAY_S) * DAY_S
        else:
            power = 10.0 ** math.floor(math.log10(rough))
            step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= rough)
        for index in range(math.ceil(self.low / step), math.floor(self.high / step) + 1):
            yield self.place(index * step), self._text(index * step, step)

    def _text(self, number: float, step: float) -> str:
        if self.dates:
            return datetime.fromtimestamp(number, UTC).strftime("%Y-%m-%d" if step >= DAY_S else "%m-%d %H:%M")
        return f"{number:.{max(0, -math.floor(math.log10(step)))}f}"


def _number(value: Any) -> float:
    if isinstance(value, datetime):
        return (timezone.localtime(value) if value.tzinfo else value).replace(tzinfo=UTC).timestamp()
    return float(value)


def _axis(figure: Figure, name: str, start: float, end: float, headroom: float) -> Axis:
    values = [rule.at for rule in figure.rules if rule.axis == name]
    for series in figure.series:
        points, errors = getattr(series, name), getattr(series, f"error_{name}")
        values += [value for value in points if value is not None]
        if errors is not None:
            values += [value + sign * error for value, error in zip(points, errors, strict=True) for sign in (-1, 1)]
    numbers = [_number(value) for value in values] or [0.0]
    low, high = min(numbers), max(numbers)
    dates = bool(values) and isinstance(values[0], datetime)
    span = high - low or (DAY_S if dates else abs(high) or 1.0)
    return Axis(low - 0.03 * span, high + headroom * span, start, end, dates)


def _text(x: float, y: float, text: str, anchor: str = "middle", *, upright: bool = False, colour: str = INK) -> str:
    turn = f' transform="rotate(-90 {x} {y})"' if upright else ""
    printable = escape("".join(char for char in text if char.isprintable()))
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}"{turn}>{printable}</text>'


def _line(points: Sequence[tuple[float, float]], colour: str, dashed: bool = False) -> str:
    path = " ".join(f"{x},{y}" for x, y in points)
    dashes = ' stroke-dasharray="5 4"' if dashed else ""
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="1"{dashes}/>'


def _marker(x: float, y: float, symbol: str, colour: str) -> str:
    if symbol == "x":
        return _line([(x - 4, y - 4), (x + 4, y + 4), (x, y), (x - 4, y + 4), (x + 4, y - 4)], colour)
    if symbol == "diamond":
        return f'<path d="M{x} {y - 5}l5 5l-5 5l-5 -5z" fill="{colour}"/>'
    return f'<circle cx="{x}" cy="{y}" r="2.6" fill="{colour}"/>'


def _series(series: Series, colour: str, x: Axis, y: Axis) -> Iterator[str]:
    pairs = list(zip(series.x, series.y, strict=True))
    for present, stretch in groupby(pairs, key=lambda pair: pair[1] is not None):
        if present:
            points = [(x.at(a), y.at(b)) for a, b in stretch]
            if "lines" in series.mode:
                yield _line(points, colour, series.dashed)
            if "markers" in series.mode:
                yield from (_marker(*point, series.symbol, colour) for point in points)
    for (a, b), error in zip(pairs, series.error_x or (), strict=False):
        yield _line([(x.at(a - error), y.at(b)), (x.at(a + error), y.at(b))], colour)
    for (a, b), error in zip(pairs, series.error_y or (), strict=False):
        if b is not None:
            yield _line([(x.at(a), y.at(b - error)), (x.at(a), y.at(b + error))], colour)


def _labels(figure: Figure, x: Axis, y: Axis) -> Iterator[str]:
    """Labels that would overlap are moved right, with a leader to their point."""
    taken = -math.inf
    for label in sorted(figure.labels, key=lambda label: label.x):
        here, top = x.at(label.x), y.at(label.y)
        taken = max(here, taken + 12)
        yield _line([(here, top - 2), (taken, top - 9)], "#9aa5b1")
        yield _text(taken + 4, top - 11, label.text, "start", upright=True)


def draw(figure: Figure) -> str:
    top, bottom, right = 26 if figure.has_legend else 8, figure.height - BOTTOM, WIDTH - RIGHT
    x = _axis(figure, "x", LEFT, right, 0.03)
    y = _axis(figure, "y", bottom, top, 0.55 if figure.labels else 0.08)
    parts = []
    for place, text in x.ticks():
        parts += [_line([(place, top), (place, bottom)], "#e8ecf0"), _text(place, bottom + 16, text)]
    for place, text in y.ticks():
        parts += [_line([(LEFT, place), (right, place)], "#e8ecf0"), _text(LEFT - 6, place + 4, text, "end")]
    parts.append(_line([(LEFT, top), (LEFT, bottom), (right, bottom)], "#6b7785"))
    parts.append(_text((LEFT + right) / 2, figure.height - 6, figure.x_label))
    parts.append(_text(13, (top + bottom) / 2, figure.y_label, upright=True))
    for rule in figure.rules:
        at = (x if rule.axis == "x" else y).at(rule.at)
        ends = [(at, bottom), (at, top)] if rule.axis == "x" else [(LEFT, at), (right, at)]
        label = _text(ends[1][0] - 3, ends[1][1] - 3, rule.label, "end", upright=rule.axis == "x", colour=rule.colour)
        parts += [_line(ends, rule.colour, dashed=True), label]
    legend_x = float(LEFT)
    for index, series in enumerate(figure.series):
        parts += _series(series, figure.colour(index), x, y)
        if figure.has_legend and series.in_legend:
            parts.append(_marker(legend_x, 11, series.symbol, figure.colour(index)))
            parts.append(_text(legend_x + 9, 15, series.name, "start"))
            legend_x += 30 + 6.6 * len(series.name)
    parts += _labels(figure, x, y)
    frame = f'viewBox="0 0 {WIDTH} {figure.height}" font-family="Noto Sans" font-size="12"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(parts)}</svg>'
