from collections.abc import Iterable, Sequence

from analysis.checks import Check
from analysis.methods.method import GC
from lims.accounts.models import User
from lims.core.base import Record
from lims.core.web.resource import Panel
from lims.pipeline.calculation import checks
from lims.pipeline.calculation.peaks import integrated_again
from lims.pipeline.calculation.results import counting_for, record_from, unsaved_result
from lims.pipeline.intake.ingest import ingest
from lims.pipeline.review import panels
from lims.results.models import Result
from lims.results.technique import Draft, Peaks, Technique
from lims.runs.models import Integration, Run
from lims.runs.services import add_integration
from lims.samples.models import SampleTest


class GasChromatography(Technique):
    key = GC
    instrument = "Gas chromatograph"
    makes_injections = True

    def ingest(self, run: Run, *, in_bulk: bool) -> None:
        ingest(run, in_bulk=in_bulk)

    def preview(self, result: Result, peaks: Peaks) -> Draft:
        integrations = [integrated_again(old, peaks) for old in counting_for(result)]
        return Draft(unsaved_result(integrations, test=result.test), integrations)

    def calculate_again(self, result: Result, draft: Draft, *, by: User | None, reason: str) -> Result:
        """An integration that somebody has saved since the preview goes before the preview's."""
        for new in draft.integrations:
            since = new.injection.integrations.filter(setup=new.setup_id, number__gte=new.number)
            if new.pk is None and not since.exists():
                add_integration(
                    new.injection, new.method_version, new.peaks, by=by, reason=reason, is_manual=new.is_manual
                )
        return record_from(counting_for(result), result.test, by, reason)

    def checks(self, result: Result) -> Iterable[Check]:
        return [
            *checks.manual_integration_checks(result),
            *checks.distinct_replicates_checks(result),
            *checks.one_instrument_checks(result),
            *checks.validity_checks(result),
            *checks.maintenance_checks(result),
        ]

    def show(self) -> Sequence[Panel]:
        return (
            Panel("Chromatogram", panels.chromatogram_panel, order=10),
            Panel("Changed by hand", panels.hand_changes_panel, order=15),
            Panel("Peaks", panels.peaks_panel, order=40),
        )

    def evidence_keys(self, test: SampleTest) -> list[str]:
        return [injection.evidence_key for injection in test.sample.injections.order_by("pk")]

    def evidence(self, result: Result) -> Iterable[Record]:
        pinned = [*result.pins.get("integrations", ()), *result.pins.get("check_integrations", ())]
        if result.calibration:
            pinned += result.calibration.integrations.values_list("pk", flat=True)
        for integration in Integration.objects.filter(pk__in=pinned).select_related("injection__run"):
            yield from (integration, integration.injection, integration.injection.run)


TECHNIQUE = GasChromatography()
