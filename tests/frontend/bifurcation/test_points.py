import mpmath
import pytest

import germkit as gk
from germkit.bifurcation import Problem, organising_centres, singular_points


def test_a_box_is_searched_off_the_trivial_branch():
    formula = "x - 2*lam*sin(x)"
    found = singular_points(formula, box={"x": (-5, 5), "lam": (-3, 3)})
    x = float(mpmath.findroot(lambda t: mpmath.tan(t) - t, 4.49))
    assert [float(point["x"]) for point in found] == pytest.approx([-x, 0, x])
    assert [Problem(formula, at=p).name for p in found] == [
        "limit point",
        "pitchfork",
        "limit point",
    ]
    assert (found.searched, found.undecided) == ("-5 <= x <= 5, -3 <= lam <= 3", ())


def test_conditions_and_boxes_of_a_rational_function():
    assert singular_points("x^3 - 3*x + lam", where="x*lam > 0, x > 0") == [{"x": 1, "lam": 2}]
    assert singular_points("x^3 - 3*x + lam", box={"lam": (-2, 1)}) == [{"x": -1, "lam": -2}]


@pytest.mark.parametrize(
    "formula",
    [
        "x^2 + lam^2 + a",
        "x^2 + lam^3 + a + b*lam",
        "x^3 - lam*x + a + b*x^2",
        "x^4 + lam + a*x + b*x^2",
        "x^2 - lam^4 + a + b*lam + c*lam^2",
        "x^3 + lam^2 + a + b*x + c*x*lam",
        "x^4 + lam*x + a + b*lam + c*x^2",
        "x^5 + lam + a*x + b*x^2 + c*x^3",
    ],
)
def test_a_moved_universal_unfolding_has_its_centre(formula):
    moved = gk.Polynomial(formula).substitute({"x": "x + lam - 1", "a": "a - 3"})
    (centre,) = organising_centres(moved)
    assert (centre["x"], centre["lam"], centre["a"]) == (1, 0, 3)
    assert centre.unfolding.is_universal()


def test_a_curve_of_degenerate_points_is_reported():
    found = organising_centres("x' = r*x*(1 - x/k) - x^2/(1 + x^2)", "k", "x", "r")
    assert [point["k"] ** 2 for point in found] == [27, 27]
    assert "not isolated" in str(found)


def test_a_centre_is_a_point_for_formulas_without_its_parameter():
    (centre,) = organising_centres("x^3 + lam - 1 + (k - 2)*x")
    assert Problem("x^2 + lam - 1", at=centre).name == "limit point"
    assert gk.bifurcation.GermIdeal("x^2, lam + 1 - k", at=centre).codimension == 2


def test_the_two_searches_agree_on_semenovs_cusp():
    box = {"x": (0, 10), "lam": (0, 2), "eps": (0, 1)}
    hidden = "lam*(cosh(x/(1 + eps*x)) + sinh(x/(1 + eps*x))) - x"
    (exact,) = organising_centres("lam*exp(x/(1 + eps*x)) - x", box=box)
    (searched,) = organising_centres(hidden, box=box)
    assert list(map(float, searched.values())) == pytest.approx(list(map(float, exact.values())))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"formula": "x^2 + lam"}, "1 to 3 further parameters"),
        ({"formula": "x^3 + lam + a*x", "box": {"x": (1, 0)}}, "lower one first"),
        ({"formula": "x^3 + lam + a*x", "box": {"y": (0, 1)}}, "'y' is not one of"),
        ({"formula": "x^3 + lam + a*x", "symmetry": "odd"}, "not odd"),
    ],
)
def test_bad_searches(options, message):
    with pytest.raises(gk.InputError, match=message):
        organising_centres(**options)


@pytest.mark.parametrize(
    ("formula", "word", "branches"),
    [
        ("x' = lam*x - x^3", "supercritical pitchfork", "stable | stable, unstable, stable"),
        ("x' = lam*x + x^3", "subcritical pitchfork", "unstable, stable, unstable | unstable"),
        ("x' = -lam*x - x^3", "supercritical pitchfork", "stable, unstable, stable | stable"),
        ("x' = lam + x^2", "saddle-node", "stable, unstable | none"),
        ("dx/dt = lam*x - x^2", "transcritical", "unstable, stable | unstable, stable"),
    ],
)
def test_the_words_of_dynamics(formula, word, branches):
    problem = Problem(formula)
    assert (problem.dynamical_name, str(problem.stability())) == (word, f"for x' = g: {branches}")
    assert problem.stability(1).branches != problem.stability().branches
