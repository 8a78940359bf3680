"""What the lab's records add to a sequence: dates, maintenance, the cylinder, the day's QC and the GC result."""

from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from django.db.models.functions import Coalesce

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.registry import gc_methods
from analysis.methods.sulphur.evidence import Evidence
from analysis.methods.sulphur.input import Product
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from analysis.methods.sulphur.method import proves_k, review
from analysis.methods.sulphur.sequence import REPLICATES, Phase
from analysis.units import KPA_PER_PSI
from lims.core.models import Lab
from lims.qc.precision import intermediate_precision
from lims.qc.selectors import points_passed
from lims.results.models import Result
from lims.samples.models import Sample
from lims.sulphur.naming import figure_of
from lims.sulphur.plan import Plan, Target


def day_around(moment: datetime) -> tuple[datetime, datetime]:
    """The start of the lab's day, and of the next."""
    zone = Lab.get().zone
    start = datetime.combine(moment.astimezone(zone).date(), time(), zone)
    return start, start + timedelta(days=1)


def _day(moment: datetime) -> date:
    return day_around(moment)[0].date()


def proof_pct(plan: Plan, target: Target) -> float | None:
    """How far a standard reads from its certified value on an earlier calibration."""
    return review(plan.settings, plan.input_for(target)).off_certificate_pct


def _k_proved(plan: Plan, at: datetime) -> bool | None:
    proofs = []
    for target in plan.targets:
        if target.rows[0] in plan.proving and _day(target.lines[-1].at) == _day(at):
            with suppress(InputError):
                proofs.append(proves_k(plan.settings, plan.input_for(target)))
    known = [proof for proof in proofs if proof is not None]
    return all(known) if known else None


def _qc_in_control(plan: Plan, at: datetime) -> bool | None:
    start, end = day_around(at)
    since = max([start, *(line.at for line in plan.standard_lines)])
    instrument = plan.sequence.instrument
    days = instrument.results.filter(method=SULPHUR_METHOD, injected_at__gte=since, injected_at__lt=end)
    first = days.filter(status=Result.Status.RECORDED).order_by("injected_at").values_list("injected_at").first()
    if first is None:
        return False
    return points_passed(plan.method_version.setup, max(at, first[0]))


def _of_the_calibration(plan: Plan, evidence: Evidence, at: datetime) -> Evidence:
    times = [line.at for line in plan.standard_lines]
    if not times:
        return evidence
    left = [(standard.expires_on - _day(max(times))).days for standard in plan.standards if standard.expires_on]
    all_dated = all(getattr(line.subject, "expires_on", None) for line in plan.standard_lines)
    maintenance = plan.sequence.instrument.maintenance.filter(needs_recalibration=True)
    return replace(
        evidence,
        calibration_age_days=max((_day(at) - _day(max(times))).days, 0),
        k_proved_today=_k_proved(plan, at),
        standard_days_left=min(left) if left and (all_dated or min(left) < 0) else None,
        maintained_since_calibration=maintenance.filter(at__gt=min(times), at__lte=at).exists(),
    )


def gather(plan: Plan, target: Target, at: datetime) -> Evidence:
    readings = {name: value for line in target.lines for name, value in line.injected.readings.items()}
    evidence = _of_the_calibration(plan, replace(plan.content.conditions.evidence(), **readings), at)  # type: ignore[arg-type]
    sample = target.subject
    if not isinstance(sample, Sample):
        return evidence
    kpa = sample.received_pressure_kpa
    return replace(
        evidence,
        qc_in_control=_qc_in_control(plan, at),
        cylinder_psig=None if kpa is None else round(max(kpa, 0.0) / KPA_PER_PSI, 1),
        days_since_sampling=max((at - sample.sampled_at) / timedelta(days=1), 0.0) if sample.sampled_at else None,
        treated_cylinder=sample.cylinder.is_treated if sample.cylinder else None,
    )


def day_to_day(plan: Plan, at: datetime) -> tuple[IntermediatePrecision, ...]:
    calibrated_in = Coalesce("result__sulphur_sequences__calibration_from", "result__sulphur_sequences")
    setup = plan.method_version.setup_id
    return intermediate_precision(setup, at, "mg/kg", calibration=calibrated_in, injections=REPLICATES)


def product_of(plan: Plan, sample: Sample | None) -> Product | None:
    """A sample's GC test tells gas from LPG, which may be injected either way."""
    asked = sample.tests.filter(method__in=gc_methods()).values_list("method", flat=True) if sample else ()
    products = {gc_methods()[key].product for key in asked}
    return plan.content.conditions.product or ("gas" if "gas" in products else "lpg" if "lpg" in products else None)


def needs_composition(target: Target, phase: Phase) -> bool:
    """Not where the figure was measured, nor for a diluted sample, which is mostly the diluent."""
    entries = [line.entry for line in target.lines]
    return not any(figure_of(e, phase) or e.dilution_g_ml or e.dilution_g_g not in (None, 1) for e in entries)


def gc_composition(sample: Sample, phase: Phase) -> tuple[Result, Composition] | None:
    """From the sample's newest GC result that is in use and has figures."""
    newest = {
        r.series: r for r in sample.results.filter(method__in=gc_methods(), status__in=Result.IN_USE).order_by("pk")
    }
    for result in sorted(newest.values(), key=lambda result: -result.pk):
        found, wanted = result.determination, Basis.VOL if phase == Phase.LIQUID else Basis.MOL
        if found.basis and found.components:
            basis = wanted if wanted in found.bases else found.basis
            amounts = found.bases.get(basis) or {id: each.value or 0.0 for id, each in found.components.items()}
            return result, Composition(basis, {id: amount for id, amount in amounts.items() if amount > 0})
    return None
