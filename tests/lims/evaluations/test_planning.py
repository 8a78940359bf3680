import io

import pytest
from openpyxl import load_workbook

from analysis.determination import Basis
from lims.core.fields import digest
from lims.core.signatures import Signer, signatures_of
from lims.evaluations import planning
from lims.evaluations.models import Evaluation
from lims.standards.services import recall
from tests.support.evaluations import Calls, locked, small_plan
from tests.support.lab import PASSWORD, as_upload
from tests.support.standards import standard

CALIBRATION = {"methane": 94.0, "ethane": 4.0, "nitrogen": 2.0}


@pytest.fixture
def calls(lab):
    response = lab.api().post("/api/v1/evaluations/", {"title": "Trial"})
    assert response.status_code == 201
    calls = Calls(lab, response.json()["id"])
    calls.pk = response.json()["id"]
    return calls


def checks(calls):
    return {check["id"]: check for check in calls.get("readiness")["checks"]}


def test_a_plan_is_made_in_steps_from_the_labs_instruments_and_standards(lab, calls):
    standard(lab, "CAL-1", CALIBRATION, basis=Basis.MOL, supplier="Supplier A")
    calls.post("gc", instrument="GC-1", details={"carrier": "Helium"})
    calls.post("verification-gc", details={"name": "Bench GC"})
    calls.post("gas", standard="CAL-1", details={"role": "calibration"})
    calls.post("gas", name="Lean", composition="CH4;balance;0,1\nC2;3,0;0,03\nN2;1,5;0,03", coverage_factor=1)
    calls.post("test", test="ambient-temperature", minimum=-20, typical=20, maximum=60)
    design = calls.post("preset", chosen_by="The buyer", preset="gpa-2261")["design"]

    assert (design["gcs"][0]["name"], design["gcs"][0]["carrier"]) == ("GC-1", "Helium")
    calibration, lean = design["gases"]
    assert (calibration["certificate"]["amounts"], calibration["details"]["supplier"]) == (CALIBRATION, "Supplier A")
    assert (lean["certificate"]["amounts"]["methane"], lean["certificate"]["u95"]["ethane"]) == (95.5, 0.06)
    soaks = [block for block in calls.get("schedule")["blocks"] if block["test"] == "ambient-temperature"]
    assert [block["level"] for block in soaks] == [20, 20, 40, 60, 0, -20, 20]
    found = checks(calls)
    assert found["calibration-covers"]["status"] == "pass"
    assert "unconfirmed" in found["criteria"]["message"]
    assert "only 1" in found["blend-count"]["message"].lower()
    sheet = load_workbook(io.BytesIO(calls.file("blank-table"))).active
    assert [cell.value for cell in sheet[2][:4]] == ["GC-1", "baseline", 1, "CAL-1"]


def test_a_gas_that_is_not_covered_and_a_component_with_no_constants_are_named(calls):
    calls.post("gas", name="Cal", composition=CALIBRATION, details={"role": "calibration"})
    calls.post("gas", name="Rich", composition={"methane": 87.9, "ethane": 10, "nitrogen": 2, "cyclopropane": 0.1})
    found = checks(calls)
    assert found["calibration-covers"]["status"] == "fail"
    assert "Cal does not cover" in found["calibration-covers"]["message"]
    assert "ethane" in found["calibration-covers"]["message"].lower()
    assert "Rich holds cyclopropane" in found["constants"]["message"]


def test_parts_of_a_plan_are_changed_and_removed_by_name(calls):
    calls.post("gc", instrument="GC-1")
    assert "in the plan already" in str(calls.post("gc", 400, instrument="GC-1", details={"name": "Again"}))
    changed = calls.post("gc", replaces="GC-1", details={"name": "Visitor"})
    assert ([gc["name"] for gc in changed["design"]["gcs"]], changed["instruments"]) == (["Visitor"], {})
    assert calls.post("remove", part="gc", name="Visitor")["design"]["gcs"] == []
    assert "does not add up" in str(calls.post("gas", 400, name="Short", composition={"methane": 90}))
    calls.post("gas", name="Lean", composition={"methane": [97, 0.3], "ethane": [3, 0.03]})
    calls.post("add-cylinder", gas="Lean", composition={"methane": [97, 0.4], "ethane": [3, 0.04]})
    assert Evaluation.objects.get().plan.gas("Lean").certified.u95["methane"] == pytest.approx(0.5)


def test_changed_limits_no_longer_pass_for_the_standards(calls):
    criteria = calls.post("criteria", criteria={"bands": [{"reproducibility": 1}]})["design"]["criteria"]
    assert "limits changed" in criteria["source"]


def test_no_data_comes_in_before_a_supervisor_has_locked_a_whole_plan(lab, calls):
    calls.post("import", 409, file=as_upload("a.csv", "gas,Methane area\nLean,1"))
    calls.post("lock", 403, password=PASSWORD)
    refusal = Calls(lab, calls.pk, lab.supervisor).post("lock", 400, password=PASSWORD)
    assert "whoever chose the criteria" in str(refusal)


