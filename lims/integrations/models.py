from datetime import datetime, timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from lims.clients.models import SamplingPoint
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.core.models import AuditEvent
from lims.equipment.models import Instrument
from lims.reports.models import Certificate
from lims.results.models import Result
from lims.runs.models import Injection


class AgentContact(models.Model):
    """The last heartbeat from one PC. It is a passing state and no record, so it stays out of the trail."""

    SILENT_AFTER = timedelta(minutes=1)

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="agents", db_index=False)
    host = models.CharField(max_length=255, blank=True)
    version = models.CharField(max_length=40)
    backlog = models.PositiveIntegerField()
    errors = DocumentField(default=list)
    at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["instrument", "host"], name="one_contact_per_pc")]

    def __str__(self) -> str:
        return f"Agent of {self.instrument}"

    @property
    def is_silent(self) -> bool:
        return timezone.now() - self.at > self.SILENT_AFTER


class LiveTrace(models.Model):
    """A signal as far as it has been run, thinned for display. The run itself comes as a file."""

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="live_traces")
    stream = models.CharField(max_length=255)
    signal = models.CharField(max_length=255)
    unit = models.CharField(max_length=40)
    time_s = DocumentField(default=list)
    values = DocumentField(default=list)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.stream} {self.signal}"


class StreamRoute(Record):
    """An on-line GC's cycles that are timed between `since` and `until` belong to a sampling point."""

    FROZEN = ("instrument", "stream", "point", "since")

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="routes")
    stream = models.CharField(
        max_length=255, blank=True, help_text="As the agent names it. Empty: every stream with no route of its own."
    )
    point = models.ForeignKey(SamplingPoint, models.PROTECT, related_name="routes", verbose_name="sampling point")
    since = models.DateTimeField(
        null=True,
        blank=True,
        help_text="Cycles from this time on are moved here, even from another client's point. "
        "Empty: from now, and also the cycles that wait in the inbox.",
    )
    until = models.DateTimeField(null=True, editable=False)

    def __str__(self) -> str:
        return f"{self.instrument}, {f'stream {self.stream}' if self.stream else 'any stream'}, to {self.point.code}"

    def trail_parent(self) -> str:
        return f"instrument:{self.instrument_id}"

    @property
    def start(self) -> datetime:
        """With no `since`, it takes an earlier cycle only if no other route does."""
        return self.since or self.created_at

    @property
    def status(self) -> str:
        now = timezone.now()
        if self.until and self.since and self.until <= self.since:
            return "void"
        if self.until and self.until <= now:
            return "ended"
        return "planned" if self.since and self.since > now else "active"


class Cycle(Record):
    """One analysis by an on-line GC. `figures` are the GC's own, each `{"name", "unit", "value"}`."""

    FROZEN = ("injection", "instrument", "stream", "number", "at", "figures")
    HASHED = ("figures",)
    WATCHED = ("point",)

    injection = models.OneToOneField(Injection, models.PROTECT, related_name="cycle")
    point = models.ForeignKey(
        SamplingPoint, models.PROTECT, related_name="cycles", db_index=False, verbose_name="sampling point"
    )
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="+", db_index=False)
    stream = models.CharField(max_length=255, blank=True)
    number = models.CharField("GC's count", max_length=20, blank=True)
    at = models.DateTimeField("analysed")
    figures = DocumentField(default=list)

    class Meta:
        indexes = [models.Index(fields=["point", "at"]), models.Index(fields=["at"])]

    def __str__(self) -> str:
        return f"Cycle {self.pk} at {self.point.code}"

    def trail_parent(self) -> str:
        return self.injection.key


class Worklist(Record):
    """Each of `lines` is one injection: `{"id", "name", "kind", "sample", "material"}`.

    It is answered by the files that are named after its lines, and by the instrument's other runs that were uploaded
    after the run `after_run`, and up to `last_run`.
    """

    FROZEN = ("number", "instrument", "after_run")

    class Status(models.TextChoices):
        ACTIVE = "active"
        CLOSED = "closed"

    number = models.CharField(max_length=20, unique=True)
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="worklists")
    status = models.CharField(max_length=10, choices=Status, default=Status.ACTIVE, db_index=True)
    lines = DocumentField(default=list)
    after_run = models.BigIntegerField(default=0)
    last_run = models.BigIntegerField(null=True)
    closed_at = models.DateTimeField("closed", null=True)

    def __str__(self) -> str:
        return self.number

    @property
    def lines_by_id(self) -> dict[int, dict[str, Any]]:
        """A line keeps its id when the order changes. One that release 0.1.0 stored has its position for that."""
        return {line.get("id", position): line for position, line in enumerate(self.lines, 1)}


class Pairing(models.Model):
    """The line that an injection answers, or a result where the technique keeps no injections.

    No result rests on it, so it is no record. With no `line`, somebody has said that the injection is not the blank.
    """

    worklist = models.ForeignKey(Worklist, models.PROTECT, related_name="pairings")
    line = models.PositiveIntegerField(null=True)
    injection = models.OneToOneField(Injection, models.PROTECT, null=True, related_name="pairing")
    result = models.OneToOneField(Result, models.PROTECT, null=True, related_name="pairing")
    is_named = models.BooleanField(default=False)  # Its file is named after this very line.

    def __str__(self) -> str:
        return f"{self.worklist}, line {self.line}"


class WebhookHost(Record):
    """A host, with its port unless that is the scheme's usual one, to which webhooks may be sent."""

    FROZEN = ("host",)

    host = models.CharField(
        max_length=260, unique=True, help_text="Such as erp.example.com, or erp.example.com:8443 for another port."
    )
    is_allowed = models.BooleanField("allowed", default=True)

    def __str__(self) -> str:
        return self.host


class Webhook(Record):
    HASHED = ("secret",)

    name = models.CharField(max_length=100)
    url = models.CharField("address", max_length=500)
    events = DocumentField(default=list)
    secret = models.CharField(max_length=100)
    is_active = models.BooleanField("switched on", default=True)

    def __str__(self) -> str:
        return self.name


class Sending(models.TextChoices):
    QUEUED = "queued"
    DELIVERED = "delivered"
    FAILED = "failed"


class Delivery(models.Model):
    """One entry of the trail on its way to one webhook. It is no record, or each would set off another."""

    webhook = models.ForeignKey(Webhook, models.PROTECT, related_name="deliveries")
    event = models.ForeignKey(AuditEvent, models.PROTECT, related_name="+", db_index=False, verbose_name="audit entry")
    status = models.CharField(max_length=10, choices=Sending, default=Sending.QUEUED)
    attempts = DocumentField(default=list)
    created_at = models.DateTimeField("created", default=timezone.now)

    class Meta:
        verbose_name_plural = "deliveries"
        indexes = [models.Index(fields=["status", "id"])]

    def __str__(self) -> str:
        return f"Delivery {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("delivery-detail", args=[self.pk])


class Mailing(Record):
    """A certificate, or the news of its withdrawal, sent to its client."""

    FROZEN = ("certificate", "address", "is_withdrawal")

    class Status(models.TextChoices):
        QUEUED = "queued"
        SENT = "sent"
        FAILED = "failed"

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="mailings")
    address = models.EmailField("to")
    is_withdrawal = models.BooleanField("notice of withdrawal", default=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    error = models.TextField(blank=True)

    class Meta:
        verbose_name = "email"

    def __str__(self) -> str:
        return f"Email of {self.certificate}"

    def trail_parent(self) -> str:
        return self.certificate.key
