"""Everything that goes out: the spool in order, the heartbeat, and live readings."""

import logging
import platform
import threading
import time
from collections import Counter, deque
from contextlib import suppress
from itertools import groupby

from analysis import __version__
from instruments.acquisition.lab import Away, Failed, Lab, Refused, RefusedForGood
from instruments.acquisition.problems import Problems, at_most
from instruments.acquisition.spool import Spool, Upload

log = logging.getLogger(__name__)

HEARTBEAT_S = 10.0
_LONGEST_PAUSE_S = 3.0
_TRIES_IN_TURN = 3
_STEP_ASIDE_S = 15.0


class Sender:
    """Sends in the order of arrival, except that a file on which the lab keeps failing lets the others pass."""

    def __init__(self, spool: Spool, lab: Lab, problems: Problems) -> None:
        self.spool, self.lab, self.problems = spool, lab, problems
        self._failures: Counter[str] = Counter()
        self._not_before: dict[str, float] = {}

    def run(self, stop: threading.Event) -> None:
        pause_s = 0.1
        while not stop.is_set():
            self.spool.arrived.clear()
            if self.send_waiting(stop):
                pause_s = 0.1
                self.spool.arrived.wait(0.5)
            else:
                stop.wait(pause_s)
                pause_s = min(2 * pause_s, _LONGEST_PAUSE_S)

    def send_waiting(self, stop: threading.Event) -> bool:
        """False when the lab is away."""
        for upload in self.spool.waiting():
            supersedes, behind = self.spool.forerunner(upload)
            if stop.is_set() or behind or time.monotonic() < self._not_before.get(upload.sha256, 0):
                continue
            try:
                self.lab.upload(self.spool.content(upload), upload.name, supersedes)
            except Refused as refusal:
                self.spool.mark_refused(upload, str(refusal), for_good=isinstance(refusal, RefusedForGood))
            except Failed as failure:
                self._count_failure(upload, failure)
                return False
            except Away as absence:
                self.problems.stand("lab", f"{absence} Results wait in the spool.")
                return False
            else:
                self.spool.mark_sent(upload)
                log.info("Sent %s%s.", upload.name, ", in place of its earlier form" if supersedes else "")
            self._failures.pop(upload.sha256, None)
            self._not_before.pop(upload.sha256, None)
            self.problems.clear("lab")
            self.problems.clear(upload.sha256)
        return True

    def _count_failure(self, upload: Upload, failure: Failed) -> None:
        self.problems.stand(upload.sha256, f"{upload.name} has not been sent yet. {failure}")
        self._failures[upload.sha256] += 1
        if self._failures[upload.sha256] >= _TRIES_IN_TURN:
            self._not_before[upload.sha256] = time.monotonic() + _STEP_ASIDE_S


class Heartbeat:
    """Beats at a steady pace, and within a second of any news."""

    def __init__(self, spool: Spool, lab: Lab, problems: Problems) -> None:
        self.spool, self.lab, self.problems = spool, lab, problems
        self._last: object = None
        self._due = 0.0

    def run(self, stop: threading.Event) -> None:
        while not stop.is_set():
            self.beat()
            stop.wait(1.0)

    def beat(self) -> None:
        texts, mark = self.problems.current()
        errors = [text[:500] for text in at_most(self.spool.refusals()) + texts]
        body = {"version": __version__, "host": platform.node(), "backlog": self.spool.backlog(), "errors": errors}
        if body == self._last and time.monotonic() < self._due:
            return
        self._last, self._due = body, time.monotonic() + HEARTBEAT_S
        try:
            self.lab.tell("heartbeat", body)
        except (Away, Refused) as error:
            self.problems.stand("heartbeat", f"The agent could not report to the lab. {error}")
        else:
            self.problems.clear("heartbeat")
            self.problems.told(mark)


class Live:
    """Readings for the browser, by best effort: the run itself goes through the spool."""

    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self._points: deque[tuple[tuple[str, str, str], float, float]] = deque(maxlen=5000)

    def add(self, stream: str, signal: str, unit: str, time_s: float, value: float) -> None:
        self._points.append(((stream, signal, unit), time_s, value))

    def run(self, stop: threading.Event) -> None:
        while not stop.wait(0.5):
            self.flush()

    def flush(self) -> None:
        points = sorted((self._points.popleft() for _ in range(len(self._points))), key=lambda point: point[0])
        for (stream, signal, unit), group in groupby(points, key=lambda point: point[0]):
            _, time_s, values = zip(*group, strict=True)
            with suppress(Away, Refused):
                body = {"stream": stream, "signal": signal, "unit": unit, "time_s": time_s, "values": values}
                self.lab.tell("live", body)
