from collections.abc import Iterable

from lims.accounts.models import User
from lims.clients.events import ClientEvent
from lims.clients.models import Client
from lims.core import audit
from lims.core.db import writing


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
