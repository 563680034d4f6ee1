"""`branches`."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations

from ..._arithmetic import (
    Assumptions,
    Field,
    Poly,
    as_rational,
    assume_defined,
    assumed_polynomials,
    assuming,
    common_field,
    is_written,
    shrink,
    sparse,
    substituted,
    to_fraction,
)
from ...backends import limits
from ...ir import InputError, Polynomial, Ring
from ...ir._exact import exact, read_number
from ...ir._limits import MAX_JET_DEGREE, check_limit
from ...ir._polynomial import narrowed, unwrap, wrap
from ...ir._ring import Names, fresh_name
from .._germs._jets import Jets
from ._expansions import Arc, Expansion, NamedRoot
from ._numerical import characteristic_exponents, intersection_number
from ._plane_jets import curve_jets, first_deciding, whole_polynomial
from ._result import Branch, Branches


def branches(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    degree: object = None,
    timeout: float | None = None,
) -> Branches:
    """The branches of a plane curve at a point: Puiseux expansions and their invariants.

    Args:
        germ: A polynomial or elementary function of two variables. The curve is its level set
            through the point. `variables` and `at` are as for `classify`.
        degree: The expansions hold all exponents up to this one. They always go on until the
            branches are told apart, and by default a little further.
        timeout: Seconds.

    Raises:
        InputError: A repeated factor passes through the point.

    >>> print(branches("y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7"))
    1 branch, 1 real; multiplicity 4, delta 8, Milnor number 16
    1 real: y = x^(3/2) + x^(7/4)
      characteristic exponents (4; 6, 7), semigroup <4, 6, 13>, delta 8
    """
    with limits(timeout=timeout), assuming() as assumed:
        jets = Jets(germ, variables, at)
        names = jets.ring.variables
        if len(names) != 2:
            raise InputError(f"a plane curve needs two variables, and this germ has {len(names)}")
        expansion = Expansion(names, _read_degree(degree))
        arcs = first_deciding(curve_jets(jets, is_whole_first=True), expansion.arcs)
        if arcs is None:
            raise InputError(
                "the curve is not reduced at the point: a repeated factor passes through it. "
                "Take each factor once"
            )
        whole = whole_polynomial(jets)
        # Conjugate branches share their terms, and so become one value.
        places = {id(arc.terms): place for place, arc in enumerate(arcs)}
        arcs.sort(key=lambda arc: (not arc.is_real, places[id(arc.terms)]))
        distinct = {id(arc.terms): arc for arc in arcs}
        written = {key: _branch(arc, jets, whole) for key, arc in distinct.items()}
        assume_defined([jets.through(1) if whole is None else whole])
        assume_defined(unwrap(p) for b in written.values() for p in b.parametrization.values())
    numbers = [[0] * len(arcs) for _ in arcs]
    for i, j in combinations(range(len(arcs)), 2):
        numbers[i][j] = numbers[j][i] = intersection_number(arcs[i], arcs[j])
    return Branches(
        jets.germ,
        jets.germ.jet(0).coefficient((0, 0)),
        tuple(map(tuple, numbers)),
        conditions(assumed, jets.field),
        tuple(written[id(arc.terms)] for arc in arcs),
    )


def conditions(assumed: Assumptions, field: Field) -> tuple[Polynomial, ...]:
    """The polynomials in the field's parameters that were taken not to vanish."""
    found = assumed_polynomials(assumed, field) if field.parameters else []
    return tuple(wrap(Ring(field.parameters), condition) for condition in found)


def _read_degree(degree: object) -> Fraction | None:
    if degree is None:
        return None
    value = as_rational(read_number(degree, "the degree"))
    if value is None or value <= 0:
        raise InputError(f"the degree must be a positive rational number, not {degree}")
    check_limit("the degree of an expansion", int(value.ceil()), MAX_JET_DEGREE)
    return to_fraction(value)


def _branch(arc: Arc, jets: Jets, whole: Poly | None) -> Branch:
    names, field = jets.ring.variables, common_field([arc.scale, *arc.terms.values()])
    pair = [
        field.from_terms(1, {(arc.n,): arc.scale}),
        field.from_terms(1, {(e,): c for e, c in arc.terms.items()}),
    ]
    if arc.is_vertical:
        pair.reverse()
    ring = Ring([fresh_name("t", [*names, *field.names])], "ds")
    is_exact = whole is not None and not arc.is_cut and _lies_on(whole, pair)
    return Branch(
        arc.is_real if jets.field.is_real else None,
        characteristic_exponents(arc),
        {name: narrowed(wrap(ring, series)) for name, series in zip(names, pair, strict=True)},
        names[arc.is_vertical],
        exact(shrink(arc.scale)),
        None if is_exact else arc.known + 1,
        tuple(map(_described, arc.roots)),
    )


def _lies_on(curve: Poly, pair: list[Poly]) -> bool:
    """The value at t = 1 is far cheaper than the whole, and mostly settles it."""
    at_one = [series.subs({0: 1}) for series in pair]
    return not any(is_written(substituted(curve, images)) for images in (at_one, pair))


def _described(root: NamedRoot) -> str:
    polynomial: Polynomial = wrap(Ring([root.name]), sparse(root.polynomial))
    return f"{root.name} a {'non-real ' * root.has_real_roots}root of {polynomial}"
