from dataclasses import replace

import numpy as np
import pytest

from analysis.checks import Status
from analysis.peaks.figures import figures
from analysis.peaks.integrate import integrate
from analysis.peaks.peak import Peak
from analysis.peaks.settings import SuitabilityLimits
from analysis.peaks.suitability import assess


def checks(time, values, *names, drift=0.0, **limits):
    peaks = [replace(peak, component=name) for peak, name in zip(integrate(time, values), names, strict=True)]
    return {
        check.id: check
        for check in assess(time, values, peaks, figures(time, values, peaks), SuitabilityLimits(**limits), drift)
    }


def test_a_gaussians_figures_are_those_of_theory(draw):
    trace = draw((100, 500, 2), (120, 500, 3))
    first, second = figures(*trace, integrate(*trace))
    assert first.width_s == pytest.approx(2.3548 * 2, rel=0.002)
    assert first.plates == pytest.approx((100 / 2) ** 2, rel=0.005)
    assert first.tailing == pytest.approx(1, abs=0.005)
    assert first.signal_to_noise == pytest.approx(2 * 99.74 / (6 * 0.01), rel=0.1)
    assert first.resolution is None
    assert second.resolution == pytest.approx(2 * 20 / (4 * 2 + 4 * 3), rel=0.01)


def test_the_tailing_factor_of_two_half_gaussians(draw):
    time, values = draw()
    values += 100 * np.exp(-0.5 * ((time - 100) / np.where(time < 100, 2, 6)) ** 2)
    assert figures(time, values, integrate(time, values))[0].tailing == pytest.approx((2 + 6) / (2 * 2), rel=0.05)


def test_a_good_run_passes_everything(draw):
    found = checks(*draw((100, 500, 1), (120, 5, 1)), "propane", "propene")
    assert {check.status for check in found.values()} == {Status.PASS}


@pytest.mark.parametrize(
    ("id", "limit"),
    [
        ("peak-resolution", {"min_resolution": 6}),
        ("plate-number", {"min_plates": 1e5}),
        ("peak-tailing", {"max_tailing": 0.9}),
        ("signal-to-noise", {"min_signal_to_noise": 1000}),
        ("retention-drift", {"max_drift_pct": 1}),
        ("unidentified-area", {"max_unidentified_pct": 0.1}),
    ],
)
def test_the_labs_own_limits_only_warn(draw, id, limit):
    found = checks(*draw((100, 500, 1), (120, 5, 1), (200, 2, 1)), "propane", "propene", None, drift=-0.02, **limit)
    assert {key: check.status for key, check in found.items() if check.status != Status.PASS} == {id: Status.WARN}


@pytest.mark.parametrize("rate_hz", [5, 50])
@pytest.mark.parametrize("kept", [0.1, 0.5, 0.9])
@pytest.mark.parametrize("noisy", [False, True])
def test_a_flat_top_fails(draw, rate_hz, kept, noisy):
    time, values = draw((100, 5e4, 1, 0.5), (200, 50, 1), rate_hz=rate_hz)
    values = np.minimum(values, kept * values.max()) + noisy * np.random.default_rng(1).normal(0, 0.01, time.size)
    check = checks(time, values, "propane", "n-butane")["flat-top"]
    assert check.status == Status.FAIL
    assert "Propane" in check.message
    assert "6.4" in check.clause


@pytest.mark.parametrize("rate_hz", [1, 5, 50])
@pytest.mark.parametrize("area", [5, 50, 5e4])
def test_a_round_top_passes_however_coarsely_it_is_recorded(draw, rate_hz, area):
    time, values = draw((100, area, 3), rate_hz=rate_hz, noise=0.003)
    assert checks(time, np.round(values, 2), "propane")["flat-top"].status == Status.PASS


def test_a_peak_above_the_linear_limit_fails(draw):
    trace = draw((100, 500, 1))
    assert checks(*trace, "propane", detector_limit=150)["flat-top"].status == Status.FAIL
    assert checks(*trace, "propane", detector_limit=250)["flat-top"].status == Status.PASS


def test_a_peak_table_leaves_the_shapes_unassessed():
    peaks = [Peak(162, 99, component="propane"), Peak(None, 1)]
    found = assess([], [], peaks, figures([], [], peaks), SuitabilityLimits(), None)
    assert {check.id for check in found if check.status != Status.NOT_ASSESSED} == {"unidentified-area"}
    assert found[-1].observed == "1.00 %"
