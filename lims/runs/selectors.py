from collections.abc import Iterable

from django.db.models import QuerySet

from analysis.methods.gc import GcInjection
from analysis.peaks.peak import Peak
from instruments.injection import Signal
from lims.core.prepared import prepared
from lims.runs.models import Injection, Integration
from lims.samples.models import SampleTest

_LOOK_BACK, _LOOK_AHEAD, _OF_A_KIND = 300, 50, 10


def _in_order(integrations: QuerySet[Integration]) -> QuerySet[Integration]:
    related = ("injection__run", "injection__sample", "setup__instrument")
    return integrations.select_related(*related).order_by("injection_id", "number")


def _newest(ordered: Iterable[Integration]) -> list[Integration]:
    return list({(found.injection_id, found.setup_id): found for found in ordered}.values())


def latest_integrations(integrations: QuerySet[Integration]) -> list[Integration]:
    """Of these, each injection's newest under each method, in the order of injection."""
    return _newest(_in_order(integrations))


@prepared
def _of_injection(injection: Injection) -> QuerySet[Integration]:
    return _in_order(Integration.objects.filter(injection=injection))


def latest_of(injection: Injection) -> list[Integration]:
    return _newest(_of_injection(injection))


@prepared
def _assigned(sample: int, method: str) -> QuerySet[Integration]:
    counting = {"injection__sample": sample, "injection__status": Injection.Status.ASSIGNED, "setup__method": method}
    return _in_order(Integration.objects.filter(**counting))


def undiscarded(test: SampleTest) -> list[Integration]:
    """Of the injections that were neither excluded nor discarded by a retest."""
    found = _assigned(test.sample_id, test.method)
    return _newest(each for each in found if each.injection.evidence_key not in test.discarded)


def replicates(test: SampleTest) -> list[Integration]:
    """What counts for a test: only those from the instrument that ran it last."""
    latest = undiscarded(test)
    return [integration for integration in latest if integration.setup_id == latest[-1].setup_id]


def numbered_peaks(peaks: GcInjection) -> dict[int, Peak]:
    """Peaks by their number in the peak table, which runs on from one signal to the next."""
    return dict(enumerate((peak for signal in peaks.signals for peak in signal.peaks), 1))


def signal_of(injection: Injection, name: str) -> Signal:
    return next((signal for signal in injection.recording.signals if signal.name == name), Signal(name))


def overlays(injection: Injection) -> dict[str, list[Injection]]:
    """Traces of the same instrument to compare this one with, by kind."""
    traces = Injection.objects.filter(has_trace=True).exclude(pk=injection.pk).select_related("sample", "material")
    traces = traces.exclude(status=Injection.Status.SUPERSEDED).order_by("-pk")
    instrument = injection.run.instrument
    runs = instrument.runs.filter(pk__lte=injection.run_id + _LOOK_AHEAD).order_by("-pk").values_list("pk", flat=True)
    recent = list(traces.filter(run__in=list(runs[:_LOOK_BACK]))[:_LOOK_BACK])
    blanks = [other for other in recent if "blank" in f"{other.name} {other.label} {other.material}".casefold()]
    others = [other for other in recent if other not in blanks and other.pk < injection.pk and not other.material_id]
    return {
        "This sample": list(traces.filter(sample=injection.sample_id)[:_OF_A_KIND]) if injection.sample_id else [],
        "Standards and QC": list(traces.filter(material__gt=0, run__instrument=instrument)[:_OF_A_KIND]),
        "Blanks": blanks[:_OF_A_KIND],
        "Earlier runs": [o for o in others if not o.sample_id or o.sample_id != injection.sample_id][:_OF_A_KIND],
    }
