import pytest
from playwright.sync_api import expect

from lims.calibrations.models import Calibration
from lims.calibrations.services import accept, fit_again, void
from lims.core import records
from lims.core.errors import Conflict
from lims.core.models import Job
from lims.core.workers.execution import execute
from lims.impact import jobs
from lims.impact.models import Recall
from lims.methods import specifications
from lims.operations.verification import verify_lab
from lims.pipeline.assignment.services import assign, exclude, restore
from lims.results.models import Doubt
from lims.results.services import sign_off_doubt
from lims.standards.services import accept_certificate, propose_certificate, recall
from tests.support import sulphur
from tests.support.browser import act, drop, sign_in
from tests.support.calibrations import BLEND, CARGO, ago, analysed, calibrate, inject, peak_table, signed, values
from tests.support.lab import PASSWORD, pdf_text
from tests.support.standards import certified, standard

# What the faulty cylinder really holds. Calibrated on it, the cargo's 5.6 % of propene rounds to HD-5's 5 %.
TRUTH = BLEND | {"propane": 88.8, "propene": 5.2}


@pytest.fixture
def faulty(lab):
    blend = standard(lab, "FAULTY", BLEND)
    calibrate(lab, inject(lab, blend, peak_table(TRUTH, 5)))
    return blend


@pytest.fixture
def released(lab, faulty):
    records.update(lab.deputy, by=None, is_active=False)  # A lab with one supervisor.
    hd5 = specifications.adopt(by=lab.admin, built_in="gpa2140-hd5")
    specifications.confirm(hd5, **signed(lab.supervisor))
    return lab.approve(analysed(lab, CARGO, 4, lab.sample(specification=hd5)))


def replace_calibration(lab):
    return calibrate(lab, inject(lab, standard(lab, "SOUND", BLEND), peak_table(BLEND, 1)), valid_from=ago(5))


def entries(lab, impact):
    return lab.api().get(f"/api/v1/affected-results/?recall={impact.pk}").json()["results"]


def test_a_recall_lists_previews_and_recalculates_what_rests_on_it(lab, faulty, released):
    api, untouched = lab.api(lab.supervisor), analysed(lab, CARGO, 6)
    signature = {"password": PASSWORD, "reason": "Filled wrongly"}
    assert lab.api().post(f"/api/v1/standards/{faulty.pk}/recall/", signature).status_code == 403
    assert api.post(f"/api/v1/standards/{faulty.pk}/recall/", signature).data["status"] == "recalled"
    lab.work()
    impact, certificate = Recall.objects.get(), released.certificates.get()
    (entry,) = entries(lab, impact)
    assert (entry["result"], entry["certificates"], entry["status"]) == (released.pk, [certificate.pk], "in_doubt")
    assert "No calibration covers" in entry["obstacle"]
    assert "Filled wrongly" in certificate.open_doubts().get().cause
    assert not untouched.doubts.exists()
    assert api.post(f"/api/v1/recalls/{impact.pk}/recalculate/").status_code == 409

    replace_calibration(lab)
    (entry,) = entries(lab, impact)
    propene = next(row for row in entry["differences"] if row["id"] == "propene")
    assert (float(propene["before"]) < 5.5, propene["after"]) == (True, "5.60")
    assert entry["verdict_before"] != entry["verdict_after"] == "Does not conform"
    assert released.sample.results.count() == 1  # A preview leaves nothing behind.
    assert "→ Does not conform" in lab.web().get(impact.get_absolute_url()).text

    assert api.post(f"/api/v1/recalls/{impact.pk}/recalculate/").status_code == 202
    lab.work()
    assert "only supervisor" in api.post(f"/api/v1/recalls/{impact.pk}/submit/", {"password": PASSWORD}).text
    assert lab.api().post(f"/api/v1/recalls/{impact.pk}/submit/", {"password": PASSWORD}).data["count"] == 1
    new = lab.approve(released.sample.results.latest("pk"))
    assert values(new) == pytest.approx(CARGO)
    assert new.certificates.get().amends == certificate
    assert (Recall.objects.get().status, entries(lab, impact)[0]["status"]) == ("closed", "replaced")


