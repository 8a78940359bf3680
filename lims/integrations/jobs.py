from lims.core.background.queue import Queue, job
from lims.integrations import cycles


@job("cycles.take")
def take_cycles(instrument: int, run: int) -> None:
    for injection in cycles.waiting(instrument).filter(run=run):
        cycles.take(injection)


@job("cycles.take-waiting", queue=Queue.BULK)
def take_waiting_cycles(instrument: int) -> None:
    last = 0
    while batch := list(cycles.waiting(instrument).filter(pk__gt=last)[:200]):
        for injection in batch:
            cycles.take(injection)
        last = batch[-1].pk
