import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from django import forms
from django.db.models import Count, Q

from analysis.errors import InputError
from lims.bench import display, readings, services, worksheets
from lims.bench.forms import PlainJsonField, boxes, item_menus, items_named, typed_under
from lims.bench.grid import Cell, Grid, Typed
from lims.core.web.forms import ActionForm, SignatureForm, reason_field
from lims.core.web.inputs import MomentField, RecordField, RecordsField, checked
from lims.equipment.selectors import Item, pinned_items
from lims.methods.definitions.selectors import accepted
from lims.methods.models import TestDefinition
from lims.results.models import Result
from lims.samples.models import Sample, SampleTest
from lims.standards.models import Standard

MOST_NAMED = 5


class CodesField(forms.MultipleChoiceField):
    """Several records, in the order given: ticked, typed, scanned or pasted, or a list of their ids or codes."""

    def __init__(self, one: RecordField, **options: Any) -> None:
        super().__init__(**options)
        self.one = one

    def clean(self, value: Any) -> list[Any]:
        names = re.split(r"[\s,;]+", value) if isinstance(value, str) else value or ()
        names = [name for name in names if name]
        if len(names) > worksheets.MAX_ROWS:
            raise forms.ValidationError(f"Give at most {worksheets.MAX_ROWS}.")
        if self.required and not names:
            raise forms.ValidationError("Choose at least one.")
        return list(dict.fromkeys(map(self.one.to_python, names)))


_QC = Standard.objects.filter(kind=Standard.Kind.QC).order_by("code")


