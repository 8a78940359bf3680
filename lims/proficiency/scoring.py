"""Entering assigned values, and correcting them."""

from dataclasses import dataclass, field
from functools import cache

from analysis import proficiency
from analysis.errors import InputError
from analysis.proficiency import Assigned, Rating
from instruments.tables.header import fold
from instruments.tables.text import quote
from lims.accounts.models import User
from lims.core import files, records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import fit
from lims.proficiency.events import ScoreEvent
from lims.proficiency.figures import keys_called, lab_figure, quantities, results_to_score
from lims.proficiency.models import ProficiencyRound, ProficiencyScore
from lims.proficiency.reading import Line, Sheet
from lims.proficiency.selectors import other_blind_versions
from lims.proficiency.services import investigate
from lims.results.models import Result
from lims.samples.models import Sample

Status = ProficiencyScore.Status


@dataclass
class Entered:
    scores: list[ProficiencyScore] = field(default_factory=list)
    unchanged: int = 0
    notes: list[str] = field(default_factory=list)


def work_out(round: ProficiencyRound, result: Result, keys: list[str], unit: str, given: Assigned) -> ProficiencyScore:
    """A score that is not saved."""
    key, found = lab_figure(result, keys, unit)
    score, own_unit = proficiency.score(key, found, given), quantities(result)[key].unit
    converted = f"Converted from {own_unit}." if found.unit != own_unit else ""
    return ProficiencyScore(
        round=round,
        sample_id=result.sample_id,
        result=result,
        method=result.method,
        quantity=key,
        label=found.label,
        unit=found.unit,
        reported=found.reported,
        used_u95=given.lab_u95 or found.u95,
        assigned=given.value,
        sigma=given.sigma,
        assigned_u95=given.u95,
        lab_u95=given.lab_u95,
        z=score.z,
        en=score.en,
        rating=score.rating.value,
        remark=f"{converted} {score.remark}".strip(),
    )


def _last_like(score: ProficiencyScore) -> ProficiencyScore | None:
    alike = ProficiencyScore.objects.filter(sample=score.sample_id, method=score.method, quantity=score.quantity)
    return alike.order_by("pk").last()


def _is_same(first: ProficiencyScore, second: ProficiencyScore) -> bool:
    return (first.result_id, first.unit, first.given) == (second.result_id, second.unit, second.given)


def _save(score: ProficiencyScore, last: ProficiencyScore | None, by: User, reason: str) -> ProficiencyScore:
    """An investigation of the score that it replaces stays as it is: a supervisor closes that, with the cause."""
    if last:
        score.replaces, score.reason = last, reason
        if last.is_in_use:
            records.update(last, by=by, action=ScoreEvent.REPLACED, reason=reason, status=Status.SUPERSEDED)
    records.create(score, by=by, action=ScoreEvent.ENTERED, reason=reason)
    if score.rating == Rating.UNSATISFACTORY:
        investigate(score, by=by)
    return score


def _sample_of(line: Line, samples: list[Sample], otherwise: Sample | None) -> Sample:
    if not line.sample:
        if otherwise is None and len(samples) > 1:
            raise line.row.error('the round has several samples. Choose one, or add the column "sample".')
        return otherwise or samples[0]
    named = [each for each in samples if fold(line.sample) in (fold(each.number), fold(each.reference))]
    if len(named) != 1:
        known = ", ".join(f"{each} ({each.reference})" for each in samples)
        raise line.row.error(f"{quote(line.sample)} does not name one of the round's samples: {known}.", "sample")
    return named[0]