def test_a_pending_result_is_held_at_once_and_renewed_by_the_next_calibration(lab, faulty):
    pending = lab.submit(analysed(lab, CARGO, 4))
    recall(faulty, reason="Filled wrongly", **signed(lab.supervisor))
    with pytest.raises(Conflict, match="nobody may override"):
        lab.approve(pending, override_reason="The ship is waiting")
    replace_calibration(lab)
    assert values(pending.sample.results.latest("pk")) == pytest.approx(CARGO)
    assert Recall.objects.get().status == "closed"


def test_a_corrected_certificate_proposes_the_same_calibration_again(lab, faulty, released):
    def correct(amounts):
        proposed = propose_certificate(faulty, by=lab.analyst, reason="Reissued", composition=certified(amounts))
        accept_certificate(proposed, **signed(lab.supervisor))
        lab.work()

    correct(BLEND)
    assert not Recall.objects.exists()
    correct(TRUTH)
    old, new = Calibration.objects.order_by("number")
    assert (old.status, new.status, new.valid_from) == ("void", "proposed", old.valid_from)
    accept(new, **signed(lab.supervisor))
    lab.work()
    lab.api(lab.supervisor).post(f"/api/v1/recalls/{Recall.objects.get().pk}/recalculate/")
    lab.work()
    assert values(released.sample.results.latest("pk")) == pytest.approx(CARGO)


def test_a_recall_from_a_date_spares_what_was_calibrated_before(lab, faulty, released):
    calibrate(lab, inject(lab, faulty, peak_table(TRUTH, 2)))
    later = lab.approve(analysed(lab, CARGO, 1))
    recall(faulty, reason="Its valve leaked", unsound_from=ago(3), **signed(lab.supervisor))
    lab.work()
    assert [each.status for each in Calibration.objects.order_by("number")] == ["accepted", "void"]
    assert [doubt.result for doubt in Doubt.objects.all()] == [later]


def test_after_a_voiding_results_that_would_not_change_can_be_cleared_by_signature(lab, faulty):
    second = calibrate(lab, inject(lab, faulty, peak_table(TRUTH, 3)))
    results = [lab.approve(analysed(lab, CARGO, days)) for days in (2, 1)]
    void(second, reason="Made on the wrong day", **signed(lab.supervisor))
    lab.work()
    impact, api = second.recalls.get(), lab.api(lab.supervisor)
    assert [entry["differences"] for entry in entries(lab, impact)] == [[], []]  # The first calibration serves again.
    signature, url = (
        {"password": PASSWORD, "reason": "No figure changes"},
        f"/api/v1/doubts/{results[0].doubts.get().pk}/",
    )
    assert lab.api().post(f"{url}clear/", signature).status_code == 403
    assert api.post(f"{url}clear/", signature).data["status"] == "cleared"
    cleared = api.post(f"/api/v1/recalls/{impact.pk}/clear-unchanged/", signature).data
    assert cleared["count"] == 1
    assert Recall.objects.get().status == "closed"
    assert [result.sample.certificates.get().status for result in results] == ["current", "current"]


@pytest.fixture
def replicated(lab):
    """A calibration on a sound injection and a spoilt one, and a result that was approved on it."""
    blend = standard(lab, amounts=BLEND)
    sound, spoilt = (inject(lab, blend, peak_table(*each)) for each in ((BLEND, 5.01), (BLEND | {"propene": 5.2}, 5)))
    calibration = calibrate(lab, sound, spoilt, override_reason="For the test")
    return calibration, spoilt, lab.approve(analysed(lab, CARGO, 4), "For the test")


def test_excluding_a_calibrations_injection_doubts_its_results_until_it_is_fitted_without(lab, replicated):
    calibration, spoilt, result = replicated
    exclude(spoilt, by=lab.analyst, reason="A bubble")
    lab.work()
    assert "A bubble" in result.certificates.get().open_doubts().get().cause
    opened = Recall.objects.get()
    assert "fit it again" in lab.web().get(opened.get_absolute_url()).text
    accept(fit_again(calibration, by=lab.analyst, reason="Without the bubble"), **signed(lab.supervisor))
    lab.work()
    lab.api(lab.supervisor).post(f"/api/v1/recalls/{opened.pk}/recalculate/")
    lab.work()
    assert values(result) != pytest.approx(CARGO, rel=0.01)
    assert values(opened.affected.get().replacement) == pytest.approx(CARGO)


