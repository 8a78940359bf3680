"""The checks that lack evidence: how many, and what would supply it."""

from analysis.checks import Check, lacking_evidence
from analysis.evaluation.catalogue import TESTS
from analysis.evaluation.judging import needs_of
from lims.core.documents.blocks import Badge, Table
from lims.evaluations.workings import Study


def qualified(badge: Badge, lacking: int) -> Badge:
    """A pass with evidence lacking is not green."""
    return Badge(badge.text, "warn") if lacking and badge.tone == "good" else badge


def evidence_table(study: Study) -> Table:
    """A row for each thing to supply, with the number of checks that wait for it on each GC."""
    outcome, waiting = study.outcome, dict[str, list[tuple[str, str]]]()
    for name, gc in outcome.gcs.items():
        places: list[tuple[str, tuple[Check, ...]]] = [("before testing", outcome.readiness)]
        places += [(TESTS[key].title.lower(), (*test.findings, *test.checks)) for key, test in gc.tests.items()]
        for place, checks in (*places, ("response", gc.findings)):
            for check in lacking_evidence(checks):
                waiting.setdefault(needs_of(check), []).append((name, place))
    rows = [
        (
            needs,
            ", ".join(dict.fromkeys(place for _, place in checks)).capitalize(),
            *(sum(owner == name for owner, _ in checks) for name in outcome.gcs),
        )
        for needs, checks in waiting.items()
    ]
    return Table(("What would supply it", "Where", *(f"Checks, {name}" for name in outcome.gcs)), rows)
