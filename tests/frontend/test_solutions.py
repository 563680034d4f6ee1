"""Complex and real points of systems, with multiplicities and conditions."""

import cmath
import json
import pickle
from fractions import Fraction

import pytest
import sympy
from engines import require

import germkit as gk
from germkit._solving import conjugate_classes
from germkit.ir._polynomial import unwrap


@pytest.mark.parametrize("engine", ["singular", "macaulay2", "msolve", "sympy"])
def test_multiplicities_are_those_of_the_construction(engine):
    ideal = gk.Ideal("x^3*(x^2 - 2)^2, (y - x)^2*(y^2 + 1)")
    points = ideal.solutions(backend=require(engine))
    assert [(p.is_real, p.multiplicity) for p in points] == [
        (True, 4), (True, 6), (True, 4), *[(False, n) for n in (2, 2, 3, 3, 2, 2)],
    ]  # fmt: skip
    assert [p.multiplicity for p in ideal.real_solutions(backend=engine)] == [4, 6, 4]


def test_roots_of_unity_keep_their_partners():
    points = gk.Ideal("x^7 - 1, y - x^3").solutions()
    turns = sorted(round(cmath.phase(complex(p["x"])) * 7 / (2 * cmath.pi), 9) for p in points)
    assert turns == list(range(-3, 4))
    assert all(abs(complex(p["x"]) ** 3 - complex(p["y"])) < 1e-14 for p in points)


def test_a_large_system_has_bezouts_count():
    ideal = gk.Ideal("x^4 + y*z - 3, y^4 + x*z - 2*x, z^5 - x*y - 1")
    points = [{k: complex(v) for k, v in p.items()} for p in ideal.solutions()]
    assert len(points) == 80
    assert max(abs(p["z"] ** 5 - p["x"] * p["y"] - 1) for p in points) < 1e-12


def test_a_complex_number_is_exact():
    z = gk.Ideal("x^3 - 2").solutions()[-1]["x"]
    expected = sympy.root(2, 3) * (-1 + sympy.sqrt(3) * sympy.I) / 2
    assert (z.real**3, z.imag**6) == (Fraction(-1, 4), Fraction(27, 16))
    assert abs((z.to_sympy() - expected).evalf(30)) < 1e-25
    real, imaginary = expected.evalf(300).as_real_imag()
    assert z.digits(300) == f"{real} + {imaginary}*i"
    assert z == pickle.loads(pickle.dumps(z)) == gk.from_json(json.dumps(z.to_json()))
    assert z.conjugate() != z == z.conjugate().conjugate()
    assert gk.Number(z) ** 3 == 2


def test_a_root_without_radicals_converts_to_sympy():
    for z in gk.ComplexAlgebraic.roots("x^5 - x - 1")[:2]:
        assert abs(complex(z.to_sympy().eval_approx(5)) - complex(z)) < 1e-3
        assert str(z).startswith("root of x^5 - x - 1 near -0.76488")


def test_conditions_are_decided_exactly():
    circle = gk.Ideal("x^2 + y^2 - 2, x*y*(x - y)")
    counts = {"x > 0": 2, "x >= 0": 4, "x = y": 2, "0 < x < sqrt(2)": 1, "x != 0 and y != 0": 2}
    counts |= {"1/x > 0": 2, "1/x >= 0": 2, "x < pi/3": 5, "x - y < 1/10^60, y - x < 1/10^60": 2}
    assert {c: len(circle.real_solutions(c)) for c in counts} == counts
    x, y = sympy.symbols("x y")
    assert circle.real_solutions([x > 0, y > 0]) == [{"x": 1, "y": 1}]
    for bad, message in [("x", "no condition"), ("x > 0 or y > 0", "at once"), ("z > 0", "z")]:
        with pytest.raises(gk.InputError, match=message):
            circle.real_solutions(bad)


def test_multiplicities_are_stored():
    points = gk.Ideal("x^2*(x - 1)").real_solutions()
    for copy in (gk.from_json(json.dumps(points.to_json())), pickle.loads(pickle.dumps(points))):
        assert [point.multiplicity for point in copy] == [2, 1]


def test_a_number_field_keeps_its_embedding():
    ideal = gk.Ideal("x^2 - sqrt(2), y - x^4")
    assert [p["x"] for p in ideal.real_solutions()] == [-gk.Number("2^(1/4)"), gk.Number("2^(1/4)")]
    assert [p.is_real for p in gk.Ideal("x^2 + sqrt(2)").solutions()] == [False, False]
    assert str(gk.Ideal("(x - 2*i)^2*(x - sqrt(3))", field="Q(i)").solutions()).split("\n") == [
        "x = sqrt(3)",
        "x = 2*i (multiplicity 2)",
    ]
    with pytest.raises(gk.Unsupported, match="no chosen place"):
        gk.Ideal("x - w", field="Q[w]/(w^3 - 2)").solutions()


def test_a_class_of_conjugates_gives_points_in_one_field():
    ideal = gk.Ideal("x^2 - sqrt(2), y^2 - x - sqrt(3)")
    (points,) = conjugate_classes(ideal)
    assert (points.count, len(points.real_points())) == (4, 4)
    assert points.vanishes(unwrap(ideal.ring("x^4 - 2")))
    assert not points.vanishes(unwrap(ideal.ring("x^2 + sqrt(2)")))
    for x, y in [points.generic_point(), *(p.elements() for p in points.real_points())]:
        assert (y * y - x) ** 2 == 3


def test_real_points_over_a_constant():
    points = gk.Ideal("(x^2 - pi)^2*(x^2 + 1), y - x^3").real_solutions("x > 0")
    assert [(p["y"] ** 2, p.multiplicity) for p in points] == [(gk.Number("pi^3"), 2)]
    with pytest.raises(gk.InputError, match="values for a"):
        gk.Ideal("x - a", parameters="a").solutions()
