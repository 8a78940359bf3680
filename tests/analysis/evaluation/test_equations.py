import json
import statistics

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.calibration.curve import Model
from analysis.components import lookup
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.evaluation import equations
from analysis.evaluation.criteria import PRESETS, limits
from analysis.examples import evaluation as protocol
from analysis.methods.natural_gas.settings import NaturalGasSettings
from instruments.preparation import find_peaks, name_peaks
from instruments.readers.registry import read_path


def test_the_covariance_figure_agrees_with_monte_carlo():
    x, u95 = (np.array([*figures.values()]) for figures in (protocol.AMOUNTS, protocol.U95))
    draws = np.random.default_rng(0).normal(x, u95 / 2, (100_000, len(x)))
    simulated = 2 * (100 * draws / draws.sum(axis=1, keepdims=True)).std(axis=0)
    found = np.sqrt(equations.normalised_covariance(protocol.AMOUNTS, protocol.U95).diagonal())
    assert found == approx(simulated, rel=0.01)
    assert found[2] == approx(0.024, abs=5e-4)


def test_propagation_through_a_linear_response_is_equation_11():
    certificate = Composition(Basis.MOL, {"methane": 94.766}, {"methane": 0.0035 * 94.766})
    calibration = calibrate([StandardRun("S", certificate, tuple({"methane": a} for a in protocol.CALIBRATION_AREAS))])
    found = equations.calibrated_u95([{"methane": area} for area in protocol.TEST_AREAS], calibration)
    assert found["methane"] == approx(0.333 * 102.35 / 94.737, abs=6e-4)


def test_propagation_through_a_polynomial_takes_its_local_slope():
    def area(x):
        return 1000 * x - 20 * x**2

    standards = [
        StandardRun(str(x), Composition(Basis.MOL, {"ethane": x}, {"ethane": 1e-9}), ({"ethane": area(x)},) * 5)
        for x in (2.0, 6.0, 12.0)
    ]
    runs = [{"ethane": area(10) + step} for step in (-2, -1, 0, 1, 2)]
    found = equations.calibrated_u95(runs, calibrate(standards, Model.QUADRATIC))
    assert found["ethane"] == approx(2.7764 * 2.5**0.5 / (1000 - 40 * 10), rel=1e-3)


@given(st.lists(st.floats(1, 100), min_size=2, max_size=12), st.floats(0.5, 1e6))
def test_relative_repeatability_does_not_depend_on_the_unit(values, scale):
    scaled = equations.repeatability([scale * value for value in values])
    assert scaled.r_pct == approx(equations.repeatability(values).r_pct, abs=1e-9)
    assert equations.pooled([scaled]).r == approx(scaled.r)


@given(st.lists(st.tuples(st.floats(0.01, 90), st.floats(0, 1)), min_size=1, max_size=8))
def test_equation_12_is_never_under_the_figure_with_covariance(rows):
    amounts, u95 = ({str(n): row[column] for n, row in enumerate(rows)} for column in (0, 1))
    correlated = np.sqrt(np.abs(equations.normalised_covariance(amounts, u95).diagonal()))
    assert (np.array([*equations.normalised_u95(amounts, u95).values()]) >= correlated - 1e-9).all()


def test_only_the_preset_with_a_source_is_confirmed():
    assert [key for key, preset in PRESETS.items() if preset.confirmed] == ["astm-d1945"]
    bands = PRESETS["astm-d1945"].bands
    assert [limits(bands, "ethane", x)[1] for x in (0.05, 0.5, 3, 7, 90)] == [0.02, 0.07, 0.1, 0.12, 0.15]


def test_a_micro_gcs_check_gas_gives_the_repeatability_of_areas_and_elution_times(shared):
    settings, runs, printed = NaturalGasSettings(area_source="vendor"), [], []
    for folder in sorted((shared / "instrument-files/fusion").glob("checkgas-*")):
        path = next(folder.glob("*.fusion-data"))
        (injection,) = read_path(path).injections
        runs.append(name_peaks(injection, find_peaks(injection, settings), settings))
        modules = json.loads(path.read_text(encoding="utf-8"))["detectors"].values()
        printed.append({lookup(p.get("label") or ""): p for module in modules for p in module["analysis"]["peaks"]})
    areas = equations.repeatabilities([run.areas() for run in runs])
    times = equations.repeatabilities([run.retention_s() for run in runs])
    for c in ("hydrogen", "oxygen", "nitrogen", "carbon-monoxide", "ethene"):
        assert areas[c].n == 6
        assert areas[c].r == approx(2.5706 * statistics.stdev(peaks[c]["area"] for peaks in printed), rel=1e-4)
        assert times[c].r == approx(2.5706 * statistics.stdev(peaks[c]["top"] for peaks in printed), rel=1e-4)