class WorksheetForm(ActionForm):
    tests = CodesField(RecordField(accepted(), codes=TestDefinition.CODES), widget=forms.CheckboxSelectMultiple)
    samples = CodesField(
        RecordField(Sample.objects.all(), codes=Sample.CODES),
        required=False,
        widget=forms.Textarea(attrs={"rows": 4}),
        help_text="Scan, type or paste their numbers. Empty: all that wait for any of these tests.",
    )
    order = forms.BooleanField(label="Order these tests for any of the named samples that lack them", required=False)
    materials = CodesField(
        RecordField(_QC, codes=Standard.CODES),
        label="QC materials",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def prepare(self) -> None:
        worksheet = self.record
        tests = accepted().filter(Q(is_retired=False) | Q(code__in=worksheet.tests if worksheet else ()))
        asked = SampleTest.objects.filter(
            status__in=["pending", "rejected"], sample__status__in=["received", "certified"]
        )
        waiting = dict(asked.values_list("method").annotate(Count("pk")))
        choices = [(test.code, f"{test} ({waiting.get(test.code, 0)} waiting)") for test in tests]
        self.fields["tests"].widget.choices = choices
        if not choices:
            self.fields[
                "tests"
            ].help_text = "The lab has no accepted test of its own yet. See Set-up, Test definitions."
        materials = [(material.pk, str(material)) for material in _QC.filter(recalled_at=None)]
        self.fields["materials"].widget.choices = materials
        if not materials:
            self.fields["materials"].widget = forms.MultipleHiddenInput()
        if worksheet:
            numbers = Sample.objects.in_bulk(worksheet.samples)
            self.initial.update(tests=worksheet.tests, materials=list(map(str, worksheet.materials)))
            self.initial["samples"] = "\n".join(numbers[pk].number for pk in worksheet.samples)
            self.fields["samples"].help_text = "Scan, type or paste their numbers."


class GridWidget(forms.Widget):
    """A page sends a box for each reading. A program sends a list of cells."""

    template_name = "bench/grid.html"
    use_fieldset = True
    grid: Grid
    refusals: Mapping[Cell, str] = {}

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if name in data or not hasattr(data, "getlist"):
            return data.get(name)
        sent = {cell: data[f"{cell.name}.seen"] for cell in self.grid.cells() if f"{cell.name}.seen" in data}
        return [
            {**display.place_of(cell), "readings": typed_under(data, cell.name, cell.test.terms), "replaces": seen}
            for cell, seen in sent.items()
        ]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        grid, typed = self.grid, by_cell(self.grid, value)
        counts = {
            test: max(test.terms.replicates, *(len(row[place].stored) for row in grid.rows.values()))
            for place, test in enumerate(grid.tests)
        }

        def shown(cell: Cell, reckoning: Any) -> dict[str, Any]:
            sent = typed.get(cell.name) or Typed(readings.as_typed(cell.stored), cell.versions)
            inputs = [box for row in boxes(cell.name, cell.test.terms, sent.readings, counts[cell.test]) for box in row]
            data = display.as_data(replace(reckoning, error=self.refusals.get(cell, reckoning.error)))
            return {"cell": cell, "boxes": inputs, "seen": sent.seen, "data": data}

        rows = []
        for subject, cells in grid.rows.items():
            reckonings = grid.preview(subject, typed)
            cells_shown = [shown(cell, reckonings[cell]) for cell in cells]
            rows.append({"subject": subject, "name": display.row_name(subject), "cells": cells_shown})
        columns = [
            {"test": test, "labels": [box["label"] for row in boxes("", test.terms, (), count) for box in row]}
            for test, count in counts.items()
        ]
        return {"worksheet": grid.worksheet, "columns": columns, "rows": rows}


def by_cell(grid: Grid, sent: Any) -> dict[str, Typed]:
    """By the cells' names."""
    expected = 'The cells are a list, each with a "sample" or a "material", a "test" and its "readings".'
    if not isinstance(sent or [], list) or not all(isinstance(each, dict) for each in sent or ()):
        raise InputError(expected)
    places = {
        (*display.place_of(cell).keys(), str(who).casefold(), cell.test.code.casefold()): cell
        for cell in grid.cells()
        for who in (cell.subject.pk, cell.subject)
    }
    typed = {}
    for each in sent or ():
        kind, seen = "sample" if "sample" in each else "material", str(each.get("replaces", ""))
        if each.keys() - {"replaces"} != {kind, "test", "readings"}:
            raise InputError(expected)
        who, test = str(each[kind]), str(each["test"])
        if (cell := places.get((kind, "test", who.casefold(), test.casefold()))) is None or cell.name in typed:
            raise InputError(f"“{test[:40]}” of “{who[:40]}” is not on this worksheet, or is given twice.")
        typed[cell.name] = Typed(each["readings"], int(seen) if re.fullmatch("[0-9]{1,9}", seen) else None)
    return typed


class EquipmentWidget(forms.Widget):
    template_name = "bench/items.html"
    use_fieldset = True
    grid: Grid

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if name in data or not hasattr(data, "getlist"):
            return data.get(name)
        return {test.code: [code for code in data.getlist(f"{name}.{test.pk}") if code] for test in self.grid.tests}

    def _last_used(self, test: TestDefinition) -> list[str]:
        results = [cell.result for cell in self.grid.cells() if cell.test == test and cell.result]
        return list(map(str, pinned_items(max(results, key=lambda result: result.pk).pins))) if results else []

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        menus = [
            menu | {"test": test.code}
            for test in self.grid.tests
            for menu in item_menus(
                f"{name}.{test.pk}", test.terms, (value or {}).get(test.code) or self._last_used(test)
            )
        ]
        return {"menus": menus}


class CellsForm(ActionForm):
    cells = PlainJsonField(label="", widget=GridWidget)

    def prepare(self) -> None:
        self.grid = Grid(self.record)
        for field in self.fields.values():
            field.widget.grid = self.grid

    def clean_cells(self) -> dict[str, Typed]:
        return checked(by_cell, self.grid, self.cleaned_data["cells"])


class GridForm(CellsForm):
    equipment = PlainJsonField(label="", widget=EquipmentWidget)
    tested_at = MomentField(label="New results were tested", required=False, help_text="Empty: now.")
    reason = reason_field("Reason, if you change a result that is not your own draft", required=False)
    field_order = ["equipment"]

    def clean_tested_at(self) -> datetime | None:
        checked(services.require_past, self.cleaned_data["tested_at"])
        return self.cleaned_data["tested_at"]

    def clean_equipment(self) -> dict[str, list[Item]]:
        given, tests = self.cleaned_data["equipment"] or {}, {test.code: test for test in self.grid.tests}
        if not isinstance(given, dict) or not all(code in tests and isinstance(given[code], list) for code in given):
            raise forms.ValidationError("An object is expected, with a list of items' codes for each test's code.")
        return {code: checked(items_named, tests[code].terms, codes) for code, codes in given.items()}

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        refusals = worksheets.refusals(self.grid, given["cells"], given["equipment"], self.user, given["reason"])
        causes = {why: cell for cell, why in reversed(refusals.items())}
        self.fields["cells"].widget.refusals = {
            cell: why if causes[why] is cell else f"As for {causes[why].subject}." for cell, why in refusals.items()
        }
        named = [f"{cell.subject}, {cell.test.code}: {why}" for why, cell in reversed(causes.items())]
        if named:
            raise forms.ValidationError(["Nothing was saved.", *named[:MOST_NAMED]])
        return given


class SubmitWorksheetForm(SignatureForm):
    results = RecordsField(
        Result.objects.select_related("sample").order_by("pk"),
        required=False,
        widget=forms.MultipleHiddenInput,
        help_text="The drafts that were read. By default all that the worksheet now has.",
    )

    def prepare(self) -> None:
        grid, field = Grid(self.record), self.fields["results"]
        field.queryset = field.queryset.filter(series__in=[cell.series for cell in grid.cells()])  # type: ignore[attr-defined]
        self.initial["results"] = [result.pk for result in grid.drafts()]
