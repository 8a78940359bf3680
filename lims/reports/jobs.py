from lims.core.background.queue import job
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of


@job("certificate.print", about=Certificate)
def print_certificate(certificate: int) -> None:
    pdf_of(Certificate.objects.get(pk=certificate))
