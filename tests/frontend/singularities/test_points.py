"""All singular and critical points, of classical curves and surfaces and of constructions."""

import json
import math
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from click.testing import CliRunner
from engines import require

import germkit as gk
from germkit import singularities as sg
from germkit._cli import main

DELTOID = "(x^2+y^2)^2 + 18(x^2+y^2) - 27 - 8(x^3 - 3xy^2)"
ASTROID = "(x^2+y^2-1)^3 + 27 x^2 y^2"
CAYLEY = "x^2 + y^2 + z^2 + 2xyz - 1"
KUMMER = "(x^2+y^2+z^2-3/2)^2 - 7/3 ((1-z)^2 - 2x^2)((1+z)^2 - 2y^2)"
BARTH = "4*(p^2*x^2 - y^2)*(p^2*y^2 - z^2)*(p^2*z^2 - x^2) - (1+2*p)*(x^2+y^2+z^2-1)^2".replace(
    "p", "((1 + sqrt(5))/2)"
)


def places(found):
    return [tuple(p.point.values()) for p in found]


@pytest.mark.parametrize("backend", ["auto", "sympy"])
def test_the_deltoid(backend):
    found = sg.singular_points(DELTOID, backend=backend)
    height = gk.Number("3*sqrt(3)/2")
    assert places(found) == [(Fraction(-3, 2), -height), (Fraction(-3, 2), height), (3, 0)]
    assert (found.counts, found.nonreal_count, found.components) == ({"A2": 3}, 0, ())


def test_the_astroid_is_rational():
    """Its six cusps and four nodes are the ten double points of a rational sextic."""
    assert sg.singular_points(ASTROID, count_complex=True).nonreal_types == {"A1": 4}
    found = sg.singular_points(ASTROID, count_complex=True, at_infinity=True)
    assert (found.counts, found.nonreal_types) == ({"A2": 4}, {"A1": 4, "A2": 2})


@pytest.mark.parametrize(("surface", "count"), [(CAYLEY, 4), (KUMMER, 16)])
def test_nodal_surfaces(surface, count):
    found = sg.singular_points(surface)
    assert (found.counts, found.nonreal_count) == ({"A1": count}, 0)
    assert len(set(places(found))) == count
    for p in found:
        assert sg.classify(surface, at=p.point).equations == p.classification.equations


def test_barths_sextic():
    require("msolve")
    found = sg.singular_points(BARTH, at_infinity=True)
    assert (found.counts, sum(p.is_at_infinity for p in found)) == ({"A1": 65}, 15)


@pytest.mark.parametrize("seed", range(4))
def test_lines_and_a_circle_meet_in_nodes(seed):
    rng = random.Random(seed)
    slopes, offsets = rng.sample(range(-9, 10), 3), rng.sample(range(3, 40, 2), 3)
    lines = "*".join(f"(y - {a}*x - {b}/4)" for a, b in zip(slopes, offsets, strict=True))
    found = sg.singular_points(f"{lines}*(x^2 + y^2 - 3)", count_complex=True)
    secants = sum(b * b < 48 * (1 + a * a) for a, b in zip(slopes, offsets, strict=True))
    assert (found.counts, found.nonreal_count) == ({"A1": 3 + 2 * secants}, 6 - 2 * secants)


@pytest.mark.parametrize(
    ("formula", "types"),
    [
        ("y^2 + x*(x^2 - 2)^4", ["A3-", "A3+"]),
        ("y^2 - (x - sqrt(3))*(x^2 - sqrt(3) - 2)^4", ["A3+", "A3-"]),
        ("x*y^4 + (x^3 - 3*x + 1)^3", ["E6-", "E6+", "E6+"]),
        ("(x^2 - 2)^3 + y^7 + x*(x^2 - 2)*y^5", ["E12", "E12"]),
        ("x*y^2*z + (x^2 - 2)^3 + x*z^4 + (x^2 - 2)*z^3", ["Q10-", "Q10+"]),
        ("x*w^2 + (x^2 - 2)^2", ["A1", "A1"]),
    ],
)
def test_conjugate_points_have_their_own_signs_and_moduli(formula, types):
    found = [
        p for p in sg.singular_points(formula) if not any(v for k, v in p.point.items() if k != "x")
    ]
    assert [p.type for p in found] == types
    for p in found:
        assert str(p.classification) == str(sg.classify(formula, at=p))


