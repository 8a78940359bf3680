"""What waits for each role. Each entry is a part of some list, so its count and its link cannot disagree."""

from dataclasses import dataclass

from django.http import QueryDict

from lims.accounts.models import User
from lims.core.documents.blocks import Tone
from lims.core.roles import ADMINISTRATORS, CLIENTS, EVERYONE, MANAGERS, STAFF, SUPERVISORS, Roles
from lims.core.web.listing import searched
from lims.core.web.site import site
from lims.techniques import techniques

MOST_COUNTED = 99
_BENCH = STAFF - SUPERVISORS

# Label, the list's model and query (a tab or a status), whom it concerns, and how much.
_WAITING: tuple[tuple[str, str, str, Roles, Tone], ...] = (
    ("Result(s) to approve", "result", "tab=submitted", SUPERVISORS, "busy"),
    ("Result(s) to submit", "result", "tab=draft", _BENCH, "busy"),
    ("Sample(s) to test again", "sample", "tab=again", STAFF, "warn"),
    ("Late sample(s)", "sample", "tab=late", STAFF, "bad"),
    ("Urgent sample(s)", "sample", "tab=urgent", STAFF, "warn"),
    ("Failed run(s)", "run", "tab=failed", _BENCH, "bad"),
    ("Injection(s) to assign", "injection", "tab=inbox", _BENCH, "warn"),
    *((label, model, query, _BENCH, "warn") for each in techniques().values() for label, model, query in each.waiting),
    ("Open investigation(s)", "investigation", "status=open", STAFF, "bad"),
    ("Open proficiency investigation(s)", "proficiencyinvestigation", "status=open", STAFF, "bad"),
    ("Open recall(s)", "recall", "tab=open", STAFF, "bad"),
    ("Certificate(s) in doubt", "certificate", "tab=in-doubt", MANAGERS, "bad"),
    ("Specification(s) lacking limits", "specification", "tab=lacking", MANAGERS, "warn"),
    ("Method change(s) to accept", "methodversion", "status=proposed", SUPERVISORS, "busy"),
    ("Calibration(s) to accept", "calibration", "tab=to-accept", SUPERVISORS, "busy"),
    ("Standard certificate(s) to accept", "standard", "tab=to-accept", SUPERVISORS, "busy"),
    ("Set(s) of limits to accept", "controllimits", "status=proposed", SUPERVISORS, "busy"),
    ("Standard(s) about to expire", "standard", "tab=expiring", STAFF, "warn"),
    ("Item(s) of equipment overdue", "equipment", "tab=overdue", STAFF, "bad"),
    ("Item(s) of equipment due soon", "equipment", "tab=due", STAFF, "warn"),
    ("Consumable(s) expiring or expired", "consumable", "tab=expiring", STAFF, "warn"),
    ("Authorisation(s) about to expire", "authorisation", "tab=expiring", SUPERVISORS, "warn"),
    ("Sample(s) in the lab", "sample", "tab=in-lab", CLIENTS, "busy"),
    ("Expected sample(s)", "sample", "tab=expected", EVERYONE - SUPERVISORS, "quiet"),
    ("Cylinder request(s)", "cylinderrequest", "tab=waiting", EVERYONE - SUPERVISORS, "busy"),
    ("Cylinder(s) overdue back", "cylinder", "tab=overdue", EVERYONE - SUPERVISORS, "warn"),
    ("Cylinder(s) to requalify", "cylinder", "tab=requalify", MANAGERS, "warn"),
    ("Failed job(s)", "job", "status=failed", ADMINISTRATORS, "bad"),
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

    @property
    def what(self) -> str:
        return self.label.replace("(s)", "s")

    @property
    def after_figure(self) -> str:
        return (self.label.replace("(s)", "") if self.count == 1 else self.what).lower()


def waiting_for(user: User) -> list[Waiting]:
    found = []
    for label, model, query, roles, tone in _WAITING:
        if user.role in roles:
            resource, params = site.named(model), QueryDict(query)
            assert resource is not None
            rows = searched(resource, user, params)
            rows = rows.filter(status=params["status"]) if "status" in params else rows
            if count := len(rows.order_by().prefetch_related(None).values_list("pk")[: MOST_COUNTED + 1]):
                found.append(Waiting(label, count, f"{resource.url()}?{query}", tone))
    return found
