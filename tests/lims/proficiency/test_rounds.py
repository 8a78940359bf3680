import pytest
from playwright.sync_api import expect

from analysis.errors import InputError
from analysis.methods.typed import Reading
from analysis.proficiency import Assigned
from instruments.tables.writing import to_xlsx
from lims.core.fields import digest
from lims.core.signatures import signatures_of
from lims.proficiency.models import ProficiencyInvestigation, ProficiencyScore
from lims.proficiency.reading import read_assigned
from lims.results.typed.services import type_results
from lims.samples.models import Sample
from tests.support.bench import define, pressure
from tests.support.browser import act, sign_in
from tests.support.lab import PASSWORD, as_upload, body

HEAD = "Quantity\tAssigned value\tUnit\tSigma\n"
FINDINGS = {"cause": "A leak", "corrective_action": "Mended", "effect": "None"}


class Round:
    """A round with one sample, worked through the API."""

    def __init__(self, lab, code="1", methods=("typed",)):
        self.lab, self.api = lab, lab.api(lab.supervisor)
        self.id = self.api.post("/api/v1/proficiency-rounds/", {"scheme": "LPG", "code": code}).json()["id"]
        self.sample = lab.sample("Item A", methods)
        assert self.post("add-sample", sample=self.sample.number).json()["samples"] == [self.sample.pk]

    def post(self, action, **fields):
        return self.api.post(f"/api/v1/proficiency-rounds/{self.id}/{action}/", fields)

    def type(self, sulphur="12.0", sample=None):
        rows = [
            Reading("Total sulphur", sulphur, "mg/kg", "ASTM D6667"),
            Reading("Copper strip corrosion", "1a", method="ASTM D1838"),
            Reading("Residue on evaporating 100 mL", "<0.05", method="ASTM D2158"),
        ]
        return self.lab.approve(type_results(sample or self.sample, by=self.lab.analyst, results=rows, reason="Read"))

    def assign(self, value="11", **fields):
        return self.post("assign", rows=f"{HEAD}Total sulphur\t{value}\tmg/kg\t0.5", **fields)

    def scores(self):
        found = self.api.get(f"/api/v1/proficiency-scores/?round={self.id}&status=in_use").json()["results"]
        return {each["quantity"]: each for each in found}

    def on_score(self, action, **fields):
        url = f"/api/v1/proficiency-scores/{self.scores()['sulphur']['id']}/{action}/"
        return self.api.post(url, fields)


@pytest.fixture
def round(lab):
    return Round(lab)


def test_figures_classes_and_limits_are_scored_and_what_is_left_out_is_named(round):
    result = round.type()
    rows = (
        "Round 1, final report\n\nParameter;Assigned value;Units;σ;U;Lab U;Participants\n"
        "Total sulfur;11,0;mg/kg;0,5;0,75;1,0;31\ncopper strip corrosion;1A;;;;;28\n"
        "Residue on evaporating 100 mL;0,02;ml;0,01;;;12\nMotor octane number;95,1;;0,2;;;9\nWater;n/a;;;;;2\n"
    )
    notes = " ".join(round.post("assign", rows=rows).json()["notes"])
    assert {key: (each["z"], each["en"], each["rating"], each["result"]) for key, each in round.scores().items()} == {
        "sulphur": (2, 0.8, "satisfactory", result.pk),
        "copper_strip": (None, None, "satisfactory", result.pk),
        "residue_ml": (None, None, "not_scored", result.pk),
    }
    assert all(name in notes for name in ("Motor octane number", "Water", "Participants"))
    assert not ProficiencyInvestigation.objects.exists()


def test_one_of_the_labs_own_tests_is_known_by_its_code(lab):
    define(lab, limited_as="vapour_pressure")
    round = Round(lab, methods=["VP"])
    lab.approve(pressure(lab, round.sample, 1210))
    round.post("assign", rows=f"{HEAD}vp\t1200\tkPa gauge\t5")
    assert round.scores()["vapour_pressure"]["z"] == 2


