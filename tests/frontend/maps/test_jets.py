"""Jets, ideals of conditions, characteristic polynomials and minors."""

import pickle
from itertools import combinations

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from reversible import compose, cut, linear_automorphisms, shears, text, vector

import germkit as gk
from germkit.maps import (
    Jet,
    characteristic_polynomial,
    commuting_ideal,
    fixed_hypersurface_ideal,
    involution_ideal,
    minors,
    one_direction_ideal,
)


def coefficients(generic, jet):
    """The values that turn a generic jet in x, y, z into this one."""
    components = dict(zip("abc", jet, strict=True))
    return {n: components[n[0]].coefficient("*".join(n[2:])) for n in generic.parameters}


def holds(ideal, point):
    return not any(p.evaluate(point) for p in ideal)


@settings(max_examples=10)
@given(shears(), shears(), linear_automorphisms(), st.integers(1, 5))
def test_arithmetic_agrees_with_exact_automorphisms(first, second, axes, degree):
    h, back = compose(first[0], axes[0]), compose(axes[1], first[1])
    jet, other = Jet(text(h), degree=degree), Jet(text(second[0]), degree=degree)
    assert vector(jet.inverse()) == cut(back, degree)
    assert vector(jet @ other) == compose(h, second[0], degree=degree)
    assert vector(other.conjugate(jet)) == compose(back, second[0], h, degree=degree)


def test_the_inverse_of_a_generic_series_is_lagrange_s():
    inverse = Jet("x + a*x^2 + b*x^3 + c*x^4", degree=4).inverse()
    assert inverse == Jet("x - a*x^2 + (2*a^2 - b)*x^3 + (5*a*b - 5*a^3 - c)*x^4", degree=4)


@pytest.mark.parametrize("variables", ["x", "x, y", "x, y, z"])
def test_the_inverse_of_a_fully_generic_jet(variables):
    jet = Jet.generic(variables, degree=1 if "z" in variables else 2)
    with pytest.raises(gk.Unsupported, match="reciprocal") as error:
        jet.inverse()
    determinant = error.value.details["determinant"]
    assert determinant.to_sympy() == sympy.Matrix(jet.linear_part).det().expand()
    relation = gk.Ideal([str(determinant * gk.Polynomial("d") - 1)])
    product = jet @ jet.inverse(reciprocal="d")
    assert product.reduce(relation) == Jet(variables, degree=jet.degree)


def test_generic_jets_in_other_dimensions():
    jet = Jet.generic("x1, x2, x3, x4", degree=2)
    assert (len(jet.parameters), jet.parameters[0]) == (4 * 14, "a_1_0_0_0")
    tangent = Jet.generic(jet.variables, degree=3, linear=jet.variables)
    assert (tangent.inverse() @ tangent).components == tuple(map(gk.Polynomial, jet.variables))


def test_jets_are_values():
    jet = Jet("x + a*y^2, sin(y)", degree=3)
    assert (jet @ "y, x").degree == 3
    assert (jet @ Jet("y, x", degree=2)).degree == 2
    assert pickle.loads(pickle.dumps(jet)) == jet == Jet(str(jet), degree=3)
    assert Jet(jet.to_sympy(), degree=3) == Jet(jet.to_json()["components"], degree=3) == jet
    assert Jet(jet, degree=2) == Jet("x + a*y^2, y", degree=2)
    assert r"\mapsto" in jet.to_latex()


def test_plane_involutions_have_three_components(backend):
    jet = Jet.generic("x, y", degree=1)
    primes = involution_ideal(jet).minimal_primes(backend=backend)
    assert [p.dimension() for p in primes] == [2, 0, 0]
    assert involution_ideal(jet, fixed_dimension=1).equals(primes[0], backend=backend)


def test_involutions_of_the_line():
    # The odd coefficients are determined by the even ones.
    jet = Jet("-x + a*x^2 + b*x^3 + c*x^4 + d*x^5", degree=5)
    assert involution_ideal(jet).equals(["b + a^2", "d - 2*a^4 + 3*a*c"])


def test_a_numeric_jet_has_the_zero_or_the_unit_ideal():
    assert not involution_ideal(Jet("y, x", degree=3)).generators
    assert involution_ideal(Jet("2*y, x", degree=3)).generators == (1,)


def test_commuting_with_a_nonlinear_involution():
    jet = Jet("x + a*x^2 + b*x^3", degree=3)
    # The flow of x^2 is reversed by -x/(1 + c*x), and commutes with it only at time 0.
    ideal = commuting_ideal(jet, "-x/(1 + c*x)")
    assert ideal.ring.variables == ("a", "b", "c")
    assert ideal.equals(["a"])


