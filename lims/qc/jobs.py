from lims.core.background.queue import job
from lims.core.db import writing
from lims.methods.models import Setup
from lims.qc import holds
from lims.qc.models import Investigation


@job("qc.settle", about=Investigation)
def settle(investigation: int) -> None:
    with writing():
        if holds.settle_some(Investigation.objects.get(pk=investigation)):
            settle.enqueue(investigation=investigation)


@job("qc.review")
def review_state(setup: int) -> None:
    with writing():
        if unfinished := holds.review(Setup.objects.get(pk=setup)):
            settle.enqueue(investigation=unfinished.pk)
