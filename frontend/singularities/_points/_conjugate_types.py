"""Classifies a set of conjugate points: the algebra is done once, and the signs at each."""

from __future__ import annotations

from functools import cached_property

from ..._arithmetic import Element, field_of
from ..._solving import Conjugates, RealPoint
from ...ir import Germ, LimitExceeded, Unsupported
from ...ir._exact import exact
from .._branches._branches import branches
from .._classification import Classification
from .._classify import classification
from .._complex._complex_type import complex_type_of
from .._complex._name import ComplexType, Named
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._types._determinator import determine
from .._types._verdict import Verdict
from ._function import Function
from ._result import Coordinate, SingularPoint

_UNDECIDED = (Unsupported, LimitExceeded)


class ConjugateTypes:
    """For isolated points, whose multiplicity is their Milnor or Tjurina number."""

    def __init__(self, function: Function, conjugates: Conjugates) -> None:
        self.function, self.conjugates = function, conjugates
        self.real_points = conjugates.real_points()

    @cached_property
    def _jets(self) -> Jets:
        return self._jets_at(self.conjugates.generic_point())

    def _jets_at(self, point: list[Element]) -> Jets:
        field = field_of(point[0])
        return Jets(self.function.germ(list(map(exact, point)), None if field.is_real else str(field)))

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
        names = self.function.ring.variables
        germ: Germ | None = None
        name: ComplexType | None = None
        found: Classification | None = None
        try:
            name = self.complex_type
            germ = self.function.germ(list(map(exact, point.elements())))
            if self._verdict is not None:
                found = classification(germ, self._hessian, self._verdict, point.embedded)
            reason = None if found else f"no real type is known for the complex type {name}"
        except _UNDECIDED as error:
            reason = f"not classified: {error}"
        coordinates: list[Coordinate] = list(germ.point if germ else point.numbers())
        return SingularPoint(
            dict(zip(names, coordinates, strict=True)),
            found,
            reason,
            name,
            getattr(found, "extremum", None),
            germ.jet(0).coefficient((0,) * len(names)) if germ else None,
        )
