"""From defining a test to five certificates, in a real browser."""

from playwright.sync_api import expect

from analysis.specification import Limit
from lims.core.models import Signature
from lims.methods.models import TestDefinition
from lims.reports.models import Certificate
from lims.results.models import Result
from tests.support.bench import accept
from tests.support.browser import act, sign_in
from tests.support.items import gauge
from tests.support.lab import PASSWORD, body, pdf_text
from tests.support.peaks import post
from tests.support.specifications import specification

OTHERS = ["COPPER", "RESIDUE", "H2S", "WATER", "ODORANT"]
GAUGES = [1200, 1210, 1220, 1230, 1440]


def paste(box, text):
    box.focus()
    script = """(box, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }"""
    box.evaluate(script, text)


def define_vapour_pressure(page):
    page.goto("/test-definitions/new/")
    typed = {"code": "VP", "name": "Vapour pressure", "standard": "ASTM D1267", "unit": "kPa gauge", "decimals": "0"}
    typed |= {"formula": "gauge + barometr − 101.325", "equipment": "Pressure gauge"}
    for name, text in typed.items():
        page.fill(f"[name={name}]", text)
    page.select_option("[name=limited_as]", "vapour_pressure")
    paste(page.locator("[name='readings.rows.name']"), "gauge\tGauge\tkPa\nbarometer\tBarometer\tkPa")
    paste(page.locator("[name='examples.rows.readings']"), "gauge = 850; barometer = 98.325\t847")
    page.get_by_role("button", name="Define a test").click()
    expect(page.get_by_role("alert")).to_contain_text("Did you mean barometer?")
    page.fill("[name=formula]", "gauge + barometer − 101.325")
    page.get_by_role("button", name="Define a test").click()
    act(page, "Accept", password=PASSWORD)
    expect(page.locator("h1")).to_contain_text("Accepted")


def fill_in_the_worksheet(page, tanks):
    page.goto("/worksheets/")
    act(page, "New worksheet", tests=["VP", *OTHERS])
    first = page.get_by_label(f"{tanks[0]}, VP, Gauge, kPa")
    expect(first).to_be_focused()
    for reading in [*GAUGES, *["98,3"] * 5]:
        page.keyboard.type(str(reading))
        page.keyboard.press("Enter")
    figures = page.locator("tbody tr td[data-cell]:nth-of-type(3) [data-figure]")
    expect(figures).to_have_text(["1197", "1207", "1217", "1227", "1437"])
    expect(figures.first).to_have_class("state state-good")
    expect(figures.last).to_have_class("state state-bad")

    copper = page.get_by_label(f"{tanks[0]}, COPPER, Result")
    paste(copper, f"{tanks[0]}\t1a\n{tanks[0]}\t4c\nS99-1\t1a")
    expect(page.get_by_role("alert")).to_contain_text(f"pasted twice: {tanks[0]}, S99-1")
    expect(copper).to_have_value("")

    lines = [f"{tank}\t1A\t<0,05\tneg\tpass\t{'' if tank == tanks[0] else 22}" for tank in reversed(tanks)]
    paste(page.get_by_label(f"{tanks[0]}, COPPER, Result"), "\n".join(lines).replace("1A", "9z", 1))
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("alert").first).to_contain_text("Nothing was saved")
    assert not Result.objects.exists()
    page.get_by_label(f"{tanks[-1]}, COPPER, Result").fill("1b")
    page.keyboard.press("Control+Enter")
    expect(page.locator("main")).to_contain_text("Results saved: 29")


def approve_all(page, lab):
    sign_in(page, lab.deputy)
    page.goto("/results/approve-many/")
    page.locator("[data-tick-all]").check()
    page.fill("[name=password]", PASSWORD)
    page.locator(".action-page button.btn-primary").click()
    page.wait_for_url("**/results/")


def test_six_wet_tests_on_five_tanks_go_from_one_worksheet_to_their_certificates(page, lab):
    used = gauge(lab)
    sign_in(page, lab.supervisor)
    define_vapour_pressure(page)
    adopted = post(lab, "test-definitions/adopt", 200, lab.supervisor, codes=OTHERS)
    for id in adopted["ids"]:
        accept(lab, id)
    contract = specification(lab, Limit("vapour_pressure", max="1434"), Limit("copper_strip", max="1"))
    tanks = [lab.sample(f"Tank {n}", ["VP", *OTHERS], specification=contract) for n in range(1, 6)]

    sign_in(page, lab.analyst)
    fill_in_the_worksheet(page, tanks)
    act(page, "Submit", password=PASSWORD)
    assert Signature.objects.filter(user=lab.analyst).count() == 29
    approve_all(page, lab)
    assert {certificate.sample for certificate in Certificate.objects.all()} == set(tanks[1:])

    sign_in(page, lab.analyst)
    page.goto(tanks[0].get_absolute_url())
    act(page, "Enter the readings", **{"readings.0.result": "21"})
    act(page, "Submit", password=PASSWORD)
    approve_all(page, lab)

    standards = [test.terms.standard for test in TestDefinition.objects.all()]
    for tank, reading in zip(tanks, GAUGES, strict=True):
        text = " ".join(pdf_text(body(lab.api(lab.customer).get(f"/api/v1/samples/{tank.pk}/certificate/"))).split())
        assert f"Vapour pressure ASTM D1267 {reading - 3} kPa gauge" in text
        assert len(standards) == 6 and all(standard in text for standard in standards)
        assert tank.certificates.get().verdict == ("conforms" if reading < 1434 else "does_not_conform")
        assert tank.results.get(method="VP").pins["equipment"] == [used.pk]
