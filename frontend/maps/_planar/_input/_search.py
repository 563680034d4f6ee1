"""Finds one point of each real orbit of a least period."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from .... import _arithmetic as ar
from ...._arithmetic import Element, Poly
from ...._ideal import Ideal
from ...._solving import RealPoint, conjugate_classes
from ....ir import InputError, Ring, Unsupported
from ....ir._input._box import Box, read_box
from ....ir._polynomial import unwrap, wrap
from ....ir._rational import as_quotient
from ._map import PlanarMap, Point

if TYPE_CHECKING:
    from ...._boxes import Node, ProvedPoint

Found = tuple[PlanarMap, Point]

_BITS = 256


def periodic_points(planar: PlanarMap, period: int, box: object) -> list[Found]:
    """Each comes with the map, over a field that holds the point."""
    if planar.known_degree is not None:
        raise InputError("a jet says nothing of other points: give the map's formulas")
    ideal = _orbit_ideal(planar, period)
    if planar.symbols.field.parameters:
        if ideal is None or box is not None:
            raise Unsupported(
                "with symbolic coefficients, only the points of a rational map are found, and in "
                "no box: give the point with at=, or the coefficients with values="
            )
        return list(_symbolic_points(planar, ideal, period))
    if ideal is None or box is not None or not ideal.ring._field.is_algebraic:
        return [(planar, point) for point in _points_in_box(planar, period, box)]
    _require_finite(ideal, period)
    gens = ideal.ring._evaluator.context.gens()
    steps = [[gens[2 * k + i] - gens[i] for i in (0, 1)] for k in range(1, period)]
    points = [
        point.elements()[:2]
        for each in conjugate_classes(ideal)
        for point in each.real_points()
        if all(_rises(point, step) for step in steps)
    ]
    return [(planar, point) for point in sorted(points)]


def _rises(point: RealPoint, step: list[Poly]) -> bool:
    """Only the least point of an orbit of the full period lies below all its images."""
    return (point.sign(step[0]) or point.sign(step[1])) > 0


def _orbit_ideal(planar: PlanarMap, period: int) -> Ideal | None:
    """With two unknowns for each point of the orbit, which keeps the degrees low."""
    plane = Ring(planar.variables, field=planar.symbols.field)
    quotients = [as_quotient(side, plane) for side in planar.sides]
    parts = [(unwrap(q[0]), unwrap(q[1])) for q in quotients if q is not None]
    if len(parts) < 2 or planar.moduli != (None, None):
        return None
    size, equations = 2 * period + 1, []
    field = ar.common_field((p for pair in parts for p in pair), plane._field)
    gens = field.polynomials(size).gens()
    poles = gens[-1]
    for k in range(period):
        for i, pair in enumerate(parts):
            top, bottom = (ar.renamed(p, size, {0: 2 * k, 1: 2 * k + 1}) for p in pair)
            equations.append(top - bottom * gens[(2 * k + 2 + i) % (2 * period)])
            poles *= bottom
    stem = max(("u", *field.names), key=len) + "u"
    ring = Ring([f"{stem}{i}" for i in range(size)], field=field)
    return Ideal([wrap(ring, p) for p in (*equations, poles - 1)], ring)


def _require_finite(ideal: Ideal, period: int) -> None:
    if ideal.dimension() > 0:
        raise InputError(
            f"the complex points of period {period} are not isolated: give one with at="
        )


def _symbolic_points(planar: PlanarMap, ideal: Ideal, period: int) -> Iterator[Found]:
    """One for each class of conjugates, whether or not it is real for some parameters."""
    _require_finite(ideal, period)
    seen: list[list[Poly]] = []
    for prime in ideal.minimal_primes():
        symbols = replace(planar.symbols)
        basis = [
            unwrap(p) for p in Ideal(list(prime), prime.ring.with_order("lex")).standard_basis()
        ]
        values: list[Element] = []
        for place in reversed(range(len(ideal.ring.variables))):
            own = next(p for p in basis if _first_variable(p) == place)
            known = dict(enumerate(values, place + 1))
            over = ar.common_field([own, *values])
            equation = ar.dense(over.convert(own).subs(known) if known else own)
            if equation.degree() == 1:
                values.insert(0, ar.rationalised(-equation[0] / equation[1]))
            else:
                name = symbols.adjoin(equation, "w", "any real root of its polynomial in the field")
                values.insert(0, symbols.field.names[name])
        turns = [[*values[k:-1], *values[:k], values[-1]] for k in range(2, 2 * period, 2)]
        with ar.unrecorded():
            is_new = values not in turns and not any(_solves(b, t) for b in seen for t in turns)
        if is_new:
            seen.append(basis)
            yield replace(planar, symbols=symbols), values[:2]


def _first_variable(polynomial: Poly) -> int:
    return next(i for i, degree in enumerate(ar.flatten(polynomial)[0].degrees()) if degree > 0)


def _solves(basis: list[Poly], values: list[Element]) -> bool:
    field = ar.common_field([*basis, *values])
    return not any(field.convert(p)(*values) for p in basis)


def _points_in_box(planar: PlanarMap, period: int, box: object) -> list[Point]:
    from .... import _boxes as bx

    names, moduli = planar.variables, planar.moduli
    sides = [bx.formula(side) for side in planar.sides]
    orbit = [[bx.variable(name) for name in names]]
    for _ in range(period):
        orbit.append(bx.replaced(sides, dict(zip(names, orbit[-1], strict=True))))
    moves = [b - a for a, b in zip(orbit[0], orbit.pop(), strict=True)]
    ranges: Box = {
        name: (None, None) if modulus is None else (ar.QQ.zero, modulus)
        for name, modulus in zip(names, moduli, strict=True)
    }
    ranges |= read_box(box, names, flat=True)

    def zeros(equations: Sequence[Node]) -> list[ProvedPoint]:
        found = bx.search(equations, ranges)
        if found.undecided:
            raise Unsupported(
                f"the search for points of period {period} is not complete ({found.undecided[0]}): "
                "give a smaller box=, or a point with at="
            )
        return found.points

    pairs = list(zip(moves, moduli, strict=True))
    points = zeros([d if m is None else bx.call("sin", d * (ar.pi() / m)) for d, m in pairs])
    if moduli != (None, None):
        # A coordinate knows its equations, and only these say that the orbit closes.
        shifts = {tuple(_turns(p.ball(d), m) for d, m in pairs) for p in points}
        systems = ([d - (m or 0) * k for (d, m), k in zip(pairs, s, strict=True)] for s in shifts)
        points = [point for system in systems for point in zeros(system)]
    chosen: list[Point] = []
    seen: list[list[ar.arb]] = []
    for point in sorted(points, key=lambda p: list(p.floats().values())):
        first, *later = ([point.ball(c, _BITS) for c in image] for image in orbit)
        if not any(_overlap(planar, first, other) for other in (*later, *seen)):
            chosen.append([point.elements[name] for name in names])
            seen += [first, *later]
    return chosen


def _turns(move: ar.arb, modulus: Element | None) -> int:
    return 0 if modulus is None else round(float(move) / float(modulus))


def _overlap(planar: PlanarMap, first: list[ar.arb], second: list[ar.arb]) -> bool:
    """For balls around zeros of one system, which the search has told apart."""
    with ar.precision(_BITS):
        return all(
            (a - b).overlaps(ar.ball((m or 0) * _turns(a - b, m), _BITS))
            for a, b, m in zip(first, second, planar.moduli, strict=True)
        )
