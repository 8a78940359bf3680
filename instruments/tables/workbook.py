"""Excel and OpenDocument workbooks as rows of text.

The parser is native code that sizes its arrays from what the file claims, and aborts the process when it cannot.
So it runs in a process of its own, with a time limit and, where the system has one, a memory limit.
"""

import json
import subprocess
import sys
from pathlib import Path

from analysis.errors import InputError
from instruments import archive
from instruments.limits import MAX_DOCUMENT_BYTES, MB
from instruments.tables.numbers import Exact

MAX_CELLS = 5_000_000
MAX_SECONDS = 60

_OLE_STREAMS = [f"{name}\0".encode("utf-16-le") for name in ("Workbook", "Book", "EncryptedPackage")]
_ZIP_PARTS = (b"xl/workbook.", b"application/vnd.oasis.opendocument.spreadsheet")


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are those of an xlsx, xlsb, xls or ods file, whole or not."""
    if archive.is_ole(data):
        return any(stream in data for stream in _OLE_STREAMS)
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        names = set(archive.listing(data))
    except InputError:
        return any(part in data for part in (*_ZIP_PARTS, b"xl/worksheets/"))
    return bool(names & {"xl/workbook.xml", "xl/workbook.bin"}) or {"content.xml", "mimetype"} <= names


def is_archive(data: bytes) -> bool:
    """Whether the bytes are a zip of other files, and not a workbook."""
    return archive.is_zip(data) and not is_workbook(data)


def read_sheets(data: bytes, name: str) -> dict[str, list[list[str]]]:
    """The visible sheets that hold anything. Numbers are `Exact`, dates in ISO 8601, and errors as in Excel."""
    damaged = f"{name}: the workbook is damaged, cut off or far too large. Open it, and save the table again."
    if data.startswith(b"PK"):
        try:
            expanded = sum(archive.listing(data).values())
        except InputError:
            raise InputError(damaged) from None
        if expanded > MAX_DOCUMENT_BYTES:
            raise InputError(
                f"{name}: the workbook expands to more than {MAX_DOCUMENT_BYTES // MB} MB. Save the table as CSV."
            )
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_process.py")), str(MAX_CELLS)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_SECONDS, check=True)
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
        raise InputError(damaged) from None
    answer = json.loads(done.stdout, parse_float=Exact, parse_int=Exact)
    if "refusal" in answer:
        raise InputError(f"{name}: {answer['refusal']}")
    if not answer["sheets"]:
        raise InputError(f"{name}: the workbook is empty. Save it again with the table on a visible sheet.")
    return dict(answer["sheets"])
