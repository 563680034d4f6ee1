import pickle
from fractions import Fraction

import pytest
from bifurcation_checks import BUCKLING, TABLE, folds_by_sympy

import germkit as gk
from germkit.bifurcation import Problem, Unfolding


def kinds(formula):
    return [diagram.kind for diagram in Unfolding(formula).persistent_diagrams()]


@pytest.mark.parametrize(("formula", "count"), [(row[0], row[3]) for row in TABLE])
def test_one_diagram_of_each_kind(formula, count, no_engines):
    unfolding = Problem(formula).universal_unfolding()
    gallery = unfolding.persistent_diagrams()
    folds = [tuple(folds_by_sympy(unfolding.polynomial, d.sample)) for d in gallery]
    assert folds == [diagram.folds for diagram in gallery]
    assert len(set(folds)) == len(gallery) == count
    assert all(type(value) is Fraction for d in gallery for value in d.sample.values())
    assert gallery.notes == ()


def test_the_graphs_of_quintics_give_the_alternating_permutations():
    # The 5 orders of four critical values that go up and down, two critical values, or none.
    gallery = Unfolding("x^5 + lam + a*x + b*x^2 + c*x^3").persistent_diagrams()
    assert sorted(len(diagram.folds) for diagram in gallery) == [0, 2, 4, 4, 4, 4, 4]


def test_other_unfoldings_have_the_same_kinds():
    pitchfork = kinds("x^3 - lam*x + a + b*x^2")
    assert kinds("x^3 - lam*x + a + b*lam") == pitchfork
    assert kinds("x^3 - lam*x + a + b + b*x^2 + c*x") == pitchfork


@pytest.mark.parametrize(
    ("formula", "model"),
    [
        ("x^3 - lam*x + x^4 + a + b*x^2", "x^3 - lam*x + a + b*x^2"),
        ("x^2 + lam^2 - 5*lam^3 + a", "x^2 + lam^2 + a"),
        ("x^3 + lam^2 + x^4 + a + b*x + c*x*lam", "x^3 + lam^2 + a + b*x + c*x*lam"),
        ("x^3 - lam*x + x^4 + a^3 + b*x^2", "x^3 - lam*x + a + b*x^2"),  # not versal
        ("x^4 + lam - 3*x^5 + a*x + b*x^2", "x^4 + lam + a*x + b*x^2"),
    ],
)
def test_distant_folds_do_not_count(formula, model):
    unfolding = Unfolding(formula)
    gallery = unfolding.persistent_diagrams()
    assert [diagram.kind for diagram in gallery] == kinds(model)
    assert "|x| <" in gallery.notes[0]
    window = [float(Fraction(radius)) for radius in gallery.to_json()["window"]]
    for diagram in gallery:
        assert folds_by_sympy(unfolding.polynomial, diagram.sample, window) == list(diagram.folds)
    with pytest.raises(gk.Unsupported, match="near the base point only for"):
        unfolding.diagram([1] * len(unfolding.parameters))


def test_unfoldings_that_are_not_versal():
    assert kinds("x^3 - lam*x + a*x^2") == []  # x = 0 always crosses another branch
    assert kinds("x^4 + lam + a*x^2") == ["2 (1,2) 0"]  # for a < 0, two folds share their lam
    assert kinds("x^3 + lam + a^2*x") == ["1"]


def test_buckling_has_the_four_diagrams_of_the_paper():
    unfolding = Unfolding(BUCKLING, ["delta", "eps"], at=(0, "1/2"))
    gallery = unfolding.persistent_diagrams()
    values = [(0.2346, 0.2345), (-0.2346, -0.2345), (0.01, -0.01), (-0.01, 0.01)]
    assert sorted(unfolding.diagram(v).kind for v in values) == sorted(d.kind for d in gallery)
    assert "3-jet" in str(gallery)
    assert str(pickle.loads(pickle.dumps(gallery))) == str(gallery)


def test_a_diagram_on_the_transition_set_is_refused():
    with pytest.raises(gk.InputError, match="not persistent"):
        Unfolding("x^4 + lam + a*x + b*x^2").diagram({"a": 0, "b": -1})


def test_timeout():
    unfolding = Unfolding("x^7 + lam*x + a + b*lam + c*x^2 + d*x^3 + e*x^4 + f*x^5")
    with pytest.raises(gk.Timeout):
        unfolding.persistent_diagrams(timeout=0.5)


@pytest.mark.parametrize(
    "formula", ["x^2 + lam^2 + sin(a)^2 - b^4", "x^2 - lam^2 + 2*a*x + 2*a*lam + sin(lam)^3"]
)
def test_the_jet_of_an_unfolding_that_is_not_versal_proves_nothing(formula):
    """Each has two kinds of diagram, and its 2-jet has fewer."""
    with pytest.raises(gk.Unsupported, match="neither a polynomial nor versal"):
        gk.bifurcation.Unfolding(formula).persistent_diagrams()
    assert "not versal" in str(gk.bifurcation.Unfolding(formula).transition_set())
    gallery = gk.bifurcation.Unfolding(formula, degree=3).persistent_diagrams()
    assert len(gallery) == 2
    assert "not versal" in str(gallery)


def test_a_truncation_in_the_parameters_is_stated():
    diagram = gk.bifurcation.Unfolding("x^2 + lam^2 + sin(a) - b^4").diagram(["1/100", "1/100"])
    assert "degree 3 counting the parameters" in str(diagram)


def test_a_constant_inequality_is_decided():
    unfolding = gk.bifurcation.Unfolding("x^3 + lam + a*x + x^4")
    assert str(unfolding.transition_set(local=False).double_limit) == "D: 8*a + 1 = 0"
    assert str(unfolding.transition_set().double_limit) == "D: empty"
