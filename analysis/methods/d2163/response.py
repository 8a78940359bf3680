"""A standard's measured response against theory: the X1.2 comparison, and adsorption of dienes."""

from dataclasses import dataclass

from analysis.bases import mass_per_unit
from analysis.calibration.calibration import StandardRun
from analysis.checks import Check
from analysis.components import COMPONENTS, label, names
from analysis.determination import Step
from analysis.methods.amounts import percent
from analysis.methods.d2163.edition import ASTM, FAIL, PASS, WARN, Edition
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.gc import grouped
from analysis.rounding import figure
from analysis.tables.d2163 import mass_factor

ASTM_LIMIT_PCT = 5.0
INDIAN_LIMIT = 0.05
_DIENES = ("propadiene", "1,2-butadiene", "1,3-butadiene")


@dataclass(frozen=True)
class FactorComparison:
    """Mass per unit of area, as measured and in theory, both relative to the reference component."""

    component: str
    mass_pct: float
    area: float
    experimental: float
    theoretical: float

    @property
    def difference(self) -> float:
        return self.experimental - self.theoretical

    @property
    def recovery_pct(self) -> float:
        """The area found, as a per cent of what theory expects."""
        return 100 * self.theoretical / self.experimental

    def agrees(self, edition: Edition) -> bool:
        if edition.key == ASTM.key:
            return round(100 * abs(self.difference) / self.theoretical, 6) <= ASTM_LIMIT_PCT
        return round(abs(self.difference), 6) <= INDIAN_LIMIT


def compare_factors(run: StandardRun, settings: D2163Settings) -> tuple[str, list[FactorComparison]]:
    """Give the reference (n-butane, or else the main hydrocarbon) and a row for each hydrocarbon found."""
    areas, basis = grouped(run.mean_areas, settings), run.certificate.basis
    theory = {id: factor for id in areas if (factor := mass_factor(id))}
    certified = grouped(run.certificate.amounts, settings)
    masses = {id: x * mass_per_unit(id, basis) for id, x in certified.items() if x > 0 and mass_factor(id)}
    found = [id for id in masses if id in theory]
    if settings.detector != "fid" or len(found) < 2:
        return "", []
    reference = "n-butane" if "n-butane" in found else max(found, key=masses.__getitem__)
    total, unit = sum(masses.values()), masses[reference] / areas[reference]
    return reference, [
        FactorComparison(
            id, 100 * masses[id] / total, areas[id], masses[id] / areas[id] / unit, theory[id] / theory[reference]
        )
        for id in found
    ]


def comparison_check(edition: Edition, settings: D2163Settings, run: StandardRun) -> Check:
    astm = edition.key == ASTM.key
    limit = f"± {ASTM_LIMIT_PCT:g} %" if astm else f"± {INDIAN_LIMIT:g}"
    outcome = edition.check("factor-comparison", "X1.2", limit=limit)
    reference, rows = compare_factors(run, settings)
    if not rows:
        return outcome.does_not_apply("Comparing factors with theory needs an FID and two or more hydrocarbons.")

    def deviation(row: FactorComparison) -> str:
        return f"{100 * row.difference / row.theoretical:+.1f} %" if astm else f"{row.difference:+.3f}"

    worst = max(rows, key=lambda row: abs(row.difference) / (row.theoretical if astm else 1))
    observed = f"{label(worst.component)} {deviation(worst)}"
    outside = [row for row in rows if not row.agrees(edition)]
    if not outside:
        message = f"The factors from {run.name} agree with theory, relative to {names([reference])}."
        return outcome(PASS, message, observed)
    listed = ", ".join(f"{names([row.component])} {deviation(row)}" for row in outside)
    message = f"Factors from {run.name} differ from theory, relative to {names([reference])}: {listed}."
    return outcome(WARN, f"{message} {_likely_cause(rows, outside, reference)}", observed)


def _likely_cause(rows: list[FactorComparison], outside: list[FactorComparison], reference: str) -> str:
    """A component that reads low has too little area, and so too high a factor."""
    pivot = COMPONENTS[reference].carbon
    lightest = min(rows, key=lambda row: (COMPONENTS[row.component].carbon, -row.difference))
    is_light = COMPONENTS[lightest.component].carbon < pivot and lightest.component not in _DIENES
    if is_light and lightest in outside and lightest.difference > 0:
        return (
            "The light components read low, so the standard has probably lost pressure, and its light ends with it. "
            "If the standard is sound, suspect the linearity of the split or other hardware."
        )
    if all(row.component in _DIENES and row.difference > 0 for row in outside):
        return "Only dienes read low: the column may adsorb them, or they may have polymerised in the cylinder."
    return "Check the peaks' names and the certificate's figures, then the linearity of the split and the detector."


def comparison_step(edition: Edition, settings: D2163Settings, run: StandardRun) -> list[Step]:
    """The comparison laid out as the standard prints it, or nothing where it cannot be made."""
    reference, rows = compare_factors(run, settings)
    cells = tuple(
        (
            label(row.component),
            percent(row.mass_pct),
            figure(row.area, 7),
            f"{row.experimental:.3f}",
            f"{row.theoretical:.3f}",
            f"{row.difference:+.3f}",
            "yes" if row.agrees(edition) else "no",
        )
        for row in rows
    )
    if not cells:
        return []
    text = f"{edition.clause('X1.2')}: mass % / area for {run.name}, relative to {names([reference])}."
    columns = ("Component", "mass %", "Area", "Experimental", "Theoretical", "Difference", "Within the limit")
    return [Step("Compare the factors with theory", text, columns, cells)]


def adsorption_check(edition: Edition, settings: D2163Settings, run: StandardRun) -> Check:
    least = settings.min_diene_recovery_pct
    outcome = edition.check("diene-adsorption", "6.7.1", limit=f"≥ {least:g} % recovered")
    certified = [id for id in _DIENES if run.certificate.amounts.get(id, 0) >= settings.reporting_limit]
    if not certified:
        message = f"{run.name} holds no propadiene or butadiene to show adsorption."
        return outcome.no_evidence(message, needs="A run of a standard that holds propadiene or butadiene.")
    advice = "Condition or replace the column, unless the dienes have polymerised in the cylinder."
    if lost := [id for id in certified if id not in run.mean_areas]:
        return outcome(FAIL, f"{run.name} shows no peak of {names(lost)}, which the column may adsorb. {advice}", "0 %")
    recovery = {row.component: row.recovery_pct for row in compare_factors(run, settings)[1]}
    if not recovery:
        return outcome.does_not_apply("The recovery of dienes needs an FID and another hydrocarbon to compare with.")
    observed = ", ".join(f"{names([id])} {recovery[id]:.0f} %" for id in certified)
    if any(recovery[id] < least for id in certified):
        return outcome(
            WARN, f"The column may adsorb dienes: the recovery from {run.name} is {observed}. {advice}", observed
        )
    return outcome(PASS, f"Dienes are recovered from {run.name}: {observed}.", observed)
