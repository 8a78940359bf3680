"""An evaluation's page: the steps of its plan while that is a draft, and then its progress and findings."""

from collections.abc import Callable, Sequence
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from analysis.checks import Status
from analysis.evaluation.catalogue import TESTS, TestKey
from analysis.evaluation.progress import BlockProgress, progress
from analysis.evaluation.schedule import schedule
from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Buttons, Facts, Folded, Link, Table, Text, Tone, checks_block
from lims.core.web.resource import Panel
from lims.equipment.models import Instrument
from lims.evaluations import gases, selectors
from lims.evaluations.models import Evaluation
from lims.evaluations.planning import still_needed
from lims.evaluations.report import plan as planned
from lims.evaluations.report import results
from lims.evaluations.report.document import cautions
from lims.evaluations.report.evidence import evidence_table
from lims.evaluations.report.facility import disturbance_blocks, facility_blocks
from lims.evaluations.reporting import EARLIER_RULES, is_issuing
from lims.evaluations.workings import study_of, workings_of

_PAGES = (
    *("gc", "verification-gc", "gas", "criteria", "properties", "facility", "verifications", "verification-blend"),
    *("disturbances", "add-runs", "follow"),
)
_NO_CEILING = "No ceiling on the certificates' uncertainty is stated yet (8.2.3). Give it under “Edit every limit”."


def link(evaluation: Evaluation, action: str, text: str, /, **given: Any) -> Link:
    url = reverse(f"evaluation-{action}", args=[evaluation.pk]) + (f"?{urlencode(given)}" if given else "")
    return Link(text, url, dialog=action not in _PAGES)


def page_link(evaluation: Evaluation, route: str, text: str, *args: str) -> Link:
    return Link(text, reverse(f"evaluation-{route}", args=[evaluation.pk, *args]))


def test_link(evaluation: Evaluation, key: TestKey) -> Link | str:
    is_planned = any(test["test"] == key for test in evaluation.design["tests"])
    return page_link(evaluation, "test-page", TESTS[key].title, key) if is_planned else TESTS[key].title


def _changes(evaluation: Evaluation, part: str, name: str) -> list[Link]:
    chosen = {"gc": {"replaces": name}, "gas": {"replaces": name}, "test": {"test": name}}.get(part, {})
    return [link(evaluation, part, "Change", **chosen), link(evaluation, "remove", "Remove", part=part, name=name)]


def _next_step(evaluation: Evaluation) -> list[Block]:
    if needs := still_needed(evaluation.plan):
        return [Text(f"Work down the steps. Before it can be locked, the plan needs {'; '.join(needs)}.", "busy")]
    checks = gases.readiness(evaluation)
    if any(check.status is Status.FAIL for check in checks):
        return [Text("A requirement at step 6 is not met. If the plan is locked like this, no GC can pass.", "warn")]
    tone: Tone = "warn" if any(check.lacks_evidence for check in checks) else "good"
    return [Text("Read the checks at step 6. A supervisor then locks the plan, and data can come in.", tone)]


def _gcs(evaluation: Evaluation) -> list[Block]:
    plan, linked = evaluation.plan, Instrument.objects.in_bulk(evaluation.instruments.values())
    listed = [(gc, "Under test", "gc", linked.get(evaluation.instruments.get(gc.name))) for gc in plan.gcs]
    listed += [(gc, "Verification", "verification-gc", None) for gc in [plan.verification_gc] if gc]
    rows = [
        (gc.name, role, f"{gc.maker} {gc.model}", gc.serial_number, instrument, _changes(evaluation, part, gc.name))
        for gc, role, part, instrument in listed
    ]
    add = [link(evaluation, "gc", "Add a GC")]
    if plan.verification_gc is None:
        add.append(link(evaluation, "verification-gc", "Add the verification GC"))
    return [Table(("GC", "Role", "Model", "Serial number", "Instrument", ""), rows, "No GC yet."), Buttons(add)]


