from lims.accounts.events import TokenEvent
from lims.accounts.models import Token
from lims.core import audit, records
from lims.core.models import AuditEvent
from lims.core.notifications import notify
from lims.core.roles import MANAGERS
from lims.equipment.events import InstrumentEvent
from lims.equipment.models import Instrument


@audit.on(InstrumentEvent.CHANGED)
def revoke_tokens_of_the_old_code(instrument: Instrument, event: AuditEvent) -> None:
    """A token holds a code, and would otherwise send for whichever instrument is given that next."""
    old = event.before.get("code")
    if not old or not (tokens := list(Token.objects.filter(instrument=old, revoked=False))):
        return
    reason = f"{old} is now called {instrument}."
    for token in tokens:
        records.update(token, by=audit.actor_of(event), action=TokenEvent.REVOKED, reason=reason, revoked=True)
    notify(MANAGERS, f"{reason} Its agent needs the new code and a new token, as the old one is revoked.", instrument)
