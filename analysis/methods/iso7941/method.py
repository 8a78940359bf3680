"""A sample's result under ISO 7941."""

from dataclasses import replace

from analysis.bases import mass_per_unit
from analysis.calibration.calibration import Calibration
from analysis.checks import Status
from analysis.components import COMPONENTS, UNIDENTIFIED, label, names
from analysis.determination import Basis, Determination, Step
from analysis.errors import InputError
from analysis.methods.amounts import (
    Amounts,
    Areas,
    by_calibration,
    by_factors,
    every_basis,
    factor_check,
    mean,
    on_basis,
    replicate_areas,
    unidentified_shares,
    with_unidentified,
)
from analysis.methods.gc import GcInjection, GcInput
from analysis.methods.iso7941.checks import CONDITIONS, check_all, relative_retentions
from analysis.methods.iso7941.precision import DEFAULT_PLACES, LOWEST_MASS_PCT, places, precision, unstated_reason
from analysis.methods.iso7941.settings import Iso7941Settings, default_settings
from analysis.methods.lpg.product import product_type
from analysis.methods.registry import METHOD_TITLES, Method
from analysis.methods.report import Reporting, determination, extended
from analysis.tables.d2163 import density_table
from analysis.tables.iso7941 import factor

KEY = "iso7941"
_EQUATIONS = {
    ("tcd", Basis.MASS): "mass % = 100 K·A / Σ K·A",
    ("tcd", Basis.MOL): "mol % = 100 K′·A / Σ K′·A",
    ("fid", Basis.MASS): "mass % = 100 F·A / Σ F·A",
    ("fid", Basis.MOL): "mol % = 100 (A / nC) / Σ (A / nC), shown as the factor 4 / nC",
}


def calculate(settings: Iso7941Settings, given: GcInput) -> Determination:
    areas, shares = replicate_areas(given.injections, settings), unidentified_shares(given.injections)
    # The standard has factors of its own for moles, which differ a little from converting the mass factors.
    measured = {basis: _quantitate(settings, areas, given.calibration, basis) for basis in (Basis.MASS, Basis.MOL)}
    bases = every_basis(measured[Basis.MASS], shares)
    bases[Basis.MOL] = with_unidentified(measured[Basis.MOL], shares)
    amounts = bases.get(settings.basis) or on_basis(measured[Basis.MASS], settings.basis)  # Says why it cannot.
    by_mass = bases[Basis.MASS]
    product = given.evidence.product or settings.product or product_type(by_mass.values)
    rules = _reporting(settings, given.calibration, by_mass, product)
    result = determination(KEY, settings, given.injections, amounts, bases, rules)
    result = replace(result, steps=(*_retention_step(settings, given.injections[0]), *result.steps))
    checks = check_all(settings, given, by_mass, product)
    deviations = [check.message for check in checks if check.id == CONDITIONS and check.status is Status.WARN]
    inferred = not (given.evidence.product or settings.product)
    checks += [replace(c, clause="ISO 7941, 6.4") for c in result.checks if c.id == "flat-top"]
    return extended(result, checks, [*_notes(settings, amounts, product, inferred), *deviations])


def _quantitate(settings: Iso7941Settings, areas: Areas, calibration: Calibration | None, basis: Basis) -> Amounts:
    source = settings.source(calibration)
    if source == "calibration" and calibration:
        standards = ", ".join(run.name for run in calibration.standards)
        step = Step("Apply the calibration", f"Internal normalisation, with the factors measured on {standards}.")
        amounts = on_basis(by_calibration(areas, calibration, normalised=True, borrowed={}, step=step), basis)
        return replace(amounts, notes=("The response factors were measured on a certified mixture.", *amounts.notes))
    own = _own_factors(settings, basis) if source == "typed" else {}
    if not own and settings.detector == "tcd" and settings.carrier == "nitrogen":
        raise InputError("ISO 7941 has no TCD factors for nitrogen as carrier. Type the lab's own, or calibrate.")
    printed = {id: k for id in mean(areas) if (k := factor(id, settings.detector, settings.carrier, basis))}
    used = [id for id in mean(areas) if id in own]
    if not used:
        note = "Calculated with the standard's response factors."
    elif printed.keys() <= own.keys():
        note = "Calculated with the laboratory's response factors."
    else:
        note = f"Calculated with the laboratory's response factors for {names(used)}, and else the standard's."
    step = Step("Apply the response factors", f"ISO 7941, 9: {_EQUATIONS[settings.detector, basis]}. {note}")
    amounts = by_factors(areas, printed | own, basis, relative=True, normalised=True, step=step)
    check = factor_check(amounts, "ISO 7941, 9", "Type the lab's own factor for it, or calibrate.")
    return replace(amounts, checks=(check,), notes=(note,))


