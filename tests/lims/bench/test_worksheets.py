import pytest

from analysis.specification import Limit
from lims.core.models import Signature
from lims.results.models import Result
from lims.results.verdicts import verdict
from tests.support.bench import AT_SEA_LEVEL, define, enter, pressure, reported
from tests.support.calibrations import ago
from tests.support.items import gauge
from tests.support.lab import PASSWORD
from tests.support.peaks import post
from tests.support.specifications import specification
from tests.support.standards import standard


@pytest.fixture
def tanks(lab):
    define(lab, limited_as="vapour_pressure")
    define(lab, "WATER", answer="pass-or-fail")
    limits = specification(lab, Limit("vapour_pressure", max="1434"))
    return [lab.sample(f"Tank {n}", ["VP", "WATER"], specification=limits) for n in (1, 2)]


def start(lab, status=201, **fields):
    answer = post(lab, "worksheets", status, **{"tests": ["VP", "WATER"], **fields})
    return answer["id"] if status == 201 else str(answer)


def vp(sample, gauge, **more):
    return {"sample": sample.pk, "test": "VP", "readings": {"gauge": gauge, **AT_SEA_LEVEL}, **more}


def water(sample, word):
    return {"sample": sample.number, "test": "water", "readings": {"result": word}}


def save(lab, sheet, *cells, status=200, user=None, **fields):
    return post(lab, f"worksheets/{sheet}/enter", status, user, cells=list(cells), **fields)


def test_a_worksheet_takes_the_samples_that_wait_with_the_urgent_first(lab, tanks):
    urgent = lab.sample("Truck", ["WATER"], priority="urgent")
    lab.sample("Cargo")
    lab.sample("Later", ["VP"], expected=True)
    sheet = start(lab)
    assert lab.api().get(f"/api/v1/worksheets/{sheet}/").data["samples"] == [urgent.pk, *(tank.pk for tank in tanks)]
    assert "not ordered" in str(save(lab, sheet, vp(urgent, 850), status=400))
    start(lab, samples=[urgent.number.lower()], order=True)
    save(lab, sheet, vp(urgent, 850))


def test_a_preview_gives_results_and_limits_and_saves_nothing(lab, tanks):
    cells = [vp(tanks[0], 1434.4), vp(tanks[1], 1435), water(tanks[1], "perhaps")]
    shown = post(lab, f"worksheets/{start(lab)}/preview", cells=cells)["cells"]
    assert [(each["reported"], each["limit"], each["tone"]) for each in shown] == [
        ("1434", "≤ 1434", "good"),
        (None, None, "quiet"),
        ("1435", "≤ 1434", "bad"),
        (None, None, "bad"),
    ]
    assert not Result.objects.exists()


def test_one_bad_cell_saves_none_and_saving_twice_adds_nothing(lab, tanks):
    sheet = start(lab)
    refusal = save(lab, sheet, vp(tanks[0], 850), water(tanks[1], "perhaps"), status=400)
    assert f"{tanks[1]}, WATER" in str(refusal) and not Result.objects.exists()
    for expected in (2, 0):
        assert len(save(lab, sheet, vp(tanks[0], 850, replaces=0), water(tanks[1], "passed"))["results"]) == expected


def test_a_page_from_before_neither_undoes_nor_overwrites_a_colleagues_entry(lab, tanks):
    sheet = start(lab)
    save(lab, sheet, vp(tanks[0], 805))
    pressure(lab, tanks[0], 850, user=lab.deputy, reason="Transposed")
    pressure(lab, tanks[1], 900, user=lab.deputy)
    blank = {"sample": tanks[1].pk, "test": "VP", "readings": {"gauge": "", "barometer": ""}, "replaces": 0}
    assert save(lab, sheet, vp(tanks[0], 805, replaces=1), blank)["results"] == []
    assert "Somebody has saved this" in str(save(lab, sheet, vp(tanks[0], 806, replaces=1), status=400))
    assert "never removed" in str(save(lab, sheet, blank | {"replaces": 1}, status=400))
    assert "Give the reason" in str(save(lab, sheet, vp(tanks[0], 806, replaces=2), status=400))


def test_a_cell_may_use_another_that_is_saved_with_it(lab, tanks):
    define(lab, "TWICE", formula="2 * vp")
    define(lab, "MORE", readings=["extra"], formula="twice + extra")
    sheet = start(lab, tests=["MORE", "TWICE", "VP"], samples=[tanks[0].pk], order=True)
    more = {"sample": tanks[0].pk, "test": "MORE", "readings": {"extra": 1}}
    assert "gives yet" in str(save(lab, sheet, more, status=400))
    save(lab, sheet, more, vp(tanks[0], 850))
    assert {result.method: reported(result) for result in Result.objects.all()} == {
        "VP": "850",
        "TWICE": "1700",
        "MORE": "1701",
    }


