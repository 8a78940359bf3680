"""Results are submitted and approved with one password, while another user registers samples.

The baseline is as many signed singly. Run: python -m benchmarks.bulk_signing [RESULTS, 200 by default]
"""

import statistics
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import httpx

from benchmarks.servers import PASSWORD, Servers, demo_lab, register, trace, upload

BETWEEN_WRITES_S = 0.05


def drafts(servers: Servers, api: httpx.Client, count: int) -> list[int]:
    samples = []
    for seed in range(count):
        samples.append(register(api))
        upload(api, samples[-1], trace(seed))
    servers.drain()
    found = servers.sql(
        f"SELECT id FROM results_result WHERE status = 'draft' AND sample_id >= {samples[0]} ORDER BY id"
    )
    assert len(found) == count
    return [pk for (pk,) in found]


def singly(api: httpx.Client, action: str, results: list[int]) -> int:
    """Gives how many were signed. A simulated run may fail a check, and is then not approved."""
    answers = [api.post(f"results/{pk}/{action}/", json={"password": PASSWORD}).status_code for pk in results]
    assert set(answers) <= {200, 409}, answers
    return answers.count(200)


def at_once(api: httpx.Client, action: str, results: list[int]) -> int:
    answer = api.post(f"results/{action}-many/", json={"results": results, "password": PASSWORD}, timeout=600)
    return len(results) - len(answer.raise_for_status().json()["refused"])


def keep_writing(api: httpx.Client, stop: threading.Event) -> list[float]:
    took_ms: list[float] = []
    while not took_ms or not stop.wait(BETWEEN_WRITES_S):
        began = time.monotonic()
        register(api)
        took_ms.append(1000 * (time.monotonic() - began))
    return took_ms


def measure(title: str, work: Callable[[], int | None], other: httpx.Client) -> None:
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        writer, began = pool.submit(keep_writing, other, stop), time.monotonic()
        try:
            signed = work() or 0
            took_s = time.monotonic() - began
        finally:
            stop.set()
    waits = writer.result()
    print(f"{title:18}{signed:7}{took_s:9.1f}{statistics.median(waits):18.0f}{max(waits):13.0f}", flush=True)


def main(count: int = 200) -> None:
    for one_pc in (True, False):
        with demo_lab(one_pc=one_pc) as servers:
            submitter, approver, other = (servers.api(token) for token in servers.tokens(3))
            results = drafts(servers, submitter, 2 * count)
            print(f"{'':18}{'Signed':>7}{'Time, s':>9}{'Other: median, ms':>18}{'longest, ms':>13}")
            measure("Idle", partial(time.sleep, 3), other)
            for action, api in (("submit", submitter), ("approve", approver)):
                for way, sign, chosen in (("singly", singly, results[:count]), ("at once", at_once, results[count:])):
                    measure(f"{action.capitalize()} {way}", partial(sign, api, action, chosen), other)
                    servers.drain()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
