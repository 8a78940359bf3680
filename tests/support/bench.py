"""Tests of a lab's own, made through the API."""

from lims.methods.models import TestDefinition
from lims.results.models import Result
from tests.support.lab import PASSWORD
from tests.support.peaks import post

VAPOUR_PRESSURE = {
    "name": "Vapour pressure",
    "standard": "ASTM D1267",
    "unit": "kPa gauge",
    "readings": ["gauge", "barometer"],
    "formula": "gauge + barometer - 101.325",
}
AT_SEA_LEVEL = {"barometer": 101.325}


def propose(lab, code, status=201, **fields):
    figure = {} if "answer" in fields else {"decimals": 0}
    return post(lab, "test-definitions", status, lab.supervisor, **{"code": code, "name": code, **figure, **fields})


def accept(lab, id, status=200):
    return post(lab, f"test-definitions/{id}/accept", status, lab.deputy, password=PASSWORD)


def define(lab, code="VP", **fields):
    """Accepted. With no fields it is the vapour pressure."""
    accept(lab, propose(lab, code, **(VAPOUR_PRESSURE | fields if code == "VP" else fields))["id"])
    return TestDefinition.objects.get(code=code)


def enter(lab, subject, code="VP", status=201, user=None, *, readings=None, **more):
    path = f"{subject._meta.model_name}s/{subject.pk}/enter"
    answer = post(lab, path, status, user, test=code, readings=readings, **more)
    return Result.objects.get(pk=answer["id"]) if status == 201 else str(answer)


def pressure(lab, subject, gauge, **more):
    return enter(lab, subject, readings={"gauge": gauge, **AT_SEA_LEVEL}, **more)


def reported(result):
    (quantity,) = result.determination.components.values()
    return quantity.reported
