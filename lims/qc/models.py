from datetime import datetime
from functools import cached_property
from typing import Any

import msgspec
from django.db import models

from analysis.checks import Check
from analysis.methods.verification import StandardCheck
from analysis.qc.limits import Limits
from analysis.qc.rules import Rule
from analysis.qc.settings import Policy, Rules
from lims.calibrations.models import Calibration
from lims.core.base import Record, Version
from lims.core.fields import DocumentField
from lims.core.models import AuditEvent, StoredFile
from lims.methods.models import MethodVersion, Setup
from lims.qc.events import ControlChartEvent
from lims.results.models import Result
from lims.runs.models import Injection, Integration
from lims.standards.models import Standard, StandardCertificate


class QcSchedule(Record):
    """How often QC is due, where the lab departs from the method's own frequency."""

    setup = models.OneToOneField(Setup, models.PROTECT, related_name="+")
    frequency = DocumentField()

    def __str__(self) -> str:
        return f"QC frequency of {self.setup}"

    def get_absolute_url(self) -> str:
        return self.setup.get_absolute_url()

    def trail_parent(self) -> str:
        return f"setup:{self.setup_id}"


class ControlChart(Record):
    """One quantity of one batch of material, by one method on one instrument.

    It counts towards the instrument's state from `judging_since` until `retired_at`.
    """

    FROZEN = ("setup", "material", "kind", "subject", "against_certificate", "predecessor", "changeover")

    class Kind(models.TextChoices):
        AMOUNT = "amount", "A component's amount"
        SULPHUR = "sulphur", "Sulphur"
        PROPERTY = "property", "A property"
        TOTAL = "total", "The unnormalised total"
        AREA = "area", "A peak's area"
        RESPONSE = "response-factor", "A response factor: area per certified %"
        RETENTION = "retention-time", "A retention time"
        RESULT = "result", "The result of a test of the lab's own"

    class Changeover(models.TextChoices):
        OVERLAP = "overlap", "Overlap: run both batches until the new one has its limits"
        Q_PROCEDURE = "q-procedure", "Q-procedure: judge the new batch at once, by the old σ and a running mean"

    setup = models.ForeignKey(Setup, models.PROTECT, related_name="charts", verbose_name="method")
    material = models.ForeignKey(Standard, models.PROTECT, related_name="charts")
    kind = models.CharField("what is charted", max_length=20, choices=Kind, default=Kind.AMOUNT)
    subject = models.CharField(max_length=80, blank=True)  # A component's id or a property's name.
    label = models.CharField("quantity", max_length=200)
    unit = models.CharField(max_length=40, blank=True)  # The first result fixes it.
    against_certificate = models.BooleanField("charted as result − certified", default=False)
    blocks = models.BooleanField("a failure blocks results", default=True)
    policy_values = DocumentField(default=dict)
    predecessor = models.OneToOneField(
        "self", models.PROTECT, null=True, related_name="successor", verbose_name="earlier batch"
    )
    changeover = models.CharField("change of batch", max_length=12, choices=Changeover, blank=True)
    judging_since = models.DateTimeField(null=True)
    retired_at = models.DateTimeField("retired", null=True)

    def __str__(self) -> str:
        return f"{self.label}, {self.material} on {self.setup.instrument}"

    def trail_parent(self) -> str:
        return f"setup:{self.setup_id}"

    @property
    def status(self) -> str:
        return "retired" if self.retired_at else "current" if self.judging_since else "establishing"

    @property
    def policy(self) -> Policy:
        return msgspec.convert(self.policy_values, Policy)

    @property
    def current(self) -> "ControlLimits | None":
        return self.limits.filter(status=Version.Status.ACCEPTED).defer("point_ids").first()


class ControlLimits(Version):
    """Limits and the rules that go with them. They rest on the points `point_ids`, the last measured at `through`."""

    OWNER = "chart"
    FROZEN = ("chart", "number", "source", "values", "rule_values", "check_values", "point_ids", "through")
    HASHED = ("point_ids",)

    class Source(models.TextChoices):
        RESULTS = "results", "The chart's results"
        UPDATE = "update", "Periodic update: the limits in force, pooled with the results since"
        BATCH = "batch", "Change of batch: the new mean, and the pooled σ"
        KNOWN = "known", "A mean and σ that the lab already has"
        RULES = "rules", "The limits in force, with other rules"

    chart = models.ForeignKey(ControlChart, models.PROTECT, related_name="limits")
    source = models.CharField("limits from", max_length=10, choices=Source)
    values = DocumentField()
    rule_values = DocumentField()
    check_values = DocumentField(default=list)
    point_ids = DocumentField(default=list)
    outlier_ids = DocumentField(default=list)
    through = models.DateTimeField("last result used", null=True)
    in_force_from = models.DateTimeField(null=True)

    class Meta:
        verbose_name = verbose_name_plural = "control limits"
        constraints = [models.UniqueConstraint(fields=["chart", "number"], name="control_limits_number")]

    @cached_property
    def figures(self) -> Limits:
        return msgspec.convert(self.values, Limits)

    @cached_property
    def rules(self) -> Rules:
        return msgspec.convert(self.rule_values, Rules)

    @property
    def checks(self) -> list[Check]:
        return msgspec.convert(self.check_values, list[Check])


