from dataclasses import make_dataclass
from typing import Any

from django import forms

from analysis.evaluation.catalogue import CONDITIONS
from analysis.evaluation.schedule import schedule
from analysis.settings import setting
from lims.core.documents.cells import cell_text
from lims.core.web.forms import ActionForm, RecordForm, SignatureForm, reason_field
from lims.core.web.inputs import MomentField, NumberField, RecordsField, UploadField
from lims.core.web.settings_field import SettingsField
from lims.evaluations.forms.plan import offer
from lims.evaluations.models import AnalysisBatch, Evaluation
from lims.evaluations.selectors import block_title
from lims.evaluations.workings import workings_of
from lims.runs.models import Injection, Run

OFFERED, MAX_INJECTIONS = 40, 500
_Logged = make_dataclass(
    "Logged",
    [(key, float | None, setting(f"{c.label}, {c.unit}", None)) for key, c in CONDITIONS.items()],
    frozen=True,
)


class AnalysesTableForm(ActionForm):
    file = UploadField(label="Table of analyses", help_text="CSV or Excel, with a row for each analysis.")
    gc = forms.ChoiceField(label="GC", required=False)
    test = forms.ChoiceField(required=False)

    def prepare(self) -> None:
        plan, named = self.record.plan, ("", "As the table says")
        offer(self, "gc", [named, *(gc.name for gc in plan.gcs)])
        offer(self, "test", [named, *((test.test.value, test.procedure.title) for test in plan.tests)])


class _BlockForm(ActionForm):
    gc = forms.ChoiceField(label="GC")
    block = forms.ChoiceField()
    phase = forms.ChoiceField(
        choices=[("steady", "Steady: they count"), ("purge", "Purge, on the way to it"), ("ramp", "Ramp, on the way")],
        initial="steady",
    )
    conditions = SettingsField(_Logged, initial={}, label="Conditions, where the GC does not report them")

    def prepare(self) -> None:
        offer(self, "gc", list(self.record.instruments))
        offer(self, "block", [(f"{b.test}/{b.number}", block_title(b)) for b in schedule(self.record.plan)])
        self.fields["conditions"] = self.fields.pop("conditions")

    def clean_block(self) -> tuple[str, int]:
        test, number = self.cleaned_data["block"].split("/")
        return test, int(number)

    def clean_conditions(self) -> dict[str, float]:
        return {key: value for key, value in vars(self.cleaned_data["conditions"]).items() if value is not None}


class BlockRunsForm(_BlockForm):
    injections = RecordsField(Injection.objects.none(), widget=forms.CheckboxSelectMultiple)
    purge_min = NumberField(label="Purge time, min", required=False, min_value=0, max_value=1e5)
    event = forms.CharField(label="Unusual events", required=False, max_length=500)

    def prepare(self) -> None:
        """Any injection is taken, and the latest that are still free are offered."""
        super().prepare()
        everything = Injection.objects.select_related("run__instrument", "sample", "material")
        runs = [
            run
            for instrument in self.record.instruments.values()
            for run in Run.objects.filter(instrument=instrument).order_by("-pk").values_list("pk", flat=True)[:500]
        ]
        taken = Injection.objects.filter(
            evaluation_batches__evaluation=self.record, evaluation_batches__status=AnalysisBatch.Status.ACCEPTED
        )
        free = everything.filter(run__in=runs).exclude(pk__in=taken).exclude(status=Injection.Status.SUPERSEDED)
        field: Any = self.fields["injections"]
        field.queryset = everything
        field.widget.choices = [
            (one.pk, f"{cell_text(one.injected_at)} · {one.run.instrument} · {one.subject or one.name} · {one}")
            for one in reversed(free.order_by("-injected_at", "-pk")[:OFFERED])
        ]
        field.help_text = f"The latest {OFFERED} of the plan's instruments that are not in the evaluation yet."

    def clean_injections(self) -> list[Injection]:
        if len(found := list(self.cleaned_data["injections"])) > MAX_INJECTIONS:
            raise forms.ValidationError(f"Add at most {MAX_INJECTIONS} at a time.")
        return found


class FollowForm(_BlockForm):
    stream = forms.CharField(max_length=255, required=False, help_text="As the GC names it. Blank: every stream.")
    since = MomentField(label="From", required=False, help_text="By the GC's clock. Blank: now.")


class AnalysisDecisionForm(ActionForm):
    analysis = forms.IntegerField(label="Analysis number", min_value=1, max_value=10**6)
    reason = reason_field("Justification", help_text="The report prints it, with your name.")


class WritingForm(RecordForm):
    class Meta:
        model = Evaluation
        fields = ["title", "authors", "discussion", "conclusions"]
        widgets = {name: forms.Textarea(attrs={"rows": 8}) for name in ("discussion", "conclusions")}


class SignReportForm(SignatureForm):
    data_version = forms.IntegerField(required=False, widget=forms.HiddenInput, help_text="As the signer saw it.")

    def prepare(self) -> None:
        self.initial["data_version"] = workings_of(self.record).changes
