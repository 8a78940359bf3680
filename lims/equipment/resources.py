from typing import Any

from lims.accounts.models import User
from lims.core import records
from lims.core.web.common import (
    edit_action,
    new_action,
    related_panel,
    staying,
)
from lims.core.web.resource import Action, Panel, Resource
from lims.core.web.settings_field import settings_blocks
from lims.core.web.site import site
from lims.equipment import forms
from lims.equipment.models import Instrument, Maintenance


def _log(instrument: Instrument, *, by: User, **fields: Any) -> Maintenance:
    return records.create(Maintenance(instrument=instrument, **fields), by=by)


MAINTENANCE = site.register(
    Resource(
        "maintenance",
        Maintenance,
        related=["instrument", "created_by"],
        columns=["at", "instrument", "work", "needs_recalibration", "created_by"],
        facts=["instrument", "at", "work", "notes", "needs_recalibration", "created_by"],
        api=["instrument", "at", "work", "notes", "needs_recalibration"],
        filters=["instrument", "at"],
        ordering="-at",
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
            edit_action(forms.InstrumentForm),
            Action("read-options", "Set how files are read", records.update, forms.ReadOptionsForm, wide=True),
            Action("log-maintenance", "Log maintenance", staying(_log), forms.MaintenanceForm, returns=Maintenance),
        ],
        panels=[
            related_panel("Maintenance", MAINTENANCE, "instrument", order=70),
            Panel("How its files are read", lambda instrument, _: settings_blocks(instrument.reading), side=True),
        ],
    )
)
