from django import forms
from django.db.models import Prefetch

from analysis.conformance import Verdict
from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Text
from lims.core.resources import LAB
from lims.core.roles import CLIENTS, EVERYONE, STAFF, SUPERVISORS
from lims.core.web import history
from lims.core.web.common import related_panel
from lims.core.web.forms import SignedReasonForm
from lims.core.web.listing import IdFilter, TextFilter, table_of
from lims.core.web.resource import Action, Column, Download, Panel, Resource, Tab
from lims.core.web.site import site
from lims.methods.models import Specification
from lims.methods.specification_resources import SPECIFICATION_LIST
from lims.reports import api, layout, panels, selectors, services, signing
from lims.reports.guards import MAY_AMEND
from lims.reports.models import Certificate
from lims.results.models import Result
from lims.results.resources import RESULTS
from lims.samples.resources import SAMPLES
from lims.samples.services import search_key


class AmendForm(SignedReasonForm):
    afresh = forms.BooleanField(
        label="Judge by the version of the specification that is now in force",
        required=False,
        help_text="Otherwise the amendment keeps this certificate's version.",
    )


_SAMPLE = [Column("Sample", lambda c: c.sample, roles=STAFF), Column("Sample", panels.own_sample, roles=CLIENTS)]

CERTIFICATES = site.register(
    Resource(
        "certificates",
        Certificate,
        roles=EVERYONE,
        related=["sample", "addressee"],
        narrow=lambda rows, _: selectors.with_doubts(rows),
        columns=[
            "number",
            *_SAMPLE,
            Column("Reference", layout.reference_of),
            Column("Client", lambda certificate: certificate.addressee),
            Column("Status", lambda certificate: Badge.of(certificate.status), roles=STAFF),
            Column("Status", lambda certificate: certificate.status_badge, roles=CLIENTS),
            Column("Verdict", panels.verdict_badge),
            Column(
                "Flag", lambda certificate: certificate.status_badge if certificate.is_in_doubt else None, roles=STAFF
            ),
            Column("Issued", lambda certificate: certificate.created_at),
        ],
        facts=[
            *_SAMPLE,
            Column("Judged by", lambda c: c.specification_version),
            Column("Amends", lambda c: c.amends, roles=STAFF),
            Column("Amends", selectors.predecessor, roles=CLIENTS),
            Column("Replaced by", lambda c: getattr(c, "amendment", None), roles=STAFF),
            Column("Replaced by", selectors.successor, roles=CLIENTS),
            "file",
        ],
        api=api.CertificateSerializer,
        prefetched=[
            Prefetch("results", Result.objects.only("pk")),
            Prefetch("amends", Certificate.objects.only("addressee")),
        ],
        filters=[
            *(("number", TextFilter("number", str.upper)), "sample"),
            ("sample_number", TextFilter("sample__number", str.upper)),
            ("reference", api.ReferenceFilter("sample__search_key", search_key)),
            *(("client", IdFilter("addressee")), "status", "created_at"),
        ],
        codes=["number"],
        tabs=[Tab("in-doubt", "In doubt", selectors.in_doubt, EVERYONE)],
        empty="A certificate is issued when the last of a sample's results is approved.",
        actions=[
            Action(
                "amend",
                "Amend",
                services.amend,
                AmendForm,
                SUPERVISORS,
                when=lambda certificate: not hasattr(certificate, "amendment"),
                help="Issues a new certificate with the sample's present particulars, which cites this one.",
                intro=panels.before_amending,
                guard=MAY_AMEND,
            ),
            Action(
                "withdraw", "Withdraw", services.withdraw, SignedReasonForm, SUPERVISORS, when=lambda c: c.is_current
            ),
        ],
        panels=[
            Panel("", panels.notices, order=0, roles=EVERYONE),
            Panel("", panels.flags, order=0),
            Panel("As issued", panels.as_issued, roles=EVERYONE),
            Panel("Signatures", history.signatures, side=True),
        ],
        downloads=[
            Download("pdf", "PDF", api.pdf, api.PDF, EVERYONE),
            Download("verdict", "", api.stated_verdict, "application/json", EVERYONE),
        ],
    )
)


def _overstated(specification: Specification, user: User) -> list[Block]:
    """Release 0.1.0 let a sample conform to a specification that lacked limits of its standard."""
    partial = [version for version in specification.versions.all() if version.terms.lacking]
    stated = CERTIFICATES.rows(user).filter(specification_version__in=partial, verdict=Verdict.CONFORMS)
    current = stated.filter(status=Certificate.Status.CURRENT)
    if not (count := current.count()):
        return []
    text = (
        f"Current certificates that say “conforms” by a version that lacked limits: {count}. They stand as issued, and "
        "cover only the limits that they show. Amend any that a client may take for the whole standard."
    )
    return [Text(text, "warn"), table_of(CERTIFICATES, current, user, limit=100)]


SPECIFICATION_LIST.add(Panel("Certificates to review", _overstated, order=20))
RESULTS.add(Panel("", panels.results_standing, order=0, roles=EVERYONE))
SAMPLES.add(
    Panel("", panels.held, order=0),
    Panel("", panels.standing, order=0, roles=EVERYONE),
    Download("verdict", "", api.samples_verdict, "application/json", EVERYONE),
    related_panel("Certificates", CERTIFICATES, "sample", order=20, roles=EVERYONE),
    Download(
        "certificate",
        "Certificate",
        api.current_pdf,
        api.PDF,
        EVERYONE,
        lambda sample: bool(services.current_for_its_client(sample)),
    ),
)
SAMPLES.annotate(has_certificate_in_doubt=selectors.has_certificate_in_doubt())
SAMPLES.columns = [
    *SAMPLES.columns,
    Column("Flag", lambda sample: Badge.of("in doubt") if sample.has_certificate_in_doubt else None, roles=CLIENTS),
]
RESULTS.facts = [
    *RESULTS.facts,
    Column("Certificate", panels.certified_in, roles=STAFF),
    Column("Certificate", panels.certified_to_its_client, roles=CLIENTS),
]
LAB.add(Panel("", lambda lab, _: signing.address_warning(lab), order=0))
