"""A certificate's PDF, made once and kept."""

from django.utils import timezone

from lims.core import files, records
from lims.core.background.queue import job
from lims.core.db import writing
from lims.core.documents.pdf import render_pdf
from lims.core.models import Lab
from lims.reports.events import CertificateEvent
from lims.reports.layout import document
from lims.reports.models import Certificate


def pdf_of(certificate: Certificate) -> bytes:
    """The PDF as issued. Whoever needs it first, a worker or a reader, makes it."""
    if certificate.file_id is None:
        lab = Lab.get()
        with timezone.override(lab.zone):
            file = files.store(render_pdf(document(certificate, lab), lab))
        with writing():
            certificate.refresh_from_db(fields=["file", "revision"])
            if certificate.file_id is None:
                records.update(certificate, by=None, action=CertificateEvent.PRINTED, file=file)
    assert certificate.file_id is not None
    return files.load(certificate.file_id)


@job("certificate.print", about=Certificate)
def print_certificate(certificate: int) -> None:
    pdf_of(Certificate.objects.get(pk=certificate))
