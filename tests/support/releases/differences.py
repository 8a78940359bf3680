"""Where an answer is not the one that a release gave. It may have new fields, but the old ones must be the same."""

import math
import re

# Only their status and media type must stay, as they tell of the present day or of the software itself.
OF_THE_MOMENT = ("today/", "metrics/", "qualification/")
# Lists at whose end an upgrade may add rows.
GROWING = re.compile(r"(audit|changes|jobs|notifications)/\?")
# Lists of what comes with the software, to which a release may add anywhere; and what names each row.
BUILT_IN = {"tables/": "key", "specifications/built-in/": "built_in"}
# Its table is one row three times, which release 0.1.0 counted as three analyses.
REPEATED_ROWS = "evaluations/2/progress/"
# Release 0.1.0 asked for neither a dew point nor an independent verification blend.
CORRECTED_READINESS = ("heating", "verification-calibration")
PENDING = ("draft", "submitted")
# Another processor may round the last bits of a sum differently.
TOLERANCE = 1e-9


def _only_known(old, new, key):
    known = {row[key] for row in old}
    return [row for row in new if row[key] in known]


def _without_allowed_changes(old, new):
    """A pending result may gain checks. As time passes a standard expires, and a sample's cylinder falls due."""
    if old.get("status") in PENDING and "checks" in old and "checks" in new:
        return new | {"checks": _only_known(old["checks"], new["checks"], "id")}
    if old.get("expires_on") and old.get("status") in ("valid", "uncertified") and new.get("status") == "expired":
        return new | {"status": old["status"]}
    if old.get("status") in ("expected", "received") and "warnings" in old and "warnings" in new:
        return new | {"warnings": [warning for warning in new["warnings"] if warning in old["warnings"]]}
    return new


def _without_corrections(old, new):
    """A built-in specification may gain limits, and a verdict worked out today conforms to none that lacks some."""
    if "built_in" in old and "source" in old and "limits" in new:
        return new | {"source": old["source"], "limits": new["limits"][: len(old["limits"])]}
    if "provisional" in old and (old["verdict"], new.get("verdict")) == ("conforms", "not_assessed") and new["lacking"]:
        return new | {"verdict": "conforms"}
    if (old.get("Status"), new.get("Status")) == ("approved", "in doubt"):  # Release 0.1.0 hid it from clients.
        return new | {"Status": "approved"}
    return new


def _compare(old, new, place, ignored):
    if isinstance(old, dict) and isinstance(new, dict):
        new = _without_corrections(old, _without_allowed_changes(old, new))
        for name in old:
            if name not in new:
                yield f"{place}.{name} is gone"
            elif name not in ignored:
                yield from _compare(old[name], new[name], f"{place}.{name}", ignored)
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield f"{place} had {len(old)} items, and has {len(new)}"
        else:
            for index, pair in enumerate(zip(old, new, strict=True)):
                yield from _compare(*pair, f"{place}[{index}]", ignored)
    elif isinstance(old, float) and isinstance(new, float):
        if not math.isclose(old, new, rel_tol=TOLERANCE, abs_tol=TOLERANCE / 1000):
            yield f"{place} was {old}, and is {new}"
    elif old != new or type(old) is not type(new):
        yield f"{place} was {old!r:.200}, and is {new!r:.200}"


def differences(path, recorded, given):
    """A line for each."""
    old, new, ignored = recorded.get("body"), given.get("body"), set()
    if path.startswith(OF_THE_MOMENT):
        ignored.add("body")
    elif path.endswith("/agent/"):
        ignored |= {"is_silent", "live"}  # They tell of the last few minutes.
    elif old and new and GROWING.match(path):
        given = given | {"body": new | {"results": new["results"][: len(old["results"])]}}
        ignored |= set() if old["next"] else {"next", "cursor"}
    elif old and new and path.endswith("/readiness/"):  # A plan's checks are made on request, and may grow.
        kept = [check for check in old["checks"] if check["id"] not in CORRECTED_READINESS]
        recorded = recorded | {"body": old | {"checks": kept}}
        given = given | {"body": new | {"checks": _only_known(kept, new["checks"], "id")}}
    elif path == REPEATED_ROWS:
        ignored |= {"usable", "missing", "unrecorded"}
    elif old and new and path in BUILT_IN:
        given = given | {"body": new | {"results": _only_known(old["results"], new["results"], BUILT_IN[path])}}
    return list(_compare(recorded, given, f"{path} ", ignored))
