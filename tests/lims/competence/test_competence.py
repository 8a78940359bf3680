from datetime import UTC, date, datetime, timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from analysis.methods.typed import Reading
from lims.approvals.services import submit
from lims.competence.models import Authorisation
from lims.competence.services import end, grant, set_enforcement
from lims.core import records
from lims.core.errors import Conflict
from lims.core.signatures import Signer, signatures_of
from lims.demo.clock import set_back
from lims.results.services import raise_doubt
from lims.results.typed.services import type_results
from tests.support.browser import act, sign_in
from tests.support.lab import PASSWORD, as_upload, body

SIGNED = {"password": PASSWORD}
STRIP = [Reading("Copper strip corrosion", "1a", method="ASTM D1838")]


def signed(lab):
    return {"by": lab.supervisor, "signer": Signer(lab.supervisor)}


def day(days):
    return timezone.localdate() + timedelta(days=days)


def authorise(lab, user, method="d2163", duty="perform", first=-30, last=None):
    days = {"valid_from": day(first), "valid_until": None if last is None else day(last)}
    return grant(user=user, methods=[method], duties=[duty], evidence="Witnessed", **days, **signed(lab))[0]


def enforce(lab, days_ago=0):
    with set_back(days_ago):
        set_enforcement(enforced=True, reason="Accreditation", **signed(lab))


def typed(lab, days_ago, sample=None, **options):
    tested = {"tested_at": timezone.now() - timedelta(days=days_ago), **options}
    return type_results(sample or lab.sample(methods=["typed"]), by=lab.analyst, results=STRIP, **tested)


def test_a_new_lab_asks_for_no_authorisation(lab):
    assert lab.approve(lab.result()).status == "approved"
    assert lab.api().get("/api/v1/competence/").json()["enforced"] is False


def test_one_signature_grants_several_methods_with_their_evidence(lab):
    fields = {"user": "deputy", "methods": ["d2163", "d6667"], "duties": ["perform", "approve"], "evidence": "A course"}
    api, url = lab.api(lab.supervisor), "/api/v1/authorisations/grant/"
    answer = api.post(url, {**fields, "file": as_upload("course.txt", "Passed"), **SIGNED}, format="multipart")
    assert answer.status_code == 201
    granted = Authorisation.objects.filter(pk__in=answer.json()["granted"], user=lab.deputy, valid_from=day(0))
    assert [signatures_of(each).get().user for each in granted] == [lab.supervisor] * 4
    assert body(api.get(f"/api/v1/authorisations/{granted[0].pk}/file/")) == b"Passed"
    assert api.post(url, {**fields, **SIGNED}).status_code == 409
    assert Authorisation.objects.count() == 4


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"duties": ["perform", "approve"]}, "cannot approve"),
        ({"valid_from": "2030-01-02", "valid_until": "2030-01-01"}, "before the first"),
        ({"user": "customer"}, "no user"),
        ({"methods": ["d0000"]}, "not one of"),
        ({"evidence": " "}, "required"),
    ],
)
def test_a_grant_that_makes_no_sense_is_refused(lab, fields, cause):
    fields = {"user": "analyst", "methods": ["d2163"], "evidence": "A course", **SIGNED, **fields}
    answer = lab.api(lab.supervisor).post("/api/v1/authorisations/grant/", fields)
    assert answer.status_code == 400 and cause in answer.text
    assert not Authorisation.objects.exists()


@pytest.mark.parametrize(
    ("held", "refusal"),
    [
        ({"first": 0, "last": 0}, ""),
        ({"last": -1}, "ran until"),
        ({"first": 1}, "begins on"),
        ({"method": "d6667"}, "not authorised to perform"),
    ],
)
def test_the_button_and_the_api_agree_on_who_may_submit(lab, held, refusal):
    result = lab.result()
    authorise(lab, lab.analyst, **held)
    enforce(lab)
    page = lab.web().get(result.get_absolute_url()).text
    answer = lab.api().post(f"/api/v1/results/{result.pk}/submit/", SIGNED)
    assert (f'href="/results/{result.pk}/submit/"' in page, answer.status_code) == (
        (False, 409) if refusal else (True, 200)
    )
    assert refusal in page and refusal in answer.text


def test_the_uploader_needs_no_authorisation_as_it_may_be_an_agent(lab):
    authorise(lab, lab.analyst)
    enforce(lab, days_ago=5)
    assert lab.submit(lab.result(by=lab.admin)).status == "submitted"


def test_the_queue_the_button_and_the_api_agree_on_who_may_approve(lab):
    result = lab.submit(lab.result())
    authorise(lab, lab.supervisor, duty="perform")
    authorise(lab, lab.deputy, duty="approve")
    enforce(lab)
    url, tick = f"/results/{result.pk}/", f'name="results" value="{result.pk}"'
    for user, may in ((lab.supervisor, False), (lab.deputy, True)):
        queue = lab.web(user).get("/results/approve-many/").text
        assert (tick in queue, "not authorised to approve" in queue) == (may, not may)
        assert (f'href="{url}approve/"' in lab.web(user).get(url).text) == may
        answer = lab.api(user).post("/api/v1/results/approve-many/", {"results": [result.pk], **SIGNED}).json()
        assert answer["approved"] == ([result.pk] if may else [])


def test_clearing_a_doubt_takes_the_authorisation_to_approve(lab):
    doubt = raise_doubt(lab.approve(lab.result()), lab.gc, "The GC leaked.", by=None)
    authorise(lab, lab.deputy, duty="approve")
    enforce(lab)
    url, fields = f"/api/v1/doubts/{doubt.pk}/clear/", {"reason": "It is sound", **SIGNED}
    assert [lab.api(user).post(url, fields).status_code for user in (lab.supervisor, lab.deputy)] == [409, 200]


