"""Ideals of conditions on the coefficients of a jet. Building them needs no engine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..._arithmetic import Assumptions, Substitution, assume_defined, assuming, is_written
from ..._ideal import Ideal
from ..._scope import scope, summary
from ...ir import InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._numbers import natural_number
from ...ir._polynomial import unwrap
from ._assumptions import assumed
from ._jet import Jet
from ._matrices import all_minors
from ._vectors import minus


def involution_ideal(
    jet: Jet, *, fixed_dimension: int | None = None, timeout: float | None = None
) -> Ideal:
    """The conditions for g o g = Id through the jet's degree.

    Args:
        jet: The jet g.
        fixed_dimension: If given, the fixed set must have this dimension too. An involution is
            conjugate to its linear part, so that is one condition on the trace.

    >>> print(involution_ideal(Jet.generic("x", degree=3, linear="-x")))
    <a_xx^2 + a_xxx>
    """
    with scope("auto", timeout), assuming() as decided:
        jet = _required(jet)
        conditions = list(_coefficients(_displacement(jet @ jet)))
        if fixed_dimension is not None:
            dimension = natural_number(fixed_dimension, "the dimension of the fixed set")
            if dimension > len(jet):
                raise InputError(
                    f"a fixed set in {len(jet)}-space cannot have dimension {dimension}"
                )
            trace = sum(row[i] for i, row in enumerate(jet.linear_part))
            conditions.append(jet.ring(trace + len(jet) - 2 * dimension))
        return _ideal(jet, conditions, decided)


def commuting_ideal(jet: Jet, other: object, *, timeout: float | None = None) -> Ideal:
    """The conditions for h o f = f o h through the jet's degree.

    Args:
        jet: The jet h.
        other: The map f, usually an involution: a jet, or anything that `Jet` reads.

    >>> print(commuting_ideal(Jet.generic("x, y", degree=1), "x, -y"))
    <a_y, b_x>
    """
    with scope("auto", timeout), assuming() as decided:
        h, f = _required(jet)._beside(other)
        if f.degree < h.degree:
            raise InputError(f"the second jet has degree {f.degree}, and {h.degree} is needed")
        difference = Jet._of(h.ring, minus((h @ f)._vector, (f @ h)._vector), h.degree)
        return _ideal(h, _coefficients(difference), decided)


def fixed_hypersurface_ideal(jet: Jet, *, timeout: float | None = None) -> Ideal:
    """The conditions for a jet, involution or not, to fix a smooth hypersurface point by point.

    The zeros of the ideal are the jets that fix one through their degree, and those whose linear
    part is the identity. For involutions, `involution_ideal` with `fixed_dimension` is smaller.

    >>> print(fixed_hypersurface_ideal(Jet("x + a*x^2 + b*x*y, -y", degree=2)))
    <a>
    """
    with scope("auto", timeout), assuming() as decided:
        moved = _displacement(_required(jet))
        rows = moved.linear_part
        pivots = [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry]
        never_zero = [(i, j) for i, j in pivots if not rows[i][j].variables]
        conditions = all_minors(rows, 2)
        if jet.degree > 1:
            for i, j in never_zero[:1] or pivots:
                conditions += _vanishing_on_graph(moved, i, j)
        return _ideal(jet, conditions, decided)


def one_direction_ideal(jet: Jet, *, timeout: float | None = None) -> Ideal:
    """The conditions for g - Id to point in one fixed direction through the jet's degree.

    This is the hypothesis of Jacquemard and Teixeira. It is stronger than a fixed hypersurface.

    >>> print(one_direction_ideal(Jet("x + b*x*y, -y", degree=2)))
    <b>
    """
    with scope("auto", timeout), assuming() as decided:
        terms = _displacement(_required(jet))._terms
        support = sorted(
            {monomial for component in terms for monomial in component}, key=_by_degree
        )
        rows = [[jet._coefficient(t.get(monomial, 0)) for monomial in support] for t in terms]
        # Beside a column with a unit in it, the minors of other pairs of columns are redundant.
        columns = list(zip(*rows, strict=True))
        unit = next((c for c in columns if any(e and not e.variables for e in c)), None)
        if unit is None:
            return _ideal(jet, all_minors(rows, 2), decided)
        return _ideal(
            jet, (m for column in columns for m in all_minors([unit, column], 2)), decided
        )


def _vanishing_on_graph(moved: Jet, row: int, column: int) -> Iterator[Polynomial]:
    """Solves one component for one variable, and yields the nonlinear conditions on the others.

    Scaling that variable by the pivot, and the rest by its square, clears all denominators.
    """
    ring, pivot = moved.ring, moved.linear_part[row][column]
    graph = Substitution(moved._space)
    for degree in range(1, moved.degree + 1):
        part = [x * unwrap(pivot) ** 2 * int(degree == 1) for x in moved._identity]
        part[column] *= 0
        graph.extend(degree, part)
        solved = -graph.into([moved._terms[row]], degree)[0] / unwrap(pivot)
        graph.extend(degree, [*part[:column], solved, *part[column + 1 :]])
        if degree > 1:
            for condition in _coefficients(Jet._of(ring, graph.into(moved._terms, degree), degree)):
                # One factor stays, so that the condition says nothing where the pivot vanishes.
                while pivot.variables and not is_written(unwrap(condition) % unwrap(pivot) ** 2):
                    condition /= pivot
                yield condition


def _required(jet: object) -> Jet:
    if not isinstance(jet, Jet):
        raise InputError(f"expected a Jet, as Jet(map, degree=2) builds, not {excerpt(jet)}")
    return jet


def _displacement(jet: Jet) -> Jet:
    return Jet._of(jet.ring, minus(jet._vector, jet._identity), jet.degree)


def _by_degree(monomial: tuple[int, ...]) -> tuple[int, list[int]]:
    return sum(monomial), [-exponent for exponent in monomial]


def _coefficients(jet: Jet) -> Iterator[Polynomial]:
    return (jet._coefficient(t[m]) for t in jet._terms for m in sorted(t, key=_by_degree))


def _ideal(jet: Jet, conditions: Iterable[Polynomial], decided: Assumptions) -> Ideal:
    ring = Ring(jet.parameters, field=jet.ring._field)
    scaled = Polynomial.monic if ring._field.degree > 1 else Polynomial.primitive
    generators = list(dict.fromkeys(scaled(ring(c)) for c in conditions if c))
    if not ring.parameters:
        return Ideal(generators, ring)
    assume_defined(jet._vector)
    provenance = replace(summary([]), assumptions=assumed(decided, ring._field))
    return Ideal._of(ring, generators, provenance)
