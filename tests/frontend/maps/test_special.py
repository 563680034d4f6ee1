"""Proposition 3 and Theorems 2 and 5, and the maps that they do not cover."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from reversible import TYPES, assert_proved, compose, conjugated, cut, shears, text, vector

import germkit as gk
from germkit.maps import Jet, classify

M1 = ((1, Fraction(-1, 2), 1), (0, 1, 0), (0, 1, -1))
M2 = ((1, 0, 1), (0, 1, 0), (0, 0, -1))
M3 = ((1, 0, 0), (0, 1, 0), (0, 0, -1))
PSI_1 = "c_xx*(x + z/2)^2"
PSI_2 = f"{PSI_1} + c_xy*(x + z/2)*y + c_yy*y^2"
PSI_3 = "c_xx*x^2 + c_xy*x*y + c_yy*y^2"
# By d0: the matrix, the form of g, the form of phi.
PRINTED = {
    1: (M1, f"x - y/2 + z - ({PSI_1})/2, y, y - z + {PSI_1}", "x - z, y, y + z + c_xx*(x - z)^2"),
    2: (
        M2,
        f"x + z - ({PSI_2})/2, y, -z + {PSI_2}",
        "x - z, y, z + c_xx*(x - z)^2 + c_xy*(x - z)*y + c_yy*y^2",
    ),
    3: (M3, f"x, y, -z + {PSI_3}", f"x, y, z + {PSI_3}"),
}
ADMISSIBLE = "x + p*x^2 - x*y + 2*z^2, y + q*z^2 + x*y - 3*y^2 + x^2, z + r*x*z + y*z"


def some_conjugation_gives_theorem_2(g, d0):
    """Decided by an engine, from the equations for an unknown conjugation."""
    h = Jet.generic(degree=2, names="u, v, w")
    left = Jet(g, degree=2) @ "x, y, -z" @ h
    right = h @ PRINTED[d0][2]
    difference = [p - q for p, q in zip(left, right, strict=True)]
    equations = [gk.maps.minors(h, 3)[0] * gk.Polynomial("t") - 1]
    for p in difference:
        for first in "xyz":
            derivatives = [p.derivative(first), *(p.derivative(first).derivative(v) for v in "xyz")]
            equations += [d.substitute({"x": 0, "y": 0, "z": 0}) for d in derivatives]
    with gk.using(proof=True):
        return not gk.Ideal(equations).contains(1)


@pytest.mark.parametrize("d0", PRINTED)
def test_the_printed_forms_come_back_from_an_admissible_disguise(d0):
    matrix, g, phi = PRINTED[d0]
    result = classify(Jet(g, degree=2).conjugate(ADMISSIBLE))
    assert (result.fixed_dimension, result.involution_matrix) == (d0, matrix)
    assert result.normal_form == result.theorem_2.form == Jet(phi, degree=2).components
    assert result.involution_form == result.theorem_5.form == Jet(g, degree=2).components
    assert (str(result.theorem_2.c_xx), result.notes) == ("c_xx", ())
    assert not any(result.extra_terms)


def test_the_family_6_gets_its_constants_as_formulas():
    psi = "c_xx*x^2 + c_xy*x*y + c_yy*y^2 + c_xx*x*z + c_xy*y*z/2 + c_zz*z^2"
    result = classify(Jet(f"x + z - ({psi})/2, y, -z + {psi}", degree=2))
    assert result.theorem_5.form == Jet(PRINTED[2][1], degree=2).components
    theta = "x + (c_xx - 4*c_zz)*x^2/8, y, z + (c_xx - 4*c_zz)*x*z/4"
    assert result.theorem_5.conjugation == Jet(theta, degree=2).components


@pytest.mark.parametrize("name", ["d0 = 1", "d0 = 2, common plane"])
@settings(max_examples=4)
@given(shears(3))
def test_these_types_reach_the_forms_without_the_hypothesis(name, automorphism):
    g = conjugated(vector(TYPES[name][0]), automorphism, 5)
    result = classify(Jet(text(g), degree=5), degree=5)
    assert vector(result.theorem_2.form) == cut(vector(result.normal_form), 2)
    assert vector(result.theorem_5.form) == cut(vector(result.involution_form), 2)
    # To every degree the form is (x - z, y, z + psi(x - z, y)).
    first, second, third = compose(vector(result.normal_form), vector("x + z, y, z"))
    assert (first, second, third.diff(third.ring.gens[2])) == vector("x, y, 1")
    assert_proved(result, g)


def test_quadratic_terms_in_two_directions_stay():
    g = conjugated(vector("x + y*z, y, -z"), (vector("x, y, z - x^2"), vector("x, y, z + x^2")))
    result = classify(text(g))
    assert vector(result.normal_form) == vector("x - y*z, y, z + 2*x^2")
    assert vector(result.extra_terms) == vector("-y*z, 0, 0")
    assert (result.fixed_dimension, result.theorem_2, result.theorem_5) == (3, None, None)
    assert "points in one direction fails" in str(result)


@pytest.mark.parametrize(
    ("linear", "change", "d0", "reached"),
    [
        ("x, y, -z", "x + y*z, y, z", 3, True),
        ("x, y, -z", "x + (x + y)*z, y - (x + y)*z, z", 3, True),
        ("x, y, -z", "x + x*z, y, z", 3, False),
        ("x, y, -z", "x, y, z + z^2", 3, False),
        ("x, y, y - z", "x, y, z", 2, True),
        ("x, y, y - z", "x, y + x*z, z", 2, True),
        ("x, y, y - z", "x + x*z, y, z", 2, False),
        ("x, y, y - z", "x, y + y*z, z", 2, False),
        ("x, y, y - z", "x + x*z, y - y*z, z", 2, False),
        ("x, y, y - z", "x + x*z, y - y*z + 3*x*z, z", 2, True),
    ],
)
def test_theorem_2_is_found_exactly_when_some_conjugation_gives_it(linear, change, d0, reached):
    g = Jet(linear, degree=2).conjugate(change)
    result = classify(g)
    assert (result.theorem_2 is not None) == some_conjugation_gives_theorem_2(g, d0) == reached
    assert result.theorem_5 is None
    assert result.notes[0].startswith("Theorem 5 does not apply")
    assert ("no conjugation" in result.notes[-1]) != reached
    assert_proved(result, vector(g))
    if found := result.theorem_2:
        constants = {name: getattr(found, name) for name in ("c_xx", "c_xy", "c_yy")}
        assert found.form == Jet(PRINTED[d0][2], degree=2).substitute(constants).components


def test_with_parameters_no_obstruction_is_claimed_for_all_values():
    result = classify(Jet("x + y*z, y, -z + a*x^2", degree=2))
    assert result.theorem_2 is None
    assert result.notes[-1].endswith("for some parameters it may exist.")
