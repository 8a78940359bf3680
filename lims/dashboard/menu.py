"""The menu, and what else surrounds every page."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.http import HttpRequest
from django.urls import resolve, reverse

from lims.core.models import Notification
from lims.core.roles import EVERYONE
from lims.techniques import techniques

# Each section's labels and routes. The first is the day's work, in the order that a sample meets it; the others stay
# folded until one of their pages is open. A role sees the pages that it may open.
MENU = {
    "": {
        "Today": "home",
        "Scan": "scan",
        "Samples": "sample-list",
        "Runs": "run-list",
        **{label: route for technique in techniques().values() for label, route in technique.menu.items()},
        "Results": "result-list",
        "Approval queue": "result-approve-many",
        "Certificates": "certificate-list",
        "Cylinders": "cylinder-list",
        "Quality control": "qc-overview",
    },
    "More work": {
        "Cylinder requests": "cylinderrequest-list",
        "Worklists": "worklist-list",
        "Injections": "injection-list",
        "Reprocessing": "reprocessing-list",
        "Sampling points": "samplingpoint-list",
        "Table of results": "results-table",
    },
    "Quality": {
        "Standards": "standard-list",
        "Calibrations": "calibration-list",
        "Equipment": "equipment-list",
        "Consumables": "consumable-list",
        "Control charts": "controlchart-list",
        "Standard verifications": "standardverification-list",
        "Investigations": "investigation-list",
        "Recalls": "recall-list",
        "Proficiency tests": "proficiencyround-list",
        "Competence": "competence",
        "GC evaluations": "evaluation-list",
        "Qualification": "qualification",
        "Audit trail": "auditevent-list",
    },
    "Set-up": {
        "Instruments": "instrument-list",
        "Methods": "setup-list",
        "Test definitions": "testdefinition-list",
        "Clients": "client-list",
        "Products": "product-list",
        "Specifications": "specification-list",
        "Reference tables": "table-list",
    },
    "Administration": {
        "Laboratory": "lab-list",
        "Users": "user-list",
        "Jobs": "job-list",
        "Webhooks": "webhook-list",
        "API tokens": "token-list",
        "API reference": "api:docs",
    },
}
LONGEST_UNFOLDED = 12


@dataclass(frozen=True)
class Section:
    title: str
    links: dict[str, str]


@cache
def sections_for(role: str) -> list[Section]:
    """A menu as short as a client's is not folded at all."""

    def links(routes: dict[str, str]) -> dict[str, str]:
        urls = {label: reverse(route) for label, route in routes.items()}
        return {label: url for label, url in urls.items() if role in getattr(resolve(url).func, "roles", EVERYONE)}

    sections = [Section(title, found) for title, routes in MENU.items() if (found := links(routes))]
    everything = {label: url for section in sections for label, url in section.links.items()}
    return [Section("", everything)] if len(everything) <= LONGEST_UNFOLDED else sections


def frame(request: HttpRequest) -> dict[str, Any]:
    """Functions, so that a fragment of a page does not pay for them."""
    user: Any = getattr(request, "user", None)

    def menu() -> dict[str, Any]:
        sections = sections_for(getattr(user, "role", ""))
        urls = [url for section in sections for url in section.links.values()]
        above = [url for url in urls if url == request.path or (url != "/" and request.path.startswith(url))]
        return {"sections": sections, "here": max(above, key=len, default="")}

    return {"menu": menu, "unread": lambda: Notification.objects.filter(user=user.pk, read__in=[False]).count()}
