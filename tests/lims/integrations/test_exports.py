import csv
import hashlib
import io
import json
import zipfile
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook

from analysis.properties.lpg import WITHHELD, LpgPropertySettings
from instruments.simulator.sulphur import simulate_sequence
from lims.clients.models import Client, SamplingPoint
from lims.core import records
from lims.core.audit import chain_hash
from lims.core.web.site import site
from lims.equipment.models import Instrument
from lims.integrations.cycles import services as cycles
from lims.integrations.worklists import services as worklists
from lims.methods.services import set_up_method
from lims.methods.tables import unconfirmed
from lims.results.properties import resting_on
from lims.sulphur.models import Sequence
from tests.support.calibrations import BLEND, CARGO, analysed, calibrate, inject, peak_table
from tests.support.integrations import cycle
from tests.support.lab import body, pdf_text
from tests.support.standards import standard
from tests.support.sulphur import CALIBRATION, QC, Bench, newest, propane
from tests.support.uvf import sequence_csv

FORMULA = "=1+1"


def table(lab, user=None, **asked):
    response = lab.api(user).get("/api/v1/results-table/", asked)
    assert response.status_code == 200, response.content
    return list(csv.DictReader(io.StringIO(body(response).decode("utf-8-sig"))))


def test_the_wide_table_has_approved_results_as_certified_and_a_client_only_its_own(lab):
    other = records.create(Client(name="Other"), by=None)
    gc = records.create(Instrument(code="GC-2"), by=None)
    set_up_method(by=None, instrument=gc, method="d2163", properties=LpgPropertySettings(iso8973=True))
    own, foreign, old, draft = (
        analysed(lab, CARGO, days, lab.sample(client=client), gc)
        for days, client in ((3, lab.client), (2, other), (60, lab.client), (1, lab.client))
    )
    for result in (own, foreign, old):
        lab.approve(result, "For the test.")

    def listed(*user, **asked):
        return [int(row["Result"]) for row in table(lab, *user, **asked)]

    assert listed() == [own.pk, foreign.pk]
    assert listed(pending="true") == [own.pk, foreign.pk, draft.pk]
    assert listed(pending="false", client="Other") == [foreign.pk]
    assert listed(since="2001-01-01", until=own.injected_at.date()) == [old.pk, own.pk]
    assert listed(lab.customer, pending="true") == [own.pk]
    row, unrounded = table(lab)[0], table(lab, figures="unrounded")[0]
    assert (row["Propane (liquid vol %)"], row["Certificate"]) == ("90.90", own.certificates.get().number)
    assert float(unrounded["Propane (liquid vol %)"]) == pytest.approx(CARGO["propane"], abs=1e-3)
    assert resting_on(own.determination, unconfirmed()) and WITHHELD in row.values() and WITHHELD in unrounded.values()
    web = lab.web(lab.customer)
    assert "Other" not in web.get("/results-table/").text
    assert "ends before it begins" in web.get("/results-table/", {"since": "2026-02-01", "until": "2026-01-01"}).text
    sheet = load_workbook(io.BytesIO(body(web.get("/results-table/", {"export": "xlsx"})))).active
    assert dict(zip(*sheet.values, strict=True))["Propane (liquid vol %)"] == 90.9


def test_the_wide_tables_days_and_times_are_the_labs(lab):
    records.update(lab.record, by=None, time_zone="Asia/Kolkata")
    records.update(lab.gc, by=None, time_zone="UTC")
    lab.result(data="component,area,date\npropane,100,2024-07-01 20:00\n", name="run.csv")
    first, second = (table(lab, since=day, until=day, pending="true") for day in ("2024-07-01", "2024-07-02"))
    assert first == []
    assert second[0]["Tested"].replace("T", " ").startswith("2024-07-02 01:30")


