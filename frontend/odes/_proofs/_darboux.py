"""Darboux's method: integrating factors, first integrals and linearizations from invariant curves.

Curves that miss the origin give units. The separatrices x + ... and y + ..., if they are
algebraic, give the factors f and g that vanish there.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from ..._arithmetic import as_rational
from ..._ideal import Ideal
from ...ir import Polynomial
from ...ir._polynomial import unwrap
from .._answers._curve import InvariantCurve
from .._input._coefficients import Coefficients
from .._input._indices import Index
from ._curves import Curves, Flow, Separatrix, separatrix
from ._patience import GaveUp, patience

MAX_CURVE_DEGREE = 12
# By the degree of the system: the search for several curves grows steeply with it.
_USUAL_DEGREES = {2: 4, 3: 3, 4: 2, 5: 2}
_USUAL_SINGLE_DEGREE = 6
_USUAL_SECONDS = 30

Found = tuple[InvariantCurve, ...] | None


def darboux_integral(
    system: Coefficients, prime: Ideal, variables: Sequence[str], degree: int | None
) -> Found:
    """The curves that prove a centre at every point of the prime, or None if none are found."""
    flow = Flow.on(system, prime, variables)
    searches = [(d, False) for d in range(1, _several(flow, degree) + 1)]
    if flow.resonance == (1, 1):  # one curve whose power is an integrating factor: much cheaper
        top = _USUAL_SINGLE_DEGREE if degree is None else degree
        searches += [(d, True) for d in range(2, top + 1)]
    searches.sort(key=lambda search: search[0] * (1 if search[1] else 2))
    return _first(flow, searches, _Search.integral, degree)


def darboux_linearization(
    system: Coefficients,
    prime: Ideal,
    variables: Sequence[str],
    degree: int | None,
    *,
    clock: Polynomial,
    center: bool,
) -> Found:
    """The curves that give both linearizing coordinates; one will do for a proved `center`."""
    flow = Flow.on(system, prime, variables, clock)
    searches = [(d, False) for d in range(1, _several(flow, degree) + 1)]
    return _first(flow, searches, _Search.coordinate if center else _Search.coordinates, degree)


def _several(flow: Flow, degree: int | None) -> int:
    return _USUAL_DEGREES.get(flow.degree(), 1) if degree is None else degree


def _first(
    flow: Flow,
    searches: Sequence[tuple[int, bool]],
    prove: Callable[[_Search, Curves, int], list[Separatrix] | None],
    degree: int | None,
) -> Found:
    sample = flow.at_random_point() if searches else None
    screen, search = sample and _Search(sample), _Search(flow)
    for d, single in searches:
        try:
            with patience(_USUAL_SECONDS if degree is None else None):
                # A failure at one point modulo a prime is cheap, and can only lose a label.
                reach = 0 if single else d
                if screen and prove(screen, Curves(screen.flow, d, single=single), reach) is None:
                    continue
                units = Curves(flow, d, single=single)
                if (used := prove(search, units, reach)) is not None:
                    return (*(curve for each in used for curve in each.curves()), *units.curves())
        except GaveUp:
            break
    return None


class _Search:
    """Each proof gives the separatrices that it needs, or None. It may use those up to a degree."""

    def __init__(self, flow: Flow) -> None:
        self.flow = flow
        self._known: dict[tuple[Index, int], Separatrix | None] = {}

    def integral(self, units: Curves, degree: int) -> list[Separatrix] | None:
        if units.holds_divergence():
            return []
        (p, q), divergence = self.flow.resonance, self.flow.divergence()
        f, g = self._separatrix((1, 0), degree), self._separatrix((0, 1), degree)
        # f^(q/p - 1) or g^(p/q - 1), times a unit, may be an integrating factor.
        for curve, a, b in ((f, p, q), (g, q, p)):
            if curve and p != q:
                total = divergence * curve.scale * a + curve.cofactor * (b - a)
                if not any(units.defects(total)):
                    return [curve]
        if f and g:
            used, scale = [f, g], f.scale * g.scale
            both, product = f.cofactor * g.scale + g.cofactor * f.scale, self._product(f, g)
        elif not (f or g) and p == q and (node := self._separatrix((1, 1), degree)):
            used, scale, both, product = [node], node.scale, node.cofactor, node.cofactor
        else:
            return None
        first = units.defects(product)
        if not any(first):
            return used
        return (
            used if _has_exponent(units, units.defects(divergence * scale - both), first) else None
        )

    def coordinates(self, units: Curves, degree: int) -> list[Separatrix] | None:
        f, g = self._separatrix((1, 0), degree), self._separatrix((0, 1), degree)
        if f and g and not any(self._lag(units, f, (1, 0)) + self._lag(units, g, (0, 1))):
            return [f, g]
        return None

    def coordinate(self, units: Curves, degree: int) -> list[Separatrix] | None:
        """With a first integral x^q y^p + ..., one linearizing coordinate gives the other."""
        found = []
        for lead in ((1, 0), (0, 1)):
            if curve := self._separatrix(lead, degree):
                if not any(self._lag(units, curve, lead)):
                    return [curve]
                found.append(curve)
        if len(found) < 2:
            return None
        # The first integral is f^q g^p times a unit, so a power of that product may be used too.
        product = units.defects(self._product(*found))
        is_multiple = _are_proportional(units, self._lag(units, found[0], (1, 0)), product)
        return found if any(product) and is_multiple else None

    def _lag(self, units: Curves, curve: Separatrix, lead: Index) -> list[Polynomial]:
        """It vanishes if the curve times a unit grows at a constant rate."""
        steady = self.flow.clock * curve.scale * self.flow.eigenvalue(lead)
        return units.defects(curve.cofactor - steady)

    def _product(self, f: Separatrix, g: Separatrix) -> Polynomial:
        """The cofactor of f^q g^p, times both scales."""
        p, q = self.flow.resonance
        return f.cofactor * g.scale * q + g.cofactor * f.scale * p

    def _separatrix(self, lead: Index, degree: int) -> Separatrix | None:
        for d in range(1, degree + 1):
            if (lead, d) not in self._known:
                self._known[lead, d] = separatrix(self.flow, lead, d)
            if self._known[lead, d]:
                return self._known[lead, d]
        return None


def _are_proportional(units: Curves, first: list[Polynomial], second: list[Polynomial]) -> bool:
    pairs = combinations(zip(first, second, strict=True), 2)
    return units.prime.contains([a * d - b * c for (a, b), (c, d) in pairs])


def _has_exponent(units: Curves, rest: list[Polynomial], product: list[Polynomial]) -> bool:
    """Whether (f^q g^p)^s / (f g) times a unit is an integrating factor, for a suitable s.

    With s = -k there is one even if the k-th focus quantity is the first that is not 0.
    """
    if not _are_proportional(units, rest, product):
        return False
    top, bottom = next(pair for pair in zip(rest, product, strict=True) if pair[1])
    if not top or top.ring.characteristic or top.monic() != bottom.monic():
        return True
    exponent = as_rational(
        -unwrap(top).leading_coefficient() / unwrap(bottom).leading_coefficient()
    )
    return exponent is None or exponent.denominator > 1 or exponent > 0
