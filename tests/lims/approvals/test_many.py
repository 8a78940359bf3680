"""Submitting and approving many results with one password."""

import html
import re

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.checks import Check, Status
from lims.approvals import services
from lims.approvals.guards import MAY_SUBMIT
from lims.core import audit, records
from lims.core.db import current_transaction
from lims.core.models import Signature
from lims.core.signatures import Signer, signatures_of
from lims.results import checks
from lims.results.models import Result
from lims.results.services import raise_doubt
from lims.samples.services import change
from tests.support.lab import PASSWORD
from tests.support.specifications import butanes, specification

SUBMIT, APPROVE = "/results/submit-many/", "/results/approve-many/"


def drafts(lab, count):
    return [lab.result(data=butanes()) for _ in range(count)]


def failing(lab):
    """Duplicates that differ by more than D2163 allows."""
    return lab.result(lab.result(data=butanes(10)).sample, butanes(20))


def statuses(*results):
    return [Result.objects.get(pk=result.pk).status for result in results]


def boxes(page, ticked=""):
    return [int(pk) for pk in re.findall(rf'name="results" value="(\d+)"[^>]*{ticked}>', page.text)]


def sign(web, url, page, results, password=PASSWORD):
    shown = html.unescape(re.search(r'name="shown" value="([^"]*)"', page.text)[1])
    return web.post(url, {"results": [each.pk for each in results], "shown": shown, "password": password}, follow=True)


def test_200_results_are_submitted_with_one_password_and_each_has_its_signature(lab):
    results, web = drafts(lab, 200), lab.web()
    page = web.get(SUBMIT)
    assert boxes(page) == [result.pk for result in results]
    assert "200 submitted." in sign(web, SUBMIT, page, results).text
    assert set(statuses(*results)) == {"submitted"}
    signed = Signature.objects.filter(meaning=services.SUBMITTED, user=lab.analyst)
    assert sorted(signed.values_list("record", flat=True)) == sorted(result.key for result in results)
    assert all(audit.trail(result).filter(action="result.submitted").count() == 1 for result in results)
    assert len(boxes(lab.web(lab.supervisor).get(APPROVE))) == 200


def test_the_api_submits_what_it_can_and_names_the_refused_and_the_failing(lab):
    first, done, bad = lab.result(data=butanes()), lab.submit(lab.result(data=butanes())), failing(lab)
    api, url, request = lab.api(), f"/api/v1{SUBMIT}", {"results": [first.pk, done.pk, bad.pk, first.pk]}
    assert api.post(url, {**request, "password": "wrong"}).status_code == 400
    assert statuses(first, bad) == ["draft", "draft"]
    answer = api.post(url, {**request, "password": PASSWORD}).data
    assert (answer["submitted"], answer["failing"]) == ([first.pk, bad.pk], [bad.pk])
    assert [(each["id"], "is submitted" in each["reason"]) for each in answer["refused"]] == [(done.pk, True)]
    assert [signatures_of(result).count() for result in (first, done, bad)] == [1, 1, 1]


@pytest.mark.parametrize(
    ("ids", "words"),
    [([], "at least one"), ([10**9], "not one of"), (["x"], "ids is expected"), (list(range(1, 502)), "At most 500")],
)
def test_a_wrong_list_of_ids_is_refused_whole(lab, ids, words):
    answer = lab.api().post(f"/api/v1{SUBMIT}", {"results": ids, "password": PASSWORD})
    assert answer.status_code == 400 and words in answer.text


def test_whoever_submits_sees_the_failed_checks_before_and_after_and_none_is_overridden(lab):
    good, bad, web = lab.result(data=butanes()), failing(lab), lab.web()
    finding = html.escape(next(check.message for check in bad.checks if check.status == Status.FAIL))
    page = web.get(SUBMIT)
    assert f"1 of these fails a check: {bad}." in page.text and finding in page.text
    assert finding in sign(web, SUBMIT, page, [good, bad]).text
    request = {"results": [bad.pk], "password": PASSWORD}
    api = lab.api(lab.supervisor)
    assert api.post(f"/api/v1{APPROVE}", {**request, "override_reason": "Urgent"}).status_code == 400
    assert api.post(f"/api/v1{APPROVE}", request).data["approved"] == []


