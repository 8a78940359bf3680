from dataclasses import replace
from datetime import datetime

import pytest
from pytest import approx

from analysis.errors import InputError
from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.response import sensitivities
from instruments.simulator.evaluation import simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan
from instruments.tables.evaluation import read_observations
from instruments.tables.evaluation_sheets import blank_table, observation_table
from instruments.tables.writing import to_csv, to_xlsx

PLAN = example_plan(["GC A"], [TestKey.AMBIENT_TEMPERATURE])
RUNS = tuple(replace(run, conditions_u95={"ambient_temperature": 0.3}) for run in simulate_evaluation(PLAN))


def read(text, **options):
    return read_observations(text, "data.csv", PLAN, **options)


def test_the_raw_data_reads_back_from_csv_and_excel():
    table = observation_table(PLAN, RUNS)
    for data, name in ((to_csv(*table), "raw.csv"), (to_xlsx({"Raw data": table}), "raw.xlsx")):
        found = read_observations(data, name, PLAN)
        assert (found.observations, found.assumptions) == (RUNS, ())


def test_rows_with_no_block_number_find_their_blocks():
    columns, rows = observation_table(PLAN, RUNS)
    found = read(to_csv(columns[3:], [row[3:] for row in rows]))
    assert found.observations == RUNS


def test_the_blank_sheet_is_read_as_far_as_it_is_filled_in():
    columns, rows = blank_table(PLAN)
    rows[0] += [1234.5 if column == "Methane area" else None for column in columns[len(rows[0]) :]]
    found = read(to_csv(columns, rows))
    assert [(run.block, run.areas) for run in found.observations] == [(1, {"methane": 1234.5})]
    assert found.assumptions == (f"Rows with no areas or composition were passed over: {len(rows) - 1}.",)


def test_a_table_as_a_european_lab_types_it():
    text = (
        "Chamber run\n\nBlend;Date;Time;CH4;C2H6;C6+;RT CH4 (min);Ambient temp (°F);Baro (hPa);Operator\n"
        "PIPELINE;24.03.2025;14:05;93,5;5,25;n.d.;0,5;68;1013,2;AB\n"
    )
    found = read(text.encode("cp1252"))
    (run,) = found.observations
    assert (run.gas, run.block, run.at) == ("Pipeline", 2, datetime(2025, 3, 24, 14, 5))
    assert (run.raw, run.retention_s) == ({"methane": 93.5, "ethane": 5.25, "c6-plus": 0}, {"methane": 30})
    assert run.conditions == approx({"ambient_temperature": 20, "barometric_pressure": 101.32})
    assert any('"Operator"' in sentence for sentence in found.assumptions)


def test_an_empty_cell_is_named_and_is_no_zero():
    rows = ["97.00,3.00", "97.01,", "97.02,2.98", "100,n.d."]
    found = read("gas,Methane,Ethane\n" + "\n".join(f"Lean,{row}" for row in rows))
    assert [run.normalised.get("ethane") for run in found.observations] == [3, None, 2.98, 0]
    assert "empty cell for a component of their gas (ethane), and do not count: 3." in found.assumptions[-1]


def test_rows_that_repeat_another_are_named():
    found = read("gas,CH4 area,C2 area\n" + "Lean,6723755,212345\n" * 5)
    assert "repeat an earlier analysis, and do not count: 3, 4, 5, 6." in found.assumptions[-1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("gas,CH4 area\nOther,5", 'row 2, column "gas": the plan has no gas "Other"'),
        ("gas,CH4 area\nLean,-5", "negative"),
        ("gas,CH4 area,methane area\nLean,5,5", "the same figure"),
        ("gas,CH4 area,phase\nLean,5,warm", "not a phase"),
        ("gas,CH4 area,excluded\nLean,5,yes", "needs a reason"),
        ("gas,CH4 area,block\nLean,5,1.5", "whole number"),
        ("gas,CH4 area,GHV (Btu/scf)\nLean,5,1010", "Give it in MJ/m³"),
        ("gas,CH4 area,Barometer (furlongs)\nLean,5,1", "Give it in kPa"),
        ("gas,CH4 (mass %)\nLean,5", "Give it in mol %"),
        ("gas,humidity\nLean,5", "no row has areas or a composition"),
    ],
)
def test_bad_input_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_real_labs_table_gives_its_barometric_sensitivity(shared):
    plan = example_plan(["GC"], [TestKey.BAROMETRIC_PRESSURE])
    plan = replace(plan, gases=(*plan.gases, *(replace(plan.gases[0], name=name) for name in "AB")))
    path = shared / "lab-data/natural-gas-controls.csv"
    runs = [run for run in read_observations(path.read_bytes(), path.name, plan).observations if run.gas == "A"]
    line = sensitivities([(run.conditions["barometric_pressure"], run.areas) for run in runs])["methane"]
    assert (line.count, line.slope_pct / 10) == (5481, approx(-0.06, abs=0.005))
