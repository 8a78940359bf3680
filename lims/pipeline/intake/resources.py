from typing import Any

from lims.core.web.resource import Action, Outcome
from lims.pipeline.intake import recorder
from lims.runs.models import Run
from lims.samples.models import Sample
from lims.samples.resources import SAMPLES


def _type_areas(sample: Sample, **fields: Any) -> Outcome:
    return Outcome(recorder.type_areas(sample, **fields), url=sample.get_absolute_url())


SAMPLES.add(
    Action(
        "recorder",
        "Type recorder areas",
        _type_areas,
        recorder.RecorderForm,
        when=recorder.takes_recorder_areas,
        help="Area is height × width at half height × attenuation (ISO 7941, 8.4.3.1). What you type is kept as a run.",
        returns=Run,
        http_statuses=(202,),
        wide=True,
        makes_author=True,
        locks=False,
    )
)
