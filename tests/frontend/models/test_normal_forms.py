"""Normal forms in disguise, degenerate points, and sets of points that are not finite."""

import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
import textbook_models as book

import germkit as gk


def rotation(real, omega=1, x="x", y="y"):
    return [f"({real})*{x} - {omega}*{y}", f"{omega}*{x} + ({real})*{y}"]


R = "(x^2 + y^2)"
# The right sides in x, y, z, w and a, b; the kind at the origin; its criticality.
FORMS = [
    (["a - x^2"], "fold", None),
    (["a*x - x^2"], "transcritical", None),
    (["a*x - x^3"], "pitchfork", "supercritical"),
    (["a*x + x^3"], "pitchfork", "subcritical"),
    (rotation(f"a - {R}", 2), "hopf", "supercritical"),
    (rotation(f"a + {R}", 3), "hopf", "subcritical"),
    (["a + b*x - x^3"], "cusp", None),
    (["y", "a + b*x + x^2 - x*y"], "bogdanov-takens", None),
    (rotation(f"a + b*{R} - {R}^2"), "bautin", None),
    ([*rotation("b + 2*z"), f"a + z^2 + {R}"], "zero-hopf", None),
    ([*rotation(f"a - {R}", 2), *rotation("b - z^2 - w^2", 7, "z", "w")], "hopf-hopf", None),
]


def disguised(sides, stable, seed):
    """The model in other coordinates and parameters, and where the origin has gone."""
    chance = random.Random(seed)
    states = [*"xyzw"[: len(sides)], *(f"s{k}" for k in range(stable))]
    parameters = [name for name in "ab" if any(name in side for side in sides)]
    ring = gk.Ring([*states, *parameters])
    field = [ring(side) for side in sides] + [ring(f"x^2 - {k + 1}*s{k}") for k in range(stable)]
    field = dict(zip(states, field, strict=True))

    def change(name, addition):
        """The new coordinate is the old one plus a function of the others."""
        if name in states:
            field[name] += sum((addition.derivative(s) * field[s] for s in states), ring(0))
        for state in states:
            field[state] = field[state].substitute({name: ring(name) - addition})

    if stable:
        change("x", ring("s0^2") if len(sides) == 1 else ring("s0"))
    for _ in range(len(states) if len(states) > 1 else 0):
        first, second = chance.sample(states, 2)
        change(first, ring(second) * chance.choice([-2, -1, 1, 2]))
    change("x", ring("a") * chance.choice([-1, 1]))
    if len(parameters) > 1:
        change("a", ring("b") * chance.choice([-1, 2]))
    origin = {name: Fraction(chance.randint(-4, 4), 2) for name in ring.variables}
    for name, value in origin.items():
        change(name, ring(value))
    return gk.Model({state: str(side) for state, side in field.items()}), origin


@pytest.mark.parametrize("stable", [0, 1])
@pytest.mark.parametrize(("sides", "kind", "criticality"), FORMS)
def test_a_normal_form_in_disguise(sides, kind, criticality, stable):
    model, origin = disguised(sides, stable, seed=len(kind) + stable)
    (point,) = (p for p in model.bifurcations(kinds=kind, timeout=25) if p.point == origin)
    assert (point.kind, point.criticality, point.degeneracy) == (kind, criticality, None)
    assert point.unstable_dimension == 0
    if kind == "bogdanov-takens":
        assert point.coefficients["a"] * point.coefficients["b"] < 0
    if kind in ("cusp", "bautin"):
        assert point.coefficients["c" if kind == "cusp" else "l2"] < 0


@pytest.mark.parametrize(("sides", "kind", "criticality"), FORMS)
def test_a_given_point_among_many_stable_directions(sides, kind, criticality):
    model, origin = disguised(sides, 3, seed=5)
    point = model.bifurcation_at(origin)
    assert (point.kind, point.criticality, point.degeneracy) == (kind, criticality, None)


def model_of(sides):
    return gk.Model(dict(zip("xyzw", sides, strict=False)))


