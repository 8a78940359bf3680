"""What programs may rely on in a release: its OpenAPI schema, its commands and its jobs' names."""

import json
import subprocess
import sys
from pathlib import Path

import yaml

from tests.support.releases.stored import deployment_of

_PROBE = Path(__file__).with_name("probe.py")


def interface_of(checkout, data_folder):
    """The schema is the one in its docs, which a test of the API's manual keeps current."""
    probed = subprocess.check_output([sys.executable, _PROBE], env=deployment_of(checkout, data_folder).env)
    schema = yaml.load(Path(checkout, "docs", "openapi.yaml").read_bytes(), yaml.CSafeLoader)
    return {"openapi": schema, **json.loads(probed)}


class _Schema:
    """Lays a schema out flat: each operation, parameter, body and field, under the names that lead to it."""

    def __init__(self, openapi):
        self.components, self.parts = openapi["components"], {}
        for path, operations in openapi["paths"].items():
            for method, operation in operations.items():
                self._operation((f"{method.upper()} {path}",), operation)

    def _resolved(self, node):
        if "$ref" in node:
            *_, kind, name = node["$ref"].split("/")
            return self._resolved(self.components[kind][name])
        merged = {key: value for part in node.get("allOf", ()) for key, value in self._resolved(part).items()}
        return merged | node

    def _operation(self, place, operation):
        self.parts[place] = {}
        for parameter in map(self._resolved, operation.get("parameters", ())):
            name = f"{parameter['in']} parameter {parameter['name']}"
            self._field((*place, name), parameter["schema"], True, parameter.get("required", False))
        body = operation.get("requestBody", {})
        self.parts[*place, "request"] = {"is_input": True, "required": body.get("required", False)}
        for media_type, content in body.get("content", {}).items():
            self._field((*place, "request", media_type), content["schema"], True)
        for status, response in operation["responses"].items():
            self.parts[*place, f"response {status}"] = {}
            for media_type, content in self._resolved(response).get("content", {}).items():
                self._field((*place, f"response {status}", media_type), content["schema"], False)

    def _field(self, place, schema, is_input, required=False):
        schema = self._resolved(schema)
        assert not {"oneOf", "anyOf"} & schema.keys(), f"{place}: alternatives cannot be compared yet"
        self.parts[place] = {
            "is_input": is_input,
            "required": required,
            "type": " ".join(schema[key] for key in ("type", "format") if key in schema),
            "nullable": schema.get("nullable", False),
            "choices": schema.get("enum"),
        }
        for name, field in schema.get("properties", {}).items():
            self._field((*place, name), field, is_input, name in schema.get("required", ()))
        for key, name in (("items", "each item"), ("additionalProperties", "each value")):
            if isinstance(schema.get(key), dict):
                self._field((*place, name), schema[key], is_input)


def _parts(interface):
    parts = _Schema(interface["openapi"]).parts | {(f"job {name}",): {} for name in interface["jobs"]}
    for command, parameters in interface["commands"].items():
        parts[command,] = {}
        parts |= {(command, name): {"is_input": True, **facts} for name, facts in parameters.items()}
    return parts


def _changes(old, new):
    if old.get("type") and old["type"] != new["type"]:
        yield f"was {old['type']}, and is {new['type'] or 'of any type'}"
    if new.get("choices") is not None:
        yield from (f"has lost the choice {choice}" for choice in old["choices"] or () if choice not in new["choices"])
    if old.get("is_input"):
        if new["required"] and not old["required"]:
            yield "has become required"
        if new.get("choices") is not None and old["choices"] is None:
            yield "now takes only some values"
        if old.get("nullable") and not new["nullable"]:
            yield "no longer takes null"
    elif old:
        if old["required"] and not new["required"]:
            yield "may now be left out"
        if old["type"] and new["nullable"] and not old["nullable"]:
            yield "may now be null"


def losses(released, present):
    """A line for each thing that could break a program written against the release."""
    old, new = _parts(released), _parts(present)
    found = []
    for place in old | new:
        if place not in new:
            changes = ["is gone"] if len(place) == 1 or place[:-1] in new else []
        elif place not in old:
            is_demanded = place[:-1] in old and new[place].get("is_input") and new[place]["required"]
            changes = ["is new and required"] if is_demanded else []
        else:
            changes = _changes(old[place], new[place])
        found += [f"{' > '.join(place)} {change}" for change in changes]
    return found
