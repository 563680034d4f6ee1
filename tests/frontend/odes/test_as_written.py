"""Real systems away from the origin, with any right sides, over any field."""

import json
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from planar import derivative_along, pulled_back, truncated

import germkit as gk
from germkit.odes import ComplexSystem, RealSystem, SpatialSystem, group_invariants

BRUSSELATOR = "x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y"
x, y = sympy.symbols("x y")


def test_the_equilibrium_is_found():
    # Kuznetsov's l1 is -1/2 there, and the scaling is 2/3.
    system = RealSystem("x' = 1 - 3*x + x^2*y, y' = 2*x - x^2*y")
    assert str(system.weak_focus()) == "stable weak focus of order 1, L1 = -3/4, at (1, 2)"
    for at in ("1, 2", {"y": 2, "x": 1}, system.equilibrium, system.weak_focus()):
        assert RealSystem(*system.equations, at=at).lyapunov_quantities(1) == [Fraction(-3, 4)]


def test_a_saddle_at_the_origin_is_passed_over_for_centres_only():
    system = RealSystem("x' = y", "y' = x + x^2")
    assert system.weak_focus().point == (-1, 0)
    assert system.reversibility().point == (0, 0)
    assert str(system.at("x=-1, y=0").reversibility()) == "time-reversible in y = 0"


@pytest.mark.parametrize(
    ("equations", "at", "message"),
    [
        ("y, 2*x - x^3", None, r"2 equilibria.*\(-sqrt\(2\), 0\), \(sqrt\(2\), 0\)"),
        ("y, -x", (1, 2), r"\(1, 2\) is not an equilibrium: x' = 2"),
        ("y, -x", {"x": 0}, "each of x, y"),
        ("y, -x", (0, "c"), "only numbers and parameters"),
        ("y, -1/x", (0, 0), "pole"),
        ("y, 1 + x^2", None, "no other isolated one"),
        ("y, mu - x^2", None, "rational function of the parameters"),
        ("y, 1/2 - sin(x)", None, "with at="),
        ("y, -x - x*abs(x)", None, "not smooth"),
    ],
)
def test_no_equilibrium(equations, at, message):
    with pytest.raises(gk.InputError, match=message):
        RealSystem(equations, at=at).lyapunov_quantities(1)


@pytest.mark.parametrize(
    ("shift", "shear"), [("sqrt(2)", "sqrt(3)"), ("pi", "1/2"), ("1", "2^(1/3)")]
)
def test_a_focus_moved_and_sheared(shift, shear):
    # r' = -r^5, and the first coordinate is kept, so the quantity is too.
    u, v = f"(x - {shift})", f"(y - 1 + {shear}*(x - {shift}))"
    du, dv = (f"({a} - {b}*({u}^2 + {v}^2)^2)" for a, b in ((f"-{v}", u), (u, v)))
    focus = RealSystem(du, f"{dv} - {shear}*{du}", at=(shift, 1)).weak_focus()
    assert (focus.order, focus.quantity) == (2, -2)


def test_a_centre_variety_over_a_number_field():
    system = RealSystem("-y + (a^2 - 2)*x^3", "x + (a - sqrt(2))*b*x^4*y")
    primes = system.center_variety(2)
    assert [prime.dimension() for prime in primes] == [1, 0]
    assert primes[0].equals(["a - sqrt(2)"])
    assert primes[1].equals(["a + sqrt(2)", "b"])


def test_three_dimensions_and_groups_over_a_number_field():
    spatial = SpatialSystem("0", "x2 + b*x1*x2", "-x3 + sqrt(2)*x1*x3")
    assert spatial.sibirsky_ideal().equals(["b + sqrt(2)"])
    turn = [["-1/2", "-sqrt(3)/2"], ["sqrt(3)/2", "-1/2"]]
    assert list(map(str, group_invariants([turn], 3))) == ["x1^3 - 3*x1*x2^2", "3*x1^2*x2 - x2^3"]


def test_the_brusselator_on_its_hopf_curve():
    found = RealSystem(BRUSSELATOR).lyapunov_quantities(1)
    assert str(found.equilibrium) == "at (a, (a^2 + 1)/a), assuming b = a^2 + 1, a^2 > 0"
    assert found.assumptions == (gk.Polynomial("a"),)
    assert found[0].evaluate({"a": 1}) == Fraction(-3, 4)
    assert "assuming b = a^2 + 1" in str(found)
    assert RealSystem(BRUSSELATOR, at=found.equilibrium).lyapunov_quantities(1) == found


