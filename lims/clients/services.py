from collections.abc import Iterable
from typing import Any

from django.apps import apps

from lims.accounts.models import User
from lims.clients.events import ClientEvent
from lims.clients.models import Client, Product, SamplingPoint
from lims.core import audit, records
from lims.core.db import writing
from lims.core.dependents import require_unused
from lims.core.errors import Conflict


@writing()
def set_users(client: Client, *, by: User | None, users: Iterable[User]) -> Client:
    """Say who may see this client's samples and certificates."""
    users = list(users)
    before, after = (sorted(user.username for user in group) for group in (client.users.all(), users))
    if before != after:
        client.users.set(users)
        client.revision += 1  # So that a page from before is refused.
        client.save(update_fields=["revision"])
        audit.record(ClientEvent.USERS_CHANGED, client, by=by, before={"users": before}, after={"users": after})
    return client


def _require_no_other_clients(record: Product | SamplingPoint, field: str, owner: Client | None) -> None:
    """It can become one client's only if no other client's records name it. It can always become nobody's."""
    if owner is None or owner == record.client:
        return
    samples: Any = apps.get_model("samples.Sample")  # A later app's, so not imported.
    for model in (samples, SamplingPoint) if field == "product" else (samples,):
        others = model._default_manager.filter(**{field: record}, client__isnull=False).exclude(client=owner)
        if other := others.first():
            raise Conflict(
                f"{record} cannot become {owner}'s, as {other} of {other.client} rests on it. "
                f"Add another {record._meta.verbose_name} for {owner}."
            )


@writing()
def change_product(product: Product, *, by: User, **changes: Any) -> Product:
    """Its kind chooses the precision by which results are judged. One that was left empty can be filled in."""
    if product.kind and changes.get("kind", product.kind) != product.kind:
        require_unused(product, "kind", "Add another product.", ignoring=[SamplingPoint])
    _require_no_other_clients(product, "product", changes.get("client"))
    return records.update(product, by=by, **changes)


@writing()
def change_point(point: SamplingPoint, *, by: User, **changes: Any) -> SamplingPoint:
    _require_no_other_clients(point, "point", changes.get("client"))
    return records.update(point, by=by, **changes)
