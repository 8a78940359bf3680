from lims.bench import services
from lims.core import audit
from lims.core.models import AuditEvent
from lims.results.events import ResultEvent
from lims.results.models import Result
from lims.samples.events import SampleTestEvent
from lims.samples.models import Sample, SampleTest


@audit.on(ResultEvent.CALCULATED, SampleTestEvent.CREATED)
def calculate_what_waited_for_it(record: Result | SampleTest, event: AuditEvent) -> None:
    if record.sample and record.sample.is_open and record.sample.status != Sample.Status.EXPECTED:
        services.calculate_those_waiting(record.sample)
