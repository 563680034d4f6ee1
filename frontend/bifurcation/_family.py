"""The polynomial that an unfolding's transition set and diagrams are computed from."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq

from ..ir import Polynomial, RealAlgebraic
from ..ir._numbers import to_fmpq
from ..ir._points import read_coordinates
from ..ir._reading import read_rational


@dataclass(frozen=True)
class Family:
    """A centred polynomial in x, lam and the parameters; a jet if `jet_degree` is not None.

    If the parameters had to be expanded too, `total_degree` is where that was cut off.
    """

    polynomial: Polynomial
    origin: tuple[Fraction, ...]
    jet_degree: int | None
    total_degree: int | None = None
    is_versal_jet: bool = True

    @property
    def plane(self) -> tuple[str, ...]:
        return self.polynomial.ring.variables[:2]

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.polynomial.ring.variables[2:]

    @property
    def notes(self) -> tuple[str, ...]:
        if self.jet_degree is None:
            return ()
        notes = [f"the unfolding is not a polynomial: this is for its {self._jet}"]
        if not self.is_versal_jet:
            notes.append("it is not versal, so the terms that were dropped may change the answer")
        return tuple(notes)

    @property
    def remark(self) -> str:
        """The short form of `notes`, for a result that is printed alone."""
        return "" if self.jet_degree is None else f" (for the {self._jet})"

    @property
    def _jet(self) -> str:
        cut = f", cut at degree {self.total_degree} counting the parameters"
        return f"{self.jet_degree}-jet" + cut * (self.total_degree is not None)

    def read_point(self, point: object) -> list[RealAlgebraic]:
        return [
            v if isinstance(v, RealAlgebraic) else RealAlgebraic(read_rational(v, name))
            for name, v in zip(self.parameters, listed(point, self.parameters), strict=True)
        ]


def listed(point: object, names: tuple[str, ...]) -> list[object]:
    return read_coordinates(point, names, role="parameter")


def rational_point(point: object, names: tuple[str, ...]) -> list[fmpq]:
    pairs = zip(names, listed(point, names), strict=True)
    return [to_fmpq(read_rational(value, name)) for name, value in pairs]
