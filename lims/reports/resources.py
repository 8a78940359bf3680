import msgspec
from django import forms
from django.db.models import Exists, OuterRef, Prefetch, QuerySet
from django.http import FileResponse, Http404, HttpRequest, JsonResponse

from analysis.conformance import Verdict
from lims.accounts.models import User
from lims.core import audit, files
from lims.core.documents.blocks import Badge, Block, Text
from lims.core.roles import EVERYONE, STAFF, SUPERVISORS
from lims.core.web import history
from lims.core.web.common import related_panel
from lims.core.web.forms import SignedReasonForm
from lims.core.web.listing import TextFilter, table_of
from lims.core.web.resource import Action, Column, Download, Panel, Resource, Tab
from lims.core.web.site import site
from lims.methods.models import Specification
from lims.methods.specification_resources import SPECIFICATION_LIST
from lims.reports import content, layout, services
from lims.reports.events import CertificateEvent
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of
from lims.results import verdict_display
from lims.results.models import Doubt, Result
from lims.results.resources import RESULTS
from lims.results.verdicts import verdict
from lims.samples.models import Sample
from lims.samples.resources import SAMPLE_FILTERS, SAMPLES

PDF = "application/pdf"


class AmendForm(SignedReasonForm):
    afresh = forms.BooleanField(
        label="Judge by the version of the specification that is now in force",
        required=False,
        help_text="Otherwise the amendment keeps this certificate's version.",
    )


def _pdf(certificate: Certificate, _: HttpRequest) -> FileResponse:
    return files.attachment(pdf_of(certificate), f"{certificate}.pdf", PDF)


def _current_pdf(sample: Sample, request: HttpRequest) -> FileResponse:
    certificate = services.current(sample)
    if certificate is None:
        raise Http404
    return _pdf(certificate, request)


def _stated(certificate: Certificate, _: HttpRequest) -> JsonResponse:
    stated = layout.content_of(certificate).conformity
    return JsonResponse(msgspec.to_builtins(stated) if stated else {"verdict": None, "lines": []})


def _verdict(sample: Sample, request: HttpRequest) -> JsonResponse:
    """The lab's staff get it as things stand, and a client only as the current certificate states it."""
    if getattr(request.user, "role", "") in STAFF:
        return JsonResponse(verdict_display.as_data(verdict(sample)))
    if certificate := services.current(sample):
        return _stated(certificate, request)
    raise Http404


def _notices(certificate: Certificate, _: User) -> list[Block]:
    blocks: list[Block] = []
    if certificate.status == Certificate.Status.WITHDRAWN:
        event = audit.trail(certificate).filter(action=CertificateEvent.WITHDRAWN).first()
        blocks.append(Text(f"Withdrawn: do not rely on it. {event.reason if event else ''}", "bad"))
    if later := getattr(certificate, "amendment", None):
        blocks.append(Text(f"Certificate {later} has replaced it.", "warn"))
    return blocks


def _flags(certificate: Certificate, _: User) -> list[Block]:
    blocks: list[Block] = [Text(f"In doubt: {doubt.cause}", "bad") for doubt in certificate.open_doubts()]
    if not _is_current(certificate):
        return blocks
    sample, stated, version = certificate.sample, layout.content_of(certificate), certificate.specification_version
    if not services.is_complete(sample):
        blocks.append(Text("The sample has a test that is not approved. Its approval will amend this.", "warn"))
    if content.particulars(sample) != stated.particulars:
        blocks.append(Text("The sample's particulars have changed since this was issued. Amend it.", "warn"))
    if sample.specification_id != (version.specification_id if version else None):
        blocks.append(Text("It has no verdict by the sample's present specification. Amend it if it should.", "warn"))
    elif version and services.is_complete(sample):
        blocks += verdict_display.since_issue(certificate.verdict, verdict(sample, released=True))
    return blocks


def _held(sample: Sample, _: User) -> list[Block]:
    doubts = services.doubts_on(sample)
    return [Text(f"No certificate is issued while a result is in doubt. {d.cause}", "bad") for d in doubts]


def _withdrawn(result: Result, _: User) -> list[Block]:
    last = None if result.is_pending else result.certificates.defer("content").order_by("pk").last()
    is_withdrawn = last and last.status == Certificate.Status.WITHDRAWN
    return [Text(f"Its certificate, {last}, was withdrawn.", "bad")] if is_withdrawn else []


def _certified_in(result: Result) -> list[Certificate]:
    return [] if result.is_pending else list(result.certificates.defer("content"))


def _is_current(certificate: Certificate) -> bool:
    return certificate.status == Certificate.Status.CURRENT


def _flag(certificate: Certificate) -> Badge | None:
    return Badge.of("in doubt") if getattr(certificate, "is_in_doubt", False) else None


def _with_flag(rows: QuerySet[Certificate], _: User) -> QuerySet[Certificate]:
    doubts = Doubt.objects.filter(result__certificates=OuterRef("pk"), status=Doubt.Status.OPEN)
    return rows.annotate(is_in_doubt=Exists(doubts))


def _in_doubt(rows: QuerySet[Certificate]) -> QuerySet[Certificate]:
    flagged = Doubt.objects.filter(status=Doubt.Status.OPEN).values("result__certificates")
    return rows.filter(pk__in=flagged, status=Certificate.Status.CURRENT)


CERTIFICATES = site.register(
    Resource(
        "certificates",
        Certificate,
        roles=EVERYONE,
        related=["sample__client"],
        deferred=["content"],
        narrow=_with_flag,
        columns=[
            "number",
            "sample",
            Column("Reference", lambda certificate: certificate.sample.reference),
            Column("Client", lambda certificate: certificate.sample.client),
            "status",
            Column("Verdict", lambda certificate: verdict_display.badge(certificate.verdict)),
            Column("Flag", _flag, roles=STAFF),
            Column("Issued", lambda certificate: certificate.created_at),
        ],
        facts=[
            "sample",
            Column("Judged by", lambda c: c.specification_version),
            "amends",
            Column("Replaced by", lambda c: getattr(c, "amendment", None)),
            "file",
        ],
        api=[
            "number",
            "sample",
            "status",
            "verdict",
            "specification_version",
            "results",
            "amends",
            "reason",
            "created_at",
        ],
        prefetched=[Prefetch("results", Result.objects.only("pk"))],
        filters=[("number", TextFilter("number", str.upper)), "sample", *SAMPLE_FILTERS, "status", "created_at"],
        codes=["number"],
        tabs=[Tab("in-doubt", "In doubt", _in_doubt)],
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
            ),
            Action("withdraw", "Withdraw", services.withdraw, SignedReasonForm, SUPERVISORS, when=_is_current),
        ],
        panels=[
            Panel("", _notices, order=0, roles=EVERYONE),
            Panel("", _flags, order=0),
            Panel("As issued", lambda certificate, _: layout.body(certificate), roles=EVERYONE),
            Panel("Signatures", history.signatures, side=True),
        ],
        downloads=[
            Download("pdf", "PDF", _pdf, PDF, EVERYONE),
            Download("verdict", "", _stated, "application/json", EVERYONE),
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
RESULTS.add(Panel("", _withdrawn, order=0, roles=EVERYONE))
SAMPLES.add(
    Panel("", _held, order=0),
    Download("verdict", "", _verdict, "application/json", EVERYONE),
    related_panel("Certificates", CERTIFICATES, "sample", order=20, roles=EVERYONE),
    Download("certificate", "Certificate", _current_pdf, PDF, EVERYONE, lambda sample: bool(services.current(sample))),
)
RESULTS.facts = [*RESULTS.facts, Column("Certificate", _certified_in)]
