"""The polynomial invariants of one degree under a group of matrices."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from ..._arithmetic import echelon, kernel, leverrier, matrix, times, written_terms
from ..._ideal import Ideal
from ..._results import ResultList
from ..._scope import scope, summary
from ...backends import using
from ...backends._budget import checkpoint
from ...backends._selection import BackendChoice
from ...backends._worker import isolated
from ...ir import InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._order import monomials_of_degree
from ...ir._polynomial import unwrap, widened, wrap
from ...ir._reading import free_names, read_formulas, read_polynomial
from ...ir._ring import Names, fresh_name, read_names
from .._input._equations import UNIT, with_named_unit

MAX_GROUP_DEGREE = 200
MAX_MONOMIALS = 2_000
MAX_MATRIX_ROWS = 12
MAX_LINEAR_ENTRIES = 30_000_000

Matrix = list[list[Polynomial]]


def group_invariants(
    generators: Iterable[object],
    degree: int,
    *,
    action: str = "linear",
    variables: Names | None = None,
    relations: object = (),
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> ResultList[Polynomial]:
    """A basis of the homogeneous invariants of one degree, over the field of the real entries.

    Args:
        generators: Invertible square matrices that generate the group, each a list of rows. An
            entry may be a polynomial in symbols, and then the matrix stands for all of its
            invertible values. I is the imaginary unit.
        degree: The degree of the invariants.
        action: "linear" for x -> C x. "conjugation" for A -> C A C^-1, which is what a change of
            coordinates does to the linear system x' = A x.
        variables: Their names; by default x1, x2, ... or a11, a12, ..., row by row.
        relations: Equations that the symbols satisfy, such as `c^2 + s^2 - 1`.

    >>> group_invariants([[[0, -1], [1, 0]]], 2)
    [x1^2 + x2^2]
    >>> group_invariants([[["a", "b"], ["c", "d"]]], 1, action="conjugation")
    [a11 + a22]
    """
    degree = natural_number(degree, "the degree")
    check_limit("the degree of the invariants", degree, MAX_GROUP_DEGREE)
    if action not in ("linear", "conjugation"):
        raise InputError(f"unknown action {excerpt(action)}: use linear or conjugation")
    entries, equations = _read_matrices(generators), read_formulas(relations)
    space = Ring(_names(variables, len(entries[0]), action))
    count = len(space.variables)
    check_limit("the number of monomials", math.comb(count + degree - 1, degree), MAX_MONOMIALS)
    symbols = free_names([*(e for rows in entries for row in rows for e in row), *equations])
    if shared := set(symbols) & set(space.variables):
        raise InputError(f"{min(shared)} is both a variable and a symbol of the matrices")
    ring = Ring([*space.variables, *symbols])
    basis = [Polynomial.from_terms(space, {m: 1}) for m in monomials_of_degree(count, degree)]
    with scope(backend, timeout) as engines, using(proof=True):
        equations += [f"{UNIT}^2 + 1"] * (UNIT in symbols)
        formulas = [*(entry for rows in entries for row in rows for entry in row), *equations]
        ring = widened(ring, [read_polynomial(formula, ring) for formula in formulas])
        for rows in entries:
            generator = [[ring(entry) for entry in row] for row in rows]
            basis = _fixed(basis, generator, action, Ideal(equations, ring))
        return ResultList(basis, summary(engines))


def _read_matrices(generators: object) -> list[list[list[object]]]:
    def items(value: object) -> list[object]:
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, str) or not isinstance(value, Iterable):
            raise InputError("the generators are a list of matrices, and each a list of rows")
        return list(value)

    matrices = [[items(row) for row in items(rows)] for rows in items(generators)]
    sizes = {*map(len, matrices), *(len(row) for rows in matrices for row in rows)}
    if len(sizes) != 1 or 0 in sizes:
        raise InputError("the generators must be one or more square matrices of one size")
    check_limit("the size of a matrix", sizes.pop(), MAX_MATRIX_ROWS)
    return [[[with_named_unit(entry) for entry in row] for row in rows] for rows in matrices]


def _names(variables: Names | None, size: int, action: str) -> Sequence[str]:
    numbers, gap = range(1, size + 1), "_" * (size > 9)
    usual = [f"x{i}" for i in numbers]
    if action == "conjugation":
        usual = [f"a{gap}{i}{gap}{j}" for i in numbers for j in numbers]
    names = usual if variables is None else read_names(variables)
    if len(names) != len(usual):
        raise InputError(f"{len(usual)} variables are needed, not {len(names)}")
    return names


def _fixed(
    basis: list[Polynomial], generator: Matrix, action: str, relations: Ideal
) -> list[Polynomial]:
    """A basis, in echelon form, of the part of a span that a generator fixes."""
    ring, size = relations.ring, len(generator)
    coefficients, adjugate = leverrier([list(map(unwrap, row)) for row in generator])
    determinant = -wrap(ring, coefficients[-1])  # it shares the adjugate's sign, which cancels
    if relations.generators:
        # An identity has to hold at the points where the matrix is invertible, and only there.
        name = fresh_name("w", ring.variables)
        wider = Ring([name, *ring.variables], field=ring._field)
        invertible = Ideal._of(wider, [*relations, 1 - wider(name) * determinant])
        relations = Ideal._of(ring, invertible.eliminate([name]).radical())
    if not determinant or any(g == 1 for g in relations):
        raise InputError("a generator is not invertible, for any values of its symbols")
    if not basis:
        return []
    if action == "linear":
        images = _product(generator, [[x] for x in ring.generators[:size]])
        scale = ring(1)
    else:
        square = [list(ring.generators[i * size : (i + 1) * size]) for i in range(size)]
        images = _product(
            _product(generator, square), [[wrap(ring, e) for e in r] for r in adjugate]
        )
        scale = determinant ** basis[0].degree()
    change = dict(zip(ring.variables, (entry for row in images for entry in row), strict=False))
    defects = []
    for f in basis:
        checkpoint()
        defect = ring(f).substitute(change) - ring(f) * scale
        defects.append(relations.reduce(defect) if relations.generators else defect)
    return isolated(_combinations, basis, defects)


def _combinations(basis: list[Polynomial], defects: list[Polynomial]) -> list[Polynomial]:
    """The combinations of the basis whose defects cancel."""
    columns = [dict(written_terms(unwrap(defect))) for defect in defects]
    monomials = {monomial for column in columns for monomial in column}
    check_limit("the size of the linear system", len(monomials) * len(basis), MAX_LINEAR_ENTRIES)
    rows = [[column.get(m, 0) for column in columns] for m in monomials]
    vectors = echelon(matrix(kernel(matrix(rows, len(basis))), len(basis))).values()
    zero = basis[0] * 0
    return [
        sum((f * c for f, c in zip(basis, vector, strict=True) if c), zero).primitive()
        for vector in vectors
    ]


def _product(left: Matrix, right: Matrix) -> Matrix:
    columns = [list(map(unwrap, column)) for column in zip(*right, strict=True)]
    ring = left[0][0].ring
    return [[wrap(ring, e) for e in times(columns, list(map(unwrap, row)))] for row in left]
