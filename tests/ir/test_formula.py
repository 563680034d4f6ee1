import contextlib
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import polynomials, rings

import germkit as gk

RING = gk.Ring("x, y, lam")
x, y, lam = RING.generators


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x**2 - y^3", x**2 - y**3),
        ("2xy", 2 * x * y),
        ("2 x y", 2 * x * y),
        ("xy^2", x * y**2),
        ("x^2y", x**2 * y),
        ("x3+2xy6", x**3 + 2 * x * y**6),
        ("1/2x2-y", x**2 / 2 - y),
        ("x³ − 2·λ\u00a0×\u202fy¹²", x**3 - 2 * lam * y**12),
        ("λx + lamx", 2 * lam * x),
        (r"$x^{3} - \frac{1}{2} \lambda \cdot \left(x + y\right)$", x**3 - lam * (x + y) / 2),
        (r"\[Lambda] x == y", lam * x - y),
        ("x^2 = y + 1;", x**2 - y - 1),
        ("0.1x + .25 + 1e-3", x / 10 + Fraction(251, 1000)),
        (r"\frac12 x", x / 2),
        ("-x^2", -(x**2)),
        ("2^3^2*x", 512 * x),
        ("2^-1*x", x / 2),
        ("x^2/3", x**2 / 3),
        ("x - -y", x + y),
        ("x*-y", -x * y),
        ("x(y + 1)(y - 1)", x * y**2 - x),
        ("(x^2 - 1)/(x - 1)", x + 1),
        ("sqrt(4/9)*x", 2 * x / 3),
        ("x +\r\n y", x + y),
    ],
)
def test_formulas_as_people_type_them(text, expected):
    assert RING(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("x +", "the formula ends"),
        ("(x + y", "never closed"),
        ("x + y)", r"unexpected '\)'"),
        ("x + z", "unknown name 'z'"),
        ("x1", "unknown name 'x1'"),
        ("f(x)", "unknown function 'f'"),
        ("x/2y", "ambiguous"),
        ("x2^3", "ambiguous"),
        ("2 3", "operator is missing"),
        ("1,5*x", "decimals"),
        ("x/0", "division by zero"),
        ("x/(y - y)", "division by zero"),
        ("1/x", "not a polynomial"),
        ("sin(x)", "not a polynomial"),
        ("sqrt(2)*x", "not rational"),
        ("__import__('os').system('true')", "unknown function"),
        ('x; system("sh", "true")', "unknown function"),
    ],
)
def test_bad_formulas_name_the_cause(text, message):
    with pytest.raises(gk.InputError, match=message):
        RING(text)


def test_an_error_points_at_its_place():
    with pytest.raises(gk.InputError) as caught:
        RING("x +\ny * * 2")
    assert str(caught.value).endswith("(line 2, column 5)\n  y * * 2\n      ^")


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("abc", "a, b, c, ab"),
        ("2e-3", "e"),
        ("x*y + xy", None),
        ("x3+2xy6", None),
        ("x^2 + sinx", None),
        ("e^xy", "x, y"),
        ("sin xy", "x, y"),
        ("sin^{-1}(x)", "x"),
    ],
)
def test_ambiguous_readings_are_refused(text, variables):
    with pytest.raises(gk.InputError, match="ambiguous"):
        gk.Germ(text, variables)


def test_names():
    assert gk.Polynomial("x10 + x2*alpha + e^2").ring.variables == ("alpha", "e", "x2", "x10")
    assert str(gk.Ring("x1, a_m1_2")("x₁ x_{1} a_{-1,2}")) == "x1^2*a_m1_2"
    assert str(gk.Ring("sin, xy, x, y")("sin*xy")) == "sin*xy"
    with pytest.raises(gk.InputError, match="unknown name 'x3'"):
        gk.Ring("x, x1, x2")("x3")


@pytest.mark.parametrize(
    "text",
    [
        "(x+y+1)^99999999",
        "(x+y+1)^9999",
        "9^9^9^9",
        "1e999999999999",
        "x^99999999",
        "x^999999*x^999999",
        "(" * 100_000 + "x" + ")" * 100_000,
        "x^" * 100_000 + "2",
        "sin(" * 100_000,
        r"\frac{" * 100_000,
        "9^99999*" * 1000 + "x",
    ],
    ids=lambda text: text[:20],
)
def test_limits(text):
    with pytest.raises(gk.LimitExceeded, match="limit"):
        RING(text)


def test_the_deepest_nesting_allowed_works():
    assert RING("1 + x*(" * 140 + "1" + ")" * 140) == sum(x**k for k in range(141))
    assert gk.Germ("sin(" * 70 + "x" + ")" * 70).jet(3) == x - 70 * x**3 / 6


@given(rings().flatmap(lambda ring: polynomials(ring, 6, 8, 10**20)))
def test_a_polynomial_reads_back(p):
    assert p.ring(str(p)) == p.ring(f"({p})") == p.ring(p.to_sympy()) == p


@given(polynomials(RING, 6, 8, 100))
def test_sympy_and_latex_forms_read_back(p):
    assert sympy.sympify(str(p)) == p.to_sympy()
    assert RING(p.to_latex()) == p


PIECES = [*"xy2390+-*/^()[]{}=;,._ e²λ\\", "sin", "sqrt", "log", r"\frac", "**", "1/2", "lam"]
PIECES += [*"af<>:\n'", "->", "xy", "(t)"]


@pytest.mark.filterwarnings("ignore::germkit.ReadingWarning")
@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=8))
def test_any_text_is_a_value_or_a_typed_error(text):
    with contextlib.suppress(gk.InputError):
        polynomial = RING(text)
        assert RING(str(polynomial)) == polynomial
    with contextlib.suppress(gk.InputError, gk.Unsupported):
        germ = gk.Germ(text)
        assert gk.Germ(str(germ), germ.variables).jet(2) == germ.jet(2)
    with contextlib.suppress(gk.InputError, gk.Unsupported):
        ideal = gk.Ideal(text)
        assert gk.Ideal(str(ideal), ideal.ring) == ideal
