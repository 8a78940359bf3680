"""The lab's own wet tests: five tanks certified from one worksheet, a chart, and a worksheet that is under way."""

import random
from collections.abc import Sequence
from dataclasses import replace

from analysis.methods.defined.definition import Definition, WorkedExample
from analysis.methods.defined.starting_points import STARTING_POINTS
from analysis.specification import Limit
from lims.bench import services, worksheets
from lims.bench.grid import Grid, Typed
from lims.bench.models import Worksheet
from lims.core.signatures import Signer
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.equipment.models import Consumable, Equipment
from lims.equipment.selectors import Item
from lims.methods import specifications
from lims.methods.definitions import services as definitions
from lims.methods.models import Specification, TestDefinition
from lims.qc.services import charts, limits
from lims.samples.models import Sample
from lims.standards.models import Standard
from lims.standards.services import add_standard

WET_TESTS = ("VP", "COPPER", "RESIDUE", "H2S", "WATER", "ODORANT")
DEFINED = 9.0
QC_KPA, GAUGE_SD_KPA = 1180.0, 4.0
_IN_PSI = Definition(
    "VP-PSIG",
    "Vapour pressure at 100 °F",
    "ASTM D1267",
    "psig",
    formula="vp / 6.894757",
    decimals=0,
    examples=(WorkedExample("vp = 1434", "208"),),
)


def _define(demo: Demo) -> list[TestDefinition]:
    simulated = replace(STARTING_POINTS["VP"], uncertainty="8", is_accredited=True)
    terms = [simulated, *(STARTING_POINTS[code] for code in WET_TESTS[1:]), _IN_PSI]
    tests = [definitions.accept(definitions.define(by=demo.admin, definition=each), **demo.signed) for each in terms]
    definitions.adopt(by=demo.admin, codes=["RESIDUE-MASS"])
    return tests[: len(WET_TESTS)]


def _contract(demo: Demo) -> Specification:
    agreed = [
        Limit("vapour_pressure", max="1434"),
        Limit("copper_strip", max="1"),
        Limit("residue_ml", max="0.05"),
        Limit("hydrogen_sulphide_test", expected="negative"),
        Limit("water_test", expected="pass"),
        Limit("ODORANT", min="15", label=STARTING_POINTS["ODORANT"].name, unit=STARTING_POINTS["ODORANT"].unit),
    ]
    contract = specifications.create(by=demo.admin, name="Demo contract, wet tests", limits=agreed)
    specifications.confirm(contract, **demo.signed)
    return contract


def _items() -> dict[str, list[Item]]:
    gauge, barometer, bath = (Equipment.objects.get(code=code) for code in ("PG-1", "BAR-1", "WB-1"))
    return {"VP": [gauge, barometer, bath], "COPPER": [bath], "H2S": [Consumable.objects.get(code="LAP-1")]}


def _pressure(kpa: float, scatter: random.Random) -> dict[str, float | str]:
    barometer = round(scatter.gauss(100.6, 0.6), 1)
    return {
        "gauge": round(scatter.gauss(kpa, GAUGE_SD_KPA) + 104.325 - barometer),
        "correction": -3,
        "barometer": barometer,
    }


def _fill(demo: Demo, worksheet: Worksheet, pressures_kpa: Sequence[float], codes: Sequence[str]) -> None:
    grid, scatter, cells = Grid(worksheet), random.Random(worksheet.pk), {}
    for row, kpa in zip(grid.rows.values(), pressures_kpa, strict=False):
        answers = {"COPPER": scatter.choice(["1a", "1b"]), "RESIDUE": "<0.05", "H2S": "negative", "WATER": "pass"}
        answers["ODORANT"] = str(scatter.randint(20, 28))
        for cell in (cell for cell in row if cell.test.code in codes):
            code = cell.test.code
            cells[cell.name] = Typed(_pressure(kpa, scatter) if code == "VP" else {"result": answers[code]})
    worksheets.save(worksheet, by=demo.analyst, cells=cells, equipment=_items())


def _wet_tests(demo: Demo) -> Story:
    yield DEFINED
    tests, contract = _define(demo), _contract(demo)
    material = add_standard(by=demo.analyst, code="QC-VP", name="Retained propane", kind=Standard.Kind.QC, lot="1")
    (chart,) = charts.start_charts(by=demo.supervisor, setup=tests[0].setup, material=material, kind="result")
    known = limits.propose_limits(
        chart, by=demo.analyst, reason="Simulated.", source="known", mean=QC_KPA, sigma=1.2 * GAUGE_SD_KPA
    )
    limits.accept_limits(known, **demo.signed)
    scatter = random.Random(3)
    for days in (8.0, 6.5, 5.0, 3.5, 2.4, 0.6):
        yield days
        readings = (_pressure(QC_KPA, scatter),)
        services.enter(material, by=demo.analyst, test=tests[0], readings=readings, equipment=_items()["VP"])
        if days == 2.4:
            yield from _five_tanks(demo, tests, contract)
    yield 0.1
    trucks = [demo.receive(f"Road tanker {number}, propane", specification=contract) for number in (71, 72, 73)]
    yield 0.05
    _fill(demo, worksheets.start(by=demo.analyst, tests=tests, samples=trucks), (1215, 1452), WET_TESTS[:2])


def _five_tanks(demo: Demo, tests: Sequence[TestDefinition], contract: Specification) -> Story:
    yield 2.3
    tanks: list[Sample] = [demo.receive(f"Bullet {number}, propane", specification=contract) for number in range(1, 5)]
    tanks.append(demo.receive("Bullet 5, propane", specification=contract, methods=[*WET_TESTS, _IN_PSI.code]))
    yield 2.2
    worksheet = worksheets.start(by=demo.analyst, tests=tests, samples=tanks)
    _fill(demo, worksheet, (1190, 1205, 1188, 1231, 1214), WET_TESTS)
    worksheets.submit(worksheet, by=demo.analyst, signer=Signer(demo.analyst))
    for tank in tanks:
        for _ in demo.sign_off(tank, 2.2, 2.2):
            pass


STORIES = [_wet_tests]