def test_the_coefficients_of_normal_forms():
    # With <q, q> = 1, x + iy is sqrt(2) w.
    (hopf,) = model_of(rotation(f"a - 3*{R}", 2)).bifurcations()
    assert hopf.coefficients == {"l1": -3, "speed": 1}
    (bautin,) = model_of(rotation(f"a + b*{R} + 5*{R}^2", 2)).bifurcations()
    assert (bautin.first_lyapunov_coefficient, bautin.second_lyapunov_coefficient) == (0, 10)
    (takens,) = model_of(["y", "a + b*y + 3*x^2 - 5*x*y"]).bifurcations()
    assert takens.coefficients == {"a": 3, "b": -5}
    (cusp,) = model_of(["a + b*x + x*y", "2*x^2 - y"]).bifurcations(kinds="cusp")
    assert cusp.coefficients == {"c": 2}


@pytest.mark.parametrize(
    ("sides", "cause"),
    [
        (["a - x^3"], "hysteresis"),
        (["a^2 + x^2"], "isola centre"),
        (["a^3 - x^2"], "tangent"),
        (["a*x - x^5"], "cubic coefficient is 0"),
        (rotation(f"a^2 - {R}"), "speed 0"),
        (["y", "a + x^2 + x*y"], "2 zero eigenvalues"),
        (["a + b*x + x^4"], "no cubic"),
        (["a + b^2*x + x^3"], "do not unfold"),
        (["y", "a + b*y + x^2"], "b = 0"),
        (["y", "a + b*x + x^3 + x*y"], "a = 0"),
        (["a + x^2 + y^2", "b + x*y"], "two eigenvectors"),
        (rotation(f"a + b*{R} - {R}^3"), "l1 = l2 = 0"),
        (rotation(f"a + b^2*{R} - {R}^2"), "do not unfold"),
        ([*rotation(f"a - {R}"), *rotation("b - z^2 - w^2", 1, "z", "w")], "1:1"),
    ],
)
def test_a_degenerate_point_is_named_as_such(sides, cause):
    (point,) = (p for p in model_of(sides).bifurcations() if not any(p.point.values()))
    assert (point.kind, point.criticality) == ("degenerate", None)
    assert cause in point.degeneracy


def test_a_hopf_point_with_no_cubic_term_has_no_criticality():
    (point,) = model_of(rotation(f"a - {R}^2")).bifurcations()
    assert (point.kind, point.criticality, point.first_lyapunov_coefficient) == ("hopf", None, 0)
    assert "degenerate" in str(point)
    assert point.second_lyapunov_coefficient == -4


def test_complex_curves_of_equilibria_are_no_gap():
    points = model_of(rotation(f"a - {R}")).bifurcations()
    assert ([p.kind for p in points], points.is_complete) == (["hopf"], True)


def test_a_neutral_saddle_is_no_hopf_point():
    points = model_of(["a*x + y + x^2", "x"]).bifurcations()
    assert (list(points), points.is_complete) == ([], True)


def test_poles_are_no_equilibria():
    assert [e.state for e in model_of(["x/(x + y)", "y*(y - 1)"]).equilibria()] == [
        {"x": 0, "y": 1}
    ]


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        (["x*(a - y)", "y*(x - 1)"], "a curve of equilibria with imaginary eigenvalues"),
        ([f"y*({R} - a)", f"-x*({R} - a)"], "a surface of equilibria with a zero eigenvalue"),
        (["a*x - y", "x*(a - 1)*(y - 2)"], "a = 1"),
    ],
)
def test_a_continuum_makes_the_list_incomplete(sides, words):
    points = model_of(sides).bifurcations()
    assert not points.is_complete
    assert words in str(points)


