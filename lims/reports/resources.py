from dataclasses import replace
from typing import Any

import msgspec
from django import forms
from django.db.models import F, Prefetch, Q, QuerySet
from django.http import FileResponse, Http404, HttpRequest, JsonResponse
from rest_framework import serializers

from analysis.conformance import Verdict
from lims.accounts.models import User
from lims.core import files
from lims.core.access import visible
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Table, Text
from lims.core.errors import Conflict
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
from lims.reports import content, layout, selectors, services, signing
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of
from lims.results import verdict_display
from lims.results.models import Result
from lims.results.resources import RESULTS
from lims.results.verdicts import verdict
from lims.samples.models import Sample
from lims.samples.resources import SAMPLES
from lims.samples.services import search_key

PDF = "application/pdf"
UNDER_REVIEW = "The laboratory is reviewing a result on it. Do not rely on it until it is confirmed or replaced."


class AmendForm(SignedReasonForm):
    afresh = forms.BooleanField(
        label="Judge by the version of the specification that is now in force",
        required=False,
        help_text="Otherwise the amendment keeps this certificate's version.",
    )


class CertificateSerializer(RecordSerializer):
    client = serializers.IntegerField(source="addressee_id", allow_null=True, help_text="The one whom it names.")
    in_doubt = serializers.BooleanField(
        source="is_in_doubt", help_text="It is current, but not to be relied on until the lab has reviewed it."
    )

    class Meta:
        model = Certificate
        fields = ["id", "number", "sample", "client", "status", "in_doubt", "verdict", "specification_version"]
        fields += ["results", "amends", "reason", "created_at"]

    def to_representation(self, instance: Certificate) -> dict[str, Any]:
        data, request = super().to_representation(instance), self.context.get("request")
        if (request and _is_staff(request.user)) or not selectors.is_readdressed(instance):
            return data
        own = selectors.predecessor(instance)
        return {**data, "amends": own and own.pk, "reason": selectors.stated_reason(instance)}


class _ReferenceFilter(TextFilter):
    """A sample's reference is its present client's, and finds no certificate of another."""

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        own = Q(addressee=F("sample__client")) | Q(addressee=None)
        return super().filter(qs.filter(own), value) if value else qs


def _is_staff(user: Any) -> bool:
    return user.role in STAFF


def _pdf(certificate: Certificate, request: HttpRequest) -> FileResponse:
    if not _is_staff(request.user) and layout.names_another_client(certificate):
        raise Conflict(f"The PDF of {certificate} is not available. Ask the laboratory to issue it again.")
    return files.attachment(pdf_of(certificate), f"{certificate}.pdf", PDF)


def _current_pdf(sample: Sample, request: HttpRequest) -> FileResponse:
    certificate = services.current_for_its_client(sample)
    if certificate is None:
        raise Http404
    return _pdf(certificate, request)


def _stated(certificate: Certificate, _: HttpRequest) -> JsonResponse:
    stated = layout.content_of(certificate).conformity
    standing = {"status": certificate.status, "in_doubt": certificate.is_in_doubt}
    return JsonResponse((msgspec.to_builtins(stated) if stated else {"verdict": None, "lines": []}) | standing)


def _verdict(sample: Sample, request: HttpRequest) -> JsonResponse:
    """The lab's staff get it as things stand, and a client only as the current certificate states it."""
    if _is_staff(request.user):
        return JsonResponse(verdict_display.as_data(verdict(sample)))
    if certificate := services.current_for_its_client(sample):
        return _stated(certificate, request)
    raise Http404


def _notices(certificate: Certificate, user: User) -> list[Block]:
    blocks: list[Block] = []
    later = getattr(certificate, "amendment", None) if _is_staff(user) else selectors.successor(certificate)
    if certificate.is_in_doubt and not _is_staff(user):
        blocks.append(Text(f"In doubt. {UNDER_REVIEW}", "bad"))
    elif certificate.status == Certificate.Status.WITHDRAWN:
        has_left = not certificate.names_the_samples_client and not _is_staff(user)
        reason = selectors.WRONG_CLIENT if has_left else services.withdrawal_reason(certificate)
        blocks.append(Text(f"Withdrawn: do not rely on it. {reason}", "bad"))
    elif not certificate.is_current and not later:
        blocks.append(Text(f"It no longer stands: do not rely on it. {selectors.WRONG_CLIENT}", "bad"))
    if later:
        blocks.append(Text(f"Certificate {later} has replaced it.", "warn"))
    return blocks


def _flags(certificate: Certificate, _: User) -> list[Block]:
    blocks: list[Block] = [Text(f"In doubt: {doubt.cause}", "bad") for doubt in certificate.open_doubts()]
    if certificate.is_in_doubt and not blocks:
        blocks.append(Text("In doubt: a result on it has been replaced, and the amendment is not yet issued.", "bad"))
    if layout.names_another_client(certificate):
        blocks.append(Text(layout.NAMES_ANOTHER, "warn"))
    if not certificate.is_current:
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


def _without_green(part: Any) -> Any:
    if isinstance(part, Table):
        return replace(part, rows=[list(map(_without_green, row)) for row in part.rows])
    return replace(part, tone="quiet") if isinstance(part, Text | Badge) and part.tone == "good" else part


