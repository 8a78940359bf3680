"""A sequence and a sulphur result as tables and plots."""

from collections.abc import Sequence as Items
from typing import Any

import msgspec
import numpy as np
from django.urls import reverse
from django.utils.http import urlencode

from analysis.errors import InputError
from analysis.methods.sulphur.calibration import Curve, calibrate
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.measurement import Measurement
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from analysis.methods.sulphur.method import review
from analysis.methods.sulphur.sequence import Kind, Phase
from analysis.peaks.thinning import thin
from lims.core import files
from lims.core.documents.blocks import Badge, Block, Link, Table
from lims.core.documents.figures import BLUE, GREY, ORANGE, RED, Figure, Rule, Series
from lims.results.models import Result
from lims.runs import recordings
from lims.sulphur.models import Sequence
from lims.sulphur.naming import Line, figure_of
from lims.sulphur.plan import Plan
from lims.sulphur.sheet import Injected

KINDS = {Kind.BLANK: "Blank", Kind.STANDARD: "Standard", Kind.QC: "QC", Kind.SAMPLE: "Sample"}
_G = "Sulphur in the standard's matrix, mg/kg"
_TRACE_POINTS, _MOST_TRACES = 400, 6


def action_link(text: str, sequence: Sequence, action: str, **given: Any) -> Link:
    return Link(text, f"{reverse(f'sequence-{action}', args=[sequence.pk])}?{urlencode(given)}", dialog=True)


def _short(value: float | None, figures: int = 5) -> float | None:
    return None if value is None else float(f"{value:.{figures}g}")


def injections_table(lines: Items[tuple[int, Line]], phase: str, editable: Sequence | None, back: str = "") -> Table:
    """With `editable`, each row has a link to exclude or restore it."""
    rows = []
    for number, line in lines:
        entry, injected, verb = line.entry, line.injected, "restore" if line.entry.excluded else "exclude"
        given = {"row": number, **({"next": back} if back else {})}
        is_standard = entry.kind == Kind.STANDARD
        rows.append(
            [
                number,
                line.subject if str(line.subject) == line.name else line.name,
                None if str(line.subject) == line.name else line.subject,
                KINDS[entry.kind],
                _short(entry.response, 8),
                entry.sulphur_mg_kg if is_standard else None,
                entry.sulphur_mg_l if is_standard else None,
                _short(figure_of(entry, Phase(phase))),
                entry.dilution_g_g,
                entry.dilution_g_ml,
                entry.volume,
                entry.curve,
                injected.at,
                Link("File", reverse("run-detail", args=[injected.run])) if injected.run else "Typed",
                Badge("Excluded", "warn") if entry.excluded else None,
                entry.excluded,
                editable and action_link(verb.capitalize(), editable, verb, **given),
            ]
        )
    figure = "Density, g/mL" if phase == Phase.LIQUID else "Molar mass"
    columns = ["No.", "Name", "Is", "Kind", "Response", "S, mg/kg", "S, mg/L", figure, "Fg", "Fv", "Volume", "Range"]
    return Table(
        [*columns, "Injected", "From", "Use", "Reason", ""], rows, "There is no injection yet."
    ).without_empty_columns()


def curves_of(sequence: Sequence) -> tuple[Curve, ...]:
    try:
        plan = Plan(sequence)
        return calibrate(plan.settings, plan.input_for())
    except InputError:  # The sequence's page says why.
        return ()


def measurement_of(result: Result) -> Measurement | None:
    """From the result's own pinned inputs."""
    if result.method != SULPHUR_METHOD or not result.determination.components or not result.method_version:
        return None
    return review(result.method_version.settings, msgspec.convert(result.inputs, SulphurInput))


def _points(curve: Curve, what: str) -> list[Series]:
    series = []
    for name, excluded in (("Blank and standards", False), ("Excluded", True)):
        if points := [point for point in curve.points if bool(point.excluded) == excluded]:
            hover = [f"{point.name}, injection {point.number}. {point.excluded}".strip() for point in points]
            x, y = [point.g_mg_kg for point in points], [getattr(point, what) for point in points]
            look: dict[str, Any] = {"colour": RED, "symbol": "x"} if excluded else {"colour": BLUE}
            series.append(Series(name, x, y, "markers", hover=hover, **look))
    return series


def curve_figures(curve: Curve, found: Measurement | None = None) -> list[Block]:
    if curve.fit is None:
        return []
    x, y = zip(*curve.line(), strict=True)
    series = [Series("Fit", x, y, colour=GREY), *_points(curve, "response")]
    if found:
        net = [response - curve.blank_response for response in found.sample.responses]
        series.append(Series(found.sample.name, [found.g_mg_kg] * len(net), net, "markers", ORANGE, symbol="diamond"))
    title = f"One point, on {curve.name}" if curve.kind == "one-point" else f"Curve: {curve.name}"
    return [
        Figure(title, _G, "Net response", series, height=300),
        Figure("Residuals", _G, "Residual", _points(curve, "residual"), [Rule("y", 0)], height=190),
    ]


def curve_json(curve: Curve) -> dict[str, Any]:
    return {
        "name": curve.name,
        "kind": curve.kind,
        "blank": curve.blank_response,
        "coefficients": curve.fit and list(curve.fit.coefficients),
        "r_squared": curve.fit.r_squared if curve.fit and curve.kind == "curve" else None,
        "k": curve.k,
        "points": msgspec.to_builtins(curve.points),
    }


def traces(injections: Items[tuple[int, Injected]]) -> list[Block]:
    """The injections one over another, each from its own start, with the limits of what was integrated."""
    windows = [(number, each.window) for number, each in injections if each.window][-_MOST_TRACES:]
    signals = {key: recordings.decode(files.load(key)).signals[0] for key in {w.recording for _, w in windows}}
    series, limits_x, limits_y, unit = [], [], [], ""
    for number, window in windows:
        signal = signals[window.recording]
        shown, unit = slice(*np.searchsorted(signal.time_s, [window.start_s, window.end_s])), signal.unit
        time_s, values = thin(signal.time_s[shown], signal.values[shown], _TRACE_POINTS)
        series.append(Series(f"Injection {number}", np.round(time_s - window.start_s, 3).tolist(), values.tolist()))
        limits = [limit for peak in window.peaks_s for limit in peak]
        limits_x += [limit - window.start_s for limit in limits]
        limits_y += np.interp(limits, signal.time_s, signal.values).tolist()
    series.append(Series("Peak limits", limits_x, limits_y, "markers", GREY, symbol="x"))
    return [Figure("The detector's trace", "Time, s", unit or "Signal", series, height=260)] if windows else []
