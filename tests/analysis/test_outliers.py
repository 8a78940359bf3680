import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.examples.qc import GENERALISED_ESD, GRUBBS
from analysis.outliers import generalised_esd, grubbs


def test_grubbs_finds_one_outlier_but_not_three_that_mask_each_other():
    assert grubbs(GRUBBS.values).is_outlier
    assert not grubbs(GENERALISED_ESD.values).is_outlier


def test_identical_results_have_no_outlier():
    assert generalised_esd([0.1] * 7, 3).outliers == ()


def test_two_results_cannot_be_tested():
    with pytest.raises(InputError, match="at least 3"):
        grubbs([1.0, 2.0])


@given(st.permutations(GENERALISED_ESD.values))
def test_order_does_not_change_which_results_are_outliers(values):
    assert sorted(values[index] for index in generalised_esd(values, 10).outliers) == [5.34, 5.42, 6.01]
