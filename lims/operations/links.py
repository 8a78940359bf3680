"""Whether records still have the many-to-many links that they were given.

A record's first entry in the trail names them. Release 0.1.0 did not, so its records' links are compared with their
own frozen content.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lims.calibrations.models import Calibration
from lims.core import audit
from lims.core.base import Record
from lims.evaluations.models import AnalysisBatch
from lims.reports.models import Certificate
from lims.results.models import Result
from lims.runs.models import Integration

Links = dict[str, set[int]]


def _fields(record: Record) -> list[Any]:
    """Its frozen links, and those by which a result is listed in its sulphur sequence."""
    frozen = [field for field in record._meta.many_to_many if field.name in record.FROZEN]
    return [*frozen, record._meta.get_field("sulphur_sequences")] if isinstance(record, Result) else frozen


def of(batch: Sequence[Record]) -> dict[int, Links]:
    """By the id of each of these records, which are of one model, the ids that it is linked to."""
    fields = _fields(batch[0])
    found = {record.pk: {field.name: set[int]() for field in fields} for record in batch}
    for field in fields:
        rows = type(batch[0])._default_manager.filter(pk__in=found, **{f"{field.name}__isnull": False})
        for pk, other in rows.values_list("pk", field.name):
            found[pk][field.name].add(other)
    return found


def _are_its_sources(result: Result, ids: set[int]) -> bool:
    """Only a sulphur result had one: the sample's composition, which its inputs name with its version."""
    matrix = result.inputs.get("matrix") if "sequence" in result.pins else None
    if not matrix or len(ids) != 1:
        return not matrix and not ids
    source = Result.objects.filter(pk__in=ids, sample=result.sample_id).exclude(series=result.series).first()
    return source is not None and matrix["source"].endswith(f"version {source.version}")


def _are_its_results(certificate: Certificate, ids: set[int]) -> bool:
    """It has a section for each test, which states the result's version."""
    approved = Result.objects.filter(pk__in=ids, sample=certificate.sample_id, approval__isnull=False)
    linked = [f"Version {version}" for version in approved.order_by("test").values_list("version", flat=True)]
    stated = [dict(section["facts"])["Result"] for section in certificate.content["sections"]]
    return linked == stated and len(ids) == len(stated)


def _first_entry(record: Record) -> int:
    return audit.trail(record).filter(record=record.key).values_list("pk", flat=True).last() or 0


def _are_its_integrations(calibration: Calibration, ids: set[int]) -> bool:
    """Of each injection that it pins, the integration that was the latest when it was fitted."""
    fitted = _first_entry(calibration)
    every = Integration.objects.filter(setup=calibration.setup_id, injection__in=calibration.pins["injections"])
    latest = {
        each.injection_id: each.pk for each in every.defer("values").order_by("pk") if _first_entry(each) < fitted
    }
    return ids == set(latest.values())


_FITS_THE_CONTENT: dict[tuple[type[Record], str], Callable[[Any, set[int]], bool]] = {
    (Result, "integrations"): lambda result, ids: ids == set(result.pins.get("integrations", ())),
    (Result, "sources"): _are_its_sources,
    (Result, "sulphur_sequences"): lambda result, ids: ids == {result.pins.get("sequence")} - {None},
    (Certificate, "results"): _are_its_results,
    (Calibration, "integrations"): _are_its_integrations,
    (Calibration, "certificates"): lambda calibration, ids: ids == set(calibration.pins["certificates"]),
    (AnalysisBatch, "injections"): lambda batch, ids: ids == {origin["injection"] for origin in batch.origins},
}


def _is_as_given(record: Record, name: str, ids: set[int], trail: Mapping[str, Any]) -> bool:
    if name in trail:
        return ids == set(trail[name])
    fits = _FITS_THE_CONTENT.get((type(record), name))
    try:
        return fits(record, ids) if fits else not ids
    except (AttributeError, LookupError, TypeError, ValueError):  # The content itself has been altered.
        return False


def changed(record: Record, links: Links, trail: Mapping[str, Any]) -> list[str]:
    """The names of the links that are not as they were."""
    return [name.replace("_", " ") for name, ids in links.items() if not _is_as_given(record, name, ids, trail)]
