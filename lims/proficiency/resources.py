from typing import Any

from rest_framework import serializers

from analysis.proficiency import Rating, shown
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Text
from lims.core.roles import MANAGERS, STAFF, SUPERVISORS
from lims.core.web.common import SIGNATURES, edit_action, file_download, new_action, related_panel
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.site import site
from lims.methods.models import short_title
from lims.proficiency import display, forms, scoring, services
from lims.proficiency.models import FINDINGS, ProficiencyInvestigation, ProficiencyRound, ProficiencyScore
from lims.proficiency.selectors import other_blind_versions
from lims.samples.models import Sample

_METHOD = Column("Method", lambda score: short_title(score.method))


class ProficiencyRoundSerializer(RecordSerializer):
    samples = serializers.ListField(child=serializers.IntegerField(), source="sample_ids", read_only=True)

    class Meta:
        model = ProficiencyRound
        fields = ["id", "scheme", "code", "remarks", "samples", "created_at"]


def _assign(round: ProficiencyRound, **fields: Any) -> Outcome:
    entered = scoring.assign(round, **fields)
    unchanged = f" {entered.unchanged} unchanged." if entered.unchanged else ""
    message = f"{len(entered.scores)} scored.{unchanged}"
    blocks: list[Block] = [Text(message), *(Text(note, "warn") for note in entered.notes)]
    data = {"scores": [score.pk for score in entered.scores], "unchanged": entered.unchanged, "notes": entered.notes}
    return Outcome(round, message, data=data, blocks=blocks if entered.notes else ())


def _add_sample(round: ProficiencyRound, **fields: Any) -> ProficiencyRound:
    return services.add_sample(round, **fields).round


def _has_samples(round: ProficiencyRound) -> bool:
    return bool(round.sample_ids)


def _is_open(investigation: ProficiencyInvestigation) -> bool:
    return investigation.status == ProficiencyInvestigation.Status.OPEN


def _is_in_use(score: ProficiencyScore) -> bool:
    return score.is_in_use


INVESTIGATIONS = site.register(
    Resource(
        "proficiency-investigations",
        ProficiencyInvestigation,
        columns=[Column("Opened", lambda investigation: investigation.created_at), "round", "status"],
        facts=["round", "status", "created_at"],
        api=["round", "status", *FINDINGS, "created_at"],
        related=["round"],
        filters=["round", "status"],
        empty="There are none. An unsatisfactory score in a proficiency test opens one.",
        actions=[
            Action(
                "findings", "Record findings", services.record_findings, forms.ProficiencyFindingsForm, when=_is_open
            ),
            Action(
                "close",
                "Close",
                services.close,
                forms.CloseInvestigationForm,
                SUPERVISORS,
                when=_is_open,
                primary=True,
                help=f"Your signature means: {services.CLOSED.lower()}.",
            ),
        ],
        panels=[Panel("Scores", display.investigated), Panel("Findings", display.findings), SIGNATURES],
    )
)

SCORES = site.register(
    Resource(
        "proficiency-scores",
        ProficiencyScore,
        columns=[
            *("label", "round", "sample", _METHOD, "reported", "assigned", "unit"),
            Column("z", lambda score: shown(score.z)),
            Column("En", lambda score: shown(score.en)),
            Column("Rating", display.rating),
            Column("Now", lambda score: "" if score.is_in_use else Badge.of(score.status)),
        ],
        facts=["round", "sample", "result", "investigation", "replaces", "reason", "created_by", "created_at"],
        api=[
            *("round", "sample", "result", "method", "quantity", "label", "unit", "reported", "used_u95"),
            *("assigned", "sigma", "assigned_u95", "lab_u95", "z", "en", "rating", "remark"),
            *("status", "replaces", "reason", "investigation", "created_at"),
        ],
        related=["round", "sample"],
        filters=["round", "sample", "investigation", "method", "quantity", "rating", "status"],
        tabs=[
            Tab(
                "bad",
                "Questionable or unsatisfactory",
                lambda rows: rows.filter(status="in_use", rating__in=[Rating.QUESTIONABLE, Rating.UNSATISFACTORY]),
            )
        ],
        actions=[
            Action(
                "investigate",
                "Investigate",
                services.investigate,
                when=lambda score: score.is_in_use and not score.investigation_id,
                returns=ProficiencyInvestigation,
                help="This opens an investigation, or joins the round's open one. Only a supervisor can close it.",
            ),
            Action(
                "correct", "Correct assigned value", scoring.correct, forms.CorrectScoreForm, MANAGERS, when=_is_in_use
            ),
            Action(
                "use-version",
                "Score another version",
                scoring.use_version,
                forms.UseVersionForm,
                MANAGERS,
                when=lambda score: score.is_in_use and other_blind_versions(score).exists(),
                help="All the scores from this result are worked out again.",
            ),
            Action(
                "withdraw",
                "Withdraw",
                scoring.withdraw,
                ReasonForm,
                MANAGERS,
                when=_is_in_use,
                help="It stays on record, and leaves the history of its quantity.",
            ),
        ],
        panels=[Panel("Score", display.score_itself), Panel("In every round", display.history_of)],
        downloads=[file_download("Scheme's table", "file_name")],
    )
)

ROUNDS = site.register(
    Resource(
        "proficiency-rounds",
        ProficiencyRound,
        title="Proficiency tests",
        columns=[
            *("code", "scheme", "created_at"),
            Column("Scores", lambda round: display.tally(round.scores.all()) or "None yet"),
        ],
        facts=["scheme", "code", "remarks"],
        api=ProficiencyRoundSerializer,
        narrow=lambda rows, _: rows.prefetch_related("scores"),
        prefetched=["members"],
        search=["scheme", "code"],
        actions=[
            new_action(forms.RoundForm, STAFF),
            Action(
                "assign",
                "Enter assigned values",
                _assign,
                forms.AssignedValuesForm,
                MANAGERS,
                when=_has_samples,
                primary=True,
                wide=True,
                help="Each is scored against the approved result. An unsatisfactory score opens an investigation.",
            ),
            Action(
                "book-in", "Book in a sample", services.book_in, forms.BookInForm, returns=Sample, http_statuses=(201,)
            ),
            Action(
                "add-sample", "Add a sample", _add_sample, forms.AddSampleForm, help="One that is booked in already."
            ),
            Action(
                "remove-sample", "Remove a sample", services.remove_sample, forms.RemoveSampleForm, when=_has_samples
            ),
            edit_action(forms.RoundForm, STAFF),
        ],
        panels=[
            Panel("", display.overview, on_list=True),
            Panel("Samples", display.samples, order=10),
            Panel("Scores", display.scores),
            related_panel("Investigations", INVESTIGATIONS, "round", side=True),
        ],
    )
)
