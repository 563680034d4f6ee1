"""A system with the linear part (p x, -q y), in coefficients that are polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ..._arithmetic import (
    Element,
    Poly,
    Series,
    as_rational,
    common_field,
    is_written,
    shrink,
    sign,
    sum_of,
    without_parameters,
    written,
    written_terms,
)
from ..._ideal import Ideal
from ...ir import InputError, Polynomial, Ring, Unsupported
from ...ir._exact import exact
from ...ir._limits import check_limit
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import Quotient
from ...ir._ring import fresh_name
from .._answers._equilibrium import Equilibrium
from ._coefficients import Coefficients
from ._complexification import Frame
from ._fractions import (
    absorbed,
    as_element,
    cancelled,
    cleared,
    cleared_number,
    coefficients_of,
    distinct_factors,
    divided,
    product,
    without_square,
)
from ._indices import MAX_RESONANCE, Index
from ._local import ORIGIN, Local


class Normalized:
    """What the questions about centres start from.

    Attributes:
        ring: That of the conditions on the parameters.
        variables: The names of the complex coordinates.
        relations: What vanishes on every component: the trace, or I^2 + 1.
        units: What vanishes on no component.
        local: The system as it was written; None for a family.
    """

    ring: Ring
    variables: Sequence[str]
    equilibrium: Equilibrium
    resonance: Index = (1, 1)
    relations: Sequence[Polynomial] = ()
    units: Sequence[Polynomial] = ()
    local: Local | None = None

    @property
    def is_polynomial(self) -> bool:
        return self.local is None or self.local.is_polynomial

    @cached_property
    def orbital(self) -> Coefficients | None:
        """A polynomial system with the same orbits, and the same speed at the equilibrium."""
        assert self.local is not None
        return self.local.rational and self._of(self.local.rational[0])

    @cached_property
    def clock(self) -> Polynomial | None:
        """The ratio of the speeds of `orbital` and of the system; None if it is not at hand."""
        local, orbital = self.local, self.orbital
        if orbital is None:
            return None
        ring = Ring([*self.variables, *orbital.ring.variables], field=orbital.ring._field)
        if local is None or local.rational is None or self.is_polynomial:
            return ring(1)
        tops, bottom = local.rational
        slowed = self._of([Series.of(top, 1, (1, 1, 0)).total() * bottom for top in tops])
        if orbital.scale is not None or slowed.scale is not None or self.equilibrium.trace:
            return None
        x, y = ring.generators[:2]
        return slowed.right_sides(x, y)[0] / (x * self.resonance[0])

    def through(self, degree: int) -> Coefficients:
        """Right through this degree at least."""
        if self.local is None or self.is_polynomial:
            return self.polynomial("this")
        return self._of(self.local.jet(degree))

    def polynomial(self, what: str) -> Coefficients:
        if not self.is_polynomial or self.orbital is None:
            raise Unsupported(f"{what} needs right sides that are polynomials in the state")
        return self.orbital

    def conditions(self, value: Polynomial, system: Coefficients) -> list[Polynomial]:
        """Polynomials of `ring` that vanish where a polynomial in the coefficients does."""
        return [value]

    def may_hold_centers(self, prime: Ideal) -> bool:
        return True

    def focus(self, value: Polynomial, order: int, system: Coefficients) -> Quotient:
        """The quantity that users get, from that of the coefficients."""
        return cancelled(value, system.denominator(order * sum(self.resonance)))

    def series(self, value: Polynomial, system: Coefficients) -> Polynomial:
        """The first integral that users get, from that of the coefficients."""
        return system.unscaled(value, sum(self.resonance))

    def _of(self, sides: Sequence[Poly]) -> Coefficients:
        raise NotImplementedError


class NormalizedFamily(Normalized):
    def __init__(self, own: Coefficients, variables: tuple[str, ...]) -> None:
        for p, q in own.indices:
            if p + q == 0:
                raise InputError(
                    f"the index ({p}, {q}) changes the linear part, which for a centre is (x, -y)"
                )
        self.ring, self.variables, self.resonance = own.ring, variables, own.resonance
        self.equilibrium, self.orbital = Equilibrium(variables), own


class NormalizedComplex(Normalized):
    """Time is divided by the c of the linear part (c p x, -c q y)."""

    local: Local

    def __init__(self, local: Local) -> None:
        self.local, self.variables = local, local.equations.variables
        self.ring = parameter_ring(local)
        first, second = (side.derivative(k) for k, side in enumerate(local.jet(1)))
        others = (side.derivative(1 - k) for k, side in enumerate(local.jet(1)))
        rate, other, *mixed = (p.subs({0: 0, 1: 0}) for p in (first, second, *others))
        x, y = self.variables
        refusal = InputError(
            f"the linear part is not a centre's: it must be (c*{x}, -c*{y}) for a c other than 0, "
            f"or (c*p*{x}, -c*q*{y}) for positive integers p and q"
        )
        if not is_written(rate) and not is_written(other) and not all(map(is_written, mixed)):
            raise Unsupported("the linear part is nilpotent or 0, and has no focus quantities")
        conjugate = 2 * rate.subs({2: 0}) - rate
        conjugate = conjugate if conjugate != rate else rate * 0 + 1
        size = without_square(rate * conjugate, -1)[ORIGIN]
        if any(map(is_written, mixed)) or not size:
            raise refusal
        quotient = without_square(-other * conjugate / size, -1)
        ratio = as_rational(quotient[ORIGIN]) if quotient.is_constant() else None
        if ratio is None or ratio <= 0:
            raise refusal
        self.resonance = int(ratio.denominator), int(ratio.numerator)
        check_limit("the size of a resonance", max(self.resonance), MAX_RESONANCE)
        self._factor = conjugate * self.resonance[0] / size
        assumed = distinct_factors([*local.assumptions, cleared_number(size)[0]])
        self.units = tuple(map(self.ring, assumed))
        self.relations = [self.ring.generators[-1] ** 2 + 1] if local.equations.unit else []
        self.equilibrium = Equilibrium(self.variables, local.coordinates, assumptions=self.units)

    def _of(self, sides: Sequence[Poly]) -> Coefficients:
        scaled = [without_square(side * self._factor, -1) for side in sides]
        square = self.ring(1) if self.local.equations.unit else None
        return replace(nonlinear(scaled, self.local, self.ring, square), resonance=self.resonance)


class NormalizedReal(Normalized):
    """In the complex coordinates of its `frame`, where the trace vanishes."""

    local: Local

    def __init__(self, local: Local) -> None:
        self.ring = ring = parameter_ring(local)
        self.variables = complex_names(local)
        assumed, trace = list(local.assumptions), _trace_condition(local)
        if trace is not None and (solution := _solved(trace)):
            name, value, coefficient = solution
            local = Local(local.equations, local.written_point, {name: value})
            assumed.append(coefficient)
        a, b, c, d = local.linear
        # Where the trace vanishes only by an equation, it is taken off the longer diagonal entry.
        self._excess = a + d, int(len(written(a)) <= len(written(d)))
        a = a if self._excess[1] else -d
        determinant = -a * a - b * c
        if not _can_be_positive(determinant):
            raise _refusal(local, trace)
        self.local, self.frame = local, Frame.of(a, b, determinant)
        top, bottom = cleared_number(determinant)
        implied = distinct_factors([top, bottom, *cleared_number(b)])
        nonzero = distinct_factors([*assumed, top])
        self.units = tuple(map(ring, dict.fromkeys([*nonzero, *implied])))
        self.relations = [] if trace is None else [ring(trace)]
        self.determinant = ring(top * bottom)
        self.equilibrium = Equilibrium(
            local.equations.variables,
            local.coordinates,
            trace and ring(trace),
            next(((name, exact(value)) for name, value in local.solved.items()), None),
            exact(determinant) if self.determinant.variables else None,
            tuple(map(ring, nonzero)),
        )

    def conditions(self, value: Polynomial, system: Coefficients) -> list[Polynomial]:
        return [self.ring(part) for part in system.parts(value)]

    def may_hold_centers(self, prime: Ideal) -> bool:
        """False if the determinant is seen to be negative on it."""
        if not self.determinant.variables:
            return True
        return _can_be_positive(as_element(prime.reduce(self.determinant)))

    def focus(self, value: Polynomial, order: int, system: Coefficients) -> Quotient:
        # Real time runs j / slowness times as fast, and g_kk is a real multiple of j.
        top, bottom = cleared_number(-self.frame.square / self.frame.slowness)
        value = self.ring(system.parts(value)[1] * top)
        return cancelled(value, system.denominator(2 * order) * bottom)

    def series(self, value: Polynomial, system: Coefficients) -> Polynomial:
        top, bottom = self.in_real(value, system, 2)
        return divided(top.ring.without(system.ring.variables[-1:])(top), bottom)

    def in_real(
        self, value: Polynomial, system: Coefficients, lead: int, *, on_axis: bool = False
    ) -> Quotient:
        """A polynomial in the system's coordinates, times its scale^lead, in the real ones."""
        names = self.local.ring.variables
        ring = Ring([*names[:2], *system.ring.variables], field=system.ring._field)
        u, v, unit = map(unwrap, self.local.ring.generators)
        top, below = cleared(self.frame.coordinate(u, v * int(not on_axis), unit), names)
        x, below = ring(top), ring(below) * system.denominator(1)
        y, terms = system.conjugate(x), coefficients_of(value, 2, system.ring)
        degree = max(map(sum, terms))
        parts = (
            unwrap(system.simplified(x**m * y**n) * below ** (degree - m - n) * ring(c))
            for (m, n), c in terms.items()
        )
        total = system.simplified(wrap(ring, sum_of(list(parts))))
        return total * system.denominator(lead), below**degree

    def _of(self, sides: Sequence[Poly]) -> Coefficients:
        (excess, place), sides = self._excess, list(sides)
        if is_written(excess):
            sides[place] -= sides[place].context().gen(place) * excess
        ring = with_unit(self.ring, self.local)
        square = ring(cleared_number(self.frame.square)[0])
        return nonlinear(self.frame.velocities(sides, normalized=True), self.local, ring, square)


