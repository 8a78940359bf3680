import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.formula import parse


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gauge + barometer - 101.325", 847.0),
        ("=Gauge + BAROMETER − 101.325", 847.0),
        ("2 + 3 × 4 ÷ 8", 3.5),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("(gauge - 847)²", 9),
        ("max(gauge-900,0) + min(1, 2, 3)", 1),
        ("ln(exp(2)) + log10(1e3) + sqrt(16) + abs(-1)", 10),
    ],
)
def test_a_formula_reads_as_people_write_it(text, expected):
    assert parse(text).value({"gauge": 850, "barometer": 98.325}) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a +", "cannot be read"),
        ("(a + 1", "cannot be read"),
        ("2 a", "cannot be read"),
        ("", "cannot be read"),
        ("a * 0,5", "decimals with a point"),
        ("max(a * 0,5, 1)", "decimals with a point"),
        ("1 / 0", "divides by zero"),
        ("a / (2 - 2)", "divides by zero"),
        ("a / (b - b)", "divides by zero"),
        ("9**9**9**9", "power is too large"),
        ("a ^ 1000000", "power is too large"),
        ("(10^99)^99", "too large"),
        ("9" * 400, "too large"),
        ("sqrt(-1) + a", "has none"),
        ("log(a)", "ln or log10"),
        ("sqrt(a, 2)", "takes one figure"),
        ("a.real", "not arithmetic"),
        ("open(a)", "not arithmetic"),
        ("a if a else 1", "not arithmetic"),
        ("a // 2", "not arithmetic"),
        ("a and 1", "not arithmetic"),
        ("max(*a, 1)", "not arithmetic"),
        ("1j", "not arithmetic"),
        ("...", "not arithmetic"),
        ("'a' * 9", "no place"),
        ("__import__('os')", "no place"),
        ("[a]", "no place"),
        ("a > 1", "no place"),
        ("a; 1", "no place"),
        ("a\x00", "no place"),
        ("-" * 400 + "a", "operations deep"),
        ("(" * 240 + "a" + ")" * 240, "cannot be read"),
        ("a + " * 200 + "1", "longer than the limit"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_anything_but_sound_arithmetic_is_refused_before_it_is_used(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@pytest.mark.parametrize(
    ("text", "a", "message"),
    [
        ("1 / (a - 5)", 5, "divides by zero"),
        ("10 ^ a", 1e9, "too large"),
        ("exp(a)", 1e4, "too large"),
        ("a ^ 0.5", -4, "has none"),
        ("ln(a)", 0, "has none"),
    ],
)
def test_figures_for_which_a_formula_has_no_value_give_none(text, a, message):
    with pytest.raises(InputError, match=message):
        parse(text).value({"a": a})


def _joined(parts):
    (left, x), sign, (right, y) = parts
    return f"({left} {sign} {right})", {"+": x + y, "-": x - y, "*": x * y}[sign]


SUMS = st.recursive(
    st.integers(0, 99).map(lambda n: (str(n), Fraction(n))) | st.just(("a", Fraction(5, 2))),
    lambda inner: st.tuples(inner, st.sampled_from("+-*"), inner).map(_joined),
    max_leaves=7,
)


@given(SUMS)
def test_it_agrees_with_exact_arithmetic(case):
    text, exact = case
    assert parse(text).value({"a": 2.5}) == pytest.approx(float(exact), rel=1e-12)


@given(st.text("ab0129.e+-*/^(), minaxsqrt", max_size=30) | st.text(max_size=10))
def test_any_text_gives_a_finite_figure_or_a_message(text):
    try:
        formula = parse(text)
        assert math.isfinite(formula.value(dict.fromkeys(formula.names, 2.0)))
    except InputError as error:
        assert str(error).encode().endswith(b".")
