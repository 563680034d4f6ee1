"""Polynomials as engines read and print them: expanded, in the safe names v0, v1, ..."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable
from typing import Any

from flint import fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx

from .._arithmetic import Poly, common_denominator, field_of, flatten, to_fmpq, unflatten
from ..ir import Eliminate, EngineError, Polynomial, Ring, Task
from ..ir._errors import excerpt
from ..ir._polynomial import unwrap, wrap

_TERMS_IN_A_GROUP = 32
_POWER = r"v[0-9]++(?:\^[0-9]{1,10}+)?+"
_TERM = rf"(?:[0-9]++(?:/[1-9][0-9]*+)?+|{_POWER})(?:\*{_POWER})*+"
_PLAIN_SUM = rf"[+-]?{_TERM}(?:[+-]{_TERM})*+"
# Singular brackets a coefficient that holds a generator of its field.
_ANY_TERM = rf"(?:{_TERM}|\({_PLAIN_SUM}\)(?:\*{_POWER})*+)"
_SUM, _BRACKETED_SUM = re.compile(_PLAIN_SUM), re.compile(rf"[+-]?{_ANY_TERM}(?:[+-]{_ANY_TERM})*+")


def safe_names(ring: Ring) -> list[str]:
    return [f"v{i}" for i in range(len(ring.variables))]


def field_legend(ring: Ring) -> dict[str, str]:
    """The safe names of the field's generators, which follow the variables, and their meanings."""
    if (field := ring._field).is_prime:
        return {}
    generators = flatten(unwrap(ring(1)))[0].context().gens()[len(ring.variables) :]
    return {str(x): str(wrap(ring, unflatten(x, field))) for x in generators}


def legend(task: Task[Any]) -> dict[str, str]:
    """The user's variable, parameter or number for each safe name."""
    return _variables(task) | field_legend(task.ideal.ring)


def _variables(task: Task[Any]) -> dict[str, str]:
    return dict(zip(safe_names(task.ideal.ring), task.ideal.variables, strict=True))


def answer_names(task: Task[Any]) -> list[str]:
    """The safe names of the variables of the answer's ring."""
    dropped = task.variables if isinstance(task, Eliminate) else ()
    return [safe for safe, name in _variables(task).items() if name not in dropped]


def eliminated_names(task: Eliminate) -> list[str]:
    return [safe for safe, name in _variables(task).items() if name in task.variables]


def integer_text(polynomial: Polynomial) -> str:
    """A multiple with integer coefficients, in which no monomial repeats.

    Each term is one literal times powers of variables. That avoids every engine's traps:
    Singular's 32-bit products of literals, and msolve's misreading of fractions and brackets.
    """
    return str(_cleared(polynomial))


def _cleared(polynomial: Polynomial) -> Poly:
    """Over Q or GF(p), with the field's generators as further variables."""
    if polynomial.ring._field.is_prime:
        return unwrap(polynomial if polynomial.ring.characteristic else polynomial.primitive())
    return without_fractions(flatten(unwrap(polynomial))[0])


def without_fractions(flat: Poly) -> Poly:
    if field_of(flat).characteristic:
        return flat
    return flat * common_denominator(map(to_fmpq, flat.coeffs()))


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
    top, bottom = flatten(unwrap(polynomial))
    if not top or polynomial.ring.characteristic:
        return "1", str(bottom)
    below = without_fractions(bottom)
    scale = to_fmpq(top.leading_coefficient() / _cleared(polynomial).leading_coefficient())
    scale *= to_fmpq(below.leading_coefficient())
    return str(scale.p), str(below * scale.q)


def term_reader(task: Task[Any], ring: Ring, engine: str) -> Callable[[str], Polynomial]:
    """Reads the polynomials that an engine printed. FLINT parses each, once it is a plain sum."""
    field = ring._field
    context: Any = flatten(field.polynomials(len(ring.variables)).constant(1))[0].context()
    names = [*answer_names(task), *field_legend(task.ideal.ring)]
    printed = type(context).from_context(context, names=names)
    pattern = _SUM if field.is_prime else _BRACKETED_SUM
    kind = type(context.constant(0))
    integers = fmpz_mpoly_ctx.from_context(printed) if kind is fmpq_mpoly else None

    def parse(text: str) -> Any:
        if integers is None or "/" in text:
            return kind(text, printed)
        return kind(fmpz_mpoly(text, integers), printed)  # spares a gcd for each term

    def read(text: str) -> Polynomial:
        if pattern.fullmatch(text):
            with contextlib.suppress(ValueError):
                raw = parse(text.removeprefix("+"))
                if printed is not context:
                    raw = raw.compose(*context.gens(), ctx=context)
                return Polynomial._wrap(ring, unflatten(raw, field))
        raise EngineError(f"{engine} printed {excerpt(text, 200)} where a polynomial was expected")

    return read
