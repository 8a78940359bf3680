from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone

from analysis.errors import InputError
from lims.accounts.models import User
from lims.clients.models import Product, SamplingPoint
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.numbering import next_number
from lims.core.roles import CLIENTS, STAFF
from lims.cylinders import services as cycle
from lims.cylinders.models import Cylinder
from lims.methods.definitions.selectors import tests_for, with_those_used
from lims.methods.models import Specification, all_tests, is_defined_by_the_lab
from lims.samples import filling
from lims.samples.events import SampleEvent, SampleTestEvent
from lims.samples.guards import MAY_CANCEL_TEST, MAY_CHANGE_CLIENT, MAY_CHANGE_SPECIFICATION, MAY_CLOSE
from lims.samples.models import Sample, SampleTest

SERIES = "S"


def search_key(reference: str) -> str:
    return reference.casefold()[:200]


def usual_methods(
    point: SamplingPoint | None, product: Product | None, specification: Specification | None
) -> list[str]:
    """Those of the point or else the product, and the lab's own tests that the specification limits.

    A point's own tests and specification are for its own product.
    """
    own = point if point and product in (None, point.product) else None
    product = product or (point.product if point else None)
    listed = (own and own.methods) or (product.methods if product else [])
    specification = specification or (own and own.specification) or (product.specification if product else None)
    limited = tests_for(version.terms.limits) if specification and (version := specification.current) else []
    offered = all_tests() if any(map(is_defined_by_the_lab, listed)) else listed
    return list(dict.fromkeys([*(method for method in listed if method in offered), *limited]))


def _take_defaults(sample: Sample) -> None:
    if point := sample.point:
        sample.client, sample.product = sample.client or point.client, sample.product or point.product
        if sample.product == point.product:
            sample.specification = sample.specification or point.specification
    if product := sample.product:
        sample.client = sample.client or product.client
        sample.specification = sample.specification or product.specification
    if sample.cylinder:
        sample.client = sample.client or sample.cylinder.client


def _require_one_client(sample: Sample) -> None:
    for record in (sample.point, sample.product):
        if record and record.client and record.client != sample.client:
            raise InputError(f"{record} belongs to another client than this sample's. Check both.")


def _due(sample: Sample, received_at: datetime) -> datetime | None:
    hours = sample.product.turnaround_hours if sample.product else None
    return sample.due_at or (received_at + timedelta(hours=hours) if hours else None)


@writing()
def register(*, by: User | None, methods: Sequence[str] = (), expected: bool = False, **fields: Any) -> Sample:
    """What is left out comes from the sampling point, then the product. A client's sample is always expected."""
    sample = Sample(search_key=search_key(fields["reference"]), **fields)
    methods = methods or usual_methods(sample.point, sample.product, sample.specification)
    _take_defaults(sample)
    _require_one_client(sample)
    if expected or sample.status == Sample.Status.EXPECTED or (by and by.role in CLIENTS):
        sample.status, sample.received_at = Sample.Status.EXPECTED, None
    else:
        sample.received_at = sample.received_at or timezone.now()
        sample.due_at = _due(sample, sample.received_at)
    if sample.cylinder:
        filling.require_room(sample.cylinder, sample)
        if sample.status == Sample.Status.EXPECTED and sample.cylinder.status == Cylinder.Status.RECEIVED:
            raise Conflict(f"Cylinder {sample.cylinder} is in the lab already, so its sample cannot be expected.")
        sample.follows = filling.residue_in(sample.cylinder)
    sample.number = sample.number or next_number(SERIES)
    records.create(sample, by=by, action=SampleEvent.REGISTERED)
    for method in with_those_used(methods):
        records.create(SampleTest(sample=sample, method=method), by=by, action=SampleTestEvent.REGISTERED)
    if sample.cylinder:
        filling.fill(sample.cylinder, sample, by=by)
    if sample.priority == Sample.Priority.URGENT and by and by.role in CLIENTS:
        notify(STAFF, f"{sample.client} is sending an urgent sample: {sample.reference}.", sample)
    return sample


