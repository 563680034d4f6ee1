"""Planar families from the literature, strategies, and checks that use sympy alone."""

import sympy
from hypothesis import strategies as st

QUADRATIC = [(1, 0), (0, 1), (-1, 2)]
FAMILY_23 = [(-1, 2), (2, 0), (0, 2)]
REAL_QUADRATIC = ("u' = -v + a1*u^2 + a2*u*v + a3*v^2", "v' = u + b1*u^2 + b2*u*v + b3*v^2")
# Bautin's form of the real quadratic family.
BAUTIN = (
    "x' = -y - l3*x^2 + (2*l2 + l5)*x*y + l6*y^2",
    "y' = x + l2*x^2 + (2*l3 + l4)*x*y - l2*y^2",
)


def index_sets(lowest=1, highest=3, size=3):
    pool = [(d - q, q) for d in range(lowest, highest + 1) for q in range(d + 2)]
    return st.lists(st.sampled_from(pool), min_size=1, max_size=size, unique=True)


def derivative_along(system, function):
    """The derivative of a polynomial along a system, as a sympy expression."""
    f = function.to_sympy()
    pairs = zip(system.variables, system.equations, strict=True)
    return sympy.expand(sum(f.diff(sympy.Symbol(x)) * side.to_sympy() for x, side in pairs))


def truncated(expression, variables, degree):
    symbols = sympy.symbols(list(variables))
    terms = sympy.Poly(expression, *symbols).as_dict()
    kept = {monomial: c for monomial, c in terms.items() if sum(monomial) <= degree}
    return sympy.expand(sum(c * sympy.prod(map(pow, symbols, m)) for m, c in kept.items()))


def pulled_back(sides, images):
    """The field in x and y that the map to `images` takes to the given one, times its Jacobian."""
    x, y = sympy.symbols("x y")
    jacobian = sympy.Matrix(sympy.sympify(images)).jacobian([x, y])
    change = dict(zip((x, y), sympy.sympify(images), strict=True))
    moved = sympy.Matrix(sympy.sympify(sides)).xreplace(change)
    return list(jacobian.adjugate() * moved), jacobian.det()
