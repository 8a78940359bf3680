"""A worklist for GC-1, an on-line GC whose cycles go to a sampling point, and a webhook that is switched off."""

import math
from datetime import timedelta
from random import Random

from django.utils import timezone

from analysis import __version__
from instruments.acquisition.record import Record, Value, encode
from instruments.simulator.blends import NATURAL_GAS
from lims.clients.models import SamplingPoint
from lims.core import records
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.equipment.models import Instrument
from lims.integrations.agents import services as agents
from lims.integrations.cycles import services as cycles
from lims.integrations.cycles.jobs import route_waiting_cycles
from lims.integrations.models import Webhook, WebhookHost
from lims.integrations.webhooks.sending import new_secret
from lims.integrations.worklists import services as worklists
from lims.standards.models import Standard

CYCLES = 12


def _on_line_gc(demo: Demo) -> Story:
    yield 1.6
    by, scatter = demo.admin, Random(8)
    gc = records.create(Instrument(code="ONLINE-1", name="On-line GC, over Modbus", maker="Simulated"), by=by)
    point = records.create(SamplingPoint(code="METER-1", name="Gas metering station", client=demo.client), by=by)
    cycles.route(gc, by=by, point=point, stream="1")
    for number in range(1, CYCLES + 1):
        amounts = {name: amount * scatter.gauss(1, 0.002) for name, amount in NATURAL_GAS.items()}
        amounts["ethane"] += 0.1 * math.sin(number / 2)
        total = sum(amounts.values())
        values = tuple(Value(name, "amount", round(100 * x / total, 4), "mol %") for name, x in amounts.items())
        at = timezone.now() - timedelta(minutes=5 * (CYCLES - number))
        record = Record(link="on-line GC", stream="1", time=at, cycle=number, values=values)
        demo.upload(record.file_name, encode(record), None, on=gc)
    route_waiting_cycles.run(instrument=gc.pk)
    yield 0.0
    agents.record_heartbeat(gc, host="simulated-pc", version=__version__, backlog=0, errors=[])


def _webhook(demo: Demo) -> None:
    """The demo must send nothing anywhere, so its host is not allowed, and cannot exist (RFC 2606)."""
    host = records.create(WebhookHost(host="erp.example", is_allowed=False), by=demo.admin)
    webhook = Webhook(name="Cargo accounting", url=f"https://{host}/lims", secret=new_secret(), is_active=False)
    webhook.events = ["certificate.*"]
    records.create(webhook, by=demo.admin)


def _this_morning(demo: Demo) -> Story:
    yield 0.0
    _webhook(demo)
    qc = Standard.objects.filter(charts__setup__instrument=demo.gc, charts__retired_at=None).order_by("pk").last()
    worklists.plan(by=demo.analyst, instrument=demo.gc, qc=qc, replicates=2, blank=True)


STORIES = [_on_line_gc, _this_morning]
