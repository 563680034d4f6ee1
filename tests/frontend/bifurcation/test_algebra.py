"""The worked examples of Gazor and Kazemi on ideals and tangent spaces."""

import math

import pytest
from bifurcation_checks import PLANE

import germkit as gk
from germkit.bifurcation import GermIdeal, IntrinsicIdeal, Problem

EQUATION_3_3 = ["2*lam^3 - 3*lam^2*x + x^5", "-3*x*lam^2 + 5*x^5", "-3*lam^3 + 5*x^4*lam"]
EXAMPLE_4_2 = ["x^5 + x^3*lam + lam^2", "5*x^5 + 3*x^3*lam", "5*x^4*lam + 3*x^2*lam^2"]
LOCAL_RINGS = ("smooth", "formal", "fractional")


def polynomials(*formulas):
    return set(map(PLANE, formulas))


def test_division_by_a_unit_gives_a_series():
    division = GermIdeal(["1 - x"]).divide("1", 4)
    assert (division.remainder, division.quotients) == (0, (PLANE("1 + x + x^2 + x^3 + x^4"),))


def test_a_remainder_that_is_a_series_says_so():
    ideal = GermIdeal(["x*lam - x^2*lam^2 - x^4"])
    division = ideal.divide("x^2*lam", 21)
    assert division.remainder == PLANE("x^5 + x^9 + 2*x^13 + 5*x^17 + 14*x^21")
    assert not division.is_exact
    assert "O(22)" in str(division)
    with pytest.raises(gk.InputError, match="give a degree"):
        ideal.divide("x^2*lam")


def test_example_3_7_c():
    ideal = GermIdeal(["x*lam - x^2*lam^2 - x^4", "lam - x*lam - x*lam^2 - x^3"])
    assert {p.leading_monomial for p in ideal.standard_basis()} == {(0, 1), (5, 0)}


def test_example_3_11(backend):
    ideal = GermIdeal("lam - lam*exp(x), x - sin(x), lam*x + lam^3 + lam^2*log(1 + x)")
    assert set(ideal.standard_basis(backend=backend)) == polynomials("lam*x", "x^3", "lam^3")


def test_example_3_14(backend):
    ideal = GermIdeal(EQUATION_3_3)
    assert set(ideal.standard_basis(backend=backend)) == polynomials(
        "x*lam^2 - 25/18*x^4*lam", "lam^3 - 5/3*x^4*lam", "x^5 - 5/6*x^4*lam"
    )
    assert ideal.divide("x^3*lam^3", backend=backend).remainder == 0
    assert str(ideal.intrinsic_part()) == "M^6 + M^2<lam^2>"


@pytest.mark.parametrize("generators", [EQUATION_3_3, EXAMPLE_4_2])
def test_the_polynomial_ring_is_not_permitted(generators):
    truncation = GermIdeal(generators).truncation()
    assert (truncation.degree, truncation.rings) == (6, LOCAL_RINGS)


def test_example_4_2_is_zero_dimensional_with_a_second_point():
    ideal = gk.Ideal(EXAMPLE_4_2, "x, lam", "lex")
    assert ideal.equals(
        "3125*lam^3 + 108*lam^4, 18*lam^3 + 125*lam^2*x, 2*x^3*lam + 5*lam^2, 2*x^5 - 3*lam^2"
    )
    assert ideal.quotient_dimension() == GermIdeal(EXAMPLE_4_2).codimension + 1


def test_standard_basis_of_section_7(no_engines):
    ideal = GermIdeal("sin(lam^7 + x) + exp(x^4) - x - 1 - lam^9, x^5 - lam^2, cos(x^6) - lam - 1")
    assert set(ideal.standard_basis()) == polynomials("lam", "x^3")
    assert ideal.normal_set() == [PLANE(m) for m in ("1", "x", "x^2")]
    assert ideal.multiplication_matrices()["x"] == ((0, 0, 0), (1, 0, 0), (0, 1, 0))
    assert "x - sin(x)" in ideal
    assert "1 - cos(x)" not in ideal


def test_division_is_an_identity():
    ideal = GermIdeal(["sin(x)^2 - lam^3", "x*lam*exp(x)"])
    division = ideal.divide("exp(x + lam)", 7)
    pairs = zip(division.quotients, ideal.generators, strict=True)
    total = sum(q * g.jet(7) for q, g in pairs) + division.remainder
    assert total.truncate(7) == gk.Germ("exp(x + lam)", "x, lam").jet(7)
    assert division.is_exact


def test_colon_ideals():
    assert GermIdeal("x^3, sin(lam)^2").colon("x*tan(lam)").equals("x^2, lam")
    assert GermIdeal("lam*(sin(x) + lam), lam^3").colon("lam").equals("x + lam, lam^2")


def test_ideal_at_a_base_point():
    assert set(GermIdeal("(x - 1)^2*x, log(lam)", at=(1, 1)).standard_basis()) == polynomials(
        "x^2", "lam"
    )


def test_intrinsic_part_of_a_vector_space():
    ideal = GermIdeal("x^3, lam^2")
    assert str(ideal.intrinsic_part()) == "M^4 + <lam^2>"
    assert str(ideal.intrinsic_part(["x^2*lam + x", "x"])) == "M^3 + <lam^2>"


def test_intrinsic_part_in_infinite_codimension():
    ideal = GermIdeal("lam^2*(sin(x) + lam), lam^4*exp(x)")
    assert (str(ideal.intrinsic_part()), ideal.codimension) == ("M^2<lam^2>", math.inf)
    assert str(GermIdeal("x^2, x*sin(lam)").intrinsic_part()) == "0"
    with pytest.raises(gk.InputError, match="infinite codimension"):
        ideal.normal_set()


def test_algebraic_objects_of_h1():
    problem = Problem("x^5 + lam*x + lam^2")
    smallest, tangent = problem.smallest_intrinsic_ideal(), problem.tangent_space()
    assert str(problem.high_order_terms()) == "M^6 + M^2<lam> + <lam^2>"
    assert str(problem.restricted_tangent_space()) == str(smallest) == "M^5 + M<lam>"
    assert str(tangent) == "M^5 + M<lam> + R{x + 2*lam, x^4 + 1/5*lam}"
    assert set(tangent.complement()) == polynomials("1", "lam", "x^2", "x^3")
    assert set(smallest.complement()) == polynomials("1", "lam", "x", "x^2", "x^3", "x^4")
    assert set(smallest.generators) == polynomials("x^5", "x*lam")


def test_restricted_tangent_space_of_infinite_codimension():
    assert str(Problem("lam^3*sin(x)").restricted_tangent_space()) == "M<lam^3>"


def test_truncation_of_germs(no_engines):
    found = Problem("sin(x)*tanh(x^3 - lam)").truncation()
    assert (found.degree, found.rings) == (5, LOCAL_RINGS)
    found = Problem("x - 2*lam*sin(x)", at=(0, "1/2")).truncation()
    assert (found.degree, found.rings) == (4, (*LOCAL_RINGS, "polynomial"))


def test_intrinsic_ideals_print():
    assert str(IntrinsicIdeal([(0, 0), (1, 1)])) == "E"
    assert IntrinsicIdeal([(3, 0), (0, 2)], parameter="mu").to_latex() == (
        r"\mathcal{M}^{3} + \langle \mu^{2}\rangle"
    )
