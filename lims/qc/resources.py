from typing import Any

from lims.accounts.models import User
from lims.core import records
from lims.core.documents.blocks import Badge, Facts, Folded, Text
from lims.core.roles import SUPERVISORS
from lims.core.web.common import (
    ACCEPTED_BY,
    SIGNATURES,
    VERSION_FIELDS,
    file_download,
    json_download,
    related_panel,
    version_actions,
)
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.settings_field import settings_blocks
from lims.core.web.site import site
from lims.equipment.resources import INSTRUMENTS
from lims.methods.resources import SETUPS
from lims.qc import api, forms, panels
from lims.qc.models import ControlChart, ControlLimits, Investigation, QcImport, QcPoint, StandardVerification
from lims.qc.services import charts, investigations, limits, points
from lims.qc.services.history import import_history, withdraw_import
from lims.results.resources import RESULTS
from lims.runs.resources import RUNS
from lims.standards.resources import STANDARDS

_OF_CHART = ["chart__material", "chart__setup__instrument"]


def _start(*, by: User, **fields: Any) -> Outcome:
    started = charts.start_charts(by=by, **fields)
    url = started[0].setup.get_absolute_url() if len(started) > 1 else ""
    return Outcome(started[0], url=url, data={"charts": [chart.pk for chart in started]})


def _import(chart: ControlChart, *, by: User, **fields: Any) -> Outcome:
    record = import_history(chart, by=by, **fields)
    message = " ".join([f"Results imported: {record.count:,}.", *record.assumptions])
    return Outcome(record, message, url=chart.get_absolute_url())


def _in_use(chart: ControlChart) -> bool:
    return chart.retired_at is None


IMPORTS = site.register(
    Resource(
        "qc-imports",
        QcImport,
        related=["created_by"],
        columns=["name", "count", "created_at", "created_by", "withdrawn"],
        facts=["chart", "count", "created_at", "created_by", "withdrawn"],
        api=["chart", "name", "file", "options", "count", "assumptions", "withdrawn", "created_at"],
        filters=["chart"],
        actions=[
            Action(
                "withdraw",
                "Withdraw",
                withdraw_import,
                ReasonForm,
                SUPERVISORS,
                when=lambda record: not record.withdrawn,
                help="All its points leave the chart. Limits that rest on them stay until you replace them.",
            )
        ],
        panels=[Panel("How it was read", lambda record, _: [Text(note) for note in record.assumptions])],
        downloads=[file_download("File")],
    )
)

site.register(
    Resource(
        "control-charts",
        ControlChart,
        related=["material", "setup__instrument"],
        columns=["label", "material", "setup", "blocks", "status"],
        facts=["setup", "material", "unit", "blocks", "against_certificate", "predecessor", "retired_at"],
        api=[
            *("setup", "material", "kind", "subject", "label", "unit", "against_certificate", "blocks"),
            *("policy=policy_values", "predecessor", "changeover", "judging_since", "retired_at"),
        ],
        filters=["setup", "material", "kind", "blocks"],
        search=["label", "material__code", "setup__instrument__code"],
        tabs=[Tab("in-use", "In use", lambda rows: rows.filter(retired_at=None))],
        empty="Add a QC material or a check standard under Standards, then its charts here.",
        actions=[
            Action("new", "Add chart", _start, forms.ChartForm, SUPERVISORS, on_list=True, primary=True),
            Action("enter", "Type a result", points.enter, forms.QcPointForm, when=_in_use, returns=QcPoint),
            Action(
                "propose",
                "Propose limits",
                limits.propose_limits,
                forms.QcLimitsForm,
                when=_in_use,
                returns=ControlLimits,
                wide=True,
                help="You will see the limits, their checks and their false alarms before a supervisor accepts them.",
            ),
            Action(
                "import",
                "Import history",
                _import,
                forms.QcImportForm,
                SUPERVISORS,
                when=_in_use,
                returns=QcImport,
                locks=False,
                help="Earlier results open no investigation. Those that are on the chart already are skipped.",
            ),
            Action(
                "change-batch",
                "Change batch",
                charts.change_batch,
                forms.QcBatchForm,
                SUPERVISORS,
                when=lambda chart: _in_use(chart) and bool(chart.current) and not hasattr(chart, "successor"),
                help="Each chart of this batch and method is followed by one of the new batch, at a like level.",
            ),
            Action("edit", "Edit", charts.change_chart, forms.ChartSettingsForm, SUPERVISORS, when=_in_use, wide=True),
            Action("retire", "Retire", charts.retire, ReasonForm, SUPERVISORS, when=_in_use),
        ],
        panels=[
            Panel("", panels.chart_notices, order=0),
            Panel("", panels.charts, order=10),
            Panel("Latest points", panels.latest_points, order=20),
            related_panel("Imported history", IMPORTS, "chart"),
            Panel("Limits", panels.limits_in_force, side=True),
            Panel("Next limits", panels.readiness, side=True),
        ],
        downloads=[json_download("statistics", api.statistics)],
    )
)

