"""Labels for a label printer: one to a page, each with a QR code."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpResponseBase
from django.utils import timezone

from lims.core import files
from lims.core.bulk import MOST_AT_ONCE
from lims.core.documents.cells import cell_text
from lims.core.documents.pdf import qr_svg, typeset
from lims.core.models import Lab
from lims.core.pressures import pressure_text
from lims.core.roles import Roles
from lims.core.web.resource import Download, ListDownload, Resource
from lims.cylinders.models import Cylinder


@dataclass(frozen=True)
class Label:
    code: str
    lines: Sequence[Any]


def label_downloads(
    resource: Resource, describe: Callable[[Any], Label], roles: Roles
) -> list[Download | ListDownload]:
    """The ticked records' labels, and one record's. With `?through=<id>` that goes on to a later record's."""

    def pdf_of(records: Iterable[Any], name: str = "labels") -> HttpResponseBase:
        labels = [
            {"code": label.code, "qr": qr_svg(label.code), "lines": [cell_text(line) for line in label.lines if line]}
            for label in map(describe, records)
        ]
        pdf = typeset("cylinders/labels.typ", {"lab": Lab.get().name, "labels": labels}, timezone.now())
        return files.attachment(pdf, f"{name}.pdf", "application/pdf")

    def respond(record: Any, request: Any) -> HttpResponseBase:
        through = request.GET.get("through", "")
        last = max(record.pk, int(through)) if through.isdecimal() and len(through) < 19 else record.pk
        rows = resource.rows(request.user).filter(pk__range=(record.pk, last)).order_by("pk")[:MOST_AT_ONCE]
        return pdf_of(rows, f"label-{record}")

    return [
        Download("label", "Label", respond, "application/pdf", roles),
        ListDownload("labels", "Print labels", pdf_of, "application/pdf", roles),
    ]


def cylinder_label(cylinder: Cylinder) -> Label:
    build = [
        cylinder.get_kind_display(),
        cylinder.volume_ml and f"{cylinder.volume_ml:g} mL",
        pressure_text(cylinder.pressure_rating_kpa),
    ]
    lines = [
        [part for part in build if part],
        "Treated for sulphur" if cylinder.is_treated else "Not treated for sulphur",
        cylinder.requalify_on and f"Requalify by {cylinder.requalify_on}",
        cylinder.owner and f"Property of {cylinder.owner}",
    ]
    return Label(cylinder.serial, lines)
