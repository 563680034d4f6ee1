"""Planar maps. Expected values come from closed formulas, constructions and iteration."""

import json
import math
import pickle
from fractions import Fraction
from random import Random

import numpy as np
import pytest
import sympy
from click.testing import CliRunner

import germkit as gk
from germkit._cli import main
from germkit.maps import Jet, periodic_orbits, planar_normal_form

HENON = "y, -x + 2*c*y + y^2"
STANDARD = "θ' = θ + p', p' = p + K sin θ (mod 2π)"
STANDARD_REVERSOR = "-θ, p + K sin θ"
X, Y = sympy.symbols("x y")


def henon(c, **options):
    return planar_normal_form(HENON, values={"c": c}, **options)


def test_the_twistless_henon_map():
    assert henon("-1/5").twist < 0 < henon("-3/10").twist
    assert henon("-1/4", degree=3).stability == "undecided"
    result = henon("-1/4")
    assert (result.twist, result.degree, result.stability) == (0, 5, "stable")
    assert "twist coefficient 2" in result.reason


def test_symbolic_coefficients_and_what_they_assume():
    result = planar_normal_form(HENON, degree=5, reversor="y, x")
    assert (result.kind, result.stability) == ("elliptic", "stable")
    assert result.conditions == (gk.Number("1 - c^2", parameters="c"),)
    orders = {1: "c - 1", 2: "c + 1", 3: "2*c + 1", 4: "c", 5: "4*c^2 + 2*c - 1", 6: "2*c - 1"}
    assert result.resonances == {q: gk.Polynomial(p) for q, p in orders.items()}
    assert set(result.assumptions) == {*result.resonances.values(), gk.Polynomial("4*c + 1")}
    numeric, point = (
        henon("3/5", degree=5, reversor="y, x"),
        {"c": sympy.S(3) / 5, "s": sympy.S(4) / 5},
    )
    assert [t.to_sympy().subs(point) for t in result.twist_coefficients] == [
        *numeric.twist_coefficients
    ]
    assert tuple(p.substitute({"c": "3/5"}) for p in result.conjugation) == numeric.conjugation


def test_henons_own_form_has_the_classical_twist():
    text = "x' = x cos a - (y - x^2) sin a, y' = x sin a + (y - x^2) cos a"
    expected = -(3 / math.tan(0.5) + 1 / math.tan(1.5)) / 8
    assert float(planar_normal_form(text, values="a=1").twist) == pytest.approx(expected)
    result = planar_normal_form(text)
    assert result.symbols == {"c_a": "cos(a)", "s_a": "sin(a)"}
    assert list(map(str, result.conditions)) == ["s_a"]
    value = sympy.sympify(str(result.twist)).subs({"c_a": math.cos(1), "s_a": math.sin(1)})
    assert float(value) == pytest.approx(expected)


def measured(step, centre, radius, count=6000):
    """The action and the size of the rotation angle of one orbit."""
    points = [(centre[0] + radius, centre[1])]
    for _ in range(count):
        points.append(step(*points[-1]))
    z = np.array([complex(x - centre[0], y - centre[1]) for x, y in points])
    t = (np.arange(count) + 0.5) / count
    weights = np.exp(-1 / (t * (1 - t)))
    angle = weights @ (np.angle(z[1:] / z[:-1]) % math.tau) / weights.sum()
    ring = z[np.argsort(np.angle(z))]
    return (ring.conj() * np.roll(ring, -1)).imag.sum() / 2 / math.tau, min(angle, math.tau - angle)


@pytest.mark.parametrize(
    ("text", "step", "at", "reversor", "radius"),
    [
        ("y, -x + 2*y/3 + y^2", lambda x, y: (y, -x + 2 * y / 3 + y * y), (0, 0), None, 0.03),
        ("y, -x - y/2 + y^2", lambda x, y: (y, -x - y / 2 + y * y), (0, 0), "y, x", 0.03),
        (
            "x + y - sin(x)/2, y - sin(x)/2",
            lambda x, y: (x + y - math.sin(x) / 2, y - math.sin(x) / 2),
            (0, 0),
            "-x, y - sin(x)/2",
            0.2,
        ),
        ("y, (2 + y)/x", lambda x, y: (y, (2 + y) / x), (2, 2), "y, x", 0.2),
    ],
)
def test_two_twist_coefficients_agree_with_iteration(text, step, at, reversor, radius):
    result = planar_normal_form(text, degree=5, at=at, reversor=reversor)
    first, second = map(float, result.twist_coefficients)
    action, angle = measured(step, at, radius)
    rest = angle - float(result.angle) - first * action
    assert rest / action**2 == pytest.approx(second, rel=0.05)
    assert result.stability == "stable"


