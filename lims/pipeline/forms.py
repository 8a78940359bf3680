import msgspec
from django import forms

from analysis.components import COMPONENTS, UNIDENTIFIED, label, lookup, resolve
from analysis.errors import InputError
from analysis.peaks.editing import Edit
from analysis.rounding import round_to
from lims.core.documents.cells import cell_text
from lims.core.web.forms import ActionForm, ReasonForm, RecordForm, reason_field
from lims.core.web.inputs import JsonField, RecordField, checked
from lims.methods.models import Setup
from lims.pipeline.assignment import MAX_AT_ONCE, Subject
from lims.pipeline.corrections import replicates_of
from lims.pipeline.models import Reprocessing
from lims.pipeline.rows_field import Row, RowsField, ask
from lims.runs.display import minutes
from lims.runs.forms import SubjectForm
from lims.runs.models import Injection
from lims.runs.selectors import numbered_peaks
from lims.samples.models import Sample
from lims.standards.models import Standard

MAX_EDITS = 300


def spelling(component: str | None) -> str:
    """A component as a chemist writes it, provided that it reads back as the same one."""
    return "" if component is None else label(component) if lookup(label(component)) == component else component


COMPONENT_NAMES = [spelling(id) for id in COMPONENTS if id != UNIDENTIFIED]


def _component(name: str | None) -> str | None:
    text = (name or "").strip()
    return None if text.casefold() in ("", UNIDENTIFIED) else text if text in COMPONENTS else resolve(text)


def _offer_signals(field: forms.Field, injection: Injection, *first: tuple[str, str]) -> None:
    names = [signal.name for signal in injection.recording.signals]
    field.widget = forms.Select(choices=[*first, *zip(names, names, strict=True)]) if names[1:] else forms.HiddenInput()


class NamesForm(ActionForm):
    names = RowsField(help_text="A component for each peak's number; empty leaves the peak unidentified.")
    in_replicates = forms.BooleanField(required=False, label="Give the same names in the other replicates")
    reason = reason_field()

    def prepare(self) -> None:
        signals = self.record.peaks.signals
        totals = [(found, sum(max(peak.area, 0) for peak in found.peaks) or 1) for found in signals]
        places = [(found.signal, total) for found, total in totals for _ in found.peaks]
        rows = [
            Row(
                str(number),
                (f"Peak {number}", signal, minutes(peak.rt_s), round_to(100 * peak.area / total, 3), peak.label),
                spelling(peak.component),
            )
            for (number, peak), (signal, total) in zip(numbered_peaks(self.record.peaks).items(), places, strict=True)
        ]
        columns = ("No.", "Signal", "Time, min", "Area, %", "Name in the file", "Component")
        ask(self.fields["names"], columns, rows, suggestions=COMPONENT_NAMES)
        if len(replicates_of(self.record)) == 1:
            self.fields["in_replicates"].widget = forms.HiddenInput()

    def clean_names(self) -> dict[int, str | None]:
        names = {}
        for number, name in self.cleaned_data["names"].items():
            if not (number.isascii() and number.isdigit() and len(number) < 10):
                raise forms.ValidationError(f"“{number}” is not the number of a peak.")
            try:
                names[int(number)] = _component(name)
            except InputError as error:
                raise forms.ValidationError(f"Peak {number}: {error}") from None
        return names


class PreviewForm(ActionForm):
    signal = forms.CharField(required=False, widget=forms.HiddenInput, strip=False)
    edits = JsonField(required=False, widget=forms.HiddenInput)

    def clean_edits(self) -> list[Edit]:
        try:
            edits = msgspec.convert(self.cleaned_data["edits"] or [], list[Edit])
        except msgspec.ValidationError as error:
            raise forms.ValidationError(f"These are not edits: {error}.") from None
        if len(edits) > MAX_EDITS:
            raise forms.ValidationError(f"At most {MAX_EDITS} edits are saved at once. Save these, and carry on.")
        return [Edit(**{**vars(edit), "component": checked(_component, edit.component)}) for edit in edits]


class EditsForm(PreviewForm):
    reason = reason_field("Reason for the change")


class SignalForm(ReasonForm):
    signal = forms.CharField(label="Signal that counts", max_length=255)
    field_order = ["signal"]

    def prepare(self) -> None:
        _offer_signals(self.fields["signal"], self.record.injection)


class ProposalForm(ActionForm):
    times = forms.BooleanField(required=False, initial=True, label="The retention times")
    aliases = forms.BooleanField(required=False, initial=True, label="The data system's names for the peaks")
    signal = forms.BooleanField(required=False, initial=True, label="The signal that counts")
    reason = reason_field("Reason for the change")


class AssignForm(SubjectForm):
    signal = forms.CharField(required=False, label="Signal that counts", max_length=255)
    reason = reason_field(required=False)

    def prepare(self) -> None:
        self.fields["reason"].required = self.record.subject is not None
        _offer_signals(self.fields["signal"], self.record, ("", self.record.signal or "The method's own"))


class SequenceForm(ActionForm):
    subjects = RowsField(help_text="A sample's number or a material's code for each injection's id. Empty: leave it.")
    reason = reason_field("Reason, if any is moved", required=False)

    def prepare(self) -> None:
        live = self.record.injections.exclude(status=Injection.Status.SUPERSEDED).select_related("sample", "material")
        self.live = live.order_by("position")
        shown = list(self.live[: MAX_AT_ONCE + 1])
        if len(shown) > MAX_AT_ONCE:
            shown = list(self.live.filter(status=Injection.Status.UNASSIGNED)[:MAX_AT_ONCE])
            self.fields["subjects"].help_text = f"These are the first {MAX_AT_ONCE} that are still in the inbox."
        rows = [
            Row(str(i.pk), (i.label, i.name, cell_text(i.injected_at), i.note), cell_text(i.subject)) for i in shown
        ]
        waiting = Sample.objects.filter(status=Sample.Status.RECEIVED).order_by("-pk").values_list("number", flat=True)
        codes = Standard.objects.order_by("-pk").values_list("code", flat=True)
        columns = ("Injection", "Name in the file", "Injected", "Note", "Sample or material")
        ask(self.fields["subjects"], columns, rows, suggestions=[*waiting[:100], *codes[:100]])

    def clean_subjects(self) -> dict[Injection, Subject]:
        given = {key: code for key, code in self.cleaned_data["subjects"].items() if code}
        injections = {str(injection.pk): injection for injection in self.live}
        wanted = {}
        for key, code in given.items():
            if key not in injections:
                raise forms.ValidationError(f"This run has no injection with the id “{key}”.")
            code = code.replace("\x00", "")
            subject = (
                Sample.objects.filter(number=code.upper()).first() or Standard.objects.filter(code__iexact=code).first()
            )
            if subject is None:
                raise forms.ValidationError(f"{injections[key]}: there is no sample or material “{code}”.")
            if subject != injections[key].subject:
                wanted[injections[key]] = subject
        if not wanted:
            raise forms.ValidationError("No injection was given a new sample or material.")
        return wanted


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


class ReprocessingForm(RecordForm):
    setup = RecordField(
        Setup.objects.select_related("instrument").order_by("instrument__code"),
        label="Method",
    )

    class Meta:
        model = Reprocessing
        fields = ["setup", "since", "until", "with_approved", "replace_manual"]
