"""The zeros of the first Lyapunov coefficient on a Hopf curve.

Its numerator has a high degree, and vanishes at hundreds of complex points. So the curve is made
a plane one, on which one resultant finds them.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial

from ..._arithmetic import Poly
from ...ir._limits import check_limit
from .._local._hopf import Oscillation
from .._local._linear import Resolvent
from .._local._real import Real
from .._local._spectrum import inertia
from ._field import RationalField
from ._formulas import Formulas
from ._solver._chart import Chart
from ._solver._elimination import simplified
from ._solver._plane import plane_points
from ._solver._solutions import (
    Solution,
    admitted,
    edges,
    hypersurfaces,
    is_hypersurface,
    samples,
    solutions,
)

_MOST_TERMS = 3_000_000


def bautin_points(field: RationalField, hopf: Chart) -> Iterator[Solution]:
    """`hopf` has one imaginary pair and no zero eigenvalue."""
    for chart in simplified(hopf):
        yield from _on_chart(field, chart)


def _on_chart(field: RationalField, chart: Chart) -> Iterator[Solution]:
    count, start = len(field.gens), len(chart.steps)
    formulas = cache(lambda: Formulas(field, chart))

    @cache
    def numerator(place: int) -> Poly:
        size = formulas().lyapunov_size()
        check_limit(
            "the likely number of terms in the first Lyapunov coefficient", size, _MOST_TERMS
        )
        return formulas().quotient(formulas().oscillation(place).cubic_numerator())[0]

    if len(chart.equations) >= len(chart.unknowns):
        found = list(solutions(chart, count))
        if not any(solution.dimension for solution in found):
            yield from (s for s in found if _is_weak(field, s.point, None))
            return
    for piece in hypersurfaces(chart):
        if not is_hypersurface(piece):
            yield from _on_chart(field, piece)
            continue
        if next(samples(piece, count), None) is None:
            for edge in edges(piece):
                yield from bautin_points(field, edge)
            continue
        place = formulas().best_place(partial(_vanishes, piece, start=start))
        if place is None:  # the pair is double all along, which the Hopf-Hopf search reports
            continue
        cut = piece.pulled(numerator(place), start)
        if _vanishes(piece, cut, len(piece.steps)):
            yield from solutions(piece, count)
            continue
        if len(piece.unknowns) == 2 and piece.equations:
            values = list(plane_points([*piece.equations, cut], piece.nonzero, piece.unknowns))
            candidates = admitted(piece, values, count)
        else:
            candidates = solutions(piece.where_zero(cut), count)
        yield from (s for s in candidates if s.dimension or _is_weak(field, s.point, place))


def _vanishes(hypersurface: Chart, polynomial: Poly, start: int) -> bool:
    polynomial = hypersurface.pulled(polynomial, start)
    return not polynomial or any(not polynomial % equation for equation in hypersurface.equations)


def _is_weak(field: RationalField, point: list[Real], place: int | None) -> bool:
    """Whether l1 = 0. At a zero of the numerator for `place`, the denominator's ball proves it."""
    jet, square = field.jet(point), point[-2]
    resolvent = Resolvent(jet)
    if place is not None:
        bottom = Oscillation(jet, resolvent, square, place).cubic_fraction()[1]
        if not Real.of(bottom).ball(768).contains(0):
            return True
    if inertia(resolvent.coefficients, 0, [square]).pairs > 1:
        return False
    return not Oscillation(jet, resolvent, square).cubic_numerator()