def shears(random, degree):
    """An area-preserving change of coordinates."""
    a, b, c, d, e = (random.randint(-2, 2) for _ in range(5))
    return Jet(f"x + {a}*y + {b}*y^2 + {c}*y^3, y", degree=degree) @ f"x, y + {d}*x + {e}*x^2"


@pytest.mark.parametrize("seed", range(3))
def test_a_disguised_twist_map_keeps_its_coefficients(seed):
    turn = "(pi/7 + 3*(x^2 + y^2)/2 - sqrt(2)*(x^2 + y^2)^2/4)"
    twist = Jet(f"x*cos{turn} - y*sin{turn}, x*sin{turn} + y*cos{turn}", degree=5)
    change = shears(Random(seed), 5)
    reversor = Jet("x, -y", degree=5).conjugate(change)
    result = planar_normal_form(twist.conjugate(change), reversor=reversor)
    assert result.twist_coefficients == (3, gk.Number("-sqrt(2)"))
    assert (result.resonance, result.angle, result.clockwise) == (14, gk.Number("pi/7"), False)
    # A jet does not show that the map keeps the area.
    assert (result.area_preserving, result.reversible, result.stability) == (
        None,
        None,
        "undecided",
    )


def through(degree, components, images):
    ring = sympy.ring((X, Y), sympy.QQ)[0]
    pairs = list(zip(ring.gens, map(ring, images), strict=True))
    polynomials = (ring(p).compose(pairs) for p in components)
    return [{m: c for m, c in p.items() if sum(m) <= degree} for p in polynomials]


@pytest.mark.parametrize("trace", ["1/3", "0", "-1", "1", "2", "-2", "5/2"])
def test_the_identities_hold_in_sympy(trace):
    result = henon(f"({trace})/2", degree=4, reversor="y, x")
    h, form, mirror = (
        [p.to_sympy() for p in each]
        for each in (result.conjugation, result.normal_form, result.reversor)
    )
    assert through(4, [Y, -X + sympy.S(trace) * Y + Y**2], h) == through(4, h, form)
    assert through(4, [Y, X], h) == through(4, h, mirror)
    assert through(3, [h[0].diff(X) * h[1].diff(Y) - h[0].diff(Y) * h[1].diff(X)], [X, Y]) == [
        {(0, 0): 1}
    ]
    assert result.conjugation_keeps_area
    assert all(p.degree() == 1 for p in result.reversor)


@pytest.mark.parametrize(
    ("text", "kind", "resonance", "stability"),
    [
        ("y, -x - y + y^2", "elliptic", 3, "unstable"),
        ("y, -x - y + y^3", "elliptic", 3, "stable"),
        ("y, -x + y^2", "elliptic", 4, "undecided"),
        # At the 1:4 resonance, y^2 + b y^3 is unstable just for -1 <= b < 0.
        ("y, -x + y^2 - y^3/2", "elliptic", 4, "unstable"),
        ("y, -x + y^2 + y^3/2", "elliptic", 4, "stable"),
        ("y, -x + y^2 - 2*y^3", "elliptic", 4, "stable"),
        ("y, -x + (sqrt(5) - 1)/2*y + y^2", "elliptic", 5, "stable"),
        ("y, -x + (sqrt(5) - 1)/2*y + y^4", "elliptic", 5, "unstable"),
        ("y, -x + y/3", "elliptic", None, "stable"),
        ("x' = x + y', y' = y + x^2", "parabolic", 1, "unstable"),
        ("x' = x + y', y' = y - x^3", "parabolic", 1, "stable"),
        ("x' = x - y', y' = y - x^3", "parabolic", 1, "unstable"),
        ("x' = x + y', y' = y - x^4", "parabolic", 1, "unstable"),
        ("x' = x + y', y' = y - x^7", "parabolic", 1, "stable"),
        ("-x - y + x^3, -y + x^3", "parabolic", 2, "stable"),
        ("-x - y - x^3, -y - x^3", "parabolic", 2, "unstable"),
        ("x + y, y", "parabolic", 1, "unstable"),
        ("x' = x + y'^3, y' = y - x^3", "parabolic", 1, "stable"),
        ("x' = x + y'^3, y' = y + x^3", "parabolic", 1, "unstable"),
        ("x - x^3, y - y^3", "parabolic", 1, "asymptotically stable"),
        ("y, -x + 3*y + y^2", "hyperbolic", None, "unstable"),
        ("y, x + y + y^2", "hyperbolic", None, "unstable"),
        ("y, -x/2 + y^2", "sink", None, "asymptotically stable"),
        ("2*y, 2*x + y^2", "source", None, "unstable"),
        ("x + x*y, y/2 - x^2", "non-hyperbolic", None, "asymptotically stable"),
        ("x + x*y, y/2 + x^2", "non-hyperbolic", None, "unstable"),
        ("y/2, -y + y^2", "non-hyperbolic", None, "asymptotically stable"),
        ("x - x^3, 2*y", "non-hyperbolic", None, "unstable"),
        ("(3*x - 4*y)/5*(1 + x^2), (4*x + 3*y)/5", "elliptic", None, "unstable"),
    ],
)
def test_kinds_and_stability(text, kind, resonance, stability):
    result = planar_normal_form(text)
    assert (result.kind, result.resonance, result.stability) == (kind, resonance, stability)


