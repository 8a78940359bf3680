"""The main pages, under axe. The `page` fixture also fails on any error in the console."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browser import sign_in


@pytest.fixture
def results(transactional_db, lab):
    """Made before the browser's job threads start."""
    return lab.approve(lab.result()), lab.submit(lab.result())


def serious_findings(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        f"{page.url}: {finding['id']} at {finding['nodes'][0]['html']}"
        for finding in found
        if finding["impact"] in ("serious", "critical")
    ]


def test_the_main_pages_have_no_serious_finding(results, lab, page):
    approved, waiting = results
    page.goto("/login/")
    findings = serious_findings(page)
    certificate = approved.sample.certificates.get()
    assert page.goto(f"/c/{certificate.token}/").status == 200
    findings += serious_findings(page)
    sign_in(page, lab.customer)
    findings += serious_findings(page)
    sign_in(page, lab.supervisor)
    records = (waiting.sample, certificate)
    lists = ("/", "/samples/", "/samples/new/", "/scan/", "/results/approve-many/")
    for path in (*lists, *(record.get_absolute_url() for record in records)):
        assert page.goto(path).status == 200
        findings += serious_findings(page)

    page.goto(waiting.get_absolute_url())
    page.locator("figure[data-drawn]").wait_for()
    findings += serious_findings(page)
    glance = page.locator("section", has_text="At a glance")
    expect(glance).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 820, "height": 1100})
    expect(glance).to_be_in_viewport(ratio=1)
    page.keyboard.press("a")
    page.locator("dialog[open] form").wait_for()
    assert findings + serious_findings(page) == []
