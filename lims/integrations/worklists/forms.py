from typing import Any

from django import forms

from lims.core.web.forms import ActionForm
from lims.core.web.inputs import RecordField, RecordsField, checked
from lims.core.web.lines_field import LinesField
from lims.equipment.models import Instrument
from lims.equipment.selectors import with_files
from lims.integrations.worklists import services
from lims.standards.models import Standard


class SubjectsField(LinesField):
    def clean(self, value: Any) -> Any:
        return checked(services.read_lines, super().clean(value))


class WorklistForm(ActionForm):
    instrument = RecordField(with_files(), codes=Instrument.CODES)
    replicates = forms.IntegerField(
        min_value=1, max_value=20, initial=1, label="Injections of each sample and standard"
    )
    qc = RecordField(
        Standard.objects.exclude(kind=Standard.Kind.CALIBRATION).order_by("code"),
        codes=Standard.CODES,
        required=False,
        label="QC material",
        help_text="It is run before the first sample and after the last.",
    )
    qc_every = forms.IntegerField(min_value=1, max_value=100, initial=10, label="And after this many samples")
    samples = SubjectsField(
        required=False,
        help_text="Scan or type a number or a cylinder's code on each line. Empty: those that wait for the instrument.",
    )
    standards = RecordsField(
        Standard.objects.exclude(kind=Standard.Kind.QC).filter(recalled_at=None, spent_at=None).order_by("code"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        label="Standards to run first",
    )
    blank = forms.BooleanField(required=False, label="Begin with a blank")


class WorklistLinesForm(ActionForm):
    lines = SubjectsField(
        widget=forms.Textarea(attrs={"rows": 18}),
        help_text="One injection on each line: a sample's number, a cylinder's or a standard's code, or Blank.",
    )

    def prepare(self) -> None:
        """By today's codes: a standard's old one may since have gone to its replacement."""
        self.initial["lines"] = [str(line.subject or line.name) for line in services.progress(self.record)]
