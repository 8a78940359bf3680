"""Items: the equipment and the consumables that a test uses. Their logs say whether they were fit at any time."""

from datetime import date, datetime

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils import timezone

from lims.core.base import Record
from lims.core.documents.cells import cell_text
from lims.core.models import Lab, StoredFile
from lims.equipment.models.instruments import Instrument

_MONTHS = [MinValueValidator(1), MaxValueValidator(240)]


def day_of(moment: datetime) -> date:
    """In the lab, wherever the reader is."""
    return timezone.localdate(moment, Lab.get().zone)


class _Item(Record):
    CODES = ("code",)

    code = models.CharField(max_length=40, unique=True, help_text="Short, as on its label. Results name it by this.")
    kind = models.CharField(max_length=100, help_text="A test asks for what it needs by kind.")
    name = models.CharField("description", max_length=200, blank=True)

    faults: "models.Manager[Fault]"
    installations: "models.Manager[Installation]"

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.code

    def why_unusable(self, at: datetime) -> str:
        """Why a test that used it at this time cannot be relied on, as a sentence. Empty if it can."""
        fault = self.fault_at(at)
        return fault.notice if fault else self.why_lapsed(at)

    def fault_at(self, at: datetime) -> "Fault | None":
        return next((fault for fault in self.faults.all() if fault.covers(at)), None)

    def why_lapsed(self, at: datetime) -> str:
        """As `why_unusable`, leaving its faults aside."""
        raise NotImplementedError


class Equipment(_Item):
    """A gauge, a bath, a balance. `condition` and the due dates repeat what its log now says, for lists."""

    WATCHED = ("needs_calibration", "first_maintenance_due", "retired_at")

    class Condition(models.TextChoices):
        IN_SERVICE = "in_service"
        UNCALIBRATED = "uncalibrated"
        OUT_OF_SERVICE = "out_of_service"
        OUT_OF_TOLERANCE = "out_of_tolerance"

    maker = models.CharField(max_length=100, blank=True)
    model = models.CharField(max_length=100, blank=True)
    serial = models.CharField("serial number", max_length=100, blank=True)
    location = models.CharField(max_length=100, blank=True)
    needs_calibration = models.BooleanField("must be calibrated", default=True)
    calibration_months = models.PositiveSmallIntegerField(
        "months between calibrations", null=True, blank=True, validators=_MONTHS
    )
    maintenance_months = models.PositiveSmallIntegerField(
        "months between maintenance", null=True, blank=True, validators=_MONTHS
    )
    first_maintenance_due = models.DateField(null=True, blank=True, help_text="It counts until maintenance is logged.")
    retired_at = models.DateTimeField("retired", null=True, editable=False)
    condition = models.CharField(max_length=20, choices=Condition, default=Condition.IN_SERVICE, editable=False)
    calibration_due = models.DateField(null=True, editable=False)
    maintenance_due = models.DateField(null=True, editable=False)

    class Meta:
        verbose_name = verbose_name_plural = "equipment"

    @property
    def status(self) -> str:
        if self.retired_at:
            return "retired"
        today = day_of(timezone.now())
        is_overdue = any(due and due < today for due in (self.calibration_due, self.maintenance_due))
        return "overdue" if is_overdue and self.condition == self.Condition.IN_SERVICE else self.condition

    def log(self, *kinds: str, until: datetime | None = None) -> list["EquipmentEntry"]:
        """Its entries of these kinds that stand, oldest first."""
        standing = (entry for entry in self.entries.all() if entry.kind in kinds and not entry.withdrawn_because)
        found = [entry for entry in standing if until is None or entry.at <= until]
        return sorted(found, key=lambda entry: (entry.at, entry.pk))

    def calibration_at(self, at: datetime | None) -> "EquipmentEntry | None":
        """The last one by then, unless work since has undone it. Here and below, no time means after every entry."""
        entries = self.log(*EquipmentEntry.Kind, until=at)
        deciding = [each for each in entries if each.kind == each.Kind.CALIBRATION or each.needs_recalibration]
        return deciding[-1] if deciding and not deciding[-1].needs_recalibration else None

    def maintenance_due_at(self, at: datetime | None) -> date | None:
        done = self.log(EquipmentEntry.Kind.MAINTENANCE, until=at)
        return done[-1].next_due if done else self.first_maintenance_due

    def stoppage_at(self, at: datetime | None) -> "EquipmentEntry | None":
        """The entry by which it was then out of service."""
        changes = self.log(EquipmentEntry.Kind.TAKEN_OUT, EquipmentEntry.Kind.PUT_BACK, until=at)
        return changes[-1] if changes and changes[-1].kind == EquipmentEntry.Kind.TAKEN_OUT else None

    def why_lapsed(self, at: datetime) -> str:
        if self.retired_at and self.retired_at < at:
            return f"{self} was retired on {cell_text(self.retired_at)}."
        if stoppage := self.stoppage_at(at):
            return f"{self} was out of service from {cell_text(stoppage.at)}: {stoppage.notes.rstrip('.')}."
        if self.needs_calibration:
            calibration = self.calibration_at(at)
            if calibration is None:
                is_undone = bool(self.log(EquipmentEntry.Kind.CALIBRATION, until=at))
                return f"{self} had not been calibrated{' since the work on it' if is_undone else ''}."
            if not (calibration.vouches or self.fault_at(at)):
                return f"The last calibration of {self} left it out of tolerance, or gave no date for the next."
            if calibration.next_due and calibration.next_due < day_of(at):
                return f"{self} was overdue for calibration, which was due on {cell_text(calibration.next_due)}."
        if (due := self.maintenance_due_at(at)) and due < day_of(at):
            return f"{self} was overdue for maintenance, which was due on {cell_text(due)}."
        return ""


