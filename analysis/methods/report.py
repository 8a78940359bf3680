"""From finished amounts to what a certificate prints, and the steps that show how."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from analysis.checks import Check, Status
from analysis.components import COMPONENTS, UNIDENTIFIED, label, names, report_order
from analysis.determination import Basis, Determination, Quantity, State, Step
from analysis.methods.amounts import Amounts, Areas, mean, percent, unidentified_shares
from analysis.methods.gc import GcInjection, GcSettings, run_checks
from analysis.rounding import figure, minutes, round_to, round_to_total, significant

NOT_DETECTED = "not detected"
NOT_MEASURED = "not measured"
# With more of the area unidentified than this, and than the lab's own limit, the other names are in doubt too.
MAX_UNIDENTIFIED_PCT = 5.0


@dataclass(frozen=True)
class Reporting:
    """A method's rules for one result. All are by component, and `precision` holds r and R where they are known."""

    places: Mapping[str, int]
    limit: float
    remainder_rule: bool
    precision: Mapping[str, tuple[float, float]]
    tables: Mapping[str, tuple[str, ...]]
    explanation: str


def determination(
    method: str,
    settings: GcSettings,
    injections: Sequence[GcInjection],
    amounts: Amounts,
    bases: Mapping[Basis, Amounts],
    rules: Reporting,
) -> Determination:
    """Assemble a result with what all chromatographic methods report. The method then adds its own checks and notes."""
    found = _quantities(amounts, rules) | _absent(amounts, injections, settings)
    components = {id: found[id] for id in sorted(found, key=report_order)}
    steps = (
        *_replicate_area_step(injections),
        *amounts.steps,
        *_unidentified_step(injections),
        *_replicate_step(injections, amounts, rules),
        _rounding_step(components, rules),
    )
    return Determination(
        method,
        amounts.basis,
        components,
        amounts.total,
        {basis: other.values for basis, other in bases.items()},
        _covariance(amounts, list(components)),
        checks=(*amounts.checks, *_run_checks(injections, settings), _replicate_check(amounts, rules)),
        steps=steps,
        notes=(*_notes(components, amounts), *amounts.notes),
    )


def _quantities(amounts: Amounts, rules: Reporting) -> dict[str, Quantity]:
    values, limit = amounts.values, rules.limit
    shown = {id: value for id, value in values.items() if float(round_to(value, rules.places[id])) >= limit}
    if rules.remainder_rule and amounts.normalised:
        texts = round_to_total(shown, rules.places)
    else:
        texts = {id: round_to(value, rules.places[id]) for id, value in shown.items()}
    quantities = {}
    for id, value in values.items():
        r, big_r = rules.precision.get(id, (None, None))
        text, state = (texts[id], State.MEASURED) if id in texts else (f"<{limit:g}", State.BELOW_LIMIT)
        tables = rules.tables.get(id, ()) if id in texts else ()
        u95 = amounts.u95.get(id)
        quantities[id] = Quantity(label(id), value, amounts.basis.unit, text, state, u95, r, big_r, tables=tables)
    return quantities


def _absent(amounts: Amounts, injections: Sequence[GcInjection], settings: GcSettings) -> dict[str, Quantity]:
    """What was looked for and has no peak, and what has a peak and no factor."""
    unit, found = amounts.basis.unit, {*amounts.values, *amounts.missing}
    found |= {member for id in found for member in COMPONENTS[id].members}
    sought = {settings.reported_as(id) for i in injections for signal in i.signals for id in signal.sought}
    unseen = {id for id in sought - found if not found.intersection(COMPONENTS[id].members)}
    absent = {id: Quantity(label(id), 0.0, unit, NOT_DETECTED, State.NOT_DETECTED) for id in unseen}
    return absent | {id: Quantity(label(id), None, unit, NOT_MEASURED, State.NOT_MEASURED) for id in amounts.missing}


def _covariance(amounts: Amounts, order: Sequence[str]) -> tuple[tuple[float, ...], ...] | None:
    matrix, at = amounts.covariance, {id: place for place, id in enumerate(amounts.values)}
    if matrix is None:
        return None
    return tuple(tuple(matrix[at[a]][at[b]] if a in at and b in at else 0.0 for b in order) for a in order)


def _notes(components: Mapping[str, Quantity], amounts: Amounts) -> list[str]:
    notes = []
    if len(amounts.injections) > 1:
        notes.append(f"The result is the mean of {len(amounts.injections)} injections.")
    if UNIDENTIFIED in components:
        notes.append("Unidentified peaks are counted in the total, by their share of the peak area.")
    if amounts.missing:
        notes.append(f"The sample holds {names(amounts.missing)}, which was not measured and is not in the total.")
    if any(quantity.u95 is not None for quantity in components.values()):
        notes.append("Uncertainties are expanded to a coverage of about 95 %, and do not include sampling.")
    return notes


def _run_checks(injections: Sequence[GcInjection], settings: GcSettings) -> list[Check]:
    """The signals' own checks, with unidentified area judged on the peaks that the result counts."""
    checks = [check for check in run_checks(injections) if check.id != "unidentified-area"]
    share, limit = 100 * fmean(unidentified_shares(injections)), settings.suitability.max_unidentified_pct
    unknown = max((injection.unidentified() for injection in injections), key=len)
    status, message = Status.PASS, "Every peak is identified."
    if unknown:
        largest = max(unknown, key=lambda peak: peak.area)
        when = "has no time" if largest.rt_s is None else f"is at {minutes(largest.rt_s)} min"
        where = f'is "{largest.label}"' if largest.label else when
        count = "1 unidentified peak holds" if len(unknown) == 1 else f"{len(unknown)} unidentified peaks hold"
        message = f"{count} {significant(share, 2)} % of the area, which is counted in the total."
        if share > MAX_UNIDENTIFIED_PCT or (limit is not None and share > limit):
            status = Status.FAIL if share > max(MAX_UNIDENTIFIED_PCT, limit or 0) else Status.WARN
            message += f" The largest {where}: name it, or check the retention times."
    limit_text = "" if limit is None else f"≤ {limit:g} %"
    return [*checks, Check("unidentified-area", "Lab's limit", status, message, f"{share:.3f} %", limit_text)]


