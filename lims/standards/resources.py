from datetime import timedelta

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from rest_framework import serializers

from lims.core.api.serializers import RecordSerializer
from lims.core.roles import STAFF, SUPERVISORS
from lims.core.web.common import (
    ACCEPTED_BY,
    SIGNATURES,
    VERSION_FIELDS,
    edit_action,
    file_download,
    new_action,
    related_panel,
    return_to_record,
    version_actions,
)
from lims.core.web.forms import ReasonForm
from lims.core.web.pressure_field import pressure_column
from lims.core.web.resource import Action, Column, Panel, Resource, Tab
from lims.core.web.site import site
from lims.standards import display, forms, services
from lims.standards.models import SULPHUR_FIELDS, PressureReading, Standard, StandardCertificate

_PRESSURE = pressure_column("Pressure, gauge", "pressure_kpa")


def _certificates(status: str) -> Exists:
    return Exists(StandardCertificate.objects.filter(standard=OuterRef("pk"), status=status))


def _expiring(rows: QuerySet[Standard]) -> QuerySet[Standard]:
    today = timezone.localdate()
    soon = today + timedelta(days=display.EXPIRY_NOTICE_DAYS)
    return rows.filter(expires_on__range=(today, soon), recalled_at=None, spent_at=None)


class StandardSerializer(RecordSerializer):
    status = serializers.CharField(help_text="valid, uncertified, expired, spent or recalled")

    class Meta:
        model = Standard
        fields = ["id", "code", "name", "kind", "status", "supplier", "lot", "serial", "expires_on", "pressure_kpa"]
        fields += ["minimum_pressure_kpa", "vapour_pressure_kpa", "spent_at", "recalled_at", "unsound_from"]
        fields += ["recall_reason", "certificates"]


CERTIFICATES = site.register(
    Resource(
        "standard-certificates",
        StandardCertificate,
        title="Standards' certificates",
        related=["standard", "created_by", "accepted_by"],
        columns=[Column("Version", str), "status", "reference", "reason", "accepted_at"],
        facts=[
            *("standard", "reference", "gravimetric", "certified_by_mass_and_volume", "reason"),
            *("created_by", "created_at", ACCEPTED_BY, "accepted_at"),
        ],
        api=[
            *("standard", *VERSION_FIELDS, "composition=values", "coverage_factor", "reference", "file", "file_name"),
            *("gravimetric", "certified_by_mass_and_volume", *SULPHUR_FIELDS, "pasted", "reading_notes", "warnings"),
        ],
        filters=["standard", "status"],
        actions=version_actions(services.accept_certificate, intro=display.before_accepting),
        panels=[
            Panel("What changes", display.changes, order=10),
            Panel("Certified values", display.as_read, order=20),
            SIGNATURES,
        ],
        downloads=[file_download("Supplier's certificate", "file_name")],
    )
)

site.register(
    Resource(
        "pressure-readings",
        PressureReading,
        related=["standard", "created_by"],
        columns=["at", "standard", _PRESSURE, "note", "created_by"],
        facts=["standard", "at", _PRESSURE, "note", "created_by"],
        api=["standard", "at", "pressure_kpa", "note"],
        filters=["standard"],
    )
)

STANDARDS = site.register(
    Resource(
        "standards",
        Standard,
        columns=["code", "name", "kind", "status", "supplier", "expires_on", _PRESSURE],
        facts=[
            *("name", "kind", "supplier", "lot", "serial", "expires_on", _PRESSURE),
            pressure_column("Minimum pressure", "minimum_pressure_kpa"),
            pressure_column("Vapour pressure", "vapour_pressure_kpa"),
            *("spent_at", "recalled_at", Column("In doubt from", lambda s: s.unsound_from)),
        ],
        api=StandardSerializer,
        prefetched=["certificates"],
        narrow=lambda rows, _: rows.annotate(is_certified=_certificates("accepted")),
        filters=["kind"],
        search=["code", "name", "lot", "serial", "supplier"],
        codes=["code", "serial"],
        sortable=["code"],
        tabs=[
            Tab("to-accept", "Certificate to accept", lambda rows: rows.filter(_certificates("proposed"))),
            Tab("expiring", "Expiring", _expiring),
            Tab("recalled", "Recalled", lambda rows: rows.exclude(recalled_at=None)),
        ],
        empty="Add the lab's calibration standards, check standards and QC materials here.",
        actions=[
            new_action(
                forms.NewStandardForm,
                STAFF,
                run=services.add_standard,
                wide=True,
                help="Its certificate counts once a supervisor has accepted it. A QC material need have none.",
            ),
            Action(
                "log-pressure",
                "Log pressure",
                return_to_record(services.log_pressure),
                forms.PressureForm,
                returns=PressureReading,
            ),
            Action(
                "propose",
                "Enter certificate",
                services.propose_certificate,
                forms.CertificateForm,
                returns=StandardCertificate,
                help="A first or a corrected certificate. It counts once a supervisor has accepted it.",
                wide=True,
            ),
            edit_action(forms.EditStandardForm, run=services.change_standard),
            Action(
                "use-up",
                "Mark as used up",
                services.use_up,
                ReasonForm,
                when=lambda standard: not (standard.spent_at or standard.recalled_at),
                help="It cannot be used from now on. Its earlier runs stand.",
            ),
            Action(
                "recall",
                "Recall",
                services.recall,
                forms.RecallForm,
                SUPERVISORS,
                when=lambda standard: not standard.recalled_at or standard.unsound_from is not None,
                help="Its calibrations are voided, and every result that rests on it is put in doubt.",
            ),
        ],
        panels=[
            Panel("", display.state, order=5),
            Panel("Certified values", lambda standard, _: display.certified(standard.certificate), order=35),
            Panel("Pressure log", display.pressure_log, order=60),
            related_panel("Certificates", CERTIFICATES, "standard", order=70),
            SIGNATURES,
        ],
    )
)
