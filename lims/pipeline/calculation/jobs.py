from datetime import datetime

from django.db.models import Q

from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.core.documents.cells import cell_text
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.equipment.models import Maintenance
from lims.methods.models import Setup
from lims.pipeline.calculation.outdated import recalculate_if_outdated, unreleased
from lims.results.models import Result
from lims.results.services import raise_doubt

BATCH = 50


@job("results.renew")
def recalculate_outdated(setup: int, since: str, reason: str, with_materials: bool = False, after: int = 0) -> None:
    method = Setup.objects.get(pk=setup)
    found = unreleased(method, datetime.fromisoformat(since), with_materials=with_materials)
    results = list(found.filter(pk__gt=after).order_by("pk")[:BATCH])
    for result in results:
        recalculate_if_outdated(result, method, reason)
    if len(results) == BATCH:
        recalculate_outdated.enqueue(
            queue=Queue.BULK,
            setup=setup,
            since=since,
            reason=reason,
            with_materials=with_materials,
            after=results[-1].pk,
        )


@job("maintenance.flag-results", about=Maintenance)
def flag_results(maintenance: int, after: int = 0) -> None:
    """Work that was logged late puts in doubt the approved results that it parts from their standards."""
    work = Maintenance.objects.get(pk=maintenance)
    calibrated_before = Q(calibration__first_injected_at__lt=work.at)
    calibrated_after = Q(calibration__last_injected_at__gt=work.at)
    parted = (calibrated_before | Q(injected_at__lt=work.at)) & (calibrated_after | Q(injected_at__gt=work.at))
    approved = Result.objects.filter(parted, instrument=work.instrument_id, status=Result.Status.APPROVED)
    cause = (
        f"Work that needs a new calibration lies between its injection and its standards: “{work.work}”, "
        f"at {cell_text(work.at)}. That was logged after its approval."
    )
    with writing():
        work.refresh_from_db()
        if work.withdrawn_because:
            return
        results = list(approved.filter(calibration__isnull=False, pk__gt=after).defer("inputs").order_by("pk")[:BATCH])
        for result in results:
            raise_doubt(result, work, cause, by=None)
        if results and not after:
            notify(
                SUPERVISORS,
                f"Maintenance of {work.instrument} was logged late, and puts approved results in doubt.",
                work,
            )
        if len(results) == BATCH:
            flag_results.enqueue(queue=Queue.BULK, maintenance=maintenance, after=results[-1].pk)
