"""Reads an ideal from a file, in whichever format it has."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path

from ._files import FilePath, in_file, read_text
from ._ideal import Ideal
from .backends._stopping._guard import guard_exports
from .ir import InputError, Order, Ring
from .ir._errors import excerpt
from .ir._ring import Names
from .translators._declaration import Declaration, Overrides

SUFFIXES = {
    ".ms": "msolve",
    ".xml": "symbolicdata",
    ".sing": "singular",
    ".singular": "singular",
    ".m2": "macaulay2",
}
_FORMATS = ("plain", "msolve", "symbolicdata", "singular", "macaulay2")
_SIGNS = {
    "symbolicdata": r"""\A\s*<(?:[?!]|[\w:]+(?:\s+[\w:]+\s*=\s*["']|\s*>\s*[^\s;.]|/>))""",
    "singular": r"(?:^|;)[ \t]*ring\s+\w+\s*=",
    "macaulay2": r"\b(?:QQ|ZZ|GF)\b[^\n\[]{0,40}\[|=\s*ideal\b",
    # As plain text, this would be some variables and a constant.
    "msolve": r"\A\s*[^\W\d]\w*(?:[ \t]*,[ \t]*\w+)*[ \t,]*\n\s*[0-9]+[ \t]*\n\s*\S",
}


def read_ideal(
    path: FilePath,
    *,
    format: str | None = None,
    variables: Names | None = None,
    order: str | Order | None = None,
    characteristic: int | None = None,
    parameters: Names = (),
    field: str | None = None,
    name: str | None = None,
    encoding: str | None = None,
) -> Ideal:
    """The ideal in a file, or on standard input for `-`. Nothing in the file is executed.

    Args:
        path: The file.
        format: `plain`, `msolve`, `symbolicdata`, `singular` or `macaulay2`. By default the
            suffix decides, and failing that the content.
        variables: With `order` and `characteristic`, replaces what the file declares.
        parameters: With `field`, enlarges the file's field. They may be among its variables.
        name: Which ideal to read, if a Singular or Macaulay2 file declares several.
        encoding: By default it is detected.

    >>> _ = Path("cusp.sing").write_text("ring r = 7, (x, y), ds; ideal i = x2 - y3, 2xy;")
    >>> read_ideal("cusp.sing")
    Ideal(['x^2 + 6*y^3', '2*x*y'], variables='x, y', order='negdegrevlex', characteristic=7)
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_ideal needs the path of a file, not {excerpt(path)}")
    if format is not None and str(format).lower() not in _FORMATS:
        raise InputError(f"unknown format {excerpt(format)}: use {', '.join(_FORMATS)}")
    text = read_text(path, encoding)
    kind = format.lower() if format else SUFFIXES.get(Path(path).suffix.lower()) or _detect(text)
    with in_file(path):
        if name is not None and kind not in ("singular", "macaulay2"):
            raise InputError(f"the {kind} format has no named ideals")
        if characteristic is None and field is not None:
            characteristic = Ring((), parameters=parameters, field=field).characteristic
        given = Overrides(variables, order, characteristic, name, parameters, field)
        declared = _reader(kind)(text, given)
        if not declared.generators:
            raise InputError("it holds no generators")
        own = declared.ring._over(given.extended(declared.ring._field))
        ring = Ring(
            own.variables if variables is None else variables,
            own.order if order is None else order,
            field=own._field,
        )
        return Ideal(declared.generators, ring)


def _reader(kind: str) -> Callable[[str, Overrides], Declaration]:
    """They are imported only here, so that germkit starts quickly."""
    from .translators._engine_files import read_macaulay2_file, read_singular_file
    from .translators._msolve_file import read_msolve_file
    from .translators._plain import read_plain
    from .translators._symbolic_data import read_symbolic_data

    readers = (
        read_plain,
        read_msolve_file,
        read_symbolic_data,
        read_singular_file,
        read_macaulay2_file,
    )
    return readers[_FORMATS.index(kind)]


def _detect(text: str) -> str:
    start = re.sub(r"#.*", "", text[:100_000])
    return next((kind for kind, sign in _SIGNS.items() if re.search(sign, start, re.M)), "plain")


__all__ = ["read_ideal"]
guard_exports(__name__)
