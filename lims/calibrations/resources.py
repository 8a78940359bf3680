from rest_framework import serializers

from analysis.methods.registry import gc_methods
from lims.accounts.models import User
from lims.calibrations import display, facts_resources, forms, selectors, services  # noqa: F401
from lims.calibrations.guards import MAY_ACCEPT
from lims.calibrations.models import Calibration
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Block, Buttons, Link, Text, checks_block
from lims.core.roles import SUPERVISORS
from lims.core.web.common import (
    ACCEPTED_BY,
    SIGNATURES,
    VERSION_FIELDS,
    json_download,
    related_panel,
    signing,
    version_actions,
)
from lims.core.web.forms import ReasonForm, SignedReasonForm
from lims.core.web.listing import table_of
from lims.core.web.resource import Action, Column, Panel, Resource, Tab
from lims.core.web.site import site
from lims.methods.models import Setup
from lims.methods.resources import SETUPS
from lims.runs.models import Run
from lims.runs.resources import INJECTIONS, RUNS
from lims.runs.upload_panel import upload_panel
from lims.standards.models import Standard
from lims.standards.resources import STANDARDS


def _before_accepting(calibration: Calibration, user: User) -> list[Block]:
    failed = [Text(check.message, "bad") for check in calibration.failed_checks]
    return [*failed, Text(services.not_begun(calibration), "warn"), *signing(calibration, user)]


class CalibrationSerializer(RecordSerializer):
    model = serializers.CharField(source="fit.model")
    basis = serializers.CharField(source="fit.basis")
    response_factors = serializers.DictField(source="fit.response_factors", child=serializers.FloatField())
    checks = serializers.JSONField(source="findings")

    class Meta:
        model = Calibration
        fields = ["id", "setup", *VERSION_FIELDS, "model", "basis", "response_factors", "checks", "valid_from"]
        fields += ["valid_until", "integrations", "certificates", "override_reason", "void_reason"]


CALIBRATIONS = site.register(
    Resource(
        "calibrations",
        Calibration,
        related=["setup__instrument", "created_by"],
        deferred=selectors.BULKY,
        prefetched=["integrations", "certificates"],
        columns=[Column("Calibration", str), "status", "valid_from", "valid_until", "reason"],
        facts=[
            *("setup", "method_version", "valid_from", "valid_until", "reason", "created_by", "created_at"),
            *(ACCEPTED_BY, "accepted_at", "override_reason"),
        ],
        api=CalibrationSerializer,
        filters=["setup", "status"],
        tabs=[Tab("to-accept", "To accept", lambda rows: rows.filter(status=Calibration.Status.PROPOSED))],
        empty="Upload a standard's runs on its page, then calibrate with them.",
        actions=[
            Action(
                "new",
                "Calibrate",
                services.propose,
                forms.CalibrationForm,
                on_list=True,
                help="You see the fit and its checks next. Results use it once a supervisor has accepted it.",
                primary=True,
                wide=True,
            ),
            *version_actions(
                services.accept,
                forms.AcceptCalibrationForm,
                intro=_before_accepting,
                guard=MAY_ACCEPT,
                help="Results in its period that are not yet approved are calculated again.",
            ),
            Action(
                "fit-again",
                "Fit again",
                services.fit_again,
                ReasonForm,
                help="Proposes the same curve and period, from the newest peaks of the injections that still count.",
            ),
            Action(
                "void",
                "Void",
                services.void,
                SignedReasonForm,
                SUPERVISORS,
                when=lambda calibration: calibration.status == Calibration.Status.ACCEPTED,
                help="Every result that rests on it is put in doubt. This cannot be undone.",
            ),
        ],
        panels=[
            Panel("", display.notices, order=5),
            Panel("Checks", lambda calibration, _: checks_block(calibration.checks), order=10),
            Panel("Factors", display.factors, order=20),
            Panel("Against theory", display.theory, order=30),
            Panel("Curves and residuals", display.curves, order=40),
            Panel("Factors over time", display.history, order=50),
            Panel("Made from", display.sources, order=60),
            SIGNATURES,
        ],
        downloads=[json_download("fit", display.summary)],
    )
)


def _of_setup(setup: Setup, user: User) -> list[Block]:
    if setup.method not in gc_methods():
        return []
    listed = related_panel("", CALIBRATIONS, "setup", empty="It has no calibration.").content(setup, user)
    return [*listed, Buttons([Link("Calibrate", f"{CALIBRATIONS.url('new')}?setup={setup.pk}")])]


def _of_standard(standard: Standard, user: User) -> list[Block]:
    made = table_of(CALIBRATIONS, CALIBRATIONS.rows(user).filter(certificates__standard=standard), user)
    blocks: list[Block] = [made] if made.rows else []
    if standard.kind != Standard.Kind.QC and standard.status == "valid" and standard.injections.exists():
        blocks.append(Buttons([Link("Calibrate", f"{CALIBRATIONS.url('new')}?standard={standard.pk}")]))
    return blocks


SETUPS.add(Panel("Calibrations", _of_setup, order=5))
STANDARDS.busy = lambda standard: standard.runs.filter(status__in=[Run.Status.QUEUED, Run.Status.PROCESSING]).exists()
STANDARDS.add(
    Panel("Calibrations", _of_standard, order=20),
    upload_panel(RUNS, "material"),
    related_panel("Injections", INJECTIONS, "material", order=65),
)
