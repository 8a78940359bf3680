from analysis.checks import Status
from lims.accounts.models import User
from lims.approvals import decision, forms, queue, sent_back, services
from lims.approvals.guards import MAY_APPROVE, MAY_RETEST, MAY_SUBMIT
from lims.core.documents.blocks import Block, Text
from lims.core.roles import SUPERVISORS
from lims.core.web.bulk import Bulk
from lims.core.web.forms import SignatureForm, SignedReasonForm
from lims.core.web.resource import Action, Panel, Tab
from lims.methods import tables
from lims.results import verdict_display
from lims.results.checks import checks_now
from lims.results.models import Result
from lims.results.properties import resting_on
from lims.results.resources import RESULTS, withheld_text
from lims.results.services import refresh_checks
from lims.results.verdicts import verdict_with
from lims.samples.models import SampleTest
from lims.samples.resources import SAMPLES


def _meaning(meaning: str) -> str:
    return f"Your signature means: {meaning.lower()}."


def _failures(result: Result, _: User) -> list[Block]:
    return [Text(check.message, "bad") for check in checks_now(result) if check.status == Status.FAIL]


def _before_approving(result: Result, user: User) -> list[Block]:
    """What the supervisor must know before signing."""
    judged, unconfirmed = verdict_with(result), resting_on(result.determination, tables.unconfirmed())
    withheld = [Text(withheld_text(unconfirmed), "warn")] if unconfirmed else []
    return [*_failures(result, user), *(verdict_display.summary(judged) if judged else []), *withheld]


def _is_submitted(result: Result) -> bool:
    return result.status == Result.Status.SUBMITTED


def _can_be_repeated(result: Result) -> bool:
    test = result.test if result.status != Result.Status.SUPERSEDED else None
    return test is not None and test.status != SampleTest.Status.CANCELLED


def _deviations(result: Result, _: User) -> list[Block]:
    approval = None if result.is_pending else getattr(result, "approval", None)
    return (
        [Text(f"Failed checks were overridden: {approval.override_reason}", "warn")]
        if approval and approval.deviations
        else []
    )


RESULTS.add(
    Action(
        "submit",
        "Submit",
        services.submit,
        SignatureForm,
        when=lambda result: result.status == Result.Status.DRAFT,
        guard=MAY_SUBMIT,
        help=_meaning(services.SUBMITTED),
        intro=_failures,
        primary=True,
        key="s",
    ),
    Action(
        "approve",
        "Approve",
        services.approve,
        forms.ApproveForm,
        SUPERVISORS,
        when=_is_submitted,
        guard=MAY_APPROVE,
        help=_meaning(services.APPROVED),
        intro=_before_approving,
        primary=True,
        key="a",
    ),
    Action(
        "reject",
        "Reject",
        services.reject,
        forms.RejectForm,
        SUPERVISORS,
        when=_is_submitted,
        help=_meaning(services.REJECTED),
        key="r",
    ),
    Action(
        "retest",
        "Retest",
        services.retest,
        SignedReasonForm,
        when=_can_be_repeated,
        guard=MAY_RETEST,
        help="The injections so far stay on record and no longer count. The next run starts a new version.",
    ),
    Panel("", sent_back.on_a_result, order=0),
    Panel("", _deviations, order=1),
    Panel("At a glance", decision.at_a_glance, order=0, side=True),
    Panel("Composition", decision.composition, order=15, side=True),
)

_SUBMIT_MANY = Bulk(
    RESULTS,
    "submit",
    "submitted",
    [Result.Status.DRAFT],
    review=queue.to_submit,
    refresh=refresh_checks,
    report=queue.report_submitted,
    empty="Nothing waits to be submitted.",
)
_APPROVE_MANY = Bulk(
    RESULTS,
    "approve",
    "approved",
    [Result.Status.SUBMITTED],
    review=queue.to_approve,
    refresh=refresh_checks,
    empty="Nothing waits for approval.",
    is_limited=False,
)
RESULTS.add(
    _SUBMIT_MANY.action(
        "Submit results", help=_meaning(f"each ticked result is {services.SUBMITTED}"), button=True, makes_author=True
    ),
    _APPROVE_MANY.action(
        "Approve results",
        SignatureForm,
        help=_meaning(f"each ticked result is {services.APPROVED}"),
        button=True,
        primary=True,
    ),
)

SAMPLES.add(
    Panel("", sent_back.on_a_sample, order=1),
    Tab("again", "To test again", lambda rows: rows.filter(pk__in=sent_back.tests_to_repeat().values("sample"))),
)
