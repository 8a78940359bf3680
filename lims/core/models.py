from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from lims.core.base import Record
from lims.core.fields import DocumentField, time_zones
from lims.core.once import until_changed
from lims.core.planner import newest_first
from lims.core.prepared import first, prepared


class StoredFile(models.Model):
    """Bytes in the file store, under their SHA-256."""

    APPEND_ONLY = True

    sha256 = models.CharField(primary_key=True, max_length=64)
    size = models.BigIntegerField()

    def __str__(self) -> str:
        return self.sha256


class Lab(Record):
    """The laboratory itself: one row."""

    class Units(models.TextChoices):
        SI = "si", "SI (MJ/m³)"
        US = "us", "US (Btu/ft³)"

    name = models.CharField("laboratory's name", max_length=200)
    address = models.TextField(blank=True, max_length=500)
    accreditation = models.CharField(max_length=200, blank=True, help_text="Printed on certificates as typed.")
    logo = models.ForeignKey(StoredFile, models.PROTECT, null=True, editable=False, related_name="+")
    time_zone = models.CharField(max_length=64, choices=time_zones, default="UTC")
    units = models.CharField(
        max_length=2, choices=Units, default=Units.SI, help_text="Of a natural gas's properties, in new methods."
    )
    pressure_unit = models.CharField(
        max_length=3,
        choices={unit: unit for unit in ("kPa", "bar", "psi")},
        default="kPa",
        help_text="That of the lab's gauges. Certificates and the API state kPa.",
    )
    url = models.URLField("web address", blank=True, help_text="Where clients reach this lab. QR codes lead there.")
    locked_checks = DocumentField("checks that nobody may override", default=list, blank=True)
    idle_minutes = models.PositiveSmallIntegerField(
        "sign out after idle minutes", default=30, validators=[MinValueValidator(1), MaxValueValidator(720)]
    )
    requires_totp = models.BooleanField("everybody must use an authenticator app", default=False)
    is_demo = models.BooleanField(default=False, editable=False)

    class Meta:
        verbose_name = verbose_name_plural = "laboratory"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_lab")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def get(cls) -> "Lab":
        """The lab, or an unsaved stand-in before it has been set up."""
        return first(_the_lab()) or cls(pk=1, name="gaslims")

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


@until_changed(Lab)
@prepared
def _the_lab() -> models.QuerySet[Lab]:
    return Lab.objects.filter(pk=1)


class Counter(models.Model):
    """The last number given in a series. The audit trail's also holds its last hash, so a lost tail shows."""

    name = models.CharField(primary_key=True, max_length=40)
    value = models.BigIntegerField(default=0)
    last_hash = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return f"{self.name} {self.value}"


class AuditEvent(models.Model):
    """Who did what, when and why. Ids have no gaps and follow the order of the commits."""

    APPEND_ONLY = True

    id = models.BigIntegerField("entry", primary_key=True)
    at = models.DateTimeField("when", db_index=True)
    actor = models.CharField("who", max_length=150, blank=True)
    action = models.CharField(max_length=60)
    record = models.CharField(max_length=60)
    parent = models.CharField(max_length=60, blank=True)
    label = models.CharField("record", max_length=200)
    before = DocumentField(default=dict)
    after = DocumentField(default=dict)
    reason = models.TextField(blank=True)
    hash = models.CharField(max_length=64)

    class Meta:
        verbose_name = "audit entry"
        verbose_name_plural = "audit trail"
        indexes = newest_first("record", "parent", "actor", "action", "actor action")

    def __str__(self) -> str:
        return f"Audit entry {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("auditevent-detail", args=[self.pk])


class Signature(models.Model):
    """A person's signature on the content whose hash is `digest`."""

    APPEND_ONLY = True

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", db_index=False)
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20)
    meaning = models.CharField(max_length=200)
    at = models.DateTimeField(default=timezone.now)
    record = models.CharField(max_length=60, db_index=True)
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"{self.name}: {self.meaning}"


class Job(models.Model):
    """Work for the background. This row is the truth, and the broker only wakes a worker."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    kind = models.CharField(max_length=100)
    arguments = DocumentField(default=dict)
    queue = models.CharField(max_length=20)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField("created", default=timezone.now)
    due_at = models.DateTimeField("due", default=timezone.now)  # While it runs: when its lease ends.
    error = models.TextField(blank=True)

    class Meta:
        indexes = [models.Index(fields=["status", "queue", "due_at"])]

    def __str__(self) -> str:
        return f"Job {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("job-detail", args=[self.pk])


class Notification(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField("when", default=timezone.now)
    text = models.TextField()
    url = models.CharField(max_length=200)
    read = models.BooleanField(default=False)

    class Meta:
        indexes = newest_first("user", "user read")

    def __str__(self) -> str:
        return self.text


class KeptAnswer(models.Model):
    """The answer to a page's form, or to an API call with an idempotency key. `key` and `request` are hashes."""

    key = models.CharField(primary_key=True, max_length=64)
    request = models.CharField(max_length=64)
    at = models.DateTimeField(default=timezone.now, db_index=True)
    status = models.PositiveSmallIntegerField()
    headers = DocumentField()
    body = DocumentField()

    def __str__(self) -> str:
        return self.key
