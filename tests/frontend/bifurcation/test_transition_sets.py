import json
import pickle
from fractions import Fraction

import pytest
from bifurcation_checks import BUCKLING
from hypothesis import given
from hypothesis import strategies as st

import germkit as gk
from germkit.bifurcation import Unfolding

QUARTIC = "x^4 + lam + a1*x + a2*x^2"
H2 = "x^4 + lam*x + a1 + a2*lam + a3*x^2"
# B, H and D, by elimination in Singular.
EQUATIONS = {
    QUARTIC: ("1", "27*a1^2 + 8*a2^3", "a1"),
    "x^3 - lam*x + a1 + a2*x^2": ("a1", "a2^3 - 27*a1", "1"),
    H2: ("a2^4 + a2^2*a3 + a1", "128*a2^2*a3^3 + 3*a3^4 + 72*a1*a3^2 + 432*a1^2", "a3^2 - 4*a1"),
    "x^3 + lam^2 + a1 + a2*x + a3*lam*x": (
        "a1*a3^6 + a2^2*a3^4 - 72*a1*a2*a3^2 - 64*a2^3 - 432*a1^2",
        "a1*a3^2 + a2^2",
        "1",
    ),
}
rationals = st.fractions(-3, 3, max_denominator=4)


@pytest.mark.parametrize("formula", EQUATIONS)
def test_equations(formula, backend):
    found = Unfolding(formula).transition_set(backend=backend)
    for part, expected in zip(found, EQUATIONS[formula], strict=True):
        assert part.equations in [(sign * gk.Polynomial(expected),) for sign in (1, -1)]
    assert {engine.backend for engine in found.provenance} == {backend}


@pytest.fixture(scope="module")
def h1():
    return Unfolding("x^5 + lam*x + a1 + a2*lam + a3*x^2 + a4*x^3").transition_set()


def test_equations_of_h1(h1):
    assert h1.bifurcation.equations == (gk.Polynomial("a2^5 + a2^3*a4 - a2^2*a3 - a1"),)
    assert [len(part.equations[0]) for part in h1] == [4, 16, 20]


@given(rationals, rationals, rationals)
def test_double_limits_are_real_or_not_by_construction(h1, s, p, a2):
    # (x^2 + s*x + p)^2 (x - 2s) is a member at one lam, and has no term in x^4.
    member = gk.Polynomial("x^2").ring(f"(x^2 + ({s})*x + ({p}))^2*(x - 2*({s}))")
    c = [member.coefficient((k,)) for k in range(4)]
    point = {"a1": c[0] - a2 * c[1], "a2": a2, "a3": c[2], "a4": c[3]}
    assert h1.double_limit.equations[0].evaluate(point) == 0
    if s * s > 4 * p:
        assert point in h1.double_limit
    elif c[3] >= 0:  # two real double roots with sum of roots 0 need a4 < 0
        assert point not in h1.double_limit


def test_double_limit_set_of_the_quartic_fold_is_a_half_line(no_engines):
    half_line = Unfolding(QUARTIC).transition_set().double_limit
    assert str(half_line) == "D: a1 = 0, a2 < 0"
    points = [(0, -1), (0, "-1/1000"), (0, 0), (0, 1), (1, -1)]
    assert [half_line.contains(point) for point in points] == [True, True, False, False, False]
    low, high = gk.RealAlgebraic.roots("x^2 - 2")
    assert (half_line.contains([0, low]), half_line.contains([0, high])) == (True, False)
    assert str(Unfolding(H2).transition_set().double_limit) == "D: a3^2 - 4*a1 = 0, a3 < 0"


def test_bifurcation_points_that_are_complex_do_not_count():
    part = Unfolding("x^2 + lam^4 + a + b*lam + c*lam^2").transition_set().bifurcation
    assert part.equations[0].evaluate({"a": 1, "b": 0, "c": 2}) == 0
    assert not part.contains([1, 0, 2])  # (lam^2 + 1)^2
    assert part.contains([1, 0, -2])


def test_members_with_repeated_or_vertical_components():
    found = Unfolding("(1 - a)*(x^3 - lam*x) + a*(x - lam)^2 + b*lam*x").transition_set(local=False)
    assert [part.contains([1, 0]) for part in found] == [True, False, False]
    assert found.double_limit.contains([1, 0]) is False
    vertical = Unfolding("(1 - a)*x^2 + lam").transition_set(local=False)
    assert [part.contains([1]) for part in vertical] == [False, True, True]


def test_buckling_is_about_the_jet():
    found = Unfolding(BUCKLING, ["delta", "eps"], at=(0, "1/2")).transition_set()
    assert found.bifurcation.equations == (gk.Polynomial("delta - eps"),)
    assert found.hysteresis.equations == (gk.Polynomial("eps^3 - 6*delta + 6*eps"),)
    assert found.double_limit.equations == (1,)
    assert found.jet_degree == json.loads(json.dumps(found.to_json()))["jet_degree"] == 3
    assert all("3-jet" in text for r in (found, *found) for text in (str(r), r.to_latex()))
    assert pickle.loads(pickle.dumps(found)) == found
    assert found.contains({"delta": Fraction(7, 6), "eps": 1})


def test_a_jet_that_is_too_short_is_refused():
    with pytest.raises(gk.InputError, match="does not determine"):
        Unfolding(BUCKLING, at=(0, "1/2"), degree=2).transition_set()


@pytest.mark.parametrize(
    ("point", "message"),
    [({"a1": 0}, "no value for a2"), ({"a1": 0, "a2": 0, "b": 1}, "'b'"), ([1], "1 coordinates")],
)
def test_bad_points(point, message):
    with pytest.raises(gk.InputError, match=message):
        Unfolding(QUARTIC).transition_set().contains(point)
