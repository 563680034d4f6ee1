"""Germs with irrational coefficients or points. The answers are known by construction."""

import json
import pickle
import random

import pytest
from normal_forms import FAMILIES, answer, disguise, moved

import germkit as gk
from germkit import singularities as sg
from germkit.singularities import are_equivalent, classify

PLACES = [("sqrt(2)", ("sqrt(2)", "1")), ("2^(1/3)", ("1 - 2^(1/3)", "4^(1/3)")), ("pi", ("pi",))]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("shear", "point"), PLACES)
def test_a_moved_and_sheared_germ_keeps_its_class(family, shear, point):
    rng = random.Random(f"{family} {shear}")
    sample = FAMILIES[family](rng)
    is_algebraic = shear != "pi"
    germ = disguise(rng, sample.germ, sample.determinacy) if is_algebraic else sample.germ
    germ, at = moved(germ + gk.Polynomial("-u^2") if family == "A" else germ, shear, point)
    found = classify(germ, at=at)
    assert answer(found) == sample.equations
    assert found.milnor_number == sample.milnor_number


@pytest.mark.parametrize(
    ("germ", "at", "types"),
    [
        ("(x^2 - 2)^3 + y^4", ("sqrt(2)", 0), ["E6+"]),
        ("log(2 + x^2 + y^3)", None, ["A2"]),
        ("sin(x) + y^4", ("pi/2", 0), ["A3+"]),
        ("x*exp(-x) + (y - pi)^6", (1, "pi"), ["A5+"]),
        ("asin(1/3 + x^2*y - y^4)", None, ["D5-"]),
        ("x^2*y + (sqrt(2) - 3/2)*y^3", None, ["D4-"]),
        ("(x^2 + y^2)^2 + sin(1)*x^5 + log(2)*y^5", None, ["Ytilde5+"] * 2),
    ],
)
def test_textbook_germs(germ, at, types):
    assert [e.type for e in classify(germ, at=at).equations] == types


@pytest.mark.parametrize("a", ["sqrt(2) + sqrt(3)", "2^(1/3) - 2", "pi", "1 - exp(1)"])
@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("E12", "x^3 + y^7 + a*x*y^5"),
        ("X9+-", "x^4 + a*x^2*y^2 - y^4"),
        ("J10-", "x^3 + a*x^2*y^2 - x*y^4"),
        ("Y6,6++", "x^2*y^2 + x^6 + a*y^6"),
        ("Ytilde5-", "-(x^2 + y^2)^2 + a*x^5"),
    ],
)
def test_an_irrational_modulus_comes_back_as_it_was_written(name, form, a):
    plain = gk.Polynomial(form.replace("a", f"({a})"))
    found = classify(plain.substitute({"x": "2*x + y", "y": "x - y"}))
    mine = [e.modulus for e in found.equations if e.type == name]
    assert gk.Number(a) in mine
    assert str(gk.Number(a)) in map(str, mine)
    assert pickle.loads(pickle.dumps(found)) == found
    stored = json.loads(json.dumps(found.to_json()))["equations"]
    assert [gk.from_json(e["modulus"]) for e in stored] == [e.modulus for e in found.equations]


def test_a_modulus_with_new_radicals():
    # x -> x/c^(1/3) divides the modulus of E12 by c^(1/3).
    (equation,) = classify("(1 + sqrt(2))*x^3 + y^7 + x*y^5").equations
    assert equation.modulus**3 == gk.RealAlgebraic("sqrt(2) - 1")
    (equation,) = classify("pi*x^3 + y^7 + x*y^5").equations
    assert equation.modulus**3 * gk.Number("pi") == 1


def test_conjugate_lines_over_a_field_of_constants():
    # y -> y/sqrt(pi) leaves the normal form.
    found = classify("(x^2 + pi*y^2)^2 + 3*x^5")
    assert answer(found) == {("Ytilde5+", 3), ("Ytilde5+", -3)}


def test_equivalence_with_constants():
    assert are_equivalent("pi*x^3 + y^7 + x*y^5", "8*pi^4*x^3 + y^7 + 2*pi*x*y^5")
    assert not are_equivalent("pi*x^3 + y^7 + x*y^5", "8*pi^4*x^3 + y^7 + 3*pi*x*y^5")
    assert are_equivalent("x^3 + x*y^4 + pi*y^6", "x^3 + 16*x*y^4 + 64*pi*y^6")
    assert not are_equivalent("x^3 + x*y^4 + pi*y^6", "x^3 + x*y^4 - pi*y^6")
    assert not are_equivalent("x^3 + y^7 + pi*x*y^5", "x^3 + y^7 + 3*x*y^5")


@pytest.mark.parametrize(("shear", "point"), PLACES)
def test_invariants_of_a_moved_germ(shear, point):
    plain = gk.Polynomial("x^4 + y^5 + x^2*y^3 - z^2")
    germ, at = moved(plain, shear, point)
    assert (sg.milnor_number(germ, at=at), sg.tjurina_number(germ, at=at)) == (12, 11)
    assert (sg.corank(germ, at=at), sg.inertia_index(germ, at=at)) == (2, 1)
    assert sg.determinacy_bound(germ, at=at) == sg.determinacy_bound(plain)
    assert len(sg.monomial_basis(germ, at=at)) == 12
    assert len(sg.versal_unfolding(germ, at=at).parameters) == 12
    assert are_equivalent(sg.split(germ, at=at).polynomial, plain)


def test_the_value_and_the_newton_polygon():
    found = classify("log(2 + x^2 + y^3)")
    assert found.value == gk.Number("log(2)")
    assert "the critical value log(2) is subtracted" in str(found)
    assert "x = sqrt(2)" in str(classify("x^2", at=["sqrt(2)"]))
    assert sg.newton_polygon("(x^2 - 2)^3 + y^4", at=("sqrt(2)", 0)).vertices == ((0, 4), (3, 0))


def test_a_solution_is_a_point():
    f = gk.Polynomial("x^4/4 - x^2 - x + y^3")
    points = gk.Ideal([f.derivative("x"), "y"]).real_solutions()
    assert [classify(f, at=point).inertia_index for point in points] == [0, 1, 0]


def test_errors():
    with pytest.raises(gk.InputError, match="real coefficients"):
        classify(gk.Germ("x^2 + i*y^2", field="Q(i)"))
    with pytest.raises(gk.InputError, match="not isolated"):
        classify("(x - sqrt(2)*y^2)^2")
    with pytest.raises(gk.Unsupported, match="cannot decide"):
        classify("(4*atan(1/5) - atan(1/239) - pi/4)*x^2 + x^4")
