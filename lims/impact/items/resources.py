from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Link
from lims.core.web.common import related_panel
from lims.core.web.resource import Column, Panel, Resource
from lims.core.web.site import site
from lims.equipment.items.resources import CONSUMABLES, EQUIPMENT, FAULTS
from lims.equipment.models import Item
from lims.impact.display import links
from lims.impact.models import ItemUse, Recall
from lims.results.resources import PUT_IN_DOUBT

_ITEM = Column("Item", lambda use: use.equipment or use.consumable)
USES = site.register(
    Resource(
        "item-uses",
        ItemUse,
        title="Uses of equipment and consumables",
        related=["result__sample", "result__material", "equipment", "consumable"],
        deferred=[f"result__{name}" for name in ("inputs", "values", "pins", "lab_checks")],
        columns=[
            Column("Result", lambda use: Link(str(use.result), use.result.get_absolute_url())),
            Column("Reference", lambda use: use.result.sample and use.result.sample.reference),
            Column("Tested", lambda use: use.result.injected_at),
            Column("Status", lambda use: Badge.of(use.result.status)),
            _ITEM,
        ],
        facts=["result", _ITEM],
        api=["result", "equipment", "consumable"],
        filters=["equipment", "consumable", "result"],
    )
)


def _recalls(item: Item, _: User) -> list[Block]:
    return links(Recall.objects.filter(fault__in=item.faults.filter(withdrawn_because="")))


for resource, field in ((EQUIPMENT, "equipment"), (CONSUMABLES, "consumable")):
    resource.add(
        Panel("Recalls", _recalls, order=6),
        PUT_IN_DOUBT,
        related_panel("Results that used it", USES, field, order=60),
    )
FAULTS.add(Panel("Recall", lambda fault, _: links(Recall.objects.filter(fault=fault)), order=6))
