"""The variables, the order and the field of a polynomial ring."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from operator import mul
from typing import TYPE_CHECKING, Self

from .._arithmetic import Field
from ._errors import InputError, excerpt
from ._input._field_names import read_field
from ._input._ring_names import Names, fresh_name, read_names
from ._input._values import Evaluator
from ._numbers import natural_number
from ._order import Monomial, Order, order_matrix, rank_weights

__all__ = ["BareRing", "Names", "fresh_name", "read_names"]


@dataclass(frozen=True, init=False, repr=False, eq=False)
class BareRing:
    """All of `Ring` that needs no polynomial. `Ring` stands beside `Polynomial`."""

    variables: tuple[str, ...]
    order: Order
    characteristic: int
    if TYPE_CHECKING:
        _field: Field

    def __init__(
        self,
        variables: Names,
        order: str | Order = "degrevlex",
        characteristic: int = 0,
        *,
        parameters: Names = (),
        field: str | Field | None = None,
    ) -> None:
        names = read_names(variables)
        prime = natural_number(characteristic, "the characteristic")
        over = read_field(field, read_names(parameters) if parameters else (), prime)
        if not over.is_prime and (clash := [name for name in names if name in over.names]):
            raise InputError(f"{clash[0]} cannot be a variable: it is a name in the field {over}")
        vars(self).update(
            variables=names,
            order=Order(order)._fitted(len(names)),
            characteristic=over.characteristic,
            _field=over,
        )

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names in which the coefficients are rational functions."""
        return self._field.parameters

    @property
    def field(self) -> str:
        """The name of the field of coefficients, with its parameters."""
        return str(self._field)

    def with_order(self, order: str | Order) -> Self:
        """The same variables and field under another order."""
        return type(self)(self.variables, order, field=self._field)

    def without(self, variables: Names) -> Self:
        """The ring of the other variables, with the order that this ring induces."""
        return self._without(read_names(variables))

    def _without(self, names: tuple[str, ...]) -> Self:
        dropped = frozenset(map(self._index, names))
        if dropped not in self._subrings:
            keep = [i not in dropped for i in range(len(self.variables))]
            rest = [name for name, kept in zip(self.variables, keep, strict=True) if kept]
            order = self.order._restricted(keep)
            self._subrings[dropped] = type(self)(rest, order, field=self._field)
        return self._subrings[dropped]

    @cached_property
    def _subrings(self) -> dict[frozenset[int], Self]:
        return {}

    def _joined(self, other: Self) -> Self:
        """A ring that holds the polynomials of both; its order is a default if it is new."""
        if self.characteristic != other.characteristic:
            raise InputError(f"cannot combine polynomials over {self._field} and {other._field}")
        if self._field is not other._field:
            field = self._field.join(other._field)
            return self._over(field)._joined(other._over(field))
        extra = [name for name in other.variables if name not in self._positions]
        if not extra:
            return self
        if all(name in other._positions for name in self.variables):
            return other
        order = "ds" if self.order.is_local else "dp"
        return type(self)((*self.variables, *extra), order, field=self._field)

    def _over(self, field: Field) -> Self:
        """The same ring over another field. A variable that is a name in that field goes."""
        if field is self._field:
            return self
        ring = self.without([name for name in field.names if name in self._positions])
        return type(self)(ring.variables, ring.order, field=field)

    @cached_property
    def _names(self) -> tuple[str, ...]:
        """All that a formula may use."""
        return (*self.variables, *self._field.names)

    @cached_property
    def _evaluator(self) -> Evaluator:
        return Evaluator(self._positions, self._field)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.variables)}

    def _index(self, variable: object) -> int:
        name = str(variable)
        if name not in self._positions:
            raise InputError(f"{excerpt(name)} is not a variable of {self}")
        return self._positions[name]

    @cached_property
    def _matrix(self) -> tuple[tuple[int, ...], ...]:
        return order_matrix(self.order, len(self.variables))

    @cached_property
    def _rank_weights(self) -> tuple[int, ...]:
        return rank_weights(self._matrix)

    def _rank(self, monomial: Monomial) -> int:
        """A sort key: the greater monomial has the greater rank."""
        total: int = sum(map(mul, monomial, self._rank_weights))
        return total

    @cached_property
    def _is_degrevlex(self) -> bool:
        return self.order == Order()

    def _stored(self) -> dict[str, object]:
        """The arguments that make it."""
        plain = {"variables": self.variables, "order": str(self.order)}
        return plain | {"characteristic": self.characteristic} | self._field_arguments()

    def _field_arguments(self) -> dict[str, object]:
        field = self._field
        arguments: dict[str, object] = {"parameters": field.parameters} if field.parameters else {}
        if field is not read_field(None, field.parameters, field.characteristic):
            arguments["field"] = str(field)
        return arguments

    def _field_text(self) -> str:
        """The last arguments of a call that makes it."""
        arguments = self._field_arguments()
        if self.parameters:
            arguments["parameters"] = ", ".join(self.parameters)
        return "".join(f", {key}={value!r}" for key, value in arguments.items())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BareRing):
            return NotImplemented
        mine, theirs = self._field, other._field
        if (self.variables, self.order) != (other.variables, other.order):
            return False
        if mine is theirs or (mine.degree, mine.parameters) != (theirs.degree, theirs.parameters):
            return mine is theirs
        return mine.contains(theirs) and theirs.contains(mine)

    def __hash__(self) -> int:
        return hash((self.variables, self.order, self.characteristic))

    def __str__(self) -> str:
        return f"{self._field}[{', '.join(self.variables)}]"

    def __repr__(self) -> str:
        plain = f"{', '.join(self.variables)!r}, {str(self.order)!r}, {self.characteristic}"
        return f"Ring({plain}{self._field_text()})"
