from collections import abc

from analysis.checks import Check
from analysis.methods.sulphur.method import METHOD
from lims.accounts.models import User
from lims.core.base import Record
from lims.core.db import writing
from lims.core.fields import fit
from lims.core.web.resource import Panel
from lims.results.models import Result
from lims.results.technique import Draft, Peaks, Technique
from lims.runs.ingest import finish
from lims.runs.models import Run
from lims.samples.models import SampleTest
from lims.sulphur import calculation, checks, panels
from lims.sulphur.intake import added, join
from lims.sulphur.jobs import calculate_now, calculate_soon
from lims.sulphur.models import SampleRow, Sequence, SequenceFile, SequenceVersion
from lims.sulphur.pins import SulphurPins, pins_of
from lims.sulphur.reading import read_run


class UvFluorescence(Technique):
    key = METHOD.technique
    instrument = "Sulphur analyser"
    pins_type = SulphurPins
    menu = {"Sulphur sequences": "sequence-list"}
    waiting = [("Sulphur sequence(s) to see to", "sequence", "tab=attention")]

    def ingest(self, run: Run, *, in_bulk: bool) -> None:
        """The run is done only once its results exist. After a crash each step can be taken again."""
        delivery = read_run(run, SequenceFile.objects.filter(run=run).first())
        sequence, assumptions = join(run, delivery)
        if sequence:
            calculate_now(sequence, added(run), just_read=run)
        with writing():
            run.refresh_from_db(fields=["status", "revision"])
            if run.is_busy:
                finish(run, format=fit(delivery.format, 100), assumptions=assumptions, unread=delivery.unread)
                # It may have waited for this file, while another worker read its last.
                calculate_soon(Sequence.objects.filter(files__run=run, progress__is_busy=True), added(run))

    def preview(self, result: Result, peaks: Peaks) -> Draft:
        return calculation.preview(result)

    def calculate_again(self, result: Result, draft: Draft, *, by: User | None, reason: str) -> Result:
        return calculation.recalculate(result, by=by, reason=reason)

    def checks(self, result: Result) -> abc.Iterable[Check]:
        return [*checks.standards_are_usable(result), *checks.cylinder_is_treated(result)]

    def show(self) -> abc.Sequence[Panel]:
        return (
            Panel("Curve and residuals", panels.result_curve, order=35),
            Panel("Injections", panels.result_injections, order=40),
            Panel("Arithmetic", panels.result_arithmetic, order=50),
        )

    def evidence_keys(self, test: SampleTest) -> list[str]:
        return list(SampleRow.objects.filter(sample=test.sample_id).order_by("pk").values_list("key", flat=True))

    def evidence(self, result: Result) -> abc.Iterable[Record]:
        pins = pins_of(result)
        own, borrowed = (
            (pins["sequence"], pins["sequence_version"]),
            (pins["calibration_sequence"], pins["calibration_version"]),
        )
        for sequence, number in (own, borrowed):
            if sequence and number:
                entered = SequenceVersion.objects.get(sequence=sequence, number=number)
                yield from (*entered.parts(), entered.sequence)


TECHNIQUE = UvFluorescence()
