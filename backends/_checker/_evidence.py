"""What the checker asks for, and what it reports."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, Protocol

from ...ir import Ideal, InvalidCertificate, Polynomial, RealAlgebraic


class Combination(NamedTuple):
    """`unit` times a polynomial is the sum of the cofactors times an ideal's generators."""

    unit: Polynomial
    cofactors: Sequence[Polynomial]


class AlgebraicPoint(NamedTuple):
    """The point tops/bottom, at a root of a polynomial in t. `numbers` are its coordinates."""

    root: RealAlgebraic
    bottom: Polynomial
    tops: Sequence[Polynomial]
    numbers: Sequence[RealAlgebraic]


class Evidence(Protocol):
    """None of it is trusted."""

    def basis(self, ideal: Ideal) -> Ideal: ...
    def combinations(self, members: Sequence[Polynomial], ideal: Ideal) -> list[Combination]: ...
    def real_points(self, ideal: Ideal) -> list[AlgebraicPoint]: ...


class Report:
    """The claims that held, and those that no evidence covers."""

    def __init__(self) -> None:
        self.proved: list[str] = []
        self.open: list[str] = []

    def leave(self, claim: str) -> None:
        if claim not in self.open:
            self.open.append(claim)

    @contextmanager
    def proving(self, claim: str) -> Iterator[None]:
        try:
            yield
        except InvalidCertificate as error:
            raise InvalidCertificate(f"the check that {claim}: {error}") from None
        if claim not in self.proved:
            self.proved.append(claim)


def require(holds: object, problem: str) -> None:
    if not holds:
        raise InvalidCertificate(problem)
