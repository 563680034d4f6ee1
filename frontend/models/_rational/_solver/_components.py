"""Brings the equilibria into as simple charts as it can, before any other equation is added.

A normal form in other coordinates has complex components, on which every later step would swell.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import replace

from .... import _arithmetic as ar
from ...._arithmetic import Poly
from ...._cells import open_cells
from ...._ideal import Ideal
from ....backends._budget import checkpoint
from ....ir import Ring, Timeout, Unsupported
from ....ir._polynomial import unwrap, wrap
from ._chart import Chart, variables_of
from ._elimination import simplified

_PLANE_DEGREE = 24  # above it, an engine does better on the equations as they were
_MOST_TERMS = 1000  # of equations that are worth an attempt at their components


def real_components(chart: Chart, patience: float) -> Iterator[Chart]:
    """Charts with the same real points. An engine may take `patience` seconds to split one."""
    for piece in _prepared(_row_reduced(chart)):
        if (equation := next(filter(_keeps_its_sign, piece.equations), None)) is not None:
            # Its real zeros are singular, as those of x^2 + y^2 are.
            slopes = (equation.derivative(v) for v in variables_of(equation))
            for part in _prepared(piece.where_zero(*slopes)):
                is_new = equation not in part.equations
                yield from real_components(part, patience) if is_new else [part]
        elif patience and len(primes := _primes(piece, patience)) > 1:
            for prime in primes:
                yield from real_components(replace(piece, equations=(), pending=prime), 0)
        else:
            yield piece


def _row_reduced(chart: Chart) -> Chart:
    """With a combination of the equations in the place of one, if that has a lower degree."""
    given = [p for p in (*chart.equations, *chart.pending) if p]
    if len(given) < 2:
        return chart
    field, count = ar.field_of(given[0]), given[0].context().nvars()
    found = {tuple(map(int, m)) for p in given for m in p.monoms()}
    monomials = sorted(found, key=lambda m: (-sum(m), m[::-1]))
    rows = ar.echelon(field.matrix([[p[m] for m in monomials] for p in given], len(monomials)))
    reduced = [field.from_terms(count, dict(zip(monomials, r, strict=True))) for r in rows.values()]
    if sum(p.total_degree() for p in reduced) >= sum(p.total_degree() for p in given):
        return chart
    if any(len(p.factor()[1]) > 1 for p in given):
        return chart
    return replace(chart, equations=(), pending=tuple(reduced))


def _prepared(chart: Chart) -> Iterator[Chart]:
    """As `simplified`. But a piece that will need an engine keeps its low degrees."""
    for piece in simplified(replace(chart, is_for_engine=True)):
        eager, highest = [], max((e.total_degree() for e in piece.equations), default=0)
        for each in simplified(replace(piece, is_for_engine=False)):
            degree = max((e.total_degree() for e in each.equations), default=0)
            is_plane = len(each.equations) <= 1 or len(each.unknowns) <= 2
            if len(each.unknowns) > 1 and degree > (_PLANE_DEGREE if is_plane else highest):
                eager = [piece]
                break
            eager.append(replace(each, is_for_engine=not is_plane))
        yield from eager


def _primes(chart: Chart, patience: float) -> list[tuple[Poly, ...]]:
    """The equations of each component; none if they are not found soon."""
    if len(chart.equations) < 2 or len(chart.unknowns) < 3:
        return []
    if sum(map(len, chart.equations)) > _MOST_TERMS:
        return []
    field, count = ar.field_of(chart.equations[0]), chart.equations[0].context().nvars()
    ring = Ring([f"x{place}" for place in chart.unknowns], field=field)
    places = {place: k for k, place in enumerate(chart.unknowns)}
    ideal = Ideal._of(
        ring, [wrap(ring, ar.renamed(e, len(places), places)) for e in chart.equations]
    )
    try:
        primes = ideal.minimal_primes(timeout=patience)
    except (Timeout, Unsupported):
        checkpoint()  # the caller's own time may be up
        return []
    back = dict(enumerate(chart.unknowns))
    return [tuple(field.convert(ar.renamed(unwrap(g), count, back)) for g in p) for p in primes]


def _keeps_its_sign(polynomial: Poly) -> bool:
    """True only if that is proved."""
    places, degrees = variables_of(polynomial), polynomial.degrees()
    if len(places) < 2 or any(degree % 2 for degree in degrees) or polynomial.total_degree() % 2:
        return False
    chance = random.Random(0)
    trials = ([ar.Rational(chance.randint(-30, 30), 7) for _ in degrees] for _ in range(30))
    if len({polynomial(*point) > 0 for point in trials}) > 1:
        return False
    if len(places) > 2 and polynomial.total_degree() * len(places) > 24:
        return False
    cells = open_cells([polynomial], places)
    return len({polynomial.subs(cell).leading_coefficient() > 0 for cell in cells}) == 1
