from lims.accounts.models import User
from lims.core.background.queue import Queue, job
from lims.evaluations.feeds import feed_for
from lims.integrations.cycles.router import move_to_route, route_cycle, waiting
from lims.integrations.cycles.routes import misplaced
from lims.integrations.models import StreamRoute
from lims.runs.models import Injection, Run

BATCH = 200
MOVED_AT_ONCE = 25


@job("cycles.take", about=Run)
def route_cycles(run: int, instrument: int | None = None) -> None:
    """`instrument` is in the jobs that release 0.1.0 left waiting."""
    injections = Injection.objects.filter(run=run).exclude(status=Injection.Status.SUPERSEDED)
    for injection in injections.select_related("run").order_by("position"):
        route_cycle(injection)


@job("evaluation.take-cycles", about=Run)
def route_cycles_of_an_evaluation(run: int) -> None:
    """Only release 0.1.0 enqueues it."""
    route_cycles.run(run)


@job("cycles.take-waiting", queue=Queue.BULK)
def route_waiting_cycles(instrument: int) -> None:
    """For a new route, so an evaluation is given no cycle that it passed over."""
    last = 0
    while batch := list(waiting(instrument).filter(pk__gt=last)[:BATCH]):
        for injection in batch:
            if not feed_for(injection):
                route_cycle(injection)
        last = batch[-1].pk


@job("cycles.move", queue=Queue.BULK, about=StreamRoute)
def move_cycles(route: int, by: int | None) -> None:
    taking, user = StreamRoute.objects.get(pk=route), User.objects.get(pk=by) if by else None
    cycles = list(misplaced(taking))
    for start in range(0, len(cycles), MOVED_AT_ONCE):
        move_to_route(taking, cycles[start : start + MOVED_AT_ONCE], by=user)
