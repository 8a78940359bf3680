from lims.core.background.queue import Queue, job
from lims.integrations.models import Worklist
from lims.integrations.worklists import pairing
from lims.runs.models import Injection, Run


@job("worklist.pair-run", about=Run)
def pair_run(run: int) -> None:
    for pk in list(Injection.objects.filter(run=run).order_by("position").values_list("pk", flat=True)):
        pairing.pair_injection(Injection.objects.get(pk=pk))  # One at a time, as each then holds its traces.


@job("worklist.catch-up", queue=Queue.BULK, about=Worklist)
def catch_up(worklist: int) -> None:
    pairing.catch_up(Worklist.objects.get(pk=worklist))
