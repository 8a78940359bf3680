"""A file's injections as they arrive: whose each is, and its peaks. Nothing here writes a record."""

from dataclasses import dataclass, field
from functools import cache

from django.utils import timezone

from analysis.errors import InputError
from analysis.methods.gc import GcInjection
from instruments.identity import fingerprint
from instruments.injection import Injection as Recording
from instruments.injection import Reading
from instruments.limits import MAX_INJECTIONS
from lims.core import files
from lims.core.fields import fit
from lims.methods.models import MethodVersion
from lims.pipeline.calculation.peaks import integrate
from lims.runs import recordings
from lims.runs.matching import Match, find, match
from lims.runs.models import Injection, Run
from lims.runs.times import InjectionTime, TimeSource
from lims.samples.models import Sample
from lims.standards.models import Standard


@dataclass
class Arrival:
    """An unsaved injection. `error` is why it could not be integrated."""

    injection: Injection
    integrated: list[tuple[MethodVersion, GcInjection]] = field(default_factory=list)
    error: str = ""
    earlier: Injection | None = None

    def inherit(self, earlier: Injection) -> None:
        """Take over what was settled about the same injection before its file grew."""
        self.earlier, injection = earlier, self.injection
        injection.first_form_id = earlier.first_form_id or earlier.pk
        injection.signal = injection.signal or earlier.signal
        if earlier.time_source == TimeSource.CORRECTED and earlier.file_time == injection.file_time:
            for name, value in Injection.fields_for(earlier.time).items():
                setattr(injection, name, value)
        if earlier.subject:
            injection.sample, injection.material, injection.awaited, injection.note = None, None, None, ""
            _give(injection, earlier.subject)

    def prepare(self) -> None:
        """Store its signals and find its peaks. One that fails goes to the inbox with the reason."""
        injection = self.injection
        injection.data = files.store(recordings.encode(injection.recording))
        try:
            self.integrated = integrate(injection) if injection.subject else []
        except InputError as error:
            injection.sample, injection.material = None, None
            injection.note = self.error = str(error)
        if self.integrated:
            injection.status, injection.assigned_at = Injection.Status.ASSIGNED, timezone.now()
        if self.earlier and self.earlier.status == Injection.Status.EXCLUDED:
            injection.status, injection.note = self.earlier.status, self.earlier.note


def _injection(run: Run, recording: Recording, time: InjectionTime, position: int, alone: bool) -> Injection:
    injection = Injection(
        run=run,
        position=position,
        label=fit(run.name if alone else f"{run.name[:150]}: {recording.source or position}", 255),
        name=fit(recording.sample_name, 255),
        fingerprint=fingerprint(recording),
        file_time=time.file_time,
        **Injection.fields_for(time),
        has_trace=any(signal.time_s.size for signal in recording.signals),
        signal=run.signal,
    )
    injection.recording = recording
    return injection


def has_nothing_to_integrate(recording: Recording) -> bool:
    """As with an on-line GC's cycle, which gives amounts but neither a trace nor areas."""
    peaks = [peak for signal in recording.signals for peak in signal.vendor_peaks]
    has_figures = bool(recording.reported) or any(peak.amount is not None for peak in peaks)
    has_trace = any(signal.time_s.size for signal in recording.signals)
    return has_figures and not has_trace and not any(peak.area > 0 for peak in peaks)


def is_one_sample(reading: Reading) -> bool:
    """What the uploader named holds for the whole file, unless that is a sequence of differently named samples."""
    return len({recording.sample_name.casefold() for recording in reading.injections}) == 1


def arrivals(run: Run, reading: Reading) -> list[Arrival]:
    count = len(reading.injections)
    if count > MAX_INJECTIONS:
        raise InputError(f"{run} has {count:,} injections, and the limit is {MAX_INJECTIONS:,}. Send it in parts.")
    is_one = is_one_sample(reading)
    stated = (run.sample or run.material) if is_one else None
    look_up = cache(find)
    found = []
    times = run.read_clock([recording.injected_at for recording in reading.injections])
    for position, (recording, time) in enumerate(zip(reading.injections, times, strict=True), 1):
        injection = _injection(run, recording, time, position, count == 1)
        source = "" if recording.source.removeprefix("injection ").isdigit() else fit(recording.source, 255)
        if stated:
            named = Match(stated)
        elif has_nothing_to_integrate(recording):
            named = Match(doubt="It holds only the analyser's own figures. Route its stream on the instrument's page.")
        else:
            at = injection.injected_at if injection.time_is_known else None
            named = look_up(injection.name, source, run.name if is_one else "", at=at)
        injection.note = named.doubt
        _give(injection, named.subject)
        found.append(Arrival(injection))
    return found


def _give(injection: Injection, subject: Sample | Standard | None) -> None:
    if isinstance(subject, Standard):
        injection.material = subject
    elif subject and subject.status == Sample.Status.EXPECTED:
        injection.awaited, injection.note = subject, f"It goes to {subject} when that sample is received."
    elif subject and subject.is_open:
        injection.sample = subject
    elif subject:
        injection.note = f"Its name points to {subject}, which was {subject.status}."


def remarks(run: Run, reading: Reading) -> list[str]:
    """Where the file's own names do not agree with what the uploader said."""
    stated, name = run.sample or run.material, fit(reading.injections[0].sample_name, 255)
    if stated and not is_one_sample(reading):
        return [f"It was uploaded for {stated}, but its injections have different names, and each went by its own."]
    if stated and name and (named := match(name)) and named != stated:
        return [f"It was uploaded for {stated}, but the name in the file, “{name}”, points to {named}."]
    return []
