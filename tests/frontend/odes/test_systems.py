import json
import math
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from planar import QUADRATIC, REAL_QUADRATIC, index_sets

import germkit as gk
from germkit.odes import ComplexSystem, Family, RealSystem


@pytest.mark.parametrize(
    "equations",
    [
        ("x' = -y + a*x^2", "y' = x"),
        ("dx/dt = -y + a x^2, dy/dt = x",),
        ("x'(t) = -y\n + a*x^2\ny'(t) = x\n",),
        (r"\dot{x} &= -y + a x^{2} \\ \dot{y} &= x",),
        (r"\frac{dx}{dt} = -y + a x^2; \frac{dy}{dt} = x",),
        ("ẋ = -y + a x²", "ẏ = x"),
        (["xdot = -y + a*x^2", "y_dot = x"],),
        (sympy.sympify("-y + a*x**2"), sympy.Symbol("x")),
    ],
)
def test_ways_to_write_equations(equations):
    system = RealSystem(*equations)
    assert (system.variables, system.parameters) == (("x", "y"), ("a",))
    assert system.equations == (gk.Polynomial("-y + a*x^2"), gk.Polynomial("x"))


def test_any_names_will_do():
    system = RealSystem("q' = p + I*p^2*q", "p' = -q + x*p^3 + y*q^2", variables="p, q")
    assert system.lyapunov_quantities(1) == [gk.Polynomial("(3*x + I)/4")]
    assert ComplexSystem("x - xi*x^2*y", "-y + i*x*y^2").parameters == ("xi",)
    assert ComplexSystem(sympy.sympify("I*x"), sympy.sympify("-I*y")) == ComplexSystem(
        "i*x", "-i*y"
    )


@pytest.mark.parametrize(
    ("equations", "message"),
    [
        (("-v",), "2 equations"),
        (("u' = -v", "u"), "every equation"),
        (("u = -v", "v = u"), "not a derivative"),
        (("u' = -v", "u' = u"), "twice"),
        (("-q", "p"), "state variables"),
        (("-v + x*y", "u"), "state variables"),
        (("-v + u^60", "u"), "limit"),
    ],
)
def test_bad_equations(equations, message):
    with pytest.raises(gk.InputError, match=message):
        RealSystem(*equations)


@pytest.mark.parametrize("equations", [("u - v", "u"), ("v", "u"), ("a*u + v", "u")])
def test_a_real_linear_part_that_is_no_centre_s(equations):
    with pytest.raises(gk.InputError, match="not a centre's"):
        RealSystem(*equations).lyapunov_quantities(1)


@pytest.mark.parametrize(
    "equations", [("x", "2*y"), ("x + y", "-y"), ("a*x", "-b*y"), ("x", "-sqrt(2)*y")]
)
def test_a_complex_linear_part_that_is_no_centre_s(equations):
    with pytest.raises(gk.InputError, match="not a centre's"):
        ComplexSystem(*equations).focus_quantities(1)


def test_values_are_checked():
    system = RealSystem(*REAL_QUADRATIC)
    for values, message in [({"c": 1}, "not one of"), ({"a1": "u"}, "state"), ([1], "by name")]:
        with pytest.raises(gk.InputError, match=message):
            system.at(values)
    with pytest.raises(gk.InputError, match="give values to a1"):
        system.reversibility()


def test_the_paper_s_complexification():
    system = RealSystem(*REAL_QUADRATIC)
    first = """I*x + ((a1 + b2 - a3) + I*(b1 - a2 - b3))/4*x^2 + (a1 + a3 + I*(b1 + b3))/2*x*y
        + (a1 - a3 - b2 + I*(b1 + a2 - b3))/4*y^2"""
    assert system.complexify().equations[0] == gk.Polynomial(first)
    assert system.family == Family(QUADRATIC)
    assert system.complexify().coefficients == system.coefficients
    assert system.translate(["a_0_1", "b_1_0", "a_1_1"]).equals(["a1 + a3", "b1 + b3"])
    hamiltonian = system.translate("2*a_1_0 - b_1_0, a_0_1 - 2*b_0_1")
    assert hamiltonian.equals(["2*a1 + b2", "a2 + 2*b3"])
    assert system.translate(system.family.sibirsky_ideal()).equals(system.sibirsky_ideal())
    with pytest.raises(gk.InputError, match="not a coefficient"):
        system.translate("a1")


def test_an_irrational_frequency():
    system = RealSystem("v", "-2*u + u^2").complexify()
    assert system.equations[0].truncate(1, "x, y") == gk.Polynomial("sqrt(2)*I*x")
    assert system.focus_quantities(2) == [0, 0]


