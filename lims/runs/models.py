from collections.abc import Sequence
from datetime import datetime
from functools import cached_property
from typing import Any

import msgspec
from django.db import models

from analysis.methods.gc import GcInjection
from instruments.injection import Injection as Recording
from lims.core import files
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.core.models import StoredFile
from lims.core.planner import newest_first
from lims.equipment.models import Instrument
from lims.methods.models import MethodVersion, Setup
from lims.runs import recordings
from lims.runs.times import REPLACED, InjectionTime, TimeSource, read_clock
from lims.samples.models import Sample
from lims.standards.models import Standard

RECORDER_FORMAT = "recorder table"


class Run(Record):
    """One uploaded file or folder. `sample` or `material` is what the uploader said that it holds.

    `question` is what a failed run needs a person to settle: a table's `columns`, or one of its `signals`.
    """

    FROZEN = ("file", "name")
    HASHED = ("question",)
    WATCHED = ()  # Being worked on leaves no entry in the trail.

    class Status(models.TextChoices):
        QUEUED = "queued"
        PROCESSING = "processing"
        DONE = "done"
        FAILED = "failed"

    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+", verbose_name="SHA-256")
    name = models.CharField("file", max_length=255)
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="runs", db_index=False)
    sample = models.ForeignKey(Sample, models.PROTECT, null=True, related_name="runs")
    material = models.ForeignKey(Standard, models.PROTECT, null=True, related_name="runs", db_index=False)
    supersedes = models.ForeignKey("self", models.PROTECT, null=True, related_name="successors")
    grown_from = models.CharField(max_length=64, blank=True, default="")  # The hash of a run that may not be in yet.
    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED)
    error = models.TextField(blank=True)
    format = models.CharField(max_length=100, blank=True)
    assumptions = DocumentField(default=list)
    already_stored = DocumentField(default=list)  # The ids of earlier runs' injections that it holds again.
    unread = DocumentField(default=list)  # What is wrong with the first few runs of an archive that were left out.
    question = DocumentField(default=dict)
    signal = models.CharField("chosen signal", max_length=255, blank=True)

    class Meta:
        indexes = [*newest_first("status", "instrument", "material"), models.Index(fields=["grown_from"])]

    def __str__(self) -> str:
        return self.name

    def trail_parent(self) -> str:
        return f"sample:{self.sample_id}" if self.sample_id else ""

    def read_clock(self, moments: Sequence[datetime | None]) -> list[InjectionTime]:
        """All the times in its file."""
        return read_clock(moments, self.instrument.zone, self.created_at)

    def forerunners(self) -> list["Run"]:
        """The earlier forms of a file that has grown, the latest first."""
        found, run = [], self.supersedes
        while run:
            found.append(run)
            run = run.supersedes
        return found

    @property
    def is_busy(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.PROCESSING)


