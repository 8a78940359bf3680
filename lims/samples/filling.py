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
    cylinder, followed = sample.cylinder, sample.follows
    records.update(sample, by=by, reason=reason, cylinder=None, follows=None)
    if cylinder is None:
        return
    cylinder.refresh_from_db()
    if sample.emptied_at is None:
        step = Cylinder.Status.DISPATCHED if cylinder.status == Cylinder.Status.FILLED else Cylinder.Status.EMPTIED
        cycle.record_step(cylinder, step, by=by, note=f"{sample} is not in it. {reason}", contents="")
        return
    cycle.record_correction(cylinder, by=by, contents=sample.number, note=f"{sample} was never in it. {reason}")
    for later in cylinder.samples.filter(follows=sample):
        records.update(later, by=by, reason=reason, follows=followed)


def _left_residue(cylinder: Cylinder, earlier: Sample, later: Sample) -> bool:
    between = (earlier.emptied_at, later.created_at)
    return not cylinder.movements.filter(status=Cylinder.Status.CLEAN, created_at__range=between).exists()


def _record_past_stay(sample: Sample, cylinder: Cylinder, by: User, reason: str) -> None:
    """The sample was in this cylinder, and has been emptied. The cylinder may have gone on to other work."""
    before = cylinder.samples.filter(emptied_at__lte=sample.created_at).order_by("emptied_at").last()
    after = cylinder.samples.filter(created_at__gte=sample.emptied_at).order_by("pk").first()
    follows = before if before and _left_residue(cylinder, before, sample) else None
    records.update(sample, by=by, reason=reason, cylinder=cylinder, follows=follows)
    if after and _left_residue(cylinder, sample, after):
        records.update(after, by=by, reason=reason, follows=sample)
    note = f"{sample} was in it, and has been emptied. {reason}"
    cycle.record_correction(cylinder, by=by, contents=sample.number, note=note)


@writing()
def change_cylinder(
    sample: Sample, *, by: User, cylinder: Cylinder | None, reason: str, still_in: bool = False
) -> Sample:
    """A sample that was emptied stays so, unless it is `still_in` the cylinder that is now named."""
    is_in = still_in or sample.emptied_at is None
    if cylinder == sample.cylinder and is_in == (sample.emptied_at is None):
        return sample
    if cylinder and is_in:
        require_room(cylinder, sample)
    follows = sample.follows
    if cylinder != sample.cylinder:
        release_cylinder(sample, by=by, reason=reason)
        follows = residue_in(cylinder) if cylinder and is_in else None
    if cylinder and is_in:
        records.update(sample, by=by, reason=reason, cylinder=cylinder, follows=follows, emptied_at=None)
        fill(cylinder, sample, by=by, note=reason)
    elif cylinder:
        _record_past_stay(sample, cylinder, by, reason)
    return sample
