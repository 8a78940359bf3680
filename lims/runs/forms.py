from collections import defaultdict
from datetime import datetime
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from instruments.archive import pack
from instruments.limits import check_size
from lims.core.api.permissions import require_instrument
from lims.core.web.forms import ActionForm, reason_field
from lims.core.web.inputs import JsonField, MomentField, RecordField, UploadField, checked
from lims.equipment.models import Instrument
from lims.equipment.selectors import with_files
from lims.runs.models import Injection
from lims.samples.models import Sample
from lims.standards.models import Standard

CORRECTING = (
    "The file's own time stays on record. Its results get a new version, which another supervisor must approve, "
    "and an approved one is put in doubt."
)


class _ManyFiles(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(UploadField):
    widget = _ManyFiles

    def clean(self, data: list[UploadedFile] | None, initial: Any = None) -> Any:
        checked(check_size, sum(upload.size or 0 for upload in data or ()))
        return [UploadField.clean(self, upload) for upload in data or ()] or [UploadField.clean(self, None)]


class CorrectTimeForm(ActionForm):
    injected_at = MomentField(label="Injected at", help_text="In the lab's time zone. The same time confirms it.")
    whole_run = forms.BooleanField(label="Move the other injections of its file by as much", required=False)
    reason = reason_field()

    def exact(self, current: datetime) -> datetime:
        """A page shows whole minutes, and confirming a time must not move it."""
        given = self.cleaned_data["injected_at"]
        return current if given == current.replace(second=0, microsecond=0) else given


class SubjectForm(ActionForm):
    sample = RecordField(Sample.objects.all(), codes=Sample.CODES, typed=True, required=False, help_text="Its number.")
    material = RecordField(
        Standard.objects.order_by("code"), codes=Standard.CODES, required=False, label="Or a standard or QC material"
    )

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("sample") and self.cleaned_data.get("material"):
            raise forms.ValidationError("Give a sample or a material, not both.")
        return self.cleaned_data


class RetryForm(SubjectForm):
    instrument = RecordField(with_files(), codes=Instrument.CODES)
    signal = forms.CharField(required=False, label="Signal that counts", max_length=255)
    field_order = ["signal", "instrument"]

    def prepare(self) -> None:
        run = self.record
        self.initial.update({name: getattr(run, name) for name in ("instrument", "sample", "material", "signal")})
        choices = [("", "The method's own"), *((name, name) for name in run.question.get("signals", ()))]
        self.fields["signal"].widget = forms.Select(choices=choices) if choices[1:] else forms.HiddenInput()


class UploadForm(SubjectForm):
    file = UploadsField(label="Files", help_text="A folder such as a .D can be dropped on this page, or sent as a zip.")
    instrument = RecordField(with_files(), codes=Instrument.CODES)
    paths = JsonField(required=False, widget=forms.HiddenInput, help_text="For a folder: each file's path in it.")
    supersedes = forms.RegexField(r"\A[0-9a-f]{64}\Z", required=False, widget=forms.HiddenInput)
    field_order = ["file", "instrument"]

    def prepare(self) -> None:
        self.fields["paths"].help_text = ""

    def clean(self) -> dict[str, Any]:
        """The files of each dropped folder become one zip."""
        # Before any other fault is told, so that a limited token cannot find out which instruments there are.
        require_instrument(self.user.acting_token, str(self.cleaned_data.get("instrument", "")))
        data = super().clean()
        uploads, paths = data.get("file", []), data.pop("paths", None)
        if not paths or not uploads:
            return data
        if not isinstance(paths, list) or len(paths) != len(uploads):
            raise forms.ValidationError("There must be one path for each file.")
        folders: defaultdict[str, dict[str, bytes]] = defaultdict(dict)
        data["file"] = []
        for path, (name, content) in zip(paths, uploads, strict=True):
            folder, _, inner = str(path).partition("/")
            if inner:
                folders[folder][inner] = content
            else:
                data["file"].append((name, content))
        data["file"] += [(f"{folder}.zip", checked(pack, members)) for folder, members in folders.items()]
        return data


def offer_signals(field: forms.Field, injection: Injection, *first: tuple[str, str]) -> None:
    names = [signal.name for signal in injection.recording.signals]
    field.widget = forms.Select(choices=[*first, *zip(names, names, strict=True)]) if names[1:] else forms.HiddenInput()
