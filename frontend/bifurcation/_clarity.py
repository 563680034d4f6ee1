"""Chooses samples whose pictures are easy to read. Floats only rank exactly verified points."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, product

from flint import fmpq

from ..ir._numbers import to_fmpq
from ._curve import Curve
from ._line import complex_roots

_CANDIDATES_COMPARED = 60
_ROUNDS = 24
_FINEST_STEP = fmpq(1, 100)
_TOLERATED_LOSS = 0.85

Values = list[fmpq]


def clearest(
    candidates: list[Values], curve: Callable[[Values], Curve], has_kind: Callable[[Values], bool]
) -> Values:
    """A point of the candidates' kind with short decimals, whose folds lie well apart."""

    def clarity(values: Values) -> float:
        return round(_separation(curve(values)), 6)

    plainest_first = sorted(candidates, key=lambda values: sum(v.height_bits() for v in values))
    best = max(plainest_first[:_CANDIDATES_COMPARED], key=clarity)
    score, step = clarity(best), fmpq(1, 2)
    for _ in range(_ROUNDS):
        moves = _moves(best, step)
        better = sorted(((c, m) for m in moves if (c := clarity(m)) > 1.02 * score), reverse=True)
        if accepted := next((pair for pair in better if has_kind(pair[1])), None):
            score, best = accepted
        elif (step := step / 4) < _FINEST_STEP:
            break
    for k in sorted(range(len(best)), key=lambda k: -abs(best[k])):
        for digits in range(15):
            move = [*best[:k], to_fmpq(Fraction(f"{float(best[k]):.{digits}e}")), *best[k + 1 :]]
            if move == best or (clarity(move) >= _TOLERATED_LOSS * score and has_kind(move)):
                best = move
                break
    return best


def _moves(values: Values, step: fmpq) -> list[Values]:
    """Changes of one coordinate; of two as well if that is cheap, to follow thin regions."""
    count = len(values)
    changes = [{k: factor} for k in range(count) for factor in (1 + step, 1 - step, fmpq(0))]
    for pair in combinations(range(count), 2) if count <= 3 else ():
        changes += [
            dict(zip(pair, f, strict=True)) for f in product((1 + step, 1 - step), repeat=2)
        ]
    return [[v * change.get(k, 1) for k, v in enumerate(values)] for change in changes]


def _separation(curve: Curve) -> float:
    """The least distance between two complex folds, over the greatest: 0 on the transition set."""
    reach = float(curve.window.parameter or "inf")
    roots = complex_roots(curve.resultant())
    distances = [abs(a - b) for a, b in combinations([r for r in roots if abs(r) < reach], 2)]
    return min(distances) / max(distances) if any(distances) else 1.0
