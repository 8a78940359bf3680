from django.db import connection
from django.test.utils import CaptureQueriesContext

from lims.impact.models import Recall
from lims.results.recalculation import recalculate
from tests.support import sulphur
from tests.support.calibrations import CARGO, ago, analysed, inject, peak_table
from tests.support.items import gauge, in_doubt, lot, post, stored_check
from tests.support.lab import PASSWORD
from tests.support.standards import standard
from tests.support.sulphur import bench

__all__ = ["bench"]


def install(lab, item, days_ago, instrument="GC-1", **given):
    return post(lab, f"consumables/{item.pk}/install", instrument=instrument, started_at=ago(days_ago), **given)


def recall(lab, item):
    post(lab, f"consumables/{item.pk}/recall", lab.supervisor, reason="Wet", password=PASSWORD)


def test_a_gc_result_pins_the_gas_that_was_on_its_instrument_when_it_was_injected(lab):
    first, second, third, air = lot(lab), lot(lab, "HE-2"), lot(lab, "HE-3"), lot(lab, "AIR", kind="Air")
    other = lab.instrument("GC-2", "d2163")
    install(lab, first, 9), install(lab, third, 3), install(lab, air, 8)
    install(lab, second, 6)  # Logged out of order.
    install(lab, third, 1, status=409)
    pinned = [analysed(lab, CARGO, days).pins.get("consumables") for days in (10, 7, 5, 2)]
    assert pinned == [None, [first.pk, air.pk], [second.pk, air.pk], [third.pk, air.pk]]
    assert "consumables" not in analysed(lab, CARGO, 1, instrument=other).pins
    assert len(lab.api().get(f"/api/v1/item-uses/?consumable={air.pk}").json()["results"]) == 3


def test_a_lab_without_items_pays_one_query_for_a_result(lab):
    with CaptureQueriesContext(connection) as captured:
        result = analysed(lab, CARGO, 1)
    tables = ("equipment_installation", "equipment_equipment", "equipment_consumable", "impact_itemuse")
    assert sum(any(table in (query["sql"] or "") for table in tables) for query in captured) <= 1
    assert [stored_check(result, id) for id in ("equipment-fit", "consumable-fit", "items-named")] == [None] * 3


def test_a_qc_materials_result_is_checked_and_recalled_too(lab):
    gas, material = lot(lab, expires_on=ago(4).date()), standard(lab, "QC-1", kind="qc")
    install(lab, gas, 9)
    inject(lab, material, peak_table(CARGO, 2))
    result = material.results.get()
    assert "HE-1 expired" in stored_check(result, "consumable-fit").message
    recall(lab, gas)
    assert in_doubt() == {result}


def test_a_sulphur_result_pins_what_is_on_its_analyser(lab, bench):
    loop, sample = gauge(lab, "LOOP-1"), bench.sample()
    post(lab, f"equipment/{loop.pk}/install", instrument="UVF-1", started_at=ago(9))
    bench.run([*sulphur.CALIBRATION, sulphur.propane(sample, 20.0)])
    result = sulphur.newest(sample)
    assert (result.pins["equipment"], stored_check(result).status) == ([loop.pk], "pass")


def test_a_gas_logged_after_the_results_is_asked_for_and_its_recall_reaches_them(lab):
    gas = lot(lab)
    analysed(lab, CARGO, 8)
    approved, pending = lab.approve(analysed(lab, CARGO, 4)), analysed(lab, CARGO, 3)
    install(lab, gas, 5)
    assert stored_check(pending, "items-named").status == "warn"
    again = recalculate(pending, by=lab.analyst, reason="To name the gas")
    assert (again.pins["consumables"], stored_check(again, "items-named")) == ([gas.pk], None)
    recall(lab, gas)
    assert in_doubt() == {approved, again}


def test_a_result_that_pins_a_gas_by_mistake_leaves_its_recall_by_recalculation(lab):
    gas = lot(lab)
    entry = install(lab, gas, 5)
    result = analysed(lab, CARGO, 3)
    recall(lab, gas)
    post(lab, f"installations/{entry['id']}/withdraw", lab.supervisor, reason="It was on GC-2")
    post(lab, f"recalls/{Recall.objects.get().pk}/recalculate", lab.supervisor, 202)
    assert ("consumables" in result.sample.results.latest("pk").pins, in_doubt()) == (False, set())
