from django.http import HttpRequest, JsonResponse
from django_filters import ChoiceFilter

from analysis.conformance import Verdict
from analysis.rounding import round_to
from lims.accounts.models import User
from lims.core.base import Record
from lims.core.documents.blocks import Badge, Block, Buttons, Folded, Link, Table, Text, checks_block, steps_block
from lims.core.roles import CLIENTS, EVERYONE, STAFF
from lims.core.web import history
from lims.core.web.common import PANEL_ROWS
from lims.core.web.listing import table_of, with_more
from lims.core.web.resource import Column, Download, Panel, Resource, Tab
from lims.core.web.site import site
from lims.equipment.resources import MAINTENANCE
from lims.equipment.selectors import pinned_items
from lims.methods import tables
from lims.methods.models import every_test, full_title, is_defined_by_the_lab, short_title
from lims.results import display, properties, verdict_display
from lims.results.api import ResultSerializer
from lims.results.checks import checks_now, with_doubts
from lims.results.differences import differences
from lims.results.inputs import whole_inputs
from lims.results.models import Doubt, Result
from lims.results.verdicts import verdict, verdict_with
from lims.samples.models import Sample, SampleTest
from lims.samples.resources import SAMPLE_FILTERS, SAMPLES
from lims.techniques import technique_of

_BY_TEST = ("method", ChoiceFilter("method", choices=lambda: list(every_test().items()), label="Test"))


def _notices(result: Result, _: User) -> list[Block]:
    newest = Result.objects.filter(series=result.series).order_by("version").values_list("version", flat=True).last()
    blocks: list[Block] = [Text(doubt.cause, "bad") for doubt in result.doubts.filter(status=Doubt.Status.OPEN)]
    if newest != result.version:
        blocks.append(Text(f"This is not the newest version: see version {newest} under Versions.", "warn"))
    return blocks


def _figures(result: Result, user: User) -> list[Block]:
    found = result.determination
    if not found.components:
        return [Text(check.message, "bad") for check in found.checks[:1]]
    unconfirmed, is_staff = properties.resting_on(found, tables.unconfirmed()), user.role in STAFF
    if not is_staff:
        found, unconfirmed = properties.released(found, unconfirmed), frozenset()
    total = found.unnormalised_total
    notes = [f"Unnormalised total: {round_to(total, 3)} %."] if total is not None and is_staff else []
    shown = display.tables(found, other_bases=is_staff, unconfirmed=unconfirmed)
    blocks = [block for table, note in shown for block in display.noted(table, note)]
    if unconfirmed:
        blocks += [Text(withheld_text(unconfirmed), "warn"), Buttons(verdict_display.table_links(unconfirmed))]
    if is_staff and result.test and (link := result.technique.entry_link(result.test, is_correction=True)):
        blocks.append(Buttons([link]))
    return [*blocks, Text(" ".join([*notes, *found.notes]), small=True)]


def withheld_text(unconfirmed: frozenset[str]) -> str:
    return f"The certificate withholds the figures that rest on an unconfirmed table: {tables.titles(unconfirmed)}."


def _verdict_data(result: Result, _: HttpRequest) -> JsonResponse:
    return JsonResponse(verdict_display.as_data(verdict_with(result)))


def _verdict_so_far(sample: Sample, _: User) -> list[Block]:
    """Before any result there is nothing to judge, and so nothing to warn of."""
    found = verdict(sample)
    is_untested = found and found.verdict == Verdict.NOT_ASSESSED and not sample.results.exists()
    return [] if is_untested else verdict_display.blocks(found)


def _versions(result: Result, user: User) -> list[Block]:
    if result.version == 1 and result.is_pending:
        return []
    others = list(Result.objects.filter(series=result.series).defer("inputs").order_by("-version")[:20])
    rows = [(Link(f"Version {r.version}", r.get_absolute_url()), Badge.of(r.status), r.reason) for r in others]
    before = next((other for other in others if other.version < result.version), None)
    changes = differences(before.determination, result.determination) if before else []
    folded = [Folded(f"Differences from version {before.version}", changes)] if before else []
    return [Table(("Version", "Status", "Reason"), rows), *folded] if len(others) > 1 else []


def _outcome(result: Result) -> Badge:
    """The count has a column of its own, as exports keep this one's words."""
    return Badge(Badge.of(result.outcome).text, display.outcome_badge(result).tone)


def _calculation(result: Result, _: HttpRequest) -> JsonResponse:
    parts = {"software": result.software, "pins": result.pins, "inputs": whole_inputs(result), "values": result.values}
    settings = result.method_version.values if result.method_version else None
    return JsonResponse({"settings": settings, **parts})


