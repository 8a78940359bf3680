"""What is shown of many results before they are signed at once, and what is said afterwards."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.db.models import QuerySet

from analysis.checks import Status
from analysis.conformance import Verdict
from lims.core.documents.blocks import Badge, Block, Link, Remarked, Table, Text
from lims.core.fields import digest
from lims.core.web import bulk
from lims.core.web.resource import Outcome
from lims.results import verdict_display
from lims.results.display import evidence_needed, outcome_badge
from lims.results.models import VALUES_AS_TEXT, Result, determination_without
from lims.results.properties import resting_on
from lims.results.resources import withheld_text
from lims.results.verdicts import Verdicts

SUMMARISED = 3
NAMED = 5
_COLUMNS = ("Result", "Reference", "Main figures", "Checks", "Verdict")


def _summary(result: Result) -> str:
    amounts = sorted(result.determination.components.values(), key=lambda amount: -(amount.value or 0))[:SUMMARISED]
    if basis := result.determination.basis:
        return ", ".join(f"{amount.label} {amount.reported}" for amount in amounts) + f" {basis.unit}"
    return ", ".join(f"{amount.label} {amount.reported} {amount.unit}".strip() for amount in amounts)


def _row(result: Result, verdicts: Verdicts) -> bulk.Row:
    """A version's figures never change, so its marks are the rest: whose it is, its findings and its verdict.

    A finding is marked by its id, since signing one result can reword the next one's, as a point's history grows.
    """
    checks, sample = result.checks, result.sample
    findings = [check for check in checks if check.status in (Status.WARN, Status.FAIL)]
    unconfirmed = resting_on(result.determination, verdicts.unconfirmed)
    remarks, verdict = [withheld_text(unconfirmed)] if unconfirmed else [], None
    if judged := verdicts.with_result(result):
        outside = [line for line in judged.lines if line.verdict == Verdict.DOES_NOT_CONFORM]
        limits = [f"{line.label} {line.result}, limit {line.limit} {line.unit}".strip() for line in outside]
        remarks, verdict = [*limits, *verdict_display.cautions(judged), *remarks], Badge.of(judged.verdict)
    reference = sample.reference if sample else ""
    cells = [
        *(Link(str(result), result.get_absolute_url()), reference, _summary(result)),
        Remarked(
            outcome_badge(result),
            [check.message for check in findings],
            "What would supply it",
            evidence_needed(checks),
        ),
        Remarked(verdict, remarks),
    ]
    standing = digest([reference, result.client_id, judged and [judged.version.pk, judged.verdict]])[:12]
    return bulk.Row(result, cells, {standing, *(f"{check.id} {check.status}" for check in findings)})


def _rows(chosen: QuerySet[Result]) -> list[bulk.Row]:
    results = list(chosen.select_related("sample").defer("inputs", "values").annotate(stored=VALUES_AS_TEXT))
    for result in results:
        result.determination = determination_without(result.stored, "steps")
    in_use = [result for result in results if result.status in Result.IN_USE]
    verdicts = Verdicts((result.sample for result in in_use if result.sample), loaded=in_use)
    return [_row(result, verdicts) for result in results]


def _fail(count: int) -> str:
    return f"{count} of these {'fails' if count == 1 else 'fail'} a check"


def to_submit(chosen: QuerySet[Result]) -> bulk.Review:
    rows = _rows(chosen)
    failing = [str(row.record) for row in rows if row.record.outcome == Status.FAIL]
    names = "; ".join(failing[:NAMED]) + ("; and more, marked below" if len(failing) > NAMED else "")
    return bulk.Review(_COLUMNS, rows, [Text(f"{_fail(len(failing))}: {names}.", "bad")] if failing else [])


def to_approve(chosen: QuerySet[Result]) -> bulk.Review:
    alone = "It fails a check, which is never overridden in bulk. Open it."
    rows = [replace(row, barred=alone) if row.record.outcome == Status.FAIL else row for row in _rows(chosen)]
    return bulk.Review(_COLUMNS, rows)


def report_submitted(done: str, results: Sequence[Result], refused: Mapping[Result, str]) -> Outcome:
    """Names those that went to the supervisor with a failed check."""
    outcome = bulk.report(done, results, refused)
    found = Result.objects.filter(pk__in=outcome.data[done], outcome=Status.FAIL).select_related("sample")
    failing = list(found.defer("inputs").order_by("pk"))
    blocks: list[Block] = list(outcome.blocks)
    if failing:
        rows = [(each, " ".join(c.message for c in each.checks if c.status == Status.FAIL)) for each in failing]
        note = Text(
            f"{_fail(len(failing))}, so the approval queue will not take {'it' if len(failing) == 1 else 'them'}.",
            "warn",
        )
        blocks = [Text(outcome.message, "good"), note, Table(("Submitted", "Failed checks"), rows), *blocks[1:]]
    return replace(outcome, data={**outcome.data, "failing": [result.pk for result in failing]}, blocks=blocks)
