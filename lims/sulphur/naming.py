"""From the names in a sequence to the lab's samples and materials, and the figures that their certificates add."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache
from typing import Any

from analysis.components import lookup
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.sulphur.matrix import TABLE_TEMPERATURE_C, from_composition
from analysis.methods.sulphur.sequence import Entry, Kind, Phase
from lims.runs.matching import find
from lims.samples.models import Sample
from lims.standards.models import Standard, StandardCertificate
from lims.sulphur.models import Sequence, SequenceVersion
from lims.sulphur.sheet import Content, Injected, Row

Subject = Sample | Standard
_BLANK = re.compile(r"(blank|blk|zero)[\W_]*\d*", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    """An injection as it is calculated."""

    injected: Injected
    at: datetime
    subject: Subject | None
    entry: Entry

    @property
    def name(self) -> str:
        return self.injected.row.name


def is_blank(name: str) -> bool:
    return bool(_BLANK.fullmatch(name))


def _load(keys: Iterable[str]) -> dict[str, Subject]:
    parts = [key.partition(":") for key in set(keys)]
    return {
        record.key: record
        for model in (Sample, Standard)
        for record in model.objects.filter(pk__in=[pk for name, _, pk in parts if name == model._meta.model_name])
    }


def being(injected: Injected, subject: Subject | None) -> Injected:
    kind = subject.kind if isinstance(subject, Standard) else ""
    return replace(injected, subject=subject.key if subject else "", material_kind=kind)


def as_assigned(content: Content, name: str, subject: Subject) -> Content:
    """As a person said, which holds for later rows of that name too."""
    rows = (being(each, subject) if each.row.name == name else each for each in content.injections)
    return replace(content, injections=tuple(rows), assigned={**content.assigned, name: subject.key})


def settled(content: Content, before: Content, run_at: datetime) -> Content:
    """Look up the rows that are new or renamed. No other is looked up again, as a code can pass to another record.

    A typed row is what the earlier rows of its name are. A cylinder stands for the sample that it held at the time.
    """
    seen = {(each.key, each.row.name) for each in before.injections}
    namesakes = {each.row.name: each for each in before.injections}
    assigned, named = _load(content.assigned.values()), cache(lambda name, at: find(name, at=at).subject)

    def settle(each: Injected) -> Injected:
        name = each.row.name
        if each.subject or (each.key, name) in seen:
            return each
        if each.run is None and name in namesakes:
            return each.of_the_same_as(namesakes[name])
        if name in content.assigned:
            return being(each, assigned[content.assigned[name]])
        return being(each, named(name, each.at or run_at))

    rows = [settle(each) for each in content.injections]
    # Replicates that came before their record existed follow the ones that found it.
    known = {each.row.name: each for each in rows if each.subject and (each.key, each.row.name) not in seen}
    for place, each in enumerate(rows):
        if not each.subject and each.key and (other := known.get(each.row.name)):
            rows[place] = each.of_the_same_as(other)
    return replace(content, injections=tuple(rows))


def found_since(sequence: Sequence, *, numbers_only: bool = False) -> tuple[Content, str] | None:
    """With the names that matched nothing looked up once more, and a sentence on each that matches now."""
    content, said = sequence.content(), dict[str, None]()
    rows, named = list(content.injections), cache(lambda name, at: find(name, at=at, cylinders=bool(at)).subject)
    for place, each in enumerate(rows):
        if not (each.subject or is_blank(each.row.name)):
            subject = named(each.row.name, None if numbers_only else each.at or sequence.run_at)
            if subject and (isinstance(subject, Sample) or not numbers_only):
                rows[place], said[f'"{each.row.name}" is {subject}.'] = being(each, subject), None
    return (replace(content, injections=tuple(rows)), " ".join(said)) if said else None


def kind_of(injected: Injected) -> Kind:
    """What the row says, except that an analyser calls every unknown a sample."""
    row = injected.row
    if injected.material_kind and row.kind in (None, Kind.SAMPLE):
        return Kind.STANDARD if row.kind is None and injected.material_kind == Standard.Kind.CALIBRATION else Kind.QC
    if injected.sample and row.kind in (None, Kind.QC):
        return Kind.SAMPLE
    if row.kind:
        return row.kind
    if is_blank(row.name):
        return Kind.BLANK
    return Kind.SAMPLE if row.sulphur_mg_kg is None and row.sulphur_mg_l is None else Kind.STANDARD


def figure_of(row: Row | Entry, phase: Phase) -> float | None:
    return row.density if phase == Phase.LIQUID else row.molar_mass


def _certified_matrix(certificate: StandardCertificate, phase: Phase) -> dict[str, Any]:
    """As the certificate states it, or else from its composition or the pure substance that it names."""
    liquid, source = phase == Phase.LIQUID, f"the certificate of {certificate.standard}"
    if stated := certificate.density if liquid else certificate.molar_mass:
        return {"density": stated, "density_source": source} if liquid else {"molar_mass": stated}
    pure = lookup(certificate.matrix) if certificate.matrix else None
    if composition := certificate.composition or (Composition(Basis.MASS, {pure: 100.0}) if pure else None):
        with suppress(InputError):  # The calculation then asks for the figure.
            value = from_composition(composition, phase)
            how = {"density_source": f"computed from {source}", "density_temperature_c": TABLE_TEMPERATURE_C}
            return {"density": value, **how} if liquid else {"molar_mass": value}
    return {}


def _completed(entry: Entry, material: Standard, phase: Phase, measured: Row | None) -> Entry:
    """A certificate's sulphur goes before a row's, which is often nominal, but a row's matrix goes first."""
    certificate, figures = material.certificate, {}
    if measured and figure_of(entry, phase) is None:
        names = ("density", "density_temperature_c", "density_source") if phase == Phase.LIQUID else ("molar_mass",)
        figures = {name: getattr(measured, name) for name in names}
    elif certificate and not measured:
        figures = _certified_matrix(certificate, phase)
    if certificate and certificate.sulphur_mg_kg is not None and entry.kind == Kind.STANDARD:
        figures |= {"sulphur_mg_kg": certificate.sulphur_mg_kg, "sulphur_mg_l": None, "u95": certificate.sulphur_u95_k2}
    try:
        return replace(entry, **figures)
    except InputError as error:
        raise InputError(f"On the certificate of {material}, {error}") from None


def lines_of(sequence: Sequence | SequenceVersion, content: Content) -> list[Line]:
    phase, subjects = Phase(sequence.injection), _load(each.subject for each in content.injections)
    measured = {(each.row.name, each.subject): each.row for each in content.injections if figure_of(each.row, phase)}
    lines = []
    for each in content.injections:
        row, subject, kind = each.row, subjects.get(each.subject), kind_of(each)
        if isinstance(subject, Sample) and kind != Kind.SAMPLE:
            subject = None
        entry = row.entry(kind, name=str(subject or row.name), baseline_recovered=each.baseline_recovered)
        if isinstance(subject, Standard) and kind != Kind.BLANK:
            entry = _completed(entry, subject, phase, measured.get((row.name, each.subject)))
        lines.append(Line(each, each.at or sequence.run_at, subject, entry))
    return lines


def has_standards(sequence: Sequence) -> bool:
    """Whether it makes a calibration of its own."""
    if not sequence.is_live or sequence.calibration_from_id:
        return False
    return any(kind_of(each) == Kind.STANDARD and not each.row.excluded for each in sequence.content().injections)
