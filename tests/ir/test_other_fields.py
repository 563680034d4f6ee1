"""Numbers, polynomials, ideals and germs whose coefficients are not rational."""

import json
import pickle
import random
from fractions import Fraction

import pytest
import sympy

import germkit as gk
from germkit import Number

x, y = sympy.symbols("x y")


def copies(value):
    return pickle.loads(pickle.dumps(value)), gk.from_json(json.dumps(value.to_json()))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("sqrt(5 + 2*sqrt(6))", "sqrt(2) + sqrt(3)"),
        ("(2^(1/3) - 1)^(1/3)", "(1/9)^(1/3) - (2/9)^(1/3) + (4/9)^(1/3)"),
        ("cos(pi/5)", "(1 + sqrt(5))/4"),
        ("cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)", "1/2"),
        ("tan(pi/12)", "2 - sqrt(3)"),
        ("root of x^3 - 2 near 1.26", "2^(1/3)"),
        ("exp(1)*exp(-1/2)", "sqrt(exp(1))"),
        ("log(12)", "2*log(2) + log(3)"),
        ("log(sqrt(2)*exp(pi))", "log(2)/2 + pi"),
        ("exp(log(3)/2)", "sqrt(3)"),
        ("sin(2)", "2*sin(1)*cos(1)"),
        ("cos(1 + pi/2)", "-sin(1)"),
        ("tan(atan(2))", "2"),
        ("asin(1/2) + atan(1)", "5*pi/12"),
        ("cosh(1)^2 - sinh(1)^2", "1"),
        ("sinh(asinh(2))", "2"),
        ("acos(-1/2) + arccos(1)", "2*pi/3"),
        ("acosh(5/4)", "log(2)"),
        ("sqrt((1 - pi)^2)", "pi - 1"),
        ("1/(1 + sqrt(pi))", "(sqrt(pi) - 1)/(pi - 1)"),
    ],
)
def test_known_identities(left, right):
    assert Number(left) == Number(right)
    assert hash(Number(left)) == hash(Number(right))


def random_number(draw, depth):
    if not depth:
        return draw.choice([sympy.pi, sympy.sqrt(2), sympy.Rational(draw.randint(1, 9), 4)])
    a, b = random_number(draw, depth - 1), random_number(draw, draw.randrange(depth))
    function = draw.choice([sympy.sin, sympy.cos, sympy.exp, sympy.atan, sympy.tanh])
    root = draw.choice([sympy.sqrt, sympy.log])
    return draw.choice([a + b, a - b, a * b, a / (1 + b**2), function(a), root(1 + a**2)])


@pytest.mark.parametrize("seed", range(40))
def test_numbers_agree_with_sympy_and_read_back(seed):
    expected = random_number(random.Random(seed), 2)
    number = Number(expected)
    assert abs(sympy.Float(number.digits(40), 40) - expected.evalf(50)) < 1e-35 * (
        1 + abs(expected)
    )
    assert float(number.to_sympy()) == pytest.approx(float(expected))
    assert [Number(str(number)), *copies(number)] == [number] * 3


@pytest.mark.parametrize(
    "text", ["1 + sqrt(2)", "2^(1/3)", "sqrt(1 + sqrt(3))", "cos(pi/7)", "exp(-1)", "sqrt(6)"]
)
def test_numbers_print_as_they_were_given(text):
    assert str(Number(text)) == text


def test_nothing_is_guessed():
    machin = Number("4*atan(1/5) - atan(1/239) - pi/4")
    for question in (machin.sign, lambda: machin == 0, lambda: 1 / machin):
        with pytest.raises(gk.Unsupported, match=r"atan\(1/239\)"):
            question()
    with pytest.raises(gk.Unsupported):
        assert gk.Polynomial("x") * machin == gk.Polynomial("0")
    assert machin + Fraction(1, 10**300) > 0
    assert Number("exp(pi*sqrt(163))") < 640320**3 + 744
    with pytest.raises(gk.Unsupported, match="parameters"):
        Number("a^2", parameters="a").sign()


def test_all_kinds_of_algebraic_number_mix():
    ours = gk.RealAlgebraic("x^5 - x - 1", (1, 2))
    numbers = [ours, Number(ours), Number(str(ours)), Number(sympy.CRootOf(x**5 - x - 1, 0))]
    assert len(set(numbers)) == 1
    assert gk.Polynomial("x^5 - x").evaluate({"x": ours}) == 1
    assert gk.RealAlgebraic("sqrt(2) + sqrt(3)").minimal_polynomial == gk.Polynomial(
        "x^4 - 10*x^2 + 1"
    )


@pytest.mark.parametrize(
    ("formula", "options", "field"),
    [
        ("sqrt(2)*x^2 - (1 + sqrt(3))*y", {}, "Q(sqrt(2), sqrt(3))"),
        ("i*x + y/(1 + i)", {"field": "Q(i)"}, "Q(i)"),
        ("w^4*x", {"field": "Q[w]/(w^2 + w + 1)"}, "Q(w: w^2 + w + 1)"),
        ("x/(a - b) - a*y/2", {"parameters": "a, b"}, "Q(a, b)"),
        ("x/(2*i) + sqrt(2)", {"parameters": "i"}, "Q(sqrt(2), i)"),
        ("x/(a + 8) + 9", {"parameters": "a", "characteristic": 7}, "GF(7)(a)"),
        ("pi*x - y/exp(1)", {}, "Q(exp(1), pi)"),
        ("(root of x^5 - x - 1 near 1.167)^2*y", {}, "Q((root of x^5 - x - 1 near 1.167303978))"),
    ],
)
def test_values_are_printed_and_stored(formula, options, field):
    p = gk.Polynomial(formula, **options)
    assert p.ring.field == field
    assert p.ring(str(p)) == p
    for value in (p, gk.Ideal([formula, "x*y"], **options)):
        assert copies(value) == (value, value)
        assert {copy.ring for copy in copies(value)} == {value.ring}
        assert hash(copies(value)[0]) == hash(value)
    assert gk.Polynomial.from_terms(p.ring, p.terms()) == p


