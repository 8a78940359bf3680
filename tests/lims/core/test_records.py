"""The audit trail, the triggers and the numbers."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import DatabaseError, connection, transaction

from analysis.errors import InputError
from lims.core import audit, records, triggers
from lims.core.db import undoable, writing
from lims.core.models import AuditEvent, Counter, Lab
from lims.samples.models import Sample


def in_threads(count, work):
    def run(number):
        try:
            return work(number)
        finally:
            connection.close()

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))


def test_a_change_records_who_what_before_after_and_why(lab):
    records.update(lab.gc, by=lab.admin, reason="Moved", name="Bench 2", maker="")
    event = audit.trail(lab.gc).first()
    assert (event.actor, event.action, event.reason) == ("admin", "instrument.changed", "Moved")
    assert (event.before, event.after) == ({"name": ""}, {"name": "Bench 2"})


def test_the_trail_never_holds_a_password_hash(lab):
    assert lab.analyst.password not in str(audit.trail(lab.analyst).last().after)


def test_each_entry_read_back_chains_to_the_one_before(lab):
    lab.approve(lab.result(lab.sample('Ünï ✓ "quoted"')))
    previous = ""
    for number, event in enumerate(AuditEvent.objects.order_by("pk"), 1):
        assert (event.pk, event.hash) == (number, audit.chain_hash(previous, event))
        previous = event.hash
    assert Counter.objects.get(name=audit.HEAD).last_hash == previous


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE core_auditevent SET actor = 'somebody'",
        "DELETE FROM core_auditevent",
        "UPDATE core_signature SET name = 'somebody'",
        "UPDATE results_result SET \"values\" = '{}'",
        "UPDATE runs_integration SET reason = 'none'",
        "DELETE FROM reports_certificate",
        "UPDATE reports_certificate SET content = '{}'",
    ],
)
def test_the_database_itself_refuses_to_rewrite_records(lab, statement):
    lab.approve(lab.result())
    with pytest.raises(DatabaseError, match="never deleted"), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)
    assert not triggers.missing()


def test_neither_replace_nor_truncate_gets_past_the_triggers(lab):
    connection.check_constraints()  # PostgreSQL truncates no table that has constraints still to check.
    replace = "INSERT OR REPLACE INTO core_auditevent SELECT * FROM core_auditevent"
    with pytest.raises(DatabaseError, match="never deleted"), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(replace if connection.vendor == "sqlite" else "TRUNCATE core_auditevent CASCADE")


def test_a_failed_change_leaves_no_record_no_entry_and_no_gap(lab):
    entries = AuditEvent.objects.count()
    with pytest.raises(InputError), writing():
        lab.sample()
        raise InputError("Changed my mind.")
    assert (Sample.objects.count(), AuditEvent.objects.count()) == (0, entries)
    assert lab.sample().number.endswith("-00001")


@pytest.mark.django_db(transaction=True)
def test_numbers_have_no_duplicate_and_no_gap_when_many_register_at_once(lab):
    start = Barrier(6)

    def register(_):
        start.wait()
        return [lab.sample().number for _ in range(5)]

    numbers = sorted(int(number[-5:]) for batch in in_threads(6, register) for number in batch)
    assert numbers == list(range(1, 31))


@pytest.mark.django_db(transaction=True)
def test_the_same_race_without_the_lock_gives_duplicates(lab):
    """The control: these threads really do overlap."""
    Counter.objects.create(name="race")
    all_have_read = Barrier(3)

    def take(_):
        value = Counter.objects.get(name="race").value + 1
        all_have_read.wait()
        Counter.objects.filter(name="race").update(value=value)
        return value

    assert in_threads(3, take) == [1, 1, 1]


def test_the_trail_goes_on_without_a_gap_after_a_part_is_undone(lab):
    start = audit.last_entry()
    with writing():
        records.update(Lab.get(), by=None, name="Kept")
        with pytest.raises(ZeroDivisionError), undoable():
            records.update(Lab.get(), by=None, name="Undone by an error")
            raise ZeroDivisionError
        assert Lab.get().name == "Kept"
        with undoable():
            records.update(Lab.get(), by=None, name="Undone on purpose")
            transaction.set_rollback(True)
        records.update(Lab.objects.get(), by=None, name="Last")
        assert Lab.get().name == "Last"

    kept, last = AuditEvent.objects.filter(pk__gt=start).order_by("pk")
    assert (kept.pk, last.pk, last.before, last.after) == (start + 1, start + 2, {"name": "Kept"}, {"name": "Last"})
    assert last.hash == audit.chain_hash(kept.hash, last)
    assert audit.head() == (last.pk, last.hash)