def test_the_lock_fixes_the_criteria_and_leaves_the_facility_open(lab):
    evaluation = locked(lab)
    calls = Calls(lab, evaluation.pk)
    calls.post("preset", 409, chosen_by="Somebody else")
    calls.post("blanks", gcs=["GC A"], tests=["ambient-temperature"], nitrogen_found=True)
    calls.post("facility", records={"instruments": [{"condition": "Ambient temperature", "u95": "0,2"}]})
    evaluation.refresh_from_db()
    assert "points to a leak" in checks(calls)["carrier-blanks"]["message"]
    assert evaluation.plan.facility.instruments[0].u95 == 0.2
    assert evaluation.plan.facility.manifold_cleaned
    assert signatures_of(evaluation).get().digest == digest(evaluation.signed_content())
    copied = calls.post("copy", 201, title="Again")
    assert (copied["status"], copied["design"], copied["facility"]["blanks"]) == ("draft", evaluation.design, [])


def test_the_ceiling_and_the_dew_point_are_given_with_the_plan(calls):
    gas = {"methane": [97, 0.1], "ethane": [3, 0.09]}
    calls.post("gas", name="Lean", composition=gas, details={"dew_point_assessed": True, "dew_point_c": "-40,5"})
    assert (checks(calls)["heating"]["status"], checks(calls)["certificate-ceiling"]["applies"]) == ("pass", True)
    calls.post("criteria", criteria={"certificate_ceilings": [{"u95_pct": 2}]})
    assert "Ethane in Lean has 3.00 % (ceiling 2 %)" in checks(calls)["certificate-ceiling"]["message"]


def test_a_verification_blend_is_recorded_for_the_gases_that_it_verifies(lab, calls):
    calls.post("gas", name="Lean", composition={"methane": 95.5, "ethane": 3, "nitrogen": 1.5})
    standard(lab, "VER-1", CALIBRATION, basis=Basis.MOL, supplier="Supplier B")
    (record,) = calls.post("verification-blend", standard="VER-1", gases=["Lean"])["facility"]["verifications"]
    assert (record["calibration_gas"], record["calibration_supplier"]) == ("VER-1", "Supplier B")
    assert checks(calls)["verification-blend"]["status"] == "pass"
    calls.post("verification-blend", name="VER-1", composition={"methane": 91.9, "ethane": 6.1, "nitrogen": 2})
    assert "VER-1 does not cover ethane in Lean" in checks(calls)["verification-blend"]["message"]
    calls.post("remove-verification-blend", name="VER-1")
    assert checks(calls)["verification-blend"]["status"] == "not_assessed"
    assert "a name" in str(calls.post("verification-blend", 400, composition=CALIBRATION))


def test_a_drop_is_of_one_of_the_plans_gcs(lab):
    calls = Calls(lab, locked(lab).pk)
    assert "no GC “GC Z”" in str(calls.post("disturbances", 400, records={"drops": [{"gc": "GC Z", "height_mm": 25}]}))
    facility = calls.post("disturbances", records={"drops": [{"gc": "GC A", "height_mm": "25,4"}]})["facility"]
    assert facility["drops"] == [{"gc": "GC A", "height_mm": 25.4, "face": ""}]


def test_a_recalled_standard_stops_the_lock(lab):
    gas = standard(lab, "CAL-1", CALIBRATION, basis=Basis.MOL)
    links = {"certificates": {"Lean": [gas.certificate.pk]}}
    evaluation = planning.start(by=lab.analyst, title="Trial", plan=small_plan(), **links)
    recall(gas, by=lab.supervisor, signer=Signer(lab.supervisor), reason="It leaked")
    refusal = Calls(lab, evaluation.pk, lab.supervisor).post("lock", 400, password=PASSWORD)
    assert "CAL-1 has been recalled" in str(refusal)


def test_every_step_has_a_page_and_clients_see_none(lab):
    url = planning.start(by=lab.analyst, title="Trial", plan=small_plan()).get_absolute_url()
    web = lab.web(lab.supervisor)
    steps = "gc verification-gc add-cylinder preset criteria properties facility verifications blanks lock copy"
    steps += " verification-blend remove-verification-blend disturbances"
    for tail in ["", "tests/ambient-temperature/", *(f"{step}/" for step in steps.split())]:
        assert web.get(url + tail).status_code == 200, tail
    assert "Maker&#x27;s minimum, °C" in web.get(f"{url}test/?test=ambient-temperature").text
    assert "Methane\t" in web.get(f"{url}gas/?replaces=Lean").text
    assert web.get(f"{url}tests/baseline/").status_code == 404
    for tail in ("", "tests/ambient-temperature/", "overview/"):
        assert lab.web(lab.customer).get(url + tail).status_code in (403, 404)