def _gases(evaluation: Evaluation) -> list[Block]:
    plan = evaluation.plan
    table = planned.with_column(
        planned.gas_sources(evaluation), [_changes(evaluation, "gas", g.name) for g in plan.gases]
    )
    add = [link(evaluation, "gas", "Add a gas")]
    if plan.gases:
        add.append(link(evaluation, "add-cylinder", "Add a cylinder"))
    advice = "Add the calibration gases, and then four or more test gases that span the range."
    certified = [Folded("Compositions and reference properties", planned.gas_tables(plan))] if plan.gases else []
    return [Text(advice, small=True), table, *certified, Buttons(add)]


def _tests(evaluation: Evaluation) -> list[Block]:
    plans = {test.test: test for test in evaluation.plan.tests}

    def table(keys: Sequence[TestKey]) -> Table:
        rows = [
            (
                TESTS[key].title,
                Badge("Planned", "good") if key in plans else Badge("Not planned", "warn" if mandatory else "quiet"),
                (key in plans and planned.levels_of(plans[key])) or TESTS[key].design.value.capitalize(),
                _changes(evaluation, "test", key) if key in plans else link(evaluation, "test", "Plan it", test=key),
            )
            for key in keys
            for mandatory in [TESTS[key].mandatory]
        ]
        return Table(("Test", "State", "Design or levels", ""), rows)

    shown = [key for key, test in TESTS.items() if test.mandatory or key in plans]
    optional = [key for key in TESTS if key not in shown]
    return [table(shown), *([Folded(f"{len(optional)} optional tests", [table(optional)])] if optional else [])]


def _criteria(evaluation: Evaluation) -> list[Block]:
    criteria = evaluation.plan.criteria
    steps = {"preset": "Choose the criteria", "criteria": "Edit every limit", "properties": "Units and base conditions"}
    return [
        planned.criteria_source(criteria),
        Text("" if criteria.certificate_ceilings else _NO_CEILING, small=True),
        Folded("The limits", planned.criteria_tables(criteria)),
        Buttons([link(evaluation, action, text) for action, text in steps.items()]),
    ]


def _facility(evaluation: Evaluation) -> list[Block]:
    plan = evaluation.plan
    steps = {"facility": "Facility and instruments", "verifications": "Verify the gases"}
    steps |= {"verification-blend": "Add a verification blend"}
    if plan.facility.verification_blends:
        steps["remove-verification-blend"] = "Remove a verification blend"
    steps["blanks"] = "Record blanks"
    if disturbances := disturbance_blocks(plan, *TESTS):
        steps["disturbances"] = "Record vibration and drops"
    recorded = Folded("What is recorded", [*facility_blocks(plan), *disturbances])
    if not evaluation.is_open:
        return [recorded]
    note = Text("These records can be added to during testing.", small=True)
    return [note, recorded, Buttons([link(evaluation, action, text) for action, text in steps.items()])]


def _readiness(evaluation: Evaluation) -> list[Block]:
    return checks_block(gases.readiness(evaluation))


def _run_order(evaluation: Evaluation) -> list[Block]:
    plan = evaluation.plan
    blocks = schedule(plan)
    rows = [
        (test_link(evaluation, test.test), len(own), sum(block.runs for block in own))
        for test in plan.tests
        if (own := [block for block in blocks if block.test == test.test])
    ]
    return [Table(("Test", "Blocks", "Analyses on each GC"), rows, "It follows from the gases and the tests.")]


def _locked_plan(evaluation: Evaluation) -> list[Block]:
    plan = evaluation.plan
    return [
        Folded("GCs", planned.gc_tables(plan)),
        Folded("Gases", [planned.gas_sources(evaluation), *planned.gas_tables(plan)]),
        Folded("Criteria", [planned.criteria_source(plan.criteria), *planned.criteria_tables(plan.criteria)]),
    ]


