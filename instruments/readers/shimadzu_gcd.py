"""Shimadzu's binary `.gcd`, an OLE2 container of streams."""

import io
import re
import struct
from datetime import UTC, datetime, timedelta

import numpy as np

from analysis.errors import InputError
from instruments import limits
from instruments.archive import is_ole
from instruments.injection import Injection, Signal, VendorPeak
from instruments.readers.context import Context
from instruments.readers.faults import CutOff
from instruments.tables.text import decode

_TRACE = re.compile(r"(?:LSS|GC) Raw Data/Chromatogram Ch(\d{1,2})")
_WANTED = re.compile(r"File Property|\w+ Raw Data/(Chromatogram Ch\d+|2D Data Item)|LSS Data Processing/PT-.*")
_MAGIC = 17234
_PEAK = struct.Struct("<4xid8xd24xii")  # Apex in ms, area, height, start and end in ms.
_FILETIME_EPOCH = datetime(1601, 1, 1, tzinfo=UTC)


def has_stream(data: bytes, name: str) -> bool:
    return name.encode("utf-16-le") + b"\0\0" in data


def recognises(data: bytes) -> bool:
    return is_ole(data) and (has_stream(data, "LSS Raw Data") or has_stream(data, "GC Raw Data"))


def read(data: bytes, context: Context) -> list[Injection]:
    streams = _streams(data)
    items = re.findall(r"<DII .*?</DII>", streams.get("LSS Raw Data/2D Data Item", b"")[:65536].decode("latin-1"))
    signals = []
    for name, stream in sorted(streams.items()):
        if (match := _TRACE.fullmatch(name)) and stream:
            item = next((item for item in items if _tag(item, "CN") == match[1]), "")
            table = streams.get(f"LSS Data Processing/PT-{_tag(item, 'DSID')}", b"")
            signals.append(_signal(f"Ch{match[1]}", stream, item, table, context))
    info = streams.get("File Property", b"").decode("latin-1").partition("<SampleInfo>")[2]
    return [Injection(tuple(signals), _string(info, "smpl_name"), _injected_at(info))]


def _streams(data: bytes) -> dict[str, bytes]:
    import olefile

    # olefile follows each count in the header, and so would loop for as long as a damaged one says.
    if len(data) < 1536:
        raise CutOff("its header stops short")
    shift, small_shift, tables, small_tables, extra_tables = struct.unpack_from("<HH10xI16xI4xI", data, 30)
    if shift not in (9, 12) or small_shift != 6 or max(tables, small_tables, extra_tables) << shift > len(data):
        raise InputError("the file is damaged. Copy it again.")
    if len(data) % (1 << shift):
        raise CutOff("it ends inside a sector")
    try:
        with olefile.OleFileIO(io.BytesIO(data)) as file:
            sizes = {name: file.get_size(name) for name in map("/".join, file.listdir()) if _WANTED.fullmatch(name)}
            if sum(sizes.values()) > len(data) or file.root.size > len(data):
                raise CutOff("its parts are larger than it is")
            streams = {name: file.openstream(name).read() for name in sizes}
    except (OSError, AttributeError, TypeError) as error:
        raise InputError("the file is cut off or damaged. Copy it again.") from error
    if any(len(streams[name]) < size for name, size in sizes.items()):
        raise CutOff("one of its parts stops short")
    return streams


def _tag(xml: str, name: str) -> str:
    return xml.partition(f"<{name}>")[2].partition("<")[0]


def _string(xml: str, name: str) -> str:
    text = _tag(xml, name)
    return decode(bytes.fromhex(text[6:])).strip() if text.startswith("@StoX@") else text


def _double(xml: str, name: str, default: float) -> float:
    text = _tag(xml, name)
    return struct.unpack("<d", bytes.fromhex(text))[0] if text else default


def _signal(name: str, stream: bytes, item: str, table: bytes, context: Context) -> Signal:
    magic, interval_ms, count = struct.unpack_from("<iii", stream)
    if magic != _MAGIC or interval_ms <= 0 or count < 0 or len(stream) < 24 + 8 * count:
        raise InputError("its trace is stored in a way that is not read, as in an .lcd file. Export it as ASCII.")
    context.count_points(count)
    time_s = (_double(item, "DLT", 0.0) + interval_ms * np.arange(count, dtype=float)) / 1000
    values = np.frombuffer(stream, "<f8", count, 24).copy()
    if _double(item, "CF", 1.0) == _double(item, "GF", 1.0) == 1:
        return Signal(name, _tag(item, "Unit"), time_s, values, _peaks(name, table, context), 1.0)
    context.assume(f"{name} has a gain factor that was not applied, so its values are in raw units.")
    return Signal(name, "", time_s, values, _peaks(name, table, context))


def _peaks(name: str, table: bytes, context: Context) -> tuple[VendorPeak, ...]:
    """The layout is undocumented, so a table counts only if every record in it makes sense as a peak."""
    count = int.from_bytes(table[4:8], "little")
    if not count:
        return ()
    size, rest = divmod(len(table) - 20, count)
    if table.startswith(b"VER1") and not rest and size >= _PEAK.size and count <= limits.MAX_PEAKS:
        records = [_PEAK.unpack_from(table, 20 + size * number) for number in range(count)]
        if all(start <= apex <= end and start < end for apex, _, _, start, end in records):
            return tuple(
                VendorPeak(apex / 1000, area, height, "", start / 1000, end / 1000)
                for apex, area, height, start, end in records
            )
    context.assume(f"The peak table of {name} is of a version that is not read. The ASCII export has its peaks.")
    return ()


def _injected_at(info: str) -> datetime | None:
    """A Windows FILETIME, in UTC. The offset that the file keeps beside it ignores summer time, and is not used."""
    low, high = (int(_tag(info, f"dw{half}DateTime") or 0) & 0xFFFFFFFF for half in ("Low", "High"))
    return _FILETIME_EPOCH + timedelta(seconds=((high << 32) + low) // 10**7) if high else None
