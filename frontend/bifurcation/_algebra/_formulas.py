"""What a germ's formula proves beyond its jets: its factors, and its parity."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce

from ..._arithmetic import Poly, common_field, substituted
from ...ir import Germ, InputError, Unsupported
from ...ir._jets import LIKE_IDENTITY, RECIPROCALS, VANISHING_ORDER_TRIED
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import as_quotient
from ...ir._syntax import Call, Expression, Power, Product, Sum, names_of, walk
from ._spans import STATE

_ODD_FUNCTIONS = LIKE_IDENTITY | RECIPROCALS.keys()
_EVEN_FUNCTIONS = {"cos", "cosh", "sec", "sech", "abs"}


def factors_of(polynomial: Poly) -> list[tuple[Poly, int]]:
    """Irreducible, unless the field has constants over which that cannot be decided."""
    try:
        return polynomial.factor()[1]
    except Unsupported:
        return polynomial.factor_squarefree()[1]


def common_factor(polynomials: list[Poly]) -> Poly:
    """The greatest common divisor in the ring of germs: 0, 1, or factors through the origin."""
    field = common_field(polynomials)
    divisor = reduce(lambda f, g: f.gcd(g), map(field.convert, polynomials))
    origin, one = (0,) * divisor.context().nvars(), divisor.context().constant(1)
    if not divisor or divisor[origin]:
        return one if divisor else divisor
    return math.prod((f**e for f, e in factors_of(divisor) if not f[origin]), start=one)


def associate(germ: Germ) -> Poly | None:
    """A centred polynomial that is the germ times a unit, if the formula shows one."""
    ring, expander = germ.ring, germ._expander()
    one = unwrap(ring(1))

    def find(node: Expression) -> Poly | None:
        if quotient := as_quotient(node, ring):
            return substituted(unwrap(quotient[0]), expander.shifted)
        if not vanishes(germ, node):
            return one
        if len(names := names_of(node).intersection(ring.variables)) == 1:
            order = expander.series(node, VANISHING_ORDER_TRIED).order()
            return None if order is None else one.context().gen(ring._index(*names)) ** order
        if isinstance(node, Call) and node.function in LIKE_IDENTITY:
            return find(node.argument)
        if isinstance(node, Power) and node.exponent > 0:
            base = find(node.base)
            return None if base is None else base**node.exponent.numerator
        if isinstance(node, Product) and not _has_pole(germ):
            known = [p for p in map(find, node.factors) if p is not None]
            return math.prod(known, start=one) if len(known) == len(node.factors) else None
        return None

    return find(germ._expression)


def written_factors(node: Expression) -> Iterator[Expression]:
    terms = [term for term in node.terms if term != 0] if isinstance(node, Sum) else []
    if len(terms) == 1:  # as in `g = 0`
        yield from written_factors(terms[0])
    elif isinstance(node, Product):
        yield from (inner for factor in node.factors for inner in written_factors(factor))
    else:
        yield node


def is_exponential(node: Expression) -> bool:
    """Whether it is written as a power of exp(polynomial), which is positive everywhere."""
    if isinstance(node, Power):
        return is_exponential(node.base)
    return (
        isinstance(node, Call)
        and node.function == "exp"
        and not any(names_of(part) and _is_rough(part) for part in walk(node.argument))
    )


def _is_rough(node: Expression) -> bool:
    if isinstance(node, Power):
        return node.exponent < 0 or node.exponent.denominator > 1
    return isinstance(node, Call)


def _has_pole(germ: Germ) -> bool:
    """Whether a denominator inside the formula vanishes, so that its factors are not germs."""
    return any(
        (isinstance(node, Call) and node.function in RECIPROCALS)
        or (isinstance(node, Power) and node.exponent < 0 and vanishes(germ, node.base))
        for node in walk(germ._expression)
    )


def parameter_order(germ: Germ) -> int:
    """A power of the centred distinguished parameter that provably divides the germ."""
    return germ._expander().vanishing_order(germ._expression, germ.variables[1])


def has_square_factor(germ: Germ) -> bool:
    """Whether the formula is a product with the square of something that vanishes."""
    return not _has_pole(germ) and any(
        isinstance(node, Power) and node.exponent >= 2 and vanishes(germ, node.base)
        for node in written_factors(germ._expression)
    )


def vanishes(germ: Germ, node: Expression) -> bool:
    return not germ._expander().series(node, 0).parts[0]


def is_evidently_odd(germ: Germ) -> bool:
    """Whether the formula shows that it is odd in the state, about the base point."""
    state, shifted = germ.variables[STATE], germ._expander().shifted

    def parity(node: Expression) -> int | None:
        """1 if it is even, and -1 if it is odd."""
        if state not in names_of(node):
            return 1
        if quotient := as_quotient(node, germ.ring):
            sides = (substituted(unwrap(side), shifted) for side in quotient)
            top, bottom = ({int(m[STATE]) % 2 for m in side.monoms()} for side in sides)
            return int((-1) ** (sum(top) + sum(bottom))) if len(top) == len(bottom) == 1 else None
        match node:
            case Sum(terms):
                found = {parity(term) for term in terms if term != Fraction(0)}
                return found.pop() if len(found) == 1 else None
            case Product(factors):
                return math.prod(parity(factor) or 0 for factor in factors) or None
            case Power(base, exponent):
                inner = parity(base)
                if inner == -1 and exponent.denominator == 1:
                    return -1 if exponent.numerator % 2 else 1
                return 1 if inner == 1 else None
            case Call(function, argument):
                inner = parity(argument)
                if inner == -1 and function in _ODD_FUNCTIONS:
                    return -1
                return 1 if inner == 1 or (inner and function in _EVEN_FUNCTIONS) else None
        return None

    return parity(germ._expression) == -1


def check_odd(germ: Germ, degree: int) -> None:
    """Refuses a germ with a term that is even in the state; if it is rational, of any degree."""
    if quotient := as_quotient(germ._expression, germ.ring):
        if not quotient[0] or is_evidently_odd(germ):
            return
        degree = quotient[0].degree() + quotient[1].degree()
    for low in (min(degree, 4), degree):
        even = [m for m in unwrap(germ.jet(low)).monoms() if m[STATE] % 2 == 0]
        if even:
            term = germ.ring._evaluator.context.term(exp_vec=even[-1])
            raise InputError(
                f"the function is not odd in {germ.variables[STATE]} about "
                f"{germ.point[STATE]}: its Taylor series has a term in {wrap(germ.ring, term)}"
            )
