"""Registering many samples from a spreadsheet or pasted rows. Each row passes the form that a single sample does."""

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.urls import reverse

from analysis.errors import InputError
from instruments.limits import MB, check_size
from instruments.readers.options import ReadOptions
from instruments.tables.grid import prepare
from instruments.tables.header import Column, Header, fold
from instruments.tables.table import Row, Table, read_table
from instruments.tables.text import decode, quote
from instruments.tables.workbook import is_workbook
from lims.accounts.models import User
from lims.clients.forms import offer_only_own, tests_field
from lims.clients.models import Client
from lims.core import pressures
from lims.core.db import undoable
from lims.core.documents import blocks
from lims.core.numbering import next_numbers
from lims.core.web.forms import ActionForm
from lims.core.web.inputs import RecordField, UploadField
from lims.core.web.pressure_field import PressureField
from lims.core.web.resource import Outcome
from lims.methods.models import all_tests, short_title
from lims.samples.forms import RegisterForm
from lims.samples.models import Sample
from lims.samples.selectors import warnings_of
from lims.samples.services import SERIES, register

MAX_ROWS = 500
MAX_BYTES = 5 * MB
ERRORS_SHOWN = 5
_GAUGE, _CELSIUS = tuple(pressures.SPELLINGS), ("°C", "C", "degC")


def _optional(key: str, *spellings: str, **options: Any) -> Column:
    return Column(key, spellings, required=False, **options)


COLUMNS = (
    Column("reference", ("sample reference", "client reference", "ref", "sample name", "sample id", "sample")),
    _optional("cylinder", "cylinder serial", "cylinder no", "cylinder number", "serial"),
    _optional("methods", "tests", "test", "method"),
    _optional("client", "customer"),
    _optional("point", "sampling point", "sample point"),
    _optional("product"),
    _optional("specification", "spec"),
    _optional("priority"),
    _optional("due_at", "due", "due date"),
    _optional("sampled_at", "sampled", "sampled on", "date sampled", "sampling date", "sample date", "date"),
    _optional("sampled_by", "sampler"),
    _optional("sampling_practice", "practice"),
    _optional("sampled_pressure_kpa", "pressure at sampling", "sampling pressure", "pressure", units=_GAUGE),
    _optional("sampled_temperature_c", "temperature at sampling", "temperature", "temp", units=_CELSIUS, small=True),
    _optional("received_at", "received", "date received"),
    _optional("received_pressure_kpa", "pressure on receipt", units=_GAUGE),
    _optional("received_temperature_c", "temperature on receipt", units=_CELSIUS, small=True),
    _optional("condition", "condition on receipt"),
)
HEADINGS = (
    "The first row names the columns. Only Reference is needed; the others are Cylinder, Tests, Client, Point, "
    "Product, Priority, Sampled, Sampled by, Pressure (kPa, bar or psi) and Temperature (°C). "
    f"At most {MAX_ROWS} rows. If any row is wrong, nothing is registered."
)


class SheetForm(ActionForm):
    file = UploadField(label="A spreadsheet: Excel, CSV or TSV", required=False)
    rows = forms.CharField(
        label="Or paste its rows", required=False, strip=False, widget=forms.Textarea(attrs={"rows": 7})
    )
    client = RecordField(Client.objects.all(), codes=Client.CODES, label="Client, for rows with none", required=False)
    date_order = forms.ChoiceField(
        label="Dates such as 01/02/2026 have",
        choices=[("", "No fixed order"), ("dmy", "The day first"), ("mdy", "The month first")],
        required=False,
    )
    methods = tests_field("Tests, for rows with none")
    expected = forms.BooleanField(label="They have not arrived yet", required=False)

    def prepare(self) -> None:
        offer_only_own(self)
        if "expected" not in RegisterForm(user=self.user).fields:
            del self.fields["expected"]


def _method(row: Row, name: str) -> str:
    """By its key or its standard's designation, with or without the body that issued it."""
    for key in all_tests():
        if fold(name).removeprefix("astm") in {fold(key), fold(short_title(key)).removeprefix("astm")}:
            return key
    raise row.error(f"{quote(name)} is not a test. Use {', '.join(all_tests())}.", "methods")


def _record(row: Row, key: str, field: RecordField) -> Any:
    """By name or code in any letter case, and never by id."""
    assert field.queryset is not None
    for lookup in ("exact", "iexact"):
        found = field.queryset.filter(**{f"{field.codes[0]}__{lookup}": row.text(key)})[:2]
        if len(found) == 1:
            return found[0]
    raise row.error(f"there is no {field.queryset.model._meta.verbose_name} {quote(row.text(key))} to choose.", key)


def _kpa(row: Row, key: str) -> float:
    """In the cell's unit, else the heading's, else the lab's. The API's own name for the column says kPa."""
    figure, table = row.number(key), row.table
    headed = "kPa" if fold(table.heading(key)).endswith("kpa") else table.unit(key)
    unit = pressures.split_unit(row.text(key))[1] or (pressures.unit_named(headed) if fold(headed) else "")
    return pressures.to_kpa(figure, unit or pressures.lab_unit())


def _value(row: Row, key: str, field: forms.Field | None) -> Any:
    if field is None:
        raise row.error("only the lab fills this in. Remove the column.", key)
    if isinstance(field, RecordField):
        return _record(row, key, field)
    if isinstance(field, PressureField):
        return _kpa(row, key)
    if isinstance(field, forms.FloatField):
        return row.number(key)
    if isinstance(field, forms.DateTimeField):
        return row.datetime(key)
    if key == "methods":
        return [_method(row, name) for name in re.split(r"[,;+&/|]| and ", row.text(key)) if name.strip()]
    return row.text(key).lower() if key == "priority" else row.text(key)


