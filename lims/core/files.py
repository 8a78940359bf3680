"""The file store: bytes kept unchanged under their SHA-256."""

import errno
import hashlib
import io
import logging
from collections.abc import Collection
from dataclasses import dataclass

from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse

from lims.core.errors import DamagedFile
from lims.core.models import StoredFile

logger = logging.getLogger(__name__)
MISSING = "is missing"
_RAW = "runs.Run.file"
# What a file is called, by the field that holds it.
_KINDS = {
    _RAW: "The raw file {0.name} of run {0.pk}",
    "runs.Injection.data": "The file with the signals of the injection {0}",
    "reports.Certificate.file": "The PDF of the certificate {0}",
    "standards.StandardCertificate.file": "The supplier's certificate {0.file_name} of {0.standard}",
    "equipment.Consumable.file": "The document {0.file_name} of {0}",
    "equipment.EquipmentEntry.file": "The document {0.file_name} of {0.equipment}",
    "competence.Authorisation.file": "The evidence {0.file_name} that authorises {0}",
    "proficiency.ProficiencyScore.file": "The provider's table {0.file_name} of {0.round}",
    "core.Lab.logo": "The laboratory's logo",
    "qc.QcImport.file": "The imported QC history {0.name}",
    "evaluations.AnalysisBatch.file": "The table {0.name} of the evaluation {0.evaluation}",
    "evaluations.EvaluationReport.pdf": "The PDF of the report {0}",
    "evaluations.EvaluationReport.workbook": "The workbook of the report {0}",
    "evaluations.Workings.file": "The file with the statistics of the evaluation {0.evaluation}",
}


@dataclass(frozen=True)
class Purpose:
    name: str = "A stored file"
    is_raw: bool = False


def storage_name(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256[2:4]}/{sha256}"


def read(sha256: str) -> tuple[bytes, str]:
    """A file's bytes, or else none and what is wrong with it. A store that does not answer is no fault of a file."""
    try:
        with default_storage.open(storage_name(sha256)) as file:
            data = file.read()
    except FileNotFoundError:
        return b"", MISSING
    except OSError as error:
        if error.errno not in (errno.EIO, errno.EACCES):
            raise
        return b"", f"cannot be read ({error.strerror})"
    return (data, "") if hashlib.sha256(data).hexdigest() == sha256 else (b"", "has changed")


def put(data: bytes) -> str:
    """Write the bytes unless they are there and sound, so that the same bytes again repair a damaged file."""
    sha256 = hashlib.sha256(data).hexdigest()
    if fault := read(sha256)[1]:
        default_storage.save(storage_name(sha256), ContentFile(data))
        if fault != MISSING:
            logger.warning("The stored file %s %s. It was replaced by the original.", sha256, fault)
    return sha256


def store(data: bytes) -> StoredFile:
    file = StoredFile(sha256=put(data), size=len(data))
    StoredFile.objects.bulk_create([file], ignore_conflicts=True)
    return file


def purposes(hashes: Collection[str]) -> dict[str, Purpose]:
    """What each of these files is to the lab. Few of the fields have an index, so ask for many at once."""
    found: dict[str, Purpose] = {}
    for path, name in _KINDS.items():
        model, _, field = path.rpartition(".")
        if wanted := [sha256 for sha256 in hashes if sha256 not in found]:
            for holder in apps.get_model(model)._default_manager.filter(**{f"{field}__in": wanted}).order_by("pk"):
                found.setdefault(holder.serializable_value(field), Purpose(name.format(holder), path == _RAW))
    return {sha256: found.get(sha256, Purpose()) for sha256 in hashes}


def explain(sha256: str, fault: str, purpose: Purpose) -> str:
    upload = "upload the original again, or " if purpose.is_raw else ""
    restore = "have the lab's administrator run `gaslims restore FILE --files` with a backup or a sound copy"
    return f"{purpose.name} ({sha256}) {fault}. To repair it, {upload}{restore}."


def load(sha256: str) -> bytes:
    """A migration uses `read`, since naming a damaged file takes this release's tables."""
    data, fault = read(sha256)
    if fault:
        message = explain(sha256, fault, purposes([sha256])[sha256])
        logger.error("The stored file %s %s.", sha256, fault)
        raise DamagedFile(message)
    return data


def attachment(data: bytes, name: str, content_type: str = "application/octet-stream") -> FileResponse:
    """Always a download, so that nobody's upload is ever rendered as a page of ours."""
    safe = "".join(char if char.isprintable() and char not in "/\\" else "_" for char in name)
    return FileResponse(io.BytesIO(data), as_attachment=True, filename=safe, content_type=content_type)
