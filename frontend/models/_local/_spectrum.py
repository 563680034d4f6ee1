"""Counts eigenvalues by the signs of their real parts, from Sturm's sequences."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import dropwhile, pairwise
from typing import NamedTuple

from ..._arithmetic import Element

Falling = list[Element]  # a polynomial's coefficients, by falling degree


class Inertia(NamedTuple):
    """With multiplicities. `pairs` are imaginary."""

    zeros: int
    pairs: int
    unstable: int


def inertia(polynomial: Falling, zeros: int = 0, squares: Sequence[Element] = ()) -> Inertia:
    """Of a monic polynomial that is known to have so many zeros, and the pairs z^2 = -square."""
    rest, zero = polynomial[: len(polynomial) - zeros], polynomial[0] * 0
    for square in squares:
        rest = _divided(rest, [zero + 1, zero, square])[0]
    while not rest[-1]:
        rest, zeros = rest[:-1], zeros + 1
    index, common = on_imaginary_axis(rest)
    imaginary = real_root_count(common)
    return Inertia(zeros, len(squares) + imaginary // 2, (len(rest) - 1 - imaginary - index) // 2)


def on_imaginary_axis(polynomial: Falling) -> tuple[int, Falling]:
    """Roots to the left less those to the right, and what vanishes at omega if i*omega is one."""
    zero = polynomial[0] * 0
    turned = [-c if k % 4 > 1 else c for k, c in enumerate(polynomial)]
    even = [zero if k % 2 else c for k, c in enumerate(turned)]
    return _cauchy_index(even, [c if k % 2 else zero for k, c in enumerate(turned)][1:])


def real_root_count(polynomial: Falling) -> int:
    """With multiplicities."""
    total = 0
    while (degree := len(polynomial) - 1) > 0:
        slope = [c * (degree - k) for k, c in enumerate(polynomial[:-1])]
        distinct, polynomial = _cauchy_index(polynomial, slope)
        total += distinct
    return total


def _cauchy_index(bottom: Falling, top: Falling) -> tuple[int, Falling]:
    """That of top/bottom on the whole line, and their greatest common divisor."""
    chain = [bottom]
    while top := list(dropwhile(lambda c: not c, top)):
        chain.append(top)
        top = [-c for c in _divided(chain[-2], top)[1]]
    index = 0
    for first, second in pairwise(chain):
        if (len(first) - len(second)) % 2:
            index += 1 if (first[0] > 0) == (second[0] > 0) else -1
    return index, chain[-1]


def _divided(top: Falling, bottom: Falling) -> tuple[Falling, Falling]:
    quotient, rest = [], list(top)
    while len(rest) >= len(bottom):
        quotient.append(rest.pop(0) / bottom[0])
        for k, c in enumerate(bottom[1:]):
            rest[k] = rest[k] - quotient[-1] * c
    return quotient, rest
