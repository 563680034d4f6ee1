"""Hypothesis strategies for rings, polynomials and ideals."""

from fractions import Fraction
from math import prod

from hypothesis import strategies as st

import germkit as gk

AWKWARD_NAMES = ["lambda", "ring", "I", "E", "α1", "v1", "v0", "job", "gb", "h", "t", "quit"]
GLOBAL_KINDS = ["lp", "Dp", "dp", "wp", "Wp"]
LOCAL_KINDS = ["ls", "Ds", "ds", "ws", "Ws"]


@st.composite
def orders(draw, count, kinds):
    first = draw(st.integers(1, count))
    blocks = []
    for size in filter(None, (count - first, first) if draw(st.booleans()) else (count,)):
        kind = draw(st.sampled_from(kinds))
        weights = draw(st.lists(st.integers(1, 3), min_size=size, max_size=size))
        blocks.append(f"{kind}({','.join(map(str, weights)) if kind[0] in 'wW' else size})")
    return ",".join(blocks)


@st.composite
def rings(draw, kinds=GLOBAL_KINDS + LOCAL_KINDS, fields=(0, 0, 2, 3, 7, 32003), most=3):
    names = draw(st.lists(st.sampled_from(AWKWARD_NAMES), min_size=2, max_size=most, unique=True))
    return gk.Ring(names, draw(orders(len(names), kinds)), draw(st.sampled_from(fields)))


def polynomials(ring, degree=2, terms=3, size=4):
    count = len(ring.variables)
    factors = st.lists(st.integers(0, count - 1), max_size=degree)
    monomials = factors.map(lambda chosen: tuple(map(chosen.count, range(count))))
    numerators = st.integers(-size, size).filter(bool)
    denominators = st.integers(1, 1 if ring.characteristic else size)
    coefficients = st.builds(Fraction, numerators, denominators)
    tables = st.dictionaries(monomials, coefficients, min_size=1, max_size=terms)
    return tables.map(lambda table: gk.Polynomial.from_terms(ring, table))


def ideals(ring, generators=3, factors=2):
    """Generators are products, so that ideals often decompose and pass through the origin."""
    pieces = polynomials(ring) | polynomials(ring).map(lambda p: p - p.truncate(0))
    products = st.lists(pieces, min_size=1, max_size=factors).map(prod)
    return st.lists(products, min_size=1, max_size=generators).map(lambda g: gk.Ideal(g, ring))
