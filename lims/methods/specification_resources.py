"""The pages and API of specifications."""

from typing import Any

from rest_framework import serializers

from analysis.guard_bands import is_guarded, stated_at
from analysis.properties.catalogue import PROPERTIES, Kind
from analysis.specification import DecisionRule, Limit, name_of, unit_of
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
from lims.core.web.resource import Action, Column, Panel, Resource, Tab
from lims.core.web.site import site
from lims.methods import forms, specifications
from lims.methods.models import Specification, SpecificationVersion
from lims.methods.specification_warnings import known_figures, lacking_limits, methods_in_use, warnings_of

UNCONFIRMED = (
    "Unconfirmed. It gives a trial verdict on the screen, and none on a certificate until a supervisor has compared "
    "it with the laboratory's own copy of the standard or contract, and confirmed it."
)


def _row(limit: Limit) -> tuple[str, ...]:
    slope = f" {limit.density_slope:+g} × relative density" if limit.density_slope else ""
    low, high = (side + slope if side else "" for side in (limit.min, limit.max))
    own_r = "" if limit.reproducibility is None else f"{limit.reproducibility:g}"
    return name_of(limit), unit_of(limit), low, high, limit.expected, own_r


def _row_with_r(limit: Limit, rule: DecisionRule) -> tuple[str, ...]:
    """Under a guarded rule, a limit with no R of its own shows those of the lab's methods."""
    if limit.reproducibility is not None or not is_guarded(limit, rule):
        return _row(limit)
    stated = [
        f"{big_r:.3g} at {side.number:f} ({whose})"
        for side in filter(None, limit.sides())
        for big_r, whose in stated_at(limit, side, methods_in_use())
    ]
    return *_row(limit)[:-1], "; ".join(stated) or "none"


def _warnings(version: SpecificationVersion | None, _: User) -> list[Block]:
    return [Text(warning, "warn") for warning in warnings_of(version)]


def _to_add(specification: Specification) -> list[Block]:
    """A copy that an earlier release made may lack limits that the built-in one has now."""
    limits = known_figures(specification.current) if specification.current else ()
    if not limits:
        return []
    source = SPECIFICATIONS[specification.built_in].source
    return [
        Text(f"The built-in specification has these limits too. Compare them with the standard. Source: {source}"),
        Table(("Property", "Unit", "Minimum", "Maximum", "Expected"), [_row(limit)[:-1] for limit in limits]),
    ]


def _limits(version: SpecificationVersion | None, user: User) -> list[Block]:
    if version is None:
        return [Text("Every version was rejected, so it gives no verdict.", "warn")]
    terms, trial = version.terms, not version.is_confirmed and version == version.specification.current
    rows = [_row_with_r(limit, terms.rule) for limit in terms.limits]
    caution = [Text(f"{UNCONFIRMED} Source: {version.reason}", "warn")] if trial else []
    left_out = f"Outside the laboratory's scope, and not judged: {'; '.join(terms.out_of_scope)}."
    return [
        *caution,
        *_warnings(version, user),
        Table(("Property", "Unit", "Minimum", "Maximum", "Expected", "R"), rows),
        *([Text(left_out)] if terms.out_of_scope else []),
        Text(terms.rule.statement, small=True),
    ]


def _present_limits(specification: Specification, user: User) -> list[Block]:
    return _limits(specification.current, user)


def _before_proposing(specification: Specification, user: User) -> list[Block]:
    return [*_warnings(specification.current, user), *_to_add(specification), *_catalogue()]


def _statements(version: SpecificationVersion) -> list[str]:
    names = ("", "in ", "at least ", "at most ", "expected ", "R ")
    rows = map(_row, version.terms.limits)
    limits = [", ".join(name + text for name, text in zip(names, row, strict=True) if text) for row in rows]
    left_out = [f"Outside the scope: {name}" for name in version.out_of_scope]
    return [f"Edition: {version.edition}", f"Decision rule: {version.get_rule_display()}", *limits, *left_out]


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
            "; ".join({name_of(limit): None for limit in given.specification.limits}),
            "; ".join(given.specification.lacking),
            Link("Use", f"{address}?built_in={key}", dialog=True) if user.role in MANAGERS else "",
        )
        for key, given in SPECIFICATIONS.items()
        if key not in adopted
    ]
    caution = Text("None was read from its standard, and several editions are superseded. Each starts unconfirmed.")
    table = Table(("Specification", "Limits on", "Known to lack", ""), rows)
    return [Folded(f"{len(rows)} built-in specifications to start from", [caution, table])] if rows else []


def _state(specification: Specification) -> Badge:
    current = specification.current
    if current is None or not current.is_confirmed:
        return Badge.of(specification.status)
    return Badge("Confirmed, lacks limits", "warn") if current.terms.lacking else Badge("Confirmed", "good")


class SpecificationVersionSerializer(RecordSerializer):
    out_of_scope = serializers.ListField(
        child=serializers.CharField(), help_text="What its standard limits, and the lab has declared out of its scope."
    )
    lacking = serializers.ListField(
        source="terms.lacking",
        child=serializers.CharField(),
        help_text="What its standard limits, and it neither limits nor declares out of scope.",
    )
    warnings = serializers.SerializerMethodField(help_text="What it lacks, and each guarded limit that has no R.")

    class Meta:
        model = SpecificationVersion
        fields = ["id", "specification", *VERSION_FIELDS, "edition", "rule", "limits"]
        fields += ["out_of_scope", "lacking", "warnings"]

    def get_warnings(self, version: SpecificationVersion) -> list[str]:
        return warnings_of(version)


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
        actions=version_actions(intro=lambda each, user: [*_warnings(each, user), *signing(each, user)]),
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
        tabs=[Tab("lacking", "Lacking limits", lacking_limits)],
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
                intro=_before_proposing,
                wide=True,
            ),
            edit_action(forms.RenameForm),
        ],
        panels=[
            Panel("Limits", _present_limits, order=10),
            Panel("Limits to add", lambda specification, _: _to_add(specification), order=15),
            related_panel("Versions", SPECIFICATION_VERSIONS, "specification"),
            Panel("", _built_in, on_list=True),
        ],
    )
)
