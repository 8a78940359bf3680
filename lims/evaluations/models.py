from dataclasses import replace
from functools import cached_property
from typing import Any

import msgspec
from django.conf import settings
from django.db import models

from analysis.evaluation.facility import Facility
from analysis.evaluation.observations import Observation
from analysis.evaluation.plan import Plan
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.core.models import StoredFile
from lims.equipment.models import Instrument
from lims.runs.models import Injection


class Evaluation(Record):
    """A performance test of GCs by API MPMS 22.6.

    `design` is the plan without its facility, whose records grow during testing. `instruments` gives the ids of the
    lab's instruments by GC, and `certificates` those of standards' certificates by gas, one or None for each cylinder.
    `blend_certificates` gives those of the verification blends that are the lab's standards, by name.
    """

    SIGNED = ("number", "design", "instruments", "certificates")
    FROZEN = ("number",)
    SET_ONCE = ("locked_at", "locked_by")
    CODES = ("number",)

    class Status(models.TextChoices):
        DRAFT = "draft"
        RUNNING = "running"
        SIGNED = "signed"
        VOID = "void"

    number = models.CharField(max_length=20, unique=True, editable=False)
    title = models.CharField(max_length=200)
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT, editable=False)
    design = DocumentField(default=dict)
    facility = DocumentField(default=dict)
    instruments = DocumentField(default=dict)
    certificates = DocumentField(default=dict)
    blend_certificates = DocumentField(default=dict)
    locked_at = models.DateTimeField("plan locked", null=True, editable=False)
    locked_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+", db_index=False
    )
    authors = models.CharField(max_length=500, blank=True)
    discussion = models.TextField(blank=True, max_length=50_000)
    conclusions = models.TextField(blank=True, max_length=50_000)

    def __str__(self) -> str:
        return self.number

    def signed_content(self) -> Any:
        return list(super().signed_content().values())

    @property
    def plan(self) -> Plan:
        return replace(msgspec.convert(self.design, Plan), facility=msgspec.convert(self.facility, Facility))

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def is_running(self) -> bool:
        return self.status == self.Status.RUNNING

    @property
    def is_open(self) -> bool:
        return self.is_draft or self.is_running


class Part(Record):
    """Something of one evaluation, whose history shows on that one's page."""

    evaluation_id: int

    class Meta:
        abstract = True

    def trail_parent(self) -> str:
        return f"evaluation:{self.evaluation_id}"


class AnalysisBatch(Part):
    """Analyses that came in together. They are numbered on from `first`, through the whole evaluation.

    `origins` has the ids of each one's injection and integration, where they are the lab's own runs.
    """

    FROZEN = ("evaluation", "name", "file", "first", "count", "values", "origins", "injections")
    HASHED = ("values",)

    class Status(models.TextChoices):
        ACCEPTED = "accepted"
        WITHDRAWN = "withdrawn"

    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="batches")
    name = models.CharField("source", max_length=255)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+", verbose_name="SHA-256")
    first = models.PositiveIntegerField("first analysis")
    count = models.PositiveIntegerField("analyses")
    values = DocumentField()
    origins = DocumentField(default=list)
    injections = models.ManyToManyField(Injection, related_name="evaluation_batches")
    assumptions = DocumentField(default=list)
    status = models.CharField(max_length=10, choices=Status, default=Status.ACCEPTED)
    withdrawal_reason = models.TextField("withdrawn because", blank=True)

    class Meta:
        verbose_name = "evaluation's data"
        verbose_name_plural = "evaluations' data"

    def __str__(self) -> str:
        return self.name

    @cached_property
    def observations(self) -> list[Observation]:
        return msgspec.convert(self.values, list[Observation])


class AnalysisDecision(Part):
    """A decision on one analysis. The latest stands: it is kept out of the statistics, or counts again."""

    APPEND_ONLY = True

    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="exclusions")
    analysis = models.PositiveIntegerField()
    excluded = models.BooleanField(default=True)
    reason = models.TextField()

    def __str__(self) -> str:
        return f"analysis {self.analysis}"


class CycleFeed(Part):
    """The block that an on-line GC's cycles belong to, from `since` until `until`."""

    FROZEN = ("evaluation", "instrument", "gc", "stream", "test", "block", "phase", "conditions", "since")

    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="feeds")
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="+", db_index=False)
    gc = models.TextField()
    stream = models.CharField(max_length=255, blank=True)
    test = models.CharField(max_length=30)
    block = models.PositiveIntegerField()
    phase = models.CharField(max_length=10)
    conditions = DocumentField(default=dict)
    since = models.DateTimeField()
    until = models.DateTimeField(null=True)

    class Meta:
        indexes = [models.Index(fields=["instrument", "since"])]

    def __str__(self) -> str:
        return f"{self.gc} on line, {self.test} block {self.block} ({self.phase})"


class Workings(models.Model):
    """The latest statistics, which can always be made again and so are no record.

    Each change to their inputs counts `changes` up. `asked` and `done` are its values when they were last asked for
    and last finished.
    """

    evaluation = models.OneToOneField(Evaluation, models.PROTECT, related_name="workings", primary_key=True)
    changes = models.PositiveIntegerField(default=0)
    asked = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+", db_index=False)
    verdicts = DocumentField(default=dict)
    lacking_evidence = DocumentField(default=dict)  # Checks by GC. Empty where release 0.1.0 worked them out.
    problem = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Statistics of {self.evaluation}"

    @property
    def is_busy(self) -> bool:
        return self.asked > self.done

    @property
    def is_by_earlier_rules(self) -> bool:
        """Release 0.1.0 judged them. They can be read, but no new report may rest on them."""
        return bool(self.verdicts) and not self.lacking_evidence

    @property
    def is_current(self) -> bool:
        return self.done == self.changes and self.file_id is not None and not self.problem


class EvaluationReport(Part):
    """One issue of the report. `content` is all that it is made from, and its files are kept as issued."""

    SIGNED = ("evaluation", "issue", "content")
    FROZEN = SIGNED
    SET_ONCE = ("pdf", "workbook")
    HASHED = ("content",)

    class Status(models.TextChoices):
        QUEUED = "queued"
        SIGNED = "signed"
        SUPERSEDED = "superseded"
        FAILED = "failed"
        VOID = "void"

    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="reports")
    issue = models.PositiveIntegerField()
    content = DocumentField()
    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED)
    error = models.TextField(blank=True)
    doubt = models.TextField(blank=True)  # What has befallen its gases since it was issued.
    pdf = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+", verbose_name="PDF's SHA-256")
    workbook = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, related_name="+", verbose_name="workbook's SHA-256"
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["evaluation", "issue"], name="evaluation_report_issue")]

    def __str__(self) -> str:
        return f"{self.evaluation}, issue {self.issue}"
