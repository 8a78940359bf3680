"""Uploads go on while the lab's processes are killed at random and its broker is emptied.

Each is killed with SIGKILL and started again, as a supervisor would. A sender repeats an upload until it is
acknowledged, as the agent does. The baseline is a few uploads with nothing killed.
Run: python -m benchmarks.crashes [UPLOADS] [SEED]
"""

import random
import sqlite3
import sys
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count, pairwise

import httpx
import psutil
import psycopg
import redis

from benchmarks.servers import Servers, demo_lab, register, trace, upload, verdict

SENDERS, PAUSE_S, WATCH_S, TARGET_S, AT_ONCE_S = 4, 0.1, 0.5, 60, 5
Harm = Callable[[Servers, random.Random], Iterator[str]]
_seeds = count()


def send(api: httpx.Client, sample: int) -> int:
    data, deadline = trace(next(_seeds)), time.monotonic() + 180
    while time.monotonic() < deadline:
        time.sleep(PAUSE_S)
        try:
            return upload(api, sample, data)
        except httpx.HTTPStatusError as refusal:
            assert refusal.response.status_code == 503, refusal.response.text
        except httpx.TransportError:
            pass
    raise TimeoutError("The lab did not come back.")


def revive(servers: Servers) -> None:
    """Start again whatever has stopped, as a web server does that starts while its database is down."""
    for name, process in servers.processes.items():
        if process.poll() is not None:
            servers.start(name)


def no_harm(servers: Servers, chance: random.Random) -> Iterator[str]:
    while True:
        time.sleep(0.2)
        yield ""


def harm_anything(servers: Servers, chance: random.Random) -> Iterator[str]:
    """Every kind of harm once, in a random order, and then again."""
    while True:
        for target in chance.sample(
            ["web-1", "worker", "a worker's process", "redis", "postgres", "broker emptied"], 6
        ):
            time.sleep(chance.uniform(1, 4))
            revive(servers)
            if target == "broker emptied":
                with suppress(redis.ConnectionError), redis.from_url(servers.env["REDIS_URL"]) as broker:
                    broker.flushall()
                    yield target
            elif target != "a worker's process":
                servers.kill(target)
                time.sleep(chance.uniform(0, 1))
                servers.start(target)
                yield target
            elif pool := servers.family("worker")[1:]:
                with suppress(psutil.NoSuchProcess):
                    max(pool, key=lambda process: process.cpu_times().user).kill()
                    yield target


def harm_the_pc(resumed_s: list[float]) -> Harm:
    def harm(servers: Servers, chance: random.Random) -> Iterator[str]:
        while True:
            time.sleep(chance.uniform(1, 3))
            servers.kill("web-1")
            cut_off = [str(job) for (job,) in servers.sql("SELECT id FROM core_job WHERE status = 'running'")]
            servers.start("web-1")
            servers.wait_until("web-1", lambda: httpx.get(f"{servers.urls[0]}/healthz").is_success)
            if cut_off:
                began = time.monotonic()
                waiting = f"SELECT 1 FROM core_job WHERE id IN ({', '.join(cut_off)}) AND status <> 'done'"
                servers.wait_until("web-1", lambda query=waiting: not servers.sql(query))
                resumed_s.append(time.monotonic() - began)
            yield "the server"

    return harm


@contextmanager
def watching_jobs(servers: Servers) -> Iterator[dict[tuple[int, int], list[float]]]:
    """The times at which each try of a job was seen as running. One that was cut off stays so until it is taken up."""
    seen, finished = defaultdict(list), threading.Event()

    def watch() -> None:
        while not finished.wait(WATCH_S):
            with suppress(psycopg.OperationalError, sqlite3.OperationalError):
                for attempt in servers.sql("SELECT id, attempts FROM core_job WHERE status = 'running'"):
                    seen[attempt].append(time.monotonic())

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield seen
    finally:
        finished.set()


