"""The panels of a sequence's page, and those that sulphur adds to a result's."""

from django.db.models import Q

from analysis.errors import InputError
from analysis.methods.sulphur.matrix import figure_name
from analysis.methods.sulphur.sequence import Kind, Phase
from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Buttons, Facts, Heading, Link, Table, Text
from lims.core.web.settings_field import settings_blocks
from lims.results.checks import checks_now, worst
from lims.results.display import checks_badge, spread
from lims.results.models import Result
from lims.runs.models import Run
from lims.runs.times import NO_TIME, notes_of
from lims.sulphur import display
from lims.sulphur.models import Finding, Sequence, SequenceFile, SequenceVersion
from lims.sulphur.naming import Line, has_standards, lines_of
from lims.sulphur.pins import pins_of
from lims.sulphur.sheet import Conditions

_LOOKED_BACK = 30


def _last_calibration(sequence: Sequence) -> Sequence | None:
    others = sequence.instrument.sulphur_sequences.filter(calibration_from=None, injection=sequence.injection)
    near = others.filter(Q(run_at__lte=sequence.run_at) | Q(is_undated=True, pk__lt=sequence.pk))
    last = None
    for other in near.exclude(pk=sequence.pk).order_by("-run_at")[:_LOOKED_BACK]:
        if sequence.is_after(other) and (last is None or not last.is_after(other)) and has_standards(other):
            last = other
    return last


def notices(sequence: Sequence, _: User) -> list[Block]:
    failed = sequence.files.filter(run__status=Run.Status.FAILED).select_related("run")
    blocks: list[Block] = []
    for held in failed:
        blocks += [Text(held.run.error, "bad"), Buttons([Link(f"Open {held.run}", held.run.get_absolute_url())])]
    if home := sequence.continued_in:
        text = f"This import repeats injections of {home}. What is new was added to that, under its settings."
        blocks += [Text(text, "warn"), Buttons([Link(f"Open {home}", home.get_absolute_url())])]
    if sequence.is_busy:
        return [*blocks, Text("The sequence is being calculated.", "busy")]
    if problem := sequence.progress.problem:
        blocks.append(Text(problem, "bad"))
        if not display.curves_of(sequence) and (last := _last_calibration(sequence)) and not has_standards(sequence):
            text = f"Use the calibration of {last}"
            blocks.append(
                Buttons([display.action_link(text, sequence, "use-calibration", calibration_from=last.number)])
            )
    if sequence.status == Sequence.Status.RUNNING:
        blocks.append(Text(f"What {sequence.instrument} sends joins this sequence, until it is finished.", "busy"))
    return blocks


def _remedy(sequence: Sequence, finding: Finding) -> Link | None:
    figure = figure_name(Phase(sequence.injection))
    if finding.unassigned:
        return display.action_link("Assign", sequence, "assign", name=finding.name)
    if f"has no {figure}" in finding.problem and finding.problem != sequence.progress.problem:
        return display.action_link(f"Give the {figure}", sequence, "matrix", name=finding.name)
    return None


def results(sequence: Sequence, _: User) -> list[Block]:
    findings = sequence.progress.found
    found = Result.objects.defer("inputs").in_bulk([finding.result for finding in findings if finding.result])
    rows = []
    for finding in findings:
        result = found.get(finding.result or 0)
        sulphur = result.determination.components.get("sulphur") if result else None
        checks = [] if result is None else checks_now(result) if result.material_id else result.checks
        off_chart = " ".join(check.message for check in checks if check.id == "qc-point" and check.status == "fail")
        shared = finding.problem and finding.problem == sequence.progress.problem
        rows.append(
            [
                Link(finding.name, result.get_absolute_url()) if result else finding.name,
                display.KINDS[finding.kind],
                sulphur and sulphur.reported,
                sulphur and spread(sulphur.u95),
                Badge.of(result.status) if result else Badge.of("unassigned") if finding.unassigned else None,
                result and checks_badge(worst(checks), result.checks_lacking_evidence),
                "There is no calibration." if shared else finding.problem or finding.remark or off_chart,
                _remedy(sequence, finding),
            ]
        )
    columns = ("Name", "Kind", "Sulphur, mg/kg", "U (95 %)", "Status", "Checks", "Remark", "")
    return [Table(columns, rows).without_empty_columns()] if rows else []


def calibration(sequence: Sequence, _: User) -> list[Block]:
    return [figure for curve in display.curves_of(sequence) for figure in display.curve_figures(curve)]


