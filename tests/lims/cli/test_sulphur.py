import pytest

from analysis.methods.sulphur.sequence import Kind, Phase
from instruments.simulator.sulphur import STEADY, Material, simulate_sequence
from instruments.tables.sulphur import read_sulphur
from tests.support.uvf import calibration_materials, sequence_csv

WORKED = """name,kind,response,sulphur_mg_kg,density,molar_mass
Blank,blank,100,,,
DMS,standard,5100,50,0.5842,58.12
LPG,sample,5100,,0.5210,46.50
"""


@pytest.fixture
def run(gaslims, tmp_path):
    def calculate(text, *args, injection="liquid"):
        (tmp_path / "run.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        return gaslims("sulphur", tmp_path / "run.csv", "--injection", injection, *args)

    return calculate


@pytest.mark.parametrize(("injection", "reported"), [("liquid", "56"), ("gas", "62")])
def test_the_worked_examples_come_from_a_table_and_from_a_composition(run, tmp_path, injection, reported):
    (sample,) = run(WORKED, "--json", injection=injection).json["samples"]
    assert (sample["name"], sample["reported"]) == ("LPG", reported)
    assert {"id", "clause", "status", "message"} <= set(sample["checks"][0])

    (tmp_path / "gc.csv").write_text("component,mass_pct\nethane,0.05\npropane,78.45\niC4,5.50\nnC4,16.00")
    matrix = ("--standard-density", 0.5842, "--standard-molar-mass", 58.12, "--composition", tmp_path / "gc.csv")
    own = run("name,kind,response\nLPG,sample,50", "--json", "--calibration", "analyser", *matrix, injection=injection)
    assert own.json["samples"][0]["reported"] == reported


@pytest.mark.parametrize("phase", Phase)
def test_a_simulated_analysers_table_gives_its_known_sulphur(run, phase):
    unknowns = [Material("QC", Kind.QC, 25), Material("Cargo [1]", Kind.SAMPLE, 70, 0.5074, 44.1)]
    table = sequence_csv(simulate_sequence(calibration_materials() + unknowns, phase, analyser=STEADY))
    found = run(table, "--json", injection=phase).json
    assert [each["value"] for each in found["qc"] + found["samples"]] == pytest.approx([25, 70], rel=0.02)
    assert {check["id"]: check["status"] for check in found["samples"][0]["checks"]}["qc-sample"] == "not_assessed"
    assert "Checks on Cargo [1]" in run(table, injection=phase).out


def test_one_zero_is_enough_and_contents_are_set_against_the_single_standard(run):
    rows = ["zero,blank,100,,", *["DMS,standard,3100,30,58.12"] * 3]
    rows += [*["Pipeline,sample,3100,,17.436"] * 3, *["Propane,sample,2200,,44.1"] * 3]
    table = "\n".join(["name,kind,response,sulphur_mg_kg,molar_mass", *rows])
    found = run(table, "--json", injection="gas").json["samples"]
    failed = [(s["reported"], [check["id"] for check in s["checks"] if check["status"] == "fail"]) for s in found]
    assert failed == [("100", ["bracketing"]), ("28", [])]  # 30 × 58.12 / 17.436, and 21 × 58.12 / 44.1


def test_the_checks_that_lack_evidence_are_counted_and_say_what_they_need(run):
    (sample,) = run(WORKED, "--json").json["samples"]
    lacking = [check for check in sample["checks"] if check["status"] == "not_assessed" and check["applies"]]
    assert sample["lacking_evidence"] == len(lacking) > 0
    assert all(check["needs"] for check in lacking)
    table = run(WORKED).out
    assert "Checks lacking evidence" in table
    assert "Inspect the tube for coke" in table


def test_a_table_as_people_save_it_gives_the_same_result(run):
    text = (
        "Sulfur run 7\n\nSample Name;Type;Counts;Sulfur (mg/kg);Density (g/mL)\n;BLK;100;;0\nDMS;Std;5100;50;0,5842\n"
    )
    assert run((text + "LPG;Unknown;5100;;0,521").encode("utf-16"), "--json").json["samples"][0]["reported"] == "56"


def test_a_response_under_the_blank_is_a_less_than(run):
    (sample,) = run(WORKED.replace("sample,5100", "sample,60"), "--json").json["samples"]
    assert (sample["value"], sample["reported"]) == (0, "<1.0")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("DMS,standard", "DMS,qc", "no standard"),
        ("0.5210", "", '"LPG" has no density'),
        ("standard,5100", "standard,100", "flat"),
        ("0.5210", "521", "row 4: the density"),
        ("LPG,sample", "LPG,spike", 'row 4, column "kind"'),
        ("sample,5100", "sample,lost", 'row 4, column "response"'),
        ("LPG,", ",", "Name the sample"),
        ("response", "signal", 'no column "response"'),
        ("LPG,sample,5100,,0.5210,46.50", "", "no sample"),
    ],
)
def test_bad_input_gets_one_clear_message(run, old, new, cause):
    outcome = run(WORKED.replace(old, new), "--json")
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (1, "", 1)
    assert outcome.err.startswith("run.csv")
    assert cause in outcome.err


def test_a_tick_is_no_reason_to_exclude(run):
    assert "needs a reason" in run("name,kind,response,excluded\nA,sample,5,x").err


def test_the_kind_of_injection_must_be_given(gaslims):
    assert gaslims("sulphur", "run.csv").status == 2
    assert gaslims("sulphur", "no-such.csv", "--injection", "gas").status == 1


def test_a_name_in_a_guessed_code_page_is_named_as_an_assumption():
    table = "name,kind,response\nПроба,sample,5"
    assert "may be garbled" in read_sulphur(table.encode("cp1251"), "run.csv").assumptions[0]
    assert read_sulphur(table.encode(), "run.csv").assumptions == ()
