from typing import Any

import django_filters
from django.db.models import QuerySet
from rest_framework import serializers

from lims.accounts.models import User
from lims.core import files
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Text, Tone
from lims.core.web.common import PANEL_ROWS, related_panel
from lims.core.web.listing import AnyCaseFilter, IdFilter, spelt_as, table_of
from lims.core.web.resource import Action, Column, Download, Outcome, Panel, Resource, Tab
from lims.core.web.site import site
from lims.equipment.models import Instrument
from lims.methods.models import short_title
from lims.runs import display, downloads, forms, mapping, services, tables
from lims.runs.models import Injection, Integration, Run
from lims.runs.times import NO_TIME, TimeSource
from lims.runs.upload_panel import upload_panel
from lims.samples.resources import SAMPLES


def _upload(*, by: User, file: list[tuple[str, bytes]], **fields: Any) -> Outcome:
    uploads = [services.upload(name, data, by=by, **fields) for name, data in file]
    run, is_new = uploads[0]
    subject = fields["sample"] or fields["material"]
    url = subject.get_absolute_url() if subject else RUNS.url() if len(uploads) > 1 else ""
    repeated = ", ".join(str(run) for run, is_new in uploads if not is_new and not run.is_busy)
    message = f"Uploaded before, and not counted again: {repeated}." if repeated else ""
    return Outcome(run, message, 202 if is_new else 200, url)


def _remarks(run: Run, _: User) -> list[Block]:
    if run.is_busy:
        return [Text("The file is stored, and is being read.", "busy")]
    if run.error:
        return [Text(run.error, "bad")]
    return [Text(assumption, _tone(run, assumption)) for assumption in run.assumptions]


def _tone(run: Run, assumption: str) -> Tone:
    return "bad" if assumption.endswith(tuple(run.unread)) else "quiet" if NO_TIME in assumption else "warn"


def _outcome(run: Run) -> Badge | str:
    if run.unread:
        return Badge("Partly unread", "bad")
    return run.error or (f"Not counted again: {len(run.already_stored)}" if run.already_stored else "")


def _already_stored(run: Run, user: User) -> list[Block]:
    if not run.already_stored:
        return []
    stored = INJECTIONS.rows(user).filter(pk__in=run.already_stored[:PANEL_ROWS]).order_by("pk")
    said = f"The lab had {len(run.already_stored)} of this file's injections already. They are not counted again."
    return [Text(said, "quiet"), table_of(INJECTIONS, stored, user)]


def _note(injection: Injection) -> str:
    tests = injection.sample.tests.all() if injection.sample and not injection.note else ()
    titles = [short_title(test.method) for test in tests if injection.evidence_key in test.discarded]
    return f"Discarded by a retest of {' and '.join(titles)}." if titles else injection.note


def _time_note(injection: Injection, _: User) -> list[Block]:
    note = injection.time_note
    return [Text(note, "quiet" if injection.time_source == TimeSource.MISSING else "warn")] if note else []


def _signals(injection: Injection, _: User) -> list[Block]:
    is_settled = injection.status == Injection.Status.ASSIGNED and injection.subject is None
    blocks: list[Block] = [Text(note, "quiet" if is_settled else "warn")] if (note := _note(injection)) else []
    for signal in injection.recording.signals[:8]:
        blocks.append(display.viewer(injection, signal) if signal.time_s.size else tables.vendor_table(signal))
    return blocks


class RunSerializer(RecordSerializer):
    sha256 = serializers.CharField(source="file_id")
    instrument = serializers.CharField(source="instrument.code")

    class Meta:
        model = Run
        fields = ["id", "status", "error", "name", "sha256", "instrument", "sample", "material", "supersedes"]
        fields += ["format", "assumptions", "already_stored", "unread", "question", "signal", "created_at"]


class RunFilter(django_filters.FilterSet):
    sha256 = AnyCaseFilter("file", label="SHA-256")
    status = django_filters.ChoiceFilter(choices=Run.Status.choices, label="Status")
    instrument = django_filters.CharFilter(method="of_instrument", label="Instrument's code")
    sample = IdFilter()
    material = IdFilter()

    def of_instrument(self, runs: QuerySet[Run], _: str, code: str) -> QuerySet[Run]:
        """By its id: given a join, PostgreSQL reads back through every instrument's runs."""
        named = Instrument.objects.filter(code__in=spelt_as(Instrument.objects.all(), "code", code))
        return runs.filter(instrument__in=list(named.values_list("pk", flat=True)))


