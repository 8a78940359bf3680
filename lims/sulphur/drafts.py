"""One set of injections as a result: its inputs, what it pins, and its figures."""

from dataclasses import replace

from analysis.methods.sulphur.matrix import Matrix
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from lims.accounts.models import User
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.results.models import Result
from lims.results.services import record_result
from lims.results.technique import Draft
from lims.runs.models import Run
from lims.runs.times import InjectionTime
from lims.samples.models import Sample, SampleTest
from lims.samples.services import require_open
from lims.standards.models import Standard
from lims.sulphur import evidence
from lims.sulphur.models import SequenceVersion
from lims.sulphur.pins import SulphurPins
from lims.sulphur.plan import Plan, Target


def _test_of(target: Target) -> SampleTest | None:
    if not isinstance(target.subject, Sample):
        return None
    return target.subject.tests.filter(method=SULPHUR_METHOD).exclude(status=SampleTest.Status.CANCELLED).first()


def series_of(plan: Plan, target: Target) -> str:
    """Empty for a set that gives no result."""
    if isinstance(target.subject, Standard) and target.rows[0] not in plan.proving:
        return f"{plan.sequence.key}:{target.subject.key}:{target.occurrence}"
    test = _test_of(target)
    return test.key if test else ""


def _counting(target: Target, test: SampleTest | None) -> Target:
    """Leave out what came before a retest, and refuse to pool a sample's differently diluted portions."""
    if test and test.discarded:
        earlier = [line.injected.key in test.discarded for line in target.lines]
        if all(earlier):
            raise Conflict("A retest was ordered, so these injections no longer count.")
        target = target.excluding("A retest was ordered.", earlier)
    portions: dict[str, set[object]] = {}
    for line in target.lines:
        dilutions = {("g", line.entry.dilution_g_g), ("mL", line.entry.dilution_g_ml)}
        portions.setdefault(line.name, set()).update(dilutions - {("g", None), ("g", 1), ("mL", None)})
    used = [portions[line.name] for line in target.lines if not line.entry.excluded]
    if any(portion != used[0] for portion in used):
        raise Conflict(f"{target.subject} was run at several dilutions. Exclude the injections of all but one.")
    kept = [(n, line) for n, line in zip(target.rows, target.lines, strict=True) if portions[line.name] in used]
    return replace(target, rows=tuple(n for n, _ in kept), lines=tuple(line for _, line in kept)) if kept else target


def _times(plan: Plan, target: Target) -> list[InjectionTime]:
    """Of the injections that count, and of the last, which dates the result even if it is excluded."""
    last, numbered = max(line.at for line in target.lines), zip(target.rows, target.lines, strict=True)
    run_at = plan.sequence.run_at
    return [line.injected.time(run_at, n) for n, line in numbered if not line.entry.excluded or line.at == last]


def draft_of(plan: Plan, target: Target, reason: str) -> Draft:
    test, sequence = _test_of(target), plan.sequence
    sample, target = test.sample if test else None, _counting(target, test)
    if sample:
        require_open(sample)
    at = max(line.at for line in target.lines)
    wanted = sample and evidence.needs_composition(target, plan.phase)
    gc = evidence.gc_composition(sample, plan.phase) if sample and wanted else None
    runs = {line.injected.run for line in (*plan.calibration, *target.lines) if line.injected.run}
    pins: SulphurPins = {
        "files": sorted(Run.objects.filter(pk__in=runs).values_list("file", flat=True)),
        "sequence": sequence.pk,
        "sequence_version": sequence.version,
        "rows": list(target.rows),
        "calibration_sequence": plan.source.pk if plan.source else None,
        "calibration_version": plan.source.version if plan.source else None,
        "borrowed_injections": len(plan.borrowed),
        "standards": [standard.pk for standard in plan.standards],
        "standards_run_at": {str(line.subject.pk): line.at.isoformat() for line in plan.standard_lines if line.subject},
        "certificates": [standard.certificate.pk for standard in plan.standards if standard.certificate],
        "times": as_json(_times(plan, target)),
        "corrected_times": [
            line.at.isoformat() for line in (*plan.standard_lines, *target.lines) if line.injected.time_correction
        ],
        "entered": plan.fingerprint(target),
    }
    result = Result(
        test=test,
        sample=sample,
        material=target.subject if isinstance(target.subject, Standard) else None,
        series=series_of(plan, target),
        method=SULPHUR_METHOD,
        instrument=sequence.instrument,
        method_version=plan.method_version,
        injected_at=at,
        reason=reason,
        inputs=replace(
            plan.input_for(target),
            matrix=Matrix(composition=gc[1], source=str(gc[0])) if gc else None,
            product=evidence.product_of(plan, sample),
            evidence=evidence.gather(plan, target, at),
            intermediate_precision=evidence.day_to_day(plan, at) if sample else (),
        ),
        pins=pins,
    )
    return Draft(result, sources=[gc[0]] if gc else [])


def record(plan: Plan, draft: Draft, by: User | None) -> Result:
    versions = SequenceVersion.objects.filter(sequence__in=[plan.sequence, plan.source or plan.sequence])
    authors = versions.values_list("created_by", flat=True).distinct()
    result = record_result(draft.result, by=by, determination=draft.found, sources=draft.sources, authors=authors)
    plan.sequence.results.add(result)
    return result
