"""From an injection's signals to its named peaks under each method that is asked of it."""

from collections.abc import Sequence
from dataclasses import replace

from django.db.models import QuerySet

from analysis.errors import InputError
from analysis.methods.gc import GcInjection, SignalPeaks
from instruments.preparation import find_peaks, name_peaks
from lims.calibrations.selectors import calibration_at
from lims.core.fields import as_json
from lims.core.prepared import prepared
from lims.methods.models import MethodVersion, Setup, short_title
from lims.results.technique import Peaks
from lims.runs.models import Injection, Integration
from lims.samples.selectors import tests_asked


@prepared
def _setups(instrument: int) -> QuerySet[Setup]:
    return Setup.objects.filter(instrument=instrument).select_related("instrument").order_by("pk")


def setups_for(injection: Injection) -> list[Setup]:
    instrument, sample = injection.run.instrument, injection.sample
    setups = _setups(instrument.pk)
    if not setups:
        raise InputError(f"{instrument} runs no method yet. Add one on its page, and try again.")
    if sample is None:
        return setups
    asked = [test.method for test in tests_asked(sample)]
    if wanted := [setup for setup in setups if setup.method in asked]:
        return wanted
    tests = ", ".join(map(short_title, asked))
    raise InputError(
        f"{instrument} runs none of the tests of {sample} ({tests}). Add the method or the test, and try again."
    )


def named(injection: Injection, version: MethodVersion, found: Sequence[SignalPeaks] | None = None) -> GcInjection:
    """Name the peaks that are given, or else those that the method's settings find."""
    settings, recording = version.settings, injection.recording
    if injection.signal:
        settings = replace(settings, signal=injection.signal)
    calibration = calibration_at(version.setup, injection.injected_at)
    certificate = injection.material.certificate if injection.material else None
    return name_peaks(
        recording,
        find_peaks(recording, settings) if found is None else found,
        settings,
        calibration.fit if calibration else None,
        certificate=certificate.composition if certificate else None,
        label=injection.label,
    )


def integrate(injection: Injection) -> list[tuple[MethodVersion, GcInjection]]:
    """This is the slow part, and writes nothing: do it before taking the write lock."""
    return [(setup.current, named(injection, setup.current)) for setup in setups_for(injection)]


def _names(peaks: GcInjection) -> list[str | None]:
    return [peak.component for signal in peaks.signals for peak in signal.peaks]


def integrated_again(old: Integration, peaks: Peaks) -> Integration:
    """What the settings in force make of an injection: `old` itself if nothing differs, or else an unsaved one."""
    if peaks is Peaks.KEEP:
        return old
    version, is_manual = old.setup.current, old.is_manual and peaks is not Peaks.REPLACE_MANUAL
    only_names = peaks is Peaks.NAME_AGAIN
    found = named(old.injection, version, old.peaks.signals if is_manual or only_names else None)
    values = as_json(found)
    if _names(found) == _names(old.peaks) if only_names else (values, is_manual) == (old.values, old.is_manual):
        return old
    new = Integration(injection=old.injection, setup=old.setup, number=old.number + 1, method_version=version)
    new.is_manual, new.values = is_manual, values
    return new