def _checked(row: Row, fields: Mapping[str, forms.Field], defaults: Mapping[str, Any], by: User) -> dict[str, Any]:
    given = {key: _value(row, key, fields.get(key)) for key in row.table.header.positions if not row.is_empty(key)}
    form = RegisterForm({**defaults, **given}, user=by)
    for name, errors in form.errors.items():
        raise row.error(str(errors[0]), name if name in form.fields else "")
    return form.cleaned_data


def _left_out(table: Table) -> list[str]:
    """What the table holds that was not read, so that nothing is dropped in silence."""
    header, read = table.header, {row.line for row in table.rows}
    unused = [name for at, name in enumerate(header.headings) if name and at not in header.positions.values()]
    notes = [f"The column {quote(name)} was not used." for name in unused]
    for line, cells in enumerate(table.grid.rows[header.start :], header.start + 1):
        if line not in read and fold("".join(cells)):
            notes.append(f"Row {line}, {quote(next(filter(None, cells)))}, was taken for a note and not registered.")
    return notes[:20]


def _guessed_letters(data: bytes, samples: list[Sample]) -> list[str]:
    """Text in a legacy code page does not say which. Workbooks and UTF-16 hold NUL bytes, and do say."""
    is_legacy = b"\0" not in data and "\ufffd" in data.decode(errors="replace")
    if is_legacy and not all((s.reference + s.sampled_by + s.condition).isascii() for s in samples):
        return ["The file is not in UTF-8, so its accented or non-Latin letters were guessed. Check them."]
    return []


def _unsplit(data: bytes | str) -> bytes | str:
    """One column of references such as "Tank 12" looks like two that spaces part, until each line ends in a tab."""
    if isinstance(data, bytes) and is_workbook(data):
        return data
    text, separator = prepare(data if isinstance(data, str) else decode(data))
    return "\n".join(f"{line}\t" for line in text.split("\n")) if separator == " " else data


def read_sheet(name: str, data: bytes | str, date_order: Any = "") -> Table:
    check_size(len(data), MAX_BYTES, name)
    table = read_table(_unsplit(data), name, COLUMNS, options=ReadOptions(date_order=date_order or "auto"))
    start, rows = table.header.start, table.grid.rows
    if table.unit("reference") and table.heading("reference") not in rows[start - 1]:
        # A first reference such as "A" or "TK/12" looks like a row of units, but a reference has no unit.
        header = Header(start - 1, tuple(rows[start - 2]), table.header.positions)
        table = Table(table.grid, header, COLUMNS, table.options)
    if len(table.rows) > MAX_ROWS:
        raise InputError(f"{name} has {len(table.rows):,} rows, and the limit is {MAX_ROWS}. Register it in parts.")
    return table


def _refuse(problems: list[str]) -> None:
    if problems:
        more = [f"And {len(problems) - ERRORS_SHOWN} more."] if len(problems) > ERRORS_SHOWN else []
        raise InputError(" ".join(["Nothing was registered.", *problems[:ERRORS_SHOWN], *more]))


def register_table(table: Table, *, by: User, **defaults: Any) -> list[Sample]:
    """All of its rows or none. The rows are checked before the write lock is taken."""
    fields, checked, problems, samples = RegisterForm(user=by).fields, [], [], []
    for row in table.rows:
        try:
            checked.append((row, _checked(row, fields, defaults, by)))
        except InputError as error:
            problems.append(str(error))
    _refuse(problems)
    if table.assumptions:
        raise InputError(
            f"Nothing was registered, as a cell can be read in two ways. {table.assumptions[0].partition('. Set')[0]}. "
            "Choose the order of the dates, and write numbers with no thousands separator."
        )
    named: dict[Any, int] = {}
    with undoable():
        for (row, values), number in zip(checked, next_numbers(SERIES, len(checked)), strict=True):
            try:
                if (cylinder := values["cylinder"]) and named.setdefault(cylinder, row.line) != row.line:
                    raise InputError(f"Cylinder {cylinder} is in row {named[cylinder]} too, and takes one sample.")
                samples.append(register(by=by, number=number, **values))
            except InputError as error:
                problems.append(str(row.error(str(error))))
        _refuse(problems)
    return samples


def register_sheet(*, by: User, file: tuple[str, bytes] | None, rows: str, date_order: str, **defaults: Any) -> Outcome:
    if bool(file) == bool(rows.strip()):
        raise InputError("Choose a file or paste rows: one of the two.")
    table = read_sheet(*file, date_order) if file else read_sheet("The pasted rows", rows, date_order)
    samples = register_table(table, by=by, **defaults)
    notes = _left_out(table) + (_guessed_letters(file[1], samples) if file else [])
    notes += [f"{sample}: {warning}" for sample, found in warnings_of(samples).items() for warning in found]
    labels = f"{reverse('sample-label', args=[samples[0].pk])}?through={samples[-1].pk}"
    shown: list[blocks.Block] = [
        blocks.Text(f"Samples registered: {len(samples)}.", "good"),
        *(blocks.Text(note, "warn") for note in notes),
        blocks.Table(("Sample", "Reference", "Cylinder"), [(s, s.reference, s.cylinder) for s in samples]),
        blocks.Buttons([blocks.Link("Print their labels", labels)]),
    ]
    listed = [{"id": sample.pk, "number": sample.number, "status": sample.status} for sample in samples]
    return Outcome(data={"samples": listed, "notes": notes}, blocks=shown)
