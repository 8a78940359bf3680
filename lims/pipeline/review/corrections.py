"""What a person changes in an integration: its peaks' names and limits, and the signal that counts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from analysis.determination import Determination
from analysis.errors import InputError
from analysis.methods.gc import GcInjection, SignalPeaks
from analysis.peaks.editing import Edit, apply_edits
from analysis.peaks.peak import Peak
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.pipeline.calculation.peaks import named
from lims.pipeline.calculation.results import calculate_for_injections, tests_of, unsaved_result
from lims.results.calculation import calculate
from lims.results.models import Result
from lims.runs.events import InjectionEvent
from lims.runs.models import Integration
from lims.runs.selectors import numbered_peaks, replicates, signal_of
from lims.runs.services import add_integration

Names = Mapping[int, str | None]


def _pinned(peaks: GcInjection, names: Names) -> GcInjection:
    numbers = count(1)

    def pin(peak: Peak, number: int) -> Peak:
        return replace(peak, component=names[number], pinned=True) if number in names else peak

    signals = (replace(s, peaks=tuple(pin(peak, next(numbers)) for peak in s.peaks)) for s in peaks.signals)
    return replace(peaks, signals=tuple(signals))


def _named_steadily(integration: Integration, seen: GcInjection, given: Iterable[str | None]) -> GcInjection:
    """Peaks keep the names that the person saw, though a name that is given steers how all are identified.

    The exception is a peak whose name was found automatically and has now been given to another.
    """
    taken = {id for id in given if id and not id.endswith("-plus")}
    while True:
        peaks = named(integration.injection, integration.setup.current, seen.signals)
        pairs = zip(numbered_peaks(seen).items(), numbered_peaks(peaks).values(), strict=True)
        strayed = {
            number: was.component
            for (number, was), now in pairs
            if not was.pinned and now.component != was.component and was.component not in taken
        }
        if not strayed:
            return peaks
        seen = _pinned(seen, strayed)


def with_names(integration: Integration, names: Names) -> GcInjection:
    return _named_steadily(integration, _pinned(integration.peaks, names), names.values())


def _same_peaks(integration: Integration, other: Integration, names: Names) -> Names:
    """These names for a replicate, whose peak is the same if its apex lies nearest, and within this one's limits."""
    ours, theirs = numbered_peaks(integration.peaks), numbered_peaks(other.peaks)
    found = {}
    for number, component in names.items():
        peak = ours[number]
        if (rt_s := peak.rt_s) is not None:
            start, end = peak.start_s or 0.995 * rt_s, peak.end_s or 1.005 * rt_s
            near = [(abs(p.rt_s - rt_s), n) for n, p in theirs.items() if p.rt_s and start <= p.rt_s <= end]
            if near and theirs[min(near)[1]].component != component:
                found[min(near)[1]] = component
    return found


def name_peaks(
    integration: Integration, *, by: User, names: Names, reason: str, in_replicates: bool = False
) -> Integration:
    """`names` gives a component's id, or None for unidentified, by the peak's number in the peak table."""
    peaks = numbered_peaks(integration.peaks)
    if unknown := [number for number in names if number not in peaks]:
        raise InputError(f"There is no peak {unknown[0]}: they are numbered from 1 to {len(peaks)}.")
    names = {number: id for number, id in names.items() if id != peaks[number].component}
    if not names:
        raise InputError("No name was changed, so there is nothing to save.")
    wanted: dict[Integration, Names] = {integration: names}
    for other in replicates_of(integration) if in_replicates and len(integration.peaks.signals) == 1 else ():
        if other != integration and (same := _same_peaks(integration, other, names)):
            wanted[other] = same
    changes = [
        (old, with_names(old, own), [{"kind": "name", "peak": n, "component": id} for n, id in own.items()])
        for old, own in wanted.items()
    ]
    return _save(changes, by, reason)