class Consumable(_Item):
    """One lot or cylinder of a carrier gas, a reagent or a test paper."""

    WATCHED = ("expires_on", "spent_at", "file")

    supplier = models.CharField(max_length=200, blank=True)
    lot = models.CharField("lot or batch", max_length=100, blank=True)
    expires_on = models.DateField("expires", null=True, blank=True, help_text="The last day on which it may be used.")
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, editable=False, related_name="+", db_index=False)
    file_name = models.CharField(max_length=255, blank=True, editable=False)
    spent_at = models.DateTimeField("used up", null=True, editable=False)

    @property
    def status(self) -> str:
        now = timezone.now()
        if self.fault_at(now):
            return "recalled"
        if self.spent_at:
            return "spent"
        return "expired" if self.expires_on and self.expires_on < day_of(now) else "valid"

    def why_lapsed(self, at: datetime) -> str:
        if self.expires_on and self.expires_on < day_of(at):
            return f"{self} expired on {cell_text(self.expires_on)}."
        if self.spent_at and self.spent_at < at:
            return f"{self} was used up on {cell_text(self.spent_at)}."
        return ""


Item = Equipment | Consumable


class EquipmentEntry(Record):
    """A line in a piece of equipment's log. One that was made by mistake is withdrawn, and then counts for nothing."""

    FROZEN = (
        *("equipment", "kind", "at", "next_due", "finding", "needs_recalibration"),
        *("done_by", "reference", "notes"),
    )
    WATCHED = ("withdrawn_because", "file")

    class Kind(models.TextChoices):
        CALIBRATION = "calibration"
        MAINTENANCE = "maintenance"
        REPAIR = "repair"
        TAKEN_OUT = "taken_out", "Taken out of service"
        PUT_BACK = "put_back", "Put back in service"

    class Finding(models.TextChoices):
        IN_TOLERANCE = "in_tolerance", "In tolerance"
        ADJUSTED = "adjusted", "Out of tolerance, and put right"
        OUT_OF_TOLERANCE = "out_of_tolerance", "Out of tolerance, and left so"

    equipment = models.ForeignKey(Equipment, models.PROTECT, related_name="entries")
    kind = models.CharField("what", max_length=12, choices=Kind)
    at = models.DateTimeField("when")
    next_due = models.DateField(null=True, blank=True)
    finding = models.CharField("found", max_length=20, choices=Finding, blank=True)
    needs_recalibration = models.BooleanField("needs a new calibration", default=False)
    done_by = models.CharField(max_length=200, blank=True)
    reference = models.CharField("certificate's number", max_length=100, blank=True)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, editable=False, related_name="+", db_index=False)
    file_name = models.CharField(max_length=255, blank=True, editable=False)
    notes = models.TextField(blank=True)
    withdrawn_because = models.TextField(blank=True, editable=False)

    class Meta:
        verbose_name = "equipment log entry"
        verbose_name_plural = "equipment log"

    def __str__(self) -> str:
        return f"{self.equipment}: {self.get_kind_display().lower()}"

    def trail_parent(self) -> str:
        return f"equipment:{self.equipment_id}"

    @property
    def vouches(self) -> bool:
        """Whether it is a calibration that lets the equipment be used, until its `next_due`."""
        return self.finding in (self.Finding.IN_TOLERANCE, self.Finding.ADJUSTED) and self.next_due is not None


