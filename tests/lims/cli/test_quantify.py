import csv
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from analysis.determination import Basis
from analysis.examples.lpg import X1_2
from instruments.simulator.blends import BUTANE, NATURAL_GAS, OLEFIN_RICH, PROPANE
from instruments.simulator.chromatogram import simulate
from instruments.simulator.files import trace_csv

D2163 = ("--method", "d2163")
NEARLY_PURE = {"ethane": 0.01, "propane": 98.0, "propene": 0.01, "isobutane": 1.96, "n-butane": 0.01, "c6-plus": 0.01}


@pytest.fixture
def table(tmp_path):
    def write(name, header, rows):
        with (tmp_path / name).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([header.split(","), *rows])
        return tmp_path / name

    return write


@pytest.fixture
def trace(tmp_path):
    def write(name, blend, **options):
        (tmp_path / name).write_bytes(trace_csv(simulate(blend, **options)))
        return tmp_path / name

    return write


@pytest.fixture
def example(table):
    return table("example.csv", "component,area", X1_2.areas.items())


def assert_accurate(result, truth):
    for id in {*truth, *result["components"]}:
        true = truth.get(id, 0)
        assert result["components"][id]["value"] == pytest.approx(true, abs=0.003 + 0.005 * min(true, 20)), id


def statuses(result):
    return {check["id"]: check["status"] for check in result["checks"]}


@pytest.mark.parametrize("method", ["d2163", "is1448-111"])
def test_the_worked_example_gives_its_13_volume_percentages(gaslims, example, method):
    result = gaslims("quantify", example, "--method", method, "--json").json
    assert (result["method"], result["basis"], result["unnormalised_total"]) == (method, "vol", None)
    found = {id: component["value"] for id, component in result["components"].items()}
    assert found == pytest.approx({id: row.vol_pct for id, row in X1_2.rows.items()}, abs=5e-5)
    assert sum(Decimal(component["reported"]) for component in result["components"].values()) == 100
    assert all({"id", "clause", "status", "message"} <= check.keys() for check in result["checks"])


def test_people_get_a_table(gaslims, example):
    lines = [line.split() for line in gaslims("quantify", example, *D2163).out.splitlines()]
    assert ["Propane", "12.69", "0.24", "1.0"] in lines


def test_the_table_counts_the_checks_that_lack_evidence_and_says_what_they_need(gaslims, example):
    result = gaslims("quantify", example, *D2163, "--json").json
    lacking = [check for check in result["checks"] if check["status"] == "not_assessed" and check["applies"]]
    out = gaslims("quantify", example, *D2163).out
    assert result["lacking_evidence"] == len(lacking) > 0
    assert f"Lacking evidence: {len(lacking)} of" in out
    assert all(check["needs"] and check["needs"] in out for check in lacking)


def test_ethene_with_no_time_is_unidentified_and_the_warning_suggests_it(gaslims, table):
    peaks = table("peaks.csv", "rt_min,area", [(2.1, 900), (2.4, 300), (2.7, 96000), (4.0, 1800), (4.2, 1000)])
    checks = gaslims("quantify", peaks, *D2163, "--json").json["checks"]
    (found,) = (check for check in checks if check["id"] == "unidentified-area")
    assert (found["status"], "2.400 min" in found["message"], "may be ethene." in found["message"]) == (
        "warn",
        True,
        True,
    )


def test_natural_gas_in_mass_per_cent_takes_the_split_of_c6_plus(gaslims, table):
    rows = [("methane", 99), ("C6+", 1)]
    run, certificate = table("run.csv", "component,area", rows), table("certificate.csv", "component,mol_pct", rows)
    command = "quantify", run, "--method", "natural-gas", "--standard", run, "--certificate", certificate, "--json"
    for options, molar_mass in (((), 93.189), (("--c6-split", "100/0/0"), 86.175)):
        found = gaslims(*command, "--basis", "mass", *options).json["components"]["c6-plus"]["value"]
        assert found == pytest.approx(molar_mass / (0.99 * 16.04246 + 0.01 * molar_mass), rel=1e-5)
    assert gaslims(*command, "--c6-split", "60/30").status == 1


