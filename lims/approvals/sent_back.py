"""Work that was rejected or is to be done again: who is told, and where its reason shows."""

from django.db.models import Q, QuerySet

from lims.accounts.models import User
from lims.core import audit
from lims.core.documents.blocks import Block, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.models import AuditEvent
from lims.core.notifications import notify_users
from lims.core.roles import STAFF, Role
from lims.results.events import ResultEvent
from lims.results.models import Result
from lims.samples.events import SampleTestEvent
from lims.samples.models import Sample, SampleTest
from lims.techniques import technique_of

_SENT_BACK = (ResultEvent.REJECTED, SampleTestEvent.RETEST_ORDERED)


def tell_the_bench(result: Result, text: str, by: User) -> None:
    """Those who had a hand in it, or all analysts if none of them is left to tell."""
    staff = User.objects.filter(role__in=STAFF, is_active=True).exclude(pk=by.pk)
    notify_users(list(staff.filter(pk__in=result.authors) or staff.filter(role=Role.ANALYST)), text, result)


def tests_to_repeat() -> QuerySet[SampleTest]:
    """A certified sample keeps its status meanwhile, since its client reads that."""
    again = Q(retested_at__isnull=False) | Q(sample__status=Sample.Status.CERTIFIED)
    waiting = SampleTest.objects.filter(status__in=[SampleTest.Status.REJECTED, SampleTest.Status.PENDING])
    return waiting.filter(again | Q(status=SampleTest.Status.REJECTED))


def _last_decision(test: SampleTest) -> AuditEvent | None:
    keys = [test.key, *(result.key for result in Result.objects.filter(series=test.key).only("pk"))]
    return (
        AuditEvent.objects.filter(record__in=keys, action__in=[*_SENT_BACK, ResultEvent.APPROVED]).order_by("pk").last()
    )


def _in_words(event: AuditEvent) -> str:
    deed = (
        f"{event.label} was rejected"
        if event.action == ResultEvent.REJECTED
        else f"A retest of {event.label} was ordered"
    )
    return f"{deed} by {audit.actor_of(event)} at {cell_text(event.at)}: {event.reason}"


def _notices(test: SampleTest) -> list[Block]:
    """Until the test is approved again."""
    if test.status in (SampleTest.Status.APPROVED, SampleTest.Status.CANCELLED):
        return []
    event = _last_decision(test)
    if event is None or event.action not in _SENT_BACK:
        return []
    blocks: list[Block] = [Text(_in_words(event), "warn" if test.status in Result.PENDING else "bad")]
    if event.action == ResultEvent.REJECTED and set(technique_of(test.method).evidence_keys(test)) - set(
        test.discarded
    ):
        kept = "Its injections still count: a new run on that instrument is averaged with them. A retest starts afresh."
        blocks.append(Text(kept, "warn"))
    return blocks


def on_a_sample(sample: Sample, _: User) -> list[Block]:
    return [block for test in sample.tests.all() for block in _notices(test)]


def on_a_result(result: Result, _: User) -> list[Block]:
    if result.test_id is None or (result.version == 1 and result.is_pending):
        return []
    assert result.test is not None
    blocks = _notices(result.test)
    if result.status == Result.Status.REJECTED:
        event = AuditEvent.objects.get(record=result.key, action=ResultEvent.REJECTED)
        own = Text(_in_words(event), "bad")
        return blocks if any(getattr(block, "text", "") == own.text for block in blocks) else [own, *blocks]
    return blocks


def listed(limit: int) -> Table:
    rows = []
    for test in tests_to_repeat().select_related("sample").order_by("pk")[:limit]:
        event = _last_decision(test)
        why = event.reason if event and event.action in _SENT_BACK else "None of its injections counts any more."
        rows.append((test, test.sample.reference, why))
    return Table(("Test", "Reference", "Why"), rows)
