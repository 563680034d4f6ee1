"""Models that are not rational. Expected values are published, constructed, or mpmath's."""

import mpmath
import numpy as np
import pytest
import sympy

import germkit as gk
from germkit.models._elementary._curves import curves, jacobians

MORRIS_LECAR = """
v' = iapp + (-1/2 - v)/2 + 2*w*(-0.7 - v) - 1.33*(1 + tanh((v + 0.01)/0.15))/2*(v - 1)
w' = 0.333*cosh((v - 0.1)/0.29)*((1 + tanh((v - 0.1)/0.145))/2 - w)
"""
REACTOR = "u' = -u + p*(1 - u)*exp(v); v' = -v + 14*p*(1 - u)*exp(v) - beta*v"


def listed(found):
    assert found.is_complete, found.gaps
    return [(p.kind, *(float(x) for x in p.parameters.values())) for p in found]


def near(kind, *values, rel=1e-9):
    return (kind, *(pytest.approx(float(x), rel=rel) for x in values))


@pytest.fixture(scope="module")
def lecar():
    model = gk.Model(MORRIS_LECAR, box={"v": (-1, 1)})
    return model, model.bifurcations("iapp")


def test_morris_lecar(lecar):
    # The neutral saddle at 0.0588397 is not among them.
    expected = [
        near("fold", -0.1786798808),
        near("hopf", 0.04936471479),
        near("fold", 0.06917683559),
    ]
    assert listed(lecar[1]) == expected
    hopf = lecar[1][1]
    assert hopf.criticality == "subcritical"
    assert float(hopf.first_lyapunov_coefficient) == pytest.approx(29.9343, abs=1e-4)


def test_a_proved_point_is_input_to_the_next_call(lecar):
    model, (fold, hopf, _) = lecar
    assert model.bifurcation_at(hopf).criticality == "subcritical"
    for point in (fold, hopf):
        found = model.at(point.parameters).equilibria()
        assert found.is_complete
        (critical,) = (e for e in found if e.type == "non-hyperbolic")
        assert critical.state["v"] == point.state["v"]


def test_the_reduction_at_a_fold(lecar):
    model, (fold, *_) = lecar
    v, w, iapp = sympy.symbols("v w iapp")
    f, g = model.to_sympy().values()
    # On the nullcline of w, the equilibria are the zeros of one function of v.
    current = f.subs(w, -g.subs(w, 0) / g.diff(w)).subs(iapp, 0)
    curvature = current.diff(v, 2).subs(v, float(fold.state["v"])) / 2
    assert fold.problem.codimension == 0
    assert len(str(fold.problem)) < 500
    reduced = fold.reduced_equation(2).terms()
    assert not reduced.keys() & {(0, 0), (1, 0)}
    assert float(reduced[2, 0]) / float(reduced[0, 1]) == pytest.approx(float(curvature))


def test_semenov():
    box = {"x": (0, 20), "lam": (0, 2), "eps": (0, 1)}
    found = gk.Model("x' = lam*exp(x/(1 + eps*x)) - x").bifurcations("lam, eps", box=box)
    (cusp,) = found
    assert (found.is_complete, cusp.kind, cusp.state) == (True, "cusp", {"x": 4})
    assert cusp.parameters == {"lam": gk.Number("4/exp(2)"), "eps": gk.Number("1/4")}


def test_hodgkin_huxley():
    model = gk.Model(
        """v' = J - 120*m^3*h*(v - 50) - 36*n^4*(v + 77) - 0.3*(v + 54.4)
        m' = 0.1*(v + 40)/(1 - exp(-(v + 40)/10))*(1 - m) - 4*exp(-(v + 65)/18)*m
        h' = 0.07*exp(-(v + 65)/20)*(1 - h) - h/(1 + exp(-(v + 35)/10))
        n' = 0.01*(v + 55)/(1 - exp(-(v + 55)/10))*(1 - n) - 0.125*exp(-(v + 65)/80)*n"""
    )
    found = model.bifurcations("J", box={"v": (-100, 50)})
    assert listed(found) == [near("hopf", 9.78, rel=1e-3), near("hopf", 154.5, rel=1e-3)]
    assert [p.criticality for p in found] == ["subcritical", "supercritical"]


def test_a_reactor_in_two_parameters():
    box = {"u": (0, 1), "v": (0, 14), "p": (0, 1), "beta": (0, 5)}
    found = gk.Model(REACTOR).bifurcations("p, beta", box=box)
    x, y, u = sympy.symbols("x y u")
    # By u: the equilibrium whose trace is 0, its determinant, and the planar formula for l1.
    beta = 14 * u - 1 / (1 - u) - 1
    v = 14 * u / (1 + beta)
    f = -x + u / (1 - u) * (1 - u - x) * sympy.exp(y) - u
    g = 14 * (f + x + u) - (1 + beta) * (y + v)

    def d(side, *names):
        return side.diff(*names).subs({x: 0, y: 0})

    a, b, c = d(f, x), d(f, y), d(g, x)
    square = -a * a - b * c
    second = a * x + b * y  # in it and x, the linear part is a rotation
    omega = sympy.sqrt(square)
    back = {y: (-omega * y - a * x) / b}
    p, q = f.subs(back), -second.subs({x: f, y: g}, simultaneous=True).subs(back) / omega
    cubic = d(p, x, 3) + d(p, x, y, y) + d(q, x, x, y) + d(q, y, 3)
    mixed = d(p, x, y) * (d(p, x, 2) + d(p, y, 2)) - d(q, x, y) * (d(q, x, 2) + d(q, y, 2))
    l1 = cubic + (mixed - d(p, x, 2) * d(q, x, 2) + d(p, y, 2) * d(q, y, 2)) / omega

    def at(kind, condition, start):
        root = mpmath.findroot(sympy.lambdify(u, condition, "mpmath"), (start, start + 1e-4))
        return near(kind, (u / (1 - u) * sympy.exp(-v)).subs(u, root), beta.subs(u, root))

    assert listed(found) == [
        at("bogdanov-takens", square, 0.914),
        at("bautin", l1, 0.908),
        at("bogdanov-takens", square, 0.325),
        near("cusp", mpmath.exp(-2), 2.5),
    ]


