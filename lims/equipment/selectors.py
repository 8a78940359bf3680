"""Finding items, and naming them in a result's pins."""

from collections.abc import Iterable, Mapping
from typing import Any, TypedDict

from django.db.models import QuerySet

from analysis.methods.defined.method import BENCH
from lims.equipment.models import Consumable, Equipment, Instrument, Item

__all__ = ["Item", "ItemPins", "items_of_kind", "known_kinds", "pinned_items", "pins_for", "plain", "with_files"]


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
    """Equipment, then consumables, each by code. It costs no query if there are none."""
    items: list[Item] = []
    if ids := pins.get("equipment"):
        items += Equipment.objects.filter(pk__in=ids).order_by("code")
    if ids := pins.get("consumables"):
        items += Consumable.objects.filter(pk__in=ids).order_by("code")
    return items


def with_files() -> QuerySet[Instrument]:
    """The instruments in service, but for the bench."""
    return Instrument.objects.filter(is_active=True).exclude(kind=BENCH).order_by("code")