def test_restoring_the_injection_clears_its_doubts_and_a_later_voiding_raises_its_own(lab, replicated):
    calibration, spoilt, result = replicated
    for change, states in ((exclude, ["open"]), (restore, ["closed"]), (exclude, ["closed", "open"])):
        change(spoilt, by=lab.analyst, reason="Unsure")
        lab.work()
        assert [each.status for each in Recall.objects.order_by("pk")] == states
        assert result.doubts.filter(status="open").count() == states.count("open")
    sign_off_doubt(result.doubts.get(status="open"), reason="It is small", **signed(lab.supervisor))
    void(calibration, reason="It is not", **signed(lab.supervisor))
    lab.work()
    assert "It is not" in result.doubts.get(status="open").cause


def test_an_injection_moved_between_two_standards_of_one_calibration_is_lost_to_it(lab):
    one, other = (inject(lab, standard(lab, code, BLEND), peak_table(BLEND, n)) for code, n in (("A", 5), ("B", 6)))
    calibrate(lab, one, other)
    result = lab.approve(analysed(lab, CARGO, 4))
    assign(one, by=lab.analyst, material=other.material, reason="It was B")
    lab.work()
    assert "It was B" in result.doubts.get().cause


def test_excluding_a_sulphur_standards_injection_doubts_an_approved_result_whose_figure_moves(lab):
    bench = sulphur.Bench(lab)
    sample = bench.sample()
    rows = bench.rows([*sulphur.CALIBRATION, sulphur.QC, sulphur.propane(sample, 40)])
    spoilt = next(number for number, row in enumerate(rows, 1) if row["name"] == "S-50")
    rows[spoilt - 1]["response"] *= 1.6
    sequence = bench.enter(rows)
    result = lab.approve(sulphur.newest(sample), "For the test")
    bench.act(sequence, "exclude", row=spoilt, reason="A double injection")
    assert "A double injection" in result.doubts.get(status="open").cause
    lab.approve(sulphur.newest(sample), "For the test")
    assert not result.doubts.filter(status="open").exists()


def test_figures_that_nobody_was_shown_are_not_recorded(lab, faulty, released):
    recall(faulty, reason="Filled wrongly", **signed(lab.supervisor))
    replace_calibration(lab)
    impact = Recall.objects.get()
    lab.api(lab.supervisor).post(f"/api/v1/recalls/{impact.pk}/recalculate/")
    impact.affected.update(differences=[])  # As if the lab had changed since the preview.
    lab.work()
    assert released.sample.results.count() == 1
    assert impact.affected.get().differences


def test_a_recall_widened_while_it_is_being_listed_misses_nothing(lab, faulty, released, monkeypatch):
    monkeypatch.setattr(jobs, "BATCH", 1)
    calibrate(lab, inject(lab, faulty, peak_table(TRUTH, 2)))
    later = lab.approve(analysed(lab, CARGO, 1))
    recall(faulty, reason="Its valve leaked", unsound_from=ago(3), **signed(lab.supervisor))
    execute(Job.objects.get(kind="recall.work", status="queued"))
    recall(faulty, reason="It was never right", **signed(lab.supervisor))
    lab.work()
    assert {doubt.result for doubt in Doubt.objects.all()} == {later, released}


def test_a_recalled_sulphur_standard_reaches_its_results_which_need_a_retest(lab):
    bench = sulphur.Bench(lab)
    sample = bench.sample()
    bench.run([*sulphur.CALIBRATION, sulphur.QC, sulphur.propane(sample, 40)])
    result = lab.approve(sulphur.newest(sample), "For the test")
    recall(bench.standards["S-50"], reason="It had oxidised", **signed(lab.supervisor))
    lab.work()
    assert "would still rest on S-50" in Recall.objects.get().affected.get(result=result).obstacle
    assert sulphur.newest(sample) == result


