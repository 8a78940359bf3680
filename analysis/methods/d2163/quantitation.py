"""D2163's three ways from areas to amounts: theoretical factors, typed factors and an external standard."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from analysis.calibration.calibration import Calibration
from analysis.determination import Basis, Step
from analysis.errors import InputError
from analysis.methods.amounts import Amounts, Areas, by_calibration, by_factors, factor_check, mean
from analysis.methods.d2163.edition import Edition
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.estimates import Borrowed, by_neighbour, by_theory, factors_of, traces
from analysis.tables.d2163 import is_composite, mass_factor


def quantitate(
    edition: Edition, settings: D2163Settings, areas: Areas, calibration: Calibration | None, *, normalised: bool
) -> Amounts:
    """Give amounts on the basis of the factors. Relative factors are normalised whatever is asked."""
    source = settings.source(calibration)
    if source == "calibration" and calibration:
        return _calibrated(edition, settings, areas, calibration, normalised)
    if source == "typed":
        amounts = _typed(edition, settings, areas, normalised or settings.factors_relative)
        check = factor_check(amounts, edition.clause("9.2.1"), "Add its factor to the method's typed factors.")
    else:
        amounts = _theoretical(edition, settings, areas)
        advice = "Theoretical factors hold for hydrocarbons only: calibrate with a standard that holds it."
        check = factor_check(amounts, edition.clause("9.2.2"), advice)
    return replace(amounts, checks=(check,))


def _theoretical(edition: Edition, settings: D2163Settings, areas: Areas) -> Amounts:
    if settings.detector != "fid":
        raise InputError("Theoretical factors hold for an FID only. With a TCD, calibrate with a standard.")
    factors = {id: factor for id in mean(areas) if (factor := mass_factor(id))}
    step = Step(
        "Apply the theoretical factors",
        f"{edition.clause('11.2')}: mass % = 100 × RRF·A / Σ RRF·A, with the RRF of Table 3.",
    )
    notes = (f"Calculated with theoretical response factors ({edition.clause('9.2.2')}).",)
    estimated = _estimates(settings, areas, factors, Basis.MASS, mean(areas))
    factors |= factors_of(estimated, factors)
    amounts = by_factors(areas, factors, Basis.MASS, relative=True, normalised=True, step=step)
    return replace(amounts, notes=notes, estimated=tuple(estimated))


def _typed(edition: Edition, settings: D2163Settings, areas: Areas, normalised: bool) -> Amounts:
    factors = settings.typed_factors()
    if composite := _composite_among(factors):
        factors = {id: factors[composite] for id in mean(areas) if is_composite(id)} | factors
    inverted = " They were typed as A/C, and are inverted here." if settings.factor_form == "A/C" else ""
    step = Step("Apply the lab's factors", f"{edition.clause('11.1')}: C = RF × A, where RF = C/A.{inverted}")
    basis, relative = settings.factor_basis or Basis.VOL, settings.factors_relative
    estimated = _estimates(settings, areas, factors, basis, mean(areas))
    factors |= factors_of(estimated, factors)
    amounts = by_factors(areas, factors, basis, relative=relative, normalised=normalised, step=step)
    note = f"Calculated with the laboratory's response factors ({edition.clause('9.2.1')})."
    return replace(amounts, notes=(note,), estimated=tuple(estimated))


def _composite_among(components: Iterable[str]) -> str | None:
    """The component whose factor serves all C5 olefins and C6+."""
    heavy = [id for id in components if is_composite(id)]
    return next((id for id in ("c6-plus", "n-hexane", *heavy) if id in heavy), None)


def _calibrated(
    edition: Edition, settings: D2163Settings, areas: Areas, calibration: Calibration, normalised: bool
) -> Amounts:
    lacking = [id for id in mean(areas) if id not in calibration.curves]
    composite = _composite_among(calibration.curves)
    borrowed = {id: (composite, 1.0) for id in lacking if composite and is_composite(id)}
    factors = calibration.response_factors
    estimated = _estimates(
        settings,
        areas,
        factors | factors_of(borrowed, factors),
        calibration.basis,
        {id: curve.amount_range[1] for id, curve in calibration.curves.items()},
        any_level=settings.uncalibrated == "theoretical",
    )
    standards = ", ".join(run.name for run in calibration.standards)
    step = Step("Apply the calibration", f"{edition.clause('11.1')}: C = RF × A, with RF = C/A from {standards}.")
    amounts = by_calibration(areas, calibration, normalised=normalised, borrowed=borrowed | estimated, step=step)
    note = f"Calibrated by external standard ({edition.clause('9.2.1')})."
    checks = tuple(replace(check, clause=edition.clause("9.2.1")) for check in amounts.checks)
    return replace(amounts, checks=checks, notes=(note, *amounts.notes), estimated=tuple(estimated))


def _estimates(
    settings: D2163Settings,
    areas: Areas,
    factors: Mapping[str, float],
    basis: Basis,
    lenders: Mapping[str, float],
    *,
    any_level: bool = False,
) -> Borrowed:
    """Factors for the peaks that have none: for all that are too small to report, and by theory for `any_level`."""
    found, levels = mean(areas), {id: level for id, level in lenders.items() if id in factors}
    lacking = [id for id in found if id not in factors]
    scaled = by_theory(lacking, levels, mass_factor, basis, settings.overrides()) if settings.detector == "fid" else {}
    every = by_neighbour(lacking, levels, basis) | scaled
    small = traces(every, found, factors, basis, (settings.reporting_limit, settings.basis))
    return small | scaled if any_level else small
