"""Singular's names. Polynomials and ideals belong to a ring, and are seen only from it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ....ir import InputError, Polynomial, Ring
from .._session import Unknown
from .._values import Composite, Generators, Value

_TYPES_IN_A_RING = (
    "poly", "number", "ideal", "matrix", "smatrix", "map", "list", "module", "vector", "resolution",
)  # fmt: skip


@dataclass
class Entry:
    """`type` is empty if it is not known."""

    type: str
    value: Value | Unknown


@dataclass(eq=False)
class Scope(Composite):
    """A ring, with its variables as Singular spells them, and the names that belong to it."""

    noun = "a ring"
    declared: Ring | Unknown
    variables: dict[str, Polynomial] = field(default_factory=dict)
    parameters: dict[str, Polynomial] = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)

    def generator(self, name: str) -> Polynomial | None:
        return self.variables.get(name, self.parameters.get(name))

    @property
    def ring(self) -> Ring:
        if isinstance(self.declared, Unknown):
            raise self.declared.reason
        return self.declared


class Names:
    def __init__(self) -> None:
        self.outside = self.scope = Scope(Unknown(InputError("no ring has been declared yet")))
        self.globals: dict[str, Entry] = {}
        # What a procedure assigns may change in any later statement.
        self.volatile: dict[str, InputError] = {}
        self._scopes = {self.scope: ""}
        self._stems: set[str] = set()

    def enter(self, scope: Scope, name: str = "") -> None:
        self.scope = scope
        self._scopes.setdefault(scope, name)
        self._stems.update(
            variable.partition("(")[0] for variable in scope.variables | scope.parameters
        )

    def find(self, name: str) -> Entry | None:
        return self.scope.entries.get(name) or self.globals.get(name)

    def value(self, name: str) -> Value | None:
        entry = self.find(name)
        if entry is None:
            return self.scope.generator(name)
        if isinstance(value := self._current(name, entry), Unknown):
            raise value.reason
        is_in_both = name in self.scope.entries and name in self.globals
        if is_in_both or self.scope.generator(name) is not None:
            raise InputError(f"{name} is declared twice, and one meaning hides the other")
        return value

    def value_in(self, ring: Ring, name: str) -> Value | Unknown | None:
        for scope in self._scopes:
            if scope.declared is ring and name in scope.entries:
                return self._current(name, scope.entries[name])
        return None

    def has_stem(self, stem: str) -> bool:
        """Whether some name is this one, with or without indices."""
        return stem in self._stems

    def declare(self, name: str, entry: Entry) -> None:
        self.remove(name)
        self._stems.add(name.partition("(")[0])
        (self.scope.entries if entry.type in _TYPES_IN_A_RING else self.globals)[name] = entry

    def remove(self, name: str) -> None:
        entry = self.scope.entries.pop(name, None) or self.globals.pop(name, None)
        # A ring that loses its last name takes its ideals with it.
        scope = entry.value if entry else None
        if isinstance(scope, Scope) and all(e.value is not scope for e in self.globals.values()):
            self._scopes.pop(scope, None)
            self.scope = self.outside if self.scope is scope else self.scope

    def forget(self, stem: str, reason: InputError) -> None:
        """The name, with any indices, has a value that is not known."""
        # A ring that was not read may be one of the others under a new name.
        scopes = list(self._scopes) if isinstance(self.scope.declared, Unknown) else [self.scope]
        for table in (self.globals, *(scope.entries for scope in scopes)):
            for name, entry in table.items():
                if name.partition("(")[0] == stem:
                    entry.value = Unknown(reason)
        if not self.find(stem):
            self.globals[stem] = Entry("", Unknown(reason))

    def ideals(self) -> dict[str, Generators | Unknown]:
        """A name that several rings have is `r::i`, and is plain `i` in the last ring entered."""
        found = list(self._ideals())
        names = [name for _, name, _ in found]
        return {
            name if scope is self.scope or names.count(name) == 1 else f"{label}::{name}": ideal
            for scope, name, ideal in found
            for label in [self._scopes[scope]]
        }

    def _ideals(self) -> Iterator[tuple[Scope, str, Generators | Unknown]]:
        for scope in self._scopes:
            for name, entry in scope.entries.items():
                value = self._current(name, entry)
                if entry.type == "ideal" and isinstance(value, Generators | Unknown):
                    yield scope, name, value

    def _current(self, name: str, entry: Entry) -> Value | Unknown:
        reason = self.volatile.get(name.partition("(")[0])
        return Unknown(reason) if reason else entry.value
