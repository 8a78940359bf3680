"""Raw traces a second from upload to result, with each process's CPU time and memory.

The baseline is the science alone: the same files read, integrated and quantified in this process, with no lab.
Run: python -m benchmarks.throughput [TRACES for each set-up]
"""

import os
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count

import psutil

from analysis.methods.gc import GcInput
from analysis.methods.registry import get_method
from benchmarks.machine import reporting_steal
from benchmarks.servers import Servers, demo_lab, register, trace, upload, verdict
from instruments.preparation import find_peaks, name_peaks
from instruments.readers.registry import read_bytes

SENDERS, TARGET_PER_S, TARGET_MB = 3, 20, 300
_seeds = count()


def science_ms(traces: int = 30) -> float:
    method = get_method("d2163")
    settings, files, began = method.default_settings(), [trace(next(_seeds)) for _ in range(traces + 1)], 0.0
    for data in files:
        (recording,) = read_bytes(data, "run.cdf").injections
        peaks = name_peaks(recording, find_peaks(recording, settings), settings, None)
        method.calculate(settings, GcInput((peaks,)))
        began = began or time.process_time()  # The first pays for imports.
    return 1000 * (time.process_time() - began) / traces


def cpu_s(servers: Servers) -> Counter[str]:
    used = Counter({"this script": time.process_time()})
    for name in servers.processes:
        for process in servers.family(name):
            with suppress(psutil.NoSuchProcess):
                used[name.partition("-")[0]] += sum(process.cpu_times()[:4])
    return used


def memory_mb(servers: Servers) -> dict[str, float]:
    """The resident size of each kind's largest process."""
    largest: dict[str, float] = {}
    for name in servers.processes:
        for process in servers.family(name):
            with suppress(psutil.NoSuchProcess):
                kind = name.partition("-")[0]
                largest[kind] = max(largest.get(kind, 0), process.memory_info().rss / 1e6)
    return largest


def burst(servers: Servers, token: str, traces: int) -> tuple[float, Counter[str]]:
    """Seconds from the first upload to the last result, and the CPU time used. The samples are registered before."""
    with servers.api(token) as api, ThreadPoolExecutor(SENDERS) as senders:
        work = [(register(api), trace(next(_seeds))) for _ in range(traces)]
        before, began = cpu_s(servers), time.monotonic()
        last = max(senders.map(lambda pair: upload(api, *pair), work))
        while api.get(f"runs/{last}/").json()["status"] in ("queued", "processing") or not servers.is_idle():
            time.sleep(0.1)
        took_s, used = time.monotonic() - began, cpu_s(servers) - before
    assert servers.sql(f"SELECT count(*) FROM results_result WHERE sample_id >= {work[0][0]}") == [(traces,)]
    return took_s, used


def measure(title: str, servers: Servers, token: str, traces: int) -> tuple[float, float]:
    """In two halves after a short warm-up, so that growth between them shows. Gives the rate and the most memory."""
    burst(servers, token, 10)
    first_s, first_cpu = burst(servers, token, traces // 2)
    midway = memory_mb(servers)
    second_s, second_cpu = burst(servers, token, traces // 2)
    end, rate = memory_mb(servers), traces / (first_s + second_s)
    each_ms = {name: 1000 * used / traces for name, used in (first_cpu + second_cpu).items()}
    parts = ", ".join(f"{name} {ms:.1f}" for name, ms in each_ms.items())
    print(f"{title}: {rate:.1f} traces a second")
    print(f"    CPU a trace, ms: {sum(each_ms.values()):.1f} ({parts})")
    sizes = ", ".join(f"{name} {midway[name]:.0f} -> {end[name]:.0f}" for name in end)
    print(f"    Largest process, MB, halfway -> at the end: {sizes}", flush=True)
    return rate, max(end.values())


@reporting_steal()
def main(traces: int = 400) -> None:
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}. {traces} traces of 25 min at 5 Hz for each set-up.")
    print(f"Baseline, the science alone: {science_ms():.1f} ms of CPU a trace")
    with demo_lab() as servers:
        (token,) = servers.tokens(1)
        rate, most_mb = measure("`gaslims worker` with its defaults", servers, token, traces)
        servers.kill("worker")
        for number, title in enumerate(["One worker of one process", "Two workers of one process each"]):
            servers.start_worker(f"worker-{number}", "--queue", "today", "--concurrency", 1)
            measure(title, servers, token, traces)
    with demo_lab(one_pc=True) as servers:
        measure("`gaslims serve` alone", servers, servers.tokens(1)[0], traces // 2)
    print(f"\nAt least {TARGET_PER_S} a second, with the worker's defaults: {verdict(rate >= TARGET_PER_S)}")
    print(f"Each process under {TARGET_MB} MB: {verdict(most_mb < TARGET_MB)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
