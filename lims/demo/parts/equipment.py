"""Gauges, a bath and a balance with their calibrations, lots of consumables, and a fault that was put right."""

from datetime import timedelta

from django.utils import timezone

from lims.demo.clock import Story
from lims.demo.lab import FOUNDED, Demo
from lims.equipment.items.installations import install
from lims.equipment.items.services import add_consumable, add_equipment, log_calibration, log_maintenance, retire
from lims.equipment.models import Consumable, EquipmentEntry

# Code, kind, description, how many days ago it was calibrated, and the months between calibrations.
EQUIPMENT = [
    ("PG-1", "Pressure gauge", "Vapour pressure gauge, 0 to 2000 kPa", 130, 12),
    ("PG-2", "Pressure gauge", "Spare vapour pressure gauge", 220, 6),
    ("BAR-1", "Barometer", "Bench barometer", 160, 12),
    ("WB-1", "Water bath", "Bath for vapour pressure and copper strip", 140, 12),
    ("TH-1", "Thermometer", "Reference thermometer", 350, 12),
    ("BAL-1", "Balance", "Analytical balance", 374, 12),
]


def _equipment(demo: Demo) -> Story:
    yield FOUNDED - 0.5
    items = {
        code: add_equipment(
            by=demo.admin,
            code=code,
            kind=kind,
            name=name,
            maker="Simulated",
            location="Wet bench",
            calibration_months=months,
            maintenance_months=6 if kind == "Water bath" else None,
            calibrated_at=demo.ago(days),
            reference=f"DEMO-CAL-{number}",
        )
        for number, (code, kind, name, days, months) in enumerate(EQUIPMENT, 1)
    }
    yield 45.0
    log_calibration(
        items["PG-2"],
        by=demo.analyst,
        finding=EquipmentEntry.Finding.ADJUSTED,
        reference="DEMO-CAL-7",
        notes="It read 14 kPa high at 1400 kPa.",
    )
    yield 20.0
    log_maintenance(items["WB-1"], by=demo.analyst, notes="Drained, descaled and refilled.")


def _consumables(demo: Demo) -> Story:
    def add(code: str, kind: str, name: str, days: int) -> Consumable:
        expires_on = timezone.localdate() + timedelta(days=days)
        return add_consumable(
            by=demo.analyst, code=code, kind=kind, name=name, lot=f"DEMO-{code}", expires_on=expires_on
        )

    yield FOUNDED - 0.5
    add("LAP-1", "Lead acetate paper", "For hydrogen sulphide", 365)
    first = add("HE-1", "Carrier gas", "Helium", 730)
    install(first, by=demo.analyst, instrument=demo.gc)
    yield 12.0
    install(add("HE-2", "Carrier gas", "Helium", 730), by=demo.analyst, instrument=demo.gc)
    retire(first, by=demo.analyst, reason="Down to its minimum pressure.")


STORIES = [_equipment, _consumables]
