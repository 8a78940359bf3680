"""Release 0.1.0 stored neither what a row is nor what a retest discarded. No version or result is changed here."""

import re
from collections import defaultdict
from datetime import datetime

from django.db import migrations

IN_USE = ("draft", "submitted", "approved", "recorded")
SAMPLE_NUMBER = re.compile(r"(?<![A-Z\d])S\d\d-\d{5,}", re.IGNORECASE)
WORD, DECIMALS = re.compile(r"[^\W_]+"), re.compile(r"\d[.,]\d")
BLANK = re.compile(r"(?<![a-z])blank(?![a-z])", re.IGNORECASE)


class Lab:
    def __init__(self, apps, using):
        self.table = lambda name: apps.get_model(name).objects.using(using)
        standards = self.table("standards.Standard").values("pk", "code", "kind")
        self.now = {f"standard:{each['pk']}": each for each in standards}
        events = self.table("core.AuditEvent").filter(action__in=["standard.created", "standard.changed"])
        self.history = list(events.order_by("pk").values_list("pk", "record", "after"))
        self.borrowers = defaultdict(set)
        for lender, borrower in self.table("sulphur.SequenceVersion").values_list("calibration_from", "sequence"):
            self.borrowers[lender].add(borrower)

    def entry_of(self, *records):
        """The trail's ids follow the commits, whatever the clock did."""
        entries = [
            self.table("core.AuditEvent").filter(record=record).order_by("pk").values_list("pk", flat=True).first()
            for record in records
        ]
        return max(filter(None, entries), default=0)

    def standards_at(self, entry):
        found = {}
        for pk, record, after in self.history:
            if pk <= entry:
                found[record] = found.get(record, self.now[record]) | after
        return found

    def named(self, name, standards):
        """As the release read a name: it holds one sample's number or one standard's code, and does not say blank."""
        name = name.strip()[:255]
        words = [word.span() for word in WORD.finditer(name)]
        spans = {(0, len(name))} | {
            (start, end)
            for index, (start, _) in enumerate(words)
            for _, end in words[index : index + 8]
            if not (DECIMALS.match(name, end - 1) or (start > 1 and DECIMALS.match(name, start - 2)))
            if end - start >= (2 if any(map(str.isalpha, name[start:end])) else 5)
        }
        codes = {each["code"].upper(): key for key, each in standards.items()}
        found = {span: codes[text] for span in spans if (text := name[slice(*span)].upper()) in codes}
        for number in SAMPLE_NUMBER.finditer(name):
            pk = self.table("samples.Sample").filter(number=number[0].upper()).values_list("pk", flat=True).first()
            found[number.span()] = pk and f"sample:{pk}"
        keys = {key for (a, b), key in found.items() if sum(c <= a and b <= d for c, d in found) == 1}
        is_blank = any(all(not a <= word.start() < b for a, b in found) for word in BLANK.finditer(name))
        return keys.pop() if len(keys) == 1 and not is_blank else None


def rows_of(values):
    return [each["row"] for each in values.get("injections", ())]


def calibration_names(rows, entries, is_borrowed):
    """The names of the rows that the inputs have as standards, each with what the calculation called it.

    Borrowed rows were put in another order, so they are known by their responses.
    """
    if is_borrowed:
        by_response = {row["response"]: row for row in rows}
        rows = [by_response.get(entry["response"], {"name": None}) for entry in entries]
    pairs = zip(rows, entries)
    return {row["name"]: entry["name"] for row, entry in pairs if entry["kind"] == "standard" and not entry["excluded"]}


