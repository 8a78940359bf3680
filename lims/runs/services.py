from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet

from analysis.methods.gc import GcInjection
from lims.accounts.models import User
from lims.core import files, records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import fit
from lims.core.prepared import prepared
from lims.equipment.models import Instrument
from lims.methods.models import MethodVersion
from lims.runs.events import RunEvent
from lims.runs.jobs import process_run
from lims.runs.models import Injection, Integration, Run
from lims.samples.models import Sample
from lims.samples.services import require_open
from lims.standards.models import Standard


@prepared
def _with_bytes(sha256: str) -> QuerySet[Run]:
    return Run.objects.filter(file=sha256)


@prepared
def _grown_from(sha256: str) -> QuerySet[Run]:
    return Run.objects.filter(grown_from=sha256)


@prepared
def _last_number(injection: Injection, setup: int) -> QuerySet[Integration, int]:
    versions = Integration.objects.filter(injection=injection, setup=setup)
    return versions.order_by("-number").values_list("number", flat=True)[:1]


def upload(
    name: str,
    data: bytes,
    *,
    by: User | None,
    instrument: Instrument,
    sample: Sample | None = None,
    material: Standard | None = None,
    supersedes: str = "",
    format: str = "",
) -> tuple[Run, bool]:
    """Keep a file before anything reads it. The same bytes again give the first run, and False.

    `supersedes` is the SHA-256 of the file that this one has grown from. `format` is for what was typed.
    """
    file = files.store(data)
    with writing():
        if same := _with_bytes(file.sha256):
            return _uploaded_again(same[0], by, instrument, sample, material), False
        if sample:
            require_open(sample)
        earlier = _earlier_form(supersedes, instrument)
        if earlier and not (sample or material):
            sample, material = earlier.sample, earlier.material
        run = Run(file=file, name=fit(name, 255), instrument=instrument, sample=sample, material=material)
        run.supersedes, run.grown_from, run.format = earlier, supersedes, format
        records.create(run, by=by, action=RunEvent.UPLOADED)
        process_run.enqueue(run=run.pk)
        _link_later_forms(run, by)
        return run, True


def _earlier_form(sha256: str, instrument: Instrument) -> Run | None:
    return Run.objects.filter(file=sha256, instrument=instrument).first() if sha256 else None


def _link_later_forms(run: Run, by: User | None) -> None:
    for later in _grown_from(run.file_id):
        if later.instrument_id == run.instrument_id and later not in (run, *run.forerunners()):
            records.update(later, by=by, reason="Its earlier form has come in.", supersedes=run)


def _uploaded_again(
    first: Run, by: User | None, instrument: Instrument, sample: Sample | None, material: Standard | None
) -> Run:
    """A failed run is tried again as it is now described. One that belongs to nobody yet takes the subject named."""
    if first.instrument_id != instrument.pk and by and by.acting_token and by.acting_token.instrument:
        # Not a 403, by which an agent would take its token to be bad, and hold back all its other files.
        raise Conflict(
            f"These very bytes were uploaded before, but not for {instrument}. Check that it is the right file. "
            "If it is, ask the lab's staff to correct the earlier run."
        )
    subject: dict[str, Any] = {"sample": sample, "material": material} if sample or material else {}
    if first.status == Run.Status.FAILED and not first.injections.exclude(sample=None, material=None).exists():
        return retry(first, by=by, instrument=instrument, **subject)
    _require_same_subject(first, sample or material)
    waits = first.is_busy or first.injections.filter(status=Injection.Status.UNASSIGNED).exists()
    if first.status == Run.Status.FAILED or (subject and waits and not (first.sample or first.material)):
        return retry(first, by=by, **subject)
    return first


def _require_same_subject(first: Run, wanted: Sample | Standard | None) -> None:
    if wanted is None:
        return
    owners = {injection.subject for injection in first.injections.all()} - {None}
    owners = owners or {first.sample or first.material} - {None}
    if owners and wanted not in owners:
        named = ", ".join(sorted(map(str, owners)))
        raise Conflict(
            f"These very bytes were uploaded before, as {first}, for {named}. Check that it is the right file."
        )


@writing()
def retry(run: Run, *, by: User | None, **changes: Any) -> Run:
    """Read a run again, perhaps for another `instrument`, `sample`, `material` or `signal`."""
    if changes.get("sample"):
        require_open(changes["sample"])
    afresh = {"status": Run.Status.QUEUED, "error": "", "question": {}}
    process_run.enqueue(run=run.pk)
    is_moved = changes.get("instrument", run.instrument) != run.instrument
    if is_moved:  # A file's forms stay within one instrument, or one's upload would supersede another's injections.
        for later in run.successors.all():
            reason = "Its earlier form is another instrument's."
            records.update(later, by=by, reason=reason, supersedes=run.supersedes)
        changes["supersedes"] = _earlier_form(run.grown_from, changes["instrument"])
    records.update(run, by=by, action=RunEvent.RETRIED, reason="", **afresh, **changes)
    if is_moved:
        _link_later_forms(run, by)
    return run


@writing()
def add_integration(
    injection: Injection,
    version: MethodVersion,
    peaks: GcInjection,
    *,
    by: User | None,
    reason: str = "",
    is_manual: bool = False,
    edits: Sequence[object] = (),
) -> Integration:
    last = max(_last_number(injection, version.setup_id), default=0)
    integration = Integration(injection=injection, setup=version.setup, method_version=version, number=last + 1)
    integration.values, integration.reason, integration.is_manual = peaks, reason, is_manual
    integration.edits = list(edits)
    return records.create(integration, by=by, reason=reason)