def test_a_composition_is_scored_on_the_schemes_basis(lab):
    """50 and 50 liquid vol % at relative densities of 0.5074 and 0.5841 are 46.486 and 53.514 mass %."""
    round = Round(lab, methods=["d2163"])
    mass_factors = {"propane": 0.916, "n-butane": 0.906}  # ASTM D2163's theoretical factors.
    areas = "".join(f"{id},{mass / mass_factors[id]}\n" for id, mass in (("propane", 46486), ("n-butane", 53514)))
    lab.approve(lab.result(round.sample, f"component,area\n{areas}", name="peaks.csv"), "Made for this test")
    rows = f"{HEAD}C3H8\t46.286\t% m/m\t0.2\nn-Butane\t50.5\tLV %\t0.5"
    assert round.post("assign", rows=rows).status_code == 200
    propane, butane = round.scores()["propane"], round.scores()["n-butane"]
    assert (propane["unit"], butane["unit"]) == ("mass %", "liquid vol %")
    assert (propane["z"], butane["z"]) == (pytest.approx(1, abs=0.1), pytest.approx(-1, abs=0.05))
    for unit in ("", "%", "ppm"):
        answer = round.post("assign", rows=f"{HEAD}propane\t50\t{unit}\t0.2", reason="Again")
        assert answer.status_code == 400 and "mol %" in answer.text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Total sulphur\t11\tmg/kg\t0", "row 3: σ is 0"),
        ("Total sulphur\t11\tmg/m³\t1", "units are not converted"),
        ("Total sulphur\t#DIV/0!\tmg/kg\t1", "shows the error"),
        ("Total sulphur\t1l\tmg/kg\t1", "not a number"),
        ("Total sulphur\t1e300\tmg/kg\t1", "at most 100"),
        ("Total sulphur\t11\tmg/kg\t1\nsulphur\t12\tmg/kg\t1", "also in row 3"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_saved(round, rows, cause):
    round.type()
    answer = round.post("assign", rows=f"{HEAD}Copper strip corrosion\t1a\t\t\n{rows}")
    assert answer.status_code == 400 and cause in str(answer.json())
    assert not ProficiencyScore.objects.exists()


@pytest.mark.parametrize(
    ("heading", "cause"), [("u(Xpt)", "standard uncertainty"), ("U (%)", "not relative"), ("Sigma (%)", "not relative")]
)
def test_a_spread_that_may_mean_something_else_is_refused(heading, cause):
    with pytest.raises(InputError, match=cause):
        read_assigned(f"Analyte;Assigned value (mol %);{heading}\nPropane;95.5;0.2", "report.csv")


def test_a_unit_may_stand_in_the_headings():
    (line,) = read_assigned("Analyte;Xpt (mol %);SD (% mol);U (k=2)\nPropane;95.5;0.2;0.1", "report.csv").lines
    assert (line.unit, line.assigned) == ("mol %", Assigned("95.5", 0.2, 0.1))


def test_a_workbook_scores_several_samples_and_is_kept(round):
    second = round.lab.sample("Item B", ["typed"])
    round.post("add-sample", sample=second.number)
    round.type(), round.type("20.0", second)
    assert "several samples" in round.assign().text
    rows = [("item a", "sulphur", 11.5, 0.5), (second.number, "sulphur", 21.0, 0.5)]
    rows.append(("Item B", "Copper strip corrosion", "1a", ""))
    book = to_xlsx({"Report": (("Sample", "Quantity", "Assigned value", "Sigma"), rows)})
    fields = {"file": as_upload("report.xlsx", book), "unit": "mg/kg"}
    ids = round.api.post(f"/api/v1/proficiency-rounds/{round.id}/assign/", fields, format="multipart").json()["scores"]
    scored = ProficiencyScore.objects.order_by("pk").values_list("sample", "z", "unit")
    assert list(scored) == [(round.sample.pk, 1, "mg/kg"), (second.pk, -2, "mg/kg"), (second.pk, None, "")]
    assert body(round.api.get(f"/api/v1/proficiency-scores/{ids[0]}/file/")) == book


def test_assigned_values_wait_until_every_test_is_approved(lab):
    round = Round(lab, methods=["typed", "d2163"])
    round.type()
    answer = round.assign()
    assert answer.status_code == 409 and "not approved: ASTM D2163" in answer.text


def test_a_sample_is_in_one_round_and_stays_while_it_has_scores(round):
    other = Round(round.lab, "2")
    round.type(), round.assign()
    leaving = {"sample": round.sample.pk, "reason": "Wrong round"}
    assert other.post("add-sample", sample=round.sample.number).status_code == 409
    assert round.post("remove-sample", **leaving).status_code == 409
    round.on_score("withdraw", reason="Wrong round")
    assert round.post("remove-sample", **leaving).json()["samples"] == []
    assert other.post("add-sample", sample=round.sample.number).status_code == 200
    assert round.api.post("/api/v1/proficiency-rounds/", {"scheme": "lpg", "code": "2"}).status_code == 400


def test_entering_the_table_again_changes_only_what_differs_and_asks_why(round):
    round.type(), round.assign("11")
    first = round.scores()["sulphur"]["id"]
    assert round.assign("11,0").json()["unchanged"] == 1
    assert "Give the reason" in round.assign("11.5").text
    round.assign("11.5", reason="The scheme's erratum")
    assert (round.scores()["sulphur"]["z"], round.scores()["sulphur"]["replaces"]) == (1, first)
    assert round.on_score("correct", assigned="12,25", reason="Another").json()["z"] == -0.5
    assert round.on_score("correct", sigma=0, reason="Another").status_code == 400
    assert list(ProficiencyScore.objects.order_by("pk").values_list("status", flat=True)) == [
        *["superseded"] * 2,
        "in_use",
    ]


def test_a_result_corrected_in_hindsight_never_mends_its_score(round):
    sent = round.type("15.0")
    round.assign("11")
    corrected = round.type("11.0")
    assert round.on_score("use-version", result=corrected.pk, reason="Better").status_code == 400
    round.on_score("withdraw", reason="Start again")
    round.assign("11", reason="Start again")
    score = round.scores()["sulphur"]
    assert (score["result"], score["z"], score["rating"]) == (sent.pk, 8, "unsatisfactory")
    page = round.lab.web().get(f"/proficiency-scores/{score['id']}/").text
    assert "no longer in force" in page and "which would be satisfactory, with z = 0.00" in page


def test_the_version_that_the_scheme_was_sent_can_be_chosen_among_those_approved_blind(round):
    sent, _ = round.type("12.0"), round.type("11.5")
    assert "another version" in round.assign("11").json()["notes"][0]
    assert round.scores()["sulphur"]["z"] == 1
    assert round.on_score("use-version", result=sent.pk, reason="As sent").json()["z"] == 2


def test_bad_scores_share_an_investigation_that_shows_on_today_until_it_is_signed(round):
    def today():
        waiting = round.lab.api().get("/api/v1/today/").json()["waiting"]
        return [each["count"] for each in waiting if "proficiency" in each["what"]]

    round.type()
    round.post("assign", rows=f"{HEAD}Total sulphur\t10.5\tmg/kg\t0.5\nCopper strip corrosion\t3a\t\t")
    investigation = ProficiencyInvestigation.objects.get()
    url = f"/api/v1/proficiency-investigations/{investigation.pk}/"
    round.on_score("correct", assigned="12", reason="The scheme's erratum")
    assert (investigation.scores.count(), today()) == (2, [1])
    round.lab.api().post(f"{url}findings/", {"cause": "A leak"})
    assert round.api.post(f"{url}close/", {"password": PASSWORD}).status_code == 400
    closed = round.api.post(f"{url}close/", {"corrective_action": "Mended", "effect": "None", "password": PASSWORD})
    assert FINDINGS.items() <= closed.json().items() and today() == []
    assert round.api.post(f"{url}findings/", {"cause": "Another"}).status_code == 409
    assert round.on_score("investigate").json()["id"] != investigation.pk
    investigation.refresh_from_db()
    assert signatures_of(investigation).get().digest == digest(investigation.signed_content())


def test_the_history_holds_each_rounds_current_score(lab):
    for code, assigned in (("1", "11"), ("2", "12.25"), ("3", "3")):
        round = Round(lab, code)
        round.type(), round.assign(assigned)
    round.on_score("withdraw", reason="Another scheme's table")
    found = lab.api().get("/api/v1/proficiency-scores/?method=typed&quantity=sulphur&status=in_use").json()["results"]
    assert [each["z"] for each in found] == [-0.5, 2]
    page = lab.web().get(f"/proficiency-scores/{found[0]['id']}/").text
    assert "[2.0, -0.5]" in page.replace(",-", ", -") and "not confirmed" in page
    assert "0.75" in lab.web().get("/proficiency-rounds/").text


@pytest.mark.django_db(transaction=True)
def test_a_round_from_its_sample_to_a_closed_investigation_in_a_browser(lab, page):
    sign_in(page, lab.supervisor)
    page.goto("/proficiency-rounds/")
    act(page, "Add proficiency round", scheme="LPG", code="2026-1")
    url = page.url
    act(page, "Book in a sample", reference="Item A", methods=["d2163"])
    lab.approve(lab.result(Sample.objects.get(reference="Item A")))
    page.goto(url)
    act(page, "Enter assigned values", rows=f"{HEAD}Ethane\t2,45\tliquid vol %\t0,1")
    expect(page.get_by_text("Unsatisfactory", exact=True)).to_be_visible()
    page.goto("/")
    page.get_by_role("link", name="proficiency investigation").click()
    page.locator("main tbody a").first.click()
    act(page, "Close", **FINDINGS, password=PASSWORD)
    expect(page.get_by_text("Investigation reviewed and closed").first).to_be_visible()
