"""Peaks measured by hand on a chart recorder (ISO 7941, 8.4.3.1), typed on a sample and kept as a run."""

from dataclasses import dataclass

from django import forms

from analysis.errors import InputError
from analysis.methods.registry import gc_methods
from analysis.settings import setting
from instruments.recorder import read_recorder
from instruments.tables.writing import to_csv
from lims.accounts.models import User
from lims.core.web.forms import ActionForm
from lims.core.web.inputs import RecordField
from lims.core.web.settings_field import SettingsField
from lims.equipment.models import Instrument
from lims.runs.models import RECORDER_FORMAT, Run
from lims.runs.services import upload
from lims.samples.models import Sample, SampleTest


def _methods() -> list[str]:
    return [key for key, method in gc_methods().items() if method.takes_recorder_areas]


@dataclass(frozen=True)
class ChartPeak:
    component: str = setting("Component")
    height: float = setting("Height")
    width: float = setting("Width at half height")
    attenuation: float | None = setting("Attenuation", None)
    injection: int | None = setting("Injection", None)


@dataclass(frozen=True)
class Chart:
    peaks: tuple[ChartPeak, ...] = setting(
        "Peaks",
        (),
        help="Type or paste. Any units do, if all peaks share them. Number the injections if there are several.",
    )


class RecorderForm(ActionForm):
    instrument = RecordField(Instrument.objects.filter(is_active=True).order_by("code"), codes=Instrument.CODES)
    chart = SettingsField(Chart, label="")

    def prepare(self) -> None:
        field = self.fields["instrument"]
        assert isinstance(field, forms.ModelChoiceField) and field.queryset is not None
        field.queryset = field.queryset.filter(setups__method__in=_methods()).distinct()
        only = list(field.queryset[:2])
        field.initial = only[0].pk if len(only) == 1 else None


def takes_recorder_areas(sample: Sample) -> bool:
    tests = sample.tests.filter(method__in=_methods()).exclude(status=SampleTest.Status.CANCELLED)
    return sample.is_open and tests.exists()


def type_areas(sample: Sample, *, by: User, instrument: Instrument, chart: Chart) -> Run:
    if not chart.peaks:
        raise InputError("Type or paste at least one peak.")
    if len({peak.attenuation is None for peak in chart.peaks}) > 1:
        raise InputError("Give the attenuation of every peak, or of none.")
    if len({peak.injection is None for peak in chart.peaks}) > 1:
        raise InputError("Give the injection of every peak, or of none.")
    # The sample's number keeps two samples' equal figures from being one file.
    rows = [
        (p.component, p.height, p.width, 1.0 if p.attenuation is None else p.attenuation, p.injection or 1, str(sample))
        for p in chart.peaks
    ]
    data = to_csv(("component", "height", "width", "attenuation", "injection", "sample"), rows)
    name = f"{sample} recorder.csv"
    read_recorder(data, name)
    return upload(name, data, by=by, instrument=instrument, sample=sample, format=RECORDER_FORMAT)[0]
