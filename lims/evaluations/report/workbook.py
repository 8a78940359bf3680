"""The raw data, and every figure unrounded, for a spreadsheet or a program."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any

from analysis.components import label, report_order
from analysis.evaluation.catalogue import PROPERTIES
from analysis.evaluation.equations import Repeatability
from analysis.evaluation.outcome import BlockResult, Measure
from analysis.evaluation.plan import Plan
from instruments.tables.evaluation_sheets import blank_table, observation_table
from instruments.tables.writing import to_xlsx
from lims.evaluations.models import Evaluation
from lims.evaluations.report.cells import keys_of, with_unit
from lims.evaluations.selectors import zones
from lims.evaluations.workings import Study

_DERIVED = {
    Measure: ("bias", "bias_margin", "significant", "significant_with_covariance", "bias_acceptable", "repeatable"),
    Repeatability: ("r_pct",),
}
_WHERE = ("GC", "Test", "Block", "Gas")
_LINEARITY = ("GC", "Test", "Day", "Component", "Gas", "mol %", "Area", "Change of factor, %", "Allowed, %")
_STATISTICS = (
    *("Level", "Quantity", "Unit", "n", "Mean", "s", "r", "Limit of r", "U95", "U95 with covariance"),
    *(
        "Certified",
        "Its U95",
        "Bias",
        "Limit of bias",
        "Significant",
        "Within the criteria",
        "Both U95 with covariance",
    ),
)


def with_derived(value: Any) -> Any:
    """An outcome as plain data, with the figures that its classes work out on demand."""
    if is_dataclass(value):
        names = (*(field.name for field in fields(value)), *_DERIVED.get(type(value), ()))
        return {name: with_derived(getattr(value, name)) for name in names}
    if isinstance(value, dict):
        return {key: with_derived(item) for key, item in value.items()}
    return [with_derived(item) for item in value] if isinstance(value, tuple | list) else value


def blank_workbook(plan: Plan) -> bytes:
    return to_xlsx({"Analyses": blank_table(plan)})


def _blocks(study: Study) -> Iterator[tuple[tuple[object, ...], BlockResult]]:
    for name, gc in study.outcome.gcs.items():
        for key, test in gc.tests.items():
            yield from (((name, key.value, block.number, block.gas), block) for block in test.blocks)


def _worked_out(study: Study) -> tuple[list[str], list[list[object]]]:
    runs = [(where, a) for where, block in _blocks(study) for a in block.analyses]
    ids, units = sorted(keys_of(a.normalised for _, a in runs), key=report_order), study.outcome.property_units
    heads = [f"{label(c)}, mol %" for c in ids] + [with_unit(title, units[key]) for key, title in PROPERTIES.items()]
    rows: list[list[object]] = [
        [
            *(study.numbers[a.index], *where, a.total),
            *map(a.normalised.get, ids),
            *map(a.properties.get, PROPERTIES),
            *(a.outlier, a.excluded),
        ]
        for where, a in sorted(runs, key=lambda pair: pair[1].index)
    ]
    return ["Analysis", *_WHERE, "Raw total, mol %", *heads, "Outlier", "Excluded because"], rows


def _statistics(study: Study) -> Iterator[list[object]]:
    words = {True: "yes", False: "no", None: None}
    for where, block in _blocks(study):
        for m in block.statistics.measures if block.statistics else ():
            scatter, certified = m.scatter, (m.reference.value, m.reference.u95) if m.reference else (None, None)
            yield [
                *(*where, block.level, m.label, m.unit, scatter.n, scatter.mean, scatter.s, scatter.r),
                *(m.repeatability_limit, m.measured.u95, m.measured.u95_covariance, *certified, m.bias, m.bias_limit),
                *(words[m.significant], words[m.bias_acceptable], m.bias_margin),
            ]


def _linear_ranges(study: Study) -> Iterator[list[object]]:
    for name, gc in study.outcome.gcs.items():
        for key, test in gc.tests.items():
            for day, lines in [(None, test.linearity), *((one.days, one.linearity) for one in test.intervals)]:
                for c, p in ((c, point) for c, line in lines.items() for point in line.points):
                    yield [name, key.value, day, label(c), p.gas, p.certified, p.area, p.deviation_pct, p.allowed_pct]


def workbook(evaluation: Evaluation, study: Study) -> bytes:
    """Times are by each GC's own clock, as a table gives them."""
    clocks = zones(evaluation)
    local = [replace(run, at=run.at and run.at.astimezone(clocks[run.gc])) for run in study.observations]
    heads, rows = observation_table(study.plan, local)
    gases = [
        (gas.name, gas.details.role, label(c), x, gas.certified.u95.get(c))
        for gas in study.plan.gases
        for c, x in gas.certified.amounts.items()
    ]
    return to_xlsx(
        {
            "Raw data": (["Analysis", *heads], [[n, *row] for n, row in zip(study.numbers, rows, strict=True)]),
            "Worked out": _worked_out(study),
            "Block statistics": ((*_WHERE, *_STATISTICS), _statistics(study)),
            "Linearity": (_LINEARITY, _linear_ranges(study)),
            "Certificates": (("Name", "Used as", "Component", "mol %", "U95"), gases),
        }
    )
