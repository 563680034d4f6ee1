"""Whether two germs are real right-equivalent."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import cast

from .._scope import scope
from ..backends._selection import BackendChoice
from ..ir import Germ, Number, Unsupported
from ..ir._ring import Names
from ._classify import check_equivalence, classify
from ._equations._equation import Equation

_STABLE_INVARIANTS = ("corank", "milnor_number", "tjurina_number", "complex_name")


def are_equivalent(
    first: object,
    second: object,
    variables: Names | None = None,
    *,
    stably: bool = False,
    equivalence: str = "right",
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> bool:
    """Whether a real change of coordinates takes one germ to the other, up to a constant.

    Args:
        first, second: Germs, as for `classify`. Pass a `Germ` for a point other than the origin.
        variables: The variables of both; by default each has its own.
        stably: Allow squares of further variables, of either sign, to be added to each.
        equivalence: `"contact"` also allows a factor that does not vanish at the point.

    Raises:
        InputError: A critical point is not isolated.
        Unsupported: Both are beyond the table of `classify` and no invariant tells them apart,
            or the jets of one do not decide it.

    >>> are_equivalent("x^4 + y^4", "x^4 + 6*x^2*y^2 + y^4")
    True
    >>> are_equivalent("x^2*y + y^4", "x^2*y - y^4")
    False
    """
    check_equivalence(equivalence)
    with scope(backend, timeout):
        (one, mine), (other, theirs) = (
            _invariants(Germ(germ, variables), stably, equivalence) for germ in (first, second)
        )
        if one != other or (mine is None) != (theirs is None):
            return False
        if mine is None or theirs is None:
            raise Unsupported(
                "cannot decide: both germs have modality over 1, and their invariants agree",
                {name: one[name] for name in _STABLE_INVARIANTS},
            )
        # Each list is a whole class, so they share all equations or none.
        own = mine[0] if mine else None
        return own is None or any(
            (stably or own._squares == e._squares) and _agree(own, e) for e in theirs
        )


def _invariants(
    germ: Germ, stably: bool, equivalence: str
) -> tuple[dict[str, object], Sequence[Equation] | None]:
    """With the equations, which complete them; None beyond the table."""
    try:
        result = classify(germ, equivalence=equivalence)
    except Unsupported as error:
        if "tjurina_number" not in error.details:
            raise
        found, equations = error.details, None
    else:
        found, equations = vars(result), result.equations
    invariants = {name: found[name] for name in _STABLE_INVARIANTS if name in found}
    if not stably:
        count = len(germ.variables)
        corank, negative = (cast(int, found[name]) for name in ("corank", "inertia_index"))
        if equivalence == "contact" and found["milnor_number"]:
            negative = min(negative, count - corank - negative)
        invariants |= {"dimension": count, "inertia_index": negative}
    return invariants, equations


def _agree(first: Equation, second: Equation) -> bool:
    """Apart from their squares."""
    a, b = first.modulus, second.modulus
    if first.type != second.type or a is None or b is None:
        return first.type == second.type
    if isinstance(a, Number) and isinstance(b, Number):
        # Nothing relates two radicals of constants, but their powers are in one field.
        index = math.lcm(first._index, second._index)
        return a.sign() == b.sign() and bool(a**index == b**index)
    return bool(a == b)
