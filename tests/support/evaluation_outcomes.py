"""Evaluations of one GC, worked out with no database."""

from dataclasses import replace

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.evaluation.evaluate import evaluate
from analysis.evaluation.plan import Blend, BlendDetails


def quadratic(plan):
    """The first GC gets a quadratic response, and the third calibration gas that this takes."""
    amounts = {c: x * 1.2 for c, x in plan.gas("Very rich").certificate.amounts.items() if c != "methane"}
    amounts["methane"] = 100 - sum(amounts.values())
    certificate = Composition(Basis.MOL, amounts, {c: x / 500 for c, x in amounts.items()})
    third = Blend("Richest calibration", certificate, BlendDetails("calibration"))
    return replace(plan, gcs=(replace(plan.gcs[0], response="quadratic"), *plan.gcs[1:]), gases=(*plan.gases, third))


def only_test(plan, runs):
    return next(iter(evaluate(plan, runs).gcs["GC"].tests.values()))


def said(outcome, id):
    return next(check for check in (*outcome.checks, *outcome.findings) if check.id == id)
