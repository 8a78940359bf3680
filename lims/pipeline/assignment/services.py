"""Whose an injection is, and whether it counts."""

from collections.abc import Mapping

from django.utils import timezone

from analysis.errors import InputError
from analysis.methods.gc import GcInjection
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict, Stale
from lims.methods.models import MethodVersion
from lims.pipeline.calculation.limit import require_within_limit
from lims.pipeline.calculation.peaks import named, setups_for
from lims.pipeline.calculation.results import calculate_for_injections, calculate_test, tests_of
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt, raise_doubt, withdraw
from lims.runs.events import InjectionEvent
from lims.runs.models import Injection
from lims.runs.selectors import latest_integrations
from lims.runs.services import add_integration
from lims.samples.models import Sample, SampleTest
from lims.samples.services import require_open
from lims.standards.models import Standard

Subject = Sample | Standard
_Peaks = list[tuple[MethodVersion, GcInjection, bool]]
MAX_AT_ONCE = 200


def can_be_assigned(injection: Injection) -> bool:
    """Not one that went to something other than a sample or a material, as an on-line GC's cycle does."""
    is_elsewhere = injection.status == Injection.Status.ASSIGNED and not (injection.sample_id or injection.material_id)
    return injection.status != Injection.Status.SUPERSEDED and not is_elsewhere


def assign(
    injection: Injection,
    *,
    by: User | None,
    sample: Sample | None = None,
    material: Standard | None = None,
    reason: str = "",
    signal: str = "",
) -> Injection:
    """Give an injection to a sample or a material. Moving it from another needs a reason."""
    subject = sample or material
    if subject is None:
        raise InputError("Give a sample or a material.")
    assign_many({injection: subject}, by=by, reason=reason, signal=signal)
    return injection


def assign_many(wanted: Mapping[Injection, Subject], *, by: User | None, reason: str = "", signal: str = "") -> None:
    """All or none. Each result is made once, however many of its replicates arrive."""
    if len(wanted) > MAX_AT_ONCE:
        raise InputError(f"At most {MAX_AT_ONCE} injections can be assigned at once.")
    prepared = {injection: _prepare(injection, subject, reason, signal) for injection, subject in wanted.items()}
    with writing():
        left: dict[SampleTest, None] = {}
        for injection, peaks in prepared.items():
            if not Injection.objects.filter(pk=injection.pk, revision=injection.revision).exists():
                raise Stale(f"{injection} has changed since you opened it, so nothing was saved.")
            left |= dict.fromkeys(tests_of(injection))
            _hand_over(injection, wanted[injection], peaks, by, reason, signal)
        require_within_limit(wanted)
        why = reason or f"{', '.join(map(str, list(wanted)[:5]))} was assigned."
        for test in left:
            calculate_test(test, by=by, reason=why)
        calculate_for_injections(list(wanted), by=by, reason=why)


def _prepare(injection: Injection, subject: Subject, reason: str, signal: str) -> _Peaks:
    """Integrate as if it were the subject's already, outside the write lock."""
    if injection.status == Injection.Status.SUPERSEDED:
        raise Conflict(f"{injection} cannot be assigned. {injection.note}")
    if injection.subject == subject:
        raise Conflict(f"{injection} already belongs to {subject}.")
    if injection.subject and not reason.strip():
        raise InputError(f"{injection} belongs to {injection.subject}. Give a reason for moving it.")
    if isinstance(subject, Sample):
        require_open(subject)
    moved = Injection.objects.select_related("run__instrument").get(pk=injection.pk)
    moved.sample, moved.material = (subject, None) if isinstance(subject, Sample) else (None, subject)
    moved.signal = signal or moved.signal
    earlier = {found.setup_id: found for found in latest_integrations(injection.integrations.all())}
    peaks: _Peaks = []
    try:
        for setup in setups_for(moved):
            last = earlier.get(setup.pk)
            kept = last.peaks.signals if last and last.is_manual and moved.signal == injection.signal else None
            peaks.append((setup.current, named(moved, setup.current, kept), kept is not None))
    except InputError as error:
        raise InputError(f"{injection}: {error}") from None
    return peaks


def _hand_over(
    injection: Injection, subject: Subject, peaks: _Peaks, by: User | None, reason: str, signal: str
) -> None:
    for result in resting_on(injection, Result.Status.RECORDED):
        withdraw(result, by=by, reason=reason)
    for result in resting_on(injection, Result.Status.APPROVED):
        raise_doubt(result, injection, f"Its injection {injection} was moved to another sample: {reason}", by=by)
    records.update(
        injection,
        by=by,
        action=InjectionEvent.MOVED if injection.subject else InjectionEvent.ASSIGNED,
        reason=reason,
        sample=subject if isinstance(subject, Sample) else None,
        material=None if isinstance(subject, Sample) else subject,
        status=Injection.Status.ASSIGNED,
        assigned_at=timezone.now(),
        signal=signal or injection.signal,
        note="",
    )
    for version, found, is_manual in peaks:
        add_integration(injection, version, found, by=by, reason=reason, is_manual=is_manual)


def resting_on(injection: Injection, status: Result.Status) -> list[Result]:
    return list(Result.objects.filter(integrations__injection=injection, status=status).distinct())


@writing()
def exclude(injection: Injection, *, by: User, reason: str) -> Result | None:
    """Stop an injection counting. Gives the result from the replicates that are left, if any are."""
    if injection.status not in (Injection.Status.ASSIGNED, Injection.Status.UNASSIGNED):
        raise Conflict(f"{injection} is already {injection.status}.")
    status = Injection.Status.EXCLUDED
    records.update(injection, by=by, action=InjectionEvent.EXCLUDED, reason=reason, status=status, note=reason)
    for result in resting_on(injection, Result.Status.APPROVED):
        raise_doubt(result, injection, f"Its injection {injection} was excluded: {reason}", by=by)
    return next(iter(calculate_for_injections([injection], by=by, reason=f"{injection} was excluded: {reason}")), None)


@writing()
def restore(injection: Injection, *, by: User, reason: str) -> Result | None:
    if injection.status != Injection.Status.EXCLUDED:
        raise Conflict(f"{injection} is not excluded.")
    status = Injection.Status.ASSIGNED if injection.subject else Injection.Status.UNASSIGNED
    records.update(injection, by=by, action=InjectionEvent.RESTORED, reason=reason, status=status, note="")
    require_within_limit([injection])
    for doubt in Doubt.objects.filter(source=injection.key, status=Doubt.Status.OPEN, result__sample=injection.sample):
        clear_doubt(doubt, by=by, reason=reason)
    return next(iter(calculate_for_injections([injection], by=by, reason=f"{injection} was restored: {reason}")), None)


def catch_up(test: SampleTest) -> None:
    """Give a test that was asked for late its result, from the runs that the sample already has."""
    injections = test.sample.injections.filter(
        status__in=[Injection.Status.ASSIGNED, Injection.Status.EXCLUDED], run__instrument__setups__method=test.method
    ).select_related("run__instrument")
    found = []
    for injection in injections.exclude(integrations__setup__method=test.method):
        version = injection.run.instrument.setups.get(method=test.method).current
        found.append((injection, version, named(injection, version)))
    with writing():
        test.refresh_from_db()
        if test.status == SampleTest.Status.PENDING:
            for injection, version, peaks in found:
                if not injection.integrations.filter(setup=version.setup_id).exists():
                    add_integration(injection, version, peaks, by=None)
            calculate_test(test, by=None, reason="The test was asked for after the run.")
