from datetime import datetime

from django.db.models import QuerySet

from analysis.methods.gc import Conditions, GcSettings
from lims.calibrations.models import Calibration, InjectionConditions, SampleFacts
from lims.core.once import until_changed
from lims.core.prepared import first, prepared
from lims.equipment.models import Maintenance
from lims.methods.models import Setup
from lims.runs.models import Injection
from lims.samples.models import Sample

BULKY = ("values", "evidence", "findings")


def accepted(setup: Setup | int) -> QuerySet[Calibration]:
    """In the order in which each takes over from the one before."""
    return Calibration.objects.filter(setup=setup, status=Calibration.Status.ACCEPTED).order_by("valid_from", "number")


@prepared
def _last_begun(setup: Setup | int, moment: datetime) -> QuerySet[Calibration]:
    return accepted(setup).filter(valid_from__lte=moment).reverse()[:1]


@prepared
def _last_begun_in_brief(setup: Setup | int, moment: datetime) -> QuerySet[Calibration]:
    return accepted(setup).filter(valid_from__lte=moment).defer(*BULKY).reverse()[:1]


def calibration_at(setup: Setup | int, moment: datetime, *, brief: bool = False) -> Calibration | None:
    """The calibration for something injected then: the last to have begun. When that ends, no earlier one revives.

    A `brief` one comes without its fit.
    """
    last = first((_last_begun_in_brief if brief else _last_begun)(setup, moment))
    return last if last and (last.valid_until is None or moment <= last.valid_until) else None


def successor(calibration: Calibration) -> Calibration | None:
    """The accepted calibration that takes over from this one."""
    later = accepted(calibration.setup_id).filter(valid_from__gte=calibration.valid_from).defer(*BULKY)
    return later.exclude(valid_from=calibration.valid_from, number__lte=calibration.number).first()


def predecessors(calibration: Calibration, count: int) -> list[Calibration]:
    """The last accepted ones whose standards were run before this one's, oldest first."""
    earlier = accepted(calibration.setup_id).filter(last_injected_at__lt=calibration.last_injected_at)
    newest = earlier.defer("evidence", "findings").reverse()[:count]
    return sorted(newest, key=lambda other: other.last_injected_at)


def lost_injections(calibration: Calibration) -> list[Injection]:
    """Those that have been excluded since it was fitted, or found to be of something else or of another time."""
    taken_for = calibration.pins.get("injections", {})
    return [
        injection
        for injection in Injection.objects.filter(pk__in=taken_for).order_by("pk")
        if injection.status == Injection.Status.EXCLUDED
        or injection.material_id != taken_for[str(injection.pk)]
        or not calibration.first_injected_at <= injection.injected_at <= calibration.last_injected_at
    ]


def how_lost(calibration: Calibration, injection: Injection) -> str:
    is_its_own = injection.material_id == calibration.pins["injections"][str(injection.pk)]
    is_counted = is_its_own and injection.status != Injection.Status.EXCLUDED
    return "whose time was corrected" if is_counted else "which no longer counts for its standard"


@prepared
def _last_conditions(setup: Setup, moment: datetime) -> QuerySet[InjectionConditions]:
    return InjectionConditions.objects.filter(setup=setup, since__lte=moment).order_by("-since", "-pk")[:1]


def conditions_at(setup: Setup, moment: datetime) -> Conditions:
    entry = first(_last_conditions(setup, moment))
    return entry.conditions if entry else Conditions()


@until_changed(SampleFacts)
@prepared
def all_facts(sample: Sample) -> QuerySet[SampleFacts]:
    """Newest first."""
    return SampleFacts.objects.filter(sample=sample).order_by("-pk")


def facts_of(sample: Sample | None) -> SampleFacts:
    """What is stated of a sample: an unsaved, empty entry if nothing is."""
    return (sample and first(all_facts(sample))) or SampleFacts()


def uses_calibration(settings: GcSettings) -> bool:
    """False for a method that is set to use theoretical or typed factors, whatever calibration it has."""
    return getattr(settings, "factor_source", "automatic") in ("automatic", "calibration")


def maintenance_between(calibration: Calibration, moment: datetime) -> Maintenance | None:
    """The first work that needs a new calibration, and lies between its standards and something injected then."""
    times = (calibration.first_injected_at, calibration.last_injected_at, moment)
    work = Maintenance.objects.filter(instrument__setups=calibration.setup_id, needs_recalibration=True)
    return work.filter(at__gt=min(times), at__lt=max(times)).order_by("at").first()
