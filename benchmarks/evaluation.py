"""How often an evaluation blames a sound GC for its gases' errors, and how often it catches a bent response.

Each trial draws new cylinders as their certificates say. The baseline is the tolerance alone, on the same data.
"""

import argparse
from math import log1p

import numpy as np

from analysis.checks import Status
from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.evaluate import evaluate
from instruments.simulator.evaluation import Behaviour, simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan

BENDS_PCT = (3, 5, 7.5, 10)
# Ethane has 3 mol % in the calibration gas and 11 in the richest test gas.
SPAN_MOL_PCT = 8


def trials(keys, u95_pct, bend_pct, count):
    plan = example_plan(["GC"], keys, u95_pct)
    behaviour = Behaviour(non_linearity=(("ethane", log1p(bend_pct / 100) / SPAN_MOL_PCT),))
    for seed in range(count):
        runs = simulate_evaluation(plan, {"GC": behaviour}, seed=seed)
        outcome = evaluate(plan, [run for run in runs if run.phase == "steady"])
        yield plan.criteria.linearity_pct, list(outcome.gcs["GC"].tests.values())


def sound(u95_pct, count):
    """Per cent of perfectly linear GCs, over the baseline and the test of variable gas composition."""
    rows = []
    for tolerance, tests in trials([TestKey.BASELINE, TestKey.GAS_COMPOSITION], u95_pct, 0, count):
        said = {(finding.id, finding.status) for test in tests for finding in test.findings}
        points = [point for test in tests for line in test.linearity.values() for point in line.points]
        rows.append(
            {
                "fails linearity": ("linearity", Status.FAIL) in said,
                "by the tolerance alone": any(abs(point.deviation_pct) > tolerance for point in points),
                "fails bias": ("bias", Status.FAIL) in said,
                "by the limit alone": bool(said & {("bias", Status.FAIL), ("bias", Status.NOT_ASSESSED)}),
                "fails anything": any(test.has_failed for test in tests),
                "warned of a significant bias": ("significance", Status.WARN) in said,
            }
        )
    return {name: 100 * np.mean([row[name] for row in rows]) for name in rows[0]}


def caught(u95_pct, bend_pct, count):
    """Per cent of bent GCs whose ethane is named, in the test of variable gas composition."""
    lines = [test.linearity["ethane"] for _, (test,) in trials([TestKey.GAS_COMPOSITION], u95_pct, bend_pct, count)]
    return 100 * np.mean([not all(point.within for point in line.points) for line in lines])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sound", type=int, default=300, help="trials of a linear GC, for each uncertainty")
    parser.add_argument("--bent", type=int, default=50, help="trials of each bend, for each uncertainty")
    parser.add_argument("--u95", type=float, nargs="+", default=[1, 2], help="of the certificates, in per cent")
    options = parser.parse_args()
    for u95 in options.u95:
        print(f"Certificates with a U95 of {u95:g} %")
        print("  a linear GC:", ", ".join(f"{name} {x:.1f} %" for name, x in sound(u95, options.sound).items()))
        rates = (f"{bend:g} % in {caught(u95, bend, options.bent):.0f} %" for bend in BENDS_PCT)
        print("  a change of ethane's factor is caught:", ", ".join(rates), flush=True)
