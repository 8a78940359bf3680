"""A plot, described once: Plotly draws it on a page, and `svg.py` in a PDF."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from functools import lru_cache
from html import escape
from typing import Any, Literal

from django.utils import timezone

INK, BLUE, ORANGE, GREEN, RED, GREY = "#1c2733", "#14588f", "#c2610a", "#1d7a46", "#b3261e", "#6b7785"
PALETTE = (BLUE, ORANGE, GREEN, "#7a4ba0", "#0d8592", RED, GREY)


@dataclass(frozen=True)
class Series:
    """`x` holds numbers or times. A None in `y` breaks a line. `links` are where a click on each point leads."""

    name: str
    x: Sequence[Any]
    y: Sequence[float | None]
    mode: Literal["lines", "markers", "lines+markers"] = "lines"
    colour: str = ""
    dashed: bool = False
    symbol: Literal["circle", "x", "diamond"] = "circle"
    error_x: Sequence[float] | None = None
    error_y: Sequence[float] | None = None
    hover: Sequence[str] | None = None
    links: Sequence[str] | None = None
    in_legend: bool = True


@dataclass(frozen=True)
class Rule:
    """A line across the whole plot, at a value on one axis."""

    axis: Literal["x", "y"]
    at: Any
    label: str = ""
    colour: str = GREY


@dataclass(frozen=True)
class Label:
    """Upright text above a point, as on a peak."""

    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Figure:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    rules: Sequence[Rule] = ()
    labels: Sequence[Label] = ()
    height: int = 320

    def colour(self, index: int) -> str:
        return self.series[index].colour or PALETTE[index % len(PALETTE)]

    @property
    def has_legend(self) -> bool:
        return sum(series.in_legend for series in self.series) > 1


def _text(text: str) -> str:
    """Plotly reads tags in text, and users' text must stay text."""
    return escape(text, quote=False)


@lru_cache(maxsize=16_384)
def _local(at: datetime, zone: tzinfo) -> str:
    """A control chart's page draws each of its times several times."""
    return (at.astimezone(zone) if at.tzinfo else at).isoformat(" ", "seconds")[:19]


def _values(values: Sequence[Any]) -> list[Any]:
    if len(values) and isinstance(values[0], datetime):
        zone = timezone.get_current_timezone()
        return [_local(at, zone) for at in values]
    return values.tolist() if hasattr(values, "tolist") else list(values)


def _trace(series: Series, colour: str) -> dict[str, Any]:
    errors = {"error_x": series.error_x, "error_y": series.error_y}
    return {
        "type": "scatter",
        "name": _text(series.name),
        "mode": series.mode,
        "x": _values(series.x),
        "y": _values(series.y),
        "line": {"color": colour, "width": 1.25, "dash": "dash" if series.dashed else "solid"},
        "marker": {"color": colour, "symbol": series.symbol, "size": 4 if len(series.x) > 300 else 7},
        "showlegend": series.in_legend,
        "hovertext": series.hover and [_text(text) for text in series.hover],
        "customdata": series.links,
        **{key: {"array": _values(bars), "thickness": 1} for key, bars in errors.items() if bars is not None},
    }


def _shape(rule: Rule) -> dict[str, Any]:
    at, across = _values([rule.at])[0], "y" if rule.axis == "x" else "x"
    return {
        "type": "line",
        **{f"{rule.axis}0": at, f"{rule.axis}1": at, f"{across}0": 0, f"{across}1": 1, f"{across}ref": "paper"},
        "line": {"color": rule.colour, "width": 1, "dash": "dash"},
        "label": {
            "text": _text(rule.label),
            "textposition": "end",
            "xanchor": "right",  # Otherwise an upright label is centred on the top edge, and cut off.
            "font": {"size": 11, "color": rule.colour},
        },
    }


def plotly_json(figure: Figure) -> dict[str, Any]:
    axis = {"gridcolor": "#e8ecf0", "zeroline": False, "automargin": True, "exponentformat": "none"}
    upright = {"showarrow": False, "textangle": -90, "yanchor": "bottom", "yshift": 3, "font": {"size": 11}}
    return {
        "data": [_trace(series, figure.colour(index)) for index, series in enumerate(figure.series)],
        "layout": {
            "height": figure.height,
            "margin": {"l": 10, "r": 16, "t": 28, "b": 10},
            "font": {"family": "system-ui, sans-serif", "color": INK},
            "xaxis": {**axis, "title": {"text": _text(figure.x_label)}},
            "yaxis": {**axis, "title": {"text": _text(figure.y_label), "standoff": 12}, "type": "linear"},
            "showlegend": figure.has_legend,
            "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom"},
            "shapes": [_shape(rule) for rule in figure.rules],
            "annotations": [{"x": at.x, "y": at.y, "text": _text(at.text), **upright} for at in figure.labels],
        },
    }
