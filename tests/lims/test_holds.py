"""What must not reach a certificate, or be kept off one, where two features meet."""

from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied

from analysis.determination import Basis
from analysis.methods.typed import Reading
from analysis.specification import Limit
from lims.approvals.services import reject, retest
from lims.calibrations.services import void
from lims.core import versions
from lims.core.errors import Conflict
from lims.methods.services import propose_settings
from lims.pipeline.assignment.services import assign
from lims.results.typed.services import type_results
from lims.samples.services import add_tests, cancel_test
from lims.sulphur import services as sequences
from tests.support import qc, sulphur
from tests.support.calibrations import BLEND, CARGO, analysed, calibrate, check, inject, peak_table, signed
from tests.support.lab import PASSWORD
from tests.support.peaks import newest, post
from tests.support.specifications import specification
from tests.support.standards import standard
from tests.support.sulphur import CALIBRATION, bench, propane

__all__ = ["bench"]


def typed(lab, sample):
    return type_results(sample, by=lab.analyst, results=[Reading("Water", "pass", method="ASTM D2713")])


def in_the_lab(lab):
    return [row["id"] for row in lab.api().get("/api/v1/samples/?tab=in-lab").json()["results"]]


def test_an_analyst_cannot_drop_a_result_by_ordering_a_retest_and_then_cancelling_the_test(lab):
    sample = lab.sample(methods=["d2163", "typed"])
    lab.approve(analysed(lab, CARGO, 1, sample), "Test")
    retest(typed(lab, sample), reason="Unwelcome", **signed(lab.analyst))
    with pytest.raises(PermissionDenied):
        cancel_test(sample, by=lab.analyst, method="typed", reason="Not needed")
    assert not sample.certificates.exists()


def test_recalculating_a_rejected_result_does_not_revive_its_cancelled_test(lab):
    sample = lab.sample(methods=["d2163", "typed"])
    result = reject(lab.submit(analysed(lab, CARGO, 1, sample)), reason="A leak", **signed(lab.supervisor))
    cancel_test(sample, by=lab.supervisor, method="d2163", reason="No gas is left")
    post(lab, f"results/{result.pk}/recalculate", 409, reason="Again")
    assert sample.tests.get(method="d2163").status == "cancelled"


def test_a_certified_sample_that_gains_a_test_is_in_the_lab_and_keeps_its_certificate(lab):
    sample = lab.approve(analysed(lab, CARGO, 1), "Test").sample
    assert in_the_lab(lab) == []
    add_tests(sample, by=lab.analyst, methods=["typed"])
    assert in_the_lab(lab) == [sample.pk]
    assert lab.api(lab.customer).get(f"/api/v1/samples/{sample.pk}/certificate/").status_code == 200
    assert cancel_test(sample, by=lab.analyst, method="typed", reason="Asked in error").status == "certified"
    assert (in_the_lab(lab), sample.certificates.count()) == ([], 1)


def test_an_open_investigations_doubt_cannot_be_cleared_by_itself(lab):
    chart = qc.chart(lab, mean=1.4)
    qc.enter(lab, chart, 1.4, 3)
    result = analysed(lab, CARGO, 2)
    qc.enter(lab, chart, 1.5, 1)
    route = f"doubts/{result.doubts.get().pk}/clear"
    assert "is still open" in str(post(lab, route, 409, lab.supervisor, password=PASSWORD, reason="Urgent"))
    with pytest.raises(Conflict, match="nobody may override"):
        lab.approve(result, "Urgent")


def test_a_voiding_holds_a_certificate_before_its_job_has_run(lab):
    calibration = calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 5)))
    sample = lab.sample(methods=["d2163", "typed"])
    lab.approve(analysed(lab, CARGO, 4, sample), "Test")
    void(calibration, reason="Wrong standard", **signed(lab.supervisor))
    lab.approve(typed(lab, sample))
    assert not sample.certificates.exists()


def test_a_batch_sees_a_change_that_touches_only_the_properties(lab):
    result, setup = lab.approve(analysed(lab, CARGO, 1), "Test"), lab.gc.setups.get()
    properties = replace(setup.current.property_settings, iso8973=True)
    version = propose_settings(
        setup, by=lab.analyst, settings=setup.current.settings, properties=properties, reason="X"
    )
    versions.accept(version, **signed(lab.supervisor))
    batch = post(lab, "reprocessing", 201, setup=setup.pk, since="2020-01-01", with_approved=True)["id"]
    lab.work()
    (row,) = lab.api().get(f"/api/v1/reprocessing/{batch}/results/").json()["results"]
    assert (row["result"], row["status"]) == (result.pk, "changes")


def test_a_sulphur_result_is_not_approved_while_a_change_to_its_sequence_waits_to_be_calculated(lab, bench):
    sample = bench.sample()
    sequence = bench.run([*CALIBRATION, propane(sample, 40)])
    result = lab.submit(newest(sample))
    sequences.exclude(sequence, by=lab.analyst, row=len(sequence.content().injections), reason="A bubble")
    with pytest.raises(Conflict, match="being calculated"):
        lab.approve(result, "Test")
    lab.work()
    assert lab.approve(newest(sample), "Test").version == 2


def test_voiding_a_sulphur_calibration_doubts_the_approved_results_that_borrowed_it(lab, bench):
    sample, lender = bench.sample(), bench.run(CALIBRATION, run_at=sulphur.ago(hours=2))
    bench.run([sulphur.BLANK, propane(sample, 40)], calibration_from=lender.number)
    certificate = lab.approve(newest(sample), "Test").certificates.get()
    sequences.void(lender, by=lab.supervisor, reason="Wrong standards")
    lab.work()
    assert certificate.open_doubts().count() == 1


@pytest.mark.parametrize("field", ["client", "specification"])
def test_only_a_supervisor_changes_who_sees_an_approved_result_and_what_judges_it(lab, field):
    sample = lab.sample(
        methods=["d2163", "typed"], specification=specification(lab, Limit("propene", Basis.VOL, max="5"))
    )
    lab.approve(analysed(lab, CARGO, 1, sample), "Test")
    url, change = f"/api/v1/samples/{sample.pk}/", {field: None, "reason": "Asked for"}
    assert "only a supervisor" in str(lab.api().patch(url, change).data)
    assert lab.api().patch(url, {"sampled_by": "The terminal", "reason": "Left out"}).status_code == 200
    assert lab.api(lab.supervisor).patch(url, change).data[field] is None


def test_a_calibration_whose_standards_injection_no_longer_counts_fails_its_results(lab):
    injection = inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 5))
    calibrate(lab, injection)
    result = analysed(lab, CARGO, 4)
    assert check(result, "calibration-valid").status == "pass"
    assign(injection, by=lab.analyst, sample=lab.sample(), reason="It was a cargo")
    with pytest.raises(Conflict, match="no longer counts for its standard"):
        lab.approve(result)
