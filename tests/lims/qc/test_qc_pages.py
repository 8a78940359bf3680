"""QC through the API, its pages, its report and the demo."""

import pytest
from playwright.sync_api import expect

from lims.demo.clock import play
from lims.demo.lab import found_lab
from lims.demo.parts import qc as demo_part
from lims.qc.models import Investigation, QcPoint
from lims.qc.selectors import status_at
from tests.support import qc
from tests.support.browser import act, sign_in
from tests.support.lab import PASSWORD, body, chromatogram, pdf_text
from tests.support.qc import ago
from tests.support.servers import wait_for
from tests.support.standards import standard

MARKUP = "<b>#Leak</b>"


def test_a_program_takes_a_chart_from_its_start_to_a_return_to_service(lab):
    api, setup = lab.api(lab.supervisor), lab.gc.setups.get()

    def post(path, **fields):
        response = api.post(f"/api/v1/{path}/", fields)
        assert response.status_code < 300, response.data
        return response.data

    def state():
        return api.get("/api/v1/qc/").data["results"][0]

    standard(lab, "QC-1", kind="qc")
    chart = post("control-charts", setup=setup.pk, material="QC-1", subjects=["propylene", "1,3-butadiene"])
    assert (chart["subject"], len(chart["charts"])) == ("propene", 2)
    on = f"control-charts/{chart['id']}"
    others = dict.fromkeys(["moving_range", "ewma", "two_of_three", "one_sigma_run", "one_side_run", "trend"], False)
    limits = post(f"{on}/propose", source="known", mean="0,85", sigma=0.01, rules=others, reason="Ours")
    post(f"control-limits/{limits['id']}/accept", password=PASSWORD)
    post(f"method-setups/{setup.pk}/qc-frequency", frequency={"tests": 20}, reason="Ours")
    assert state()["false_alarms_per_run"] == pytest.approx(0.0027, rel=0.1)
    failed = post(f"{on}/enter", value=0.9)
    assert (failed["broken"], state()["state"]) == (["control-limit"], "out_of_control")
    good = post(f"{on}/enter", value=0.85)
    assert post(f"qc-points/{good['id']}/record-condition", name="hPa", value="1001,5")["conditions"] == {"hPa": 1001.5}
    case = f"qc-investigations/{state()['investigation']}"
    post(f"{case}/findings", cause=MARKUP, corrective_action="Mended")
    decision = {"decision": "stand", "justification": "None was measured", "password": PASSWORD}
    assert lab.api().post(f"/api/v1/{case}/return-to-service/", decision).status_code == 403
    assert post(f"{case}/return-to-service", **decision)["cause"] == MARKUP
    assert (state()["state"], state()["tests_left"]) == ("in_control", 20)
    assert api.get(f"/api/v1/{on}/statistics/").json()["lines"]["ucl"] == pytest.approx(0.88)
    assert api.post(f"/api/v1/{on}/enter/", {"value": 0.85, "at": ago(-1).isoformat()}).status_code == 400

    report = pdf_text(body(api.get("/api/v1/qc/report/?instrument=GC-1")))
    assert all(text in report for text in (MARKUP, "Propene, QC-1 on GC-1", "0.8200 to 0.8800", "Test supervisor"))
    assert api.get("/api/v1/qc/report/?since=2024-02-01&until=2024-01-01").status_code == 400
    web = lab.web(lab.supervisor)
    pages = ["qc", on, case, f"{on}/propose", f"{on}/edit", f"qc-points/{failed['id']}", "qc-points", "control-charts"]
    for path in [*pages, f"control-limits/{limits['id']}", f"method-setups/{setup.pk}", f"instruments/{lab.gc.pk}"]:
        page = web.get(f"/{path}/")
        assert (page.status_code, MARKUP in page.text) == (200, False), path
    for path in ("qc/", "qc/report/", "control-charts/", "qc-points/", "qc-investigations/"):
        assert lab.api(lab.customer).get(f"/api/v1/{path}").status_code == 403


def test_the_demo_has_one_closed_failure_and_is_in_control_for_months(db):
    demo = found_lab("password", "http://localhost")
    play(story(demo) for story in demo_part.STORIES)
    case = Investigation.objects.get()
    assert case.status == "closed"
    assert set(QcPoint.objects.filter(verdict="fail").values_list("at", flat=True)) == {case.failed_at}
    setup = demo.gc.setups.get(method="d2163")
    assert {status_at(setup, ago(days)).state.control for days in (*range(0, 70, 3), -90)} == {"in_control"}


@pytest.fixture
def before_the_failure(transactional_db, lab):
    """Made before the browser's job threads start."""
    chart = qc.chart(lab, mean=1.4)
    qc.enter(lab, chart, 1.4, 3)
    issued, waiting = (lab.result(data=chromatogram(at=ago(days))) for days in (2, 1))
    certificate = lab.approve(issued).certificates.get()
    return chart, lab.submit(waiting), certificate


def test_a_failed_qc_run_holds_and_flags_until_the_return_to_service(lab, before_the_failure, page):
    chart, waiting, certificate = before_the_failure

    def run_qc(name, **fault):
        page.goto("/runs/")
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": chromatogram(**fault)}
        act(page, "Upload", file=file, instrument=lab.gc.pk, material=chart.material_id)
        wait_for(chart.points.filter(result__integrations__injection__run__name=name).exists, 30)

    sign_in(page, lab.analyst)
    run_qc("leak.cdf", response={"isobutane": 0.9})

    sign_in(page, lab.supervisor)
    page.goto(certificate.get_absolute_url())
    expect(page.locator("main")).to_contain_text("In doubt")
    page.goto(waiting.get_absolute_url())
    expect(page.locator("main")).to_contain_text("later than the last good point")
    approval = {"password": PASSWORD, "override_reason": "Urgent"}
    assert lab.api(lab.supervisor).post(f"/api/v1/results/{waiting.pk}/approve/", approval).status_code == 409

    page.goto(chart.get_absolute_url())
    page.locator("figure[data-drawn] .point").nth(1).click(force=True)
    page.wait_for_url(f"**{chart.material.results.get().get_absolute_url()}")

    run_qc("mended.cdf")
    page.goto("/qc/")
    expect(page.locator("main")).to_contain_text("Out of control")
    page.get_by_role("link", name=str(Investigation.objects.get())).first.click()
    expect(page.get_by_role("row").filter(has_text="Held")).to_contain_text(waiting.sample.number)
    expect(page.get_by_role("row").filter(has_text="Flagged")).to_contain_text(certificate.number)
    findings = {"cause": "A leak", "corrective_action": "New rotor", "justification": "It began today"}
    act(page, "Return to service", decision=["stand"], password=PASSWORD, **findings)
    expect(page.locator("h1").first).to_contain_text("Closed")

    page.goto(certificate.get_absolute_url())
    expect(page.locator("main")).not_to_contain_text("In doubt")
    page.goto(waiting.get_absolute_url())
    act(page, "Approve", password=PASSWORD)
    expect(page.locator("h1").first).to_contain_text("Approved")
