from django.http import HttpRequest, JsonResponse

from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Folded, Include, Table, Text
from lims.core.web.resource import Download, Panel
from lims.equipment.models import Instrument
from lims.equipment.resources import INSTRUMENTS
from lims.integrations.agents import services
from lims.integrations.models import AgentContact

_ERRORS_IN_VIEW = 3


def _state(contact: AgentContact) -> Badge:
    if contact.is_silent:
        return Badge("Silent", "bad")
    return Badge("Has errors", "warn") if contact.errors else Badge("In contact", "good")


def _panel(instrument: Instrument, _: User) -> list[Block]:
    live = Include("integrations/live.html", {"url": INSTRUMENTS.url("agent", instrument)})
    contacts = services.contacts(instrument)
    if not contacts:
        hint = f"No agent has reported. On the instrument's PC: gaslims agent FOLDER --url … --instrument {instrument}"
        return [Text(hint, small=True), live]
    rows = [(one.host or "Unnamed", _state(one), one.at, one.backlog, one.version) for one in contacts]
    errors = [Text(error, "warn") for contact in contacts for error in contact.errors]
    more = errors[_ERRORS_IN_VIEW:]
    table = Table(("PC", "State", "Last contact", "Files waiting", "Version"), rows)
    return [table, *errors[:_ERRORS_IN_VIEW], *([Folded(f"{len(more)} more", more)] if more else []), live]


def _as_data(instrument: Instrument, _: HttpRequest) -> JsonResponse:
    return JsonResponse(services.state_of(instrument))


INSTRUMENTS.add(Panel("Agent", _panel, order=15), Download("agent", "", _as_data, "application/json"))
