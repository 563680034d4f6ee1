"""Characteristic polynomials and minors modulo an ideal."""

from __future__ import annotations

from itertools import combinations

from ..._arithmetic import leverrier
from ..._results import ResultList
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import Ideal, InputError, Polynomial, Ring
from ...ir import _polynomial_algebra as algebra
from ...ir._numbers import natural_number
from ...ir._polynomial import unwrap, widened, wrap
from ...ir._reading import read_formulas, read_polynomial, ring_for
from ._jet import Jet
from ._remainders import remainders


def characteristic_polynomial(
    matrix: object,
    *,
    modulo: Ideal | None = None,
    variable: str = "X",
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Polynomial:
    """The monic polynomial det(X - matrix); its `factor()` splits it.

    Args:
        matrix: Rows of polynomials, a sympy Matrix, or a `Jet` for its linear part.
        modulo: An ideal; the coefficients are then normal forms modulo it.
        variable: The name of the polynomial's variable.

    >>> from germkit import Ideal
    >>> characteristic_polynomial([["a", "b"], ["c", "-a"]], modulo=Ideal(["a^2 + b*c - 1"]))
    X^2 - 1
    """
    with scope(backend, timeout):
        rows = _read_matrix(matrix)
        if len(rows) != len(rows[0]):
            raise InputError("a characteristic polynomial needs a square matrix")
        names = [name for name in rows[0][0].ring.variables if name != str(variable)]
        taken = {name for row in rows for entry in row for name in entry.variables}
        if str(variable) in taken.union(modulo.ring.variables if isinstance(modulo, Ideal) else ()):
            raise InputError(f"the name {variable} is taken: choose another variable")
        ring = Ring((variable, *names), field=rows[0][0].ring._field)
        total = ring(0)
        for coefficient in leverrier([[unwrap(ring(entry)) for entry in row] for row in rows])[0]:
            total = total * ring.generators[0] + wrap(ring, coefficient)
        return remainders([total], modulo)[0]


def minors(
    matrix: object,
    size: int,
    *,
    eigenvalue: object = 0,
    modulo: Ideal | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> ResultList[Polynomial]:
    """All minors of one size, with their rows and then their columns in lexicographic order.

    Args:
        matrix: Rows of polynomials, a sympy Matrix, or a `Jet` for its linear part.
        size: The number of rows in a minor.
        eigenvalue: Subtracted from the diagonal first.
        modulo: An ideal; the minors are then normal forms modulo it.

    >>> minors([["a", "b"], [0, 1]], 1, eigenvalue=1)
    [a - 1, b, 0, 0]
    """
    with scope(backend, timeout) as engines:
        rows = _read_matrix(matrix)
        size = natural_number(size, "the size of a minor", 1)
        if size > min(len(rows), len(rows[0])):
            raise InputError(f"a {len(rows)} by {len(rows[0])} matrix has no minor of size {size}")
        shift = read_polynomial(eigenvalue, ring_for([rows[0][0], eigenvalue], None, None, 0))
        shifted = [[e - shift * int(i == j) for j, e in enumerate(r)] for i, r in enumerate(rows)]
        values = remainders(all_minors(shifted, size), modulo)
        return ResultList(values, engines[-1] if engines else None)


def all_minors(rows: algebra.Rows, size: int) -> list[Polynomial]:
    """The minors, with their rows and then their columns in lexicographic order."""
    places = [
        (chosen, columns)
        for chosen in combinations(range(len(rows)), size)
        for columns in combinations(range(len(rows[0])), size)
    ]
    as_computed = sorted(places, key=lambda place: (place[1][::-1], place[0][::-1]))
    found = dict(zip(as_computed, algebra.minors(rows, size), strict=True))
    return [found[place] for place in places]


def _read_matrix(matrix: object) -> list[list[Polynomial]]:
    if isinstance(matrix, Jet):
        matrix = matrix.linear_part
    elif hasattr(matrix, "tolist"):
        matrix = matrix.tolist()
    if not isinstance(matrix, list | tuple):
        raise InputError("a matrix is a list of rows, a sympy Matrix or a Jet")
    rows = [read_formulas(row, numbers=True) for row in matrix]
    if not rows or not rows[0] or any(len(row) != len(rows[0]) for row in rows):
        raise InputError("the rows of a matrix must have one length, and not be empty")
    ring = ring_for([entry for row in rows for entry in row], None, "degrevlex", 0)
    entries = [[read_polynomial(entry, ring) for entry in row] for row in rows]
    ring = widened(ring, [entry for row in entries for entry in row])
    return [[ring(entry) for entry in row] for row in entries]
