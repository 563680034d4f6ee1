import pickle

import pytest
import sympy

import germkit as gk

x, y, t = sympy.symbols("x y t")


@pytest.mark.parametrize(
    "formula",
    [
        "exp(x - y^2)*cos(x*y + x)",
        "log(1 + x + y)/(2 - x)",
        "tanh(x + y) - tan(x) + sinh(y)*cosh(x)",
        "atan(x - y) + asin(x) + asinh(y) + atanh(x*y)",
        "sqrt(4 + x)*(8 + y)^(-2/3)",
        "sec(x) + sech(y) + (1 + x)^y",
        "sin(x)/x + (1 - cos(x*y))/(1 + y) + x*cot(x)",
        "(sin(x*y) + x^2)/x",
        "(x^2 - y^2)/(x - y)",
    ],
)
def test_jets_match_sympy(formula):
    scaled = sympy.sympify(formula).subs({x: t * x, y: t * y}, simultaneous=True)
    expected = sympy.series(scaled, t, 0, 5).removeO().subs(t, 1)
    germ = gk.Germ(formula, "x, y")
    assert sympy.cancel(germ.jet(4).to_sympy() - expected) == 0
    assert (
        gk.Germ(germ.to_sympy(), "x, y").jet(4) == gk.Germ(str(germ), "x, y").jet(4) == germ.jet(4)
    )


@pytest.mark.parametrize(
    "text", ["Sin[x]^2 + E^x", r"\sin^2(x) + e^{x}", "sin(x)² + exp x", r"\sin^{2} x + Exp[x]"]
)
def test_spellings_of_functions(text):
    assert str(gk.Germ(text).jet(2)) == "3/2*x^2 + x + 1"


def test_a_base_point_moves_to_the_origin():
    germ = gk.Germ("log(x)*y + abs(y)", at={"x": 1, "y": "-1/2"})
    assert germ.jet(2) == gk.Polynomial("(x - x^2/2)*(-1/2) + x*y + 1/2 - y")
    assert pickle.loads(pickle.dumps(germ)) == germ == gk.Germ(germ)
    square = gk.Germ("x^2", at=3)
    assert square.polynomial() == square.jet(9) == gk.Polynomial("(x + 3)^2")


def test_parameters_stay_symbolic():
    assert gk.Germ("a^5 + exp(a*x)", parameters="a").jet(2) == gk.Polynomial("a^5+1+a*x+a^2*x^2/2")
    with pytest.raises(gk.Unsupported, match="parameters"):
        gk.Germ("1/(a + x)", parameters="a")


@pytest.mark.parametrize(
    "formula",
    ["1/x", "log(x)", "sqrt(x)", "abs(x)", "x*y/(x^2 + y^2)", "sin(y)/x", "exp(-1/x^2)", "cot(x)"],
)
def test_a_germ_that_is_not_smooth_is_refused(formula):
    with pytest.raises(gk.InputError, match="not smooth"):
        gk.Germ(formula)


@pytest.mark.parametrize(
    ("formula", "slope"),
    [("exp(1 + x)", "exp(1)"), ("sqrt(2 + x)", "sqrt(2)/4"), ("2^x", "log(2)"), (r"\pi x", "pi")],
)
def test_jets_may_be_irrational(formula, slope):
    assert gk.Germ(formula).jet(1).coefficient("x") == gk.Number(slope)


@pytest.mark.parametrize("at", [(1,), {"z": 1}, ("a", 0), (0, "sqrt(-2)")])
def test_bad_points(at):
    with pytest.raises(gk.InputError, match="point"):
        gk.Germ("x*y", at=at)


@pytest.mark.parametrize(
    "text",
    [
        "(1 - sqrt(2))*x^2*y - (-3/4 + 2*sqrt(8))*y + sqrt(3)*x - (1 + sqrt(3))",
        "-(sqrt(2) - x)*y^2 + sqrt(2)^3*x",
        "x - (y - (sqrt(2) + 1))*x",
        "(x + sqrt(2))^2 - (x + 1)*y/2",
    ],
)
def test_the_quick_reader_of_surds_agrees_with_the_parser(text):
    assert gk.Germ(text, "x, y").polynomial() == gk.Germ(f"1*({text})^1", "x, y").polynomial()
