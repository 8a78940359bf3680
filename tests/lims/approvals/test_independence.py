"""Whoever had a hand in a result neither approves it nor lets it stand."""

import pytest

from lims.calibrations.facts import SampleConditions
from lims.calibrations.services import state_facts
from lims.core.errors import Conflict
from lims.pipeline.assignment.services import assign
from lims.results.services import raise_doubt
from tests.support.lab import PASSWORD
from tests.support.peaks import BUTANES, butane_table, butanes, newest, post


def test_whoever_stated_a_samples_facts_before_its_run_cannot_approve_it(lab):
    sample = lab.sample()
    state_facts(sample, by=lab.supervisor, conditions=SampleConditions(hydrocarbons_only=True))
    with pytest.raises(Conflict, match="another supervisor"):
        lab.approve(lab.result(sample, butane_table(40), name="run.csv"), "Test")


def test_whoever_edited_its_peaks_cannot_approve_an_injection_that_moved_to_another_sample(lab):
    integration, other = lab.result(data=butanes()).integrations.get(), lab.sample()
    edit = {"kind": "move", "at_s": BUTANES["isobutane"], "start_s": BUTANES["isobutane"] - 6}
    post(lab, f"integrations/{integration.pk}/edit-peaks", user=lab.supervisor, edits=[edit], reason="Its foot")
    assign(integration.injection, by=lab.analyst, sample=other, reason="Wrong label")
    with pytest.raises(Conflict, match="another supervisor"):
        lab.approve(newest(other), "Test")


def test_an_author_cannot_clear_a_doubt_on_their_own_result(lab):
    result = lab.approve(lab.result(data=butane_table(40), name="run.csv", by=lab.deputy), "Test")
    doubt = raise_doubt(result, lab.gc, "The oven was cold.", by=None)
    signed = {"password": PASSWORD, "reason": "It was not"}
    assert "another supervisor" in str(post(lab, f"doubts/{doubt.pk}/clear", 409, lab.deputy, **signed))
    assert post(lab, f"doubts/{doubt.pk}/clear", user=lab.supervisor, **signed)["status"] == "cleared"
