"""Answers are about the function itself, near its base point."""

import pickle
from fractions import Fraction

import pytest
from bifurcation_checks import BUCKLING, PLANE, disguised, equivalences, folds_by_sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import germkit as gk
from germkit.bifurcation import Unfolding

PITCHFORK = "x^3 - lam*x + a + b*x^2"
# B, H and D, from the tables of Golubitsky and Schaeffer's chapter IV.
SETS = {
    "x^2 - lam^2 + a": ["B: a = 0", "H: empty", "D: empty"],
    "x^3 + lam + a*x": ["B: empty", "H: a = 0", "D: empty"],
    PITCHFORK: ["B: a = 0", "H: b^3 - 27*a = 0", "D: empty"],
    "x^4 + lam + a*x + b*x^2": [
        "B: empty",
        "H: 8*b^3 + 27*a^2 = 0, where the points are real",
        "D: a = 0, b < 0",
    ],
}
DISGUISES = [
    ("1 + x", "x", "lam"),
    ("1/(1 - x + lam)", "x", "lam"),
    ("exp(x - a)*cos(lam)", "x", "lam"),
    ("2 - lam", "x + x^2 + lam", "2*lam + lam^2"),
    ("sqrt(2)", "x/(1 + x)", "sqrt(3)*lam"),
    ("1", "sin(x) + lam", "exp(lam) - 1"),
]


def lines(unfolding, **options):
    return str(unfolding.transition_set(**options)).splitlines()[:3]


def kinds(unfolding):
    return [diagram.kind for diagram in unfolding.persistent_diagrams()]


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("formula", SETS)
def test_units_and_coordinates_change_nothing(formula, disguise):
    unfolding = Unfolding(disguised(formula, *disguise))
    assert lines(unfolding) == SETS[formula]
    assert kinds(unfolding) == kinds(Unfolding(formula))


@settings(max_examples=3)
@given(st.sampled_from(list(SETS)[:3]), equivalences())
def test_random_equivalences_change_nothing(formula, disguise):
    g, rest = formula.split(" + a", 1)
    terms = gk.Polynomial(f"a{rest}", "x, lam, a, b").terms()
    parts = (disguise(PLANE("x") ** m[0]) * gk.Polynomial("a" if m[2] else "b") for m in terms)
    unfolding = Unfolding(sum(parts, disguise(g)))
    assert lines(unfolding) == SETS[formula]
    assert kinds(unfolding) == kinds(Unfolding(formula))


def test_the_whole_plane_is_an_option():
    unfolding = Unfolding(f"(1 + x)*({PITCHFORK})")
    near, everywhere = unfolding.transition_set(), unfolding.transition_set(local=False)
    assert (near.is_local, everywhere.is_local) == (True, False)
    assert ("local set" in str(near), "whole plane" in str(everywhere)) == (True, True)
    # The line x = -1 crosses the other branches.
    assert [found.bifurcation.contains([1, 0]) for found in (near, everywhere)] == [False, True]
    assert pickle.loads(pickle.dumps(everywhere)).is_local is False


def test_poles_are_no_points():
    # The numerator's crossing at x = -1 for a = -1 is a pole.
    unfolding = Unfolding("((x - a)^2 - lam^2)/(1 + x)")
    part = unfolding.transition_set(local=False).bifurcation
    assert (part.contains([2]), part.contains([-1])) == (True, False)
    assert unfolding.jet_degree is None


def test_a_negative_denominator_keeps_its_sign():
    (diagram,) = Unfolding("(x^2 + lam)/(x - 1)").persistent_diagrams()
    assert diagram.stability().branches == (("stable", "unstable"), ())


def test_van_der_waals_has_no_bifurcation_points():
    unfolding = Unfolding("(p + 3/v^2)*(3*v - 1) = 8*(1 + t)", "t", "v", "p", at=(1, 1))
    assert lines(unfolding) == ["B: empty", "H: t = 0", "D: empty"]


def test_a_centre_of_infinite_codimension():
    part = Unfolding("x^2 + a*lam + b").transition_set().bifurcation
    assert set(map(str, part.equations)) == {"a", "b"}


def test_a_distant_point_at_the_same_parameters_does_not_count():
    # At a = b = 0 there is a second isola centre at lam = 1, whose set is b = 0.
    unfolding = Unfolding("x^2 + (lam^2 + a)*(lam - 1)^2 + b*lam^2")
    assert str(unfolding.transition_set().bifurcation) == "B: a = 0"
    assert unfolding.transition_set(local=False).bifurcation.contains({"a": "1/1000", "b": 0})


def test_samples_hold_for_a_rational_function():
    unfolding = Unfolding("(x^4 + lam*x + a + b*lam + c*x^2)/(1 - x)")
    gallery = unfolding.persistent_diagrams()
    window = [float(Fraction(radius)) for radius in gallery.to_json()["window"]]
    assert (len(gallery), window[0] < 1) == (12, True)
    for diagram in gallery[2::3]:
        assert folds_by_sympy(unfolding.polynomial, diagram.sample, window) == list(diagram.folds)


def test_the_strut_has_the_series_of_its_true_hysteresis_set():
    unfolding = Unfolding(BUCKLING, at=(0, "1/2"), degree=7)
    part = unfolding.transition_set().hysteresis
    true = gk.Germ("delta - asin(eps)").jet(7)
    assert (part.equations, part.valid_degree) == ((true.primitive(),), 7)


def test_a_diagram_is_the_functions_and_not_the_jets():
    # Four kinds meet near delta = eps. The point lies between the jet's H and the true one.
    unfolding = Unfolding(BUCKLING, at=(0, "1/2"))
    eps = Fraction(1, 5)
    assert len(unfolding.diagram([eps + eps**3 / 6 + eps**5 / 30, eps]).folds) == 3
    assert len(unfolding.diagram([eps + eps**3 / 6 + eps**5 / 10, eps]).folds) == 1


def test_base_values():
    formula = "(x - 1)^3 - (lam - sqrt(2))*(x - 1) + a - 2 + (b - pi)*(x - 1)^2"
    unfolding = Unfolding(formula, {"a": 2, "b": "pi"}, at=(1, "sqrt(2)"))
    assert unfolding == Unfolding(formula, "a = 2, b = pi", at="x = 1, lam = sqrt(2)")
    assert unfolding == Unfolding(formula, at=(1, "sqrt(2)", 2, "pi"))
    hysteresis = unfolding.transition_set().hysteresis
    assert hysteresis.equations == (gk.Polynomial("(b - pi)^3 - 27*(a - 2)").primitive(),)
    assert hysteresis.contains({"a": 3, "b": "pi + 3"})
    assert kinds(unfolding) == kinds(Unfolding(PITCHFORK))
    with pytest.raises(gk.InputError, match="two base values"):
        Unfolding(formula, {"a": 2, "b": "pi"}, at=(1, "sqrt(2)", 0, "pi"))