def signal_peaks(integration: Integration, signal: str) -> SignalPeaks:
    """The peaks on one of the signals that count; by default on the first."""
    found = [found for found in integration.peaks.signals if signal in ("", found.signal)]
    if not found:
        raise InputError(f"The signal “{signal}” does not count in this integration.")
    return found[0]


def with_edits(integration: Integration, edits: Sequence[Edit], signal: str = "") -> GcInjection:
    chosen = signal_peaks(integration, signal)
    if not edits:
        return integration.peaks
    if chosen.source == "vendor" and any(edit.kind not in ("name", "delete") for edit in edits):
        raise InputError("The data system's areas count here, so peaks can only be named or deleted.")
    trace = signal_of(integration.injection, chosen.signal)
    edited = replace(chosen, peaks=apply_edits(trace.time_s, trace.values, chosen.peaks, edits))
    signals = [edited if found is chosen else found for found in integration.peaks.signals]
    if given := [edit.component for edit in edits if edit.kind == "name"]:
        return _named_steadily(integration, replace(integration.peaks, signals=tuple(signals)), given)
    return named(integration.injection, integration.setup.current, signals)


def edit_peaks(
    integration: Integration, *, by: User, edits: Sequence[Edit], reason: str, signal: str = ""
) -> Integration:
    if not edits:
        raise InputError("No peak was changed, so there is nothing to save.")
    name = signal_peaks(integration, signal).signal
    kept = [{"signal": name, **{k: v for k, v in as_json(edit).items() if v is not None}} for edit in edits]
    return _save([(integration, with_edits(integration, edits, signal), kept)], by, reason)


def choose_signal(integration: Integration, *, by: User, signal: str, reason: str) -> Integration:
    """Integrate another of the file's signals in place of the method's, for this injection alone."""
    injection = integration.injection
    before, injection.signal = injection.signal, signal
    try:
        peaks = named(injection, integration.setup.current)
    finally:
        injection.signal = before
    if [found.signal for found in peaks.signals] == [found.signal for found in integration.peaks.signals]:
        raise InputError("That signal counts already.")
    with writing():
        injection.refresh_from_db()
        records.update(injection, by=by, action=InjectionEvent.SIGNAL_CHOSEN, reason=reason, signal=signal)
        return _save([(integration, peaks, [])], by, reason, is_manual=False)


@writing()
def _save(
    changes: Sequence[tuple[Integration, GcInjection, Sequence[object]]], by: User, reason: str, is_manual: bool = True
) -> Integration:
    if not reason.strip():
        raise InputError("Give a reason for the change.")
    saved = []
    for old, peaks, edits in changes:
        old.injection.refresh_from_db()
        if not old.is_editable:
            raise Conflict(f"{old} has been replaced or no longer counts, so nothing was saved. Open the newest one.")
        version = old.setup.current
        saved.append(
            add_integration(old.injection, version, peaks, by=by, reason=reason, is_manual=is_manual, edits=edits)
        )
    calculate_for_injections([new.injection for new in saved], by=by, reason=reason, method=saved[0].setup.method)
    return saved[0]


def replicates_of(integration: Integration) -> list[Integration]:
    """The integrations that share a result with this one, itself among them."""
    tests = tests_of(integration.injection, integration.setup.method)
    found = replicates(tests[0]) if tests else []
    return found if integration in found else [integration]


def would_give(integration: Integration, peaks: GcInjection) -> Determination:
    """The result if the integration had these peaks. Nothing is saved."""
    trial = Integration(injection=integration.injection, setup=integration.setup, values=as_json(peaks))
    return calculated([trial if other == integration else other for other in replicates_of(integration)])


def calculated(integrations: Sequence[Integration]) -> Determination:
    tests = tests_of(integrations[0].injection, integrations[0].setup.method)
    result = unsaved_result(integrations, test=tests[0] if tests else None)
    return calculate(result, result.inputs)


def review_page(integration: Integration) -> Result | Integration:
    """Where an integration is reviewed: with its newest result, or by itself if it has none."""
    return integration.results.order_by("pk").last() or integration
