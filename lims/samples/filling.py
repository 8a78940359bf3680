"""Putting a sample in a cylinder, and taking back a mistake."""

from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.cylinders import services as cycle
from lims.cylinders.models import Cylinder
from lims.samples.models import Sample


def sample_in(cylinder: Cylinder) -> Sample | None:
    return cylinder.samples.filter(emptied_at=None).first()


def require_room(cylinder: Cylinder, sample: Sample) -> None:
    """A client can choose only cylinders that are empty or with them, so these messages show them nobody else's."""
    cylinder.refresh_from_db()
    if held := sample_in(cylinder):
        raise Conflict(
            f"Cylinder {cylinder} still holds {held}, and takes one sample at a time. "
            "Check the serial, or record that the cylinder was emptied."
        )
    if cylinder.status in (Cylinder.Status.ANALYSED, Cylinder.Status.RETIRED):
        raise Conflict(f"Cylinder {cylinder} is {cylinder.status}, so it takes no sample. Check the serial.")
    if cylinder.client and cylinder.client != sample.client:
        raise Conflict(f"Cylinder {cylinder} is out with {cylinder.client}. Check the serial and the client.")


def residue_in(cylinder: Cylinder) -> Sample | None:
    """The last sample that it held, unless it has been cleaned since."""
    held = cylinder.samples.filter(emptied_at__isnull=False)
    return (
        (held.filter(emptied_at__gt=cylinder.cleaned_at) if cylinder.cleaned_at else held).order_by("emptied_at").last()
    )


@writing()
def fill(cylinder: Cylinder, sample: Sample, *, by: User | None, note: str = "") -> None:
    """Bring the cylinder to where its new sample is: filled while that is expected, and else received."""
    step = Cylinder.Status.FILLED if sample.status == Sample.Status.EXPECTED else Cylinder.Status.RECEIVED
    cycle.record_step(cylinder, step, by=by, note=note, contents=sample.number, client=sample.client)


@writing()
def release_cylinder(sample: Sample, *, by: User | None, reason: str) -> None:
    """Record that the sample never was in the cylinder that was named for it."""
    cylinder, still_in = sample.cylinder, sample.emptied_at is None
    records.update(sample, by=by, reason=reason, cylinder=None, follows=None, emptied_at=None)
    if cylinder and still_in:
        cylinder.refresh_from_db()
        step = Cylinder.Status.DISPATCHED if cylinder.status == Cylinder.Status.FILLED else Cylinder.Status.EMPTIED
        cycle.record_step(cylinder, step, by=by, note=f"{sample} is not in it. {reason}", contents="")


@writing()
def change_cylinder(sample: Sample, *, by: User, cylinder: Cylinder | None, reason: str) -> Sample:
    if cylinder != sample.cylinder:
        if cylinder:
            require_room(cylinder, sample)
        release_cylinder(sample, by=by, reason=reason)
        if cylinder:
            records.update(sample, by=by, reason=reason, cylinder=cylinder, follows=residue_in(cylinder))
            fill(cylinder, sample, by=by, note=reason)
    return sample
