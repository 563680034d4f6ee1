import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from strategies import polynomials, rings

import germkit as gk


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ("lex", "x*z + x + y^3 + y^2 + 1"),
        ("deglex", "y^3 + x*z + y^2 + x + 1"),
        ("degrevlex", "y^3 + y^2 + x*z + x + 1"),
        ("ls", "1 + y^2 + y^3 + x + x*z"),
        ("Ds", "1 + x + x*z + y^2 + y^3"),
        ("ds", "1 + x + y^2 + x*z + y^3"),
        ("wp(7,2,1)", "x*z + x + y^3 + y^2 + 1"),
        ("ws(5,2,2)", "1 + y^2 + x + y^3 + x*z"),
        ("(dp(1), ds)", "x + x*z + 1 + y^2 + y^3"),
    ],
)
def test_orders(order, expected):
    assert str(gk.Polynomial("1 + x + y^2 + x*z + y^3", "x, y, z", order)) == expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("x, x",), "twice"),
        (("x, 2y",), "not a variable name"),
        ((["x;quit"],), "not a variable name"),
        (({"x", "y"},), "not a set"),
        (("x", "revlex"), "unknown order"),
        (("x, y", "wp(1)"), "does not fit"),
        (("x, y", "wp(0,1)"), "positive"),
        (("x, y", "dp(2),lp"), "does not fit"),
        (("x", "dp", 6), "prime"),
        (("x", "dp", -1), "at least 0"),
    ],
)
def test_bad_rings(arguments, message):
    with pytest.raises(gk.InputError, match=message):
        gk.Ring(*arguments)


def test_prime_fields():
    ring = gk.Ring("x", characteristic=7)
    assert str(ring("(x + 1)^7 - x/2")) == "x^7 + 3*x + 1"
    with pytest.raises(gk.InputError, match="divides by zero"):
        ring("1/7*x")


def test_variables_are_matched_by_name():
    first, second = gk.Polynomial("x - y^2", "x, y"), gk.Polynomial("x - y^2", "z, y, x", "lex")
    assert first == second
    assert hash(first) == hash(second)
    assert str(first * gk.Polynomial("a")) == "-y^2*a + x*a"
    assert {gk.Polynomial("1/2"), Fraction(1, 2)} == {Fraction(1, 2)}


def test_sympy_input():
    x, y = sympy.symbols("x y", positive=True)
    assert gk.Polynomial(sympy.Eq((x + 0.1) ** 2, y)) == gk.Polynomial("(x + 1/10)^2 - y")
    for bad in (sympy.Catalan * x, sympy.Function("sin")(x), sympy.oo, object()):
        with pytest.raises(gk.InputError):
            gk.Polynomial(bad)


def test_parts():
    p = gk.Polynomial("-(2*x - y)^2*(y + 1)/6")
    assert [(str(f), e) for f, e in p.factor()] == [("2*x - y", 2), ("y + 1", 1)]
    assert p.primitive() == -6 * p
    assert (p.coefficient("x*y"), p.coefficient((2, 0))) == (Fraction(2, 3), Fraction(-2, 3))
    assert (p.degree(), p.degree("x")) == (3, 2)
    assert p.evaluate({"x": "1/2", "y": 2}) == Fraction(-1, 2)
    assert p.truncate(0, "y") == gk.Polynomial("-2/3*x^2")


@given(rings().flatmap(lambda ring: st.tuples(*[polynomials(ring, 4, 5)] * 3)), st.integers(0, 6))
def test_a_truncated_substitution_is_the_truncation_of_the_whole(triple, degree):
    p, *images = triple
    values = dict(zip(p.ring.variables, images, strict=False))
    for counted in (None, p.ring.variables[:1]):
        whole = p.substitute(values).truncate(degree, counted)
        assert p.substitute(values, degree=degree, variables=counted) == whole


@given(rings().flatmap(polynomials))
def test_values_pickle(p):
    for value in (p, p.ring, p.ring.order, gk.Ideal([p]), gk.ir.Radical(gk.Ideal([p]))):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy)) == (value, hash(value))
