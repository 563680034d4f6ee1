"""The ways to write a map, and the maps that are refused."""

import pytest
import sympy

import germkit as gk
from germkit.maps import Jet, classify

x, y, z = sympy.symbols("x y z")


@pytest.mark.parametrize(
    "g",
    [
        "x + y*z, y, -z",
        "(x + y*z, y, -z)",
        " [x + yz; y; -z] ",
        "{x + y z, y, -z}",
        "(x + y*z), (y), (-z)",
        "[[x + y*z], [y], [-z]]",
        "x + y*z\ny\n-z",
        ["x + y*z", y, gk.Polynomial("-z")],
        (x + y * z, y, -z),
        sympy.Tuple(x + y * z, y, -z),
        sympy.Matrix([x + y * z, y, -z]),
        sympy.Matrix([[x + y * z, y, -z]]),
        Jet("x + y*z, y, -z", degree=3),
    ],
    ids=str,
)
def test_ways_to_write_a_map(g):
    assert [p.to_sympy() for p in classify(g, [x, y, z]).normal_form] == [x - y * z, y, z]


@pytest.mark.parametrize(
    "g", ["[[1, 0, 1], [0, 1, 0], [0, 0, -1]]", sympy.Matrix([[1, 0, 1], [0, 1, 0], [0, 0, -1]])]
)
def test_a_square_matrix_is_a_linear_map(g):
    assert classify(g) == classify("x + z, y, -z")


@pytest.mark.parametrize(
    ("g", "term", "component"),
    [
        ("2*x, y, -z", "3*x", 1),
        ("0, 0, 0", "-x", 1),
        ("x, y + x*y + x^2, -z", "2*x^2", 2),
        ("x + y^3, y, -z + x*z", "-2*x*z", 3),
        ("x, y, -z + z^2", "-2*z^3", 3),
        ("x + y^2000, y, -z", "2*y^2000", 1),
        ("x + a*y^2, y, -z", "2*y^2*a", 1),
        ("x, y, -sin(z)", "-1/3*z^3", 3),
    ],
)
def test_the_first_failing_term_is_named(g, term, component):
    with pytest.raises(gk.InputError) as error:
        classify(g)
    assert f"the first term of g o g - Id is {term}, in component {component}" in str(error.value)


def test_a_jet_need_be_an_involution_through_its_degree_only():
    assert str(classify(Jet("x, y, -z + z^2", degree=2)).normal_form) == "(x, y, z^2 + z)"
    with pytest.raises(gk.InputError, match="jet of degree 2, and 3 is needed"):
        classify(Jet("x, y, -z + z^2", degree=2), degree=3)


@pytest.mark.parametrize(
    ("g", "options", "message"),
    [
        ("x, y, 1 - z", {}, r"g moves the origin, to \(0, 0, 1\)"),
        ("x, y, -z", {"f": "cos(x), y, z"}, "f moves the origin"),
        ("u, v, -w", {}, "the variables are x, y, z"),
        ("x, y, z", {}, "fixed set of g has dimension 3"),
        ("x, -y, -z", {}, "fixed set of g has dimension 1"),
        ("x, y, -z", {"f": "-x, -y, -z"}, "fixed set of f has dimension 0"),
        ("x, y, -z", {"f": "x + x^2, y, -z"}, "f is not an involution"),
        ("x, -y", {}, "one component for each"),
        ("", {}, "one component for each"),
        (None, {}, "one component for each"),
        ({"x", "y", "-z"}, {}, "fixed sequence"),
        ("x, y, -z +", {}, "formula ends"),
        ("x, y, __import__('os')", {}, "."),
        ([[1, 0], [0, 1], [0, 0]], {}, "square"),
        (["x", ["y", "z"], "-z"], {}, "expected a formula"),
        ("x, y, -abs(z)", {}, "not smooth"),
        ([gk.Germ("x - 1", at=[1]), "y", "-z"], {}, "germs at the origin"),
        ("x, -y", {"variables": "x, y"}, "3-space"),
        (Jet("x, y, -z", degree=2), {"variables": "z, y, x"}, "is a jet in x, y, z"),
        ("x, y, -z", {"degree": 0}, "degree"),
        ("x, y, -z", {"degree": 2.5}, "degree"),
        ("x, y, -z", {"degree": 10**6}, "limit"),
    ],
)
def test_bad_input(g, options, message):
    with pytest.raises(gk.InputError, match=message):
        classify(g, **options)


def test_a_symbolic_linear_term_is_not_decided():
    with pytest.raises(gk.Unsupported, match="linear part of g depends on a"):
        classify("x + a*z, y, -z")
