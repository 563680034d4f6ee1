"""Records what must not vanish for a decomposition to specialise. Over constants, proves it.

The ideal and its components are reduced bases. A monic basis stays one wherever it is defined,
and so does each division by it. So the zero sets agree once the ideal's own basis specialises.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

from ... import ir
from ..._arithmetic import (
    assume_defined,
    has_independent_constants,
    sum_of,
    unrecorded,
)
from ...ir._limits import MAX_MATRIX_SIZE
from ...ir._polynomial import unwrap
from .._algebra._normal_form import normal_forms
from .._algebra._operations import BasisOf
from .._algebra._quotient_ring import multiplication_matrices
from .._algebra._staircase import colength, krull_dimension


def may_specialise(ring: ir.Ring) -> bool:
    """Whether the field as written stands for other fields too."""
    return bool(ring.parameters) or not has_independent_constants(ring._field)


def keep_zeros(ideal: ir.Ideal, parts: Iterable[ir.Ideal], basis_of: BasisOf) -> None:
    basis_of(ideal.with_order("degrevlex"))
    assume_defined(unwrap(generator) for part in parts for generator in part)


def keep_apart(primes: Sequence[ir.Ideal], basis_of: BasisOf) -> None:
    """No two may merge. They may split at special parameters, but not at the true constants."""
    for prime in primes:
        is_linear = all(sum(generator.leading_monomial) == 1 for generator in prime)
        if not (is_linear or has_independent_constants(prime.ring._field)):
            raise ir.Unsupported(
                f"cannot prove {prime} prime over {prime.ring.field}: "
                "its constants may satisfy relations that are not known"
            )
    for first, second in combinations(primes, 2):
        basis_of(first._with(*second))


def keep_radical(prime: ir.Ideal, basis_of: BasisOf) -> None:
    """A finite quotient is reduced where some element has a squarefree characteristic polynomial.

    An inseparable prime cannot be kept radical, and nothing is recorded for it.
    """
    if colength(prime) <= MAX_MATRIX_SIZE:
        matrices = multiplication_matrices(prime)
        form = sum_of([matrix * (i * i + 1) for i, matrix in enumerate(matrices)])
        for matrix in (*reversed(matrices), form):
            polynomial = matrix.charpoly()
            if polynomial.resultant(polynomial.derivative()):
                return
    _keep_smooth(prime, basis_of)


def _keep_smooth(prime: ir.Ideal, basis_of: BasisOf) -> None:
    """The specialised prime is smooth where the pivots of its Jacobian matrix are not zero.

    If the basis of the prime plus a pivot specialises, that pivot stays no zero divisor. So
    the quotient ring embeds in a smooth one.
    """
    rows = [normal_forms(prime, map(g.derivative, prime.variables)) for g in prime]
    for _ in range(len(prime.variables) - krull_dimension(prime)):
        entries = [(p, i, j) for i, row in enumerate(rows) for j, p in enumerate(row) if len(p)]
        if not entries:
            return
        with unrecorded():
            pivot, i, j = min(entries, key=lambda entry: (entry[0].degree(), len(str(entry[0]))))
        if pivot.degree() > 0:  # which also assumes that a number is not zero
            basis_of(prime._with(pivot))
        top = rows.pop(i)
        rows = [
            normal_forms(prime, [pivot * p - row[j] * q for p, q in zip(row, top, strict=True)])
            if len(row[j])
            else row
            for row in rows
        ]
