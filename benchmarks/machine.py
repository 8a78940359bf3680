"""Whether a benchmark had its cores to itself."""

from collections.abc import Iterator
from contextlib import contextmanager

import psutil


@contextmanager
def reporting_steal() -> Iterator[None]:
    """A virtual machine's host may give its cores to others. Even a few per cent goes with much slower runs."""
    before = psutil.cpu_times()
    yield
    after = psutil.cpu_times()
    stolen_s = getattr(after, "steal", 0) - getattr(before, "steal", 0)
    print(f"Taken by the machine's host: {100 * stolen_s / (sum(after) - sum(before)):.1f} % of the cores' time")
