from dataclasses import replace
from datetime import datetime
from functools import cached_property

import msgspec
from django.core.validators import MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.text import capfirst

from analysis.components import label, lookup
from analysis.composition import Composition
from analysis.uncertainty import K
from instruments.tables.composition import is_doubtful
from lims.core.base import Record, Version
from lims.core.documents.cells import cell_text
from lims.core.fields import DocumentField
from lims.core.models import Lab, StoredFile
from lims.core.pressures import pressure_text

SULPHUR_FIELDS = ("sulphur_mg_kg", "sulphur_u95", "sulphur_compound", "matrix", "density", "molar_mass")
_NOT_NEGATIVE = [MinValueValidator(0)]


def at_k2(stated: Composition, coverage_factor: float) -> Composition:
    return replace(stated, u95={id: u * K / coverage_factor for id, u in stated.u95.items()})


class Standard(Record):
    """One cylinder or batch of a reference material. `pressure_kpa` repeats the latest entry of its log."""

    CODES = ("code",)
    SIGNED = ()  # The signature on a recall is bound to the standard by its key alone.
    WATCHED = ("recalled_at", "unsound_from")

    class Kind(models.TextChoices):
        CALIBRATION = "calibration", "Calibration standard"
        CHECK = "check", "Check standard"
        QC = "qc", "QC material"

    code = models.CharField(max_length=40, unique=True, help_text="Name its runs by this, and they find it.")
    name = models.CharField("description", max_length=200, blank=True)
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.CALIBRATION)
    supplier = models.CharField(max_length=200, blank=True)
    lot = models.CharField("lot or batch", max_length=100, blank=True)
    serial = models.CharField("cylinder's serial number", max_length=100, blank=True)
    expires_on = models.DateField("expires", null=True, blank=True, help_text="The last day on which it may be used.")
    minimum_pressure_kpa = models.FloatField(
        "minimum pressure", null=True, blank=True, validators=_NOT_NEGATIVE, help_text="Below this it is spent."
    )
    vapour_pressure_kpa = models.FloatField(
        "vapour pressure",
        null=True,
        blank=True,
        validators=_NOT_NEGATIVE,
        help_text="Of a liquid standard. Empty: estimated from its composition.",
    )
    pressure_kpa = models.FloatField("pressure", null=True, editable=False)
    spent_at = models.DateTimeField("used up", null=True, editable=False)
    recalled_at = models.DateTimeField("recalled", null=True, editable=False)
    unsound_from = models.DateTimeField(null=True, editable=False)  # On a recall: empty if it never was sound.
    recall_reason = models.TextField(blank=True, editable=False)

    def __str__(self) -> str:
        return self.code

    @cached_property
    def certificate(self) -> "StandardCertificate | None":
        """The certified values in force. A QC material need have none."""
        return self.certificates.filter(status=Version.Status.ACCEPTED).first()

    @cached_property
    def is_certified(self) -> bool:
        return self.certificate is not None

    @property
    def status(self) -> str:
        if self.recalled_at:
            return "recalled"
        if self.spent_at or self._is_low(self.pressure_kpa):
            return "spent"
        if self.expires_on and self.expires_on < timezone.localdate():
            return "expired"
        return "valid" if self.kind == self.Kind.QC or self.is_certified else "uncertified"

    def pressure_at(self, moment: datetime) -> float | None:
        """The last reading taken by then."""
        reading = self.pressures.filter(at__lte=moment).order_by("at", "pk").last()
        return reading.pressure_kpa if reading else None

    def is_recalled_for(self, moment: datetime) -> bool:
        """Whether a recall, whenever it was made, reaches back to a run at this time."""
        return self.recalled_at is not None and (self.unsound_from is None or moment >= self.unsound_from)

    @property
    def recall_notice(self) -> str:
        return f"{self} has been recalled: {self.recall_reason.rstrip('.')}."

    def why_unusable(self, moment: datetime) -> str:
        """Why a run of it at this time cannot be relied on, as a sentence. Empty if it can."""
        return self.recall_notice if self.is_recalled_for(moment) else self.why_lapsed(moment)

    def why_lapsed(self, moment: datetime) -> str:
        """The same, leaving a recall aside."""
        if self.expires_on and self.expires_on < timezone.localdate(moment, Lab.get().zone):
            return f"{self} expired on {cell_text(self.expires_on)}."
        if self.spent_at and self.spent_at < moment:
            return f"{self} was used up on {cell_text(self.spent_at)}."
        if (minimum := self.minimum_pressure_kpa) is not None and self._is_low(kpa := self.pressure_at(moment)):
            return f"{self} was spent: at {pressure_text(kpa)}, below its minimum of {pressure_text(minimum)}."
        if self.kind != self.Kind.QC and not self.is_certified:
            return f"{self} has no certificate that a supervisor has accepted."
        return ""

    def _is_low(self, pressure_kpa: float | None) -> bool:
        minimum = self.minimum_pressure_kpa
        return pressure_kpa is not None and minimum is not None and pressure_kpa < minimum