@given(index_sets(lowest=0, size=4), st.sampled_from([2, -1, Fraction(1, 3)]), st.data())
def test_systems_made_reversible(indices, gamma, data):
    family, values = Family(indices), {}
    for (p, q), a, b in zip(indices, family.parameters, family.parameters[::-1], strict=False):
        values[a] = data.draw(st.integers(-2, 2))
        values[b] = values[a] * Fraction(gamma) ** (p - q)
    answer = ComplexSystem(*family.equations, variables="x, y").at(values).reversibility()
    assert answer.is_reversible
    assert answer.gamma_equation.evaluate({"gamma": gamma}) == 0


@given(index_sets(lowest=0), st.data())
def test_the_closure_is_the_sibirsky_variety(indices, data):
    family = Family(indices)
    values = {name: data.draw(st.sampled_from([0, 0, 1, -1])) for name in family.parameters}
    answer = family.at(values).reversibility()
    assert answer.in_closure == (not any(g.evaluate(values) for g in family.sibirsky_ideal()))
    # Romanovski's Theorem 1(b).
    pairs = zip(values.values(), reversed(values.values()), indices, strict=False)
    lopsided = any(bool(a) != bool(b) for a, b, _ in pairs)
    assert answer.is_reversible == (answer.in_closure and not lopsided)


def test_each_gamma_reverses_the_system():
    system = ComplexSystem("x - y^2 - 3*x^4", "-y + 2*i*x^2 - 3*i/2*y^4")
    x, y = sympy.symbols("x y")
    p, q = (side.to_sympy().subs(sympy.Symbol("I"), sympy.I) for side in system.equations)
    gammas = system.reversibility().gammas()
    assert len(set(gammas)) == 3
    for gamma in gammas:
        defect = gamma * q.subs({x: gamma * y, y: x / gamma}, simultaneous=True) + p
        assert abs(defect.subs({x: 2, y: 3}).evalf(30)) < 1e-25


@pytest.mark.parametrize(
    ("equations", "degrees"),
    [
        (("v + v*u + v^3", "-u + u^2 + 2*v^2"), [0]),
        (("-v + u^2", "u"), [90]),
        (("-v + v^3", "u"), [0, 90]),
        (("-v + u^2 - v^2", "u - 2*u*v"), [30, 90, 150]),
        (("v", "u + u^2"), [0]),
        (("v", "u^3"), [0, 90]),
        (("-v + u^3", "u"), []),
    ],
)
def test_axes(equations, degrees):
    answer = RealSystem(*equations).reversibility()
    assert [math.degrees(axis.angle) for axis in answer.axes] == pytest.approx(degrees)
    assert all(axis.is_orthogonal for axis in answer.axes)
    assert bool(answer) == answer.in_closure == bool(degrees)


@given(st.lists(st.integers(-3, 3), min_size=4, max_size=4))
def test_an_axis_follows_a_linear_change(entries):
    change = sympy.Matrix(2, 2, entries)
    if change.det() == 0:
        return
    u, v = sympy.symbols("u v")
    s, t = change.inv() * sympy.Matrix([u, v])
    field = change * sympy.Matrix([-2 * t + s * t, s + s**2 + 3 * t**2])
    (axis,) = RealSystem(*field.expand()).reversibility().axes
    assert axis.slope == (Fraction(entries[2], entries[0]) if entries[0] else None)
    assert axis.is_orthogonal == (change[:, 0].dot(change[:, 1]) == 0)


def test_every_line_may_be_an_axis():
    answer = RealSystem("-v*(1 + u^2 + v^2)", "u*(1 + u^2 + v^2)").reversibility()
    assert answer.every_gamma
    assert str(answer) == "time-reversible in every line through the origin"


def test_portrait(tmp_path):
    system = RealSystem("-v + u^2 - v^2", "u - 2*u*v")
    lines = system.plot(tmp_path / "portrait.png", radius="1/4").axes[0].lines
    assert (tmp_path / "portrait.png").read_bytes().startswith(b"\x89PNG")
    assert sum(line.get_linestyle() == "--" for line in lines) == 3
    orbits = [line.get_data() for line in lines if len(line.get_xdata()) > 2]
    assert len(orbits) > 8
    for u, v in orbits:
        energy = (u**2 + v**2) / 2 - u**2 * v + v**3 / 3
        assert energy.max() - energy.min() < 1e-6
    with pytest.raises(gk.InputError, match="radius"):
        system.plot(radius=0)


def test_results_are_values():
    real = RealSystem("-v + u^2 - v^2", "u - 2*u*v")
    bautin = Family.full(2).bautin_ideal(3)
    for value in (
        real,
        real.complexify(),
        real.reversibility(),
        real.complexify().reversibility(),
        real.weak_focus(),
        RealSystem("-v + u^3", "u").weak_focus(),
        bautin,
        *bautin.components,
    ):
        assert {pickle.loads(pickle.dumps(value))} == {value}
        assert json.loads(json.dumps(value.to_json()))["format"].startswith("germkit.odes.")
        assert value.to_latex().count("{") == value.to_latex().count("}") > 0
