"""What a question may be given: on the command line as flags, and in files by key."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from .._drawing import PICTURE_SUFFIXES
from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._reading import read_formulas

Place = Literal["command", "task"]


@dataclass(frozen=True)
class Argument:
    """The question's function gets its value under `key`, which is also its name in a file.

    Attributes:
        many: It may be repeated, and its value is a sequence.
        only: It exists only in the command, or only in suites and batch jobs.
    """

    key: str
    _: KW_ONLY
    default: object = None
    required: bool = False
    many: bool = False
    metavar: str | None = None
    only: Place | None = None

    def value_in(self, given: Mapping[str, object]) -> object:
        value = given.get(self.key)
        if value is None:
            return () if self.many else self.default
        return (value,) if self.many and isinstance(value, str) else self._checked(value)

    def _checked(self, value: object) -> object:
        return value


@dataclass(frozen=True, kw_only=True)
class Formula(Argument):
    """A positional argument. It may start with a minus sign, and `-` is standard input."""

    required: bool = True


@dataclass(frozen=True)
class Option(Argument):
    """A flag with a value.

    Attributes:
        flags: Such as `"--degree -d"`.
        kind: `"formula"` is text for which `-` is standard input, and `"file"` is a path to
            write to, which is checked before the work.
        suffixes: For a file that is a picture, the endings that its name may have.
    """

    flags: str
    help: str = ""
    _: KW_ONLY
    kind: Literal["text", "integer", "formula", "file"] = "text"
    choices: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()

    def _checked(self, value: object) -> object:
        if self.choices and value not in self.choices:
            known = ", ".join(self.choices)
            raise InputError(f"{self.key} is one of {known}, not {excerpt(value)}")
        if self.kind != "integer" or type(value) is int:
            return value
        if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,18}", value):
            return int(value)
        raise InputError(f"{self.key} must be an integer, not {excerpt(value)}")


@dataclass(frozen=True)
class Switch(Argument):
    """A flag with no value. With `flags` such as `"--real/--complex"`, None means neither."""

    flags: str
    help: str = ""
    _: KW_ONLY
    default: bool | None = False

    def _checked(self, value: object) -> object:
        if not isinstance(value, bool):
            raise InputError(f"{self.key} must be true or false, not {excerpt(value)}")
        return value


@dataclass(frozen=True, kw_only=True)
class Output(Option):
    """A file that is made from the answer. The question's function does not get it."""

    kind: Literal["file"] = "file"
    metavar: str | None = "FILE"
    only: Place | None = "command"


@dataclass(frozen=True, kw_only=True)
class Picture(Output):
    """The file for the answer's `draw`."""

    suffixes: tuple[str, ...] = PICTURE_SUFFIXES


class Input:
    """Several arguments that make one object, which the function gets under `key`."""

    def __init__(self, key: str, build: Callable[..., object], *arguments: Argument) -> None:
        self.key, self.build, self.arguments = key, build, arguments

    def value_in(self, given: Mapping[str, object]) -> object:
        return self.build(**{part.key: part.value_in(given) for part in self.arguments})


def assignments(words: object) -> dict[str, object]:
    """Values by name, from a table, from `a=1, b=1/2`, or from one `name=value` in each word."""
    if isinstance(words, Mapping):
        return dict(words)
    values: dict[str, object] = {}
    for item in read_formulas(words) if words else ():
        name, equals, value = (piece.strip() for piece in str(item).partition("="))
        if not equals or name in values:
            raise InputError(f"expected name=value, once for each name, not {excerpt(item)}")
        values[name] = value
    return values


def ranges(text: str | None) -> dict[str, list[str]]:
    """The ends in `x=-2..2, y=0..1`, by name."""
    return {name: str(value).split("..") for name, value in assignments(text).items()}


LIMITS = Option(
    "limits", "--limits", 'Ranges by name, such as "x=-2..2".', metavar="RANGES", only="command"
)
CERTIFICATE = Output("certificate", "--certificate", "Save evidence, for germkit verify.")
PLOT = Picture("plot", "--plot", "Save a PNG, SVG or PDF.")
PROGRESS = Switch(
    "progress", "--progress/--no-progress", "Show progress.", default=None, only="command"
)
