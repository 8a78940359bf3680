"""A calibration's factors, curves and history: as blocks for its page, and as plain data for programs."""

from typing import Any

from django.utils import timezone

from analysis.calibration.calibration import Calibration as Fit
from analysis.calibration.calibration import factor_changes
from analysis.calibration.curve import Curve, Model
from analysis.components import label, report_order
from analysis.determination import Step
from analysis.errors import InputError
from analysis.methods.registry import get_gc_method
from analysis.rounding import significant
from lims.accounts.models import User
from lims.calibrations import selectors, services
from lims.calibrations.models import VOID, Calibration
from lims.core.documents.blocks import Badge, Block, Folded, Link, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.documents.figures import BLUE, ORANGE, Figure, Rule, Series

HISTORY = 24


def _curves(fit: Fit) -> list[Curve]:
    return [fit.curves[id] for id in sorted(fit.curves, key=report_order)]


def _signed(change_pct: float | None) -> str:
    return "—" if change_pct is None else f"{round(change_pct, 2) + 0.0:+.2f}"


def notices(calibration: Calibration, _: User) -> list[Block]:
    if calibration.status == VOID:
        return [Text(f"Void. {calibration.void_reason}", "bad")]
    if calibration.status == Calibration.Status.REJECTED:
        return []
    blocks: list[Block] = [Text(change, "warn") for change in services.outdated(calibration)]
    if ahead := services.not_begun(calibration):
        blocks.append(Text(ahead, "warn"))
    end, following = calibration.valid_until, selectors.successor(calibration)
    if following and (end is None or following.valid_from < end):
        blocks.append(Text(f"Calibration {following.number} takes over at {cell_text(following.valid_from)}.", "quiet"))
    elif end and end < timezone.now():
        blocks.append(Text(f"Its validity ended at {cell_text(end)}.", "warn"))
    elif calibration.status == Calibration.Status.ACCEPTED and calibration.valid_from <= timezone.now():
        is_whole = not selectors.lost_injections(calibration)
        blocks.append(Text("In force.", "good") if is_whole else Text("Its results fail a check. Fit it again.", "bad"))
    return blocks


def _changes(calibration: Calibration) -> tuple[Calibration | None, dict[str, float]]:
    previous = next(iter(selectors.predecessors(calibration, 1)), None)
    return previous, factor_changes(calibration.fit, previous.fit) if previous else {}


def factors(calibration: Calibration, _: User) -> list[Block]:
    fit, (previous, changes) = calibration.fit, _changes(calibration)
    rows = [
        (
            label(id := curve.component),
            " to ".join(dict.fromkeys(f"{amount:.5g}" for amount in curve.amount_range)),
            significant(curve.response_factor, 5),
            _signed(changes.get(id)),
            f"{fit.retention_s[id] / 60:.3f}" if id in fit.retention_s else "—",
        )
        for curve in _curves(fit)
    ]
    note = f"{fit.model.label}. A factor is {fit.basis.unit} per unit of area (C/A)"
    note += "." if fit.model is Model.RESPONSE_FACTOR else ", at the middle of the curve's range."
    note += f" Changes are from calibration {previous.number}." if changes and previous else ""
    columns = ("Component", f"Certified, {fit.basis.unit}", "Factor", "Change, %", "Retention, min")
    return [Table(columns, rows), Text(note, small=True)]


def _residuals_pct(fit: Fit, curve: Curve) -> list[tuple[str, float]]:
    """Each injection's standard, and the amount that the curve reads from it against the certified one."""
    found = []
    for point in curve.points:
        for area in fit.standards[point.standard].replicates(curve.component):
            try:
                found.append((point.name, 100 * (curve.sensitivity(area).amount / point.amount - 1)))
            except InputError:  # One injection can lie beyond the turn of a curve that its standard's mean is on.
                continue
    return found


def _curve(fit: Fit, curve: Curve) -> list[Block]:
    amounts, areas = zip(*curve.line(), strict=True)
    points = curve.points
    marks = Series(
        "Standards",
        [point.amount for point in points],
        [point.area for point in points],
        "markers",
        ORANGE,
        error_x=[2 * (point.u_amount or 0) for point in points],
        error_y=[2 * point.u_area for point in points],
        hover=[point.name for point in points],
    )
    title = f"{label(curve.component)}: {curve.equation}"
    figure = Figure(title, fit.basis.unit, "Area", [Series("Fit", amounts, areas, colour=BLUE), marks], height=260)
    rows = [(p.name, f"{p.amount:.5g}", significant(p.area, 6), p.injections, _signed(p.residual_pct)) for p in points]
    table = Table(("Standard", fit.basis.unit.capitalize(), "Mean area", "Injections", "Residual, %"), rows)
    quality = [f"R² = {curve.r_squared:.6f}."] if curve.r_squared is not None else []
    quality += [f"Γ = {curve.gamma:.2f}."] if curve.gamma is not None else []
    return [figure, table, Text(" ".join([f"{curve.model.label}.", *quality, "Bars are 2u."]), small=True)]


