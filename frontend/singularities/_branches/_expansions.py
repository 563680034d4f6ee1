"""Writes out each branch: real ones over real fields, and conjugate ones once for all."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from ..._arithmetic import (
    QQ,
    Dense,
    Element,
    Field,
    Poly,
    RealRoot,
    adjoin_root,
    as_rational,
    field_of,
    implicit_function,
    is_written,
    isolate_roots,
    real_root,
    shrink,
    sign,
)
from ...ir import LimitExceeded
from ._chart import Chart, Edge, TooCoarse, blown_up

# By default, so many powers of the parameter follow the term that tells a branch from the others.
_FURTHER_TERMS = 2


class Step(NamedTuple):
    """A term of a branch. Branches agree in it if their `choice` of a root is the same."""

    exponent: Fraction
    choice: tuple[int, ...]


class NamedRoot(NamedTuple):
    """Any root of the polynomial; any that is not real, if it `has_real_roots`."""

    name: str
    polynomial: Dense
    has_real_roots: bool


@dataclass(frozen=True)
class Arc:
    """x = scale*t^n and y = sum of terms[e]*t^e + rest*t^order*Y, for a root Y(t) of a chart.

    Attributes:
        is_vertical: Whether x and y have changed places.
        known: The terms through t^known are all there.
        is_cut: Whether they end before the term that tells it from the other branches.
    """

    is_vertical: bool
    is_real: bool
    terms: dict[int, Element]
    steps: tuple[Step, ...] = ()
    roots: tuple[NamedRoot, ...] = ()
    n: int = 1
    scale: Element = QQ.one
    rest: Element = QQ.one
    order: int = 0
    known: int = 0
    is_cut: bool = False

    def along(self, edge: Edge, root: Element) -> Arc:
        scale, shift = edge.substitution(root)
        rest, order = self.rest * scale**self.order, self.order * edge.q + edge.p
        terms = {e * edge.q: c * scale**e for e, c in self.terms.items()}
        if is_written(root):
            terms[order] = rest * shift
        return replace(
            self,
            terms=terms,
            n=self.n * edge.q,
            scale=self.scale * scale**self.n,
            rest=rest,
            order=order,
            known=order,
        )

    def before(self, edge: Edge) -> Arc:
        """What is known if the root of the edge cannot be written."""
        terms, known = {e * edge.q: c for e, c in self.terms.items()}, self.order * edge.q + edge.p
        return replace(self, terms=terms, n=self.n * edge.q, known=known - 1, is_cut=True)

    def normalised(self) -> Arc:
        """With x = t^n or -t^n, if a real change of t gives that; then t -> -t fixes a sign."""
        scale = shrink(self.scale)
        if self.n == 1 or not field_of(scale).is_real:
            return self
        n, size = self.n, scale if self.n % 2 else abs(scale)
        try:
            root = _radical(size, n)
            terms = {e: c * size ** (-e // n) * root ** (-e % n) for e, c in self.terms.items()}
        except LimitExceeded:
            return self
        first_odd = shrink(next((c for e, c in terms.items() if e % 2), 0))
        if self.n % 2 == 0 and field_of(first_odd).is_real and sign(first_odd) < 0:
            terms = {e: -c if e % 2 else c for e, c in terms.items()}
        return replace(self, terms=terms, scale=shrink(scale / size))


class _Root(NamedTuple):
    """A root of an irreducible factor: a real one, or one that stands for all its conjugates."""

    factor: Dense
    multiplicity: int
    copies: int
    real: RealRoot | None = None
    side: int = 0  # of the imaginary part, where i can write the root


class Expansion:
    """All complex branches of a germ, with the exponents of x through `degree` at least."""

    def __init__(self, names: tuple[str, ...], degree: Fraction | None) -> None:
        self.names, self.degree = names, degree

    def arcs(self, jet: Poly, known: int) -> list[Arc]:
        """Raises `TooCoarse` if the jet through the degree `known` does not decide."""
        found = []
        for is_vertical in (False, True):
            chart, edge = blown_up(jet, known, is_vertical=is_vertical)
            found += self._on_edge(chart, edge, Arc(is_vertical, field_of(jet).is_real, {}))
        return found

    def _in_chart(self, chart: Chart, arc: Arc) -> list[Arc]:
        edges = chart.edges()
        # Branches can agree in thousands of terms, too many for a recursion.
        while len(edges) == 1 and edges[0].q == 1:
            factor, multiplicity = edges[0].polynomial.factor_squarefree()[1][0]
            if multiplicity != chart.count:
                break
            root = adjoin_root(factor)
            chart, arc = chart.near(edges[0], root, chart.count), arc.along(edges[0], root)
            edges = chart.edges()
        return [found for edge in edges for found in self._on_edge(chart, edge, arc)]

    def _on_edge(self, chart: Chart, edge: Edge, arc: Arc) -> list[Arc]:
        found, place = [], len(arc.steps)
        exponent = (arc.order + edge.slope) / arc.n
        for index, root in enumerate(self._roots(edge.polynomial, arc.is_real)):
            arcs = self._at_root(
                chart, edge, root, replace(arc, steps=(*arc.steps, Step(exponent, ())))
            )
            for copy in range(root.copies):
                step = Step(exponent, (index, copy))
                found += [replace(a, steps=(*arc.steps, step, *a.steps[place + 1 :])) for a in arcs]
        return found

    def _at_root(self, chart: Chart, edge: Edge, root: _Root, arc: Arc) -> list[Arc]:
        arc = replace(arc, is_real=root.real is not None)
        try:
            value, named = self._value(root)
        except LimitExceeded:
            if root.multiplicity > 1:
                raise
            return [arc.before(edge)]
        arc = replace(arc.along(edge, value), roots=arc.roots + named)
        if root.multiplicity > 1:
            return self._in_chart(chart.near(edge, value, root.multiplicity), arc)
        wanted = _FURTHER_TERMS
        if self.degree is not None:
            wanted = max(0, math.floor(self.degree * arc.n) - arc.order)
        elif not arc.terms:  # the first term is wanted, however late it comes
            inner = chart.near(edge, value, 1)
            if (first := inner.edges()[0]).polynomial[0]:
                return self._on_edge(inner, first, arc)
        return [_continued(chart.near(edge, value, 1, wanted + 1), arc, wanted)]

    def _roots(self, polynomial: Dense, is_real: bool) -> Iterator[_Root]:
        for factor, times in polynomial.factor()[1]:
            real = isolate_roots(factor) if is_real else []
            yield from (_Root(factor, int(times), 1, root) for root in real)
            others = factor.degree() - len(real)
            if is_real and others == factor.degree() == 2 and "i" not in self.names:
                yield from (_Root(factor, int(times), 1, side=side) for side in (1, -1))
            elif others:
                yield _Root(factor, int(times), others)

    def _value(self, root: _Root) -> tuple[Element, tuple[NamedRoot, ...]]:
        factor = root.factor / root.factor.leading_coefficient()
        if factor.degree() == 1:
            return -factor[0], ()
        if root.real is not None:
            return root.real.value(), ()
        if root.side:
            middle, unit = -factor[1] / 2, adjoin_root(QQ.dense([1, 0, 1]), "i")
            return middle + unit * real_root(factor[0] - middle * middle) * root.side, ()
        name = self._new_name(field_of(factor))
        return adjoin_root(factor, name), (NamedRoot(name, factor, root.copies < factor.degree()),)

    def _new_name(self, field: Field) -> str:
        taken = {*self.names, *field.names}
        return next(name for k in range(len(taken) + 1) if (name := f"w{k or ''}") not in taken)


def _radical(value: Element, index: int) -> Element:
    """Duval's substitution makes powers, and 2^(2/3) reads better than 4^(1/3)."""
    if (number := as_rational(value)) is not None:
        for power in range(index - 1, 1, -1):
            base = QQ(abs(number.p).root(power)) / number.q.root(power)
            if base**power == abs(number):
                return real_root(base, index) ** power * sign(number)
    return real_root(value, index)


def _continued(chart: Chart, arc: Arc, count: int) -> Arc:
    """With `count` more powers of t, from a chart with one root."""
    if chart.precision <= count:
        raise TooCoarse
    (series,) = implicit_function([chart.series], [1], count)
    further = {arc.order + k: arc.rest * part[k, 0] for k, part in series.support()}
    return replace(arc, terms=arc.terms | further, known=arc.order + count).normalised()
