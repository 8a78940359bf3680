"""A sample's result under ISO 7941."""

from dataclasses import replace
from functools import partial

from analysis.bases import mass_per_unit
from analysis.calibration.calibration import Calibration, StandardRun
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
from analysis.methods.estimates import by_neighbour, by_theory, factors_of, traces
from analysis.methods.gc import GcInjection, GcInput
from analysis.methods.iso7941.checks import CONDITIONS, check_all, relative_retentions
from analysis.methods.iso7941.precision import (
    DEFAULT_PLACES,
    LOWEST_MASS_PCT,
    likely_repeatability,
    precision,
    unstated_reason,
)
from analysis.methods.iso7941.reproducibility import precision_product, reproducibility
from analysis.methods.iso7941.settings import COLUMNS, Iso7941Settings, default_settings
from analysis.methods.lpg.product import product_type
from analysis.methods.method import GcMethod
from analysis.methods.outcome import Outcome
from analysis.methods.report import Reporting, determination, extended, replicate_check
from analysis.methods.verification import ID, StandardCheck, Tolerance, Verifier
from analysis.tables.d2163 import density_table
from analysis.tables.iso7941 import factor

KEY = "iso7941"
_TRACE = (LOWEST_MASS_PCT, Basis.MASS)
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
    rules = _reporting(settings, given.calibration, amounts.values | by_mass.values, product)
    result = determination(KEY, settings, given, amounts, bases, rules)
    result = replace(result, steps=(*_retention_step(settings, given.injections[0]), *result.steps))
    checks = check_all(settings, given, by_mass, product)
    checks.append(replicate_check(amounts, {id: r for id, (r, _) in rules.precision.items()}, can_fail=True))
    deviations = [check.message for check in checks if check.id == CONDITIONS and check.status is Status.WARN]
    inferred = not (given.evidence.product or settings.product)
    checks += [replace(c, clause="ISO 7941, 6.4") for c in result.checks if c.id == "flat-top"]
    return extended(result, checks, [*_notes(settings, amounts, product, inferred), *deviations])


def verify_standard(settings: Iso7941Settings, calibration: Calibration | None, run: StandardRun) -> StandardCheck:
    """The standard asks that factors be confirmed on known mixtures, and gives no limit: this one is the lab's."""
    product = product_type(run.certificate.amounts)

    def tolerance(_: str, mass_pct: float, estimated: bool) -> Tolerance:
        r, big_r = precision(settings, product, mass_pct) or (likely_repeatability(settings, mass_pct), None)
        theoretical = estimated or settings.source(calibration) == "theoretical"
        return settings.tolerance(mass_pct, r, big_r, theoretical=theoretical)

    outcome = Outcome(ID, "Lab's method", f"the method's precision, or {settings.standard_tolerance_pct:g} %")
    quantify = partial(_quantitate, settings, calibration=calibration, basis=Basis.MASS)
    return Verifier(outcome, settings, calibration, quantify, tolerance).judge(run)


def _calibrated(settings: Iso7941Settings, areas: Areas, calibration: Calibration) -> Amounts:
    """What the standard lacks takes its printed factor's ratio, or if it is a mere trace, its neighbour's factor."""
    found, factors = mean(areas), calibration.response_factors
    lacking = [id for id in found if id not in factors]
    levels = {id: curve.amount_range[1] for id, curve in calibration.curves.items()}
    printed = partial(factor, detector=settings.detector, carrier=settings.carrier, basis=Basis.MASS)
    rough = traces(by_neighbour(lacking, factors, calibration.basis), found, factors, calibration.basis, _TRACE)
    estimated = rough | by_theory(lacking, levels, printed, calibration.basis)
    standards = ", ".join(run.name for run in calibration.standards)
    step = Step("Apply the calibration", f"Internal normalisation, with the factors measured on {standards}.")
    amounts = by_calibration(areas, calibration, normalised=True, borrowed=estimated, step=step)
    notes = ("The response factors were measured on a certified mixture.", *amounts.notes)
    return replace(amounts, notes=notes, estimated=tuple(estimated))


