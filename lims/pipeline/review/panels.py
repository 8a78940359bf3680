"""The chromatographic parts of the review page, and the peak editor's."""

from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.http import urlencode

from analysis.determination import Determination
from analysis.peaks.editing import Edit
from lims.accounts.models import User
from lims.core.documents.blocks import Block, Buttons, Folded, Heading, Include, Link, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.prepared import prepared
from lims.core.roles import SUPERVISORS
from lims.core.web.settings_field import settings_changes
from lims.pipeline.review import corrections, proposals
from lims.pipeline.review.forms import COMPONENT_NAMES
from lims.results.calculation import calculate
from lims.results.checks import checks_now
from lims.results.differences import changed_figures
from lims.results.inputs import inputs_of
from lims.results.models import Result
from lims.results.time_checks import is_time_questioned
from lims.runs import display, tables
from lims.runs.models import Injection, Integration
from lims.runs.selectors import signal_of
from lims.runs.times import is_time_note

OPEN_REPLICATES = 3


@prepared
def _integrations(result: Result) -> QuerySet[Integration]:
    related = ("injection__run", "injection__sample", "setup", "created_by")
    return Integration.objects.filter(results=result).select_related(*related).order_by("injection_id")


def integrations_of(result: Result) -> list[Integration]:
    """Read once for all the page's panels, as each holds its traces."""
    if "_reviewed" not in vars(result):
        vars(result)["_reviewed"] = _integrations(result)
    return vars(result)["_reviewed"]


def has_trace(integration: Integration) -> bool:
    counted = [found.signal for found in integration.peaks.signals if found.source == "ours"]
    return any(signal_of(integration.injection, name).time_s.size for name in counted)


def has_signals(integration: Integration) -> bool:
    return len(integration.injection.recording.signals) > 1


def viewers(integration: Integration) -> list[Block]:
    injection, automatic = integration.injection, integration.automatic
    before = {found.signal: found.peaks for found in automatic.peaks.signals} if automatic else {}
    return [
        display.viewer(injection, signal, found.peaks, tables.replaced_peaks(before.get(found.signal, ()), found.peaks))
        for found in integration.peaks.signals
        if (signal := signal_of(injection, found.signal)).time_s.size
    ]


def peak_tables(integration: Integration) -> list[Block]:
    rows = tables.peak_rows(integration)
    blocks: list[Block] = []
    for found in integration.peaks.signals:
        whose = "the data system's" if found.source == "vendor" else "ours"
        name = "" if found.signal.casefold() == "signal" else f"Signal {found.signal}. "
        caption = Text(f"{name}The areas that count are {whose}.", small=True)
        blocks += [caption, *tables.peak_tables([row for row in rows if row.signal == found.signal])]
    return blocks


def _buttons(integration: Integration, is_one_of_several: bool) -> Buttons:
    def link(text: str, route: str, pk: int = integration.pk, dialog: bool = True) -> Link:
        return Link(text, reverse(route, args=[pk]), dialog)

    links = []
    if integration.is_editable:
        links += [link("Name peaks", "integration-name", dialog=False)]
        if has_trace(integration):
            links.append(link("Edit peaks", "integration-edit-peaks", dialog=False))
        if has_signals(integration):
            links.append(link("Choose the signal", "integration-signal"))
        links += [link("Propose for the method", "integration-propose")]
        if is_one_of_several:
            links.append(link("Exclude", "injection-exclude", integration.injection_id))
    return Buttons([*links, link("↓ ANDI", "integration-andi", dialog=False)])


def _title(number: int, integration: Integration) -> str:
    return f"Injection {number}: {integration.injection}, {cell_text(integration.injection.injected_at)}"


def _time_links(result: Result, found: list[Integration], user: User) -> list[Block]:
    if user.role not in SUPERVISORS or not is_time_questioned(checks_now(result)):
        return []
    injections = [integration.injection for integration in found]
    return [
        Buttons(
            [Link(f"Correct the time of {i}", reverse("injection-correct-time", args=[i.pk]), True) for i in injections]
        )
    ]


def chromatogram_panel(result: Result, user: User) -> list[Block]:
    """What was assumed of its own injections' times is in its checks."""
    found = integrations_of(result)
    runs = dict.fromkeys(integration.injection.run for integration in found)
    assumed = [f"{run}: {sentence}" for run in runs for sentence in run.assumptions if not is_time_note(sentence)]
    blocks: list[Block] = [Text(sentence, "warn") for sentence in assumed]
    for number, integration in enumerate(found, 1):
        own = [*viewers(integration), _buttons(integration, len(found) > 1)]
        if number > OPEN_REPLICATES:
            blocks.append(Folded(_title(number, integration), own))
        elif len(found) > 1 or len(own) == 1:
            blocks += [Heading(_title(number, integration)), *own]
        else:
            blocks += own
    return [*blocks, *_time_links(result, found, user), *_excluded(result)] if found else []


