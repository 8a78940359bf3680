import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from instruments.tables.numbers import parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,5", 0.5),
        (",5", 0.5),
        ("0,125", 0.125),
        ("1.234", 1.234),
        ("1234,567", 1234.567),
        ("1.234,5", 1234.5),
        ("1,368.735229", 1368.735229),
        ("1,234,567", 1234567),
        ("1.234.567", 1234567),
        ("12,34,567.5", 1234567.5),
        ("1\u202f234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("−3", -3),
        ("3.5-", -3.5),
        ("(3.5)", -3.5),
        ("１２．５", 12.5),
        ("8,3E-06", 8.3e-6),
        (" +7 ", 7),
    ],
)
def test_a_number_is_read_as_its_writer_meant_it(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_000", "1,2,3", "1.2.3", "12 34", "10²", "--1", "<1"])
def test_what_is_no_finite_number_is_refused(text):
    with pytest.raises(InputError, match="number"):
        parse_number(text)


def test_a_comma_before_three_digits_is_not_guessed():
    with pytest.raises(InputError, match=r"could be 1\.234 or 1234"):
        parse_number("1,234")
    assert (parse_number("1,234", ","), parse_number("1,234", ".")) == (1.234, 1234)


@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'.", "\xa0,"]))
def test_any_locales_spelling_gives_the_same_number(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert parse_number(text) == hundredths / 100
