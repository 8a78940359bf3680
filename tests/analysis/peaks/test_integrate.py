import math

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from analysis.peaks.integrate import integrate
from analysis.peaks.peak import Peak
from analysis.peaks.settings import EventKind, IntegrationSettings, Shoulders, TimedEvent

EVERYTHING = IntegrationSettings(
    events=(
        TimedEvent(EventKind.NEGATIVE_PEAKS),
        TimedEvent(EventKind.BASELINE_HOLD, 0.2, 0.6),
        TimedEvent(EventKind.VALLEY_TO_VALLEY, 0.5, 1.0),
        TimedEvent(EventKind.SUM_GROUP, 1.0, 2.0),
    ),
    fit_fused=True,
)


def areas(peaks):
    return [peak.area for peak in peaks]


def test_a_gaussian_has_its_time_height_and_area(draw):
    (peak,) = integrate(*draw((100.03, 500, 2)))
    assert peak.rt_s == pytest.approx(100.03, abs=0.01)
    assert peak.height == pytest.approx(500 / (2 * math.sqrt(2 * math.pi)), rel=1e-3)
    assert peak.area == pytest.approx(500, rel=1e-3)
    assert peak.code == "BB"
    assert msgspec.json.decode(msgspec.json.encode(peak), type=Peak) == peak


@pytest.mark.parametrize("tau", [0, 1, 3])
@pytest.mark.parametrize("area", [10, 100, 1e3, 1e4, 1e5])
def test_both_flanks_are_integrated_over_four_decades(draw, area, tau):
    (peak,) = integrate(*draw((100, area, 1.5, tau), noise=0.001))
    assert peak.area == pytest.approx(area, rel=0.01)
    assert peak.start_s < 96
    assert peak.end_s > 104 + 2 * tau


@pytest.mark.parametrize("ratio", [1, 10, 100, 1e3, 1e4])
@pytest.mark.parametrize("side", [-1, 1])
def test_a_small_peak_beside_a_large_one_keeps_its_own_area(draw, ratio, side):
    found = integrate(*draw((100, 10 * ratio, 1, 0.4), (100 + 12 * side, 10, 1, 0.4), noise=0.001))
    assert areas(found)[::side] == pytest.approx([10 * ratio, 10], rel=0.01)


@pytest.mark.parametrize(
    "baseline",
    [lambda t: 0.1 * t, lambda t: -0.2 * t, lambda t: 20 * (t / 300) ** 3, lambda t: 40 * np.exp(-t / 150)],
    ids=["rising", "falling", "bleed", "decay"],
)
def test_a_drifting_baseline_is_followed(draw, baseline):
    found = integrate(*draw((60, 100, 1), (150, 1000, 1.5, 1), (240, 100, 2), baseline=baseline))
    assert areas(found) == pytest.approx([100, 1000, 100], rel=0.01)


@pytest.mark.parametrize("noise", [0, 0.001, 0.01])
def test_small_broad_peaks_on_curved_bleed_take_in_none_of_it(draw, noise):
    def bleed(t):
        return 5 / (1 + np.exp((600 - t) / 80))

    drawn = [(100, 1e4, 0.7), (110, 10, 0.7), (450, 10, 2), (650, 10, 2.5), (800, 10, 3)]
    found = integrate(*draw(*drawn, end_s=1000, noise=noise, baseline=bleed))
    assert areas(found) == pytest.approx([1e4, 10, 10, 10, 10], rel=0.06)


def test_peaks_may_widen_twentyfold_along_an_isothermal_run(draw):
    drawn = [(t, 300, t / 90) for t in (45, 60, 120, 300, 600, 900)]
    assert areas(integrate(*draw(*drawn, end_s=1200, noise=0.005))) == pytest.approx([300] * 6, rel=0.01)


def test_fused_peaks_share_a_baseline_and_a_drop_line(draw):
    first, second = integrate(*draw((100, 400, 2), (107, 400, 2)))
    assert (first.code, second.code) == ("BV", "VB")
    assert first.end_s == second.start_s == pytest.approx(103.5, abs=0.05)
    assert first.baseline_end == pytest.approx(5, abs=0.05)
    assert areas([first, second]) == pytest.approx([400, 400], rel=0.003)


def test_a_drop_line_leans_away_from_a_tailing_peak(draw):
    """A line at the valley's lowest point would give 1.2 % of the first peak to the second."""
    found = integrate(*draw((100, 400, 1, 0.85), (106.5, 400, 1, 0.85), noise=0.001, rate_hz=20))
    assert areas(found) == pytest.approx([400, 400], rel=0.01)


