from django.db import models

from lims.accounts.models import User
from lims.core.base import Record
from lims.core.fields import DocumentField
from lims.methods.models import MethodVersion, Setup
from lims.results.models import Result


class Reprocessing(Record):
    """A batch of results to be made again under one version of a method's settings: previewed, and then applied."""

    FROZEN = ("setup", "method_version", "since", "until", "with_approved", "replace_manual")

    class Status(models.TextChoices):
        PREVIEWING = "previewing"
        PREVIEWED = "previewed"
        RUNNING = "running"
        DONE = "done"
        CANCELLED = "cancelled"
        FAILED = "failed"

    setup = models.ForeignKey(Setup, models.PROTECT, related_name="+", verbose_name="method")
    method_version = models.ForeignKey(
        MethodVersion, models.PROTECT, related_name="+", db_index=False, verbose_name="settings"
    )
    since = models.DateTimeField("injected from")
    until = models.DateTimeField("injected until", null=True, blank=True)
    with_approved = models.BooleanField(
        "include approved results", default=False, help_text="Each that changes gets a new draft, to be approved again."
    )
    replace_manual = models.BooleanField(
        "replace manual integrations", default=False, help_text="Otherwise limits and names set by hand are kept."
    )
    purpose = models.TextField("reason", blank=True)
    applied_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    status = models.CharField(max_length=12, choices=Status, default=Status.PREVIEWING)
    error = models.TextField(blank=True)

    class Meta:
        verbose_name = "reprocessing batch"
        verbose_name_plural = "reprocessing"

    def __str__(self) -> str:
        return f"Reprocessing {self.pk}: {self.setup}"

    @property
    def is_busy(self) -> bool:
        return self.status in (self.Status.PREVIEWING, self.Status.RUNNING)


class ReprocessedResult(models.Model):
    """One result's progress through a batch. The records of what was done are the new integrations and result."""

    class Status(models.TextChoices):
        WAITING = "waiting"
        CHANGES = "changes"
        UNCHANGED = "unchanged"
        DONE = "done"
        SKIPPED = "skipped"

    batch = models.ForeignKey(Reprocessing, models.PROTECT, related_name="items")
    result = models.ForeignKey(Result, models.PROTECT, related_name="+", db_index=False)
    replacement = models.ForeignKey(Result, models.PROTECT, null=True, related_name="+", db_index=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    is_manual = models.BooleanField(default=False)
    differences = DocumentField(default=list)
    obstacle = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.result)