def _excluded(result: Result) -> list[Block]:
    test = result.test
    if test is None:
        return []
    injections = test.sample.injections.exclude(status=Injection.Status.SUPERSEDED).order_by("pk")
    own = {integration.injection_id for integration in integrations_of(result)}
    rows: list[tuple[Injection, str, Link | None]] = []
    for each in injections:
        if each.evidence_key in test.discarded:
            rows += [] if each.pk in own else [(each, "Discarded by a retest.", None)]
        elif each.status == Injection.Status.EXCLUDED:
            rows.append((each, each.note, Link("Restore", reverse("injection-restore", args=[each.pk]), dialog=True)))
    return [Table(("Injection that does not count", "Reason", ""), rows)]


def peaks_panel(result: Result, _: User) -> list[Block]:
    found = integrations_of(result)
    if len(found) == 1:
        return peak_tables(found[0])
    return [
        Folded(_title(number, integration), peak_tables(integration)) for number, integration in enumerate(found, 1)
    ]


def hand_changes(integration: Integration) -> list[Block]:
    automatic = integration.automatic
    if automatic is None:
        return []
    steps = integration.injection.integrations.filter(
        setup=integration.setup_id, number__gt=automatic.number, number__lte=integration.number
    )
    blocks: list[Block] = [
        Text(f"{step}, by {step.created_by or 'the system'} at {cell_text(step.created_at)}: {step.reason}", "warn")
        for step in steps.select_related("created_by").defer("values").order_by("number")
    ]
    before = {found.signal: found for found in automatic.peaks.signals}
    blocks += [tables.changes_table(before[s.signal], s) for s in integration.peaks.signals if s.signal in before]
    return [*blocks, Buttons([Link("The automatic integration", automatic.get_absolute_url())])]


def hand_changes_panel(result: Result, _: User) -> list[Block]:
    found = integrations_of(result)
    blocks = [block for integration in found for block in hand_changes(integration)]
    if not blocks:
        return []
    automatic = tuple((integration.automatic or integration).peaks for integration in found)
    inputs = inputs_of(result)
    untouched = calculate(result, replace(inputs, injections=automatic))
    rows = changed_figures(untouched, result.determination)
    return [*blocks, Table(("Quantity", "Automatic", "By hand", "Unit"), rows, "No reported figure differs.")]


def notices(integration: Integration, _: User) -> list[Block]:
    newest = integration.injection.integrations.filter(setup=integration.setup_id).defer("values").latest("number")
    links = [Link("The newest integration", newest.get_absolute_url())] if newest != integration else []
    note: list[Block] = [Text("A later integration has replaced this one.", "warn")] if links else []
    if result := integration.results.defer("inputs", "values").order_by("pk").last():
        links.append(Link(f"The result: {result}", result.get_absolute_url()))
    return [*note, Buttons(links)] if links else []


def proposal(integration: Integration, _: User) -> list[Block]:
    return [settings_changes(integration.setup.current.settings, proposals.taught(integration))]


def editor(integration: Integration, _: User) -> list[Block]:
    """The script shows the signal that the form names."""
    injection, edit_url = integration.injection, reverse("integration-edit-peaks", args=[integration.pk])
    ours = [found for found in integration.peaks.signals if found.source == "ours"]
    traces = [(signal, f) for f in ours if (signal := signal_of(injection, f.signal)).time_s.size]
    others = [Link(signal.name, f"{edit_url}?{urlencode({'signal': signal.name})}") for signal, _ in traces]
    context = {
        "viewers": [(signal.name, [display.viewer(injection, signal, found.peaks)]) for signal, found in traces],
        "preview_url": reverse("integration-live", args=[integration.pk]),
        "components": COMPONENT_NAMES,
    }
    return [Buttons(others if len(others) > 1 else []), Include("pipeline/editor.html", context)]


def _figures(before: Determination, after: Determination) -> list[dict[str, Any]]:
    old, new = before.components, after.components
    return [
        {
            "component": id,
            "label": quantity.label,
            "unit": quantity.unit,
            "before": old[id].reported if id in old else "—",
            "reported": new[id].reported if id in new else "—",
            "value": new[id].value if id in new else None,
        }
        for id, quantity in {**new, **old}.items()
    ]


def preview(integration: Integration, *, edits: list[Edit], signal: str) -> dict[str, Any]:
    """The peaks and the composition that these edits would give."""
    name = corrections.signal_peaks(integration, signal).signal
    peaks = corrections.with_edits(integration, edits, name)
    after = corrections.would_give(integration, peaks)
    before = corrections.would_give(integration, integration.peaks) if edits else after
    found = next(found for found in peaks.signals if found.signal == name)
    trace = signal_of(integration.injection, name)
    return {
        "peaks": display.drawn_peaks(trace, found.peaks) if trace.time_s.size else [],
        "composition": _figures(before, after),
        "findings": [check.message for check in after.checks if check.status == "fail"],
    }
