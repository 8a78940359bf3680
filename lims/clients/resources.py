from typing import Any

from lims.accounts.models import User
from lims.clients import forms, services
from lims.clients.models import Client, Product, SamplingPoint
from lims.core.documents.blocks import Block, Table
from lims.core.roles import EVERYONE, MANAGERS, STAFF
from lims.core.web.common import edit_action, new_action, related_panel
from lims.core.web.resource import Action, Column, Panel, Resource
from lims.core.web.site import site
from lims.methods.models import short_title


def titles(record: Any) -> list[str]:
    """The short names of a record's `methods`."""
    return [short_title(method) for method in record.methods]


def _users(client: Client, user: User) -> list[Block]:
    rows = [(linked, linked.username) for linked in client.users.order_by("username")]
    return [Table(("Name", "User name"), rows, "Nobody can sign in for this client yet.")]


CLIENTS = site.register(
    Resource(
        "clients",
        Client,
        columns=["name", "email", "emails_certificates"],
        facts=["address", "email", "emails_certificates"],
        api=["name", "address", "email", "emails_certificates", "users", "revision"],
        prefetched=["users"],
        search=["name"],
        sortable=["name"],
        ordering="name",
        empty="Add the companies whose samples you test. Each can then be given users, who see only its records.",
        actions=[
            new_action(forms.ClientForm),
            edit_action(forms.ClientForm),
            Action(
                "users",
                "Choose users",
                services.set_users,
                forms.UsersForm,
                MANAGERS,
                help="They see this client's samples, approved results and certificates. "
                "An administrator adds new users under Users.",
            ),
        ],
        panels=[Panel("Users", _users, side=True)],
    )
)

site.register(
    Resource(
        "products",
        Product,
        related=["specification", "client"],
        columns=["name", "kind", Column("Usual tests", titles), "specification", "turnaround_hours"],
        facts=["kind", Column("Usual tests", titles), "specification", "turnaround_hours", "client"],
        api=["name", "kind", "methods", "specification", "turnaround_hours", "client", "revision"],
        search=["name"],
        sortable=["name"],
        ordering="name",
        empty="A product gives its samples their usual tests, specification and due date.",
        actions=[new_action(forms.ProductForm), edit_action(forms.ProductForm, run=services.change_product)],
    )
)

POINTS = site.register(
    Resource(
        "sampling-points",
        SamplingPoint,
        roles=EVERYONE,
        related=["client", "product", "specification"],
        columns=["code", "name", "client", "product"],
        facts=[
            *("client", "product"),
            Column("Usual tests", lambda point: titles(point if point.methods else point.product or point)),
            Column(
                "Specification",
                lambda point: point.specification or (point.product and point.product.specification),
                roles=STAFF,
            ),
            "c6_split",
        ],
        api=["code", "name", "client", "product", "methods", "specification", "c6_split", "revision"],
        filters=["client", "product"],
        search=["code", "name"],
        codes=["code"],
        sortable=["code"],
        ordering="code",
        empty="A sampling point is a tank, line or meter that is sampled again and again. Its results make a trend.",
        actions=[new_action(forms.PointForm), edit_action(forms.PointForm, run=services.change_point)],
    )
)

CLIENTS.add(related_panel("Sampling points", POINTS, "client"))
