import json
import math
import pickle
import random
from fractions import Fraction

import pytest
import sympy
from engines import require
from hypothesis import given
from hypothesis import strategies as st
from normal_forms import FAMILIES, answer, disguise, number, x, y

import germkit as gk
from germkit.singularities import are_equivalent, classify

seeds = st.integers(0, 2**32)


@pytest.mark.parametrize("family", FAMILIES)
@given(seed=seeds, extra=st.integers(0, 2))
def test_a_disguised_normal_form_gets_its_whole_class(family, seed, extra):
    rng = random.Random(seed)
    sample = FAMILIES[family](rng)
    squares = [number(rng) for _ in range(extra)]
    found = classify(disguise(rng, sample.germ, sample.determinacy, squares))
    assert answer(found) == sample.equations
    assert (found.milnor_number, found.determinacy) == (sample.milnor_number, sample.determinacy)
    assert found.corank == len(sample.germ.variables)
    assert found.inertia_index == sum(square < 0 for square in squares)
    assert found.modality == (family not in "ADE")


@pytest.mark.parametrize("family", FAMILIES)
def test_no_engine_is_needed(family, no_engines):
    rng = random.Random(family)
    sample = FAMILIES[family](rng)
    found = classify(disguise(rng, sample.germ, sample.determinacy, [-2]))
    assert (answer(found), found.provenance) == (sample.equations, ())


@pytest.mark.parametrize("family", FAMILIES)
def test_every_equation_is_in_the_class_that_lists_it(family):
    rng = random.Random(family)
    for _ in range(4):
        sample = FAMILIES[family](rng)
        found = classify(disguise(rng, sample.germ, sample.determinacy, [3, -1]))
        for e in found.equations:
            if e.modulus is None or e.modulus.is_rational:
                assert classify(e.to_sympy()).equations == found.equations


@pytest.mark.parametrize(
    ("germ", "name", "power", "value"),
    [
        # Scaling the first two coefficients to 1 or -1 by hand gives a^power = value.
        ("2*x^3 + y^7 + x*y^5", "E12", 3, Fraction(1, 2)),
        ("-x^3 + 2*y^7 + x*y^5", "E12", 7, Fraction(-1, 32)),
        ("x^3 - 2*x*y^5 + y^8", "E13", 5, Fraction(1, 256)),
        ("-2*x^3 - 3*y^8 + x*y^6", "E14-", 12, Fraction(1, 2**4 * 3**9)),
        ("2*x^3*y - y^5 + x*y^4", "Z11", 3, Fraction(-1, 2)),
        ("2*x^3*y + x*y^4 + x^2*y^3", "Z12", 11, Fraction(1, 32)),
        ("-3*x^3*y + y^6 + x*y^5", "Z13+", 3, Fraction(-1, 3)),
        ("-2*x^4 - y^5 + x^2*y^3", "W12-", 2, Fraction(1, 2)),
        ("2*x^4 + x*y^4 + y^6", "W13+", 8, 8),
        ("2*x^3 - x^2*y^2 + y^8", "J12-", 3, 2**8),
        ("3*x^4 - x^2*y^2 + y^6", "X11+-", 2, 27),
        ("2*x^2*y^2 + x^6 + y^6", "Y6,6++", 1, Fraction(1, 8)),
    ],
)
def test_scaling_by_irrational_factors(germ, name, power, value):
    rng = random.Random(germ)
    [equation] = classify(disguise(rng, gk.Polynomial(germ), 8)).equations
    assert (equation.type, equation.modulus**power) == (name, value)
    if power % 2 == 0:
        assert equation.modulus.sign() == (-1 if name in ("E14-", "W12-") else 1)


@pytest.mark.parametrize(
    ("germ", "equations"),
    [
        ("x^4 + y^4", {("X9++", 0), ("X9++", 6)}),
        ("-x^4 - y^4", {("X9--", 0), ("X9--", -6)}),
        ("x^4 - y^4", {("X9+-", 0), ("X9-+", 0)}),
        ("x^3*y + x*y^3", {("X9+-", 0), ("X9-+", 0)}),
        ("x^3*y - x*y^3", {("X9++", -6), ("X9--", 6)}),
        ("x^3 + x*y^4", {("J10+", 0)}),
        ("x^3 + y^6", {("J10+", -gk.RealAlgebraic(3).root(2))}),
        ("x^3 + y^3", {("D4+", None)}),
        ("x*y*(x + y)", {("D4-", None)}),
        ("-x^2*y - y^5", {("D6+", None)}),
        ("-x^2*y - y^4", {("D5-", None)}),
        ("x*y", {("A1", None)}),
    ],
)
def test_special_values(germ, equations):
    assert answer(classify(germ)) == equations


