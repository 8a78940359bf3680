from typing import Any

from django.db import models
from django.db.models.functions import Lower

from analysis.proficiency import Assigned, Rating
from lims.core.base import Record
from lims.core.models import StoredFile
from lims.results.models import Result
from lims.samples.models import Sample

FINDINGS = ("cause", "corrective_action", "effect")


class ProficiencyRound(Record):
    scheme = models.CharField(max_length=100, help_text="The provider and its scheme.")
    code = models.CharField("round", max_length=60, help_text="As the provider names it.")
    remarks = models.TextField(blank=True, max_length=2000)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Lower("scheme"),
                Lower("code"),
                name="one_round_of_a_name",
                violation_error_message="This scheme has that round already.",
            )
        ]

    def __str__(self) -> str:
        return f"{self.scheme}, {self.code}"

    @property
    def samples(self) -> list[Sample]:
        return [member.sample for member in self.members.all() if not member.removed]

    @property
    def sample_ids(self) -> list[int]:
        return [member.sample_id for member in self.members.all() if not member.removed]


class RoundSample(Record):
    """An ordinary sample's place in a round. Nothing on the sample itself shows it."""

    FROZEN = ("round", "sample")
    WATCHED = ("removed",)

    round = models.ForeignKey(ProficiencyRound, models.PROTECT, related_name="members")
    sample = models.ForeignKey(Sample, models.PROTECT, related_name="+", db_index=False)
    removed = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["sample"], condition=models.Q(removed=False), name="one_round_of_a_sample")
        ]

    def __str__(self) -> str:
        return f"{self.sample} in {self.round}"

    def get_absolute_url(self) -> str:
        return self.round.get_absolute_url()

    def trail_parent(self) -> str:
        return f"proficiencyround:{self.round_id}"


class ProficiencyInvestigation(Record):
    """A round has one open at a time, since one fault spoils several scores."""

    SIGNED = ("round", *FINDINGS)
    FROZEN = ("round",)
    WATCHED = ("status", *FINDINGS)

    class Status(models.TextChoices):
        OPEN = "open"
        CLOSED = "closed"

    round = models.ForeignKey(ProficiencyRound, models.PROTECT, related_name="investigations")
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN, db_index=True)
    cause = models.TextField(blank=True)
    corrective_action = models.TextField(blank=True)
    effect = models.TextField("effect on other results", blank=True)

    def __str__(self) -> str:
        return f"Investigation of {self.round}"

    def trail_parent(self) -> str:
        return f"proficiencyround:{self.round_id}"

    def signed_content(self) -> Any:
        scores = list(self.scores.order_by("pk").values_list("pk", flat=True))
        return {**super().signed_content(), "scores": scores}


class ProficiencyScore(Record):
    """One figure of one version of a result against its assigned value. A correction is a new score.

    `reported` and `used_u95` are the lab's, in `unit`. `lab_u95` is the U that was entered in place of the result's.
    """

    FROZEN = (
        *("round", "sample", "result", "method", "quantity", "label", "unit", "reported", "used_u95"),
        *("assigned", "sigma", "assigned_u95", "lab_u95", "z", "en", "rating", "remark"),
        *("replaces", "reason", "file", "file_name"),
    )
    WATCHED = ("status", "investigation")

    class Status(models.TextChoices):
        IN_USE = "in_use"
        SUPERSEDED = "superseded"
        WITHDRAWN = "withdrawn"

    round = models.ForeignKey(ProficiencyRound, models.PROTECT, related_name="scores")
    sample = models.ForeignKey(Sample, models.PROTECT, related_name="+")
    result = models.ForeignKey(Result, models.PROTECT, related_name="+", db_index=False)
    method = models.CharField(max_length=40)
    quantity = models.CharField(max_length=200)
    label = models.CharField("quantity", max_length=300)
    unit = models.CharField(max_length=200, blank=True)
    reported = models.CharField("lab's result", max_length=200)
    used_u95 = models.FloatField("lab's U", null=True)
    assigned = models.CharField("assigned value", max_length=100)
    sigma = models.FloatField(null=True)
    assigned_u95 = models.FloatField("assigned value's U", null=True)
    lab_u95 = models.FloatField(null=True)
    z = models.FloatField(null=True)
    en = models.FloatField(null=True)
    rating = models.CharField(max_length=20, choices={r.value: r.replace("_", " ").capitalize() for r in Rating})
    remark = models.TextField(blank=True)
    status = models.CharField(max_length=12, choices=Status, default=Status.IN_USE)
    replaces = models.ForeignKey("self", models.PROTECT, null=True, related_name="+", db_index=False)
    reason = models.TextField("reason for the change", blank=True)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+", db_index=False)
    file_name = models.CharField(max_length=200, blank=True)
    investigation = models.ForeignKey(ProficiencyInvestigation, models.PROTECT, null=True, related_name="scores")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["method", "quantity", "sample"], condition=models.Q(status="in_use"), name="one_score_in_use"
            )
        ]

    def __str__(self) -> str:
        return f"{self.label} in {self.sample}"

    def trail_parent(self) -> str:
        return f"proficiencyround:{self.round_id}"

    @property
    def given(self) -> Assigned:
        return Assigned(self.assigned, self.sigma, self.assigned_u95, self.lab_u95)

    @property
    def is_in_use(self) -> bool:
        return self.status == self.Status.IN_USE
