"""The lab's own standards among an evaluation's gases: whether they still stand, and whom their loss reaches."""

from collections.abc import Sequence
from itertools import chain

from django.db.models import QuerySet
from django.utils import timezone

from analysis.checks import Check, Status
from analysis.evaluation.readiness import check_plan
from lims.evaluations.models import AnalysisBatch, Evaluation
from lims.runs.models import Injection
from lims.standards.models import Standard, StandardCertificate


def certificates_of(evaluation: Evaluation) -> dict[str, list[StandardCertificate | None]]:
    """For each gas, each cylinder's certificate in the lab, or None where it was typed."""
    ids = [pk for cylinders in evaluation.certificates.values() for pk in cylinders if pk]
    found = StandardCertificate.objects.select_related("standard").in_bulk(ids)
    return {gas: [found.get(pk) for pk in cylinders] for gas, cylinders in evaluation.certificates.items()}


def _blend_certificates(evaluation: Evaluation) -> list[StandardCertificate]:
    found = StandardCertificate.objects.filter(pk__in=evaluation.blend_certificates.values())
    return list(found.select_related("standard").order_by("pk"))


def _batches(evaluation: Evaluation) -> QuerySet[AnalysisBatch]:
    return evaluation.batches.filter(status=AnalysisBatch.Status.ACCEPTED)


def _is_recalled(evaluation: Evaluation, gas: str, standard: Standard) -> bool:
    """A recall from a time spares a gas that was last run before it. An undated analysis is as late as its upload."""
    if standard.recalled_at is None or standard.unsound_from is None:
        return standard.recalled_at is not None
    times = [
        run.at or batch.created_at for batch in _batches(evaluation) for run in batch.observations if run.gas == gas
    ]
    return standard.is_recalled_for(max(times)) if times else evaluation.is_open


def _recalled(evaluation: Evaluation) -> list[Standard]:
    """Those in the plan or a verification, and those whose runs came in for a gas whose certificate was typed."""
    planned = [
        (gas, one.standard) for gas, cylinders in certificates_of(evaluation).items() for one in cylinders if one
    ]
    found = [standard for gas, standard in planned if _is_recalled(evaluation, gas, standard)]
    # A verification is not dated, so only a report signed before the recall's time is spared.
    signed = evaluation.reports.values_list("created_at", flat=True).order_by("issue")
    for blend in _blend_certificates(evaluation):
        if blend.standard.is_recalled_for((not evaluation.is_open and signed.last()) or timezone.now()):
            found.append(blend.standard)
    runs = Injection.objects.filter(evaluation_batches__in=_batches(evaluation), material__recalled_at__isnull=False)
    for run in runs.select_related("material").order_by("pk"):
        if run.material and run.material.is_recalled_for(run.injected_at):
            found.append(run.material)
    return list(dict.fromkeys(found))


def _correction(certificate: StandardCertificate) -> str:
    standard = certificate.standard
    in_force = standard.certificate
    if in_force and in_force != certificate and in_force.figures() != certificate.figures():
        return f"The plan has version {certificate.number} of {standard}'s certificate, since corrected."
    return ""


def _fault(evaluation: Evaluation, certificate: StandardCertificate) -> str:
    return _correction(certificate) or certificate.standard.why_lapsed(evaluation.locked_at or timezone.now())


def standards_check(evaluation: Evaluation) -> list[Check]:
    """Whether they could be used when the plan was locked, and have been neither recalled nor corrected."""
    certificates = [one for cylinders in certificates_of(evaluation).values() for one in cylinders if one]
    faults = [standard.recall_notice for standard in _recalled(evaluation)]
    faults += filter(None, (_fault(evaluation, certificate) for certificate in certificates))
    faults += filter(None, map(_correction, _blend_certificates(evaluation)))
    status = Status.FAIL if faults else Status.PASS
    message = " ".join(dict.fromkeys(faults)) or "The lab's standards among the gases are fit for use."
    return [Check("standards-usable", "MPMS 22.6, 8.2.3", status, message)] if certificates or faults else []


def readiness(evaluation: Evaluation) -> list[Check]:
    return [*check_plan(evaluation.plan), *standards_check(evaluation)]


def _locked() -> QuerySet[Evaluation]:
    """A draft needs no warning, as its lock is refused."""
    statuses = [Evaluation.Status.RUNNING, Evaluation.Status.SIGNED]
    locked = Evaluation.objects.filter(status__in=statuses)
    return locked.only("number", "status", "certificates", "blend_certificates").order_by("pk")


def reached_by_recall(standard: Standard) -> list[Evaluation]:
    return [evaluation for evaluation in _locked() if standard in _recalled(evaluation)]


def planned_with(certificates: Sequence[StandardCertificate]) -> list[Evaluation]:
    ids = {certificate.pk for certificate in certificates}
    return [
        each
        for each in _locked()
        if ids.intersection(chain(each.blend_certificates.values(), *each.certificates.values()))
    ]