@pytest.mark.parametrize(
    ("equations", "values"),
    [
        ("-w*y + x^3 + x*y, w*x + a*y^2 + x^2", {"w": -3, "a": 2}),
        ("a*x + b*y + x^2, c*x - a*y + y^2 + x^3", {"a": 1, "b": -2, "c": 3}),
        ("y/a, -sin(b*x) + y*x^2/(a + x)", {"a": 2, "b": 3}),
        ("a*b*x - y + x^3 + a*x^2, x + y^2 + x^2", {"a": 5, "b": 0}),
    ],
)
def test_parameters_specialise(equations, values):
    system = RealSystem(equations)
    for method in ("lyapunov_quantities", "period_constants"):
        general, special = (getattr(s, method)(2) for s in (system, system.at(values)))
        assert all(p.evaluate(values) for p in general.assumptions)
        known = [{n: c for n, c in values.items() if n in q.ring._names} for q in general]
        assert [q.evaluate(point) for q, point in zip(general, known, strict=True)] == special


def test_a_condition_on_the_frequency_is_found():
    # Guckenheimer and Holmes's formula gives 16 a = 6 - 2 b/w.
    system = RealSystem("-w*y + x^3 - b*x*y + x^2/2 + y^2/2", "w*x")
    (prime,) = system.center_variety(1)
    assert prime.equals(["3*w - b"])


def test_components_on_which_nothing_turns_are_left_out():
    assert RealSystem("y", "-a*x + (a + 1)*y^3").center_variety(1) == []
    assert RealSystem("y", "-a*x + a*y^3").center_variety(1) == []


def test_lotka_and_volterra():
    (component,) = found = RealSystem("x*(a - b*y), y*(d*x - c)").center_components(2)
    assert (component.dimension, component.labels) == (4, ("Darboux",))
    assert str(found.equilibrium).startswith("at (c/d, a/b), assuming a*c > 0")


def test_a_rational_time_keeps_the_first_quantity():
    sides = ("-y + x^2 + x*y", "x + y^3")
    slowed = RealSystem(*(f"({side})/(1 + x - 2*y)" for side in sides))
    assert slowed.lyapunov_quantities(1) == RealSystem(*sides).lyapunov_quantities(1) != [0]


@pytest.mark.parametrize(
    ("equations", "at", "labels"),
    [
        ("y, -sin(x)", None, ("reversible", "Hamiltonian")),
        ("y, sin(x) + sin(2*x)/4", ("pi", 0), ("reversible", "Hamiltonian")),
        ("y, -log(x) + y^2", (1, 0), ("reversible",)),
        ("1 - exp(y), exp(2*x) - 1 + x^2", None, ("Hamiltonian",)),
        ("y, (1 - exp(x))*sqrt(1 + y)", None, ("separable",)),
        ("y + atan(x)^2, -tanh(x)", None, ("reversible",)),
        ("(-y + x^2)/(1 + x), x/(1 + x)", None, ("reversible after a change of time",)),
    ],
)
def test_centres_that_are_no_polynomials(equations, at, labels):
    assert RealSystem(equations, at=at).weak_focus(3).labels == labels


def test_a_symmetry_of_the_first_terms_proves_nothing():
    system = RealSystem("y", "-sin(x) + y^13")
    assert system.weak_focus(3).kind == "undecided"
    with pytest.raises(gk.Unsupported, match="through degree 11"):
        system.reversibility()
    assert not RealSystem("y", "-x + y^13/(1 + x^2)").reversibility()


@pytest.mark.parametrize(
    ("equations", "name"),
    [
        (BRUSSELATOR + "; a = 2", "b"),
        ("v' = v - v^3/3 - w + J, w' = 0.08*(v + 0.7 - 0.8*w)", "J"),
        ("x' = x*(1 - x/K) - 3*x*y/(1 + 2*x), y' = 3*x*y/(1 + 2*x) - y", "K"),
        ("a' = -a*b^2 + f*(1 - a), b' = a*b^2 - (f + k)*b", "f, k"),
    ],
)
def test_the_lyapunov_coefficients_of_models(equations, name):
    model = gk.Model(equations)
    points = [p for p in model.bifurcations(name) if p.kind in ("hopf", "bautin")]
    assert points
    for point in points:
        system = RealSystem(model, at=point)
        u, v = sympy.symbols(system.variables)
        place = {s: gk.Number(point.state[s.name]).to_sympy() for s in (u, v)}
        b, c = (
            f.to_sympy().diff(s).subs(place) for f, s in zip(system.equations, (v, u), strict=True)
        )
        focus, share = system.weak_focus(), gk.Number(4 * b) / gk.Number(b - c)
        assert focus.order == 1 + (point.kind == "bautin")
        expected = share**focus.order * focus.quantity / (2 * point.frequency)
        assert point.coefficients[f"l{focus.order}"] == expected


