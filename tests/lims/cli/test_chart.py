import pytest

from analysis.effect import condition_effect
from analysis.errors import InputError
from analysis.examples.qc import ANTIFREEZE, FLOW_RATE
from instruments.tables.history import read_history

SHEET = (
    "Date;Cylinder;Methane;hPa\n14.01.2024;A;90,1;1001\n14.01.2024;B;85,0;1001\n02.01.2024;a;90,3;\n15.01.2024;A;;990"
)


@pytest.fixture
def run(gaslims, tmp_path):
    def chart(values, *args):
        (tmp_path / "qc.csv").write_text(values if isinstance(values, str) else "\n".join(["value", *map(str, values)]))
        return gaslims("chart", tmp_path / "qc.csv", *args)

    return chart


@pytest.mark.parametrize("example", [FLOW_RATE, ANTIFREEZE], ids=lambda example: example.source)
def test_published_charts_reproduce(run, example):
    found = run(example.values, "--json").json
    expected = (example.mean, example.lcl, example.ucl)
    assert (found["mean"], found["lcl"], found["ucl"]) == pytest.approx(expected, abs=example.tolerance)


def test_limits_come_from_the_baseline_and_rows_count_from_one(run):
    found = run([*FLOW_RATE.values, 56.0], "--baseline", 10, "--json").json
    assert found["mean"] == pytest.approx(FLOW_RATE.mean)
    assert {"row": 11, "rule": "control-limit"} in found["violations"]
    assert {each["row"] for each in found["violations"]} == {11}
    assert "control-limit" in run([*FLOW_RATE.values, 56.0], "--baseline", 10).out


def test_two_results_make_a_chart_and_under_twenty_warn(run):
    assert run([1, 2], "--json").json["sigma"] == pytest.approx(1 / 1.128)
    assert "20 are needed" in run(ANTIFREEZE.values[:19], "--json").err
    assert "20 are needed" in run(ANTIFREEZE.values[:19]).out
    assert run(ANTIFREEZE.values[:20], "--json").err == ""


@pytest.mark.parametrize(
    ("values", "args", "cause"),
    [
        ([5.1] * 25, (), "sigma is 0"),
        ([5, 5, 6], ("--baseline", 2), "sigma is 0"),
        ([5], (), "two results"),
        ([5, 6], ("--baseline", 3), "baseline"),
        ([5, "<0.1", 6], (), "row 3"),
        ("date,value\n2024-01-01,\n2024-01-02,5", (), "row 2"),
        (SHEET, ("--column", "Ethane"), '"Methane"'),
    ],
)
def test_bad_input_gets_one_clear_message(run, values, args, cause):
    outcome = run(values, *args)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (1, "", 1)
    assert cause in outcome.err


def test_a_labs_own_sheet_is_filtered_and_keeps_its_order(run):
    history = read_history(SHEET, "qc.csv", value_column="methane", conditions=["hPa"], where={"cylinder": "A"})
    found = [(each.line, each.value, each.at.day, each.conditions) for each in history.results]
    assert found == [(2, 90.1, 14, {"hPa": 1001}), (4, 90.3, 2, {})]
    assert "skipped: 1" in history.assumptions[0]
    outcome = run(SHEET, "--column", "Methane", "--where", "Cylinder=A", "--json")
    assert outcome.json["mean"] == pytest.approx(90.2)
    assert "backwards" in outcome.err


def test_a_filter_that_keeps_nothing_is_refused():
    with pytest.raises(InputError, match='no row has "C"'):
        read_history(SHEET, "qc.csv", value_column="Methane", where={"Cylinder": "C"})


def test_a_real_labs_history_shows_its_known_effect_of_pressure(shared):
    data, pressure = (shared / "lab-data" / "natural-gas-controls.csv").read_bytes(), "air_pressure_hpa"
    history = read_history(data, "controls.csv", value_column="CH4", conditions=[pressure], where={"cylinder": "A"})
    effect = condition_effect(history.values, [each.conditions[pressure] for each in history.results])
    assert effect.count == 5481
    found = (effect.slope_pct, effect.r, effect.scatter_pct, effect.residual_scatter_pct)
    assert found == pytest.approx((-0.06, -0.93, 0.65, 0.25), abs=0.006)