def test_typing_results_takes_the_authorisation_to_perform(lab):
    sample = lab.sample()
    enforce(lab)
    with pytest.raises(Conflict, match="not authorised to perform"):
        typed(lab, 0, sample)
    button = f'href="/samples/{sample.pk}/type-results/"'
    assert button not in lab.web().get(sample.get_absolute_url()).text
    authorise(lab, lab.analyst, "typed")
    assert button in lab.web().get(sample.get_absolute_url()).text
    assert typed(lab, 0, sample).status == "draft"


def test_the_day_of_the_test_counts_unless_nothing_was_enforced_then(lab):
    enforce(lab, days_ago=10)
    authorise(lab, lab.analyst, "typed", first=-2)
    assert [lab.submit(typed(lab, days)).status for days in (1, 12)] == ["submitted"] * 2
    with pytest.raises(Conflict, match="at the time of this test"):
        lab.submit(typed(lab, 5))


def test_a_newcomer_can_submit_the_correction_of_an_approved_test_but_not_a_new_old_one(lab):
    enforce(lab, days_ago=10)
    authorise(lab, lab.analyst, "typed", first=-2)
    authorise(lab, lab.deputy, "typed")
    authorise(lab, lab.supervisor, "typed", "approve")
    with set_back(6):
        sample = lab.sample(methods=["typed"])
    first = typed(lab, 5, sample)
    lab.approve(submit(first, by=lab.deputy, signer=Signer(lab.deputy)))
    assert lab.submit(typed(lab, 0, sample, tested_at=first.injected_at, reason="A slip")).status == "submitted"
    with pytest.raises(Conflict, match="at the time of this test"):
        lab.submit(typed(lab, 4, sample, reason="Made again"))


def test_the_last_day_ends_at_the_labs_midnight(lab):
    held = Authorisation(valid_from=date(2026, 1, 1), valid_until=date(2026, 3, 1))
    moment = datetime(2026, 3, 1, 20, tzinfo=UTC)
    with timezone.override("Asia/Kolkata"):
        assert [held.status_at(moment - timedelta(hours=hours)) for hours in (2, 0)] == ["valid", "expired"]


def test_ending_stops_at_once_and_tells_of_a_renewal_that_still_holds(lab):
    old, renewal = authorise(lab, lab.analyst, last=5), authorise(lab, lab.analyst, first=0)
    enforce(lab)
    api, fields = lab.api(lab.supervisor), {"reason": "Failed a witnessed test", **SIGNED}
    assert api.post(f"/api/v1/authorisations/{old.pk}/end/", fields).json()["still_authorised_by"] == [renewal.pk]
    assert api.post(f"/api/v1/authorisations/{old.pk}/end/", fields).status_code == 409
    assert lab.submit(lab.result()).status == "submitted"
    end(renewal, reason="The same", **signed(lab))
    with pytest.raises(Conflict, match="was ended"):
        lab.submit(lab.result())
    assert api.post("/api/v1/authorisations/stop-enforcing/", fields).json() == {"enforced": False}
    assert lab.submit(lab.result()).status == "submitted"


def test_today_counts_what_runs_out_soon_and_is_not_renewed(lab):
    soon, with_a_gap = authorise(lab, lab.analyst, last=30), authorise(lab, lab.analyst, "typed", last=3)
    authorise(lab, lab.analyst, "typed", first=5)
    authorise(lab, lab.analyst, "d6667", last=3)
    authorise(lab, lab.analyst, "d6667", first=4)
    authorise(lab, lab.analyst, "iso7941", last=31)
    authorise(lab, lab.deputy, last=3)
    records.update(lab.deputy, by=None, is_active=False)
    api = lab.api(lab.supervisor)
    (waiting,) = [each for each in api.get("/api/v1/today/").json()["waiting"] if "Authorisations" in each["what"]]
    assert {each["id"] for each in api.get(f"/api/v1{waiting['url']}").json()["results"]} == {soon.pk, with_a_gap.pk}


def test_the_preview_names_who_has_been_signing_and_the_work_that_nobody_could_do(lab):
    lab.approve(lab.result())
    lab.submit(lab.result())
    lab.sample(methods=["d6667"])
    authorise(lab, lab.supervisor, duty="approve")
    authorise(lab, lab.analyst, "d6667")
    assert lab.api().get("/api/v1/competence/").json() == {
        "enforced": False,
        "stopped": [{"user": lab.analyst.pk, "method": "d2163", "duty": "perform", "results": 2}],
        "uncovered": [{"method": "d6667", "duty": "approve", "tests": 1}],
    }


@pytest.mark.django_db(transaction=True)
def test_a_supervisor_fills_the_matrix_and_turns_enforcement_on_in_a_browser(lab, page):
    lab.submit(lab.result())
    sign_in(page, lab.supervisor)
    page.goto("/competence/")
    expect(page.get_by_role("cell", name="Test analyst", exact=True)).to_be_visible()
    act(page, "Authorise", user=lab.analyst.pk, methods=["d2163", "d6667"], evidence="Witnessed", password=PASSWORD)
    expect(page.get_by_role("link", name="Perform", exact=True)).to_have_count(2)
    expect(page.get_by_role("cell", name="Test analyst", exact=True)).to_have_count(0)
    act(page, "Turn enforcement on", reason="Accreditation", password=PASSWORD)
    expect(page.get_by_text("Enforced: only those")).to_be_visible()
