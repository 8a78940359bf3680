"""From a run's bytes to rows: the analyser's table, the agent's record of a line, or the detector's trace."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import PurePosixPath

from analysis.errors import InputError
from analysis.methods.sulphur.evidence import TYPICAL_CONDITIONS
from analysis.methods.sulphur.traces import responses
from instruments import archive
from instruments.acquisition.record import decode
from instruments.injection import Injection as Recording
from instruments.injection import Reading, Signal
from instruments.readers import record
from instruments.readers.faults import reading as naming_the_file
from instruments.readers.formats import find_format
from instruments.readers.registry import read_bytes
from instruments.tables import text
from instruments.tables.sulphur import read_sulphur
from instruments.tables.workbook import is_archive
from lims.core import files
from lims.core.fields import fit
from lims.runs import recordings
from lims.runs.matching import match
from lims.runs.models import Run
from lims.runs.times import InjectionTime
from lims.sulphur.models import SequenceFile
from lims.sulphur.naming import is_blank
from lims.sulphur.repeats import Comparison, trace_digest
from lims.sulphur.sheet import MAX_TEXT, Injected, Row, Window, require_few
from lims.sulphur.times import read_times

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_MOST_TABLES = _MOST_UNREAD = 20
_REPLICATE = re.compile(r"[ _.-]+\d{1,3}\Z")
# An analyser's value is an operating condition if it has one of these names, with or without the unit.
_CONDITIONS = {name: key for key in TYPICAL_CONDITIONS for name in (key, re.sub(r"_(c|ml_min)\Z", "", key))}


@dataclass(frozen=True)
class Delivery:
    format: str
    injections: tuple[Injected, ...]
    assumptions: tuple[str, ...]
    is_table: bool = False
    unread: tuple[str, ...] = ()  # What is wrong with the first few files of a zip that were left out.


def _table(run: Run, data: bytes, name: str) -> Delivery:
    options = run.instrument.reading
    found = read_sulphur(data, name, options=options)
    require_few(len(found.entries))
    times, assumed = read_times(run, data)
    injections = [
        Injected(Row.of(replace(entry, name=fit(entry.name, MAX_TEXT))), run.created_at, run=run.pk).timed(time)
        for entry, time in zip(found.entries, times, strict=True)
    ]
    return Delivery("Sulphur analyser's table", tuple(injections), (*found.assumptions, *assumed), True)


def _name(run: Run, recording: Recording) -> str:
    """The file's own, else what the uploader said, else the file's name without a replicate's number."""
    if name := fit(recording.sample_name, MAX_TEXT) or str(run.sample or run.material or ""):
        return name
    stem = fit(PurePosixPath(recording.source or run.name).stem, MAX_TEXT) or run.name
    bare = _REPLICATE.sub("", stem)
    return bare if is_blank(bare) or ((named := match(bare)) and match(stem) in (None, named)) else stem


def _trace_of(recording: Recording) -> Signal | None:
    traces = [signal for signal in recording.signals if signal.time_s.size]
    if len(traces) > 1:
        raise InputError(f"it has {len(traces)} signals. Export the fluorescence detector's alone.")
    return traces[0] if traces else None


def _later(began: InjectionTime, seconds: float) -> InjectionTime:
    """The time of an injection so far into a trace."""
    offset = timedelta(seconds=seconds)
    at = min(began.at + offset, max(began.at, began.uploaded_at))
    return replace(began, at=at, file_time=began.file_time and began.file_time + offset)


def _integrated(
    run: Run, recording: Recording, began: InjectionTime, signal: Signal, held: SequenceFile | None
) -> list[Injected]:
    names = (held.names if held else None) or [_name(run, recording)]
    first, last = float(signal.time_s[0]), float(signal.time_s[-1])
    starts = [first + (held.first_s + n * (held.cycle_s or 0) if held else 0) for n in range(len(names))]
    if starts[-1] >= last:
        raise InputError(f"the trace lasts {last - first:.0f} s, which is too short for {len(names)} injections.")
    try:
        found = responses(signal.time_s, signal.values, starts)
    except InputError as error:
        raise InputError(f"{error} On a sulphur sequence's page, “Add files” takes their names and times.") from None
    stored = files.store(recordings.encode(replace(recording, signals=(signal,)))).sha256
    return [
        Injected(
            Row(name, response.area),
            run.created_at,
            run=run.pk,
            window=Window(
                stored,
                start,
                end,
                tuple((peak.start_s or start, peak.end_s or end) for peak in response.peaks),
                trace_digest(signal.values[(signal.time_s >= start) & (signal.time_s <= end)]),
            ),
            baseline_recovered=response.baseline_recovered,
        ).timed(_later(began, start - first))
        for name, response, start, end in zip(names, found, starts, [*starts[1:], last], strict=True)
    ]