@pytest.mark.parametrize("at_s", [130, 160])
def test_a_rider_is_skimmed_and_its_parent_keeps_the_tail(draw, at_s):
    trace = draw((60, 1e5, 2, 25), (at_s, 200, 1), end_s=600)
    parent, rider = integrate(*trace)
    assert rider.code == "TT"
    assert parent.start_s < rider.start_s < rider.end_s < parent.end_s
    assert rider.area == pytest.approx(200, rel=0.1)
    assert parent.area == pytest.approx(1e5, rel=0.02)
    assert integrate(*trace, IntegrationSettings(skim_riders=False))[1].area > 2000


def test_a_rider_on_a_broad_front_is_skimmed(draw):
    time, values = draw((60, 1e5, 2, 25), (130, 200, 1), end_s=600)
    rider, parent = integrate(time, values[::-1])
    assert (rider.code, parent.code) == ("TT", "BB")
    assert areas([rider, parent]) == pytest.approx([200, 1e5], rel=0.1)


def test_a_slight_shoulder_is_split_on_request(draw):
    trace = draw((100, 1000, 2), (105, 330, 2))
    assert len(integrate(*trace)) == 1
    assert len(integrate(*trace, IntegrationSettings(shoulders=Shoulders.ALL))) == 2


@pytest.mark.parametrize("side", [-1, 1])
def test_a_shoulder_with_no_valley_is_a_peak(draw, side):
    time, values = draw((100, 1000, 2), (100 + 5.6 * side, 330, 2), noise=0)
    assert (np.diff(np.sign(np.diff(values[900:1100]))) < 0).sum() == 1
    main, shoulder = integrate(time, values)[::side]
    assert "S" in shoulder.code
    assert shoulder.rt_s == pytest.approx(100 + 5.6 * side, abs=1)
    assert main.area + shoulder.area == pytest.approx(1330, rel=0.002)
    assert len(integrate(time, values, IntegrationSettings(shoulders=Shoulders.NONE))) == 1


@pytest.mark.parametrize("gap_s", [14, 25, 60])
def test_a_negative_peak_neither_counts_nor_drags_the_baseline(draw, gap_s):
    found = integrate(*draw((120, -300, 1.5), (120 - gap_s, 100, 1.5), (120 + gap_s, 100, 1.5)))
    assert areas(found) == pytest.approx([100, 100], rel=0.01)


def test_a_negative_peak_on_a_rising_baseline_leaves_the_next_peak_whole(draw):
    trace = draw((340, -2000, 14), (540, 8000, 14), end_s=1100, rate_hz=5, baseline=lambda t: 50 * (t / 1100) ** 2)
    assert areas(integrate(*trace)) == pytest.approx([8000], rel=0.005)


def test_ripples_on_top_of_bleed_do_not_take_its_area(draw):
    def bleed(t):
        return 1000 * np.exp(-(((t - 640) / 90) ** 2))

    found = integrate(*draw((100, 500, 1), (632, 30, 1), (640, 30, 1), (648, 30, 1), end_s=720, baseline=bleed))
    assert sum(areas(found)) == pytest.approx(590, abs=40)


@pytest.mark.parametrize("step", [-3, 3])
def test_a_valve_step_is_no_peak(draw, step):
    found = integrate(*draw((60, 100, 1.5), (150, 100, 1.5), baseline=lambda t: step * (t > 120)))
    assert areas(found) == pytest.approx([100, 100], rel=0.01)


def valve(time, at_s, overshoot=0.0):
    since = np.maximum(time - at_s, 0)
    return (1 - np.exp(-since / 0.1)) * (1 + overshoot * np.exp(-since))


@pytest.mark.parametrize("others", [[], [(60, 300, 1.5), (250, 300, 1.5)]], ids=["blank", "sample"])
@pytest.mark.parametrize("rate_hz", [5, 50])
@pytest.mark.parametrize("step", [-20, 2, 20])
@pytest.mark.parametrize(
    "upset",
    [
        lambda t: valve(t, 120, overshoot=0.8),
        lambda t: valve(t, 120) - valve(t, 160),
        lambda t: valve(t, 120, overshoot=0.5) - valve(t, 160, overshoot=0.5),
    ],
    ids=["overshoot", "plateau", "both"],
)
def test_a_valves_overshoot_or_plateau_is_no_peak(draw, upset, step, rate_hz, others):
    found = integrate(*draw(*others, rate_hz=rate_hz, baseline=lambda t: step * upset(t)))
    assert areas(found) == pytest.approx([300] * len(others), rel=0.01)


@pytest.mark.parametrize("step", [-200, -40, -5, 5, 40, 200])
@pytest.mark.parametrize("at_s", [129, 132, 140])
def test_a_peak_between_a_valves_steps_takes_in_neither(draw, at_s, step):
    trace = draw((60, 100, 1.2), (at_s, 100, 1.2), baseline=lambda t: step * (valve(t, 120) - valve(t, 150)))
    assert areas(integrate(*trace)) == pytest.approx([100, 100], rel=0.02)


