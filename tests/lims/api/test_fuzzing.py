"""schemathesis against the demo lab on loopback, as each role.

GASLIMS_FUZZ_EXAMPLES makes it a long run, with that many valid and invalid requests for each operation.
GASLIMS_FUZZ_ONLY is a regular expression for a slice of the operations, such as `^POST .*/samples/`.
"""

import os
import random
import re
from collections import Counter

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from lims import demo
from lims.accounts.models import User
from lims.accounts.services import issue_token
from lims.core.models import Job
from lims.core.web.site import site
from lims.core.workers.execution import run_due
from tests.support.lab import PASSWORD

EXAMPLES = int(os.environ.get("GASLIMS_FUZZ_EXAMPLES", 0))
ONLY = re.compile(os.environ.get("GASLIMS_FUZZ_ONLY", ""))
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
NAMES = ("client", "analyst", "supervisor", "admin")


def made_up(operation, mode, count):
    cases = []

    @seed(count)
    @settings(max_examples=count, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=mode))
    def collect(case):
        cases.append(case)

    try:
        collect()
    except Unsatisfiable:  # Nothing that is sent to it can be wrong.
        assert mode == GenerationMode.NEGATIVE
    return cases


def cases_for(operation):
    """Of those that are made up, the first is the plainest. The short run takes only what the route walk lacks."""
    if EXAMPLES:
        return [case for mode in GenerationMode for case in made_up(operation, mode, EXAMPLES)]
    if operation.method.upper() != "GET":
        return made_up(operation, GenerationMode.POSITIVE, 2)[-1:]
    return made_up(operation, GenerationMode.POSITIVE, 1 if "{id}" in operation.path else 2)


def real_ids(operation):
    """Of records on which the operation is possible. The four users and their tokens are spared."""
    _, _, _, path, *rest = operation.path.split("/")
    resource = next((each for each in site.resources.values() if each.path == path), None)
    if resource is None or rest[0] != "{id}":
        return []
    rows = resource.model._default_manager.order_by("-pk")
    if operation.method.upper() != "GET" and path in ("users", "tokens"):
        rows = rows.exclude(**{"username__in" if path == "users" else "name__in": NAMES})
    parts = [part for part in (*resource.actions, *resource.downloads) if part.name == (rest[1] or "edit")]
    return [row.pk for row in rows[:200] if all(part.when(row) for part in parts)]


def fields_of(operation, components):
    content = operation.definition.raw.get("requestBody", {}).get("content", {})
    named = (body["schema"].get("$ref", "").rpartition("/")[2] for body in content.values())
    return {field for name in named for field in components.get(name, {}).get("properties", ())}


def make_likely(case, ids, fields, chance):
    """Made-up ids, headers, fields' names and passwords would all be turned away at the door."""
    if "id" in (case.path_parameters or {}):
        case.path_parameters["id"] = chance.choice(ids or [10**9])
    for name in list(case.headers or ()):
        if chance.random() < 0.9:
            del case.headers[name]
    if case.query and chance.random() < 0.8:
        case.query = dict([chance.choice(list(case.query.items()))])
    if isinstance(case.body, dict):
        case.body = {name: value for name, value in case.body.items() if name in fields}
        for name, value in case.body.items():
            if name == "password":
                case.body[name] = PASSWORD
            elif (type(value) is int or name in ("instrument", "sample", "material")) and chance.random() < 0.7:
                case.body[name] = chance.randint(1, 3)


def could_send_something_out(operation):
    """With no host allowed, no webhook is ever sent."""
    return operation.method.upper() != "GET" and "/webhook-hosts/" in operation.path


@pytest.mark.django_db(transaction=True)
def test_no_request_gives_a_server_error_or_an_answer_outside_the_schema(live_server, settings):
    settings.API_RATE = 0
    demo.seed(PASSWORD, live_server.url)
    demos_last_job = Job.objects.latest("pk").pk
    secrets = {name: issue_token(User.objects.get(username=name), by=None, name=name)[1] for name in NAMES}
    schema = schemathesis.openapi.from_url(f"{live_server.url}/api/v1/schema/", timeout=120)
    schema.config.generation.update(with_security_parameters=False)
    operations = [found.ok() for found in schema.get_all_operations() if ONLY.search(found.ok().label)]
    chance, faults, statuses = random.Random(1), {}, Counter()
    with requests.Session() as session:
        session.trust_env = False  # No proxy. Nor is a connection used twice, which Django's test server does badly.
        for operation in sorted(operations, key=lambda each: each.method.upper() != "GET"):
            if could_send_something_out(operation):
                continue
            ids, names = real_ids(operation), list(NAMES)
            fields = fields_of(operation, schema.raw_schema["components"]["schemas"])
            for number, case in enumerate(cases_for(operation)):
                make_likely(case, ids, fields, chance)
                for name in chance.sample(names, len(names)):
                    headers = {"Authorization": f"Bearer {secrets[name]}", "Connection": "close"}
                    response = case.call(session=session, headers=headers, timeout=120, allow_redirects=False)
                    statuses[response.status_code] += 1
                    if response.status_code == 403:
                        names.remove(name)
                    try:
                        case.validate_response(response, checks=CHECKS)
                    except FailureGroup as group:
                        found = " ".join(
                            f"{each.title} {' '.join(each.message.split())[:400]}" for each in group.exceptions
                        )
                        faults.setdefault(operation.label, f"{found} {case.query} {str(case.body)[:400]}")
                    if response.status_code != 403 and (number or not EXAMPLES):  # A long run's first goes to all.
                        break
    Job.objects.filter(pk__lte=demos_last_job).delete()
    run_due()
    print(len(operations), "operations:", sorted(statuses.items()))
    assert not faults, "\n\n".join(f"{label}: {fault}" for label, fault in faults.items())
    assert not list(Job.objects.filter(error__startswith="A fault in gaslims").values_list("kind", "error"))
    assert statuses[200] > len(operations) / 3
    assert not statuses[401]
