"""What the pages of certificates, samples and results say of a certificate."""

from dataclasses import replace
from typing import Any

from lims.accounts.models import User
from lims.core.access import visible
from lims.core.documents.blocks import Badge, Block, Table, Text
from lims.core.roles import STAFF
from lims.reports import content, layout, selectors, services, signing
from lims.reports.models import Certificate
from lims.results import verdict_display
from lims.results.models import Result
from lims.results.verdicts import verdict
from lims.samples.models import Sample

UNDER_REVIEW = "The laboratory is reviewing a result on it. Do not rely on it until it is confirmed or replaced."


def notices(certificate: Certificate, user: User) -> list[Block]:
    blocks: list[Block] = []
    later = getattr(certificate, "amendment", None) if user.role in STAFF else selectors.successor(certificate)
    if certificate.is_in_doubt and user.role not in STAFF:
        blocks.append(Text(f"In doubt. {UNDER_REVIEW}", "bad"))
    elif certificate.status == Certificate.Status.WITHDRAWN:
        has_left = not certificate.names_the_samples_client and user.role not in STAFF
        reason = selectors.WRONG_CLIENT if has_left else services.withdrawal_reason(certificate)
        blocks.append(Text(f"Withdrawn: do not rely on it. {reason}", "bad"))
    elif not certificate.is_current and not later:
        blocks.append(Text(f"It no longer stands: do not rely on it. {selectors.WRONG_CLIENT}", "bad"))
    if later:
        blocks.append(Text(f"Certificate {later} has replaced it.", "warn"))
    return blocks


def flags(certificate: Certificate, _: User) -> list[Block]:
    blocks: list[Block] = [Text(f"In doubt: {doubt.cause}", "bad") for doubt in certificate.open_doubts()]
    if certificate.is_in_doubt and not blocks:
        blocks.append(Text("In doubt: a result on it has been replaced, and the amendment is not yet issued.", "bad"))
    if layout.names_another_client(certificate):
        blocks.append(Text(layout.NAMES_ANOTHER, "warn"))
    if not certificate.is_current:
        return blocks
    sample, version = certificate.sample, certificate.specification_version
    if not services.is_complete(sample):
        blocks.append(Text("The sample has a test that is not approved. Its approval will amend this.", "warn"))
    if _states_other_particulars(certificate, sample):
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


def as_issued(certificate: Certificate, _: User) -> list[Block]:
    blocks = layout.body(certificate)
    return blocks if certificate.stands else list(map(_without_green, blocks))


def verdict_badge(certificate: Certificate) -> Badge | None:
    badge = verdict_display.badge(certificate.verdict)
    if badge and certificate.is_in_doubt:
        return Badge("Under review", "warn")
    return badge if certificate.stands else _without_green(badge)


def before_amending(certificate: Certificate, user: User) -> list[Block]:
    sample, blocks = certificate.sample, signing.printing_warnings(list(certificate.results.defer("inputs")), user)
    if certificate.names_the_samples_client:
        return [Text("The client can read the reason."), *blocks]
    text = (
        f"The new certificate will name {sample.client or 'no client'}, and nothing of this one but its number and "
        f"date. Your reason stays in the lab. Check first that the reference, “{sample.reference}”, is right."
    )
    return [Text(text, "warn"), *blocks]


def standing(sample: Sample, user: User) -> list[Block]:
    """Of its last certificate."""
    last = visible(sample.certificates.all(), user).order_by("pk").last()
    if last and last.is_in_doubt:
        return [Text(f"Certificate {last} is in doubt. {'' if user.role in STAFF else UNDER_REVIEW}".strip(), "bad")]
    if last and user.role in STAFF and sample.is_open and last.addressee_id != sample.client_id:
        text = f"Its client has changed since certificate {last}. A supervisor's amendment issues the right one."
        return [Text(text, "warn")]
    if last and user.role in STAFF and last.is_current and _states_other_particulars(last, sample):
        return [Text(f"Its particulars have changed since certificate {last}. A supervisor amends that.", "warn")]
    return []


def _states_other_particulars(certificate: Certificate, sample: Sample) -> bool:
    return content.particulars(sample) != layout.content_of(certificate).particulars


def held(sample: Sample, _: User) -> list[Block]:
    doubts = services.doubts_on(sample)
    return [Text(f"No certificate is issued while a result is in doubt. {d.cause}", "bad") for d in doubts]


def results_standing(result: Result, user: User) -> list[Block]:
    rows = visible(result.certificates.defer("content"), user)
    last = None if result.is_pending else rows.order_by("pk").last()
    if last and last.status == Certificate.Status.WITHDRAWN:
        return [Text(f"Its certificate, {last}, was withdrawn.", "bad")]
    is_news = last and user.role not in STAFF and last.is_in_doubt
    return [Text(f"Its certificate, {last}, is in doubt. {UNDER_REVIEW}", "bad")] if is_news else []


def certified_in(result: Result) -> list[Certificate]:
    return [] if result.is_pending else list(result.certificates.defer("content"))


def certified_to_its_client(result: Result) -> list[Certificate]:
    return [each for each in certified_in(result) if each.addressee_id == result.client_id]


def own_sample(certificate: Certificate) -> Sample | str:
    """A former client cannot open it."""
    return certificate.sample if certificate.names_the_samples_client else str(certificate.sample)