@writing()
def change(sample: Sample, *, by: User, reason: str, **changes: Any) -> Sample:
    key = search_key(changes.get("reference", sample.reference))
    earlier_client = sample.client
    for name, guard in (("client", MAY_CHANGE_CLIENT), ("specification", MAY_CHANGE_SPECIFICATION)):
        if name in changes and changes[name] != getattr(sample, name):
            guard.require(sample, by)
    records.update(sample, by=by, reason=reason, search_key=key, **changes)
    if {"client", "point", "product"} & changes.keys():
        _require_one_client(sample)
    if sample.client != earlier_client and sample.cylinder and sample.status == Sample.Status.EXPECTED:
        filling.fill(sample.cylinder, sample, by=by, note=reason)
    return sample


@writing()
def receive(sample: Sample, *, by: User | None, received_at: datetime | None = None, **found: Any) -> Sample:
    """An expected sample has come, and its cylinder with it. `found` is its pressure, temperature and condition."""
    if sample.status != Sample.Status.EXPECTED:
        raise Conflict(f"{sample} is already {sample.status}.")
    at = received_at or timezone.now()
    changes = {"status": Sample.Status.RECEIVED, "received_at": at, "due_at": _due(sample, at), **found}
    records.update(sample, by=by, action=SampleEvent.RECEIVED, **changes)
    _bring_in(sample, by)
    return sample


def _bring_in(sample: Sample, by: User | None) -> None:
    if sample.cylinder and sample.emptied_at is None:
        sample.cylinder.refresh_from_db()
        if sample.cylinder.status in Cylinder.OUT:
            cycle.move(sample.cylinder, by=by, step=Cylinder.Status.RECEIVED)


@writing()
def ensure_test(sample: Sample, *, by: User | None, method: str) -> SampleTest:
    """The sample's test by this method, which is added if it was not asked for."""
    require_open(sample)
    return _ask(sample, by, method)


def _ask(sample: Sample, by: User | None, method: str) -> SampleTest:
    """A certified sample that gains a test is in the lab again. Its certificate stands until that amends it."""
    test = sample.tests.filter(method=method).first()
    if test and test.status != SampleTest.Status.CANCELLED:
        return test
    sample.refresh_from_db(fields=["status", "revision"])
    if sample.status == Sample.Status.CERTIFIED:
        records.update(sample, by=by, status=Sample.Status.RECEIVED)
    if test:
        return records.update(test, by=by, status=SampleTest.Status.PENDING)
    return records.create(SampleTest(sample=sample, method=method), by=by)


@writing()
def add_tests(sample: Sample, *, by: User, methods: Sequence[str]) -> Sample:
    for method in with_those_used(methods):
        _ask(sample, by, method)
    return sample


@writing()
def cancel_test(sample: Sample, *, by: User, method: str, reason: str) -> Sample:
    asked = sample.tests.exclude(status=SampleTest.Status.CANCELLED)
    test = asked.filter(method=method).first()
    if test is None:
        raise Conflict(f"{sample} has no such test to cancel.")
    if asked.count() == 1:
        raise Conflict(f"This is the only test of {sample}. Add another first, or cancel the sample.")
    MAY_CANCEL_TEST.require(test, by)
    records.update(test, by=by, action=SampleTestEvent.CANCELLED, reason=reason, status=SampleTest.Status.CANCELLED)
    sample.refresh_from_db()  # Its other tests may now make a certificate.
    return sample


def require_open(sample: Sample) -> None:
    if not sample.is_open:
        raise Conflict(f"{sample} was {sample.status}, so it takes no more runs or results.")
    if sample.status == Sample.Status.EXPECTED:
        raise Conflict(f"{sample} is still expected. Receive it first.")


def _close(sample: Sample, status: Sample.Status, by: User, reason: str, **changes: Any) -> Sample:
    MAY_CLOSE.require(sample, by)
    for test in sample.tests.all():
        records.update(test, by=by, status=SampleTest.Status.CANCELLED)
    action = SampleEvent.REJECTED if status == Sample.Status.REJECTED else SampleEvent.CANCELLED
    return records.update(sample, by=by, action=action, reason=reason, status=status, closed_because=reason, **changes)


@writing()
def cancel(sample: Sample, *, by: User, reason: str) -> Sample:
    """A sample that never came leaves its cylinder free."""
    if sample.status == Sample.Status.EXPECTED:
        filling.release_cylinder(sample, by=by, reason=reason)
    return _close(sample, Sample.Status.CANCELLED, by, reason)


@writing()
def reject(sample: Sample, *, by: User, reason: str) -> Sample:
    """It came, but is not fit to test."""
    _close(sample, Sample.Status.REJECTED, by, reason, received_at=sample.received_at or timezone.now())
    _bring_in(sample, by)
    return sample
