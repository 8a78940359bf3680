from collections.abc import Iterable
from datetime import datetime

from django.db import models
from django.db.models import Q
from django.urls import reverse

from lims.calibrations.models import Calibration
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.core.planner import newest_first
from lims.equipment.models import Consumable, Equipment, Fault, Item
from lims.equipment.selectors import is_pinned, naming
from lims.evaluations.models import Evaluation
from lims.qc.selectors import vouched_for_by
from lims.results.models import Doubt, Result
from lims.runs.models import Injection
from lims.standards.models import Standard, StandardCertificate


def run_at(result: Result, standard: int) -> datetime:
    """When a standard that the result pins was last run for it."""
    pinned = result.pins.get("standards_run_at", {}).get(str(standard))
    return datetime.fromisoformat(pinned) if pinned else result.injected_at


class StandardUse(models.Model):
    """The index from a standard to the results that pin it. `run_at` is when it was last run for that result."""

    standard = models.ForeignKey(Standard, models.PROTECT, related_name="+", db_index=False)
    result = models.ForeignKey(Result, models.PROTECT, related_name="standard_uses", db_index=False)
    certificate = models.ForeignKey(StandardCertificate, models.PROTECT, null=True, related_name="+", db_index=False)
    run_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["standard", "result"], name="one_use_of_a_standard")]

    def __str__(self) -> str:
        return f"{self.standard} in {self.result}"


class ItemUse(models.Model):
    """The index from equipment or a consumable to the results that pin it."""

    equipment = models.ForeignKey(Equipment, models.PROTECT, null=True, related_name="+", db_index=False)
    consumable = models.ForeignKey(Consumable, models.PROTECT, null=True, related_name="+", db_index=False)
    result = models.ForeignKey(Result, models.PROTECT, related_name="item_uses")

    class Meta:
        indexes = newest_first("equipment", "consumable")

    def __str__(self) -> str:
        return f"{self.equipment or self.consumable} in {self.result}"

    def get_absolute_url(self) -> str:
        return reverse("itemuse-detail", args=[self.pk])


def using(item: Item) -> Q:
    """The results that pin it."""
    return Q(pk__in=ItemUse.objects.filter(**naming(item)).values("result"))


def _tested_between(start: datetime | None, end: datetime | None) -> Q:
    return (Q(injected_at__gte=start) if start else Q()) & (Q(injected_at__lt=end) if end else Q())


def _touched_by(fault: Fault) -> models.QuerySet[Result]:
    """Also the results that were made before the item was logged on their instrument, and so do not pin it."""
    used = using(fault.item)
    for each in fault.item.installations.filter(withdrawn_because=""):
        used |= Q(instrument=each.instrument_id) & _tested_between(each.started_at, each.ended_at)
    found = Result.objects.filter(used, _tested_between(fault.unsound_from, fault.sound_from))
    return found.none() if fault.withdrawn_because else found


def _is_touched_by(fault: Fault, result: Result) -> bool:
    at, installations = result.injected_at, fault.item.installations.filter(instrument=result.instrument_id)
    return fault.covers(at) and (is_pinned(fault.item, result.pins) or any(each.covers(at) for each in installations))


