"""Centres that a rational change of variables makes reversible.

Such a change turns the reflection into an algebraic map that keeps the orbits. A map that keeps
them and whose linear part is a reflection would turn a spiral into one of the other hand, so it
proves a centre, however it was found.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..._arithmetic import (
    Poly,
    Series,
    compose,
    field_of,
    implicit_function,
    inverse_map,
    matrix,
    renamed,
    series_power,
    solve,
    sum_of,
    written_terms,
)
from ..._ideal import Ideal
from ...backends._budget import checkpoint
from ...ir import Ring
from ...ir._polynomial import unwrap, wrap
from ...ir._ring import fresh_name
from .._answers._component import Proof
from .._input._fractions import coefficients_of
from ._curves import Flow

RATIONAL = "rationally reversible"
# The degree of the map, and that of the series from which it is guessed.
_DEGREES = ((3, 7), (6, 12))


def projective_reflection(flow: Flow) -> Proof:
    """Whether (gamma y, x/gamma) / (1 + k (x - gamma y)) keeps the orbits, for some gamma and k."""
    taken, field = flow.ring.variables, flow.ring._field
    unknowns = [fresh_name(stem, taken) for stem in ("w", "k", "gamma")]
    flat = Ring([*unknowns, *taken[2:]], field=field)
    ring = Ring([*taken[:2], *flat.variables], field=field)
    x, y, w, k, gamma = ring.generators[:5]
    images = gamma**2 * y, x, gamma * (1 + k * (x - gamma * y))
    sides = [unwrap(ring(side)) for side in (flow.first, flow.second)]
    defect = wrap(ring, _defect(sides, list(map(unwrap, images))))
    equations = [*coefficients_of(defect, 2, flat).values(), 1 - w * gamma, *flow.prime]
    order = f"dp(3),dp({len(taken) - 2})" if taken[2:] else "dp"
    basis = Ideal._of(flat.with_order(order), equations).standard_basis()
    below = [flat(g) for g in basis if not set(g.variables) & set(unknowns)]
    if not Ideal._of(flat, flow.prime).contains(below):
        return Proof()
    witness = (
        f"({x}, {y}) -> ({gamma}*{y}, {x}/{gamma})/(1 + {k}*({x} - {gamma}*{y})) keeps the orbits "
        f"in the complex coordinates, for some {gamma} and {k}"
    )
    return Proof((RATIONAL,), witness=witness)


def triangular_reflection(sides: Sequence[Poly], names: Sequence[str]) -> Proof:
    """Whether an algebraic map keeps the orbits, and permutes the lines x = c or y = c.

    For a linear part with the trace 0 and a determinant other than 0.
    """
    for degree, terms in _DEGREES:
        if (integral := _first_integral(sides, terms + 1)) is None:
            break
        for involution in _involutions(integral, terms):
            images = _guessed(involution, degree)
            if images and not _defect(sides, images):
                ring = Ring(names, field=field_of(sides[0]))
                shown = ", ".join(_written(top, images[2], ring) for top in images[:2])
                witness = f"({', '.join(names)}) -> ({shown}) keeps the orbits"
                return Proof((RATIONAL,), witness=witness)
            if proof := _algebraic(sides, involution, degree - 1, names):
                return proof
    return Proof()


def _algebraic(
    sides: Sequence[Poly], involution: Sequence[Series], degree: int, names: Sequence[str]
) -> Proof:
    """For a map (z, y) or (x, z), where the change of variables has no rational inverse.

    Its z is guessed to solve a symmetric equation x + z + ... = 0. The orbits are kept if that
    surface is invariant for the pairs of points that move with one y.
    """
    field, plane = field_of(sides[0]), sides[0].context().gens()
    fixed = [k for k in (0, 1) if involution[k].total() == plane[k]]
    if not fixed:
        return Proof()
    kept, moved = fixed[0], 1 - fixed[0]
    x, y, z = field.polynomials(3).gens()
    shapes = [
        (x + z) ** (d - 2 * j - k) * (x * z) ** j * y**k
        for d in range(1, degree + 1)
        for j in range(d // 2 + 1)
        for k in range(d - 2 * j + 1)
    ]
    known = involution[0].degree
    images = [Series.of(plane[moved], known), Series.of(plane[kept], known), involution[moved]]
    lead, *columns = (compose(shape, images).total() for shape in shapes)
    places = [(i, d - i) for d in range(1, known + 1) for i in range(d + 1)]
    rows = [[column[m] for column in columns] for m in places]
    if (found := solve(matrix(rows, len(columns), field), [-lead[m] for m in places])) is None:
        return Proof()
    surface = sum_of([s * c for s, c in zip(shapes, [field.one, *found], strict=True)])
    (p, q), (r, s) = (
        [renamed(sides[k], 3, {moved: place, kept: 1}) for k in (moved, kept)] for place in (0, 2)
    )
    rates = p * s, q * s, r * q
    if sum_of([surface.derivative(k) * rate for k, rate in enumerate(rates)]) % surface:
        return Proof()
    other = fresh_name("z", (*names, *field.names))
    equation = wrap(Ring([names[moved], names[kept], other], field=field), surface).primitive()
    witness = f"{names[moved]} -> {other} with {equation} = 0 keeps the orbits"
    return Proof((RATIONAL,), witness=witness)


def _defect(sides: Sequence[Poly], images: Sequence[Poly]) -> Poly:
    """It is 0 if the map (first/third, second/third) takes the direction field to itself."""
    first, second, bottom = images
    field, count = field_of(sides[0]), sides[0].context().nvars()
    degree = max(sum(m[:2]) for side in sides for m, _ in written_terms(side))

    def along(f: Poly) -> Poly:
        return f.derivative(0) * sides[0] + f.derivative(1) * sides[1]

    def moved(side: Poly) -> Poly:
        terms = [bottom * 0]
        for (m, n, *rest), c in written_terms(side):
            checkpoint()
            factor = field.from_terms(count, {(0, 0, *rest): c})
            terms.append(
                factor * first ** int(m) * second ** int(n) * bottom ** int(degree - m - n)
            )
        return sum_of(terms)

    across, up = (bottom * along(top) - top * along(bottom) for top in (first, second))
    return moved(sides[1]) * across - moved(sides[0]) * up


def _first_integral(sides: Sequence[Poly], degree: int) -> Poly | None:
    """Through this degree; None at a focus."""
    field, (x, y) = field_of(sides[0]), sides[0].context().gens()
    first, second = (Series.of(side, degree).parts for side in sides)
    parts = [x * 0, x * 0, y * first[1] - x * second[1]]

    def along(f: Poly, k: int) -> Poly:
        return f.derivative(0) * first[k] + f.derivative(1) * second[k]

    for d in range(3, degree + 1):
        checkpoint()
        monomials = [(i, d - i) for i in range(d + 1)]
        columns = [along(x**i * y**j, 1) for i, j in monomials]
        rest = sum_of([along(parts[k], d + 1 - k) for k in range(2, d)])
        rows = [[column[m] for column in columns] for m in monomials]
        if (found := solve(matrix(rows, d + 1, field), [-rest[m] for m in monomials])) is None:
            return None
        parts.append(field.from_terms(2, dict(zip(monomials, found, strict=True))))
    return sum_of(parts)


def _involutions(integral: Poly, degree: int) -> Iterator[list[Series]]:
    """The integral is a u^2 + b v^2, where u depends on one variable only. Each changes a sign."""
    gens = integral.context().gens()
    for kept, other in ((0, 1), (1, 0)):
        (ridge,) = implicit_function([integral.derivative(other)], [other], degree)
        shifted = [Series.of(x, degree + 1) for x in gens]
        shifted[other] += Series.of(ridge.total(), degree + 1)
        moved = compose(integral, shifted).total()
        along = moved.subs({other: 0})
        straight = [Series.of(x, degree) for x in gens]
        straight[other] -= ridge
        roots = {
            kept: _root(along, gens[kept], degree),
            other: _root(moved - along, gens[other], degree),
        }
        morse = [compose(roots[k], straight) for k in (0, 1)]
        inverse = [series.total() for series in inverse_map([m.total() for m in morse], degree)]
        for images in ([-morse[0], morse[1]], [morse[0], -morse[1]]):
            yield [compose(component, images) for component in inverse]


def _root(square: Poly, variable: Poly, degree: int) -> Poly:
    """The square root variable + ... of a multiple of variable^2, up to a constant factor."""
    unit = Series.of(square // variable**2, degree - 1)
    return series_power(unit.scaled(1 / unit.value()), Fraction(1, 2)).total() * variable


def _guessed(components: Sequence[Series], degree: int) -> list[Poly] | None:
    """Two numerators and a denominator of at most this degree that agree with the series."""
    series = [component.total() for component in components]
    field, known = field_of(series[0]), components[0].degree
    unknown = [(i, d - i) for d in range(1, degree + 1) for i in range(d + 1)]
    places = [
        (f, i, d - i) for f in series for d in range(degree + 1, known + 1) for i in range(d + 1)
    ]
    rows = [[f[m - i, n - j] if m >= i and n >= j else 0 for i, j in unknown] for f, m, n in places]
    found = solve(matrix(rows, len(unknown), field), [-f[m, n] for f, m, n in places])
    if found is None:
        return None
    bottom = field.from_terms(2, dict(zip(unknown, found, strict=True))) + 1
    return [*(Series.of(f * bottom, degree).total() for f in series), bottom]


def _written(top: Poly, bottom: Poly, ring: Ring) -> str:
    common = top.gcd(bottom)
    common *= (bottom / common)[0, 0]
    above, below = wrap(ring, top / common), wrap(ring, bottom / common)
    return str(above) if below == 1 else f"({above})/({below})"
