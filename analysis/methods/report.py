"""From finished amounts to what a certificate prints, and the steps that show how."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from analysis.checks import Check, Status
from analysis.components import COMPONENTS, UNIDENTIFIED, label, names, report_order
from analysis.determination import Basis, Determination, Quantity, State, Step
from analysis.methods.amounts import Amounts, Areas, mean, percent, unidentified_shares
from analysis.methods.budget import with_budget
from analysis.methods.gc import GcInjection, GcInput, GcSettings, run_checks
from analysis.methods.outcome import SECOND_INJECTION, Outcome
from analysis.methods.unidentified import unidentified_check
from analysis.rounding import figure, minutes, round_to, round_to_step, round_to_total, significant
from analysis.uncertainty import FALSE_ALARM_RISK, critical_range

NOT_DETECTED = "not detected"
NOT_MEASURED = "not measured"
_FACTOR_CHECKS = ("response-factors", "calibrated-components")


@dataclass(frozen=True)
class Reporting:
    """A method's rules for one result. All are by component, and `precision` holds r and R where they are known.

    A component in `steps` is rounded to a multiple of its step, and not to its `places`.
    """

    places: Mapping[str, int]
    limit: float
    remainder_rule: bool
    precision: Mapping[str, tuple[float, float]]
    tables: Mapping[str, tuple[str, ...]]
    explanation: str
    steps: Mapping[str, float] = field(default_factory=dict)
    limit_before_rounding: bool = False

    def rounded(self, component: str, value: float) -> str:
        if step := self.steps.get(component):
            return round_to_step(max(value, step), step)  # An amount that is reported at all never reads as zero.
        return round_to(value, self.places[component])


def determination(
    method: str,
    settings: GcSettings,
    given: GcInput,
    amounts: Amounts,
    bases: Mapping[Basis, Amounts],
    rules: Reporting,
) -> Determination:
    """Assemble a result with what all chromatographic methods report. The method then adds its own checks and notes."""
    injections = given.injections
    amounts, budget = with_budget(amounts, given.intermediate_precision)
    found = _quantities(amounts, rules) | _absent(amounts, injections, settings)
    components = {id: found[id] for id in sorted(found, key=report_order)}
    steps = (
        *_replicate_area_step(injections),
        *amounts.steps,
        *_unidentified_step(injections),
        *_replicate_step(injections, amounts, rules),
        *budget,
        _rounding_step(components, rules),
    )
    checks = (
        *(_with_estimates(check, amounts, components) for check in amounts.checks),
        *(check for check in run_checks(injections) if check.id != "unidentified-area"),
        unidentified_check(injections, settings, rules.limit),
        replicate_check(amounts, {id: r for id, (r, _) in rules.precision.items()}),
    )
    return Determination(
        method,
        amounts.basis,
        components,
        amounts.total,
        {basis: other.values for basis, other in bases.items()},
        _covariance(amounts, list(components)),
        checks=checks,
        steps=steps,
        notes=(*_notes(components, amounts), *amounts.notes),
    )


def _quantities(amounts: Amounts, rules: Reporting) -> dict[str, Quantity]:
    values, limit = amounts.values, rules.limit

    def is_shown(id: str) -> bool:
        unrounded = rules.limit_before_rounding or id in amounts.estimated
        return (round(values[id], 9) if unrounded else float(rules.rounded(id, values[id]))) >= limit

    shown = {id: value for id, value in values.items() if is_shown(id)}
    if rules.remainder_rule and amounts.normalised:
        texts = round_to_total(shown, rules.places)
    else:
        texts = {id: rules.rounded(id, value) for id, value in shown.items()}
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
    if estimated := [id for id in amounts.estimated if components[id].state is State.MEASURED]:
        notes.append(f"The standard lacks {names(estimated)}, which is estimated from another component's response.")
    return notes


def _with_estimates(check: Check, amounts: Amounts, components: Mapping[str, Quantity]) -> Check:
    """A trace with no factor of its own fails nothing. An estimate that is large enough to report warns."""
    if check.id not in _FACTOR_CHECKS or check.status is not Status.PASS or not amounts.estimated:
        return check
    if reported := [id for id in amounts.estimated if components[id].state is State.MEASURED]:
        message = (
            f"The standard lacks {names(reported)}, so the amount is estimated from another component's response, "
            "with no uncertainty. To measure it, calibrate with a standard that holds it."
        )
        return replace(check, status=Status.WARN, message=message, observed=names(reported))
    lacking = names(amounts.estimated)
    return replace(check, message=f"Every named peak has a response factor, but for {lacking}: too little to report.")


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


def replicate_check(
    amounts: Amounts,
    limits: Mapping[str, float],
    clause: str = "Method's precision",
    kind: str = "repeatability",
    *,
    can_fail: bool = False,
) -> Check:
    """One sound pair in twenty exceeds r in any one component, so that only warns.

    `can_fail` is for methods with no check of duplicate areas: a range that chance cannot explain then fails.
    """
    outcome, count = Outcome("replicate-repeatability", clause, f"the {kind}"), len(amounts.injections)
    if not limits:
        return outcome.does_not_apply("The method states no repeatability for this result.")
    if count < 2:
        return outcome.no_evidence("Repeatability needs two or more injections.", needs=SECOND_INJECTION)
    spread = spreads(amounts.injections)
    apart = {id: limit for id, limit in limits.items() if spread[id] > critical_range(limit, count)}
    if not apart:
        return outcome(Status.PASS, f"The injections agree within the method's {kind}.")
    main = max(amounts.values, key=amounts.values.__getitem__)  # Normalising gives it the scatter of all the others.
    reach = critical_range(1.0, count, len(limits), FALSE_ALARM_RISK)
    gross = any(spread[id] > reach * limit for id, limit in apart.items() if id != main)
    listed = "; ".join(
        f"{names([id])} by {significant(spread[id], 2)} (limit {significant(limit, 2)})" for id, limit in apart.items()
    )
    cause = "Look for carry-over, air or a poor injection, and for a peak that is integrated or named differently."
    status = Status.FAIL if gross and can_fail else Status.WARN
    return outcome(status, f"The injections differ by more than the method's {kind}: {listed}. {cause}")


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