def _moment(value: datetime | str) -> datetime:
    return datetime.fromisoformat(value) if isinstance(value, str) else value


def measure(title: str, servers: Servers, token: str, uploads: int, harm: Harm, seed: int) -> tuple[bool, float]:
    """Whether each upload became exactly one result, and the longest that lost work lay before it was resumed."""
    with watching_jobs(servers) as seen, servers.api(token) as api, ThreadPoolExecutor(SENDERS) as senders:
        samples, began = [register(api) for _ in range(uploads)], time.monotonic()
        [(last_job,)] = servers.sql("SELECT max(id) FROM core_job")
        sent: list[Future[int]] = [senders.submit(send, api, sample) for sample in samples]
        harms, done = harm(servers, random.Random(seed)), Counter[str]()
        while not all(each.done() for each in sent):
            done[next(harms)] += 1
        while True:
            revive(servers)
            with suppress(psycopg.OperationalError):
                servers.drain()
                break
            time.sleep(0.5)
    acknowledged = {each.result() for each in sent}
    ours = f"sample_id >= {samples[0]}"
    results = Counter(sample for (sample,) in servers.sql(f"SELECT sample_id FROM results_result WHERE {ours}"))
    runs = dict(servers.sql(f"SELECT id, status FROM runs_run WHERE {ours}"))
    lost, doubled = sum(not results[sample] for sample in samples), sum(results[sample] > 1 for sample in samples)
    jobs = servers.sql(f"SELECT attempts, created_at, due_at FROM core_job WHERE id > {last_job}")
    spans = sorted(((_moment(ended), _moment(made)) for _, made, ended in jobs))
    longest_s = max((ended - made).total_seconds() for ended, made in spans)
    stall_s = max((ended - max(made, before)).total_seconds() for (before, _), (ended, made) in pairwise(spans))
    lay_s = max((times[-1] - times[0] + 2 * WATCH_S for times in seen.values()), default=0)
    print(f"{title}: {len(acknowledged)} uploads acknowledged and worked in {time.monotonic() - began:.0f} s")
    print(f"    Killed: {', '.join(f'{what} {times}×' for what, times in done.items() if what) or 'nothing'}")
    print(f"    Results: {results.total()}. Lost: {lost}. Doubled: {doubled}.")
    again = sum(attempts > 1 for attempts, *_ in jobs)
    print(f"    Jobs that were cut off and run again: {again}. The longest that one lay: at most {lay_s:.0f} s")
    print(f"    Longest with work waiting and no result: {stall_s:.1f} s. From upload to result: {longest_s:.1f} s")
    verified = servers.run("verify").returncode if harm is not no_harm else 0
    print(f"    verify exits with {verified}\n" if harm is not no_harm else "", end="", flush=True)
    return not (lost or doubled or verified) and runs == dict.fromkeys(acknowledged, "done"), max(lay_s, stall_s)


def main(uploads: int = 1000, seed: int = 1) -> None:
    with demo_lab() as servers:
        (token,) = servers.tokens(1)
        measure("Baseline", servers, token, uploads // 20, no_harm, seed)
        sound, longest_s = measure("Under crashes", servers, token, uploads, harm_anything, seed)
    resumed_s: list[float] = []
    with demo_lab(one_pc=True) as servers:
        sound_pc, _ = measure(
            "Under crashes", servers, servers.tokens(1)[0], uploads // 7, harm_the_pc(resumed_s), seed
        )
    print(
        f"    Cut-off jobs were done this long after the server answered again, s: {[round(s, 2) for s in resumed_s]}"
    )
    print(f"\nEvery acknowledged upload is exactly one result: {verdict(sound and sound_pc)}")
    print(f"Lost work resumes within {TARGET_S} s: {verdict(longest_s <= TARGET_S)}")
    at_once = verdict(max(resumed_s) < AT_ONCE_S) if resumed_s else "no job was cut off, so try another seed"
    print(f"At once on one PC (within {AT_ONCE_S} s): {at_once}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
