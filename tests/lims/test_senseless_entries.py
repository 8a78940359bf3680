"""Edits that would change what records rest on, and entries that could never take effect."""

from datetime import timedelta

import pytest
from django.utils import timezone

from analysis.errors import InputError
from lims.calibrations.services import propose
from lims.clients.models import Client, Product, SamplingPoint
from lims.core import records
from lims.equipment.models import Instrument
from lims.qc.services.charts import start_charts
from tests.support.calibrations import BLEND, calibrate, check, inject, peak_table
from tests.support.qc import chart
from tests.support.standards import standard


def edit(lab, record, **changes):
    return lab.api(lab.supervisor).patch(f"/api/v1{record.get_absolute_url()}", changes)


def test_an_instruments_kind_is_fixed_once_it_is_used(lab):
    lab.result()
    assert edit(lab, lab.gc, kind="sulphur").status_code == 409
    assert edit(lab, lab.gc, name="By the window").data["kind"] == "gc"
    assert edit(lab, records.create(Instrument(code="S-1"), by=None), kind="sulphur").data["kind"] == "sulphur"


def test_a_standards_kind_is_fixed_once_it_is_used(lab):
    blend = standard(lab, amounts=BLEND, kind="check", pressure_kpa=2000)
    assert edit(lab, blend, kind="calibration", reason="Mistyped").status_code == 200
    blend.refresh_from_db()
    calibrate(lab, inject(lab, blend, peak_table(BLEND, 1)), override_reason="One injection")
    assert edit(lab, blend, kind="qc", reason="Try").status_code == 409
    assert edit(lab, chart(lab).material, kind="calibration", reason="Try").status_code == 409


def test_a_product_or_point_cannot_be_taken_from_the_client_whose_samples_name_it(lab):
    rival = records.create(Client(name="Rival"), by=None)
    product = records.create(Product(name="Propane"), by=None)
    point = records.create(SamplingPoint(code="J-1", name="Jetty"), by=None)
    lab.sample(product=product, point=point)
    for record in (product, point):
        codes = [edit(lab, record, client=client).status_code for client in (rival.pk, lab.client.pk, None)]
        assert codes == [409, 200, 200]
    assert [edit(lab, product, kind=kind).status_code for kind in ("propane", "butane")] == [200, 409]


@pytest.mark.parametrize(
    ("kind", "subject", "cause"),
    [
        ("amount", "nitrogen", "does not report Nitrogen"),
        ("area", "helium", "does not report Helium"),
        ("amount", "n-heptane", "only within"),
        ("total", "propane", "takes no names"),
    ],
)
def test_a_chart_that_could_get_no_point_is_refused(lab, kind, subject, cause):
    with pytest.raises(InputError, match=cause):
        chart(lab, subject, kind=kind)


def test_a_method_that_finds_peaks_by_relative_retention_can_chart_them_before_its_first_run(lab):
    setup = lab.instrument("GC-2", "iso7941").setups.get()
    on = {"by": lab.supervisor, "setup": setup, "material": standard(lab, kind="qc"), "kind": "amount"}
    assert start_charts(subjects=["propane"], **on)[0].subject == "propane"
    with pytest.raises(InputError, match="does not report Helium"):
        start_charts(subjects=["helium"], **on)


def test_a_period_is_refused_for_limits_that_come_from_no_results(lab):
    typed = {"source": "known", "mean": 1.4, "sigma": 0.01, "first": 20, "reason": "Known"}
    answer = lab.api().post(f"/api/v1/control-charts/{chart(lab).pk}/propose/", typed)
    assert list(answer.data["error"]["fields"]) == ["first"]


def test_a_calibration_that_begins_next_year_warns_its_reviewer(lab):
    injection = inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 1))
    assert "calibration-postdated" not in [each.id for each in propose(by=lab.analyst, injections=[injection]).checks]
    ahead = propose(by=lab.analyst, injections=[injection], valid_from=timezone.now() + timedelta(days=365))
    assert check(ahead, "calibration-postdated").status == "warn"
    assert "still to come" in lab.web(lab.supervisor).get(f"/calibrations/{ahead.pk}/accept/").text
