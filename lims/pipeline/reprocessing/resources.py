"""The pages and API of reprocessing."""

from collections import Counter

from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Include, Table, Text
from lims.core.web.common import json_download
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Panel, Resource
from lims.core.web.site import site
from lims.pipeline.models import ReprocessedResult, Reprocessing
from lims.pipeline.reprocessing import services
from lims.pipeline.reprocessing.forms import RecalculateForm, ReprocessingForm
from lims.results.differences import in_words
from lims.results.recalculation import is_current, recalculate
from lims.results.resources import RESULTS

_Item = ReprocessedResult.Status


def _progress(batch: Reprocessing) -> tuple[int, int]:
    """How many results are through the present stage, and of how many."""
    counts = Counter(batch.items.values_list("status", flat=True))
    if batch.applied_by_id:
        return counts[_Item.DONE], counts[_Item.DONE] + counts[_Item.CHANGES]
    return counts.total() - counts[_Item.WAITING], counts.total()


def _summary(batch: Reprocessing, _: User) -> list[Block]:
    done, total = _progress(batch)
    if batch.is_busy:
        return [Include("pipeline/progress.html", {"done": done, "total": total, "status": batch.status})]
    if batch.status != Reprocessing.Status.PREVIEWED:
        made = f"Results with a new version: {done if batch.applied_by_id else 0}."
        return [Text(batch.error, "bad"), Text(made)]
    changing = batch.items.filter(status=_Item.CHANGES)
    blocks: list[Block] = [Text(f"Nothing has changed yet. {changing.count()} of {total} would get a new version.")]
    if manual := changing.filter(is_manual=True).count():
        fate = "replaced by automatic ones" if batch.replace_manual else "kept"
        blocks.append(Text(f"Results with manual integrations, which will be {fate}: {manual}.", "warn"))
    return blocks


def _results(batch: Reprocessing, _: User) -> list[Block]:
    bulky = [f"{name}__{field}" for name in ("result", "replacement") for field in ("inputs", "values", "lab_checks")]
    subjects = [f"{name}__{field}" for name in ("result", "replacement") for field in ("sample", "material")]
    items = batch.items.exclude(status=_Item.WAITING).select_related(*subjects).defer(*bulky).order_by("pk")
    manual = Badge("Replaced", "warn") if batch.replace_manual else Badge("Kept")
    rows = [
        (
            item.replacement or item.result,
            Badge.of(item.status),
            manual if item.is_manual else "",
            item.obstacle or in_words(item.differences),
        )
        for item in items
    ]
    return [Table(("Result", "Status", "Manual integration", "What changes"), rows)] if rows else []


def _items(batch: Reprocessing) -> dict[str, object]:
    done, total = _progress(batch)
    items = batch.items.order_by("pk").values("result", "replacement", "status", "is_manual", "differences", "obstacle")
    return {"done": done, "total": total, "results": list(items)}


site.register(
    Resource(
        "reprocessing",
        Reprocessing,
        related=["setup__instrument", "created_by"],
        columns=[Column("Batch", str), "since", "until", "status", "created_by", "created_at"],
        facts=["method_version", "since", "until", "with_approved", "replace_manual", "purpose", "applied_by"],
        api=["status", "error", *Reprocessing.FROZEN, "purpose", "created_at"],
        filters=["status", "setup"],
        busy=lambda batch: batch.is_busy,
        empty="When a method's settings have changed, reprocess its results here. You see what changes first.",
        actions=[
            Action("new", "Preview a batch", services.preview, ReprocessingForm, on_list=True, primary=True),
            Action(
                "apply",
                "Apply",
                services.start,
                ReasonForm,
                when=lambda batch: batch.status == batch.Status.PREVIEWED,
                help="The present versions stay on record. The new ones are drafts.",
                makes_author=True,
                intro=_summary,
                primary=True,
            ),
            Action(
                "cancel",
                "Cancel the batch",
                services.cancel,
                when=lambda batch: batch.is_busy or batch.status == batch.Status.PREVIEWED,
            ),
        ],
        panels=[Panel("", _summary, order=10), Panel("Results", _results, order=20)],
        downloads=[json_download("results", _items)],
    )
)


RESULTS.add(
    Action(
        "recalculate",
        "Recalculate",
        recalculate,
        RecalculateForm,
        when=lambda result: result.method_version_id is not None and is_current(result),
        help="Makes the next version, under the settings now in force.",
        makes_author=True,
        locks=False,
    ),
)