@given(seed=seeds)
def test_x9_moduli_fit_the_cross_ratio_of_any_quartic(seed):
    """The lines of s*x^4 + a*x^2*y^2 + t*y^4 must have the j-invariant of the germ's lines."""

    def j_invariant(coefficients):
        p, q, r, s = sympy.Poly(coefficients, sympy.Symbol("t")).nroots(n=30, maxsteps=200)
        ratio = complex((p - r) * (q - s) / ((p - s) * (q - r)))
        return (ratio**2 - ratio + 1) ** 3 / (ratio * (ratio - 1)) ** 2

    rng = random.Random(seed)
    coefficients = [number(rng) for _ in range(5)]
    quartic = sum(c * x ** (4 - k) * y**k for k, c in enumerate(coefficients))
    found = classify(quartic)
    assert len(found.equations) == 2
    for e in found.equations:
        s, t = (int(f"{sign}1") for sign in e.type[2:])
        expected = j_invariant([sympy.Rational(c) for c in coefficients])
        assert j_invariant([s, 0, float(e.modulus), 0, t]) == pytest.approx(expected, abs=1e-6)
    assert classify(disguise(rng, quartic, 4)).equations == found.equations


@pytest.mark.parametrize(
    ("germ", "name", "milnor_number"),
    [
        ("x^101 + y^2", "A100", 100),
        ("x^2*y - y^99", "D100-", 100),
        ("x^2*y^2 + x^49 + y^50", "Y49,50++", 100),
    ],
)
def test_high_milnor_numbers_in_ten_variables(germ, name, milnor_number):
    squares = [gk.Polynomial(f"(u{i} + x*y + u{(i + 1) % 8}^2)^2") for i in range(8)]
    moved = gk.Polynomial(germ).substitute({"x": x + y**2, "y": y - x**2}, degree=101)
    found = classify(moved - sum(squares))
    assert (found.equations[0].type, found.milnor_number) == (name, milnor_number)
    assert found.inertia_index == 8


def test_the_milnor_number_may_be_far_above_the_degree():
    assert answer(classify("(y - x^2)^2 + (z - y^2)^2 - z^20")) == {("A79-", None)}


def test_elementary_germs_and_base_points():
    assert answer(classify("sin(x)^3 + log(1 + y)^7 + 2*sin(x)*log(1 + y)^5")) == {("E12", 2)}
    assert answer(classify("cos(x) + x^2/2 - x^4/24 + y^2")) == {("A5-", None)}
    found = classify("(u - 1)^3 - tan(2*v - 1)^4 + 7", at=(1, "1/2"))
    assert (answer(found), found.value) == ({("E6-", None)}, 7)
    assert found.jet == gk.Polynomial("u^3 - 16*v^4 + 7")
    assert "critical value 7" in str(found)


def test_any_form_of_input():
    a, z1 = sympy.symbols("a z1")
    forms = [a**2 * z1 + z1**4, gk.Polynomial("a^2*z1 + z1^4"), gk.Germ("λ^2*μ + μ^4")]
    assert [classify(form).equations[0].type for form in forms] == ["D5+"] * 3


def test_a_regular_point():
    found = classify("x^3 + y^2", at=(1, 0))
    assert (found.is_regular, found.equations, found.milnor_number) == (True, (), 0)
    assert "regular point" in str(found)


@pytest.mark.parametrize(
    "germ",
    [
        "0",
        "x^2",
        "x^2*y",
        "x^2*y^2",
        "(x^2 + y^2)^2",
        "(x^2 - 2*y^2)^2*(1 + x)",
        "(x^2 - y^3)^2",
        "x^3 - x^2*y^2",
        "sin(x)^2*exp(y)",
        "cos(x)",
    ],
)
def test_plane_germs_that_are_not_isolated(germ, no_engines):
    with pytest.raises(gk.InputError, match="not isolated"):
        classify(germ, "x, y")


@pytest.mark.parametrize("backend", ["auto", "sympy"])
@pytest.mark.parametrize(
    "germ", ["x^2 - y^2", "x^2*y + z^2", "x^2*y^2 - z^2", "(x^2 + y^2)^2 + z^2", "x*y*z"]
)
def test_disguised_curves_of_critical_points(germ, backend):
    images = {"x": "x + y - z^2", "y": "y + 2*z + x*y", "z": "z - x + y^2"}
    with pytest.raises(gk.InputError, match="not isolated"):
        classify(gk.Polynomial(germ, "x, y, z").substitute(images), backend=backend)


