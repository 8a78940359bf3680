"""One zip for an auditor, with all that a certificate rests on."""

import hashlib
import re
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from typing import IO, Any

import msgspec
from django.db.models import Model, Q
from django.utils import timezone

from instruments.tables.writing import to_csv
from lims.core import files
from lims.core.base import Record
from lims.core.documents.blocks import checks_block, steps_block
from lims.core.documents.pdf import Document, render_pdf
from lims.core.fields import as_json
from lims.core.models import AuditEvent, Lab, Signature
from lims.equipment.models import Consumable, EquipmentEntry
from lims.equipment.selectors import evidence, pinned_items
from lims.integrations.webhooks.sending import entry
from lims.reports.events import CertificateEvent
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of
from lims.results.models import Result
from lims.runs.models import Run
from lims.standards.models import StandardCertificate

README = """Certificate {certificate} ({status}), sample {sample}, from {lab}. Gathered {now:%Y-%m-%d %H:%M %Z}.

certificate.pdf   The certificate as issued.
calculations/     Each result's checks and steps, with those of any result that it rests on.
records/          As JSON: each result with its inputs and values, the method's settings, the calibration,
                  the integrated peaks or the sulphur sequences, the standards' certified values, the runs and
                  the sample; the equipment and consumables used, with their calibration and maintenance then.
raw/              The instruments' files, unchanged: the sample's runs, and those of the standards.
standards/        The suppliers' certificates, where they were uploaded.
equipment/        The certificates of that equipment and those consumables, where they were uploaded.
signatures.csv    Who signed which record, when, and with what meaning.
trail.csv, .json  The audit entries of all these records. The JSON adds the hash of the entry before each.
SHA256SUMS        Check the files with: sha256sum -c SHA256SUMS

A raw file or a record that holds a whole sequence may include other clients' samples.
"""
OTHER_CLIENT = """
The sample's client was corrected. So that this pack tells nothing of another client, it leaves out the sample's own
audit entries, those of the correction and of other clients' certificates, and the sample's record if that is now
another's. The laboratory's audit trail has them all.
"""


def _json(value: Any) -> bytes:
    return msgspec.json.format(msgspec.json.encode(as_json(value))) + b"\n"


def _fields(record: Model) -> dict[str, Any]:
    fields = (field for field in record._meta.fields if field.name != "token")
    return {field.name: getattr(record, field.attname) for field in fields}


def _safe(name: str) -> str:
    """A name that unpacks on any system, and inside its folder."""
    return re.sub(r"[^\w.()+=, -]", "_", name)[-120:].strip(". ")


def _results(certificate: Certificate) -> list[Result]:
    found = list(certificate.results.order_by("pk"))
    for result in found:  # It grows as it goes.
        found += [source for source in result.sources.order_by("pk") if source not in found]
    return found


def _grounds(result: Result) -> Iterator[Record | None]:
    yield from (result, getattr(result, "approval", None), result.sample, result.test)
    yield from (result.method_version, result.calibration)
    yield from Run.objects.filter(file__in=result.pins.get("files", ()))
    yield from result.technique.evidence(result)
    for certified in StandardCertificate.objects.filter(pk__in=result.pins.get("certificates", ())):
        yield from (certified, certified.standard)
    for item in pinned_items(result.pins):
        yield from evidence(item, result.injected_at)


def _changes_client(event: AuditEvent) -> bool:
    return "client" in event.before and event.record.startswith(("sample:", "result:", "certificate:"))


def _of_other_clients(certificate: Certificate) -> set[str]:
    """The records whose entries may name another client: none, if the sample has always had this one."""
    sample = certificate.sample
    if not any(map(_changes_client, AuditEvent.objects.filter(record=sample.key))):
        return set()
    others = (each for each in sample.certificates.defer("content") if each.addressee_id != certificate.addressee_id)
    return {sample.key, *(each.key for each in others)}


def _trail(certificate: Certificate, keys: list[str], foreign: set[str]) -> Iterator[tuple[str, bytes]]:
    concerned = Q(record__in=keys) | Q(parent__in=[certificate.sample.key, certificate.key])
    found = (
        AuditEvent.objects.filter(concerned).exclude(record__in=foreign).exclude(action=CertificateEvent.READDRESSED)
    )
    events = [event for event in found.order_by("pk") if not _changes_client(event)]
    before = dict(AuditEvent.objects.filter(pk__in=[event.pk - 1 for event in events]).values_list("pk", "hash"))
    entries = [entry(event) | {"previous_hash": before.get(event.pk - 1, "")} for event in events]
    yield "trail.json", _json(entries)
    yield "trail.csv", _table(map(entry, events), entry(events[0]))
    signatures = Signature.objects.filter(record__in=keys).order_by("pk")
    yield "signatures.csv", _table(map(_fields, signatures), ("record", "name", "role", "meaning", "at", "digest"))


def _table(rows: Iterable[dict[str, Any]], columns: Iterable[str]) -> bytes:
    def cell(value: Any) -> Any:
        return msgspec.json.encode(value).decode() if isinstance(value, dict) else value

    names = list(columns)
    return to_csv(names, ([cell(row[name]) for name in names] for row in rows))


def _members(certificate: Certificate) -> Iterator[tuple[str, bytes]]:
    lab, results, now = Lab.get(), _results(certificate), timezone.localtime()
    about = {"certificate": certificate, "status": certificate.status_badge.text.lower(), "sample": certificate.sample}
    foreign = _of_other_clients(certificate)
    yield "README.txt", (README.format(**about, lab=lab, now=now) + (OTHER_CLIENT if foreign else "")).encode()
    yield "certificate.pdf", pdf_of(certificate)
    for result in results:
        blocks = [*checks_block(result.checks), *steps_block(result.determination.steps)]
        document = Document("Calculation", str(result), result.created_at, blocks)
        yield f"calculations/result-{result.pk}.pdf", render_pdf(document, lab)
    grounds = [certificate, certificate.specification_version, *(r for result in results for r in _grounds(result))]
    rests_on = {record.key: record for record in grounds if record}
    if not certificate.names_the_samples_client:
        del rests_on[certificate.sample.key]
    for key, record in rests_on.items():
        yield f"records/{key.replace(':', '-')}.json", _json(_fields(record))
        if isinstance(record, Run):
            yield f"raw/run-{record.pk}-{_safe(record.name)}", files.load(record.file_id)
        elif isinstance(record, StandardCertificate) and record.file_id:
            yield f"standards/{record.pk}-{_safe(record.file_name)}", files.load(record.file_id)
        elif isinstance(record, Consumable | EquipmentEntry) and record.file_id:
            yield f"equipment/{key.replace(':', '-')}-{_safe(record.file_name)}", files.load(record.file_id)
    yield from _trail(certificate, list(rests_on), foreign)


def write_pack(certificate: Certificate) -> IO[bytes]:
    """A temporary file, as raw files can be large. The caller closes it."""
    file, sums = tempfile.TemporaryFile(), []  # noqa: SIM115
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in _members(certificate):
            archive.writestr(name, data)
            sums.append(f"{hashlib.sha256(data).hexdigest()}  {name}\n")
        archive.writestr("SHA256SUMS", "".join(sums))
    file.seek(0)
    return file
