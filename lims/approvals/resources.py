from analysis.checks import Status
from lims.accounts.models import User
from lims.approvals import decision, forms, queue, services
from lims.approvals.guards import MAY_APPROVE
from lims.core.documents.blocks import Block, Text
from lims.core.roles import SUPERVISORS
from lims.core.web.forms import SignatureForm, SignedReasonForm
from lims.core.web.resource import Action, Panel
from lims.methods import tables
from lims.reports.signing import certificate_warnings
from lims.results import verdict_display
from lims.results.checks import checks_now
from lims.results.models import Result
from lims.results.properties import resting_on
from lims.results.resources import RESULTS, withheld_text
from lims.results.verdicts import verdict_with


def _meaning(meaning: str) -> str:
    return f"Your signature means: {meaning.lower()}."


def _failures(result: Result, _: User) -> list[Block]:
    return [Text(check.message, "bad") for check in checks_now(result) if check.status == Status.FAIL]


def _before_approving(result: Result, user: User) -> list[Block]:
    """What the supervisor must know before signing."""
    judged, unconfirmed = verdict_with(result), resting_on(result.determination, tables.unconfirmed())
    withheld: list[Block] = [Text(withheld_text(unconfirmed), "warn")] if unconfirmed else []
    withheld += certificate_warnings(result, user)
    return [*_failures(result, user), *(verdict_display.summary(judged) if judged else []), *withheld]


def _is_submitted(result: Result) -> bool:
    return result.status == Result.Status.SUBMITTED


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
        SignedReasonForm,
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
        when=lambda result: result.test_id is not None and result.status != Result.Status.SUPERSEDED,
        help="The injections so far stay on record and no longer count. The next run starts a new version.",
    ),
    Action(
        "approve-many",
        "Approve results",
        queue.approve_ticked,
        forms.ApproveManyForm,
        SUPERVISORS,
        on_list=True,
        help=_meaning(f"each ticked result is {services.APPROVED}"),
        intro=queue.waiting,
        wide=True,
        primary=True,
    ),
    Panel("", _deviations, order=1),
    Panel("At a glance", decision.at_a_glance, order=0, side=True),
    Panel("Composition", decision.composition, order=15, side=True),
)
