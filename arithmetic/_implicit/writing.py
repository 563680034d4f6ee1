"""Writes formulas as text that reads back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from .._base.protocols import Element
from .._base.style import TEXT
from .._base.values import written
from .nodes import Combination, Function, Irrational, Node, Powers, in_order, moment_written_out
from .program import Operations, Program

_LARGEST_UNSHARED = 600


def written_formulas(formulas: Sequence[Node]) -> tuple[list[str], list[str]]:
    """The formulas; and if they are long, their repeated parts, which they call t1, t2, ..."""
    new: dict[Node, Node] = {}
    for node in in_order(formulas):
        operands = [new[operand] for operand in node.operands]
        is_moment = isinstance(node, Function) and node.name == "moment"
        new[node] = (
            moment_written_out(operands[0], node.index)
            if is_moment and isinstance(node, Function)
            else node.rebuilt(operands)
        )
    program = Program(new[node] for node in formulas)
    shared: set[Node] = set()
    if sum(node.size for node in program.outputs) > _LARGEST_UNSHARED:
        uses = Counter(operand for node in program.steps for operand in node.operands)
        shared = {
            n
            for n, count in uses.items()
            if count > 1 and (n.size > 3 or isinstance(n, Irrational))
        }
    writer = _Writer(shared)
    names = {name: name for node in formulas for name in node.names}
    return program.run(writer, names), writer.parts


class _Writer(Operations[str]):
    def __init__(self, shared: set[Node]) -> None:
        self.shared = shared
        self.parts: list[str] = []

    def _named(self, node: Node, text: str) -> str:
        if node not in self.shared:
            return text
        self.parts.append(text)
        return f"t{len(self.parts)}"

    def number(self, value: Element) -> str:
        return TEXT.bracket(written(value))

    def combination(self, node: Combination, operands: list[str]) -> str:
        terms = [(str(c), [text]) for c, text in zip(node.coefficients, operands, strict=True)]
        constant: list[tuple[str, list[str]]] = [(str(node.constant), [])] * bool(node.constant)
        return self._named(node, TEXT.sum([*reversed(terms), *constant]))

    def powers(self, node: Powers, operands: list[str]) -> str:
        sides: tuple[list[str], list[str]] = [], []
        for base, text, exponent in zip(node.operands, operands, node.exponents, strict=True):
            is_root = isinstance(base, Function) and base.index > 2
            if (is_root or isinstance(base, Combination)) and base not in self.shared:
                text = TEXT.bracket(text)
            sides[exponent < 0].append(TEXT.power(text, abs(exponent)))
        return self._named(node, "/".join(["*".join(sides[0]) or "1", *sides[1]]))

    def function(self, node: Function, argument: str) -> str:
        if node.name == "root":
            return self._named(node, TEXT.radical(argument, Fraction(1, node.index)))
        return self._named(node, TEXT.call(node.name, argument))
