"""The jets, spaces and reduced form of one germ, each computed once."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from ..._arithmetic import QQ, Poly
from ..._results import as_text
from ...ir import Germ, InputError, Unsupported
from ...ir._polynomial import unwrap, wrap
from .._algebra._formulas import associate, common_factor, has_square_factor, parameter_order
from .._algebra._groups import Group
from .._algebra._spaces import GermSpace, IntrinsicIdeal, decompose
from .._algebra._spans import (
    PARAMETER,
    STATE,
    Exponents,
    Row,
    independent,
    monomials,
    multiples,
    row_of,
    shifted,
)
from .._algebra._truncation import least_degree, truncation_degree
from ._reduction import reduced

_USUAL_DEGREE = 6  # up to here, jets decide sooner than the formula's factors are found
_FOLD = (2, 0), (0, 1)


class Analysis:
    """If `known_degree` is given, the germ is only the jet of that degree of an unknown one."""

    def __init__(self, germ: Germ, group: Group, max_degree: int, known_degree: int | None) -> None:
        self.germ, self.group = germ, group
        self.max_degree, self.known_degree = max_degree, known_degree

    def jet(self, degree: int) -> Poly:
        if self.known_degree is not None:
            degree = min(degree, self.known_degree)
        return unwrap(self.germ.jet(degree))

    def require_known(self, degree: int, what: str) -> None:
        if self.known_degree is not None and degree > self.known_degree:
            raise too_short(self.known_degree, what)

    @property
    def degree(self) -> int:
        """The truncation degree, if the codimension is finite."""
        order, _, degree = self._cofactor
        if order:
            raise self._infinite(f"it vanishes for all {self.germ.variables[0]} at one parameter")
        return degree

    @property
    def determining_jet(self) -> Poly:
        return self._cofactor[1] if self.degree else self.jet(0)

    @cached_property
    def form(self) -> Row:
        """The reduced form: equivalent germs have the same, up to a scaling."""
        degree, g = self.degree, self.determining_jet
        if self._is_fold:
            return {m: g[m] for m in _FOLD}
        columns = self.group.monomials(degree)
        if not self.group.is_odd:
            high = self.ideal_space(self.group.high_order).intrinsic
            columns = [m for m in columns if not high._holds(m)]
        return {m: c for m, c in row_of(reduced(g, columns, self.group)).items() if c}

    @cached_property
    def tangent(self) -> GermSpace:
        """For odd germs, with all even functions added, so that the complement is the right one."""
        degree, names = self.degree, self.germ.variables
        if self._is_fold:
            return GermSpace(IntrinsicIdeal([(0, 0)], *names), ())
        rows = self.group.tangent(self.determining_jet, degree)
        if self.group.is_odd:
            rows += [{m: QQ.one} for m in monomials(degree) if m[STATE] % 2 == 0]
        return decompose(rows, IntrinsicIdeal([(degree, 0)], *names))

    def known_tangent(self) -> GermSpace:
        """The tangent space of every germ with the known jet, and not only one of its size."""
        self.require_known(self.tangent.intrinsic.summands[0][0], "the tangent space")
        return self.tangent

    def complement(self) -> list[Exponents]:
        """The monomials of a universal unfolding."""
        if not self.group.is_odd:
            return [
                (p.leading_monomial[0], p.leading_monomial[1]) for p in self.tangent.complement()
            ]
        # By degree in x^2 and lam, and with the monomial of the usual modulus first.
        candidates = self.tangent.intrinsic._outside()
        ordered = sorted(candidates, key=lambda m: (m[0] + 2 * m[1], m != (3, 1), m[1]))
        span = [row_of(unwrap(p)) for p in self.tangent.span]
        chosen = independent([*span, *({m: QQ.one} for m in ordered)], candidates)
        return [ordered[k - len(span)] for k in chosen[len(span) :]]

    def ideal_space(self, generators: Callable[[Poly], list[Poly]]) -> GermSpace:
        order, jet, degree = self._cofactor
        rows = [shifted(row, 0, order) for row in multiples(generators(jet), degree)]
        return decompose(rows, IntrinsicIdeal([(degree, order)], *self.germ.variables))

    def smallest_ideal(self) -> IntrinsicIdeal:
        known = None if self.known_degree is not None else associate(self.germ)
        order, jet = self._cofactor[:2] if known is None else (0, known)
        return IntrinsicIdeal(
            [(i, j + order) for (i, j), c in row_of(jet).items() if c], *self.germ.variables
        )

    @cached_property
    def _is_fold(self) -> bool:
        jet = self.jet(2)
        return self.max_degree >= 3 and all(jet[m] for m in _FOLD)

    @cached_property
    def _cofactor(self) -> tuple[int, Poly, int]:
        """The power of lam in g; the k-jet of g over it; and the truncation degree k of that."""
        group, known = self.group, self.known_degree
        cap = min(self.max_degree, _USUAL_DEGREE if known is None else known + 1)
        degree = (
            3
            if self._is_fold
            else least_degree(lambda k: group.high_order(self.jet(k)), cap, group)
        )
        if degree is not None:
            self.require_known(degree - 1, "the class")
            return 0, self.jet(degree), degree
        if known is not None:
            raise too_short(known, "the class")
        order, is_finite = self._parameter_order()

        def jet(degree: int) -> Poly:
            whole = self.jet(degree + order)
            return whole / whole.context().gen(PARAMETER) ** order

        degree = truncation_degree(
            lambda k: group.high_order(jet(k)), self.max_degree, group, is_finite=is_finite
        )
        return order, jet(degree), degree

    def _parameter_order(self) -> tuple[int, bool]:
        """With whether the rest is proved to have finite codimension."""
        if (known := associate(self.germ)) is None:
            order = parameter_order(self.germ)
            if not order and has_square_factor(self.germ):
                raise self._infinite("it has a repeated factor")
            return order, False
        if not known:
            raise self._infinite("it is identically 0")
        order = int(known.term_content().degrees()[PARAMETER])
        known /= known.context().gen(PARAMETER) ** order
        if not (factor := common_factor([known, known.derivative(STATE)])).is_constant():
            shared = wrap(self.germ.ring, factor).primitive()
            raise self._infinite(f"g and its derivative share the factor {shared}")
        return order, True

    def _infinite(self, reason: str) -> InputError:
        return InputError(f"the germ has infinite codimension at {place(self.germ)}: {reason}")


def too_short(known_degree: int, what: str) -> Unsupported:
    return Unsupported(
        f"the function is known only through degree {known_degree}, which does not decide {what}",
        {"known_degree": known_degree},
    )


def place(germ: Germ) -> str:
    return f"({', '.join(germ.variables)}) = ({', '.join(map(as_text, germ.point))})"