site.register(
    Resource(
        "control-limits",
        ControlLimits,
        related=[*_OF_CHART, "created_by", "accepted_by"],
        deferred=["point_ids"],
        columns=[Column("Limits", str), "status", "reason", "created_by", "in_force_from"],
        facts=["chart", "source", "through", "reason", "created_by", "created_at", ACCEPTED_BY, "in_force_from"],
        api=[
            *("chart", *VERSION_FIELDS, "source", "figures=values", "rules=rule_values", "checks=check_values"),
            *("outlier_ids", "through", "in_force_from"),
        ],
        filters=["chart", "status"],
        actions=version_actions(limits.accept_limits),
        panels=[
            Panel("Limits", panels.limits_review),
            Panel("Outliers", panels.outliers),
            SIGNATURES,
            Panel("Rules", lambda version, _: [Folded("Each rule and its figures", settings_blocks(version.rules))]),
        ],
    )
)

site.register(
    Resource(
        "qc-points",
        QcPoint,
        related=_OF_CHART,
        columns=["at", "chart", "value", Column("Verdict", lambda p: Badge.of(p.verdict)), "status", "broken", "note"],
        facts=[
            *("chart", Column("Measured", lambda point: point.at if point.is_dated else "No date")),
            *("created_at", "created_by", "value", "certified", "result", "imported_from"),
            *("limits", "in_hindsight", "investigation", "note"),
        ],
        api=[
            *("chart", "result", "imported_from", "at", "is_dated", "value", "certified", "conditions", "status"),
            *("note", "verdict", "broken", "limits", "in_hindsight", "investigation", "created_at"),
        ],
        filters=["chart", "result", "investigation", "at", "verdict", "status"],
        actions=[
            Action("record-condition", "Record a condition", points.record_condition, forms.QcConditionForm),
            Action(
                "exclude",
                "Exclude",
                points.exclude,
                ReasonForm,
                SUPERVISORS,
                when=lambda point: point.status == QcPoint.Status.COUNTED,
                help="It stays on the chart and counts in nothing. An investigation that it opened goes on.",
            ),
            Action(
                "restore",
                "Restore",
                points.restore,
                ReasonForm,
                SUPERVISORS,
                when=lambda point: point.status == QcPoint.Status.EXCLUDED,
            ),
        ],
        panels=[
            Panel("Verdict", panels.point_verdict),
            Panel("Conditions", lambda p, _: [Facts(list(p.conditions.items()))] if p.conditions else [], side=True),
        ],
    )
)

site.register(
    Resource(
        "qc-investigations",
        Investigation,
        related=["setup__instrument"],
        columns=["number", "setup", "status", "failed_at", "cause", "returned_at"],
        facts=["setup", "since", "failed_at", "returned_at"],
        api=[
            *("number", "setup", "status", "failed_at", "since", "cause", "corrective_action", "decision"),
            *("justification", "returned_at"),
        ],
        filters=["setup", "status"],
        search=["number", "cause"],
        codes=["number"],
        empty="One opens by itself when a point fails on a chart that blocks, or a standard does not match.",
        actions=[
            Action("findings", "Record findings", records.update, forms.QcFindingsForm, when=lambda case: case.is_open),
            Action(
                "return-to-service",
                "Return to service",
                investigations.return_to_service,
                forms.QcReturnForm,
                SUPERVISORS,
                when=lambda case: case.is_open,
                primary=True,
                help=f"Your signature means: {investigations.RETURNED.lower()}.",
            ),
        ],
        panels=[
            Panel("What failed", panels.what_failed),
            Panel("Results since the last good point", panels.results_in_doubt),
            Panel("Findings", panels.findings),
            SIGNATURES,
        ],
    )
)

site.register(
    Resource(
        "standard-verifications",
        StandardVerification,
        related=["setup__instrument", "material", "investigation"],
        columns=[
            "at",
            "setup",
            "material",
            Column("Verdict", lambda each: Badge.of(each.verdict)),
            "status",
            "investigation",
        ],
        facts=[
            *("setup", "material", "certificate", "injection", "at", "integration", "calibration", "method_version"),
            *("in_hindsight", "investigation"),
        ],
        api=[
            *("setup", "material", "certificate", "injection", "integration", "calibration", "method_version", "at"),
            *("verdict", "finding=values", "status", "in_hindsight", "investigation", "created_at"),
        ],
        filters=["setup", "material", "injection", "investigation", "verdict", "status"],
        empty="Each run of a certified standard on a GC is quantified with the factors in force, and judged here.",
        panels=[Panel("Against its certificate", panels.comparison)],
    )
)

SETUPS.add(
    Panel("Latest standards", panels.standards_of_setup, order=6),
    Panel("Quality control", panels.of_setup, order=5),
    Action(
        "qc-frequency",
        "Set QC frequency",
        charts.set_frequency,
        forms.QcFrequencyForm,
        SUPERVISORS,
        button=False,
        wide=True,
        help="Whichever comes first counts. A result injected when QC was overdue fails its check.",
    ),
)
INSTRUMENTS.add(Panel("Quality control", panels.of_instrument, order=15))
STANDARDS.add(
    Panel("Control charts", panels.of_material, order=15),
    Panel("Against its certificate", panels.runs_of_standard, order=14),
)
RUNS.add(Panel("Against the certificate", panels.verifications_of_run, order=15))
RESULTS.add(
    Panel("On its control charts", panels.points_of_result, order=5),
    Panel("QC at the time of the test", panels.state_of_result, order=30, side=True),
)
