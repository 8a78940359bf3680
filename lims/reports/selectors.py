"""Which certificate is whose, and what each may tell of the others."""

from django.db.models import Exists, OuterRef, QuerySet

from lims.reports.models import QUESTIONED, Certificate
from lims.results.models import Doubt, Result
from lims.samples.models import Sample, SampleTest

# These stand in for the reasons that people type, which may name the other client.
WRONG_CLIENT = "The sample was booked to the wrong client."
CLIENT_CORRECTED = "The sample's client was corrected."


def last_for(sample: Sample, client: int | None, before: int | None = None) -> Certificate | None:
    """Chosen here, as a database would read through all of the client's to find it."""
    own = [each for each in sample.certificates.defer("content").order_by("-pk") if each.addressee_id == client]
    return next((each for each in own if before is None or each.pk < before), None)


def is_readdressed(certificate: Certificate) -> bool:
    """Whether it amends a certificate that names another client, or none."""
    return certificate.amends is not None and certificate.amends.addressee_id != certificate.addressee_id


def predecessor(certificate: Certificate) -> Certificate | None:
    """The last one that its own client had. Only with that may it be compared."""
    if is_readdressed(certificate):
        return last_for(certificate.sample, certificate.addressee_id, certificate.pk)
    return certificate.amends


def cited(certificate: Certificate) -> Certificate | None:
    """Its predecessor, or for a client's first the one that it amends, of which it gives only the number and date."""
    return predecessor(certificate) or certificate.amends


def stated_reason(certificate: Certificate) -> str:
    return CLIENT_CORRECTED if is_readdressed(certificate) else certificate.reason


def successor(certificate: Certificate) -> Certificate | None:
    """Its amendment, if that is for the same client."""
    later = getattr(certificate, "amendment", None)
    return later if later and later.addressee_id == certificate.addressee_id else None


def with_doubts(rows: QuerySet[Certificate]) -> QuerySet[Certificate]:
    questioned = Exists(Result.objects.filter(QUESTIONED, certificates=OuterRef("pk")))
    return rows.annotate(has_questioned_result=questioned)  # type: ignore[no-redef]


def has_certificate_in_doubt() -> Exists:
    """Of a sample."""
    current = Certificate.Status.CURRENT
    return Exists(Result.objects.filter(QUESTIONED, sample=OuterRef("pk"), certificates__status=current))


def in_doubt(rows: QuerySet[Certificate]) -> QuerySet[Certificate]:
    """Only a doubt or an unfinished test can hold an amendment, so only those samples are looked at."""
    doubted = Doubt.objects.filter(status=Doubt.Status.OPEN).values("result__sample")
    unfinished = set(SampleTest.Status.values) - {SampleTest.Status.APPROVED, SampleTest.Status.CANCELLED}
    held = doubted.union(SampleTest.objects.filter(status__in=sorted(unfinished)).values("sample"), all=True)
    flagged = Result.objects.filter(QUESTIONED, sample__in=held).values("certificates")
    return rows.filter(pk__in=flagged, status=Certificate.Status.CURRENT)
