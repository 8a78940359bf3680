from datetime import timedelta

import pytest
from django.utils import timezone

from lims.core import records
from lims.operations.verification import verify_lab
from lims.reports.models import Certificate
from lims.results.models import Result
from tests.support.bench import define, enter, pressure, reported
from tests.support.items import gauge
from tests.support.lab import PASSWORD, body, pdf_text
from tests.support.peaks import butane_table, post
from tests.support.qc import accept
from tests.support.standards import standard


@pytest.fixture
def sample(lab):
    define(lab)
    return lab.sample(methods=["VP"])


@pytest.mark.parametrize(
    ("readings", "message"),
    [
        ({"gauge": 850}, "barometer: a value is needed"),
        ({"gauge": 850, "barometer": 99, "bath": 37.8}, "no reading “bath”"),
        ({"gauge": "1,234", "barometer": 99}, "could be 1.234 or 1234"),
        ({"gauge": "<5", "barometer": 99}, "not a number"),
        ({"gauge": True, "barometer": 99}, "a single number"),
        ({"gauge": "NaN", "barometer": 99}, "not a number"),
        ({"gauge": 1e300, "barometer": 99}, "too large"),
        ([{"gauge": 850, "barometer": 99}, {"gauge": 851}], "Replicate 2: barometer"),
        ([850, 99], "an object"),
        (None, "a value is needed"),
    ],
)
def test_bad_readings_are_named_and_give_no_result(lab, sample, readings, message):
    assert message in enter(lab, sample, status=400, readings=readings)
    assert not Result.objects.exists()


def test_a_division_by_zero_gives_no_result_and_orders_no_test(lab, sample):
    define(lab, "RATIO", readings=["a", "b"], formula="a / b")
    assert "divides by zero" in enter(lab, sample, "RATIO", 400, readings={"a": 1, "b": 0})
    assert not Result.objects.exists() and sample.methods == ["VP"]


@pytest.mark.parametrize(
    ("typed", "expected"), [("0,05", "0.05"), ("< 0,10", "<0.10"), ("Less than 1", "<1"), (">2", ">2")]
)
def test_an_answer_that_is_typed_may_be_a_bound(lab, sample, typed, expected):
    define(lab, "RESIDUE", decimals=2)
    assert reported(enter(lab, sample, "residue", readings={"Result": typed})) == expected


def test_a_correction_is_a_new_version_and_needs_a_reason_once_somebody_else_has_seen_it(lab, sample):
    at = timezone.now() - timedelta(minutes=3)
    first = pressure(lab, sample, 805, tested_at=at.isoformat())
    assert pressure(lab, sample, 805) == first
    second = lab.submit(pressure(lab, sample, 850))
    assert (second.version, second.injected_at) == (2, at)
    assert "Give the reason" in pressure(lab, sample, 851, status=400)
    assert "since you opened" in pressure(lab, sample, 851, status=409, reason="Misread", replaces=1)
    third = pressure(lab, sample, 851, reason="Misread", user=lab.supervisor)
    lab.submit(third)
    post(lab, f"results/{third.pk}/approve", 409, lab.supervisor, password=PASSWORD)


def test_after_a_retest_the_same_readings_are_a_new_test_with_its_own_time(lab, sample):
    first = pressure(lab, sample, 850, tested_at=(timezone.now() - timedelta(minutes=3)).isoformat())
    post(lab, f"results/{first.pk}/retest", reason="The bath was cold", password=PASSWORD)
    assert "Enter the readings" in lab.web().get(sample.get_absolute_url()).text
    second = pressure(lab, sample, 850)
    assert second.version == 2 and second.injected_at > first.injected_at


def test_the_item_used_must_be_named_once_the_lab_lists_any_and_a_correction_keeps_it(lab):
    define(lab, equipment=["Pressure gauge"])
    unlisted = pressure(lab, lab.sample(methods=["VP"]), 850)
    assert [check.id for check in unlisted.checks if check.lacks_evidence] == ["equipment-recorded"]

    one, other, sample = gauge(lab), gauge(lab, "PG-2"), lab.sample(methods=["VP"])
    gauge(lab, "WB-1", kind="Water bath")
    assert "which Pressure gauge" in pressure(lab, sample, 850, status=400)
    assert "no item that VP can use" in pressure(lab, sample, 850, status=400, equipment=["WB-1"])
    pressure(lab, sample, 850, equipment=["pg-2"])
    assert pressure(lab, sample, 851).pins["equipment"] == [other.pk]
    assert pressure(lab, sample, 851, equipment=["PG-1"]).pins["equipment"] == [one.pk]


