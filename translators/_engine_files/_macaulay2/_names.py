"""Macaulay2's names. A variable is a name like any other, and the last ring to be used has it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ....ir import InputError, Polynomial, Ring
from .._operations import variable_name
from .._session import Unknown
from .._values import Generators, Value
from ._values import Symbol


class Names:
    def __init__(self) -> None:
        self.ring: Ring | None = None
        # What a function assigns may change in any later statement.
        self.volatile: dict[str, InputError] = {}
        self._values: dict[Symbol, Value | Unknown] = {}
        self._forgotten: dict[str, Unknown] = {}
        self._symbols: dict[int, list[Symbol]] = {}
        self._graded: set[int] = set()

    def held(self, symbol: Symbol) -> Value | Unknown:
        if symbol.stem in self.volatile:
            return Unknown(self.volatile[symbol.stem], may_be_ring=True)
        if symbol not in self._values and symbol.stem in self._forgotten and symbol.indices:
            return self._forgotten[symbol.stem]
        return self._values.get(symbol, symbol)

    def value(self, symbol: Symbol) -> Value:
        if isinstance(value := self.held(symbol), Unknown):
            raise value.reason
        return value

    def assign(self, symbol: Symbol, value: Value | Unknown) -> None:
        self._values[symbol] = value

    def forget(self, stem: str, unknown: Unknown) -> None:
        """The name, with any indices, has a value that is not known."""
        self._forgotten[stem] = unknown
        self._values.setdefault(Symbol(stem), unknown)
        for symbol, old in self._values.items():
            if symbol.stem == stem:
                self._values[symbol] = replace(unknown, is_ideal=is_ideal(old))

    def forget_indexed(self, stem: str, unknown: Unknown) -> None:
        """As `forget`, but a name that only carries indices can still be given more."""
        carries_indices = self.held(Symbol(stem)) == Symbol(stem)
        self.forget(stem, unknown)
        if carries_indices:
            del self._values[Symbol(stem)]

    def add_ring(self, ring: Ring, symbols: list[Symbol], *, has_degrees: bool) -> None:
        self._symbols[id(ring)] = symbols
        if has_degrees:
            self._graded.add(id(ring))
        self.use(ring)

    def use(self, ring: Ring) -> None:
        self.ring = ring
        self._values.update(zip(self.symbols(ring), ring.generators, strict=True))

    def ring_of(self, symbol: Symbol) -> Ring | None:
        """The ring whose variable of this name the symbol now stands for."""
        value = self.held(symbol)
        if isinstance(value, Polynomial) and str(symbol) in (ring := value.ring)._positions:
            return ring if value is ring.generators[ring._positions[str(symbol)]] else None
        return None

    def forget_variables(self, reason: InputError) -> None:
        """A ring that was not read may have taken them over."""
        for symbols in self._symbols.values():
            for symbol in symbols:
                old = self._values.get(symbol)
                if isinstance(old, Polynomial) and len(old) == 1 and old.degree() == 1:
                    self._values[symbol] = LostVariable(reason)

    def symbols(self, ring: Ring) -> list[Symbol]:
        return self._symbols[id(ring)]

    def symbol_of(self, value: Value) -> Symbol:
        if isinstance(value, Symbol):
            return value
        name = variable_name(value)
        assert isinstance(value, Polynomial)
        return self.symbols(value.ring)[value.ring.variables.index(name)]

    def has_degrees(self, ring: Ring) -> bool:
        return id(ring) in self._graded

    def ideals(self, asked: str | None) -> Iterator[tuple[str, Generators | Unknown]]:
        for symbol, last in self._values.items():
            value = self.held(symbol)
            if (is_ideal(last) or str(symbol) == asked) and isinstance(value, Generators | Unknown):
                yield str(symbol), value


class LostVariable(Unknown):
    """A variable whose ring is not known. It can still name a variable of a new ring."""


def is_ideal(value: Value | Unknown) -> bool:
    return isinstance(value, Generators) or (isinstance(value, Unknown) and value.is_ideal)