def test_curves_of_singular_points_are_reported_beside_the_isolated_points():
    found = sg.singular_points("(x^2 + y^2 - 1)^2*(y^2 - x^3)")
    assert (places(found), found.counts) == ([(0, 0)], {"A2": 1})
    assert [str(c) for c in found.components] == ["<x^2 + y^2 - 1>"]
    assert "x^2 + y^2 - 1 = 0" in str(found)
    steiner = sg.singular_points("x^2*y^2 + y^2*z^2 + z^2*x^2 - x*y*z")
    assert (len(steiner), len(steiner.components)) == (0, 3)
    cylinder = sg.singular_points("z - x^3", "x, y, z", at_infinity=True)
    assert [str(c) for c in cylinder.components_at_infinity] == ["<x>"]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("(x^2 + y^2)^2", [(0, 0)]),
        ("(x^2 + y^2)^2 + z^2", [(0, 0, 0)]),
        ("(x^2 + y^2)^2*y^2", []),
        ("(x^2 - y^2*(y + 1))^2", [(0, Fraction(-2, 3))]),
    ],
)
def test_real_points_on_complex_curves(formula, expected):
    assert places(sg.critical_points(formula)) == expected


def test_a_point_beyond_the_table_is_kept():
    (p,) = sg.singular_points("(x - 1)^4 + y^6")
    assert (p.classification, p.complex_type, p.extremum) == (None, "W1,0", "minimum")
    assert "W1,0" in p.reason
    assert p.point == {"x": 1, "y": 0}


def test_the_cusp_of_a_cubic_parabola_lies_at_infinity():
    assert not sg.singular_points("y = x^3")
    (p,) = sg.singular_points("y = x^3", at_infinity=True)
    assert (p.type, p.point, p.is_at_infinity) == ("A2", {"x": 0, "y": 1}, True)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (
            "x^4 + y^4 - 4*x*y",
            [((-1, -1), -2, "minimum"), ((0, 0), 0, None), ((1, 1), -2, "minimum")],
        ),
        ("x*y + 1/x + 1/y", [((1, 1), 3, "minimum")]),
        ("x^2*exp(-x)", [((0,), 0, "minimum"), ((2,), "4*exp(-2)", "maximum")]),
        ("1 - 2/exp(x^2 + y^4)", [((0, 0), -1, "minimum")]),
        ("x^4 + y^2 + z^2", [((0, 0, 0), 0, "minimum")]),
        ("x^4 + y^4 + z^4", [((0, 0, 0), 0, "minimum")]),
        ("(x^2 + y^2 + z^2)^2", [((0, 0, 0), 0, "minimum")]),
        ("x^3 - 3*x*y^2", [((0, 0), 0, None)]),
        ("(y - x^2)*(y - 2*x^2)", [((0, 0), 0, None)]),
        ("1 - x^6 - y^8", [((0, 0), 1, "maximum")]),
    ],
)
def test_textbook_extrema(formula, expected):
    found = [(tuple(p.point.values()), p.value, p.extremum) for p in sg.critical_points(formula)]
    assert found == [(place, gk.Number(value), kind) for place, value, kind in expected]


@pytest.mark.parametrize("seed", range(3))
def test_morse_theory_counts_the_critical_points(seed):
    """A function that grows in all directions has one extremum more than it has saddles."""
    rng = random.Random(seed)
    terms = (f"{rng.randint(-9, 9)}*x^{i}*y^{j}" for i in range(4) for j in range(4 - i))
    found = sg.critical_points("x^4 + y^4 + " + " + ".join(terms))
    assert sum((-1) ** p.classification.inertia_index for p in found) == 1
    assert len(found) + found.nonreal_count == 9


