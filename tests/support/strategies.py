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


# Primes that Singular, its libraries, Macaulay2 and msolve take for their modular steps.
ENGINE_PRIMES = [32003, 31991, 32749, 536870909, 1073741827, 2147483647, 2147483629]
# Exponents and coefficients are packed into words of these sizes.
WORD_EDGES = [2**8, 2**15, 2**16]
NUMBER_EDGES = [2**31, 2**32, 2**63, 2**64]
PLAIN_ORDERS = ["lp", "Dp", "dp", "ls", "Ds", "ds"]


def near(edges, distance=2):
    return st.builds(int.__add__, st.sampled_from(edges), st.integers(-distance, distance))


@st.composite
def any_order(draw, ring, kinds=GLOBAL_KINDS + LOCAL_KINDS):
    """The ring under some order. Engines take their shortcuts under the plain ones most of all."""
    plain = st.sampled_from([kind for kind in PLAIN_ORDERS if kind in kinds])
    return ring.with_order(draw(plain | orders(len(ring.variables), kinds)))


@st.composite
def unlucky_ideals(draw, ring):
    """Ideals that change modulo an engine's prime, or whose numbers just overflow a word."""
    primes = st.just(32003) | st.sampled_from(ENGINE_PRIMES)
    prime = draw(primes | st.lists(primes, min_size=2, max_size=3).map(prod) | near(NUMBER_EDGES))
    small = polynomials(ring, terms=2, size=3)
    pieces = small | small.map(lambda p: p - p.truncate(0))
    generators = draw(st.lists(pieces, min_size=1, max_size=2))
    if draw(st.booleans()):
        generators += [x ** draw(st.integers(2, 4)) for x in ring.generators[1:]]
    index = draw(st.integers(0, len(generators) - 1))
    hidden = prime * draw(pieces | st.sampled_from(ring.generators))
    if draw(st.booleans()):  # a term that vanishes modulo the prime
        generators[index] += hidden
    else:  # a generator that depends on another modulo the prime
        generators.append(generators[index] * draw(st.integers(1, 200)) + hidden)
    return gk.Ideal(generators, ring)


@st.composite
def chains(draw, links):
    """Exponents whose product is near the edge of a word, or a little past it."""
    edge = draw(st.just(2**16) | st.sampled_from(WORD_EDGES))
    root = round(edge ** (1 / links))
    first = [max(1, root + draw(st.integers(-1, 2))) for _ in range(links - 1)]
    return [*first, max(2, edge // prod(first) + draw(st.integers(-1, 2)))]


def chain_ideal(exponents, order="dp", characteristic=0):
    """x0 = x1^a, x1 = x2^b, ..., so that x0 is the last variable to the exponents' product."""
    names = [f"x{i}" for i in range(len(exponents) + 1)]
    links = [f"x{i} - x{i + 1}^{e}" for i, e in enumerate(exponents)]
    return gk.Ideal(links, names, order, characteristic)


@st.composite
def multiple_points(draw, ring):
    """A system whose real solutions are known: a grid, sheared, with repeated factors."""
    values = st.lists(st.integers(-3, 3), min_size=1, max_size=2, unique=True)
    generators, points, earlier = [], [()], []
    for x in ring.generators:
        shear = [draw(st.integers(-2, 2)) for _ in earlier]
        form = x - sum(c * y for c, y in zip(shear, earlier, strict=True))
        roots = draw(values)
        factors = [form - root for root in roots] + [form**2 + 1] * draw(st.booleans())
        generators.append(prod(f ** draw(st.integers(1, 2)) for f in factors))
        points = [(*p, r + sum(map(int.__mul__, shear, p))) for p in points for r in roots]
        earlier.append(x)
    return gk.Ideal(generators, ring), sorted(points)
