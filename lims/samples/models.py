from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from lims.accounts.models import User
from lims.clients.models import Client, Product, SamplingPoint, client_ids
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.core.planner import newest_first
from lims.core.pressures import pressure_text
from lims.cylinders.models import Cylinder
from lims.methods.models import MAX_KEY, Specification, short_title


def _pressure(label: str) -> "models.FloatField[float | None, float | None]":
    limits = [MinValueValidator(-101.325), MaxValueValidator(100_000)]
    return models.FloatField(label, null=True, blank=True, validators=limits)


def _temperature(label: str) -> "models.FloatField[float | None, float | None]":
    limits = [MinValueValidator(-200), MaxValueValidator(300)]
    return models.FloatField(f"{label}, °C", null=True, blank=True, validators=limits)


def _state(kpa: float | None, celsius: float | None, unit: str = "") -> str:
    parts = [] if kpa is None else [f"{pressure_text(kpa, unit)} gauge"]
    return ", ".join(parts if celsius is None else [*parts, f"{celsius:.10g} °C"])


class Sample(Record):
    """Its status tells a client nothing about any result; each test has a status of its own for the lab.

    It is in its cylinder until `emptied_at`. `follows` is what that held before, if it was not cleaned in between.
    """

    FROZEN = ("number",)
    CODES = ("number",)

    class Status(models.TextChoices):
        EXPECTED = "expected"
        RECEIVED = "received"
        CERTIFIED = "certified"
        REJECTED = "rejected"
        CANCELLED = "cancelled"

    class Priority(models.TextChoices):
        ROUTINE = "routine"
        URGENT = "urgent"

    number = models.CharField(max_length=20, unique=True, editable=False)
    reference = models.CharField(max_length=200, help_text="The client's name for it: a cargo, tank or ticket.")
    search_key = models.CharField(max_length=200, db_index=True, editable=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.RECEIVED, editable=False)
    client = models.ForeignKey(Client, models.PROTECT, null=True, blank=True, related_name="samples", db_index=False)
    point = models.ForeignKey(
        SamplingPoint,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="samples",
        verbose_name="sampling point",
        db_index=False,
    )
    product = models.ForeignKey(Product, models.PROTECT, null=True, blank=True, related_name="+", db_index=False)
    specification = models.ForeignKey(Specification, models.PROTECT, null=True, blank=True, related_name="+")
    cylinder = models.ForeignKey(
        Cylinder, models.PROTECT, null=True, blank=True, related_name="samples", db_index=False
    )
    emptied_at = models.DateTimeField("emptied", null=True, editable=False)
    follows = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="+", db_index=False)
    priority = models.CharField(max_length=10, choices=Priority, default=Priority.ROUTINE)
    sampled_at = models.DateTimeField("sampled", null=True, blank=True)
    sampled_by = models.CharField(max_length=200, blank=True)
    sampling_practice = models.CharField(max_length=200, blank=True, help_text="Such as ASTM D3700 or ISO 4257.")
    sampled_pressure_kpa = _pressure("pressure at sampling")
    sampled_temperature_c = _temperature("temperature at sampling")
    received_at = models.DateTimeField("received", null=True, blank=True)
    received_pressure_kpa = _pressure("pressure on receipt")
    received_temperature_c = _temperature("temperature on receipt")
    condition = models.CharField("condition on receipt", max_length=300, blank=True)
    due_at = models.DateTimeField("due", null=True, blank=True)
    closed_because = models.TextField("why it was not tested", blank=True, editable=False)

    class Meta:
        indexes = [
            *newest_first("status", "client", "client status", "point", "point product client", "product", "cylinder"),
            models.Index(
                fields=["client", "search_key"], opclasses=["int8_ops", "varchar_pattern_ops"], name="own_references"
            ),
            *(models.Index(fields=[name]) for name in ("created_at", "sampled_at", "received_at")),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["cylinder"],
                condition=models.Q(emptied_at=None, cylinder__isnull=False),
                name="one_sample_in_a_cylinder",
            )
        ]

    def __str__(self) -> str:
        return self.number

    @staticmethod
    def client_filter(user: User) -> models.Q:
        return models.Q(client__in=client_ids(user))

    @property
    def is_open(self) -> bool:
        """Whether it can still be given runs and results."""
        return self.status not in (self.Status.REJECTED, self.Status.CANCELLED)

    @property
    def is_late(self) -> bool:
        return self.status == self.Status.RECEIVED and self.due_at is not None and self.due_at < timezone.now()

    @property
    def lacks_condition(self) -> bool:
        return self.status == self.Status.RECEIVED and not (self.on_receipt or self.condition)

    @property
    def methods(self) -> list[str]:
        """The tests that are asked of it."""
        tests = sorted(self.tests.all(), key=lambda test: test.pk)
        return [test.method for test in tests if test.status != SampleTest.Status.CANCELLED or not self.is_open]

    @property
    def at_sampling(self) -> str:
        return _state(self.sampled_pressure_kpa, self.sampled_temperature_c)

    @property
    def on_receipt(self) -> str:
        return _state(self.received_pressure_kpa, self.received_temperature_c)

    def particulars(self) -> list[tuple[str, Any]]:
        """The item and its condition, as a certificate states them: in kPa, so that a change of unit amends none."""
        return [
            ("Sample", self.number),
            ("Reference", self.reference),
            ("Product", self.product),
            ("Sampling point", self.point),
            ("Cylinder", self.cylinder and self.cylinder.description),
            ("Sampled", self.sampled_at or "Not stated"),
            ("Sampled by", self.sampled_by),
            ("Sampling practice", self.sampling_practice),
            ("At sampling", _state(self.sampled_pressure_kpa, self.sampled_temperature_c, "kPa")),
            ("Received", self.received_at),
            ("On receipt", _state(self.received_pressure_kpa, self.received_temperature_c, "kPa")),
            ("Condition", self.condition or "No remark on receipt"),
        ]


class SampleTest(Record):
    """One method asked of one sample. Its status follows its newest result."""

    FROZEN = ("sample", "method")

    class Status(models.TextChoices):
        PENDING = "pending"
        DRAFT = "draft"
        SUBMITTED = "submitted"
        APPROVED = "approved"
        REJECTED = "rejected"
        CANCELLED = "cancelled"

    sample = models.ForeignKey(Sample, models.PROTECT, related_name="tests", db_index=False)
    method = models.CharField(max_length=MAX_KEY)
    status = models.CharField(max_length=10, choices=Status, default=Status.PENDING)
    retested_at = models.DateTimeField(null=True)
    retested_after = models.PositiveIntegerField(default=0)  # The newest version of its result at that time.
    discarded = DocumentField(default=list)  # The keys of the evidence that retests have set aside.

    class Meta:
        verbose_name = "test"
        constraints = [models.UniqueConstraint(fields=["sample", "method"], name="one_test_per_method")]
        indexes = [models.Index(fields=["status", "id"])]

    def __str__(self) -> str:
        return f"{self.sample} {short_title(self.method)}"

    def get_absolute_url(self) -> str:
        return self.sample.get_absolute_url()

    def trail_parent(self) -> str:
        return f"sample:{self.sample_id}"
