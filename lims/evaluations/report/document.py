"""The report, in the sections of clauses 8.4 and 9."""

from itertools import groupby

from analysis.checks import Status
from analysis.evaluation.catalogue import CONDITIONS, TESTS
from lims.core.documents.blocks import Badge, Block, Contents, Facts, Folded, Heading, PageBreak, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.signatures import signatures_of
from lims.evaluations.gases import standards_check
from lims.evaluations.models import Evaluation, EvaluationReport
from lims.evaluations.report import plan as planned
from lims.evaluations.report import results
from lims.evaluations.report.cells import NONE, check_row, keys_of, outcomes, span, with_unit
from lims.evaluations.report.evidence import evidence_table
from lims.evaluations.report.facility import disturbance_blocks, facility_blocks
from lims.evaluations.report.uncertainty import uncertainty
from lims.evaluations.workings import Study

TITLE = "Performance test report"


def cautions(evaluation: Evaluation, study: Study) -> list[Block]:
    """What the statistics cannot know, but a reader of the verdicts must."""
    found: list[Block] = [Text(c.message, "bad") for c in standards_check(evaluation) if c.status is Status.FAIL]
    locked = evaluation.locked_at
    if early := sum(1 for run in study.observations if run.at and locked and run.at < locked):
        text = f"Analyses dated before the criteria were locked: {early}. Clause 8.2.6 has them chosen before testing."
        found.append(Text(text, "warn"))
    return found


def _summary(evaluation: Evaluation, study: Study, report: EvaluationReport | None) -> list[Block]:
    times, lacking = [run.at for run in study.observations if run.at], evidence_table(study)
    facts = [
        ("Subject", evaluation.title),
        ("Protocol", "API MPMS Chapter 22.6 (2015)"),
        ("GCs tested", [gc.name for gc in study.plan.gcs]),
        ("Authors", evaluation.authors),
        ("Tested", " to ".join(dict.fromkeys(cell_text(end(times))[:10] for end in (min, max))) if times else ""),
        ("Analyses", len(study.observations)),
        ("Criteria chosen by", study.plan.criteria.chosen_by),
        ("Plan locked", f"{cell_text(evaluation.locked_at)} by {evaluation.locked_by}"),
    ]
    signed: list[Block] = [Text("A draft. It is not signed, and may still change.", "warn")]
    if report:
        signed = [
            Text(f"{one.meaning}. Signed electronically by {one.name}, {one.role}, on {cell_text(one.at)}.", "quiet")
            for one in signatures_of(report)
        ]
        if earlier := evaluation.reports.filter(issue__lt=report.issue).exclude(pdf=None).order_by("issue").last():
            facts.append(("Supersedes", f"Issue {earlier.issue} of {cell_text(earlier.created_at)}"))
    return [
        *results.not_done(study),
        Facts(facts),
        *signed,
        Heading("1  Summary"),
        *results.conclusions(study),
        *cautions(evaluation, study),
        *([] if study.plan.criteria.confirmed else [planned.criteria_source(study.plan.criteria)]),
        results.verdict_table(study),
        results.findings_table(study, Status.FAIL),
        *([Folded("Checks that lack evidence", [lacking])] if lacking.rows else []),
        Text(" ".join(study.outcome.statements[:2]), small=True),
    ]


def _parameters(study: Study) -> list[Block]:
    logs = {key: [test.conditions for test in tests.values()] for key in TESTS if (tests := outcomes(study, key))}
    logged = keys_of(own for logs_ in logs.values() for own in logs_)
    shown = [condition for key, condition in CONDITIONS.items() if condition.always_logged or key in logged]
    rows = []
    for key, by_gc in logs.items():
        row: list[object] = [TESTS[key].title]
        for condition in shown:
            found = [own[condition.key] for own in by_gc if condition.key in own]
            text = span(min(x.minimum for x in found), max(x.maximum for x in found)) if found else NONE
            row.append(Badge(text, "busy") if condition.key == TESTS[key].condition else text)
        rows.append(row)
    note = "The range logged over the analyses that count, on all GCs. The one that a test varies is in bold."
    heads = [with_unit(condition.label, condition.unit) for condition in shown]
    parts = {"Surroundings and sample": slice(0, 5), "Flows and supplies": slice(5, None)}
    tables = [
        Table(("Test", *heads[p]), [(row[0], *row[1:][p]) for row in rows], groups=[("", 1), (name, len(heads[p]))])
        for name, p in parts.items()
    ]
    return [Text(note), *tables, *disturbance_blocks(study.plan, *logs)]


