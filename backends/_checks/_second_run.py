"""Confirms a basis by a second run, modulo a fresh prime and with the variables rescaled.

An unlucky prime is not met again. Exponents that wrap round at 2^16 act as if v^65536 were 1,
which does not survive the rescaling.
"""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ... import ir
from ...ir._errors import excerpt
from .._algebra._modular import UNSEEDED, fresh_prime, ideal_modulo
from .._algebra._normal_form import reduced_basis
from ._failure import FailedCheck

_WRAP = 2**16


def can_rescale(characteristic: int) -> bool:
    """Whether the field has a number that is no 65536th root of 1."""
    return not characteristic or _WRAP % (characteristic - 1) > 0


def confirm(
    engine: str, task: ir.Task[Any], basis: ir.Ideal, compute: Callable[[ir.Task[Any]], ir.Ideal]
) -> None:
    """Raise `FailedCheck` unless `compute` finds the same basis again."""
    witness = None
    # Over Q, the fresh prime itself may be unlucky once.
    for _ in range(1 if basis.characteristic else 2):
        prime = basis.characteristic or fresh_prime(31)
        scales = {name: _scale(prime) for name in task.ideal.variables}
        with contextlib.suppress(ZeroDivisionError):
            expected = _sorted(_rescaled(basis, prime, scales))
            found = _sorted(compute(replace(task, ideal=_rescaled(task.ideal, prime, scales))))
            if found == expected:
                return
            witness = next(g for g in (*found, *expected) if (g in found) != (g in expected))
    raise FailedCheck(
        f"the answer of {engine} is wrong: with the variables rescaled, modulo {prime}, "
        f"{excerpt(witness, 200)} is in only one of its basis and that of a second run",
        witness,
    )


def _scale(prime: int) -> int:
    while pow(scale := UNSEEDED.randrange(1, prime), _WRAP, prime) == 1 and can_rescale(prime):
        pass
    return scale


def _rescaled(ideal: ir.Ideal, prime: int, scales: dict[str, int]) -> ir.Ideal:
    image = ideal_modulo(ideal, prime)
    pairs = zip(image.variables, image.ring.generators, strict=True)
    values = {name: variable * scales[name] for name, variable in pairs}
    return ir.Ideal._of(image.ring, (generator.substitute(values) for generator in image))


def _sorted(basis: ir.Ideal) -> Sequence[ir.Polynomial]:
    return reduced_basis(basis).generators
