"""The shared decomposition and tracing, on curves whose shape is known."""

import numpy as np
import pytest

import germkit as gk
from germkit._arithmetic import Rational, dense, sign
from germkit._cells import open_cells, points_between, roots_within
from germkit._drawing import axes_or_new
from germkit._drawing._floats import float_value
from germkit._drawing._labels import label_points
from germkit._drawing._tracing import function_arcs, polynomial_arcs
from germkit.ir._polynomial import unwrap
from germkit.ir._reading import read_expression

SIDE = Rational(-3), Rational(3)


def poly(text):
    return unwrap(gk.Polynomial(text, "x, y"))


@pytest.mark.parametrize("c", ["2", "sqrt(2)", "pi", "exp(-1) + log(2)"])
def test_shared_and_repeated_roots_count_once(c):
    lines = [dense(poly(p)) for p in (f"(x^2 - ({c}))^2*x", f"(x^2 - ({c}))*(x - 5)", "x^2 - 25")]
    roots, size = roots_within(lines), float(gk.Number(c)) ** 0.5
    assert [float(root) for root in roots] == pytest.approx([-5, -size, 0, size, 5])
    assert [root.sign_of(lines[1]) for root in roots] == [-1, 0, 1, 0, 0]
    assert len(points_between(lines, (Rational(0), Rational(5)))) == 2


@pytest.mark.parametrize("c", ["1", "sqrt(3)", "pi"])
def test_every_region_of_a_circle_and_a_near_tangent_is_met(c):
    curves = [poly(f"x^2 + y^2 - ({c})^2"), poly(f"x + y/1000 - {c}")]
    signs = {tuple(sign(p(at[0], at[1])) for p in curves) for at in open_cells(curves, [0, 1])}
    assert signs == {(1, 1), (1, -1), (-1, 1), (-1, -1)}


@pytest.mark.parametrize("c", ["2", "sqrt(2)", "pi"])
def test_a_circle_and_a_vertical_line_are_traced(c):
    *round_arcs, line = polynomial_arcs(poly(f"(x^2 + y^2 - {c})*(x - 5/2)"), 0, 1, SIDE, SIDE)
    assert list(line.across) == [2.5, 2.5]
    assert sorted(arc.slope for arc in round_arcs) == [-1, 1]
    for x, y, slope in round_arcs:
        assert np.allclose(x * x + y * y, float(gk.Number(c)))
        assert (slope * y < 0).all()


def test_a_denominator_turns_the_slope_and_is_not_drawn():
    arcs = polynomial_arcs(poly("y - x"), 0, 1, SIDE, SIDE, poly("y - 1"))
    assert all(np.allclose(x, y) and (slope * (y - 1) > 0).all() for x, y, slope in arcs)
    assert {arc.slope for arc in arcs} == {-1, 1}


@pytest.mark.parametrize("formula", ["tan(y) - x", "(y - x)/(x - 1/sqrt(2))", "1/(y - x^2) + pi"])
def test_poles_are_no_branches(formula):
    tree = read_expression(formula, ("x", "y"))
    arcs = function_arcs(lambda x, y: float_value(tree, {"x": x, "y": y}), SIDE, SIDE)
    x, y = np.hstack([(arc.across[:-1], arc.up[:-1]) for arc in arcs])
    assert len(x) > 400
    assert np.percentile(abs(float_value(tree, {"x": x, "y": y})), 99) < 0.05


def test_labels_of_near_points_stand_apart():
    axes = axes_or_new(None)
    axes.plot([0, 1], [0.5, 0.5])
    axes.set(xlim=(0, 1), ylim=(0, 1))
    label_points(axes, [(0.5, 0.5, "A"), (0.501, 0.5, "B"), (7, 7, "outside")])
    first, second = (np.array(text.get_position()) for text in axes.texts)
    assert np.linalg.norm(first - second) > 0.04
    assert min(abs(first[1] - 0.5), abs(second[1] - 0.5)) > 0.03
