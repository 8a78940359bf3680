"""Finding items, and naming them in a result's pins."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any, TypedDict

from django.db.models import Q, QuerySet

from analysis.methods.defined.method import BENCH
from lims.core.base import Record
from lims.core.once import until_changed
from lims.core.prepared import prepared
from lims.equipment.models import Consumable, Equipment, EquipmentEntry, Installation, Instrument
from lims.equipment.models import Item as Item


class ItemPins(TypedDict, total=False):
    equipment: list[int]
    consumables: list[int]


def plain(text: str) -> str:
    """For comparing kinds and codes. SQLite ignores the case of ASCII letters only."""
    return " ".join(text.split()).casefold()


def items_of_kind(kind: str) -> list[Item]:
    """Those that are neither retired nor used up, by code. Some may be unusable."""
    items: list[Item] = [*Equipment.objects.filter(retired_at=None), *Consumable.objects.filter(spent_at=None)]
    return sorted((item for item in items if plain(item.kind) == plain(kind)), key=str)


def known_kinds() -> list[str]:
    """Each once, as it was first spelt."""
    kinds: dict[str, str] = {}
    for model in (Equipment, Consumable):
        for kind in model.objects.order_by("pk").values_list("kind", flat=True):
            kinds.setdefault(plain(kind), kind)
    return [kinds[key] for key in sorted(kinds)]


def pins_for(items: Iterable[Item]) -> ItemPins:
    items = list(items)
    pins: ItemPins = {}
    if equipment := sorted({item.pk for item in items if isinstance(item, Equipment)}):
        pins["equipment"] = equipment
    if consumables := sorted({item.pk for item in items if isinstance(item, Consumable)}):
        pins["consumables"] = consumables
    return pins


def pinned_items(pins: Mapping[str, Any]) -> list[Item]:
    """Equipment, then consumables, each by code, for reading: they keep their logs as they are now."""
    items: list[Item] = []
    if ids := pins.get("equipment"):
        items += Equipment.objects.filter(pk__in=ids).prefetch_related("entries").order_by("code")
    if ids := pins.get("consumables"):
        items += Consumable.objects.filter(pk__in=ids).order_by("code")
    return items


def is_pinned(item: Item, pins: Mapping[str, Any]) -> bool:
    return item.pk in pins.get("equipment" if isinstance(item, Equipment) else "consumables", ())


def naming(item: Item) -> dict[str, Any]:
    """The field that holds it, in a record that is about either kind of item."""
    return {"equipment" if isinstance(item, Equipment) else "consumable": item}


@until_changed(Installation)
@prepared
def _installations(instrument: int, at: datetime) -> QuerySet[Installation]:
    by_then = Installation.objects.filter(instrument=instrument, started_at__lte=at, withdrawn_because="")
    return by_then.filter(Q(ended_at=None) | Q(ended_at__gt=at)).select_related("equipment", "consumable")


def installed_on(instrument: int, at: datetime) -> list[Item]:
    return sorted((each.item for each in _installations(instrument, at)), key=str)


def evidence(item: Item, at: datetime) -> Iterator[Record | None]:
    """The item, and the records that say whether it was fit at this time."""
    yield from (item, item.fault_at(at))
    if isinstance(item, Equipment):
        yield from (item.calibration_at(at), item.stoppage_at(at))
        yield from item.log(EquipmentEntry.Kind.MAINTENANCE, until=at)[-1:]


def with_files() -> QuerySet[Instrument]:
    """The instruments in service, but for the bench."""
    return Instrument.objects.filter(is_active=True).exclude(kind=BENCH).order_by("code")
