import threading
from contextlib import closing

import pytest

from analysis import __version__
from analysis.errors import InputError
from instruments.acquisition.lab import Lab
from instruments.acquisition.sending import Heartbeat, Live, Sender
from instruments.acquisition.state import State
from tests.instruments.acquisition.stand_in import TOKEN, sha

NEVER = threading.Event()


@pytest.fixture
def lab(stand_in):
    with closing(Lab(stand_in.url, "GC-1", TOKEN)) as lab:
        yield lab


def send(pc, lab):
    return Sender(pc.spool, lab, pc.problems).send_waiting(NEVER)


def test_the_spool_outlasts_an_absent_server_and_a_restart_and_keeps_its_order(pc, stand_in, lab):
    stand_in.kill()
    pc.spool.add(b"one", "z.csv")
    pc.spool.add(b"one two", "a.csv", sha(b"one"))
    assert not send(pc, lab)
    assert "cannot be reached" in pc.errors()
    pc.restart()
    stand_in.start()
    assert send(pc, lab)
    assert list(stand_in.stored().items()) == [(sha(b"one"), None), (sha(b"one two"), sha(b"one"))]
    assert pc.spool.backlog() == 0 and not pc.spool.add(b"one", "again.csv")


@pytest.mark.parametrize("fate", ["lose the answer", "log-in page", 302, 401, 403, 404, 429, 500, 503])
def test_a_file_stays_in_the_spool_until_the_lab_confirms_it(pc, stand_in, lab, fate):
    stand_in.script = [fate]
    pc.spool.add(b"one", "a.csv")
    sender = Sender(pc.spool, lab, pc.problems)
    assert not sender.send_waiting(NEVER)
    assert pc.spool.backlog() == 1 and pc.errors()
    assert sender.send_waiting(NEVER)
    assert (list(stand_in.runs), pc.spool.backlog(), pc.errors()) == ([sha(b"one")], 0, "")


@pytest.mark.parametrize("status", [400, 409, 413])
def test_a_refused_file_is_kept_and_reported_and_holds_up_nothing(pc, stand_in, lab, status):
    stand_in.script = [status]
    pc.spool.add(b"one", "a.csv")
    pc.spool.add(b"one two", "a.csv", sha(b"one"))
    assert send(pc, lab)
    assert stand_in.stored() == {sha(b"one two"): None}
    (copy,) = (pc.folder / "refused").iterdir()
    assert copy.read_bytes() == b"one"
    Heartbeat(pc.spool, lab, pc.problems).beat()
    assert f"The lab refused a.csv: Reason {status}." in stand_in.heartbeats[0]["errors"][0]
    copy.unlink()
    assert pc.spool.refusals() == []


def test_a_refused_file_can_be_tried_again(pc, stand_in, lab):
    stand_in.script = [400]
    pc.spool.add(b"one", "a.csv")
    send(pc, lab)
    pc.spool.retry_refused()
    send(pc, lab)
    assert list(stand_in.runs) == [sha(b"one")] and not any((pc.folder / "refused").iterdir())


def test_a_file_that_keeps_failing_lets_others_pass_but_not_its_successor(pc, stand_in, lab):
    stand_in.script = [500] * 3
    pc.spool.add(b"bad", "a.csv")
    pc.spool.add(b"bad, grown", "a.csv", sha(b"bad"))
    pc.spool.add(b"good", "b.csv")
    sender = Sender(pc.spool, lab, pc.problems)
    assert [sender.send_waiting(NEVER) for _ in range(4)] == [False, False, False, True]
    assert list(stand_in.runs) == [sha(b"good")] and pc.spool.backlog() == 2
    assert "a.csv has not been sent yet" in pc.errors()


def test_the_heartbeat_tells_backlog_and_errors_from_before_a_restart(pc, stand_in, lab):
    pc.spool.add(b"one", "a.csv")
    for number in range(25):
        pc.problems.event(f"noise {number} \x00\x1b")
    pc.restart()
    Heartbeat(pc.spool, lab, pc.problems).beat()
    (beat,) = stand_in.heartbeats
    assert (beat["version"], beat["backlog"], set(beat)) == (__version__, 1, {"version", "host", "backlog", "errors"})
    assert beat["errors"][0].endswith(r"noise 24 \x00\x1b") and beat["errors"][-1].startswith("5 earlier events")
    assert len((pc.folder / "events.log").read_text().splitlines()) == 25


def test_live_points_go_once(stand_in, lab):
    live = Live(lab)
    for points in ([(0.0, 5.0), (0.2, 4.0)], [(0.4, 6.0)], []):
        for point in points:
            live.add("S-1", "FID", "pA", *point)
        live.flush()
    assert [(body["time_s"], body["values"]) for body in stand_in.live] == [([0, 0.2], [5, 4]), ([0.4], [6])]


def test_a_lab_at_a_new_address_is_offered_what_the_old_one_had(pc, lab):
    pc.spool.address_to(lab.url)
    pc.spool.add(b"one", "a.csv")
    send(pc, lab)
    pc.spool.address_to(lab.url)
    assert not pc.spool.add(b"one", "a.csv")
    pc.spool.address_to(lab.url + "/other")
    assert pc.spool.add(b"one", "a.csv")


def test_a_transaction_that_fails_leaves_nothing(pc):
    with pytest.raises(OSError, match="disk full"), pc.state.transaction():
        pc.spool.add(b"one", "a.csv")
        raise OSError("disk full")
    assert pc.spool.backlog() == 0


def test_a_second_agent_cannot_use_the_same_state(pc):
    pc.restart()
    with pytest.raises(InputError, match="another agent"):
        State(pc.folder)


def test_bytes_that_the_lab_has_as_something_else_are_offered_again_only_to_another_lab(pc, stand_in, lab):
    stand_in.script = [409]
    pc.spool.address_to(lab.url)
    pc.spool.add(b"one", "a.csv")
    send(pc, lab)
    pc.restart()
    pc.spool.retry_refused()
    assert pc.spool.backlog() == 0 and len(pc.spool.refusals()) == 1
    pc.spool.address_to(lab.url + "/other")
    pc.spool.retry_refused()
    assert pc.spool.backlog() == 1
