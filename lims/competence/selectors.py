"""Who is authorised, whose authorisation runs out, and whom enforcement would stop."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import DateField, Exists, ExpressionWrapper, OuterRef, Q, QuerySet
from django.utils import timezone

from lims.accounts.models import User
from lims.competence.models import Authorisation, Duty, Enforcement
from lims.core.models import AuditEvent
from lims.core.once import until_changed
from lims.core.roles import STAFF, SUPERVISORS
from lims.results.events import ResultEvent
from lims.results.models import Result
from lims.samples.models import Sample, SampleTest

ROLES = {Duty.PERFORM: STAFF, Duty.APPROVE: SUPERVISORS}
WARNING_DAYS = 30
RECENT_DAYS, MOST_RECENT = 90, 2000
_SIGNED = {Duty.PERFORM: ResultEvent.SUBMITTED, Duty.APPROVE: ResultEvent.APPROVED}
_TO_PERFORM = (SampleTest.Status.PENDING, SampleTest.Status.DRAFT, SampleTest.Status.REJECTED)
_AHEAD = {Duty.PERFORM: _TO_PERFORM, Duty.APPROVE: (*_TO_PERFORM, SampleTest.Status.SUBMITTED)}
_IN_THE_LAB = (Sample.Status.EXPECTED, Sample.Status.RECEIVED, Sample.Status.CERTIFIED)


@until_changed(Enforcement)
def switches() -> list[Enforcement]:
    """Newest first."""
    return list(Enforcement.objects.order_by("-pk"))


def is_enforced() -> bool:
    return next((switch.enforced for switch in switches()), False)


def was_enforced(at: datetime) -> bool:
    return next((switch.enforced for switch in switches() if switch.created_at <= at), False)


@until_changed(Authorisation)
def _held_by(user: int) -> list[Authorisation]:
    return list(Authorisation.objects.filter(user=user).order_by("pk"))


def authorisations(user: User, method: str, duty: str) -> list[Authorisation]:
    return [each for each in _held_by(user.pk) if (each.method, each.duty) == (method, duty)]


def people() -> QuerySet[User]:
    return User.objects.filter(role__in=STAFF, is_active=True).order_by("full_name", "pk")


def valid(rows: QuerySet[Authorisation]) -> QuerySet[Authorisation]:
    today = timezone.localdate()
    return rows.filter(Q(valid_until=None) | Q(valid_until__gte=today), valid_from__lte=today, ended_at=None)


def expiring(rows: QuerySet[Authorisation]) -> QuerySet[Authorisation]:
    """Those whose last day is near, unless another carries on from it with no gap."""
    next_day = ExpressionWrapper(OuterRef("valid_until") + timedelta(days=1), DateField())
    renewals = Authorisation.objects.filter(
        Q(valid_until=None) | Q(valid_until__gt=OuterRef("valid_until")),
        **{name: OuterRef(name) for name in ("user", "method", "duty")},
        valid_from__lte=next_day,
        ended_at=None,
    )
    soon = timezone.localdate() + timedelta(days=WARNING_DAYS)
    return valid(rows).filter(~Exists(renewals), valid_until__lte=soon, user__is_active=True)


@dataclass(frozen=True)
class Stopped:
    """Somebody who lately signed so many `results` of a method, and has no authorisation for that today."""

    user: User
    method: str
    duty: str
    results: int


@dataclass(frozen=True)
class Uncovered:
    """A method with so many `tests` in the lab, and nobody to do this duty."""

    method: str
    duty: str
    tests: int


def _lately_signed(duty: Duty) -> Counter[tuple[str, str]]:
    """By user name and method."""
    since = timezone.now() - timedelta(days=RECENT_DAYS)
    newest = AuditEvent.objects.filter(action=_SIGNED[duty]).order_by("-id").values_list("record", "actor", "at")
    signers = {int(record.partition(":")[2]): actor for record, actor, at in newest[:MOST_RECENT] if at >= since}
    methods = Result.objects.filter(pk__in=signers).values_list("pk", "method")
    return Counter((signers[pk], method) for pk, method in methods)


def preview() -> tuple[list[Stopped], list[Uncovered]]:
    staff = {user.username: user for user in people()}
    holders = defaultdict(set)
    for each in valid(Authorisation.objects.filter(user__in=staff.values())).select_related("user"):
        if each.user.role in ROLES[Duty(each.duty)]:
            holders[each.method, each.duty].add(each.user.username)
    stopped, uncovered = [], []
    for duty in Duty:
        for (name, method), count in sorted(_lately_signed(duty).items()):
            if name in staff and staff[name].role in ROLES[duty] and name not in holders[method, duty]:
                stopped.append(Stopped(staff[name], method, duty, count))
        tests = SampleTest.objects.filter(status__in=_AHEAD[duty], sample__status__in=_IN_THE_LAB)
        for method, count in sorted(Counter(tests.values_list("method", flat=True)).items()):
            if not holders[method, duty]:
                uncovered.append(Uncovered(method, duty, count))
    return stopped, uncovered
