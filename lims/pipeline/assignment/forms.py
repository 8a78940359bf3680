from datetime import datetime

from django import forms
from django.db.models import QuerySet

from lims.core.documents.cells import cell_text
from lims.core.web.forms import ActionForm, reason_field
from lims.core.web.rows_field import Row, RowsField, ask
from lims.pipeline.assignment.services import MAX_AT_ONCE, Subject
from lims.pipeline.assignment.suggestions import suggested_sample
from lims.runs.forms import CorrectTimeForm, SubjectForm, offer_signals
from lims.runs.models import Injection
from lims.samples.models import Sample
from lims.standards.models import Standard

MOST_LOOKED_AT = 1000


class AssignForm(SubjectForm):
    signal = forms.CharField(required=False, label="Signal that counts", max_length=255)
    reason = reason_field(required=False)

    def prepare(self) -> None:
        self.fields["reason"].required = self.record.subject is not None
        offer_signals(self.fields["signal"], self.record, ("", self.record.signal or "The method's own"))


class InjectionTimeForm(CorrectTimeForm):
    def prepare(self) -> None:
        self.initial.setdefault("injected_at", self.record.injected_at)

    def clean_injected_at(self) -> datetime:
        return self.exact(self.record.injected_at)


def _note(injection: Injection) -> str:
    sample = suggested_sample(injection)
    return f"{injection.note} Its name is the reference of {sample}.".strip() if sample else injection.note


class _SubjectsForm(ActionForm):
    """Asks whose each of the `live` injections is."""

    live: QuerySet[Injection]
    place: str

    subjects = RowsField(help_text="A sample's number or a material's code for each injection's id. Empty: leave it.")

    def clean_subjects(self) -> dict[Injection, Subject]:
        given = {key: code for key, code in self.cleaned_data["subjects"].items() if code}
        ids = [key for key in given if key.isascii() and key.isdigit() and len(key) < 19]
        injections = {str(pk): injection for pk, injection in self.live.in_bulk(ids).items()}
        wanted = {}
        for key, code in given.items():
            if key not in injections:
                raise forms.ValidationError(f"{self.place} has no injection with the id “{key}”.")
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


class SequenceForm(_SubjectsForm):
    place = "This run"

    reason = reason_field("Reason, if any is moved", required=False)

    def prepare(self) -> None:
        live = self.record.injections.exclude(status=Injection.Status.SUPERSEDED).select_related("sample", "material")
        self.live = live.order_by("position")
        shown = list(self.live[: MAX_AT_ONCE + 1])
        if len(shown) > MAX_AT_ONCE:
            shown = list(self.live.filter(status=Injection.Status.UNASSIGNED)[:MAX_AT_ONCE])
            self.fields["subjects"].help_text = f"These are the first {MAX_AT_ONCE} that are still in the inbox."
        rows = [
            Row(str(i.pk), (i.label, i.name, cell_text(i.injected_at), _note(i)), cell_text(i.subject)) for i in shown
        ]
        waiting = Sample.objects.filter(status=Sample.Status.RECEIVED).order_by("-pk").values_list("number", flat=True)
        codes = Standard.objects.order_by("-pk").values_list("code", flat=True)
        columns = ("Injection", "Name in the file", "Injected", "Note", "Sample or material")
        ask(self.fields["subjects"], columns, rows, suggestions=[*waiting[:100], *codes[:100]])


class SuggestedForm(_SubjectsForm):
    place = "The inbox"

    def prepare(self) -> None:
        self.live = Injection.objects.filter(status=Injection.Status.UNASSIGNED).select_related("run")
        rows = [
            Row(str(i.pk), (i.label, cell_text(i.injected_at), sample.reference, cell_text(sample.client)), str(sample))
            for i in self.live.order_by("-pk")[:MOST_LOOKED_AT]
            if (sample := suggested_sample(i))
        ]
        self.fields["subjects"].help_text = (
            "Check each, and empty the box of any that is to stay in the inbox."
            if rows
            else "No injection in the inbox has the reference of exactly one open sample as its name."
        )
        ask(self.fields["subjects"], ("Injection", "Injected", "Reference", "Client", "Sample"), rows[:MAX_AT_ONCE])
