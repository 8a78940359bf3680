"""A recall reaches the GC evaluations that used the standard."""

import pytest

from analysis.determination import Basis
from instruments.simulator.blends import PROPANE
from lims.core import records
from lims.core.models import Notification
from lims.evaluations import jobs
from lims.evaluations.gases import standards_check
from lims.evaluations.models import Evaluation
from lims.evaluations.planning import put_verification_blend, remove_verification_blend
from lims.impact.models import Recall
from lims.standards.services import accept_certificate, propose_certificate, recall
from tests.support.calibrations import ago, inject, peak_table, signed
from tests.support.evaluations import WRITTEN, Calls, locked, small_plan
from tests.support.lab import PASSWORD
from tests.support.standards import certified, standard

AMOUNTS = small_plan().gas("Lean").certificate.amounts


@pytest.fixture
def gas(lab):
    return standard(lab, "LEAN", AMOUNTS, basis=Basis.MOL)


@pytest.fixture
def calls(lab, gas):
    """An evaluation that last ran the standard five days ago."""
    evaluation = locked(lab, certificates={"Lean": [gas.certificate.pk], "Pipeline": [None]})
    rows = [f"ambient-temperature,{name},{ago(n).isoformat()},97,3" for name, n in (("Lean", 5), ("Pipeline", 1))]
    Calls(lab, evaluation.pk).upload("\n".join(["Test,Gas,Time,Methane,Ethane", *rows]))
    return Calls(lab, evaluation.pk, lab.supervisor)


def test_a_signed_report_is_in_doubt_until_an_issue_that_states_the_recall(lab, gas, calls, monkeypatch):
    printed = []

    def sign():
        calls.post("sign", password=PASSWORD)
        lab.work()

    monkeypatch.setattr(jobs, "render_pdf", lambda document, _: printed.append(str(document.blocks[:12])) or b"%")
    calls.api.patch(calls.url, WRITTEN)
    sign()
    recall(gas, reason="It leaked", **signed(lab.supervisor))
    lab.work()
    opened, evaluation = Recall.objects.get(), calls.get()
    assert (opened.status, evaluation["in_doubt"]) == ("open", True)
    assert calls.api.get(f"/api/v1/recalls/{opened.pk}/").data["evaluations"] == [evaluation["id"]]
    assert "GC evaluations rest on it" in Notification.objects.filter(user=lab.supervisor).latest("pk").text
    web = lab.web()
    assert evaluation["number"] in web.get(opened.get_absolute_url()).text
    assert "was put in doubt. LEAN has been recalled" in web.get(f"/evaluations/{evaluation['id']}/").text
    assert "In doubt" in web.get("/evaluations/").text

    calls.post("reopen", reason="The recall")
    sign()
    assert ["It leaked" in first_page for first_page in printed] == [False, True]
    assert (Recall.objects.get().status, calls.get()["in_doubt"]) == ("closed", False)


def test_a_recall_from_a_time_spares_an_evaluation_that_ran_the_gas_only_before(lab, gas, calls):
    for days, reached in ((3, False), (6, True)):
        recall(gas, reason="It leaked", unsound_from=ago(days), **signed(lab.supervisor))
        assert Recall.objects.get().evaluations.exists() == reached
        assert ("It leaked" in str(calls.get("readiness"))) == reached


def test_a_new_certificate_reaches_an_evaluation_only_if_its_figures_differ(lab, gas, calls):
    for relative_u95, reached in ((0.01, False), (0.02, True)):
        composition = certified(AMOUNTS, Basis.MOL, relative_u95)
        proposed = propose_certificate(gas, by=lab.analyst, reason="Reissued", composition=composition)
        accept_certificate(proposed, **signed(lab.supervisor))
        assert Recall.objects.filter(evaluations__isnull=False).exists() == reached
        assert ("since corrected" in str(calls.get("readiness"))) == reached


def test_a_standards_runs_tie_it_to_an_evaluation_whose_certificates_were_typed(lab):
    gas, evaluation = standard(lab, "CAL", PROPANE), locked(lab, instruments={"GC A": lab.gc.pk})
    run = inject(lab, gas, peak_table(PROPANE, 1))
    Calls(lab, evaluation.pk).post("add-runs", gc="GC A", block="ambient-temperature/1", injections=[run.pk])
    recall(gas, reason="It leaked", **signed(lab.supervisor))
    assert list(Recall.objects.get().evaluations.all()) == [evaluation]


def test_a_recall_reaches_a_verification_blend_by_its_record_and_not_by_its_code(lab, calls):
    blend = standard(lab, "VERIFY", AMOUNTS, basis=Basis.MOL)
    evaluation = Evaluation.objects.get()
    put_verification_blend(evaluation, by=lab.analyst, standard=blend)
    records.update(blend, by=lab.analyst, code="VERIFY-OLD")
    replacement = standard(lab, "VERIFY", AMOUNTS, basis=Basis.MOL)
    for each in (blend, replacement):
        recall(each, reason="It leaked", **signed(lab.supervisor))
    assert [list(each.recalls.get().evaluations.all()) for each in (blend, replacement)] == [[evaluation], []]
    assert "VERIFY-OLD has been recalled" in standards_check(evaluation)[0].message
    remove_verification_blend(evaluation, by=lab.analyst, name="VERIFY")
    assert standards_check(evaluation)[0].status == "pass"
