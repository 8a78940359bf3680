from analysis.errors import InputError
from lims.core.background.queue import job
from lims.core.notifications import notify
from lims.core.roles import STAFF
from lims.evaluations import feeds
from lims.evaluations.reporting import issue_report
from lims.evaluations.workings import work_out
from lims.runs.models import Injection

__all__ = ["issue_report", "take_cycles", "work_out"]


@job("evaluation.take-cycles")
def take_cycles(run: int) -> None:
    injections = Injection.objects.filter(run=run).exclude(status=Injection.Status.SUPERSEDED)
    for injection in injections.select_related("run").order_by("position"):
        try:
            feeds.take_cycle(injection)
        except InputError as error:
            if feed := feeds.feed_for(injection):
                notify(STAFF, f"A cycle of {feed.gc} was not taken into {feed.evaluation}. {error}", feed.evaluation)
