from typing import Any

from analysis.methods.defined.method import BENCH
from lims.accounts.models import User
from lims.core import records
from lims.core.roles import SUPERVISORS
from lims.core.web.common import (
    edit_action,
    new_action,
    related_panel,
    return_to_record,
)
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Panel, Resource
from lims.core.web.settings_field import settings_blocks
from lims.core.web.site import site
from lims.equipment import forms
from lims.equipment.events import MaintenanceEvent
from lims.equipment.models import Instrument, Maintenance


def _log(instrument: Instrument, *, by: User, **fields: Any) -> Maintenance:
    return records.create(Maintenance(instrument=instrument, **fields), by=by)


def _takes_files(instrument: Instrument) -> bool:
    return instrument.kind != BENCH


def _withdraw(entry: Maintenance, *, by: User, reason: str) -> Maintenance:
    withdrawn = {"needs_recalibration": False, "withdrawn_because": reason}
    return records.update(entry, by=by, action=MaintenanceEvent.WITHDRAWN, reason=reason, **withdrawn)


MAINTENANCE = site.register(
    Resource(
        "maintenance",
        Maintenance,
        related=["instrument", "created_by"],
        columns=["at", "instrument", "work", "needs_recalibration", "created_by", "withdrawn_because"],
        facts=["instrument", "at", "work", "notes", "needs_recalibration", "created_by", "withdrawn_because"],
        api=["instrument", "at", "work", "notes", "needs_recalibration", "withdrawn_because"],
        filters=["instrument", "at"],
        ordering="-at",
        actions=[
            Action(
                "withdraw",
                "Withdraw",
                _withdraw,
                ReasonForm,
                SUPERVISORS,
                when=lambda entry: not entry.withdrawn_because,
                help="For an entry that was made by mistake. It stays in the log, and no longer fails any result.",
            )
        ],
    )
)

INSTRUMENTS = site.register(
    Resource(
        "instruments",
        Instrument,
        columns=["code", "name", "kind", "maker", "model", "is_active"],
        facts=["name", "kind", "maker", "model", "serial", "time_zone", "is_active"],
        api=["code", "name", "kind", "maker", "model", "serial", "time_zone", "read_options", "is_active"],
        filters=["kind", "is_active"],
        search=["code", "name", "serial"],
        codes=["code", "serial"],
        sortable=["code"],
        ordering="code",
        empty="A supervisor or an administrator adds the lab's chromatographs and analysers here.",
        actions=[
            new_action(forms.InstrumentForm),
            edit_action(forms.InstrumentForm, when=_takes_files),
            Action(
                "read-options",
                "Set how files are read",
                records.update,
                forms.ReadOptionsForm,
                when=_takes_files,
                wide=True,
            ),
            Action(
                "log-maintenance", "Log maintenance", return_to_record(_log), forms.MaintenanceForm, returns=Maintenance
            ),
        ],
        panels=[
            related_panel("Maintenance", MAINTENANCE, "instrument", order=70),
            Panel(
                "How its files are read",
                lambda instrument, _: settings_blocks(instrument.reading) if _takes_files(instrument) else [],
                side=True,
            ),
        ],
    )
)
