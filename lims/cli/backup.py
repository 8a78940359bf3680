"""`gaslims backup` and `gaslims restore`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from analysis.errors import InputError
from lims.cli.lab import DataDir, open_existing_lab, open_lab, show_progress

NAMED = 20
_REPAIR = "To repair one, run `gaslims restore FILE --files` with a backup that has it, or a sound copy."


def _listed(heading: str, hashes: Sequence[str], advice: str) -> str:
    """A lab of an earlier release has other tables, so its files are known only by their hashes."""
    from lims.core.files import Purpose, purposes
    from lims.operations.upgrade import is_up_to_date

    named = purposes(hashes[:NAMED]) if is_up_to_date() else dict.fromkeys(hashes[:NAMED], Purpose())
    lines = [f"  {purpose.name} ({sha256})" for sha256, purpose in named.items()]
    more = [f"  and {len(hashes) - NAMED:,} more, which `gaslims verify` names"] if len(hashes) > NAMED else []
    return "\n".join([heading, *lines, *more, advice])


def backup(file: Path, data_dir: DataDir = None) -> None:
    """Write the whole lab, consistent, into one file. The lab can go on running."""
    open_existing_lab(data_dir)
    from lims.operations.backup import back_up

    manifest = back_up(file, show_progress)
    held = manifest.rows["core.storedfile"] - len(manifest.missing_files)
    print(f"{file} holds {sum(manifest.rows.values()):,} rows and {held:,} files.")
    faults = []
    if manifest.rescued_files:
        heading = "These files are missing or damaged in the lab, so the backup keeps its earlier, sound copies:"
        faults.append(_listed(heading, manifest.rescued_files, f"Run `gaslims restore {file} --files` to repair them."))
    if manifest.missing_files:
        heading = "These files are missing or damaged in the lab, and are not in the backup:"
        faults.append(_listed(heading, manifest.missing_files, f"{_REPAIR} Keep your older backups."))
    if faults:
        raise InputError("\n".join(faults))


def _repair(file: Path, data_dir: Path | None) -> None:
    open_existing_lab(data_dir)
    from lims.operations.backup import repair_from

    repaired, left = repair_from(file, show_progress)
    print(f"Files repaired: {len(repaired):,}.")
    if left:
        raise InputError(_listed(f"These files are missing or damaged, and {file} has no sound copy:", left, _REPAIR))


def restore(
    file: Path,
    data_dir: DataDir = None,
    files: Annotated[
        bool, typer.Option("--files", help="Only repair a lab's damaged files, from a backup or a copy of one.")
    ] = False,
) -> None:
    """Make a lab from a backup, in a new folder or an empty database of either kind."""
    if not file.is_file():
        raise InputError(f"{file}: there is no such file.")
    if files:
        _repair(file, data_dir)
        return
    open_lab(data_dir)
    from lims.operations.backup import restore_from
    from lims.operations.upgrade import upgrade

    manifest = restore_from(file, show_progress)
    upgrade(backing_up=False)
    print(f"The lab is restored as it was at {manifest.made_at[:19].replace('T', ' ')} UTC.")
    if manifest.missing_files:
        heading = f"The lab can be used, but lacks these files, of which {file} has no sound copy:"
        raise InputError(_listed(heading, manifest.missing_files, _REPAIR))
