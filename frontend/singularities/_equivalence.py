"""Whether two germs are real right-equivalent."""

from __future__ import annotations

from .._scope import scope
from ..backends._selection import BackendChoice
from ..ir import Germ, Unsupported
from ..ir._ring import Names
from ._classify import classify

_STABLE_INVARIANTS = ("corank", "milnor_number", "tjurina_number")


def are_equivalent(
    first: object,
    second: object,
    variables: Names | None = None,
    *,
    stably: bool = False,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> bool:
    """Whether a real change of coordinates takes one germ to the other, up to a constant.

    Args:
        first, second: Germs, as for `classify`. Pass a `Germ` for a point other than the origin.
        variables: The variables of both; by default each has its own.
        stably: Allow squares of further variables, of either sign, to be added to each.

    Raises:
        InputError: A critical point is not isolated.
        Unsupported: Both are beyond the table of `classify` and no invariant tells them apart,
            or the jets of one do not decide it.

    >>> are_equivalent("x^4 + y^4", "x^4 + 6*x^2*y^2 + y^4")
    True
    >>> are_equivalent("x^2*y + y^4", "x^2*y - y^4")
    False
    """
    with scope(backend, timeout):
        one, other = (_invariants(Germ(germ, variables), stably) for germ in (first, second))
    if one == other and one["equations"] is None:
        raise Unsupported(
            "cannot decide: both germs have corank over 2 or modality over 1, "
            "and their invariants agree",
            {name: one[name] for name in _STABLE_INVARIANTS},
        )
    return one == other


def _invariants(germ: Germ, stably: bool) -> dict[str, object]:
    """They are complete unless the equations are None."""
    try:
        result = classify(germ)
    except Unsupported as error:
        if "tjurina_number" not in error.details:
            raise
        found, equations = error.details, None
    else:
        found, equations = vars(result), [(e.type, e.modulus) for e in result.equations]
    invariants = {name: found[name] for name in _STABLE_INVARIANTS} | {"equations": equations}
    if not stably:
        invariants |= {"dimension": len(germ.variables), "inertia_index": found["inertia_index"]}
    return invariants
