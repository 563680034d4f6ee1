"""The first-order change of the focus quantities under a perturbation of a centre."""

from __future__ import annotations

from dataclasses import replace

from ..._arithmetic import Element, echelon, matrix
from ...ir import InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._limits import check_limit
from ...ir._ring import fresh_name
from .._input._coefficients import Coefficients
from .._input._fractions import as_element, coefficients_of
from .._input._indices import MAX_INDICES, by_degree, of_degree
from ._recurrence import focus_quantities


def perturbed_count(degree: int) -> int:
    """The number of coefficients of degree 2 to `degree`."""
    return (degree + 4) * (degree - 1)


def independent_orders(
    system: Coefficients, degree: int, count: int, progress: bool | None
) -> list[int]:
    """Each k up to `count` for which the linear part of g_k is independent of the earlier ones."""
    check_limit("the number of indices", perturbed_count(degree) // 2, MAX_INDICES)
    perturbed, size = _perturbed(system, degree), perturbed_count(degree)
    columns: list[list[Element]] = []
    for k, quantity in enumerate(focus_quantities(perturbed, count, progress, first_order=True), 1):
        terms = coefficients_of(quantity, size + 1, system.ring)
        if rest := terms.get((0,) * (size + 1)):
            raise InputError(
                f"this is no centre: its quantity number {k} is not 0"
                + f" unless {excerpt(rest.primitive())} is" * (not system.are_numbers)
            )
        monomials = ((1, *(int(i == j) for j in range(size))) for i in range(size))
        row = [terms.get(monomial, system.ring(0)) for monomial in monomials]
        columns.append(_coordinates(row, system))
        # Its multiple by the unit makes a rank over the real field twice that over the complex one.
        if system.relations:
            unit = system.ring.generators[-1]
            columns.append(_coordinates([system.simplified(c * unit) for c in row], system))
    pivots = echelon(matrix(list(zip(*columns, strict=True)), len(columns)))
    return sorted({pivot * count // len(columns) + 1 for pivot in pivots})


def _perturbed(system: Coefficients, degree: int) -> Coefficients:
    """Each coefficient plus t times a variable of its own, where t is the first variable."""
    taken = system.ring.variables
    names = [fresh_name(f"e{k}", taken) for k in range(perturbed_count(degree) + 1)]
    ring = Ring([*names, *taken], field=system.ring._field)
    small, *changes = ring.generators[: len(names)]
    pairs = {index: (ring(a), ring(b)) for index, a, b in system.pairs()}
    for index in (index for d in range(2, degree + 1) for index in of_degree(d)):
        a, b = pairs.get(index, (ring(0), ring(0)))
        pairs[index] = a + small * changes.pop(), b + small * changes.pop()
    indices = tuple(sorted(pairs, key=by_degree))
    values = (*(pairs[i][0] for i in indices), *(pairs[i][1] for i in reversed(indices)))
    return replace(system, ring=ring, indices=indices, values=values)


def _coordinates(row: list[Polynomial], system: Coefficients) -> list[Element]:
    free = system.ring.without(system.ring.variables[-1:]) if system.relations else system.ring
    return [as_element(free(part)) for entry in row for part in system.parts(entry)]