def test_a_curve_of_equilibria_counts_only_where_it_is_real_and_in_the_region():
    circle = gk.Model(f"x' = ({R} - a)*(x - 3); y' = ({R} - a)*y")
    assert not circle.at(a=1).equilibria().is_complete
    for found, states in [
        (circle.at(a=-1).equilibria(), [3]),
        (circle.at(a=0).equilibria(), [0, 3]),
        (circle.at(a=1).equilibria(where="x > 1"), [3]),
        (circle.at(a=1).equilibria(box={"x": (1, 4)}), [1, 3]),
    ]:
        assert ([e.state["x"] for e in found], found.is_complete) == (states, True)


@pytest.mark.parametrize(("radius", "is_real"), [(1, True), (-1, False)])
def test_a_curve_of_equilibria_that_is_symmetric_in_every_state(radius, is_real):
    first, second = f"x^2 + y^2 + 2*z^2 - ({radius})", "x^2 - 3*y^2 + z^4"
    found = model_of([first, second, f"({first})*x^2 + ({second})*y^2"]).equilibria()
    assert (list(found), found.is_complete) == ([], not is_real)


def test_a_conserved_sum_is_named_with_its_remedy():
    sides = "S' = R - b*S*I; I' = b*S*I - I"
    with pytest.raises(gk.InputError, match=r"S \+ I \+ R is conserved.* R = total - S - I"):
        gk.Model(f"{sides}; R' = I - R").bifurcations()
    (point,) = gk.Model(f"{sides}; R = total - S - I; total = 2").bifurcations(where="b > 0")
    assert (point.kind, point.parameters) == ("transcritical", {"b": Fraction(1, 2)})


def test_a_parameter_that_occurs_as_a_power():
    model = gk.Model("x' = x^2/(K^2 + x^2) - x/3")
    assert [p.parameters["K"] for p in model.bifurcations()] == [Fraction(-3, 2), Fraction(3, 2)]
    assert [p.state["x"] for p in model.bifurcations(where="K > 1")] == [Fraction(3, 2)]


def test_irrational_coefficients():
    (point,) = gk.Model(book.BRUSSELATOR, {"a": "sqrt(2)"}).bifurcations()
    assert point.parameters == {"b": 3}
    assert point.frequency == gk.Number("sqrt(2)")


def test_an_engine_solves_what_cannot_be_eliminated(backend):
    sides = ["x^2 + y^2 + z^2 - a^2 - a", "x^2 - y^2 + z^3", "x^3 + y^2 - 2*z^2 - 1"]
    points = model_of(sides).at(a=1).equilibria(backend=backend)
    assert points.provenance.backend == backend
    for point in points:
        x, y, z = (float(c) for c in point.state.values())
        assert [x * x + y * y + z * z, x * x - y * y + z**3, x**3 + y * y - 2 * z * z] == (
            pytest.approx([2, 0, 1])
        )
    assert len(points) == len(gk.Ideal([s.replace("a", "1") for s in sides]).real_solutions())


@pytest.mark.parametrize("seed", range(25))
def test_stability_agrees_with_the_eigenvalues_of_a_construction(seed):
    chance, blocks, eigenvalues = random.Random(seed), [], []
    while len(eigenvalues) < 4:
        real, turn = chance.choice([-2, -1, -1, 0, 1]), chance.choice([0, 0, 1, 2])
        blocks.append(sympy.Matrix([[real, -turn], [turn, real]] if turn else [[real]]))
        eigenvalues += [complex(real, turn), complex(real, -turn)] if turn else [complex(real)]
    size = len(eigenvalues)
    mixing = sympy.Matrix(size, size, lambda i, j: chance.randint(-2, 2) if i < j else int(i == j))
    states = sympy.symbols(f"x:{size}")
    sides = (
        mixing * mixing.T * sympy.diag(*blocks) * (mixing * mixing.T).inv() * sympy.Matrix(states)
    )
    point = gk.Model(dict(zip(states, sides, strict=True))).equilibrium_at([0] * size)
    unstable, turns = sum(z.real > 0 for z in eigenvalues), any(z.imag for z in eigenvalues)
    shapes = ("saddle", "saddle-focus") if 0 < unstable < size else ("node", "focus")
    is_hyperbolic = all(z.real for z in eigenvalues)
    assert point.unstable_dimension == unstable
    assert point.type == (shapes[turns] if is_hyperbolic else "non-hyperbolic")
    assert point.stability == ("unstable" if unstable else "stable" if is_hyperbolic else None)


