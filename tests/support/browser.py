"""A real browser on a live server, whose jobs run as they do on one PC."""

import base64
import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from lims.core.workers.threads import JobThreads
from tests.support.lab import PASSWORD, SmallLab
from tests.support.services import need

__all__ = ["page"]

TIMEOUT_MS = 30_000
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    return os.environ.get("GASLIMS_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def sign_in(page, user, password=PASSWORD):
    page.context.clear_cookies()
    page.goto("/login/")
    page.fill("[name=username]", getattr(user, "username", user))
    page.fill("[name=password]", password)
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()


def act(page, label, **fields):
    """Press an action's button, fill in its form by field name, and send it."""
    page.locator("main").get_by_role("link", name=label, exact=True).first.click()
    form = page.locator("dialog[open] form, .action-page form").filter(has=page.locator("[name=revision]"))
    form.wait_for()
    for name, value in fields.items():
        field = form.locator(f'[name="{name}"]')
        if isinstance(value, list):
            for choice in value:
                form.locator(f'[name="{name}"][value="{choice}"]').check()
        elif field.get_attribute("type") == "file":
            field.set_input_files(value)
        elif field.get_attribute("type") == "checkbox":
            field.set_checked(value)
        elif field.evaluate("element => element.tagName") == "SELECT":
            field.select_option(str(value))
        else:
            field.fill(str(value))
    form.evaluate("form => form.dataset.sent = ''")
    form.locator("button.btn-primary").click()
    expect(page.locator("form[data-sent]")).to_have_count(0)  # Either the page or the form is replaced.
    page.wait_for_load_state()


def drop(page, files):
    """Drop files, given as names and bytes, on the page."""
    script = """files => {
        const dataTransfer = new DataTransfer();
        for (const [name, data] of files)
            dataTransfer.items.add(new File([Uint8Array.from(atob(data), char => char.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    page.evaluate(script, [[name, base64.b64encode(data).decode()] for name, data in files.items()])


@contextmanager
def browsing(url):
    """Fails the test if the console shows an error."""
    chromium = need(find_chromium(), "Chromium on PATH, or in GASLIMS_CHROMIUM")
    expect.set_options(timeout=TIMEOUT_MS)
    errors = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_QUIET)
        tab = browser.new_page(base_url=url, viewport={"width": 1440, "height": 900})
        tab.set_default_timeout(TIMEOUT_MS)
        tab.on("pageerror", lambda error: errors.append(str(error)))
        tab.on(
            "console", lambda line: line.type == "error" and "status of 4" not in line.text and errors.append(line.text)
        )
        yield tab
        browser.close()
    assert not errors


@pytest.fixture
def page(live_server, monkeypatch):
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright keeps an event loop in this thread.
    monkeypatch.setattr(SmallLab, "has_job_threads", True)
    jobs = JobThreads()
    with browsing(live_server.url) as tab:
        jobs.start()
        yield tab
        tab.close()
        jobs.stop()
