from collections.abc import Iterator, Sequence

from django.db.models import QuerySet
from django.utils import timezone

from lims.accounts.models import User
from lims.core import audit, records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.models import Lab
from lims.core.notifications import notify
from lims.core.numbering import next_number
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.methods.models import short_title
from lims.reports import selectors
from lims.reports.content import AMENDED, gather
from lims.reports.events import CertificateEvent
from lims.reports.guards import MAY_AMEND
from lims.reports.models import Certificate
from lims.reports.printing import print_certificate
from lims.results.models import Doubt, Result
from lims.results.verdicts import Verdicts
from lims.samples.events import SampleTestEvent
from lims.samples.models import Sample, SampleTest


def is_complete(sample: Sample) -> bool:
    statuses = set(sample.tests.values_list("status", flat=True)) - {SampleTest.Status.CANCELLED.value}
    return statuses == {SampleTest.Status.APPROVED.value}


def current(sample: Sample) -> Certificate | None:
    return sample.certificates.filter(status=Certificate.Status.CURRENT).first()


def current_for_its_client(sample: Sample) -> Certificate | None:
    found = current(sample)
    return found if found and found.addressee_id == sample.client_id else None


def _approved(sample: Sample) -> QuerySet[Result]:
    return sample.results.filter(status=Result.Status.APPROVED, test__status=SampleTest.Status.APPROVED)


def doubts_on(sample: Sample) -> list[Doubt]:
    """Those that hold its certificate."""
    return list(Doubt.objects.filter(result__in=_approved(sample), status=Doubt.Status.OPEN))


@writing()
def certify_if_due(sample: Sample) -> Certificate | None:
    """Issue when every test is approved, none is in doubt, and the last certificate has other results than these."""
    if not is_complete(sample) or doubts_on(sample):
        return None
    last = sample.certificates.defer("content").order_by("pk").last()
    if last and set(last.results.values_list("pk", flat=True)) == set(_approved(sample).values_list("pk", flat=True)):
        if last.status == Certificate.Status.CURRENT:
            records.update(Sample.objects.get(pk=sample.pk), by=None, status=Sample.Status.CERTIFIED)
        return None
    return issue(sample, by=None)


def certify_after_review(sample: Sample) -> None:
    """Supervisors are told when the last signature has been given, and a doubt still holds the certificate."""
    if certify_if_due(sample):
        return
    if is_complete(sample) and doubts_on(sample):
        notify(SUPERVISORS, f"The certificate of {sample} is held, as one of its results is in doubt.", sample)
    if certificate := current(sample):
        announce_doubt(certificate)


def announce_doubt(certificate: Certificate) -> None:
    """Put it in the trail, and so in its client's feed, when it falls into doubt and when it stands again."""
    both = (CertificateEvent.DOUBTED, CertificateEvent.CLEARED)
    last = audit.trail(certificate).filter(action__in=both).values_list("action", flat=True).first()
    if certificate.is_in_doubt != (last == CertificateEvent.DOUBTED):
        audit.record(both[0] if certificate.is_in_doubt else both[1], certificate, by=None)


@writing()
def follow_client(sample: Sample) -> None:
    """A certificate that names a client who is not the sample's is withdrawn. Only a signature issues the next."""
    certificate = current(sample)
    if certificate is None or certificate.addressee_id == sample.client_id:
        return
    if certificate.addressee is None:
        text = f"{certificate} names no client, so {sample.client} cannot see it."
    else:
        mark_withdrawn(certificate, by=None, reason=selectors.WRONG_CLIENT)
        text = f"{certificate} was withdrawn, as {sample} is not {certificate.addressee}'s. Make sure that they know."
    notify(SUPERVISORS, f"{text} Amend it to issue the right one.", certificate)


def withdrawal_reason(certificate: Certificate) -> str:
    event = audit.trail(certificate).filter(action=CertificateEvent.WITHDRAWN).first()
    return event.reason if event else ""


