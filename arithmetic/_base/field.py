"""The interface of a field."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from flint import arb, fmpq

from .errors import InputError
from .protocols import Context, Dense, Element, Matrix, Monomial, Poly, Scalar
from .style import Style


class Field(ABC):
    """A field of coefficients. Fields that are built alike are one object.

    Attributes:
        is_real: Whether it is a subfield of the reals, whose elements have signs.
        is_prime: Whether it is Q or GF(p), whose polynomials are FLINT's own.
        is_algebraic: Whether it has neither parameters nor transcendental constants.
        has_hidden_zeros: Whether its constants satisfy equations that `flat_relations` lacks.
        degree: That of its algebraic part, over Q or GF(p).
    """

    characteristic = 0
    is_real = False
    is_prime = False
    is_algebraic = True
    has_hidden_zeros = False
    degree = 1
    parameters: tuple[str, ...] = ()
    level = 0  # of two fields, the one of higher level knows how to join them

    @abstractmethod
    def __call__(self, value: Scalar | Fraction) -> Element:
        """The value as an element, or an `InputError` if it is not one."""

    @abstractmethod
    def polynomials(self, count: int) -> Context:
        """The context of sparse polynomials in `count` variables."""

    @abstractmethod
    def from_terms(self, count: int, terms: Mapping[Monomial, Scalar]) -> Poly:
        """As the context's `from_dict`, and quick for many terms. They may be zero."""

    @abstractmethod
    def dense(self, coefficients: Sequence[Scalar | Fraction] = ()) -> Dense:
        """The polynomial in one variable with these coefficients, by rising degree."""

    @abstractmethod
    def zeros(self, rows: int, columns: int) -> Matrix: ...

    @abstractmethod
    def matrix(self, rows: Sequence[Sequence[Scalar | Fraction]], columns: int) -> Matrix: ...

    @abstractmethod
    def convert(self, polynomial: Poly) -> Poly:
        """A sparse polynomial over another field, as one over this."""

    @abstractmethod
    def written(self, element: Element, style: Style) -> str: ...

    @cached_property
    def zero(self) -> Element:
        return self(0)

    @cached_property
    def one(self) -> Element:
        return self(1)

    @cached_property
    def names(self) -> dict[str, Element]:
        """The elements that formulas call by a name: parameters, and generators such as i."""
        return {}

    @property
    def base(self) -> Field:
        """The field without its parameters or constants."""
        return self

    def ball(self, element: Element, bits: int) -> arb:
        """A ball around an element of a real field; it shrinks to a point as `bits` grows."""
        raise InputError(f"{element} has no real value: it lies in {self}")

    def sign(self, element: Element) -> int:
        raise InputError(f"{element} has no sign: it lies in {self}")

    def rational(self, element: Element) -> fmpq | None:
        """The element as a rational number, if it is written as one."""
        return None

    def shrink(self, element: Element) -> Element:
        """The element in the field of only those generators that it is written with."""
        return element

    def join(self, other: Field) -> Field:
        """A field that holds both; this one if it does."""
        if other is self:
            return self
        if self.characteristic != other.characteristic:
            raise InputError(f"cannot combine values over {self} and {other}")
        return other._join(self) if other.level > self.level else self._join(other)

    def _join(self, other: Field) -> Field:
        return self

    def contains(self, other: Field) -> bool:
        """Whether every element of the other is known to be one of this."""
        try:
            return self.join(other) is self
        except InputError:
            return False

    def __repr__(self) -> str:
        return str(self)


def joined(first: Field, others: Iterable[Field]) -> Field:
    for other in others:
        if other is not first:
            first = first.join(other)
    return first
