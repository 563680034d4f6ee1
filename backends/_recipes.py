"""The tasks whose answers are read off a standard basis, whichever backend made it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from .. import ir
from .._arithmetic import QQ, to_fraction
from ..ir._exact import exact
from ..ir._tasks import Matrix, Orbits
from ._algebra._normal_form import normal_forms, open_ended_remainder, terminates
from ._algebra._quotient_ring import monomial_basis, multiplication_matrices
from ._algebra._solving import orbits_of_basis, real_points_of_basis
from ._algebra._staircase import colength, is_finite, krull_dimension, leading_monomials
from ._worker import isolated

BasisOf = Callable[[ir.Ideal], ir.Ideal]

FACTORIZING_TASKS = frozenset(
    {"radical", "minimal_primes", "primary_decomposition", "factorizing_decomposition"}
)
# Below this, reducing here is quicker than sending the basis back to the engine.
_TERMS_WORTH_AN_ENGINE = 1000


def is_read_off_basis(task: ir.Task[Any]) -> bool:
    if isinstance(task, ir.NormalForm) and task.ring.order.is_global:
        return sum(map(len, task.polynomials)) < _TERMS_WORTH_AN_ENGINE
    return has_recipe(task)


def has_recipe(task: ir.Task[Any]) -> bool:
    return type(task) in _RECIPES


def read_off_basis(task: ir.Task[Any], basis_of: BasisOf, any_basis_of: BasisOf) -> Any:
    """`any_basis_of` may change a global order, for answers that do not depend on it."""
    recipe, depends_on_order = _RECIPES[type(task)]
    return recipe(task, basis_of if depends_on_order else any_basis_of)


def _contains(basis: ir.Ideal, polynomials: Sequence[ir.Polynomial], basis_of: BasisOf) -> bool:
    if terminates(basis):
        return not any(normal_forms(basis, polynomials))
    # An ideal inside another with the same leading ideal is equal to it.
    larger = basis_of(basis._with(*polynomials))
    return leading_monomials(larger) == leading_monomials(basis)


def _equals(task: ir.Equals, basis_of: BasisOf) -> bool:
    first, second = basis_of(task.ideal), basis_of(task.other)
    return _contains(first, second.generators, basis_of) and _contains(
        second, first.generators, basis_of
    )


def _normal_form(task: ir.NormalForm, basis_of: BasisOf) -> list[ir.Polynomial]:
    basis = basis_of(task.ideal)
    if terminates(basis):
        return normal_forms(basis, task.polynomials)
    return [
        p * 0 if _contains(basis, [p], basis_of) else open_ended_remainder(basis, p)
        for p in task.polynomials
    ]


def _matrices(task: ir.MultiplicationMatrices, basis_of: BasisOf) -> dict[str, Matrix]:
    field = task.ring._field
    entry: Callable[[Any], Any] = to_fraction if field is QQ else int if field.is_prime else exact
    matrices = multiplication_matrices(basis_of(task.ideal))
    return {
        name: tuple(tuple(map(entry, row)) for row in matrix.tolist())
        for name, matrix in zip(task.ring.variables, matrices, strict=True)
    }


def require_finite(basis: ir.Ideal) -> None:
    if not is_finite(leading_monomials(basis), len(basis.variables)):
        raise ir.InputError(
            "the system is not zero-dimensional: it has infinitely many complex solutions"
        )


def _solutions(task: ir.RealSolutions | Orbits, basis_of: BasisOf) -> Any:
    require_finite(basis := basis_of(task.ideal))
    return isolated(orbits_of_basis if isinstance(task, Orbits) else real_points_of_basis, basis)


_RECIPES: dict[type, tuple[Callable[[Any, BasisOf], Any], bool]] = {
    ir.NormalForm: (_normal_form, True),
    ir.MonomialBasis: (lambda task, basis_of: monomial_basis(basis_of(task.ideal)), True),
    ir.MultiplicationMatrices: (_matrices, True),
    ir.Contains: (lambda task, of: _contains(of(task.ideal), task.polynomials, of), False),
    ir.Equals: (_equals, False),
    ir.Dimension: (lambda task, basis_of: krull_dimension(basis_of(task.ideal)), False),
    ir.QuotientDimension: (lambda task, basis_of: colength(basis_of(task.ideal)), False),
    ir.RealSolutions: (_solutions, False),
    Orbits: (_solutions, False),
}
