from dataclasses import replace

import msgspec
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.calibration.calibration import calibrate
from analysis.components import COMPONENTS
from analysis.composition import Composition
from analysis.determination import Basis, Determination
from analysis.errors import InputError
from analysis.examples.lpg import injection_of
from analysis.methods.gc import Evidence, GcInput, StandardEvidence, standard_run
from analysis.methods.registry import get_method

USUAL = ["propane", "n-butane", "ethane", "1,3-butadiene", "c6-plus", "nitrogen"]
ids = st.sampled_from(USUAL) | st.sampled_from(USUAL[:2]) | st.sampled_from(list(COMPONENTS))
runs = st.lists(
    st.dictionaries(ids | st.none(), st.floats(1e-6, 1e9) | st.just(0.0), min_size=1), min_size=1, max_size=3
)


@settings(max_examples=80)
@given(
    st.sampled_from(["d2163", "is1448-111", "iso7941"]),
    runs,
    runs,
    st.dictionaries(ids, st.floats(0.001, 100), min_size=1),
    st.tuples(st.sampled_from(Basis), st.sampled_from(Basis)),
    st.tuples(st.booleans(), st.booleans(), st.none() | st.booleans()),
)
def test_any_peaks_give_a_result_that_can_be_stored_or_a_message(key, sample, standard, certified, bases, choices):
    method, (calibrated, uncertain, hydrocarbons_only) = get_method(key), choices
    chosen = replace(method.default_settings(), basis=bases[0])
    certificate = Composition(bases[1], certified, dict.fromkeys(certified, 0.01) if uncertain else {})
    try:
        run = standard_run("S", certificate, [injection_of(certified | areas) for areas in standard], chosen)
        evidence = Evidence(
            check_standard=StandardEvidence(run, pressure_kpa=2000),
            sample_pressure_kpa=2000,
            hydrocarbons_only=hydrocarbons_only,
        )
        given = GcInput(tuple(map(injection_of, sample)), calibrate([run]) if calibrated else None, evidence)
        result = method.calculate(chosen, given)
    except InputError as error:
        assert str(error).endswith(".")
        return
    assert msgspec.json.decode(msgspec.json.encode(result), type=Determination) == result
    assert len({check.id for check in result.checks}) == len(result.checks)
    assert all(check.needs for check in result.checks if check.lacks_evidence)
    assert method.verify_standard(chosen, given.calibration, run).message.endswith(".")