def of_one_item(name: str) -> models.CheckConstraint:
    either = Q(equipment=None, consumable__isnull=False) | Q(consumable=None, equipment__isnull=False)
    return models.CheckConstraint(condition=either, name=name)


class _AboutAnItem(Record):
    equipment = models.ForeignKey(Equipment, models.PROTECT, null=True, related_name="%(class)ss")
    consumable = models.ForeignKey(Consumable, models.PROTECT, null=True, related_name="%(class)ss")
    withdrawn_because = models.TextField(blank=True, editable=False)

    class Meta:
        abstract = True

    @property
    def item(self) -> Item:
        item = self.equipment or self.consumable
        assert item is not None
        return item

    def trail_parent(self) -> str:
        return self.item.key


class Fault(_AboutAnItem):
    """Equipment found out of tolerance, or a lot recalled. It covers the tests from `unsound_from` to `sound_from`.

    Where either is empty, the period has no limit. Both follow the equipment's calibrations, unless `is_start_stated`.
    """

    FROZEN = ("equipment", "consumable", "calibration", "found_at", "is_start_stated", "reason")
    SIGNED = ("equipment", "consumable", "found_at", "reason")
    WATCHED = ("unsound_from", "sound_from", "withdrawn_because")

    calibration = models.OneToOneField(
        EquipmentEntry, models.PROTECT, null=True, related_name="fault", verbose_name="found by"
    )
    found_at = models.DateTimeField("found")
    reason = models.TextField()
    is_start_stated = models.BooleanField(default=False)
    unsound_from = models.DateTimeField("in doubt from", null=True)
    sound_from = models.DateTimeField("put right", null=True)

    class Meta:
        constraints = [of_one_item("fault_of_one_item")]

    def __str__(self) -> str:
        return f"{self.item} {'out of tolerance' if self.equipment_id else 'recalled'}"

    @property
    def notice(self) -> str:
        what = "was found out of tolerance" if self.equipment_id else "has been recalled"
        return f"{self.item} {what}: {self.reason.rstrip('.')}."

    def covers(self, at: datetime) -> bool:
        has_begun = self.unsound_from is None or self.unsound_from <= at
        return not self.withdrawn_because and has_begun and (self.sound_from is None or at < self.sound_from)


class Installation(_AboutAnItem):
    """An item in use on an instrument, as a carrier gas is on a GC. That instrument's results pin it."""

    FROZEN = ("equipment", "consumable", "instrument", "started_at")
    WATCHED = ("ended_at", "withdrawn_because")

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="installations")
    started_at = models.DateTimeField("from")
    ended_at = models.DateTimeField("until", null=True)

    class Meta:
        verbose_name = "use on an instrument"
        verbose_name_plural = "uses on instruments"
        constraints = [of_one_item("installation_of_one_item")]

    def __str__(self) -> str:
        return f"{self.item} on {self.instrument}"

    def covers(self, at: datetime) -> bool:
        return not self.withdrawn_because and self.started_at <= at and (self.ended_at is None or at < self.ended_at)
