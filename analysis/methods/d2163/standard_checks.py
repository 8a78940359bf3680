"""The checks on a standard, its run, and the factors that it proves. None needs a sample."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.bases import every_basis
from analysis.calibration.calibration import Calibration, StandardRun
from analysis.checks import Check
from analysis.components import names
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.amounts import Amounts, Areas, on_basis
from analysis.methods.d2163.edition import FAIL, PASS, WARN, Edition
from analysis.methods.d2163.injection_checks import duplicate_check, pressure_check, retention_check
from analysis.methods.d2163.quantitation import quantitate
from analysis.methods.d2163.response import adsorption_check, comparison_check
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.gc import StandardEvidence, worst_of_each
from analysis.methods.outcome import STANDARD_RUN
from analysis.methods.verification import ID, StandardCheck, Tolerance, Verifier
from analysis.tables.d2163 import likely_repeatability, precision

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
            edition.check(id, clause).no_evidence(f"No standard has been run to show {what}.", needs=STANDARD_RUN)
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
        duplicate_check(edition.check("standard-duplicate-areas", "8.4"), run.name, run.areas, vol_pct, settings),
        retention_check(edition.check("standard-retention-repeatability", "6.1"), run.name, run.retention_s),
    ]


def _certification_check(edition: Edition, standard: StandardEvidence) -> Check:
    outcome, name = edition.check("standard-certification", "7.3.2"), standard.run.name
    facts = {"gravimetric": standard.gravimetric, "certified by mass and volume": standard.certified_by_mass_and_volume}
    if lacking := [fact for fact, known in facts.items() if known is False]:
        return outcome(WARN, f"{name} is not {' and not '.join(lacking)}, as the method recommends.")
    if unknown := [fact for fact, known in facts.items() if known is None]:
        message = f"It is not recorded whether {name} is {' and '.join(unknown)}."
        return outcome.no_evidence(message, needs=f"How {name} was made and certified, on its certificate's record.")
    return outcome(PASS, f"{name} is gravimetric, and certified by mass and volume.")


def _volatiles_check(edition: Edition, run: StandardRun) -> Check:
    outcome = edition.check("standard-volatiles", "7.3.2", limit=f"≤ {VOLATILE_LIMIT_VOL_PCT:g} vol % each")
    try:
        by_volume = run.certificate.on(Basis.VOL)
    except InputError as error:
        return outcome.no_evidence(str(error), needs=f"The certificate of {run.name} in liquid volume %.")
    high = [id for id in ("methane", "ethene") if by_volume.get(id, 0) > VOLATILE_LIMIT_VOL_PCT]
    if not high:
        return outcome(PASS, f"{run.name} holds at most {VOLATILE_LIMIT_VOL_PCT:g} % each of methane and ethene.")
    observed = " and ".join(f"{by_volume[id]:.2f} vol % {names([id])}" for id in high)
    message = f"{run.name} holds {observed}. So much is hard to keep in the liquid, and the standard may drift."
    return outcome(WARN, message, observed)


def _verifier(edition: Edition, settings: D2163Settings, calibration: Calibration | None) -> Verifier:
    def quantify(areas: Areas) -> Amounts:
        amounts = quantitate(edition, settings, areas, calibration, normalised=settings.normalise)
        return on_basis(amounts, Basis.VOL, settings.overrides())

    def tolerance(id: str, vol_pct: float, estimated: bool) -> Tolerance:
        theoretical = estimated or settings.source(calibration) == "theoretical"
        reproducibility = stated[1] if (stated := precision(id, vol_pct)) else None
        return settings.tolerance(vol_pct, likely_repeatability(id, vol_pct), reproducibility, theoretical=theoretical)

    outcome = edition.check(ID, "9.3", limit=f"the method's precision, or {settings.standard_tolerance_pct:g} %")
    totals = settings.min_total_pct, settings.max_total_pct
    return Verifier(outcome, settings, calibration, quantify, tolerance, totals, settings.overrides())


def verify_standard(
    edition: Edition, settings: D2163Settings, calibration: Calibration | None, run: StandardRun
) -> StandardCheck:
    return _verifier(edition, settings, calibration).judge(run)


def check_factors(
    edition: Edition, settings: D2163Settings, calibration: Calibration | None, run: StandardRun | None
) -> Check:
    """Analyse a certified standard as a sample, to prove whichever factors the method uses."""
    if settings.source(calibration) == "theoretical":
        return _theoretical_check(edition, settings, run)
    outcome, needs = (
        edition.check("secondary-standard", "9.2.1"),
        "A run of a check standard, between the calibration and the sample.",
    )
    if run is None:
        return outcome.no_evidence("The factors have not been proved on a secondary standard.", needs=needs)
    found = verify_standard(edition, settings, calibration, run).as_check(outcome)
    if (
        found.status != FAIL
        and calibration
        and any(run.certificate == own.certificate for own in calibration.standards)
    ):
        return outcome.no_evidence(f"{run.name} is the calibration's own standard, so it proves nothing.", needs=needs)
    return found


def _theoretical_check(edition: Edition, settings: D2163Settings, run: StandardRun | None) -> Check:
    """The comparison is required, but its limit is advice."""
    outcome = edition.check("theoretical-factors-proved", "9.2.2.2", limit=f"± {THEORETICAL_LIMIT_PCT:g} %, or r")
    if run is None:
        return outcome.no_evidence("The factors have not been proved on a certified standard.", needs=STANDARD_RUN)

    def advised(id: str, vol_pct: float, _: bool) -> Tolerance:
        return Tolerance(max(vol_pct * THEORETICAL_LIMIT_PCT / 100, likely_repeatability(id, vol_pct)))

    found = replace(_verifier(edition, settings, None), outcome=outcome, tolerance=advised, widens=False).judge(run)
    return replace(found.as_check(outcome), status=WARN if found.status == FAIL and found.rows else found.status)
