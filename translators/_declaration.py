"""What an ideal file declares, and how its readers keep track of lines."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from .._arithmetic import Field
from ..ir import InputError, Order, Polynomial, Ring
from ..ir._errors import excerpt
from ..ir._ring import Names

STRING = r'"(?:[^"\\]|\\.)*"'

_PLACE = re.compile(r" \((?:line ([0-9]+), )?column [0-9]+\)")


class Overrides(NamedTuple):
    """What the caller gives in place of the file's own declarations."""

    variables: Names | None = None
    order: str | Order | None = None
    characteristic: int | None = None
    name: str | None = None
    parameters: Names = ()
    field: str | None = None

    def extended(self, field: Field) -> Field:
        """The file's field, with the parameters and numbers that the caller adds."""
        added = Ring(
            (), Order(), field.characteristic, parameters=self.parameters, field=self.field
        )
        return field.join(added._field)


class Declaration(NamedTuple):
    """The generators, and the ring that the file declares."""

    generators: list[Polynomial]
    ring: Ring


class Passage(NamedTuple):
    """A piece of a file, and the line on which it starts."""

    text: str
    line: int

    def part(self, start: int, end: int | None = None) -> Passage:
        """A slice, without the white space around it."""
        text = self.text[start:end]
        start += len(text) - len(text.lstrip())
        return Passage(text.strip(), self.line + self.text.count("\n", 0, start))

    def split(self, separators: str = ",") -> list[Passage]:
        """The pieces between the separators that no bracket or string encloses."""
        return list(self.pieces(separators))

    def pieces(self, separators: str) -> Iterator[Passage]:
        """As `split`, but the text is looked at only as far as pieces are taken."""
        start, line = 0, self.line
        opened: list[int] = []
        for match in re.finditer(rf"{STRING}|[()\[\]{{}}{separators}]", self.text, re.S):
            if match[0] in "([{":
                opened.append(match.start())
            elif match[0] in ")]}":
                if not opened:
                    raise self.part(match.start()).error(f"this {match[0]} closes nothing")
                opened.pop()
            elif not opened and match[0] in separators:
                yield Passage(self.text[start : match.start()], line).part(0)
                line += self.text.count("\n", start, match.end())
                start = match.end()
        if opened:
            raise self.part(opened[0]).error(f"this {self.text[opened[0]]} is never closed")
        yield Passage(self.text[start:], line).part(0)

    def unwrapped(self, brackets: str = "(") -> Passage:
        """What is inside, if one pair of these brackets encloses the whole."""
        if not self.text.startswith(tuple(brackets)):
            return self
        depth = 0
        for match in re.finditer(r"[()\[\]{}]", self.text):
            depth += 1 if match[0] in "([{" else -1
            if depth == 0:
                closes = match[0] == ")]}"["([{".index(self.text[0])]
                return self.part(1, -1) if closes and match.end() == len(self.text) else self
        return self

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.line}: {message}")


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Names the file's line in the errors of a formula that starts on `line`."""
    try:
        yield
    except InputError as error:
        message = str(error)
        if re.match(r"line [0-9]+: ", message):
            raise
        if place := _PLACE.search(message):
            line += int(place[1] or 1) - 1
        raise type(error)(f"line {line}: {_PLACE.sub('', message, 1)}") from None


def read_characteristic(passage: Passage) -> int:
    if not re.fullmatch(r"[0-9]{1,30}", passage.text):
        raise passage.error(f"the characteristic must be 0 or a prime, not {excerpt(passage.text)}")
    return int(passage.text)
