"""What a reviewer decides on, gathered at the top of a result's page."""

from collections import Counter

from django.urls import reverse

from analysis.checks import Status, lacking_evidence
from analysis.conformance import Verdict
from analysis.determination import State
from analysis.qc.state import Control
from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Facts, Folded, Include, Table, Text, lacking_text
from lims.core.roles import SUPERVISORS
from lims.methods.models import Setup
from lims.qc.selectors import control_when_signed, setup_of, status_at
from lims.results import verdict_display
from lims.results.checks import checks_now
from lims.results.display import evidence_needed
from lims.results.models import Result
from lims.results.verdicts import verdict_with

MOST_FINDINGS = 4
_COUNTED = {Status.FAIL: "failed", Status.WARN: "warned", Status.PASS: "passed"}


def _next_in_queue(result: Result, user: User) -> list[Block]:
    status = Result.Status.SUBMITTED if user.role in SUPERVISORS else Result.Status.DRAFT
    others = Result.objects.filter(status=status).order_by("pk").values_list("pk", flat=True)
    following = others.filter(pk__gt=result.pk).first() or others.filter(pk__lt=result.pk).first()
    if following is None:
        return []
    return [Include("approvals/next.html", {"url": reverse("result-detail", args=[following]), "status": status})]


def _control(result: Result, setup: Setup) -> Control:
    """The worse of what is now known and what was signed."""
    now = status_at(setup, result.injected_at).state.control
    return max(now, control_when_signed(result) or now, key=list(Control).index)


def at_a_glance(result: Result, user: User) -> list[Block]:
    checks, judged = checks_now(result), verdict_with(result)
    setup = setup_of(result) if result.sample_id else None
    counts = Counter(check.status for check in checks)
    findings: list[Block] = [
        Text(check.message, "bad" if status == Status.FAIL else "warn")
        for status in (Status.FAIL, Status.WARN)
        for check in checks
        if check.status == status
    ]
    if judged and judged.verdict != Verdict.CONFORMS:
        findings[counts[Status.FAIL] : counts[Status.FAIL]] = verdict_display.summary(judged)[:1]
    counted = [f"{counts[status]} {word}" for status, word in _COUNTED.items() if counts[status]]
    specification = result.sample.specification if result.sample and not judged else None
    unjudged = "No specification" if result.sample_id else ""
    if specification and result.status not in Result.IN_USE:
        unjudged = f"None, as this version is {result.status}"
    states = [
        ("Verdict", verdict_display.badge(judged.verdict) if judged else unjudged),
        ("Specification", judged.version.specification if judged else specification),
        ("QC", setup and Badge.of(_control(result, setup))),
        ("Checks", ", ".join(filter(None, [*counted, lacking_text(len(lacking_evidence(checks)))]))),
    ]
    unshown = len(findings) - MOST_FINDINGS
    more: list[Block] = [Text(f"And {unshown} more, under Checks.", small=True)] if unshown > 0 else []
    needs = evidence_needed(checks)
    more += [Folded("What would supply the evidence", [Text(need, small=True) for need in needs])] if needs else []
    return [Facts(states), *findings[:MOST_FINDINGS], *more, *_next_in_queue(result, user)]


def composition(result: Result, _: User) -> list[Block]:
    """Beside the chromatogram. The full table, with its precision, is further down."""
    found = result.determination
    if found.basis is None:
        return []
    rows = [(each.label, each.reported) for each in found.components.values() if each.state != State.NOT_DETECTED]
    return [Table(("Component", found.basis.unit.capitalize()), rows)] if rows else []
