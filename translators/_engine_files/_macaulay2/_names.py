"""Macaulay2's names. A variable is a name like any other, and the last ring to be used has it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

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
        self._constants: dict[int, tuple[Ring, list[Polynomial]]] = {}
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

    def add_ring(
        self, ring: Ring, symbols: list[Symbol], base: Ring | None, *, has_degrees: bool
    ) -> None:
        """`base` is the ring whose variables generate the field."""
        self._symbols[id(ring)] = symbols
        if has_degrees:
            self._graded.add(id(ring))
        if base is not None:
            self._constants[id(ring)] = base, [ring(name) for name in base.variables]
        self.use(ring)

    def use(self, ring: Ring) -> None:
        self.ring = ring
        if id(ring) in self._constants:
            base, constants = self._constants[id(ring)]
            for place, symbol in enumerate(self.symbols(base)):
                unclear = InputError(f"{symbol} is a name in the field, but has had another value")
                is_free = self._stands_for(symbol, base, place)
                self._values[symbol] = constants[place] if is_free else LostVariable(unclear)
        self._values.update(zip(self.symbols(ring), ring.generators, strict=True))

    def lend(self, base: Ring, reason: InputError) -> None:
        """A quotient or a field has taken over the variables of this ring."""
        self._values.update(dict.fromkeys(self.symbols(base), LentVariable(reason, base=base)))

    def _stands_for(self, symbol: Symbol, base: Ring, place: int) -> bool:
        held = self.held(symbol)
        if isinstance(held, LentVariable):
            return held.base is base
        copies = [listed[place] for other, listed in self._constants.values() if other is base]
        return any(held is copy for copy in (base.generators[place], *copies))

    def _constant(self, value: object) -> Symbol | None:
        """The name in a field that this value is."""
        for base, constants in self._constants.values():
            for symbol, constant in zip(self.symbols(base), constants, strict=True):
                if value is constant:
                    return symbol
        return None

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
                is_variable = isinstance(old, Polynomial) and len(old) == 1 and old.degree() == 1
                if is_variable or isinstance(old, LentVariable) or self._constant(old):
                    self._values[symbol] = LostVariable(reason)

    def symbols(self, ring: Ring) -> list[Symbol]:
        return self._symbols[id(ring)]

    def symbol_of(self, value: Value) -> Symbol:
        if isinstance(value, Symbol):
            return value
        if constant := self._constant(value):
            return constant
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


@dataclass(frozen=True)
class LentVariable(LostVariable):
    """It gets a value again in a ring over the field that took it."""

    base: Ring | None = None


def is_ideal(value: Value | Unknown) -> bool:
    return isinstance(value, Generators) or (isinstance(value, Unknown) and value.is_ideal)
