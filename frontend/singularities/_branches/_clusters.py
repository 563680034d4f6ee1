"""The orders to which the roots y(x) of a series agree, with no root written out."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ..._arithmetic import Poly, adjoin_root
from ._chart import Chart, Edge, blown_up


class Cluster(NamedTuple):
    """Two or more roots that agree below x^exponent, where some of them part.

    Attributes:
        parts: The clusters within it, the largest first. A root that is alone is in none.
    """

    size: int
    exponent: Fraction
    parts: tuple[Cluster, ...]

    def contact(self) -> Fraction:
        """The sum of the orders of y - y', over ordered pairs of distinct roots."""
        total, pending = Fraction(0), [(self, Fraction(0))]
        while pending:
            cluster, outer = pending.pop()
            total += cluster.size * (cluster.size - 1) * (cluster.exponent - outer)
            pending += [(part, cluster.exponent) for part in cluster.parts]
        return total

    def milnor_number(self) -> int:
        """Teissier's formula, for all the roots of a germ whose tangents are not vertical."""
        return int(self.contact()) - self.size + 1


def germ_cluster(jet: Poly, degree: int) -> Cluster:
    """The roots of a singular germ in general coordinates. Raises `TooCoarse` if the jet is."""
    parts: list[Cluster] = []
    for is_vertical in (False, True):
        chart, edge = blown_up(jet, degree, is_vertical=is_vertical)
        parts += _on_edge(chart, edge, Fraction(1), 1)
    return _joined(chart.count, Fraction(1), parts)


def cluster_of(chart: Chart, start: Fraction = Fraction(0), ramification: int = 1) -> Cluster:
    """The two or more roots of a chart, whose slope s stands for start + s/ramification."""
    edges = chart.edges()
    # Roots can agree in thousands of terms, too many for a recursion.
    while len(edges) == 1 and edges[0].q == 1:
        factors = edges[0].polynomial.factor_squarefree()[1]
        if factors[0][1] != chart.count:
            break
        start += edges[0].slope / ramification
        chart = chart.near(edges[0], adjoin_root(factors[0][0]), chart.count)
        edges = chart.edges()
    size, later = 0, list[Cluster]()
    for edge in reversed(edges):
        size += edge.height
        if size > 1:
            exponent = start + edge.slope / ramification
            parts = _on_edge(chart, edge, exponent, ramification * edge.q)
            later = [_joined(size, exponent, parts + later)]
    return later[0]


def _on_edge(chart: Chart, edge: Edge, exponent: Fraction, ramification: int) -> list[Cluster]:
    parts = []
    for repeated, multiplicity in edge.polynomial.factor_squarefree()[1]:
        for factor, _ in repeated.factor()[1] if multiplicity > 1 else ():
            inner = chart.near(edge, adjoin_root(factor), int(multiplicity))
            parts += [cluster_of(inner, exponent, ramification)] * (edge.q * factor.degree())
    return parts


def _joined(size: int, exponent: Fraction, parts: list[Cluster]) -> Cluster:
    if parts and parts[0].size == size:
        return parts[0]
    return Cluster(size, exponent, tuple(sorted(parts, reverse=True)))