def _lines(version: SequenceVersion) -> list[tuple[int, Line]]:
    try:
        return list(enumerate(lines_of(version, version.content), 1))
    except InputError:  # A certificate is at fault, as the sequence's page says, and the rows must still show.
        injections = enumerate(version.content.injections, 1)
        return [(n, Line(e, version.run_at, None, e.row.entry(e.row.kind or Kind.SAMPLE))) for n, e in injections]


def injections(sequence: Sequence, _: User) -> list[Block]:
    lines = _lines(sequence.versions.get(number=sequence.version))
    blocks: list[Block] = [display.injections_table(lines, sequence.injection, sequence if sequence.is_live else None)]
    notes = notes_of([line.injected.time(sequence.run_at, number) for number, line in lines])
    blocks += [Text(note, "quiet" if NO_TIME in note else "warn") for note in notes]
    standards = [line for _, line in lines if line.entry.kind == Kind.STANDARD]
    replaced = {
        f'"{line.name}" is entered as {typed:g} mg/kg, and its certificate\'s {line.entry.sulphur_mg_kg:g} counts.'
        for line in standards
        if (typed := line.injected.row.sulphur_mg_kg) not in (None, line.entry.sulphur_mg_kg)
    }
    blocks += [Text(sentence, "warn") for sentence in sorted(replaced)]
    if (loose := list(dict.fromkeys(line.name for line in standards if not line.subject))) and sequence.is_live:
        note = "These standards are not the lab's records, so their expiry is unknown and a recall cannot find them:"
        links = [display.action_link(f"Assign {name}", sequence, "assign", name=name) for name in loose[:12]]
        blocks += [Text(note, "warn"), Buttons(links)]
    return blocks


def _conditions(version: SequenceVersion) -> list[Block]:
    given = version.content.conditions
    return (
        [Text("None are recorded, so their checks are not assessed.")]
        if given == Conditions()
        else settings_blocks(given)
    )


def conditions(sequence: Sequence, _: User) -> list[Block]:
    return _conditions(sequence.versions.get(number=sequence.version))


def as_it_was(version: SequenceVersion, _: User) -> list[Block]:
    table = display.injections_table(_lines(version), version.injection, None)
    return [table, Heading("Conditions", 2), *_conditions(version)]


def versions(sequence: Sequence, _: User) -> list[Block]:
    newest = sequence.versions.defer("values").order_by("-number")[:10]
    rows = [(Link(f"Version {version.number}", version.get_absolute_url()), version.reason) for version in newest]
    return [Table(("Version", "Reason"), rows)] if sequence.version > 1 else []


def run_sequence(run: Run, _: User) -> list[Block]:
    held = SequenceFile.objects.filter(run=run).select_related("sequence").first()
    return [Buttons([Link(f"Open {held.sequence}", held.sequence.get_absolute_url())])] if held else []


def result_curve(result: Result, _: User) -> list[Block]:
    found = display.measurement_of(result)
    return display.curve_figures(found.curve, found) if found else []


def result_injections(result: Result, _: User) -> list[Block]:
    pins = pins_of(result)
    version = SequenceVersion.objects.get(sequence=pins["sequence"], number=pins["sequence_version"])
    sequence, lines = version.sequence, [pair for pair in _lines(version) if pair[0] in pins["rows"]]
    now = sequence.content().injections
    unmoved = all(now[n - 1 : n] == (line.injected,) for n, line in lines)
    editable = sequence if sequence.is_live and unmoved and result.status != Result.Status.SUPERSEDED else None
    blocks: list[Block] = [
        Facts([("Sequence", sequence), ("As it was", version), ("Calibration from", version.calibration_from)]),
        display.injections_table(lines, version.injection, editable),
        *display.traces([(number, line.injected) for number, line in lines]),
    ]
    if borrowed := pins["borrowed_injections"]:
        note = f"The calculation counts the {borrowed} injections of the calibration first, and then this sequence's."
        blocks.append(Text(note, small=True))
    if editable and not result.determination.components:
        finding = Finding(lines[0][1].name, Kind.SAMPLE, (), problem=result.determination.checks[0].message)
        blocks.append(Buttons([link] if (link := _remedy(sequence, finding)) else []))
    return blocks


def result_arithmetic(result: Result, _: User) -> list[Block]:
    steps = result.determination.steps
    return [Facts([(step.title, step.text) for step in steps])] if steps else []
