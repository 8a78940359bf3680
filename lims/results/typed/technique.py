from django.urls import reverse

from analysis.methods.typed import METHOD
from lims.core.documents.blocks import Link
from lims.results.technique import Technique
from lims.samples.models import SampleTest


class TypedResults(Technique):
    key = METHOD.technique

    def entry_link(self, test: SampleTest, *, is_correction: bool) -> Link | None:
        text = "Change the typed results" if is_correction else "Type the results"
        return Link(text, reverse("sample-type-results", args=[test.sample_id])) if test.sample.is_open else None


TECHNIQUE = TypedResults()
