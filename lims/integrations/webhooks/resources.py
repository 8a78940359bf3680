from datetime import datetime
from typing import Any

import msgspec
from rest_framework import serializers

from lims.accounts.models import User
from lims.core import records
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Buttons, Folded, Link, Table, Text
from lims.core.roles import ADMINISTRATORS
from lims.core.web.common import edit_action, new_action, related_panel
from lims.core.web.listing import table_of
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.site import site
from lims.integrations.models import Delivery, Sending, Webhook, WebhookHost
from lims.integrations.webhooks import forms, selectors, services
from lims.integrations.webhooks.sending import body_of, new_secret


def _with_secret(webhook: Webhook) -> Outcome:
    shown = [Text("Copy this secret for the receiver now. It is not shown again."), Text(webhook.secret, "busy")]
    return Outcome(webhook, data={"secret": webhook.secret}, blocks=shown)


def _add(*, by: User, **fields: Any) -> Outcome:
    return _with_secret(records.create(Webhook(secret=new_secret(), **fields), by=by))


def _allow(*, by: User, host: str) -> Outcome:
    return Outcome(records.create(WebhookHost(host=host), by=by), url=WEBHOOKS.url())


def _redeliver(delivery: Delivery, *, by: User) -> None:
    services.redeliver(delivery.webhook, [delivery], by=by)


def _redeliver_failed(webhook: Webhook, *, by: User) -> Outcome:
    failed = list(selectors.failed(webhook).order_by("pk")[: services.MOST_REDELIVERED])
    services.redeliver(webhook, failed, by=by)
    return Outcome(webhook, f"Being sent again: {len(failed)}.")


def _state(webhook: Webhook) -> Badge:
    found = selectors.health(webhook)
    return Badge(found.state.capitalize(), found.tone)


_HEALTH = (Column("Health", _state), Column("Problem", lambda webhook: selectors.health(webhook).detail))


class WebhookSerializer(RecordSerializer):
    health = serializers.SerializerMethodField(help_text="working, failing, incomplete, untried or off")

    class Meta:
        model = Webhook
        fields = ["id", "name", "url", "events", "is_active", "revision", "health"]

    def get_health(self, webhook: Webhook) -> str:
        return selectors.health(webhook).state


def _attempts(delivery: Delivery, _: User) -> list[Block]:
    rows = [(datetime.fromisoformat(a["at"]), a["answer"], a["error"] or "Delivered.") for a in delivery.attempts]
    body = Text(msgspec.json.format(body_of(delivery.event)).decode(), small=True)
    return [Table(("When", "Answer", "Outcome"), rows, "It has not been tried yet."), Folded("What is sent", [body])]


def _hosts(_: None, user: User) -> list[Block]:
    table = table_of(HOSTS, HOSTS.rows(user), user, limit=100, empty="No host is allowed, so no webhook can be sent.")
    return [table, Buttons([Link("Allow a host", HOSTS.url("new"), dialog=True)])]


HOSTS = site.register(
    Resource(
        "webhook-hosts",
        WebhookHost,
        roles=ADMINISTRATORS,
        columns=["host", "is_allowed"],
        facts=["is_allowed"],
        api=["host", "is_allowed", "revision"],
        actions=[
            new_action(forms.HostForm, ADMINISTRATORS, run=_allow, help="The lab's records may then be sent there."),
            edit_action(forms.HostSwitchForm, ADMINISTRATORS),
        ],
    )
)

DELIVERIES = site.register(
    Resource(
        "deliveries",
        Delivery,
        roles=ADMINISTRATORS,
        related=["webhook", "event"],
        columns=[
            *("created_at", "webhook"),
            Column("Event", lambda delivery: delivery.event.action),
            Column("Record", lambda delivery: delivery.event.label),
            "status",
            Column("Last error", selectors.last_error),
        ],
        facts=["webhook", "event", Column("Event", lambda delivery: delivery.event.action), "created_at"],
        api=["webhook", "event", "status", "attempts", "created_at"],
        filters=["webhook", "status"],
        tabs=[Tab("failed", "Failed", lambda rows: rows.filter(status=Sending.FAILED))],
        busy=lambda delivery: delivery.status == Sending.QUEUED,
        actions=[Action("redeliver", "Send again", _redeliver, when=lambda one: one.status != Sending.QUEUED)],
        panels=[Panel("Attempts", _attempts)],
    )
)

WEBHOOKS = site.register(
    Resource(
        "webhooks",
        Webhook,
        roles=ADMINISTRATORS,
        columns=["name", *_HEALTH, "url", "events", "is_active"],
        facts=[*_HEALTH, "url", "events", "is_active"],
        api=WebhookSerializer,
        empty="A webhook tells another system of entries in the audit trail. Allow its host first.",
        actions=[
            new_action(forms.WebhookForm, ADMINISTRATORS, run=_add),
            edit_action(forms.WebhookForm, ADMINISTRATORS),
            Action("test", "Send a test", services.send_test, when=lambda hook: hook.is_active, returns=Delivery),
            Action(
                "redeliver",
                "Send the failed again",
                _redeliver_failed,
                when=lambda hook: selectors.failed(hook).exists(),
            ),
            Action(
                "new-secret",
                "New secret",
                lambda webhook, by: _with_secret(services.rotate_secret(webhook, by=by)),
                help="The old one stops at once. What the receiver refuses meanwhile is tried again.",
            ),
        ],
        panels=[
            Panel("Allowed hosts", _hosts, on_list=True),
            related_panel("Deliveries", DELIVERIES, "webhook", empty="Nothing has been sent yet."),
        ],
    )
)