def test_a_complex_system_elsewhere():
    moved = ComplexSystem("w*(x - i) + (x - i)^2*y", "-w*y", at=("i", 0))
    (quantity,) = found = moved.focus_quantities(1)
    assert (quantity.evaluate({"w": 4}), found.assumptions) == (
        Fraction(1, 4),
        (gk.Polynomial("w"),),
    )


@settings(max_examples=8)
@given(st.sampled_from([(2, 1), (2, 2), (3, 2), (3, 3)]), st.sampled_from([1, -1]), st.data())
def test_nilpotent_foci_in_disguise(shape, sign, data):
    (n, order), c = shape, data.draw(st.lists(st.integers(-2, 2), min_size=4, max_size=4))
    sides = y + x ** (2 * n) + sign * x ** (2 * order + 1), -(x ** (2 * n - 1))
    images = x + c[0] * y + c[1] * x * y, y + c[2] * x**2 + c[3] * y**2
    field, jacobian = pulled_back(sides, images)
    focus = RealSystem(*(side / jacobian for side in field)).weak_focus()
    assert (focus.kind, focus.is_nilpotent, focus.order) == ("focus", True, order)
    assert focus.quantity == sign


@pytest.mark.parametrize(
    ("equations", "kind", "label"),
    [  # by Andreev's theorem
        ("y, x^2 + x*y", "neither", "cusp"),
        ("y, x^4 + x*y", "neither", "saddle-node"),
        ("y^3, x", "neither", "saddle"),
        ("y, -x^5 - 4*x^2*y", "neither", "stable node"),
        ("y, -x^3 + 3*x*y", "neither", "a point with an elliptic and a hyperbolic sector"),
        ("y, x*y", "neither", "not isolated"),
        ("y, -x^3 + x*y", "center", "reversible"),
        ("y + x^2 + x^3, -2*(x^2 + x^3)*(2*x + 3*x^2)", "center", "Liénard"),
    ],
)
def test_other_nilpotent_points(equations, kind, label):
    verdict = RealSystem(equations).weak_focus()
    assert (verdict.kind, verdict.labels) == (kind, (label,))


def test_degenerate_linear_parts_are_unsupported_elsewhere():
    with pytest.raises(gk.Unsupported, match="nilpotent"):
        RealSystem("y, -x^3 + a*y^3").center_variety(2)
    with pytest.raises(gk.Unsupported, match="is 0"):
        RealSystem("y^3, -x^3").weak_focus()
    with pytest.raises(gk.Unsupported, match="nilpotent"):
        ComplexSystem("y, x^2").focus_quantities(1)


def test_any_field_has_a_portrait():
    axes = RealSystem("x' = 1", "y' = sin(x) - y").plot(radius=3, nullclines=True).axes[0]
    (curve,) = [line for line in axes.lines if line.get_label() == "$y$-nullcline"]
    assert all(abs(sympy.sin(u) - v) < 1e-3 for u, v in curve.get_xydata()[::40])


def test_results_are_values():
    pendulum = RealSystem("y", "1/2 - sin(x)", at="pi/6, 0")
    general = RealSystem(BRUSSELATOR)
    assert RealSystem(*pendulum.equations, at=pendulum.to_json()["point"]) == pendulum
    for value in (
        pendulum,
        pendulum.weak_focus(),
        pendulum.isochronicity(),
        pendulum.reversibility(),
        pendulum.cyclicity_lower_bound(2, 2),
        general.equilibrium,
        general.bautin_ideal(1),
    ):
        assert {pickle.loads(pickle.dumps(value))} == {value}
        assert json.loads(json.dumps(value.to_json()))["format"].startswith("germkit.odes.")
        assert value.to_latex().count("{") == value.to_latex().count("}") > 0
    quantities = general.lyapunov_quantities(1)
    assert pickle.loads(pickle.dumps(quantities)).equilibrium == general.equilibrium
    assert gk.from_json(quantities.to_json()).assumptions == quantities.assumptions


def test_a_lyapunov_function_with_denominators_substituted_back():
    system = RealSystem("a*x + y/w + x^2", "-w*(1 + a^2)*x - a*y + y^2/a")
    a, w = sympy.symbols("a w")
    (quantity,), square = system.lyapunov_quantities(1), x**2 + (a * x + y / w) ** 2
    defect = derivative_along(system, system.first_integral(4)) - quantity.to_sympy() * square**2
    assert sympy.cancel(truncated(defect, "xy", 4)) == 0
    assert quantity
