"""Reads an ideal from a file."""

from __future__ import annotations

from ._files import FilePath, read_text
from ._ideal import Ideal
from .ir import InputError, Order
from .ir._ring import Names
from .translators._plain import read_plain


def read_ideal(
    path: FilePath,
    *,
    variables: Names | None = None,
    order: str | Order | None = None,
    characteristic: int | None = None,
    encoding: str | None = None,
) -> Ideal:
    """The ideal in a file, or on standard input for `-`. Nothing in the file is executed.

    `variables`, `order` and `characteristic` replace what the file declares. The encoding is
    detected unless it is given.
    """
    text = read_text(path, encoding)
    try:
        declared = read_plain(text)
        if not declared.generators:
            raise InputError("it holds no generators")
        return Ideal(
            declared.generators,
            declared.variables if variables is None else variables,
            declared.order if order is None else order,
            declared.characteristic if characteristic is None else characteristic,
        )
    except InputError as error:
        raise type(error)(f"{'standard input' if path == '-' else path}: {error}") from None
