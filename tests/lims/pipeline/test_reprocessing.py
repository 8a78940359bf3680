"""Making results again under new settings."""

from dataclasses import replace

import pytest

from analysis.peaks.settings import EventKind, IntegrationSettings, TimedEvent
from lims.core import versions
from lims.core.models import Job
from lims.core.signatures import Signer
from lims.methods.models import MethodVersion
from lims.methods.services import propose_settings
from tests.support.peaks import BUTANES, butanes, mass, newest, post
from tests.support.sulphur import BLANK, STANDARDS, Bench, propane


def ignore_peaks_under(lab, area):
    setup = lab.gc.setups.get()
    integration = IntegrationSettings(events=(TimedEvent(EventKind.MINIMUM_AREA, value=area),))
    settings = replace(setup.current.settings, integration=integration)
    version = propose_settings(setup, by=lab.analyst, settings=settings, reason="Noise")
    versions.accept(version, by=lab.supervisor, signer=Signer(lab.supervisor))


def preview(lab, **options):
    batch = post(lab, "reprocessing", 201, setup=lab.gc.setups.get().pk, since="2020-01-01", **options)
    lab.work()
    return batch["id"], lab.api().get(f"/api/v1/reprocessing/{batch['id']}/results/").json()


def edited_by_hand(lab):
    result = lab.result(data=butanes(10, 990, seed=9))
    edit = {"kind": "move", "at_s": BUTANES["isobutane"], "start_s": BUTANES["isobutane"] - 6}
    post(lab, f"integrations/{result.integrations.get().pk}/edit-peaks", edits=[edit], reason="Its foot")
    return newest(result.sample)


def test_a_batch_shows_its_changes_first_and_keeps_manual_integrations(lab):
    automatic, manual = lab.result(data=butanes(10, 990)), edited_by_hand(lab)
    approved = lab.approve(lab.result(data=butanes(10, 990, seed=2)), "Test")
    ignore_peaks_under(lab, 50)

    batch, shown = preview(lab)
    assert (shown["done"], [row["result"] for row in shown["results"]]) == (2, [automatic.pk, manual.pk])
    assert [(bool(row["differences"]), row["is_manual"]) for row in shown["results"]] == [(True, False), (False, True)]
    assert newest(automatic.sample) == automatic
    assert b"will be kept" in lab.web().get(f"/reprocessing/{batch}/").content

    post(lab, f"reprocessing/{batch}/apply", user=lab.supervisor, reason="The new threshold")
    lab.work()
    assert lab.api().get(f"/api/v1/reprocessing/{batch}/").data["status"] == "done"
    assert mass(newest(automatic.sample)) == pytest.approx({"n-butane": 100})
    assert lab.supervisor.pk in newest(automatic.sample).authors
    assert mass(newest(manual.sample))["isobutane"] == pytest.approx(1, abs=0.02)
    assert newest(manual.sample).method_version.number == 2
    assert newest(approved.sample) == approved
    assert set(Job.objects.filter(kind="reprocessing.work").values_list("queue", flat=True)) == {"bulk"}


def test_manual_integrations_are_replaced_only_when_that_is_asked_for(lab):
    manual = edited_by_hand(lab)
    ignore_peaks_under(lab, 50)
    batch, _ = preview(lab, replace_manual=True)
    assert b"replaced by automatic ones" in lab.web().get(f"/reprocessing/{batch}/").content
    post(lab, f"reprocessing/{batch}/apply", reason="Start afresh")
    lab.work()
    assert mass(newest(manual.sample)) == pytest.approx({"n-butane": 100})


def test_what_has_changed_since_the_preview_is_left_alone(lab):
    result = lab.result(data=butanes(10, 990))
    ignore_peaks_under(lab, 50)
    batch, _ = preview(lab)
    outdated, _ = preview(lab)
    lab.approve(result, "Test")
    post(lab, f"reprocessing/{batch}/apply", reason="The new threshold")
    lab.work()
    (row,) = lab.api().get(f"/api/v1/reprocessing/{batch}/results/").json()["results"]
    assert (row["status"], newest(result.sample)) == ("skipped", result)
    ignore_peaks_under(lab, 60)
    post(lab, f"reprocessing/{outdated}/apply", 409, reason="Too late")


def test_one_result_is_recalculated_from_its_peaks_or_from_its_trace(lab):
    result = lab.result(data=butanes(10, 990))
    ignore_peaks_under(lab, 50)
    second = post(lab, f"results/{result.pk}/recalculate", integrate=False, reason="New settings")
    assert mass(newest(result.sample))["isobutane"] == pytest.approx(1, abs=0.02)
    post(lab, f"results/{result.pk}/recalculate", 409, reason="An old version")
    post(lab, f"results/{second['id']}/recalculate", reason="New settings")
    assert mass(newest(result.sample)) == pytest.approx({"n-butane": 100})


def test_sulphur_results_are_reprocessed_too(lab):
    bench = Bench(lab)
    sample = bench.sample()
    bench.run([BLANK, STANDARDS[1], propane(sample, 52)])
    setup = newest(sample).method_version.setup
    version = versions.propose(MethodVersion(setup=setup, values=setup.current.values, reason="Reviewed"), by=None)
    versions.accept(version, by=lab.supervisor, signer=Signer(lab.supervisor))
    batch = post(lab, "reprocessing", 201, setup=setup.pk, since="2020-01-01")
    lab.work()
    post(lab, f"reprocessing/{batch['id']}/apply", reason="New settings")
    lab.work()
    assert (newest(sample).version, newest(sample).method_version) == (2, version)
