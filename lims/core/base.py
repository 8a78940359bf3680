"""What the lab's models have in common."""

from typing import Any, ClassVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone


class Record(models.Model):
    """A row that is never deleted, and whose every change is in the audit trail: write it with `core.records`.

    Database triggers refuse a DELETE, and an UPDATE of the fields in `FROZEN` (of any field, if `APPEND_ONLY`).
    The trail keeps only a hash of the fields in `HASHED`, which are bulky or secret.
    `verify` compares the frozen fields with the trail, and those in `WATCHED`, which may change.
    """

    APPEND_ONLY: ClassVar[bool] = False
    FROZEN: ClassVar[tuple[str, ...]] = ()
    HASHED: ClassVar[tuple[str, ...]] = ()
    WATCHED: ClassVar[tuple[str, ...]] = ("status",)

    created_at = models.DateTimeField("created", default=timezone.now, editable=False)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+", db_index=False
    )
    revision = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        return reverse(f"{self._meta.model_name}-detail", args=[self.pk])

    @property
    def key(self) -> str:
        """Its name in the audit trail and in signatures, such as `sample:12`."""
        return f"{self._meta.model_name}:{self.pk}"

    def trail_parent(self) -> str:
        """The key of the record on whose page this one's history shows too."""
        return ""

    def changed_in_bulk(self) -> dict[str, Any]:
        """Fields that one entry in the trail has set on many records, with the values that it gave them."""
        return {}

    def signed_content(self) -> Any:
        """What a signature on this record is bound to."""
        return {name: getattr(self, self._meta.get_field(name).attname) for name in self.FROZEN}  # type: ignore[union-attr]


class Version(Record):
    """One state of something that many results share. `core.versions` proposes and accepts them.

    `OWNER` names the foreign key to the thing that is versioned.
    """

    OWNER: ClassVar[str]

    class Status(models.TextChoices):
        PROPOSED = "proposed"
        ACCEPTED = "accepted"
        SUPERSEDED = "superseded"
        REJECTED = "rejected"

    number = models.PositiveIntegerField("version", editable=False)
    status = models.CharField(max_length=12, choices=Status, default=Status.PROPOSED, editable=False)
    reason = models.TextField()
    accepted_at = models.DateTimeField("accepted", null=True, editable=False)
    accepted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+", db_index=False
    )

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{getattr(self, self.OWNER)}, version {self.number}"

    def trail_parent(self) -> str:
        return getattr(self, self.OWNER).key

    @property
    def is_self_accepted(self) -> bool:
        return self.accepted_by_id is not None and self.accepted_by_id == self.created_by_id
