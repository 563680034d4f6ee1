"""The site at an exact point that the user names, in any model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ... import _arithmetic as ar
from ...ir import Germ, InputError
from ...ir._exact import exact
from ...ir._polynomial import unwrap
from ...ir._syntax import Expression, names_of, to_text
from ._hopf import Oscillation
from ._jet import Index, Jet
from ._real import ZERO, Real
from ._site import Site
from ._spectrum import inertia, on_imaginary_axis
from ._steady import ScalarEquation


def given_site(
    sides: Sequence[Expression], variables: tuple[str, ...], point: Sequence[ar.Element]
) -> Site:
    """With all that is true of its eigenvalues and coefficients found out, and not assumed."""
    germs = [Germ(to_text(side), variables, [exact(c) for c in point]) for side in sides]
    used = [{variables.index(name) for name in names_of(side)} for side in sides]

    @cache
    def taylor(side: int, degree: int) -> ar.Poly:
        return unwrap(germs[side].jet(degree))

    def derivative(side: int, index: Index) -> Real | None:
        if not used[side].issuperset(index):
            return None
        monomial = tuple(map(index.count, range(len(variables))))
        return Real.of(
            taylor(side, len(index))[monomial] * math.prod(map(math.factorial, monomial))
        )

    for side, name in enumerate(variables[: len(sides)]):
        if value := taylor(side, 0)[(0,) * len(variables)]:
            raise InputError(f"this is no equilibrium: {name}' is {exact(value)} there")
    site = Site([Real.of(c) for c in point], Jet(len(sides), len(variables), derivative, ZERO))
    jet, resolvent = site.jet, site.resolvent
    zeros, pairs, _ = inertia(resolvent.coefficients)
    common = [Real.of(c).exact() for c in on_imaginary_axis(resolvent.coefficients)[1][::2]]
    roots = ar.isolate_roots(ar.common_field(common).dense(common[::-1])) if pairs else []
    squares = [Real.of(root.value()) for root in roots for _ in range(root.multiplicity)]
    site = replace(site, zeros=zeros, squares=tuple(s for s in squares if s > 0))
    if (zeros, pairs) == (1, 0) and not ScalarEquation(jet, resolvent).coefficient(2):
        return replace(site, vanishing=frozenset({"quadratic"}))
    if (zeros, pairs) == (0, 1) and not Oscillation(jet, resolvent, site.squares[0]).lyapunov(1):
        return replace(site, vanishing=frozenset({"l1"}))
    return site
