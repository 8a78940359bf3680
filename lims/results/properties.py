"""The properties that follow a composition: which are calculated, and which may leave the lab."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

import msgspec

from analysis.determination import Determination, Quantity, State
from analysis.errors import InputError
from analysis.properties import lpg_recipes as recipes
from analysis.properties.catalogue import describe
from analysis.properties.lpg import WITHHELD, LpgPropertySettings, with_lpg_properties
from analysis.properties.natural_gas import GasPropertySettings, gas_properties
from analysis.specification import Limit
from lims.core.fields import as_json
from lims.methods.models import PropertySettings, property_settings_type
from lims.methods.tables import titles
from lims.results.models import Result

# How a calculation's notes give a component's amount: "(0.3 %)", "(2.1 %, and at most …" and "the sample has 25.00 %".
_AMOUNT = re.compile(r" \([\d.e+-]+ %\)|(?<=\()[\d.e+-]+ %, and |, and the sample has [\d.]+ %")


@cache
def _keys(family: Callable[..., Iterable[recipes.Recipe]], *choices: str) -> frozenset[str]:
    return frozenset(recipe.key for recipe in family(*choices))


def _switched_on(settings: LpgPropertySettings, limits: Sequence[Limit]) -> LpgPropertySettings:
    """The settings, with whatever else these limits need."""
    wanted = {limit.property for limit in limits} | {"relative_density" for limit in limits if limit.density_slope}

    def needs(family: Callable[..., Iterable[recipes.Recipe]], *choices: str) -> bool:
        return not wanted.isdisjoint(_keys(family, *choices))

    return replace(
        settings,
        d2598=settings.d2598 or needs(recipes.d2598, settings.d2598_edition),
        iso8973=settings.iso8973 or needs(recipes.iso8973),
        en589=settings.en589 or "motor_octane_en589" in wanted,
        winter_grades=settings.winter_grades or needs(recipes.raoult),
        heating_value=settings.heating_value or needs(recipes.gpa2145, settings.heating_value_fuel),
    )


def settings_for(result: Result) -> PropertySettings | None:
    """Those of an unsaved result: the method's, with its sampling point's and its specification's needs."""
    settings = result.method_version.property_settings if result.method_version else None
    sample = result.test.sample if result.test else result.sample
    if sample and isinstance(settings, LpgPropertySettings):
        if version := sample.specification and sample.specification.current:
            settings = _switched_on(settings, version.terms.limits)
    elif sample and sample.point and sample.point.c6_split and isinstance(settings, GasPropertySettings):
        settings = replace(settings, substitutes=replace(settings.substitutes, c6_split=sample.point.c6_split))
    return settings


def pin(result: Result) -> None:
    if settings := settings_for(result):
        result.pins["properties"] = as_json(settings)


def pinned(result: Result) -> PropertySettings | None:
    kind = property_settings_type(result.method)
    return msgspec.convert(result.pins["properties"], kind) if kind and "properties" in result.pins else None


def added(found: Determination, settings: PropertySettings | None) -> Determination:
    """A composition that gives no properties is still a result, with a note that says why."""
    try:
        if isinstance(settings, LpgPropertySettings):
            return with_lpg_properties(found, settings)
        if isinstance(settings, GasPropertySettings):
            gas = gas_properties(found, settings)
            return replace(found, properties=found.properties | gas.quantities, notes=found.notes + gas.notes)
    except InputError as error:
        return replace(found, notes=(*found.notes, f"No properties were calculated. {error}"))
    return found


def completed(found: Determination, settings: PropertySettings | None, limits: Sequence[Limit]) -> Determination:
    """With the properties that these limits need and the result lacks, as when its specification was chosen later."""
    if settings is None or not found.components:
        return found
    if isinstance(settings, LpgPropertySettings):
        wider = _switched_on(settings, limits)
        more = found if wider == settings else added(found, wider)
        return replace(more, notes=tuple(dict.fromkeys(more.notes)))
    units = {limit.property: limit.unit or known.unit for limit in limits if (known := describe(limit.property))}
    lacking = {key for key, unit in units.items() if key not in found.properties or found.properties[key].unit != unit}
    if not lacking:
        return found
    other = GasPropertySettings(
        "us" if settings.units == "si" else "si", settings.reference, settings.pressure_base_psia, settings.substitutes
    )
    more = added(found, other)
    taken = {key: q for key, q in more.properties.items() if key in lacking and q.unit == units[key]}
    notes = tuple(dict.fromkeys(more.notes))
    return replace(found, properties=found.properties | taken, notes=notes) if taken else found


def resting_on(found: Determination, tables: frozenset[str]) -> frozenset[str]:
    """Those of these tables that any figure rests on."""
    quantities = (*found.components.values(), *found.properties.values())
    return tables.intersection(table for quantity in quantities for table in quantity.tables)


def released(found: Determination, unconfirmed: frozenset[str]) -> Determination:
    """As a client or a certificate may have it: with no figure from a table that the lab has not confirmed."""
    if not (used := resting_on(found, unconfirmed)):
        return found

    def kept(quantities: dict[str, Quantity]) -> dict[str, Quantity]:
        return {
            key: Quantity(q.label, None, q.unit, WITHHELD, State.NOT_MEASURED, source=q.source, tables=q.tables)
            if used.intersection(q.tables)
            else q
            for key, q in quantities.items()
        }

    withheld = {key: q.label.lower() for key, q in found.components.items() if used.intersection(q.tables)}
    notes = [
        _AMOUNT.sub("", note) if any(name in note.lower() for name in withheld.values()) else note
        for note in found.notes
    ]
    notes.append(f"Figures that rest on a table which the laboratory has not confirmed are withheld: {titles(used)}.")
    bases = {basis: {c: x for c, x in amounts.items() if c not in withheld} for basis, amounts in found.bases.items()}
    return replace(
        found, components=kept(found.components), properties=kept(found.properties), bases=bases, notes=tuple(notes)
    )
