"""The statements of a file, with continuation lines joined and arrays written out."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...ir import InputError, Unsupported
from ...ir._errors import excerpt
from ...ir._limits import check_limit

_MAX_STATEMENTS = 20_000
_RANGE = re.compile(r"\[\s*(-?[0-9]{1,9})\s*\.\.\s*(-?[0-9]{1,9})\s*\]")
_INDEX = re.compile(r"\[([^\[\]]*)\]")
_SHIFTED = re.compile(r"j(?:([-+*])([0-9]{1,9}))?|[0-9]{1,9}")
_END = re.compile(r"d(?:one.*|[a-z]*)", re.IGNORECASE)
INTEGRAL = re.compile(r"\bint\s*[{\[]", re.IGNORECASE)


class Line(NamedTuple):
    number: int
    text: str

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.number}: {message}\n  {self.text[:100]}")

    def refusal(self, cause: str) -> Unsupported:
        """For what XPPAUT can do, and a `Model` cannot hold."""
        return Unsupported(
            f"line {self.number}: {cause}. A model has smooth, autonomous, ordinary differential "
            f"equations\n  {self.text[:100]}",
            {"line": self.number},
        )


def statements(text: str) -> Iterator[Line]:
    for count, line in enumerate(_expanded(_joined(text))):
        check_limit("the number of statements", count, _MAX_STATEMENTS)
        yield line


def _joined(text: str) -> Iterator[Line]:
    lines = enumerate(text.split("\n"), 1)
    for number, first in lines:
        pieces = [first.strip()]
        if re.match(r"#include\s", pieces[0]):
            raise Line(number, first).error("another file is not read: paste its text here")
        if pieces[0].startswith(("#", '"')):
            continue
        while pieces[-1].endswith("\\"):
            pieces[-1:] = pieces[-1].rstrip("\\"), next(lines, (0, ""))[1].strip()
        whole = "".join(pieces)
        # In an integral, # is a convolution.
        whole = (
            whole if INTEGRAL.search(whole.partition("#")[0]) else whole.partition("#")[0].strip()
        )
        if _END.fullmatch(whole) and "=" not in whole:
            return
        if whole:
            yield Line(number, whole)


def _expanded(lines: Iterator[Line]) -> Iterator[Line]:
    for line in lines:
        span, block = _RANGE.search(line.text), []
        if line.text.startswith("%"):
            if not span:
                raise line.error("a block starts with a range, as %[1..4]")
            for inner in lines:
                if inner.text.startswith("%"):
                    break
                block.append(inner)
            else:
                raise line.error("this block is never closed by %")
        elif span and not line.text.startswith("@"):
            block.append(line._replace(text=_RANGE.sub("[j]", line.text, count=1)))
        else:
            yield line
            continue
        first, last = map(int, span.groups())
        if first > last:
            raise line.error("this range is empty")
        check_limit("the length of an array", last - first, _MAX_STATEMENTS)
        yield from (with_index(inner, j) for j in range(first, last + 1) for inner in block)


def with_index(line: Line, j: int | None) -> Line:
    """With numbers in the place of `[j]`, `[j+1]` and `[3]`. XPPAUT puts them in as text."""

    def value(index: re.Match[str]) -> str:
        form = _SHIFTED.fullmatch("".join(index[1].lower().split()))
        if form and form[0].isdigit():
            return form[0]
        if not form or j is None:
            raise line.error(
                f"an index is like j, j+1, j-1 or j*2, in an array, and not {excerpt(index[0])}"
            )
        step = int(form[2] or 0)
        return str(j * step if form[1] == "*" else j - step if form[1] == "-" else j + step)

    return line if INTEGRAL.search(line.text) else line._replace(text=_INDEX.sub(value, line.text))