def test_sulphur_that_took_its_density_from_a_composition_is_recalculated_with_it(lab, faulty):
    bench = sulphur.Bench(lab)
    sample = bench.sample(methods=["d2163", "d6667"])
    composition = lab.approve(analysed(lab, CARGO, 4, sample))
    bench.run([*sulphur.CALIBRATION, sulphur.QC, sulphur.propane(sample, 40)], matrix=False)
    result = lab.approve(sulphur.newest(sample), "For the test")
    recall(faulty, reason="Filled wrongly", **signed(lab.supervisor))
    lab.work()
    impact = Recall.objects.get()
    obstacle = impact.affected.get(result=result).obstacle
    assert f"calculated from {composition}, and waits for that. No calibration covers" in obstacle
    assert "retest" not in obstacle
    replace_calibration(lab)
    assert {entry.result for entry in impact.affected.all()} == {composition, result}
    entry = impact.affected.get(result=result)
    assert (entry.obstacle, entry.differences is None, sample.results.count()) == ("", False, 2)
    assert "Results to recalculate: 2" in lab.web(lab.supervisor).get(f"{impact.get_absolute_url()}recalculate/").text
    unit = composition.determination.components["propene"].unit
    assert f" → 5.60 {unit}" in lab.web().get(impact.get_absolute_url()).text
    lab.api(lab.supervisor).post(f"/api/v1/recalls/{impact.pk}/recalculate/")
    lab.work()
    new = sample.results.filter(method="d2163").latest("pk")
    assert list(sulphur.newest(sample).sources.all()) == [new]
    assert impact.affected.get(result=result).replacement == sulphur.newest(sample)
    assert list(verify_lab()) == []


def test_a_client_sees_nothing_of_standards_calibrations_or_recalls(lab):
    api = lab.api(lab.customer)
    for path in ("standards", "calibrations", "recalls", "affected-results", "sample-facts"):
        assert api.get(f"/api/v1/{path}/").status_code == 403


def test_in_a_browser_a_recalled_standard_leads_to_an_amended_certificate(lab, faulty, released, page):
    sign_in(page, lab.supervisor)
    page.goto(faulty.get_absolute_url())
    act(page, "Recall", reason="The supplier filled it wrongly", password=PASSWORD)
    page.get_by_role("link", name="See what it touched").click()
    expect(page.locator("main")).to_contain_text("No calibration covers this injection")
    recall_page = page.url

    page.goto("/standards/")
    rows = "\n".join(f"{id}\t{amount}\t0,02".replace(".", ",") for id, amount in BLEND.items())
    act(page, "Add standard", code="SOUND", composition=rows, basis="vol")
    standard_page = page.url
    page.get_by_role("link", name="Review certificate").click()
    act(page, "Accept", password=PASSWORD)
    page.goto(standard_page)
    drop(page, {"sound.csv": peak_table(BLEND, 1).encode()})
    expect(page.locator("main")).to_contain_text("Done")
    page.locator("main").get_by_role("link", name="Calibrate", exact=True).click()
    page.fill("[name=valid_from]", f"{ago(6):%Y-%m-%dT%H:%M}")
    page.get_by_role("button", name="Calibrate").click()
    expect(page.locator("figure[data-drawn]").first).to_be_visible()
    act(page, "Accept", password=PASSWORD)

    page.goto(recall_page)
    expect(page.locator("main")).to_contain_text("→ Does not conform")
    act(page, "Recalculate")
    expect(page.locator("main")).to_contain_text("Recalculated, awaiting approval")
    sign_in(page, lab.analyst)
    page.goto(recall_page)
    act(page, "Submit the new versions", password=PASSWORD)
    sign_in(page, lab.supervisor)
    page.goto(released.sample.results.latest("pk").get_absolute_url())
    act(page, "Approve", password=PASSWORD)
    page.goto(recall_page)
    expect(page.locator("main")).to_contain_text("Every doubt is settled")

    text = " ".join(pdf_text(page.request.get(f"{released.sample.get_absolute_url()}certificate/").body()).split())
    assert released.certificates.get().number in text
    assert "The supplier filled it wrongly" in text
    assert "5.60" in text
