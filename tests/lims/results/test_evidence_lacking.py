"""A pass says how many of its checks lack evidence, wherever it shows."""

from html import unescape

from lims.clients.models import SamplingPoint
from lims.core import records
from lims.core.documents.blocks import Badge
from lims.results.display import checks_badge
from lims.samples.services import change
from tests.support.calibrations import check


def test_a_pass_is_green_only_when_no_check_lacks_evidence():
    assert checks_badge("pass", 0) == Badge("Pass", "good")
    assert checks_badge("pass", 1) == Badge("Pass, 1 lacks evidence", "quiet")
    assert checks_badge("fail", 3) == Badge("Fail, 3 lack evidence", "bad")


def test_the_count_and_what_would_supply_it_show_on_each_page_and_in_the_api(lab):
    new_point = records.create(SamplingPoint(code="JETTY", name="Jetty", client=lab.client), by=None)
    result = lab.submit(lab.result(lab.sample(point=new_point)))
    answer = lab.api().get(f"/api/v1/results/{result.pk}/").json()
    open_ = [check for check in answer["checks"] if check["status"] == "not_assessed"]
    lacking = [check for check in open_ if check["applies"]]
    assert 1 < answer["checks_lacking_evidence"] == len(lacking) < len(open_)
    assert all(check["needs"] for check in lacking)
    web, count = lab.web(lab.supervisor), f"{len(lacking)} lack evidence"
    assert count in web.get(result.sample.get_absolute_url()).text
    for url in (result.get_absolute_url(), "/results/approve-many/"):
        page = unescape(web.get(url).text)
        assert count in page and all(check["needs"] in page for check in lacking)
    assert web.get("/results/", {"export": "csv"}).getvalue().decode().splitlines()[1].split(",")[-2] == str(
        len(lacking)
    )


def test_a_pressure_that_is_recorded_after_the_run_reaches_the_draft(lab):
    sample = lab.result().sample
    change(sample, by=lab.analyst, reason="From the gauge", received_pressure_kpa=300)
    lab.work()
    assert check(sample.results.latest("pk"), "sample-pressure").status == "warn"
