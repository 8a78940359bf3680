import pytest
from django.utils import timezone

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.methods.gc import GcInjection, SignalPeaks
from analysis.methods.natural_gas.settings import NaturalGasInput
from analysis.peaks.peak import Peak
from analysis.specification import Limit
from instruments.simulator.blends import NATURAL_GAS
from lims.core import records
from lims.core.fields import as_json
from lims.reports import services
from lims.reports.printing import pdf_of
from lims.results.calculation import calculate
from lims.results.models import Result
from lims.results.services import record_result
from tests.support.lab import pdf_text
from tests.support.specifications import specification


def analyse(lab, sample):
    """A detector whose area is the mol %, calibrated on the same gas."""
    stated = Composition(Basis.MOL, NATURAL_GAS, {c: x / 200 for c, x in NATURAL_GAS.items()})
    areas = tuple({c: x * size for c, x in NATURAL_GAS.items()} for size in (0.999, 1, 1.001))
    peaks = (tuple(Peak(None, area, component=c) for c, area in run.items()) for run in areas)
    runs = tuple(GcInjection("run", (SignalPeaks("TCD", each),)) for each in peaks)
    gc = lab.instrument("NG-1", "natural-gas")
    result = Result(test=sample.tests.get(), instrument=gc, injected_at=timezone.now())
    result.method_version = gc.setups.get().current
    result.inputs = NaturalGasInput(runs, calibrate([StandardRun("Standard", stated, areas)]))
    return record_result(result, by=lab.analyst)


@pytest.mark.parametrize(
    ("units", "stated", "absent"),
    [
        ("si", ["ISO 6976:2016; combustion at 15 °C", "kg/m³"], "gal/Mcf"),
        ("us", ["GPA 2145-16; 60 °F and 14.696 psia", "Btu/ft³", "gal/Mcf"], "kg/m³"),
    ],
)
def test_natural_gas_is_certified_in_the_labs_units_and_judged_in_its_specifications(lab, units, stated, absent):
    records.update(lab.record, by=None, units=units)
    tariff = specification(
        lab, Limit("gross_wobbe", min="47.2", max="54.0"), Limit("carbon-dioxide", Basis.MOL, max="2")
    )
    result = lab.approve(analyse(lab, lab.sample(methods=["natural-gas"], specification=tariff)), "No dates")
    text = " ".join(pdf_text(pdf_of(services.current(result.sample))).split())
    for words in (*stated, "U (95 %)", "ratio 60/30/10", "The sample conforms"):
        assert words in text
    assert absent not in text
    stored = Result.objects.get(pk=result.pk)
    assert as_json(calculate(stored)) == stored.values
