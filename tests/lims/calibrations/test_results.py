"""Which calibration and what evidence a result is given."""

from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.determination import Basis
from analysis.methods.natural_gas.settings import NaturalGasSettings
from instruments.simulator.blends import NATURAL_GAS
from instruments.simulator.chromatogram import retention_table
from lims.core import records
from lims.equipment.models import Maintenance
from lims.pipeline.calculation.results import unsaved_result
from lims.pipeline.review.panels import hand_changes_panel
from lims.results.calculation import calculate
from lims.standards.services import log_pressure
from tests.support.calibrations import BLEND, CARGO, ago, analysed, calibrate, check, inject, peak_table, values
from tests.support.lab import chromatogram
from tests.support.peaks import post
from tests.support.standards import standard

OWN = {"ethane": 0.8, "propene": 1.15, "isobutane": 0.9, "n-butane": 1.05}


def newest(result):
    return result.sample.results.latest("pk")


def test_a_detector_calibrated_on_one_blend_gives_the_truth_of_another(lab):
    detector = {"response": OWN, "drift": 0.03, "run_min": 6}
    early = lab.result(data=chromatogram(CARGO, at=ago(0.5), **detector))
    assert values(early)["propene"] != pytest.approx(CARGO["propene"], rel=0.05)
    blend = standard(lab, amounts=BLEND)
    calibration = calibrate(lab, *(inject(lab, blend, chromatogram(BLEND, at=ago(d), **detector)) for d in (1, 0.9)))
    result = newest(early)  # It was injected in the calibration's period, and renewed on its acceptance.
    assert (result.calibration, result.pins["standards"]) == (calibration, [blend.pk])
    assert values(result) == pytest.approx(CARGO, rel=0.002)
    assert all(quantity.u95 for quantity in result.determination.components.values() if quantity.value)
    assert calculate(result) == result.determination


def test_a_result_takes_its_retention_times_from_the_calibration(lab):
    late = {"drift": 0.25, "run_min": 7}
    early = lab.result(data=chromatogram(CARGO, at=ago(0.5), **late))
    assert set(values(early)) != set(CARGO)
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), chromatogram(BLEND, at=ago(1), **late)))
    assert values(newest(early)) == pytest.approx(CARGO, rel=0.002)


def test_a_result_uses_the_calibration_that_was_valid_when_it_was_injected(lab):
    blend = standard(lab, amounts=BLEND)
    first = calibrate(lab, inject(lab, blend, peak_table(BLEND, 6)))
    approved = lab.approve(analysed(lab, CARGO, 3.5))
    second = calibrate(lab, inject(lab, blend, peak_table(BLEND, 4)), valid_until=ago(2))
    assert newest(approved) == approved
    before, early, late, lapsed = (analysed(lab, CARGO, days) for days in (7, 5, 3, 1))
    assert [each.calibration for each in (before, early, late, lapsed)] == [None, first, second, None]
    assert check(late, "calibration-valid").status == "pass"
    assert check(lapsed, "calibration-valid").status == "fail"


def test_a_component_that_the_standard_lacks_is_no_silent_zero(lab):
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 1)))
    result = analysed(lab, CARGO | {"propane": 90.5, "isopentane": 0.4}, 0.5)
    assert result.determination.components["isopentane"].value == pytest.approx(0.4)
    assert any("isopentane" in each.message.lower() for each in result.checks if each.status == "warn")


def test_all_that_the_lab_knows_reaches_the_checks(lab):
    api, setup = lab.api(), lab.gc.setups.get()
    usual = {"sample_size_ul": 0.2, "split_ratio": 100, "pressure_kpa": 2800, "temperature_c": 21}
    answer = api.post(
        f"/api/v1/method-setups/{setup.pk}/injection-conditions/", {"conditions": usual, "since": ago(30).isoformat()}
    )
    assert answer.status_code == 200
    blend = standard(lab, amounts=BLEND, gravimetric=True, certified_by_mass_and_volume=True)
    log_pressure(blend, by=lab.analyst, pressure_kpa=3200, at=ago(11))
    calibrate(lab, inject(lab, blend, peak_table(BLEND, 10)))
    result = analysed(lab, CARGO, 1, lab.sample(received_pressure_kpa=3000))
    assert (check(result, "standard-interval").status, check(result, "standard-interval").observed) == (
        "fail",
        "9.0 days",
    )
    assert check(result, "secondary-standard").status == "not_assessed"

    secondary = standard(lab, "CHK-1", CARGO, kind="check")
    inject(lab, secondary, peak_table(CARGO, 2))  # Run before the sample, but uploaded after it.
    result = newest(result)
    passed = {each.id for each in result.checks if each.status == "pass"}
    assert {"standard-interval", "secondary-standard", "same-conditions", "standard-pressure"} <= passed
    assert {"standard-certification", "sample-pressure"} <= passed
    assert result.pins["standards"] == [blend.pk, secondary.pk]

    stated = {"conditions": {"hydrocarbons_only": True, "injection": {"split_ratio": 50}}}
    assert api.post(f"/api/v1/samples/{result.sample_id}/state-conditions/", stated).status_code == 200
    assert "split 50 against 100" in check(newest(result), "same-conditions").message
    assert check(newest(result), "hydrocarbons-only").status == "pass"