def test_sympy_both_ways():
    expression = sympy.sqrt(2) * x**2 + sympy.I * y + sympy.pi
    assert sympy.expand(gk.Polynomial(expression).to_sympy() - expression) == 0


def test_i_stays_a_variable_and_pi_may_be_one():
    assert gk.Polynomial("i^2 + I").variables == ("I", "i")
    assert gk.Polynomial("pi^2", variables="pi").degree() == 2


def test_factors_depend_on_the_field():
    assert len(gk.Polynomial("x^4 + 1").factor()) == 1
    assert len(gk.Polynomial("x^4 + 1", field="Q(i)").factor()) == 2
    assert len(gk.Polynomial("x^4 + 1", field="Q(i, sqrt(2))").factor()) == 4


def test_parameters_take_values_and_become_variables():
    p = gk.Polynomial("x/(a - 1) + a*b", parameters="a, b")
    assert p.substitute({"a": 3}) == gk.Polynomial("x/2 + 3*b", parameters="b")
    assert p.evaluate({"a": "sqrt(2)", "b": 0, "x": 1}) == Number("1 + sqrt(2)")
    assert gk.Ring("x, a, b")(p.primitive()) == gk.Polynomial("x + a*b*(a - 1)")
    with pytest.raises(gk.InputError, match="pole"):
        p.substitute({"a": 1})


@pytest.mark.parametrize(
    ("function", "point"),
    [
        (sympy.log(2 + x**2 + y**3), (0, 0)),
        (y * sympy.exp(x) - x, (1, sympy.exp(-1))),
        ((x**2 - 2) ** 3 + y**4, (sympy.sqrt(2), 0)),
        (sympy.tan(x) * sympy.sqrt(y), (1, 3)),
        (sympy.sin(x) / (1 + y**2) + sympy.cot(x), (sympy.pi / 5, sympy.sqrt(3))),
        (sympy.acos(x) * sympy.acosh(y), (sympy.Rational(1, 2), sympy.Rational(5, 4))),
        (sympy.asin(x) + sympy.atan(y) * sympy.tanh(x), (sympy.Rational(1, 3), 2)),
    ],
)
def test_jets_agree_with_sympy(function, point):
    germ = gk.Germ(function, "x, y", point)
    jet, at = germ.jet(3), dict(zip((x, y), point, strict=True))
    assert jet.ring == germ.ring
    for i, j in [(0, 0), (1, 0), (1, 1), (0, 2), (3, 0), (2, 1)]:
        expected = function.diff(x, i, y, j).subs(at) / sympy.factorial(i) / sympy.factorial(j)
        assert float(jet.coefficient((i, j))) == pytest.approx(float(expected), abs=1e-12)
    assert [copy.jet(3) for copy in copies(germ)] == [jet, jet]


def test_jets_are_exactly_zero_where_they_should_be():
    assert gk.Germ("lam*exp(x) - x", "x, lam", (1, "exp(-1)")).jet(1) == gk.Polynomial("exp(1)*lam")
    assert gk.Germ("sin(x)/(x - pi)", at=["pi"]).jet(2) == gk.Polynomial("x^2/6 - 1")
    over_a = gk.Germ("x/(a + x)", field="Q(a)").jet(2)
    assert over_a == gk.Polynomial("x/a - x^2/a^2", parameters="a")
    with pytest.raises(gk.InputError, match="not smooth"):
        gk.Germ("tan(x)", at=["pi/2"])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gk.Ring("x")("sqrt(2)*x"), "not rational"),
        (lambda: gk.Ring("x, a", parameters="a"), "cannot be a variable"),
        (lambda: gk.Ring("x", field="R"), "unknown field"),
        (lambda: gk.Ring("x", field="Q[w]/(w^2 - 1)"), "factors"),
        (lambda: gk.Polynomial("sqrt(2)*x", characteristic=7), "not a polynomial over GF"),
        (lambda: Number("sqrt(-2)"), "radicand"),
        (lambda: Number("log(1 - sqrt(2))"), "positive"),
        (lambda: Number("1/(sqrt(2)^2 - 2)"), "division by zero"),
        (lambda: Number("root of x^3 - 2 near 1.3000"), "0 roots"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(gk.InputError, match=message):
        call()


def test_errors_carry_their_public_names():
    assert {error.__module__ for error in (gk.InputError, gk.Unsupported, gk.Timeout)} == {
        "germkit"
    }


def test_variables_are_matched_by_name_in_every_field():
    for formula in ("x^2*y + 3*z", "x^2*y + sqrt(3)*z/pi"):
        p, q = (gk.Polynomial(formula, names) for names in ("x, y, z", "z, x, y"))
        assert q.ring(p).terms() == q.terms()


def test_a_task_takes_the_field_of_its_arguments():
    assert not gk.Ideal("x^2 - 2").contains("x - sqrt(2)")
    assert gk.Ideal("x^2 - 2").reduce("x^3 + sqrt(2)") == gk.Polynomial("2*x + sqrt(2)")
