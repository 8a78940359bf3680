"""ASTM D6667 as a method: from a sequence to one sample's determination."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from analysis.determination import Basis, Determination, Quantity, State
from analysis.errors import InputError
from analysis.intermediate_precision import WITH_DAY_TO_DAY, WITHOUT_DAY_TO_DAY
from analysis.methods.method import Method
from analysis.methods.sulphur.calibration import Curve, calibrate
from analysis.methods.sulphur.checks import all_checks, precision_applies
from analysis.methods.sulphur.input import Product, SulphurInput
from analysis.methods.sulphur.matrix import figure_name, find_carrier
from analysis.methods.sulphur.measurement import Measurement, measure
from analysis.methods.sulphur.reporting import in_scope, other_units, precision, report
from analysis.methods.sulphur.scatter import proof_limit_pct
from analysis.methods.sulphur.sequence import Entry, Kind, Phase, Replicates, unknowns
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.methods.sulphur.steps import all_steps
from analysis.qc.state import Frequency
from analysis.rounding import significant
from analysis.tables import d6667

KEY = "d6667"


def _find_sample(run: SulphurInput) -> Replicates:
    sets = unknowns(run.entries)
    samples = [each for each in sets if each.material.kind == Kind.SAMPLE]
    if not run.sample and len(samples or sets) == 1:
        return (samples or sets)[0]
    named = [each for each in sets if each.name == run.sample]
    if 0 <= run.occurrence < len(named):
        return named[run.occurrence]
    if not sets:
        raise InputError("The sequence has no sample, so there is nothing to report.")
    problem = f'The sequence has no such run of "{run.sample}".' if run.sample else "Say which sample to report."
    raise InputError(f"{problem} It holds {', '.join(dict.fromkeys(each.name for each in sets[:20]))}.")


def _quantity(settings: SulphurSettings, run: SulphurInput, found: Measurement) -> Quantity:
    measured = found.state == State.MEASURED
    r, big_r = precision(found.mg_kg, run.tested) if precision_applies(found, run) else (None, None)
    return Quantity(
        label="Total volatile sulphur",
        value=found.mg_kg,
        unit="mg/kg",
        reported=("" if measured else "<") + report(found.mg_kg if measured else found.limit, settings.trace_level),
        state=found.state,
        u95=found.u95 if measured else None,
        r=r,
        R=big_r,
        source="ASTM D6667",
        tables=() if r is None else (d6667.KEY,),
        extra={
            "limit": found.limit,
            "detection_limit": found.detection_limit,
            "quantitation_limit": found.quantitation_limit,
            "scatter_pct": found.scatter_pct,
            "reading_mg_kg": found.g_mg_kg,
            "k": found.curve.k,
        },
    )


def _molar_mass(run: SulphurInput, material: Entry) -> float | None:
    """That of the sample as it came. A diluted sample's measured figure is mostly the diluent's."""
    if material.dilution_g_g in (None, 1) and not material.dilution_g_ml:
        carrier = find_carrier(Phase.GAS, material, run.matrix)
    else:
        bare = Entry(material.name, material.kind, 0.0)
        carrier = find_carrier(Phase.GAS, bare, run.matrix and replace(run.matrix, molar_mass=None))
    return carrier.value if carrier else None


def _notes(run: SulphurInput, found: Measurement) -> tuple[str, ...]:
    notes = ["Total volatile sulphur was determined by ASTM D6667, which misses sulphur that does not vaporise."]
    if found.carrier and found.carrier.composition:
        notes.append(f"The {figure_name(run.injection)} for the matrix correction was {found.carrier.source}.")
    if found.state == State.NOT_DETECTED:
        limit = f" (detection limit {significant(found.detection_limit, 1)} mg/kg)" if found.detection_limit else ""
        notes.append(f"Sulphur was not detected{limit}.")
    elif found.state == State.MEASURED and not precision_applies(found, run):
        notes.append("The precision of ASTM D6667 is not established for this sulphur result.")
    if found.state == State.MEASURED:
        notes.append(WITH_DAY_TO_DAY if found.drift else WITHOUT_DAY_TO_DAY)
    return tuple(notes)


def _determine(
    settings: SulphurSettings, run: SulphurInput, curves: Sequence[Curve], sample: Replicates
) -> Determination:
    found = measure(settings, run, curves, sample)
    sulphur = _quantity(settings, run, found)
    return Determination(
        method=KEY,
        basis=None,
        components={"sulphur": sulphur},
        properties=other_units(sulphur, _molar_mass(run, sample.material), settings),
        checks=all_checks(settings, run, found),
        steps=all_steps(settings, run, found, sulphur.reported),
        notes=_notes(run, found),
    )


def calculate(settings: SulphurSettings, run: SulphurInput) -> Determination:
    return _determine(settings, run, calibrate(settings, run), _find_sample(run))


def review(settings: SulphurSettings, run: SulphurInput) -> Measurement:
    """What a review page draws: the sample's `curve`, with its `points` and `line()`, and the sample's place on it."""
    return measure(settings, run, calibrate(settings, run), _find_sample(run))


def proves_k(settings: SulphurSettings, run: SulphurInput) -> bool | None:
    """Whether the standard that is `run.sample` reads back on an earlier K (12.4.1). None if it has no certificate."""
    found = review(settings, run)
    off_pct = found.off_certificate_pct
    return None if off_pct is None else abs(off_pct) <= proof_limit_pct(settings, run.tested, found)


def calculate_all(settings: SulphurSettings, run: SulphurInput) -> Iterator[tuple[Replicates, Determination]]:
    """Every sample and QC set in its order, calibrating once. `run.matrix` is for `run.sample` alone."""
    curves, sets = calibrate(settings, run), unknowns(run.entries)
    if not sets:
        raise InputError("The sequence has no sample, so there is nothing to report.")
    chosen = _find_sample(run).name if run.matrix else None
    for each in sets:
        yield each, _determine(settings, run if each.name == chosen else replace(run, matrix=None), curves, each)


def _reproducibility(_: SulphurSettings, quantity: str, basis: Basis | None, mg_kg: float) -> dict[str, float]:
    products: tuple[Product, ...] = ("gas", "lpg") if quantity == "sulphur" else ()
    return {product: precision(mg_kg, product)[1] for product in products if in_scope(mg_kg, product)}


def _precision_product(_: SulphurSettings, run: SulphurInput, found: Determination, quantity: str) -> str | None:
    """None for a result within the scope that has no R, as its curve was too narrow."""
    sulphur = found.components.get(quantity)
    is_in_scope = sulphur and sulphur.state == State.MEASURED and in_scope(sulphur.value or 0.0, run.tested)
    return None if sulphur and is_in_scope and sulphur.R is None else run.tested


METHOD = Method(
    key=KEY,
    title="ASTM D6667: total volatile sulphur",
    citation="ASTM D6667",
    technique="sulphur",
    settings_type=SulphurSettings,
    default_settings=SulphurSettings,
    input_type=SulphurInput,
    calculate=calculate,
    measures=("sulphur",),
    qc_frequency=Frequency(days=None, each_day_of_use=True, after_calibration=True, clause="D6667 14.1"),
    needs_treated_cylinder=True,
    reproducibility=_reproducibility,
    precision_product=_precision_product,
)