def test_points_of_too_high_a_degree_to_classify_are_kept():
    first, second = sg.critical_points("x^131/131 + 2*x^3 - 3*x^2/2 - 3*x")
    assert (first.extremum, second.extremum, first.type) == ("maximum", "minimum", "(A1)")
    for p in (first, second):
        x = float(p.point["x"])
        assert x**130 + 6 * x * x - 3 * x - 3 == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("formula", "error", "message"),
    [
        ("sin(x)*y", gk.Unsupported, "rational function"),
        ("x - x", gk.InputError, "everywhere|no variables"),
        ("x*exp(y) = 1", gk.Unsupported, "not an algebraic"),
        ("3", gk.InputError, "no variables"),
        (gk.Polynomial("x^2 + i*y^3", field="Q(i)"), gk.InputError, "real coefficients"),
        (gk.Polynomial("x^2 + y^3", characteristic=7), gk.InputError, "real coefficients"),
        ("x^2 - pi*y^3", gk.Unsupported, "number field"),
    ],
)
def test_bad_input(formula, error, message):
    with pytest.raises(error, match=message):
        sg.singular_points(formula)


def test_the_result_is_stored_whole():
    found = sg.singular_points(DELTOID)
    assert str(pickle.loads(pickle.dumps(found))) == str(found)
    stored = json.loads(json.dumps(found.to_json()))["points"][1]
    assert gk.from_json(stored["point"]["y"]) == gk.Number("3*sqrt(3)/2")
    assert r"\frac{3}{2} \sqrt{3}" in found.to_latex()


def test_the_picture_of_a_curve_shows_its_isolated_point():
    (axes,) = sg.singular_points("y^2 = x^2*(x - 1)").plot().axes
    assert [text.get_text() for text in axes.texts] == ["1: A1"]
    assert axes.get_xlim()[0] < 0 < 1 < axes.get_xlim()[1]
    dots = [line.get_xydata() for line in axes.lines if line.get_marker() == "o"]
    assert np.allclose(dots, 0)
    x, y = np.vstack([line.get_xydata() for line in axes.lines if line.get_marker() != "o"]).T
    assert np.allclose(y * y, x * x * (x - 1))
    assert min(-y.min(), y.max()) > 0.3


def test_the_picture_of_a_sphere_is_a_disc_that_hides_its_centre():
    found = sg.singular_points("(x^2 + y^2 + z^2 - 1)*(x^2 + y^2 + z^2)")
    (axes,) = found.plot(limits=dict.fromkeys("xyz", (-2, 2))).axes
    assert axes.images[0].get_array()[..., 3].mean() == pytest.approx(math.pi / 16, rel=0.02)
    assert "hidden" in axes.get_title()


def test_pictures_that_cannot_be_drawn():
    with pytest.raises(gk.InputError, match="2 variables at most"):
        sg.critical_points("x^2 + y^2 + z^2").plot()


@pytest.mark.parametrize(
    ("command", "formula", "line"),
    [
        ("singular-points", ASTROID, "4 real singular points: 4 A2"),
        ("critical-points", "x*y + 1/x + 1/y", "1 real critical point: 1 A1"),
        ("critical-points", "x^3 - x", "2 real critical points: 2 A1"),
    ],
)
def test_one_command_prints_and_draws(command, formula, line, tmp_path):
    words = [command, formula, "--plot", str(tmp_path / "a.svg"), "--limits", "x=-2..2"]
    done = CliRunner().invoke(main, ["singularities", *words])
    assert (done.exit_code, done.stdout.splitlines()[0]) == (0, line)
    assert "<svg" in (tmp_path / "a.svg").read_text()


def test_an_implicit_equation_is_taken_as_it_comes():
    nodal = gk.implicitize("x = t^2 - 1, y = t^3 - t")
    (node,) = sg.singular_points(nodal)
    assert (node.type, sg.classify(nodal).milnor_number) == ("A1", 1)
    assert sg.branches(nodal, at=node).real_count == 2
    with pytest.raises(gk.InputError, match="this ideal has 2 generators"):
        sg.singular_points(gk.Ideal("x, y"))


@pytest.mark.parametrize("factor", ["x^2 + 1", "x^3 - 2"])
def test_a_solution_that_is_not_real_is_a_base_point(factor):
    f, point = f"({factor})^3 + y^2", gk.Ideal([factor, "y"]).solutions()[-1]
    assert (sg.complex_type(f, at=point), sg.milnor_number(f, at=point)) == ("A2", 2)
    assert (sg.branches(f, at=point).delta, sg.branches(f, at=point).real_count) == (1, None)
    with pytest.raises(gk.InputError, match="a real type needs real"):
        sg.classify(f, at=point)
