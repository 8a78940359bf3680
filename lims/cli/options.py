"""The options that several calculators take."""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from analysis.errors import InputError
from instruments.tables.numbers import parse_number


def file_argument(help: str) -> Any:
    """A file that cannot be opened is bad input, which its reader explains, and not wrong usage."""
    return typer.Argument(help=help, readable=False)


def file_option(help: str) -> Any:
    return typer.Option(help=help, readable=False)


def choice(help: str) -> Any:
    """An option whose choices may be typed in any letter case."""
    return typer.Option(help=help, case_sensitive=False)


def number(help: str) -> Any:
    """An option for a figure under 1000, so that a comma in it is a decimal comma."""
    return typer.Option(help=help, parser=_parse, metavar="NUMBER")


def _parse(typed: object) -> float:
    try:
        return parse_number(str(typed).replace(",", "."))
    except InputError as error:
        raise typer.BadParameter(str(error)) from None


RunPath = Annotated[Path, file_argument("A file, a folder or a zip.")]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
DateOrder = Annotated[Literal["auto", "dmy", "mdy"], choice("Whether 01/02/2024 has the day or the month first.")]
TimeUnit = Annotated[Literal["auto", "min", "s"], choice("For times whose file states no unit.")]
DecimalMark = Annotated[Literal["auto", "point", "comma"], choice("For tables in which 1,234 can be read both ways.")]
