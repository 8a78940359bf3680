from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

import msgspec
from django.db import models

from analysis.methods.sulphur.sequence import Kind, Phase
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.equipment.models import Instrument
from lims.results.models import Result
from lims.runs.models import Run
from lims.sulphur.sheet import Content

PHASES = [(Phase.LIQUID.value, "Liquid"), (Phase.GAS.value, "Gas")]
UNREAD = models.Q(run__status__in=[Run.Status.QUEUED, Run.Status.PROCESSING])


class Sequence(Record):
    """Injections on one sulphur analyser, with one calibration. Its settings repeat those of its newest version.

    A running sequence takes the lines and traces that arrive from its analyser.
    """

    FROZEN = ("number", "instrument")
    SET_ONCE = ("results",)
    CODES = ("number",)

    class Status(models.TextChoices):
        RUNNING = "running"
        DONE = "done"
        VOID = "void"

    number = models.CharField(max_length=20, unique=True, editable=False)
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="sulphur_sequences", db_index=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.DONE)
    version = models.PositiveIntegerField(default=0, editable=False)
    injection = models.CharField(max_length=10, choices=PHASES)
    run_at = models.DateTimeField("run")
    calibration_from = models.ForeignKey("self", models.PROTECT, null=True, related_name="borrowers")
    results = models.ManyToManyField(Result, related_name="sulphur_sequences")

    class Meta:
        verbose_name = "sulphur sequence"
        indexes = [models.Index(fields=["instrument", "run_at"]), models.Index(fields=["status", "id"])]

    def __str__(self) -> str:
        return self.number

    @property
    def is_live(self) -> bool:
        return self.status != self.Status.VOID

    @property
    def is_busy(self) -> bool:
        """Whether a calculation or a file is still waiting. A page of sequences prefetches `unread`."""
        unread = getattr(self, "unread", None)
        return self.progress.is_busy or bool(self.files.filter(UNREAD).exists() if unread is None else unread)

    def content(self) -> Content:
        return self.versions.get(number=self.version).content if self.version else Content()

    def times(self, content: Content) -> list[datetime]:
        """That of each injection, which is the sequence's where no file told it."""
        return [each.at or self.run_at for each in content.injections]


class SequenceVersion(Record):
    APPEND_ONLY = True
    HASHED = ("values",)

    sequence = models.ForeignKey(Sequence, models.PROTECT, related_name="versions", db_index=False)
    number = models.PositiveIntegerField("version")
    injection = models.CharField(max_length=10, choices=PHASES)
    run_at = models.DateTimeField("run")
    calibration_from = models.ForeignKey(Sequence, models.PROTECT, null=True, related_name="+", db_index=False)
    values = DocumentField()
    reason = models.TextField(blank=True)

    class Meta:
        verbose_name = "version of a sulphur sequence"
        verbose_name_plural = "versions of sulphur sequences"
        constraints = [models.UniqueConstraint(fields=["sequence", "number"], name="sequence_version_number")]

    def __str__(self) -> str:
        return f"{self.sequence}, version {self.number}"

    def trail_parent(self) -> str:
        return f"sequence:{self.sequence_id}"

    @cached_property
    def content(self) -> Content:
        return msgspec.convert(self.values, Content)


class SequenceFile(Record):
    """A run in a sequence. For a trace of several injections, `names` says what they were, one each `cycle_s`."""

    FROZEN = ("run",)

    run = models.OneToOneField(Run, models.PROTECT, related_name="+")
    sequence = models.ForeignKey(Sequence, models.PROTECT, related_name="files")
    names = DocumentField(default=list)
    first_s = models.FloatField(default=0.0)
    cycle_s = models.FloatField(null=True)

    def __str__(self) -> str:
        return f"{self.run} in {self.sequence}"

    def get_absolute_url(self) -> str:
        return self.sequence.get_absolute_url()

    def trail_parent(self) -> str:
        return f"sequence:{self.sequence_id}"


@dataclass(frozen=True)
class Finding:
    """What came of one sample or QC set. `name` is that on its first row, and `rows` count from 1."""

    name: str
    kind: Kind
    rows: tuple[int, ...]
    result: int | None = None
    problem: str = ""
    remark: str = ""
    unassigned: bool = False


class Progress(models.Model):
    """Where the worker stands with a sequence. It can be worked out again at any time, so it is no record."""

    sequence = models.OneToOneField(Sequence, models.PROTECT, primary_key=True, related_name="progress")
    is_busy = models.BooleanField(default=False)
    needs_attention = models.BooleanField(default=False, db_index=True)
    problem = models.TextField(blank=True)
    findings = DocumentField(default=list)

    def __str__(self) -> str:
        return f"Progress of {self.sequence}"

    @property
    def found(self) -> list[Finding]:
        return msgspec.convert(self.findings, list[Finding])