class Recall(Record):
    """What a recalled `standard` or its correcting `certificate` touched, or a `calibration` that was voided or lost
    an `injection`, or the `fault` of equipment or a consumable.

    It is the source of its results' doubts, and closes with the last of them, and of its evaluations' reports in
    doubt. `activity` is the work under way.
    """

    FROZEN = ("standard", "certificate", "calibration", "injection", "fault")
    SET_ONCE = ("evaluations",)

    class Status(models.TextChoices):
        OPEN = "open"
        CLOSED = "closed"

    class Activity(models.TextChoices):
        LISTING = "listing", "Finding what rests on it"
        PREVIEWING = "previewing", "Working out what would change"
        RECALCULATING = "recalculating", "Recalculating"
        CLEARING = "clearing", "Clearing its doubts, as the injection counts again"

    standard = models.ForeignKey(Standard, models.PROTECT, null=True, related_name="recalls")
    certificate = models.ForeignKey(
        StandardCertificate, models.PROTECT, null=True, related_name="+", verbose_name="corrected certificate"
    )
    calibration = models.ForeignKey(Calibration, models.PROTECT, null=True, related_name="recalls")
    injection = models.ForeignKey(Injection, models.PROTECT, null=True, related_name="+")
    fault = models.ForeignKey(Fault, models.PROTECT, null=True, related_name="recalls")
    evaluations = models.ManyToManyField(Evaluation, related_name="recalls")
    cause = models.TextField()
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN, db_index=True)
    activity = models.CharField(max_length=15, choices=Activity, blank=True)
    turn = models.PositiveIntegerField(default=0)  # Counts the activities begun. A job of an earlier one stops.
    error = models.TextField(blank=True)

    def __str__(self) -> str:
        if self.fault:
            return str(self.fault) if self.fault.equipment_id else f"Recall of {self.fault.item}"
        if self.calibration:
            what = "Injection lost from" if self.injection_id else "Voiding of"
            return f"{what} calibration {self.calibration.number} of {self.calibration.setup}"
        return f"Correction of {self.standard}" if self.certificate_id else f"Recall of {self.standard}"

    @property
    def subject(self) -> Record | None:
        return self.fault.item if self.fault else self.standard or self.calibration

    def trail_parent(self) -> str:
        if self.fault:
            return self.fault.item.key
        return f"calibration:{self.calibration_id}" if self.calibration_id else f"standard:{self.standard_id}"

    def resting(self) -> models.QuerySet[Result]:
        """Every version of every result that rests on it directly, or that its QC points vouched for."""
        if self.fault:
            return _touched_by(self.fault)
        if self.standard is None:
            return Result.objects.filter(calibration=self.calibration_id)
        uses = models.Q(standard_uses__standard=self.standard)
        if self.certificate:
            uses &= models.Q(standard_uses__certificate__in=self.certificate.corrects())
        elif self.standard.unsound_from:
            uses &= models.Q(standard_uses__run_at__gte=self.standard.unsound_from)
        if self.certificate is None and self.standard.charts.exists():
            return Result.objects.filter(
                Q(pk__in=Result.objects.filter(uses).values("pk")) | vouched_for_by(self.standard)
            )
        return Result.objects.filter(uses)

    def touches(self, result: Result, sources: Iterable[Result]) -> bool:
        """As `resting` says, of it or of a result that it is calculated from, at any remove. It may be unsaved."""
        return self._is_pinned_by(result) or any(self.touches(source, source.sources.all()) for source in sources)

    def _is_pinned_by(self, result: Result) -> bool:
        if self.fault:
            return _is_touched_by(self.fault, result)
        if self.standard is None:
            return result.calibration_id == self.calibration_id
        pins = result.pins
        if self.standard_id not in pins.get("standards", ()):
            return False
        if self.certificate:
            return any(corrected.pk in pins.get("certificates", ()) for corrected in self.certificate.corrects())
        return self.standard.unsound_from is None or run_at(result, self.standard.pk) >= self.standard.unsound_from

    def in_doubt(self) -> models.QuerySet["AffectedResult"]:
        return self.affected.filter(doubt__status=Doubt.Status.OPEN)

    def to_recalculate(self) -> models.QuerySet["AffectedResult"]:
        return self.in_doubt().filter(replacement=None)


class AffectedResult(models.Model):
    """A result in a recall, and the preview of its recalculation. The records are its doubt and its replacement.

    `differences` is None until it is previewed, and while an `obstacle` stands in the way.
    """

    recall = models.ForeignKey(Recall, models.PROTECT, related_name="affected", db_index=False)
    result = models.ForeignKey(Result, models.PROTECT, related_name="+")
    doubt = models.OneToOneField(Doubt, models.PROTECT, related_name="+")
    replacement = models.ForeignKey(Result, models.PROTECT, null=True, related_name="+", db_index=False)
    obstacle = models.TextField(blank=True)
    differences = DocumentField(null=True)
    failed_checks = DocumentField(default=list)
    verdict_before = models.CharField(max_length=40, blank=True)
    verdict_after = models.CharField(max_length=40, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["recall", "result"], name="one_entry_per_result")]

    def __str__(self) -> str:
        return str(self.result)

    def get_absolute_url(self) -> str:
        return reverse("affectedresult-detail", args=[self.pk])

    @property
    def status(self) -> str:
        if self.doubt.status == Doubt.Status.CLEARED:
            return "replaced" if self.result.status == Result.Status.SUPERSEDED else "cleared"
        return "recalculated" if self.replacement_id else "in_doubt"
