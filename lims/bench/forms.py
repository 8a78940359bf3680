"""One test's readings, on one sample or QC material."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django import forms
from django.utils import timezone

from analysis.errors import InputError
from analysis.methods.defined.definition import MAX_REPLICATES, Definition
from lims.bench import readings, services
from lims.core.documents.cells import cell_text
from lims.core.web.forms import ActionForm, reason_field
from lims.core.web.inputs import JsonField, MomentField, RecordField, checked
from lims.equipment.selectors import Item, items_of_kind, plain
from lims.methods.definitions.selectors import accepted
from lims.methods.models import TestDefinition
from lims.results.models import Result


def typed_under(data: Mapping[str, Any], prefix: str, definition: Definition) -> list[dict[str, Any]]:
    """The boxes of one cell, which are named `<prefix>.<replicate>.<reading>`."""
    rows = (
        {each.key: data.get(f"{prefix}.{number}.{each.key}") for each in definition.entered}
        for number in range(MAX_REPLICATES)
    )
    return [row for number, row in enumerate(rows) if number == 0 or any(value is not None for value in row.values())]


def boxes(
    prefix: str, definition: Definition, typed: Sequence[Mapping[str, Any]], count: int
) -> Iterator[list[dict[str, Any]]]:
    """For templates: each replicate's."""
    for number in range(count):
        row = typed[number] if number < len(typed) else {}
        yield [
            {
                "name": f"{prefix}.{number}.{each.key}",
                "value": row.get(each.key) or "",
                "label": each.heading + (f", replicate {number + 1}" if count > 1 else ""),
                "is_word": bool(definition.answers) and each == definition.answer_reading,
            }
            for each in definition.entered
        ]


def item_menus(prefix: str, definition: Definition, chosen: Sequence[str]) -> list[dict[str, Any]]:
    """For templates. A kind's only item needs no choosing."""
    menus = []
    for kind in definition.equipment:
        items = items_of_kind(kind)
        codes = [str(item) for item in items]
        selected = next((code for code in chosen if code in codes), codes[0] if len(codes) == 1 else "")
        options = [(str(item), item.why_unusable(timezone.now())) for item in items]
        menus.append({"name": prefix, "kind": kind, "options": options, "selected": selected})
    return menus


def items_named(definition: Definition, codes: Sequence[Any], earlier: Sequence[Item] = ()) -> list[Item]:
    """`earlier` are those of the version that is being corrected, which may have been retired since."""
    offered = [*earlier, *(item for kind in definition.equipment for item in items_of_kind(kind))]
    by_code = {plain(str(item)): item for item in offered}
    if unknown := [code for code in codes if plain(str(code)) not in by_code]:
        needs = f"It needs: {', '.join(definition.equipment)}." if definition.equipment else "It needs none."
        raise InputError(f"“{str(unknown[0])[:40]}” is no item that {definition.code} can use. {needs}")
    return list(dict.fromkeys(by_code[plain(str(code))] for code in codes))


class _OfATest(forms.Widget):
    use_fieldset = True
    definition: Definition | None = None


class ReadingsWidget(_OfATest):
    template_name = "bench/readings.html"

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return data.get(name) if name in data or self.definition is None else typed_under(data, name, self.definition)

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        if self.definition is None:
            return {}
        typed = value if isinstance(value, list) else []
        rows = list(boxes(name, self.definition, typed, max(len(typed), self.definition.replicates)))
        return {"definition": self.definition, "replicates": rows}


class ItemsWidget(_OfATest):
    template_name = "bench/items.html"

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if name not in data:
            return None
        return [code for code in data.getlist(name) if code] if hasattr(data, "getlist") else data[name]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return {"menus": item_menus(name, self.definition, value or ()) if self.definition else ()}


class PlainJsonField(JsonField):
    """Hands its widget the value itself, and not its JSON."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, **options)

    def prepare_value(self, value: Any) -> Any:
        return value

    def bound_data(self, data: Any, initial: Any) -> Any:
        return data


class EnterForm(ActionForm):
    """On a page the test is chosen first, by `?test=`."""

    test = RecordField(accepted(), codes=TestDefinition.CODES)
    readings = PlainJsonField(label="", widget=ReadingsWidget)
    equipment = PlainJsonField(label="", widget=ItemsWidget)
    tested_at = MomentField(label="Tested", required=False, help_text="Empty: now.")
    reason = reason_field("Reason for the change", required=False)
    replaces = forms.IntegerField(
        required=False,
        widget=forms.HiddenInput,
        help_text="The version that was read. It is refused if a newer exists.",
    )

    def prepare(self) -> None:
        named = self.data.get("test") or self.initial.get("test")
        try:
            test = self.fields["test"].to_python(named)
        except forms.ValidationError:
            test = None
        if test is None:
            return
        self.initial["test"] = test.pk
        self.fields["test"].widget = forms.HiddenInput()
        self.headings = {"readings": str(test)}
        for name in ("readings", "equipment"):
            self.fields[name].widget.definition = test.terms
        series = self._series(test)
        self.initial["replaces"] = Result.objects.filter(series=series).count()
        if earlier := services.standing(series):
            work = services.Work.of(earlier)
            self.initial.update(readings=readings.as_typed(work.replicates), equipment=list(map(str, work.items)))
            when = "as before, " if services.is_corrected(earlier) else "now. The rejected one is of "
            self.fields["tested_at"].help_text = f"Empty: {when}{cell_text(work.at)}."
        else:
            self.fields["reason"].widget = forms.HiddenInput()

    def _series(self, test: TestDefinition) -> str:
        asked = self.record.tests.filter(method=test.code).first()
        return asked.key if asked else ""

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        definition, codes = given["test"].terms, given["equipment"]
        if not isinstance(codes, list | None):
            raise forms.ValidationError({"equipment": "A list of the items' codes is expected."})
        earlier = services.standing(self._series(given["test"]))
        kept = services.Work.of(earlier).items if earlier else ()
        given["readings"] = checked(readings.understand, definition, given["readings"])
        given["equipment"] = checked(items_named, definition, codes, kept) if codes else None
        return given


class EnterForMaterialForm(EnterForm):
    corrects = RecordField(
        Result.objects.filter(material__isnull=False),
        required=False,
        widget=forms.HiddenInput,
        help_text="The result that this is the next version of.",
    )

    def _series(self, test: TestDefinition) -> str:
        try:
            corrected = self.fields["corrects"].to_python(self.data.get("corrects") or self.initial.get("corrects"))
        except forms.ValidationError:
            corrected = None
        return corrected.series if corrected else ""
