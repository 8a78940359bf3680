"""A new GC method and a new technique, each from one module, on a real server."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.browser import act, browsing, sign_in
from tests.support.lab import PASSWORD, pdf_text
from tests.support.servers import wait_for

GIVEN = "a password for the first day"
# By the theoretical factors of ASTM D2163, these areas are 95.31 % propane by liquid volume.
AREAS = "component,area\nethane,{0}\npropane,{1}\nisobutane,{2}\nn-butane,{3}\n"


def areas(scale):
    return AREAS.format(*(scale * area for area in (500, 95_000, 2500, 2000))).encode()


@pytest.fixture
def extended(deployment):
    deployment.module = "tests.support.extended"
    return deployment


def test_a_new_gc_method_works_in_quantify(extended, tmp_path):
    (tmp_path / "run.csv").write_bytes(areas(1))
    found = json.loads(extended.run("quantify", tmp_path / "run.csv", "--method", "house-lpg", "--json").stdout)
    assert (found["method"], found["components"]["propane"]["reported"]) == ("house-lpg", "95.31")


def fill_and_press(page, button, **fields):
    for name, value in fields.items():
        page.fill(f"[name={name}]", value)
    page.get_by_role("button", name=button).click()


def set_the_lab_up(page):
    page.goto("/")
    fill_and_press(page, "Create the lab", lab_name="Lab", full_name="First user", username="first", password=PASSWORD)
    page.goto("/users/")
    act(page, "Add user", username="second", full_name="Second user", role="supervisor", password=GIVEN)
    for number, code, kind, method in ((1, "GC-A", "gc", "house-lpg"), (2, "H-1", "hygrometer", "moisture")):
        page.goto("/instruments/")
        act(page, "Add instrument", code=code, kind=kind)
        page.goto("/method-setups/")
        act(page, "Add method", instrument=number, method=method)
    sign_in(page, "second", GIVEN)
    fill_and_press(page, "Change password", current=GIVEN, password=PASSWORD)
    expect(page.locator("h1")).to_have_text("Today")


def by_browser(page):
    sign_in(page, "first")
    page.goto("/samples/")
    act(page, "Register sample", reference="Cargo 1", methods=["house-lpg", "moisture"])
    sample_page, number = page.url, page.locator("h1").first.inner_text().split()[0]
    for instrument, data in ((1, areas(1)), (2, b"11.0\n12.0\n14.5\n")):
        page.goto("/runs/")
        file = {"name": "run.csv", "mimeType": "text/csv", "buffer": data}
        act(page, "Upload", file=file, instrument=instrument, sample=number)
        expect(page.get_by_role("link", name="Review version 1")).to_have_count(instrument)
    for result, shown in ((1, "Vapour pressure"), (2, "The mean of 3 readings.")):
        page.goto(f"/results/{result}/")
        expect(page.locator("main")).to_contain_text(shown)
        act(page, "Submit", password=PASSWORD)
    sign_in(page, "second")
    for result in (1, 2):
        page.goto(f"/results/{result}/")
        act(page, "Approve", password=PASSWORD)
    page.goto(sample_page)
    with page.expect_download() as download:
        page.get_by_role("link", name="↓ Certificate").click()
    return download.value.path().read_bytes()


def by_api(analyst, supervisor):
    """Each result is recalculated once on its way."""
    sample = analyst.post("samples/", json={"reference": "Cargo 2", "methods": ["house-lpg", "moisture"]}).json()["id"]
    for instrument, data in (("GC-A", areas(2)), ("H-1", b"12.0\n13.0\n")):
        analyst.post("runs/", data={"instrument": instrument, "sample": sample}, files={"file": ("run.csv", data)})
    wait_for(lambda: len(analyst.get("results/", params={"sample": sample}).json()["results"]) == 2)
    for first in analyst.get("results/", params={"sample": sample}).json()["results"]:
        again = analyst.post(f"results/{first['id']}/recalculate/", json={"reason": "Again"}).json()
        assert (again["version"], again["components"]) == (2, first["components"])
        assert bool(again["properties"]) == (again["method"] == "house-lpg")
        analyst.post(f"results/{again['id']}/submit/", json={"password": PASSWORD}).raise_for_status()
        supervisor.post(f"results/{again['id']}/approve/", json={"password": PASSWORD}).raise_for_status()
    return supervisor.get(f"samples/{sample}/certificate/").content


@pytest.mark.in_browser
def test_a_new_gc_method_and_a_new_technique_reach_a_certificate(extended):
    extended.serve()
    with browsing(extended.url) as page:
        set_the_lab_up(page)
        certificates = [by_browser(page)]
    certificates.append(by_api(extended.api("first"), extended.api("second")))
    for text in map(pdf_text, certificates):
        for printed in ("House method 12", "95.31", "Vapour pressure", "House method 13", "Water 12.5 mg/kg"):
            assert printed in text
    verified = extended.run("verify")
    assert verified.returncode == 0, verified.stdout + verified.stderr
