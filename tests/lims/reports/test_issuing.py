"""When a certificate is issued, amended and withdrawn, and which verdict it states."""

import pytest
from django.utils import timezone

from analysis.determination import Basis, Determination, Quantity, State
from analysis.specification import Limit
from lims.approvals.services import retest
from lims.core import versions
from lims.core.errors import Conflict
from lims.core.models import Notification
from lims.methods import specifications, tables
from lims.reports import layout, services
from lims.reports.printing import pdf_of
from lims.results.models import Result
from lims.results.services import clear_doubt, raise_doubt, record_result
from lims.results.verdicts import verdict
from lims.samples.services import add_tests, cancel_test, change
from tests.support.lab import PASSWORD, pdf_text
from tests.support.specifications import butanes, signed, specification, typed


def certified(lab, isobutane=25.0, **fields):
    sample = lab.sample(**fields)
    lab.approve(lab.result(sample, butanes(isobutane)))
    return services.current(sample)


def words(certificate):
    return " ".join(pdf_text(pdf_of(certificate)).split())


def test_an_unconfirmed_specification_gives_no_verdict_and_the_supervisor_is_told_first(lab):
    sample = lab.sample(specification=specification(lab, confirmed=False))
    result = lab.submit(lab.result(sample, butanes()))
    for address in (f"/results/{result.pk}/approve/", "/results/approve-many/"):
        assert "the certificate will state no verdict" in lab.web(lab.supervisor).get(address).text
    lab.approve(result)
    certificate = services.current(sample)
    assert (certificate.verdict, certificate.specification_version) == ("", None)
    assert "conform" not in words(certificate).lower()


def test_an_unconfirmed_tables_figures_stay_off_the_certificate_until_it_is_confirmed(lab):
    first = certified(lab, 50, specification=specification(lab, Limit("vapour_pressure_40c", max="520")))
    figure = verdict(first.sample).lines[0].result
    assert first.verdict == "not_assessed"
    assert "withheld" in words(first)
    assert f'"{figure}"' not in str(first.content).replace("'", '"')
    tables.confirm(**signed(lab.supervisor), table="iso8973", compared_with="Our copy")
    second = services.amend(first, **signed(lab.supervisor), reason="The table is confirmed")
    assert (second.verdict, layout.content_of(second).conformity.lines[0].result) == ("conforms", figure)


def test_a_certificate_keeps_its_version_of_the_specification_unless_judged_afresh(lab):
    contract = specification(lab)
    first = certified(lab, specification=contract)
    terms = {"limits": [Limit("isobutane", Basis.MASS, max="20")], "edition": "", "rule": "simple", "reason": "New"}
    versions.accept(specifications.propose(contract, by=lab.admin, **terms), **signed(lab.supervisor))
    assert verdict(first.sample).verdict == "conforms"
    second = services.amend(first, **signed(lab.supervisor), reason="A typing error")
    assert (second.verdict, second.specification_version.number) == ("conforms", 1)
    request = {"reason": "Wrong limit", "afresh": True, "password": PASSWORD}
    third = lab.api(lab.supervisor).post(f"/api/v1/certificates/{second.pk}/amend/", request).data
    assert third["verdict"] == verdict(first.sample).verdict == "does_not_conform"


def test_a_retest_amends_the_certificate_citing_the_original_the_change_and_the_reason(lab):
    first = certified(lab, 25, specification=specification(lab))
    retest(first.results.get(), **signed(lab.supervisor), reason="The buyer disputed it")
    again = lab.result(first.sample, butanes(35))
    assert services.current(first.sample) == first
    assert "Its approval will amend this" in lab.web().get(first.get_absolute_url()).text
    lab.approve(again)
    second = services.current(first.sample)
    text = words(second)
    for stated in ("Amended certificate", f"replaces certificate {first}", "The buyer disputed it", "25.00", "35.00"):
        assert stated in text
    assert "verdict has changed from “conforms” to “does not conform”" in text
    assert "has replaced it" in lab.web(lab.customer).get(first.get_absolute_url()).text
    with pytest.raises(Conflict, match="Amend that one"):
        services.amend(first, **signed(lab.supervisor), reason="Again")


def test_corrected_particulars_are_flagged_and_amended_under_the_supervisors_name(lab):
    first = certified(lab)
    change(first.sample, by=lab.analyst, reason="Misread", reference="Cargo 7")
    assert "particulars have changed" in lab.web().get(first.get_absolute_url()).text
    second = services.amend(first, **signed(lab.deputy), reason="Wrong cargo")
    assert layout.changes(second).rows == [("Reference", "Cargo 1", "Cargo 7")]
    assert "Test deputy" in words(second)


