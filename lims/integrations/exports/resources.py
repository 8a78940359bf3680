from django.http import FileResponse, HttpRequest

from lims.core.web.resource import Download
from lims.integrations.exports import audit_pack
from lims.reports.models import Certificate
from lims.reports.resources import CERTIFICATES


def _pack(certificate: Certificate, _: HttpRequest) -> FileResponse:
    file, name = audit_pack.write_pack(certificate), f"{certificate} audit pack.zip"
    return FileResponse(file, as_attachment=True, filename=name, content_type="application/zip")


CERTIFICATES.add(Download("audit-pack", "Audit pack", _pack, "application/zip"))
