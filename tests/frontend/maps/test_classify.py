"""Kinds, linear parts and normal forms, on maps whose answer is known by construction."""

import json
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from reversible import (
    F0,
    IDENTITY,
    TYPES,
    X,
    Y,
    Z,
    assert_proved,
    compose,
    conjugated,
    cut,
    linear_automorphisms,
    matrix,
    shears,
    text,
    vector,
)

import germkit as gk
from germkit.maps import Jet, classify

CURVED = "x + y*z + x^2 - z^3, y + x*z + z^2 + 2*y*z + x*y*z, z + x^2 + y^2 - x*y + 3*y^3"


def curved(name, degree):
    return Jet(TYPES[name][0], degree=degree).conjugate(CURVED)


def exact(rows):
    return sympy.Matrix([[entry.to_sympy() for entry in row] for row in rows])


@settings(max_examples=30)
@given(st.sampled_from(sorted(TYPES)), shears(), st.integers(1, 4))
def test_polynomial_involutions(name, automorphism, degree):
    linear, kind, d0 = TYPES[name]
    g = conjugated(vector(linear), automorphism)
    result = classify(text(g), variables="x, y, z", degree=degree)
    assert (result.kind, result.fixed_dimension) == (kind, d0)
    assert_proved(result, g)


@pytest.mark.parametrize("name", TYPES)
@settings(max_examples=3)
@given(shears(1), shears(1), linear_automorphisms())
def test_any_two_involutions_in_any_coordinates(name, first, second, axes):
    linear, kind, d0 = TYPES[name]
    g = conjugated(conjugated(vector(linear), first), axes)
    f = conjugated(conjugated(F0, second), axes)
    result = classify(text(g), f=text(f), degree=3)
    assert (result.kind, result.fixed_dimension) == (kind, d0)
    assert result.trace == (matrix(g) * matrix(f)).trace()
    assert result.involution_matrix == classify(linear).involution_matrix
    assert_proved(result, g, f)


@pytest.mark.parametrize("name", TYPES)
def test_a_linear_pair_in_disguise_has_a_linear_normal_form(name):
    f = Jet("x, y, -z", degree=6).conjugate(CURVED)
    assert (
        classify(curved(name, 6), f=f, degree=6).normal_form == classify(TYPES[name][0]).normal_form
    )


@pytest.mark.parametrize("name", TYPES)
def test_a_normal_form_is_its_own_normal_form(name):
    first = classify(curved(name, 5), degree=5)
    second = classify(Jet(first.involution_form, degree=5), degree=5)
    assert second.normal_form == first.normal_form
    assert vector(second.admissible_conjugation) == IDENTITY


@pytest.mark.parametrize("name", [name for name in TYPES if name.startswith("trace")])
def test_the_normal_form_commutes_with_the_semisimple_part(name):
    g = curved(name, 5)
    result = classify(g, degree=5)
    form = vector(result.normal_form)
    symmetry = (X, -Y, -Z) if result.kind == "period-doubling" else cut(form, 1)
    assert form != cut(form, 1)
    assert compose(form, symmetry) == compose(symmetry, form)
    assert_proved(result, vector(g))


@pytest.mark.parametrize(
    ("name", "order"), [("trace 0", 3), ("trace 1", 4), ("trace 2", 6), ("trace 5/3", None)]
)
def test_a_resonance_of_order_q_breaks_rotational_symmetry_at_degree_q_minus_1(name, order):
    result = classify(curved(name, 6), degree=6)
    form = vector(result.normal_form)
    a = (result.trace - 1) / 2
    rotation = (0 * X, Z * sympy.Rational(a * a - 1), Y)
    derivative = [sum(p.diff(v) * w for v, w in zip(IDENTITY, rotation, strict=True)) for p in form]
    defect = [p - q for p, q in zip(derivative, compose(rotation, form), strict=True)]
    assert result.resonance == order
    assert min((sum(m) + 1 for p in defect for m in p), default=None) == order


@pytest.mark.parametrize("name", TYPES)
def test_eigenvalues_and_the_linear_normal_form(name):
    g = conjugated(vector(TYPES[name][0]), (vector("x + 2*y, y, 3*z"), vector("x - 2*y, y, z/3")))
    linear, result = matrix(g) * matrix(F0), classify(text(g))
    values = [value.to_sympy() for value in result.eigenvalues]
    t = sympy.Symbol("t")
    assert sympy.expand(sympy.prod(t - v for v in values) - linear.charpoly(t).as_expr()) == 0
    assert [sympy.sympify(str(value)) for value in result.eigenvalues] == values
    form, change = exact(result.linear_normal_form), exact(result.linear_conjugation)
    assert change.det() != 0
    assert (linear * change - change * form).expand().is_zero_matrix
    if result.kind.startswith("semi"):
        (a, b), (c, d) = (value.as_real_imag() for value in values[1:])
        assert form == sympy.Matrix([[1, 0, 0], [0, a, d], [0, b, c]])
    if all(entry.is_rational for entry in form):
        assert matrix(vector(result.normal_form)) == form


