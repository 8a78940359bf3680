"""The sample that an injection in the inbox may be of. References repeat, so only a person assigns by one."""

from django.db.models import QuerySet

from lims.core.prepared import prepared
from lims.methods.models import Setup
from lims.runs.matching import file_stem
from lims.runs.models import Injection
from lims.samples.models import Sample, SampleTest
from lims.samples.services import search_key


@prepared
def _open_samples(as_named: str, with_spaces: str, instrument: int) -> QuerySet[Sample]:
    """Those with a test that this instrument runs, and that is not yet approved."""
    return Sample.objects.filter(
        search_key__in=[as_named, with_spaces],
        status__in=[Sample.Status.EXPECTED, Sample.Status.RECEIVED, Sample.Status.CERTIFIED],
        tests__status__in=sorted(set(SampleTest.Status) - {SampleTest.Status.APPROVED, SampleTest.Status.CANCELLED}),
        tests__method__in=Setup.objects.filter(instrument=instrument).values("method"),
    ).distinct()[:2]


def _name(injection: Injection) -> str:
    """Its name in the file, or else its own file's, which in a zip ends its label."""
    place = injection.label.removeprefix(f"{injection.run.name[:150]}: ")
    is_row = place != injection.label and place.endswith(file_stem(place))
    return injection.name or ("" if is_row else file_stem(place))


def suggested_sample(injection: Injection) -> Sample | None:
    """The one open sample whose reference is its name, in any letter case, and with underscores for spaces."""
    if injection.status != Injection.Status.UNASSIGNED or injection.awaited_id or not (name := _name(injection)):
        return None
    with_spaces = " ".join(name.replace("_", " ").split())
    found = _open_samples(search_key(name), search_key(with_spaces), injection.run.instrument_id)
    return found[0] if len(found) == 1 and found[0].status != Sample.Status.EXPECTED else None
