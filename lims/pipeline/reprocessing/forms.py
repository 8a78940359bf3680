from django import forms

from analysis.methods.defined.method import BENCH
from lims.core.web.forms import ReasonForm, RecordForm
from lims.core.web.inputs import RecordField
from lims.methods.models import Setup
from lims.pipeline.models import Reprocessing


class ReprocessingForm(RecordForm):
    setup = RecordField(
        Setup.objects.exclude(instrument__kind=BENCH).select_related("instrument").order_by("instrument__code"),
        label="Method",
    )

    class Meta:
        model = Reprocessing
        fields = ["setup", "since", "until", "with_approved", "replace_manual"]


class RecalculateForm(ReasonForm):
    integrate = forms.BooleanField(
        required=False,
        initial=True,
        label="Find and name the peaks again",
        help_text="Limits and names that were set by hand are kept.",
    )
    field_order = ["integrate"]

    def prepare(self) -> None:
        if not self.record.pins.get("integrations"):
            self.fields["integrate"].widget = forms.HiddenInput()
