import csv
import io
from datetime import date

import pytest

from lims.core import records
from lims.cylinders.models import Cylinder
from lims.integrations.models import Worklist
from lims.pipeline.assignment.services import exclude
from tests.support.lab import body
from tests.support.standards import standard

BLEND = {"isobutane": 40.0, "n-butane": 60.0}


def plan(lab, status=201, **fields):
    response = lab.api().post("/api/v1/worklists/", {"instrument": "GC-1", **fields})
    assert response.status_code == status, response.content
    return response.json()


def names(worklist):
    return [line["name"] for line in worklist["lines"]]


def peaks(area):
    return f"component,area\nisobutane,{area}\nn-butane,60\n"


def test_waiting_samples_go_urgent_first_between_qc_and_on_one_worklist_only(lab):
    calibration, _ = standard(lab, "STD-1", BLEND), standard(lab, "QC-1", kind="qc")
    a, b, urgent = (str(lab.sample(priority=priority)) for priority in ("routine", "routine", "urgent"))
    lab.sample(methods=["d6667"])
    first = plan(lab, standards=[calibration.pk], qc="QC-1", qc_every=2, blank=True)
    assert names(first) == ["Blank", "STD-1", "QC-1", urgent, a, "QC-1", b, "QC-1"]
    assert "No sample is waiting" in plan(lab, 400)["error"]["message"]
    lab.api().post(f"/api/v1/worklists/{first['id']}/close/")
    assert names(plan(lab, replicates=2)) == [urgent, urgent, a, a, b, b]


def test_files_named_by_the_sequence_table_arrive_on_their_lines(lab):
    standard(lab, "QC-1", kind="qc")
    sample = lab.sample(cylinder=records.create(Cylinder(serial="FP-7"), by=None))
    lab.upload(sample, peaks(30), name="before.csv")
    url = f"/api/v1/worklists/{plan(lab, samples=['fp-7'], qc='QC-1', replicates=2)['id']}/"
    rows = list(csv.DictReader(io.StringIO(body(lab.api().get(f"{url}sequence/")).decode("utf-8-sig"))))
    assert [(row["Vial"], row["Sample Type"]) for row in rows] == [
        *(("1", "Control"), ("2", "Sample"), ("2", "Sample"), ("1", "Control"))
    ]
    runs = [lab.upload(None, peaks(40 + n), name=f"{row['Data File']}.csv") for n, row in enumerate(rows[:3])]
    exclude(runs[2].injections.get(), by=lab.analyst, reason="A bubble.")
    lines = lab.api().get(f"{url}progress/").json()["lines"]
    assert [line["status"] for line in lines] == ["arrived", "arrived", "excluded", "waiting"]
    assert lines[1]["injection"] == runs[1].injections.get().pk
    assert "2 of 4 have arrived" in lab.web().get(url.removeprefix("/api/v1")).text


@pytest.mark.parametrize(
    ("line", "cause"), [("Tank 9", "Line 2, “Tank 9”"), ("OLD", "expired on"), ("{other}", "runs none of the tests")]
)
def test_a_line_that_cannot_be_run_is_named_and_the_typing_kept(lab, line, cause):
    standard(lab, "OLD", BLEND, expires_on=date(2020, 1, 1))
    sample, other, web = lab.sample(), lab.sample(methods=["d6667"]), lab.web()
    url = f"/worklists/{plan(lab)['id']}/edit/"
    assert f"{sample}</textarea>" in web.get(url).text
    typed = f"{sample}\r\n{line.format(other=other)}"
    page = web.post(url, {"lines": typed}).text
    assert cause in page and typed in page
    assert web.post(url, {"lines": f" blank\r\n\r\n{sample.number.lower()}\r\n"}).status_code == 302
    assert names(vars(Worklist.objects.get())) == ["Blank", sample.number]