@pytest.mark.parametrize(
    ("sides", "stability"),
    [
        (["x*y", "-y - x^2"], "stable"),
        (["x*y", "-y + x^2"], "unstable"),
        (["x^2", "-y"], "unstable"),
        ([*rotation("z"), f"-z - {R}"], "stable"),
        (rotation(f"{R}^2"), "unstable"),
    ],
)
def test_the_centre_manifold_decides_what_eigenvalues_do_not(sides, stability):
    assert model_of(sides).equilibrium_at([0] * len(sides)).stability == stability


def test_the_centre_manifold_is_invariant():
    model = gk.Model("x' = a + x*y - 2*x + y + x^2; y' = 3*a + 2*x - y + x^2 + a*y^2")
    manifold = model.bifurcation_at((0, 0, 0)).centre_manifold(5)
    ring = gk.Ring("u, lam")
    graph = {name: ring(str(h)) for name, h in manifold.graph.items()}
    for name, side in model.equations.items():
        moved = (
            side.replace("a", "lam").replace("x", f"({graph['x']})").replace("y", f"({graph['y']})")
        )
        defect = ring(moved) - graph[name].derivative("u") * ring(str(manifold.equation))
        assert not defect.truncate(4)


def test_the_reduction_solves_the_model():
    # With y = x^2 + lam*x + x^4 eliminated by hand, x*y is the reduced equation.
    point = gk.Model("x' = x*y; y' = x^2 + a*x + x^4 - y").bifurcation_at((0, 0, 0))
    equation = point.reduced_equation(9)
    assert equation == equation.ring("x^3 + lam*x^2 + x^5")


@pytest.mark.parametrize(
    ("text", "values", "rate"),
    [
        (
            book.BRUSSELATOR,
            {"a": 1},
            lambda b, x, y: (1 - (b + 1) * x + x * x * y, b * x - x * x * y),
        ),
        (
            "x' = a*x - 2*y + x*z; y' = 2*x + a*y + x^2; z' = -z - 3*x^2 + y^2",
            {},
            lambda a, x, y, z: (
                a * x - 2 * y + x * z,
                2 * x + a * y + x * x,
                y * y - z - 3 * x * x,
            ),
        ),
    ],
)
def test_a_stable_cycle_of_the_predicted_size_appears_where_supercritical(text, values, rate):
    model = gk.Model(text, values)
    point = min(model.bifurcations(kinds="hopf"), key=lambda p: abs(float(p.state["x"])))
    assert point.criticality == "supercritical"
    ((name, value),) = point.parameters.items()
    speed = float(point.coefficients["speed"])
    beyond = value + Fraction(1, 100) / point.coefficients["speed"]
    rest = min(model.at({name: beyond}).equilibria(), key=lambda e: abs(float(e.state["x"])))
    centre, step = np.array([float(c) for c in rest.state.values()]), 0.1
    # One orbit starts inside the cycle, and one outside.
    state, trail = centre[:, None] + np.eye(len(centre))[:, :1] * [0.05, 0.4], []
    for _ in range(4000):
        first = np.array(rate(float(beyond), *state))
        second = np.array(rate(float(beyond), *(state + step / 2 * first)))
        third = np.array(rate(float(beyond), *(state + step / 2 * second)))
        fourth = np.array(rate(float(beyond), *(state + step * third)))
        state = state + step / 6 * (first + 2 * second + 2 * third + fourth)
        trail.append(state)
    # The mean square distance from the centre is 2 r^2, with r^2 = -Re(lambda) / (omega l1).
    spread = np.var(trail[-630:], axis=0).sum(axis=0)
    cubic = float(point.frequency) * float(point.first_lyapunov_coefficient)
    assert spread == pytest.approx([-2 * speed * float(beyond - value) / cubic] * 2, rel=0.08)
