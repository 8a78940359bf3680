"""From a run's bytes to rows: the analyser's table, the agent's record of a line, or the detector's trace."""

import re
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import PurePosixPath

from analysis.errors import InputError
from analysis.methods.sulphur.evidence import TYPICAL_CONDITIONS
from analysis.methods.sulphur.traces import responses
from instruments.acquisition.record import decode
from instruments.injection import Injection as Recording
from instruments.injection import Reading, Signal
from instruments.readers import record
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
from lims.sulphur.sheet import MAX_TEXT, Injected, Row, Window, require_few
from lims.sulphur.times import read_times

_REPLICATE = re.compile(r"[ _.-]+\d{1,3}\Z")
# An analyser's value is an operating condition if it has one of these names, with or without the unit.
_CONDITIONS = {name: key for key in TYPICAL_CONDITIONS for name in (key, re.sub(r"_(c|ml_min)\Z", "", key))}


@dataclass(frozen=True)
class Delivery:
    format: str
    injections: tuple[Injected, ...]
    assumptions: tuple[str, ...]
    is_table: bool = False


def _table(run: Run, data: bytes) -> Delivery:
    options = run.instrument.reading
    found = read_sulphur(data, run.name, options=options)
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
            window=Window(stored, start, end, tuple((p.start_s or start, p.end_s or end) for p in response.peaks)),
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


def _recordings(run: Run, data: bytes, reading: Reading, held: SequenceFile | None) -> Delivery:
    require_few(len(reading.injections))
    if held and held.names and len(reading.injections) > 1:
        raise InputError(f"{run}: it holds several traces, and names are for a single one. Add it without them.")
    injections: list[Injected] = []
    times = run.read_clock([recording.injected_at for recording in reading.injections])
    for recording, time in zip(reading.injections, times, strict=True):
        readings = {_CONDITIONS[name]: x for name, x in recording.reported.items() if name in _CONDITIONS and x >= 0}
        try:
            signal = _trace_of(recording)
            found = _integrated(run, recording, time, signal, held) if signal else [_line(run, recording, time, data)]
        except InputError as error:
            raise InputError(f"{run}: {error}") from None
        injections += [replace(each, readings=readings) for each in found]
    return Delivery(reading.format, tuple(injections), reading.assumptions)


def _read(run: Run, data: bytes, held: SequenceFile | None) -> Delivery:
    options = run.instrument.reading
    if find_format(data) or is_archive(data):
        return _recordings(run, data, read_bytes(data, run.name, options), held)
    try:
        return _table(run, data)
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
