"""One entry in the trail takes many QC points out of use, and `verify` follows it."""

import pytest

from lims.qc.models import QcPoint
from lims.qc.services.history import import_history, withdraw_import
from lims.qc.services.points import exclude, restore
from lims.standards.services import recall
from tests.support.calibrations import signed
from tests.support.qc import ago, chart, enter
from tests.support.verified import failures


def statuses():
    return list(QcPoint.objects.order_by("at").values_list("status", flat=True))


@pytest.fixture
def charted(lab):
    """With two imported points and then three typed ones. The fourth point was excluded and restored."""
    charted = chart(lab, mean=1.4)
    rows = f"date,value\n{ago(30):%Y-%m-%d},1.401\n{ago(20):%Y-%m-%d},1.402\n"
    import_history(charted, by=lab.supervisor, file=("qc.csv", rows.encode()))
    _, fourth, _ = (enter(lab, charted, 1.4, days) for days in (10, 5, 2))
    restore(exclude(fourth, by=lab.supervisor, reason="A slip"), by=lab.supervisor, reason="It was none")
    return charted


def test_a_lab_verifies_after_each_recall_and_after_an_import_is_withdrawn(lab, charted):
    recall(charted.material, reason="Refilled", unsound_from=ago(7), **signed(lab.supervisor))
    assert (statuses(), failures()) == (["counted"] * 3 + ["excluded"] * 2, "")
    recall(charted.material, reason="And before", unsound_from=ago(25), **signed(lab.supervisor))
    assert (statuses(), failures()) == (["counted"] + ["excluded"] * 4, "")
    withdraw_import(QcPoint.objects.earliest("at").imported_from, by=lab.supervisor, reason="Wrong column")
    assert (statuses(), failures()) == (["superseded"] * 2 + ["excluded"] * 3, "")


@pytest.mark.tampers
@pytest.mark.parametrize(("place", "status"), [(0, "counted"), (2, "excluded"), (3, "counted")])
def test_bulk_changes_hide_no_tampering(lab, charted, place, status):
    recall(charted.material, reason="Refilled", unsound_from=ago(7), **signed(lab.supervisor))
    withdraw_import(QcPoint.objects.earliest("at").imported_from, by=lab.supervisor, reason="Wrong column")
    point = QcPoint.objects.order_by("at")[place]
    QcPoint.objects.filter(pk=point.pk).update(status=status)
    assert failures() == f"{point} ({point.key}) differs from the audit trail in: status."