def _own_factors(settings: Iso7941Settings, basis: Basis) -> dict[str, float]:
    """The typed factors on `basis`, relative to n-butane as the standard's are."""
    typed, typed_on = {"n-butane": 1.0} | settings.typed_factors(), settings.factor_basis or basis
    converted = {id: k * mass_per_unit(id, typed_on) / mass_per_unit(id, basis) for id, k in typed.items()}
    own = {id: k / converted["n-butane"] for id, k in converted.items()}
    return {pair: own[like] for pair in settings.pairs() if (like := COMPONENTS[pair].counts_as) in own} | own


def _reporting(settings: Iso7941Settings, calibration: Calibration | None, by_mass: Amounts, product: str) -> Reporting:
    values = by_mass.values
    rows = {id: row for id, x in values.items() if (row := precision(settings, product, x))}
    digits = {id: places(rows[id][1]) if id in rows else DEFAULT_PLACES for id in values}
    in_scope = [id for id in rows if id != UNIDENTIFIED and round(values[id], digits[id]) >= LOWEST_MASS_PCT]
    stated = {id: rows[id] for id in in_scope if settings.basis == Basis.MASS}
    tables = {
        id: ("iso7941-factors",) * (settings.source(calibration) != "calibration")
        + (density_table(id),) * (settings.basis == Basis.VOL)
        + ("iso7941-precision",) * (id in rows)
        for id in values
    }
    explanation = (
        "ISO 7941, 9.1 and 9.2: each value is rounded once, to the largest power of ten that is not above R / 10, or "
        "to 0.1 where no R is stated. A tie goes to the even digit, and the total is not adjusted."
    )
    return Reporting(digits, LOWEST_MASS_PCT, False, stated, tables, explanation)


def _retention_step(settings: Iso7941Settings, injection: GcInjection) -> list[Step]:
    measured, table = relative_retentions(injection), settings.ratios()
    if measured is None:
        return []
    text = (
        f"ISO 7941, 4.3.1: (t − t₀) / (t of n-butane − t₀), with t₀ = {measured[0] / 60:.3f} min. That is the air "
        "peak's time or, with none, (t₁t₃ − t₂²) / (t₁ + t₃ − 2t₂) for three consecutive n-alkanes."
    )
    rows = tuple((label(id), f"{x:.2f}", f"{table[id]:.2f}" if id in table else "") for id, x in measured[1].items())
    return [Step("Relative retention", text, ("Component", "Found", "Table"), rows)]


def _notes(settings: Iso7941Settings, amounts: Amounts, product: str, inferred: bool) -> list[str]:
    detector = "an FID" if settings.detector == "fid" else f"a TCD and {settings.carrier} as carrier"
    notes = [f"Injected as {settings.injection}, with {detector}; normalised to 100 % before rounding."]
    if reason := unstated_reason(settings, product):
        notes.append(f"The standard states no precision for {reason}, so results are rounded to 0.1.")
    elif amounts.basis != Basis.MASS:
        notes.append(f"The standard states precision in mass % only; rounding follows that for commercial {product}.")
    else:
        notes.append(f"Precision is that for commercial {product}{', as the composition suggests' * inferred}.")
    if amounts.basis == Basis.VOL:
        notes.append("Liquid volume % is converted from mass % by ASTM D2421; ISO 7941 does not define it.")
    if pairs := [id for id in amounts.values if COMPONENTS[id].members]:
        notes.append(f"Not separated, and so reported together: {'; '.join(names([id]) for id in pairs)}.")
    return notes


METHOD = Method(KEY, METHOD_TITLES[KEY], "ISO 7941:1988", Iso7941Settings, GcInput, default_settings, calculate)
