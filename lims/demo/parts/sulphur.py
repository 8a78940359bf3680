"""The analyser UVF-1: a calibration, three weeks of QC on its chart, and cylinders with composition and sulphur."""

from dataclasses import replace

from django.utils import timezone

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.methods.sulphur.matrix import from_composition
from analysis.methods.sulphur.sequence import Kind, Phase
from analysis.specification import Limit
from instruments.simulator.blends import PROPANE
from instruments.simulator.sulphur import STEADY, Material, simulate_sequence
from lims.core import records
from lims.core.signatures import Signer
from lims.cylinders.models import Cylinder
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.demo.parts.qc import keep_in_control
from lims.equipment.models import Instrument
from lims.methods import specifications
from lims.qc.services import charts, limits
from lims.samples.models import Sample
from lims.standards.models import Standard
from lims.standards.services import add_standard
from lims.sulphur import services
from lims.sulphur.calculation import calculate_sequence
from lims.sulphur.models import Sequence
from lims.sulphur.sheet import Conditions, Content, Injected, Row

LEVELS_MG_KG = {"S-10": 10.2, "S-50": 49.6, "S-100": 101.0}
QC = Material("QC-S", Kind.QC, 30.0)
CALIBRATION = [Material("Blank", Kind.BLANK), *(Material(code, Kind.STANDARD, x) for code, x in LEVELS_MG_KG.items())]
CONDITIONS = Conditions(tube_clean=True, leak_checked=True, furnace_c=1075, inlet_c=85, furnace_oxygen_ml_min=410)
PROPANE_DENSITY = from_composition(Composition(Basis.VOL, PROPANE), Phase.LIQUID)
HISTORY_DAYS = 21
QC_EVERY_DAYS = 4


def _material(demo: Demo, code: str, mg_kg: float, kind: str) -> Standard:
    return add_standard(
        by=demo.analyst,
        signer=Signer(demo.supervisor),
        code=code,
        kind=kind,
        name="Dimethyl sulphide in n-butane",
        expires_on=demo.ago(-200).date(),
        sulphur_mg_kg=mg_kg,
        sulphur_u95=round(0.02 * mg_kg, 2),
        sulphur_compound="dimethyl sulphide",
        matrix="n-butane",
    )


def _analyser(demo: Demo) -> Instrument:
    setup = demo.set_up("UVF-1", "Sulphur by UV fluorescence", "d6667")
    for code, mg_kg in LEVELS_MG_KG.items():
        _material(demo, code, mg_kg, Standard.Kind.CALIBRATION)
    material = _material(demo, QC.name, QC.mg_kg, Standard.Kind.QC)
    chart = charts.start_charts(by=demo.supervisor, setup=setup, material=material, kind="sulphur")[0]
    known = limits.propose_limits(chart, by=demo.analyst, reason="Simulated.", source="known", mean=30.0, sigma=0.25)
    limits.accept_limits(known, **demo.signed)
    keep_in_control(demo, setup)
    return setup.instrument


def _run(
    demo: Demo, on: Instrument, materials: list[Material], source: Sequence | None = None, *, mishap: bool = False
) -> Sequence:
    """Names and responses alone: the certificates and the GC results give the rest."""
    at = timezone.now()
    entries = simulate_sequence(materials, analyser=STEADY, seed=round((demo.ago(0) - at).total_seconds() / 86_400))
    rows = [Row(entry.name, entry.response) for entry in entries]
    if mishap:
        rows.insert(-1, Row(rows[-1].name, round(0.6 * rows[-1].response, 1), excluded="A bubble in the sample loop."))
    content = Content(tuple(Injected(row, at) for row in rows), CONDITIONS)
    sequence = services.begin(on, Phase.LIQUID, at, by=demo.analyst, running=False)
    services.save_version(sequence, content, by=demo.analyst, reason="As entered.", calibration_from=source)
    calculate_sequence(sequence, "")
    return sequence


def _cylinders(demo: Demo) -> list[Sample]:
    agreed = [
        Limit("propane", Basis.VOL, min="95.0"),
        Limit("propene", Basis.VOL, max="5.0"),
        Limit("sulphur", max="50"),
    ]
    contract = specifications.create(by=demo.admin, name="Demo contract, low-sulphur propane", limits=agreed)
    specifications.confirm(contract, **demo.signed)
    samples = []
    for number in (1, 2):
        sample = demo.receive(
            f"Low-sulphur propane, tank {number}",
            specification=contract,
            cylinder=records.create(Cylinder(serial=f"TR-200{number}", is_treated=True), by=demo.admin),
            methods=["d2163", "d6667"],
            received_pressure_kpa=2800,
        )
        samples.append(sample)
    return samples


def _three_weeks(demo: Demo) -> Story:
    yield HISTORY_DAYS + 1
    analyser = _analyser(demo)
    yield HISTORY_DAYS
    first = _run(demo, analyser, [*CALIBRATION, QC])
    for days in range(HISTORY_DAYS - QC_EVERY_DAYS, 0, -QC_EVERY_DAYS):
        yield days
        _run(demo, analyser, [QC], first)
    yield 0.38
    certified, pending = _cylinders(demo)
    for injected, sample in ((0.32, certified), (0.28, pending)):
        yield injected
        demo.inject(sample, PROPANE)
    yield 0.2
    propane = Material(certified.number, Kind.SAMPLE, 23.0, PROPANE_DENSITY)
    _run(demo, analyser, [*CALIBRATION, QC, propane, replace(propane, name=pending.number, mg_kg=41.0)], mishap=True)
    yield from demo.sign_off(certified, 0.18, 0.12)


STORIES = [_three_weeks]