def test_the_parameters_decide_a_strong_resonance():
    result = planar_normal_form("y, -x + y^2 + b*y^3")
    assert result.stability == "undecided"
    rule = sympy.sympify(
        result.reason.split("where ")[1].removesuffix(" is negative, and unstable ")
    )
    assert sympy.solve(rule) == [-1, 0]


def test_a_resonant_saddle_keeps_its_term():
    result = planar_normal_form("x/2 + y^2, y/4 + 3*x^2 + x*y", degree=4)
    assert list(map(str, result.normal_form)) == ["1/2*x", "3*x^2 + 1/4*y"]
    assert planar_normal_form("a*x + y^2, y/a").kind == "hyperbolic"


def test_the_delayed_logistic_map_is_supercritical():
    result = planar_normal_form("y, 2*y*(1 - x)", at=("1/2", "1/2"))
    assert (result.area_preserving, result.stability) == (False, "asymptotically stable")
    assert result.radial_coefficients[0] < 0


def test_stability_needs_its_hypothesis():
    lyness = "y, (2 + y)/x"
    assert planar_normal_form(lyness, at=(2, 2), degree=3).stability == "undecided"
    result = planar_normal_form(lyness, at=(2, 2), reversor="y, x")
    assert (result.area_preserving, result.reversible) == (False, True)
    assert "reversible" in result.reason
    # This keeps the area through every degree that is looked at.
    spoilt = planar_normal_form("y, -x + y/3 + y^2 + x*sin(y)^10")
    assert (spoilt.area_preserving, spoilt.stability) == (None, "undecided")


@pytest.mark.parametrize(
    "text",
    [
        STANDARD,
        r"\theta_{n+1} = \theta_n + p_{n+1} \pmod{2\pi}, p_{n+1} = p_n + K \sin\theta_n",
        "q(n+1) = q(n) + p(n+1) mod 2*pi\np(n+1) = p(n) + K*sin(q(n))",
        "x + y + K*sin(x), y + K*sin(x) mod 2*pi",
    ],
)
def test_the_standard_map_as_books_print_it(text):
    result = planar_normal_form(text, at=("pi", 0))
    assert result.trace == gk.Number("2 - K", parameters="K")
    assert (result.area_preserving, result.stability) == (True, "stable")
    # For small K it is a pendulum, whose frequency is that at rest less I/8.
    assert result.twist.to_sympy().subs("K", 0) == Fraction(-1, 8)


def test_orbits_of_the_standard_map():
    options = {"reversor": STANDARD_REVERSOR, "values": {"K": "1/2"}}
    assert [(o.point["θ"], o.kind) for o in periodic_orbits(STANDARD, **options)] == [
        (0, "hyperbolic"),
        (gk.Number("pi"), "elliptic"),
    ]
    result = planar_normal_form(STANDARD, at=(0, "pi"), period=2, reversor=STANDARD_REVERSOR)
    assert (result.trace, result.reversible) == (gk.Number("2 - K^2", parameters="K"), True)
    assert planar_normal_form(STANDARD, period=2, **options).trace == Fraction(7, 4)


def test_henons_attractor_has_the_known_numbers_of_orbits():
    text = "x_{n+1} = 1 - a x_n^2 + y_n, y_{n+1} = b x_n"
    found = [periodic_orbits(text, degree=1, period=p, values="a=1.4, b=0.3") for p in (1, 2, 3, 4)]
    assert list(map(len, found)) == [2, 1, 0, 1]
    assert float(found[0][1].point["x"]) == pytest.approx(0.63135448)
    assert float(found[0][1].eigenvalues[0]) == pytest.approx(-1.92373886)
    again = planar_normal_form(text, at=found[1][0], values="a=1.4, b=0.3")
    assert (again.period, again.determinant) == (2, Fraction(9, 100))