def test_a_test_with_no_readings_follows_by_itself_and_is_in_doubt_when_its_source_changes(lab, sample):
    define(lab, "VP-PSI", formula="vp / 6.894757", decimals=1)
    post(lab, f"samples/{sample.pk}/add-tests", methods=["VP-PSI"])
    source = pressure(lab, sample, 689.4757)
    derived = sample.results.get(method="VP-PSI")
    assert (reported(derived), list(derived.sources.all())) == ("100.0", [source])
    for result in (source, derived):
        lab.approve(result)

    corrected = pressure(lab, sample, 1378.9514, reason="The wrong scale was read")
    assert Certificate.objects.get().open_doubts().get().result == derived
    lab.approve(corrected)
    assert Certificate.objects.count() == 1
    again = post(lab, f"results/{derived.pk}/recalculate", reason="Its source has changed")
    lab.approve(Result.objects.get(pk=again["id"]))
    assert again["reported"] == "200.0" and not Certificate.objects.get(status="current").open_doubts().exists()


def test_a_formula_takes_a_component_on_any_basis_and_waits_for_it(lab):
    define(lab, "ISO", readings=["factor"], formula="factor * mass_isobutane", decimals=1)
    sample = lab.sample(methods=["d2163", "ISO"])
    assert "gives yet" in enter(lab, sample, "ISO", 409, readings={"factor": 2})
    lab.result(sample, butane_table(20), name="peaks.csv")
    result = enter(lab, sample, "ISO", readings={"factor": 2})
    assert reported(result) == "40.0"
    lab.result(sample, butane_table(20.1), name="peaks.csv")
    assert "replaced or withdrawn" in result.doubts.get(status="open").cause


def test_verify_recalculates_these_results(lab, sample, monkeypatch):
    lab.approve(pressure(lab, sample, 850))
    assert list(verify_lab()) == []
    with monkeypatch.context() as patch:
        patch.setattr("analysis.methods.defined.calculation.fmean", lambda values: 851.0)
        (finding,) = verify_lab()
    assert "does not recalculate" in finding.text


def test_a_failed_qc_point_holds_the_tests_results_since_the_last_good_one(lab, sample):
    material = standard(lab, "QC-1", kind="qc")
    setup = lab.api().get("/api/v1/test-definitions/").data["results"][0]["setup"]
    post(lab, "control-charts", 201, lab.supervisor, setup=setup, material="QC-1")
    chart = material.charts.get()
    accept(lab, chart, 1, source="known", mean=900, sigma=3)
    pressure(lab, material, 901)
    result = pressure(lab, sample, 850)
    assert next(check.status for check in result.checks if check.id == "qc-state") == "pass"

    mistyped = pressure(lab, material, 930)
    assert list(chart.points.order_by("pk").values_list("value", "verdict")) == [
        (pytest.approx(901), "pass"),
        (pytest.approx(930), "fail"),
    ]
    assert result.doubts.filter(status="open").exists()
    pressure(lab, material, 903, corrects=mistyped.pk, reason="Transposed")
    assert [point.value for point in chart.points.filter(status="counted").order_by("pk")] == pytest.approx([901, 903])
    assert lab.web().get(chart.get_absolute_url()).status_code == 200


def test_a_certificate_gives_each_test_a_line_with_its_method_and_waits_for_the_last(lab, sample):
    define(
        lab,
        "CU",
        name="Copper <strip> #1",
        standard="ASTM D1838",
        answer="classes",
        classes="1a; 1b",
        is_accredited=True,
    )
    post(lab, f"samples/{sample.pk}/add-tests", methods=["CU"])
    records.update(lab.record, by=None, accreditation="ISO/IEC 17025, testing")
    lab.approve(pressure(lab, sample, 850))
    assert not Certificate.objects.exists()
    lab.approve(enter(lab, sample, "CU", readings={"result": "1B"}))
    text = " ".join(pdf_text(body(lab.api(lab.customer).get(f"/api/v1/samples/{sample.pk}/certificate/"))).split())
    assert "Vapour pressure * ASTM D1267 850 kPa gauge" in text and "Copper <strip> #1 ASTM D1838 1b" in text
    assert "* Outside the laboratory" in text and "Instrument" not in text
