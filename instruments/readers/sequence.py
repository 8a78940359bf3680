"""A folder or zip of any number of runs, in any of the formats."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import PurePosixPath

from analysis.errors import InputError
from instruments import limits
from instruments.injection import Injection
from instruments.readers import chemstation, openlab, plain
from instruments.readers.chemstation_trace import channel
from instruments.readers.context import Context
from instruments.readers.faults import reading
from instruments.readers.formats import find_format, why_unread

Found = list[tuple[str, Injection]]

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xy", ".xlsx", ".xlsm", ".xls", ".ods")
_RAW_SUFFIXES = (".cdf", ".gcd", ".dx", ".rx", ".asc", ".fusion-data")


def read_members(members: Mapping[str, bytes], context: Context) -> Found:
    """Each injection with its format. The damaged runs are in `context.unread`."""
    found: Found = [("OpenLab", injection) for injection in openlab.read(members, context)]
    taken = set(openlab.containers(members, openlab.MANIFEST) + openlab.containers(members, openlab.RESULTS))
    folders: dict[str, dict[str, bytes]] = {}
    for name in sorted(members):
        if not any(prefix in taken for prefix in _prefixes(name)):
            folder, _, file = name.rpartition("/")
            folders.setdefault(folder, {})[file] = members[name]
    passed_over: list[InputError] = []
    runs: set[str] = set()
    for folder, files in sorted(folders.items()):
        if folder.lower().endswith(".m"):
            continue  # A ChemStation method.
        if any(prefix in runs for prefix in _prefixes(f"{folder}/")):
            _note_copies(folder, files, context)
            continue
        is_run = _is_run(folder, files, folders)
        claimed = chemstation.claim(files)
        agilent, faults = [], len(context.unread)
        with context.one_run(folder):
            agilent = chemstation.read_folder(claimed, context, is_run=is_run)
        found += [("ChemStation", _placed(injection, folder)) for injection in agilent]
        others = {name: data for name, data in files.items() if name not in claimed}
        if is_run and (agilent or len(context.unread) > faults):
            runs.add(_member(folder, ""))
            _note_copies(folder, others, context)
        else:
            found += _read_files({_member(folder, name): data for name, data in others.items()}, context, passed_over)
        limits.check_count(len(found), limits.MAX_INJECTIONS, "injections")
    if not found:
        raise next(iter([*context.unread, *passed_over]), None) or InputError(
            "it holds no chromatogram or peak table that can be read."
        )
    for fault in passed_over:
        context.assume(f"A file was passed over. {fault}")
    return found


def _member(folder: str, name: str) -> str:
    return f"{folder}/{name}" if folder else name


def _note_copies(folder: str, files: Mapping[str, bytes], context: Context) -> None:
    for name, data in files.items():
        if find_format(data):
            context.assume(f"{_member(folder, name)} lies inside a ChemStation run, so it was taken for a copy of it.")


def _prefixes(name: str) -> Iterator[str]:
    """The folders that a member lies in, from the top, each with its slash."""
    yield ""
    yield from (name[: at + 1] for at, letter in enumerate(name) if letter == "/")


def _is_run(folder: str, files: Mapping[str, bytes], folders: Mapping[str, object]) -> bool:
    """Whether this is a `.D` folder. One that was packed by itself has lost its name, but not its detectors'."""
    if folder:
        return folder.lower().endswith(".d")
    detectors = (channel(name[:-3]) for name in files if name.lower().endswith(".ch"))
    return any(detectors) and not any(name.lower().endswith(".d") for name in folders)


def _placed(injection: Injection, place: str) -> Injection:
    return replace(injection, source=f"{place}/{injection.source}".strip("/"))


def _read_files(files: Mapping[str, bytes], context: Context, passed_over: list[InputError]) -> Found:
    found: Found = []
    channels: dict[object, int] = {}
    for name, data in files.items():
        suffix = PurePosixPath(name).suffix.lower()
        if vendor := find_format(data):
            injections = []
            with context.one_run(name):
                injections = list(vendor.read(data, context))
            for injection in injections:
                key = (vendor.name, injection.sample_name, injection.injected_at)
                at = channels.get(key) if vendor.file_per_channel and injection.injected_at else None
                if at is not None and _names(found[at][1]).isdisjoint(_names(injection)):
                    found[at] = vendor.name, replace(found[at][1], signals=found[at][1].signals + injection.signals)
                else:
                    channels[key] = len(found)
                    found.append((vendor.name, _placed(injection, name)))
        elif suffix in (*_TABLE_SUFFIXES, *_RAW_SUFFIXES, ".chr"):
            try:
                found += _read_table(data, name, context)
            except InputError as fault:
                if isinstance(fault, limits.LimitError):
                    raise
                (context.unread if suffix in _RAW_SUFFIXES else passed_over).append(fault)
    return found


def _names(injection: Injection) -> set[str]:
    return {signal.name for signal in injection.signals}


def _read_table(data: bytes, name: str, context: Context) -> Found:
    with reading(name):
        if reason := why_unread(data, name):
            raise InputError(reason)
        table = plain.read(data, name, context.options)
    context.assumptions += table.assumptions
    for injection in table.injections:
        for signal in injection.signals:
            context.count_points(signal.values.size)
    return [(table.format, _placed(injection, name)) for injection in table.injections]
