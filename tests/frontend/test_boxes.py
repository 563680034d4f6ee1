"""The search of a box. Expected values are closed forms, constructions, or mpmath's."""

import json
import pickle
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import germkit as gk
from germkit import _arithmetic as ar
from germkit import _boxes as bx
from germkit._boxes._contraction import Boxes, bounds_over
from germkit.ir._exact import exact, read_number
from germkit.ir._syntax import parse

FREE = (None, None)


def formulas(text, names):
    return [bx.formula(parse(part, tuple(names))) for part in text.split(";")]


def search(text, singular_in="", positive="", **box):
    equations = formulas(text, box)
    if singular_in:
        equations.append(bx.determinant(bx.jacobian(equations, singular_in.split())))
    ranges = {n: tuple(e if e is None else read_number(e) for e in r) for n, r in box.items()}
    return bx.search(equations, ranges, positive=formulas(positive, box) if positive else [])


def complete(*arguments, **box):
    found = search(*arguments, **box)
    assert found.undecided == []
    return [tuple(point.point.values()) for point in found.points]


def numbers(*points):
    return [tuple(map(gk.Number, point.split(","))) for point in points]


@pytest.mark.parametrize(
    ("text", "ends", "expected"),
    [
        ("sin(x)", (-4, 7), ["-pi", "0", "pi", "2*pi"]),
        ("sin(x)", (0, "pi"), ["0", "pi"]),
        ("exp(2*x) - 5*exp(x) + 6", (-9, 9), ["log(2)", "log(3)"]),
        ("log(x) - 2", (-9, 9), ["exp(2)"]),
        ("exp(x^2 - 2) - 1 + x^2 - 2", (-9, 9), ["-sqrt(2)", "sqrt(2)"]),
        ("1/x - 1/(x - 1) - 4*exp(2*x - 1)", (0, "1/2"), ["1/2"]),
        ("sqrt(x - 1) + x - 3", FREE, ["2"]),
        ("(x - 1)*log(x - 2)", (0, 9), ["3"]),
        ("x/(1 - exp(-x/10)) - 10", (-50, 50), ["0"]),
        ("x - sin(x)", (-9, 9), ["0"]),
        ("exp(x) - 1 - x", (-9, 9), ["0"]),
        ("abs(x - 1) - 2", FREE, ["-1", "3"]),
        ("exp(x) + x^2", FREE, []),
    ],
)
def test_closed_forms(text, ends, expected):
    assert complete(text, x=ends) == numbers(*expected)


def test_poles_are_no_zeros():
    found = complete("tan(x) - x", x=(1, 11))
    expected = [mpmath.findroot(lambda x: mpmath.tan(x) - x, x) for x in (4.49, 7.72, 10.9)]
    assert [float(x) for (x,) in found] == pytest.approx(expected, rel=1e-14)
    assert len(complete("1/x - 1/x^2 + exp(x)", x=(-9, 9))) == 1


def test_close_zeros_are_told_apart():
    found = complete("cosh(x - 1) - 1 - 1/10^12", x=(-9, 9))
    assert [float(x - 1) for (x,) in found] == pytest.approx([-(2e-12**0.5), 2e-12**0.5])
    assert complete("cosh(x - 1) - 1 + 1/10^12", x=(-9, 9)) == []


def test_semenov():
    (g,) = formulas("lam*exp(x/(1 + eps*x)) - x", ["x", "lam", "eps"])
    slope = bx.derivative(g, "x")
    box = dict.fromkeys(["x", "lam", "eps"], (ar.QQ(0), ar.QQ(10)))
    found = bx.search([g, slope, bx.derivative(slope, "x")], box)
    assert found.undecided == []
    assert [tuple(p.point.values()) for p in found.points] == numbers("4, 4*exp(-2), 1/4")


def test_branch_points_are_multiple_zeros():
    assert complete("lam*x - exp(x) + 1", "x", x=(-9, 9), lam=(-9, 9)) == [(0, 1)]
    box = dict.fromkeys("xya", (-3, 3))
    assert complete("tanh(a*y) - x; tanh(a*x) - y", "x y", **box) == [(0, 0, -1), (0, 0, 1)]
    found = complete("a*exp(-y^2) - x; a*exp(-x^2) - y", "x y", **box | {"a": (0, 3)})
    assert found == numbers("1/sqrt(2), 1/sqrt(2), exp(1/2)/sqrt(2)")


def test_a_branch_point_with_no_closed_form():
    box = {"x": (0, 2.2), "y": (0, 2.2), "a": (0, 2)}
    ((x, y, _),) = complete("a*(2 + cos(y)) - x; a*(2 + cos(x)) - y", "x y", **box)
    assert x == y
    expected = mpmath.findroot(lambda t: t * mpmath.sin(t) - 2 - mpmath.cos(t), 1.8)
    assert float(x) == pytest.approx(expected, rel=1e-14)