def parameter_ring(local: Local) -> Ring:
    field = without_parameters(local.field) if local.field.parameters else local.field
    return Ring(local.equations.parameters, field=field)


def with_unit(ring: Ring, local: Local) -> Ring:
    return Ring([*ring.variables, local.ring.variables[-1]], field=ring._field)


def complex_names(local: Local) -> list[str]:
    return [fresh_name(name, local.equations.parameters) for name in "xy"]


def nonlinear(
    sides: Sequence[Poly], local: Local, ring: Ring, square: Polynomial | None
) -> Coefficients:
    """The terms of degree above 1, in coordinates that are scaled to clear their denominators."""
    degree = max(sum(m[:2]) for side in sides for m, _ in written_terms(side))
    sides = list(map(common_field(sides).convert, sides))
    parts = [Series.of(side, int(degree), (1, 1, 0)).parts[2:] for side in sides]
    scale, names = ring(1), local.ring.variables
    for k, pair in enumerate(zip(*parts, strict=True), 1):
        for part in pair:
            bottom = cleared(part, names)[1]
            while (rest := cancelled(ring(scale**k), bottom)[1]).variables:
                scale *= product(distinct_factors([rest]), ring)
    factor = absorbed(scale, local.ring)
    totals = [sum((p * factor**k for k, p in enumerate(each, 1)), sides[0] * 0) for each in parts]
    found = of_sides(totals, local, ring, square)
    return replace(found, scale=ring(scale)) if scale.variables else found


