from typing import Any

from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.dependents import require_unused
from lims.equipment.events import MaintenanceEvent
from lims.equipment.models import Instrument, Maintenance


@writing()
def change_instrument(instrument: Instrument, *, by: User, **changes: Any) -> Instrument:
    if changes.get("kind", instrument.kind) != instrument.kind:
        require_unused(instrument, "kind", "Take it out of service, and add another.", ignoring=[Maintenance])
    return records.update(instrument, by=by, **changes)


def log_maintenance(instrument: Instrument, *, by: User, **fields: Any) -> Maintenance:
    return records.create(Maintenance(instrument=instrument, **fields), by=by)


def withdraw_maintenance(entry: Maintenance, *, by: User, reason: str) -> Maintenance:
    withdrawn = {"needs_recalibration": False, "withdrawn_because": reason}
    return records.update(entry, by=by, action=MaintenanceEvent.WITHDRAWN, reason=reason, **withdrawn)
