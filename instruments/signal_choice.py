"""Which of an injection's signals count."""

from collections.abc import Sequence

from analysis.components import lookup
from analysis.errors import InputError
from analysis.methods.gc import GcSettings
from instruments.injection import Injection, Signal

ALL = "all"


def find_signal(signals: Sequence[Signal], name: str) -> Signal | None:
    """The signal of this name, in any case, or else the only one whose name holds it: "TCD" finds "TCD2B"."""
    wanted = name.strip().casefold()
    exact = [signal for signal in signals if signal.name.strip().casefold() == wanted]
    partial = [signal for signal in signals if wanted in signal.name.casefold()]
    return exact[0] if exact else partial[0] if len(partial) == 1 else None


def choose_signals(injection: Injection, settings: GcSettings) -> list[Signal]:
    """The method's own signal comes first, then those that its retention table names."""
    signals = [signal for signal in injection.signals if signal.time_s.size or signal.vendor_peaks]
    if not signals:
        raise InputError("There are no peaks and no trace. Check that the run finished, and export it again.")
    if settings.signal.strip().casefold() == ALL:
        return signals
    names = [name for name in (settings.signal, *(entry.signal for entry in settings.retention)) if name]
    chosen = [_named(injection.signals, name) for name in dict.fromkeys(names)]
    if not settings.signal and (not names or not all(entry.signal for entry in settings.retention)):
        chosen = _usual(signals, getattr(settings, "detector", "fid")) + chosen
    return list(dict.fromkeys(chosen))


def _named(signals: Sequence[Signal], name: str) -> Signal:
    if signal := find_signal(signals, name):
        return signal
    # A peak table that says nothing of its detector is the one that the method means.
    if len(signals) == 1 and signals[0].name in ("", "signal", "recorder"):
        return signals[0]
    raise InputError(f'There is no one signal "{name}". The run has {_listed(signals)}.')


def _usual(signals: Sequence[Signal], detector: str) -> list[Signal]:
    """The only signal, the method's kind of detector, or all on which the data system has named components."""
    of_kind = [signal for signal in signals if detector in signal.name.casefold()]
    if len(signals) == 1 or len(of_kind) == 1:
        return of_kind or list(signals)
    named = [signal for signal in of_kind or signals if any(lookup(peak.name) for peak in signal.vendor_peaks)]
    if named:
        return named
    raise InputError(f"The run has several signals: {_listed(signals)}. Choose the one that counts.")


def _listed(signals: Sequence[Signal]) -> str:
    return ", ".join(f'"{signal.name}"' for signal in signals)
