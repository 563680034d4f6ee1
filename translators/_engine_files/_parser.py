"""From an expression's text to its tree, by the precedences of an engine's language."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from ...ir import InputError
from ...ir._errors import excerpt
from ...ir._limits import MAX_NESTING, check_limit
from .._declaration import Passage

Kind = Literal[
    "number", "name", "string", "expanded", "brackets", "prefix", "postfix", "binary"
]  # fmt: skip
ADJACENT = " "  # the operator between two operands that stand side by side

_CLOSING = {"(": ")", "[": "]", "{": "}"}
VARIABLE = r"[A-Za-z]\w*(?:\([0-9]+\))*"
_NUMBER = r"(?:[0-9]+(?:/[0-9]+)?|\([0-9]+/[0-9]+\))"
_POWER = rf"{VARIABLE}(?:\^[0-9]+)?"
_TERM = rf"(?:{_NUMBER}\*)?{_POWER}(?:\*{_POWER})*"
# A sum of monomials, which has a faster reader. It starts with no sum of mere integers.
_EXPANDED = re.compile(rf"(?>-?{_TERM})(?>\s*[+-]\s*(?:{_TERM}|{_NUMBER}))*(?=\s*(?:[,)}}]|\Z))")


class Node(NamedTuple):
    """`text` is the word, the operator, or the opening bracket."""

    kind: Kind
    text: str
    line: int
    operands: tuple[Node, ...] = ()

    def is_binary(self, *operators: str) -> bool:
        return self.kind == "binary" and self.text in operators

    def walk(self) -> Iterator[Node]:
        stack = [self]
        while stack:
            yield (node := stack.pop())
            stack.extend(node.operands)


class Grammar(NamedTuple):
    """Operators with their precedences. An opening bracket may be a binary operator."""

    token: re.Pattern[str]  # with the groups number, name, string and inexact
    binary: Mapping[str, int]
    groups_to_the_right: frozenset[str]
    prefix: Mapping[str, int]
    postfix: Mapping[str, int]


def parse(passage: Passage, grammar: Grammar, *, keep_sums: bool = True) -> tuple[Node, ...]:
    """The expressions between the commas. `keep_sums` leaves sums of monomials as text."""
    return _Parser(passage, grammar, keep_sums).items("")


class _Parser:
    def __init__(self, passage: Passage, grammar: Grammar, keep_sums: bool) -> None:
        self.text, self.line = passage
        self.grammar, self.keep_sums = grammar, keep_sums
        self.word = self.kind = ""
        self.start = self.end = self.depth = 0
        self.advance()

    def advance(self) -> None:
        token = self.grammar.token.search(self.text, self.end)
        start = token.start() if token else len(self.text)
        self.line += self.text.count("\n", self.start, start)
        self.start, self.end = start, token.end() if token else start
        self.word, self.kind = (token[0], token.lastgroup or "") if token else ("", "")
        if self.kind == "inexact":
            raise self.error(f"a decimal number such as {self.word} is not exact: write a fraction")

    def error(self, message: str) -> InputError:
        start = max(self.text.rfind("\n", 0, self.start) + 1, self.start - 30)
        near = self.text[start : self.start + 20].split("\n")[0].strip()
        return Passage("", self.line).error(message + (f" (near {excerpt(near)})" if near else ""))

    def unexpected(self) -> InputError:
        if self.kind:
            return self.error(f"an operator or a comma is missing before {excerpt(self.word)}")
        return self.error(
            f"unexpected {excerpt(self.word)}" if self.word else "an expression is cut short"
        )

    def items(self, closing: str) -> tuple[Node, ...]:
        items = [] if closing and self.word == closing else [self.item()]
        while self.word == ",":
            self.advance()
            items.append(self.item())
        if self.word != closing:
            raise self.unexpected()
        return tuple(items)

    def item(self) -> Node:
        found = _EXPANDED.match(self.text, self.start) if self.keep_sums else None
        if found and "*" in found[0]:
            node = Node("expanded", found[0], self.line)
            self.end = found.end()
            self.advance()
            return node
        return self.expression(0)

    def expression(self, floor: int) -> Node:
        """Takes the operators whose precedence is above `floor`."""
        self.depth += 1
        if self.depth > MAX_NESTING:
            check_limit(f"line {self.line}: the nesting of a formula", self.depth, MAX_NESTING)
        grammar, node = self.grammar, self.operand(floor)
        while True:
            word, line = self.word, self.line
            if word not in grammar.binary and (self.kind or word in _CLOSING):
                word = ADJACENT
            if grammar.postfix.get(word, 0) > floor:
                self.advance()
                node = Node("postfix", word, line, (node,))
            elif (precedence := grammar.binary.get(word, 0)) <= floor:
                self.depth -= 1
                return node
            elif word in _CLOSING:
                node = Node("binary", word, line, (node, self.operand(floor)))
            else:
                if word != ADJACENT:
                    self.advance()
                right = self.expression(precedence - (word in grammar.groups_to_the_right))
                node = Node("binary", word, line, (node, right))

    def operand(self, floor: int) -> Node:
        word, kind, line = self.word, self.kind, self.line
        if word in self.grammar.prefix:
            self.advance()
            operand = self.expression(max(floor, self.grammar.prefix[word]))
            return Node("prefix", word, line, (operand,))
        if word in _CLOSING:
            self.advance()
            node = Node("brackets", word, line, self.items(_CLOSING[word]))
        elif word in self.grammar.binary or kind not in ("number", "name", "string"):
            raise self.unexpected()
        else:
            node = Node(_LEAVES[kind], word, line)
        self.advance()
        return node


_LEAVES: dict[str, Kind] = {"number": "number", "name": "name", "string": "string"}
