"""The way in for every instrument's file, folder or zip. The format is told by the content, never by the name."""

import math
import os
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

from analysis.errors import InputError
from instruments import archive, limits
from instruments.files import load
from instruments.injection import Injection, Reading, Signal
from instruments.readers import plain
from instruments.readers.context import Context
from instruments.readers.faults import reading
from instruments.readers.formats import find_format, why_unread
from instruments.readers.options import ReadOptions
from instruments.readers.sequence import Found, read_members
from instruments.tables.dates import date_order
from instruments.tables.text import quote
from instruments.tables.workbook import is_archive

_DEFAULTS = ReadOptions()
_MAX_ASSUMPTIONS = 50


def read_path(path: str | Path, options: ReadOptions = _DEFAULTS) -> Reading:
    """Read a file or a folder."""
    path = Path(path)
    if os.path.isdir(path):  # noqa: PTH112 - Unlike Path.is_dir, it leaves a bad name for `load` to explain.
        return _read(archive.pack_folder(path.resolve()), path.resolve().name, options)
    return read_bytes(load(path), path.name, options)


def read_bytes(data: bytes, name: str, options: ReadOptions = _DEFAULTS) -> Reading:
    """Read an upload. Every failure is an `InputError` that starts with `name`."""
    with reading(name):
        limits.check_size(len(data))
    return _read(data, name, options)


def _read(data: bytes, name: str, options: ReadOptions) -> Reading:
    with reading(name):
        if not data:
            raise InputError("the file is empty. Export or save it again.")
        context = Context(options, name)
        if is_archive(data):
            damaged: list[InputError] = []
            members = archive.unpack(data, damaged)
            context.unread += damaged
            found = read_members(members, context)
            if context.assumed_date_order and (proven := date_order(context.dates)):
                # Another run of the sequence tells.
                context = Context(replace(options, date_order=proven), name, unread=damaged)
                found = read_members(members, context)
            return replace(_finish(found, context), members=frozenset(members))
        if vendor := find_format(data):
            found = [(vendor.name, injection) for injection in vendor.read(data, context)]
        elif reason := why_unread(data, name):
            raise InputError(reason)
        else:
            table = plain.read(data, name, options)
            for injection in table.injections:
                for signal in injection.signals:
                    context.count_points(signal.values.size)
            return table
        return _finish(found, context)


def _finish(found: Found, context: Context) -> Reading:
    """Hold every vendor's reader to the same promises, and put the injections in the order of their making."""
    limits.check_count(len(found), limits.MAX_INJECTIONS, "injections")
    injections = []
    for _, injection in found:
        with context.one_run(injection.source):
            checked = _checked(injection)
            if checked.signals or checked.reported:
                injections.append(checked)
            else:
                name = quote(injection.source or injection.sample_name)
                context.assume(f"{name} has no trace or peaks, and was left out.")
    if context.unread and not injections:
        raise context.unread[0]
    if not injections:
        raise InputError("it holds neither a trace nor any peaks. Export it again with the chromatogram.")
    if len({injection.injected_at and bool(injection.injected_at.tzinfo) for injection in injections}) == 1:
        injections.sort(key=lambda injection: injection.injected_at or 0)
    assumptions = list(dict.fromkeys(context.assumptions))
    if len(assumptions) > _MAX_ASSUMPTIONS:
        assumptions[_MAX_ASSUMPTIONS:] = [f"There are {len(assumptions) - _MAX_ASSUMPTIONS} more such notes."]
    unread = [f"A run was left out. {fault}" for fault in context.unread]
    if len(unread) > _MAX_ASSUMPTIONS:
        unread[_MAX_ASSUMPTIONS:] = [f"{len(unread) - _MAX_ASSUMPTIONS} more damaged runs were left out."]
    formats = ", ".join(sorted({name for name, _ in found}))
    return Reading(formats, tuple(injections), (*unread, *assumptions), unread=tuple(context.unread))


def _checked(injection: Injection) -> Injection:
    seen: Counter[str] = Counter()
    signals = []
    for signal in injection.signals:
        if signal.values.size or signal.vendor_peaks:
            _check_signal(signal)
            name = _printable(signal.name)
            seen[name] += 1
            peaks = tuple(replace(peak, name=_printable(peak.name)) for peak in signal.vendor_peaks)
            name = name if seen[name] == 1 else f"{name} ({seen[name]})"
            signals.append(replace(signal, name=name, unit=_printable(signal.unit), vendor_peaks=peaks))
    return replace(injection, signals=tuple(signals), sample_name=_printable(injection.sample_name))


def _check_signal(signal: Signal) -> None:
    limits.check_count(len(signal.vendor_peaks), limits.MAX_PEAKS, "peaks in one signal")
    figures = [value for peak in signal.vendor_peaks for value in vars(peak).values() if isinstance(value, float)]
    if not (np.isfinite(signal.values).all() and all(map(math.isfinite, [*figures, signal.vendor_area_scale or 1]))):
        raise InputError(f"the signal {quote(signal.name)} is damaged: some of its values are not numbers.")
    if not (np.isfinite(signal.time_s).all() and (np.diff(signal.time_s) > 0).all()):
        raise InputError(f"the signal {quote(signal.name)} is damaged: its times do not increase.")


def _printable(text: str) -> str:
    """Headers carry stray control bytes, and PostgreSQL stores no NUL."""
    return re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text[:200]).strip()