@pytest.mark.parametrize("what", ["a doubt", "another reference", "a specification", "a new version"])
def test_a_result_that_changed_after_it_was_shown_is_not_signed(lab, what):
    (changed, same), web = drafts(lab, 2), lab.web()
    page = web.get(SUBMIT)
    if what == "a doubt":
        raise_doubt(changed, lab.gc, "The detector was unstable.", by=None)
    elif what == "a new version":
        lab.result(changed.sample, butanes())
    else:
        fields = {"reference": "Cargo 2"} if what == "another reference" else {"specification": specification(lab)}
        change(changed.sample, by=lab.analyst, reason="A slip.", **fields)
    assert "1 refused." in sign(web, SUBMIT, page, [changed, same]).text
    assert [signatures_of(result).count() for result in (changed, same)] == [0, 1]


def test_a_warning_that_only_the_signing_would_find_is_shown_first(lab, monkeypatch):
    result, web = lab.submit(lab.result(data=butanes())), lab.web(lab.supervisor)
    page = web.get(APPROVE)
    warning = Check("overdue", "", Status.WARN, "The QC sample is overdue.")
    monkeypatch.setattr(checks, "_lab_checks", [lambda result: [warning]])
    assert "has changed since it was shown" in sign(web, APPROVE, page, [result]).text
    page = web.get(APPROVE)
    assert warning.message in page.text
    assert "1 approved." in sign(web, APPROVE, page, [result]).text


def test_a_result_that_was_not_listed_is_not_signed(lab):
    (listed, other), web = drafts(lab, 2), lab.web()
    sign(web, SUBMIT, web.get(f"{SUBMIT}?ids={listed.pk}"), [listed, other])
    assert statuses(listed, other) == ["submitted", "draft"]


def test_after_a_wrong_password_the_ticks_stay_unless_their_row_has_changed(lab):
    (kept, changed, unticked), web = drafts(lab, 3), lab.web()
    page = web.get(SUBMIT)
    raise_doubt(changed, lab.gc, "The detector was unstable.", by=None)
    again = sign(web, SUBMIT, page, [kept, changed], "wrong")
    assert (boxes(again), boxes(again, " checked")) == ([kept.pk, changed.pk, unticked.pk], [kept.pk])


def test_a_guards_refusal_is_shown_in_the_queue_and_stops_only_its_result(lab, monkeypatch):
    barred, allowed = drafts(lab, 2)

    def is_trained(result, by):
        if result == barred:
            raise PermissionDenied("You are not trained for it.")

    monkeypatch.setattr(MAY_SUBMIT, "conditions", [is_trained])
    page = lab.web().get(SUBMIT)
    assert boxes(page) == [allowed.pk] and "You are not trained for it." in page.text
    refused = services.submit_many([barred, allowed], by=lab.analyst, signer=Signer(lab.analyst))
    assert refused == {barred: "You are not trained for it."}
    assert statuses(barred, allowed) == ["draft", "submitted"]


def test_nothing_is_signed_with_a_password_that_somebody_else_set(lab):
    results = drafts(lab, 2)
    records.update(lab.analyst, by=None, must_change_password=True)
    assert len(services.submit_many(results, by=lab.analyst, signer=Signer(lab.analyst))) == 2
    assert statuses(*results) == ["draft", "draft"]


@pytest.mark.parametrize("headers", [{}, {"Idempotency-Key": "monday"}])
def test_each_result_has_a_transaction_of_its_own(lab, monkeypatch, headers):
    request, api, transactions = {"results": [r.pk for r in drafts(lab, 3)], "password": PASSWORD}, lab.api(), []
    monkeypatch.setattr(MAY_SUBMIT, "conditions", [lambda result, by: transactions.append(current_transaction())])
    first, second = (api.post(f"/api/v1{SUBMIT}", request, headers=headers).data for _ in range(2))
    assert len({id(each) for each in transactions}) == 3
    assert (first["submitted"], second["submitted"]) == (request["results"], request["results"] if headers else [])


def test_the_submit_queues_queries_do_not_grow_with_its_length(lab):
    contract, web, counts = specification(lab), lab.web(), []
    for _ in range(3):
        lab.result(lab.sample(specification=contract), butanes())
        with CaptureQueriesContext(connection) as queries:
            web.get(SUBMIT)
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_the_bench_finds_its_queue_on_today_and_on_results(lab):
    for url in ("/", "/results/"):
        assert SUBMIT in lab.web().get(url).text
        assert APPROVE not in lab.web().get(url).text
        assert SUBMIT not in lab.web(lab.customer).get(url).text
