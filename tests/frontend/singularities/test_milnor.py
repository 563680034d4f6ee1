"""The Milnor numbers that need no standard basis, against one."""

import math
import random

import pytest

import germkit as gk
from germkit import singularities as sg


def by_standard_basis(f):
    return gk.Ideal([f.derivative(v) for v in f.ring.variables], f.ring).quotient_dimension()


@pytest.mark.parametrize("seed", range(1, 37))
def test_sparse_germs(seed):
    rng = random.Random(seed)
    ring = gk.Ring("x, y, z" if seed % 4 else "x, y, z, w", "ds")
    variables = ring.generators
    f = sum(v ** rng.randint(3, 6) * rng.choice([1, 1, *variables]) for v in variables)
    for _ in range(rng.randint(1, 2)):
        f += rng.choice([1, -1, 2]) * math.prod(rng.choices(variables, k=rng.randint(3, 5)))
    assert sg.milnor_number(f) == by_standard_basis(f)


@pytest.mark.parametrize(
    "formula",
    [
        "(x - y)^2*(x^4 + y^4) + z^6 + x^7*z + x^9",  # a degenerate edge
        "x^6 + y^6 + z^6 - 3*x^2*y^2*z^2 + x^7",  # a face that is degenerate inside only
        "x^6 + y^6 + z^6 + x^2*y^2*z^2 + x^7",
        "x^2*y^2 + y^2*z^2 + z^2*x^2 - 2*x*y*z*(x + y + z) + x^7 + y^8 + z^9",
        "x^6 + y^6 + z^6 - 3*x^2*y^2*z^2",
    ],
)
def test_faces_with_many_terms(formula):
    assert sg.milnor_number(formula) == by_standard_basis(gk.Ring("x, y, z", "ds")(formula))


@pytest.mark.parametrize(
    ("formula", "milnor"),
    [
        ("x^100 + y^100 + z^100", 99**3),
        ("x^100*y + y^100*z + z^100*x", 100**3),
        ("x^50 + y^60 + z^70 + x*y*z", 179),
        ("sin(x)^12 + y^12 + z^12", 11**3),
        ("(x + y)^9 + y^9 + (z - sqrt(2)*x)^9", 8**3),
        ("(x^2-y^3)*(x^3-y^5)*(x^5-y^7)*(x^7-y^11)*(x^11-y^13)", 946),
        ("(x^2-y^3)*(x^3-y^5)*(x^5-y^7)*(x^7-y^11)*(x^11-y^13) - (z + x*y)^2", 946),
        (" + ".join(f"x{i}^7" for i in range(20)), 6**20),
        ("x^100 + y^100*z^100", math.inf),
    ],
)
def test_large_milnor_numbers(formula, milnor):
    assert sg.milnor_number(formula) == milnor


def test_the_other_invariants_of_a_large_homogeneous_germ():
    with pytest.raises(gk.Unsupported) as raised:
        sg.classify("x^100 + y^100 + z^100")
    # The monomial (x*y*z)^98 is the highest outside the Jacobian ideal.
    assert (raised.value.details["tjurina_number"], raised.value.details["determinacy"]) == (
        99**3,
        3 * 98,
    )


@pytest.mark.parametrize("formula", ["x^5 + y^5 + x^3*y^3", "x^6 + y^6 + x^7", "x^5 + y^5 + z^5"])
def test_the_determinacy_bound_of_a_form_with_higher_terms(formula):
    f = gk.Polynomial(formula, order="ds")
    maximal = gk.Ideal(f.ring.generators, f.ring)
    ideal = maximal**2 * gk.Ideal([f.derivative(v) for v in f.ring.variables], f.ring)
    assert sg.determinacy_bound(f) == max(m.degree() for m in ideal.monomial_basis())


@pytest.mark.parametrize(
    "formula",
    [
        "cos(x + y) + z^3",
        "(sin(x) - y)^2 + z^3",
        "exp(x)*(cos(x + y^2) - 1)",
        "sqrt(1 + (x - y)^2) + z^4",
        "(exp(x) - 1 - y)^2 + (z - sin(x))^3",
    ],
)
def test_a_formula_shows_its_critical_curve(formula):
    assert sg.milnor_number(formula) == math.inf
    with pytest.raises(gk.InputError, match="not isolated"):
        sg.classify(formula)


@pytest.mark.parametrize(
    ("formula", "milnor"),
    [("(y - sin(x))^2 + x^30", 29), ("cos(x + y) + z^3 + sin(x - y)^25", 48)],
)
def test_a_late_term_still_isolates_the_point(formula, milnor):
    assert sg.milnor_number(formula) == milnor


def test_a_refusal_holds_every_invariant_of_a_large_germ():
    with pytest.raises(gk.Unsupported) as raised:
        sg.classify("x^3 + y^60")
    details = raised.value.details
    assert (details["milnor_number"], details["tjurina_number"]) == (118, 118)
    assert details["determinacy"] == 60


def test_the_complex_type_tells_bimodal_germs_apart():
    e18, z18 = "x^3 + y^10 + x*y^7 + x*y^8", "x^3*y + x*y^6 + y^9 + y^10"  # mu 18 and tau 16
    assert not sg.are_equivalent(e18, z18)
    with pytest.raises(gk.Unsupported, match="invariants agree"):
        sg.are_equivalent(e18, e18.replace("x", "(x + y^2)"))