def _match(round: ProficiencyRound, sheet: Sheet, sample: Sample | None) -> tuple[list[ProficiencyScore], list[str]]:
    """A row scores every test that gives its quantity. Also gives the rows that no test does."""
    samples, results = round.samples, cache(results_to_score)
    if not samples or (sample and sample not in samples):
        raise Conflict(f"Add the sample to {round} first.")
    scores: dict[tuple[int, str], tuple[Line, ProficiencyScore]] = {}
    unmatched = []
    for line in sheet.lines:
        candidates = results(_sample_of(line, samples, sample))
        found = [(result, keys) for result in candidates if (keys := keys_called(result, line.quantity, line.method))]
        if not found:
            unmatched.append(quote(line.quantity) + (f" by {quote(line.method)}" if line.method else ""))
        for result, keys in found:
            try:
                score = work_out(round, result, keys, line.unit, line.assigned)
            except InputError as error:
                raise line.row.error(str(error)) from None
            if twin := scores.get((result.pk, score.quantity)):
                raise line.row.error(f"{score.label} is also in row {twin[0].row.line}. Keep one of the rows.")
            scores[result.pk, score.quantity] = line, score
    return [score for _, score in scores.values()], unmatched


@writing()
def assign(
    round: ProficiencyRound, *, by: User, sheet: Sheet, sample: Sample | None = None, reason: str = ""
) -> Entered:
    """All of the sheet or none. Entering it again changes only what differs, and that needs a reason."""
    scores, unmatched = _match(round, sheet, sample)
    left_out = f"Left out, as the lab's results have no such figure: {', '.join(unmatched)}."
    if not scores:
        raise InputError(f"Nothing could be scored. {left_out}")
    pairs = [(score, _last_like(score)) for score in scores]
    changed = [(score, last) for score, last in pairs if not (last and last.is_in_use and _is_same(score, last))]
    if not reason.strip() and (corrected := [score.label for score, last in changed if last]):
        raise InputError(f"This changes what was entered before for {', '.join(corrected)}. Give the reason.")
    entered = Entered(unchanged=len(pairs) - len(changed), notes=[*([left_out] if unmatched else []), *sheet.notes])
    file = files.store(sheet.data) if changed else None
    for score, last in changed:
        score.file, score.file_name = file, fit(sheet.name, 200)
        entered.scores.append(_save(score, last, by, reason))
    for result in dict.fromkeys(score.result for score in entered.scores):
        if result.status != Result.Status.APPROVED:
            entered.notes.append(f"{result} was scored before, so it is used although it is no longer in force.")
        elif Result.objects.filter(series=result.series, approval__isnull=False).count() > 1:
            entered.notes.append(f"{result} was scored. If the scheme was sent another version, choose it on a score.")
    return entered


def _require_in_use(score: ProficiencyScore) -> None:
    if not score.is_in_use:
        raise Conflict(f"The score of {score} is {score.status}.")


@writing()
def correct(score: ProficiencyScore, *, by: User, reason: str, unit: str, given: Assigned) -> ProficiencyScore:
    """A corrected assigned value, against the same version of the result."""
    _require_in_use(score)
    new = work_out(score.round, score.result, [score.quantity], unit, given)
    if _is_same(new, score):
        raise InputError("Nothing was changed.")
    return _save(new, score, by, reason)


@writing()
def use_version(score: ProficiencyScore, *, by: User, result: Result, reason: str) -> ProficiencyScore:
    """Score all that came from its result again, from the version that the scheme was sent."""
    _require_in_use(score)
    if result not in other_blind_versions(score):
        raise Conflict(f"{result} is no other version that was approved before the assigned values were entered.")
    others = score.round.scores.filter(result=score.result, status=Status.IN_USE).order_by("pk")
    pairs = [(work_out(score.round, result, [each.quantity], each.unit, each.given), each) for each in others]
    for new, last in pairs:
        new.file, new.file_name = last.file, last.file_name
        _save(new, last, by, reason)
    return next(new for new, last in pairs if last == score)


@writing()
def withdraw(score: ProficiencyScore, *, by: User, reason: str) -> ProficiencyScore:
    _require_in_use(score)
    return records.update(score, by=by, action=ScoreEvent.WITHDRAWN, reason=reason, status=Status.WITHDRAWN)
