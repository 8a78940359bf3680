"""A new technique with its method: a hygrometer, whose file is its readings in mg/kg, one to a line."""

from dataclasses import dataclass
from statistics import fmean

from analysis.determination import Determination, Quantity
from analysis.errors import InputError
from analysis.methods.method import Method
from analysis.rounding import round_to
from analysis.settings import setting
from lims.core import files
from lims.core.db import writing
from lims.core.documents.blocks import Text
from lims.core.web.resource import Panel
from lims.results.models import Result
from lims.results.services import record_result
from lims.results.technique import Technique
from lims.runs.ingest import finish


@dataclass(frozen=True)
class Settings:
    blank_mg_kg: float = setting("Blank, mg/kg", 0.0)


@dataclass(frozen=True)
class Readings:
    mg_kg: tuple[float, ...]


def calculate(settings, given):
    water = fmean(given.mg_kg) - settings.blank_mg_kg
    return Determination("moisture", None, {"water": Quantity("Water", water, "mg/kg", round_to(water, 1))})


METHOD = Method(
    key="moisture",
    title="House 13: water in LPG",
    citation="House method 13",
    technique="hygrometer",
    input_type=Readings,
    settings_type=Settings,
    default_settings=Settings,
    calculate=calculate,
    measures=("water",),
)


class Hygrometry(Technique):
    key = "hygrometer"
    instrument = "Hygrometer"

    def ingest(self, run, *, in_bulk):
        test = run.sample and run.sample.tests.filter(method=METHOD.key).first()
        if not test:
            raise InputError(f"{run} names no sample of which water is asked.")
        result = Result(
            test=test,
            instrument=run.instrument,
            method_version=run.instrument.setups.get().current,
            injected_at=run.created_at,
            inputs=Readings(tuple(map(float, files.load(run.file_id).split()))),
            pins={"files": [run.file_id]},
        )
        with writing():
            record_result(result, by=None, authors=[run.created_by_id])
            finish(run, format="Hygrometer")

    def show(self):
        return [Panel("Readings", lambda result, _: [Text(f"The mean of {len(result.inputs['mg_kg'])} readings.")])]


TECHNIQUE = Hygrometry()
