"""Keeps what an object has cached out of its pickle."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar


class Uncached:
    """For dataclasses. A cache holds internal values, whose form changes between releases."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def __setstate__(self, state: Mapping[str, object]) -> None:
        vars(self).update(
            {name: state[name] for name in self.__dataclass_fields__ if name in state}
        )
