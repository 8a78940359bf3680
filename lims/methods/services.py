from typing import Any

from django.utils import timezone

from analysis.errors import InputError
from analysis.methods.registry import get_method
from analysis.properties.natural_gas import GasPropertySettings
from lims.accounts.models import User
from lims.core import records, versions
from lims.core.db import writing
from lims.core.models import Lab
from lims.equipment.models import Instrument
from lims.methods.columns import starting_point
from lims.methods.models import MethodVersion, PropertySettings, Setup, property_settings_type, short_title


def usual_gas_properties() -> GasPropertySettings:
    return GasPropertySettings("us" if Lab.get().units == Lab.Units.US else "si")


def _usual_properties(method: str) -> PropertySettings | None:
    kind = property_settings_type(method)
    if kind is GasPropertySettings:
        return usual_gas_properties()
    return kind() if kind else None


@writing()
def set_up_method(
    *,
    by: User | None,
    instrument: Instrument,
    method: str,
    settings: Any = None,
    properties: PropertySettings | None = None,
    column: str = "",
    backflush: bool = False,
    detector: str = "",
    carrier: str = "",
) -> Setup:
    """Start an instrument on a method, with the standard's own settings for its column in force, or those given."""
    if get_method(method).technique != instrument.kind:
        kind = instrument.get_kind_display().lower()
        raise InputError(f"{short_title(method)} does not run on {instrument}, which is a {kind}.")
    usual, conditions = starting_point(method, column, backflush=backflush, detector=detector, carrier=carrier)
    setup = records.create(Setup(instrument=instrument, method=method), by=by)
    first = MethodVersion(
        setup=setup,
        number=1,
        values=settings or usual,
        properties=properties or _usual_properties(method) or {},
        conditions="" if settings and not column else conditions,
        reason="The method's default settings",
        status=MethodVersion.Status.ACCEPTED,
        accepted_at=timezone.now(),
    )
    records.create(first, by=by)
    return setup


def propose_settings(
    setup: Setup,
    *,
    by: User,
    settings: Any,
    reason: str,
    properties: PropertySettings | None = None,
    conditions: str | None = None,
) -> MethodVersion:
    """The properties and conditions stay as they are unless they are given."""
    current = setup.current
    properties = properties or current.property_settings
    conditions = current.conditions if conditions is None else "\n".join(conditions.splitlines())
    if (settings, properties, conditions) == (current.settings, current.property_settings, current.conditions):
        raise InputError("These are the settings in force, so there is nothing to propose.")
    version = MethodVersion(
        setup=setup, values=settings, properties=properties or {}, conditions=conditions, reason=reason
    )
    return versions.propose(version, by=by)
