import msgspec
from django import forms

from analysis.components import COMPONENTS, UNIDENTIFIED, label, lookup, resolve
from analysis.errors import InputError
from analysis.peaks.editing import Edit
from analysis.rounding import round_to
from lims.core.web.forms import ActionForm, ReasonForm, reason_field
from lims.core.web.inputs import JsonField, checked
from lims.core.web.rows_field import Row, RowsField, ask
from lims.pipeline.review.corrections import replicates_of
from lims.runs.display import minutes
from lims.runs.forms import offer_signals
from lims.runs.selectors import numbered_peaks

MAX_EDITS = 300


def spelling(component: str | None) -> str:
    """A component as a chemist writes it, provided that it reads back as the same one."""
    return "" if component is None else label(component) if lookup(label(component)) == component else component


COMPONENT_NAMES = [spelling(id) for id in COMPONENTS if id != UNIDENTIFIED]


def _component(name: str | None) -> str | None:
    text = (name or "").strip()
    return None if text.casefold() in ("", UNIDENTIFIED) else text if text in COMPONENTS else resolve(text)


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
        offer_signals(self.fields["signal"], self.record.injection)


class ProposalForm(ActionForm):
    times = forms.BooleanField(required=False, initial=True, label="The retention times")
    aliases = forms.BooleanField(required=False, initial=True, label="The data system's names for the peaks")
    signal = forms.BooleanField(required=False, initial=True, label="The signal that counts")
    reason = reason_field("Reason for the change")
