"""Formulas for the search: from syntax trees, with their determinants, factors and numerators."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache

from .._arithmetic import QQ, Element, Rational
from .._arithmetic._implicit import nodes
from .._arithmetic._implicit.nodes import ONE, ZERO, Combination, Function, Node, Powers, Variable
from ..ir._input._nodes import to_node
from ..ir._input._values import Evaluator
from ..ir._syntax import Expression

Minors = Callable[[tuple[int, ...], tuple[int, ...]], Node]


def formula(expression: Expression, values: Mapping[str, Element] | None = None) -> Node:
    """Of a syntax tree, with numbers in the place of some names."""
    given = {name: nodes.number(value) for name, value in (values or {}).items()}
    return _without_gaps(to_node(expression, Evaluator({}, QQ).number, given))


def _without_gaps(whole: Node) -> Node:
    """u/(exp(u) - 1), as in the rates of ion channels, is smooth at u = 0."""
    result: dict[Node, Node] = {}
    for node in nodes.in_order([whole]):
        rebuilt = node.rebuilt(result[operand] for operand in node.operands)
        powers = dict(nodes.powers_in(rebuilt))
        for base, exponent in powers.items():
            u = _exponent_of_growth(base)
            if u and all(
                powers.get(b, 0) * k * exponent < 0 for b, k in nodes.powers_in(u) if b.names
            ):
                rebuilt = rebuilt * (u * nodes.call("moment", u) / base) ** exponent
        result[node] = rebuilt
    return result[whole]


def _exponent_of_growth(node: Node) -> Node | None:
    """The u of exp(u) - 1."""
    if (
        isinstance(node, Combination)
        and node.constant == -1
        and node.coefficients == (Rational(1),)
    ):
        (call,) = node.operands
        if isinstance(call, Function) and call.name == "exp" and call.names:
            return call.operands[0]
    return None


def angles_in(formulas: Sequence[Node]) -> list[str]:
    """The names inside a sine or a cosine."""
    calls = (node for node in nodes.in_order(formulas) if isinstance(node, Function))
    return sorted({name for call in calls if call.name in ("sin", "cos") for name in call.names})


def kinks_in(formulas: Sequence[Node]) -> list[Node]:
    """Where one of these is 0, the formulas may be defined but not smooth."""
    calls = (node for node in nodes.in_order(formulas) if isinstance(node, Function) and node.names)
    found = ((c.name, c.operands[0]) for c in calls if c.name in ("abs", "root", "asin"))
    return list(dict.fromkeys(1 - u * u if name == "asin" else u for name, u in found))


def constants_in(formulas: Sequence[Node]) -> list[Node]:
    """The calls of a function at a number."""
    return [n for n in nodes.in_order(formulas) if isinstance(n, Function) and not n.names]


def jacobian(formulas: Sequence[Node], names: Sequence[str]) -> list[list[Node]]:
    return [[nodes.derivative(f, name) for name in names] for f in formulas]


def minors(matrix: Sequence[Sequence[Node]]) -> Minors:
    """The determinant of some rows and columns. All of them share their smaller minors."""

    @cache
    def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Node:
        if not rows:
            return ONE
        return nodes.total(
            (-1) ** k * matrix[rows[0]][j] * minor(rows[1:], columns[:k] + columns[k + 1 :])
            for k, j in enumerate(columns)
            if matrix[rows[0]][j] is not ZERO
        )

    return minor


def determinant(matrix: Sequence[Sequence[Node]]) -> Node:
    every = tuple(range(len(matrix)))
    return minors(matrix)(every, every)


_ZERO_WITH_ARGUMENT = frozenset({"root", "abs", "sinh", "tanh", "asin", "atan", "asinh", "atanh"})


def vanishing_factors(equation: Node) -> list[Node]:
    """Where a formula other than 0 is defined, it vanishes just if one of these does."""
    found: dict[Node, None] = {}
    for base, exponent in nodes.powers_in(equation):
        if exponent < 0:
            continue
        if isinstance(base, Function) and base.name in ("exp", "cosh", "moment"):
            continue
        if isinstance(base, Function) and base.name in (*_ZERO_WITH_ARGUMENT, "log"):
            found |= dict.fromkeys(vanishing_factors(base.operands[0] - (base.name == "log")))
        elif (common := _common_factor(base)) is not ONE:
            assert isinstance(base, Combination)
            rest = base.rebuilt(term / common for term in base.operands)
            parts = [ZERO] if rest is ZERO else vanishing_factors(rest)
            found |= dict.fromkeys([*vanishing_factors(common), *parts])
        else:
            found[base] = None
    return list(found)


def _common_factor(node: Node) -> Node:
    if not isinstance(node, Combination) or node.constant:
        return ONE
    first, *others = (dict(nodes.powers_in(term)) for term in node.operands)
    least = {b: min([k, *(powers.get(b, 0) for powers in others)]) for b, k in first.items()}
    return nodes.product((base, k) for base, k in least.items() if k > 0)


def denominators(formulas: Sequence[Node]) -> list[Node]:
    products = (node for node in nodes.in_order(formulas) if isinstance(node, Powers))
    return list(dict.fromkeys(b for node in products for b, k in nodes.powers_in(node) if k < 0))


def numerator(equation: Node, may_vanish: Callable[[Node], bool]) -> Node:
    """A multiple of it without those denominators that may vanish, other than inside functions."""
    new: dict[Node, Node] = {}
    for node in nodes.in_order([equation]):
        operands = [new[operand] for operand in node.operands]
        if isinstance(node, Combination):
            poles: dict[Node, int] = {}
            for base, k in (pair for term in operands for pair in nodes.powers_in(term)):
                if k < 0 and may_vanish(base):
                    poles[base] = max(poles.get(base, 0), -k)
            below = nodes.product(poles.items())
            terms = zip(node.coefficients, (term * below for term in operands), strict=True)
            new[node] = (nodes.combination(terms) + below * node.constant) / below
        else:
            new[node] = node.rebuilt(operands) if isinstance(node, Powers) else node
    if new[equation] is ZERO:
        return ZERO
    return nodes.product((b, k) for b, k in nodes.powers_in(new[equation]) if k > 0)


def is_affine(equation: Node, name: str) -> bool:
    """Whether it is written as a*name + b."""
    degrees: dict[Node, int] = {}
    for node in nodes.in_order([equation], frozenset([name])):
        inner = [degrees.get(operand, 0) for operand in node.operands]
        if isinstance(node, Powers):
            pairs = zip(inner, node.exponents, strict=True)
            degrees[node] = sum(d * (k if k > 0 else 2) for d, k in pairs)
        else:
            degrees[node] = 1 if isinstance(node, Variable) else max(inner)
        if degrees[node] > 1 or isinstance(node, Function):
            return False
    return True