INTEGRATIONS = site.register(
    Resource(
        "integrations",
        Integration,
        related=["injection", "setup__instrument", "created_by"],
        deferred=["values", "edits"],
        columns=[Column("Integration", str), "setup", "is_manual", "reason", "created_by", "created_at"],
        facts=["injection", Column("Of", lambda i: i.injection.subject), "method_version", "is_manual", "reason"],
        api=["injection", "setup", "method_version", "number", "is_manual", "reason", "edits", "values", "created_at"],
        filters=["injection"],
        downloads=[
            Download("peaks", "", downloads.peaks, "application/json"),
            Download("andi", "ANDI", downloads.integration_andi, "application/x-netcdf"),
        ],
    )
)

INJECTIONS = site.register(
    Resource(
        "injections",
        Injection,
        related=["run__instrument", "sample", "material"],
        columns=[
            "label",
            "name",
            Column("Of", lambda injection: injection.subject),
            "status",
            "injected_at",
            Column("Note", _note),
        ],
        narrow=lambda rows, _: rows.prefetch_related("sample__tests"),
        facts=["run", "name", Column("Of", lambda injection: injection.subject), "injected_at", "file_time"],
        api=[
            "run",
            "position",
            "label",
            "name",
            "injected_at",
            "time_is_known",
            "file_time",
            "time_source",
            "time_note",
            "status",
            "sample",
            "material",
            "note",
            "signal",
        ],
        filters=["run", "sample", "material", "status"],
        tabs=[Tab("inbox", "Inbox", lambda rows: rows.filter(status=Injection.Status.UNASSIGNED))],
        empty="Each injection in an uploaded file appears here.",
        panels=[
            Panel("", _time_note, order=0),
            Panel("Signals", _signals, order=10),
            related_panel("Integrations", INTEGRATIONS, "injection"),
        ],
        downloads=[
            Download("trace", "", downloads.trace, "application/json"),
            Download("overlays", "", downloads.overlays, "application/json"),
            Download("andi", "ANDI", downloads.injection_andi, "application/x-netcdf", when=lambda i: i.has_trace),
        ],
    )
)

RUNS = site.register(
    Resource(
        "runs",
        Run,
        related=["instrument", "sample", "material"],
        columns=["name", "instrument", "sample", "material", "status", "created_at", Column("Remark", _outcome)],
        facts=["instrument", "sample", "material", "format", "supersedes", "created_by", "created_at", "file"],
        api=RunSerializer,
        filters=RunFilter,
        busy=lambda run: run.is_busy,
        tabs=[Tab("failed", "Failed", lambda rows: rows.filter(status=Run.Status.FAILED))],
        empty="Drop an instrument's file on any page to upload it.",
        actions=[
            Action(
                "new",
                "Upload",
                _upload,
                forms.UploadForm,
                on_list=True,
                http_statuses=(202, 200),
                primary=True,
                makes_author=True,
            ),
            Action(
                "retry",
                "Try again",
                services.retry,
                forms.RetryForm,
                when=lambda run: run.status == run.Status.FAILED,
                intro=_remarks,
                primary=True,
            ),
        ],
        panels=[
            Panel("", _remarks, order=10),
            related_panel("Injections", INJECTIONS, "run"),
            Panel("Uploaded before", _already_stored, order=60),
        ],
        downloads=[Download("file", "Raw file", lambda run, _: files.attachment(files.load(run.file_id), run.name))],
    )
)

SAMPLES.busy = lambda sample: sample.runs.filter(status__in=[Run.Status.QUEUED, Run.Status.PROCESSING]).exists()
SAMPLES.add(upload_panel(RUNS, "sample"), related_panel("Injections", INJECTIONS, "sample", order=40))


RUNS.add(
    Action(
        "map-columns",
        "Map the columns",
        mapping.map_columns,
        mapping.MappingForm,
        when=mapping.needs_mapping,
        help="The instrument remembers this, and the run is tried again.",
        primary=True,
        wide=True,
    ),
)