class Injection(Record):
    """It belongs to one sample or one material, or waits in the inbox. `data` holds its signals as they were read.

    `injected_at` is the time that counts, `file_time` the file's own, and `time_source` says why they may differ.
    """

    FROZEN = ("run", "position", "data", "file_time", "first_form", "fingerprint")
    WATCHED = ("status", "injected_at", "time_source")
    FILLED_LATER = ("file_time", "time_source", "fingerprint")

    class Status(models.TextChoices):
        UNASSIGNED = "unassigned"
        ASSIGNED = "assigned"
        EXCLUDED = "excluded"
        SUPERSEDED = "superseded"

    run = models.ForeignKey(Run, models.PROTECT, related_name="injections", db_index=False)
    position = models.PositiveIntegerField()
    # The injection as it first came, if this is a fuller form that has taken its place.
    first_form = models.ForeignKey("self", models.PROTECT, null=True, related_name="later_forms")
    fingerprint = models.CharField(max_length=32, default="", db_index=True)
    label = models.CharField("injection", max_length=255)
    name = models.CharField("name in the file", max_length=255, blank=True)
    injected_at = models.DateTimeField("injected")
    time_is_known = models.BooleanField(default=True)  # Otherwise it is that of the upload.
    file_time = models.DateTimeField("time in the file", null=True)
    time_source = models.CharField(max_length=15, default=TimeSource.FILE.value)
    time_correction = models.TextField(blank=True)  # By whom, and why.
    data = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", db_index=False)
    status = models.CharField(max_length=12, choices=Status, default=Status.UNASSIGNED)
    sample = models.ForeignKey(Sample, models.PROTECT, null=True, related_name="injections")
    material = models.ForeignKey(Standard, models.PROTECT, null=True, related_name="injections", db_index=False)
    # The sample that its name points to, while that has not been received.
    awaited = models.ForeignKey(Sample, models.PROTECT, null=True, related_name="early_injections")
    assigned_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)  # Why it is excluded, or still unassigned.
    has_trace = models.BooleanField(default=True)
    signal = models.CharField("chosen signal", max_length=255, blank=True)  # In place of the method's.

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["run", "position"], name="injection_position"),
            models.CheckConstraint(condition=models.Q(sample=None) | models.Q(material=None), name="one_subject"),
        ]
        indexes = [*newest_first("status", "material"), models.Index(fields=["file_time"])]

    def __str__(self) -> str:
        return self.label

    def trail_parent(self) -> str:
        return f"sample:{self.sample_id}" if self.sample_id else f"run:{self.run_id}"

    @property
    def subject(self) -> Sample | Standard | None:
        return self.sample or self.material

    @property
    def evidence_key(self) -> str:
        """The same for all its forms."""
        return f"injection:{self.first_form_id or self.pk}"

    @property
    def time(self) -> InjectionTime:
        source = TimeSource(self.time_source)
        return InjectionTime(
            self.injected_at, self.run.created_at, source, self.file_time, self.time_correction, self.label
        )

    @property
    def time_note(self) -> str:
        return self.time.note

    @staticmethod
    def fields_for(time: InjectionTime) -> dict[str, Any]:
        """Those that hold a time, but for the file's own."""
        return {
            "injected_at": time.at,
            "time_is_known": time.source not in REPLACED,
            "time_source": time.source.value,
            "time_correction": time.correction,
        }

    @cached_property
    def recording(self) -> Recording:
        return recordings.decode(files.load(self.data_id))


class Integration(Record):
    """An injection's named peaks under one method. A change is the next version, and the automatic one stays.

    `edits` are those that made it from the version before.
    """

    APPEND_ONLY = True
    HASHED = ("values",)

    injection = models.ForeignKey(Injection, models.PROTECT, related_name="integrations", db_index=False)
    setup = models.ForeignKey(Setup, models.PROTECT, related_name="+", db_index=False, verbose_name="method")
    method_version = models.ForeignKey(MethodVersion, models.PROTECT, related_name="+", db_index=False)
    number = models.PositiveIntegerField("version")
    is_manual = models.BooleanField("changed by hand", default=False)
    reason = models.TextField(blank=True)
    values = DocumentField()
    edits = DocumentField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["injection", "setup", "number"], name="integration_version")]

    def __str__(self) -> str:
        return f"{self.injection}, integration {self.number}"

    def trail_parent(self) -> str:
        return self.injection.trail_parent()

    @cached_property
    def peaks(self) -> GcInjection:
        return msgspec.convert(self.values, GcInjection)

    @property
    def is_latest(self) -> bool:
        return not self.injection.integrations.filter(setup=self.setup_id, number__gt=self.number).exists()

    @property
    def is_editable(self) -> bool:
        injection = self.injection
        is_open = injection.sample is None or injection.sample.is_open
        return injection.status == Injection.Status.ASSIGNED and is_open and self.is_latest

    @cached_property
    def automatic(self) -> "Integration | None":
        """For one that was changed by hand, the last version before it that was not."""
        earlier = self.injection.integrations.filter(setup=self.setup_id, number__lt=self.number, is_manual=False)
        return earlier.order_by("number").last() if self.is_manual else None
