import pytest
from django.utils import timezone

from analysis.examples.lpg import X1_2
from lims.calibrations.models import Calibration
from lims.core import records
from lims.pipeline.assignment.services import exclude
from lims.standards import services as standards
from tests.support.calibrations import (
    BLEND,
    CARGO,
    ago,
    analysed,
    area_table,
    calibrate,
    check,
    inject,
    peak_table,
    signed,
    values,
)
from tests.support.lab import PASSWORD
from tests.support.standards import standard

CERTIFIED = {id: row.certified_vol_pct for id, row in X1_2.rows.items()}


def propose(lab, *injections, **fields):
    return lab.api().post("/api/v1/calibrations/", {"injections": [each.pk for each in injections], **fields})


def accept(lab, pk, **fields):
    return lab.api(lab.supervisor).post(f"/api/v1/calibrations/{pk}/accept/", {"password": PASSWORD, **fields})


def test_the_x1_2_example_reproduces_on_a_calibration(lab):
    injection = inject(lab, standard(lab, amounts=CERTIFIED), area_table(X1_2.areas, 1))
    answer = propose(lab, injection)
    assert answer.status_code == 201
    assert answer.data["response_factors"]["propane"] == pytest.approx(13.000 / 22007)
    (table,) = lab.api().get(f"/api/v1/calibrations/{answer.data['id']}/fit/").json()["against_theory"]
    printed = [X1_2.corrected.get(id, row.experimental) for id, row in X1_2.rows.items()]
    assert sorted(float(row[3]) for row in table["rows"]) == pytest.approx(sorted(printed), abs=0.0011)
    assert "agree with theory" in lab.web().get(f"/calibrations/{answer.data['id']}/").text


def test_a_standard_that_lost_its_light_ends_is_flagged_and_a_lost_diene_needs_an_override(lab):
    gc = lab.instrument("GC-IS", "is1448-111")
    areas = X1_2.areas | {"ethane": 0.8 * X1_2.areas["ethane"], "propane": 0.93 * X1_2.areas["propane"]}
    del areas["1,3-butadiene"]
    pk = propose(lab, inject(lab, standard(lab, amounts=CERTIFIED), area_table(areas, 1), instrument=gc)).data["id"]
    assert "has probably lost pressure, and its light ends with it" in lab.web().get(f"/calibrations/{pk}/").text
    assert lab.api().post(f"/api/v1/calibrations/{pk}/accept/", {"password": PASSWORD}).status_code == 403
    refused = accept(lab, pk)
    assert (refused.status_code, "give a reason" in refused.text) == (409, True)
    failed = [each.id for each in Calibration.objects.get(pk=pk).failed_checks]
    for locked, is_offered in ((failed, False), ([], True)):
        records.update(lab.record, by=lab.admin, locked_checks=locked)
        assert (f"/calibrations/{pk}/accept/" in lab.web(lab.supervisor).get(f"/calibrations/{pk}/").text) == is_offered
    assert accept(lab, pk, override_reason="Only C4 is asked for").data["override_reason"] == "Only C4 is asked for"
    assert (
        "Only C4"
        in check(analysed(lab, CERTIFIED, 0.5, lab.sample(methods=["is1448-111"]), gc), "calibration-valid").message
    )


def test_a_bending_detector_is_read_true_by_a_curve_through_several_standards(lab):
    def bent(propane):
        amounts = {"propane": propane, "n-butane": 100 - propane}
        return amounts, {id: 1000 * x - x**2 for id, x in amounts.items()}

    injections = []
    for number, propane in enumerate((10, 35, 65, 90)):
        amounts, areas = bent(propane)
        injections.append(inject(lab, standard(lab, f"STD-{number}", amounts), area_table(areas, 2)))
    too_few = propose(lab, *injections[:2], model="quadratic")
    assert (too_few.status_code, "at least 3 standards" in too_few.text) == (400, True)
    pk = propose(lab, *injections, model="quadratic").data["id"]
    assert accept(lab, pk).status_code == 200
    amounts, areas = bent(22)
    assert values(lab.result(data=area_table(areas, 1), name="s.csv")) == pytest.approx(amounts, abs=1e-6)
    page = lab.web().get(f"/calibrations/{pk}/").text
    assert "R² = 1.000000" in page
    assert "Residual of each injection" in page


