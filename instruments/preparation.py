"""The one road from a reader's injection to named peaks, in two steps so that a lab can edit the peaks between them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from analysis.calibration.calibration import Calibration
from analysis.components import lookup
from analysis.composition import Composition
from analysis.errors import InputError
from analysis.methods.gc import GcInjection, GcSettings, SignalPeaks
from analysis.methods.naming import identify_by_times, identify_standard
from analysis.methods.standard_times import (
    with_times,
)
from analysis.peaks.figures import figures
from analysis.peaks.identify import Identification
from analysis.peaks.integrate import integrate
from analysis.peaks.peak import Peak
from analysis.peaks.settings import RetentionEntry
from analysis.peaks.suitability import assess, cut_short
from instruments.injection import Injection, Signal
from instruments.signal_choice import choose_signals, find_signal

# What data systems write where a peak has no name.
_NO_NAME = re.compile(r"(peak|unknown|unidentified|unk|rt|n\.?/?a\.?)?[\s#?_.\d-]*", re.IGNORECASE)


def find_peaks(injection: Injection, settings: GcSettings) -> tuple[SignalPeaks, ...]:
    """Integrate the signals that count, or take the vendor's peaks where the method says so or there is no trace."""
    found = tuple(_peaks_of(signal, settings) for signal in choose_signals(injection, settings))
    if not any(peak.area > 0 for signal in found for peak in signal.peaks):
        raise InputError(
            f"There are no peaks in {' or '.join(_quoted(signal.signal) for signal in found)}. Check that the sample "
            "was injected, that the detector was on, and that this is the signal that counts."
        )
    return found


def _quoted(name: str) -> str:
    return f'the signal "{name}"'


def _peaks_of(signal: Signal, settings: GcSettings) -> SignalPeaks:
    if signal.vendor_peaks and (settings.area_source == "vendor" or not signal.time_s.size):
        peaks = tuple(Peak(v.rt_s, v.area, v.height, v.start_s, v.end_s, label=v.name) for v in signal.vendor_peaks)
        return SignalPeaks(signal.name, peaks, source="vendor")
    if not signal.time_s.size:
        return SignalPeaks(signal.name, ())
    ours = list(integrate(signal.time_s, signal.values, settings.integration.for_signal(signal.name)))
    for vendor in sorted(signal.vendor_peaks, key=lambda vendor: vendor.area):  # The largest one's name stays.
        if vendor.name and vendor.area > 0 and (time := vendor.rt_s) is not None:
            around = [(abs((p.rt_s or 0) - time), i) for i, p in enumerate(ours) if _covers(p, time)]
            if around:
                ours[min(around)[1]] = replace(ours[min(around)[1]], label=vendor.name)
    return SignalPeaks(signal.name, tuple(ours))


def _covers(peak: Peak, time_s: float) -> bool:
    return peak.start_s is not None and peak.end_s is not None and peak.start_s <= time_s <= peak.end_s


def name_peaks(
    injection: Injection,
    found: Sequence[SignalPeaks],
    settings: GcSettings,
    calibration: Calibration | None = None,
    *,
    certificate: Composition | None = None,
    label: str = "",
) -> GcInjection:
    """Name peaks by a person's choice, then the file's own names, then retention time, and judge the run.

    The times are the calibration's where it has them. For a standard's run, give its `certificate`: only its
    components are then looked for, by their order and size if the method's times do not fit.
    """
    named = []
    for signal in found:
        peaks = [_by_label(peak, settings, signal.source == "vendor") for peak in signal.peaks]
        table = _table(injection, signal.signal, signal is found[0], peaks, settings, calibration)
        if certificate and len(found) == 1:
            sought, result = identify_standard(peaks, table, certificate, settings)
        else:
            sought, result = identify_by_times(peaks, table)
        named.append(_judged(injection, signal, result, sought, settings))
    return GcInjection(label or injection.source or injection.sample_name or "Injection", tuple(named))


def is_placeholder(name: str) -> bool:
    """Whether this is what a data system writes where a peak has no name."""
    return bool(_NO_NAME.fullmatch(name))


def _by_label(peak: Peak, settings: GcSettings, vendors_areas: bool) -> Peak:
    """Pin what the file names, so that identification leaves it. An unknown name stays unidentified until mapped."""
    if peak.pinned or (peak.area > 0 and not peak.label and not peak.component):
        return peak
    wanted = peak.label.strip().casefold()
    alias = next((alias.component for alias in settings.aliases if alias.name.strip().casefold() == wanted), None)
    component = (alias or lookup(wanted)) if wanted else None
    unknown = vendors_areas and not is_placeholder(wanted)
    return replace(peak, component=component, pinned=bool(component) or unknown or not peak.area > 0)


def _table(
    injection: Injection,
    signal: str,
    is_first: bool,
    peaks: Sequence[Peak],
    settings: GcSettings,
    calibration: Calibration | None,
) -> tuple[RetentionEntry, ...]:
    """This signal's entries. One that names no signal belongs to the first."""

    def belongs(entry: RetentionEntry) -> bool:
        stated = find_signal(injection.signals, entry.signal) if entry.signal else None
        return stated.name == signal if stated else is_first

    entries = settings.expected_times(peaks)
    own = [entry for entry in entries if belongs(entry)]
    elsewhere = {entry.component for entry in entries} - {entry.component for entry in own}
    wanted = {entry.component for entry in own}
    times = calibration.retention_s if calibration else {}
    return with_times(own, {id: t for id, t in times.items() if id in wanted or (is_first and id not in elsewhere)})


def _judged(
    injection: Injection,
    found: SignalPeaks,
    named: Identification,
    table: Sequence[RetentionEntry],
    settings: GcSettings,
) -> SignalPeaks:
    trace = next((signal for signal in injection.signals if signal.name == found.signal), Signal(found.signal))
    peaks = tuple(
        peak if peak.pinned == was.pinned else replace(peak, pinned=was.pinned)
        for peak, was in zip(named.peaks, found.peaks, strict=True)
    )
    real = sorted((peak for peak in peaks if peak.area > 0), key=lambda peak: peak.area)
    merits = figures(trace.time_s, trace.values, real)
    shapes = list(zip(real, merits, strict=True))
    noises = [2 * p.height / f.signal_to_noise for p, f in shapes if p.height and f.signal_to_noise]
    sought = [*(entry.component for entry in table), *(peak.component for peak in peaks if peak.component)]
    return replace(
        found,
        peaks=peaks,
        checks=(
            *named.checks,
            *assess(trace.time_s, trace.values, real, merits, settings.suitability, named.drift),
            *cut_short(trace.time_s, table, real),
        ),
        sought=tuple(dict.fromkeys(sought)),
        widths_s={p.component: float(f.base_width_s) for p, f in shapes if p.component and f.base_width_s},
        noise=float(noises[-1]) if noises else None,
    )
