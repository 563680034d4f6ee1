"""Ideals, as values. `germkit.Ideal` adds the methods that compute."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Self

from .._arithmetic import Field
from ._errors import InputError
from ._json import document
from ._order import Order
from ._polynomial import Polynomial, Ring, widened
from ._printing import Typeset
from ._provenance import Provenance
from ._reading import read_formulas, read_polynomial, ring_for
from ._ring import Names


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Ideal(Typeset):
    """Generators in a ring. `==` compares the lists; equality as ideals is a task."""

    ring: Ring
    generators: tuple[Polynomial, ...]
    provenance: Provenance | None
    # Standard bases already known for this ideal, by the backend asked (None for "auto").
    _bases: dict[object, tuple[tuple[Polynomial, ...], Provenance]]

    def __init__(
        self,
        generators: object,
        variables: Names | Ring | None = None,
        order: str | Order | None = None,
        characteristic: int | None = None,
        *,
        parameters: Names = (),
        field: str | None = None,
    ) -> None:
        formulas = read_formulas(generators)
        if isinstance(generators, Ideal) and variables is None:
            variables = generators.ring
        over: Field | str | None = field
        if isinstance(variables, Ring):
            if field is None and characteristic in (None, variables.characteristic):
                over = variables._field
            order = variables.order if order is None else order
            characteristic = variables.characteristic if characteristic is None else characteristic
            variables = variables.variables
        ring = ring_for(formulas, variables, order, characteristic, parameters, over)
        polynomials = []
        for number, formula in enumerate(formulas, 1):
            try:
                polynomials.append(read_polynomial(formula, ring))
            except InputError as error:
                raise type(error)(f"generator {number}: {error}") from None
        ring = widened(ring, polynomials)
        self._fill(ring, (polynomial._in(ring) for polynomial in polynomials), None)

    @classmethod
    def _of(
        cls, ring: Ring, generators: Iterable[Polynomial], provenance: Provenance | None = None
    ) -> Self:
        ideal = object.__new__(cls)
        ideal._fill(ring, (generator._in(ring) for generator in generators), provenance)
        return ideal

    def _fill(
        self, ring: Ring, generators: Iterable[Polynomial], provenance: Provenance | None
    ) -> None:
        vars(self).update(
            ring=ring,
            generators=tuple(g for g in generators if len(g)),
            provenance=provenance,
            _bases={},
        )

    @property
    def variables(self) -> tuple[str, ...]:
        """The ring's variables."""
        return self.ring.variables

    @property
    def order(self) -> Order:
        """The ring's monomial order."""
        return self.ring.order

    @property
    def characteristic(self) -> int:
        """0 for Q, or the prime p for GF(p)."""
        return self.ring.characteristic

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names in which the coefficients are rational functions."""
        return self.ring.parameters

    @property
    def assumptions(self) -> tuple[Polynomial, ...]:
        """For a computed ideal, polynomials in the parameters: it holds where none vanishes."""
        return self.provenance.assumptions if self.provenance else ()

    def with_order(self, order: str | Order) -> Self:
        """The same generators under another order."""
        return self._of(self.ring.with_order(order), self.generators)

    def _with(self, *extra: Polynomial) -> Self:
        return self._of(self.ring, (*self.generators, *extra))

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.generators)

    def __len__(self) -> int:
        return len(self.generators)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return (self.ring, self.generators) == (other.ring, other.generators)

    def __hash__(self) -> int:
        return hash((self.ring, self.generators))

    def __reduce__(self) -> tuple[object, ...]:
        return self._of, (self.ring, self.generators, self.provenance)

    def to_latex(self) -> str:
        body = r",\; ".join(generator.to_latex() for generator in self.generators) or "0"
        return rf"\left\langle {body} \right\rangle"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        generators = [str(generator) for generator in self.generators]
        return document("ideal", ring=self.ring, generators=generators, provenance=self.provenance)

    def __str__(self) -> str:
        return f"<{', '.join(map(str, self.generators)) or 0}>"

    def __repr__(self) -> str:
        arguments = [repr([str(g) for g in self.generators])]
        arguments.append(f"variables={', '.join(self.variables)!r}")
        if not self.ring._is_degrevlex:
            arguments.append(f"order={str(self.order)!r}")
        if self.characteristic:
            arguments.append(f"characteristic={self.characteristic}")
        return f"Ideal({', '.join(arguments)}{self.ring._field_text()})"
