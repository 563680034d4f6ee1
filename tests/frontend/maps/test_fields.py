"""Jets and the classification over number fields, constants and parameters."""

import pickle

import pytest
import sympy

import germkit as gk
from germkit.maps import (
    Jet,
    characteristic_polynomial,
    classify,
    commuting_ideal,
    fixed_hypersurface_ideal,
    involution_ideal,
    minors,
)


def reflection(angle):
    """Its product with (x, y, -z) turns by the angle."""
    return f"x, cos({angle})*y + sin({angle})*z, sin({angle})*y - cos({angle})*z"


def test_the_inverse_of_the_logarithm_at_an_irrational_scale():
    jet = Jet("sqrt(2)*log(1 + x)", degree=3)
    assert jet.inverse() == Jet("exp(x/sqrt(2)) - 1", degree=3)
    assert pickle.loads(pickle.dumps(jet)) == jet


def test_a_jet_at_a_point_that_germkit_found():
    (point,) = (p for p in gk.Ideal("x^2 - x - 1").real_solutions() if p["x"] > 0)
    assert Jet("x^2 - 1", degree=2, at=point) == Jet("(1 + sqrt(5))*x + x^2", degree=2)
    assert Jet("x + sin(x)", degree=3, at=["pi"]) == Jet("x^3/6", degree=3)
    with pytest.raises(gk.InputError, match="moves the point"):
        Jet("x^2 - 1", degree=2, at=["sqrt(2)"])


def test_a_jet_that_is_rational_in_a_parameter():
    inverse = Jet("a*x + b*x^2", degree=2, field="Q(a)").inverse()
    assert inverse == Jet("x/a - b*x^2/a^3", degree=2, field="Q(a)")
    assert (inverse @ "a*x + b*x^2").components == (gk.Polynomial("x"),)
    assert inverse.substitute({"a": "sqrt(2)", "b": 4}) == Jet("x/sqrt(2) - sqrt(2)*x^2", degree=2)


def test_conditions_over_other_fields():
    ideal = involution_ideal(Jet("-x + pi*x^2 + c*x^3", degree=3))
    assert list(ideal) == [gk.Polynomial("c + pi^2")]
    ideal = involution_ideal(Jet("-x + sqrt(2)*b*x^2 + c*x^3", degree=3))
    assert Jet("c*x^2", degree=2).reduce(ideal + "b - 1") == Jet("-2*x^2", degree=2)
    ideal = commuting_ideal(Jet("x + b*y, y", degree=1, field="Q(a)"), "a*x, y")
    assert list(map(str, ideal)) == ["b"]
    assert ideal.assumptions == (gk.Polynomial("a - 1"),)
    jet = Jet("x + (b - sqrt(3))*x^2, -y/sqrt(2)", degree=2)
    assert list(fixed_hypersurface_ideal(jet)) == [gk.Polynomial("b - sqrt(3)")]


def test_matrices_over_a_number_field():
    rows = [["sqrt(2)", 1], [1, "-sqrt(2)"]]
    assert characteristic_polynomial(rows) == gk.Polynomial("X^2 - 3")
    assert minors(rows, 2, eigenvalue="sqrt(3)") == [0]


@pytest.mark.parametrize(
    ("angle", "order"), [("2*pi/5", 5), ("pi/4", 8), ("2*pi/7", 7), ("1", None)]
)
def test_a_disguised_rotation_keeps_its_angle(angle, order):
    change = "x + y*z, y + sqrt(2)*x^2, z + x*z"
    g, f = (Jet(each, degree=3).conjugate(change) for each in (reflection(angle), "x, y, -z"))
    result = classify(g, f=f, degree=3)
    assert (result.kind, result.resonance) == ("semi-elliptic", order)
    assert result.trace == gk.Number(f"1 + 2*cos({angle})")
    assert complex(result.eigenvalues[1]) == pytest.approx(
        complex(sympy.exp(sympy.I * sympy.S(angle)))
    )
    assert all(p.degree() == 1 for p in result.normal_form)
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_a_special_map_at_an_irrational_point():
    point = {"x": "sqrt(2)", "y": "log(2)", "z": 0}
    result = classify("x, y, -z + 3*(x - sqrt(2))*(y - log(2))", at=point)
    assert (result.fixed_dimension, result.theorem_2.c_xy) == (3, 3)
    with pytest.raises(gk.InputError, match="not an involution"):
        classify("x, y, -z + sqrt(2)*z^5")


def test_parameters_in_the_linear_part():
    result = classify("x + (a - 1)*z, y, -z", parameters="a")
    assert (result.kind, result.fixed_dimension) == ("special", 2)
    assert result.assumptions == (gk.Polynomial("a - 1"),)
    assert "assuming: a - 1 != 0" in str(result)
    with pytest.raises(gk.Unsupported, match="kind depends on the parameters"):
        classify("x, a*y + (1 - a^2)*z, y - a*z", parameters="a")
