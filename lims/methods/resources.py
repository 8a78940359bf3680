from lims.accounts.models import User
from lims.core import versions
from lims.core.documents.blocks import Block, Buttons, Heading, Link, Table, Text
from lims.core.roles import MANAGERS, SUPERVISORS
from lims.core.web.common import ACCEPTED_BY, SIGNATURES, VERSION_FIELDS, new_action, related_panel, version_actions
from lims.core.web.resource import Action, Column, Panel, Resource
from lims.core.web.settings_field import settings_blocks, settings_changes
from lims.core.web.site import site
from lims.equipment.models import Instrument
from lims.equipment.resources import INSTRUMENTS
from lims.methods import forms, services, specification_resources, tables  # noqa: F401
from lims.methods.definitions.services import accept_version
from lims.methods.models import MethodVersion, Setup, TableConfirmation, is_defined_by_the_lab


def _changes(version: MethodVersion, _: User) -> list[Block]:
    before = versions.last_accepted_before(version)
    if before is None:
        return []
    changes = settings_changes(before.settings, version.settings)
    rows = list(changes.rows)
    if version.property_settings:
        rows += settings_changes(before.property_settings, version.property_settings).rows
    if before.conditions != version.conditions:
        rows.append(("Operating conditions", before.conditions, version.conditions))
    return [Table(changes.columns, rows, changes.empty)]


def _settings(version: MethodVersion, _: User) -> list[Block]:
    blocks = settings_blocks(version.settings)
    if version.property_settings:
        blocks += [Heading("Properties calculated from the composition"), *settings_blocks(version.property_settings)]
    return blocks


def _conditions(version: MethodVersion, _: User) -> list[Block]:
    return [Text(line) for line in version.conditions.splitlines() if line]


def _in_force(setup: Setup) -> MethodVersion | None:
    return setup.current if setup.current.accepted_at else None


METHOD_VERSIONS = site.register(
    Resource(
        "method-versions",
        MethodVersion,
        related=["setup__instrument", "created_by", "accepted_by"],
        columns=[Column("Version", str), "status", "reason", "created_by", "created_at"],
        facts=[
            Column("Method", lambda version: version.setup),
            "reason",
            "created_by",
            "created_at",
            ACCEPTED_BY,
            "accepted_at",
        ],
        api=["setup", *VERSION_FIELDS, "settings=values", "properties", "conditions"],
        filters=["setup", "status"],
        actions=version_actions(accept_version),
        panels=[
            Panel("What changes", _changes),
            Panel("Settings", _settings),
            Panel("Operating conditions", _conditions, side=True),
            SIGNATURES,
        ],
    )
)

SETUPS = site.register(
    Resource(
        "method-setups",
        Setup,
        related=["instrument"],
        columns=["method", "instrument"],
        facts=[
            "method",
            "instrument",
            Column("Test", lambda setup: getattr(setup, "definition", None)),
            Column("In force", _in_force),
        ],
        api=["instrument", "method"],
        filters=["instrument", "method"],
        ordering="pk",
        empty="Add an instrument first, then the methods that it runs.",
        actions=[
            new_action(forms.SetupMethodForm, run=services.set_up_method),
            Action(
                "propose",
                "Propose a change",
                services.propose_settings,
                forms.ProposeSettingsForm,
                when=lambda setup: not is_defined_by_the_lab(setup.method),
                returns=MethodVersion,
                help="The change becomes a new version, which is used once a supervisor has accepted it.",
                wide=True,
                primary=True,
            ),
        ],
        panels=[
            related_panel("Versions", METHOD_VERSIONS, "setup", order=10),
            Panel(
                "Settings in force",
                lambda setup, user: _settings(setup.current, user) if _in_force(setup) else [],
                order=60,
            ),
            Panel("Operating conditions", lambda setup, user: _conditions(setup.current, user), side=True),
        ],
    )
)

site.register(
    Resource(
        "table-confirmations",
        TableConfirmation,
        related=["created_by"],
        columns=[Column("Confirmation", str), "compared_with", "created_by", "created_at"],
        facts=["table", "compared_with", "created_by", "created_at"],
        api=["table", "compared_with", "digest", "created_by", "created_at"],
        actions=[
            Action(
                "new",
                "Confirm table",
                tables.confirm,
                forms.ConfirmTableForm,
                SUPERVISORS,
                on_list=True,
                help=f"Your signature means: {tables.CONFIRMED.lower()}.",
            )
        ],
        panels=[SIGNATURES],
    )
)

_LISTED = related_panel("Methods", SETUPS, "instrument", empty="It runs no method yet.")


def _methods(instrument: Instrument, user: User) -> list[Block]:
    add = Link("Add method", f"{SETUPS.url('new')}?instrument={instrument.pk}", dialog=True)
    return [
        *_LISTED.content(instrument, user),
        Buttons([add] if user.role in MANAGERS and instrument.technique.instrument else []),
    ]


INSTRUMENTS.add(Panel("Methods", _methods, order=10))
