"""Changes of coordinates, checked as a user would: by substitution."""

import json
import pickle
import random

import pytest
import sympy
from normal_forms import FAMILIES, SPACE_FAMILIES, disguise

import germkit as gk
from germkit.singularities import classify

ALL = FAMILIES | SPACE_FAMILIES
CONJUGATE = ("Y irrational", "R irrational", "T irrational", "T cyclic")


def check_exactly(equation, degree=None):
    """From the JSON alone."""
    stored = json.loads(json.dumps(equation.transformation(degree).to_json()))
    names, k = stored["new_variables"], stored["degree"]
    phi = [gk.Polynomial(text, names) for text in stored["phi"]]
    jet = gk.Germ(stored["germ"], stored["variables"], stored["point"]).jet(k)
    result = jet.substitute(dict(zip(stored["variables"], phi, strict=True)), degree=k)
    form = gk.Polynomial(stored["normal_form"], names)
    wanted = form * gk.Number(stored["factor"]) + gk.Number(stored["value"])
    assert all(sum(m) > k for m in (result - wanted).terms())
    values = {} if equation.modulus is None else {"a": equation.modulus}
    assert form == equation.normal_form.substitute(values)


def check_in_digits(equation):
    """Through sympy, along a line. It also covers radicals that no field here holds."""
    found, t = equation.transformation(), sympy.Symbol("t")
    line = {sympy.Symbol(v): t * sympy.Rational(k + 2, 7) for k, v in enumerate(found.variables)}
    digits = {old: new.evalf(80).xreplace(line) for old, new in found.to_sympy().items()}
    error = found.germ.to_sympy().xreplace(digits) - equation.to_sympy().evalf(80).xreplace(line)
    assert abs(error.evalf(80, subs={t: sympy.Rational(1, 10**8)})) < 10 ** (
        4 - 8 * (found.degree + 1)
    )


@pytest.mark.parametrize("family", [name for name in ALL if name not in CONJUGATE])
def test_a_disguised_germ_goes_to_its_normal_form(family):
    rng = random.Random(family)
    sample = min((ALL[family](rng) for _ in range(5)), key=lambda s: s.determinacy)
    squares = [-3] * (sample.determinacy < 5)
    equations = classify(disguise(rng, sample.germ, sample.determinacy, squares)).equations
    check_exactly(rng.choice(equations))


@pytest.mark.parametrize(
    "germ",
    [
        "x*y + z^2 - 2*w^2",
        "x^4 + x*y^3",
        "x^4 - 7*x^2*y^2 + y^4",
        "x^3 - x*y^4 + y^7",
        "(x^2 + y^2)^2 + x^6",
        "x^2*y^2 + x^5 - y^6",
        "x^3 - x*z^2 + y^2*z + y^4",
        "x*y*z + x^4 - y^4 + z^5",
        "x*(x^2 + y^2 + z^2) + y^4",
        "x*(y^2 + pi*z^2) + x^4 + y^5",
    ],
)
def test_every_equation_of_a_class_is_reached(germ):
    for equation in classify(germ).equations:
        check_exactly(equation)


@pytest.mark.parametrize("degree", [1, 2, 4, 9])
def test_any_degree_at_any_point(degree):
    found = classify("log(2 + (x^2 - 2)^2*sin(y) + y^4) + cos(z)", at=("sqrt(2)", 0, 0))
    check_exactly(found.equations[0], degree)


def test_the_map_is_a_mapping():
    f = gk.Polynomial("x^2 + 2*x*y^2 + 17*y^4")
    phi = classify(f).equations[0].transformation()
    assert f.substitute(phi) == phi.normal_form == gk.Polynomial("x^4 + z1^2")
    assert (list(phi), phi["y"]) == (["x", "y"], phi.components[1])
    assert pickle.loads(pickle.dumps(phi)) == phi
    assert r"y \mapsto \frac{x}{2}" in phi.to_latex()


@pytest.mark.parametrize(
    "germ",
    [
        "x*y*z + 2*x^4 + 3*y^5 + 5*z^7",
        "x^3 + 2*y^3 + 4*z^3 - 6*x*y*z + x^4",  # three conjugate nodes
        "x*(y^2 - 2*z^2) + x^4 + y^5",
        "x^3 + x*(y^2 - 3*z^2) + y^4 + y^3*z",
        "(x^2 - 2*y^2)^2 + x^5 + y^5",
        "pi*x^3 + y^7 + x*y^5",
    ],
)
def test_maps_with_many_radicals(germ):
    check_in_digits(classify(germ).equations[-1])


def test_a_field_past_the_limits_is_refused_with_advice():
    phi = classify("x*y*z + 2*x^11 + 3*y^13 + z^4").equations[0].transformation()
    assert "with Y = (1/2)^(1/11)*y" in str(phi)
    with pytest.raises(gk.LimitExceeded, match="to_sympy"):
        phi["x"]


@pytest.mark.parametrize(
    "germ", ["x^3 + y^7 + 5*x*y^5 + z^2", "x^4 + y^4", "x^2*y^2 + x^6 + 4*y^6"]
)
def test_a_contact_transformation_has_a_factor(germ):
    for equation in classify(germ, equivalence="contact").equations:
        check_exactly(equation)


def test_bad_degrees():
    with pytest.raises(gk.InputError, match="the degree"):
        classify("x^3").equations[0].transformation(0)
