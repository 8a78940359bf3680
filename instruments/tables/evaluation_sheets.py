"""An evaluation's analyses as a table: its raw data, or a sheet to fill in."""

from collections.abc import Mapping, Sequence

from analysis.components import label, report_order
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES
from analysis.evaluation.measures import property_units
from analysis.evaluation.observations import Observation
from analysis.evaluation.plan import Plan
from analysis.evaluation.schedule import schedule

_HEADINGS = {
    "areas": "{} area", "raw": "{} raw (mol %)", "normalised": "{} normalised (mol %)", "retention_s": "{} RT (s)",
    "response_factors": "{} response factor",
}  # fmt: skip
_FIGURES = (*_HEADINGS, "properties", "conditions", "conditions_u95")
_FIRST = ("GC", "Test", "Block", "Gas", "Phase", "Time", "File")
_LAST = ("Resolution", "Purge time (min)", "Event", "Excluded because")


def observation_table(plan: Plan, observations: Sequence[Observation]) -> tuple[list[str], list[list[object]]]:
    """The raw data as headings and rows, in a form that `read_observations` reads back."""
    keys = {field: {key for run in observations for key in getattr(run, field)} for field in _FIGURES}
    columns = _figure_columns(plan, keys)
    rows = [
        [
            *(run.gc, run.test.value, run.block, run.gas, run.phase, run.at, run.file),
            *(getattr(run, field).get(key) for field, key in columns.values()),
            *(run.resolution, run.purge_min, run.event, run.excluded),
        ]
        for run in observations
    ]
    return [*_FIRST, *columns, *_LAST], rows


def blank_table(plan: Plan) -> tuple[list[str], list[list[object]]]:
    """A sheet to fill in, with a row for each steady analysis of the schedule."""
    components = {c for gas in plan.gases for c in gas.certificate.amounts}
    varied = {test.procedure.condition for test in plan.tests}
    conditions = {key for key, condition in CONDITIONS.items() if condition.always_logged or key in varied}
    keys = dict.fromkeys(("areas", "normalised", "retention_s"), components)
    columns = _figure_columns(plan, keys | {"properties": set(PROPERTIES), "conditions": conditions})
    rows: list[list[object]] = [
        [gc.name, block.test.value, block.number, block.gas, "steady"]
        for gc in plan.gcs
        for block in schedule(plan)
        for _ in range(block.runs_on(gc))
    ]
    return [*_FIRST, *columns, *_LAST], rows


def _figure_columns(plan: Plan, keys: Mapping[str, set[str]]) -> dict[str, tuple[str, str]]:
    columns = {}
    for key, condition in CONDITIONS.items():
        for field, prefix in (("conditions", ""), ("conditions_u95", "U95 ")):
            if key in keys.get(field, ()):
                columns[f"{prefix}{condition.label} ({condition.unit})"] = (field, key)
    for field, heading in _HEADINGS.items():
        columns |= {heading.format(label(c)): (field, c) for c in sorted(keys.get(field, ()), key=report_order)}
    for key, unit in property_units(plan).items():
        if key in keys.get("properties", ()):
            columns[PROPERTIES[key] + (f" ({unit})" if unit else "")] = ("properties", key)
    return columns