def test_a_corrected_cell_keeps_its_gauge_when_new_ones_use_another(lab):
    define(lab, equipment=["Pressure gauge"])
    first, second = gauge(lab), gauge(lab, "PG-2")
    one, other = lab.sample(methods=["VP"]), lab.sample(methods=["VP"])
    sheet = start(lab, tests=["VP"])
    assert "which Pressure gauge" in str(save(lab, sheet, vp(one, 805), status=400))
    save(lab, sheet, vp(one, 805), equipment={"VP": ["PG-1"]})
    refused = save(lab, sheet, vp(one, 850), vp(other, 900), equipment={"VP": ["PG-2"]}, status=400)
    assert "not tested with PG-2" in str(refused)
    save(lab, sheet, vp(one, 805), vp(other, 900), equipment={"VP": ["PG-2"]})
    save(lab, sheet, vp(one, 850))
    drafts = Result.objects.filter(status="draft").order_by("sample")
    assert [result.pins["equipment"] for result in drafts] == [[first.pk], [second.pk]]


def test_one_password_signs_each_draft_that_was_shown_and_no_qc_result(lab, tanks):
    material = standard(lab, "QC-1", kind="qc")
    sheet = start(lab, materials=["QC-1"])
    qc = {"material": "QC-1", "test": "VP", "readings": {"gauge": 900, **AT_SEA_LEVEL}}
    shown = save(lab, sheet, vp(tanks[0], 850), water(tanks[0], "pass"), qc)["results"][:2]
    save(lab, sheet, vp(tanks[1], 860))
    assert post(lab, f"worksheets/{sheet}/submit", password=PASSWORD, results=shown)["submitted"] == shown
    assert len(post(lab, f"worksheets/{sheet}/submit", password=PASSWORD)["submitted"]) == 1
    assert Signature.objects.filter(record__startswith="result:").count() == 3
    assert material.results.get().status == "recorded"


def test_a_worksheet_past_its_limit_or_with_nothing_to_do_is_refused(lab, tanks):
    assert "at most 50" in start(lab, 400, samples=list(range(1, 52)))
    define(lab, "IDLE")
    assert "No sample waits" in start(lab, 400, tests=["IDLE"])


def reject(lab, result):
    post(lab, f"results/{lab.submit(result).pk}/reject", user=lab.supervisor, reason="Not so", password=PASSWORD)


def test_an_entry_after_a_rejection_has_the_sheets_gauge_and_time(lab):
    _, other = gauge(lab), gauge(lab, "PG-2")
    define(lab, equipment=["Pressure gauge"])
    tank = lab.sample(methods=["VP"], received_at=ago(3))
    reject(lab, pressure(lab, tank, 850, equipment=["PG-1"], tested_at=ago(2).isoformat()))
    save(lab, start(lab, tests=["VP"]), vp(tank, 860), equipment={"VP": ["PG-2"]}, reason="Tested again")
    again = tank.results.latest("pk")
    assert (again.pins["equipment"], again.injected_at > ago(0.1)) == ([other.pk], True)


def test_a_refused_correction_lifts_its_doubts_and_leaves_the_approved_reading_on_the_sheet(lab):
    define(lab)
    define(lab, "BAR", formula="vp / 100", decimals=2)
    tank = lab.sample(methods=["BAR"])
    sheet = start(lab, tests=["VP", "BAR"])
    lab.approve(pressure(lab, tank, 850))
    lab.approve(tank.results.get(method="BAR"))
    correction = pressure(lab, tank, 950, reason="Misread")
    page = lab.web().get(f"/worksheets/{sheet}/").text
    assert ", in doubt" in page and "has been replaced" in page
    reject(lab, correction)
    assert not tank.certificates.get().is_in_doubt
    cells = lab.api().get(f"/api/v1/worksheets/{sheet}/cells/").json()["cells"]
    assert [(cell["reported"], cell["tone"]) for cell in cells] == [("850", "quiet"), ("8.50", "quiet")]


def test_a_verdict_takes_the_result_in_its_unit_and_a_test_that_nobody_ordered_is_named(lab, tanks):
    define(lab, "VP-BAR", formula="vp / 100", unit="bar", decimals=2, limited_as="vapour_pressure")
    post(lab, f"samples/{tanks[0].pk}/add-tests", methods=["VP-BAR"])
    pressure(lab, tanks[0], 1200)
    assert [(line.result, line.verdict) for line in verdict(tanks[0]).lines] == [("1200", "conforms")]
    ticked = lab.sample("Cargo", specification=tanks[0].specification)
    assert "limits for VP, which nobody ordered" in lab.web().get(ticked.get_absolute_url()).text


def test_a_figure_that_is_printed_coarser_than_its_limit_says_how_it_was_compared(lab):
    define(lab, "RESIDUE", unit="mL", limited_as="residue_ml", lowest=0)
    tank = lab.sample(methods=["RESIDUE"], specification=specification(lab, Limit("residue_ml", max="0.05")))
    enter(lab, tank, "RESIDUE", readings={"result": 0.4})
    (line,) = verdict(tank).lines
    assert (line.result, line.verdict, "Compared as 0.40" in line.reason) == ("0", "does_not_conform", True)
