"""The unimodal types of corank 3. Classes are worked out by hand, and checked by substitution."""

import random
from fractions import Fraction

import pytest
from normal_forms import SPACE_FAMILIES, answer, disguise, moved, number

import germkit as gk
from germkit import singularities as sg
from germkit.singularities import are_equivalent, classify


@pytest.mark.parametrize("family", SPACE_FAMILIES)
def test_a_disguised_normal_form_gets_its_whole_class(family, no_engines):
    rng = random.Random(family)
    for extra in (0, 0, 0, 0, 0, 1):
        sample = SPACE_FAMILIES[family](rng)
        squares = [number(rng) for _ in range(extra)]
        found = classify(disguise(rng, sample.germ, sample.determinacy, squares))
        assert answer(found) == sample.equations
        assert (found.milnor_number, found.determinacy) == sample[2:]
        assert (found.corank, found.modality, found.extremum) == (3, 1, None)
        assert found.inertia_index == sum(square < 0 for square in squares)


@pytest.mark.parametrize("family", SPACE_FAMILIES)
@pytest.mark.parametrize("shear", ["sqrt(2)", "pi"])
def test_a_moved_and_sheared_germ_keeps_its_class(family, shear):
    sample = SPACE_FAMILIES[family](random.Random(f"{family} {shear}"))
    germ, at = moved(sample.germ, shear, [shear])
    assert answer(classify(germ, at=at)) == sample.equations


@pytest.mark.parametrize(
    ("form", "milnor_number", "tjurina_number"),
    [  # the numbers are Singular's, at a = 1
        ("x^3 + x*z^2 + y^2*z + a*x^2*z", 8, 8),
        ("x^3 - x^2*z + y^2*z + a*z^4", 9, 8),
        ("x*(x^2 + y*z) + y^4 + a*z^5", 11, 10),
        ("x*(-x^2 + y^2 + z^2) + a*y^4", 10, 9),
        ("a*x*y*z + x^4 - y^5 + z^6", 14, 13),
        ("x*(y^2 + z^2) - x^4 + a*y^5", 13, 12),
        ("x^3 + y^2*z - z^4 + a*x*z^3", 10, 9),
        ("x^3 + y^2*z - x*z^3 + a*z^5", 11, 10),
        ("x^3 + y^2*z - z^5 + a*x*z^4", 12, 11),
        ("z*(x^2 + y*z) - y^4 + a*y^3*z", 11, 10),
        ("z*(x^2 + y*z) + x*y^3 + a*y^5", 12, 11),
        ("x*(x^2 - y^2) + z^4 + a*x^2*z^2", 12, 11),
    ],
)
def test_neighbouring_moduli_are_told_apart(form, milnor_number, tjurina_number):
    rng = random.Random(form)
    first, again, neighbour = (
        disguise(rng, gk.Polynomial(form.replace("a", f"({a})")), 6)
        for a in (1, 1, 1 + Fraction(1, 10**30))
    )
    found = classify(first)
    assert (found.milnor_number, found.tjurina_number) == (milnor_number, tjurina_number)
    assert are_equivalent(first, again)
    assert not are_equivalent(first, neighbour)


def test_the_fermat_cubic():
    # Its j-invariant is 0, so x^3 + a*x^2 + x is (x + c)^3 - c^3, and a^2 = 3.
    (equation,) = classify("x^3 + y^3 + z^3").equations
    assert (equation.type, equation.modulus**2) == ("P8+", 3)
    assert equation.normal_form == gk.Polynomial("x^3 + a*x^2*z + x*z^2 + y^2*z")
    assert r"\widetilde{T}_{4,5}^{+}" in classify("x*(y^2 + z^2) + x^4 + y^5").to_latex()


@pytest.mark.parametrize(
    "germ", ["x*y*z + x^4 + y^4", "x^3 + y^3 + x*y*z", "x*(y^2 + z^2) + x^4", "x^3 + y^2*z"]
)
def test_a_point_that_is_not_isolated(germ):
    with pytest.raises(gk.InputError, match="not isolated"):
        classify(germ)


@pytest.mark.parametrize(
    "germ",
    ["x^3 + y*z^2 + x*y^4", "x^2*z + y*z^2 + y^5", "x^3 + x*z^2 + z*y^3", "x^2*y + y^4 + z^4"],
)
def test_the_first_types_beyond_the_table(germ):
    with pytest.raises(gk.Unsupported, match="modality is at least 2") as raised:
        classify(germ)
    assert raised.value.details["milnor_number"] == sg.milnor_number(germ) >= 14
