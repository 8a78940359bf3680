"""What is charted, and how limits are established, updated and handed to a new batch."""

import pytest

from analysis.errors import InputError
from analysis.qc.settings import Rules
from instruments.simulator.blends import PROPANE
from lims.core import versions
from lims.core.errors import Conflict
from lims.core.signatures import Signer
from lims.qc.series import Plotted
from lims.qc.services import charts, limits, points
from tests.support import qc
from tests.support.calibrations import BLEND, calibrate, check, inject, peak_table
from tests.support.lab import chromatogram
from tests.support.qc import SCATTER, accept, enter, state
from tests.support.standards import standard


def fill(lab, chart, level=1.4, last=1):
    return [enter(lab, chart, level + 0.01 * z, last + 19 - day) for day, z in enumerate(SCATTER)]


def propose(lab, chart, **how):
    return limits.propose_limits(chart, by=lab.analyst, reason="Test", **how)


def test_every_kind_of_quantity_is_read_from_a_run(lab):
    check = standard(lab, "CHK-1", PROPANE, kind="check")
    lab.upload(check, chromatogram(response={"isobutane": 1.1}))
    found = check.results.get()
    name, quantity = next((name, q) for name, q in found.determination.properties.items() if q.value)
    peaks = found.integrations.get().peaks
    expected = {
        ("amount", "iC4"): pytest.approx(0.138, abs=0.005),
        ("area", "isobutane"): peaks.areas()["isobutane"],
        ("response-factor", "isobutane"): peaks.areas()["isobutane"] / 1.4,
        ("retention-time", "isobutane"): peaks.retention_s()["isobutane"],
        ("property", name): quantity.value,
    }
    for (kind, subject), value in expected.items():
        assert qc.chart(lab, subject, kind=kind, material=check).points.get().value == value


@pytest.mark.parametrize(
    ("subject", "kind", "message"),
    [("", "sulphur", "does not measure"), ("ethane", "response-factor", "no certified"), ("", "area", "Name the")],
)
def test_a_chart_that_could_never_have_a_point_is_refused(lab, subject, kind, message):
    with pytest.raises(InputError, match=message):
        qc.chart(lab, subject, kind=kind)


def test_too_few_points_give_no_limits_and_then_provisional_ones(lab):
    chart = qc.chart(lab)
    enter(lab, chart, 1.4, 3)
    with pytest.raises(InputError, match="at least two"):
        propose(lab, chart)
    enter(lab, chart, 1.41, 2)
    assert {check.id for check in propose(lab, chart).checks if check.status == "warn"} == {"qc-count", "qc-days"}
    assert state(lab) == "unknown"


def test_identical_values_give_no_limits(lab):
    chart = qc.chart(lab)
    for day in (3, 2, 1):
        enter(lab, chart, 1.4, day)
    with pytest.raises(InputError, match="rounded too early"):
        propose(lab, chart)


def test_an_outlier_is_named_and_stays_in_until_it_is_excluded(lab):
    chart = qc.chart(lab)
    fill(lab, chart)
    wild = enter(lab, chart, 1.6, 5.5)
    first = propose(lab, chart)
    assert (first.outlier_ids, first.figures.count) == ([wild.pk], 21)
    points.exclude(wild, by=lab.supervisor, reason="The wrong cylinder")
    with pytest.raises(Conflict, match="no longer counts"):
        limits.accept_limits(first, by=lab.supervisor, signer=Signer(lab.supervisor))
    assert accept(lab, chart).figures.mean == pytest.approx(1.4)
    assert wild.pk in [row.pk for row in Plotted.of(chart).rows]
    assert (state(lab, 0.5), state(lab)) == ("unknown", "in_control")


def test_new_limits_never_rewrite_an_old_verdict(lab):
    chart = qc.chart(lab, mean=1.4)
    old = enter(lab, chart, 1.415, 10)
    accept(lab, chart, 5, source="known", mean=1.4, sigma=0.002)
    old.refresh_from_db()
    backdated, new = enter(lab, chart, 1.412, 8), enter(lab, chart, 1.412, 2)
    assert [(point.verdict, point.limits.number) for point in (old, backdated, new)] == [
        ("pass", 1),
        ("pass", 1),
        ("fail", 2),
    ]


def test_only_the_chosen_rules_fire(lab):
    chart = qc.chart(lab, mean=1.4, rules=Rules(two_of_three=False, ewma=False))
    assert [enter(lab, chart, 1.425, day).verdict for day in (3, 2)] == ["warn", "warn"]


def test_an_update_pools_twenty_new_results_once(lab):
    chart = qc.chart(lab, mean=1.402)
    fill(lab, chart)
    pooled = accept(lab, chart, source="update").figures
    assert (pooled.count, pooled.mean) == (40, pytest.approx(1.401))
    with pytest.raises(Conflict, match="0 of the 20"):
        propose(lab, chart, source="update")


def test_control_does_not_lapse_under_the_q_procedure(lab):
    old = qc.chart(lab, mean=1.4)
    enter(lab, old, 1.4, 22)
    new = charts.change_batch(
        old, by=lab.supervisor, material=standard(lab, "QC-2", kind="qc"), changeover="q-procedure"
    )
    made = fill(lab, new, 1.5)
    assert [point.verdict for point in made[:2]] == ["not_judged", "pass"]
    assert {state(lab, days) for days in (21, 19.5, 18.5, 10, 0)} == {"in_control"}
    assert enter(lab, new, 1.55, 0.5).investigation.since == made[-1].at
    assert accept(lab, new, source="batch").figures.mean == pytest.approx(1.5)


def test_with_an_overlap_the_old_batch_serves_until_the_new_has_limits(lab):
    old = qc.chart(lab, mean=1.4)
    new = charts.change_batch(old, by=lab.supervisor, material=standard(lab, "QC-2", kind="qc"), changeover="overlap")
    fill(lab, new, 1.5)
    with pytest.raises(Conflict, match="not run beside"):
        propose(lab, new, source="batch")
    enter(lab, old, 1.4, 2)
    assert (old.status, state(lab)) == ("current", "in_control")
    accept(lab, new, source="batch")
    old.refresh_from_db()
    assert (old.status, state(lab)) == ("retired", "in_control")


def test_a_check_standard_shows_its_bias(lab):
    chart = qc.chart(lab, material=standard(lab, "CHK-1", PROPANE, kind="check"))
    fill(lab, chart, 1.43)
    found = Plotted.of(chart).bias()
    assert (found.bias, found.check.status) == (pytest.approx(0.03), "warn")


def test_limits_from_fewer_than_three_calibrations_warn_that_the_next_will_move_the_level(lab):
    primary, chart, area = standard(lab, "STD-1", BLEND), qc.chart(lab), qc.chart(lab, kind="area")
    found = []
    for days in (30, 20, 10):
        calibrate(lab, inject(lab, primary, peak_table(BLEND, days)))
        for later in (1, 2):
            inject(lab, chart.material, peak_table(PROPANE, days - later, response={"isobutane": 1 + later / 100}))
        proposed = propose(lab, chart)
        found.append(check(proposed, "qc-calibrations").status)
        versions.reject(proposed, by=lab.supervisor, reason="Test")
    assert found == ["warn", "warn", "pass"]
    assert "qc-calibrations" not in [each.id for each in propose(lab, area).checks]
