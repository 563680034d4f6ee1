"""Identities that the formulas of a system satisfy, whatever functions they hold.

Each function of the state becomes a new name of a field of rational functions, after the addition
theorems have taken out its value at the equilibrium. What is then written as zero is zero. Anything
else proves nothing, as the new names may satisfy further relations.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from ..._arithmetic import (
    QQ,
    Element,
    as_rational,
    cos_and_sin,
    elementary,
    is_written,
    power,
    shrink,
    sign,
    to_fmpq,
    unrecorded,
    with_parameters,
)
from ...ir import InputError, Polynomial, Unsupported
from ...ir._input._values import Evaluator
from ...ir._ring import fresh_name
from ...ir._syntax import Call, Expression, Power, Product, Sum, names_of, parse
from .._input._local import Local

Reflection = tuple[Element, Element, Element, Element]
Values = Mapping[str, Element]

_LARGEST_MULTIPLE = 12
_REWRITTEN = {
    "tan": "sin(u)/cos(u)", "cot": "cos(u)/sin(u)", "sec": "1/cos(u)", "csc": "1/sin(u)",
    "sinh": "(exp(u) - exp(-u))/2", "cosh": "(exp(u) + exp(-u))/2", "tanh": "sinh(u)/cosh(u)",
    "coth": "cosh(u)/sinh(u)", "sech": "1/cosh(u)", "csch": "1/sinh(u)",
    "atanh": "(log(1 + u) - log(1 - u))/2",
}  # fmt: skip
_ODD_SLOPES = {"atan": "1/(1 + u^2)", "asin": "(1 - u^2)^(-1/2)", "asinh": "(1 + u^2)^(-1/2)"}


def reverses(local: Local, matrix: Reflection, parameters: Values | None = None) -> bool:
    """Whether this linear map at the equilibrium is seen to reverse time."""
    a, b, c, d = matrix

    def defects(at: _Formulas) -> list[Element]:
        u, v = at.symbols[:2]
        (p, q), (r, s) = at.sides(u, v), at.sides(a * u + b * v, c * u + d * v)
        return [a * p.value + b * q.value + r.value, c * p.value + d * q.value + s.value]

    return _vanish(local, parameters, defects)


def is_hamiltonian(local: Local, parameters: Values) -> bool:
    def defects(at: _Formulas) -> list[Element]:
        u, v = at.symbols[:2]
        return [at.sides(u, v, (1, 0))[0].slope + at.sides(u, v, (0, 1))[1].slope]

    return _vanish(local, parameters, defects)


def is_separable(local: Local, parameters: Values) -> bool:
    """Whether the slope of the orbits is a function of u times one of v."""

    def defects(at: _Formulas) -> list[Element]:
        u, v, s, t = at.symbols
        (a, b), (c, d), (e, f), (g, h) = (
            [side.value for side in at.sides(*point)] for point in ((u, v), (s, t), (u, t), (s, v))
        )
        return [a * c * f * h - b * d * e * g]

    return _vanish(local, parameters, defects)


def _vanish(
    local: Local, parameters: Values | None, defects: Callable[[_Formulas], list[Element]]
) -> bool:
    try:
        with unrecorded():
            formulas = _Formulas(local, parameters or {})
            while True:
                formulas.is_refined = False
                found = defects(formulas)
                if not formulas.is_refined:
                    return not any(map(is_written, found))
    except (ZeroDivisionError, InputError, Unsupported):
        return False  # such as a removable singularity, which has no value as it is written


class _Value(NamedTuple):
    """A function, its value at the equilibrium, and its derivative in one direction."""

    value: Element
    start: Element
    slope: Element

    @classmethod
    def constant(cls, number: Element) -> _Value:
        return cls(number, number, QQ.zero)

    def plus(self, other: _Value) -> _Value:
        return _Value(self.value + other.value, self.start + other.start, self.slope + other.slope)

    def times(self, other: _Value) -> _Value:
        slope = self.slope * other.value + self.value * other.slope
        return _Value(self.value * other.value, self.start * other.start, slope)


class _Formulas:
    def __init__(self, local: Local, parameters: Values) -> None:
        self._local, self._taken = local, list(local.ring._names)
        self._parameters = {name: _Value.constant(c) for name, c in parameters.items()}
        self._point = [self._value(c, self._parameters).value for c in local.written_point]
        self._kernels: list[tuple[str, Element, Element]] = []
        self.symbols = [self._new_name() for _ in range(4)]
        self.is_refined = False

    def sides(self, u: Element, v: Element, direction: Sequence[int] = (0, 0)) -> list[_Value]:
        """At this displacement from the equilibrium."""
        state = zip(self._local.equations.variables, self._point, (u, v), direction, strict=True)
        values = {name: _Value(c + step, c, QQ(slope)) for name, c, step, slope in state}
        return [self._value(s, values | self._parameters) for s in self._local.equations.sides]

    def _new_name(self) -> Element:
        self._taken.append(name := fresh_name("kernel", self._taken))
        return with_parameters(QQ, [name]).names[name]

    def _value(self, node: Expression, values: Mapping[str, _Value]) -> _Value:
        if not names_of(node):
            return _Value.constant(Evaluator({}, QQ).number(node))
        match node:
            case str():
                return values[node]
            case Polynomial():
                return self._value(parse(str(node), node.variables), values)
            case Sum(terms):
                return reduce(_Value.plus, (self._value(term, values) for term in terms))
            case Product(factors):
                return reduce(_Value.times, (self._value(factor, values) for factor in factors))
            case Power(base, exponent):
                return self._power(self._value(base, values), exponent)
            case Call(function, argument):
                return self._call(function, self._value(argument, values))
        raise Unsupported(f"{node} has no value")

    def _power(self, u: _Value, exponent: Fraction) -> _Value:
        if (n := exponent.numerator) == exponent:
            slope = n * u.value ** (n - 1) * u.slope if n else QQ.zero
            return _Value(u.value**n, u.start**n, slope)
        whole, part = divmod(n, exponent.denominator)
        start, unit = power(shrink(u.start), exponent), u.value / u.start
        value = start * unit**whole * self._kernel(f"root {exponent.denominator}", unit) ** part
        return _Value(value, start, value * u.slope / u.value * to_fmpq(exponent))

    def _call(self, function: str, u: _Value) -> _Value:
        if function in _REWRITTEN:
            return self._value(parse(_REWRITTEN[function], ("u",)), {"u": u})
        start, step = shrink(u.start), u.value - u.start
        if function == "abs":
            return u.times(_Value.constant(QQ(sign(start))))
        if not is_written(step):
            return _Value.constant(elementary(function, start))
        if function in ("sin", "cos"):
            (cosine, sine), (half, count) = cos_and_sin(start), self._multiple("tan", step)
            c, s = (1 - half**2) / (1 + half**2), 2 * half / (1 + half**2) * sign(count)
            for _ in range(abs(count)):
                cosine, sine = cosine * c - sine * s, sine * c + cosine * s
            value, slope = (sine, cosine) if function == "sin" else (cosine, -sine)
            return _Value(value, elementary(function, start), slope * u.slope)
        number = elementary(function, start)
        if function == "exp":
            base, count = self._multiple("exp", step)
            return _Value(number * base**count, number, number * base**count * u.slope)
        if function == "log":
            value = number + self._kernel("log", u.value / u.start)
            return _Value(value, number, u.slope / u.value)
        if function not in _ODD_SLOPES:
            raise Unsupported(f"no identity of {function} is known")
        slope = self._value(parse(_ODD_SLOPES[function], ("u",)), {"u": u}).value
        return _Value(self._kernel(function, u.value, odd=True), number, slope * u.slope)

    def _kernel(self, function: str, argument: Element, *, odd: bool = False) -> Element:
        for known, other, name in self._kernels:
            if known == function and not is_written(argument - other):
                return name
            if known == function and odd and not is_written(argument + other):
                return -name
        self._kernels.append((function, argument, self._new_name()))
        return self._kernels[-1][2]

    def _multiple(self, function: str, argument: Element) -> tuple[Element, int]:
        """exp(w) or tan(w/2), for a w of which the argument is an integer multiple; and which."""
        for place, (known, other, name) in enumerate(self._kernels):
            ratio = as_rational(argument / other) if known == function else None
            if ratio is None or max(abs(ratio.numerator), ratio.denominator) > _LARGEST_MULTIPLE:
                continue
            if ratio.denominator > 1:  # all that was computed with the name is now stale
                self._kernels[place] = known, other / ratio.denominator, name
                self.is_refined = True
            return name, int(ratio.numerator)
        return self._kernel(function, argument), 1
