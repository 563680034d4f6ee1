"""A script for an engine."""

from __future__ import annotations

from collections.abc import Mapping


class Script(str):
    """The text of a stand-alone script.

    Attributes:
        command: What runs it, once the name of the file that holds it is appended.
        suffix: The usual ending of that file's name.
        names: The user's variable, parameter or number for each name in the script.
    """

    command: tuple[str, ...]
    suffix: str
    names: dict[str, str]

    def __new__(
        cls, text: str, command: tuple[str, ...], suffix: str, names: Mapping[str, str]
    ) -> Script:
        script = super().__new__(cls, text)
        script.command, script.suffix, script.names = command, suffix, dict(names)
        return script

    def __reduce__(self) -> tuple[object, ...]:
        return Script, (str(self), self.command, self.suffix, self.names)