def _line(run: Run, recording: Recording, time: InjectionTime, data: bytes) -> Injected:
    values = decode(text.decode(data).encode()).values if record.recognises(data) else ()
    found = [value.value for value in values if value.kind == "response"]
    if len(found) != 1:
        raise InputError('it holds neither a trace nor one response. In the agent, give one value kind = "response".')
    return Injected(Row(_name(run, recording), found[0]), run.created_at, run=run.pk).timed(time)


def _recordings(
    run: Run, data: bytes, reading: Reading, held: SequenceFile | None, members: Mapping[str, bytes] | None = None
) -> Delivery:
    """Of a zip's `members`, one that gives no injection, or that is a copy of another, is named and left out."""
    require_few(len(reading.injections))
    if held and held.names and len(reading.injections) > 1:
        raise InputError(f"{run}: it holds several traces, and names are for a single one. Add it without them.")
    injections: list[Injected] = []
    faults, copies = [], []
    times = run.read_clock([recording.injected_at for recording in reading.injections])
    for recording, time in zip(reading.injections, times, strict=True):
        readings = {_CONDITIONS[name]: x for name, x in recording.reported.items() if name in _CONDITIONS and x >= 0}
        own = (members or {}).get(recording.source, data)
        try:
            signal = _trace_of(recording)
            found = _integrated(run, recording, time, signal, held) if signal else [_line(run, recording, time, own)]
        except InputError as error:
            faults.append(f"{recording.source if members and recording.source else run}: {error}")
            continue
        if any(_is_a_copy(found[0], other) for other in injections):
            copies.append(f"{recording.source or run} repeats another injection in the file, and did not count again.")
        else:
            injections += [replace(each, readings=readings) for each in found]
    if not injections:
        raise InputError(faults[0] if faults[0].startswith(f"{run}: ") else f"{run}: {faults[0]}")
    notes = (*reading.assumptions, *(f"A run was left out. {fault}" for fault in faults), *copies)
    unread = (*map(str, reading.unread), *faults)[:_MOST_UNREAD]
    return Delivery(reading.format, tuple(injections), notes, unread=unread)


def _is_a_copy(one: Injected, other: Injected) -> bool:
    if one.window and other.window and one.window.digest:
        return one.window.digest == other.window.digest
    return one.clock is not None and (one.clock, one.row) == (other.clock, other.row)


def _tables(run: Run, members: Mapping[str, bytes]) -> Delivery | None:
    """The tables in a zip, which must be exports of one sequence. The longest gives the order."""
    tables, notes = {}, []
    named = [name for name in sorted(members) if name.lower().endswith(_TABLES)]
    for name in named:
        try:
            tables[name] = _table(run, members[name], name)
        except InputError as error:
            notes.append(f"A file was passed over. {error}")
        if len(tables) > _MOST_TABLES:
            raise InputError(f"{run}: it holds more than {_MOST_TABLES} tables. Upload each sequence's by itself.")
    if not tables:
        return None
    longest, *others = sorted(tables, key=lambda name: -len(tables[name].injections))
    rows, notes = list(tables[longest].injections), [*tables[longest].assumptions, *notes]
    for name in others:
        own = tables[name].injections
        same = Comparison(own, rows, run.instrument.zone).same
        if not same and [each.row for each in own] != [each.row for each in rows[: len(own)]]:
            raise InputError(f"{run}: {name} and {longest} are different sequences. Upload each by itself.")
        new = [each for place, each in enumerate(own) if same and place not in same]
        notes.append(f"{name} repeats {len(own) - len(new)} injections of {longest}, which did not count again.")
        rows = [*new, *rows] if 0 not in same else [*rows, *new]
    require_few(len(rows))
    return replace(tables[longest], injections=tuple(rows), assumptions=tuple(notes))


def _zipped(run: Run, data: bytes, held: SequenceFile | None) -> Delivery:
    """Its traces and lines, or else its tables."""
    with naming_the_file(run.name):
        members = archive.unpack(data, damaged=[])
    try:
        return _recordings(run, data, read_bytes(data, run.name, run.instrument.reading), held, members)
    except InputError:
        if (tables := _tables(run, members)) is None:
            raise
        return tables


def _read(run: Run, data: bytes, held: SequenceFile | None) -> Delivery:
    options = run.instrument.reading
    if is_archive(data):
        return _zipped(run, data, held)
    if find_format(data):
        return _recordings(run, data, read_bytes(data, run.name, options), held)
    try:
        return _table(run, data, run.name)
    except InputError as as_table:
        try:
            reading = read_bytes(data, run.name, options)
        except InputError:
            raise as_table from None
        if not any(signal.time_s.size for each in reading.injections for signal in each.signals):
            raise
    return _recordings(run, data, reading, held)


def read_run(run: Run, held: SequenceFile | None) -> Delivery:
    """This is the slow part: do it before taking the write lock."""
    found = _read(run, files.load(run.file_id), held)
    numbered = tuple(replace(each, position=position) for position, each in enumerate(found.injections, 1))
    return replace(found, injections=numbered, assumptions=tuple(dict.fromkeys(found.assumptions)))