def test_conditions():
    assert complete("x*(x - 1)*sin(x)", positive="x", x=(-4, 4)) == numbers("1", "pi")


@pytest.mark.parametrize(
    ("text", "box", "inside", "reason"),
    [
        ("sin(x + y); sin(2*x + 2*y)", {"x": (-1, 1), "y": (-1, 1)}, 0.5, "not to be isolated"),
        ("x*log(x) + 1", {"x": (0, 1)}, 0, "not smooth"),
        ("exp(x) + exp(2*x)*sin(x)", {"x": (None, 0)}, -1e300, "unbounded"),
    ],
)
def test_what_is_left_is_reported(text, box, inside, reason):
    (part,) = search(text, **box).undecided
    assert reason in part.reason
    assert part.box["x"][0] <= inside <= part.box["x"][1]


def test_a_point_knows_its_equations():
    sides = ["p - x + tanh(3*x - y)", "cosh(x/2)*(exp(x) - 2*y)"]
    found = search(";".join(sides), "x y", x=(-2, 2), y=FREE, p=FREE)
    assert len(found.points) == 2
    for point in found.points:
        f, g = (gk.Germ(side, "x, y, p", at=point.point).jet(1) for side in sides)
        origin = dict.fromkeys("xyp", 0)
        assert f.substitute(origin) == 0 == g.substitute(origin)
        fx, fy, gx, gy = (h.derivative(name) for h in (f, g) for name in "xy")
        assert fx * gy - fy * gx == 0
        assert fx * gy != 0


def test_a_root_is_a_number():
    ((x,),) = complete("x - cos(x)", x=FREE)
    with mpmath.workdps(60):
        assert x.digits(50) == mpmath.nstr(mpmath.findroot(lambda t: t - mpmath.cos(t), 1), 50)
    assert gk.Number(f"sin({x!s})^2") + x * x == 1
    typed = gk.Number("root of x*exp(x) - 1 near 0.567")
    assert float(typed) == pytest.approx(float(mpmath.lambertw(1).real))
    assert gk.Germ("x - exp(-x)", at=[typed]).jet(0) == 0
    with pytest.raises(gk.InputError, match="cannot prove"):
        gk.Number("root of x*exp(x) - 1 near 0.6000")


def test_coordinates_are_stored():
    (point,) = search("x^2 + y^2 - 1 + sin(x*y); exp(x) - y^3 - 2", x=(0, 2), y=(0, 2)).points
    long = formulas("sin(x + y)", "xy")[0]
    for _ in range(8):
        long = bx.call("sin", long) * long + long
    for number in (*point.point.values(), exact(point.number(long))):
        assert gk.Number(str(number)) == number
        assert gk.from_json(json.loads(json.dumps(number.to_json()))) == number
        assert pickle.loads(pickle.dumps(number)) == number
        assert repr(number) == number.digits(12) + "..."


def test_intervals_hold_the_balls():
    texts = "tan(x)/y; sqrt(x)*y^3; x^(2/3) - log(y); asin(x/4) + atanh(y/3); cos(3*x)^2/cosh(y)"
    texts += "; abs(x)*sinh(y) + atan(x*y); y/(exp(y) - 1) + asinh(x)*tanh(x - y)/(x - 1)^2"
    chance = random.Random(1)
    corners = np.array([[chance.uniform(-3, 3) for _ in "xy"] for _ in range(150)])
    boxes = Boxes(corners, corners + [[10 ** chance.uniform(-12, 0.5)] for _ in corners])
    checked = 0
    for f in formulas(texts, "xy"):
        for g in (f, bx.derivative(f, "y")):
            with np.errstate(all="ignore"):
                bounds = bounds_over([g], "xy", boxes)[0]
            for low, high, least, most in zip(*boxes, *bounds, strict=True):
                point = [chance.choice([a, b, (a + b) / 2]) for a, b in zip(low, high, strict=True)]
                (x,) = bx.Program([g]).balls(dict(zip("xy", map(ar.arb, point), strict=True)), 200)
                if x.is_finite():
                    checked += 1
                    assert not x < float(least[0])
                    assert not x > float(most[0])
    assert checked > 1000


def test_planted_zeros_are_found():
    chance = random.Random(2)
    x, y = map(bx.variable, "xy")
    for _ in range(10):
        a, b, *c = (Fraction(chance.randint(-20, 20), 10) for _ in range(6))
        system = [
            bx.call("sin", x * y + c[0]) + c[1] * x - y * y,
            bx.call("exp", c[2] * x) / (y - 3) + x * x + c[3] * y,
        ]
        planted = [f - bx.replaced([f], {"x": a, "y": b})[0] for f in system]
        found = bx.search(planted, dict.fromkeys("xy", (ar.QQ(-2), ar.QQ(2))))
        assert found.undecided == []
        assert sum(p.floats() == {"x": float(a), "y": float(b)} for p in found.points) == 1
