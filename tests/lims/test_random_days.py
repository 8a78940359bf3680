"""Set GASLIMS_RANDOM_DAYS to `<seeds>x<steps>`, such as 16x120, for a long run."""

import os

import pytest

from tests.support.random_days import RandomDays

SEEDS, STEPS = map(int, os.environ.get("GASLIMS_RANDOM_DAYS", "3x40").split("x"))


@pytest.mark.parametrize("seed", range(SEEDS))
def test_whatever_a_lab_does_nothing_counts_twice_leaks_or_goes_unflagged_and_it_verifies(lab, seed):
    days = RandomDays(lab, seed)
    try:
        days.play(STEPS)
    except Exception as error:
        error.add_note("\n".join(days.log))
        raise
