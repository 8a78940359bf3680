import secrets
from functools import cached_property

from django.db import models

from analysis.conformance import Verdict
from lims.accounts.models import User
from lims.clients.models import Client, client_ids
from lims.core.base import Record
from lims.core.documents.blocks import Badge
from lims.core.fields import DocumentField
from lims.core.models import StoredFile
from lims.core.planner import newest_first
from lims.methods.models import SpecificationVersion
from lims.results.models import Doubt, Result
from lims.samples.models import Sample


def _new_token() -> str:
    return secrets.token_urlsafe(12)


# A result that its certificate cannot rest on: one in doubt, or one whose replacement is not yet certified.
QUESTIONED = models.Q(doubts__status=Doubt.Status.OPEN) | models.Q(status=Result.Status.SUPERSEDED)


class Certificate(Record):
    """`content` is all that it says, fixed at issue; `file` is that as a PDF, made once and never again.

    `addressee` is the client whom it names. It stays theirs if the sample goes to another.
    """

    SIGNED = ("number", "sample", "amends", "reason", "content", "token", "specification_version", "verdict")
    FROZEN = (*SIGNED, "results", "addressee")
    SET_ONCE = ("file",)
    HASHED = ("content", "token")
    FILLED_LATER = ("addressee",)

    class Status(models.TextChoices):
        CURRENT = "current"
        SUPERSEDED = "superseded"
        WITHDRAWN = "withdrawn"

    number = models.CharField(max_length=20, unique=True)
    sample = models.ForeignKey(Sample, models.PROTECT, related_name="certificates")
    addressee = models.ForeignKey(
        Client, models.PROTECT, null=True, related_name="+", verbose_name="client", db_index=False
    )
    results = models.ManyToManyField(Result, related_name="certificates")
    status = models.CharField(max_length=12, choices=Status, default=Status.CURRENT)
    amends = models.OneToOneField("self", models.PROTECT, null=True, related_name="amendment")
    reason = models.TextField("reason for the amendment", blank=True)
    specification_version = models.ForeignKey(
        SpecificationVersion, models.PROTECT, null=True, related_name="+", verbose_name="judged by", db_index=False
    )
    verdict = models.CharField(max_length=20, choices={v.value: v.label for v in Verdict}, blank=True, default="")
    content = DocumentField()
    token = models.CharField(max_length=20, unique=True, default=_new_token)  # The secret in its QR code.
    file = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, related_name="+", verbose_name="SHA-256", db_index=False
    )

    class Meta:
        indexes = [*newest_first("status", "addressee"), models.Index(fields=["created_at"])]

    def __str__(self) -> str:
        return self.number

    def trail_parent(self) -> str:
        return f"sample:{self.sample_id}"

    @staticmethod
    def client_filter(user: User) -> models.Q:
        return models.Q(addressee__in=client_ids(user))

    @property
    def is_current(self) -> bool:
        return self.status == self.Status.CURRENT

    @property
    def names_the_samples_client(self) -> bool:
        return self.addressee_id == self.sample.client_id

    @cached_property
    def has_questioned_result(self) -> bool:
        """A list annotates its rows under this name."""
        return self.results.filter(QUESTIONED).exists()

    @property
    def is_in_doubt(self) -> bool:
        return self.is_current and self.has_questioned_result

    @property
    def stands(self) -> bool:
        return self.is_current and not self.is_in_doubt

    @property
    def status_badge(self) -> Badge:
        return Badge.of("in doubt" if self.is_in_doubt else self.status)

    def open_doubts(self) -> models.QuerySet[Doubt]:
        return Doubt.objects.filter(result__certificates=self, status=Doubt.Status.OPEN)
