from dataclasses import replace
from functools import cached_property
from typing import Any

from rest_framework import serializers

from lims.accounts.models import User
from lims.clients.resources import CLIENTS, POINTS, titles
from lims.core import records
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Buttons, Link, Text
from lims.core.documents.cells import cell_text
from lims.core.roles import CLIENTS as CLIENT_USERS
from lims.core.roles import EVERYONE, STAFF
from lims.core.web.bulk import Bulk
from lims.core.web.common import edit_action, related_panel
from lims.core.web.forms import ReasonForm
from lims.core.web.listing import TextFilter, table_of
from lims.core.web.resource import Action, Column, Panel, Resource, Tab
from lims.core.web.site import site
from lims.cylinders.labels import Label, label_downloads
from lims.cylinders.models import Cylinder
from lims.cylinders.resources import CYLINDERS, MOVEMENTS
from lims.methods.definitions.selectors import tests_for
from lims.samples import filling, forms, scanning, selectors, services, sheet
from lims.samples.guards import MAY_CLOSE
from lims.samples.models import Sample, SampleTest

Status = Sample.Status


class SampleSerializer(RecordSerializer):
    methods = serializers.ListField(child=serializers.CharField(), read_only=True)
    cylinder = serializers.CharField(read_only=True, allow_null=True, help_text="Its serial.")
    warnings = serializers.SerializerMethodField()

    class Meta:
        model = Sample
        fields = [
            *("id", "number", "status", "reference", "methods", "client", "point", "product", "specification"),
            *("cylinder", "priority", "due_at", "sampled_at", "sampled_by", "sampling_practice"),
            *("sampled_pressure_kpa", "sampled_temperature_c", "received_at", "received_pressure_kpa"),
            *("received_temperature_c", "condition", "closed_because", "warnings", "created_at"),
        ]

    @cached_property
    def _warnings(self) -> dict[Sample, list[str]]:
        """Of a whole page of the list at once."""
        given = self.root.instance
        return selectors.warnings_of(given if isinstance(given, list) else [])

    def get_warnings(self, sample: Sample) -> list[str]:
        return self._warnings[sample] if sample in self._warnings else selectors.warnings(sample)


def _due(sample: Sample) -> Any:
    return Badge(f"{cell_text(sample.due_at)}, late", "bad") if sample.is_late else sample.due_at


def _priority(sample: Sample) -> Badge | None:
    return Badge.of(sample.priority) if sample.priority == Sample.Priority.URGENT else None


def _own_point(sample: Sample) -> Any:
    """A client can open only their own points."""
    return sample.point if sample.point and sample.point.client_id == sample.client_id else cell_text(sample.point)


def _notices(sample: Sample, user: User) -> list[Block]:
    blocks: list[Block] = [Text(warning, "warn") for warning in selectors.warnings(sample)]
    if not sample.is_open:
        blocks.append(Text(f"{sample.get_status_display()}: {sample.closed_because}", "bad"))
    elif sample.status == Status.EXPECTED:
        blocks.append(
            Text("The lab has not received it yet. Print its label, and send that with the cylinder.", "busy")
        )
    elif sample.status == Status.RECEIVED and user.role not in STAFF:
        blocks.append(Text("The lab has it. Each result shows here once it is approved.", "busy"))
    elif sample.status == Status.RECEIVED and sample.specification and (version := sample.specification.current):
        asked = {test.method for test in sample.tests.all()}
        if lacking := [code for code in tests_for(version.terms.limits) if code not in asked]:
            blocks.append(Text(f"Its specification has limits for {', '.join(lacking)}, which nobody ordered.", "warn"))
    return blocks


def _custody(sample: Sample, user: User) -> list[Block]:
    links = MOVEMENTS.rows(user).filter(contents=sample.number)
    table = table_of(MOVEMENTS, links, user, without=["client", "sample"])
    return [table] if table.rows else []


def _label(sample: Sample) -> Label:
    where = [part for part in (sample.point and sample.point.code, sample.cylinder) if part]
    urgent = "URGENT " if sample.priority == Sample.Priority.URGENT else ""
    due = sample.due_at and f"Due {cell_text(sample.due_at)}"
    return Label(sample.number, [sample.reference, where, urgent + cell_text(titles(sample)), due])


def _is_untested(sample: Sample) -> bool:
    return sample.status in (Status.EXPECTED, Status.RECEIVED)


def _is_expected(sample: Sample) -> bool:
    return sample.status == Status.EXPECTED


def _is_open(sample: Sample) -> bool:
    return sample.is_open


def _can_be_rejected(sample: Sample) -> bool:
    waiting = (SampleTest.Status.PENDING, SampleTest.Status.CANCELLED)
    return _is_untested(sample) and all(test.status in waiting for test in sample.tests.all())


def _lacks_condition(sample: Sample) -> bool:
    return sample.lacks_condition


def _corrections(sample: Sample, user: User) -> list[Block]:
    """The rarer actions, kept out of the page's heading."""
    rare = [action for action in _RARE if action.when(sample)]
    return (
        [Buttons([Link(action.label, SAMPLES.url(action.name, sample), dialog=True) for action in rare])]
        if rare
        else []
    )


