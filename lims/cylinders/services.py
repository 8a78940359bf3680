"""The cycle of a cylinder, and clients' requests for them."""

from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from lims.accounts.models import User
from lims.clients.models import Client
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.roles import STAFF
from lims.cylinders.events import CylinderEvent, CylinderRequestEvent
from lims.cylinders.guards import MAY_FINISH_WITHOUT_NOTE
from lims.cylinders.models import Cylinder, CylinderRequest, Movement

Status = Cylinder.Status
LOAN_DAYS = 30

# Where a cylinder can go from each status. The first is the usual cycle.
STEPS: dict[str, tuple[Status, ...]] = {
    Status.CLEAN: (Status.DISPATCHED, Status.FILLED, Status.RECEIVED, Status.RETIRED),
    Status.DISPATCHED: (Status.FILLED, Status.RECEIVED, Status.EMPTIED, Status.RETIRED),
    Status.FILLED: (Status.RECEIVED, Status.EMPTIED),
    Status.RECEIVED: (Status.ANALYSED, Status.EMPTIED),
    Status.ANALYSED: (Status.EMPTIED,),
    Status.EMPTIED: (Status.CLEAN, Status.FILLED, Status.RECEIVED, Status.RETIRED),
    Status.RETIRED: (Status.EMPTIED,),
}


def done(step: str) -> str:
    """A step as something that was done to a cylinder."""
    return "cleaned" if step == Status.CLEAN else str(step)


@writing()
def move(
    cylinder: Cylinder,
    *,
    by: User | None,
    step: str = "",
    client: Client | None = None,
    due_back_on: date | None = None,
    note: str = "",
) -> Cylinder:
    """Take a cylinder to `step`, or else to the next of its cycle. `client` and `due_back_on` are for leaving."""
    cylinder.refresh_from_db()
    possible = STEPS[cylinder.status]
    step = step or possible[0]
    if cylinder.status == Status.RETIRED and not note:
        raise Conflict(f"Cylinder {cylinder} is retired. To use it again, move it on from its own page, with a note.")
    if step == cylinder.status:
        raise Conflict(f"Cylinder {cylinder} is already {step}.")
    if step not in possible:
        raise Conflict(
            f"Cylinder {cylinder} is {cylinder.status}, so it cannot be {done(step)}. "
            f"It must be {done(possible[0])} first."
        )
    if step == Status.DISPATCHED and cylinder.is_out_of_test:
        raise Conflict(
            f"Cylinder {cylinder} was due for requalification on {cylinder.requalify_on}, so it cannot be dispatched. "
            "Have it requalified, and record its new date."
        )
    if step in Cylinder.OUT and cylinder.status not in Cylinder.OUT:
        client = client or cylinder.owner
        if due_back_on is None and cylinder.owner is None:
            due_back_on = timezone.localdate() + timedelta(days=LOAN_DAYS)
        request = _count_towards_request(cylinder, client, by) if step == Status.DISPATCHED else None
        return record_step(cylinder, step, by=by, note=note, request=request, client=client, due_back_on=due_back_on)
    return record_step(cylinder, step, by=by, note=note)


@writing()
def record_step(
    cylinder: Cylinder,
    step: str,
    *,
    by: User | None,
    note: str = "",
    request: CylinderRequest | None = None,
    **changes: Any,
) -> Cylinder:
    """Add a link to the chain of custody, whether or not it follows the cycle."""
    if step in (Status.ANALYSED, Status.EMPTIED) and not note:
        MAY_FINISH_WITHOUT_NOTE.require(cylinder, by)
    link = Movement(
        cylinder=cylinder,
        status=step,
        client=changes.get("client", cylinder.client),
        request=request,
        contents=changes.get("contents") or cylinder.contents,
        note=note,
    )
    records.create(link, by=by)
    if step not in Cylinder.OUT:
        changes |= {"client": None, "due_back_on": None}
    if step == Status.EMPTIED:
        changes["contents"] = ""
    if step == Status.CLEAN:
        changes["cleaned_at"] = link.created_at
    return records.update(
        cylinder, by=by, action=CylinderEvent[done(step).upper()], reason=note, status=str(step), **changes
    )


def record_correction(cylinder: Cylinder, *, by: User | None, contents: str, note: str) -> Movement:
    """Say what it did or did not hold earlier. It stays as it now is."""
    return records.create(Movement(cylinder=cylinder, status=Movement.CORRECTED, contents=contents, note=note), by=by)


def _count_towards_request(cylinder: Cylinder, client: Client | None, by: User | None) -> CylinderRequest | None:
    """The client's oldest open request that this cylinder fits, those for treated ones first."""
    waiting = CylinderRequest.objects.filter(client=client, status=CylinderRequest.Status.REQUESTED)
    fitting = waiting.filter(kind__in=["", cylinder.kind], is_treated__in=[False, cylinder.is_treated])
    if request := fitting.order_by("-is_treated", "pk").first():
        status = CylinderRequest.Status.SENT if request.sent + 1 >= request.quantity else request.status
        records.update(request, by=by, sent=request.sent + 1, status=status)
    return request


@writing()
def request_cylinders(*, by: User, **fields: Any) -> CylinderRequest:
    request = records.create(CylinderRequest(**fields), by=by)
    if by.role not in STAFF:
        notify(STAFF, f"{request.client} asks for cylinders: {request.quantity}.", request)
    return request


def cancel_request(request: CylinderRequest, *, by: User, reason: str) -> CylinderRequest:
    changes = {"status": CylinderRequest.Status.CANCELLED, "closed_because": reason}
    return records.update(request, by=by, action=CylinderRequestEvent.CANCELLED, reason=reason, **changes)
