"""What only the agent's own record says of an injection, whether that came alone or in a zip."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from analysis.errors import InputError
from instruments import archive
from instruments.acquisition.record import decode
from instruments.readers.record import recognises
from instruments.tables import text
from instruments.tables.workbook import is_archive
from lims.core import files
from lims.runs.models import Injection


@dataclass(frozen=True)
class RecordDetails:
    """`cycle` is the GC's count, and `units` are those of its values, by name."""

    cycle: int | None = None
    units: dict[str, str] = field(default_factory=dict)


def details_of(injection: Injection) -> RecordDetails:
    """Empty for an injection in any other format."""
    return _details_in(injection.run.file_id).get(injection.recording.source, RecordDetails())


@lru_cache(maxsize=2)
def _details_in(sha256: str) -> dict[str, RecordDetails]:
    """By their place in the file. A zip of a thousand cycles is opened once."""
    data, found = files.load(sha256), {}
    for place, content in (archive.unpack(data, []) if is_archive(data) else {"": data}).items():
        with suppress(InputError):  # A damaged record gave no injection.
            if recognises(content):
                record = decode(text.decode(content).encode())
                found[place] = RecordDetails(record.cycle, {value.name: value.unit for value in record.values})
    return found
