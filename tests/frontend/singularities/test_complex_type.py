"""Arnold's complex types, from his normal forms in other coordinates."""

import pickle
import random
from fractions import Fraction

import pytest
from complex_forms import plane_forms, space_forms
from normal_forms import disguise

import germkit as gk
from germkit import singularities as sg

FORMS = [*plane_forms(), *space_forms()]


def local_algebra(f):
    return gk.Ideal([f.derivative(v) for v in f.ring.variables], f.ring.variables, "ds")


@pytest.mark.parametrize(
    ("name", "formula", "milnor", "modality"), FORMS, ids=[f[0] for f in FORMS]
)
def test_normal_forms_and_their_disguises(name, formula, milnor, modality):
    f, rng = gk.Polynomial(formula), random.Random(name)
    assert local_algebra(f).quotient_dimension() == milnor
    germs = [f]
    if modality is not None and modality <= 3:
        squares = [-1] * (f.degree() < 9 and rng.random() < 0.3)
        germs.append(disguise(rng, f, f.degree() + 3, squares))
    for germ in germs:
        with gk.backends.record() as engines:
            found = sg.complex_type(germ)
        assert (found, found.milnor_number, found.modality) == (name, milnor, modality)
        assert not engines or modality is None or modality > 2


@pytest.mark.parametrize(
    ("formula", "weights"),
    [
        ("x^2*z + y*z^2 + y^7", "2/7, 1/7, 3/7"),
        ("x^3 + x*z^2 + y^6", "1/3, 1/6, 1/3"),
        ("x^3 + x*z^2 + y^8", "1/3, 1/8, 1/3"),
        ("x^2*z + y*z^2 + y^10", "11/40, 1/10, 9/20"),
        ("x^3 + y*z^2 + y^10", "1/3, 1/10, 9/20"),
        ("x^3 + x*z^2 + y^9", "1/3, 1/9, 1/3"),
        ("x^2*z + y*z^2 + y^11", "3/11, 1/11, 5/11"),
        ("x^3 + x*z^2 + y^7", "1/3, 1/7, 1/3"),
        ("x^4 + y^11", "1/4, 1/11"),
        ("x^4 + y^12", "1/4, 1/12"),
    ],
)
def test_modality_counts_the_monomials_on_and_above_the_diagonal(formula, weights):
    weights = [Fraction(w) for w in weights.split(",")]
    basis = local_algebra(gk.Polynomial(formula)).monomial_basis()
    degrees = [sum(w * e for w, e in zip(weights, m.leading_monomial, strict=True)) for m in basis]
    assert sg.complex_type(formula).modality == sum(degree >= 1 for degree in degrees)


@pytest.mark.parametrize(
    ("germ", "name"),
    [
        (gk.Germ("x + y^2"), "A0"),
        (gk.Germ("x^5000 + y^2"), "A4999"),
        (gk.Germ("x*y + z^2"), "A1"),
        (gk.Germ("(y - sin(x))^2 + x^12"), "A11"),
        (gk.Germ("sin(x)^3 + tan(y)^10 + cos(z)"), "E18"),
        (gk.Germ("(x^2 - 2)^3 + y^11", at=("sqrt(2)", 0)), "E20"),
        (gk.Germ("(x^2 + sqrt(3)*y^3)^2 + pi*x*y^5"), "W#1,1"),
        (gk.Germ("(x + i*y)^3 + y^9", field="Q(i)"), "J3,0"),
        (gk.Germ("x*y*z + x^3 + sqrt(2)*y^4 + (z - sqrt(2)*x)^5"), "T3,4,5"),
        (gk.Germ("x^3 + y^3 + z^3 + w^3"), "O16"),
        (gk.Germ("x^3 + y^3 + z^3 + w^4"), "O"),
    ],
    ids=str,
)
def test_other_fields_functions_and_coranks(germ, name):
    assert sg.complex_type(germ) == name


@pytest.mark.parametrize(
    "formula", ["x*y*z", "x^3 + y*z^2", "x^2*y^2 + z^2", "x^2*y + z^4", "(x^2 - y^3)^2"]
)
def test_a_point_that_is_not_isolated_is_refused(formula):
    with pytest.raises(gk.InputError, match="not isolated"):
        sg.complex_type(formula)


@pytest.mark.parametrize(
    ("formula", "name", "special"),
    [
        ("x^3 + a*x*y^2 + y^4", "D4", [0]),
        ("x^4 + a*x^2*y^2 + y^4 + x^5", "X9", [2, -2]),
        ("x^3 + y^3 + z^3 + a*x*y*z + x^4", "P8", [-3]),
        ("x^3 + y*z^2 + (a - 1)*y^4 + y^5", "Q10", [1]),
        ("x^2*z + y*z^2 + y^5 + a*z*y^3 + x*y^5", "S1,0", [2, -2]),
        ("x^3 + x*z^2 + x*y^3 + a*z*y^3 + y^5", "U1,0", [0]),
        ("x*y*z + a*x^3 + y^3 + (a - 5)*z^4 + z^5 + x^4", "T3,3,4", [0, 5]),
    ],
)
def test_a_general_type_names_the_values_at_which_it_fails(formula, name, special):
    general = sg.complex_type(gk.Germ(formula, field="Q(a)"))
    assert general == name
    for value in special:
        assert sg.complex_type(formula.replace("a", f"({value})")) != name
        assert any(not condition.evaluate({"a": value}) for condition in general.assumptions)


def test_the_name_carries_its_invariants():
    name = pickle.loads(pickle.dumps(sg.complex_type("x^3 + x^2*y^2 + y^7 + z^2")))
    assert name.describe() == "T2,3,7 (also J11, J2,1): Milnor number 11, corank 2, modality 1"
    assert name.to_latex() == "T_{2,3,7}"
    assert name.to_json()["name"] == "T2,3,7"
    assert sg.complex_type("(x^2 + y^3)^2 + x*y^5").to_latex() == r"W^{\#}_{1,1}"
    assert sg.complex_type("(x + y^2)*(x^3 + y^7)").to_latex() == "Z^{2}_{23}"
