"""From a plan to a signed report, in a real browser."""

from playwright.sync_api import expect

from analysis.determination import Basis
from instruments.simulator.evaluation import TEMPERATURE_FAULT
from lims.evaluations.models import Evaluation
from lims.standards.forms import as_pasted
from tests.support.browser import act, sign_in
from tests.support.evaluations import WRITTEN, simulated, small_plan, table
from tests.support.lab import PASSWORD, pdf_text
from tests.support.standards import standard


def test_an_evaluation_goes_from_its_plan_to_a_signed_report(lab, page):
    gases = small_plan()
    calibration = standard(lab, "CAL-1", gases.gas("Lean calibration").certificate.amounts, basis=Basis.MOL)
    main = page.locator("main")
    sign_in(page, lab.supervisor)
    page.goto("/evaluations/")
    act(page, "Plan an evaluation", title="Trial <b>1</b>")
    act(page, "Add a GC", instrument=lab.gc.pk, **{"details.carrier": "Helium"})
    act(page, "Add a gas", standard=calibration.pk, **{"details.role": "calibration"})
    act(page, "Add a gas", name="Pipeline", composition=as_pasted(gases.gas("Pipeline").certificate))
    act(page, "Plan it", minimum="-18", typical="21,0", maximum="55")
    expect(main).to_contain_text("-18, 1.5, 21, 38, 55 °C")
    act(page, "Choose the criteria", chosen_by="The buyer", heating_value_bias_pct="0,1")
    blend = as_pasted(gases.gas("Rich").certificate)
    act(page, "Add a verification blend", name="Check <i>gas</i>", composition=blend, gases=["Pipeline"])
    expect(main).to_contain_text("Check <i>gas</i> does not cover propane")
    act(page, "Facility and instruments", **{"records.manifold_cleaned": "yes"})
    expect(main).to_contain_text("four or more test gases is not met")
    act(page, "Lock the plan", password=PASSWORD)
    expect(main).to_contain_text("0 of 7 blocks")

    plan = Evaluation.objects.get().plan
    runs = [run for run in simulated(plan, {"GC-1": TEMPERATURE_FAULT}) if run.test == "ambient-temperature"]
    act(page, "Upload a table", file={"name": "soaks.csv", "mimeType": "text/csv", "buffer": table(plan, runs)})
    expect(main).to_contain_text("GC-1 does not meet the criteria in these tests: ambient temperature")
    main.get_by_role("link", name="Ambient temperature").first.click()
    expect(page.locator("figure[data-drawn]").first).to_contain_text("against ambient temperature")
    main.get_by_text(f"GC-1: {len(runs)}").click()
    act(page, "Exclude", reason="The line was still open")
    main.get_by_role("link", name="Trial <b>1</b>").click()
    expect(main.get_by_role("link", name="Sign the report")).to_be_visible()
    act(page, "Write them", **WRITTEN)
    address = page.url
    sign_in(page, lab.deputy)
    page.goto(address)
    act(page, "Sign the report", password=PASSWORD)

    with page.expect_download(timeout=90_000) as download:
        page.get_by_role("link", name="↓ Report").click(timeout=90_000)
    text = " ".join(pdf_text(download.value.path().read_bytes()).split())
    for words in ("Trial <b>1</b>", "Mandatory tests not done on GC-1: baseline", "The line was still open"):
        assert words in text
