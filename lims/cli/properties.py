"""`gaslims properties`: calculated properties from a table with a composition."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from analysis.composition import TOTAL_TOLERANCE_PCT, Composition
from analysis.determination import Quantity
from analysis.properties.blending import as_determination
from analysis.properties.gas import Gas, Substitutes
from analysis.properties.gpa2172 import gpa2172
from analysis.properties.iso6976 import Iso6976Conditions, iso6976
from analysis.properties.lpg import LpgPropertySettings, lpg_properties
from analysis.rounding import significant
from analysis.tables.gpa2145 import BASE_PSIA
from analysis.tables.registry import TABLES
from instruments.files import load
from instruments.tables.composition import read_composition
from lims.cli.options import JsonFlag, choice, file_argument, number
from lims.cli.output import print_json, print_table

# A report rounded to 0.1 can miss 100 by more than a standard's certificate may.
REPORT_TOLERANCE_PCT = 0.5


Method = Literal["iso6976", "gpa2172", "d2598", "iso8973", "en589", "gpa2145"]
Edition = Literal["d2598-12", "d2598-02", "d2598-96"]


def properties(
    table: Annotated[Path, file_argument("A composition: component, mol_pct, mass_pct or vol_pct, and u95.")],
    method: Annotated[Method, choice("The first two are for gas, the rest for LPG.")],
    combustion: Annotated[float | None, number("iso6976: combustion temperature, °C. Default: 15.")] = None,
    metering: Annotated[float | None, number("iso6976: metering temperature, °C. Default: 15.")] = None,
    pressure_base: Annotated[float | None, number("gpa2172: pressure base, psia. Default: 14.696.")] = None,
    c6_split: Annotated[
        str | None, typer.Option(help="For gas: C6+ as per cent of hexane/heptane/octane. Default: 60/30/10.")
    ] = None,
    edition: Annotated[Edition | None, choice("d2598: the edition of its factors. Default: d2598-12.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Calculate heating value, density, vapour pressure or octane number from a composition."""
    for option, given, methods in (
        ("--combustion", combustion, ("iso6976",)),
        ("--metering", metering, ("iso6976",)),
        ("--pressure-base", pressure_base, ("gpa2172",)),
        ("--c6-split", c6_split, ("iso6976", "gpa2172")),
        ("--edition", edition, ("d2598",)),
    ):
        if given is not None and method not in methods:
            raise typer.BadParameter(f"{method} does not take it.", param_hint=option)
    composition = read_composition(load(table), table.name)
    composition.require_total(f"{table.name}: the composition", REPORT_TOLERANCE_PCT)
    substitutes = Substitutes() if c6_split is None else Substitutes(c6_split)
    if method == "iso6976":
        conditions = Iso6976Conditions(
            15.0 if combustion is None else combustion, 15.0 if metering is None else metering
        )
        gas = iso6976(Gas.stated(composition, substitutes.c6_split), conditions, substitutes)
        quantities, notes = gas.quantities, gas.notes
    elif method == "gpa2172":
        gas = gpa2172(
            Gas.stated(composition, substitutes.c6_split),
            BASE_PSIA if pressure_base is None else pressure_base,
            substitutes,
        )
        quantities, notes = gas.quantities, gas.notes
    else:
        lpg = lpg_properties(as_determination(composition), _lpg_settings(method, edition or "d2598-12"))
        quantities, notes = lpg.properties, lpg.notes
    notes += _caveats(composition, quantities)
    if as_json:
        fields = ("value", "unit", "u95", "reported", "source")
        shown = {key: {name: getattr(quantity, name) for name in fields} for key, quantity in quantities.items()}
        print_json({"properties": shown, "notes": notes})
        return
    rows = [(q.label, q.unit, q.reported, significant(q.u95, 2) if q.u95 else "") for q in quantities.values()]
    print_table(table.name, ("Property", "Unit", "Result", "U95"), rows, text_columns=2)
    sources = dict.fromkeys(f"By {quantity.source}." for quantity in quantities.values())
    print_table("", ("Notes",), [(note,) for note in (*sources, *notes)])


def _lpg_settings(method: Method, edition: Edition) -> LpgPropertySettings:
    return LpgPropertySettings(
        d2598=method == "d2598",
        d2598_edition=edition,
        iso8973=method == "iso8973",
        en589=method == "en589",
        heating_value=method == "gpa2145",
        sums="none",
    )


def _caveats(composition: Composition, quantities: dict[str, Quantity]) -> tuple[str, ...]:
    used = [TABLES[key] for key in dict.fromkeys(key for quantity in quantities.values() for key in quantity.tables)]
    notes = [f"Unconfirmed table: {table.title}. {table.source}." for table in used if not table.confirmed]
    if abs(composition.total - 100) > TOTAL_TOLERANCE_PCT:
        notes.append(f"The composition adds up to {composition.total:.6g} %, and was scaled to 100 %.")
    return tuple(notes)
