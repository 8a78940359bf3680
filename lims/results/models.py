from functools import cached_property
from typing import TYPE_CHECKING, Any

import msgspec
from django.db import models
from django.db.models.functions import Cast

from analysis.checks import Check
from analysis.determination import Determination
from lims.accounts.models import User
from lims.calibrations.models import Calibration
from lims.clients.models import Client, client_ids
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.core.planner import newest_first
from lims.equipment.models import Instrument
from lims.methods.models import MAX_KEY, MethodVersion, short_title
from lims.results.pins import Pins
from lims.runs.models import Integration
from lims.samples.models import Sample, SampleTest
from lims.standards.models import Standard
from lims.techniques import technique_of

if TYPE_CHECKING:
    from lims.results.technique import Technique

VALUES_AS_TEXT = Cast("values", models.TextField())


def determination_without(stored: str, *parts: str) -> Determination:
    """From `VALUES_AS_TEXT`, for pages that read many results: the `steps` and `checks` take most of the time."""
    found = msgspec.json.decode(stored, type=dict[str, msgspec.Raw])
    kept = {name: part for name, part in found.items() if name not in parts}
    return msgspec.json.decode(msgspec.json.encode(kept), type=Determination)


class Result(Record):
    """One version of a determination, on a sample or on a QC material, with all that it rests on.

    `series` is shared by the versions of one result. `inputs` is the input of the method's pure function, and
    `pins` names the rest: files' hashes, records' versions. `authors` are the users who may not approve it.
    `lab_checks` depend on the lab's state, so they are made again until the result is approved, and then stay.
    """

    SIGNED = (
        *("series", "version", "sample", "material", "method", "instrument", "method_version", "calibration"),
        *("injected_at", "inputs", "pins", "values", "software"),
    )
    FROZEN = (*SIGNED, "test", "integrations", "sources")
    HASHED = ("inputs", "values", "lab_checks")
    WATCHED = ("status", "reason", "authors", "lab_checks", "outcome")

    class Status(models.TextChoices):
        DRAFT = "draft"
        SUBMITTED = "submitted"
        APPROVED = "approved"
        REJECTED = "rejected"
        SUPERSEDED = "superseded"
        RECORDED = "recorded"  # A material's result, which nobody signs.

    PENDING = (Status.DRAFT, Status.SUBMITTED)
    IN_USE = (*PENDING, Status.APPROVED, Status.RECORDED)

    series = models.CharField(max_length=80)
    version = models.PositiveIntegerField()
    status = models.CharField(max_length=12, choices=Status)
    test = models.ForeignKey(SampleTest, models.PROTECT, null=True, related_name="results", db_index=False)
    sample = models.ForeignKey(Sample, models.PROTECT, null=True, related_name="results")
    # The sample's, kept in step by a hook, so that one index gives a client's latest.
    client = models.ForeignKey(Client, models.PROTECT, null=True, related_name="+", db_index=False)
    material = models.ForeignKey(Standard, models.PROTECT, null=True, related_name="results", db_index=False)
    method = models.CharField(max_length=MAX_KEY)
    instrument = models.ForeignKey(Instrument, models.PROTECT, null=True, related_name="results", db_index=False)
    method_version = models.ForeignKey(MethodVersion, models.PROTECT, null=True, related_name="+", db_index=False)
    calibration = models.ForeignKey(Calibration, models.PROTECT, null=True, related_name="results", db_index=False)
    integrations = models.ManyToManyField(Integration, related_name="results")
    sources = models.ManyToManyField("self", symmetrical=False, related_name="dependants")
    injected_at = models.DateTimeField("injected")
    inputs = DocumentField()
    pins: "models.Field[Pins, Pins]" = DocumentField(default=dict)
    values = DocumentField()
    software = models.CharField(max_length=20)
    reason = models.TextField(blank=True)
    authors = DocumentField(default=list)
    lab_checks = DocumentField(default=list)
    outcome = models.CharField("checks", max_length=12)
    # Empty for a result of release 0.1.0, whose checks do not say whether they apply.
    checks_lacking_evidence = models.PositiveSmallIntegerField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["series", "version"], name="result_version")]
        indexes = [
            *newest_first("status", "client", "client status", "instrument", "method", "material", "calibration"),
            models.Index(fields=["instrument", "method", "injected_at"]),
            *(models.Index(fields=[name]) for name in ("created_at", "injected_at")),
        ]

    def __str__(self) -> str:
        return f"{self.sample or self.material} {short_title(self.method)}, version {self.version}"

    def trail_parent(self) -> str:
        return f"sample:{self.sample_id}" if self.sample_id else f"standard:{self.material_id}"

    def signed_content(self) -> Any:
        return {"record": self.key, **super().signed_content()}

    @staticmethod
    def client_filter(user: User) -> models.Q:
        return models.Q(client__in=client_ids(user), status=Result.Status.APPROVED)

    @property
    def technique(self) -> "Technique":
        return technique_of(self.method)

    @cached_property
    def determination(self) -> Determination:
        return msgspec.convert(self.values, Determination)

    @property
    def checks(self) -> list[Check]:
        """The method's checks, and the lab's as they were last made."""
        return [*self.determination.checks, *msgspec.convert(self.lab_checks, list[Check])]

    @property
    def is_pending(self) -> bool:
        return self.status in self.PENDING

    @cached_property
    def has_open_doubt(self) -> bool:
        """A list annotates its rows under this name."""
        return self.doubts.filter(status=Doubt.Status.OPEN).exists()

    @property
    def follows_the_lab(self) -> bool:
        """Whether its lab checks are still made again when the lab's state changes."""
        return self.is_pending or self.status == self.Status.RECORDED


class Doubt(Record):
    """Something found later that puts a result in question: a recalled standard, a failed QC point, a changed source.

    While it is open it holds a result that is not yet approved, and flags the certificate of one that is.
    """

    SIGNED = ("result", "source", "cause")
    FROZEN = SIGNED

    class Status(models.TextChoices):
        OPEN = "open"
        CLEARED = "cleared"

    result = models.ForeignKey(Result, models.PROTECT, related_name="doubts")
    source = models.CharField(max_length=60, db_index=True)  # The key of the record that raised it.
    cause = models.TextField()
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN, db_index=True)
    resolution = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Doubt on {self.result}"

    def trail_parent(self) -> str:
        return self.result.key
