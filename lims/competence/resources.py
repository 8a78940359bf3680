from typing import Any

from django.urls import reverse

from lims.accounts.models import User
from lims.competence import display, selectors, services
from lims.competence.forms import GrantForm
from lims.competence.models import Authorisation
from lims.core.documents.blocks import Badge, Block, Text
from lims.core.roles import SUPERVISORS
from lims.core.web.common import SIGNATURES, file_download
from lims.core.web.forms import SignedReasonForm
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.site import site
from lims.methods.models import short_title

_METHOD = Column("Method", lambda held: short_title(held.method))
_GRANTED_BY = Column(
    "Granted by",
    lambda held: [held.created_by, Badge("Own", "warn")] if held.created_by_id == held.user_id else held.created_by,
)


def _grant(**fields: Any) -> Outcome:
    granted = services.grant(**fields)
    message = f"{len(granted)} {'authorisation' if len(granted) == 1 else 'authorisations'} granted."
    return Outcome(message=message, url=reverse("competence"), data={"granted": [each.pk for each in granted]})


def _switch(name: str, label: str, enforced: bool, **options: Any) -> Action:
    def run(**fields: Any) -> Outcome:
        services.set_enforcement(enforced=enforced, **fields)
        return Outcome(url=reverse("competence"), data={"enforced": enforced})

    return Action(name, label, run, SignedReasonForm, SUPERVISORS, on_list=True, button=False, **options)


def _others(held: Authorisation) -> list[Authorisation]:
    alike = selectors.authorisations(held.user, held.method, held.duty)
    return [each for each in alike if each.pk != held.pk and each.status in ("valid", "future")]


def _still_authorised(held: Authorisation, _: User) -> list[Block]:
    """A renewal overlaps what it renews, so ending one of them may stop nobody."""
    return [
        Text(
            f"{held.user} has another authorisation for this, from {other.valid_from}. It holds until it ends.",
            "warn",
        )
        for other in _others(held)
    ]


def _end(held: Authorisation, **fields: Any) -> Outcome:
    services.end(held, **fields)
    return Outcome(held, data={"still_authorised_by": [other.pk for other in _others(held)]})


GRANT = Action(
    "grant",
    "Authorise",
    _grant,
    GrantForm,
    SUPERVISORS,
    on_list=True,
    primary=True,
    help=f"Your signature means: {services.GRANTED.lower()}.",
    http_statuses=(201,),
)
ENFORCE = _switch(
    "enforce",
    "Turn enforcement on",
    True,
    help="Only those who are authorised can then enter, submit and approve results.",
    intro=display.preview,
)
RELAX = _switch("stop-enforcing", "Turn enforcement off", False, help="The roles alone then decide who may sign.")

AUTHORISATIONS = site.register(
    Resource(
        "authorisations",
        Authorisation,
        columns=["user", "duty", _METHOD, "valid_from", "valid_until", "status", _GRANTED_BY],
        facts=[
            *("user", "duty", _METHOD, "status", "valid_from", "valid_until"),
            *(_GRANTED_BY, "created_at", "ended_at", "ended_because"),
        ],
        api=[
            *("user", "method", "duty", "status", "valid_from", "valid_until", "evidence", "file_name"),
            *("ended_at", "ended_because", "created_by", "created_at"),
        ],
        related=["user", "created_by"],
        filters=["user", "method", "duty"],
        search=["user__full_name", "user__username", "method"],
        tabs=[Tab("valid", "Valid today", selectors.valid), Tab("expiring", "About to expire", selectors.expiring)],
        actions=[
            GRANT,
            ENFORCE,
            RELAX,
            Action(
                "end",
                "End",
                _end,
                SignedReasonForm,
                SUPERVISORS,
                when=lambda held: held.status in ("valid", "future"),
                help="It ends at once. What was signed under it stands.",
                intro=_still_authorised,
            ),
        ],
        panels=[
            Panel("", lambda held, user: _still_authorised(held, user) if held.ended_at else [], order=0),
            Panel("Evidence", lambda held, _: [Text(held.evidence)]),
            SIGNATURES,
        ],
        downloads=[file_download("Evidence file", "file_name")],
    )
)
