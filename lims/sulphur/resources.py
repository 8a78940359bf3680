from typing import Any

from django.db.models import Prefetch
from django.http import Http404

from lims.accounts.models import User
from lims.core.db import writing
from lims.core.documents.blocks import Badge
from lims.core.roles import SUPERVISORS
from lims.core.web.common import (
    json_download,
    related_panel,
)
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.site import site
from lims.equipment.resources import INSTRUMENTS
from lims.results.models import Result
from lims.results.resources import RESULTS
from lims.runs.forms import CORRECTING
from lims.runs.resources import RUNS
from lims.sulphur import display, forms, panels, services
from lims.sulphur.api import SequenceSerializer, SequenceVersionSerializer
from lims.sulphur.models import UNREAD, Sequence, SequenceFile, SequenceVersion
from lims.sulphur.sheet import Sheet


def _add_files(sequence: Sequence, **fields: Any) -> Outcome:
    known = services.add_files(sequence, **fields)
    message = f"Files that were uploaded before, and do not count again: {len(known)}." if known else ""
    return Outcome(sequence, message, data={"uploaded_before": [run.pk for run in known]})


@writing()
def _import(*, by: User, **fields: Any) -> Outcome:
    given = {name: fields.pop(name) for name in forms.SequenceFilesForm.base_fields}
    return _add_files(services.start(by=by, sheet=Sheet(), running=False, **fields), by=by, **given)


def _summary(sequence: Sequence) -> str:
    count = len(sequence.progress.findings)
    names = ", ".join(finding["name"] for finding in sequence.progress.findings[:4])
    return f"{names} and {count - 4} more" if count > 4 else names


def _curves(sequence: Sequence) -> dict[str, Any]:
    return {"curves": [display.curve_json(curve) for curve in display.curves_of(sequence)]}


def _curve(result: Result) -> dict[str, Any]:
    if (found := display.measurement_of(result)) is None:
        raise Http404
    sample = {"responses": found.sample.responses, "reading_mg_kg": found.g_mg_kg, "matrix_factor": found.factor}
    return {**display.curve_json(found.curve), "sample": sample}


def _action(name: str, label: str, run: Any, *form: Any, **options: Any) -> Action:
    return Action(name, label, run, *form, **{"when": lambda sequence: sequence.is_live, **options})


site.register(
    Resource(
        "sulphur-sequence-versions",
        SequenceVersion,
        related=["sequence", "created_by"],
        deferred=["values"],
        columns=[Column("Version", str), "reason", "created_by", "created_at"],
        facts=["sequence", "injection", "run_at", "calibration_from", "reason", "created_by", "created_at"],
        api=SequenceVersionSerializer,
        filters=["sequence"],
        panels=[Panel("Injections", panels.as_it_was)],
    )
)

SEQUENCES = site.register(
    Resource(
        "sulphur-sequences",
        Sequence,
        related=["instrument", "progress", "calibration_from"],
        prefetched=[Prefetch("files", SequenceFile.objects.filter(UNREAD), "unread")],
        columns=[
            "number",
            "instrument",
            "run_at",
            "injection",
            Column("Samples and QC", _summary),
            "status",
            Column("Attention", lambda s: Badge("Needs attention", "warn") if s.progress.needs_attention else None),
        ],
        facts=["instrument", "injection", "run_at", "calibration_from", "version", "created_by"],
        api=SequenceSerializer,
        filters=["instrument", "status"],
        search=lambda rows, text: rows.filter(number=text.upper()),
        codes=Sequence.CODES,
        busy=lambda sequence: sequence.is_busy,
        tabs=[Tab("attention", "Need attention", lambda rows: rows.filter(progress__needs_attention=True))],
        empty="Type a sequence in, or import the analyser's table or traces.",
        actions=[
            Action(
                "new",
                "New sequence",
                services.start,
                forms.NewSequenceForm,
                on_list=True,
                help="Type or paste its injections. With none, it takes what the analyser sends from now on.",
                wide=True,
                primary=True,
            ),
            Action(
                "import",
                "Import",
                _import,
                forms.ImportSequenceForm,
                on_list=True,
                returns=Sequence,
                http_statuses=(202,),
            ),
            _action("finish", "Finish", services.finish, when=lambda s: s.status == s.Status.RUNNING, primary=True),
            _action("edit", "Edit", services.change, forms.EditSequenceForm, wide=True),
            _action("add-files", "Add files", _add_files, forms.SequenceFilesForm, http_statuses=(202,)),
            _action("assign", "Assign a name", services.assign, forms.AssignNameForm),
            _action(
                "matrix",
                "Give a matrix",
                services.set_matrix,
                forms.MatrixForm,
                help="A measured figure goes before the sample's GC result. Leave it empty to use that result.",
            ),
            _action(
                "use-calibration",
                "Use a calibration",
                services.use_calibration,
                forms.EarlierCalibrationForm,
                button=False,
            ),
            _action("exclude", "Exclude injection", services.exclude, forms.InjectionReasonForm, button=False),
            _action("restore", "Restore injection", services.restore, forms.InjectionReasonForm, button=False),
            _action(
                "correct-time",
                "Correct a time",
                services.correct_time,
                forms.RowTimeForm,
                roles=SUPERVISORS,
                help=CORRECTING,
            ),
            _action(
                "recalculate",
                "Recalculate",
                services.recalculate,
                help="Names that matched nothing are looked up again. Only results that change get a new version.",
            ),
            _action(
                "void",
                "Void",
                services.void,
                ReasonForm,
                roles=SUPERVISORS,
                help="Its pending and QC results are withdrawn, and its approved results are put in doubt.",
            ),
        ],
        panels=[
            Panel("", panels.notices, order=0),
            Panel("Results", panels.results, order=10),
            Panel("Calibration", panels.calibration, order=20),
            Panel("Injections", panels.injections, order=30),
            Panel("Conditions", panels.conditions, side=True),
            Panel("Versions", panels.versions, side=True, order=60),
        ],
        downloads=[
            json_download("sheet", lambda sequence: sequence.content().sheet),
            json_download("curves", _curves),
        ],
    )
)

INSTRUMENTS.add(related_panel("Sulphur sequences", SEQUENCES, "instrument", order=60))
RUNS.add(Panel("Sulphur sequence", panels.run_sequence, order=20))
RESULTS.add(json_download("curve", _curve))
