"""Whether a file that an instrument may still be writing has reached its end."""

from analysis.errors import InputError
from instruments import archive
from instruments.readers.faults import CutOff
from instruments.readers.formats import find_format
from instruments.readers.registry import read_bytes


def is_whole(data: bytes, name: str) -> bool:
    """False only for an empty file, or where the format's own lengths or totals say that more is to come.

    A plain table has none, and a file that is damaged in another way will not get better, so both count as whole.
    """
    if not data:
        return False
    if archive.is_zip(data):
        if data.rfind(b"PK\x05\x06", -66_000, -18) < 0:
            return False
    elif archive.is_ole(data) and len(data) % 512:
        return False
    elif not find_format(data):
        return True
    try:
        faults = read_bytes(data, name).unread
    except InputError as error:
        faults = (error,)
    return not any(isinstance(fault, CutOff) for fault in faults)