ROTATION = "x' = {0}*x - y + {1}*x; y' = x + {0}*y + {1}*y; s = x^2 + y^2"


@pytest.mark.parametrize(
    ("equations", "kind"),
    [
        ("x' = A + B*sin(x) - x^3 + z^2; z' = x*z - 2*z + x^2", "cusp"),
        ("x' = y; y' = A + B*x + exp(x) - 1 - x + x*y", "bogdanov-takens"),
        (ROTATION.format("A", "(B*s - s^2)"), "bautin"),
        (ROTATION.format("A", "(z - s - s^2)") + "; z' = (B + 1)*s - z", "bautin"),
        (ROTATION.format("A", "z") + "; z' = B + z^2 + s", "zero-hopf"),
        (ROTATION.format("A", "(-s)") + "; z' = B*z - 5*w - z^3; w' = 5*z + B*w", "hopf-hopf"),
    ],
)
def test_normal_forms_with_their_parameters_in_disguise(equations, kind):
    model = gk.Model(equations + "; A = a - cos(a); B = b*exp(b) - 1")
    box = dict.fromkeys(model.states, (-0.1, 0.1)) | {"a": (0.7, 0.8), "b": (0.5, 0.6)}
    found = model.bifurcations("a, b", box=box, kinds=kind)
    dottie = mpmath.findroot(lambda a: a - mpmath.cos(a), 0.7)
    assert listed(found) == [near(kind, dottie, mpmath.lambertw(1).real)]


def test_a_bead_on_a_hoop():
    model = gk.Model("x' = y; y' = sin(x)*(g*cos(x) - 1) - y/5")
    found = model.bifurcations("g", box={"x": (-1, 4), "g": (-3, 3)})
    assert found.is_complete
    assert [(p.criticality, p.kind, p.parameters["g"], p.state["x"]) for p in found] == [
        ("subcritical", "pitchfork", -1, gk.Number("pi")),
        ("supercritical", "pitchfork", 1, 0),
    ]
    with pytest.raises(gk.InputError, match="x stands in a sine"):
        model.bifurcations("g")


def test_conditions_and_stability():
    model = gk.Model("x' = 2*tanh(x) - x; y' = x - y", box={"x": (-3, 3)})
    assert [e.stability for e in model.equilibria()] == ["stable", "unstable", "stable"]
    assert [len(model.equilibria(where=w)) for w in ("x > 0", "y <= 0", "x != 0")] == [1, 2, 2]


def test_a_curve_of_equilibria_is_a_gap():
    found = gk.Model("x' = sinh(y - x); y' = tanh(x - y)").equilibria(box="x=-1..1, y=-1..1")
    assert not found.is_complete
    assert "not to be isolated" in found.gaps[0]


def test_a_branch_that_turns_at_a_kink_is_a_gap():
    found = gk.Model("x' = p - abs(x - 1)").bifurcations("p", box="x=-3..3")
    assert (list(found), len(found.gaps)) == ([], 1)
    assert "x near 1, p near 0: a right side is not smooth" in found.gaps[0]


def test_a_kink_in_the_parameter_is_a_gap():
    found = gk.Model("x' = abs(a) - x^2").bifurcations(box={"x": (-1, 1), "a": (-1, 1)})
    assert not found
    assert "kink" in found.gaps[0]


def test_chuas_circuit():
    model = gk.Model(
        "x' = 9*(y - 2*x/7 + 3*(abs(x + 1) - abs(x - 1))/14); y' = x - y + z; z' = -14*y"
    )
    found = model.equilibria(box="x=-5..5")
    assert found.is_complete
    assert [tuple(e.state.values()) for e in found] == [(-1.5, 0, 1.5), (0, 0, 0), (1.5, 0, -1.5)]


def test_an_equilibrium_at_a_kink_is_a_gap():
    found = gk.Model("x' = abs(x) + x^2").equilibria(box="x=-3..3")
    assert any("x near 0: one is at a kink" in gap for gap in found.gaps)


def test_curves_include_an_isola():
    model = gk.Model("x' = (exp(x^2 + p^2) - 2)*(x - 3 - p/4)")
    system = model._system(("p",), {"x": (-2, 5), "p": (-2, 2)})
    line, loop = sorted(curves(system, "equilibria"), key=lambda arc: -arc[0, 0])
    assert sorted(line[[0, -1], 1]) == pytest.approx([-2, 2], abs=1e-4)
    assert (loop[0] == loop[-1]).all()
    assert (loop**2).sum(axis=1) == pytest.approx(np.log(2))
    assert jacobians(system, line)[:, 0, 0] == pytest.approx(np.exp((line**2).sum(axis=1)) - 2)
