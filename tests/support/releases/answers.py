"""A release's answers to the API's GET routes: asking for them, and recording them."""

import csv
import hashlib
import io
import json
import re
import zipfile
from collections import defaultdict
from datetime import UTC, datetime, timedelta
from urllib.parse import urlencode

PREFIX = "/api/v1/"
# Every record of these is asked for. Of the others the lists are whole, and a few records are asked for singly.
EVERY_RECORD = ("samples/", "results/", "certificates/", "calibrations/", "evaluations/", "evaluation-reports/")
A_FEW = 4
# Made anew for each request, and slowly, so one of each is asked for.
SLOW = ("label/", "audit-pack/", "draft/", "blank-table/")
NOW = datetime.now(UTC)
PERIOD = {"since": f"{NOW - timedelta(days=200):%Y-%m-%d}", "until": f"{NOW + timedelta(days=1):%Y-%m-%d}"}
OWN_QUERIES = {"search/": {"q": "Cargo"}, "qc/report/": {}, "sampling-points/{id}/cycles/": PERIOD}


def ask(caller, path):
    """The answer, with nothing in it of the server's address."""
    response = caller.http.get(path)
    media_type, content = response.headers["content-type"].partition(";")[0], response.content
    answer = {"status": response.status_code, "type": media_type}
    if response.is_error:
        return answer | {"code": response.json()["error"]["code"]}
    if media_type == "application/json":
        return answer | {"body": json.loads(response.text.replace(caller.url + PREFIX, PREFIX))}
    if media_type == "text/csv":
        return answer | {"rows": list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))}
    if media_type == "application/zip":
        return answer | {"members": dict.fromkeys(zipfile.ZipFile(io.BytesIO(content)).namelist(), True)}
    return answer | {"sha256": hashlib.sha256(content).hexdigest()}


def _query(operation):
    """All rows, oldest first, and for fixed dates where the default is today."""
    wanted = {"sort": "id", "limit": 500, "at": datetime.now(UTC).isoformat(), **PERIOD}
    taken = {parameter.get("name") for parameter in operation.get("parameters", ())}
    if "sort" in taken:
        taken.add("limit")  # Every list takes it, though the schema may not say so.
    return {name: value for name, value in wanted.items() if name in taken}


def _spread(keys, count):
    return keys if len(keys) <= count else [keys[n * (len(keys) - 1) // (count - 1)] for n in range(count)]


class _Recording:
    def __init__(self, users, left_out):
        self.users, self.left_out, self.answers = users, left_out, defaultdict(dict)
        self.refused = defaultdict(set)

    def note(self, user, path):
        answer = self.answers[user][path] = ask(self.users[user], path)
        if answer["status"] == 403:
            self.refused[user].add(path.partition("?")[0])
        return answer

    def whole_list(self, user, path):
        """The keys of its rows."""
        keys = []
        while path and isinstance(body := self.note(user, path).get("body"), dict):
            keys += [row.get("id", row.get("key")) for row in body.get("results", ())]
            path = (body.get("next") or "").removeprefix(PREFIX)
        return keys

    def records(self, user, route, keys, query):
        """The chosen records, and then others until one has an answer to give."""
        parent, _, tail = re.split(r"(\{\w+\}/)", route)
        chosen = [] if tail in SLOW else keys if parent in EVERY_RECORD else _spread(keys, A_FEW)
        is_answered = False
        for key in [*chosen, *(key for key in keys if key not in chosen)]:
            if is_answered and key not in chosen:
                break
            path = f"{parent}{key}/{tail}{query}"
            if path not in self.left_out:
                status = self.note(user, path)["status"]
                is_answered |= status in (200, 403)
                if status == 403:
                    break


def record(users, openapi, stored_files, left_out=()):
    """By user and path. The administrator is asked only what the supervisor may not see."""
    recording, keys = _Recording(users, left_out), {}
    gets = {path.removeprefix(PREFIX): each["get"] for path, each in openapi["paths"].items() if "get" in each}
    for route in sorted(gets, key=lambda route: "{" in route):
        query = OWN_QUERIES.get(route, _query(gets[route]))
        query = f"?{urlencode(query)}" if query else ""
        for user in ("supervisor", "admin", "client"):
            parent = route.partition("{")[0]
            if user == "admin" and parent not in recording.refused["supervisor"]:
                continue
            if parent == route:
                keys[user, route] = recording.whole_list(user, route + query)
            else:
                recording.records(user, route, keys[user, parent], query)
                hidden = [key for key in keys["supervisor", parent] if key not in keys[user, parent]]
                if user == "client" and hidden:
                    recording.note(user, re.sub(r"\{\w+\}", str(hidden[0]), route) + query)
    for answers in recording.answers.values():
        for answer in answers.values():
            if answer.get("sha256") not in stored_files:  # It is made anew, with the time in it.
                answer.pop("sha256", None)
    return recording.answers
