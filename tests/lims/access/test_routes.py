"""Every route, for every role and for nobody, against `tests/support/who_may.py`."""

from collections import defaultdict

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.test import Client

from analysis.tables.registry import TABLES
from lims import demo
from lims.accounts.models import User
from lims.accounts.services import issue_token
from lims.core.web.site import site
from lims.methods.models import Setup
from lims.reports.models import Certificate
from tests.support.lab import PASSWORD
from tests.support.routes import routes
from tests.support.who_may import PUBLIC, WHO_MAY


class Visitor:
    def __init__(self, role):
        self.user = User.objects.filter(role=role).first()
        self.web, self.api = Client(raise_request_exception=False), Client(raise_request_exception=False)
        if self.user:
            self.web.force_login(self.user)
            self.api.defaults["HTTP_AUTHORIZATION"] = f"Bearer {issue_token(self.user, by=None, name='walk')[1]}"

    def ask(self, route, url):
        """Whatever it changes is undone."""
        with transaction.atomic():
            response = (self.api if route.is_api else self.web).generic(route.method, url)
            transaction.set_rollback(True)
        return response


def outcome(response):
    if response.status_code == 401 or response.get("Location", "").startswith("/login/?next="):
        return "asked to sign in"
    return "refused" if response.status_code == 403 else "failed" if response.status_code >= 500 else "let in"


def samples_of(route, user):
    """A record in each state in which the route can be used, or else any."""
    rows = list(route.resource.rows(user).order_by("-pk")[:100])
    name = route.entry.rpartition("/")[2]
    parts = [part for part in (*route.resource.actions, *route.resource.downloads) if part.name == name]
    usable = [row for row in rows if all(part.when(row) for part in parts)] or rows[:1]
    states = {(getattr(row, "status", ""), getattr(row, "method", ""), getattr(row, "kind", "")): row for row in usable}
    return list(states.values())[: 1 if parts else None]


def real_urls(route, user):
    keys = {
        "c": Certificate.objects.first().token,
        "tables": next(iter(TABLES)),
        "evaluations": "repeatability",
        "instruments": "GC-1",
    }
    key = keys.get(route.entry.partition("/")[0], "none")
    if "#" in route.pattern and route.resource:
        return [route.url(row.pk, key) for row in samples_of(route, user)]
    return [route.url(key=key)] if "*" in route.pattern else []


def kinds_without_a_record():
    return {resource.path for resource in site.resources.values() if not resource.model.objects.exists()}


def add_what_the_demo_lacks(visitors):
    """No job runs in this test, so nothing is sent anywhere."""

    def call(role, path, method="post", **body):
        answer = getattr(visitors[role].api, method)(f"/api/v1/{path}/", body, content_type="application/json")
        assert answer.status_code < 300, answer.text
        return answer.json()

    lacking = kinds_without_a_record()
    if "table-confirmations" in lacking:
        table = next(key for key, table in TABLES.items() if not table.confirmed)
        call("supervisor", "table-confirmations", table=table, compared_with="The lab's copy", password=PASSWORD)
    if "reprocessing" in lacking:
        call("supervisor", "reprocessing", setup=Setup.objects.earliest("pk").pk, since="2020-01-01")
    if "deliveries" in lacking:
        call("administrator", "webhook-hosts", host="erp.invalid")
        webhook = call("administrator", "webhooks", name="ERP", url="https://erp.invalid/")
        call("administrator", f"webhooks/{webhook['id']}/test")
    if "emails" in lacking:
        certificate = Certificate.objects.filter(status="current", sample__client__isnull=False).latest("pk")
        call("administrator", f"clients/{certificate.sample.client_id}", "patch", email="lab@erp.invalid")
        call("supervisor", f"certificates/{certificate.pk}/email")


def test_the_table_knows_every_route():
    entries = {route.entry for route in routes()}
    assert entries - set(WHO_MAY) == set(), "Say in tests/support/who_may.py who may use these."


def test_a_page_refuses_methods_that_no_browser_sends(lab):
    assert [lab.web().generic(method, "/samples/").status_code for method in ("HEAD", "PUT", "TRACE")] == [
        200,
        405,
        405,
    ]


@pytest.mark.django_db
def test_each_route_lets_in_those_who_may_and_opens_on_the_demos_records(settings):
    settings.API_RATE, settings.EMAIL_IS_SET_UP = 0, True
    demo.seed(PASSWORD, "http://localhost")
    visitors, wrong = {role: Visitor(role) for role in sorted(PUBLIC)}, defaultdict(list)
    add_what_the_demo_lacks(visitors)
    assert kinds_without_a_record() == set()
    for route in routes():
        allowed = WHO_MAY[route.entry]
        # Of the staff, the one who sees most opens the records.
        openers = {"client", next((role for role in ("supervisor", "administrator") if role in allowed), "")}
        for role, visitor in visitors.items():
            expected = "let in" if role in allowed else "asked to sign in" if role == "nobody" else "refused"
            if route.method == "POST" and not route.is_api and role not in {"nobody", *openers}:
                continue  # A page has one guard for both methods.
            opened = real_urls(route, visitor.user) if role in allowed & openers else []
            if route.entry == "password/#/*":  # The link is its guard.
                forgetful = User.objects.get(username="analyst")
                opened = [route.url(forgetful.pk, default_token_generator.make_token(forgetful))]
            for url in opened or [route.url()]:
                if (found := outcome(visitor.ask(route, url))) != expected:
                    wrong[f"{route.method} {url}"].append(f"{role} was {found}")
            if route.entry == "logout" and visitor.user:
                visitor.web.force_login(visitor.user)
    assert not wrong, "\n".join(f"{request}: {', '.join(found)}" for request, found in wrong.items())
