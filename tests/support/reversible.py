"""Maps of 3-space in sympy's own arithmetic, to build inputs and to check answers."""

import sympy
from hypothesis import strategies as st

SPACE, X, Y, Z = sympy.ring("x, y, z", sympy.QQ)
IDENTITY = (X, Y, Z)
F0 = (X, Y, -Z)

# A linear involution g of each type, with the kind and d0 of g o f0.
TYPES = {
    "d0 = 1": ("x - y/2 + z, y, y - z", "special", 1),
    "d0 = 2, common plane": ("x + z, y, -z", "special", 2),
    "d0 = 2, common axis": ("x, y, y - z", "special", 2),
    "d0 = 3": ("x, y, -z", "special", 3),
    "trace -1, diagonal": ("x, -y, z", "period-doubling", 1),
    "trace -1, upper block": ("x, -y - z, z", "period-doubling", 1),
    "trace -1, lower block": ("x, -y, y + z", "period-doubling", 1),
    "trace 0": ("x, -y/2 + 3*z/4, y + z/2", "semi-elliptic", 1),
    "trace 1": ("x, z, y", "semi-elliptic", 1),
    "trace 2": ("x, y/2 + 3*z/4, y - z/2", "semi-elliptic", 1),
    "trace 5/3": ("x, y/3 + 8*z/9, y - z/3", "semi-elliptic", 1),
    "trace 11/5": ("x, 3*y/5 + 4*z/5, 4*y/5 - 3*z/5", "semi-elliptic", 1),
    "trace 5": ("x, 2*y - 3*z, y - 2*z", "semi-hyperbolic", 1),
    "trace -3": ("x, -2*y - 3*z, y + 2*z", "semi-hyperbolic", 1),
    "trace 7/2": ("x, 5*y/4 - 9*z/16, y - 5*z/4", "semi-hyperbolic", 1),
    "trace -3/2": ("x, -5*y/4 - 9*z/16, y + 5*z/4", "semi-hyperbolic", 1),
}


def vector(components):
    """From text of the tests' own, or from germkit's polynomials."""
    if isinstance(components, str):
        components = sympy.sympify(components)
    return tuple(c if SPACE.is_element(c) else SPACE(sympy.sympify(c)) for c in components)


def text(components):
    return [str(c) for c in components]


def cut(components, degree):
    if degree is None:
        return tuple(components)
    return tuple(SPACE({m: c for m, c in p.items() if sum(m) <= degree}) for p in components)


def compose(*maps, degree=None):
    """The composition, through a degree if one is given."""
    inner = cut(maps[-1], degree)
    for outer in reversed(maps[:-1]):
        powers = {(0, 0, 0): SPACE(1)}
        inner = tuple(
            sum((_power(m, inner, powers, degree) * c for m, c in p.items()), SPACE(0))
            for p in cut(outer, degree)
        )
    return inner


def _power(monomial, inner, powers, degree):
    if monomial not in powers:
        i = next(i for i, e in enumerate(monomial) if e)
        lower = _power(tuple(e - (j == i) for j, e in enumerate(monomial)), inner, powers, degree)
        (powers[monomial],) = cut([lower * inner[i]], degree)
    return powers[monomial]


def matrix(components):
    return sympy.Matrix([[p.coeff(v) for v in IDENTITY] for p in components])


def linear_map(rows):
    return vector(list(sympy.Matrix(rows) * sympy.Matrix(SPACE.symbols)))


def conjugated(g, automorphism, degree=None):
    forward, backward = automorphism
    return compose(backward, g, forward, degree=degree)


def assert_conjugates(phi, h, form, degree):
    h, form = vector(h), vector(form)
    assert matrix(h).det() != 0
    assert compose(phi, h, degree=degree) == compose(h, form, degree=degree)


def assert_proved(result, g, f=F0):
    """Every identity that a classification claims."""
    degree = result.degree
    phi = compose(g, f, degree=max(degree, 2))
    assert_conjugates(phi, result.conjugation, result.normal_form, degree)
    assert_conjugates(f, result.conjugation, result.reversor, degree)
    reversed_once = compose(vector(result.normal_form), vector(result.reversor))
    assert compose(reversed_once, reversed_once, degree=degree) == IDENTITY
    assert_conjugates(g, result.admissible_conjugation, result.involution_form, degree)
    assert_conjugates(f, result.admissible_conjugation, F0, degree)
    if result.theorem_2:
        assert_conjugates(phi, result.theorem_2.conjugation, result.theorem_2.form, 2)
    if result.theorem_5:
        assert_conjugates(g, result.theorem_5.conjugation, result.theorem_5.form, 2)
        assert_conjugates(f, result.theorem_5.conjugation, F0, 2)


_SMALL = st.integers(-2, 2)


@st.composite
def linear_automorphisms(draw):
    entries = st.lists(_SMALL, min_size=9, max_size=9).map(lambda e: sympy.Matrix(3, 3, e))
    change = draw(entries.filter(lambda m: m.det() != 0))
    return linear_map(change), linear_map(change.inv())


@st.composite
def shears(draw, steps=2):
    """A polynomial automorphism that is tangent to the identity, and its exact inverse."""
    forward = backward = IDENTITY
    for i in draw(st.permutations(range(3)))[:steps]:
        u, v = (w for j, w in enumerate(IDENTITY) if j != i)
        term = sum(draw(_SMALL) * m for m in (u * u, u * v, v * v))
        up, down = ([w + s * term * (j == i) for j, w in enumerate(IDENTITY)] for s in (1, -1))
        forward, backward = compose(up, forward), compose(backward, down)
    return forward, backward
