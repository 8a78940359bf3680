"""`gaslims qualify`."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from analysis.errors import InputError
from lims import home
from lims.cli.lab import DataDir, open_current_lab
from lims.cli.output import print_table

if TYPE_CHECKING:
    from analysis.examples.comparison import Example
    from lims.operations.qualification import Qualification


def qualify(
    output: Annotated[
        Path | None, typer.Option(help="Where the PDF goes. Default: gaslims-VERSION-qualification.pdf.")
    ] = None,
    data_dir: DataDir = None,
) -> None:
    """Run the worked examples of the standards and of the lab's own tests, and write the PDF of how they came out."""
    from lims.operations import qualification

    found = qualification.qualify(_own_examples(data_dir))
    rows = [(outcome.title, outcome.state, str(len(outcome.comparisons))) for outcome in found.outcomes]
    print_table(f"gaslims {found.version}", ("Example", "Result", "Figures"), rows, text_columns=2)
    findings = [(o.title, o.skipped or o.error) for o in found.outcomes if o.skipped or o.error]
    findings += [
        (outcome.title, f"{each.name}: expected {each.expected}, obtained {each.shown}.")
        for outcome in found.outcomes
        for each in outcome.disagreements
    ]
    if findings:
        print_table("", ("Example", "Finding"), findings, text_columns=2)
    output = output or Path(found.file_name)
    try:
        output.write_bytes(_to_pdf(found))
    except OSError as error:
        raise InputError(f"{output} cannot be written ({error.strerror}). Choose another --output.") from None
    if not found.passed:
        raise InputError(f"{found.summary} The report is in {output}")
    print(f"{found.summary} The report is in {output}")


def _own_examples(data_dir: Path | None) -> "list[Example]":
    """A copy can be qualified before it has a lab, or has upgraded one."""
    if not (data_dir or os.environ.get("DATABASE_URL") or (home.data_dir("lab") / home.DATABASE_FILE).exists()):
        return []
    from django.db import DatabaseError

    try:
        open_current_lab(data_dir)
    except (InputError, DatabaseError) as error:
        if data_dir:
            raise
        print(f"The lab's own tests are left out. {error}")
        return []
    from lims.methods.definitions.selectors import worked_examples

    return worked_examples()


def _to_pdf(found: "Qualification") -> bytes:
    """With no lab open, Django's settings get a data folder that is thrown away, and no database."""
    import django
    from django.apps import apps

    with TemporaryDirectory() as folder:
        if not apps.ready:
            os.environ.update(GASLIMS_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="lims.settings")
            django.setup()
        from lims.core.models import Lab
        from lims.operations.qualification_report import to_pdf

        return to_pdf(found, Lab(name="gaslims"))
