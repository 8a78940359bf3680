from collections.abc import Callable
from typing import Any

from lims.accounts.models import User
from lims.core.documents.blocks import checks_block
from lims.core.web.resource import Action, Outcome, Panel
from lims.methods.models import MethodVersion
from lims.pipeline.review import corrections, forms, panels, proposals
from lims.runs.models import Integration
from lims.runs.resources import INTEGRATIONS


def _correction(name: str, label: str, correct: Callable[..., Integration], form: Any, **options: Any) -> Action:
    """It leads to the review of the new version."""
    possible = options.pop("when", lambda integration: True)

    def run(integration: Integration, **fields: Any) -> Outcome:
        new = correct(integration, **fields)
        page = corrections.review_page(new)
        result = None if page is new else page.pk
        return Outcome(new, f"Saved as {new}.", url=page.get_absolute_url(), data={"result": result})

    options |= {"locks": False, "makes_author": True}
    return Action(name, label, run, form, when=lambda i: i.is_editable and possible(i), **options)


def _preview(integration: Integration, *, by: User, **fields: Any) -> Outcome:
    return Outcome(integration, data={"preview": panels.preview(integration, **fields)})


INTEGRATIONS.add(
    Panel("", panels.notices, order=0),
    Panel("Chromatogram", lambda integration, _: panels.viewers(integration), order=10),
    Panel("Changed by hand", lambda integration, _: panels.hand_changes(integration), order=15),
    Panel("Peaks", lambda integration, _: panels.peak_tables(integration), order=20),
    Panel("Suitability", lambda i, _: checks_block(c for s in i.peaks.signals for c in s.checks), order=30),
    _correction(
        "name",
        "Name peaks",
        corrections.name_peaks,
        forms.NamesForm,
        intro=lambda integration, _: panels.viewers(integration),
        wide=True,
        key="n",
    ),
    _correction(
        "edit-peaks",
        "Edit peaks",
        corrections.edit_peaks,
        forms.EditsForm,
        when=panels.has_trace,
        intro=panels.editor,
        wide=True,
        key="e",
    ),
    _correction("signal", "Choose the signal", corrections.choose_signal, forms.SignalForm, when=panels.has_signals),
    Action("preview", "Preview edits", _preview, forms.PreviewForm, button=False, locks=False),
    Action(
        "propose",
        "Propose for the method",
        proposals.propose_from,
        forms.ProposalForm,
        when=lambda integration: integration.is_latest,
        help="The method gets a new version with what this run shows. It counts once a supervisor has accepted it.",
        intro=panels.proposal,
        returns=MethodVersion,
    ),
)
