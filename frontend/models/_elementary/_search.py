"""Searches the box for each kind of point."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ... import _boxes as bx
from ..._boxes import ProvedPoint
from ...ir import InputError, LimitExceeded, Unsupported
from .._input._system import System
from .._local._real import Real
from .._local._site import Findings, Site, Vanishing
from . import _defining
from ._defining import PRODUCT, SQUARE, SUM, Defining
from ._field import AtPoint, ElementaryField

_MOST_STATES = 12  # the characteristic polynomial is a sum of 2^n minors
_MOST_GAPS_OF_A_KIND = 6


class _Kind(NamedTuple):
    """`names` are those that a question may ask for, and `dimension` is the fewest states."""

    noun: str
    names: tuple[str, ...]
    dimension: int
    defining: Callable[[ElementaryField], Defining]
    zeros: int = 0
    vanishing: frozenset[Vanishing] = frozenset()


_STEADY = ("fold", "transcritical", "pitchfork")
_ONE_ZERO, _TWO_ZEROS = (partial(_defining.zero_eigenvalues, count=k) for k in (1, 2))
_ZERO_HOPF = partial(_defining.imaginary_pair, zeros=1)
# By the number of free parameters. Of a point that is of two kinds, the first says most.
_KINDS = {
    0: [_Kind("equilibria", (), 1, lambda field: Defining([]))],
    1: [
        _Kind("folds and branch points", _STEADY, 1, _ONE_ZERO, 1),
        _Kind("Hopf points", ("hopf",), 2, _defining.hopf),
    ],
    2: [
        _Kind("Hopf-Hopf points", ("hopf-hopf",), 4, _defining.two_pairs),
        _Kind("zero-Hopf points", ("zero-hopf",), 3, _ZERO_HOPF, 1),
        _Kind("Bogdanov-Takens points", ("bogdanov-takens",), 2, _TWO_ZEROS, 2),
        _Kind("cusps and pitchforks", ("cusp",), 1, _defining.cusp, 1, frozenset({"quadratic"})),
        _Kind("Bautin points", ("bautin",), 2, _defining.bautin, 0, frozenset({"l1"})),
    ],
}


def search(system: System) -> Findings:
    field, found = ElementaryField(system), Findings()
    if system.parameters and field.size > _MOST_STATES:
        raise LimitExceeded(
            f"the bifurcations of an elementary model are found for up to {_MOST_STATES} states, "
            f"and this one has {field.size}"
        )
    for name in bx.angles_in(field.sides):
        if any(end is None for end in field.box[name]):
            raise InputError(
                f"{name} stands in a sine or cosine, so it needs a range: "
                f"give a box such as {name}=-pi..pi"
            )
    for kind in _KINDS[len(system.parameters)]:
        if field.size >= kind.dimension and (not kind.names or system.wants(*kind.names)):
            _collect(field, kind, found)
    if system.parameters:
        found.gaps += _at_kinks(field)
    return found


def _at_kinks(field: ElementaryField) -> list[str]:
    """There a branch may turn or end with no critical eigenvalue."""
    parts = []
    for kink in bx.kinks_in(field.sides):
        equations = [*field.sides, kink, *[bx.ZERO] * (len(field.system.parameters) - 1)]
        zeros = bx.search(
            equations, field.box, positive=field.positive, nonnegative=field.nonnegative
        )
        boxes = [*map(_as_box, zeros.points), *(part.box for part in zeros.undecided)]
        parts += [bx.Undecided(box, "a right side is not smooth there") for box in boxes]
    return [f"what happens where {p}" for p in bx.condensed(parts, field.box, _MOST_GAPS_OF_A_KIND)]


def _as_box(point: ProvedPoint) -> dict[str, tuple[float, float]]:
    return {name: (x, x) for name, x in point.floats().items()}


def _collect(field: ElementaryField, kind: _Kind, found: Findings) -> None:
    defining = kind.defining(field)
    zeros = bx.search(
        [*field.sides, *defining.equations],
        field.box | dict.fromkeys(defining.unknowns, (None, None)),
        positive=[*field.positive, *map(bx.variable, defining.unknowns)],
        nonnegative=[*field.nonnegative, *defining.nonnegative],
    )
    undecided = list(zeros.undecided)
    for point in zeros.points:
        try:
            if not _has_jacobian(field, point):
                undecided.append(bx.Undecided(_as_box(point), "one is at a kink, with no Jacobian"))
            elif _is_genuine(field, kind, defining, point):
                site = _site(AtPoint(field, point), kind, defining)
                if not any(_coincide(site, other) for other in found.sites):
                    found.sites.append(site)
        except (LimitExceeded, Unsupported):
            reason = "the kind of a point there cannot be decided"
            undecided.append(bx.Undecided(_as_box(point), reason))
    found.gaps += [
        f"{kind.noun} where {part}"
        for part in bx.condensed(undecided, field.box, _MOST_GAPS_OF_A_KIND)
    ]


def _has_jacobian(field: ElementaryField, point: ProvedPoint) -> bool:
    rows = bx.jacobian(field.sides, field.system.variables)
    try:
        for entry in (entry for row in rows for entry in row):
            if not point.ball(entry).is_finite():
                point.value(entry)
    except InputError:
        return False
    return True


def _is_genuine(
    field: ElementaryField, kind: _Kind, defining: Defining, point: ProvedPoint
) -> bool:
    if "quadratic" in kind.vanishing:
        terms = _defining.quadratic_terms(field)
        if any(abs(point.ball(term, 256)) > 0 for term in terms):
            return False
        # The weighted sum is 0, so each term is, unless the weights are orthogonal to the vector.
        return abs(point.ball(_defining.weighted_cofactor(field), 256)) > 0 or not any(
            map(point.sign, terms)
        )
    if defining.square:
        if not point.sign(defining.square[1]):
            raise Unsupported("there are two pairs of eigenvalues with the sum 0")
        return bool(point.sign(defining.square[0]))
    if defining.factors and not point.sign(defining.factors[0]):
        return False  # a zero-Hopf point
    if not all(abs(point.ball(factor, 256)) > 0 for factor in defining.factors):
        raise Unsupported("l1 is not defined")
    return True


def _site(at: AtPoint, kind: _Kind, defining: Defining) -> Site:
    squares: tuple[Real, ...] = ()
    if SQUARE in defining.unknowns:
        squares = (at.coordinate(SQUARE),)
    elif defining.square:
        squares = (at.real(defining.square[0]) / at.real(defining.square[1]),)
    elif defining.unknowns:
        total = at.coordinate(SUM)
        spread = total * total - at.coordinate(PRODUCT) * 4
        width = spread.sqrt() if spread else spread * 0
        squares = (total - width) / 2, (total + width) / 2
    coordinates = [at.coordinate(name) for name in at.field.system.variables]
    return Site(coordinates, at.jet(), kind.zeros, squares, kind.vanishing, at.written)


def _coincide(first: Site, second: Site) -> bool:
    """Raises `Unsupported` if that cannot be decided."""
    differences = [a - b for a, b in zip(first.coordinates, second.coordinates, strict=True)]
    return all(difference.ball().contains(0) for difference in differences) and not any(differences)
