"""A sample's verdict: which results and which limits go to `analysis.conformance.judge`, for every page and report."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from analysis.conformance import Conformance, judge
from analysis.determination import Determination
from analysis.guard_bands import Origin
from analysis.methods.registry import method_of
from analysis.specification import DecisionRule, Limit
from analysis.specification import Specification as Terms
from lims.core.once import once_a_page
from lims.methods import tables
from lims.methods.models import Specification, SpecificationVersion, is_defined_by_the_lab, property_settings_type
from lims.results import properties
from lims.results.inputs import inputs_of
from lims.results.models import Result
from lims.samples.models import Sample, SampleTest

Instead = Mapping[int, Determination]
_NONE: Instead = MappingProxyType({})


@dataclass(frozen=True)
class Judgement(Conformance):
    """`unconfirmed_tables` are those that its lines rest on. `notes` go with properties calculated for it alone."""

    version: SpecificationVersion
    unconfirmed_tables: frozenset[str]
    is_provisional: bool
    notes: tuple[str, ...]


class Verdicts:
    """The verdicts on any number of samples, from a fixed number of queries.

    A sample is judged by the version of its specification that its last certificate pinned, or else (and with
    `afresh`) by the one in force. Each test counts with its newest result that was not rejected.
    `loaded` are results in use that the caller has read already.
    """

    def __init__(self, samples: Iterable[Sample], *, afresh: bool = False, loaded: Sequence[Result] = ()) -> None:
        chosen = {sample.pk: sample.specification_id for sample in samples if sample.specification_id}
        self.unconfirmed = tables.unconfirmed()
        found = Specification.objects.filter(pk__in=set(chosen.values())).prefetch_related("versions")
        specifications = {specification.pk: specification for specification in found}
        self._versions = {pk: specifications[specification].current for pk, specification in chosen.items()}
        issued = Sample.objects.filter(pk__in=[] if afresh else chosen).order_by("certificates")
        for pk, pinned in dict(issued.values_list("pk", "certificates__specification_version")).items():
            versions = specifications[chosen[pk]].versions.all()
            self._versions[pk] = next((version for version in versions if version.pk == pinned), self._versions[pk])
        self._results: defaultdict[int | None, dict[int, Result]] = defaultdict(dict)
        results = Result.objects.filter(sample__in=chosen, status__in=Result.IN_USE, test__isnull=False).defer("inputs")
        others = results.exclude(test__status=SampleTest.Status.CANCELLED).exclude(pk__in=[r.pk for r in loaded])
        for result in sorted([*others, *loaded], key=lambda result: result.version):
            self._results[result.sample_id][result.test_id or 0] = result
        guarded = [pk for pk, version in self._versions.items() if version and version.rule != DecisionRule.SIMPLE]
        whole = results.filter(sample__in=guarded).defer(None).defer("values").select_related("method_version__setup")
        self._with_inputs = {result.pk: result for result in whole}

    def _origin(self, result: Result | None) -> dict[str, Origin]:
        """Only a guarded rule needs it, for the method's R."""
        whole = self._with_inputs.get(result.pk) if result else None
        if whole is None or whole.method_version is None:
            return {}
        given = inputs_of(whole)
        return {whole.method: Origin(whole.method_version.settings, given)}

    def terms_of(self, sample: Sample) -> Terms | None:
        version = self._versions.get(sample.pk)
        return version.terms if version else None

    def with_result(self, result: Result) -> Judgement | None:
        """The verdict on a result's sample, with this version of it."""
        if result.sample is None or result.test_id is None or result.status not in Result.IN_USE:
            return None
        return self.of(result.sample, {result.test_id: result.determination}, source=result)

    def of(
        self, sample: Sample, instead: Instead = _NONE, *, released: bool = False, source: Result | None = None
    ) -> Judgement | None:
        """`source` is the version that a determination in `instead` comes from, if it is not its test's newest."""
        version = self._versions.get(sample.pk)
        if version is None or (released and not version.is_confirmed):
            return None
        results, limits = self._results[sample.pk], version.terms.limits
        measured, entered, notes = [], [], []
        origins: dict[str, Origin] = {}
        for test in sorted({*results, *instead}):
            found = instead[test] if test in instead else results[test].determination
            if as_typed_results := method_of(found.method).as_typed_results:
                entered += as_typed_results(found, limits)
                continue
            usual = property_settings_type(found.method)
            settings = (properties.pinned(results[test]) if test in results else None) or (usual() if usual else None)
            whole = properties.completed(found, settings, limits)
            whole = properties.released(whole, self.unconfirmed) if released else whole
            notes += [note for note in whole.notes if note not in found.notes]
            measured.append(whole)
            if found.components:
                origins |= self._origin(source if source and source.test_id == test else results.get(test))
        measured.sort(key=lambda found: is_defined_by_the_lab(found.method))  # A measurement goes before a calculation.
        judged = judge(version.terms, measured, entered, origins)
        used = self.unconfirmed.intersection(table for line in judged.lines for table in line.tables)
        provisional = any(result.is_pending for result in results.values())
        return Judgement(
            **vars(judged), version=version, unconfirmed_tables=used, is_provisional=provisional, notes=tuple(notes)
        )


@once_a_page
def verdict_with(result: Result) -> Judgement | None:
    sample = result.sample
    return Verdicts([sample]).with_result(result) if sample and sample.specification_id else None


def limits_of(sample: Sample) -> tuple[Limit, ...]:
    judged = verdict(sample)
    return judged.version.terms.limits if judged else ()


def verdict(sample: Sample, instead: Instead = _NONE, *, released: bool = False) -> Judgement | None:
    """None for a sample with no specification. `instead` puts a determination in the place of a test's, by its id.

    With `released` it is as a certificate would state it: none from an unconfirmed specification, and no line
    assessed from an unconfirmed table.
    """
    return Verdicts([sample]).of(sample, instead, released=released) if sample.specification_id else None