def test_a_curve_of_critical_points_elsewhere_does_no_harm():
    assert answer(classify("(x^2 + y^31)*(1 + x)^2")) == {("A30", None)}


def test_an_elementary_germ_that_no_jet_decides():
    with pytest.raises(gk.Unsupported, match="may not be isolated"):
        classify("sin(x - y)^2 + cos(x - y)^2 + y^2")


@pytest.mark.parametrize(
    ("germ", "corank", "milnor_number", "name"),
    [
        ("x^3 + y^9", 2, 16, "J3,0"),
        ("x^3 + y^10", 2, 18, "E18"),
        ("x^3*y + y^7", 2, 15, "Z1,0"),
        ("x^4 + y^6", 2, 15, "W1,0"),
        ("x^4 + y^7", 2, 18, "W18"),
        ("x^5 + y^5", 2, 16, "N16"),
        ("x^3 + y^3 + z^5", 3, 16, "U16"),
    ],
)
@pytest.mark.parametrize("backend", ["singular", "sympy"])
def test_beyond_the_table(germ, corank, milnor_number, name, backend):
    disguised = disguise(random.Random(germ), gk.Polynomial(germ), 10, [-1])
    with pytest.raises(gk.Unsupported, match=f"Milnor number {milnor_number}") as raised:
        classify(disguised, backend=require(backend))
    details = raised.value.details
    assert (details["corank"], details["milnor_number"]) == (corank, milnor_number)
    assert details["inertia_index"] == 1
    assert details["complex_name"] == name
    assert details["complex_type"] == f"{name[0]}[{name[1:]}]"


@pytest.mark.parametrize(
    ("germ", "message"),
    [("3", "no variables"), (gk.Germ("x^3 + a*x^2", parameters="a"), "parameters")],
)
def test_bad_input(germ, message):
    with pytest.raises(gk.InputError, match=message):
        classify(germ)


def test_timeout():
    with pytest.raises(gk.Timeout):
        classify("(y + y^3 - x^2 - x^3*y)^2 + y^900", timeout=0.05)


def test_results_print_and_travel():
    found = classify("x^3 - x*y^4 - w^2")
    assert str(found.equations[0]) == "J10+: x^3 + a*x^2*y^2 + x*y^4 - z1^2 with a = -3/2*sqrt(2)"
    assert r"J_{10}^{-}" in found._repr_latex_()
    assert pickle.loads(pickle.dumps(found)) == found
    stored = json.loads(json.dumps(found.to_json()))
    assert (stored["format"], stored["version"]) == ("germkit.singularities.classification", 1)
    modulus = gk.from_json(stored["equations"][0]["modulus"])
    low, high = modulus.interval
    assert low < -3 / math.sqrt(2) < high
    assert modulus.minimal_polynomial == gk.Polynomial("2*x^2 - 9")


@given(seed=seeds, family=st.sampled_from(sorted(FAMILIES)))
def test_germs_are_equivalent_exactly_if_they_share_their_equations(seed, family):
    rng = random.Random(seed)
    one, other = FAMILIES[family](rng), FAMILIES[family](rng)
    first, again, second = (disguise(rng, s.germ, s.determinacy, [1]) for s in (one, one, other))
    assert are_equivalent(first, again)
    assert are_equivalent(first, second) == (one.equations == other.equations)


def test_equivalence_counts_squares_unless_it_is_stable():
    for other in ("x^3 - y^2", "x^3", "x^3 + y^2 + z^2"):
        assert not are_equivalent("x^3 + y^2", other)
        assert are_equivalent("x^3 + y^2", other, stably=True)
    assert are_equivalent("x + y^2", gk.Germ("x*y", at=(1, 1)))
    assert not are_equivalent("x + y^2", "x*y")


def test_equivalence_beyond_the_table():
    assert not are_equivalent("x^3 + y^9", "x^3 + y^8")
    assert not are_equivalent("x^3 + y^9", "x^3 + y^10")
    assert not are_equivalent("x^3 + y^9", "x^5 + y^5")  # only their complex types differ
    with pytest.raises(gk.Unsupported, match="invariants agree"):
        are_equivalent("x^5 - 3*y^5", "x^5 + y^5")