@pytest.mark.parametrize("blend", [PROPANE, BUTANE, OLEFIN_RICH, NEARLY_PURE], ids=["C3", "C4", "olefins", "98"])
@pytest.mark.parametrize("drift", [0, 0.03, -0.03])
def test_simulated_traces_give_their_truth(gaslims, trace, blend, drift):
    result = gaslims("quantify", trace("run.csv", blend, drift=drift, seed=3), *D2163, "--json").json
    assert_accurate(result, blend)
    assert "fail" not in statuses(result).values()


def test_the_other_column_and_back_flush_have_defaults(gaslims, trace):
    run = trace("run.csv", BUTANE, column="dimethylpolysiloxane", rate_hz=10)
    assert_accurate(gaslims("quantify", run, *D2163, "--column", "dimethylpolysiloxane", "--json").json, BUTANE)
    run = trace("run.csv", BUTANE, backflush=True)
    assert_accurate(gaslims("quantify", run, *D2163, "--backflush", "--json").json, BUTANE)


def test_a_flat_top_fails_a_check(gaslims, trace):
    result = gaslims("quantify", trace("run.csv", PROPANE, saturation=20000), *D2163, "--json").json
    assert statuses(result)["flat-top"] == "fail"


def test_a_detector_calibrated_on_one_blend_gives_anothers_truth(gaslims, trace, table):
    detector = {"response": {id: 0.75 + 0.04 * n for n, id in enumerate(OLEFIN_RICH)}, "drift": 0.04}
    sample = {id: x for id, x in BUTANE.items() if id != "neopentane"} | {"propane": 2.2}
    standards = [arg for n in (1, 2) for arg in ("--standard", trace(f"s{n}.csv", OLEFIN_RICH, seed=n, **detector))]
    certificate = table("certificate.csv", "component,vol_pct,u95", [(id, x, x / 100) for id, x in OLEFIN_RICH.items()])
    run = trace("run.csv", sample, size=0.98, **detector)
    result = gaslims("quantify", run, *D2163, *standards, "--certificate", certificate, "--json").json
    assert_accurate(result, sample)
    assert result["unnormalised_total"] == pytest.approx(98, abs=0.1)
    assert all(0 < result["components"][id]["u95"] < 0.03 * x for id, x in sample.items())
    assert statuses(result)["factor-comparison"] == "warn"


def test_natural_gas_takes_its_times_from_the_standard(gaslims, trace, table):
    gas, column = NATURAL_GAS | {"methane": 88.9, "ethane": 5.8}, {"basis": Basis.MOL, "column": "natural-gas"}
    standards = [arg for n in (3, 4) for arg in ("--standard", trace(f"s{n}.csv", NATURAL_GAS, seed=n, **column))]
    options = *standards, "--method", "natural-gas", "--json"
    certificate = table("certificate.csv", "component,mol_pct,u95", [(id, x, x / 100) for id, x in NATURAL_GAS.items()])
    runs = [trace(f"run-{n}.csv", gas, seed=n, **column) for n in (1, 2)]
    result = gaslims("quantify", *runs, *options, "--certificate", certificate).json
    assert_accurate(result, gas)
    assert result["components"]["methane"]["u95_mpms"] > result["components"]["methane"]["u95"]


def test_a_real_labs_control_gas_is_about_92_per_cent_methane(gaslims, table, shared):
    with (shared / "lab-data" / "natural-gas-controls.csv").open(encoding="utf-8") as file:
        reader = csv.DictReader(file)
        day = next(reader), next(reader)
    rows = [(row["injection"], name, row[name]) for row in day for name in reader.fieldnames[4:]]
    result = gaslims("quantify", table("day.csv", "injection,component,area", rows), *D2163, "--json").json
    assert result["components"]["methane"]["value"] == pytest.approx(92, abs=0.5)
    assert statuses(result)["duplicate-areas"] == "pass"


