"""A round's samples and scores, and the history of each method and quantity."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean

from analysis.errors import InputError
from analysis.proficiency import EN_LIMIT, UNCONFIRMED, Z_ACTION, Z_WARNING, Rating, shown
from analysis.rounding import figure
from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Facts, Folded, Heading, Link, Table, Text, Tone
from lims.core.documents.figures import GREY, ORANGE, RED, Figure, Rule, Series
from lims.methods.models import short_title
from lims.proficiency.models import ProficiencyInvestigation, ProficiencyRound, ProficiencyScore
from lims.proficiency.scoring import work_out
from lims.proficiency.selectors import scores_in_use
from lims.results.models import Doubt, Result
from lims.samples.models import SampleTest

_TONES: dict[str, Tone] = {Rating.SATISFACTORY: "good", Rating.QUESTIONABLE: "warn", Rating.UNSATISFACTORY: "bad"}
_FIGURES = ("Lab's result", "Assigned", "Unit", "σ", "z", "En", "Rating")
_LIMITS = Text(UNCONFIRMED, small=True)


def rating(score: ProficiencyScore) -> Badge:
    return Badge(score.get_rating_display(), _TONES.get(score.rating, "quiet") if score.is_in_use else "quiet")


def tally(scores: Iterable[ProficiencyScore]) -> list[Badge]:
    counts = Counter(score.rating for score in scores if score.is_in_use)
    return [
        Badge(f"{counts[each]} {each.replace('_', ' ')}", _TONES.get(each, "quiet"))
        for each in reversed(Rating)
        if counts[each]
    ]


def _figures(score: ProficiencyScore) -> tuple[object, ...]:
    return (
        score.reported,
        score.assigned,
        score.unit,
        figure(score.sigma),
        shown(score.z),
        shown(score.en),
        rating(score),
    )


def _link(score: ProficiencyScore, text: str = "") -> Link:
    return Link(text or score.label, score.get_absolute_url())


def samples(round: ProficiencyRound, _: User) -> list[Block]:
    tests = defaultdict(list)
    for test in SampleTest.objects.filter(sample__in=round.sample_ids).order_by("pk"):
        tests[test.sample_id].append(Badge(f"{short_title(test.method)}: {test.status}", Badge.of(test.status).tone))
    rows = [(sample, sample.reference, tests[sample.pk], sample.due_at) for sample in round.samples]
    return [Table(("Sample", "Reference", "Tests", "Due"), rows, "Book in the round's samples, or add them by number.")]


def _since(result: Result) -> list[Block]:
    if result.status != Result.Status.APPROVED:
        return [Text(f"{result} is no longer in force. The scores stay with it, as it was the lab's answer.", "warn")]
    return [Text(f"{result} is in doubt: {d.cause}", "warn") for d in result.doubts.filter(status=Doubt.Status.OPEN)]


def scores(round: ProficiencyRound, _: User) -> list[Block]:
    by_result = defaultdict(list)
    for score in scores_in_use().filter(round=round):
        by_result[score.result].append(score)
    blocks: list[Block] = []
    for result, found in by_result.items():
        table = Table(("Quantity", *_FIGURES, "Remark"), [(_link(s), *_figures(s), s.remark) for s in found])
        blocks += [Heading(f"{found[0].sample.reference}, {short_title(result.method)}", 2), *_since(result), table]
    if earlier := round.scores.exclude(status=ProficiencyScore.Status.IN_USE).select_related("sample").order_by("pk"):
        blocks.append(Folded(f"{len(earlier)} corrected or withdrawn", [listed(earlier)]))
    if not blocks and round.sample_ids:
        return [Text("Once the results are approved and the scheme has reported, enter its assigned values.")]
    return [*blocks, _LIMITS] if blocks else []


def listed(found: Iterable[ProficiencyScore]) -> Table:
    rows = [
        (_link(s), s.sample, short_title(s.method), *_figures(s), "" if s.is_in_use else Badge.of(s.status))
        for s in found
    ]
    return Table(("Quantity", "Sample", "Method", *_FIGURES, "Now"), rows)


def _with_the_correction(score: ProficiencyScore) -> list[Block]:
    """For information: what the version now in force would have scored."""
    newer = Result.objects.filter(series=score.result.series, status=Result.Status.APPROVED).first()
    if newer is None or newer == score.result:
        return []
    try:
        would = work_out(score.round, newer, [score.quantity], score.unit, score.given)
    except InputError:
        return []
    z = "" if would.z is None else f", with z = {shown(would.z)}"
    rated = would.get_rating_display().lower()
    return [Text(f"Version {newer.version} gives {would.reported} {would.unit}, which would be {rated}{z}.")]


def score_itself(score: ProficiencyScore, _: User) -> list[Block]:
    def with_u(value: str, u95: float | None) -> str:
        return f"{value}{f' ± {figure(u95, 3)}' if u95 else ''} {score.unit}".strip()

    facts = [
        ("Rating", rating(score)),
        ("Lab's result", with_u(score.reported, score.used_u95)),
        ("Assigned value", with_u(score.assigned, score.assigned_u95)),
        ("Scheme's σ", figure(score.sigma)),
        ("z = (x − X) / σ", shown(score.z)),
        ("En = (x − X) / √(U² + Uₓ²)", shown(score.en)),
        ("Remark", score.remark),
        ("Replaced by", ProficiencyScore.objects.filter(sample=score.sample_id, replaces=score).first()),
    ]
    return [*_since(score.result), *_with_the_correction(score), Facts(facts), _LIMITS]


def _plot(name: str, points: Sequence[tuple[ProficiencyScore, float | None]], limits: dict[int, str]) -> list[Block]:
    kept = [(score, y) for score, y in points if y is not None]
    if not kept:
        return []
    series = Series(
        name,
        [score.result.injected_at for score, _ in kept],
        [y for _, y in kept],
        "lines+markers",
        hover=[str(score.round) for score, _ in kept],
        links=[score.get_absolute_url() for score, _ in kept],
    )
    rules = [Rule("y", sign * at, colour=colour) for at, colour in limits.items() for sign in (1, -1)]
    return [
        Figure(
            f"{name} of {kept[-1][0].label}", "Tested", name, [series], [*rules, Rule("y", 0, colour=GREY)], height=260
        )
    ]


def history_of(score: ProficiencyScore, _: User) -> list[Block]:
    found = list(scores_in_use().filter(method=score.method, quantity=score.quantity))
    rows = [(_link(each, str(each.round)), each.result.injected_at, *_figures(each)) for each in reversed(found)]
    return [
        *_plot("z", [(each, each.z) for each in found], {Z_WARNING: ORANGE, Z_ACTION: RED}),
        *_plot("En", [(each, each.en) for each in found], {EN_LIMIT: RED}),
        Table(("Round", "Tested", *_FIGURES), rows, "It has no score in use."),
    ]


def overview(*_: object) -> list[Block]:
    """A row for each method and quantity, which leads to its newest score and that one's plot."""
    series = defaultdict(list)
    for score in scores_in_use():
        series[short_title(score.method), score.quantity].append(score)
    rows = []
    for (method, _key), found in sorted(series.items(), key=lambda item: item[0][0]):
        last, zs = found[-1], [each.z for each in found if each.z is not None]
        mean = shown(fmean(zs)) if zs else ""
        rows.append((_link(last), method, last.round, shown(last.z), rating(last), mean, tally(found)))
    heads = ("Quantity", "Method", "Last round", "Last z", "Last rating", "Mean z", "All rounds")
    return [Folded("History by method and quantity", [Table(heads, rows)])] if rows else []


def findings(investigation: ProficiencyInvestigation, _: User) -> list[Block]:
    texts = (investigation.cause, investigation.corrective_action, investigation.effect)
    labels = ("Cause", "Corrective action", "Effect on other results")
    return [Facts([(label, text or "Not yet stated") for label, text in zip(labels, texts, strict=True)])]


def investigated(investigation: ProficiencyInvestigation, _: User) -> list[Block]:
    return [listed(investigation.scores.select_related("sample").order_by("pk")), _LIMITS]