def unpacked(response):
    with zipfile.ZipFile(io.BytesIO(body(response))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_audit_pack_holds_what_the_certificate_rests_on(lab):
    material, raw = standard(lab, "STD-1", BLEND), [peak_table(BLEND, days) for days in (5.2, 5.1, 5.0)]
    calibration = calibrate(lab, *(inject(lab, material, data) for data in raw), override_reason="For the test.")
    raw.append(peak_table(CARGO, 1))
    result = lab.result(None, raw[-1], name="../up:here.csv")
    analysed(lab, CARGO, 0.5, lab.sample("Somebody else's"))
    lab.approve(result, "For the test.")
    url = f"/api/v1/certificates/{result.certificates.get().pk}/audit-pack/"
    pack = unpacked(lab.api().get(url))
    assert sorted(data.decode() for name, data in pack.items() if name.startswith("raw/")) == sorted(raw)
    assert all(name.count("/") <= 1 and ":" not in name for name in pack)
    assert json.loads(pack[f"records/calibration-{calibration.pk}.json"])["values"] == calibration.values
    assert json.loads(pack[f"records/result-{result.pk}.json"])["inputs"] == result.inputs
    assert result.determination.steps[0].title in pdf_text(pack[f"calculations/result-{result.pk}.pdf"])
    assert result.sample.number in pdf_text(pack["certificate.pdf"]) and b"Test supervisor" in pack["signatures.csv"]
    trail = json.loads(pack["trail.json"])
    assert {"sample.registered", "run.uploaded", "result.approved", "certificate.issued"} <= {
        e["action"] for e in trail
    }
    assert all(chain_hash(entry["previous_hash"], SimpleNamespace(**entry)) == entry["hash"] for entry in trail)
    assert b"Somebody" not in b"".join(pack.values())
    sums = dict(reversed(line.split("  ", 1)) for line in pack.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(data).hexdigest() for name, data in pack.items()}
    assert lab.api(lab.customer).get(url).status_code == 403


def test_the_audit_pack_holds_a_borrowed_sulphur_calibration_with_its_raw_file(lab):
    bench = Bench(lab)
    raw = sequence_csv(simulate_sequence(CALIBRATION, "liquid"))
    bench.upload("liquid.csv", raw)
    lender, sample = Sequence.objects.get(), bench.sample()
    borrower = bench.run([QC, propane(sample, 52)], calibration_from=lender.pk)
    lab.approve(newest(sample), "For the test.")
    pack = unpacked(lab.api().get(f"/api/v1/certificates/{sample.certificates.get().pk}/audit-pack/"))
    assert [data for name, data in pack.items() if name.startswith("raw/")] == [raw]
    entered = [json.loads(data) for name, data in pack.items() if name.startswith("records/sequenceversion")]
    assert [version["sequence"] for version in entered] == [borrower.pk, lender.pk]


def cells_of(name, data):
    """Each cell's text, and whether a spreadsheet would run it."""
    if name.endswith(".csv"):
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig")))
        return [(cell, cell.lstrip().startswith("=")) for row in rows for cell in row]
    if name.endswith(".xlsx"):
        book = load_workbook(io.BytesIO(data))
        return [(str(cell.value), cell.data_type == "f") for sheet in book for row in sheet.rows for cell in row]
    if name.endswith(".zip"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        ours = [member for member in archive.namelist() if not member.startswith("raw/")]
        return [cell for member in ours for cell in cells_of(member, archive.read(member))]
    return []


def test_a_sample_named_like_a_formula_stays_text_in_every_export(lab):
    client = records.create(Client(name=FORMULA), by=None)
    point = records.create(SamplingPoint(code=FORMULA, name=FORMULA, client=client), by=None)
    standard(lab, FORMULA + "Q", kind="qc", name=FORMULA)
    sample = lab.sample(FORMULA, client=client, point=point)
    worklist = worklists.plan(by=lab.analyst, instrument=lab.gc)
    lab.approve(lab.result(sample, f"sample,isobutane,n-butane\n{FORMULA},40,60\n", name=FORMULA + ".csv"), FORMULA)
    cycles.route(lab.gc, by=None, point=point)
    lab.upload(None, cycle(1, stream=FORMULA), name="cycle.json")
    web, either, with_formula = lab.web(lab.admin), ["/results-table/"], set()
    once = []
    for resource in site.resources.values():
        if lab.admin.role in resource.roles:
            either.append(resource.url())
            if record := resource.rows(lab.admin).order_by("pk").first():
                once += [resource.url(item.name, record) for item in resource.downloads if item.name != "file"]
    either += [f"/worklists/{worklist.pk}/sequence/", f"/sampling-points/{point.pk}/cycles/"]
    for url in [*once, *(f"{url}?export={kind}" for url in either for kind in ("csv", "xlsx"))]:
        response = web.get(url, follow=True)
        assert response.status_code == 200 or (url in once and response.status_code < 500), url
        cells = cells_of(getattr(response, "filename", ""), body(response))
        assert not [text for text, is_run in cells if is_run], url
        if any(FORMULA in text for text, _ in cells):
            with_formula.add(url.partition("?")[0].rstrip("/").rpartition("/")[2])
    assert with_formula >= {"samples", "results", "certificates", "results-table", "sequence", "cycles", "audit-pack"}
