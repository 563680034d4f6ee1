import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from normal_forms import FAMILIES, disguise, number

import germkit as gk
from germkit import singularities as sg


@pytest.mark.parametrize(
    ("germ", "milnor", "tjurina"),
    [
        ("x^3 + y^4 + z^5", 24, 24),
        ("x^3 + y^4 + z^5 + x*y*z", 11, 10),
        ("x^3 + y^7 + x*y^5 + 4", 12, 11),
        ("sin(x)^3 + (exp(y) - 1)^7", 12, 12),
        ("x^2 - x^3 + y^2", 1, 1),
        ("x + y^2", 0, 0),
        ("x^2*y^2", math.inf, math.inf),
    ],
)
def test_milnor_and_tjurina_numbers(germ, milnor, tjurina, backend):
    assert sg.milnor_number(germ, backend=backend) == milnor
    assert sg.tjurina_number(germ, backend=backend) == tjurina


def test_a_milnor_number_beyond_the_limit_on_jets():
    assert sg.milnor_number("x^3000 + y^2") == 2999


@pytest.mark.parametrize("family", FAMILIES)
def test_standard_bases_confirm_the_invariants_of_each_type(family):
    rng = random.Random(family)
    for _ in range(2):
        sample = FAMILIES[family](rng)
        germ = disguise(rng, sample.germ, sample.determinacy, [-1])
        assert sg.milnor_number(germ) == sample.milnor_number
        assert sg.tjurina_number(germ) == sg.classify(germ).tjurina_number
        assert sample.determinacy <= sg.determinacy_bound(germ) <= sample.milnor_number + 1


@pytest.mark.parametrize(
    ("germ", "bound"), [("x", 1), ("x*y", 2), ("x^7 + y^2", 7), ("x^3 + y^3", 3), ("x^5 + y^5", 6)]
)
def test_determinacy_bounds(germ, bound):
    assert sg.determinacy_bound(germ) == bound


@given(seed=st.integers(0, 2**32), family=st.sampled_from(sorted(FAMILIES)))
def test_the_splitting_is_equivalent_to_the_germ(seed, family):
    rng = random.Random(seed)
    sample = FAMILIES[family](rng)
    squares = [number(rng), number(rng)]
    germ = disguise(rng, sample.germ, sample.determinacy, squares)
    splitting = sg.split(germ, degree=sample.determinacy)
    assert splitting.inertia_index == sg.inertia_index(germ) == sum(s < 0 for s in squares)
    assert splitting.corank == sg.corank(germ) == len(sample.germ.variables)
    assert not splitting.residual.truncate(2)
    assert sg.are_equivalent(splitting.polynomial, germ)


def test_a_residual_part_by_completing_squares():
    splitting = sg.split("u*v + u*x^2 + v*(y^2 + z^3) + x*y*z", degree=5)
    assert splitting.residual == gk.Polynomial("x*y*z - x^2*(y^2 + z^3)")
    assert (splitting.squares, splitting.square_variables) == ((1, -1), ("u", "v"))
    assert splitting.to_json()["degree"] == 5
    assert str(sg.split("x*y")) == "x^2 - y^2 + O(3)"


def test_invariants_that_need_a_critical_or_isolated_point():
    with pytest.raises(gk.InputError, match="regular"):
        sg.corank("x + y^2")
    for function in (sg.split, sg.determinacy_bound, sg.monomial_basis, sg.versal_unfolding):
        with pytest.raises(gk.InputError, match="not isolated"):
            function("x^2*y")


def test_the_monomial_basis_spans_the_local_algebra(backend):
    germ = disguise(random.Random(3), gk.Polynomial("x^3 + x*y^3"), 4, [1])
    basis = sg.monomial_basis(germ, backend=backend)
    jacobian = gk.Ideal([germ.derivative(v) for v in germ.variables], germ.variables, "ds")
    assert set(basis) == set(jacobian.monomial_basis(backend="sympy"))
    assert (len(basis), basis.provenance.backend) == (7, backend)


def test_the_versal_unfolding_is_centred_and_takes_new_names():
    unfolding = sg.versal_unfolding("sin(t1 + 1/2)^3 - y^2", at=("-1/2", 0))
    assert unfolding.parameters == ("t0", "t1_")
    assert unfolding.jet(3) == gk.Polynomial("t1^3 - y^2 + t0 + t1_*t1", "t0, t1, t1_, y")


@pytest.mark.parametrize(
    ("germ", "vertices"),
    [
        ("x^3 + x^2*y^2 + y^6 + x^4*y", [(0, 6), (3, 0)]),
        ("x^5 + x^2*y^2 + x*y^5 + y^6 + 1", [(0, 6), (2, 2), (5, 0)]),
        ("x^2*y + x^2*y^4", [(2, 1)]),
        ("sin(x)^2*sin(y)^2 + x^5 + sin(y)^30", [(0, 30), (2, 2), (5, 0)]),
        ("sin(x)*(x^2 + y^3)", [(1, 3), (3, 0)]),
    ],
)
def test_newton_polygons(germ, vertices):
    polygon = sg.newton_polygon(germ)
    assert list(polygon.vertices) == vertices
    assert len(polygon.faces) == len(vertices) - 1
    assert polygon.to_json()["vertices"] == [list(vertex) for vertex in vertices]


def test_the_plot_of_a_newton_polygon(tmp_path):
    figure = sg.newton_polygon("x^3 + x^2*y^2 + y^7").plot(tmp_path / "polygon.svg")
    assert figure.axes[0].lines[-1].get_xydata().tolist() == [[0, 7], [2, 2], [3, 0]]
    assert "<svg" in (tmp_path / "polygon.svg").read_text()


def test_germs_without_a_newton_polygon():
    with pytest.raises(gk.InputError, match="two variables"):
        sg.newton_polygon("x*y*z")
    with pytest.raises(gk.InputError, match="constant"):
        sg.newton_polygon("1", "x, y")
    with pytest.raises(gk.Unsupported, match="where the Newton polygon ends"):
        sg.newton_polygon("cos(x*y)")


def test_a_complex_germ_has_no_inertia_index():
    with pytest.raises(gk.InputError, match="needs real coefficients"):
        sg.inertia_index(gk.Germ("i*x*y", field="Q(i)"))


@pytest.mark.parametrize("name", ["i", "t0"])
def test_a_versal_unfolding_keeps_the_field(name):
    unfolding = sg.versal_unfolding(gk.Germ(f"{name}*x^3", field=f"Q({name})"))
    constant, linear = unfolding.parameters
    assert name not in unfolding.parameters
    assert unfolding.polynomial() == unfolding.ring(f"{name}*x^3 + {linear}*x + {constant}")
