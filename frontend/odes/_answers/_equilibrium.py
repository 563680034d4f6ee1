"""Where a system was studied, and under which conditions on its parameters."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

from ..._results import ResultList, as_latex, as_text
from ..._scope import summary
from ...ir import Polynomial, Provenance
from ...ir._exact import Exact, read_number
from ...ir._json import document
from ...ir._printing import Typeset, name_latex
from .._input._fractions import cleared_number, distinct_factors

T = TypeVar("T")


@dataclass(frozen=True)
class Equilibrium(Typeset):
    """The equilibrium that the answers about centres are for, and what they assume.

    Attributes:
        variables: The state variables.
        coordinates: Their values, which may hold parameters.
        trace: If the trace is not 0 by itself, the polynomial that is assumed to vanish.
        solved: If that was solved for a parameter, its name and value. No quantity holds it.
        determinant: If it holds parameters, the determinant, which is assumed positive.
        assumptions: Polynomials in the parameters that are assumed not to vanish.
    """

    variables: tuple[str, ...]
    coordinates: tuple[Exact | Polynomial, ...] = (Fraction(0), Fraction(0))
    trace: Polynomial | None = None
    solved: tuple[str, Exact] | None = None
    determinant: Exact | None = None
    assumptions: tuple[Polynomial, ...] = ()

    @property
    def point(self) -> dict[str, Exact | Polynomial]:
        """The coordinates and any `solved` parameter by name, which is what an `at=` reads."""
        named = dict(zip(self.variables, self.coordinates, strict=True))
        return named | dict([self.solved] if self.solved else [])

    @property
    def is_plain(self) -> bool:
        """Whether it is the origin, and nothing is assumed."""
        return not (any(self.coordinates) or self._relations() or self.assumptions)

    def _relations(self) -> list[tuple[object, str, object]]:
        found: list[tuple[object, str, object]] = []
        if self.solved:
            found.append((self.solved[0], "=", self.solved[1]))
        elif self.trace is not None:
            found.append((self.trace, "=", 0))
        return found if self.determinant is None else [*found, (self.determinant, ">", 0)]

    def _nonzero(self) -> list[Polynomial]:
        """The assumptions that a positive determinant does not imply."""
        if self.determinant is None:
            return list(self.assumptions)
        implied = distinct_factors(cleared_number(read_number(self.determinant)))
        return [p for p in self.assumptions if p not in implied]

    def _place(self) -> str:
        return f"at ({', '.join(map(as_text, self.coordinates))})"

    def _provenance(self, engines: Sequence[Provenance], *notes: str) -> Provenance:
        if self.is_plain:
            return summary(engines, *notes)
        found = summary(engines, *notes, str(replace(self, assumptions=())))
        return replace(found, assumptions=self.assumptions)

    def to_latex(self) -> str:
        conditions = [
            f"{name_latex(a) if isinstance(a, str) else as_latex(a)} {sign} {as_latex(b)}"
            for a, sign, b in (*self._relations(), *((p, r"\ne", 0) for p in self._nonzero()))
        ]
        assumed = r" \text{, assuming } " + r",\; ".join(conditions) if conditions else ""
        return rf"\text{{at }} {as_latex(self.coordinates)}{assumed}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("odes.equilibrium", **vars(self))

    def __str__(self) -> str:
        conditions = [f"{as_text(a)} {sign} {as_text(b)}" for a, sign, b in self._relations()]
        conditions += [f"{p} != 0" for p in self._nonzero()]
        return self._place() + f", assuming {', '.join(conditions)}" * bool(conditions)

    def __repr__(self) -> str:
        return f"<{self}>"


class LocalList(ResultList[T]):
    """A list that names its `equilibrium`, unless that is the origin with nothing assumed."""

    def __init__(
        self,
        items: Iterable[T],
        equilibrium: Equilibrium,
        engines: Sequence[Provenance],
        *notes: str,
    ) -> None:
        super().__init__(items)
        self.equilibrium, self.provenance = equilibrium, equilibrium._provenance(engines, *notes)

    @property
    def _remarks(self) -> list[str]:
        return [] if self.equilibrium.is_plain else [str(self.equilibrium)]

    def to_latex(self) -> str:
        if self.equilibrium.is_plain:
            return super().to_latex()
        return ResultList([*self, self.equilibrium]).to_latex()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back as a list."""
        where = {} if self.equilibrium.is_plain else {"equilibrium": self.equilibrium.to_json()}
        return super().to_json() | where

    def __str__(self) -> str:
        return "\n".join([super().__str__(), *self._remarks])

    def __repr__(self) -> str:
        return " ".join([super().__repr__(), *self._remarks])
