"""The panel on which a sample or a material takes its files."""

from typing import Any

from django.utils.http import urlencode

from analysis.methods.method import GC
from lims.accounts.models import User
from lims.core.documents.blocks import Block, Include
from lims.core.web.common import related_panel
from lims.core.web.resource import Panel, Resource
from lims.equipment.models import Instrument
from lims.samples.models import Sample


def _only_instrument(subject: Any) -> int | str:
    """Where one instrument alone could have run it, a dropped file needs no question."""
    instruments = Instrument.objects.filter(is_active=True, kind=GC)
    if isinstance(subject, Sample):
        instruments = instruments.filter(setups__method__in=subject.tests.values("method"))
    found = list(instruments.values_list("pk", flat=True).distinct()[:2])
    return found[0] if len(found) == 1 else ""


def upload_panel(runs: Resource, field: str) -> Panel:
    listed = related_panel("Runs", runs, field)

    def content(subject: Any, user: User) -> list[Block]:
        if not getattr(subject, "is_open", True):
            return list(listed.content(subject, user))
        code = subject.number if isinstance(subject, Sample) else subject.pk
        url = f"{runs.url('new')}?{urlencode({field: code, 'instrument': _only_instrument(subject)})}"
        return [*listed.content(subject, user), Include("runs/drop_zone.html", {"url": url})]

    return Panel("Runs", content, order=30)