@pytest.mark.parametrize("overload", [2, 30, 1000])
@pytest.mark.parametrize("tau", [0, 3])
def test_a_clipped_peak_is_not_taken_for_a_valves_plateau(draw, tau, overload):
    time, values = draw((40, 100, 1), (100, 500 * overload, 1, tau))
    assert len(integrate(time, np.minimum(values, 60))) == 2


def test_an_overloaded_peak_with_a_sheer_front_is_not_taken_for_an_overshoot(draw):
    trace = draw((40, 100, 1), baseline=lambda t: np.interp(t, [100, 100.3, 130], [0, 100, 0]))
    assert areas(integrate(*trace)) == pytest.approx([100, 1500], rel=0.01)


@pytest.mark.parametrize("points", [[400], [400, 401], [995], [1020], [1100]])
@pytest.mark.parametrize("size", [-200, 200])
def test_a_spike_changes_nothing(draw, points, size):
    time, values = draw((100, 100, 1.5))
    values[points] += size
    assert areas(integrate(time, values)) == pytest.approx([100], rel=0.005)


def test_peaks_that_are_sampled_slowly_are_not_taken_for_spikes(draw):
    found = integrate(*draw((100, 100, 0.7), (200.5, 50, 0.7), (300.2, 80, 0.7), end_s=600, rate_hz=1))
    assert areas(found) == pytest.approx([100, 50, 80], rel=0.01)


def test_a_flat_top_is_one_peak_at_its_middle(draw):
    time, values = draw((100, 5000, 2))
    (peak,) = integrate(time, np.minimum(values, 300) + 0.01 * np.random.default_rng(1).standard_normal(time.size))
    assert peak.rt_s == pytest.approx(100, abs=0.5)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "bleed",
    [
        lambda t: 30 * (t / 1500) ** 2,
        lambda t: 30 / (1 + np.exp((700 - t) / 60)),
        lambda t: 30 * np.clip(t / 800, 0, 1) ** 3,
        lambda t: 30 * np.exp(-(((t - 900) / 250) ** 2)),
        lambda t: 0.1 * np.sin(t / 40),
    ],
    ids=["rising", "levelling", "ramp and hold", "hump", "wander"],
)
def test_a_blank_with_bleed_has_no_peaks(draw, bleed, seed):
    time, values = draw(end_s=1500, rate_hz=(5, 10, 20, 50)[seed], baseline=bleed, seed=seed)
    assert integrate(time, values) == ()
    assert integrate(time, np.round(values / 0.05)) == ()


@given(st.sampled_from([1e-9, 1e-3, 1e6]), st.floats(-1e4, 1e4))
def test_the_signals_unit_and_offset_do_not_matter(draw, scale, offset):
    time, values = draw((60, 100, 1), (66, 30, 1), (200, 900, 2, 2))
    expected = [scale * area for area in areas(integrate(time, values))]
    assert areas(integrate(time, scale * (values + offset))) == pytest.approx(expected, rel=1e-4)


def test_missing_repeated_and_unordered_points_are_passed_over(draw):
    time, values = draw((100, 500, 2))
    values[[10, 1003]] = np.nan, np.inf
    time[50] = time[49]
    assert areas(integrate(time[::-1], values[::-1])) == pytest.approx([500], rel=0.002)


def test_interference_with_more_maxima_than_any_chromatogram_is_passed_over():
    points = np.arange(200_000)
    values = np.sin(points) * (points > 50_000) + 1000 * np.exp(-(((points - 20_000) / 3) ** 2))
    assert [peak.rt_s for peak in integrate(points, values)] == pytest.approx([20_000])


def assert_sound(time, values):
    for settings in (IntegrationSettings(), EVERYTHING):
        peaks = integrate(time, values, settings)
        assert [peak.rt_s for peak in peaks] == sorted(peak.rt_s for peak in peaks)
        for peak in peaks:
            assert peak.start_s <= peak.rt_s <= peak.end_s
            assert 0 < peak.area < math.inf
            assert math.isfinite(peak.height + peak.baseline_start + peak.baseline_end)
            msgspec.json.encode(peak)


@pytest.mark.filterwarnings("error")
@given(arrays(float, st.integers(0, 200)), arrays(float, st.integers(0, 200), unique=True) | st.just(np.arange(200)))
def test_no_numbers_make_it_raise(values, time):
    assert_sound(time, values)


@pytest.mark.filterwarnings("error")
@given(
    st.lists(st.tuples(st.floats(-10, 130), st.floats(-1e3, 1e5), st.floats(0.05, 20)), max_size=10),
    st.sampled_from([0, 0.01, 10]),
    st.sampled_from([0.2, 1, 5]),
)
def test_no_jumble_of_peaks_makes_it_raise(draw, peaks, noise, rate_hz):
    assert_sound(*draw(*peaks, end_s=120, noise=noise, rate_hz=rate_hz))
