"""The function that an unfolding's transition set and diagrams are computed from."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..._arithmetic import (
    Element,
    Poly,
    Rational,
    Scalar,
    Series,
    common_field,
    field_of,
    is_written,
    sign,
    smallest_field,
    substituted,
    to_fmpq,
    written_terms,
)
from ...ir import Germ, InputError, Polynomial, Unsupported
from ...ir._exact import Exact, read_number
from ...ir._input._points import read_coordinates
from ...ir._jets import Expander
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import as_quotient
from ...ir._reading import read_rational
from ...ir._syntax import Expression, multiply
from .._algebra._formulas import factors_of, vanishes, written_factors
from .._algebra._spans import PARAMETER, STATE
from .._uncached import Uncached
from ._curve import Curve, Ends, Window


class Factored(NamedTuple):
    """A rational function, in the user's coordinates, as `core` times units at the base point."""

    core: Poly
    units: list[Poly]


@dataclass(frozen=True)
class Family(Uncached):
    """A centred polynomial in x, lam and the parameters, with the zeros and signs of G.

    Attributes:
        origin, base: The base point, and the parameters' base values unless all are 0.
        jet_degree: None, unless the polynomial is only a jet of G.
        total_degree: Where the jet was cut off, if the parameters had to be expanded too.
        denominator: What G was multiplied by; it is centred, and positive at the base point.
        germ: G itself, unless it is a polynomial.
        known_degree: G is known only through this total degree.
    """

    polynomial: Polynomial
    origin: tuple[Exact, ...]
    jet_degree: int | None
    total_degree: int | None = None
    is_versal_jet: bool = True
    base: tuple[Exact, ...] = ()
    denominator: Polynomial | None = None
    germ: Germ | None = None
    is_odd: bool = False
    stable_sign: int | None = None
    known_degree: int | None = None

    @property
    def plane(self) -> tuple[str, ...]:
        return self.polynomial.ring.variables[:2]

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.polynomial.ring.variables[2:]

    @property
    def is_transcendental(self) -> bool:
        """Whether the polynomial is a jet of a function that is at hand."""
        return self.jet_degree is not None and self.germ is not None

    @cached_property
    def centre(self) -> list[Element]:
        """The base values of all variables."""
        values = list(map(read_number, (*self.origin, *(self.base or [0] * len(self.parameters)))))
        return list(map(common_field(values), values))

    @property
    def notes(self) -> tuple[str, ...]:
        """What a gallery must say if the polynomial is a jet."""
        if self.jet_degree is None:
            return ()
        if not self.is_versal_jet:
            return (
                f"the unfolding is not rational: the kinds are those of its {self.jet_name}",
                "it is not versal, so the terms that were dropped may change the answer",
            )
        unknown = ", and the samples are those of that jet" * (self.germ is None)
        return (f"the function has the kinds of its {self.jet_name}{unknown}",)

    @property
    def jet_name(self) -> str:
        cut = f", cut at degree {self.total_degree} counting the parameters"
        return f"{self.jet_degree}-jet" + cut * (self.total_degree is not None)

    @cached_property
    def whole(self) -> Poly:
        """The polynomial in the user's coordinates. With odd symmetry, x stays centred."""
        return self.placed(unwrap(self.polynomial))

    @cached_property
    def poles(self) -> Poly | None:
        return None if self.denominator is None else self.placed(unwrap(self.denominator))

    @cached_property
    def factored(self) -> Factored:
        core, units = self.whole, []
        for factor, power in factors_of(self.whole) if self.jet_degree is None else ():
            if side := sign(value_at(factor, self.anchor)):
                core = core / (factor * side) ** power
                units.append(factor)
        return Factored(core, units + ([] if self.poles is None else [self.poles]))

    @cached_property
    def local(self) -> Poly:
        """The centred polynomial without its units."""
        core = self.factored.core
        return unwrap(self.polynomial) if core is self.whole else self.centred(core)

    @cached_property
    def other_units(self) -> list[Expression]:
        """The factors of G that are not rational and were left out."""
        is_exact = self.germ is not None and self.jet_degree is None
        return split_units(self.germ)[1] if is_exact and self.germ else []

    @cached_property
    def anchor(self) -> list[Element]:
        """The base point in the coordinates of `whole`."""
        return [self.centre[STATE] * (not self.is_odd), *self.centre[1:]]

    def placed(self, centred: Poly) -> Poly:
        moved = _moved(centred, [-c for c in self.anchor])
        return smallest_field([moved]).convert(moved)

    def centred(self, placed: Poly) -> Poly:
        return _moved(placed, self.anchor)

    def folded(self, polynomial: Poly) -> Poly:
        """With odd symmetry, x^2 becomes x, and a remaining factor x is dropped."""
        if not self.is_odd:
            return polynomial
        terms = {(m[STATE] // 2, *m[1:]): c for m, c in written_terms(polynomial)}
        return field_of(polynomial).from_terms(len(self.centre), terms)

    @cached_property
    def _folded_core(self) -> Poly:
        return self.folded(self.factored.core)

    def curve(self, values: Sequence[Scalar], window: Window, *, whole: bool = False) -> Curve:
        """At values of the parameters; with the units only if `whole`."""
        (x, lam), (height, width) = self.anchor[:2], window
        states: Ends = (None, None) if height is None else (x - height, x + height)
        if self.is_odd:
            states = 0, None if height is None else height**2
        parameters = None if width is None else (lam - width, lam + width)
        member = at_values(self.folded(self.whole) if whole else self._folded_core, values)
        return Curve(member, states, parameters, is_odd=self.is_odd)

    def jet(self, degree: int, weights: Sequence[int] | None = None) -> Poly:
        """The centred Taylor polynomial of G itself, through a weighted degree."""
        if self.germ is None:
            return Series.of(unwrap(self.polynomial), degree, weights).total()
        point = dict(zip(self.germ.variables, self.germ.point, strict=True))
        expander = Expander(self.germ._given_ring, point, weights)
        return expander.series(self.germ._expression, degree).total()

    @cached_property
    def top_sign(self) -> int:
        """That of G above all solutions near the base point."""
        axis = dict.fromkeys(range(PARAMETER, len(self.centre)), 0)
        return sign(self.local.subs(axis).coeffs()[-1])

    def read_point(self, point: object) -> list[Element]:
        pairs = zip(self.parameters, self._listed(point), strict=True)
        return [read_number(value, name) for name, value in pairs]

    def rational_point(self, point: object) -> list[Rational]:
        pairs = zip(self.parameters, self._listed(point), strict=True)
        return [to_fmpq(read_rational(value, name)) for name, value in pairs]

    def _listed(self, point: object) -> list[object]:
        if isinstance(point, dict):  # such as an organising centre, which has x and lam too
            point = {name: value for name, value in point.items() if name not in self.plane}
        return read_coordinates(point, self.parameters, role="parameter")


def exact_family(germ: Germ) -> Family | None:
    """If G is a rational function, perhaps times factors that do not vanish at the base point."""
    origin, base = germ.point[:2], germ.point[2:] if any(germ.point[2:]) else ()
    if germ.is_polynomial:
        return Family(germ.polynomial(), origin, None, base=base)
    rest, units = split_units(germ)
    if (quotient := as_quotient(rest, germ.ring)) is None:
        return None
    expander = germ._expander()
    top, bottom = (substituted(unwrap(side), expander.shifted) for side in quotient)
    side = sign(bottom[(0,) * len(germ.point)])
    turn = math.prod(sign(expander.series(unit, 0).value()) for unit in units)
    family = Family(wrap(germ.ring, top * (side * turn)), origin, None, base=base, germ=germ)
    if bottom.is_constant():
        return family
    return replace(family, denominator=wrap(germ.ring, bottom * side))


def jet_family(germ: Germ, degree: int) -> Family:
    """The jet of this degree in x and lam."""
    plane, names = germ.variables[:2], germ.variables[2:]
    origin, base = germ.point[:2], germ.point[2:]
    total = None
    try:
        jet = Germ(str(germ), plane, origin, parameters=names).jet(degree)
        jet = wrap(jet.ring, _moved(unwrap(jet), [0, 0, *map(read_number, base)]))
    except Unsupported:  # the parameters must be expanded too
        total = degree + 1
        jet = germ.jet(total).truncate(degree, plane)
    return Family(jet, origin, degree, total, base=base if any(base) else (), germ=germ)


def split_units(germ: Germ) -> tuple[Expression, list[Expression]]:
    """The formula without those factors that are not rational and do not vanish; and those."""
    rest: list[Expression] = [Fraction(1)]
    units: list[Expression] = []
    for factor in written_factors(germ._expression):
        try:
            is_unit = as_quotient(factor, germ.ring) is None and not vanishes(germ, factor)
        except InputError:  # a pole, which another factor cancels
            is_unit = False
        (units if is_unit else rest).append(factor)
    return multiply(rest), units


def at_values(polynomial: Poly, values: Sequence[Scalar]) -> Poly:
    """With numbers for the unfolding parameters."""
    if not all(isinstance(value, Rational) for value in values):
        polynomial = common_field([polynomial, *values]).convert(polynomial)
    return polynomial.subs(dict(enumerate(values, 2))) if values else polynomial


def value_at(polynomial: Poly, point: Sequence[Scalar]) -> Element:
    field = common_field([polynomial, *point])
    return field.convert(polynomial)(*map(field, point))


def _moved(polynomial: Poly, offsets: Sequence[Scalar]) -> Poly:
    if not any(map(is_written, offsets)):
        return polynomial
    pairs = zip(polynomial.context().gens(), offsets, strict=True)
    return substituted(polynomial, [variable + offset for variable, offset in pairs])
