"""Chooses samples whose pictures are easy to read. Floats only rank exactly verified points."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, product

from ..._arithmetic import Rational, approximation, as_rational, to_fmpq, to_fraction
from ..._cells import float_roots
from ._curve import Curve, Window
from ._family import Family

_CANDIDATES_COMPARED = 40
_ROUNDS = 24
_FINEST_STEP = Rational(1, 100)
_TOLERATED_LOSS = 0.85
_DIGITS = 30

Values = tuple[Rational, ...]


def rounded_base(family: Family) -> Values:
    return tuple(to_fmpq(approximation(c, 160)) for c in family.centre[2:])


def clearest(
    family: Family, window: Window, candidates: list[Values], has_kind: Callable[[Values], bool]
) -> Values:
    """A point of the candidates' kind with short decimals, whose folds lie well apart."""
    base = rounded_base(family)

    @cache
    def clarity(values: Values) -> float:
        return round(_separation(family.curve(values, window)), 6)

    plainest_first = sorted(candidates, key=lambda values: sum(v.height_bits() for v in values))
    best = max(plainest_first[:_CANDIDATES_COMPARED], key=clarity)
    score, step = clarity(best), Rational(1, 2)
    for _ in range(_ROUNDS):
        moves = _moves(best, base, step)
        better = sorted(((c, m) for m in moves if (c := clarity(m)) > 1.02 * score), reverse=True)
        if accepted := next((pair for pair in better if has_kind(pair[1])), None):
            score, best = accepted
        elif (step := step / 4) < _FINEST_STEP:
            break
    for k in sorted(range(len(best)), key=lambda k: -abs(best[k] - base[k])):
        for digits in range(_DIGITS):
            move = (*best[:k], _rounded(family, k, best[k], digits), *best[k + 1 :])
            if move == best or (clarity(move) >= _TOLERATED_LOSS * score and has_kind(move)):
                best = move
                break
    return best


def roundings(family: Family, values: Values, digits: tuple[int, ...]) -> Iterator[Values]:
    """Distinct points that keep so many further digits of the distances from the base values."""
    found = (tuple(_rounded(family, k, v, n) for k, v in enumerate(values)) for n in digits)
    return iter(dict.fromkeys(found))


def _rounded(family: Family, index: int, value: Rational, digits: int) -> Rational:
    base = family.centre[2 + index]
    offset = abs(value - to_fmpq(approximation(base, 160)))
    if not offset and as_rational(base) is not None:
        return value
    first = math.floor(math.log10(int(offset.p)) - math.log10(int(offset.q))) if offset else 0
    unit = Rational(10) ** (first - digits)
    return round(to_fraction(value / unit)) * unit


def _moves(values: Values, base: Values, step: Rational) -> list[Values]:
    """Changes of one coordinate; of two as well if that is cheap, to follow thin regions."""
    count = len(values)
    changes = [{k: factor} for k in range(count) for factor in (1 + step, 1 - step, Rational(0))]
    for pair in combinations(range(count), 2) if count <= 3 else ():
        changes += [
            dict(zip(pair, f, strict=True)) for f in product((1 + step, 1 - step), repeat=2)
        ]
    return [
        tuple(
            b + (v - b) * change.get(k, 1)
            for k, (v, b) in enumerate(zip(values, base, strict=True))
        )
        for change in changes
    ]


def critical_values(curve: Curve, *, repeated: bool = False) -> list[complex]:
    """The values of lam, real or not, at which solutions meet, as far as they are in the window."""
    polynomials = [curve.resultant, *curve.rows[: curve.is_odd]]
    roots = [
        root for polynomial in polynomials for root in float_roots(polynomial, repeated=repeated)
    ]
    if curve.parameters is None:
        return roots
    low, high = map(float, curve.parameters)
    return [root for root in roots if abs(2 * root - low - high) < high - low]


def _separation(curve: Curve) -> float:
    """The least distance between two complex folds, over the greatest: 0 on the transition set."""
    distances = [abs(a - b) for a, b in combinations(critical_values(curve), 2)]
    return min(distances) / max(distances) if any(distances) else 1.0
