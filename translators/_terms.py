"""Polynomials as engines read and print them: expanded, in the safe names v0, v1, ..."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable
from typing import Any

from ..ir import Eliminate, EngineError, Polynomial, Ring, Task
from ..ir._errors import excerpt

_TERMS_IN_A_GROUP = 32
_POWER = r"v[0-9]++(?:\^[0-9]{1,10}+)?+"
_TERM = rf"(?:[0-9]++(?:/[1-9][0-9]*+)?+|{_POWER})(?:\*{_POWER})*+"
_SUM = re.compile(rf"[+-]?{_TERM}(?:[+-]{_TERM})*+")


def safe_names(ring: Ring) -> list[str]:
    return [f"v{i}" for i in range(len(ring.variables))]


def legend(task: Task[Any]) -> dict[str, str]:
    """The user's variable for each safe name."""
    return dict(zip(safe_names(task.ideal.ring), task.ideal.variables, strict=True))


def answer_names(task: Task[Any]) -> list[str]:
    """The safe names of the variables of the answer's ring."""
    dropped = task.variables if isinstance(task, Eliminate) else ()
    return [safe for safe, name in legend(task).items() if name not in dropped]


def eliminated_names(task: Eliminate) -> list[str]:
    return [safe for safe, name in legend(task).items() if name in task.variables]


def integer_text(polynomial: Polynomial) -> str:
    """A multiple with integer coefficients, in which no monomial repeats.

    Each term is one literal times powers of variables. That avoids every engine's traps:
    Singular's 32-bit products of literals, and msolve's misreading of fractions and brackets.
    """
    scaled = polynomial if polynomial.ring.characteristic else polynomial.primitive()
    return str(scaled._raw)


def grouped_text(polynomial: Polynomial) -> str:
    """`integer_text` as a balanced tree of sums: interpreters add a flat sum in quadratic time."""
    terms = re.split(r" (?=[+-] )", integer_text(polynomial))
    while len(terms) > _TERMS_IN_A_GROUP:
        starts = range(0, len(terms), _TERMS_IN_A_GROUP)
        groups = (" ".join(terms[i : i + _TERMS_IN_A_GROUP]).removeprefix("+ ") for i in starts)
        terms = [f"+ (\n{group})" for group in groups]
    return " ".join(terms).removeprefix("+ ")


def scale_text(polynomial: Polynomial) -> tuple[str, str]:
    """The numerator and denominator of the polynomial's ratio to its `integer_text`."""
    if not polynomial or polynomial.ring.characteristic:
        return "1", "1"
    scale = (
        polynomial._raw.leading_coefficient() / polynomial.primitive()._raw.leading_coefficient()
    )
    return str(scale.p), str(scale.q)


def term_reader(task: Task[Any], ring: Ring, engine: str) -> Callable[[str], Polynomial]:
    """Reads the polynomials that an engine printed. FLINT parses each, once it is a plain sum."""
    context = ring._context
    printed = type(context).from_context(context, names=answer_names(task))
    kind = type(context.constant(0))

    def read(text: str) -> Polynomial:
        if _SUM.fullmatch(text):
            with contextlib.suppress(ValueError):
                raw = kind(text.removeprefix("+"), printed)
                if printed is not context:
                    raw = raw.compose(*context.gens(), ctx=context)
                return Polynomial._wrap(ring, raw)
        raise EngineError(f"{engine} printed {excerpt(text, 200)} where a polynomial was expected")

    return read
