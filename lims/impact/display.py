"""A recall's state and its results, as blocks."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet

from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Buttons, Facts, Link, Table, Text
from lims.equipment.items.display import fault_start
from lims.evaluations.selectors import reports_in_doubt
from lims.impact.models import AffectedResult, Recall
from lims.reports.models import Certificate
from lims.results.differences import in_words
from lims.results.models import Doubt

VERDICT_CHANGES = ~Q(verdict_after="") & ~Q(verdict_after=F("verdict_before"))
_CHANGES_IN_A_ROW = 3


def counts(recall: Recall) -> dict[str, int]:
    is_open = Q(doubt__status=Doubt.Status.OPEN)
    waiting = is_open & Q(replacement=None)
    found = recall.affected.aggregate(
        results=Count("pk"),
        in_doubt=Count("pk", filter=is_open),
        ready=Count("pk", filter=waiting & Q(differences__isnull=False)),
        blocked=Count("pk", filter=waiting & ~Q(obstacle="")),
        awaiting_approval=Count("pk", filter=is_open & Q(replacement__isnull=False)),
        verdicts_changed=Count("pk", filter=VERDICT_CHANGES),
    )
    certificates = Certificate.objects.filter(results__in=recall.affected.values("result"))
    return {**found, "certificates": certificates.values("pk").distinct().count()}


def _fault_facts(recall: Recall) -> list[tuple[str, Any]]:
    if (fault := recall.fault) is None:
        return []
    period = [("Tests from", fault_start(fault)), ("Until it was put right", fault.sound_from)]
    return [("Item", fault.item), ("Fault", fault), *period, ("Withdrawn because", fault.withdrawn_because)]


def links(recalls: QuerySet[Recall]) -> list[Block]:
    found = [Link(f"See what it touched: {each}", each.get_absolute_url()) for each in recalls.order_by("-pk")[:5]]
    return [Buttons(found)] if found else []


def overview(recall: Recall, _: User) -> list[Block]:
    found = counts(recall)
    blocks: list[Block] = [Text(recall.cause, "bad" if recall.status == Recall.Status.OPEN else "quiet")]
    if recall.activity:
        blocks.append(Text(f"{recall.get_activity_display()}…", "busy"))
    elif recall.error:
        blocks.append(Text(f"{recall.error} Choose “Preview again” to go on.", "bad"))
    elif recall.status == Recall.Status.CLOSED:
        blocks.append(Text("Every doubt is settled." if found["results"] else "No result rests on it.", "good"))
    elif recall.injection_id and found["blocked"]:
        blocks.append(Text("Open the calibration and fit it again, or restore the injection.", "warn"))
    elif found["awaiting_approval"]:
        text = "The new versions are submitted and approved like any result. Approval amends each certificate."
        blocks.append(Text(text, "warn"))
    labels = {
        "in_doubt": "Still in doubt",
        "ready": "Ready to recalculate",
        "blocked": "Cannot be recalculated yet",
        "awaiting_approval": "Recalculated, awaiting approval",
        "verdicts_changed": "Verdicts that change",
    }
    rows = [
        ("Standard", recall.standard),
        ("Corrected certificate", recall.certificate),
        ("Calibration", recall.calibration),
        ("Injection", recall.injection),
        *_fault_facts(recall),
        ("Results", found["results"]),
        ("Certificates", found["certificates"]),
    ]
    return [*blocks, Facts([*rows, *((label, found[name]) for name, label in labels.items() if found[name])])]


def state(entry: AffectedResult) -> Badge:
    tones = {"in_doubt": "bad", "recalculated": "busy"}
    return Badge(Badge.of(entry.status).text, tones.get(entry.status, "good"))  # type: ignore[arg-type]


def changes(entry: AffectedResult) -> str:
    if entry.differences is None:
        return entry.obstacle if entry.status == "in_doubt" else ""
    return in_words(entry.differences, _CHANGES_IN_A_ROW) + (". It fails a check." if entry.failed_checks else "")


def verdict(entry: AffectedResult) -> Badge | str:
    if entry.verdict_after in ("", entry.verdict_before):
        return entry.verdict_before
    return Badge(f"{entry.verdict_before} → {entry.verdict_after}", "bad")


def verdicts(entries: Iterable[AffectedResult]) -> Table:
    rows = [
        (entry, sample and sample.reference, sample and sample.client, verdict(entry))
        for entry in entries
        for sample in [entry.result.sample]
    ]
    return Table(("Result", "Reference", "Client", "Verdict"), rows)


def preview(entry: AffectedResult, _: User) -> list[Block]:
    if entry.differences is None:
        return [Text(entry.obstacle, "warn")] if entry.status == "in_doubt" and entry.obstacle else []
    rows = [(row["label"], row["before"], row["after"], row["unit"]) for row in entry.differences]
    table = Table(("Quantity", "Before", "After", "Unit"), rows, "No reported figure changes.")
    return [Facts([("Verdict", verdict(entry))]), table, *(Text(message, "bad") for message in entry.failed_checks)]


def certificates(recall: Recall, limit: int) -> Table:
    found = Certificate.objects.filter(pk__in=recall.affected.values("result__certificates"))
    found = found.select_related("sample__client", "amendment").defer("content", "amendment__content")
    found = found.annotate(is_doubted=Exists(recall.in_doubt().filter(result__certificates=OuterRef("pk"))))

    def status(each: Any) -> Badge:
        return Badge.of("in doubt" if each.is_doubted and each.status == Certificate.Status.CURRENT else each.status)

    rows = [
        (each, each.sample, each.sample.client, status(each), getattr(each, "amendment", None))
        for each in found.order_by("-pk")[:limit]
    ]
    return Table(("Certificate", "Sample", "Client", "Status", "Amended by"), rows)


def evaluations(recall: Recall, _: User) -> list[Block]:
    doubted = set(reports_in_doubt().filter(evaluation__recalls=recall).values_list("evaluation", flat=True))
    rows = [
        (each, each.title, Badge.of("in doubt" if each.pk in doubted else each.status))
        for each in recall.evaluations.order_by("pk")
    ]
    note = "A signed report stays in doubt until its evaluation is reopened, and then signed again or voided."
    return [Table(("Evaluation", "Title", "Status"), rows), Text(note, small=True)] if rows else []
