"""A proved zero of elementary equations, whose coordinates are constants that know them."""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from weakref import WeakValueDictionary

from flint import arb, ctx, fmpq

from .._base.errors import InputError, Unsupported, excerpt
from .._base.protocols import Element
from .._base.rationals import to_fmpq, to_fraction
from .._base.style import Style
from .._base.values import decimal_text
from .._fields.function_field import symbol_field
from .._fields.generators import Generator, Source, sources_of
from .krawczyk import SimpleZero, SquareSystem
from .nodes import Function, Irrational, Node, Powers, in_order, replaced, variable
from .program import Program
from .writing import written_formulas

_DIGIT_COUNTS = (10, 20, 40, 80, 160)
_solutions: WeakValueDictionary[tuple[str, tuple[str, ...]], Solution] = WeakValueDictionary()
_UNDER_WAY: ContextVar[tuple[Solution, ...]] = ContextVar("germkit_solutions", default=())


def unknown_names(count: int) -> tuple[str, ...]:
    return ("x",) if count == 1 else tuple(f"x{k + 1}" for k in range(count))


class Solution(Source):
    """`text` lists the equations. `zero` is their only one within a unit of the last `digits`."""

    def __init__(self, text: str, digits: tuple[str, ...], zero: SimpleZero) -> None:
        self.text, self.digits, self.zero = text, digits, zero
        self._known: dict[Node, Element] = {}

    @cached_property
    def coordinates(self) -> list[Element]:
        symbols = (Solved(self, k) for k in range(len(self.digits)))
        return [symbol_field(symbol).value(symbol) for symbol in symbols]

    def equation_count(self) -> int:
        return 0 if self in _UNDER_WAY.get() else len(self.digits)

    def vanishing(self, index: int) -> Element:
        system = self.zero.system
        equation = sorted(system.equations, key=lambda node: node.rank)[index]
        token = _UNDER_WAY.set((*_UNDER_WAY.get(), self))
        try:
            point = dict(zip(system.names, self.coordinates, strict=True))
            return Program([equation]).exact(point, self._known)[0]
        finally:
            _UNDER_WAY.reset(token)

    def __reduce__(self) -> tuple[object, ...]:
        return solution_near, (self.zero.system.equations, self.text, self.digits)


@dataclass(eq=False)
class Solved(Generator):
    """A coordinate of a solution."""

    solution: Solution
    index: int
    coefficients = ()

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return (self.solution,)

    def written(self, style: Style, exponent: int = 1) -> str:
        text, digits = self.solution.text, self.solution.digits
        if text.startswith("["):
            place = f"[{', '.join(digits)}] in {unknown_names(len(digits))[self.index]}"
        else:
            place = digits[0]
        return style.power(style.solution(text, place, digits[self.index]), exponent)

    def ball(self, bits: int) -> arb:
        return self.solution.zero.balls(bits)[self.index]

    def __reduce__(self) -> tuple[object, ...]:
        return Solved, (self.solution, self.index)


def coordinates_behind(equations: Sequence[Node]) -> list[Element]:
    """Those of all solutions that the constants of some equations are written with."""
    sources = sources_of(n.value for n in in_order(equations) if isinstance(n, Irrational))
    return [c for source in sources if isinstance(source, Solution) for c in source.coordinates]


def solution_near(equations: Sequence[Node], text: str, digits: tuple[str, ...]) -> Solution:
    """The equations are in `unknown_names`, and `text` is how they are written."""
    if known := _solutions.get((text, digits)):
        return known
    zero = _only_zero(SquareSystem(equations, unknown_names(len(digits))), digits)
    if zero is None:
        raise InputError(
            f"cannot prove that {excerpt(text)} has one simple root within a unit of the last "
            f"digit of {excerpt(', '.join(digits))}: give more digits"
        )
    return _solutions.setdefault((text, digits), Solution(text, digits, zero))


def solution_at(zero: SimpleZero) -> Solution:
    names = unknown_names(len(zero.system.names))
    renaming = dict(zip(zero.system.names, map(variable, names), strict=True))
    system = SquareSystem(replaced(zero.system.equations, renaming), names)
    formulas, parts = written_formulas(system.equations)
    text = f"[{', '.join(formulas)}]" + f" with [{', '.join(parts)}]" * bool(parts)
    # The short form of a polynomial would be read back as an algebraic number.
    if len(names) == 1 and not parts and not _is_polynomial(system.equations[0]):
        text = formulas[0]
    for count in _DIGIT_COUNTS:
        balls = zero.balls(4 * count + 64)
        digits = tuple(_leading_digits(x, count) for x in balls)
        known = _solutions.get((text, digits))
        found = known.zero if known else _only_zero(system, digits)
        if found and found.is_at(balls):
            return known or _solutions.setdefault((text, digits), Solution(text, digits, found))
    raise Unsupported(f"cannot tell a root of {excerpt(text)} from its neighbours")


def _is_polynomial(formula: Node) -> bool:
    return not any(
        isinstance(node, Function) or (isinstance(node, Powers) and min(node.exponents) < 0)
        for node in in_order([formula], formula.names)
    )


def _leading_digits(x: arb, count: int) -> str:
    if x.contains(0):
        return "0." + "0" * count
    number = Decimal(decimal_text(to_fraction(x.mid().fmpq()), count))
    sign, digits, exponent = number.as_tuple()
    missing = count - len(digits)  # the last digit says how near it is
    return f"{Decimal((sign, (*digits, *[0] * missing), int(exponent) - missing)):g}"


def _only_zero(system: SquareSystem, digits: tuple[str, ...]) -> SimpleZero | None:
    bits = 128 + 8 * max(map(len, digits))
    with ctx.workprec(bits):
        box = [
            arb(to_fmpq(Fraction(number)), fmpq(10) ** int(number.as_tuple().exponent))
            for number in map(Decimal, digits)
        ]
    zero = system.isolate(box, bits)
    is_near = zero and all(x.overlaps(y) for x, y in zip(box, zero.balls(bits // 2), strict=True))
    return zero if is_near else None