def _quantitate(settings: Iso7941Settings, areas: Areas, calibration: Calibration | None, basis: Basis) -> Amounts:
    source = settings.source(calibration)
    if source == "calibration" and calibration:
        return on_basis(_calibrated(settings, areas, calibration), basis)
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
    factors, found = printed | own, mean(areas)
    rough = traces(
        by_neighbour([id for id in found if id not in factors], factors, basis), found, factors, basis, _TRACE
    )
    amounts = by_factors(areas, factors | factors_of(rough, factors), basis, relative=True, normalised=True, step=step)
    check = factor_check(amounts, "ISO 7941, 9", "Type the lab's own factor for it, or calibrate.")
    return replace(amounts, checks=(check,), notes=(note,), estimated=tuple(rough))


def _own_factors(settings: Iso7941Settings, basis: Basis) -> dict[str, float]:
    """The typed factors on `basis`, relative to n-butane as the standard's are."""
    typed, typed_on = {"n-butane": 1.0} | settings.typed_factors(), settings.factor_basis or basis
    converted = {id: k * mass_per_unit(id, typed_on) / mass_per_unit(id, basis) for id, k in typed.items()}
    own = {id: k / converted["n-butane"] for id, k in converted.items()}
    return {pair: own[like] for pair in settings.pairs() if (like := COMPONENTS[pair].counts_as) in own} | own


def _reporting(
    settings: Iso7941Settings, calibration: Calibration | None, values: dict[str, float], product: str
) -> Reporting:
    """`values` are in mass %, which chooses the precision on any basis."""
    rows = {id: row for id, x in values.items() if (row := precision(settings, product, x))}
    in_scope = [id for id in rows if id != UNIDENTIFIED and round(values[id], 9) >= LOWEST_MASS_PCT]
    stated = {id: rows[id] for id in in_scope if settings.basis == Basis.MASS}

    def tables_of(id: str) -> tuple[str, ...]:
        used = {
            "iso7941-factors": settings.source(calibration) != "calibration",
            density_table(id): settings.basis == Basis.VOL,
            "iso7941-precision": id in rows,
        }
        return tuple(table for table, is_used in used.items() if is_used)

    tables = {id: tables_of(id) for id in values}
    explanation = (
        "ISO 7941, 9.1 and 9.2: each value is rounded once, in steps of R / 10, or to 0.1 where no R is stated. "
        "A tie goes to the even step, and the total is not adjusted. Whether a value is under 0.1 is judged first."
    )
    places, steps = dict.fromkeys(values, DEFAULT_PLACES), {id: big_r / 10 for id, (_, big_r) in rows.items()}
    return Reporting(places, LOWEST_MASS_PCT, False, stated, tables, explanation, steps, limit_before_rounding=True)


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
        why = ", as the composition suggests" if inferred else ""
        notes.append(f"Precision is that for commercial {product}{why}.")
    if amounts.basis == Basis.VOL:
        notes.append("Liquid volume % is converted from mass % by ASTM D2421; ISO 7941 does not define it.")
    if pairs := [id for id in amounts.values if COMPONENTS[id].members]:
        notes.append(f"Not separated, and so reported together: {'; '.join(names([id]) for id in pairs)}.")
    return notes


METHOD = GcMethod(
    key=KEY,
    title="ISO 7941: commercial propane and butane",
    citation="ISO 7941:1988",
    product="lpg",
    reproducibility=reproducibility,
    precision_product=precision_product,
    settings_type=Iso7941Settings,
    default_settings=default_settings,
    calculate=calculate,
    verify_standard=verify_standard,
    columns=COLUMNS,
    setup_options=("detector", "carrier"),
    takes_recorder_areas=True,
)
