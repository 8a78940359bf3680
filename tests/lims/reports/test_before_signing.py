"""What a certificate would print wrongly or differently is mended, or said before anybody signs."""

import io
import re
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from analysis.determination import Basis, Determination, Quantity
from analysis.properties.gas import Substitutes
from analysis.properties.iso6976 import Iso6976Conditions
from analysis.properties.natural_gas import GasPropertySettings
from lims.core import records
from lims.core.documents import pdf
from lims.reports import services
from lims.reports.printing import pdf_of
from lims.results import properties
from lims.results.differences import changes, changes_of_meaning, in_words, stored
from lims.results.services import record_result
from lims.results.technique import Peaks, Technique
from tests.lims.reports.test_natural_gas_certificate import analyse
from tests.support.lab import body, pdf_text
from tests.support.specifications import butanes

PRIVATE = "\U0010fffc"  # For private use, so in no font.


def words(data):
    return " ".join(pdf_text(data).split())


def is_archival(data):
    """Typst refuses to make a PDF/A with an empty box in it."""
    return b"pdfaid:part" in PdfReader(io.BytesIO(data)).xmp_metadata.stream.get_data()


def dialogs(lab, result):
    web = lab.web(lab.supervisor)
    return [web.get(url).text for url in (f"/results/{result.pk}/approve/", "/results/approve-many/")]


def methane(**settings):
    found = Determination("natural-gas", Basis.MOL, {"methane": Quantity("Methane", 100.0, "mol %", "100.00")})
    return properties.added(found, GasPropertySettings(**settings))


def test_each_figure_of_a_difference_stands_with_its_own_unit():
    before, after = (
        Determination("d2163", basis, {"propane": Quantity("Propane", 95.0, basis.unit, "95.00")})
        for basis in (Basis.VOL, Basis.MOL)
    )
    assert in_words(stored(changes(before, after))) == "Propane 95.00 liquid vol % → 95.00 mol %"
    assert changes(before, after)[0].unit == ""
    assert changes_of_meaning(before, after)[0] == "The composition was in liquid vol %, and is now in mol %."


def test_no_si_figure_stands_under_a_us_unit():
    si, us = methane(), methane(units="us")
    shared = [row for row in changes(si, us) if row.id in si.properties]
    assert len(shared) == len(si.properties)
    for row in shared:
        assert row.unit == si.properties[row.id].unit or (not row.unit and si.properties[row.id].unit in row.before)


def test_other_reference_conditions_are_a_difference_even_where_the_figure_stays():
    usual, cold = methane(), methane(reference=Iso6976Conditions(25, 0))
    row = next(row for row in changes(usual, cold) if row.id == "gross_cv_volume")
    assert row.before.startswith("37.78 (") and "15 °C" in row.before and "25 °C" in row.after
    assert "25 °C" in changes_of_meaning(usual, cold)[0]
    assert changes_of_meaning(usual, methane()) == []


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"units": "us"}, "are now by “GPA 2172"),
        ({"reference": Iso6976Conditions(25, 0)}, "are now by “ISO 6976:2016; combustion at 25 °C"),
        ({"substitutes": Substitutes(c6_split="50/25/25")}, "Now: C6+ counts as n-hexane, n-heptane and n-octane in"),
        ({}, None),
    ],
    ids=["units", "reference conditions", "split", "nothing"],
)
def test_a_correction_under_other_settings_says_so_before_signing_and_on_the_amendment(
    lab, monkeypatch, settings, said
):
    first = lab.approve(analyse(lab, lab.sample(methods=["natural-gas"])), "No dates")
    monkeypatch.setattr(properties, "settings_for", lambda result: GasPropertySettings(**settings))
    second = lab.submit(record_result(Technique().preview(first, Peaks.KEEP).result, by=lab.analyst))
    pages = dialogs(lab, second)
    lab.approve(second, "No dates")
    for text in (*pages, words(pdf_of(services.current(first.sample)))):
        assert said in text if said else "not stated as those" not in text
    assert ("stated-differently" in [check.id for check in second.checks]) == bool(said)


