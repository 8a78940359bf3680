from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from lims.accounts.models import User
from lims.core import records
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Buttons, Link, Table, Text
from lims.core.roles import EVERYONE, STAFF
from lims.core.web.bulk import Bulk
from lims.core.web.common import edit_action, new_action, related_panel
from lims.core.web.forms import ReasonForm
from lims.core.web.pressure_field import pressure_column
from lims.core.web.resource import Action, Column, Panel, Resource, Tab
from lims.core.web.site import site
from lims.cylinders import forms, selectors, services
from lims.cylinders.events import CylinderEvent
from lims.cylinders.labels import cylinder_label, label_downloads
from lims.cylinders.models import Cylinder, CylinderRequest, Movement


class CylinderSerializer(RecordSerializer):
    class Meta:
        model = Cylinder
        fields = [
            *("id", "serial", "barcode", "status", "owner", "kind", "volume_ml", "coating", "is_treated"),
            *("pressure_rating_kpa", "requalify_on", "client", "due_back_on", "contents", "cleaned_at", "revision"),
        ]

    def to_representation(self, instance: Cylinder) -> dict[str, Any]:
        """Its owner can be another client than the one who has it."""
        data = super().to_representation(instance)
        return data if self.context["request"].user.role in STAFF else {**data, "owner": None}


def _due_back(cylinder: Cylinder) -> Any:
    return Badge(f"{cylinder.due_back_on}, overdue", "bad") if cylinder.is_late_back else cylinder.due_back_on


def _requalify(cylinder: Cylinder) -> Any:
    return Badge(f"{cylinder.requalify_on}, overdue", "bad") if cylinder.is_out_of_test else cylinder.requalify_on


def sample_link(record: Cylinder | Movement) -> Link | None:
    return (
        Link(record.contents, f"{reverse('search')}?{urlencode({'q': record.contents})}") if record.contents else None
    )


def _notice(cylinder: Cylinder, user: User) -> list[Block]:
    if cylinder.is_out_of_test and cylinder.status != Cylinder.Status.RETIRED:
        return [Text(f"It was due for requalification on {cylinder.requalify_on}. Do not fill it again.", "bad")]
    return []


def _requalified(cylinder: Cylinder, **fields: Any) -> Cylinder:
    return records.update(cylinder, action=CylinderEvent.REQUALIFIED, **fields)


_DUE_BACK, _REQUALIFY, _HOLDS = (
    Column("Due back", _due_back),
    Column("Requalify by", _requalify),
    Column("Holds", sample_link),
)

CYLINDERS = site.register(
    Resource(
        "cylinders",
        Cylinder,
        roles=EVERYONE,
        related=["owner", "client"],
        columns=["serial", "status", "kind", "is_treated", _HOLDS, "client", _DUE_BACK, _REQUALIFY],
        facts=[
            *(_HOLDS, "client", _DUE_BACK, "barcode"),
            Column("Owner", lambda cylinder: cylinder.owner or "The lab", roles=STAFF),
            *("kind", "volume_ml", "coating", "is_treated"),
            *(pressure_column("Pressure rating", "pressure_rating_kpa"), _REQUALIFY, "cleaned_at"),
        ],
        api=CylinderSerializer,
        filters=["status", "kind", "is_treated", "client"],
        search=["serial", "barcode"],
        codes=["serial", "barcode"],
        sortable=["serial"],
        ordering="serial",
        empty="There are no cylinders here yet. The lab adds its own; a client asks for some under Cylinder requests.",
        tabs=[
            Tab("ready", "Ready", selectors.ready),
            Tab("out", "Out", selectors.out, EVERYONE),
            Tab("overdue", "Overdue back", selectors.late_back, EVERYONE),
            Tab("requalify", "Due for requalification", selectors.due_for_requalification, EVERYONE),
        ],
        actions=[
            new_action(forms.CylinderForm, STAFF, key="n"),
            Action("move", "Move on", services.move, forms.MoveForm, primary=True, key="m"),
            Action("requalify", "Record requalification", _requalified, forms.RequalifyForm),
            edit_action(forms.CylinderForm, STAFF),
        ],
        panels=[Panel("", _notice, order=0, roles=EVERYONE)],
    )
)

MOVEMENTS = site.register(
    Resource(
        "movements",
        Movement,
        title="Chain of custody",
        related=["cylinder", "client", "created_by"],
        columns=[
            Column("When", lambda link: link.created_at),
            "cylinder",
            Column("Step", lambda link: services.done(link.status).capitalize()),
            Column("By", lambda link: str(link.created_by or "system")),
            *("client", Column("Sample", sample_link), "note"),
        ],
        facts=["cylinder", "created_at", "created_by", "client", "request", Column("Sample", sample_link), "note"],
        api=["cylinder", "status", "client", "request", "contents", "note", "created_at", "created_by"],
        filters=["cylinder", "request", "contents"],
    )
)


def _is_waiting(request: CylinderRequest) -> bool:
    return request.status == CylinderRequest.Status.REQUESTED


def _sent(request: CylinderRequest, user: User) -> list[Block]:
    links = request.movements.select_related("cylinder").order_by("pk")
    rows = [(link.cylinder if user.role in STAFF else str(link.cylinder), link.created_at) for link in links]
    blocks: list[Block] = [Table(("Cylinder", "Dispatched"), rows, "None has been sent yet.")]
    if user.role in STAFF and _is_waiting(request):
        address = f"{reverse('scan')}?step=dispatched&client={request.client_id}"
        blocks.append(Buttons([Link("Scan cylinders to dispatch", address)]))
    return blocks


REQUESTS = site.register(
    Resource(
        "cylinder-requests",
        CylinderRequest,
        roles=EVERYONE,
        related=["client"],
        columns=[Column("Request", str), "client", "status", "quantity", "sent", "kind", "is_treated", "needed_on"],
        facts=["client", "quantity", "sent", "kind", "is_treated", "needed_on", "note", "created_at", "closed_because"],
        api=["client", "status", "quantity", "sent", "kind", "is_treated", "needed_on", "note", "closed_because"],
        filters=["status", "client"],
        empty="Nobody has asked for cylinders yet.",
        tabs=[Tab("waiting", "Waiting", lambda rows: rows.filter(status=CylinderRequest.Status.REQUESTED), EVERYONE)],
        actions=[
            Action(
                "new",
                "Ask for cylinders",
                services.request_cylinders,
                forms.RequestForm,
                EVERYONE,
                on_list=True,
                primary=True,
            ),
            Action("cancel", "Cancel request", services.cancel_request, ReasonForm, EVERYONE, when=_is_waiting),
        ],
        panels=[Panel("Cylinders sent", _sent, roles=EVERYONE)],
    )
)

CYLINDERS.add(
    related_panel("Chain of custody", MOVEMENTS, "cylinder", empty="It has not moved yet.", order=20),
    *label_downloads(CYLINDERS, cylinder_label, STAFF),
    Bulk(CYLINDERS, "move", "moved", Cylinder.Status.values).action("Move cylinders on", forms.MoveManyForm),
)
