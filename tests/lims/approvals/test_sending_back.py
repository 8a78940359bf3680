"""Rejections and retests: what still counts afterwards, and who is told."""

import pytest

from lims.core import records
from lims.core.models import Notification
from lims.demo.clock import set_back
from lims.results.services import raise_doubt
from tests.support.lab import PASSWORD
from tests.support.peaks import butane_table, mass, newest, post
from tests.support.specifications import specification

TEN_MINUTES = 10 / 1440


def run(lab, sample, iso):
    return lab.result(sample, butane_table(iso), name="peaks.csv")


def retest(lab, result, status=200, user=None):
    return post(lab, f"results/{result.pk}/retest", status, user or lab.supervisor, reason="A leak", password=PASSWORD)


def reject(lab, result, **fields):
    post(
        lab,
        f"results/{lab.submit(result).pk}/reject",
        200,
        lab.supervisor,
        reason="Air peak",
        password=PASSWORD,
        **fields,
    )


def page(lab, record, user=None):
    return lab.web(user).get(record if isinstance(record, str) else record.get_absolute_url()).text


@pytest.mark.parametrize("clock_is_set_back_before", ["the retest", "the new run"])
def test_a_retest_discards_the_old_run_and_takes_the_new_whatever_the_clock_says(lab, clock_is_set_back_before):
    sample = lab.sample()
    bad = run(lab, sample, 10)
    with set_back(TEN_MINUTES if clock_is_set_back_before == "the retest" else 0):
        retest(lab, bad)
    with set_back(TEN_MINUTES):
        good = run(lab, sample, 30)
        assert (good.version, mass(good)["isobutane"]) == (2, pytest.approx(30))
        post(lab, f"results/{good.pk}/recalculate", reason="It is the newest")


def test_a_discarded_injection_does_not_count_again_by_being_moved_away_and_back(lab):
    sample, other = lab.sample(), lab.sample("Cargo 2")
    retest(lab, run(lab, sample, 10))
    discarded = sample.injections.get()
    run(lab, sample, 30)
    for to in (other, sample):
        post(lab, f"injections/{discarded.pk}/move", sample=to.pk, reason="A mistake")
    assert mass(newest(sample))["isobutane"] == pytest.approx(30)


def test_a_retest_from_an_old_rejected_version_leaves_the_submitted_one(lab):
    sample = lab.sample()
    old = run(lab, sample, 10)
    reject(lab, old)
    new = lab.submit(run(lab, sample, 30))
    assert "Version 2 has replaced this one" in str(retest(lab, old, 409))
    assert f"/results/{old.pk}/retest/" not in page(lab, old)
    new.refresh_from_db()
    assert new.status == "submitted"


@pytest.mark.parametrize(
    ("choice", "expected"), [({}, 20), ({"injections": "keep"}, 20), ({"injections": "discard"}, 30)]
)
def test_a_rejection_says_whether_its_injections_still_count(lab, choice, expected):
    sample = lab.sample()
    reject(lab, run(lab, sample, 10), **choice)
    assert ("Its injections still count" in page(lab, sample)) == (expected == 20)
    assert mass(run(lab, sample, 30))["isobutane"] == pytest.approx(expected)


def test_a_rejection_reaches_the_analyst_and_stands_at_the_top_until_the_test_is_approved(lab):
    sample = lab.sample()
    result = run(lab, sample, 10)
    reject(lab, result)
    assert "Air peak" in Notification.objects.get(user=lab.analyst).text
    for record, first_panel in ((result, "Peaks"), (sample, "Tests")):
        text = page(lab, record)
        assert text.index("was rejected by Test supervisor") < text.index(f">{first_panel}</h2>")
    assert "Air peak" in page(lab, "/") and "Air peak" not in page(lab, sample, lab.customer)

    lab.approve(run(lab, sample, 10.01))
    assert "was rejected by" not in page(lab, sample) and "To test again" not in page(lab, "/")
    assert "was rejected by" in page(lab, result)


def test_a_certified_sample_under_retest_is_on_the_list_of_work_and_its_client_cannot_tell(lab):
    sample = lab.sample()
    result = lab.approve(run(lab, sample, 10))
    assert f"/results/{result.pk}/retest/" not in page(lab, result, lab.analyst)
    retest(lab, result, 403, lab.analyst)
    retest(lab, result)

    assert "A leak" in Notification.objects.filter(user=lab.analyst).latest("pk").text
    assert [each["id"] for each in lab.api().get("/api/v1/samples/?tab=again").data["results"]] == [sample.pk]
    assert "A leak" in page(lab, "/") and "A leak" not in page(lab, "/", lab.customer)
    assert lab.api(lab.customer).get(f"/api/v1/samples/{sample.pk}/").data["status"] == "certified"


def test_a_rejected_result_still_names_its_specification(lab):
    sample = lab.sample(specification=specification(lab))
    result = run(lab, sample, 10)
    reject(lab, result)
    assert "No specification" not in page(lab, result) and "None, as this version is rejected" in page(lab, result)


def test_approve_is_not_offered_where_no_override_would_do(lab):
    doubted = lab.submit(run(lab, lab.sample(), 10))
    assert f"/results/{doubted.pk}/approve/" in page(lab, doubted, lab.supervisor)
    raise_doubt(doubted, lab.gc, "The detector was unlit.", by=None)
    text = page(lab, doubted, lab.supervisor)
    assert f"/results/{doubted.pk}/approve/" not in text and "nobody may override" in text


def test_approve_is_not_offered_where_a_locked_check_fails(lab):
    sample = lab.sample()
    run(lab, sample, 10)
    result = lab.submit(run(lab, sample, 30))
    assert f"/results/{result.pk}/approve/" in page(lab, result, lab.supervisor)
    records.update(lab.record, by=None, locked_checks=[check.id for check in result.checks if check.status == "fail"])
    assert f"/results/{result.pk}/approve/" not in page(lab, result, lab.supervisor)


def test_a_supervisor_is_told_beforehand_that_recalculating_bars_them_from_approving(lab):
    url = f"/results/{run(lab, lab.sample(), 10).pk}/recalculate/"
    assert "another supervisor must approve" in page(lab, url, lab.supervisor)
    assert "another supervisor must approve" not in page(lab, url, lab.analyst)
