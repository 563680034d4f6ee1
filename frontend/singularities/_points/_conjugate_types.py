"""Classifies a set of conjugate points: the algebra is done once, and the signs at each."""

from __future__ import annotations

from functools import cached_property

from ..._solving import Conjugates, RealPoint
from ...ir import Germ, LimitExceeded, Unsupported
from .._classification import Classification
from .._classify import classification, classify
from .._complex._complex_type import complex_type_of
from .._complex._name import ComplexType, Named
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._types._determinator import determine
from .._types._verdict import Verdict
from ._extremum import Extremum, by_hessian, if_quick
from ._function import Function
from ._result import Coordinate, SingularPoint


class ConjugateTypes:
    """For isolated points, whose multiplicity is their Milnor or Tjurina number."""

    def __init__(self, function: Function, conjugates: Conjugates) -> None:
        self.function, self.conjugates = function, conjugates
        self.real_points = conjugates.real_points()

    @cached_property
    def _jets(self) -> Jets:
        return Jets(self.function.generic_germ(self.conjugates.generic_point()))

    @cached_property
    def _hessian(self) -> Hessian:
        return Hessian(self._jets)

    @cached_property
    def _verdict(self) -> Verdict | None:
        return determine(self._jets, self._hessian)

    @cached_property
    def complex_type(self) -> ComplexType:
        if self.conjugates.multiplicity == 1:
            return ComplexType._of(Named("A1", 1, 0), 0)
        return complex_type_of(self._jets, self._hessian)

    def classified(self, point: RealPoint) -> SingularPoint:
        germ: Germ | None = None
        name: ComplexType | None = None
        found: Classification | None = None
        try:
            name = self.complex_type
            germ = self.function.germ(point.elements())
            found = self._real_class(germ, point)
            reason = None if found else f"beyond the real table; over C it is {name.describe()}"
        except (Unsupported, LimitExceeded) as error:
            reason = f"not classified: {error}"
        if found is not None:
            extremum = Extremum(found.extremum)
        elif self.conjugates.multiplicity == 1:
            extremum = by_hessian(self.function, point)
        else:
            extremum = if_quick(germ)
        names = self.function.ring.variables
        coordinates: list[Coordinate] = [*(germ.point if germ else point.numbers())]
        value = germ.jet(0).coefficient((0,) * len(names)) if germ else None
        place = dict(zip(names, coordinates, strict=True))
        return SingularPoint(place, found, reason, name, *extremum, value)

    def _real_class(self, germ: Germ, point: RealPoint) -> Classification | None:
        if self._verdict is None:
            return None
        if self.function.exponent:  # its value scales the moduli, and is not algebraic
            return classify(germ)
        return classification(germ, self._hessian, self._verdict, point.embedded)
