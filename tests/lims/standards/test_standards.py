from datetime import timedelta

import pytest
from django.utils import timezone

from lims.core.errors import Conflict
from lims.core.signatures import Signer
from lims.standards import services
from lims.standards.models import Standard
from tests.support.calibrations import signed
from tests.support.lab import PASSWORD, as_upload, body
from tests.support.standards import standard

BLEND = {"propane": 95.0, "n-butane": 5.0}


def test_a_pasted_certificate_counts_once_a_supervisor_accepts_it(lab):
    form = {
        "code": "CAL-1",
        "kind": "calibration",
        "composition": "Component\tMol %\tU\r\nC3\t97,5\t0,3\r\ni-Butane\tbalance\t0,03\r\n",
        "coverage_factor": "3",
        "gravimetric": "True",
        "file": as_upload("supplier.pdf", b"%PDF the certificate"),
    }
    assert lab.web().post("/standards/new/", form).status_code == 302
    added = Standard.objects.get()
    assert added.status == "uncertified"
    assert "no certificate" in added.why_unusable(timezone.now())
    assert "Review certificate" in lab.web().get(added.get_absolute_url()).text

    url = f"/api/v1/standard-certificates/{added.certificates.get().pk}/"
    assert lab.api().post(f"{url}accept/", {"password": PASSWORD}).status_code == 403
    assert lab.api(lab.supervisor).post(f"{url}accept/", {"password": PASSWORD}).status_code == 200
    certificate = Standard.objects.get().certificate
    assert certificate.composition.amounts == {"propane": 97.5, "isobutane": 2.5}
    assert certificate.composition.u95 == pytest.approx({"propane": 0.2, "isobutane": 0.02})  # From k = 3 to k = 2.
    assert (certificate.gravimetric, certificate.certified_by_mass_and_volume) == (True, None)
    assert body(lab.api().get(f"{url}file/")) == b"%PDF the certificate"
    assert lab.api().get("/api/v1/standards/").data["results"][0]["status"] == "valid"


@pytest.mark.parametrize(
    ("composition", "basis", "message"),
    [
        ("propane\t90\nn-butane\t5", "vol", "does not add up: its total is 95"),
        ("propane\t0.95\nn-butane\t0.05", "vol", "look like fractions"),
        ("propane\t95\nn-butane\t5", "", "Choose the basis"),
        ("Component\tMol %\npropane\t95\nn-butane\t5", "mass", "heading says mol %"),
        ("propane\t95\nunobtainium\t5", "vol", "unobtainium"),
        ({"propane": [95, 0.5], "n-butane": -5}, "vol", "negative"),
    ],
)
def test_a_bad_certificate_is_refused_with_its_cause(lab, composition, basis, message):
    answer = lab.api().post("/api/v1/standards/", {"code": "CAL-1", "composition": composition, "basis": basis})
    assert answer.status_code == 400
    assert message in answer.content.decode()
    assert not Standard.objects.exists()


def test_a_correction_starts_from_the_certificate_in_force_and_shows_what_changes(lab):
    blend = standard(lab, amounts=BLEND, file=("a.pdf", b"a"), gravimetric=True)
    url = f"/api/v1/standards/{blend.pk}/propose/"
    same = lab.api().post(url, {"reason": "Its number was missing", "reference": "C-77"})
    assert blend.certificates.get(pk=same.data["id"]).figures() == blend.certificate.figures()
    assert (same.data["file_name"], same.data["gravimetric"]) == ("a.pdf", True)
    changed = lab.api().post(url, {"reason": "Reissued", "composition": {"propane": [94, 0.9], "n-butane": 6}})
    page = lab.web().get(f"/standard-certificates/{changed.data['id']}/").text
    assert "puts in doubt" in page
    assert "n-Butane, U" in page


def test_a_code_is_unique_in_any_letter_case_and_a_qc_material_needs_no_certificate(lab):
    assert lab.api().post("/api/v1/standards/", {"code": "QC-1", "kind": "qc"}).data["status"] == "valid"
    assert lab.api().post("/api/v1/standards/", {"code": "qc-1", "kind": "qc"}).status_code == 400


