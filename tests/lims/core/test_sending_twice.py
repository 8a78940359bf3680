"""A form that is sent twice acts once."""

import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from playwright.sync_api import expect

from lims.accounts.models import Token
from lims.core.models import KeptAnswer
from lims.core.web import submissions
from lims.cylinders.models import CylinderRequest
from lims.samples.models import Sample
from tests.support.browser import sign_in
from tests.support.lab import as_upload

MANY = "/samples/import/"
ROWS = {"rows": "Reference\nTank <1>\nTank 2", "methods": "d2163"}


def opened(web, url, **typed):
    return {"form_id": re.search(r'name="form_id" value="([^"]+)"', web.get(url).text)[1], **typed}


def test_register_many_redirects_to_its_list_which_only_its_sender_sees(lab):
    web = lab.web()
    form = opened(web, MANY, **ROWS)
    first, again = web.post(MANY, form), web.post(MANY, form)
    assert (first.status_code, again.url, Sample.objects.count()) == (302, first.url, 2)
    page = web.get(first.url).text
    assert all(part in page for part in ("Samples registered: 2.", "Tank &lt;1&gt;", "sent already"))
    assert lab.web(lab.customer).get(first.url).url == "/samples/"


def test_other_entries_or_a_newly_opened_form_act_again(lab):
    web, url = lab.web(), "/cylinder-requests/new/"
    form = opened(web, url, client=lab.client.pk, quantity=5)
    for sent in (form, form, {**form, "quantity": 6}, opened(web, url, client=lab.client.pk, quantity=5)):
        assert web.post(url, sent).status_code == 302
    assert list(CylinderRequest.objects.order_by("pk").values_list("quantity", flat=True)) == [5, 6, 5]


def test_a_file_is_known_by_its_content(lab):
    web = lab.web()
    form = opened(web, MANY, methods="d2163")
    for reference in ("Tank 1", "Tank 1", "Tank 2"):
        web.post(MANY, {**form, "file": as_upload("week.csv", f"Reference,Priority\n{reference},routine")})
    assert sorted(Sample.objects.values_list("reference", flat=True)) == ["Tank 1", "Tank 2"]


def test_a_refused_form_can_be_sent_again_unchanged(lab):
    web = lab.web()
    form = opened(web, "/samples/new/", reference="Cargo", methods="d2163", cylinder="C-1")
    assert form["form_id"] in web.post("/samples/new/", form).text
    lab.api().post("/api/v1/cylinders/", {"serial": "C-1"})
    assert web.post("/samples/new/", form).url == Sample.objects.get().get_absolute_url()


def test_reloading_a_new_token_makes_no_second_one_and_its_secret_is_not_kept(lab):
    web = lab.web()
    form = opened(web, "/tokens/new/", name="ERP")
    secret = re.search(r"gl_[\w-]+", web.post("/tokens/new/", form).text)[0]
    assert "cannot be shown again" in web.post("/tokens/new/", form, follow=True).text
    assert Token.objects.count() == 1
    assert secret not in str(list(KeptAnswer.objects.values()))


def test_a_form_that_was_cut_off_before_its_answer_is_not_done_again(lab, monkeypatch):
    web = lab.web()
    form = opened(web, MANY, **ROWS)
    monkeypatch.setattr(submissions.Submission, "keep", lambda *_: None)
    monkeypatch.setattr(submissions, "WAIT_FOR_TWIN_S", 0)
    web.post(MANY, form)
    assert "Look whether it was saved" in web.post(MANY, form, follow=True).text
    assert Sample.objects.count() == 2


@pytest.mark.django_db(transaction=True)
def test_both_clicks_of_a_double_click_lead_to_the_one_sample(lab):
    tabs, together = [lab.web(), lab.web()], Barrier(2)
    form = opened(tabs[0], "/samples/new/", reference="Cargo", methods="d2163")

    def click(web):
        together.wait()
        try:
            return web.post("/samples/new/", form).url
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        urls = list(pool.map(click, tabs))
    assert urls == [Sample.objects.get().get_absolute_url()] * 2


def test_neither_a_reload_nor_back_and_send_registers_again(page, lab):
    def send():
        page.fill("[name=rows]", ROWS["rows"])
        page.check("[name=methods][value=d2163]")
        page.get_by_role("button", name="Register many").click()
        expect(page.get_by_text("Samples registered: 2.")).to_be_visible()

    sign_in(page, lab.analyst)
    page.goto(MANY)
    send()
    page.reload()
    page.go_back()
    send()
    expect(page.get_by_text("sent already")).to_be_visible()
    assert Sample.objects.count() == 2
    page.goto(MANY)
    send()
    expect(page.get_by_text("has the reference “Tank 2” too")).to_be_visible()
