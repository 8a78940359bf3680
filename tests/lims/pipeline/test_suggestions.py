import pytest
from playwright.sync_api import expect

from instruments.archive import pack
from lims.runs.models import Injection
from tests.support.browser import act, sign_in
from tests.support.lab import chromatogram
from tests.support.standards import standard


def inject(lab, name="", file="run.cdf"):
    return lab.upload(None, chromatogram(name=name, rate_hz=2), name=file).injections.get()


def suggested(lab):
    return [row["suggested_sample"] for row in lab.api().get("/api/v1/injections/?tab=inbox&sort=id").json()["results"]]


@pytest.mark.parametrize(
    ("name", "file", "is_suggested"),
    [
        ("MV Öresund tank 2", "run.cdf", True),
        ("mv_öRESUND  TANK_2", "run.cdf", True),
        ("", "MV Öresund tank 2.cdf", True),
        ("MV Öresund tank 21", "run.cdf", False),
        ("Tank 9", "MV Öresund tank 2.cdf", False),
    ],
)
def test_the_sample_whose_reference_is_the_name_is_suggested_and_never_assigned(lab, name, file, is_suggested):
    sample = lab.sample("MV Öresund tank 2")
    inject(lab, name, file)
    assert suggested(lab) == [sample.pk if is_suggested else None]
    assert not sample.injections.exists()


def test_a_nameless_file_in_a_zip_goes_by_its_own_name_and_a_tables_row_by_none(lab):
    sample, _ = lab.sample("Tank 2"), lab.sample("injection 1")
    lab.upload(
        None, pack({"day/Tank 2.cdf": chromatogram(rate_hz=2), "day/x.cdf": chromatogram(rate_hz=2)}), name="a.zip"
    )
    lab.upload(None, "injection,component,area\n1,propane,95\n2,propane,96\n", name="rows.csv")
    assert suggested(lab) == [sample.pk, None, None, None]


def test_only_one_open_sample_that_the_instrument_can_test_is_suggested(lab):
    lab.approve(lab.result(lab.sample("Tank 2")))
    lab.sample("Tank 2", methods=["d6667"])
    inject(lab, "Tank 2")
    assert suggested(lab) == [None]
    sample = lab.sample("Tank 2")
    assert suggested(lab) == [sample.pk]
    lab.sample("TANK 2")
    assert suggested(lab) == [None]


def test_a_call_assigns_only_what_it_names(lab):
    sample, qc, api = lab.sample("Tank 2"), standard(lab, "QC-1", kind="qc"), lab.api()
    first, second = inject(lab, "Tank 2"), inject(lab, "Tank 2")
    for url in (f"injections/{first.pk}/assign/", "injections/assign-suggested/", f"runs/{first.run_id}/assign/"):
        assert api.post(f"/api/v1/{url}", {}).status_code == 400
    assert api.post(f"/api/v1/injections/{first.pk}/assign/", {"material": qc.pk}).json()["suggested_sample"] is None
    given = {"subjects": {second.pk: sample.number}}
    assert api.post("/api/v1/injections/assign-suggested/", given).json() == {"assigned": [second.pk]}
    assert "The inbox has no injection" in api.post("/api/v1/injections/assign-suggested/", given).text
    assert list(sample.injections.all()) == [second]


def test_suggestions_are_taken_in_the_browser_one_or_many_at_once(lab, page):
    samples = [lab.sample(f"<b>Tank {number}") for number in range(3)]
    injections = [inject(lab, sample.reference) for sample in samples]
    sign_in(page, lab.analyst)
    page.goto(injections[0].get_absolute_url())
    expect(page.get_by_text(f"{samples[0]} of Test Terminal, “<b>Tank 0”")).to_be_visible()
    page.goto("/injections/?tab=inbox")
    act(page, f"Assign to {samples[0]}")
    page.goto("/injections/?tab=inbox")
    act(page, "Assign as suggested", **{f"subjects.{injections[2].pk}": ""})
    assert [one.sample for one in Injection.objects.order_by("pk")] == [*samples[:2], None]