def pinned(lab, sequence, result, values_of, wanted):
    """What a result says of this sequence's names. One that was assigned in its version says nothing of the others."""
    pins, found = result["pins"], {}
    is_own = pins["sequence"] == sequence.pk
    if not is_own and pins["calibration_sequence"] != sequence.pk:
        return found
    values = values_of(pins["sequence_version" if is_own else "calibration_version"])
    rows = rows_of(values)
    if is_own:
        subject = f"sample:{result['sample']}" if result["sample"] else f"standard:{result['material']}"
        found = {rows[number - 1]["name"]: subject for number in pins["rows"]}
    keys = [f"standard:{pk}" for pk in pins["standards"]]
    if not (is_own and pins["calibration_sequence"]) and wanted(keys):
        entries = lab.table("results.Result").values_list("inputs", flat=True).get(pk=result["pk"])["entries"]
        names = calibration_names(rows, entries if is_own else entries[: pins["borrowed_injections"]], not is_own)
        then = lab.standards_at(lab.entry_of(f"result:{result['pk']}"))
        codes = {then.get(key, lab.now[key])["code"]: key for key in keys}
        found |= {name: codes[called] for name, called in names.items() if called in codes}
    return {name: key for name, key in found.items() if name not in values.get("assigned", {})}


def settle(lab, sequence):
    """The earliest result that is still in use decides, then the latest that is not, and then the codes of the time."""
    versions, loaded = lab.table("sulphur.SequenceVersion").filter(sequence=sequence), {}

    def values_of(number):
        if number not in loaded:
            loaded[number] = versions.values_list("values", flat=True).get(number=number)
        return loaded[number]

    users = [sequence.pk, *lab.borrowers[sequence.pk]]
    results = lab.table("results.Result").filter(sulphur_sequences__in=users)
    results = list(results.values("pk", "status", "sample", "material", "pins"))
    results.sort(key=lambda each: (0, each["pk"]) if each["status"] in IN_USE else (1, -each["pk"]))
    subjects, kinds = {}, {}
    for result in results:
        found = pinned(lab, sequence, result, values_of, lambda keys: set(keys) - set(subjects.values()))
        if found.keys() - subjects.keys():
            then = lab.standards_at(lab.entry_of(f"result:{result['pk']}"))
            kinds = {key: then.get(key, lab.now[key])["kind"] for key in found.values() if key in lab.now} | kinds
            subjects = found | subjects
    newest = values_of(sequence.version)
    own = [each["pk"] for each in results if each["pins"]["sequence"] == sequence.pk]
    last = lab.entry_of(f"sequenceversion:{versions.get(number=sequence.version).pk}", f"result:{max(own, default=0)}")
    then = lab.standards_at(last)
    for name in {row["name"] for row in rows_of(newest)} - subjects.keys():
        if key := lab.named(name, then):
            subjects[name] = key
    assigned = [key for values in loaded.values() for key in values.get("assigned", {}).values()]
    materials = lab.now.keys() & {*subjects.values(), *assigned}
    kinds = {key: then.get(key, lab.now[key])["kind"] for key in sorted(materials)} | kinds
    return {"subjects": dict(sorted(subjects.items())), "kinds": kinds}, newest


def settle_rows(apps, schema_editor):
    lab = Lab(apps, schema_editor.connection.alias)
    sequences, index, tests = map(lab.table, ("sulphur.Sequence", "sulphur.SampleRow", "samples.SampleTest"))
    retested = list(tests.filter(method="d6667", retested_at__isnull=False))
    for sequence in sequences.filter(version__gt=0).order_by("pk"):
        settled, newest = settle(lab, sequence)
        sequences.filter(pk=sequence.pk).update(settled_at_upgrade=settled)
        subjects, rows = settled["subjects"] | newest.get("assigned", {}), []
        for number, each in enumerate(newest.get("injections", ()), 1):
            model, _, pk = subjects.get(each["row"]["name"], "").partition(":")
            if model == "sample":
                key = f"sulphur:{sequence.pk}:0:{number}"
                rows.append(index.model(sample_id=int(pk), sequence=sequence, key=key))
                for test in retested:
                    if test.sample_id == int(pk) and datetime.fromisoformat(each["entered_at"]) < test.retested_at:
                        test.discarded = [*test.discarded, key]
        index.bulk_create(rows)
    for test in retested:
        tests.filter(pk=test.pk).update(discarded=test.discarded)


class Migration(migrations.Migration):

    dependencies = [
        ('runs', '0004_settle_identities'),
        ('sulphur', '0002_settled_rows'),
    ]

    operations = [
        migrations.RunPython(settle_rows, migrations.RunPython.noop),
    ]
