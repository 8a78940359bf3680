from collections.abc import Sequence
from urllib.parse import urlencode

from django.urls import reverse

from analysis.methods.defined.method import BENCH
from lims.accounts.models import User
from lims.bench import services
from lims.core.documents.blocks import Block, Link, Table
from lims.core.web.resource import Panel
from lims.methods.definitions.selectors import definitions
from lims.results.models import Result
from lims.results.technique import Draft, Peaks, Technique
from lims.samples.models import Sample, SampleTest


def _readings(result: Result, _: User) -> list[Block]:
    """The steps that a reviewer checks against the bench book, unfolded."""
    steps = [step for step in result.determination.steps if step.title in ("Readings", "Other results")]
    return [Table(step.columns, step.rows) for step in steps]


class Bench(Technique):
    key = BENCH
    prints_in_one_table = True
    menu = {"Worksheets": "worksheet-list"}

    def preview(self, result: Result, peaks: Peaks) -> Draft:
        subject = result.sample or result.material
        assert subject is not None
        draft, _ = services.draft_of(definitions().get(code=result.method), subject, services.Work.of(result))
        again = draft.result
        again.test, again.sample, again.series = result.test, result.sample, result.series
        again.pins["times"] = result.pins["times"]
        return draft

    def show(self) -> Sequence[Panel]:
        return (Panel("Readings", _readings, order=25),)

    def entry_link(self, test: SampleTest, *, is_correction: bool) -> Link | None:
        url = f"{reverse('sample-enter', args=[test.sample_id])}?{urlencode({'test': test.method})}"
        is_open = test.sample.is_open and test.sample.status != Sample.Status.EXPECTED
        return Link("Correct the readings" if is_correction else "Enter the readings", url, True) if is_open else None


TECHNIQUE = Bench()