class QcImport(Record):
    """A spreadsheet of earlier results. It stands in the trail for all its points, whose hash is `digest`."""

    FROZEN = ("chart", "file", "name", "options", "count", "digest", "assumptions")

    chart = models.ForeignKey(ControlChart, models.PROTECT, related_name="imports")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", verbose_name="SHA-256", db_index=False)
    name = models.CharField("file", max_length=255)
    options = DocumentField(default=dict)
    count = models.PositiveIntegerField("results")
    digest = models.CharField(max_length=64)
    assumptions = DocumentField(default=list)
    withdrawn = models.BooleanField(default=False)

    class Meta:
        verbose_name = "imported history"
        verbose_name_plural = "imported histories"

    def __str__(self) -> str:
        return self.name

    def trail_parent(self) -> str:
        return f"controlchart:{self.chart_id}"


class Investigation(Record):
    """The instrument is out of control from `failed_at` until `returned_at`.

    Results injected from `since` (the last good point; None for ever) until then are in doubt.
    """

    FROZEN = ("number", "setup")

    class Status(models.TextChoices):
        OPEN = "open"
        CLOSED = "closed"

    class Decision(models.TextChoices):
        STAND = "stand", "They stand: the fault did not affect them"
        RETEST = "retest", "They must be tested again: each stays held or flagged until it is replaced"

    number = models.CharField(max_length=20, unique=True)
    setup = models.ForeignKey(Setup, models.PROTECT, related_name="investigations", verbose_name="method")
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN, db_index=True)
    failed_at = models.DateTimeField("QC failed")
    since = models.DateTimeField("last good point", null=True)
    cause = models.TextField(blank=True)
    corrective_action = models.TextField(blank=True)
    decision = models.CharField("results in doubt", max_length=10, choices=Decision, blank=True)
    justification = models.TextField("why", blank=True)
    returned_at = models.DateTimeField("returned to service", null=True)

    class Meta:
        verbose_name = "QC investigation"
        indexes = [models.Index(fields=["setup", "returned_at"])]
        constraints = [
            models.UniqueConstraint(fields=["setup"], condition=models.Q(status="open"), name="one_open_investigation")
        ]

    def __str__(self) -> str:
        return self.number

    def trail_parent(self) -> str:
        return f"setup:{self.setup_id}"

    def signed_content(self) -> Any:
        names = ("failed_at", "since", "cause", "corrective_action", "decision", "justification", "returned_at")
        return {**super().signed_content(), **{name: getattr(self, name) for name in names}}

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    def ends_after(self, moment: datetime) -> bool:
        return self.returned_at is None or moment < self.returned_at

    def covers(self, start: datetime, end: datetime | None = None) -> bool:
        """Whether this moment, or any in this period, lies between its last good point and its return to service."""
        return (self.since is None or self.since <= (end or start)) and self.ends_after(start)