def of_sides(
    sides: Sequence[Poly], local: Local, ring: Ring, square: Polynomial | None
) -> Coefficients:
    """All terms, in a time that clears their denominators."""
    (first, below), (second, under) = (cleared(side, local.ring.variables) for side in sides)
    tops = first * under, second * below
    field = common_field(map(unwrap, tops), ring._field)
    ring = ring._over(field)
    whole = Ring([*local.equations.variables, *ring.variables], field=field)
    terms = [coefficients_of(whole(top), 2, ring) for top in tops]
    return Coefficients.of_terms(ring, terms[0], terms[1], square)


def _trace_condition(local: Local) -> Polynomial | None:
    """The factors of the trace whose vanishing leaves a system with a determinant other than 0."""
    a, b, c, d = local.linear
    if not a + d:
        return None
    top, determinant = cleared_number(a + d)[0], cleared_number(a * d - b * c)[0]
    excluded = distinct_factors([*local.assumptions, determinant])
    factors = [factor for factor in distinct_factors([top]) if factor not in excluded]
    if not factors or not determinant:
        raise _refusal(local, None)
    return product(factors, top.ring)


def _solved(trace: Polynomial) -> tuple[str, Element, Polynomial] | None:
    """A parameter in which it is linear, the value of that, and its coefficient."""
    names = [name for name in reversed(trace.variables) if trace.degree(name) == 1]
    if not names or len(distinct_factors([trace])) > 1:
        return None
    name = min(names, key=lambda n: (trace.derivative(n).degree(), len(trace.derivative(n))))
    slope = trace.derivative(name)
    return name, shrink(-as_element(trace.substitute({name: 0})) / as_element(slope)), slope


def _can_be_positive(value: Element) -> bool:
    """False for a number that is not, and for minus a square times a sum of squares."""
    top, bottom = cleared_number(value)
    if not top:
        return False
    whole = unwrap(top * bottom)
    odd = (wrap(top.ring, f) for f, e in whole.factor_squarefree()[1] if e % 2)
    rest = unwrap(product(odd, top.ring).monic()) * whole.leading_coefficient()
    return any(sign(c) > 0 or any(e % 2 for e in m) for m, c in rest.terms())


def _refusal(local: Local, trace: Polynomial | None) -> InputError | Unsupported:
    a, b, c, d = local.linear
    where = "" if local.place() == "the origin" else f" at {local.place()}"
    assumed = "" if trace is None else f"where {trace} = 0, "
    if a + d or a * d - b * c:
        return InputError(
            f"the linear part{where} is not a centre's: {assumed}its trace is {exact(a + d)} and "
            f"its determinant {exact(a * d - b * c)}, and they must be 0 and positive"
        )
    if not (b or c):
        return Unsupported(
            f"{assumed}the linear part{where} is 0: that centre problem is not treated"
        )
    return Unsupported(
        f"{assumed}the linear part{where} is nilpotent, and this needs imaginary eigenvalues. "
        "Only weak_focus treats such a point, in a system without parameters"
    )
