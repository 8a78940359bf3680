"""The equipment and consumables that a result used: pinning them, and whether they were fit at the time of the test."""

from collections.abc import Iterator
from typing import cast

from analysis.checks import Check, Status
from lims.core.documents.cells import cell_text
from lims.equipment.models import Consumable, Equipment, Item
from lims.equipment.selectors import installed_on, is_pinned, pinned_items, pins_for
from lims.results.models import Result
from lims.results.pins import Pins

EQUIPMENT_FIT, CONSUMABLE_FIT, ITEMS_NAMED = "equipment-fit", "consumable-fit", "items-named"
CLAUSE = "ISO/IEC 17025, 6.4"


def _installed_but_not_pinned(result: Result) -> list[Item]:
    installed = installed_on(result.instrument_id, result.injected_at) if result.instrument_id else []
    return [item for item in installed if not is_pinned(item, result.pins)]


def pin_installed(result: Result) -> None:
    """Add to an unsaved result's pins what was in use on its instrument at the time of the test."""
    if installed := _installed_but_not_pinned(result):
        result.pins = result.pins | cast(Pins, pins_for([*pinned_items(result.pins), *installed]))


def _id_for(item: Item) -> str:
    return EQUIPMENT_FIT if isinstance(item, Equipment) else CONSUMABLE_FIT


def _fitness(item: Item, result: Result) -> Check:
    at, id = result.injected_at, _id_for(item)
    if lapse := item.why_lapsed(at):
        return Check(id, CLAUSE, Status.FAIL, f"{lapse} The test is dated {cell_text(at)}.")
    if fault := item.fault_at(at):
        # A sample that was tested in good faith is held by its doubt, which a supervisor can clear.
        return Check(id, CLAUSE, Status.WARN if result.sample_id and at < fault.found_at else Status.FAIL, fault.notice)
    if isinstance(item, Consumable):
        state = f"was in date, until {cell_text(item.expires_on)}" if item.expires_on else "has no expiry date"
    elif (calibration := item.calibration_at(at)) and item.needs_calibration and calibration.next_due:
        state = f"was in service, and calibrated until {cell_text(calibration.next_due)}"
    else:
        state = "was in service"
    return Check(id, CLAUSE, Status.PASS, f"{item} ({item.kind}) {state}.")


def item_checks(result: Result) -> Iterator[Check]:
    """One for each item, in the order of their ids, which `failed_for` relies on."""
    for item in sorted(pinned_items(result.pins), key=lambda item: (_id_for(item), item.pk)):
        yield _fitness(item, result)
    if missing := _installed_but_not_pinned(result):
        message = (
            f"After this result was made, {result.instrument} was logged as using {', '.join(map(str, missing))} "
            "at the time of the test. Recalculate it, so that it names and checks what it used."
        )
        yield Check(ITEMS_NAMED, CLAUSE, Status.WARN, message)


def failed_for(result: Result, item: Item) -> bool:
    """Whether this item failed its check when the result's checks were last made."""
    pins = result.pins
    ids = sorted(set(pins.get("equipment", ()) if isinstance(item, Equipment) else pins.get("consumables", ())))
    checks = [check for check in result.checks if check.id == _id_for(item)]
    return any(pk == item.pk and check.status == Status.FAIL for pk, check in zip(ids, checks, strict=False))
