from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

import msgspec
from django.core.validators import RegexValidator
from django.db import models
from django.utils import timezone

from analysis.methods.method import GC
from instruments.readers.options import ReadOptions
from lims.core.base import Record
from lims.core.fields import DocumentField, time_zones
from lims.techniques import instrument_kinds, techniques

if TYPE_CHECKING:
    from lims.results.technique import Technique


class Instrument(Record):
    CODES = ("code",)

    code = models.CharField(
        max_length=30,
        unique=True,
        validators=[RegexValidator(r"\A[A-Za-z][\w.-]*\Z", "Begin with a letter, and use no spaces: GC-1, say.")],
        help_text="Short, such as GC-1. Programs name the instrument by it.",
    )
    name = models.CharField("description", max_length=200, blank=True)
    kind = models.CharField(max_length=10, choices=instrument_kinds, default=GC)
    maker = models.CharField(max_length=100, blank=True)
    model = models.CharField(max_length=100, blank=True)
    serial = models.CharField("serial number", max_length=100, blank=True)
    time_zone = models.CharField(max_length=64, choices=time_zones, default="UTC", help_text="That of its PC's clock.")
    read_options = DocumentField(default=dict)
    is_active = models.BooleanField("in service", default=True)

    def __str__(self) -> str:
        return self.code

    @property
    def technique(self) -> "Technique":
        return techniques()[self.kind]

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def reading(self) -> ReadOptions:
        return msgspec.convert(self.read_options, ReadOptions)


class Maintenance(Record):
    """An entry in an instrument's log. One that was made by mistake is withdrawn, and then needs no calibration."""

    FROZEN = ("instrument", "at", "work", "notes")
    WATCHED = ("needs_recalibration", "withdrawn_because")

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="maintenance")
    at = models.DateTimeField("when", default=timezone.now)
    work = models.CharField("what was done", max_length=200)
    notes = models.TextField(blank=True)
    needs_recalibration = models.BooleanField("needs a new calibration", default=False)
    withdrawn_because = models.TextField(blank=True, default="", editable=False)

    class Meta:
        verbose_name = "maintenance entry"
        verbose_name_plural = "maintenance"

    def __str__(self) -> str:
        return f"{self.instrument}: {self.work}"

    def trail_parent(self) -> str:
        return f"instrument:{self.instrument_id}"
