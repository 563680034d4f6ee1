import math
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import germkit as gk
from germkit import RealAlgebraic

x = sympy.Symbol("x")
small_polynomials = (
    st.tuples(st.lists(st.integers(-9, 9), min_size=2, max_size=4), st.integers(1, 3))
    .filter(lambda pair: pair[0][0])
    .map(lambda pair: sympy.Poly(sympy.Poly(pair[0], x).as_expr().subs(x, x ** pair[1]), x))
)


@given(small_polynomials)
def test_roots_match_sympy(polynomial):
    expected = polynomial.sqf_part().real_roots()
    roots = RealAlgebraic.roots(polynomial)
    assert [float(r) for r in roots] == pytest.approx([float(r) for r in expected])
    for root, theirs in zip(roots, expected, strict=True):
        low, high = root.interval
        assert sympy.Poly(root.minimal_polynomial.to_sympy(), x).count_roots(low, high) == 1
        assert float(root.to_sympy()) == pytest.approx(float(theirs))
        if "root" not in str(root):
            assert float(sympy.sympify(str(root))) == pytest.approx(float(theirs))
        assert pickle.loads(pickle.dumps(root)) == gk.from_json(root.to_json()) == root


def test_arithmetic():
    two, three = RealAlgebraic(2).root(2), RealAlgebraic(3).root(2)
    total = two + three
    assert str(total.minimal_polynomial) == "x^4 - 10*x^2 + 1"
    assert 1 / total == three - two
    assert two * three == RealAlgebraic(6).root(2)
    assert (two - two, two * 0, two**2, two**0, two**-2) == (0, 0, 2, 1, Fraction(1, 2))
    assert RealAlgebraic(-8).root(3) == -2
    assert (1 - two).root(3) ** 3 == 1 - two
    assert float(two) == math.sqrt(2)
    assert hash(two * two) == hash(2)
    with pytest.raises(gk.InputError, match="division by zero"):
        two / (two - two)


def test_close_numbers_are_told_apart():
    first, second = RealAlgebraic.roots("x^20 - 2*(1000*x - 1)^2")[1:3]
    assert float(first) == float(second)
    assert first < Fraction(1, 1000) < second


@pytest.mark.parametrize(
    ("polynomial", "interval", "text"),
    [
        ("3*x + 2", (-1, 0), "-2/3"),
        ("4*x^2 - 3", (-1, 0), "-1/2*sqrt(3)"),
        ("x^3 - 16", (2, 3), "2*2^(1/3)"),
        ("x^4 - 10*x^2 + 1", (0, 1), "sqrt(5 - 2*sqrt(6))"),
        ("x^3 - x - 1", (1, 2), "root of x^3 - x - 1 near 1.324717957"),
        ("x^3 - x - 8e999", (0, 10**334), f"root of x^3 - x - {8 * 10**999} near 2.000000000e+333"),
    ],
)
def test_printing(polynomial, interval, text):
    assert str(RealAlgebraic(polynomial, interval)) == text


def test_an_interval_must_isolate():
    with pytest.raises(gk.InputError, match="2 roots"):
        RealAlgebraic("x^2 - 2", (-2, 2))