def _reasons(earlier: Certificate, results: Sequence[Result]) -> Iterator[str]:
    """Why the results are not those of the earlier certificate, in the words of those who changed them."""
    before = {result.test_id: result.pk for result in earlier.results.only("test")}
    for result in results:
        if result.test_id not in before:
            yield f"{short_title(result.method)}: added."
    for test in earlier.sample.tests.filter(pk__in=[pk for pk in before if pk]).order_by("pk"):
        now = next((result for result in results if result.test_id == test.pk), None)
        if now and now.pk == before[test.pk]:
            continue
        action, what = (
            (SampleTestEvent.RETEST_ORDERED, "tested again") if now else (SampleTestEvent.CANCELLED, "cancelled")
        )
        event = audit.trail(test).filter(action=action, at__gte=earlier.created_at).first()
        if now and not event:
            yield f"{short_title(test.method)}: corrected. {now.reason}".strip()
        else:
            yield f"{short_title(test.method)}: {what}. {event.reason if event else ''}".strip()


@writing()
def issue(
    sample: Sample, *, by: User | None, reason: str = "", amender: Signer | None = None, afresh: bool = False
) -> Certificate:
    """Certify a sample's approved results. An earlier certificate is amended, for the new results' own reasons."""
    sample.refresh_from_db()
    approved = _approved(sample).select_related("approval__signature", "instrument").defer("inputs")
    results = list(approved.order_by("test"))
    earlier = sample.certificates.order_by("pk").last()
    if earlier:
        reason = reason or "\n".join(_reasons(earlier, results))
        if earlier.addressee_id != sample.client_id or withdrawal_reason(earlier) == selectors.WRONG_CLIENT:
            audit.record(CertificateEvent.READDRESSED, earlier, by=by, reason=reason)
            reason = selectors.CLIENT_CORRECTED
        if earlier.status == Certificate.Status.CURRENT:
            records.update(earlier, by=by, action=CertificateEvent.SUPERSEDED, status=Certificate.Status.SUPERSEDED)
    judged = Verdicts([sample], afresh=afresh).of(sample, released=True)
    with timezone.override(Lab.get().zone):
        content = gather(sample, results, judged, amender, earlier and selectors.last_for(sample, sample.client_id))
    certificate = Certificate(number=next_number("C"), sample=sample, amends=earlier, reason=reason, content=content)
    certificate.addressee_id = sample.client_id
    if judged:
        certificate.specification_version, certificate.verdict = judged.version, judged.verdict
    records.create(certificate, by=by, reason=reason, links={"results": results})
    records.update(sample, by=by, status=Sample.Status.CERTIFIED)
    print_certificate.enqueue(certificate=certificate.pk)
    audit.record(CertificateEvent.ISSUED, certificate, by=by, reason=reason)
    return certificate


@writing()
def amend(certificate: Certificate, *, by: User, signer: Signer, reason: str, afresh: bool = False) -> Certificate:
    """Issue it again, as after a correction of the sample's particulars.

    It keeps its version of the specification, unless it is judged `afresh` by the one now in force.
    """
    require_role(by, SUPERVISORS)
    sample = certificate.sample
    if later := Certificate.objects.filter(amends=certificate).first():
        raise Conflict(f"{later} has replaced {certificate}. Amend that one.")
    MAY_AMEND.require(certificate, by)
    amended = issue(sample, by=by, reason=reason, amender=signer, afresh=afresh)
    sign(amended, signer, AMENDED)
    return amended


@writing()
def withdraw(certificate: Certificate, *, by: User, signer: Signer, reason: str) -> Certificate:
    require_role(by, SUPERVISORS)
    certificate.refresh_from_db(fields=["status", "revision"])
    if certificate.status != Certificate.Status.CURRENT:
        raise Conflict(f"{certificate} is already {certificate.status}.")
    sign(certificate, signer, "Withdrawn")
    return mark_withdrawn(certificate, by=by, reason=reason)


@writing()
def mark_withdrawn(certificate: Certificate, *, by: User | None, reason: str) -> Certificate:
    sample = Sample.objects.get(pk=certificate.sample_id)
    if sample.status == Sample.Status.CERTIFIED:
        records.update(sample, by=by, reason=reason, status=Sample.Status.RECEIVED)
    return records.update(certificate, by=by, action=CertificateEvent.WITHDRAWN, reason=reason, status="withdrawn")
