"""What the commands that open a lab have in common. Django is loaded only when one of them runs."""

import gc
import logging
import os
import sys
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any

import typer

from analysis.errors import InputError
from lims import home

DataDir = Annotated[
    Path | None,
    typer.Option("--data-dir", help="The lab's folder. Default: GASLIMS_DATA_DIR, or one under ~/.gaslims."),
]


def show_progress(items: Iterable[Any], description: str, total: int) -> Iterable[Any]:
    """A bar on a terminal, and nothing in a log."""
    from rich.console import Console
    from rich.progress import track

    return track(
        items, description, total, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    )


def load_django(data_dir: Path | None, kind: str = "lab") -> None:
    import django

    os.environ["GASLIMS_DATA_DIR"] = str(data_dir.resolve() if data_dir else home.data_dir(kind))
    os.environ["DJANGO_SETTINGS_MODULE"] = "lims.settings"
    logging.captureWarnings(True)  # So that they come in the log's own format.
    try:
        django.setup()
    except OSError as error:
        raise InputError(f"The lab cannot be opened: {error}") from None
    if os.environ.get("GASLIMS_S3_BUCKET") and not (find_spec("storages") and find_spec("boto3")):
        raise InputError("GASLIMS_S3_BUCKET needs the extra for S3: install gaslims[s3].")


def open_lab(data_dir: Path | None, kind: str = "lab") -> None:
    """Load Django on this lab, which need not exist yet."""
    from django.db import OperationalError, connection

    load_django(data_dir, kind)
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise InputError(f"The lab cannot be opened: {error}") from None


def warm_up() -> None:
    """Do at a server's or worker's start what its first request or job would otherwise wait for."""
    from django.urls import reverse

    from lims.operations.fonts import fetch_fonts

    reverse("home")  # Loads every page's code.
    fetch_fonts()
    gc.freeze()  # Spares each full collection a walk through all that code, and keeps forked processes' pages shared.


def open_existing_lab(data_dir: Path | None) -> None:
    """With no folder named, that is the real lab, or the demo where there is no other."""
    from django.db import connection

    if not os.environ.get("DATABASE_URL"):
        folders = [data_dir] if data_dir else [home.data_dir("lab"), home.data_dir("demo")]
        data_dir = next((folder for folder in folders if (folder / home.DATABASE_FILE).exists()), None)
        if data_dir is None:
            raise InputError(
                f"There is no lab in {folders[0]}. Start one with `gaslims serve`, or give its --data-dir."
            )
    open_lab(data_dir)
    if "core_lab" not in connection.introspection.table_names():
        raise InputError("This database holds no lab yet. Start one with `gaslims serve`.")


def open_current_lab(data_dir: Path | None) -> None:
    """For a command that uses this release's tables. Only a server's start upgrades them."""
    open_existing_lab(data_dir)
    from lims.operations.upgrade import is_up_to_date

    if not is_up_to_date():
        raise InputError("This lab is from an earlier release. Start `gaslims serve` once, which upgrades it.")
