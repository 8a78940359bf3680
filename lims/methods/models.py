from functools import cached_property
from typing import Any

import msgspec
from django.db import models
from django.urls import reverse

from analysis.methods.defined.definition import Definition
from analysis.methods.method import GcMethod
from analysis.methods.registry import method_of, methods
from analysis.properties.lpg import LpgPropertySettings
from analysis.properties.natural_gas import GasPropertySettings
from analysis.specification import DecisionRule, Limit, Requirement
from analysis.specification import Specification as Terms
from analysis.tables.registry import TABLES
from analysis.tables.specifications import SPECIFICATIONS
from lims.core.base import Record, Version
from lims.core.fields import DocumentField
from lims.core.once import once_a_page
from lims.core.prepared import first, prepared
from lims.equipment.models import Instrument

PropertySettings = LpgPropertySettings | GasPropertySettings

MAX_KEY = 40


def all_tests(*, retired: bool = False) -> dict[str, str]:
    """What can be asked of a sample, as a field's choices: the registered methods, then the lab's own tests."""
    own = {code: f"{code}: {name}" for code, name, is_retired in _accepted_tests() if retired or not is_retired}
    return {key: method.title for key, method in methods().items()} | own


@once_a_page
@prepared
def _accepted_tests() -> "models.QuerySet[TestDefinition, tuple[str, str, bool]]":
    return (
        TestDefinition.objects.filter(in_force__isnull=False).order_by("pk").values_list("code", "name", "is_retired")
    )


def every_test() -> dict[str, str]:
    """For finding old results."""
    return all_tests(retired=True)


def is_defined_by_the_lab(method: str) -> bool:
    return method not in methods()


def full_title(method: str) -> str:
    return every_test().get(method, method) if is_defined_by_the_lab(method) else method_of(method).title


def instrument_methods() -> dict[str, str]:
    """Those that are set up on an instrument."""
    return {key: method.title for key, method in methods().items() if method.settings_type}


def short_title(method: str) -> str:
    return method_of(method).short_title


def property_settings_type(method: str) -> type[PropertySettings] | None:
    """None for a method whose figures give no properties."""
    declared = method_of(method)
    if not isinstance(declared, GcMethod) or declared.product is None:
        return None
    return LpgPropertySettings if declared.product == "lpg" else GasPropertySettings


@prepared
def _in_force(setup: "Setup") -> "models.QuerySet[MethodVersion]":
    return MethodVersion.objects.filter(setup=setup, status=Version.Status.ACCEPTED)


class Setup(Record):
    """One method on one instrument. Its settings are in its versions."""

    FROZEN = ("instrument", "method")

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="setups")
    method = models.CharField(max_length=MAX_KEY, choices=instrument_methods)

    class Meta:
        verbose_name = "method"
        constraints = [
            models.UniqueConstraint(
                fields=["instrument", "method"],
                name="one_setup_per_method",
                violation_error_message="This instrument has that method already.",
            )
        ]

    def __str__(self) -> str:
        return f"{short_title(self.method)} on {self.instrument}"

    def trail_parent(self) -> str:
        return f"instrument:{self.instrument_id}"

    @cached_property
    def current(self) -> "MethodVersion":
        """The settings in force. Only a test of the lab's own can lack them, and then its newest proposal serves."""
        version = first(_in_force(self)) or self.versions.latest("number")
        version.setup = self
        return version


class MethodVersion(Version):
    """`values` are the method's settings, and `properties` say what is calculated from the composition."""

    OWNER = "setup"
    FROZEN = ("setup", "number", "values", "properties", "conditions")
    HASHED = ("values", "properties")

    setup = models.ForeignKey(Setup, models.PROTECT, related_name="versions")
    values = DocumentField()
    properties = DocumentField(default=dict)
    conditions = models.TextField("operating conditions", blank=True, default="")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["setup", "number"], name="method_version_number")]

    @cached_property
    def settings(self) -> Any:
        return msgspec.convert(self.values, method_of(self.setup.method).settings_type)

    @cached_property
    def property_settings(self) -> PropertySettings | None:
        """None for a method that gives no composition."""
        kind = property_settings_type(self.setup.method)
        return msgspec.convert(self.properties, kind) if kind else None


