from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Upper
from django.utils import timezone

from lims.accounts.models import User
from lims.clients.models import Client
from lims.core.base import Record
from lims.core.planner import newest_first


class Kind(models.TextChoices):
    FLOATING_PISTON = "floating-piston", "Floating piston"
    TWO_VALVE = "two-valve", "Two-valve"


class Cylinder(Record):
    """`client` has it while it is out, and `contents` is its sample's number. Move it with `services.move`."""

    CODES = ("serial", "barcode")

    class Status(models.TextChoices):
        CLEAN = "clean"
        DISPATCHED = "dispatched"
        FILLED = "filled"
        RECEIVED = "received"
        ANALYSED = "analysed"
        EMPTIED = "emptied"
        RETIRED = "retired"

    OUT = (Status.DISPATCHED, Status.FILLED)
    EMPTY = (Status.CLEAN, Status.EMPTIED)

    serial = models.CharField(max_length=60, unique=True)
    barcode = models.CharField(
        max_length=100, blank=True, db_index=True, help_text="If it already carries one that is not its serial."
    )
    owner = models.ForeignKey(
        Client, models.PROTECT, null=True, blank=True, related_name="+", help_text="Leave empty for the lab's own."
    )
    kind = models.CharField("type", max_length=20, choices=Kind, blank=True)
    volume_ml = models.FloatField("volume, mL", null=True, blank=True, validators=[MinValueValidator(1)])
    coating = models.CharField(max_length=100, blank=True)
    is_treated = models.BooleanField("treated for sulphur", default=False)
    pressure_rating_kpa = models.FloatField("pressure rating", null=True, blank=True, validators=[MinValueValidator(1)])
    requalify_on = models.DateField("requalify by", null=True, blank=True, db_index=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.CLEAN, editable=False, db_index=True)
    client = models.ForeignKey(
        Client, models.PROTECT, null=True, editable=False, related_name="+", verbose_name="out with"
    )
    due_back_on = models.DateField("due back", null=True, editable=False)
    contents = models.CharField("holds", max_length=20, blank=True, editable=False, db_index=True)
    cleaned_at = models.DateTimeField("last cleaned", null=True, editable=False)

    class Meta:
        indexes = [models.Index(Upper("barcode"), name="barcode_in_any_case")]
        constraints = [
            models.UniqueConstraint(
                Upper("serial"), name="serial_in_any_case", violation_error_message="Another cylinder has this serial."
            )
        ]

    def __str__(self) -> str:
        return self.serial

    @staticmethod
    def client_filter(user: User) -> models.Q:
        """Those that are out with them, and their own while these hold nobody's sample."""
        own = user.clients.all()
        return models.Q(client__in=own) | models.Q(owner__in=own, status__in=Cylinder.EMPTY)

    @property
    def description(self) -> str:
        volume = self.volume_ml and f"{self.volume_ml:g} mL"
        parts = [self.serial, self.get_kind_display().lower(), volume, self.is_treated and "treated for sulphur"]
        return ", ".join(part for part in parts if isinstance(part, str) and part)

    @property
    def is_out_of_test(self) -> bool:
        return self.requalify_on is not None and self.requalify_on < timezone.localdate()

    @property
    def is_late_back(self) -> bool:
        return self.due_back_on is not None and self.due_back_on < timezone.localdate()


class CylinderRequest(Record):
    """A client's order for empty cylinders. Each fitting one that is dispatched to the client counts towards it."""

    class Status(models.TextChoices):
        REQUESTED = "requested"
        SENT = "sent"
        CANCELLED = "cancelled"

    client = models.ForeignKey(Client, models.PROTECT, related_name="+")
    quantity = models.PositiveIntegerField("how many", validators=[MinValueValidator(1), MaxValueValidator(500)])
    kind = models.CharField("type", max_length=20, choices=Kind, blank=True)
    is_treated = models.BooleanField("treated for sulphur", default=False)
    needed_on = models.DateField("needed by", null=True, blank=True)
    note = models.TextField(blank=True, max_length=1000, help_text="Where to send them, and what they are for.")
    sent = models.PositiveIntegerField(default=0, editable=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.REQUESTED, editable=False, db_index=True)
    closed_because = models.TextField("why it was cancelled", blank=True, editable=False)

    def __str__(self) -> str:
        return f"Cylinder request {self.pk}"

    @staticmethod
    def client_filter(user: User) -> models.Q:
        return models.Q(client__in=user.clients.all())


class Movement(Record):
    """One link in a cylinder's chain of custody."""

    APPEND_ONLY = True
    CORRECTED = "corrected"  # A line that puts the record right, and moves nothing.

    cylinder = models.ForeignKey(Cylinder, models.PROTECT, related_name="movements", db_index=False)
    status = models.CharField("step", max_length=10, choices=[*Cylinder.Status.choices, (CORRECTED, "Corrected")])
    client = models.ForeignKey(Client, models.PROTECT, null=True, related_name="+", db_index=False)
    request = models.ForeignKey(CylinderRequest, models.PROTECT, null=True, related_name="movements")
    contents = models.CharField("sample", max_length=20, blank=True, db_index=True)
    note = models.TextField(blank=True)

    class Meta:
        indexes = newest_first("cylinder")

    def __str__(self) -> str:
        return f"{self.cylinder} {self.status}"
