import pytest

from analysis.specification import Limit
from instruments.simulator.sulphur import Analyser
from tests.support.specifications import specification
from tests.support.sulphur import CALIBRATION, newest, propane


@pytest.mark.parametrize(("mg_kg", "expected"), [(19, "conforms"), (23, "does_not_conform")])
def test_a_recipients_guard_band_is_that_of_the_limit(lab, bench, mg_kg, expected):
    """R is 13.2 at 12 mg/kg, so the acceptance limit is 19.8."""
    sample = bench.sample(specification=specification(lab, Limit("sulphur", max="12"), rule="guarded-recipient"))
    bench.enter(bench.rows([*CALIBRATION, propane(sample, mg_kg)], analyser=Analyser(scatter=0)))
    for address in (f"samples/{sample.pk}", f"results/{newest(sample).pk}"):
        stated = lab.api().get(f"/api/v1/{address}/verdict/").json()
        assert stated["verdict"] == expected
        assert "with R = 13.2 at 12" in stated["lines"][0]["reason"]
