"""`gaslims sulphur`: total volatile sulphur from a table of injections."""

import sys
from pathlib import Path
from typing import Annotated

from analysis.checks import lacking_evidence
from analysis.determination import Determination
from analysis.errors import InputError
from analysis.methods.sulphur.input import Product, SulphurInput
from analysis.methods.sulphur.matrix import Matrix
from analysis.methods.sulphur.method import calculate_all
from analysis.methods.sulphur.sequence import Kind, Phase
from analysis.methods.sulphur.settings import Mode, SulphurSettings
from analysis.rounding import significant
from instruments.files import load
from instruments.readers.options import ReadOptions
from instruments.tables.composition import read_composition
from instruments.tables.sulphur import read_sulphur
from lims.cli.options import DecimalMark, JsonFlag, choice, file_argument, file_option, number
from lims.cli.output import print_checks, print_json, print_table


def _describe(name: str, result: Determination) -> dict[str, object]:
    found = result.components["sulphur"]
    figures = {key: getattr(found, key) for key in ("value", "reported", "state", "u95", "r", "R")}
    return {"name": name, **figures, "checks": result.checks, "lacking_evidence": len(lacking_evidence(result.checks))}


def _row(name: str, kind: Kind, result: Determination) -> tuple[str, ...]:
    found = result.components["sulphur"]
    spreads = ("" if figure is None else significant(figure, 2) for figure in (found.u95, found.r, found.R))
    others = ", ".join(f"{each.reported} {each.unit}" for each in result.properties.values())
    return name, kind, found.reported, *spreads, others, str(len(lacking_evidence(result.checks)))


def sulphur(
    table: Annotated[Path, file_argument("A table with a row for each injection.")],
    injection: Annotated[Phase, choice("How the samples were injected.")],
    calibration: Annotated[Mode, choice("With analyser, each response is its own reading in mg/kg.")] = "auto",
    product: Annotated[Product | None, choice("Whose r and R apply. Default: lpg for liquid.")] = None,
    composition: Annotated[Path | None, file_option("The composition of the only sample, for its matrix.")] = None,
    standard_density: Annotated[float | None, number("In g/mL, where no row gives it.")] = None,
    standard_molar_mass: Annotated[float | None, number("In g/mol, where no row gives it.")] = None,
    decimal_mark: DecimalMark = "auto",
    as_json: JsonFlag = False,
) -> None:
    """Calculate total volatile sulphur in mg/kg by ASTM D6667."""
    options = ReadOptions(decimal_mark=decimal_mark)
    read = read_sulphur(load(table), table.name, options=options)
    matrix = None
    if composition:
        if len({entry.name for entry in read.entries if entry.kind == Kind.SAMPLE}) != 1:
            raise InputError(f"{table.name}: --composition is for a table with one sample.")
        stated = read_composition(load(composition), composition.name, options=options)
        matrix = Matrix(composition=stated, source=composition.name)
    try:
        given = standard_density is not None or standard_molar_mass is not None
        run = SulphurInput(
            injection,
            read.entries,
            matrix=matrix,
            standard_matrix=Matrix(standard_density, molar_mass=standard_molar_mass) if given else None,
            product=product,
        )
        found = calculate_all(SulphurSettings(calibration=calibration), run)
        results = [(each.name, each.material.kind, result) for each, result in found]
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None

    for assumption in read.assumptions:
        print(f"Warning: {assumption}", file=sys.stderr)
    if as_json:
        print_json(
            {
                key: [_describe(name, result) for name, kind, result in results if kind == wanted]
                for key, wanted in (("samples", Kind.SAMPLE), ("qc", Kind.QC))
            }
        )
        return
    columns = ("Name", "Kind", "mg/kg", "U95", "r", "R", "Other units", "Checks lacking evidence")
    print_table("Total volatile sulphur by ASTM D6667", columns, [_row(*each) for each in results], text_columns=2)
    common = set.intersection(*(set(result.checks) for _, _, result in results))
    for name, _, result in results:
        if own := [check for check in result.checks if check not in common]:
            print_checks(own, f"Checks on {name}")
    print_checks([check for check in results[0][2].checks if check in common], "Checks on the whole sequence")
    if needs := dict.fromkeys((check.needs,) for _, _, result in results for check in lacking_evidence(result.checks)):
        print_table("What would supply the evidence", ("Needs",), needs)
