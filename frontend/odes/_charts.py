"""Minimal primes of a family's focus quantities, chart by chart.

Scaling x and y moves the parameters, and keeps every component. So two coordinates that are not 0
can be made 1. In each such chart the reversible component is cut away, since it is known, and is
what makes the Groebner basis large.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import mul

from .._ideal import Ideal
from .._progress import progress_bar
from ..ir import Polynomial, Ring
from ..ir._ring import fresh_name
from ._guessing import covering_primes, minimal_among
from ._indices import Index

Chart = dict[str, int]  # the parameters that are 0 or 1


def primes_by_charts(
    quantities: Ideal, reversible: Ideal, degrees: dict[str, Index], progress: bool | None
) -> list[Ideal]:
    """`reversible` is a prime that holds the quantities; `degrees` are the torus weights."""
    # Low degrees and conjugate pairs first: they give the simplest charts.
    names = sorted(degrees, key=lambda name: (sum(degrees[name]), _rank(name, degrees)))
    charts = list(_charts(names, degrees, {}))
    # Decompositions are far quicker with the invariant parameters last.
    ranking = sorted(names, key=lambda name: -abs(degrees[name][0] - degrees[name][1]))
    primes = [reversible]
    with progress_bar("charts", len(charts), progress) as advance:
        for chart in charts:
            for local in _local_primes(quantities, reversible, chart, ranking):
                if not any(local.contains(_restricted(prime, chart)) for prime in primes):
                    primes.append(_orbit_closure(local, chart, degrees, quantities.ring))
            advance()
    return minimal_among(primes)


def _rank(name: str, degrees: dict[str, Index]) -> tuple[int, int, int]:
    """Of the indices (p, q) of one degree, (0, q) is first; each a_pq is next to its b_qp."""
    names = list(degrees)
    pair = min(names.index(name), len(names) - 1 - names.index(name))
    return abs(degrees[names[pair]][0]), pair, names.index(name)


def _charts(names: Sequence[str], degrees: dict[str, Index], chart: Chart) -> Iterator[Chart]:
    """Slices that meet every orbit with the values fixed so far."""
    ones = [degrees[name] for name, value in chart.items() if value]
    for name in names if len(ones) < 2 else ():
        p, q = degrees[name]
        if name not in chart and all(p * s != q * r for r, s in ones):
            yield from _charts(names, degrees, chart | {name: 1})
            chart = chart | {name: 0}
    yield chart


def _restricted(ideal: Ideal, chart: Chart) -> list[Polynomial]:
    return [generator.substitute(chart) for generator in ideal]


def _local_primes(
    quantities: Ideal, reversible: Ideal, chart: Chart, ranking: Sequence[str]
) -> Iterator[Ideal]:
    """The components in a chart, off the reversible set. They hold one more variable."""
    inverse = fresh_name("w", quantities.variables)
    ring = Ring([inverse, *(name for name in ranking if name not in chart)])
    rest = Ideal._of(ring, _restricted(quantities, chart))
    for binomial in Ideal._of(ring, _restricted(reversible, chart)).standard_basis():
        outside = rest._with(ring(inverse) * binomial - 1)
        closure = outside.standard_basis().eliminate([inverse]) if ring.variables[1:] else outside
        yield from covering_primes(Ideal._of(ring, closure))
        rest = rest._with(binomial)


def _orbit_closure(local: Ideal, chart: Chart, degrees: dict[str, Index], target: Ring) -> Ideal:
    """The prime of the closure of the orbits through a component in a chart."""
    inverse = local.variables[0]
    scales = [fresh_name(stem, target.variables) for stem in "st"]
    ring = Ring([inverse, *scales, *target.variables])
    w, s, t = ring.generators[:3]
    generators = local.eliminate([inverse]) if len(local.variables) > 1 else ()
    rows = list(zip(*(degrees[name] for name in target.variables), strict=True))
    equations = [w * s * t - 1]
    for f in (*generators, *(ring(name) - value for name, value in chart.items())):
        terms = target(f).terms()
        weights = {m: [sum(map(mul, m, row)) for row in rows] for m in terms}
        top = [max(weight[i] for weight in weights.values()) for i in (0, 1)]
        scaled = {(0, top[0] - p, top[1] - q, *m): terms[m] for m, (p, q) in weights.items()}
        equations.append(Polynomial.from_terms(ring, scaled))
    return Ideal._of(ring, equations).eliminate([inverse, *scales])
