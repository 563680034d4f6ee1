"""Ideals that are made from something else: a parametrization, or a matrix."""

from __future__ import annotations

from collections.abc import Iterable

from . import ir
from ._ideal import Ideal
from .backends._derived._geometry import distinct_minors
from .backends._selection import BackendChoice
from .backends._stopping._guard import guard_exports
from .ir._errors import excerpt
from .ir._input._ring_map import read_images
from .ir._numbers import natural_number
from .ir._reading import read_formulas, read_polynomial, ring_for
from .ir._ring import Names


def implicitize(
    images: object,
    modulo: object = (),
    *,
    parameters: Names = (),
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Ideal:
    """The ideal of the closure of a rational map's image.

    Args:
        images: A formula for each coordinate, as text or as a dictionary.
        modulo: Equations that the source variables satisfy.
        parameters: Names that stay in the coefficients.

    >>> print(implicitize("x = 3*t/(1 + t^3), y = 3*t^2/(1 + t^3)"))
    <x^3 + y^3 - 3*x*y>
    """
    formulas, relations = read_images(images), read_formulas(modulo)
    ring = ring_for([*formulas.values(), *relations], None, None, None, parameters)
    if both := [name for name in formulas if name in ring.variables]:
        raise ir.InputError(
            f"{both[0]} stands on both sides: rename one, or call kernel on an ideal of the source"
        )
    source = Ideal(relations, ring if ring.variables else ring._joined(ir.Ring(["_t"])))
    return source.kernel(formulas, backend=backend, timeout=timeout)


def minors(
    matrix: object,
    size: int,
    variables: Names | ir.Ring | None = None,
    order: str | ir.Order | None = None,
    characteristic: int | None = None,
    *,
    parameters: Names = (),
    field: str | None = None,
) -> Ideal:
    """The ideal whose generators are a matrix's minors of one size, without zeros and repeats.

    The matrix is a list of rows, or sympy's. The other arguments are those of `Ideal`.

    >>> print(minors(["x, y, z", "y, z, w"], 2, "x, y, z, w"))
    <-y^2 + x*z, -y*z + x*w, -z^2 + y*w>
    """
    listed = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    if isinstance(listed, str) or not isinstance(listed, Iterable):
        raise ir.InputError(f"expected a matrix as a list of rows, not {excerpt(matrix)}")
    rows = [read_formulas(row) for row in listed]
    if len(set(map(len, rows))) != 1:
        raise ir.InputError("a matrix needs rows, all of one length")
    entries = [entry for row in rows for entry in row]
    ring = Ideal(entries, variables, order, characteristic, parameters=parameters, field=field).ring
    read = [[read_polynomial(entry, ring) for entry in row] for row in rows]
    return Ideal._of(ring, distinct_minors(read, natural_number(size, "the size of a minor"), ring))


__all__ = ["implicitize", "minors"]
guard_exports(__name__)
