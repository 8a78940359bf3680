"""A .D folder that gains its report, sent as the agent sends it."""

import hashlib
from itertools import permutations

import pytest

from instruments.archive import pack
from lims.pipeline.assignment.services import assign, exclude
from lims.pipeline.intake import arrival
from lims.runs.jobs import process_run
from lims.runs.models import Injection, Run
from tests.support.lab import as_upload

LOG = {"RUN.LOG": b"Run completed.\n"}


def forms(name):
    """Three states of one folder: the second has a longer peak table, and the third a log too."""
    table = f"sample,component,area\n{name},isobutane,30\n{name},n-butane,60\n"
    grown = {"peaks.csv": f"{table}{name},propane,10\n".encode()}
    return [pack({"peaks.csv": table.encode()}), pack(grown), pack(grown | LOG)]


def send(lab, states, index, work=True, **fields):
    if index:
        fields["supersedes"] = hashlib.sha256(states[index - 1]).hexdigest()
    fields |= {"file": as_upload("001.D.zip", states[index]), "instrument": "GC-1"}
    response = lab.api().post("/api/v1/runs/", fields, "multipart")
    assert response.status_code == 202, response.content
    if work:
        lab.work()
    return Run.objects.get(pk=response.data["id"])


def assert_rests_on_the_grown_form_alone(sample):
    result = sample.results.get(status="draft")
    assert Injection.objects.exclude(status="superseded").count() == result.integrations.count() == 1
    assert result.determination.components["propane"].value > 5


@pytest.mark.parametrize("order", list(permutations(range(3))), ids=str)
@pytest.mark.parametrize("swapped", ["uploads", "jobs"])
def test_a_grown_folder_is_no_replicate_in_whichever_order_its_forms_come(lab, order, swapped):
    sample = lab.sample()
    states = forms(sample)
    if swapped == "uploads":
        for index in order:
            send(lab, states, index)
    else:
        runs = [send(lab, states, index, work=False) for index in range(3)]
        for index in order:
            process_run.run(run=runs[index].pk)
    assert_rests_on_the_grown_form_alone(sample)
    assert [run.status for run in Run.objects.all()] == ["done"] * 3
    assert Run.objects.filter(supersedes=None).count() == 1


@pytest.mark.parametrize("is_misnamed", [False, True])
def test_an_assignment_by_hand_outlasts_the_growth(lab, is_misnamed):
    sample, other = lab.sample(), lab.sample()
    states = forms(other if is_misnamed else "vial 3")
    assign(send(lab, states, 0).injections.get(), by=lab.analyst, sample=sample, reason="Misnamed.")
    send(lab, states, 1)
    assert_rests_on_the_grown_form_alone(sample)
    assert not other.results.filter(status="draft")


def test_an_assignment_made_while_the_grown_form_is_being_read_is_kept(lab, monkeypatch):
    sample, states, prepare = lab.sample(), forms("vial 3"), arrival.Arrival.prepare
    waiting = [send(lab, states, 0).injections.get()]

    def meanwhile(self):
        if waiting:
            assign(waiting.pop(), by=lab.analyst, sample=sample)
        prepare(self)

    monkeypatch.setattr(arrival.Arrival, "prepare", meanwhile)
    send(lab, states, 1)
    assert_rests_on_the_grown_form_alone(sample)


def test_a_grown_form_that_came_first_gets_the_sample_of_the_earlier(lab):
    sample, states = lab.sample(), forms("vial 3")
    send(lab, states, 1)
    send(lab, states, 0, sample=sample.pk)
    assert_rests_on_the_grown_form_alone(sample)


def test_an_excluded_injection_stays_excluded_when_its_folder_grows(lab):
    sample = lab.sample()
    states = forms(sample)
    exclude(send(lab, states, 0).injections.get(), by=lab.analyst, reason="The valve stuck.")
    grown = send(lab, states, 1).injections.get()
    assert (grown.status, grown.note, grown.sample) == ("excluded", "The valve stuck.", sample)
    assert not sample.results.filter(status="draft")


def test_two_files_that_claim_each_other_make_no_loop(lab):
    sample = lab.sample()
    states = forms(sample)
    send(lab, states, 0, supersedes=hashlib.sha256(states[1]).hexdigest())
    send(lab, states, 1)
    assert_rests_on_the_grown_form_alone(sample)