@pytest.mark.parametrize(
    ("a", "kind"),
    [
        (1 - Fraction(1, 10**40), "semi-elliptic"),
        (1 + Fraction(1, 10**40), "semi-hyperbolic"),
        (-1 + Fraction(1, 10**40), "semi-elliptic"),
        (-1 - Fraction(1, 10**40), "semi-hyperbolic"),
    ],
)
def test_traces_next_to_the_boundaries(a, kind):
    result = classify([[1, 0, 0], [0, a, 1 - a * a], [0, 1, -a]])
    assert (result.kind, result.trace) == (kind, 1 + 2 * a)
    assert kind in str(result)


def test_eigenvalues_convert_and_compare():
    real, unreal = classify(TYPES["trace 7/2"][0]).eigenvalues, classify("x, z, y").eigenvalues
    assert real == (1, 2, Fraction(1, 2))
    assert list(map(float, real)) == [1, 2, 0.5]
    assert list(map(complex, unreal)) == [1, 1j, -1j]
    with pytest.raises(gk.InputError, match="not real"):
        float(unreal[1])


def test_a_wrong_conjugation_is_never_returned(monkeypatch):
    def unchanged(g, f, linear_type):
        return g._truncated(1)._vector, g._identity

    monkeypatch.setattr("germkit.maps._spatial._classify.normalise", unchanged)
    with pytest.raises(gk.EngineError, match="failed its check"):
        classify("x + y*z, y, -z")


def test_elementary_maps():
    # Each is (x, y, -z) in the coordinate exp(z) - 1, or z/(1 + z/2).
    g, f = "x + exp(z) - 1, y, log(2 - exp(z))", "x, y, -z/(1 + z)"
    result = classify(g, f=f, degree=4)
    z = sympy.Symbol("z")
    jets = (vector([c.series(z, 0, 5).removeO() for c in sympy.sympify(m)]) for m in (g, f))
    assert (result.kind, result.fixed_dimension) == ("special", 2)
    assert_proved(result, *jets)
    assert "g is checked to be an involution through degree 8, not beyond." in result.notes


@pytest.mark.parametrize("name", TYPES)
def test_formulas_specialise_to_the_numeric_normal_form(name):
    g = Jet(TYPES[name][0], degree=3).conjugate("x + p*y*z, y + q*x*z + z^2, z + p*x^2 + r*y^2")
    point = {"p": 2, "q": "-1/3", "r": 5}
    symbolic, numeric = classify(g, degree=3), classify(g.substitute(point), degree=3)
    assert symbolic.parameters == ("p", "q", "r")
    assert tuple(p.substitute(point) for p in symbolic.normal_form) == numeric.normal_form
    assert tuple(p.substitute(point) for p in symbolic.conjugation) == numeric.conjugation


def test_any_names_serve():
    result = classify("lambda, I, -x + S*lambda^2", variables="lambda, I, x")
    assert [str(p) for p in result.normal_form] == ["lambda", "I", "lambda^2*S + x"]


def test_no_engine_is_needed(no_engines):
    assert classify("x, z, y", degree=4).provenance == ()
    with pytest.raises(gk.BackendUnavailable):
        classify("x, z, y", backend="singular")


def test_timeout():
    g = curved("trace 5", 3).components
    with pytest.raises(gk.Timeout):
        classify(Jet("x, 2*y - 3*z, y - 2*z", degree=60), degree=60, timeout=0.05)
    with pytest.raises(gk.Timeout):
        classify("x, y, -z + sin(exp(x + y) - cos(x*y))", degree=100, timeout=0.2)
    with pytest.raises(gk.Timeout):
        Jet(g, degree=60).inverse(timeout=0.05)


@pytest.mark.parametrize("name", ["d0 = 1", "d0 = 2, common axis", "trace 0"])
def test_results_are_values(name):
    result = classify(curved(name, 2))
    assert pickle.loads(pickle.dumps(result)) == result
    assert hash(result) == hash(classify(curved(name, 2)))
    data = json.loads(json.dumps(result.to_json()))
    assert (data["format"], data["version"]) == ("germkit.maps.classification", 1)
    assert vector(data["normal_form"]) == vector(result.normal_form)
    assert result.normal_form[0].to_latex() in result._repr_latex_()