@pytest.mark.parametrize("cyclopropane", [0.3, 3.0], ids=["left out of the properties", "too much to leave out"])
def test_a_withheld_amount_is_in_no_footnote(lab, cyclopropane):
    result = lab.approve(lab.result(data=f"component,area\npropane,97\ncyclopropane,{cyclopropane}\n"), "For the test")
    share = f"{result.determination.components['cyclopropane'].value:.3g} %"
    assert share in " ".join(result.determination.notes)
    certificate = services.current(result.sample)
    for text in (
        words(pdf_of(certificate)),
        lab.web(lab.customer).get(result.get_absolute_url()).text,
        lab.api(lab.customer).get(f"/api/v1/results/{result.pk}/").content.decode(),
    ):
        assert "withheld" in text and "factor" in text and share not in text


@pytest.mark.parametrize("reference", ["液化石油气 儲槽", "ก๊าซปิโตรเลียมเหลว", "액화 ガス", "غاز البترول"])
def test_certificates_and_labels_print_the_scripts_of_asia(lab, reference):
    result = lab.submit(lab.result(lab.sample(reference), butanes()))
    assert not any("empty boxes" in page for page in dialogs(lab, result))
    certificate = pdf_of(services.current(lab.approve(result).sample))
    label = body(lab.api().get(f"/api/v1/samples/{result.sample_id}/label/"))
    for data in (certificate, label):
        assert is_archival(data) and re.search(rb"NotoSans(CJK|Thai|Arabic)", data)


def test_a_character_that_no_font_has_is_named_before_signing_and_owned_up_to_after(lab):
    records.update(lab.client, by=None, address=f"Quay 液 {PRIVATE}")
    result = lab.submit(lab.result(data=butanes()))
    assert all("empty boxes" in page and "U+10FFFC" in page and "U+6DB2" not in page for page in dialogs(lab, result))
    certificate = services.current(lab.approve(result).sample)
    assert "An empty box stands for" in words(pdf_of(certificate))
    assert "U+10FFFC" in lab.web(lab.supervisor).get(f"/certificates/{certificate.pk}/amend/").text


def test_what_is_taken_for_printable_is_so():
    taken = "".join(pdf._ALWAYS_PRINTABLE.findall("".join(map(chr, range(0x21, 0x2300)))))
    assert pdf._lacking("".join(taken.split())) == ""


def test_a_font_of_the_system_serves_where_the_labs_fall_short(lab, monkeypatch, tmp_path):
    (thai,) = next(Path(folder) for folder in pdf._font_folders() if "thai" in folder).rglob("*.ttf")
    (tmp_path / "fonts").mkdir()
    shutil.copy(thai, tmp_path / "fonts")
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><dir>{tmp_path / 'fonts'}</dir></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    monkeypatch.delitem(pdf._FONTS, "fontpkg_noto_sans_thai")
    label = body(lab.api().get(f"/api/v1/samples/{lab.sample('ก๊าซ').pk}/label/"))
    assert is_archival(label)


@pytest.mark.parametrize(
    ("url", "is_warned"),
    [
        *[(url, True) for url in ("http://127.0.0.1:8000/", "http://LOCALHOST", "http://[::1]/", "http://0.0.0.0", "")],
        ("https://lims.example.com", False),
        ("http://192.168.1.20:8000", False),
    ],
)
def test_a_qr_code_that_no_client_can_follow_is_warned_of(lab, url, is_warned):
    records.update(lab.record, by=None, url=url)
    pages = dialogs(lab, lab.submit(lab.result(data=butanes())))
    pages.append(lab.web(lab.admin).get(lab.record.get_absolute_url()).text)
    assert ["QR codes lead" in page for page in pages] == [is_warned] * 3
