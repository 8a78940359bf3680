from collections.abc import Callable
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone
from rest_framework import serializers

from lims.core.api.serializers import RecordSerializer
from lims.core.roles import STAFF, SUPERVISORS
from lims.core.web.common import SIGNATURES, edit_action, file_download, new_action, related_panel, return_to_record
from lims.core.web.forms import ReasonForm, SignedReasonForm
from lims.core.web.resource import Action, Column, Panel, Resource, Tab
from lims.core.web.site import site
from lims.equipment.items import display, faults, forms, installations, services
from lims.equipment.models import Consumable, Equipment, EquipmentEntry, Fault, Installation
from lims.equipment.resources import INSTRUMENTS

_ITEM = Column("Item", lambda record: record.item)
_IN_SERVICE = Q(condition=Equipment.Condition.IN_SERVICE)


def _stands(record: EquipmentEntry | Fault | Installation) -> bool:
    return not record.withdrawn_because


def _withdraw(run: Callable[..., Any], help: str, form: Any = ReasonForm) -> Action:
    return Action("withdraw", "Withdraw", run, form, SUPERVISORS, when=_stands, help=help)


_ATTACH = Action(
    "attach", "Attach certificate", services.attach, forms.AttachCertificateForm, when=lambda each: not each.file_id
)

LOG = site.register(
    Resource(
        "equipment-log",
        EquipmentEntry,
        related=["equipment", "created_by"],
        columns=[
            *("at", "equipment", Column("What", display.entry_kind), "next_due"),
            *(Column("Certificate", display.certificate), "notes"),
        ],
        facts=[*EquipmentEntry.FROZEN, "created_by", "created_at", "withdrawn_because"],
        api=[*EquipmentEntry.FROZEN, "file", "file_name", "withdrawn_because", "created_by", "created_at"],
        filters=["equipment", "kind", "at"],
        ordering="-at",
        actions=[
            _ATTACH,
            _withdraw(
                services.withdraw_entry,
                "For an entry that was made by mistake. It stays in the log, and counts for nothing. "
                "If another is to take its place, log that first. A fault that it found is withdrawn on its own page.",
            ),
        ],
        downloads=[file_download("Certificate", "file_name")],
    )
)

_FAULT_START = Column("In doubt from", display.fault_start)
FAULTS = site.register(
    Resource(
        "faults",
        Fault,
        title="Faults of equipment and consumables",
        related=["equipment", "consumable", "created_by"],
        columns=["found_at", _ITEM, "reason", _FAULT_START, "sound_from", "withdrawn_because"],
        facts=[_ITEM, "found_at", "calibration", "reason", _FAULT_START, "sound_from", "withdrawn_because"],
        api=[*Fault.FROZEN, *Fault.WATCHED],
        filters=["equipment", "consumable"],
        actions=[
            _withdraw(
                faults.withdraw,
                f"Its doubts are cleared. Your signature means: {faults.MISTAKEN.lower()}.",
                SignedReasonForm,
            )
        ],
        panels=[SIGNATURES],
    )
)

_UNTIL = Column("Until", display.installation_end)
INSTALLATIONS = site.register(
    Resource(
        "installations",
        Installation,
        related=["equipment", "consumable", "instrument", "created_by"],
        columns=["started_at", _UNTIL, _ITEM, Column("Kind", lambda each: each.item.kind), "instrument"],
        facts=[_ITEM, "instrument", "started_at", _UNTIL, "created_by", "withdrawn_because"],
        api=[*Installation.FROZEN, *Installation.WATCHED],
        filters=["equipment", "consumable", "instrument"],
        ordering="-started_at",
        actions=[
            Action(
                "end",
                "Take it off",
                installations.end,
                forms.EndInstallationForm,
                when=lambda each: _stands(each) and not each.ended_at,
            ),
            _withdraw(
                installations.withdraw,
                "For an entry that was made by mistake. A result that names the item does so until it is recalculated.",
            ),
        ],
    )
)
INSTRUMENTS.add(related_panel("Gases, consumables and equipment", INSTALLATIONS, "instrument", order=65))


def _entry(name: str, label: str, service: Callable[..., Any], form: Any, **options: Any) -> Action:
    options = {"returns": EquipmentEntry, "when": lambda equipment: not equipment.retired_at, **options}
    return Action(name, label, return_to_record(service), form, **options)


def _install(when: Callable[[Any], bool]) -> Action:
    return _entry(
        "install",
        "Put on an instrument",
        installations.install,
        forms.InstallationForm,
        returns=Installation,
        when=when,
        help="The instrument's results of that period name it, and check it. Those already made do once recalculated.",
    )


def _restore(when: Callable[[Any], bool]) -> Action:
    return Action(
        "restore", "Restore", services.restore, ReasonForm, SUPERVISORS, when=when, help="It can be used again."
    )


def _panels(field: str) -> list[Panel]:
    return [
        Panel("", display.state, order=5),
        related_panel("Faults", FAULTS, field, order=10),
        related_panel("On instruments", INSTALLATIONS, field, order=30),
    ]


def _overdue(rows: QuerySet[Equipment]) -> QuerySet[Equipment]:
    """What is out of service is not in anybody's way."""
    today = timezone.localdate()
    is_late = _IN_SERVICE & (Q(calibration_due__lt=today) | Q(maintenance_due__lt=today))
    return rows.filter(is_late | Q(condition=Equipment.Condition.UNCALIBRATED), retired_at=None)


def _due_soon(rows: QuerySet[Equipment]) -> QuerySet[Equipment]:
    today = timezone.localdate()
    soon = (today, today + display.NOTICE)
    return rows.filter(_IN_SERVICE, Q(calibration_due__range=soon) | Q(maintenance_due__range=soon), retired_at=None)


