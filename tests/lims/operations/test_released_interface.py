"""Whatever a program could use in a release is still there: routes, fields, commands, options and jobs."""

import json
from functools import cache

import pytest

from tests.support.releases.interface import interface_of, losses
from tests.support.releases.stored import RELEASES
from tests.support.servers import ROOT

# The schema of 0.1.0 gave the headings of the columns' groups as their values. No release has accepted them.
MISSTATED = tuple(f"> column has lost the choice {heading}" for heading in ("ASTM D2163 and IS 1448", "ISO 7941"))
CONTROL_ROUTES = ("/samples/", "/results/{id}/", "/today/")
SAMPLES = "openapi > paths > /api/v1/samples/"
SCHEMAS = "openapi > components > schemas"
NEW_SAMPLE = f"{SCHEMAS} > RegisterFormRequest"
QUANTIFY = "commands > gaslims quantify"


def test_nothing_of_any_releases_interface_is_lost(tmp_path):
    present = interface_of(ROOT, tmp_path)
    assert RELEASES
    found = [f"{each.version}: {loss}" for each in RELEASES for loss in losses(each.read("interface"), present)]
    found = [line for line in found if not line.endswith(MISSTATED)]
    assert not found, "\n".join(found)


@cache
def a_few_routes():
    """Of the first release's interface, as text. The whole would make each control slow."""
    interface = RELEASES[0].read("interface")
    paths = interface["openapi"]["paths"]
    interface["openapi"]["paths"] = {path: paths[path] for path in paths if path.endswith(CONTROL_ROUTES)}
    return json.dumps(interface)


def losses_after(place, change):
    released, changed = json.loads(a_few_routes()), json.loads(a_few_routes())
    part = changed
    for name in place.split(" > "):
        part = next(each for each in part if each.get("name") == name) if isinstance(part, list) else part[name]
    change(part)
    return losses(released, changed)


def without(name):
    return lambda part: part.remove(name) if isinstance(part, list) else part.pop(name)


def having(**facts):
    return lambda part: part.update(facts)


def with_field(name, required):
    def add(schema):
        schema["properties"][name] = {"type": "string"}
        if required:
            schema["required"].append(name)

    return add


def with_parameter(**facts):
    return lambda parameters: parameters.append({"in": "query", "name": "site", "schema": {"type": "string"}, **facts})


def with_option(required):
    return having(**{"--site": {"required": required, "type": "a value", "choices": None}})


@pytest.mark.parametrize(
    ("place", "change", "loss"),
    [
        ("openapi > paths", without("/api/v1/today/"), "GET /api/v1/today/ is gone"),
        (SAMPLES, without("post"), "POST /api/v1/samples/ is gone"),
        (f"{SAMPLES} > get > parameters", lambda each: each.pop(0), "query parameter client is gone"),
        (f"{SAMPLES} > get > parameters > client", having(required=True), "client has become required"),
        (f"{SAMPLES} > get > parameters > client > schema", having(type="string"), "client was integer, and is string"),
        (f"{SAMPLES} > get > parameters > export > schema > enum", without("csv"), "export has lost the choice csv"),
        (f"{SAMPLES} > get > parameters", with_parameter(required=True), "site is new and required"),
        (f"{SAMPLES} > get > responses > 200 > content", without("text/csv"), "text/csv is gone"),
        (f"{SAMPLES} > post > responses", without("201"), "response 201 is gone"),
        (f"{SAMPLES} > post > requestBody > content", without("application/json"), "application/json is gone"),
        (f"{SCHEMAS} > Result > properties", without("basis"), "basis is gone"),
        (f"{SCHEMAS} > Result > required", without("basis"), "basis may now be left out"),
        (f"{SCHEMAS} > Result > properties > id", having(type="string"), "id was integer, and is string"),
        (f"{SCHEMAS} > Result > properties > id", having(nullable=True), "id may now be null"),
        (f"{SCHEMAS} > Result > properties > created_at", having(format="date"), "and is string date"),
        (f"{SCHEMAS} > Quantity > properties", without("u95"), "each value > u95 is gone"),
        (f"{SCHEMAS} > Check > properties > status > enum", without("warn"), "status has lost the choice warn"),
        (f"{NEW_SAMPLE} > properties", without("priority"), "priority is gone"),
        (NEW_SAMPLE, having(required=["reference", "client"]), "client has become required"),
        (NEW_SAMPLE, with_field("site", required=True), "site is new and required"),
        (f"{NEW_SAMPLE} > properties > reference", having(enum=["a"]), "now takes only some values"),
        (f"{NEW_SAMPLE} > properties > due_at", having(nullable=False), "no longer takes null"),
        ("commands", without("gaslims verify"), "gaslims verify is gone"),
        ("commands > gaslims", without("--version"), "gaslims > --version is gone"),
        (QUANTIFY, without("--json"), "gaslims quantify > --json is gone"),
        (QUANTIFY, without("argument 1"), "argument 1 is gone"),
        (QUANTIFY, with_option(required=True), "--site is new and required"),
        (f"{QUANTIFY} > --column", having(required=True), "--column has become required"),
        (f"{QUANTIFY} > --json", having(type="a value"), "--json was a flag, and is a value"),
        (f"{QUANTIFY} > --method > choices", without("d2163"), "--method has lost the choice d2163"),
        ("jobs", without("run.process"), "job run.process is gone"),
    ],
)
def test_each_kind_of_loss_is_caught(place, change, loss):
    found = losses_after(place, change)
    assert found
    assert [line for line in found if not line.endswith(loss)] == []


@pytest.mark.parametrize(
    ("place", "change"),
    [
        ("openapi > paths", lambda paths: paths.update({"/api/v1/sites/": paths["/api/v1/samples/"]})),
        (f"{SAMPLES} > get > parameters", with_parameter()),
        (f"{SCHEMAS} > Result", with_field("site", required=True)),
        (NEW_SAMPLE, with_field("site", required=False)),
        (f"{NEW_SAMPLE} > required", without("reference")),
        (QUANTIFY, with_option(required=False)),
        (f"{QUANTIFY} > --method > choices", lambda choices: choices.append("d1945")),
        ("jobs", lambda jobs: jobs.append("site.count")),
    ],
)
def test_an_addition_is_no_loss(place, change):
    assert losses_after(place, change) == []
