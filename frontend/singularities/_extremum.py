"""Whether a critical point of any modality is a local minimum or maximum."""

from __future__ import annotations

import math
from collections.abc import Iterator

from .._arithmetic import QQ, Poly, Series, field_of, sign, substituted, sum_of
from .._cells import LocalProjection, cheapest, open_cells, samples
from .._scope import scope
from ..backends._selection import BackendChoice
from ..ir import InputError, Ring, Unsupported
from ..ir._polynomial import unwrap, wrap
from ..ir._ring import Names
from ._branches._branches import branches
from ._classification import EXTREMA
from ._classify import classification, real_jets
from ._germs._hessian import Hessian
from ._germs._jets import Jets
from ._invariants._functions import determinacy_of
from ._types._determinator import determine
from ._types._residual import Residual

_FIRST_DEGREES = (4, 8, 16)
_MARGIN = QQ.one / 2**20
_MOST_SHEARS = 4


def extremum(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> str | None:
    """`"minimum"` or `"maximum"` if the point is a local one, and otherwise None.

    The germ may have any modality. An extremum at an isolated critical point is strict; any
    other need not be. Arguments as for `classify`.

    Raises:
        InputError: The germ is constant.
        Unsupported: The point is not isolated, the germ is not a polynomial, and its lowest terms
            do not decide.

    >>> extremum("x^4 + y^4 + z^6 - x^2*y*z^2"), extremum("(y - x^2)*(y - 2*x^2)")
    ('minimum', None)
    """
    with scope(backend, timeout):
        jets = real_jets(germ, variables, at)
        if jets.is_regular:
            return None
        hessian = Hessian(jets)
        signs = set(hessian.squares())
        if hessian.corank and len(signs) < 2:
            signs |= _residual_signs(Residual(jets, hessian), signs)
    if not signs:
        raise InputError("the germ is constant, so every point is both a minimum and a maximum")
    return EXTREMA[signs.pop()] if len(signs) == 1 else None


def _residual_signs(residual: Residual, squares: set[int]) -> set[int]:
    """Those that it takes near the point; or enough of them to rule out an extremum."""
    jets, hessian = residual.jets, residual.hessian
    jet = next((g for degree in _FIRST_DEGREES if (g := residual.jet(degree))), None)
    if jet is not None and (signs := _by_lowest_terms(jet, [1] * hessian.corank, squares)):
        return signs
    try:
        verdict = determine(jets, hessian)
        degree = verdict.determinacy if verdict else determinacy_of(jets)
    except InputError:
        return _signs_if_not_isolated(jets)
    if verdict is not None:
        kind = classification(jets.germ, hessian, verdict).extremum
        return {s for s, name in EXTREMA.items() if kind in (name, None)}
    jet = residual.jet(degree)
    if (weights := _axis_weights(jet)) and (signs := _by_lowest_terms(jet, weights, squares)):
        return signs
    if hessian.corank == 2:  # the curve is reduced, so the sign changes across a real branch
        if branches(wrap(Ring("x, y"), jet)).real_count:
            return {1, -1}
        return {sign(min(term for term in jet.terms() if not term[0][1])[1])}
    return _signs_near_origin(jet)


def _signs_if_not_isolated(jets: Jets) -> set[int]:
    if not jets.germ.is_polynomial:
        raise Unsupported(
            "cannot decide: the critical point is not isolated, so no jet determines the germ, "
            "and its lowest terms are semidefinite"
        )
    if not (f := unwrap(jets.polynomial)):
        return set()
    constant, factors = f.factor_squarefree()
    odd = (factor for factor, multiplicity in factors if multiplicity % 2)
    return _signs_near_origin(math.prod(odd, start=f.context().constant(constant)))


def _by_lowest_terms(g: Poly, weights: list[int], known: set[int]) -> set[int] | None:
    """The signs of the terms of least weight, if they rule out an extremum or are definite."""
    weight = min(sum(e * w for e, w in zip(m, weights, strict=True)) for m in g.monoms())
    principal = Series.of(g, weight, weights).total()
    signs = _signs_of_form(principal)
    if len(signs | known) > 1:
        return signs
    # It is definite if it keeps its sign when a little of each pure power is taken away.
    pure = [principal.context().term(c, m) for m, c in principal.terms() if max(m) == sum(m)]
    if len(pure) == len(weights) and _signs_of_form(principal - sum_of(pure) * _MARGIN) == signs:
        return signs
    return None


def _axis_weights(g: Poly) -> list[int] | None:
    """Those under which the lowest pure powers weigh the same, if each variable has one."""
    count = g.context().nvars()
    orders = [
        min((int(m[i]) for m in g.monoms() if m[i] == sum(m)), default=0) for i in range(count)
    ]
    return [math.lcm(*orders) // order for order in orders] if all(orders) else None


def _signs_of_form(form: Poly) -> set[int]:
    """Of a quasihomogeneous polynomial. Almost every orbit meets the planes x = 1 and x = -1."""
    signs: set[int] = set()
    for side in (1, -1):
        chart = form.subs({0: side})
        for point in open_cells([chart], range(1, form.context().nvars())):
            signs.add(sign(chart.subs(point).leading_coefficient()))
            if len(signs) > 1:
                return signs
    return signs


def _signs_near_origin(g: Poly) -> set[int]:
    """By a cylindrical decomposition of a small box."""
    if value := g[(0,) * g.context().nvars()]:
        return {sign(value)}
    for sheared in _shears(g):
        projection, remaining = LocalProjection([sheared]), list(range(g.context().nvars()))
        while remaining:
            remaining.remove(variable := cheapest(projection.polynomials, remaining))
            projection.project(variable)
        points = samples(projection.levels, {})
        signs = {sign(sheared.subs(point).leading_coefficient()) for point in points}
        if len(signs) == 1 or projection.reaches_origin:
            return signs
    raise Unsupported("cannot decide which regions of constant sign reach the point")


def _shears(g: Poly) -> Iterator[Poly]:
    """In general coordinates, each cell of the box has the origin in its closure."""
    yield g
    variables = field_of(g).polynomials(g.context().nvars()).gens()
    for k in range(2, 2 + _MOST_SHEARS):
        images = [
            sum_of([x * (k + j) ** i for j, x in enumerate(variables)])
            for i in range(len(variables))
        ]
        yield substituted(g, images)
