"""A sample's result under ASTM D2163 or IS 1448 (Part 111)."""

from dataclasses import replace
from functools import partial

from analysis.calibration.calibration import Calibration
from analysis.checks import Check, Status
from analysis.components import UNIDENTIFIED, names
from analysis.determination import Basis, Determination, State
from analysis.methods.amounts import (
    Amounts,
    every_basis,
    on_basis,
    replicate_areas,
    unidentified_shares,
    with_unidentified,
)
from analysis.methods.d2163.edition import INDIAN, Edition
from analysis.methods.d2163.injection_checks import either_repeated
from analysis.methods.d2163.quantitation import quantitate
from analysis.methods.d2163.reproducibility import reproducibility
from analysis.methods.d2163.response import comparison_step
from analysis.methods.d2163.sample_checks import PROPENE_CONCENTRATE_PCT, check_sample, conditions_check, likeness_check
from analysis.methods.d2163.settings import COLUMNS, D2163Settings, default_settings
from analysis.methods.d2163.standard_checks import check_factors, check_standards, verify_standard
from analysis.methods.gc import Evidence, GcInput, StandardEvidence
from analysis.methods.method import GcMethod
from analysis.methods.report import Reporting, detector_checks, determination, extended
from analysis.tables.d2163 import density_table, precision

PLACES = 2


def method(edition: Edition) -> GcMethod:
    return GcMethod(
        key=edition.key,
        title=f"{edition.name}: hydrocarbons in LPG",
        citation=edition.citation,
        product="lpg",
        reproducibility=reproducibility,
        settings_type=D2163Settings,
        default_settings=default_settings,
        calculate=partial(calculate, edition),
        verify_standard=partial(verify_standard, edition),
        qc_frequency=edition.qc_frequency,
        columns=COLUMNS,
        setup_options=("backflush",),
        check_calibration=partial(check_calibration, edition),
        compare_with_theory=partial(comparison_step, edition),
    )


def calculate(edition: Edition, settings: D2163Settings, given: GcInput) -> Determination:
    evidence, source = given.evidence, settings.source(given.calibration)
    areas, shares = replicate_areas(given.injections, settings), unidentified_shares(given.injections)
    normalised = settings.normalise and evidence.hydrocarbons_only is not False
    measured = quantitate(edition, settings, areas, given.calibration, normalised=normalised)
    amounts = with_unidentified(on_basis(measured, settings.basis, settings.overrides()), shares)
    rules = _reporting(settings, amounts, measured.basis, source == "theoretical")
    bases = every_basis(measured, shares, settings.overrides())
    result = determination(edition.key, settings, given, amounts, bases, rules)

    standards = _standards(settings, given.calibration, evidence)
    checks = check_sample(edition, settings, given, areas, amounts)
    if source == "theoretical":
        checks += detector_checks(given.injections, "fid", edition.clause("9.2.2"), Status.FAIL)
    else:
        checks += [conditions_check(edition, evidence, standards), likeness_check(edition, amounts.values, standards)]
    checks += check_calibration(edition, settings, given.calibration, evidence)
    comparisons = [step for standard in standards for step in comparison_step(edition, settings, standard.run)]
    result = replace(result, steps=(*result.steps, *comparisons))
    return extended(result, either_repeated(checks), _notes(edition, result, amounts))


def check_calibration(
    edition: Edition, settings: D2163Settings, calibration: Calibration | None, evidence: Evidence
) -> tuple[Check, ...]:
    """Every check on the factors and the standards behind them."""
    proof = evidence.check_standard.run if evidence.check_standard else None
    standards = _standards(settings, calibration, evidence)
    return (check_factors(edition, settings, calibration, proof), *check_standards(edition, settings, standards))


def _standards(settings: D2163Settings, calibration: Calibration | None, evidence: Evidence) -> list[StandardEvidence]:
    """Those that the factors rest on; for theoretical factors, the one that proved them."""
    source = settings.source(calibration)
    if evidence.standards and source != "theoretical":
        return list(evidence.standards)
    if source == "calibration" and calibration:
        return [StandardEvidence(run) for run in calibration.standards]
    return [evidence.check_standard] if evidence.check_standard else []


def _reporting(settings: D2163Settings, amounts: Amounts, measured_on: Basis, theoretical: bool) -> Reporting:
    values, by_volume = amounts.values, amounts.basis == Basis.VOL
    stated = {id: limits for id, value in values.items() if by_volume and (limits := precision(id, value))}
    uses_density = measured_on != amounts.basis and Basis.VOL in (measured_on, amounts.basis)

    def tables_of(id: str) -> tuple[str, ...]:
        used = {"d2163-factors": theoretical, density_table(id): uses_density, "d2163-precision": id in stated}
        return tuple(table for table, is_used in used.items() if is_used)

    tables = {id: tables_of(id) for id in values}
    explanation = "Each value is rounded once to 0.01, a tie to the even digit."
    if amounts.normalised:
        explanation += " What the rounded values then lack of 100.00 goes to the largest."
    return Reporting(dict.fromkeys(values, PLACES), settings.reporting_limit, True, stated, tables, explanation)


def _notes(edition: Edition, result: Determination, amounts: Amounts) -> list[str]:
    notes = ["The result is normalised to 100.00 %." if amounts.normalised else "The result is not normalised."]
    measured = {id: q for id, q in result.components.items() if q.state is State.MEASURED and id != UNIDENTIFIED}
    if amounts.basis != Basis.VOL:
        notes.append(f"The method reports liquid volume %, and states no precision in {amounts.basis.unit}.")
    elif unstated := [id for id, quantity in measured.items() if quantity.r is None]:
        notes.append(f"The method establishes no precision for {names(unstated)} at the levels found.")
    if "c6-plus" in measured:
        notes.append("C6+ includes any C5 olefins that are not listed by name.")
    if edition.key == INDIAN.key and amounts.values.get("propene", 0) > PROPENE_CONCENTRATE_PCT:
        notes.append("With over 50 % propene, the sample is a propene concentrate.")
    return notes
