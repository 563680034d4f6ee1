"""The jets of one germ, expanded only as far as they are asked for."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from functools import cached_property

from ..._arithmetic import Poly, Series, sum_of
from ...backends._budget import checkpoint
from ...backends._worker import isolated
from ...ir import ComplexAlgebraic, Germ, InputError, Polynomial, Unsupported
from ...ir._limits import MAX_EXPANSION_TERMS, MAX_JET_DEGREE, check_limit
from ...ir._polynomial import unwrap
from ...ir._ring import Names
from ...ir._syntax import Sum, children, walk

# No jet shows that an elementary germ is not isolated, so the search has to end somewhere.
_HIGHEST_ELEMENTARY_DEGREE = 128
_MOST_ELEMENTARY_TERMS = 5_000
_HIGHEST_QUICK_DEGREE = 16
_DEGREE_TO_SHIFT = 200


class Jets:
    """A germ minus its value, with the base point moved to the origin.

    Attributes:
        field: That of all its jets. It need not be real.
    """

    def __init__(self, formula: object, variables: Names | None = None, at: object = None) -> None:
        if isinstance(formula, Germ) and variables is None and at is None:
            germ = formula
        else:
            germ = Germ(formula, variables, at, field="Q(i)" if _is_complex(at) else None)
        if germ.parameters:
            raise InputError(
                f"the germ has parameters: give {', '.join(germ.parameters)} a value, "
                "or use classify_family"
            )
        if not germ.variables:
            raise InputError("the germ has no variables")
        self.germ, self.ring = germ, germ.ring
        self.field = self.ring._field
        self._parts: list[Poly] = []

    @cached_property
    def polynomial(self) -> Polynomial:
        """The whole of a polynomial germ."""
        whole = self.germ.polynomial()
        return whole - whole.coefficient((0,) * len(self.ring.variables))

    @property
    def is_regular(self) -> bool:
        return bool(self.part(1))

    def part(self, degree: int) -> Poly:
        """The terms of one positive degree."""
        self._expand(degree)
        return self._parts[degree]

    def through(self, degree: int) -> Poly:
        """The jet."""
        self._expand(degree)
        return sum_of(self._parts[1 : degree + 1])

    def degrees(self, start: int) -> Iterator[int]:
        """Rising degrees to try. Raises an error when no higher jet is within reach."""
        degree = start
        while True:
            yield degree
            following = min(degree + degree // 2, MAX_JET_DEGREE)
            if not self.germ.is_polynomial:
                following = self._within_reach(degree, following)
            elif self._is_written_out and degree < self.polynomial.degree():
                following = min(following, self.polynomial.degree())  # it very often suffices
            degree = max(following, degree + 1)

    def vanishing_orders(self) -> list[int]:
        """For each variable, a power of it that the formula shows to divide the germ."""
        germ = self.germ
        expander = germ._expander()
        return [expander.vanishing_order(germ._expression, name) for name in germ.variables]

    def _within_reach(self, degree: int, wanted: int) -> int:
        count = len(self.ring.variables)
        wanted = min(wanted, _HIGHEST_ELEMENTARY_DEGREE)
        while math.comb(wanted + count, count) > MAX_EXPANSION_TERMS:
            wanted -= 1
        is_large = len(self.through(degree)) > _MOST_ELEMENTARY_TERMS
        if wanted <= degree or (is_large and degree >= _HIGHEST_QUICK_DEGREE):
            raise Unsupported(
                f"the jet of degree {degree} does not decide, and no higher one is tried for a "
                "germ that is not a polynomial: the critical point may not be isolated",
                {"degree_tried": degree},
            )
        return wanted

    def _expand(self, degree: int) -> None:
        if degree < len(self._parts):
            return
        checkpoint()
        check_limit("the degree of a jet", degree, MAX_JET_DEGREE)
        if self._is_written_out:
            jet = self.polynomial
            degree = max(degree, min(jet.degree(), MAX_JET_DEGREE), 8)
        elif degree <= _HIGHEST_QUICK_DEGREE:
            degree = max(degree, 4 if len(self.ring.variables) <= 3 else 2)  # it is soon asked for
            jet = self.germ.jet(degree)
        else:
            jet = isolated(Germ.jet, self.germ, degree)
        self._parts = Series.of(self.field.convert(unwrap(jet)), degree).parts

    @cached_property
    def _is_written_out(self) -> bool:
        """Whether it is a polynomial that is cheap to have whole."""
        expression = self.germ._expression
        if any(self.germ.point):
            return isinstance(expression, Polynomial) and expression.degree() <= _DEGREE_TO_SHIFT
        inner = (node for child in children(expression) for node in walk(child))
        return self.germ.is_polynomial and not any(isinstance(node, Sum) for node in inner)


def _is_complex(point: object) -> bool:
    """Whether it is a solution that is not real, or a list of such coordinates."""
    coordinates = list(point.values()) if isinstance(point, Mapping) else point
    if not isinstance(coordinates, list | tuple):
        return False
    return any(isinstance(c, ComplexAlgebraic) for c in coordinates)