def test_iso_7941_takes_a_detector_a_carrier_and_a_recorders_figures(gaslims, table):
    chart = table("chart.csv", "component,height,width,attenuation", [("C3", 50, 2, 8), ("nC4", 40, 5, 1)])
    options = "--detector", "tcd", "--carrier", "hydrogen", "--basis", "mol", "--recorder", "--json"
    result = gaslims("quantify", chart, "--method", "iso7941", *options).json
    assert result["components"]["propane"]["value"] == pytest.approx(100 * 800 * 1.17 / (800 * 1.17 + 200))


@pytest.mark.parametrize(
    ("content", "cause"),
    [("", "empty"), ("component,area\npropane,-5", "negative"), ("component,area\npropanol,5", "unknown component"),
     ("component,area\nbutene,5", "ambiguous"), ("component,area\npropane,0", "no peaks"),
     ("rt_min,area\n0.2,5", "no peak was identified"), ("component,area\nN2,5", "no response factor for nitrogen"),
     ("component,area\npropane,1e308\nethane,1e308", "large")],
)  # fmt: skip
def test_bad_input_names_the_file_and_the_cause(gaslims, tmp_path, content, cause):
    (tmp_path / "bad.csv").write_text(content)
    outcome = gaslims("quantify", tmp_path / "bad.csv", *D2163)
    assert (outcome.status, outcome.out) == (1, "")
    assert outcome.err.startswith("bad.csv")
    assert cause in outcome.err


def test_a_certificate_that_does_not_add_up_or_is_not_there_is_refused(gaslims, table, example):
    short = table("certificate.csv", "component,vol_pct", [("propane", 60), ("n-butane", 30)])
    for certificate, cause in ((short, "does not add up"), (short.with_name("lost.csv"), "lost.csv")):
        outcome = gaslims("quantify", example, *D2163, "--standard", example, "--certificate", certificate)
        assert outcome.status == 1
        assert cause in outcome.err


@pytest.mark.parametrize(
    "options",
    [("--method", "d6667"), (*D2163, "--column", "maleate"), (*D2163, "--carrier", "helium"),
     (*D2163, "--standard", "x"), (*D2163, "--c6-split", "60/30/10")],
)  # fmt: skip
def test_wrong_usage_exits_with_2(gaslims, example, options):
    assert gaslims("quantify", example, *options).status == 2


def test_no_calculator_loads_django_and_quantify_needs_only_numpy(trace):
    script = """
import importlib, sys
from lims.cli import COMMANDS, main
try:
    main(["quantify", sys.argv[1], "--method", "d2163", "--json"])
except SystemExit as stop:
    assert stop.code == 0 and not {"scipy", "pandas"} & sys.modules.keys()
for name in ("read", "integrate", "sulphur", "properties", "chart"):
    importlib.import_module(COMMANDS[name])
assert "django" not in sys.modules
"""
    command = [sys.executable, "-c", script, trace("run.csv", PROPANE)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[3])
    assert done.returncode == 0, done.stderr


def test_choices_take_any_letter_case_and_a_doubtful_comma_can_be_settled(gaslims, tmp_path):
    table = tmp_path / "peaks.tsv"
    table.write_text("component\tarea\nisobutane\t1,500\nn-butane\t500\n")
    command = ("quantify", table, "--method", "D2163", "--column", "PLOT", "--basis", "Mass", "--json")
    assert "set the decimal mark" in gaslims(*command).err
    assert gaslims(*command, "--decimal-mark", "point").json["components"]["isobutane"]["reported"] == "75.00"


def test_a_copy_of_a_run_is_no_second_injection(gaslims, trace):
    paths = [trace(name, PROPANE) for name in ("run.csv", "run - Copy.csv")]
    twice, once = (gaslims("quantify", *given, *D2163, "--json").json for given in (paths, paths[:1]))
    assert twice["checks"] == once["checks"]
    assert "run - Copy.csv is the same injection as run.csv, and counts once." in twice["notes"]
