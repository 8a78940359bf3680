from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property
from itertools import takewhile
from typing import Any

import msgspec
from django.db import models

from analysis.methods.sulphur.sequence import Kind, Phase
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.equipment.models import Instrument
from lims.results.models import Result
from lims.runs.models import Run
from lims.samples.models import Sample
from lims.sulphur.sheet import Content, Injected

PHASES = [(Phase.LIQUID.value, "Liquid"), (Phase.GAS.value, "Gas")]
LONGEST_SEQUENCE = timedelta(days=3)  # How long one can be taken to have run on.
UNREAD = models.Q(run__status__in=[Run.Status.QUEUED, Run.Status.PROCESSING])


class Sequence(Record):
    """Injections on one sulphur analyser, with one calibration. Its settings repeat those of its newest version.

    A running sequence takes the lines and traces that arrive from its analyser. One that `is_undated` has only
    the server's clock for its `run_at`. An import's files go to `continued_in` if that holds some of them already.
    `settled_at_upgrade` has what release 0.1.0 did not store: `subjects` by name, and `kinds` by material.
    """

    FROZEN = ("number", "instrument", "settled_at_upgrade")
    SET_ONCE = ("results",)
    FILLED_LATER = ("settled_at_upgrade",)
    SETTINGS = ("injection", "run_at", "calibration_from")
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
    is_undated = models.BooleanField(default=False, editable=False)
    continued_in = models.ForeignKey("self", models.PROTECT, null=True, related_name="+", db_index=False)
    settled_at_upgrade = DocumentField(default=dict, editable=False)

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

    @property
    def is_an_import(self) -> bool:
        """Whether it was begun for files, none of which has given it a row."""
        return self.status == self.Status.DONE and self.version == 1 and not self.content().injections

    def newest_version(self) -> "SequenceVersion | None":
        return self.versions.get(number=self.version) if self.version else None

    def content(self) -> Content:
        return version.content if (version := self.newest_version()) else Content()

    def row_key(self, version: int, place: int) -> str:
        """For the row that first came in that version, at that place."""
        return f"sulphur:{self.pk}:{version}:{place + 1}"

    def is_after(self, other: "Sequence") -> bool:
        """The server's clock may have been set back, so two that nothing else dates go in the order of their entry."""
        return self.pk > other.pk if self.is_undated and other.is_undated else self.run_at >= other.run_at

    def times(self, content: Content) -> list[datetime]:
        """That of each injection, which is the sequence's where no file told it."""
        return [each.at or self.run_at for each in content.injections]


class SequenceVersion(Record):
    """Its first `shared` rows are those of the version before, and are not in `values` again."""

    APPEND_ONLY = True
    HASHED = ("values",)

    sequence = models.ForeignKey(Sequence, models.PROTECT, related_name="versions", db_index=False)
    number = models.PositiveIntegerField("version")
    injection = models.CharField(max_length=10, choices=PHASES)
    run_at = models.DateTimeField("run")
    calibration_from = models.ForeignKey(Sequence, models.PROTECT, null=True, related_name="+", db_index=False)
    shared = models.PositiveIntegerField(default=0)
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

    def hold(self, content: Content, *, after: "SequenceVersion | None") -> None:
        """Each line from an analyser makes a version, so whole copies would grow with the square of the rows."""
        stored = content.stored()
        pairs = zip(stored["injections"], after.whole["injections"] if after else (), strict=False)
        self.shared = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
        self.values = stored | {"injections": stored["injections"][self.shared :]}

    def parts(self) -> "models.QuerySet[SequenceVersion]":
        """The versions that hold its rows: the last whole one, and on to this."""
        so_far = SequenceVersion.objects.filter(sequence=self.sequence_id, number__lte=self.number)
        start = models.Subquery(so_far.filter(shared=0).order_by("-number").values("number")[:1])
        return so_far.filter(number__gte=start).order_by("number")

    @cached_property
    def whole(self) -> dict[str, Any]:
        """`values`, with all the rows."""
        if not self.shared:
            return self.values
        rows: list[Any] = []
        for shared, values in self.parts().values_list("shared", "values"):
            rows[shared:] = values["injections"]
        return self.values | {"injections": rows}

    @cached_property
    def content(self) -> Content:
        content = msgspec.convert(self.whole, Content)
        if all(each.key for each in content.injections):
            return content
        settled = self.sequence.settled_at_upgrade
        subjects, kinds = settled.get("subjects", {}) | content.assigned, settled.get("kinds", {})

        def completed(place: int, each: Injected) -> Injected:
            subject, key = subjects.get(each.row.name, ""), self.sequence.row_key(0, place)
            return replace(each, key=key, subject=subject, material_kind=kinds.get(subject, ""))

        return replace(content, injections=tuple(completed(*each) for each in enumerate(content.injections)))


class SampleRow(models.Model):
    """The index from a sample to every row that it was ever given."""

    sample = models.ForeignKey(Sample, models.PROTECT, related_name="+", db_index=False)
    sequence = models.ForeignKey(Sequence, models.PROTECT, related_name="+", db_index=False)
    key = models.CharField(max_length=60)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sample", "sequence", "key"], name="one_row_of_a_sample")]

    def __str__(self) -> str:
        return f"{self.key} of {self.sample}"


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

    @property
    def was_chosen(self) -> bool:
        """Whether a person put the run in a sequence, at first or since."""
        return self.created_by_id is not None or self.revision > 1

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
