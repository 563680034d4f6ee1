"""The value of a formula on arrays of floats."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import cast

import numpy as np

from .._arithmetic import QQ, approximation
from ..ir import Polynomial
from ..ir._input._values import Evaluator
from ..ir._syntax import Call, Expression, Power, Product, Sum
from ._strips import Array

_RECIPROCAL = {
    "sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh",
}  # fmt: skip


def float_value(node: Expression, values: Mapping[str, Array | float]) -> Array:
    """It is not finite where the formula is not defined."""
    with np.errstate(all="ignore"):
        return np.asarray(_value(node, values), float)


def _value(node: Expression, values: Mapping[str, Array | float]) -> Array | float:
    match node:
        case Fraction():
            return np.float64(node)
        case str():
            return np.float64(1) * values[node]
        case Polynomial():
            names = node.ring.variables
            return sum(
                math.prod((values[n] ** e for n, e in zip(names, m, strict=True) if e), start=1.0)
                * np.float64(float(c))
                for m, c in node.terms().items()
            )
        case Sum(terms):
            return sum(_value(term, values) for term in terms)
        case Product(factors):
            return math.prod(_value(factor, values) for factor in factors)
        case Power(base, exponent):
            return np.power(_value(base, values), float(exponent))
        case Call(function, argument) if function in _RECIPROCAL:
            return 1 / _value(Call(_RECIPROCAL[function], argument), values)
        case Call(function, argument):
            name = f"arc{function[1:]}" if function.startswith(("asin", "atan")) else function
            return cast(Array, getattr(np, name)(_value(argument, values)))
    return np.float64(approximation(Evaluator({}, QQ).number(node)))