def test_a_standard_is_unusable_only_from_when_it_expired_or_fell_below_its_minimum(lab):
    now, day = timezone.now(), timedelta(days=1)
    blend = standard(lab, amounts=BLEND, expires_on=timezone.localdate(), minimum_pressure_kpa=1500)
    assert blend.why_unusable(now) == ""
    assert "expired" in blend.why_unusable(now + day)
    services.log_pressure(blend, by=lab.analyst, pressure_kpa=2500, at=now - 5 * day)
    services.log_pressure(blend, by=lab.analyst, pressure_kpa=200, at=now - 2 * day)
    assert blend.why_unusable(now - 3 * day) == ""
    assert "at 200 kPa, below its minimum of 1500" in blend.why_unusable(now - day)
    assert "Minimum" in lab.web().get(blend.get_absolute_url()).text
    services.log_pressure(blend, by=lab.analyst, pressure_kpa=2000, at=now - 2 * day, note="A nought was missing")
    assert (blend.status, blend.why_unusable(now - day)) == ("valid", "")


def test_a_recall_reaches_back_as_far_as_it_says(lab):
    now, day = timezone.now(), timedelta(days=1)
    blend = standard(lab, amounts=BLEND)
    signed = {"by": lab.supervisor, "signer": Signer(lab.supervisor), "reason": "Its valve leaked"}
    services.recall(blend, unsound_from=now - 2 * day, **signed)
    assert blend.why_unusable(now - 3 * day) == ""
    assert blend.why_unusable(now - day) == "STD-1 has been recalled: Its valve leaked."
    with pytest.raises(Conflict):
        services.recall(blend, unsound_from=now - day, **signed)
    services.recall(blend, **signed)
    assert "recalled" in blend.why_unusable(now - 3 * day)


def test_a_qc_material_keeps_a_matrix_that_comes_with_no_certified_value(lab):
    typed = {"matrix": "Butane", "density": 0.58, "molar_mass": 58.1, "sulphur_compound": "DMS", "reference": "B-7"}
    form = {"code": "QC-S", "kind": "qc", "coverage_factor": 2, **typed}
    assert lab.web().post("/standards/new/", form).status_code == 302
    services.accept_certificate(Standard.objects.get().certificates.get(), **signed(lab.supervisor))
    material = Standard.objects.get()
    assert {name: getattr(material.certificate, name) for name in typed} == typed
    assert "0.58" in lab.web().get(material.get_absolute_url()).text
    promoted = lab.api(lab.admin).patch(f"/api/v1/standards/{material.pk}/", {"kind": "check", "reason": "Try"})
    assert "certifies no value" in promoted.data["error"]["message"]


@pytest.mark.parametrize("typed", [{"density": 0.58}, {"reference": "B-7"}, {"gravimetric": False}])
def test_part_of_a_calibration_standards_certificate_is_refused_and_not_dropped(lab, typed):
    answer = lab.api().post("/api/v1/standards/", {"code": "CAL-1", **typed})
    assert "needs a composition" in answer.data["error"]["message"]
    assert not Standard.objects.exists()
    assert lab.api().post("/api/v1/standards/", {"code": "CAL-1"}).data["certificates"] == []


def test_naming_another_matrix_corrects_a_certificate_whose_density_comes_from_it(lab):
    material = standard(lab, kind="qc", matrix="propane")
    corrected = services.propose_certificate(material, by=lab.analyst, reason="Wrong", matrix="n-butane")
    services.accept_certificate(corrected, **signed(lab.supervisor))
    assert [version.number for version in corrected.corrects()] == [1]


def test_the_reviewer_sees_the_pasted_text_and_is_warned_of_a_large_uncertainty(lab):
    text = "# <b>Lot 7</b>\nComponent\tMol %\tU\nEthane\t2.00\t0.5\nPropene\t50 ppm\t1\nPropane\tbalance\t"
    (pk,) = lab.api().post("/api/v1/standards/", {"code": "CAL-1", "composition": text}).data["certificates"]
    given = lab.api().get(f"/api/v1/standard-certificates/{pk}/").data
    assert (given["pasted"], given["reading_notes"]) == (text, ["Converted to per cent: Propene."])
    assert [warning.partition(":")[0] for warning in given["warnings"]] == ["Ethane, 2 ± 0.5 mol %"]
    web = lab.web(lab.supervisor)
    page = web.get(f"/standard-certificates/{pk}/").text
    assert all(part in page for part in ("50 ppm", "0.005", "&lt;b&gt;Lot 7", "unusually large"))
    assert "unusually large" in web.get(f"/standard-certificates/{pk}/accept/").text
    assert {"pasted", "reading_notes"}.isdisjoint(Standard.objects.get().certificates.get().signed_content())
