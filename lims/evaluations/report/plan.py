"""What was planned."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from analysis.components import label, report_order
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES, Design
from analysis.evaluation.criteria import Criteria
from analysis.evaluation.gas_figures import reference
from analysis.evaluation.measures import property_units
from analysis.evaluation.outcome import Estimate
from analysis.evaluation.plan import Chromatograph, Plan, PlannedTest
from analysis.evaluation.schedule import levels
from lims.core.documents.blocks import Block, Table, Text
from lims.core.web.settings_schema import parts_of, text_of
from lims.evaluations.gases import certificates_of
from lims.evaluations.models import Evaluation
from lims.evaluations.report.cells import NONE, fact, fixed, keys_of, places, with_unit

_ACROSS = 3
_CEILING = "The lab's ceiling on the certified U95"
_LIMITS = (("", 2), ("Limits, mol %", 2))


def gc_tables(plan: Plan) -> list[Block]:
    named = [(gc.name, gc) for gc in plan.gcs]
    if gc := plan.verification_gc:
        named.append((gc.name if "verif" in gc.name.casefold() else f"{gc.name} (verification)", gc))
    tables: list[Block] = []
    for start in range(0, len(named), _ACROSS):
        shown = named[start : start + _ACROSS]
        rows = [
            (part.label, *(text_of(part, getattr(gc, part.name)) or "Not recorded" for _, gc in shown))
            for part in parts_of(Chromatograph)[1:]
            if part.name != "response_notes" or any(gc.response_notes for _, gc in shown)
        ]
        tables.append(Table(("Configuration", *(name for name, _ in shown)), rows))
    return tables + ([Text("No verification GC is recorded.", "warn")] if plan.verification_gc is None else [])


def _beside_u95(estimate: Estimate | None, unit: str) -> list[str]:
    if estimate is None:
        return [NONE, NONE, ""]
    shown = [fixed(x, places(estimate.value, unit)) for x in (estimate.value, estimate.u95, estimate.u95_covariance)]
    return [*shown[:2], "" if unit == "mol %" else shown[2]]


def gas_tables(plan: Plan) -> list[Block]:
    """Certified compositions and reference properties."""
    units, blocks = property_units(plan), list[Block]()
    for role, gases in (("Test gas", plan.test_gases), ("Calibration gas", plan.calibration_gases)):
        across = 4 if len(gases) == 4 else _ACROSS
        for start in range(0, len(gases), across):
            found = {gas.name: reference(gas.certified, plan.properties) for gas in gases[start : start + across]}
            ids = sorted(keys_of(gas.components for gas in found.values()), key=report_order)
            rows = [
                [label(c), *(x for gas in found.values() for x in _beside_u95(gas.components.get(c), "mol %"))]
                for c in ids
            ]
            rows += [
                [
                    with_unit(title, units[key]),
                    *(x for gas in found.values() for x in _beside_u95(gas.properties.get(key), units[key])),
                ]
                for key, title in PROPERTIES.items()
            ]
            heads = [head for _ in found for head in ("Certified", "U95", "With cov.")]
            blocks.append(Table((role, *heads), rows, groups=[("", 1), *((name, 3) for name in found)]))
    note = "Amounts are in mol %. A property's U95 is by the protocol's equations, and beside it with covariance."
    return blocks and [*blocks, Text(note, small=True)]


def gas_sources(evaluation: Evaluation) -> Table:
    plan, certificates, rows = evaluation.plan, certificates_of(evaluation), []
    for gas in plan.gases:
        details = gas.details
        calibration = plan.calibration_for(gas) if details.role == "test" else None
        sources = [one or "Typed in" for one in certificates.get(gas.name, [None] * (1 + len(gas.further_cylinders)))]
        use = f"Test, on {calibration.name}" if calibration else details.role.capitalize()
        facts = (details.supplier, details.gravimetric, details.traceable, details.dew_point_c, details.heated)
        rows.append((gas.name, use, sources, *map(fact, facts)))
    columns = ("Gas", "Used as", "Certificate", "Supplier", "Weighed", "Traceable", "Dew point, °C", "Heated")
    return Table(columns, rows, "No gas yet.")


def levels_of(test: PlannedTest) -> str:
    if test.by_weather:
        return f"{test.levels} states of the weather"
    if test.procedure.design is Design.INTERVALS:
        return f"{test.levels} times, {test.interval_days:g} days apart"
    if not test.procedure.has_range:
        return ""
    return f"{', '.join(f'{level:.10g}' for level in levels(test))} {CONDITIONS[test.procedure.condition].unit}"


def _limit(value: float | None, exponent: float) -> str:
    return "Not judged" if value is None else f"{value:g}" + (f" × x^{exponent:.3g}" if exponent else "")


def criteria_source(criteria: Criteria) -> Text:
    who = (
        f"Chosen by {criteria.chosen_by.rstrip('.')}"
        if criteria.chosen_by
        else "Nobody is named yet as having chosen them"
    )
    text = f"{who}. Limits by amount are from {criteria.source}. {criteria.support}."
    return Text(text, None if criteria.confirmed else "warn")


def criteria_tables(criteria: Criteria) -> list[Block]:
    bands = [
        (
            label(band.component) if band.component else "Any",
            f"{band.up_to:g}",
            _limit(band.repeatability, band.repeatability_exponent),
            _limit(band.reproducibility, band.reproducibility_exponent),
        )
        for band in criteria.bands
    ]
    others = [
        (part.label, text_of(part, getattr(criteria, part.name)) or "Not judged")
        for part in parts_of(Criteria)
        if part.kind in ("number", "choice")
    ]
    ceilings = [
        (f"{_CEILING} of amounts up to {one.up_to:g} mol %, % of the amount", f"{one.u95_pct:g}")
        for one in sorted(criteria.certificate_ceilings, key=lambda one: one.up_to)
    ]
    held = [
        f"{condition.label.lower()} {one.spread:g} {condition.unit}"
        for one in criteria.held
        if (condition := CONDITIONS.get(one.condition))
    ]
    return [
        Table(("Component", "Up to, mol %", "Repeatability", "Bias"), bands, "No limits by amount.", _LIMITS),
        Table(("Other criteria", "Value"), [*others, *(ceilings or [(f"{_CEILING}, %", "Not stated")])]),
        Text(f"A condition counts as constant within a range of: {'; '.join(held)}." if held else "", small=True),
    ]


def with_column(table: Table, cells: Sequence[Any]) -> Table:
    """Add a column of links, for a page."""
    rows = [(*row, cell) for row, cell in zip(table.rows, cells, strict=True)]
    return replace(table, columns=(*table.columns, ""), rows=rows)
