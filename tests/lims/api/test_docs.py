"""The API's manual, its schema and its page."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from lims.accounts.services import issue_token
from lims.core.api import schema
from lims.core.api.changes import CLIENTS_ACTIONS
from lims.core.api.errors import CODES
from lims.core.discovery import import_all
from lims.core.events import Event
from lims.core.workers.threads import JobThreads
from tests.support.browser import sign_in
from tests.support.lab import PASSWORD, chromatogram

DOCS = Path(__file__).resolve().parents[3] / "docs"
MANUAL = (DOCS / "api.md").read_text(encoding="utf-8")


@pytest.mark.django_db(transaction=True)
def test_the_manuals_examples_run(lab, live_server, monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    Path("run.cdf").write_bytes(chromatogram())
    monkeypatch.setenv("GASLIMS_URL", live_server.url)
    monkeypatch.setenv("PASSWORD", PASSWORD)
    for user in (lab.analyst, lab.supervisor):
        monkeypatch.setenv(f"{user.username.upper()}_TOKEN", issue_token(user, by=None, name="manual")[1])
    jobs, names = JobThreads(), {}
    jobs.start()
    try:
        for example in re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL):
            exec(example, names)
    finally:
        jobs.stop()
        for name in {"lab", "supervisor"} & set(names):
            names[name].close()
    assert 90 < float(capsys.readouterr().out.split()[0]) < 100


def test_the_manual_lists_every_error():
    assert {int(status): code for status, code in re.findall(r"\| (\d{3}) \| `(\w+)`", MANUAL)} == CODES


def test_each_action_that_the_manual_promises_is_still_an_event():
    rows = re.findall(r"\| `(\w+)` \| (.*) \|", MANUAL.partition("### Actions")[2].partition("\n## ")[0])
    promised = {f"{record}.{deed}" for record, deeds in rows for deed in re.findall(r"\w+", deeds)}
    import_all("events")
    assert set(CLIENTS_ACTIONS) <= promised <= {event for kind in Event.__subclasses__() for event in kind}


def test_the_reference_is_linked_from_the_product_and_can_make_a_call(lab, page):
    sample = lab.sample()
    sign_in(page, lab.customer)
    page.get_by_role("link", name="API reference").click()
    page.get_by_role("button", name="Authorize").click()
    page.locator(".auth-container input").fill(issue_token(lab.customer, by=None, name="page")[1])
    page.locator(".auth-container button.authorize").click()
    page.locator(".auth-container button.btn-done").click()
    page.locator('.opblock-tag[data-tag="samples"]').click()
    page.locator("#operations-samples-samples_list .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text(sample.number)


def test_the_schema_in_the_docs_is_current():
    is_current = (DOCS / "openapi.yaml").read_text(encoding="utf-8") == schema.rendered(as_yaml=True).decode()
    assert is_current, "Renew it: python manage.py spectacular --validate --fail-on-warn --file docs/openapi.yaml"
