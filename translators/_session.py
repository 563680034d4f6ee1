"""What the statements of a Singular or Macaulay2 file have declared so far."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction

from ..ir import InputError, Order, Polynomial, Ring
from ..ir._errors import excerpt
from ..ir._limits import MAX_VARIABLES, check_limit
from ..ir._syntax import Expression
from ._declaration import Declaration, Overrides, Passage, at_line
from ._engine_formula import Dialect, read_formula


class Session:
    """One ring, and names that are each assigned once."""

    def __init__(self, dialect: Dialect, given: Overrides) -> None:
        self.dialect, self.given = dialect, given
        self._ring: Ring | None = None
        self._order: str | Order = Order()
        self._names: set[str] = set()
        # What cannot be read is an error only if the ideal that is asked for needs it.
        self._values: dict[str, Expression | InputError] = {}
        self._lists: dict[str, list[Polynomial] | InputError] = {}
        self._ideals: dict[str, list[Polynomial] | InputError] = {}

    def claim(self, name: str, statement: Passage) -> None:
        if name in self._names:
            raise statement.error(f"{excerpt(name)} is assigned again, which is not followed")
        self._names.add(name)

    def open_ring(
        self,
        statement: Passage,
        variables: list[str],
        characteristic: int,
        order: Callable[[], str],
    ) -> None:
        """`order` is not called if the caller replaces the order."""
        if self._ring is not None:
            raise statement.error("this is a second ring, and a file may declare only one")
        if self.given.characteristic is not None:
            characteristic = self.given.characteristic
        with at_line(statement.line):
            self._ring = Ring(variables, characteristic=characteristic)
            if self.given.order is None:
                self._order = self._ring.with_order(order()).order
        for variable in variables:
            self.claim(variable, statement)

    def ring(self, statement: Passage) -> Ring:
        if self._ring is None:
            raise statement.error("no ring has been declared yet")
        return self._ring

    def polynomial(self, formula: Passage) -> Polynomial:
        return read_formula(formula, self.ring(formula), self.dialect, self._values)

    def add_polynomial(self, name: str, formula: Passage) -> None:
        self.claim(name, formula)
        try:
            self._values[name] = self.polynomial(formula)
        except InputError as error:
            self._values[name] = error

    def add_number(self, name: str, digits: Passage) -> None:
        self.claim(name, digits)
        self._values[name] = Fraction(int(digits.text))

    def add_other(self, name: str, statement: Passage) -> None:
        self.claim(name, statement)
        self._values[name] = statement.error(f"the value of {name} would have to be computed")

    def add_ideal(self, name: str, body: Passage) -> None:
        self.add_list(name, body)
        self._ideals[name] = self._lists[name]

    def add_list(self, name: str, body: Passage) -> None:
        self.add_other(name, body)
        try:
            generators = [g for item in body.split() for g in self._listed(item)]
            # Repeats are dropped, or lists of lists could grow exponentially.
            self._lists[name] = list({id(g): g for g in generators}.values())
        except InputError as error:
            self._lists[name] = error

    def _listed(self, item: Passage) -> Iterable[Polynomial]:
        if isinstance(known := self._lists.get(item.text), InputError):
            raise known
        return [self.polynomial(item)] if known is None else known

    def is_ideal(self, name: str) -> bool:
        return name in self._ideals

    def declaration(self) -> Declaration:
        if self._ring is None or not self._ideals:
            raise InputError(f"it declares no {'ideal' if self._ring else 'ring'}")
        names = ", ".join(self._ideals)
        if self.given.name is None and len(self._ideals) > 1:
            raise InputError(f"it declares the ideals {names}: choose one with name=")
        name = next(iter(self._ideals)) if self.given.name is None else self.given.name
        if name not in self._ideals:
            raise InputError(f"it declares no ideal {excerpt(name)}, only {names}")
        if isinstance(generators := self._ideals[name], InputError):
            raise generators
        return Declaration(generators, self._ring.variables, self._order, self._ring.characteristic)


def indexed_names(stem: str, ranges: Iterable[range]) -> list[str]:
    """`x_1_1, x_1_2, x_2_1, ...`: the last index runs fastest."""
    names = [stem]
    for indices in ranges:
        check_limit("the number of variables", len(names) * len(indices), MAX_VARIABLES)
        names = [f"{name}_{index}".replace("-", "m") for name in names for index in indices]
    return names
