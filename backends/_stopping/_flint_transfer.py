"""Carries FLINT's values, which do not pickle, from a forked process back to its parent."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Sequence
from typing import cast

import flint
from flint import acb, arb, fmpq, fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly, nmod_mat, nmod_poly

from ._flint_costs import Sparse

Context = flint.fmpq_mpoly_ctx | flint.fmpz_mpoly_ctx | flint.nmod_mpoly_ctx
Recipe = tuple[Callable[..., object], tuple[object, ...]]

# Rebuilding holds the interpreter too, so it goes piece by piece.
_TERMS_IN_A_PIECE = 10_000


def contexts_of(operands: Sequence[object]) -> list[Context]:
    """The rings in which a result can lie. Both processes know them by their place."""
    found = (item.context() if isinstance(item, Sparse) else item for item in operands)
    return [item for item in found if isinstance(item, Context)]


def packed(value: object, contexts: list[Context]) -> bytes:
    class Packer(pickle.Pickler):
        def persistent_id(self, item: object) -> int | None:
            return contexts.index(item) if isinstance(item, Context) else None

        def reducer_override(self, item: object) -> Recipe:
            return _recipe(item) or NotImplemented

    buffer = io.BytesIO()
    Packer(buffer).dump(value)
    return buffer.getvalue()


def unpacked(data: bytes, contexts: list[Context]) -> object:
    class Unpacker(pickle.Unpickler):
        def persistent_load(self, place: int) -> Context:
            return contexts[place]

    return Unpacker(io.BytesIO(data)).load()


def _recipe(item: object) -> Recipe | None:
    if isinstance(item, Sparse):
        starts = range(0, len(item), _TERMS_IN_A_PIECE)
        return _sum, (item.context(), [_piece(item, start) for start in starts])
    if isinstance(item, fmpz_poly):
        return fmpz_poly, (list(map(int, item.coeffs())),)
    if isinstance(item, fmpq_poly):
        return fmpq_poly, (item.numer(), item.denom())
    if isinstance(item, nmod_poly):
        return nmod_poly, (list(map(int, item.coeffs())), item.modulus())
    if isinstance(item, fmpq_mat | fmpz_mat):
        return _matrix, (type(item), item.nrows(), item.ncols(), item.entries())
    if isinstance(item, nmod_mat):
        return nmod_mat, (item.nrows(), item.ncols(), [*map(int, item.entries())], item.modulus())
    if isinstance(item, flint.nmod):
        return flint.nmod, (int(item), item.modulus())
    if isinstance(item, arb):
        return arb, (item.mid().man_exp(), item.rad().man_exp())
    return (acb, (item.real, item.imag)) if isinstance(item, acb) else None


def _piece(f: Sparse, start: int) -> bytes:
    terms: dict[tuple[int, ...], object] = {}
    for place in range(start, min(start + _TERMS_IN_A_PIECE, len(f))):
        c = f.coefficient(place)
        number = c if isinstance(c, fmpq) and c.q != 1 else int(c)
        terms[tuple(map(int, f.monomial(place)))] = number
    return pickle.dumps(terms)


def _sum(context: Context, pieces: list[bytes]) -> Sparse:
    # All three kinds add alike, which their stubs cannot say of a union.
    ring = cast(flint.fmpq_mpoly_ctx, context)
    parts = [ring.from_dict(pickle.loads(piece)) for piece in pieces] or [ring.from_dict({})]
    while len(parts) > 1:
        parts.append(parts.pop(0) + parts.pop(0))
    return parts[0]


def _matrix(kind: type[fmpq_mat], rows: int, columns: int, entries: list[fmpq]) -> fmpq_mat:
    return kind(rows, columns, entries)
