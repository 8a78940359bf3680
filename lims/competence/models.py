from datetime import datetime

from django.db import models
from django.urls import reverse
from django.utils import timezone

from lims.accounts.models import User
from lims.core.base import Record
from lims.core.models import StoredFile
from lims.methods.models import short_title


class Duty(models.TextChoices):
    PERFORM = "perform"
    APPROVE = "approve"


class Authorisation(Record):
    """One person's leave to perform or to approve one method. Its first and last days count, in the lab's time."""

    SIGNED = ("user", "method", "duty", "valid_from", "valid_until", "evidence", "file", "file_name")
    FROZEN = SIGNED
    WATCHED = ("ended_at",)

    user = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name="person")
    method = models.CharField(max_length=40)
    duty = models.CharField("may", max_length=10, choices=Duty)
    valid_from = models.DateField("first day")
    valid_until = models.DateField("last day", null=True)
    evidence = models.TextField()
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+", db_index=False)
    file_name = models.CharField(max_length=200, blank=True)
    ended_at = models.DateTimeField("ended", null=True)
    ended_because = models.TextField("why it was ended", blank=True)

    def __str__(self) -> str:
        return f"{self.user} to {self.duty} {short_title(self.method)}"

    def trail_parent(self) -> str:
        return f"user:{self.user_id}"

    def status_at(self, moment: datetime) -> str:
        day = timezone.localdate(moment)
        if self.ended_at and self.ended_at <= moment:
            return "ended"
        if self.valid_until and self.valid_until < day:
            return "expired"
        return "future" if day < self.valid_from else "valid"

    @property
    def status(self) -> str:
        return "ended" if self.ended_at else self.status_at(timezone.now())


class Enforcement(Record):
    """One turn of the switch. The newest holds, and a lab with none asks for no authorisation."""

    APPEND_ONLY = True
    SIGNED = ("enforced", "reason")
    FROZEN = SIGNED

    enforced = models.BooleanField()
    reason = models.TextField()

    def __str__(self) -> str:
        return "Enforcement of authorisations"

    def get_absolute_url(self) -> str:
        return reverse("competence")
