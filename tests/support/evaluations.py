"""Evaluations for tests."""

import json
from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from analysis.evaluation.catalogue import TestKey
from instruments.simulator.evaluation import simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan
from instruments.tables.evaluation_sheets import observation_table
from instruments.tables.writing import to_csv
from lims.core.signatures import Signer
from lims.evaluations import planning
from tests.support.lab import as_upload, body

WRITTEN = {"authors": "Test analyst", "discussion": "As <b>run</b> #here.", "conclusions": "See the summary."}


def small_plan(gcs=("GC A",), tests=(TestKey.AMBIENT_TEMPERATURE,), **parts):
    return replace(example_plan(gcs, tests), **parts)


def locked(lab, plan=None, **links):
    evaluation = planning.start(by=lab.analyst, title="Trial", plan=plan or small_plan(), **links)
    return planning.lock(evaluation, by=lab.supervisor, signer=Signer(lab.supervisor))


def simulated(plan, behaviours=None):
    start = (timezone.now() + timedelta(days=1)).replace(tzinfo=None, microsecond=0)
    return list(simulate_evaluation(plan, behaviours, start=start))


def table(plan, runs):
    return to_csv(*observation_table(plan, runs))


class Calls:
    """One evaluation in the API."""

    def __init__(self, lab, pk, user=None):
        self.lab, self.api, self.url = lab, lab.api(user), f"/api/v1/evaluations/{pk}/"

    def post(self, action, status=200, **data):
        response = self.api.post(f"{self.url}{action}/", data, format="multipart" if "file" in data else "json")
        assert response.status_code == status, response.content
        return response.json()

    def upload(self, data, status=200, name="analyses.csv"):
        answer = self.post("import", status, file=as_upload(name, data))
        self.lab.work()
        return answer

    def file(self, name):
        response = self.api.get(f"{self.url}{name}/" if name else self.url)
        assert response.status_code == 200, response.content
        return body(response)

    def get(self, name=""):
        return json.loads(self.file(name))
