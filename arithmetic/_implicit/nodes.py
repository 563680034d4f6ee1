"""Elementary formulas as a graph in which equal subformulas are one object.

Sums and products are flat and sorted, and a sum inside a product has the leading coefficient 1.
So like terms and like factors cancel, and a formula is defined wherever the given one was.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import TypeAlias
from weakref import WeakValueDictionary

from flint import fmpq

from .._base.errors import InputError
from .._base.limits import MAX_NUMBER_BITS, check_limit
from .._base.protocols import Element, Scalar
from .._base.rationals import to_fmpq
from .._base.values import as_rational, element_of, shrink, written

_ZERO, _ONE = fmpq(0), fmpq(1)
_known: WeakValueDictionary[tuple[object, ...], Node] = WeakValueDictionary()


class Node:
    """Build one with `variable`, `number`, `call` and the operators; compare with `is`.

    Attributes:
        names: The variables in it.
        size: The number of its parts if nothing were shared.
    """

    __slots__ = ("__weakref__", "derivatives", "names", "operands", "rank", "size")

    def __init__(self, label: str, operands: tuple[Node, ...] = ()) -> None:
        self.operands = operands
        self.names: frozenset[str] = frozenset().union(*(node.names for node in operands))
        self.size: int = 1 + sum(node.size for node in operands)
        # The same in every process, so that a formula is always written alike.
        digest = hash((zlib.crc32(label.encode()), *(node.rank[1] for node in operands)))
        self.rank: tuple[int, int] = (self.size, digest)
        self.derivatives: dict[str, Node] = {}

    @property
    def rational(self) -> fmpq | None:
        return self.constant if isinstance(self, Combination) and not self.operands else None

    def is_written(self) -> bool:
        return self is not ZERO

    def rebuilt(self, operands: Iterable[Node]) -> Node:
        """The same operation on other operands."""
        return self

    def __add__(self, other: Operand) -> Node:
        return combination([(_ONE, self), (_ONE, number(other))])

    def __sub__(self, other: Operand) -> Node:
        return combination([(_ONE, self), (-_ONE, number(other))])

    def __rsub__(self, other: Operand) -> Node:
        return number(other) - self

    def __neg__(self) -> Node:
        return combination([(-_ONE, self)])

    def __mul__(self, other: Operand) -> Node:
        return product([(self, 1), (number(other), 1)])

    def __truediv__(self, other: Operand) -> Node:
        return product([(self, 1), (number(other), -1)])

    def __rtruediv__(self, other: Operand) -> Node:
        return number(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: int | Fraction) -> Node:
        base = self if exponent.denominator == 1 else call("root", self, exponent.denominator)
        return product([(base, exponent.numerator)])


Operand: TypeAlias = Node | Scalar | Fraction


class Variable(Node):
    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name, self.names = name, frozenset([name])

    def __reduce__(self) -> tuple[object, ...]:
        return variable, (self.name,)


class Irrational(Node):
    __slots__ = ("value",)

    def __init__(self, value: Element, text: str) -> None:
        super().__init__(text)
        self.value = value

    def __reduce__(self) -> tuple[object, ...]:
        return number, (self.value,)


class Combination(Node):
    """A rational number plus rational multiples of the operands."""

    __slots__ = ("coefficients", "constant", "monic")

    def __init__(self, label: str, constant: fmpq, terms: list[tuple[Node, fmpq]]) -> None:
        super().__init__(label, tuple(node for node, _ in terms))
        self.constant, self.coefficients = constant, tuple(c for _, c in terms)
        self.monic: Node | None = None

    def rebuilt(self, operands: Iterable[Node]) -> Node:
        return combination(zip(self.coefficients, operands, strict=True), self.constant)

    def __reduce__(self) -> tuple[object, ...]:
        return combination, ([*zip(self.coefficients, self.operands, strict=True)], self.constant)


class Powers(Node):
    """A product of integer powers of the operands."""

    __slots__ = ("exponents",)

    def __init__(self, operands: tuple[Node, ...], exponents: tuple[int, ...]) -> None:
        super().__init__(str(exponents), operands)
        self.exponents = exponents

    def rebuilt(self, operands: Iterable[Node]) -> Node:
        return product(zip(operands, self.exponents, strict=True))

    def __reduce__(self) -> tuple[object, ...]:
        return product, ([*zip(self.operands, self.exponents, strict=True)],)


class Function(Node):
    """Of one operand. Beside the usual ones there are two with an `index` k.

    "root" is the k-th root of a number of at least 0. "moment" is the integral of t^k exp(t u)
    from 0 to 1: for k = 0, that is (exp(u) - 1)/u without its gap at 0.
    """

    __slots__ = ("index", "name")

    def __init__(self, name: str, argument: Node, index: int) -> None:
        super().__init__(f"{name} {index}", (argument,))
        self.name, self.index = name, index

    def rebuilt(self, operands: Iterable[Node]) -> Node:
        return call(self.name, next(iter(operands)), self.index)

    def __reduce__(self) -> tuple[object, ...]:
        return call, (self.name, self.operands[0], self.index)


def variable(name: str) -> Node:
    return _known.get(("name", name)) or _known.setdefault(("name", name), Variable(name))


def number(value: Operand) -> Node:
    if isinstance(value, Node):
        return value
    if (rational := as_rational(element := element_of(value))) is not None:
        return combination([], rational)
    key = "number", (text := written(element := shrink(element)))
    return _known.get(key) or _known.setdefault(key, Irrational(element, text))


def total(terms: Iterable[Node]) -> Node:
    return combination((_ONE, node) for node in terms)


def combination(terms: Iterable[tuple[fmpq, Node]], constant: fmpq = _ZERO) -> Node:
    gathered: dict[Node, fmpq] = {}
    for c, node in terms:
        if isinstance(node, Combination):
            constant = constant + c * node.constant
            for inner, d in zip(node.operands, node.coefficients, strict=True):
                gathered[inner] = gathered.get(inner, _ZERO) + c * d
        else:
            gathered[node] = gathered.get(node, _ZERO) + c
    kept = sorted(((n, c) for n, c in gathered.items() if c), key=lambda term: term[0].rank)
    if len(kept) == 1 and not constant and kept[0][1] == 1:
        return kept[0][0]
    label = " ".join([str(constant), *(str(c) for _, c in kept)])
    key = label, *(node for node, _ in kept)
    return _known.get(key) or _known.setdefault(key, Combination(label, constant, kept))


def without_scale(node: Node) -> tuple[fmpq, Node]:
    """A rational factor, and the rest, which all non-zero multiples of the formula share."""
    if not isinstance(node, Combination):
        return _ONE, node
    if not node.operands:
        return node.constant, ONE
    lead = node.coefficients[-1]
    if lead == 1:
        return lead, node
    node.monic = node.monic or combination([(1 / lead, node)])
    return lead, node.monic


def powers_in(node: Node) -> Iterator[tuple[Node, int]]:
    """Its factors as it is written, other than a rational one."""
    rest = without_scale(node)[1]
    if isinstance(rest, Powers):
        yield from zip(rest.operands, rest.exponents, strict=True)
    elif rest is not ONE:
        yield rest, 1


def product(factors: Iterable[tuple[Node, int]]) -> Node:
    scale = _ONE
    gathered: dict[Node, int] = {}
    for node, exponent in factors:
        lead, rest = without_scale(node)
        if not lead and exponent < 0:
            raise InputError("division by zero")
        if abs(exponent) > 1:
            bits = abs(exponent) * (lead.height_bits() - 1)
            check_limit("the size of a power in bits", bits, MAX_NUMBER_BITS)
        scale = scale * lead**exponent
        for base, power in powers_in(rest):
            gathered[base] = gathered.get(base, 0) + power * exponent
    kept = sorted((node for node, power in gathered.items() if power), key=lambda node: node.rank)
    exponents = tuple(gathered[node] for node in kept)
    if not (kept and scale):
        return combination([], scale)
    whole = kept[0]
    if exponents != (1,):
        key = exponents, *kept
        whole = _known.get(key) or _known.setdefault(key, Powers(tuple(kept), exponents))
    return whole if scale == 1 else combination([(scale, whole)])


_QUOTIENTS = {
    "tan": ("sin", "cos"), "cot": ("cos", "sin"), "sec": ("", "cos"), "csc": ("", "sin"),
    "coth": ("", "tanh"), "sech": ("", "cosh"), "csch": ("", "sinh"),
}  # fmt: skip
_ODD = frozenset({"sin", "sinh", "tanh", "asin", "atan", "asinh", "atanh"})
_EVEN = frozenset({"cos", "cosh", "abs"})


def call(name: str, argument: Node, index: int = 0) -> Node:
    """A function, by its name in formulas."""
    if name in _QUOTIENTS:
        top, bottom = _QUOTIENTS[name]
        return (call(top, argument) if top else ONE) / call(bottom, argument)
    if (name in _ODD or name in _EVEN) and without_scale(argument)[0] < 0:
        return call(name, -argument) * (-1 if name in _ODD else 1)
    if (value := argument.rational) is not None and (
        plain := _rational_value(name, value, index)
    ) is not None:
        return combination([], plain)
    if name == "exp" and (logarithm := _multiple_of_logarithm(argument)):
        return logarithm[0] ** logarithm[1]
    key = name, index, argument
    return _known.get(key) or _known.setdefault(key, Function(name, argument, index))


def _multiple_of_logarithm(node: Node) -> tuple[Node, Fraction] | None:
    """x and n for n*log(x), as it comes from x^n once n has a value."""
    scale, rest = without_scale(node)
    if isinstance(rest, Function) and rest.name == "log":
        return rest.operands[0], Fraction(int(scale.p), int(scale.q))
    return None


def _rational_value(name: str, value: fmpq, index: int) -> fmpq | None:
    if name == "abs":
        return abs(value)
    if name == "root":
        if value < 0 or index > 2 + value.height_bits():
            return value if value in (0, 1) else None
        root = fmpq(value.p.root(index), value.q.root(index))
        return root if root**index == value else None
    if name == "log":
        return _ZERO if value == 1 else None
    return None if value else _ZERO if name in _ODD else fmpq(1, index + 1)


ZERO, ONE = combination([], _ZERO), combination([], _ONE)


def in_order(outputs: Iterable[Node], needed: frozenset[str] | None = None) -> list[Node]:
    """All parts, each after its operands; or only those that hold one of the `needed` names."""
    found: dict[Node, None] = {}
    stack = [(node, False) for node in outputs][::-1]
    while stack:
        node, is_ready = stack.pop()
        if is_ready:
            found[node] = None
        elif node not in found and (needed is None or not needed.isdisjoint(node.names)):
            stack += [(node, True), *((operand, False) for operand in node.operands)]
    return list(found)


def replaced(outputs: Iterable[Node], values: Mapping[str, Operand]) -> list[Node]:
    """With formulas or numbers in the place of variables."""
    given = list(outputs)
    new: dict[Node, Node] = {}
    for node in in_order(given, frozenset(values)):
        if isinstance(node, Variable):
            new[node] = number(values[node.name])
        else:
            new[node] = node.rebuilt(new.get(operand, operand) for operand in node.operands)
    return [new.get(node, node) for node in given]


def derivative(formula: Node, name: str) -> Node:
    if name not in formula.derivatives and name in formula.names:
        for node in in_order([formula], frozenset([name])):
            if name not in node.derivatives:
                node.derivatives[name] = _slope(node, name)
    return formula.derivatives.get(name, ZERO)


def _slope(node: Node, name: str) -> Node:
    inner = [operand.derivatives.get(name, ZERO) for operand in node.operands]
    if isinstance(node, Combination):
        return combination(zip(node.coefficients, inner, strict=True))
    if isinstance(node, Powers):
        return combination(
            (to_fmpq(exponent), product([(node, 1), (base, -1), (slope, 1)]))
            for base, exponent, slope in zip(node.operands, node.exponents, inner, strict=True)
            if slope is not ZERO
        )
    return _outer_slope(node) * inner[0] if isinstance(node, Function) else ONE


def _outer_slope(node: Function) -> Node:
    (u,) = node.operands
    match node.name:
        case "exp":
            return node
        case "log":
            return 1 / u
        case "sin" | "sinh" | "cosh":
            return call({"sin": "cos", "sinh": "cosh", "cosh": "sinh"}[node.name], u)
        case "cos":
            return -call("sin", u)
        case "tanh":
            return call("cosh", u) ** -2
        case "asin":
            return (1 - u * u) ** Fraction(-1, 2)
        case "asinh":
            return (1 + u * u) ** Fraction(-1, 2)
        case "atan":
            return 1 / (1 + u * u)
        case "atanh":
            return 1 / (1 - u * u)
        case "abs":
            return u / node
        case "root":
            return node ** (1 - node.index) / node.index
    return call("moment", u, node.index + 1)


def moment_written_out(u: Node, index: int) -> Node:
    """For u other than 0."""
    value = (call("exp", u) - 1) / u
    for k in range(1, index + 1):
        value = (call("exp", u) - k * value) / u
    return value
