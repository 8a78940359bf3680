"""The vendors' single files, told apart by their content. A new format is one module and one line here."""

from collections.abc import Callable
from dataclasses import dataclass

from instruments.archive import is_ole
from instruments.injection import Injection
from instruments.readers import (
    andi,
    chemstation,
    chemstation_trace,
    chromeleon,
    ezchrom,
    fusion,
    openlab_report,
    peaksimple,
    record,
    shimadzu_gcd,
    shimadzu_text,
)
from instruments.readers.context import Context
from instruments.readers.fields import head


@dataclass(frozen=True)
class Format:
    """With `file_per_channel`, the files of one sample and time in a folder are one injection."""

    name: str
    recognises: Callable[[bytes], bool]
    read: Callable[[bytes, Context], list[Injection]]
    file_per_channel: bool = False


FORMATS = (
    Format("gaslims agent", record.recognises, record.read),
    Format("ANDI", andi.recognises, andi.read, file_per_channel=True),
    Format("Shimadzu GCD", shimadzu_gcd.recognises, shimadzu_gcd.read),
    Format("ChemStation", chemstation.recognises, chemstation.read),
    Format("Inficon Fusion", fusion.recognises, fusion.read),
    Format("Shimadzu text", shimadzu_text.recognises, shimadzu_text.read),
    Format("Chromeleon", chromeleon.recognises, chromeleon.read, file_per_channel=True),
    Format("EZChrom", ezchrom.recognises, ezchrom.read),
    Format("PeakSimple", peaksimple.recognises, peaksimple.read, file_per_channel=True),
    Format("OpenLab report", openlab_report.recognises, openlab_report.read),
)


def find_format(data: bytes) -> Format | None:
    return next((each for each in FORMATS if each.recognises(data)), None)


def why_unread(data: bytes, name: str) -> str:
    """Why a file that no vendor's reader knows is no table either, or nothing if it may be one."""
    if is_ole(data) and not any(shimadzu_gcd.has_stream(data, book) for book in ("Workbook", "Book")):
        if shimadzu_gcd.has_stream(data, "Detector Data"):
            return "EZChrom's binary .dat files are not read. Export it as ASCII (.asc) or ANDI (.cdf)."
        if not shimadzu_gcd.has_stream(data, "EncryptedPackage"):
            return "the file is cut off, or is a kind of OLE2 file that is not read. Export it as ASCII or ANDI (.cdf)."
    if number := chemstation_trace.version(data):
        return (
            f"it is an Agilent file of version {number}. Only traces of versions 8, 30, 81, 130, 179 and 181 are read."
        )
    if peaksimple.is_binary(data) or (name.lower().endswith(".chr") and b"\0" in data):
        return "PeakSimple's binary .CHR files are not read. Save it as ASCII (.ASC)."
    if data.startswith(b"\x89HDF"):
        return "it is netCDF-4 or HDF5. Export it as classic ANDI (.cdf)."
    if data.startswith(b"%PDF"):
        return "it is a PDF. Send the data file, or export it as ANDI (.cdf) or CSV."
    if data.startswith((b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a")):
        return "it is an archive, but not a zip. Zip the files instead."
    text = head(data)
    if "<ACAML" in text:
        return "it only lists the injections of an OpenLab result set. Send the whole .rslt folder."
    if text.startswith(("<?xml", '{"')):
        return "it is XML or JSON, but of no instrument that is read. Export it as ANDI (.cdf) or CSV."
    return ""
