"""The home page: today's work, by role."""

from typing import Any

from django.db.models import F
from django.http import HttpResponseBase
from django.shortcuts import render

from lims.accounts.models import User
from lims.approvals import sent_back
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Badge, Block, Facts, Include, Link, Table, Text
from lims.core.roles import CLIENTS, EVERYONE, SUPERVISORS
from lims.core.web.listing import table_of, with_more
from lims.core.web.pages import buttons_of
from lims.cylinders.resources import REQUESTS
from lims.dashboard.attention import waiting_for
from lims.dashboard.checklist import checklist
from lims.dashboard.turnaround import turnaround
from lims.methods.models import short_title
from lims.qc.selectors import overview
from lims.reports.resources import CERTIFICATES
from lims.results.models import Result
from lims.results.resources import RESULTS
from lims.runs.resources import RUNS
from lims.samples.resources import SAMPLES
from lims.samples.selectors import in_the_lab

ROWS = 10
Panels = list[tuple[str, list[Block]]]


def _due_next(user: User) -> list[Block]:
    samples = in_the_lab(SAMPLES.rows(user)).order_by(F("due_at").asc(nulls_last=True), "pk")
    empty = "No sample is in the lab. Register one when it arrives."
    table = table_of(SAMPLES, samples, user, without=["status", "received_at", "client"], limit=ROWS, empty=empty)
    return with_more(table, ROWS, f"{SAMPLES.url()}?tab=in-lab")


def _results(user: User, status: Result.Status, empty: str) -> list[Block]:
    results = RESULTS.rows(user).filter(status=status).order_by("pk")
    table = table_of(RESULTS, results, user, without=["status", "instrument"], limit=ROWS, empty=empty)
    return with_more(table, ROWS, f"{RESULTS.url()}?tab={status}")


def _instruments() -> list[Block]:
    rows = [
        (
            Link(str(each.setup.instrument), each.setup.get_absolute_url()),
            short_title(each.setup.method),
            Badge.of(each.state.control),
        )
        for each in overview()
    ]
    return [Table(("Instrument", "Method", "State"), rows, "No instrument has a method yet.")]


def _duration(hours: float) -> str:
    return f"{hours:.1f} hours" if hours < 48 else f"{hours / 24:.1f} days"


def _turnaround() -> list[Block]:
    found = turnaround()
    if found is None:
        return [Text("It shows once certificates have been issued.", small=True)]
    on_time = None if found.on_time_pct is None else f"{found.on_time_pct:.0f} %"
    facts = [
        ("Median", _duration(found.median_hours)),
        ("Longest", _duration(found.longest_hours)),
        ("On time", on_time),
    ]
    return [Facts(facts), Text(f"From receipt to certificate, over the latest {found.count}.", small=True)]


def _panels(user: User) -> tuple[Panels, Panels]:
    if user.role in CLIENTS:
        empty = "A certificate appears here as soon as the lab has issued it."
        issued = table_of(CERTIFICATES, CERTIFICATES.rows(user), user, without=["client"], limit=ROWS, empty=empty)
        latest = with_more(issued, ROWS, CERTIFICATES.url())
        return [("Latest certificates", latest), ("In the lab", _due_next(user))], []
    side = [("Quality control", _instruments())]
    if user.role in SUPERVISORS:
        first = ("To approve", _results(user, Result.Status.SUBMITTED, "Nothing waits for your signature."))
        side.append(("Turnaround", _turnaround()))
    else:
        first = ("To review and submit", _results(user, Result.Status.DRAFT, "No result waits for review."))
    again = sent_back.listed(ROWS)
    repeats = [("To test again", with_more(again, ROWS, f"{SAMPLES.url()}?tab=again"))] if again.rows else []
    return [first, *repeats, ("Due next", _due_next(user))], side


def _buttons(request: PageRequest) -> list[dict[str, Any]]:
    if request.user.role in SUPERVISORS:
        return buttons_of(RESULTS, request)
    offered = [
        button
        for resource in (SAMPLES, REQUESTS if request.user.role in CLIENTS else RUNS)
        for button in buttons_of(resource, request)
    ]
    return [button for button in offered if button["action"].name == "new"] + buttons_of(RESULTS, request)


@allow(EVERYONE)
def home(request: PageRequest) -> HttpResponseBase:
    main, side = _panels(request.user)
    if tasks := checklist(request.lab, request.user):
        steps = Include("dashboard/checklist.html", {"tasks": tasks, "next": next(t for t in tasks if not t.is_done)})
        main.insert(0, ("From here to your first certificate", [steps]))
    panels, side_panels = ([{"title": title, "blocks": blocks} for title, blocks in part] for part in (main, side))
    context = {"title": "Today", "panels": panels, "side": side_panels, "buttons": _buttons(request)}
    return render(request, "dashboard/home.html", {**context, "waiting": waiting_for(request.user)})