def test_each_factor_is_shown_with_its_change_and_history(lab):
    blend = standard(lab, amounts=BLEND)
    first = calibrate(lab, inject(lab, blend, peak_table(BLEND, 5)))
    second = calibrate(lab, inject(lab, blend, peak_table(BLEND, 1, response={"ethane": 1 / 1.02})))
    fit = lab.api().get(f"/api/v1/calibrations/{second.pk}/fit/").json()
    assert fit["components"]["ethane"]["change_pct"] == pytest.approx(2)
    assert [entry["id"] for entry in fit["history"]] == [first.pk, second.pk]
    web = lab.web()
    assert "+2.00" in web.get(second.get_absolute_url()).text
    assert "Calibration 2 takes over" in web.get(first.get_absolute_url()).text
    assert web.get(f"/calibrations/new/?standard={blend.pk}").text.count(" checked") == 1  # The latest run.


@pytest.mark.parametrize("cause", ["expired", "spent", "recalled", "QC material"])
def test_an_unsound_standard_cannot_calibrate(lab, cause):
    fields = {"expired": {"expires_on": ago(3).date()}, "QC material": {"kind": "qc"}}.get(cause, {})
    blend = standard(lab, amounts=BLEND, minimum_pressure_kpa=1500, **fields)
    injection = inject(lab, blend, peak_table(BLEND, 1))
    if cause == "spent":
        standards.log_pressure(blend, by=lab.analyst, pressure_kpa=900, at=ago(2))
    if cause == "recalled":
        standards.recall(blend, reason="Wrong gas", **signed(lab.supervisor))
    answer = propose(lab, injection)
    assert (answer.status_code, cause in answer.text) == (400, True)
    assert not Calibration.objects.exists()


def test_a_standard_found_spent_after_its_run_fails_a_check(lab):
    blend = standard(lab, amounts=BLEND, minimum_pressure_kpa=1500)
    injection = inject(lab, blend, peak_table(BLEND, 0.1))
    standards.log_pressure(blend, by=lab.analyst, pressure_kpa=900)
    assert "below its minimum" in accept(lab, propose(lab, injection).data["id"]).text


def test_a_calibration_is_refused_if_its_injections_or_period_do_not_fit(lab):
    blend = standard(lab, amounts=BLEND)
    injection = inject(lab, blend, peak_table(BLEND, 1))
    elsewhere = inject(lab, blend, peak_table(BLEND, 2), instrument=lab.instrument("GC-2", "d2163"))
    assert "different instruments" in propose(lab, injection, elsewhere).text
    assert "must end after it begins" in propose(lab, injection, valid_until=ago(2).isoformat()).text
    of_a_sample = analysed(lab, CARGO, 0.5).integrations.get().injection
    assert "does not count as a standard" in propose(lab, of_a_sample).text
    pk = propose(lab, injection, valid_until=timezone.now().isoformat()).data["id"]
    exclude(injection, by=lab.analyst, reason="A bubble")
    assert "no longer counts" in accept(lab, pk).text


def test_a_supervisor_who_accepts_their_own_calibration_is_told_and_the_record_says_so(lab):
    injection, web = inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 2)), lab.web(lab.supervisor)
    for proposer, is_own in ((lab.analyst, False), (lab.supervisor, True)):
        pk = lab.api(proposer).post("/api/v1/calibrations/", {"injections": [injection.pk]}).data["id"]
        assert ("no second review" in web.get(f"/calibrations/{pk}/accept/").text) == is_own
        accepted = accept(lab, pk).data
        assert (accepted["created_by"] == accepted["accepted_by"]) == is_own
        page = web.get(f"/calibrations/{pk}/").text
        assert ("no second review" in page, "Own proposal" in page) == (is_own, is_own)
    assert "who proposed it" in check(analysed(lab, CARGO, 1), "calibration-valid").message