def test_a_test_added_and_then_cancelled_amends_the_certificate_each_time(lab):
    sample = certified(lab).sample
    lab.approve(typed(lab, sample))
    assert services.current(sample).reason == "Tests on other apparatus: added."
    cancel_test(sample, by=lab.supervisor, method="typed", reason="Another cargo's strip")
    third = services.current(sample)
    assert third.reason == "Tests on other apparatus: cancelled. Another cargo's strip"
    assert [result.method for result in third.results.all()] == ["d2163"]
    assert len(lab.api(lab.customer).get("/api/v1/results/").data["results"]) == 1


def test_cancelling_a_test_that_was_never_made_leaves_the_certificate_alone(lab):
    first = certified(lab)
    add_tests(first.sample, by=lab.analyst, methods=["typed"])
    cancel_test(first.sample, by=lab.analyst, method="typed", reason="Not wanted")
    assert first.sample.certificates.get().status == "current"


def test_a_certificate_whose_test_is_cancelled_is_withdrawn_if_it_cannot_be_amended(lab):
    sample = certified(lab).sample
    add_tests(sample, by=lab.analyst, methods=["iso7941"])
    cancel_test(sample, by=lab.supervisor, method="d2163", reason="The wrong method")
    assert sample.certificates.get().status == "withdrawn"


def test_a_doubt_on_one_result_holds_the_certificate_when_the_other_is_approved(lab):
    sample = lab.sample(methods=["d2163", "typed"])
    doubt = raise_doubt(lab.approve(lab.result(sample, butanes())), lab.gc, "QC failed afterwards.", by=None)
    lab.approve(typed(lab, sample))
    assert not sample.certificates.exists()
    assert Notification.objects.filter(user=lab.supervisor, text__contains="is held").exists()
    assert "No certificate is issued" in lab.web().get(sample.get_absolute_url()).text
    clear_doubt(doubt, by=lab.supervisor, reason="The QC cylinder was empty.")
    assert sample.certificates.get().results.count() == 2


def test_a_withdrawn_certificate_stays_withdrawn_until_a_supervisor_issues_another(lab, client):
    first = certified(lab)
    sample, request = first.sample, {"reason": "The wrong cylinder", "password": PASSWORD}
    assert lab.api().post(f"/api/v1/certificates/{first.pk}/withdraw/", request).status_code == 403
    assert lab.api(lab.supervisor).post(f"/api/v1/certificates/{first.pk}/withdraw/", request).status_code == 200
    assert lab.api().get(f"/api/v1/samples/{sample.pk}/").data["status"] == "received"
    assert lab.api().get(f"/api/v1/samples/{sample.pk}/certificate/").status_code == 404
    assert "The wrong cylinder" in lab.web(lab.customer).get(first.get_absolute_url()).text
    add_tests(sample, by=lab.analyst, methods=["typed"])
    cancel_test(sample, by=lab.analyst, method="typed", reason="Not wanted")
    assert services.current(sample) is None
    services.amend(first, **signed(lab.supervisor), reason="It was the right one")
    assert services.current(sample).amends == first
    assert "withdrawn it" in client.get(f"/c/{first.token}/").text


@pytest.mark.tampers  # Its sulphur result has no inputs.
def test_sulphur_counts_in_the_verdict_and_stands_on_the_same_certificate(lab):
    sample = lab.sample(methods=["d2163", "d6667"], specification=specification(lab, Limit("sulphur", max="30")))
    lab.approve(lab.result(sample, butanes()))
    analyser = lab.instrument("UVF-1", "d6667")
    result = Result(test=sample.tests.get(method="d6667"), instrument=analyser, injected_at=timezone.now(), inputs={})
    result.method_version = analyser.setups.get().current
    sulphur = Quantity("Total volatile sulphur", 0.2, "mg/kg", "<1.0", State.BELOW_LIMIT, extra={"limit": 1.0})
    lab.approve(record_result(result, by=lab.analyst, determination=Determination("d6667", None, {"sulphur": sulphur})))
    text = words(sample.certificates.get())
    for stated in ("The sample conforms", "Total volatile sulphur <1.0 mg/kg", "Isobutane"):
        assert stated in text
