"""What a germ's formula proves beyond its jets: factors, and its value at zero parameters."""

from __future__ import annotations

import math
from collections.abc import Collection
from fractions import Fraction

from ..ir import Germ, InputError, Polynomial, Ring
from ..ir._jets import LIKE_IDENTITY, RECIPROCALS, VANISHING_ORDER_TRIED
from ..ir._polynomial import expand
from ..ir._ring import read_names
from ..ir._syntax import (
    Call,
    Expression,
    Power,
    Product,
    Sum,
    add,
    is_polynomial,
    multiply,
    names_of,
    power,
    read_head,
    to_text,
    vocabulary,
    walk,
)


def plane_names(state: object, parameter: object, formula: object = None) -> tuple[str, str]:
    """A head such as `g(u, mu) =` replaces the usual names, if it does not list them."""
    names = read_names([state, parameter])
    usual = vocabulary(("x", "lam"))
    head = read_head(formula, usual) if isinstance(formula, str) else None
    if head and len(head.arguments) > 1 and names == usual.variables:
        listed = {usual.spellings.get(name) for name in head.arguments}
        names = names if listed >= set(names) else head.arguments
    return names[0], names[1]


def plane_germ(formula: object, names: tuple[str, str], at: object) -> Germ:
    germ = Germ(formula, names, at)
    if germ.parameters:
        raise InputError(f"the germ has the parameters {', '.join(germ.parameters)}: use Unfolding")
    return germ


def as_fraction(node: Expression, ring: Ring) -> tuple[Polynomial, Polynomial] | None:
    """The numerator and denominator of a rational function, or None for any other formula."""
    if is_polynomial(node):
        return expand(node, ring), ring(1)
    if isinstance(node, Power) and node.exponent.denominator == 1:
        if (base := as_fraction(node.base, ring)) is None:
            return None
        top, bottom = base if node.exponent >= 0 else base[::-1]
        return top ** abs(node.exponent.numerator), bottom ** abs(node.exponent.numerator)
    if not isinstance(node, Sum | Product):
        return None
    top, bottom = ring(int(isinstance(node, Product))), ring(1)
    for operand in node.terms if isinstance(node, Sum) else node.factors:
        if (part := as_fraction(operand, ring)) is None:
            return None
        top = top * part[1] + part[0] * bottom if isinstance(node, Sum) else top * part[0]
        bottom *= part[1]
    return top, bottom


def common_factor(polynomials: list[Polynomial]) -> Polynomial:
    """The greatest common divisor in the ring of germs: 1, or factors through the origin."""
    ring = polynomials[0].ring
    divisor = polynomials[0]._raw
    for polynomial in polynomials[1:]:
        divisor = divisor.gcd(polynomial._raw)
    factors = Polynomial._wrap(ring, divisor).factor()
    origin = (0,) * len(ring.variables)
    one = ring(int(not divisor.is_zero()))
    return math.prod((f**e for f, e in factors if not f.coefficient(origin)), start=one)


def associate(germ: Germ) -> Polynomial | None:
    """A centred polynomial that is the germ times a unit, if the formula shows one."""
    ring, expander = germ.ring, germ._expander()

    def find(node: Expression) -> Polynomial | None:
        if fraction := as_fraction(node, ring):
            top, bottom = (side._raw for side in fraction)
            return Polynomial._wrap(ring, (top / top.gcd(bottom)).compose(*expander.shifted))
        if not _vanishes(germ, node):
            return ring(1)
        if len(names := names_of(node)) == 1:
            parts = expander.series(node, VANISHING_ORDER_TRIED).parts
            order = next((k for k, part in enumerate(parts) if part), None)
            return None if order is None else ring.generators[ring._index(*names)] ** order
        if isinstance(node, Call) and node.function in LIKE_IDENTITY:
            return find(node.argument)
        if isinstance(node, Power) and node.exponent > 0:
            base = find(node.base)
            return None if base is None else base**node.exponent.numerator
        if isinstance(node, Product) and not _has_pole(germ):
            known = [p for p in map(find, node.factors) if p is not None]
            return math.prod(known, start=ring(1)) if len(known) == len(node.factors) else None
        return None

    return find(germ._expression)


def _has_pole(germ: Germ) -> bool:
    """Whether a denominator inside the formula vanishes, so that its factors are not germs."""
    return any(
        (isinstance(node, Call) and node.function in RECIPROCALS)
        or (isinstance(node, Power) and node.exponent < 0 and _vanishes(germ, node.base))
        for node in walk(germ._expression)
    )


def parameter_order(germ: Germ) -> int:
    """A power of the centred distinguished parameter that provably divides the germ."""
    return germ._expander().vanishing_order(germ._expression, germ.variables[1])


def has_square_factor(germ: Germ) -> bool:
    """Whether the formula is a product with the square of something that vanishes."""
    root = germ._expression
    return not _has_pole(germ) and any(
        isinstance(node, Power) and node.exponent >= 2 and _vanishes(germ, node.base)
        for node in (root.factors if isinstance(root, Product) else [root])
    )


def at_zero(germ: Germ, names: Collection[str]) -> Germ:
    """The germ in its other variables, with these set to 0."""

    def replaced(node: Expression) -> Expression:
        match node:
            case str() if node in names:
                return Fraction(0)
            case Polynomial():
                return node.substitute({n: 0 for n in node.variables if n in names})
            case Sum(terms):
                return add([t for t in map(replaced, terms) if t != 0] or [Fraction(0)])
            case Product(factors):
                new = [replaced(factor) for factor in factors]
                divides = any(isinstance(f, Power) and f.exponent < 0 for f in new)
                return Fraction(0) if 0 in new and not divides else multiply(new)
            case Power(base, exponent):
                return power(replaced(base), exponent)
            case Call(function, argument):
                return Call(function, replaced(argument))
        return node

    point = {n: c for n, c in zip(germ.variables, germ.point, strict=True) if n not in names}
    return Germ(to_text(replaced(germ._expression)), list(point), point)


def _vanishes(germ: Germ, node: Expression) -> bool:
    return not germ._expander().series(node, 0).parts[0]