class TestDefinition(Record):
    """A test of the lab's own. It is a method on the bench, and its definition is that method's settings.

    `name` repeats that of the version `in_force`, or of the first until there is one.
    """

    __test__ = False  # The name would make pytest collect it.
    CODES = ("code",)
    FROZEN = ("code", "setup", "starting_point")
    WATCHED = ("in_force", "is_retired")

    code = models.CharField(max_length=MAX_KEY, unique=True)
    name = models.CharField(max_length=200)
    setup = models.OneToOneField(Setup, models.PROTECT, related_name="definition", verbose_name="control charts")
    in_force = models.ForeignKey(MethodVersion, models.PROTECT, null=True, related_name="+", db_index=False)
    starting_point = models.BooleanField(default=False)
    is_retired = models.BooleanField("retired", default=False)

    def __str__(self) -> str:
        return f"{self.code}: {self.name}"

    @cached_property
    def proposed(self) -> MethodVersion | None:
        """The newest proposal, unless a later version is in force."""
        later = self.setup.versions.filter(number__gt=self.in_force.number if self.in_force else 0)
        return later.filter(status=Version.Status.PROPOSED).order_by("number").last()

    @property
    def terms(self) -> Definition:
        return (self.in_force or self.setup.current).settings

    @property
    def status(self) -> str:
        if self.is_retired or self.in_force_id:
            return "retired" if self.is_retired else "accepted"
        return "rejected" if self.proposed is None else "unconfirmed" if self.starting_point else "proposed"


class Specification(Record):
    """A product's limits. They are in its versions. `built_in` is the key of the built-in one that it started from."""

    CODES = ("name",)
    FROZEN = ("built_in",)

    name = models.CharField(max_length=200, unique=True)
    built_in = models.CharField(max_length=40, blank=True, default="", editable=False)

    def __str__(self) -> str:
        return self.name

    @property
    def required(self) -> tuple[Requirement, ...]:
        """What its standard is known to limit, by this release's tables and not by those of the day it was copied."""
        given = SPECIFICATIONS.get(self.built_in)
        return given.specification.required if given else ()

    @property
    def current(self) -> "SpecificationVersion | None":
        """The confirmed version or, until there is one, the newest proposal, which serves for a trial."""
        usable = [v for v in self.versions.all() if v.status in (Version.Status.ACCEPTED, Version.Status.PROPOSED)]
        return max(usable, key=lambda version: (version.is_confirmed, version.number), default=None)

    @property
    def status(self) -> str:
        current = self.current
        return "rejected" if current is None else "confirmed" if current.is_confirmed else "unconfirmed"


class SpecificationVersion(Version):
    """Accepting it confirms it: until then no certificate states a verdict from it."""

    OWNER = "specification"
    FROZEN = ("specification", "number", "edition", "rule", "limits", "out_of_scope")

    specification = models.ForeignKey(Specification, models.PROTECT, related_name="versions")
    edition = models.CharField("standard and edition", max_length=200, blank=True)
    rule = models.CharField(
        "decision rule",
        max_length=20,
        choices={
            DecisionRule.SIMPLE.value: "Simple acceptance",
            DecisionRule.SUPPLIER.value: "Guarded, for a supplier",
            DecisionRule.RECIPIENT.value: "Guarded, for a recipient",
        },
        default=DecisionRule.SIMPLE.value,
    )
    limits = DocumentField()
    out_of_scope = DocumentField(default=list)  # The names of the standard's requirements that the lab leaves out.

    class Meta:
        constraints = [models.UniqueConstraint(fields=["specification", "number"], name="specification_version_number")]

    @property
    def is_confirmed(self) -> bool:
        return self.accepted_at is not None

    @cached_property
    def terms(self) -> Terms:
        rows = msgspec.convert(self.limits, tuple[Limit, ...])
        name, required = self.specification.name, self.specification.required
        return Terms(name, self.edition, DecisionRule(self.rule), rows, required, tuple(self.out_of_scope))

    def signed_content(self) -> Any:
        """Release 0.1.0 signed no scope, so an empty one is left out."""
        return {name: value for name, value in super().signed_content().items() if name != "out_of_scope" or value}


class TableConfirmation(Record):
    """A supervisor's word that a reference table is right. It holds for the figures that have this `digest` only."""

    APPEND_ONLY = True
    FROZEN = ("table", "digest", "compared_with")

    table = models.CharField(max_length=40, db_index=True)
    digest = models.CharField(max_length=64)
    compared_with = models.CharField(max_length=200, help_text="The lab's own copy: the standard and its edition.")

    def __str__(self) -> str:
        return f"Confirmation of “{TABLES[self.table].title if self.table in TABLES else self.table}”"

    def get_absolute_url(self) -> str:
        return reverse("table-detail", args=[self.table])
