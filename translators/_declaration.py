"""What an ideal file declares."""

from __future__ import annotations

from typing import NamedTuple


class Declaration(NamedTuple):
    """The arguments of an `Ideal`, as yet unread; None where the file is silent."""

    generators: list[object]
    variables: str | list[str] | None = None
    order: str | None = None
    characteristic: int = 0