def notices(evaluation: Evaluation) -> list[Block]:
    """Whether the statistics that are shown are those of the data as it now is."""
    state = workings_of(evaluation)
    if state.is_busy or is_issuing(evaluation):
        return [Text("The report is being made." if is_issuing(evaluation) else "Working out the statistics.", "busy")]
    if state.problem:
        return [Text(f"The statistics could not be worked out. {state.problem}", "bad")]
    if not state.is_current and evaluation.batches.exists():
        return [Text("The statistics are out of date. Press Recalculate.", "warn")]
    if state.is_by_earlier_rules and evaluation.is_running:
        return [Text(EARLIER_RULES, "warn")]
    return []


def _findings(evaluation: Evaluation) -> list[Block]:
    if (study := study_of(evaluation)) is None:
        return notices(evaluation)
    warnings, lacking = results.findings_table(study, Status.WARN), evidence_table(study)
    return [
        *notices(evaluation),
        *results.conclusions(study),
        *cautions(evaluation, study),
        results.verdict_table(study, lambda key: test_link(evaluation, key)),
        results.findings_table(study, Status.FAIL),
        *([Folded(f"Warnings: {len(warnings.rows)}", [warnings])] if warnings.rows else []),
        *([Folded("Checks that lack evidence, and what would supply it", [lacking])] if lacking.rows else []),
        Folded("Excluded analyses, outliers and events", [results.set_aside(study)]),
        Buttons([page_link(evaluation, "overview", "Trends, response and uncertainty")]),
    ]


def _progress(evaluation: Evaluation) -> list[Block]:
    if not evaluation.is_running:
        return []
    plan = evaluation.plan
    found = progress(plan, list(selectors.analyses(evaluation).values()))

    def state(rows: Sequence[BlockProgress]) -> Badge:
        full = sum(row.is_complete for row in rows)
        tone: Any = "good" if full == len(rows) else "warn" if any(row.usable for row in rows) else "quiet"
        return Badge(f"{full} of {len(rows)} blocks", tone)

    rows = [
        (
            test_link(evaluation, test.test),
            *(state([row for row in found if (row.gc, row.block.test) == (gc.name, test.test)]) for gc in plan.gcs),
        )
        for test in plan.tests
    ]
    return [
        Table(("Test", *(gc.name for gc in plan.gcs)), rows),
        Text("Open a test for its run order, and for what each block still lacks.", small=True),
        *(Text(f"Following {feed}.", "busy") for feed in evaluation.feeds.filter(until=None)),
    ]


def _writing(evaluation: Evaluation) -> list[Block]:
    texts = [(name.capitalize(), getattr(evaluation, name)) for name in ("authors", "discussion", "conclusions")]
    is_written = all(text for _, text in texts)
    unwritten = [] if is_written else [Text("The report needs these before it can be signed.", small=True)]
    return [Facts(texts), *unwritten, Buttons([link(evaluation, "edit", "Write them")] if evaluation.is_open else [])]


def _panel(title: str, content: Callable[[Evaluation], list[Block]], order: int, *, draft: bool) -> Panel:
    def shown(evaluation: Evaluation, _: User) -> list[Block]:
        return content(evaluation) if (evaluation.is_draft if draft else evaluation.locked_at) else []

    return Panel(title, shown, order)


_PLANNING = {
    "": _next_step,
    "1. GCs": _gcs,
    "2. Gases": _gases,
    "3. Tests": _tests,
    "4. Acceptance criteria": _criteria,
    "5. The facility": _facility,
    "6. Before testing": _readiness,
    "Run order": _run_order,
}
_TESTING = {
    "Findings": _findings,
    "Progress": _progress,
    "Discussion and conclusions": _writing,
    "Before testing": _readiness,
    "The facility": _facility,
    "The plan, as locked": _locked_plan,
}
PANELS = [
    _panel(title, content, 10 * place, draft=stage is _PLANNING)
    for stage in (_PLANNING, _TESTING)
    for place, (title, content) in enumerate(stage.items())
]
