"""Folders and zips as a flat mapping of relative names to bytes. Nothing is ever extracted to disk."""

import io
import os
import struct
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from analysis.errors import InputError
from instruments import limits

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError, ValueError, OverflowError)
_LITTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini"}
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_OPENLAB_PARTS = {"injection.acmd", "Base/InjectionACAML"}


def pack(members: Mapping[str, bytes]) -> bytes:
    """A zip whose bytes depend only on the members' names and contents, so that one folder is always one run.

    Members are stored, as compressed bytes differ between builds of zlib.
    """
    buffer = io.BytesIO()
    named = {_clean(name): data for name, data in members.items() if not _is_litter(name)}
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(named):
            entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            entry.create_system = 3
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, named[name])
    return buffer.getvalue()


def pack_folder(path: str | Path) -> bytes:
    """Pack the files under a folder by their names relative to it. Links are not followed."""
    root = Path(path)
    files: dict[str, Path] = {}
    size = 0
    try:
        for folder, _, names in os.walk(root, onerror=_raise):
            for file in (Path(folder, name) for name in names):
                if file.is_file() and not file.is_symlink():
                    files[file.relative_to(root).as_posix()] = file
                    size += file.stat().st_size
                    limits.check_count(len(files), limits.MAX_MEMBERS, "files")
                    limits.check_size(size, limits.MAX_UPLOAD_BYTES, "the folder")
        return pack({name: file.read_bytes() for name, file in files.items()})
    except OSError as error:
        raise InputError(f"{root.name}: the folder cannot be read ({error.strerror}).") from error
    except limits.LimitError as error:
        raise limits.LimitError(f"{root.name}: {error}") from error


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_ole(data: bytes) -> bool:
    """Whether this is an OLE2 container, as an xls workbook and a Shimadzu run are."""
    return data.startswith(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")


def listing(data: bytes) -> dict[str, int]:
    """The names in a zip, with the sizes that they declare. Nothing is expanded."""
    with _open(data) as archive:
        return {entry.filename: entry.file_size for entry in archive.infolist()}


def unpack(data: bytes, damaged: list[InputError] | None = None) -> dict[str, bytes]:
    """Every file in a zip. A zip inside it becomes a folder of the same name, unless it is a document.

    Given the list `damaged`, an inner zip that does not open is added to it, and does not refuse the whole.
    """
    members: dict[str, bytes] = {}
    with _open(data) as archive:
        _expand(archive, "", 1, _Budget(), members, damaged)
    return members


@dataclass
class _Budget:
    """What all the levels of one archive have used, by the sizes that they declare."""

    members: int = 0
    size: int = 0

    def spend(self, archive: zipfile.ZipFile) -> None:
        self.members += len(archive.infolist())
        self.size += sum(entry.file_size for entry in archive.infolist())
        limits.check_count(self.members, limits.MAX_MEMBERS, "files")
        limits.check_size(self.size, limits.MAX_EXPANDED_BYTES, "once expanded, the archive")


def _expand(
    archive: zipfile.ZipFile,
    prefix: str,
    depth: int,
    budget: _Budget,
    members: dict[str, bytes],
    damaged: list[InputError] | None,
) -> None:
    limits.check_count(depth, limits.MAX_NESTING, "levels of zips inside one another")
    budget.spend(archive)
    for entry in archive.infolist():
        if not entry.filename or entry.filename.endswith(("/", "\\")) or _is_litter(entry.filename):
            continue
        name = prefix + _clean(entry.filename)
        limits.check_count(len(name), limits.MAX_NAME_LENGTH, "characters in the path of one file")
        data = _inflate(archive, entry, name)
        if is_zip(data):
            try:
                inner = _open(data, f"{name}: ")
            except InputError as fault:
                if damaged is None or isinstance(fault, limits.LimitError):
                    raise
                damaged.append(fault)
                continue
            with inner:
                if not _is_document(set(inner.namelist())):
                    _expand(inner, f"{name}/", depth + 1, budget, members, damaged)
                    continue
                budget.spend(inner)
        if members.setdefault(name, data) != data:
            raise InputError(f"the zip holds two different files named {name}.")


def _is_document(parts: set[str]) -> bool:
    """Workbooks, and OpenLab's methods and sequences, are zips too."""
    return bool(parts & (_WORKBOOK_PARTS | {"[Content_Types].xml"})) and not parts & _OPENLAB_PARTS


def _open(data: bytes, place: str = "") -> zipfile.ZipFile:
    # zipfile would build an object for every entry of the directory before they could be counted.
    end = data.rfind(b"PK\x05\x06", -66_000)
    if end >= 0:
        directory = int.from_bytes(data[end + 12 : end + 16], "little")
        limits.check_count(data.count(b"PK\x01\x02", max(0, end - directory - 76), end), limits.MAX_MEMBERS, "files")
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_FAULTS as error:
        raise InputError(f"{place}the zip is cut off or damaged. Copy or zip it again.") from error


def _inflate(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> bytes:
    if entry.flag_bits & 1:
        raise InputError(f"{name} is protected by a password. Zip it again without one.")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{name} is compressed in a way that is not read. Zip it again with the usual Deflate.")
    try:
        with archive.open(entry) as member:
            return member.read(entry.file_size + 1)  # Never inflates past the size that was declared.
    except _ZIP_FAULTS as error:
        raise InputError(f"{name} is damaged inside the zip. Copy or zip it again.") from error


def _clean(name: str) -> str:
    parts = [part for part in name.replace("\\", "/").split("/") if part not in ("", ".", "..")]
    return "/".join(parts).encode(errors="replace").decode()


def _is_litter(name: str) -> bool:
    return any(part in _LITTER or part.startswith(("._", "~$")) for part in _clean(name).lower().split("/"))


def _raise(error: OSError) -> None:
    raise error
