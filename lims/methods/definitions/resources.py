from dataclasses import replace
from typing import Any

from rest_framework import serializers

from analysis.methods.defined.examples import comparisons
from lims.accounts.models import User
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Table, Text
from lims.core.fields import as_json
from lims.core.roles import MANAGERS, SUPERVISORS
from lims.core.web.common import signing
from lims.core.web.forms import ReasonForm, SignatureForm
from lims.core.web.listing import table_of
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.settings_field import settings_blocks, settings_changes
from lims.core.web.site import site
from lims.methods.definitions import forms, services
from lims.methods.definitions.guards import MAY_ACCEPT_DEFINITION
from lims.methods.models import MethodVersion, TestDefinition, is_defined_by_the_lab
from lims.methods.resources import METHOD_VERSIONS

_UNCONFIRMED = (
    "This is an unconfirmed starting point: it was not written from the standard's text. It has no precision, range "
    "or uncertainty, and its rounding is a placeholder. Check it against your own copy before it is accepted."
)


def _examples(version: MethodVersion | None, _: User) -> list[Block]:
    if version is None or not is_defined_by_the_lab(version.setup.method):
        return []
    rows = [
        (each.name, each.expected, each.shown, Badge.of("pass" if each.agrees else "fail"))
        for each in comparisons(version.settings)
    ]
    if rows:
        return [Table(("Worked example", "Expected", "Obtained", "Status"), rows)]
    return [Text("No worked example proves its formula.", "warn")] if version.settings.formula else []


def _proposal(test: TestDefinition, user: User) -> list[Block]:
    if (version := test.proposed) is None:
        return []
    if test.in_force:
        said = f"Version {version.number} counts once a supervisor has accepted it. Its reason: {version.reason}"
        return [Text(said, "busy"), settings_changes(test.terms, version.settings), *_examples(version, user)]
    return [Text(_UNCONFIRMED, "warn")] if test.starting_point else []


def _before_accepting(test: TestDefinition, user: User) -> list[Block]:
    assert test.proposed is not None
    examples = [] if test.in_force else _examples(test.proposed, user)
    return [*_proposal(test, user), *examples, *signing(test.proposed, user)]


def _versions(test: TestDefinition, user: User) -> list[Block]:
    return [table_of(METHOD_VERSIONS, METHOD_VERSIONS.rows(user).filter(setup=test.setup), user)]


def _adopt(*, by: User, codes: list[str]) -> Outcome:
    added = services.adopt(by=by, codes=codes)
    message = f"Added, unconfirmed: {', '.join(codes)}. Each can be ordered once a supervisor has accepted it."
    return Outcome(message=message, data={"ids": [test.pk for test in added]})


def _waits(test: TestDefinition) -> bool:
    return test.proposed is not None


class TestDefinitionSerializer(RecordSerializer):
    status = serializers.CharField(help_text="proposed, unconfirmed, accepted, rejected or retired.")
    proposed = serializers.IntegerField(source="proposed.pk", allow_null=True, help_text="The version that waits.")
    definition = serializers.SerializerMethodField(help_text="As in force or, until one is, as proposed.")

    class Meta:
        model = TestDefinition
        fields = ["id", "code", "name", "status", "setup", "in_force", "proposed", "definition", "created_at"]

    def get_definition(self, test: TestDefinition) -> dict[str, Any]:
        return as_json(test.terms)


TEST_DEFINITIONS = site.register(
    Resource(
        "test-definitions",
        TestDefinition,
        related=["setup__instrument", "in_force__setup__instrument"],
        columns=[
            *("code", "name", Column("Standard", lambda test: test.terms.standard)),
            *(Column("Unit", lambda test: test.terms.unit), "status"),
        ],
        facts=[Column("In force", lambda test: test.in_force), "setup"],
        api=TestDefinitionSerializer,
        search=["code", "name"],
        codes=["code"],
        sortable=["code"],
        ordering="code",
        tabs=[Tab("to-accept", "To accept", lambda rows: rows.filter(setup__versions__status="proposed"))],
        empty="Define the tests that the lab does at the bench, or begin with the usual ones.",
        actions=[
            Action(
                "new",
                "Define a test",
                services.define,
                forms.DefinitionForm,
                MANAGERS,
                on_list=True,
                wide=True,
                primary=True,
            ),
            Action(
                "adopt",
                "Add usual tests",
                _adopt,
                forms.StartingPointsForm,
                MANAGERS,
                on_list=True,
                help=_UNCONFIRMED.replace(
                    "This is an unconfirmed starting point: it was", "Each is an unconfirmed starting point: it was"
                ),
            ),
            Action(
                "accept",
                "Accept",
                services.accept,
                SignatureForm,
                SUPERVISORS,
                when=_waits,
                guard=MAY_ACCEPT_DEFINITION,
                intro=_before_accepting,
                primary=True,
            ),
            Action("reject", "Reject", services.reject, ReasonForm, SUPERVISORS, when=_waits),
            Action(
                "propose",
                "Propose a change",
                services.propose,
                forms.ProposeDefinitionForm,
                help="The change becomes a new version, which is used once a supervisor has accepted it.",
                wide=True,
            ),
            Action(
                "retire",
                "Retire",
                services.retire,
                ReasonForm,
                MANAGERS,
                when=lambda test: test.status == "accepted",
                help="It can no longer be ordered. Its results stay, and samples that wait for it still get it.",
            ),
            Action(
                "offer-again",
                "Offer again",
                services.offer_again,
                ReasonForm,
                MANAGERS,
                when=lambda test: test.is_retired,
            ),
        ],
        panels=[
            Panel("", _proposal, order=0),
            Panel("Definition", lambda test, _: settings_blocks(replace(test.terms, examples=())), order=10),
            Panel("Worked examples", lambda test, user: _examples(test.in_force or test.setup.current, user), order=20),
            Panel("Versions", _versions, order=30),
        ],
    )
)
METHOD_VERSIONS.add(Panel("Worked examples", _examples))
