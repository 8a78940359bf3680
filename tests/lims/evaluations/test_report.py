import hashlib
import io

from openpyxl import load_workbook
from pypdf import PdfReader

from analysis.errors import InputError
from analysis.evaluation.catalogue import TestKey
from lims.core.fields import digest
from lims.core.signatures import signatures_of
from lims.evaluations import jobs, reporting
from tests.support.evaluation_outcomes import quadratic
from tests.support.evaluations import WRITTEN, Calls, locked, simulated, small_plan, table
from tests.support.lab import PASSWORD, body, pdf_text


def ready(lab, plan=None, count=None):
    evaluation = locked(lab, plan)
    calls = Calls(lab, evaluation.pk, lab.deputy)
    runs = simulated(evaluation.plan)[:count]
    calls.upload(table(evaluation.plan, runs))
    assert calls.api.patch(calls.url, WRITTEN).status_code == 200
    return evaluation, Calls(lab, evaluation.pk, lab.supervisor), runs


def test_the_signed_report_has_every_section_and_says_first_what_was_not_done(lab):
    evaluation, calls, runs = ready(lab, small_plan(tests=(TestKey.DROP, TestKey.MOUNTING, TestKey.LONG_TERM)))
    Calls(lab, evaluation.pk).post("exclude", analysis=1, reason="=A leak")
    lab.work()
    calls.post("sign", password=PASSWORD)
    lab.work()
    pdf, book = calls.file("report"), calls.file("workbook")
    first = " ".join(PdfReader(io.BytesIO(pdf)).pages[0].extract_text().split())
    assert "Mandatory tests not done on GC A: baseline, ambient temperature" in first
    assert "Signed electronically by Test supervisor" in first
    text = " ".join(pdf_text(pdf).split())
    for words in (
        *("The GCs tested", "Parameters varied", "The facility", "Tests performed", "Uncertainty analysis"),
        *("before and after", "Linearity on day 30", "against molar mass", "hold only over the conditions tested"),
        *(
            "Dew point",
            "ceiling on the certified U95",
            "Rich check blend",
            "Height, mm",
            "The analyses of the baseline",
        ),
        *(WRITTEN["discussion"], WRITTEN["conclusions"], "=A leak (Test analyst)"),
    ):
        assert words in text
    assert hashlib.sha256(book).hexdigest() in text.replace(" ", "")
    sheet = load_workbook(io.BytesIO(book))["Raw data"]
    heads = [cell.value for cell in sheet[1]]
    assert sheet.max_row == len(runs) + 1
    assert sheet[2][heads.index("Methane area")].value == runs[0].areas["methane"]
    assert sheet[2][heads.index("Time")].value == runs[0].at
    assert sheet[2][-1].data_type == "s"
    report = evaluation.reports.get()
    assert signatures_of(report).get().digest == digest(report.signed_content())
    assert lab.web().get(f"{evaluation.get_absolute_url()}overview/").status_code == 200


def test_the_report_gives_the_baselines_linear_range_and_derives_a_polynomials_uncertainty(lab, monkeypatch):
    monkeypatch.setattr(reporting, "render_pdf", lambda document, _: str(document).encode())
    _, calls, _ = ready(lab, quadratic(small_plan(tests=(TestKey.BASELINE, TestKey.VIBRATION))))
    text = calls.file("draft").decode()
    for words in (
        "Linear range: baseline",
        "'2 to 13.2'",
        "Rich on GC A: through the polynomial",
        "1 g (acceleration)",
    ):
        assert words in text


def test_a_signed_report_stays_as_issued_until_another_supersedes_it(lab, monkeypatch):
    for module in (reporting, jobs):
        monkeypatch.setattr(module, "render_pdf", lambda document, _: str(document).encode())  # Typesetting is slow.
    evaluation, calls, _ = ready(lab, count=17)
    assert b"DRAFT" in calls.file("draft")
    Calls(lab, evaluation.pk).post("sign", 403, password=PASSWORD)
    assert "changed since" in str(calls.post("sign", 409, password=PASSWORD, data_version=0))
    first = calls.post("sign", password=PASSWORD)["report"]
    lab.work()
    issued = calls.file("report")
    calls.post("exclude", 409, analysis=1, reason="Too late")
    calls.post("blanks", 409, gcs=["GC A"], tests=["ambient-temperature"])
    calls.post("reopen", reason="A point is in doubt")
    Calls(lab, evaluation.pk).post("exclude", analysis=17, reason="The valve stuck")
    calls.post("sign", 409, password=PASSWORD)  # The statistics are behind.
    lab.work()
    calls.post("sign", password=PASSWORD)
    lab.work()
    assert b"Issue 1 of" in calls.file("report")
    assert body(calls.api.get(f"/api/v1/evaluation-reports/{first}/pdf/")) == issued
    assert list(evaluation.reports.order_by("issue").values_list("status", flat=True)) == ["superseded", "signed"]


def test_a_report_needs_each_of_its_authors_words(lab):
    _, calls, _ = ready(lab, count=9)
    for part in WRITTEN:
        calls.api.patch(calls.url, WRITTEN | {part: ""})
        assert "Write those first" in str(calls.post("sign", 400, password=PASSWORD))


def test_a_report_that_cannot_be_made_reopens_its_evaluation(lab, monkeypatch):
    def refuse(*_):
        raise InputError("No room.")

    evaluation, calls, _ = ready(lab, count=9)
    monkeypatch.setattr(jobs, "render_pdf", refuse)
    calls.post("sign", password=PASSWORD)
    lab.work()
    assert (calls.get()["status"], evaluation.reports.get().error) == ("running", "No room.")


def test_the_barest_data_still_gives_pages_and_a_report_that_name_what_it_lacks(lab):
    evaluation = locked(lab, small_plan(("GC A", "GC B", "GC C"), (TestKey.BASELINE, TestKey.AMBIENT_TEMPERATURE)))
    calls = Calls(lab, evaluation.pk)
    calls.upload(
        "GC;Test;Gas;Phase;Methane;Ethane;Cyclopropane\n"
        "GC A;baseline;Lean;;97,9;2,0;0,1\n"
        "GC A;ambient-temperature;Pipeline;;96;4;\n"
        "GC B;ambient-temperature;Pipeline;purge;96;4;\n"
    )
    for tail in ("", "tests/baseline/", "tests/ambient-temperature/", "overview/"):
        assert lab.web().get(evaluation.get_absolute_url() + tail).status_code == 200
    text = " ".join(pdf_text(calls.file("draft")).split())
    for words in ("Lean holds cyclopropane", "has 1 usable of the 5 needed", "not done on GC B, GC C: baseline"):
        assert words in text
    assert load_workbook(io.BytesIO(calls.file("workbook")))["Raw data"].max_row == 4


def test_whoever_added_or_excluded_its_data_cannot_sign_the_report(lab):
    evaluation, calls, _ = ready(lab, count=9)
    calls.post("exclude", analysis=1, reason="A leak")
    lab.work()
    for user in (lab.deputy, lab.supervisor):
        assert "another supervisor" in str(Calls(lab, evaluation.pk, user).post("sign", 409, password=PASSWORD))