def _stopped(rows: QuerySet[Equipment]) -> QuerySet[Equipment]:
    conditions = [Equipment.Condition.OUT_OF_SERVICE, Equipment.Condition.OUT_OF_TOLERANCE]
    return rows.filter(condition__in=conditions, retired_at=None)


class EquipmentSerializer(RecordSerializer):
    status = serializers.CharField(
        help_text="in_service, overdue, uncalibrated, out_of_service, out_of_tolerance or retired"
    )

    class Meta:
        model = Equipment
        fields = ["id", *forms.EditEquipmentForm.Meta.fields, "status", "calibration_due", "maintenance_due"]
        fields += ["retired_at"]


EQUIPMENT = site.register(
    Resource(
        "equipment",
        Equipment,
        columns=["code", "kind", "name", "location", "status", "calibration_due", "maintenance_due"],
        facts=[
            *("kind", "name", "location", "maker", "model", "serial", "needs_calibration", "calibration_months"),
            *("calibration_due", "maintenance_months", "maintenance_due", "retired_at"),
        ],
        api=EquipmentSerializer,
        search=["code", "kind", "name", "serial", "location"],
        codes=["code"],
        sortable=["code"],
        ordering="code",
        tabs=[
            Tab("overdue", "Overdue or uncalibrated", _overdue),
            Tab("due", "Due soon", _due_soon),
            Tab("stopped", "Out of service or tolerance", _stopped),
        ],
        empty="Add the gauges, baths, balances and thermometers that the lab's tests use.",
        actions=[
            new_action(forms.NewEquipmentForm, run=services.add_equipment, wide=True),
            _entry(
                "log-calibration",
                "Log calibration",
                services.log_calibration,
                forms.EquipmentCalibrationForm,
                primary=True,
            ),
            _entry("log-maintenance", "Log maintenance", services.log_maintenance, forms.EquipmentMaintenanceForm),
            _entry(
                "take-out",
                "Take out of service",
                services.take_out,
                forms.ServiceChangeForm,
                when=lambda equipment: not (equipment.retired_at or equipment.stoppage_at(None)),
                help="A test that uses it from then on fails a check. Its earlier tests stand.",
            ),
            _entry(
                "put-back",
                "Put back in service",
                services.put_back,
                forms.ServiceChangeForm,
                when=lambda equipment: not equipment.retired_at and equipment.stoppage_at(None) is not None,
            ),
            Action(
                "out-of-tolerance",
                "Found out of tolerance",
                return_to_record(faults.report),
                forms.OutOfToleranceForm,
                SUPERVISORS,
                returns=Fault,
                intro=display.last_good_calibration,
                help="Every result that used it is put in doubt, until a calibration shows it in tolerance again.",
            ),
            _install(lambda equipment: not equipment.retired_at),
            edit_action(
                forms.EditEquipmentForm,
                run=services.change_equipment,
                help="New months between calibrations or maintenance count from the next one that is logged.",
            ),
            Action(
                "retire",
                "Retire",
                services.retire,
                ReasonForm,
                SUPERVISORS,
                when=lambda equipment: not equipment.retired_at,
                help="It is no longer offered, and falls due no more. Its earlier tests stand.",
            ),
            _restore(lambda equipment: equipment.retired_at is not None),
        ],
        panels=[
            *_panels("equipment"),
            related_panel("Log", LOG, "equipment", order=20, empty="Nothing is logged yet."),
        ],
    )
)


class ConsumableSerializer(RecordSerializer):
    status = serializers.CharField(help_text="valid, expired, spent or recalled")

    class Meta:
        model = Consumable
        fields = ["id", *forms.EditConsumableForm.Meta.fields, "status", "file", "file_name", "spent_at"]


def _expiring(rows: QuerySet[Consumable]) -> QuerySet[Consumable]:
    """An expired lot stays here until it is marked as used up."""
    return rows.filter(expires_on__lte=timezone.localdate() + display.NOTICE, spent_at=None)


CONSUMABLES = site.register(
    Resource(
        "consumables",
        Consumable,
        columns=["code", "kind", "name", "lot", "status", "expires_on"],
        facts=["kind", "name", "supplier", "lot", "expires_on", "spent_at"],
        api=ConsumableSerializer,
        narrow=lambda rows, _: rows.prefetch_related("faults"),
        search=["code", "kind", "name", "lot", "supplier"],
        codes=["code"],
        sortable=["code"],
        tabs=[
            Tab("in-stock", "In stock", lambda rows: rows.filter(spent_at=None)),
            Tab("expiring", "Expiring or expired", _expiring),
        ],
        empty="Add each lot of carrier gas, reagent or test paper, with its expiry.",
        actions=[
            new_action(forms.NewConsumableForm, STAFF, run=services.add_consumable),
            _install(lambda lot: not lot.spent_at),
            _ATTACH,
            edit_action(forms.EditConsumableForm),
            Action(
                "use-up",
                "Mark as used up",
                services.retire,
                ReasonForm,
                when=lambda lot: not lot.spent_at,
                help="Also for a lot that is thrown away. It comes off its instruments, and its earlier tests stand.",
            ),
            _restore(lambda lot: lot.spent_at is not None),
            Action(
                "recall",
                "Recall",
                return_to_record(faults.report),
                forms.LotRecallForm,
                SUPERVISORS,
                returns=Fault,
                help="Every result that used it is put in doubt.",
            ),
        ],
        panels=_panels("consumable"),
        downloads=[file_download("Supplier's certificate", "file_name")],
    )
)