def detector_checks(injections: Sequence[GcInjection], detector: str, clause: str, status: Status) -> list[Check]:
    """A standard's printed factors hold for one kind of detector. Only a signal named as the other gives a check."""
    other = "tcd" if detector == "fid" else "fid"
    for name in (signal.signal for injection in injections for signal in injection.signals):
        if other in name.casefold() and detector not in name.casefold():
            message = (
                f'The factors are those for the {detector.upper()}, but the signal is "{name}". '
                "Choose the other signal, or set the method's detector."
            )
            return [Check("detector", clause, status, message)]
    return []


def spreads(injections: Areas) -> dict[str, float]:
    """Each component's largest value less its smallest."""
    columns = {id: [injection.get(id, 0.0) for injection in injections] for id in mean(injections)}
    return {id: max(column) - min(column) for id, column in columns.items()}


def _replicate_check(amounts: Amounts, rules: Reporting) -> Check:
    def outcome(status: Status, message: str) -> Check:
        return Check("replicate-repeatability", "Method's precision", status, message, limit="r")

    if len(amounts.injections) < 2:
        return outcome(Status.NOT_ASSESSED, "Repeatability needs two or more injections.")
    if not rules.precision:
        return outcome(Status.NOT_ASSESSED, "The method states no repeatability for this result.")
    spread = spreads(amounts.injections)
    apart = [
        f"{names([id])} by {significant(spread[id], 2)} (r = {significant(r, 2)})"
        for id, (r, _) in rules.precision.items()
        if spread[id] > r
    ]
    if not apart:
        return outcome(Status.PASS, "The injections agree within the method's repeatability.")
    return outcome(
        Status.WARN,
        f"The injections differ by more than the method's repeatability: {'; '.join(apart)}. The sample may have "
        "flashed in the valve, or a peak may be integrated or named differently.",
    )


def _replicate_area_step(injections: Sequence[GcInjection]) -> list[Step]:
    areas = [injection.areas() for injection in injections]
    times = mean([injections[0].retention_s()])
    rows = tuple(
        (label(id), minutes(times.get(id)), *(figure(a[id], 7) if id in a else "none" for a in areas))
        for id in mean(areas)
    )
    sources = {signal.source for injection in injections for signal in injection.signals}
    whose = " and ".join(text for key, text in (("ours", "our integration"), ("vendor", "the file")) if key in sources)
    columns = ("Component", "Time, min", *(injection.label for injection in injections))
    return [Step("Peak areas", f"The areas come from {whose}.", columns, rows)]


def _unidentified_step(injections: Sequence[GcInjection]) -> list[Step]:
    rows: list[tuple[str, ...]] = []
    for injection, share in zip(injections, unidentified_shares(injections), strict=True):
        peaks = injection.unidentified()
        total = sum(peak.area for peak in peaks)
        for peak in peaks:
            rows.append(
                (
                    injection.label,
                    minutes(peak.rt_s),
                    peak.label,
                    figure(peak.area, 7),
                    percent(100 * share * peak.area / total),
                )
            )
    text = (
        "They are taken to respond like the sample as a whole, so their per cent is their share of the area. "
        "In a normalised result the named components share the rest."
    )
    columns = ("Injection", "Time, min", "Name in the file", "Area", "Area %")
    return [Step("Count the unidentified peaks", text, columns, tuple(rows))] if rows else []


def _replicate_step(injections: Sequence[GcInjection], amounts: Amounts, rules: Reporting) -> list[Step]:
    if len(injections) < 2:
        return []
    spread = spreads(amounts.injections)
    rows = tuple(
        (
            label(id),
            *(percent(injection[id]) for injection in amounts.injections),
            percent(value),
            percent(spread[id]),
            significant(rules.precision[id][0], 2) if id in rules.precision else "",
        )
        for id, value in amounts.values.items()
    )
    columns = ("Component", *(injection.label for injection in injections), "Mean", "Range", "r")
    text = f"Each injection is calculated by itself, in {amounts.basis.unit}, and the results are averaged."
    return [Step("Average the injections", text, columns, rows)]


def _rounding_step(components: Mapping[str, Quantity], rules: Reporting) -> Step:
    rows = tuple(
        (q.label, f"{q.value:.6f}", q.reported, *("" if x is None else significant(x, 2) for x in (q.u95, q.r, q.R)))
        for q in components.values()
        if q.state in (State.MEASURED, State.BELOW_LIMIT)
    )
    return Step(
        "Round for the report", rules.explanation, ("Component", "Unrounded", "Reported", "U95", "r", "R"), rows
    )


def extended(result: Determination, checks: Sequence[Check], notes: Sequence[str]) -> Determination:
    """Put a method's own checks and notes before the shared ones."""
    own = {check.id for check in checks}
    shared = (check for check in result.checks if check.id not in own)
    return replace(result, checks=(*checks, *shared), notes=(*notes, *result.notes))
