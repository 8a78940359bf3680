from collections.abc import Callable
from typing import Any

from lims.accounts.models import User
from lims.core.documents.blocks import checks_block
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Outcome, Panel
from lims.core.web.site import site
from lims.methods.models import MethodVersion
from lims.pipeline import assignment, corrections, forms, mapping, proposals, recorder, reprocessing, review
from lims.pipeline.batches import BATCHES
from lims.results.resources import RESULTS
from lims.runs.models import Injection, Integration, Run
from lims.runs.resources import INJECTIONS, INTEGRATIONS, RUNS
from lims.samples.models import Sample
from lims.samples.resources import SAMPLES

site.register(BATCHES)


def _correction(name: str, label: str, correct: Callable[..., Integration], form: Any, **options: Any) -> Action:
    """It leads to the review of the new version."""
    possible = options.pop("when", lambda integration: True)

    def run(integration: Integration, **fields: Any) -> Outcome:
        new = correct(integration, **fields)
        page = corrections.review_page(new)
        result = None if page is new else page.pk
        return Outcome(new, f"Saved as {new}.", url=page.get_absolute_url(), data={"result": result})

    return Action(name, label, run, form, when=lambda i: i.is_editable and possible(i), locks=False, **options)


def _counting(change: Callable[..., Any]) -> Callable[..., Outcome]:
    def run(injection: Injection, **fields: Any) -> Outcome:
        result = change(injection, **fields)
        url = result.get_absolute_url() if result else ""
        return Outcome(injection, url=url, data={"result": result and result.pk})

    return run


def _preview(integration: Integration, *, by: User, **fields: Any) -> Outcome:
    return Outcome(integration, data={"preview": review.preview(integration, **fields)})


def _assign_sequence(run: Run, *, by: User, subjects: dict[Injection, assignment.Subject], reason: str) -> Outcome:
    assignment.assign_many(subjects, by=by, reason=reason)
    return Outcome(run, f"Injections assigned: {len(subjects)}.")


def _type_areas(sample: Sample, **fields: Any) -> Outcome:
    return Outcome(recorder.type_areas(sample, **fields), url=sample.get_absolute_url())


def _can_be_assigned(injection: Injection) -> bool:
    """Not one that went to something other than a sample or a material, as an on-line GC's cycle does."""
    is_elsewhere = injection.status == Injection.Status.ASSIGNED and not (injection.sample_id or injection.material_id)
    return injection.status != Injection.Status.SUPERSEDED and not is_elsewhere


RESULTS.add(
    Panel("Chromatogram", review.chromatogram_panel, order=10),
    Panel("Changed by hand", review.hand_changes_panel, order=15),
    Panel("Peaks", review.peaks_panel, order=40),
    Action(
        "recalculate",
        "Recalculate",
        reprocessing.reprocess,
        forms.RecalculateForm,
        when=lambda result: result.method_version_id is not None and reprocessing.is_current(result),
        help="Makes the next version, under the settings now in force.",
        locks=False,
    ),
)

INTEGRATIONS.add(
    Panel("", review.standing, order=0),
    Panel("Chromatogram", lambda integration, _: review.viewers(integration), order=10),
    Panel("Changed by hand", lambda integration, _: review.hand_changes(integration), order=15),
    Panel("Peaks", lambda integration, _: review.peak_tables(integration), order=20),
    Panel("Suitability", lambda i, _: checks_block(c for s in i.peaks.signals for c in s.checks), order=30),
    _correction(
        "name",
        "Name peaks",
        corrections.name_peaks,
        forms.NamesForm,
        intro=lambda integration, _: review.viewers(integration),
        wide=True,
        key="n",
    ),
    _correction(
        "edit-peaks",
        "Edit peaks",
        corrections.edit_peaks,
        forms.EditsForm,
        when=review.has_trace,
        intro=review.editor,
        wide=True,
        key="e",
    ),
    _correction("signal", "Choose the signal", corrections.choose_signal, forms.SignalForm, when=review.has_signals),
    Action("preview", "Preview edits", _preview, forms.PreviewForm, button=False, locks=False),
    Action(
        "propose",
        "Propose for the method",
        proposals.propose_from,
        forms.ProposalForm,
        when=lambda integration: integration.is_latest,
        help="The method gets a new version with what this run shows. It counts once a supervisor has accepted it.",
        intro=review.proposal,
        returns=MethodVersion,
    ),
)

INJECTIONS.add(
    Action(
        "assign",
        "Assign",
        assignment.assign,
        forms.AssignForm,
        when=lambda injection: injection.subject is None and _can_be_assigned(injection),
        primary=True,
        locks=False,
        key="a",
    ),
    Action(
        "move",
        "Move",
        assignment.assign,
        forms.AssignForm,
        when=lambda injection: injection.subject is not None and _can_be_assigned(injection),
        help="The results of both the old and the new owner are made again.",
        locks=False,
    ),
    Action(
        "exclude",
        "Exclude",
        _counting(assignment.exclude),
        ReasonForm,
        when=lambda injection: injection.status in (Injection.Status.ASSIGNED, Injection.Status.UNASSIGNED),
        help="The injection stays on record, and no longer counts.",
    ),
    Action(
        "restore",
        "Restore",
        _counting(assignment.restore),
        ReasonForm,
        when=lambda injection: injection.status == Injection.Status.EXCLUDED,
    ),
)

RUNS.add(
    Action(
        "map-columns",
        "Map the columns",
        mapping.map_columns,
        mapping.MappingForm,
        when=mapping.needs_mapping,
        help="The instrument remembers this, and the run is tried again.",
        primary=True,
        wide=True,
    ),
    Action(
        "assign",
        "Assign injections",
        _assign_sequence,
        forms.SequenceForm,
        when=lambda run: not run.is_busy and any(map(_can_be_assigned, run.injections.iterator(20))),
        wide=True,
        locks=False,
    ),
)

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
        locks=False,
    )
)