def test_linear_maps_with_a_fixed_plane_have_rank_one_displacement():
    jet = Jet.generic(degree=1)
    moved = sympy.Matrix(jet.linear_part) - sympy.eye(3)
    pairs = list(combinations(range(3), 2))
    expected = [moved[list(r), list(c)].det() for r in pairs for c in pairs]
    assert fixed_hypersurface_ideal(jet).equals(expected)
    assert minors(jet, 2, eigenvalue=1) == [gk.Polynomial(m) for m in expected]


@pytest.mark.parametrize("surface", ["z + x^2", "x - y*z + y^2", "x + 2*y - z + x*y + z^2"])
def test_a_fixed_surface_is_recognised_in_each_chart(surface):
    generic = Jet.generic(degree=2)
    ideal = fixed_hypersurface_ideal(generic)
    fixing = [f"{v} + ({surface})*({u})" for v, u in zip("xyz", ["y", "2 + z", "x"], strict=True)]
    assert holds(ideal, coefficients(generic, Jet(fixing, degree=2)))
    assert not holds(one_direction_ideal(generic), coefficients(generic, Jet(fixing, degree=2)))
    fixing[0] += "+ y^2"
    assert not holds(ideal, coefficients(generic, Jet(fixing, degree=2)))


def test_a_fixed_curve_to_higher_order():
    # The first component vanishes on y = x^2/p.
    jet = Jet("x + p*y - x^2, y + a*x*y + b*x^3 + c*y^2 + d*x^4", degree=4)
    assert fixed_hypersurface_ideal(jet).saturate("p").equals(["a + b*p", "c + d*p^2"])


def test_characteristic_polynomials_agree_with_sympy():
    matrix = sympy.Matrix(4, 4, lambda i, j: sympy.Symbol("ab"[i % 2]) ** j - i * j + int(i == j))
    expected = matrix.charpoly("t").as_expr().expand()
    assert characteristic_polynomial(matrix, variable="t").to_sympy() == expected
    assert minors(matrix, 4)[0].to_sympy() == matrix.det().expand()


def test_reduction_leaves_other_names_alone(any_backend):
    ideal = gk.Ideal(["a^2 - 2"])
    found = characteristic_polynomial([["a", "k"], [1, "-a"]], modulo=ideal, backend=any_backend)
    assert found == gk.Polynomial("X^2 - k - 2")
    assert minors([["a", 2], [1, "a"]], 2, modulo=ideal, backend=any_backend) == [0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Jet("x + 1", degree=2), "moves the origin"),
        (lambda: Jet("a, b, c, d", degree=2), "variables listed"),
        (lambda: Jet("x^2", degree=2).inverse(), "singular"),
        (lambda: Jet("a*x", degree=2).inverse(reciprocal="a"), "taken"),
        (lambda: Jet("x", degree=2) @ Jet("t", "t", degree=2), "is a jet in t"),
        (lambda: Jet("a*x", degree=2).substitute({"b": 1}), "'b' is not one of a"),
        (lambda: Jet("a*x", degree=2).substitute({"a": "x"}), "variables"),
        (lambda: Jet("a*x", degree=2).reduce(["a"]), "expected an Ideal"),
        (lambda: Jet("a*x", degree=2).reduce(gk.Ideal(["a - x"])), "variables"),
        (lambda: Jet("a*x", degree=2).reduce(gk.Ideal(["a"], order="ds")), "global"),
        (lambda: Jet.generic(degree=2, names="a, b"), "3 components"),
        (lambda: Jet.generic("x", degree=2, linear="x^2"), "linear map"),
        (lambda: Jet.generic("x", degree=2, linear="x + x^9"), "linear map"),
        (lambda: Jet.generic("x", degree=2, linear="a_xx*x"), "taken"),
        (lambda: Jet.generic(degree=50), "limit"),
        (lambda: involution_ideal("x, y"), "expected a Jet"),
        (lambda: involution_ideal(Jet("a*x", degree=1), fixed_dimension=2), "dimension 2"),
        (lambda: commuting_ideal(Jet("a*x", degree=3), Jet("-x", degree=2)), "3 is needed"),
        (lambda: characteristic_polynomial([[1, 2]]), "square"),
        (lambda: characteristic_polynomial([["X"]]), "taken"),
        (lambda: minors([[1, 2], [3]], 1), "one length"),
        (lambda: minors([[1, 2]], 2), "no minor"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(gk.InputError, match=message):
        call()
