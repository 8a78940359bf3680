from functools import cached_property

import msgspec
from django.db import models
from django.utils import timezone

from analysis.calibration.calibration import Calibration as Fit
from analysis.checks import Check, Status
from analysis.methods.gc import Conditions, StandardEvidence
from lims.calibrations.facts import MeasuredElsewhere, SampleConditions
from lims.core.base import Record, Version
from lims.core.fields import DocumentField
from lims.methods.models import MethodVersion, Setup
from lims.runs.models import Injection, Integration
from lims.samples.models import Sample
from lims.standards.models import Standard, StandardCertificate

VOID = "void"


class Calibration(Version):
    """A fit, and the period of injections that it serves.

    Unlike other versions it stays accepted when the next one comes, since it still serves its own period.
    `evidence` is what was known of each standard. `pins` has what a result that uses it pins in turn, and the
    standard that each of its `injections` was taken for.
    """

    OWNER = "setup"
    SIGNED = (
        *("setup", "number", "values", "method_version", "evidence", "findings", "pins"),
        *("first_injected_at", "last_injected_at", "valid_from", "valid_until"),
    )
    FROZEN = (*SIGNED, "integrations", "certificates")
    WATCHED = ("status", "override_reason", "void_reason")
    HASHED = ("values", "evidence", "findings")

    setup = models.ForeignKey(Setup, models.PROTECT, related_name="calibrations", verbose_name="method")
    status = models.CharField(
        max_length=12,
        choices=[(status, status.capitalize()) for status in ("proposed", "accepted", "rejected", VOID)],
        default=Version.Status.PROPOSED,
        editable=False,
    )
    method_version = models.ForeignKey(
        MethodVersion, models.PROTECT, null=True, related_name="+", db_index=False, verbose_name="settings"
    )
    integrations = models.ManyToManyField(Integration, related_name="calibrations")
    certificates = models.ManyToManyField(StandardCertificate, related_name="calibrations")
    values = DocumentField()
    evidence = DocumentField(default=list)
    findings = DocumentField(default=list)
    pins = DocumentField(default=dict)
    first_injected_at = models.DateTimeField("standards run from", default=timezone.now)
    last_injected_at = models.DateTimeField("standards run until", default=timezone.now)
    valid_from = models.DateTimeField(default=timezone.now)
    valid_until = models.DateTimeField(null=True)
    override_reason = models.TextField("reason for the override", blank=True)
    void_reason = models.TextField("why it is void", blank=True)
    voided_for = models.ForeignKey(Standard, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["setup", "number"], name="calibration_number")]
        indexes = [models.Index(fields=["setup", "valid_from"]), models.Index(fields=["status", "id"])]

    def __str__(self) -> str:
        return f"Calibration {self.number} of {self.setup}"

    @cached_property
    def fit(self) -> Fit:
        return msgspec.convert(self.values, Fit)

    @property
    def standards(self) -> tuple[StandardEvidence, ...]:
        return msgspec.convert(self.evidence, tuple[StandardEvidence, ...])

    @property
    def checks(self) -> list[Check]:
        return msgspec.convert(self.findings, list[Check])

    @property
    def failed_checks(self) -> list[Check]:
        return [check for check in self.checks if check.status == Status.FAIL]


class StandardInjection(models.Model):
    """An index of standards' injections by method and time, which every result looks into. It is no record."""

    setup = models.ForeignKey(Setup, models.PROTECT, related_name="+", db_index=False)
    injection = models.ForeignKey(Injection, models.PROTECT, related_name="+", db_index=False)
    injected_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["injection", "setup"], name="one_standard_injection")]
        indexes = [models.Index(fields=["setup", "injected_at"])]

    def __str__(self) -> str:
        return str(self.injection)


class InjectionConditions(Record):
    """How samples and standards are injected under a method, from a time until the next entry."""

    APPEND_ONLY = True

    setup = models.ForeignKey(Setup, models.PROTECT, related_name="conditions", db_index=False, verbose_name="method")
    since = models.DateTimeField()
    values = DocumentField()

    class Meta:
        verbose_name_plural = "injection conditions"
        indexes = [models.Index(fields=["setup", "since"])]

    def __str__(self) -> str:
        return f"Injection conditions of {self.setup}"

    def trail_parent(self) -> str:
        return f"setup:{self.setup_id}"

    @property
    def conditions(self) -> Conditions:
        return msgspec.convert(self.values, Conditions)


class SampleFacts(Record):
    """What an analyst states of a sample for its calculation. The newest entry counts."""

    APPEND_ONLY = True

    sample = models.ForeignKey(Sample, models.PROTECT, related_name="facts")
    conditions = DocumentField(default=dict)
    elsewhere = DocumentField(default=dict)
    reason = models.TextField(blank=True)

    class Meta:
        verbose_name_plural = "sample facts"

    def __str__(self) -> str:
        return f"Facts of {self.sample}"

    def trail_parent(self) -> str:
        return f"sample:{self.sample_id}"

    @property
    def stated(self) -> SampleConditions:
        return msgspec.convert(self.conditions, SampleConditions)

    @property
    def measured(self) -> MeasuredElsewhere:
        return msgspec.convert(self.elsewhere, MeasuredElsewhere)
