"""Mapping the columns of a table in an unknown layout. It serves any run whose reader raises `UnknownLayout`."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from django import forms

from analysis.components import COMPONENTS, label
from instruments.readers.options import MappedColumn
from instruments.tables.header import fold
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.fields import fit
from lims.core.web.forms import ActionForm
from lims.core.web.rows_field import Row, RowsField, ask
from lims.runs.models import Run
from lims.runs.services import retry

_REPEATABLE = ("ignore", "trace")
_WORDS = {
    "time_s": "Time in a trace, s",
    "time_min": "Time in a trace, min",
    "trace": "A detector's trace",
    "rt_min": "Retention time, min",
    "rt_s": "Retention time, s",
    "rt": "Retention time, in the instrument's unit",
    "signal": "Name of the signal",
    "ignore": "Nothing of use",
    "sulphur_mg_kg": "Sulphur, mg/kg",
}


def _words(meaning: str) -> str:
    if meaning in COMPONENTS:
        return f"Areas of {label(meaning)}"
    return _WORDS.get(meaning, meaning.replace("_", " ").capitalize())


def needs_mapping(run: Run) -> bool:
    return run.status == Run.Status.FAILED and "columns" in run.question


class MappingForm(ActionForm):
    columns = RowsField(help_text="What each column holds. Leave out any whose heading is clear already.")

    def prepare(self) -> None:
        question = self.record.question
        known = {fold(entry.heading): entry.meaning for entry in self.record.instrument.reading.column_map}
        rows = [
            Row(heading, (heading, " · ".join(r[index] for r in question["preview"][:4])), known.get(fold(heading), ""))
            for index, heading in enumerate(question.get("columns", ()))
        ]
        choices = [("", "—"), *((meaning, _words(meaning)) for meaning in question.get("meanings", ()))]
        ask(self.fields["columns"], ("Heading", "First rows", "It holds"), rows, choices=choices)

    def clean_columns(self) -> dict[str, str]:
        question = self.record.question
        chosen = {heading: meaning for heading, meaning in self.cleaned_data["columns"].items() if meaning}
        if not chosen:
            raise forms.ValidationError("Say what at least one column holds.")
        for heading, meaning in chosen.items():
            if heading not in question.get("columns", ()):
                raise forms.ValidationError(f"The table has no column “{heading}”.")
            if meaning not in question["meanings"]:
                raise forms.ValidationError(f"“{meaning}” is not among the things that a column can hold.")
        for meaning, count in Counter(chosen.values()).items():
            if count > 1 and meaning not in _REPEATABLE:
                raise forms.ValidationError(f"Only one column can hold “{_words(meaning)}”.")
        return chosen


@writing()
def map_columns(run: Run, *, by: User, columns: Mapping[str, str]) -> Run:
    """Have the instrument remember the columns, and try again each of its runs that failed on this layout."""
    instrument, layout = run.instrument, run.question["columns"]
    instrument.refresh_from_db()
    headings, taken = set(map(fold, layout)), set(columns.values()) - set(_REPEATABLE)
    kept = [e for e in instrument.reading.column_map if fold(e.heading) not in headings and e.meaning not in taken]
    column_map = (*kept, *(MappedColumn(fit(heading, 200), meaning) for heading, meaning in columns.items()))
    options = replace(instrument.reading, column_map=column_map)
    records.update(instrument, by=by, reason=f"The columns of {run} were mapped.", read_options=options)
    for other in instrument.runs.filter(status=Run.Status.FAILED).exclude(pk=run.pk).order_by("-pk")[:100]:
        if other.question.get("columns") == layout and (other.sample is None or other.sample.is_open):
            retry(other, by=by)
    return retry(run, by=by)
