"""Polynomial rings over Q and GF(p)."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import TYPE_CHECKING, Any

from flint import fmpq_mpoly_ctx, fmpz, nmod_mpoly_ctx

from ._errors import InputError, excerpt
from ._limits import MAX_VARIABLES, check_limit
from ._numbers import natural_number, to_fmpq
from ._order import Monomial, Order, order_matrix, rank_weights
from ._syntax import NAME, rational_text

if TYPE_CHECKING:
    from ._polynomial import Polynomial

Names = str | Iterable[object]


def read_names(names: Names) -> tuple[str, ...]:
    """Variable names from `"x, y"`, `"x y"`, a sympy symbol, or a sequence of either."""
    items: list[object]
    if isinstance(names, str):
        items = list(names.strip().strip("()[]{};").replace(",", " ").split())
    elif isinstance(names, set | frozenset):
        raise InputError("variables need a fixed sequence: give a list, not a set")
    else:
        items = list(names) if isinstance(names, Iterable) else [names]
    result = tuple(str(item) for item in items)
    check_limit("the number of variables", len(result), MAX_VARIABLES)
    for name in result:
        if not re.fullmatch(NAME, name):
            raise InputError(
                f"{excerpt(name)} is not a variable name: "
                "start with a letter, then use letters, digits and underscores"
            )
    if len(set(result)) < len(result):
        repeated = next(name for name in result if result.count(name) > 1)
        raise InputError(f"the variable {repeated} is listed twice")
    return result


def fresh_name(stem: str, taken: Iterable[str]) -> str:
    """`stem`, with as many underscores added as make it new."""
    used = set(taken)
    while stem in used:
        stem += "_"
    return stem


@dataclass(frozen=True, init=False, repr=False)
class Ring:
    """Named variables, a monomial order, and the field Q or GF(p).

    With a local order this is the ring of germs at the origin, in which `1 + x` is a unit.
    Calling a ring reads a polynomial into it.

    >>> R = Ring("x, y", order="ds")
    >>> print(R("(x + 1)*y"))
    y + x*y
    """

    variables: tuple[str, ...]
    order: Order
    characteristic: int

    def __init__(
        self, variables: Names, order: str | Order = "degrevlex", characteristic: int = 0
    ) -> None:
        names = read_names(variables)
        prime = natural_number(characteristic, "the characteristic")
        if prime and (prime >= 2**63 or not fmpz(prime).is_prime()):
            raise InputError(
                "the characteristic must be 0 or a prime below 2^63, "
                f"not {rational_text(prime)[:40]}"
            )
        object.__setattr__(self, "variables", names)
        object.__setattr__(self, "order", Order(order)._fitted(len(names)))
        object.__setattr__(self, "characteristic", prime)

    def __call__(self, value: object) -> Polynomial:
        from ._reading import read_polynomial

        return read_polynomial(value, self)

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The variables, as polynomials."""
        from ._polynomial import Polynomial

        return tuple(Polynomial._wrap(self, raw) for raw in self._context.gens())

    def with_order(self, order: str | Order) -> Ring:
        """The same variables and field under another order."""
        return Ring(self.variables, order, self.characteristic)

    def without(self, variables: Names) -> Ring:
        """The ring of the other variables, with the order that this ring induces."""
        dropped = {self._index(name) for name in read_names(variables)}
        keep = [i not in dropped for i in range(len(self.variables))]
        names = [name for name, kept in zip(self.variables, keep, strict=True) if kept]
        return Ring(names, self.order._restricted(keep), self.characteristic)

    def _joined(self, other: Ring) -> Ring:
        """A ring that holds the polynomials of both; its order is a default if it is new."""
        if self.characteristic != other.characteristic:
            raise InputError(f"cannot combine polynomials over {self._field} and {other._field}")
        extra = [name for name in other.variables if name not in self._positions]
        if not extra:
            return self
        if all(name in other._positions for name in self.variables):
            return other
        order = "ds" if self.order.is_local else "dp"
        return Ring((*self.variables, *extra), order, self.characteristic)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.variables)}

    def _index(self, variable: object) -> int:
        name = str(variable)
        if name not in self._positions:
            raise InputError(f"{excerpt(name)} is not a variable of {self}")
        return self._positions[name]

    @cached_property
    def _context(self) -> Any:
        # FLINT sees only the safe names v0, v1, ... and degrevlex, whatever this ring's are.
        names = [f"v{i}" for i in range(len(self.variables))]
        if self.characteristic:
            return nmod_mpoly_ctx.get(names, ordering="degrevlex", modulus=self.characteristic)
        return fmpq_mpoly_ctx.get(names, "degrevlex")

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

    def _scalar(self, value: Fraction | int) -> Any:
        """A rational number as FLINT's coefficient in this field."""
        if not self.characteristic:
            return to_fmpq(value)
        if value.denominator % self.characteristic == 0:
            raise InputError(f"{rational_text(value)[:40]} divides by zero in {self._field}")
        inverse = pow(value.denominator, -1, self.characteristic)
        return value.numerator * inverse % self.characteristic

    @property
    def _field(self) -> str:
        return f"GF({self.characteristic})" if self.characteristic else "Q"

    def __reduce__(self) -> tuple[object, ...]:
        return Ring, (self.variables, str(self.order), self.characteristic)

    def __str__(self) -> str:
        return f"{self._field}[{', '.join(self.variables)}]"

    def __repr__(self) -> str:
        return f"Ring({', '.join(self.variables)!r}, {str(self.order)!r}, {self.characteristic})"
