"""What following a script takes in either language: its rings, its trees, and the ideal chosen."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import ClassVar

from ...ir import InputError, Polynomial, Ring
from ...ir._errors import excerpt
from ...ir._polynomial import read_expanded
from .._declaration import Declaration, Overrides, Passage, at_line
from ._operations import total
from ._parser import VARIABLE, Grammar, Node, parse
from ._values import Coefficients, Generators, Match, Value


@dataclass(frozen=True)
class Unknown:
    """Stands for a value that cannot be followed."""

    reason: InputError
    is_ideal: bool = False
    may_be_ring: bool = False


class Session(ABC):
    grammar: ClassVar[Grammar]

    def __init__(self, given: Overrides) -> None:
        self.given = given
        # By identity, as in the engines. An order that germkit lacks is an error once it matters.
        self._rings: dict[int, tuple[Ring, InputError | None]] = {}

    def new_ring(
        self, variables: list[str], field: Coefficients, order: Callable[[], str], line: int
    ) -> Ring:
        prime = self.given.characteristic
        prime = field.characteristic if prime is None else prime
        name, parameters = None, field.generators
        if field.minimal_polynomial:
            root = f"{field.generators[0]}: {field.minimal_polynomial}"
            name, parameters = f"GF({prime})({root})" if prime else f"Q({root})", ()
        # An order that we lack may be local, so a local one stands in for it.
        ring, problem = Ring(variables, "ds", prime, parameters=parameters, field=name), None
        try:
            with at_line(line):
                ring = ring.with_order(order())
        except InputError as error:
            problem = error
        self._rings[id(ring)] = ring, problem
        return ring

    def order(self, ring: Ring) -> str:
        if problem := self._rings[id(ring)][1]:
            raise problem
        return str(ring.order)

    def check_order(self, ring: Ring) -> None:
        """For operations that depend on the order, which `order=` does not replace."""
        if self._rings[id(ring)][1]:
            raise InputError("this depends on the ring's order, which germkit lacks")

    def value(self, node: Node) -> Value:
        try:
            return self._chain(node) if self.is_operation(node) else self.operand(node)
        except InputError:
            with at_line(node.line):
                raise

    def _chain(self, node: Node) -> Value:
        """Goes down the left side in a loop, since a sum may have a million terms."""
        steps = []
        while self.is_operation(node):
            steps.append(node)
            node = node.operands[0]
        left = self.value(node)
        terms: list[Polynomial] = []  # still to be added to `left`
        for step in reversed(steps):
            right = self.value(step.operands[1])
            if (
                step.text in ("+", "-")
                and isinstance(left, Polynomial)
                and isinstance(right, Polynomial)
                and left.ring is right.ring
            ):
                terms.append(right if step.text == "+" else -right)
                continue
            if terms and isinstance(left, Polynomial):
                left, terms = total([left, *terms]), []
            try:
                left = self.operation(step, left, right)
            except InputError:
                with at_line(step.line):
                    raise
        return total([left, *terms]) if isinstance(left, Polynomial) else left

    def expanded(self, node: Node) -> Value:
        """A sum of monomials, read fast if each of its words is a variable of one ring."""
        words = set(re.findall(VARIABLE, node.text))
        rings = [self.ring_of_variable(word) for word in words]
        if rings[0] is not None and all(ring is rings[0] for ring in rings):
            # (3/4)*x(1) becomes 3/4*x_1.
            text = re.sub(r"(?<=[\w)])\(", "_", node.text).replace("(", "").replace(")", "")
            polynomial = read_expanded(text, rings[0])
            if polynomial is not None:
                return polynomial
        return self.value(parse(Passage(node.text, node.line), self.grammar, keep_sums=False)[0])

    @abstractmethod
    def is_operation(self, node: Node) -> bool:
        """Whether it is a binary operator that needs the values of both operands."""

    @abstractmethod
    def operation(self, node: Node, left: Value, right: Value) -> Value: ...

    @abstractmethod
    def operand(self, node: Node) -> Value:
        """The value of any other node."""

    @abstractmethod
    def ring_of_variable(self, word: str) -> Ring | None:
        """The ring in which this word now stands for the variable of the same name."""

    def declaration(self, ideals: Mapping[str, Generators | Unknown]) -> Declaration:
        """The ideal that was asked for, or else the only one."""
        name = self.given.name
        if not ideals:
            raise InputError(f"it declares no {'ideal' if self._rings else 'ring'}")
        if name is None:
            name, *others = _without_bases(ideals)
            if others:
                names = ", ".join([name, *others])
                raise InputError(f"it declares the ideals {names}: choose one with name=")
        if name not in ideals:
            raise InputError(f"it declares no ideal {excerpt(name)}, only {', '.join(ideals)}")
        if isinstance(ideal := ideals[name], Unknown):
            raise ideal.reason
        ring, problem = self._rings[id(ideal.ring)]
        if problem and self.given.order is None:
            raise problem
        generators = list(ideal.polynomials) or [ring(0)]
        return Declaration(generators, ring)


def _without_bases(ideals: Mapping[str, Generators | Unknown]) -> Iterable[str]:
    """A basis of an ideal holds the very same generators, and does not count as another."""
    seen = set()
    for name, ideal in ideals.items():
        if isinstance(ideal, Unknown):
            yield name
        elif ideal.match < Match.SAME_IDEAL or id(ideal.polynomials) not in seen:
            seen.add(id(ideal.polynomials))
            yield name


def unknown_name(name: str, ring: Ring | None) -> InputError:
    if ring is None:
        return InputError(f"{excerpt(name)} has no value, and no ring has been declared yet")
    known = ", ".join(ring.variables[:12])
    return InputError(f"{excerpt(name)} is not one of the variables {known}, and has no value")


def unknown_function(name: str) -> InputError:
    return InputError(f"{excerpt(name)} would have to be computed, and nothing is executed")


def not_followed(statement: Passage, what: str) -> InputError:
    return statement.error(f"{excerpt(statement.text)} may change {what}, and nothing is executed")


def plain_name(stem: str, indices: Iterable[object]) -> str:
    """`x_1_2` for the indices 1 and 2, and `x_m1` for -1."""
    return "_".join([stem, *map(str, indices)]).replace("-", "m")