class StandardCertificate(Version):
    """A standard's certified composition, its sulphur, or both. Uncertainties are kept as stated.

    A QC material's may state only its matrix. `pasted` is the text that `values` were read from, and is not signed.
    """

    OWNER = "standard"
    SIGNED = (
        *("standard", "number", "values", "coverage_factor", *SULPHUR_FIELDS),
        *("reference", "file", "file_name", "gravimetric", "certified_by_mass_and_volume"),
    )
    FROZEN = (*SIGNED, "pasted", "reading_notes")
    HASHED = ("pasted",)

    standard = models.ForeignKey(Standard, models.PROTECT, related_name="certificates")
    reference = models.CharField("certificate's number", max_length=100, blank=True)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+", db_index=False)
    file_name = models.CharField(max_length=255, blank=True)
    values = DocumentField(null=True)
    pasted = models.TextField(blank=True, default="")
    reading_notes = DocumentField(default=list)
    coverage_factor = models.FloatField("coverage factor k", default=K)
    gravimetric = models.BooleanField("made by weighing", null=True)
    certified_by_mass_and_volume = models.BooleanField(null=True)
    sulphur_mg_kg = models.FloatField("sulphur, mg/kg", null=True, blank=True)
    sulphur_u95 = models.FloatField("its expanded uncertainty, mg/kg", null=True, blank=True)
    sulphur_compound = models.CharField(max_length=100, blank=True)
    matrix = models.CharField(max_length=100, blank=True, help_text="What the sulphur compound is dissolved in.")
    density = models.FloatField("matrix's density, g/mL", null=True, blank=True)
    molar_mass = models.FloatField("matrix's molar mass, g/mol", null=True, blank=True)

    class Meta:
        verbose_name = "standard's certificate"
        constraints = [models.UniqueConstraint(fields=["standard", "number"], name="standard_certificate_number")]

    def __str__(self) -> str:
        return f"Certificate of {self.standard}, version {self.number}"

    @cached_property
    def stated(self) -> Composition | None:
        return msgspec.convert(self.values, Composition) if self.values else None

    @cached_property
    def composition(self) -> Composition | None:
        """With its uncertainties at k = 2, as every calculation takes them."""
        return self.stated and at_k2(self.stated, self.coverage_factor)

    @property
    def sulphur_u95_k2(self) -> float | None:
        return None if self.sulphur_u95 is None else self.sulphur_u95 * K / self.coverage_factor

    @property
    def certifies_a_value(self) -> bool:
        return self.values is not None or self.sulphur_mg_kg is not None

    @property
    def warnings(self) -> list[str]:
        """Uncertainties that are unusually large."""
        large = []
        if stated := self.stated:
            pairs = ((label(id), stated.amounts[id], u) for id, u in stated.u95.items())
            large += [f"{name}, {x:.8g} ± {u:.4g} {stated.basis.unit}" for name, x, u in pairs if is_doubtful(u, x)]
        if self.sulphur_mg_kg and self.sulphur_u95 and self.sulphur_u95 >= self.sulphur_mg_kg / 2:
            large.append(f"Sulphur, {self.sulphur_mg_kg:g} ± {self.sulphur_u95:g} mg/kg")
        return [f"{each}: this uncertainty is unusually large. Check it, and whether it is relative." for each in large]

    def figures(self) -> dict[str, str]:
        """All that a calculation can rest on, by its label. A version that leaves these alone corrects no result."""
        figures = self.labelled("coverage_factor", "sulphur_mg_kg", "sulphur_u95", "density", "molar_mass")
        if stated := self.stated:
            figures["Basis"] = stated.basis.unit
            figures |= {label(id): amount for id, amount in stated.amounts.items()}
            figures |= {f"{label(id)}, U": u for id, u in stated.u95.items()}
        elif self.density is None and self.molar_mass is None and (pure := lookup(self.matrix)):
            figures["Matrix"] = label(pure)
        return {name: cell_text(figure) for name, figure in figures.items()}

    def corrects(self) -> list["StandardCertificate"]:
        """The versions that were in force before this one, and stated other figures."""
        earlier = self.standard.certificates.filter(number__lt=self.number, status=self.Status.SUPERSEDED)
        return [other for other in earlier if other.figures() != self.figures()]

    @property
    def correction(self) -> str:
        return f"The certificate of {self.standard} has been corrected: {self.reason.rstrip('.')}."

    def labelled(self, *names: str) -> dict[str, object]:
        """Those of these fields that are filled in."""
        fields = [field for field in self._meta.fields if field.name in names]
        values = {str(capfirst(field.verbose_name)): getattr(self, field.name) for field in fields}
        return {name: value for name, value in values.items() if value not in (None, "")}


class PressureReading(Record):
    """An entry in a standard's log. A wrong one is corrected by another with the same time."""

    APPEND_ONLY = True

    standard = models.ForeignKey(Standard, models.PROTECT, related_name="pressures", db_index=False)
    at = models.DateTimeField("when", default=timezone.now)
    pressure_kpa = models.FloatField("pressure", validators=_NOT_NEGATIVE)
    note = models.CharField(max_length=200, blank=True)

    class Meta:
        indexes = [models.Index(fields=["standard", "at"])]

    def __str__(self) -> str:
        return f"{self.standard} at {pressure_text(self.pressure_kpa)}"

    def trail_parent(self) -> str:
        return f"standard:{self.standard_id}"
