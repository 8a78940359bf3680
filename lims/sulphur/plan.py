"""A sequence made ready to calculate: its calibration, and the sets of injections that each give a result."""

from dataclasses import dataclass, replace
from functools import cached_property

from analysis.errors import InputError
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from analysis.methods.sulphur.sequence import Entry, Kind, Phase, blanks, unknowns
from analysis.methods.sulphur.settings import SulphurSettings
from lims.core.fields import digest
from lims.methods.models import MethodVersion
from lims.standards.models import Standard
from lims.sulphur.models import Sequence
from lims.sulphur.naming import Line, Subject, lines_of

UNKNOWNS = (Kind.SAMPLE, Kind.QC)


@dataclass(frozen=True)
class Target:
    """One sample, or one run of a material. `rows` are the places of its `lines` in the sequence, counted from 1."""

    rows: tuple[int, ...]
    lines: tuple[Line, ...]
    occurrence: int

    @property
    def subject(self) -> Subject | None:
        return self.lines[0].subject

    @property
    def entry(self) -> Entry:
        return self.lines[0].entry

    def excluding(self, reason: str, chosen: list[bool]) -> "Target":
        lines = [
            replace(line, entry=replace(line.entry, excluded=line.entry.excluded or reason)) if out else line
            for line, out in zip(self.lines, chosen, strict=True)
        ]
        return replace(self, lines=tuple(lines))


def _calibrating(lines: list[Line]) -> list[Line]:
    """The calibration's blanks, and then its standards, so that another day's blanks do not join them."""
    entries = [line.entry for line in lines]
    sets = (blanks(entries, curve) for curve in {"", *(entry.curve for entry in entries)})
    chosen = sorted({number - 1 for found in sets if found for number in found.numbers})
    others = [place for place, entry in enumerate(entries) if entry.kind == Kind.STANDARD and place not in chosen]
    return [lines[place] for place in (*chosen, *others)]


class Plan:
    """Where the calibration is an earlier sequence's, this one's standards are unknowns that prove it."""

    def __init__(self, sequence: Sequence) -> None:
        self.sequence, self.content, self.phase = sequence, sequence.content(), Phase(sequence.injection)
        self.source = source = sequence.calibration_from
        self.lines = lines_of(sequence, self.content)
        self.borrowed: list[Line] = []
        self.standard_matrix = self.content.conditions.standard_matrix()
        self.proving = {n for n, line in enumerate(self.lines, 1) if source and line.entry.kind == Kind.STANDARD}
        for number in self.proving:
            line = self.lines[number - 1]
            self.lines[number - 1] = replace(line, entry=replace(line.entry, kind=Kind.QC))
        if source and source.is_live and source.injection == sequence.injection and not source.calibration_from_id:
            lent = source.content()
            self.borrowed = _calibrating(lines_of(source, lent))
            self.standard_matrix = lent.conditions.standard_matrix() or self.standard_matrix
        self.calibration = self.borrowed if source else _calibrating(self.lines)

    @cached_property
    def method_version(self) -> MethodVersion:
        instrument = self.sequence.instrument
        if setup := instrument.setups.filter(method=SULPHUR_METHOD).first():
            return setup.current
        raise InputError(f"{instrument} runs no method yet. Add ASTM D6667 on its page, and recalculate.")

    @property
    def settings(self) -> SulphurSettings:
        return self.method_version.settings

    @cached_property
    def standard_lines(self) -> list[Line]:
        return [line for line in self.calibration if line.entry.kind == Kind.STANDARD and not line.entry.excluded]

    @cached_property
    def standards(self) -> list[Standard]:
        return list(dict.fromkeys(line.subject for line in self.standard_lines if isinstance(line.subject, Standard)))

    @cached_property
    def targets(self) -> list[Target]:
        """Materials come first, as a sample's checks ask how the day's QC went."""
        entries = [line.entry for line in self.lines]
        sets = unknowns([Entry(entry.name, entry.kind, 0.0, excluded=entry.excluded) for entry in entries])
        targets: list[Target] = []
        for found in sorted(sets, key=lambda found: found.material.kind != Kind.QC):
            earlier = sum(other.entry.name == found.name for other in targets)
            targets.append(Target(found.numbers, tuple(self.lines[n - 1] for n in found.numbers), earlier))
        return targets

    @cached_property
    def _background(self) -> list[Entry]:
        """Other unknowns show only their responses: their faults must not stop a result, nor their names reach it."""
        entries = [line.entry for line in (*self.borrowed, *self.lines)]
        return [
            Entry(f"injection {number}", Kind.SAMPLE, entry.response, baseline_recovered=entry.baseline_recovered)
            if entry.kind in UNKNOWNS
            else entry
            for number, entry in enumerate(entries, 1)
        ]

    def input_for(self, target: Target | None = None) -> SulphurInput:
        """Without a target it serves for the calibration alone."""
        entries, name = list(self._background), target.entry.name if target else ""
        for row, line in zip(target.rows, target.lines, strict=True) if target else ():
            entries[len(self.borrowed) + row - 1] = line.entry
        while entries and entries[-1].kind in UNKNOWNS and entries[-1].name != name:
            entries.pop()
        return SulphurInput(self.phase, tuple(entries), name, standard_matrix=self.standard_matrix)

    def fingerprint(self, target: Target) -> str:
        """Of what was entered for this result. It stays when only the lab around it changes."""
        lines = [(line.injected.row, line.subject and line.subject.key) for line in (*self.calibration, *target.lines)]
        return digest([self.phase, self.standard_matrix, self.content.conditions.product, lines])