RESULTS = site.register(
    Resource(
        "results",
        Result,
        roles=EVERYONE,
        related=["sample", "material", "instrument"],
        deferred=["inputs", "values", "pins", "lab_checks"],
        narrow=lambda rows, _: with_doubts(rows),
        columns=[
            Column("Result", str),
            Column("Reference", lambda result: result.sample.reference if result.sample else ""),
            "instrument",
            Column("Status", lambda result: Badge.of(result.status), roles=STAFF),
            Column(
                "Status", lambda result: Badge.of("in doubt" if result.has_open_doubt else result.status), roles=CLIENTS
            ),
            Column("Checks", _outcome, roles=STAFF),
            Column("Lacking evidence", lambda result: result.checks_lacking_evidence, roles=STAFF),
            "injected_at",
        ],
        facts=[
            "sample",
            Column("Reference", lambda result: result.sample and result.sample.reference),
            "material",
            Column("Tested", lambda result: result.injected_at),
            Column("Settings", lambda result: result.method_version, roles=STAFF),
            Column("Calibration", lambda result: result.calibration, roles=STAFF),
            Column("Used", lambda result: pinned_items(result.pins), roles=STAFF),
            Column("Rests on", lambda result: list(result.sources.defer("inputs", "values")), roles=STAFF),
            Column("Reason", lambda result: result.reason, roles=STAFF),
            "software",
        ],
        api=ResultSerializer,
        filters=[
            *("sample", *SAMPLE_FILTERS, "material", "instrument", "calibration", _BY_TEST, "status"),
            *("injected_at", "created_at"),
        ],
        tabs=[
            Tab("draft", "To submit", lambda rows: rows.filter(status=Result.Status.DRAFT)),
            Tab("submitted", "To approve", lambda rows: rows.filter(status=Result.Status.SUBMITTED)),
        ],
        empty="A result appears when a sample's run has been read.",
        panels=[
            Panel("", _notices, order=0),
            Panel("Verdict", lambda result, _: verdict_display.blocks(verdict_with(result)), order=18),
            Panel("Result", _figures, order=20, roles=EVERYONE),
            Panel("Checks", lambda result, _: checks_block(checks_now(result)), order=30),
            Panel("Calculation", lambda result, _: steps_block(result.determination.steps), order=60),
            Panel("Signatures", history.signatures, order=70, side=True),
            Panel("Versions", _versions, order=80, side=True),
        ],
        panels_of=lambda result: result.technique.show(),
        downloads=[
            Download("calculation", "", _calculation, "application/json"),
            Download("verdict", "", _verdict_data, "application/json"),
        ],
    )
)

DOUBTS = site.register(
    Resource(
        "doubts",
        Doubt,
        title="Results in doubt",
        related=["result__sample", "result__material"],
        deferred=["result__inputs", "result__values"],
        columns=["created_at", "result", "cause", "status"],
        facts=["result", "cause", "created_at", "resolution"],
        api=["result", "source", "cause", "status", "resolution", "created_at"],
        filters=["result", "status", "source"],
        empty="No result is in doubt.",
    )
)


def _tests(sample: Sample, user: User) -> list[Block]:
    if user.role not in STAFF:
        approved = table_of(RESULTS, RESULTS.rows(user).filter(sample=sample), user)
        return [approved] if approved.rows else []
    newest = {result.test_id: result for result in sample.results.defer(*RESULTS.deferred).order_by("version")}
    rows = []
    for test in sample.tests.order_by("pk"):
        result = newest.get(test.pk)
        review = result and Link(f"Review version {result.version}", result.get_absolute_url())
        if test.status == SampleTest.Status.PENDING:
            review = technique_of(test.method).entry_link(test, is_correction=False) or review
        rows.append(
            (
                full_title(test.method) if is_defined_by_the_lab(test.method) else short_title(test.method),
                Badge.of(test.status),
                review,
                result and display.outcome_badge(result),
            )
        )
    return [Table(("Test", "Status", "Result", "Checks"), rows)]


SAMPLES.add(
    Panel("Tests", _tests, order=10, roles=EVERYONE),
    Panel("Verdict", _verdict_so_far, order=15),
)


def _put_in_doubt(source: Record, user: User) -> list[Block]:
    table = table_of(DOUBTS, DOUBTS.rows(user).filter(source=source.key), user, without=["cause"], limit=PANEL_ROWS)
    return with_more(table, PANEL_ROWS, f"{DOUBTS.url()}?source={source.key}") if table.rows else []


PUT_IN_DOUBT = Panel("Results that it put in doubt", _put_in_doubt)
MAINTENANCE.add(PUT_IN_DOUBT)
