import numpy as np
import pytest

from analysis.errors import InputError
from analysis.intermediate_precision import IntermediatePrecision, day_to_day, nearest_chart


@pytest.mark.parametrize("calibrations", [1, 3, 30])
def test_a_chart_gives_the_true_variance_of_drift_however_many_calibrations_it_spans(calibrations):
    random, found = np.random.default_rng(3), []
    drift, repeatability, standards = 0.3, 0.4, 0.2
    for _ in range(2000):
        offsets = np.repeat(random.normal(0, np.hypot(drift, standards), calibrations), 30 // calibrations)
        points = 20 + random.normal(0, drift, 30) - offsets + random.normal(0, repeatability, (2, 30)).mean(axis=0)
        chart = IntermediatePrecision("sulphur", points.std(ddof=1), 20, 30, 2, calibrations=calibrations)
        found.append(day_to_day(chart, 1, repeatability**2, standards**2).variance)
    assert np.mean(found) == pytest.approx(2 * drift**2, rel=0.06)  # The sample's day, and the calibration's.


def test_a_chart_that_shows_only_repeatability_adds_nothing():
    chart = IntermediatePrecision("sulphur", 0.2, 20, 30, injections=4)
    assert day_to_day(chart, 1, 0.4**2).added_to(1.0) == pytest.approx(1.0)


def test_a_short_chart_is_expanded_by_students_t():
    part = day_to_day(IntermediatePrecision("sulphur", 0.5**0.5, 20, points=5), 1, 0)
    assert part.added_to(0) == pytest.approx(2.776, abs=1e-3)


def test_the_chart_nearest_in_level_serves_unless_it_is_far_below():
    low, high = (IntermediatePrecision("sulphur", 1, level, 20) for level in (2, 50))
    assert [nearest_chart([low, high], "sulphur", x) for x in (0.1, 9, 11, 501, 0)] == [low, low, high, None, None]
    assert nearest_chart([low], "propane", 2) is None


@pytest.mark.parametrize("figures", [(-1, 20, 20), (1, 0, 20), (float("nan"), 20, 20), (1, 20, 1), (1, 20, 20, 0)])
def test_figures_that_no_chart_can_have_are_refused(figures):
    with pytest.raises(InputError, match="Intermediate precision needs"):
        IntermediatePrecision("sulphur", *figures)
