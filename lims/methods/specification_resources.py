"""The pages and API of specifications."""

from typing import Any

from rest_framework import serializers

from analysis.properties.catalogue import PROPERTIES, Kind
from analysis.specification import DecisionRule, Limit, described_by
from analysis.tables.specifications import SPECIFICATIONS
from lims.accounts.models import User
from lims.core import versions
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Folded, Link, Table, Text
from lims.core.roles import MANAGERS, SUPERVISORS
from lims.core.web.common import (
    ACCEPTED_BY,
    SIGNATURES,
    VERSION_FIELDS,
    edit_action,
    related_panel,
    signing,
    version_actions,
)
from lims.core.web.forms import SignatureForm
from lims.core.web.resource import Action, Column, Panel, Resource
from lims.core.web.site import site
from lims.methods import forms, specifications
from lims.methods.models import Specification, SpecificationVersion

UNCONFIRMED = (
    "Unconfirmed. It gives a trial verdict on the screen, and none on a certificate until a supervisor has compared "
    "it with the laboratory's own copy of the standard or contract, and confirmed it."
)


def _row(limit: Limit) -> tuple[str, ...]:
    slope = f" {limit.density_slope:+g} × relative density" if limit.density_slope else ""
    low, high = (side + slope if side else "" for side in (limit.min, limit.max))
    own_r = "" if limit.reproducibility is None else f"{limit.reproducibility:g}"
    return limit.label or described_by(limit).label, specifications.unit_of(limit), low, high, limit.expected, own_r


def _limits(version: SpecificationVersion | None, _: User) -> list[Block]:
    if version is None:
        return [Text("Every version was rejected, so it gives no verdict.", "warn")]
    trial = not version.is_confirmed and version == version.specification.current
    table = Table(("Property", "Unit", "Minimum", "Maximum", "Expected", "R"), list(map(_row, version.terms.limits)))
    caution = [Text(f"{UNCONFIRMED} Source: {version.reason}", "warn")] if trial else []
    return [*caution, table, Text(DecisionRule(version.rule).statement, small=True)]


def _present_limits(specification: Specification, user: User) -> list[Block]:
    return _limits(specification.current, user)


def _statements(version: SpecificationVersion) -> list[str]:
    names = ("", "in ", "at least ", "at most ", "expected ", "R ")
    rows = map(_row, version.terms.limits)
    limits = [", ".join(name + text for name, text in zip(names, row, strict=True) if text) for row in rows]
    return [f"Edition: {version.edition}", f"Decision rule: {version.get_rule_display()}", *limits]


def _changes(version: SpecificationVersion, _: User) -> list[Block]:
    earlier = versions.siblings(version).filter(number__lt=version.number).order_by("number")
    if not (before := versions.last_accepted_before(version) or earlier.last()):
        return []
    old, new = _statements(before), _statements(version)
    rows = [("Was", line) for line in old if line not in new] + [("Is now", line) for line in new if line not in old]
    return [Table(("", f"Against version {before.number}"), rows, "Only the order differs.")]


def _catalogue(*_: Any) -> list[Block]:
    units = {Kind.AMOUNT: "% on the limit's basis", Kind.RATING: "class", Kind.TEXT: "an expected text"}
    rows = [(known.label, units.get(known.kind, known.unit), key) for key, known in PROPERTIES.items()]
    others = Text("Any component can be limited too, on a basis. For a test of your own, fill in Name and Unit.")
    return [Folded("Properties that can be limited", [others, Table(("Name", "Unit", "Key"), rows)])]


def _built_in(_: None, user: User) -> list[Block]:
    adopted = set(Specification.objects.exclude(built_in="").values_list("built_in", flat=True))
    address = SPECIFICATION_LIST.url("adopt")
    rows = [
        (
            given.specification.name,
            "; ".join({described_by(limit).label: None for limit in given.specification.limits}),
            Link("Use", f"{address}?built_in={key}", dialog=True) if user.role in MANAGERS else "",
        )
        for key, given in SPECIFICATIONS.items()
        if key not in adopted
    ]
    caution = Text("None was read from its standard, and several editions are superseded. Each starts unconfirmed.")
    table = Table(("Specification", "Limits on", ""), rows)
    return [Folded(f"{len(rows)} built-in specifications to start from", [caution, table])] if rows else []


def _state(specification: Specification) -> Badge:
    return Badge("Confirmed", "good") if specification.status == "confirmed" else Badge.of(specification.status)


class SpecificationVersionSerializer(RecordSerializer):
    class Meta:
        model = SpecificationVersion
        fields = ["id", "specification", *VERSION_FIELDS, "edition", "rule", "limits"]


class SpecificationSerializer(RecordSerializer):
    confirmed = serializers.BooleanField(source="current.is_confirmed", default=False)
    current = SpecificationVersionSerializer(allow_null=True)

    class Meta:
        model = Specification
        fields = ["id", "name", "built_in", "confirmed", "current"]


SPECIFICATION_VERSIONS = site.register(
    Resource(
        "specification-versions",
        SpecificationVersion,
        related=["specification", "created_by", "accepted_by"],
        columns=[Column("Version", str), "status", "reason", "created_by", "created_at"],
        facts=["specification", "edition", "rule", "reason", "created_by", "created_at", ACCEPTED_BY, "accepted_at"],
        api=SpecificationVersionSerializer,
        filters=["specification", "status"],
        actions=version_actions(),
        panels=[
            Panel("What changes", _changes),
            Panel("Limits", _limits),
            SIGNATURES,
        ],
    )
)

SPECIFICATION_LIST = site.register(
    Resource(
        "specifications",
        Specification,
        narrow=lambda rows, _: rows.prefetch_related("versions"),
        columns=[
            "name",
            Column("Edition", lambda specification: specification.current and specification.current.edition),
            Column("Decision rule", lambda s: s.current and s.current.get_rule_display()),
            Column("Status", _state),
        ],
        facts=[
            Column("Edition", lambda specification: specification.current and specification.current.edition),
            Column("In use", lambda specification: specification.current),
            Column(
                "Confirmed by", lambda specification: specification.current and ACCEPTED_BY.value(specification.current)
            ),
        ],
        api=SpecificationSerializer,
        search=["name"],
        sortable=["name"],
        ordering="name",
        empty="Start from a built-in specification, or add your own.",
        actions=[
            Action(
                "new",
                "Add specification",
                specifications.create,
                forms.SpecificationForm,
                MANAGERS,
                on_list=True,
                intro=_catalogue,
                wide=True,
                primary=True,
            ),
            Action(
                "adopt",
                "Use a built-in one",
                specifications.adopt,
                forms.AdoptForm,
                MANAGERS,
                on_list=True,
                returns=Specification,
                help="It becomes the laboratory's own, to change and to confirm.",
            ),
            Action(
                "confirm",
                "Confirm",
                specifications.confirm,
                SignatureForm,
                SUPERVISORS,
                when=lambda specification: specification.status == "unconfirmed",
                intro=lambda each, user: [*_present_limits(each, user), *signing(each.current, user)],
                primary=True,
            ),
            Action(
                "propose",
                "Propose a change",
                specifications.propose,
                forms.ProposeLimitsForm,
                returns=SpecificationVersion,
                help="The change becomes a new version. Certificates that were issued keep theirs.",
                intro=_catalogue,
                wide=True,
            ),
            edit_action(forms.RenameForm),
        ],
        panels=[
            Panel("Limits", _present_limits, order=10),
            related_panel("Versions", SPECIFICATION_VERSIONS, "specification"),
            Panel("", _built_in, on_list=True),
        ],
    )
)