def test_a_check_standard_that_reads_wrong_fails_the_samples_after_it(lab):
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 3)))
    inject(lab, standard(lab, "CHK-1", CARGO, kind="check"), peak_table(CARGO, 2, response={"propene": 1.3}))
    assert check(analysed(lab, CARGO, 2.5), "secondary-standard").status == "not_assessed"
    assert check(analysed(lab, CARGO, 1), "secondary-standard").status == "fail"


def test_maintenance_that_needs_a_calibration_fails_later_results_until_there_is_one(lab):
    blend = standard(lab, amounts=BLEND)
    calibrate(lab, inject(lab, blend, peak_table(BLEND, 4)))
    before, after = analysed(lab, CARGO, 3.5), analysed(lab, CARGO, 1)
    records.create(Maintenance(instrument=lab.gc, at=ago(3), work="New jet", needs_recalibration=True), by=lab.analyst)
    lab.work()
    assert check(newest(before), "calibrated-since-maintenance").status == "pass"
    assert "New jet" in check(newest(after), "calibrated-since-maintenance").message
    assert newest(after).outcome == "fail"
    calibrate(lab, inject(lab, blend, peak_table(BLEND, 2)))
    assert check(newest(after), "calibrated-since-maintenance").status == "pass"


def test_natural_gas_is_verified_on_its_own_standard_and_takes_components_measured_elsewhere(lab):
    settings = replace(NaturalGasSettings(), retention=retention_table("natural-gas"))
    gc, tcd = lab.instrument("NG-1", "natural-gas", settings), {"basis": Basis.MOL, "column": "natural-gas"}
    gas = standard(lab, amounts=NATURAL_GAS, basis=Basis.MOL)
    calibrate(lab, inject(lab, gas, peak_table(NATURAL_GAS, 3, **tcd), instrument=gc))
    inject(lab, gas, peak_table(NATURAL_GAS, 2, **tcd), instrument=gc)
    truth = NATURAL_GAS | {"methane": 89.4, "ethane": 5.3}
    result = analysed(lab, truth, 1, lab.sample(methods=["natural-gas"]), gc, **tcd)
    assert values(result) == pytest.approx(truth)
    assert check(result, "verification").status == "pass"

    url = f"/samples/{result.sample_id}/measured-elsewhere/"
    rows = {"elsewhere.components": "", "elsewhere.components.component": "H2S", "elsewhere.components.mol_pct": "2,0"}
    rows |= {"elsewhere.components.u95": "0.1", "elsewhere.components.method": "Stain tube"}
    assert lab.web().post(url, rows).status_code == 302
    result = newest(result)
    assert values(result) == pytest.approx({id: 0.98 * x for id, x in truth.items()} | {"hydrogen-sulphide": 2})
    assert calculate(result) == result.determination
    assert "Stain tube" in lab.web().get(result.sample.get_absolute_url()).text

    post(lab, f"integrations/{result.integrations.get().pk}/name", names={"1": ""}, reason="It is air")
    automatic = {row[0]: row[1] for row in hand_changes_panel(newest(result), lab.analyst)[-1].rows}
    assert automatic["Methane"] == result.determination.components["methane"].reported


def test_gathering_the_evidence_takes_as_many_queries_after_many_runs_as_after_one(lab):
    def queries(result):
        integrations = list(result.integrations.all())
        with CaptureQueriesContext(connection) as captured:
            unsaved_result(integrations, test=result.test)
        return len(captured)

    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 6)))
    secondary = standard(lab, "CHK-1", CARGO, kind="check")
    for days_ago in (5, 4, 3, 2):
        inject(lab, secondary, peak_table(CARGO, days_ago))
    assert queries(analysed(lab, CARGO, 1)) == queries(analysed(lab, CARGO, 4.5)) <= 20


def test_maintenance_cannot_be_dated_ahead(lab):
    work = {"work": "New column", "needs_recalibration": True, "at": ago(-2).isoformat()}
    assert "still to come" in lab.api().post(f"/api/v1/instruments/{lab.gc.pk}/log-maintenance/", work).text
