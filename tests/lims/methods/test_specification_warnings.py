import pytest
from playwright.sync_api import expect

from analysis.tables.specifications import SPECIFICATIONS
from lims.methods.models import Specification
from lims.reports.models import Certificate
from tests.support.browser import act, sign_in
from tests.support.lab import PASSWORD, body, pdf_text
from tests.support.specifications import hd5_of_the_first_release, specification

BUTANE_RICH = "component,area\npropane,92000\npropene,1000\nn-butane,7000\n"
LACKING = [
    *("Temperature at 95 % evaporated", "Butanes and heavier", "Evaporation residue"),
    *("Total sulphur", "Copper strip corrosion", "Dryness"),
]


def certified(lab, grade):
    sample = lab.sample(specification=grade)
    lab.approve(lab.result(sample, BUTANE_RICH))
    return Certificate.objects.get(sample=sample)


def printed(lab, certificate):
    return " ".join(pdf_text(body(lab.api().get(f"/api/v1/certificates/{certificate.pk}/pdf/"))).split())


def proposal(grade, **changes):
    return {"limits": grade.current.limits, "edition": "GPA 2140-97", "rule": "simple", "reason": "Scope", **changes}


def test_an_old_copy_that_lacks_limits_lets_no_sample_conform_and_the_lab_is_told(lab):
    grade = hd5_of_the_first_release(lab)
    certificate = certified(lab, grade)
    for address in (f"samples/{certificate.sample_id}", f"certificates/{certificate.pk}"):
        stated = lab.api().get(f"/api/v1/{address}/verdict/").json()
        assert (stated["verdict"], stated["lacking"]) == ("not_assessed", LACKING)
    assert "is not established. Limited by the standard, but missing" in printed(lab, certificate)
    web = lab.web(lab.supervisor)
    assert "lacking limits" in web.get("/").text
    assert "Confirmed, lacks limits" in web.get("/specifications/?tab=lacking").text
    assert ">123<" in web.get(grade.get_absolute_url()).text


def test_a_certificate_that_was_issued_by_an_old_copy_stands_and_is_flagged(lab, monkeypatch):
    grade = hd5_of_the_first_release(lab)
    with monkeypatch.context() as first_release:
        first_release.delitem(SPECIFICATIONS, "gpa2140-hd5")
        certificate = certified(lab, grade)
    assert "The sample conforms to GPA 2140-97 HD-5." in printed(lab, certificate)
    assert "its verdict would differ today" in lab.web().get(certificate.get_absolute_url()).text
    assert certificate.number in lab.web().get(grade.get_absolute_url()).text


def test_limits_declared_out_of_scope_are_signed_for_and_named_on_the_certificate(lab):
    grade, api = hd5_of_the_first_release(lab), lab.api(lab.supervisor)
    version = api.post(f"/api/v1/specifications/{grade.pk}/propose/", proposal(grade, out_of_scope=LACKING)).data
    assert (version["out_of_scope"], version["lacking"], version["warnings"]) == (LACKING, [], [])
    api.post(f"/api/v1/specification-versions/{version['id']}/accept/", {"password": PASSWORD})
    assert [each.signed_content().get("out_of_scope") for each in grade.versions.order_by("number")] == [None, LACKING]
    certificate = certified(lab, Specification.objects.get())
    text = printed(lab, certificate)
    assert certificate.verdict == "conforms"
    assert "conforms to the limits shown, which are only part of GPA 2140-97 HD-5" in text
    assert f"not judged: {'; '.join(LACKING)}." in text
    assert "would differ today" not in lab.web().get(certificate.get_absolute_url()).text
    assert "lacking limits" not in lab.web(lab.supervisor).get("/").text


@pytest.mark.parametrize(("name", "cause"), [("Propane", "Both limited and declared"), ("Colour", "Colour")])
def test_only_what_the_standard_limits_and_the_specification_does_not_can_be_out_of_scope(lab, name, cause):
    grade = hd5_of_the_first_release(lab)
    answer = lab.api().post(f"/api/v1/specifications/{grade.pk}/propose/", proposal(grade, out_of_scope=[name]))
    assert answer.status_code == 400
    assert cause in answer.data["error"]["message"]


def test_writing_a_guarded_specification_warns_of_each_limit_with_no_r(lab):
    limits = [
        {"property": "propene", "basis": "vol", "max": "5"},
        {"property": "c4_and_heavier", "basis": "vol", "max": "2.5"},
        {"property": "vapour_pressure", "max": "1434", "reproducibility": 20},
    ]
    given = {"name": "Own", "rule": "guarded-supplier", "limits": limits}
    made = lab.api(lab.admin).post("/api/v1/specifications/", given).data
    (warning,) = made["current"]["warnings"]
    assert warning.startswith("Butanes and heavier ≤ 2.5 liquid vol % has no R")
    web = lab.web(lab.supervisor)
    for address in (f"/specifications/{made['id']}/", f"/specifications/{made['id']}/confirm/"):
        assert "2.5 liquid vol % has no R" in web.get(address).text
        assert "0.824 at 5 (ASTM D2163)" in web.get(address).text  # 0.285 × 5^0.66


def test_a_proposed_guarded_rule_warns_whoever_accepts_it(lab):
    made = specification(lab)
    changed = proposal(made, rule="guarded-recipient")
    version = lab.api().post(f"/api/v1/specifications/{made.pk}/propose/", changed).data
    assert version["warnings"][0].startswith("Isobutane ≤ 30.0 mass % has no R")
    assert "has no R" in lab.web(lab.supervisor).get(f"/specification-versions/{version['id']}/accept/").text


def test_the_scope_is_declared_in_the_browser(lab, page):
    grade = hd5_of_the_first_release(lab)
    sign_in(page, lab.supervisor)
    page.goto(f"/specifications/{grade.pk}/propose/")
    for name in LACKING:
        page.get_by_label(name, exact=True).check()
    page.locator('[name="reason"]').fill("We test composition only.")
    page.locator(".action-page button.btn-primary").click()
    act(page, "Accept", password=PASSWORD)
    page.goto(grade.get_absolute_url())
    expect(page.locator("main")).to_contain_text("Outside the laboratory's scope, and not judged: Temperature")
    expect(page.locator("main")).not_to_contain_text("It lacks")
