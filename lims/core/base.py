"""What the lab's models have in common."""

from typing import Any, ClassVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone


class Record(models.Model):
    """A row that is never deleted, and whose every change is in the audit trail: write it with `core.records`.

    Database triggers refuse a DELETE, and hold the fields in `FROZEN` (every field, if `APPEND_ONLY`) and `SET_ONCE`.
    `verify` compares those with the trail, and also every foreign key and the fields in `WATCHED`.
    """

    APPEND_ONLY: ClassVar[bool] = False
    # They never change. A many-to-many field among them gets its `links` in `records.create`.
    FROZEN: ClassVar[tuple[str, ...]] = ()
    # They begin as NULL, and keep their first value. A many-to-many field among them gains links and loses none.
    SET_ONCE: ClassVar[tuple[str, ...]] = ()
    # What a signature covers, in this order, or None if it is never signed. A change would break old signatures.
    SIGNED: ClassVar[tuple[str, ...] | None] = None
    # The trail keeps only their hash, as they are bulky or secret.
    HASHED: ClassVar[tuple[str, ...]] = ()
    WATCHED: ClassVar[tuple[str, ...]] = ("status",)
    # A migration or bulk work fills them with no entry of their own. Others are empty until the trail says otherwise.
    FILLED_LATER: ClassVar[tuple[str, ...]] = ()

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

    def signed_content(self) -> Any:
        """What a signature on this record is bound to."""
        if self.SIGNED is None:
            raise TypeError(f"{type(self).__name__} does not say in SIGNED what a signature covers.")
        return {name: self.serializable_value(name) for name in self.SIGNED}


class Version(Record):
    """One state of something that many results share. `core.versions` proposes and accepts them.

    `OWNER` names the foreign key to the thing that is versioned.
    """

    OWNER: ClassVar[str]
    SET_ONCE = ("accepted_at", "accepted_by")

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