def _performed(study: Study) -> list[Block]:
    designs, times, plans = [], [], {test.test: test for test in study.plan.tests}
    for key, test in plans.items():
        procedure = test.procedure
        design = ": ".join(filter(None, [procedure.design.value.capitalize(), planned.levels_of(test)]))
        designs.append((procedure.title, design, procedure.calibrated.value.capitalize()))
        for gc, outcome in outcomes(study, key).items():
            runs = [a for block in outcome.blocks for a in block.analyses]
            at = [a.at for a in runs if a.at]
            counts = (len(outcome.blocks), len(runs), sum(a.counts for a in runs))
            times.append((procedure.title, gc, min(at, default=NONE), max(at, default=NONE), *counts))
    left_out = ", ".join(test.title.lower() for key, test in TESTS.items() if key not in plans)
    not_run = ", ".join(TESTS[key].title.lower() for key in plans if not outcomes(study, key))
    return [
        Table(("Test", "Design and levels", "Calibration"), designs),
        Text(f"Planned, but not done: {not_run}." if not_run else ""),
        Text(f"Not planned: {left_out}." if left_out else ""),
        Table(("Test", "GC", "Start", "End", "Blocks", "Analyses", "Counted"), times),
    ]


def _results(evaluation: Evaluation, study: Study) -> list[Block]:
    sections = {
        test.title: [*results.test_findings(study, key), *results.test_results(study, key)]
        for key, test in TESTS.items()
        if outcomes(study, key)
    }
    sections |= {"Trends": results.trends(study), "Response": results.response(evaluation, study)}
    blocks: list[Block] = [Text(results.READING, small=True)]
    for number, (title, content) in enumerate(sections.items(), 1):
        blocks += [Heading(f"6.{number}  {title}", 2), *content]
    return blocks


def _raw_data(evaluation: Evaluation, report: EvaluationReport | None) -> list[Block]:
    batches = evaluation.batches.defer("values").order_by("first")
    rows, notes = [], dict[str, None]()
    for (name, sha256, why), together in groupby(
        batches, key=lambda batch: (batch.name, batch.file_id, batch.withdrawal_reason)
    ):
        own = list(together)
        origin = f"{name}, SHA-256 {sha256}" if sha256 else name
        numbers = f"{own[0].first} to {own[-1].first + own[-1].count - 1}"
        rows.append((numbers, origin + (f". Withdrawn: {why}" if why else ""), own[0].created_at))
        notes |= {f"{name}: {note}": None for batch in own for note in batch.assumptions if not why}
    bound = f" Its SHA-256 is {report.workbook_id}." if report else ""
    text = (
        "The workbook that is issued with this report is part of it. It holds every analysis as it came in and as it "
        f"was worked out, with the statistics of every block.{bound}"
    )
    return [Text(text), Table(("Analyses", "Source", "Came in"), rows), *(Text(note, small=True) for note in notes)]


def _paragraphs(text: str) -> list[Block]:
    return [Text(line) for line in text.splitlines() if line.strip()] or [Text("Not written yet.")]


def report_blocks(evaluation: Evaluation, study: Study, report: EvaluationReport | None = None) -> list[Block]:
    """With no `report` it is a draft."""
    plan, checks = study.plan, (*study.outcome.readiness, *standards_check(evaluation))
    return [
        *_summary(evaluation, study, report),
        PageBreak(),
        Contents(),
        Heading("2  The GCs tested and the verification GC"),
        *planned.gc_tables(plan),
        Heading("3  Parameters varied and held constant"),
        *_parameters(study),
        Heading("4  The facility and its uncertainties"),
        *facility_blocks(plan),
        Heading("Gases", 2),
        planned.gas_sources(evaluation),
        *planned.gas_tables(plan),
        Heading("Requirements before testing", 2),
        Table(("Status", "Requirement", "Clause"), [check_row(check) for check in checks]),
        Heading("5  Tests performed"),
        *_performed(study),
        Heading("Acceptance criteria", 2),
        planned.criteria_source(plan.criteria),
        *planned.criteria_tables(plan.criteria),
        Heading("6  Results"),
        *_results(evaluation, study),
        Heading("7  Uncertainty analysis"),
        *map(Text, study.outcome.statements),
        *uncertainty(study),
        Heading("8  Discussion"),
        *_paragraphs(evaluation.discussion),
        Heading("9  Conclusions"),
        *_paragraphs(evaluation.conclusions),
        Heading("Appendix A  Excluded analyses, outliers and events"),
        results.set_aside(study),
        Heading("Appendix B  Raw data"),
        *_raw_data(evaluation, report),
    ]