def _as_issued(certificate: Certificate, _: User) -> list[Block]:
    blocks = layout.body(certificate)
    return blocks if certificate.stands else list(map(_without_green, blocks))


def _verdict_badge(certificate: Certificate) -> Badge | None:
    badge = verdict_display.badge(certificate.verdict)
    if badge and certificate.is_in_doubt:
        return Badge("Under review", "warn")
    return badge if certificate.stands else _without_green(badge)


def _before_amending(certificate: Certificate, user: User) -> list[Block]:
    sample, blocks = certificate.sample, signing.printing_warnings(list(certificate.results.defer("inputs")), user)
    if certificate.names_the_samples_client:
        return [Text("The client can read the reason."), *blocks]
    text = (
        f"The new certificate will name {sample.client or 'no client'}, and nothing of this one but its number and "
        f"date. Your reason stays in the lab. Check first that the reference, “{sample.reference}”, is right."
    )
    return [Text(text, "warn"), *blocks]


def _standing(sample: Sample, user: User) -> list[Block]:
    """Of its last certificate."""
    last = CERTIFICATES.rows(user).filter(sample=sample).defer("content").order_by("pk").last()
    if last and last.is_in_doubt:
        return [Text(f"Certificate {last} is in doubt. {'' if _is_staff(user) else UNDER_REVIEW}".strip(), "bad")]
    if last and _is_staff(user) and sample.is_open and last.addressee_id != sample.client_id:
        text = f"Its client has changed since certificate {last}. A supervisor's amendment issues the right one."
        return [Text(text, "warn")]
    return []


def _held(sample: Sample, _: User) -> list[Block]:
    doubts = services.doubts_on(sample)
    return [Text(f"No certificate is issued while a result is in doubt. {d.cause}", "bad") for d in doubts]


def _results_standing(result: Result, user: User) -> list[Block]:
    rows = visible(result.certificates.defer("content"), user)
    last = None if result.is_pending else rows.order_by("pk").last()
    if last and last.status == Certificate.Status.WITHDRAWN:
        return [Text(f"Its certificate, {last}, was withdrawn.", "bad")]
    is_news = last and not _is_staff(user) and last.is_in_doubt
    return [Text(f"Its certificate, {last}, is in doubt. {UNDER_REVIEW}", "bad")] if is_news else []


def _certified_in(result: Result) -> list[Certificate]:
    return [] if result.is_pending else list(result.certificates.defer("content"))


def _certified_to_its_client(result: Result) -> list[Certificate]:
    return [each for each in _certified_in(result) if each.addressee_id == result.client_id]


def _own_sample(certificate: Certificate) -> Sample | str:
    """A former client cannot open it."""
    return certificate.sample if certificate.names_the_samples_client else str(certificate.sample)


_SAMPLE = [Column("Sample", lambda c: c.sample, roles=STAFF), Column("Sample", _own_sample, roles=CLIENTS)]

CERTIFICATES = site.register(
    Resource(
        "certificates",
        Certificate,
        roles=EVERYONE,
        related=["sample", "addressee"],
        deferred=["content"],
        narrow=lambda rows, _: selectors.with_doubts(rows),
        columns=[
            "number",
            *_SAMPLE,
            Column("Reference", layout.reference_of),
            Column("Client", lambda certificate: certificate.addressee),
            Column("Status", lambda certificate: Badge.of(certificate.status), roles=STAFF),
            Column("Status", lambda certificate: certificate.status_badge, roles=CLIENTS),
            Column("Verdict", _verdict_badge),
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
        api=CertificateSerializer,
        prefetched=[
            Prefetch("results", Result.objects.only("pk")),
            Prefetch("amends", Certificate.objects.only("addressee")),
        ],
        filters=[
            *(("number", TextFilter("number", str.upper)), "sample"),
            ("sample_number", TextFilter("sample__number", str.upper)),
            ("reference", _ReferenceFilter("sample__search_key", search_key)),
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
                intro=_before_amending,
            ),
            Action(
                "withdraw", "Withdraw", services.withdraw, SignedReasonForm, SUPERVISORS, when=lambda c: c.is_current
            ),
        ],
        panels=[
            Panel("", _notices, order=0, roles=EVERYONE),
            Panel("", _flags, order=0),
            Panel("As issued", _as_issued, roles=EVERYONE),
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
RESULTS.add(Panel("", _results_standing, order=0, roles=EVERYONE))
SAMPLES.add(
    Panel("", _held, order=0),
    Panel("", _standing, order=0, roles=EVERYONE),
    Download("verdict", "", _verdict, "application/json", EVERYONE),
    related_panel("Certificates", CERTIFICATES, "sample", order=20, roles=EVERYONE),
    Download(
        "certificate",
        "Certificate",
        _current_pdf,
        PDF,
        EVERYONE,
        lambda sample: bool(services.current_for_its_client(sample)),
    ),
)
RESULTS.facts = [
    *RESULTS.facts,
    Column("Certificate", _certified_in, roles=STAFF),
    Column("Certificate", _certified_to_its_client, roles=CLIENTS),
]
LAB.add(Panel("", lambda lab, _: signing.address_warning(lab), order=0))
