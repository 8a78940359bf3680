"""Ticking rows, and acting on them, in a real browser."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from lims.results.models import Result
from lims.samples.models import Sample
from tests.lims.test_accessibility import serious_findings
from tests.support.browser import sign_in
from tests.support.lab import PASSWORD
from tests.support.specifications import butanes


@pytest.fixture
def work(transactional_db, lab):
    """More expected samples than a page holds, three sound drafts, and one whose duplicates disagree."""
    for number in range(3):
        lab.result(lab.sample(f"Cargo {number}"), butanes())
    lab.result(lab.result(data=butanes(10)).sample, butanes(20))
    for number in range(55):
        lab.sample(f"Truck {number}", expected=True)


def test_a_days_samples_are_labelled_received_submitted_and_approved_in_bulk(work, lab, page):
    bar, dialog, boxes = page.locator(".selection-bar"), page.locator("dialog[open]"), page.locator("main tbody .tick")
    sign_in(page, lab.analyst)
    page.goto("/samples/?tab=expected")
    expect(bar).to_be_hidden()
    boxes.nth(1).click()
    boxes.nth(4).click(modifiers=["Shift"])
    expect(bar).to_contain_text("4 of 50 ticked")
    with page.expect_download() as labels:
        bar.get_by_role("button", name="Print labels").click()
    assert len(PdfReader(labels.value.path()).pages) == 4
    bar.get_by_label("All that match").check()
    bar.get_by_role("button", name="Receive samples").click()
    expect(dialog).to_contain_text("55 of 55 ticked")
    dialog.locator("tbody .tick").first.uncheck()
    dialog.get_by_role("button", name="Receive samples").click()
    expect(page.get_by_text("54 received.")).to_be_visible()
    assert page.url.endswith("?tab=expected")
    assert Sample.objects.get(status="expected").reference == "Truck 0"

    page.goto("/results/?tab=draft")
    for key in ("x", "ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown", "ArrowDown", "Space", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(dialog).to_contain_text("4 of 4 ticked")
    expect(dialog).to_contain_text("1 of these fails a check")
    assert serious_findings(page) == []
    dialog.locator("[name=password]").fill("wrong")
    page.keyboard.press("Enter")
    expect(dialog).to_contain_text("That is not your password")
    dialog.locator("tbody .tick").first.uncheck()
    dialog.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(dialog).to_contain_text("3 submitted.")

    sign_in(page, lab.supervisor)
    page.set_viewport_size({"width": 390, "height": 800})
    page.get_by_role("link", name="Approve results").click()
    page.get_by_label("Tick all").check()
    assert page.locator(".review .table-responsive").evaluate("table => table.scrollWidth <= table.clientWidth")
    page.fill("[name=password]", PASSWORD)
    page.get_by_role("button", name="Approve results").click()
    expect(page.get_by_text("2 approved.")).to_be_visible()
    in_use = Result.objects.filter(status__in=Result.IN_USE).order_by("pk")
    assert [result.status for result in in_use] == ["draft", "approved", "approved", "submitted"]
