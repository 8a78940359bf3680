"""The `gaslims` command. Only the module of the command that was asked for is imported."""

import os
import sys
from importlib import import_module

import typer

from analysis import __version__
from analysis.errors import InputError

COMMANDS = {
    "serve": "lims.cli.serve",
    "demo": "lims.cli.serve",
    "worker": "lims.cli.worker",
    "token": "lims.cli.users",
    "recover": "lims.cli.users",
    "backup": "lims.cli.backup",
    "restore": "lims.cli.backup",
    "verify": "lims.cli.verify",
    "qualify": "lims.cli.qualify",
    "read": "lims.cli.read",
    "integrate": "lims.cli.integrate",
    "quantify": "lims.cli.quantify",
    "properties": "lims.cli.properties",
    "sulphur": "lims.cli.sulphur",
    "chart": "lims.cli.chart",
    "agent": "lims.cli.agent",
    "simulate": "lims.cli.simulate",
}


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(__version__)
        raise typer.Exit


def _options(
    version: bool = typer.Option(False, "--version", callback=_print_version, is_eager=True, help="Print the version."),
) -> None:
    """A LIMS for laboratories that test LPG and natural gas."""


def main(argv: list[str] | None = None) -> None:
    """Exit with 0 for a result, 1 for bad input and 2 for wrong usage."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Our matrices are tiny, and idle threads spin.
    args = sys.argv[1:] if argv is None else argv
    app = typer.Typer(callback=_options, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    for name in [args[0]] if args and args[0] in COMMANDS else COMMANDS:
        app.command(name)(getattr(import_module(COMMANDS[name]), name))
    try:
        app(args, prog_name="gaslims")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(1)
