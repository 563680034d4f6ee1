"""Reads an involution of 3-space with a fixed surface, and refuses anything else."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, takewhile
from random import Random
from typing import cast

from ..._arithmetic import QQ, Field, Matrix, Substitution, unrecorded
from ...backends._budget import checkpoint
from ...ir import Germ, InputError, LimitExceeded, Polynomial, Ring, Unsupported
from ...ir._polynomial import unwrap
from .._jets._jet import Jet, jet_of, read_jet
from .._jets._reading import read_map
from .._jets._vectors import minus
from ._linear_types import square, trace_of

_LEAST_DEGREE_CHECKED = 8
_PRIME = 4_611_686_018_427_387_847


def read_involution(
    value: object, variables: tuple[str, ...], degree: int, name: str, at: object, field: Field
) -> tuple[Jet, list[str]]:
    """The jet through `degree`, and notes on how far the map is known to be an involution."""
    if isinstance(value, Jet):
        jet = read_jet(value, variables, degree, name, None, field)
        if jet.degree < degree:
            raise InputError(f"{name} is a jet of degree {jet.degree}, and {degree} is needed")
        _check_square(jet, jet.degree, name)
        return jet._truncated(degree), []
    germs = read_map(value, variables, name, at, field)
    if (whole := _whole(germs)) is not None:
        _check_square(whole, _degree_to_check(whole, degree), name, degree)
        return whole._truncated(degree), []
    checked = max(degree, _LEAST_DEGREE_CHECKED)
    _check_square(jet_of(germs, checked), checked, name, degree)
    note = f"{name} is checked to be an involution through degree {checked}, not beyond."
    return jet_of(germs, degree), [note]


def reflection_of(jet: Jet, name: str) -> Matrix:
    """The linear part of an involution, which must be numeric and fix a plane."""
    symbolic = sorted({n for row in jet.linear_part for entry in row for n in entry.variables})
    if symbolic:
        raise Unsupported(
            f"the linear part of {name} depends on {', '.join(symbolic)}, and the kind may too: "
            "list such names as parameters, for an answer that holds for general values",
            {"linear_part": jet.linear_part},
        )
    origin = (0,) * len(jet.ring.variables)
    linear = square([[unwrap(entry)[origin] for entry in row] for row in jet.linear_part])
    dimension = (trace_of(linear) + 3) / 2
    if dimension != 2:
        raise InputError(
            f"the fixed set of {name} has dimension {dimension}, and must be a surface, "
            "of dimension 2"
        )
    return linear


def _whole(germs: Sequence[Germ]) -> Jet | None:
    """A polynomial map with all its terms, if they can be written out."""
    if not all(germ.is_polynomial for germ in germs):
        return None
    try:
        components = [germ.polynomial() for germ in germs]
    except LimitExceeded:
        return None
    with unrecorded():
        degree = max(p.degree() for p in components)
    centred = (p - c for p, c in zip(components, germs[0].point, strict=True))
    return Jet._of(germs[0].ring, map(unwrap, centred), degree)


def _degree_to_check(whole: Jet, needed: int) -> int | None:
    """How far g o g is composed; None if it is known to differ from the identity."""
    if whole.ring._field is not QQ:
        return max(whole.degree**2, 1)
    return needed if _returns_to_test_point(whole) else None


def _returns_to_test_point(jet: Jet) -> bool:
    """False proves that g o g is not the identity, at far less cost than composing in full."""
    field = Ring(jet.ring.variables, characteristic=_PRIME)
    try:
        components = [unwrap(field(p)) for p in jet]
    except InputError:  # the prime divides a denominator
        return True
    random = Random(0)
    start = point = [random.randrange(_PRIME) for _ in field.variables]
    for _ in range(2):
        point = [int(cast(int, p(*point))) for p in components] + point[len(jet) :]
    return point == start


def _check_square(jet: Jet, last: int | None, name: str, needed: int | None = None) -> None:
    """Raise at the first term of g o g - Id; with no `last` degree, there must be one."""
    ring, substitution = jet.ring, Substitution.of(jet._space, jet._terms)
    for degree in takewhile(lambda k: last is None or k <= last, count(1)):
        checkpoint()
        part = substitution.into(jet._terms, degree)
        if degree == 1:
            part = minus(part, jet._identity)
        if any(part):
            index, term = _first_term(Jet._of(ring, part, degree))
            hint = f". To use its jet of degree {needed} alone, pass a Jet (--jet in the command)"
            raise InputError(
                f"{name} is not an involution: the first term of {name} o {name} - Id is {term}, "
                f"in component {index + 1}{hint if needed and degree > needed else ''}"
            )


def _first_term(part: Jet) -> tuple[int, Polynomial]:
    index, terms = next((i, terms) for i, terms in enumerate(part._terms) if terms)
    monomial = max(terms)
    power = part._space.term(exp_vec=monomial + (0,) * len(part.parameters))
    return index, part._coefficient(power * terms[monomial])
