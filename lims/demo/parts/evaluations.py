"""A finished evaluation of two simulated GCs. Its statistics and its report are left to jobs, after the start."""

from dataclasses import replace

from instruments.simulator.evaluation import TEMPERATURE_FAULT, simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan
from lims.core import records
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.evaluations import intake, planning, reporting

DISCUSSION = """\
Both GCs are simulated. They ran the eight mandatory tests side by side, on the same gases.
GC B was given a fault on purpose: its response to ethane rises by 0.2 % for each °C of ambient temperature. \
At room temperature it cannot be told from GC A, so only the test of ambient temperature shows it."""
CONCLUSIONS = """\
GC A meets the criteria over the conditions tested.
GC B misses them over its maker's range of ambient temperature. It needs a housing at constant temperature."""


def _evaluation(demo: Demo) -> Story:
    yield 16.0
    plan, analyst = example_plan(), demo.analyst
    evaluation = planning.start(by=analyst, title="Two C6+ analysers for custody transfer", plan=plan)
    planning.lock(evaluation, **demo.signed)
    yield 1.3
    written = {"authors": str(analyst), "discussion": DISCUSSION, "conclusions": CONCLUSIONS}
    runs = list(simulate_evaluation(plan, {"GC B": TEMPERATURE_FAULT}, start=demo.ago(15)))
    purged = next(place for place, run in enumerate(runs) if run.phase == "purge" and place > 20)
    runs[purged] = replace(runs[purged], event="The regulator was changed before this purge.")
    intake.add_batch(evaluation, runs, by=analyst, name="Simulated analyses", work=False)
    records.update(evaluation, by=analyst, action=None, **written)
    yield 1.1
    reporting.sign_report(evaluation, **demo.signed)


STORIES = [_evaluation]
