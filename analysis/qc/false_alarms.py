"""How often a choice of rules rejects a QC run although nothing is wrong.

The rules overlap, so their rates do not add. The rate is counted on a fixed series of independent normal results.
"""

from functools import lru_cache

import numpy as np

from analysis.qc.limits import D2, known_limits
from analysis.qc.rules import judge_series
from analysis.qc.settings import DEFAULT_RULES, Rules

SIMULATED_CHARTS = 2500
POINTS_PER_CHART = 200
LARGEST_BASELINE = 1000  # Limits from more results than this are as good as known.


@lru_cache(maxsize=128)
def _rate(rules: Rules, baseline: int | None) -> float:
    # NumPy promises the same stream in every release only for the legacy generator.
    random = np.random.RandomState(6299)
    z = random.standard_normal((SIMULATED_CHARTS, POINTS_PER_CHART))
    if baseline is not None:
        first = random.standard_normal((SIMULATED_CHARTS, baseline))
        sigmas = np.abs(np.diff(first)).mean(axis=1, keepdims=True) / D2
        z = (z - first.mean(axis=1, keepdims=True)) / sigmas
    return float(judge_series(z.ravel(), known_limits(0.0, 1.0), rules).out_of_control.mean())


def false_alarm_rate(rules: Rules = DEFAULT_RULES, baseline: int | None = None) -> float:
    """The fraction of in-control points that break a rule.

    `baseline` is the number of results that the limits rest on. Limits from few results are themselves uncertain, and
    on average raise more alarms than true ones, which None stands for.
    """
    return _rate(rules, None if baseline is None or baseline > LARGEST_BASELINE else baseline)
