"""What waits for each role. Each entry is a part of some list, so its count and its link cannot disagree."""

from dataclasses import dataclass

from django.http import QueryDict

from lims.accounts.models import User
from lims.core.documents.blocks import Tone
from lims.core.roles import ADMINISTRATORS, CLIENTS, EVERYONE, MANAGERS, STAFF, SUPERVISORS, Roles
from lims.core.web.listing import searched
from lims.core.web.site import site

MOST_COUNTED = 99
_BENCH = STAFF - SUPERVISORS

# Label, the list's model and query (a tab or a status), whom it concerns, and how much.
_WAITING: tuple[tuple[str, str, str, Roles, Tone], ...] = (
    ("Results to approve", "result", "tab=submitted", SUPERVISORS, "busy"),
    ("Results to submit", "result", "tab=draft", _BENCH, "busy"),
    ("Late samples", "sample", "tab=late", STAFF, "bad"),
    ("Urgent samples", "sample", "tab=urgent", STAFF, "warn"),
    ("Failed runs", "run", "tab=failed", _BENCH, "bad"),
    ("Injections to assign", "injection", "tab=inbox", _BENCH, "warn"),
    ("Sulphur sequences to see to", "sequence", "tab=attention", _BENCH, "warn"),
    ("Open investigations", "investigation", "status=open", STAFF, "bad"),
    ("Open recalls", "recall", "tab=open", STAFF, "bad"),
    ("Certificates in doubt", "certificate", "tab=in-doubt", MANAGERS, "bad"),
    ("Method changes to accept", "methodversion", "status=proposed", SUPERVISORS, "busy"),
    ("Calibrations to accept", "calibration", "tab=to-accept", SUPERVISORS, "busy"),
    ("Standards' certificates to accept", "standard", "tab=to-accept", SUPERVISORS, "busy"),
    ("Chart limits to accept", "controllimits", "status=proposed", SUPERVISORS, "busy"),
    ("Standards about to expire", "standard", "tab=expiring", STAFF, "warn"),
    ("Samples in the lab", "sample", "tab=in-lab", CLIENTS, "busy"),
    ("Samples on their way", "sample", "tab=expected", EVERYONE - SUPERVISORS, "quiet"),
    ("Requests for cylinders", "cylinderrequest", "tab=waiting", EVERYONE - SUPERVISORS, "busy"),
    ("Cylinders overdue back", "cylinder", "tab=overdue", EVERYONE - SUPERVISORS, "warn"),
    ("Cylinders to requalify", "cylinder", "tab=requalify", MANAGERS, "warn"),
    ("Failed jobs", "job", "status=failed", ADMINISTRATORS, "bad"),
)


@dataclass(frozen=True)
class Waiting:
    """`count` stops at one more than `MOST_COUNTED`, so that a backlog costs no more than a quiet day."""

    label: str
    count: int
    url: str
    tone: Tone

    @property
    def figure(self) -> str:
        return f"{MOST_COUNTED}+" if self.count > MOST_COUNTED else str(self.count)


def waiting_for(user: User) -> list[Waiting]:
    found = []
    for label, model, query, roles, tone in _WAITING:
        resource = site.named(model)
        if resource and user.role in roles:
            params = QueryDict(query)
            rows = searched(resource, user, params)
            rows = rows.filter(status=params["status"]) if "status" in params else rows
            if count := len(rows.order_by().prefetch_related(None).values_list("pk")[: MOST_COUNTED + 1]):
                found.append(Waiting(label, count, f"{resource.url()}?{query}", tone))
    return found
