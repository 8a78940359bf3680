"""Equipment and consumables, and results that used them."""

from analysis.methods import typed
from lims.equipment.items.services import add_consumable, add_equipment
from lims.equipment.selectors import pins_for
from lims.results.models import Result
from lims.results.services import record_result
from lims.samples.services import ensure_test
from tests.support.calibrations import ago


def gauge(lab, code="PG-1", calibrated=30, **fields):
    fields = {"kind": "Pressure gauge", "calibration_months": 12, **fields}
    return add_equipment(by=lab.admin, code=code, calibrated_at=calibrated and ago(calibrated), **fields)


def lot(lab, code="HE-1", **fields):
    return add_consumable(by=lab.analyst, code=code, **{"kind": "Carrier gas", **fields})


def measured(lab, items, when, sample=None, sources=()):
    """A result that used these items, at a time or so many days ago."""
    test = ensure_test(sample or lab.sample(methods=[typed.KEY]), by=lab.analyst, method=typed.KEY)
    readings = typed.understand([typed.Reading("Vapour pressure at 40 °C", "1200", "kPa gauge", "Bench method")], [])
    at = ago(when) if isinstance(when, int | float) else when
    result = Result(test=test, injected_at=at, inputs=readings, pins=pins_for(items))
    return record_result(result, by=lab.analyst, sources=sources)


def post(lab, path, user=None, status=200, **body):
    """Call the API, and let the jobs run."""
    answer = lab.api(user).post(f"/api/v1/{path}/", body, format="multipart" if "file" in body else "json")
    assert answer.status_code == status, answer.text
    lab.work()
    return answer.json()


def in_doubt():
    return set(Result.objects.filter(doubts__status="open"))


def stored_check(result, id="equipment-fit"):
    return next((check for check in Result.objects.get(pk=result.pk).checks if check.id == id), None)