_READ_BY_CLIENT = "The client can read the reason."
_RARE = [
    Action("add-tests", "Add tests", services.add_tests, forms.AddTestsForm, when=_is_open, button=False),
    Action(
        "cancel-test",
        "Cancel a test",
        services.cancel_test,
        forms.CancelTestForm,
        when=_is_open,
        button=False,
        help="Only a supervisor can cancel a test that has a result.",
    ),
    Action(
        "record-condition", "Record condition", records.update, forms.ConditionForm, when=_lacks_condition, button=False
    ),
    Action(
        "correct-cylinder",
        "Correct the cylinder",
        filling.change_cylinder,
        forms.ChangeCylinderForm,
        when=_is_open,
        button=False,
    ),
]

# For the lists of what belongs to a sample.
SAMPLE_FILTERS = (
    ("sample_number", TextFilter("sample__number", str.upper)),
    ("reference", TextFilter("sample__search_key", services.search_key)),
    "client",
)

SAMPLES = site.register(
    Resource(
        "samples",
        Sample,
        roles=EVERYONE,
        related=["client", "point", "cylinder"],
        narrow=lambda rows, user: rows.prefetch_related("tests"),
        columns=[
            *("number", "reference", "client", Column("Tests", titles), "status", Column("Priority", _priority)),
            *("received_at", Column("Due", _due)),
        ],
        facts=[
            *("reference", "client", Column("Tests", titles, roles=CLIENT_USERS)),
            Column("Sampling point", lambda sample: sample.point, roles=STAFF),
            Column("Sampling point", _own_point, roles=CLIENT_USERS),
            *("product", "specification"),
            Column("Cylinder", lambda sample: sample.cylinder, roles=STAFF),
            Column("Cylinder", lambda sample: cell_text(sample.cylinder), roles=CLIENT_USERS),
            Column("Follows, uncleaned", lambda sample: sample.follows, roles=STAFF),
            *(Column("Priority", _priority), Column("Due", _due)),
            *("sampled_at", "sampled_by", "sampling_practice", "at_sampling", "received_at", "on_receipt", "condition"),
        ],
        api=SampleSerializer,
        filters=[
            *(
                ("number", TextFilter("number", str.upper)),
                ("reference", TextFilter("search_key", services.search_key)),
            ),
            *("status", "client", "point", "product", "cylinder", "created_at", "sampled_at", "received_at"),
        ],
        search=selectors.search_samples,
        codes=["number"],
        sortable=["number"],
        empty="No sample has been registered yet. Register one, or many from a spreadsheet.",
        tabs=[
            Tab("expected", "Expected", lambda rows: rows.filter(status=Status.EXPECTED), EVERYONE),
            Tab("in-lab", "In the lab", selectors.in_the_lab, EVERYONE),
            Tab("urgent", "Urgent", selectors.urgent),
            Tab("late", "Late", selectors.late),
            Tab("certified", "Certified", lambda rows: rows.filter(status=Status.CERTIFIED), EVERYONE),
        ],
        actions=[
            Action(
                "new",
                "Register sample",
                services.register,
                forms.RegisterForm,
                EVERYONE,
                on_list=True,
                primary=True,
                wide=True,
                key="n",
            ),
            Action(
                "import",
                "Register many",
                sheet.register_sheet,
                sheet.SheetForm,
                EVERYONE,
                on_list=True,
                wide=True,
                help=sheet.HEADINGS,
                http_statuses=(201,),
            ),
            Action("receive", "Receive", services.receive, forms.ReceiveForm, when=_is_expected, primary=True),
            edit_action(forms.SampleForm, STAFF, run=services.change, when=_is_open, wide=True),
            Action(
                "reject",
                "Reject on receipt",
                services.reject,
                ReasonForm,
                when=_can_be_rejected,
                guard=MAY_CLOSE,
                help=_READ_BY_CLIENT,
            ),
            Action(
                "cancel",
                "Cancel sample",
                services.cancel,
                ReasonForm,
                when=_is_untested,
                guard=MAY_CLOSE,
                help=_READ_BY_CLIENT,
            ),
            Action("withdraw", "Withdraw", services.cancel, ReasonForm, CLIENT_USERS, when=_is_expected),
            *_RARE,
        ],
        panels=[
            Panel("", _notices, order=0, roles=EVERYONE),
            Panel("Chain of custody", _custody, order=80),
            Panel("Change", _corrections, order=90, side=True),
        ],
    )
)


def _samples_panel(title: str, field: str, **options: Any) -> Panel:
    """Beside a record's details there is room for few columns."""
    columns = ["number", "reference", "client", "status", "received_at"]
    return related_panel(title, replace(SAMPLES, columns=columns), field, empty="None yet.", **options)


CYLINDERS.add(
    Action(
        "scan",
        "Scan",
        scanning.scan,
        scanning.ScanForm,
        on_list=True,
        button=False,
        returns=Cylinder,
        help="Answers with the cylinder that was moved on, or with the sample if it came in none.",
    )
)
SAMPLES.add(
    *label_downloads(SAMPLES, _label, EVERYONE),
    Bulk(SAMPLES, "receive", "received", [Status.EXPECTED]).action(
        "Receive samples",
        forms.ReceiveManyForm,
        help="Each sample's own pressure, temperature and condition can follow, with “Record condition” on its page.",
    ),
    Bulk(SAMPLES, "cancel", "cancelled", [Status.EXPECTED, Status.RECEIVED]).action("Cancel samples"),
    Bulk(SAMPLES, "withdraw", "withdrawn", [Status.EXPECTED]).action("Withdraw samples"),
)
CYLINDERS.add(_samples_panel("Samples it has held", "cylinder", order=10))
POINTS.add(_samples_panel("Samples", "point", roles=EVERYONE, order=60))
CLIENTS.add(_samples_panel("Samples", "client", order=60))
