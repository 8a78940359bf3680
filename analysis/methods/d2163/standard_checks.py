"""The checks on a standard, its run, and the factors that it proves. None needs a sample."""

from collections.abc import Mapping, Sequence

from analysis.bases import convert, every_basis
from analysis.calibration.calibration import Calibration, StandardRun
from analysis.checks import Check
from analysis.components import COMPONENTS, names
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.amounts import on_basis
from analysis.methods.d2163.edition import FAIL, NOT_ASSESSED, PASS, WARN, Edition
from analysis.methods.d2163.injection_checks import duplicate_check, pressure_check, retention_check
from analysis.methods.d2163.quantitation import quantitate
from analysis.methods.d2163.response import adsorption_check, comparison_check
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.gc import StandardEvidence, grouped, worst_of_each
from analysis.tables.d2163 import precision

VOLATILE_LIMIT_VOL_PCT = 0.2
THEORETICAL_LIMIT_PCT = 5.0

_WITHOUT_A_STANDARD = (
    ("factor-comparison", "X1.2", "how its factors compare with theory"),
    ("diene-adsorption", "6.7.1", "the recovery of dienes"),
    ("standard-certification", "7.3.2", "its certificate"),
    ("standard-volatiles", "7.3.2", "its methane and ethene"),
    ("standard-pressure", "7.3.2", "its cylinder's pressure"),
)


def check_standards(edition: Edition, settings: D2163Settings, standards: Sequence[StandardEvidence]) -> list[Check]:
    """Judge standards and their runs. Each check comes once, with its worst outcome on any of them."""
    if not standards:
        return [
            edition.check(id, clause)(NOT_ASSESSED, f"No standard has been run, so nothing is known of {what}.")
            for id, clause, what in _WITHOUT_A_STANDARD
        ]
    return worst_of_each(check for standard in standards for check in _one_standard(edition, settings, standard))


def _one_standard(edition: Edition, settings: D2163Settings, standard: StandardEvidence) -> list[Check]:
    run = standard.run
    vol_pct = every_basis(run.certificate.amounts, run.certificate.basis).get(Basis.VOL, {})
    return [
        comparison_check(edition, settings, run),
        adsorption_check(edition, settings, run),
        _certification_check(edition, standard),
        _volatiles_check(edition, run),
        pressure_check(
            edition.check("standard-pressure", "7.3.2"),
            run.name,
            standard.pressure_kpa,
            standard.vapour_pressure_kpa,
            vol_pct,
        ),
        duplicate_check(edition.check("standard-duplicate-areas", "8.4"), run.name, run.areas, settings),
        retention_check(edition.check("standard-retention-repeatability", "6.1"), run.name, run.retention_s),
    ]


def _certification_check(edition: Edition, standard: StandardEvidence) -> Check:
    outcome, name = edition.check("standard-certification", "7.3.2"), standard.run.name
    facts = {"gravimetric": standard.gravimetric, "certified by mass and volume": standard.certified_by_mass_and_volume}
    if lacking := [fact for fact, known in facts.items() if known is False]:
        return outcome(WARN, f"{name} is not {' and not '.join(lacking)}, as the method recommends.")
    if unknown := [fact for fact, known in facts.items() if known is None]:
        return outcome(NOT_ASSESSED, f"It is not recorded whether {name} is {' and '.join(unknown)}.")
    return outcome(PASS, f"{name} is gravimetric, and certified by mass and volume.")


def _volatiles_check(edition: Edition, run: StandardRun) -> Check:
    outcome = edition.check("standard-volatiles", "7.3.2", limit=f"≤ {VOLATILE_LIMIT_VOL_PCT:g} vol % each")
    try:
        by_volume = run.certificate.on(Basis.VOL)
    except InputError as error:
        return outcome(NOT_ASSESSED, str(error))
    high = [id for id in ("methane", "ethene") if by_volume.get(id, 0) > VOLATILE_LIMIT_VOL_PCT]
    if not high:
        return outcome(PASS, f"{run.name} holds at most {VOLATILE_LIMIT_VOL_PCT:g} % each of methane and ethene.")
    observed = " and ".join(f"{by_volume[id]:.2f} vol % {names([id])}" for id in high)
    message = f"{run.name} holds {observed}. So much is hard to keep in the liquid, and the standard may drift."
    return outcome(WARN, message, observed)


def check_factors(
    edition: Edition, settings: D2163Settings, calibration: Calibration | None, run: StandardRun | None
) -> Check:
    """Analyse a certified standard as a sample, to prove whichever factors the method uses."""
    theoretical = settings.source(calibration) == "theoretical"
    if theoretical:
        outcome = edition.check("theoretical-factors-proved", "9.2.2.2", limit=f"± {THEORETICAL_LIMIT_PCT:g} %")
        wanted, advice = "a certified standard", "Check the split and the detector, or calibrate with the standard."
    else:
        outcome = edition.check("secondary-standard", "9.2.1", limit="R")
        wanted, advice = "a secondary standard", "One standard may have lost its light ends; if not, calibrate again."
    if run is None:
        return outcome(NOT_ASSESSED, f"The factors have not been proved on {wanted}.")
    if not theoretical and calibration and any(run.certificate == own.certificate for own in calibration.standards):
        return outcome(NOT_ASSESSED, f"{run.name} is the calibration's own standard. Run another to prove the factors.")
    try:
        found, certified = _found_and_certified(edition, settings, calibration, run)
    except InputError as error:
        return outcome(FAIL, f"The run of {run.name} cannot be calculated: {error}")
    limits = _allowed(certified, theoretical)
    if not limits:
        return outcome(NOT_ASSESSED, f"The method states no precision for any amount in {run.name}.")
    off = [
        f"{names([id])} {found.get(id, 0):.3f} against {certified[id]:.3f} ± {limit:.3f}"
        for id, limit in limits.items()
        if abs(found.get(id, 0) - certified[id]) > limit
    ]
    if off:
        return outcome(FAIL, f"{run.name} does not read as certified, in liquid vol %: {'; '.join(off)}. {advice}")
    unjudged = [id for id in certified if id not in limits]
    but = f" No precision is established for its {names(unjudged)}." if unjudged else ""
    return outcome(PASS, f"{run.name} reads as certified.{but}")


def _found_and_certified(
    edition: Edition, settings: D2163Settings, calibration: Calibration | None, run: StandardRun
) -> tuple[dict[str, float], dict[str, float]]:
    """Both as liquid volume % of the hydrocarbons, since a pressurising gas on the certificate gives no peak."""

    def hydrocarbons(amounts: Mapping[str, float]) -> dict[str, float]:
        return {id: x for id, x in grouped(amounts, settings).items() if x > 0 and COMPONENTS[id].is_hydrocarbon}

    if not run.areas or not all(areas := [hydrocarbons(injection) for injection in run.areas]):
        raise InputError("it has no named hydrocarbon peak.")
    amounts = on_basis(quantitate(edition, settings, areas, calibration, normalised=True), Basis.VOL)
    return amounts.values, convert(hydrocarbons(run.certificate.amounts), run.certificate.basis, Basis.VOL)


def _allowed(certified: Mapping[str, float], theoretical: bool) -> dict[str, float]:
    if theoretical:
        return {id: x * THEORETICAL_LIMIT_PCT / 100 for id, x in certified.items()}
    return {id: stated[1] for id, x in certified.items() if (stated := precision(id, x))}
