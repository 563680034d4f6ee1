"""Odd functions, against chapter VI of Golubitsky and Schaeffer's first volume."""

import math
from itertools import groupby, pairwise

import numpy as np
import pytest
import sympy
from bifurcation_checks import PLANE, disguised
from hypothesis import given, settings
from hypothesis import strategies as st

import germkit as gk
from germkit.bifurcation import Fold, Problem, Unfolding

FORMS = {
    "x^3 - lam*x": 0, "x^3 + lam^2*x": 1, "x^5 - lam*x": 1, "x^3 + lam^3*x": 2, "x^7 - lam*x": 2,
    "x^5 + 3*lam*x^3 + lam^2*x": 3, "x^5 - lam^2*x": 3, "x*(x^2 + lam)^2 + x^7": 3,
    "x*(x^2 + lam)^2 - x^7": 3, "x^5 + lam*x^3 - lam^3*x": 3, "x^7 + lam*x^3 - lam^2*x": 3,
    "x^3 - lam^4*x": 3, "x^9 + lam*x": 3,
}  # fmt: skip
small = st.integers(-2, 2)


def odd(formula, **options):
    return Problem(formula, symmetry="odd", **options)


def holds(recognition, g):
    def signs(group):
        for p in group:
            orders = {n: (n.count("x"), n.count("lam")) for n in p.variables}
            values = {
                n: g.coefficient(m) * math.prod(map(math.factorial, m)) for n, m in orders.items()
            }
            yield np.sign(p.evaluate(values))

    groups = recognition.zero, recognition.positive, recognition.negative
    return all(set(signs(group)) <= {s} for group, s in zip(groups, (0, 1, -1), strict=True))


@pytest.mark.parametrize("formula", FORMS)
@settings(max_examples=3)
@given(c=st.tuples(*[small] * 5), size=st.integers(1, 3))
def test_disguises_get_their_normal_form(formula, c, size):
    unit, state = f"{size} + {c[0]}*x^2 + {c[1]}*lam", f"2*x + {c[2]}*x^3 + {c[3]}*x*lam"
    g = PLANE(disguised(formula, unit, state, f"{size}*lam + {c[4]}*lam^2"))
    problem = odd(g)
    assert (problem.normal_form(), problem.codimension) == (PLANE(formula), FORMS[formula])
    assert problem.universal_unfolding(normal_form=False).is_universal()
    assert [other for other in FORMS if holds(odd(other).recognition(), g)] == [formula]


def test_the_modulus():
    assert odd("4*x^5 + 6*lam*x^3 + lam^2*x + x^7").moduli == {PLANE("x^3*lam"): 3}
    assert odd("x^5 + lam^2*x").moduli == {PLANE("x^3*lam"): 0}
    assert not odd("x^5 + lam*x^3 + lam^2*x").is_equivalent("x^5 - lam*x^3 + lam^2*x")


def test_the_transformation_is_odd():
    found = odd("sin(x)*(lam*cos(x) - 1)", at=(0, 1)).transformation(degree=5)
    assert {m[0] % 2 for m in found.X.terms()} == {1}
    assert {m[0] % 2 for m in found.S.terms()} == {0}


@pytest.mark.parametrize(
    "disguise", [(1, "x", "lam"), ("1/(1 - x^2)", "x + x^3", "lam"), (1, "tan(x)", "lam")]
)
def test_the_parts_on_and_off_the_trivial_branch(disguise):
    # With r = u^3 + b*u^2 + a*u - lam: a double root of r_u, and one of r/u.
    unfolding = Unfolding(disguised("x^7 - lam*x + a*x^3 + b*x^5", *disguise), symmetry="odd")
    found = unfolding.transition_set()
    assert str(found).splitlines()[:6] == [
        "B0: empty",
        "B1: empty",
        "H0: a = 0",
        "H1: b^2 - 3*a = 0, b < 0",
        "D0: b^2 - 4*a = 0, b < 0",
        "D1: empty",
    ]
    assert [found.hysteresis.contains(p) for p in [(0, 1), (3, -3), (3, 3)]] == [True, True, False]
    assert [diagram.kind for diagram in unfolding.persistent_diagrams()] == [
        "1 P 3", "1 ±(1,2) 5 P 3", "1 P 3 ±(2,3) 7 ±(1,2) 3", "1 ±(1,2) 5 P 7 ±(1,2) 3",
    ]  # fmt: skip


@pytest.mark.parametrize("formula", FORMS)
def test_the_counts_of_each_sample_are_those_of_sympy(formula):
    unfolding = odd(formula).universal_unfolding()
    gallery = unfolding.persistent_diagrams()
    assert len({diagram.kind for diagram in gallery}) == len(gallery) >= max(1, FORMS[formula])
    height, width = gallery.to_json()["window"]
    reach = height or 10**30, width or 10**6
    for diagram in gallery[:: 1 + len(gallery) // 4]:
        assert (
            counts_by_sympy(unfolding.polynomial, diagram.sample, reach) == diagram.solution_counts
        )


def counts_by_sympy(polynomial, sample, reach):
    x, lam = sympy.symbols("x lam")
    height, width = map(sympy.Rational, reach)
    curve = sympy.Poly(polynomial.substitute(sample).to_sympy(), x, lam)
    critical = sympy.Poly(sympy.discriminant(curve.as_expr(), x), lam).sqf_part()
    cuts = [a for (a, _), _ in critical.intervals(eps=sympy.Rational(1, 10**40)) if abs(a) < width]
    middles = ((a + b) / 2 for a, b in pairwise([-width, *cuts, width]))
    counts = (curve.eval(lam, value).count_roots(-height, height) for value in middles)
    return tuple(count for count, _ in groupby(counts))


def test_a_picture_has_both_halves():
    diagram = Unfolding("x' = lam*x + a*x^3 - x^5", symmetry="odd").diagram([1])
    assert diagram.folds == (Fold(opens=True, rank=0),)
    (axes,) = diagram.plot().axes
    lam, x = np.vstack([line.get_xydata() for line in axes.lines if line.get_gid() == "stable"]).T
    assert (lam + 3 * x**2 - 5 * x**4 < 1e-9).all()
    assert x.min() == pytest.approx(-x.max())


@pytest.mark.parametrize("formula", ["x^3 - lam*x + x^40", "sin(x)^3 - lam*x + lam^2", "x^2 + lam"])
def test_a_function_that_is_not_odd_is_refused(formula):
    with pytest.raises(gk.InputError, match="not odd"):
        odd(formula)


def test_notes():
    assert "symmetry='odd'" in str(Problem("x - 2*lam*sin(x)", at=(0, "1/2")))
    assert "symmetry='odd'" in str(Unfolding("x^5 - lam*x + a*x^3").persistent_diagrams())
    assert odd("x^3 - lam*x").notes == Problem("x^3 - lam*x + x^4").notes == ()
    assert "through degree 12" in odd("exp(x) - exp(-x) - lam*x", at=(0, 2)).notes[0]
    with pytest.raises(gk.InputError, match="not odd"):
        Unfolding("x^3 - lam*x + a", symmetry="odd")