class QcPoint(Record):
    """One result on a chart. A verdict is given once, and stays.

    It is given `in_hindsight` to imported points and to those older than the chart's first limits, and then opens
    no investigation. `running` has the lines that the Q-procedure judged it by.
    """

    FROZEN = ("chart", "result", "imported_from", "at", "is_dated", "value", "certified")

    class Status(models.TextChoices):
        COUNTED = "counted"
        EXCLUDED = "excluded"
        WITHDRAWN = "withdrawn"  # Its injection no longer counts.
        SUPERSEDED = "superseded"  # By the point of its result's next version, or with its whole import.

    class Verdict(models.TextChoices):
        NOT_JUDGED = "not_judged"
        PASS = "pass"
        WARN = "warn"
        FAIL = "fail"

    chart = models.ForeignKey(ControlChart, models.PROTECT, related_name="points", db_index=False)
    result = models.ForeignKey(Result, models.PROTECT, null=True, related_name="qc_points")
    imported_from = models.ForeignKey(QcImport, models.PROTECT, null=True, related_name="points")
    at = models.DateTimeField("measured")
    is_dated = models.BooleanField(default=True)  # Otherwise `at` only puts it before the others.
    value = models.FloatField()
    certified = models.FloatField("certified value, already subtracted", null=True)
    conditions = DocumentField(default=dict)
    status = models.CharField(max_length=12, choices=Status, default=Status.COUNTED)
    note = models.TextField(blank=True)
    verdict = models.CharField(max_length=12, choices=Verdict, default=Verdict.NOT_JUDGED)
    broken = DocumentField("rules broken", default=list)
    limits = models.ForeignKey(ControlLimits, models.PROTECT, null=True, related_name="+", db_index=False)
    running = DocumentField(null=True)
    in_hindsight = models.BooleanField("judged in hindsight", default=False)
    investigation = models.ForeignKey(Investigation, models.PROTECT, null=True, related_name="points")

    class Meta:
        verbose_name = "QC point"
        indexes = [models.Index(fields=["chart", "at", "id"])]

    def __str__(self) -> str:
        return f"{self.chart}: {self.value:.6g}"

    def trail_parent(self) -> str:
        return f"controlchart:{self.chart_id}"

    def changed_in_bulk(self) -> dict[str, Any]:
        if self.imported_from and self.imported_from.withdrawn:
            return {"status": self.Status.SUPERSEDED}
        recalls = AuditEvent.objects.filter(record=self.trail_parent(), action=ControlChartEvent.POINTS_EXCLUDED)
        is_recalled = self.chart.material.is_recalled_for(self.at) and recalls.exists()
        return {"status": self.Status.EXCLUDED} if is_recalled else {}

    @property
    def broken_rules(self) -> list[Rule]:
        return [Rule(name) for name in self.broken]


class StandardVerification(Record):
    """One injection of a certified standard, quantified with the factors then in force and judged by its certificate.

    It is made again if its peaks, its certificate or those factors change. One that is judged `in_hindsight`, because
    a later run has failed, opens no investigation.
    """

    FROZEN = (
        *("setup", "material", "injection", "integration", "certificate", "calibration", "method_version"),
        *("at", "verdict", "values"),
    )
    HASHED = ("values",)

    class Status(models.TextChoices):
        COUNTED = "counted"
        SUPERSEDED = "superseded"

    setup = models.ForeignKey(
        Setup, models.PROTECT, related_name="verifications", verbose_name="method", db_index=False
    )
    material = models.ForeignKey(Standard, models.PROTECT, related_name="verifications", verbose_name="standard")
    injection = models.ForeignKey(Injection, models.PROTECT, related_name="verifications")
    integration = models.ForeignKey(Integration, models.PROTECT, related_name="+", db_index=False)
    certificate = models.ForeignKey(StandardCertificate, models.PROTECT, related_name="+", db_index=False)
    calibration = models.ForeignKey(Calibration, models.PROTECT, null=True, related_name="+", db_index=False)
    method_version = models.ForeignKey(
        MethodVersion, models.PROTECT, related_name="+", db_index=False, verbose_name="settings"
    )
    at = models.DateTimeField("injected")
    verdict = models.CharField(max_length=12, choices=QcPoint.Verdict)
    values = DocumentField()
    status = models.CharField(max_length=12, choices=Status, default=Status.COUNTED)
    in_hindsight = models.BooleanField("judged in hindsight", default=False)
    investigation = models.ForeignKey(Investigation, models.PROTECT, null=True, related_name="verifications")

    class Meta:
        indexes = [models.Index(fields=["setup", "at", "id"])]

    def __str__(self) -> str:
        return f"Verification of {self.setup} by {self.material}"

    def trail_parent(self) -> str:
        return f"setup:{self.setup_id}"

    @cached_property
    def finding(self) -> StandardCheck:
        return msgspec.convert(self.values, StandardCheck)

    def is_cured_by(self, calibration: Calibration | None) -> bool:
        """Fitting the injections from before a failure again mends nothing."""
        return calibration is not None and calibration.last_injected_at >= self.at

    def makes_good(self, failed: "StandardVerification") -> bool:
        """A standard speaks only for the components that it holds.

        Nor does the calibration's own speak for another, as it matches itself however wrong its certificate is.
        """
        own = self.calibration.pins.get("standards", ()) if self.calibration else ()
        if self.material_id in own and failed.material_id not in own:
            return False
        mismatched = {row.component for row in failed.finding.rows if not row.matches}
        return self.verdict in GOOD and mismatched <= {row.component for row in self.finding.rows}


GOOD = (QcPoint.Verdict.PASS, QcPoint.Verdict.WARN)