def curves(calibration: Calibration, _: User) -> list[Block]:
    fit = calibration.fit
    residuals = [(name, label(c.component), pct) for c in _curves(fit) for name, pct in _residuals_pct(fit, c)]
    series = []
    for run in fit.standards:
        own = [(component, round(pct, 4)) for name, component, pct in residuals if name == run.name]
        series.append(Series(run.name, [component for component, _ in own], [pct for _, pct in own], "markers"))
    scatter = Figure("Residual of each injection", "", "% of the certified amount", series, [Rule("y", 0)], height=280)
    main = max(fit.curves.values(), key=lambda curve: curve.amount_range[1])
    others = [Folded(label(curve.component), _curve(fit, curve)) for curve in _curves(fit) if curve is not main]
    has_residuals = len(residuals) > len(fit.curves)
    return [*([scatter] if has_residuals else []), *_curve(fit, main), Folded("The other components", others)]


def _comparisons(calibration: Calibration) -> list[Step]:
    compare, version = get_gc_method(calibration.setup.method).compare_with_theory, calibration.method_version
    if compare is None or version is None:
        return []
    return [step for run in calibration.fit.standards for step in compare(version.settings, run)]


def theory(calibration: Calibration, _: User) -> list[Block]:
    blocks: list[Block] = []
    for step in _comparisons(calibration):
        rows = [(*row[:-1], Badge("Yes", "good") if row[-1] == "yes" else Badge("No", "bad")) for row in step.rows]
        blocks += [Text(step.text, small=True), Table(step.columns, rows)]
    return blocks


def _history(calibration: Calibration) -> list[Calibration]:
    earlier = selectors.predecessors(calibration, HISTORY)
    return [*(other for other in earlier if other.fit.basis == calibration.fit.basis), calibration]


def history(calibration: Calibration, _: User) -> list[Block]:
    past = _history(calibration)
    if len(past) < 2:
        return []
    times, links = [other.last_injected_at for other in past], [other.get_absolute_url() for other in past]
    changes = [factor_changes(other.fit, calibration.fit) for other in past]
    series = [
        Series(label(c.component), times, [each.get(c.component) for each in changes], "lines+markers", links=links)
        for c in _curves(calibration.fit)
    ]
    return [Figure("Each factor, against this calibration's", "", "Difference, %", series, height=380)]


def sources(calibration: Calibration, _: User) -> list[Block]:
    certificates = {each.standard_id: each for each in calibration.certificates.select_related("standard")}
    integrations = calibration.integrations.select_related("injection__material").defer("values")
    rows = []
    for integration in integrations.order_by("injection__injected_at"):
        injection = integration.injection
        certificate = certificates.get(injection.material_id or 0)
        version = certificate and Link(f"Version {certificate.number}", certificate.get_absolute_url())
        rows.append((integration, injection.injected_at, injection.material, version))
    return [Table(("Peaks", "Injected", "Standard", "Certificate"), rows)]


def summary(calibration: Calibration) -> dict[str, Any]:
    fit, (previous, changes) = calibration.fit, _changes(calibration)
    components = {
        curve.component: {
            "response_factor": curve.response_factor,
            "change_pct": changes.get(curve.component),
            "retention_s": fit.retention_s.get(curve.component),
            "equation": curve.equation,
            "residuals": [{"standard": name, "pct": pct} for name, pct in _residuals_pct(fit, curve)],
            **{name: getattr(curve, name) for name in ("model", "coefficients", "points", "r_squared", "gamma")},
        }
        for curve in _curves(fit)
    }
    return {
        "basis": fit.basis,
        "previous": previous and previous.pk,
        "components": components,
        "against_theory": _comparisons(calibration),
        "history": [
            {"id": other.pk, "run_at": other.last_injected_at, "response_factors": other.fit.response_factors}
            for other in _history(calibration)
        ],
    }