def test_symbolic_points_are_given_or_found():
    text, point = "1 - a*x^2 + y, -x", ("(sqrt(1 + a) - 1)/a", "(1 - sqrt(1 + a))/a")
    # The trace is 2 - 2*sqrt(1 + a), and so -1/2 at a = 9/16.
    assert gk.Polynomial("16*a - 9") in planar_normal_form(text, at=point).assumptions
    (orbit,) = periodic_orbits(text, period=2)
    assert orbit.trace == gk.Number("14 - 4*a", parameters="a")
    assert planar_normal_form(text, at=orbit).twist == orbit.twist


def test_a_symmetric_orbit_off_the_symmetry_line():
    result = henon("0.24", period=5, reversor="y, x")
    assert result.point["x"] != result.point["y"]
    assert (result.kind, result.reversible, len(result.orbit)) == ("elliptic", True, 5)
    twists = {float(henon("0.24", period=5, at=p).twist) for p in result.orbit[:2]}
    assert twists == {float(result.twist)}


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        ("x, y, z", {}, gk.InputError, "two components"),
        (HENON, {"at": (1, 1)}, gk.InputError, "not fixed"),
        (HENON, {"reversor": "-y, -x"}, gk.InputError, "does not reverse"),
        (HENON, {"reversor": "y, 2*x"}, gk.InputError, "not an involution"),
        (STANDARD, {"reversor": "-θ, p"}, gk.InputError, "does not reverse"),
        (HENON, {"modulo": 1}, gk.InputError, "well defined"),
        (HENON, {"values": "d=1"}, gk.InputError, "'d' is not one of c"),
        (HENON, {"period": 0}, gk.InputError, "period"),
        ("x' = x' + y, y' = y", {}, gk.InputError, "depends on itself"),
        ("y, -x + y^2 + 5", {}, gk.InputError, "no real point"),
        ("y, -x + y^2 - 9", {}, gk.InputError, "2 orbits"),
        ("y, -x", {"period": 4}, gk.InputError, "not isolated"),
        ("exp(a)*x, y", {}, gk.Unsupported, "cannot stay symbolic"),
        ("x*cos(a), y*cos(2*a)", {}, gk.Unsupported, "two different angles"),
        (STANDARD, {"period": 2}, gk.Unsupported, "with at="),
        (Jet("y, -x", degree=2), {"degree": 3}, gk.InputError, "has degree 2"),
    ],
)
def test_bad_input_names_its_cause(text, options, error, message):
    with pytest.raises(error, match=message):
        planar_normal_form(text, **options)


def test_results_are_stored():
    result = planar_normal_form(HENON, degree=5, reversor="y, x")
    stored = json.loads(json.dumps(result.to_json()))
    assert (stored["format"], stored["version"]) == ("germkit.maps.planar_normal_form", 1)
    assert gk.from_json(stored["twist_coefficients"][1]) == result.twist_coefficients[1]
    assert pickle.loads(pickle.dumps(result)) == result
    assert r"\tau_{2}" in result.to_latex()


def test_the_picture_has_the_symmetry_lines():
    axes = henon("0.24", reversor="y, x").plot().axes[0]
    lines = {line.get_label(): line.get_xydata().T for line in axes.lines}
    (x, y), (u, v) = lines["Fix $R$"], lines[r"Fix $F \circ R$"]
    assert np.nanmax(abs(y - x)) < 1e-3
    assert np.nanmax(abs(2 * v - 0.48 * u - u * u)) < 1e-3
    with pytest.raises(gk.Unsupported, match="numbers for c"):
        planar_normal_form(HENON).plot()


def test_the_commands(tmp_path):
    path = tmp_path / "orbits.png"
    words = ["maps", "planar", STANDARD, "--at", "pi, 0", "-s", "K=1", "--limits", "p=-2..2"]
    result = CliRunner().invoke(main, [*words, "--plot", str(path)])
    assert result.output.startswith("elliptic fixed point with a 1:6 resonance")
    assert path.read_bytes().startswith(b"\x89PNG")
    result = CliRunner().invoke(main, ["maps", "orbits", "y, -x + y + y^2", "--box", "x=1/2..2"])
    assert result.output.startswith("hyperbolic fixed point at x = 1, y = 1: unstable")


def test_the_lyness_map_is_stable_once_its_reversor_is_given():
    lyness = {"variables": "x, y", "at": (2, 2), "degree": 3}
    assert "has a reversor" in gk.maps.planar_normal_form("y, (2 + y)/x", **lyness).reason
    stable = gk.maps.planar_normal_form("y, (2 + y)/x", reversor="y, x", **lyness)
    assert stable.stability == "stable"
