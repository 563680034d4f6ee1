"""Solves each kind's equations on every chart of equilibria."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import NamedTuple

from ...backends import limits
from ...backends._budget import checkpoint
from ...ir import LimitExceeded, Timeout, Unsupported
from .._local._real import Real, Undecided
from .._local._site import Findings, Site, Vanishing
from ._bautin import bautin_points
from ._defining import Defining, Flatness
from ._field import RationalField
from ._powers import Powers
from ._solver._chart import Chart
from ._solver._components import real_components
from ._solver._elimination import simplified
from ._solver._solutions import Solution, solutions


class _Kind(NamedTuple):
    """What its equations say of a point, and how such points are spoken of."""

    noun: str
    zeros: int = 0
    pairs: int = 0
    vanishing: frozenset[Vanishing] = frozenset()


_PATIENCE = (0, 1, 5)  # seconds to look for components, by the number of free parameters
_BAUTIN_SECONDS = 100
_FLAT: frozenset[Vanishing] = frozenset({"quadratic"})
_EQUILIBRIUM = _Kind("equilibria")
_STEADY = _Kind("equilibria with a zero eigenvalue", zeros=1)
_HOPF = _Kind("equilibria with imaginary eigenvalues", pairs=1)
_DOUBLE_ZERO = _Kind("equilibria with a double zero eigenvalue", zeros=2)
_ZERO_HOPF = _Kind("equilibria with a zero eigenvalue and an imaginary pair", zeros=1, pairs=1)
_HOPF_HOPF = _Kind("equilibria with two imaginary pairs", pairs=2)
_CUSP = _Kind("zero eigenvalues with no quadratic term, such as pitchforks", 1, 0, _FLAT)
_BAUTIN = _Kind("Hopf points with l1 = 0", 0, 1, frozenset({"l1"}))


def search(field: RationalField) -> Findings:
    field.check_nothing_is_conserved()
    if (powers := Powers(field)).exponents:
        deflated, region = powers.deflated()
        found = _Search(deflated).run(region)
        if not found.gaps:  # which would speak of the powers
            return Findings([site for each in found.sites for site in powers.sites_over(each)])
    return _Search(field).run(field.region())


class _Search:
    def __init__(self, field: RationalField) -> None:
        self.field, self.found = field, Findings()
        self._flatness = cache(partial(Flatness, field))

    def run(self, region: Chart) -> Findings:
        free = self.field.count - self.field.size
        for chart in real_components(self.field.equilibria(region), _PATIENCE[free]):
            if free:
                (self._in_one if free == 1 else self._in_two)(Defining(self.field, chart))
            else:
                self._collect(_EQUILIBRIUM, partial(self._solved, chart))
        return self.found

    def _in_one(self, on: Defining) -> None:
        wants = self.field.system.wants
        if wants("fold", "transcritical", "pitchfork"):
            self._collect(_STEADY, lambda: self._solved(on.zeros(1)))
        if wants("hopf") and self.field.size > 1:
            self._collect(_HOPF, lambda: self._solved(on.pair()))

    def _in_two(self, on: Defining) -> None:
        """Those kinds come first whose equations say most of a point that is of two kinds."""
        wants, size = self.field.system.wants, self.field.size
        if not on.characteristic[0] and any(s.dimension for s in self._solved(on.chart)):
            self._collect(_STEADY, lambda: (s for s in self._solved(on.chart) if s.dimension))
            return
        if wants("hopf-hopf") and size > 3:
            self._collect(_HOPF_HOPF, lambda: self._solved(on.two_pairs()))
        if wants("zero-hopf") and size > 2:
            self._collect(_ZERO_HOPF, lambda: self._solved(on.pair(zeros=1)))
        if wants("bogdanov-takens") and size > 1:
            self._collect(_DOUBLE_ZERO, lambda: self._solved(on.zeros(2)))
        if wants("cusp"):
            for curve in self._collect(_CUSP, lambda: self._flat(on.zeros(1), 1)):
                self._collect(_CUSP, partial(self._flatter, curve))
        if wants("bautin") and size > 1:
            hopf = on.pair().where_nonzero(on.characteristic[0])
            self._bautin(hopf)

    def _bautin(self, hopf: Chart) -> None:
        """They are by far the hardest, and are not to hold back the others unless asked for."""
        try:
            with limits(timeout=None if self.field.system.kinds else _BAUTIN_SECONDS):
                self._collect(_BAUTIN, lambda: bautin_points(self.field, hopf))
        except Timeout:
            checkpoint()  # the caller's own time may be up
            self._note(
                f"Bautin points: the search took over {_BAUTIN_SECONDS} s. "
                "Name them among the kinds to wait for it"
            )

    def _solved(self, chart: Chart) -> Iterator[Solution]:
        return solutions(chart, len(self.field.gens))

    def _flat(self, chart: Chart, order: int) -> Iterator[Solution]:
        for piece in simplified(chart):
            equations = map(piece.pulled, self._flatness().equations(order))
            yield from self._solved(piece.where_zero(*equations))

    def _flatter(self, curve: Chart) -> Iterator[Solution]:
        """Along a curve of pitchforks, those that have no cubic term."""
        return (solution for solution in self._flat(curve, 2) if not solution.dimension)

    def _collect(self, kind: _Kind, solve: Callable[[], Iterable[Solution]]) -> list[Chart]:
        """Returns the charts on which the solutions are not isolated."""
        curves = []
        try:
            for solution in solve():
                if solution.dimension:
                    self._note(self._described(kind, solution))
                    curves.append(solution.chart)
                elif self.field.in_box(solution.point):
                    self._add(kind, solution.point)
        except (LimitExceeded, Undecided) as error:
            self._note(f"{kind.noun}: the search for them was given up, since {error}")
        return curves

    def _note(self, gap: str) -> None:
        if gap not in self.found.gaps:
            self.found.gaps.append(gap)

    def _add(self, kind: _Kind, point: list[Real]) -> None:
        coordinates, squares = point[: self.field.count], point[-2:][: kind.pairs]
        if any(_coincide(site.coordinates, coordinates) for site in self.found.sites):
            return
        if kind.pairs == 2:
            total, product = squares
            spread = total * total - product * 4
            width = spread.sqrt() if spread else spread * 0
            squares = [(total - width) / 2, (total + width) / 2]
        jet = self.field.jet(point)
        self.found.sites.append(Site(coordinates, jet, kind.zeros, tuple(squares), kind.vanishing))

    def _described(self, kind: _Kind, solution: Solution) -> str:
        fixed: list[str] = []
        moving: list[str] = []
        for name, x, value in zip(
            self.field.system.variables, self.field.gens, solution.point, strict=False
        ):
            is_fixed = all(part.is_constant() for part in solution.chart.fraction(x))
            text = str(value.rational) if value.rational is not None else f"{float(value):.6g}"
            (fixed if is_fixed else moving).append(f"{name} = {text}")
        shape = {1: "a curve", 2: "a surface"}.get(solution.dimension, "a continuum")
        place = f", at {', '.join(fixed)}" * bool(fixed)
        return f"{shape} of {kind.noun}{place}, through {', '.join(moving)}"


def _coincide(first: list[Real], second: list[Real]) -> bool:
    differences = [a - b for a, b in zip(first, second, strict=True)]
    if not all(difference.ball().contains(0) for difference in differences):
        return False
    try:
        return not any(differences)
    except Unsupported:
        return False
