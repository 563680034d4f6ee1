"""Problems at irrational points, with symbolic parameters, and from a jet alone."""

import pickle

import pytest
from bifurcation_checks import PLANE, TABLE, disguised

import germkit as gk
from germkit.bifurcation import GermIdeal, Problem, Unfolding, singular_points


@pytest.mark.parametrize("c", ["sqrt(2)", "2^(1/3)", "exp(-1)"])
@pytest.mark.parametrize(("formula", "name", "codimension", "_"), TABLE[:8])
def test_a_moved_and_sheared_germ_keeps_its_class(formula, name, codimension, _, c):
    moved = disguised(formula, f"{c} + x", f"x - {c} + {c}*(lam - 1)", f"{c}*(lam - 1)")
    problem = Problem(moved, at=(c, 1))
    assert (problem.normal_form(), problem.name) == (PLANE(formula), name)
    assert problem.codimension == codimension


def test_a_modulus_is_kept():
    moved = disguised("x^4 + sqrt(3)*x^2*lam + lam^2", 2, "x - pi", "lam")
    problem = Problem(moved, at=("pi", 0))
    assert problem.moduli == {PLANE("x^2*lam"): gk.Number("sqrt(3)")}
    assert problem.is_equivalent("x^4 + 3*x^2*lam + 3*lam^2")


def test_the_fold_of_an_exponential():
    problem = Problem("lam*exp(x) - x", at=(1, "exp(-1)"))
    found = problem.transformation(degree=3)
    image = found.S * (found.X**2 + found.Lambda)
    assert (problem.name, image.truncate(3)) == ("limit point", problem.germ.jet(3))
    assert pickle.loads(pickle.dumps(problem)) == problem


def test_irrational_folds_open():
    formula = "lam*x + x^3 - x^5"
    points = singular_points(formula)
    forms = [str(Problem(formula, at=point).normal_form()) for point in points]
    assert forms == ["x^2 - lam", "x^3 + x*lam", "-x^2 + lam"]
    assert [p.name for p in pickle.loads(pickle.dumps(points))] == [p.name for p in points]


def test_an_ideal_at_an_irrational_point():
    ideal = GermIdeal("(x^2 - 2)^2, lam - x + sqrt(2)", at=("sqrt(2)", 0))
    assert (ideal.codimension, str(ideal.intrinsic_part())) == (2, "M^2")
    assert ideal.contains("lam^2")


def test_symbolic_parameters():
    laser = Problem("n' = G*n*(N - c*n) - k*n", "n", "N", at=(0, "k/G"), parameters="G, c, k")
    assert (laser.dynamical_name, laser.codimension) == ("transcritical", 1)
    assert set(map(str, laser.assumptions)) == {"G", "c"}
    assert laser.universal_unfolding().is_universal()
    with pytest.raises(gk.Unsupported, match="depend on the parameters"):
        _ = Problem("x^2 + a*lam^2", parameters="a").name


def test_assumptions_catch_the_special_values():
    problem = Problem("x^2 + 2*a*x*lam + lam^2 + lam^3", parameters="a")
    assert problem.codimension == 1
    assert set(map(str, problem.assumptions)) >= {"a - 1", "a + 1"}


def test_a_jet_decides_no_more_than_it_can():
    assert Problem("x^3 - lam*x", known_degree=3).name == "pitchfork"
    for formula, degree in [("x^3 - lam*x", 2), ("x^2 + lam^3", 2), ("x^2 + x*lam^2 + lam^5", 3)]:
        with pytest.raises(gk.Unsupported, match="known only") as caught:
            Problem(formula, known_degree=degree).normal_form()
        assert caught.value.details == {"known_degree": degree}
    with pytest.raises(gk.Unsupported, match="known only"):
        Problem("x^2 + lam", known_degree=2).transformation(degree=3)
    unfolding = Unfolding("x^3 - lam*x + a + b*x^2", known_degree=3)
    assert unfolding.transition_set().hysteresis.valid_degree == 1
    assert "samples are those of that jet" in str(unfolding.persistent_diagrams())
