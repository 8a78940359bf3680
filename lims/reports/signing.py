"""What a supervisor must know of a certificate before signing for it."""

import ipaddress
from collections.abc import Iterable, Sequence
from urllib.parse import urlsplit

import msgspec

from lims.accounts.models import User
from lims.core.documents.blocks import Block, Text
from lims.core.documents.pdf import unprintable
from lims.core.models import Lab
from lims.reports import content
from lims.results.models import Result
from lims.samples.models import Sample


def _is_this_computer(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"
    return address.is_loopback or address.is_unspecified


def address_warning(lab: Lab) -> list[Block]:
    host = urlsplit(lab.url).hostname
    if lab.is_demo or (host and not _is_this_computer(host)):
        return []
    leads = f"lead to {lab.url}, which opens only on the lab's own computer" if host else "lead nowhere"
    advice = "An administrator sets the web address on the laboratory's page. An issued PDF keeps the old one."
    return [Text(f"Certificates' QR codes {leads}. {advice}", "warn")]


def _font_warning(texts: Iterable[str]) -> list[Block]:
    if not (lacking := unprintable("".join(texts))):
        return []
    named = ", ".join(f"{character} (U+{ord(character):04X})" for character in lacking)
    text = f"A certificate will show empty boxes, as no font here has characters such as {named}."
    return [Text(f"{text} Change the text, or have an administrator add a font, before you sign.", "bad")]


def _printed(sample: Sample) -> list[str]:
    version = sample.specification.current if sample.specification else None
    limits = msgspec.json.encode(version.terms).decode() if version else ""
    return [*(text for _, text in content.particulars(sample)), limits]


def restatement(result: Result) -> list[str]:
    """For a version whose figures do not mean what those of the approved one do. It may not be saved yet."""
    if result.version == 1 or not result.test_id or not result.determination.components:
        return []
    others = Result.objects.filter(series=result.series, status=Result.Status.APPROVED).exclude(pk=result.pk)
    approved = others.defer("inputs").first()
    if approved is None or not (sentences := content.restated(approved, result)):
        return []
    return [
        " ".join([f"Its figures are not stated as those of the approved version {approved.version} are.", *sentences])
    ]


def printing_warnings(results: Sequence[Result], user: User) -> list[Block]:
    """Of what the PDFs of these results' samples would print badly, in a fixed number of queries."""
    lab = Lab.get()
    samples = Sample.objects.filter(pk__in=[result.sample_id for result in results])
    samples = samples.select_related("client", "product", "point", "cylinder", "specification")
    texts = [lab.name, lab.address, lab.accreditation, str(user)]
    texts += [text for sample in samples.prefetch_related("specification__versions") for text in _printed(sample)]
    for found in (result.determination for result in results):
        texts += [f"{q.label}{q.reported}{q.unit}{q.source}" for q in found.components.values()] + list(found.notes)
    return [*_font_warning(texts), *address_warning(lab)]


def certificate_warnings(result: Result, user: User) -> list[Block]:
    return [*(Text(text, "warn") for text in restatement(result)), *printing_warnings([result], user)]
