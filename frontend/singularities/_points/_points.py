"""`singular_points` and `critical_points`."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from ..._arithmetic import ends, to_fraction
from ..._ideal import Ideal
from ..._scope import scope, summary
from ..._solving import Conjugates, RealPoint
from ...backends import using
from ...backends._selection import BackendChoice
from ...ir import InputError, LimitExceeded, Provenance, Unsupported
from ...ir._polynomial import unwrap, wrap
from ...ir._ring import Names
from ._conjugate_types import ConjugateTypes
from ._extremum import if_quick
from ._function import Function
from ._locus import locus_of, solitary_points
from ._result import SingularPoint, SingularPoints

_SORTING_SCALE = 2**100


def singular_points(
    equation: object,
    variables: Names | None = None,
    *,
    at_infinity: bool = False,
    count_complex: bool = False,
    proof: bool | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> SingularPoints:
    """All isolated real singular points of a curve or hypersurface, exact and classified.

    Args:
        equation: A polynomial or rational function with real algebraic coefficients, or an
            equation between two.
        variables: By default the formula's names, in alphabetical order.
        at_infinity: Add the points of the projective closure.
        count_complex: Count the points that are not real by their complex types.
        proof: Each point is exact. True insists on a proof that none is missing, where the
            quickest engine works modulo random primes.
        backend: For solving the equations.
        timeout: Seconds.

    >>> print(singular_points("y^2 = x^2*(x - 1)"))
    1 real singular point: 1 A1
       type  x  y  index
    1  A1    0  0  0      isolated real point
    """
    with scope(backend, timeout) as engines, using(proof=proof):
        function = Function.read(equation, variables)
        if function.offset:
            raise Unsupported(f"{function} = 0 is not an algebraic equation")
        if not function.top:
            raise InputError("the equation is 0 = 0, which holds everywhere")
        search = _Search(count_complex)
        components = search.add(function, on_zero_set=True)
        cones = _at_infinity(Function.of(function.top), search) if at_infinity else []
        return search.result("singular", function, components, cones, summary(engines))


def critical_points(
    function: object,
    variables: Names | None = None,
    *,
    count_complex: bool = False,
    proof: bool | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> SingularPoints:
    """All isolated real critical points of a function, exact and classified.

    It is a polynomial, a rational function, or one of these times exp of a polynomial. The other
    arguments are as for `singular_points`.

    >>> print(critical_points("x^3 - 3*x*y + y^3"))
    2 real critical points: 2 A1
       type  x  y  value  index
    1  A1    0  0  0      1      saddle
    2  A1    1  1  -1     0      minimum
    and 2 isolated points that are not real
    """
    with scope(backend, timeout) as engines, using(proof=proof):
        read, search = Function.read(function, variables), _Search(count_complex)
        components = search.add(read, on_zero_set=False)
        return search.result("critical", read, components, [], summary(engines))


class _Search:
    """Collects the points of a function, and of its charts at infinity."""

    def __init__(self, wants_types: bool) -> None:
        self.points: list[tuple[tuple[bool, list[int]], SingularPoint]] = []
        self.nonreal: Counter[str] = Counter()
        self.wants_types = wants_types

    def add(
        self, function: Function, *, on_zero_set: bool, chart: _Chart | None = None
    ) -> list[Ideal]:
        """Returns the components of positive dimension."""
        isolated, components = locus_of(function.equations(on_zero_set=on_zero_set))
        for conjugates in isolated:
            if chart is None or chart.holds(conjugates):
                types = ConjugateTypes(function, conjugates)
                for point in types.real_points:
                    self._keep(point, types.classified(point), chart)
                if others := conjugates.count - len(types.real_points):
                    self.nonreal[self._name(types)] += others
        for point in solitary_points(components):
            if chart is None or chart.holds(point.conjugates):
                self._keep(point, _on_a_complex_curve(function, point), chart)
        return components

    def _name(self, types: ConjugateTypes) -> str:
        try:
            return str(types.complex_type) if self.wants_types else "?"
        except (Unsupported, LimitExceeded):
            return "?"

    def _keep(self, point: RealPoint, found: SingularPoint, chart: _Chart | None) -> None:
        # Rounded, so that equal coordinates are equal keys. The sequence is only for the reader.
        key = [round(to_fraction(ends(b)[0]) * _SORTING_SCALE) for b in point.balls(200)]
        if chart is not None:
            found, key = chart.placed(found), [chart.index, *key]
        self.points.append(((chart is not None, key), found))

    def result(
        self,
        kind: str,
        function: Function,
        components: list[Ideal],
        cones: list[Ideal],
        provenance: Provenance,
    ) -> SingularPoints:
        return SingularPoints(
            kind,
            tuple(components),
            tuple(cones),
            self.nonreal.total(),
            dict(sorted(self.nonreal.items())) if self.wants_types else None,
            provenance,
            function,
            tuple(found for _, found in sorted(self.points, key=lambda pair: pair[0])),
        )


class _Chart:
    """The directions whose first coordinate that is not 0 has this index, and is 1."""

    def __init__(self, function: Function, index: int) -> None:
        self.ring, self.index, self.function = function.ring, index, function.chart(index)
        variables = self.function.ring.generators
        self.equations = [*variables[:index], variables[-1]]

    def holds(self, conjugates: Conjugates) -> bool:
        return all(conjugates.vanishes(unwrap(equation)) for equation in self.equations)

    def placed(self, found: SingularPoint) -> SingularPoint:
        direction = list(found.point.values())[:-1]
        direction.insert(self.index, Fraction(1))
        point = dict(zip(self.ring.variables, direction, strict=True))
        return replace(found, point=point, value=None, is_at_infinity=True)

    def cone(self, component: Ideal) -> Ideal:
        """A component within infinity, by homogeneous equations in the given variables."""
        field, size, equations = self.ring._field, len(self.ring.variables), []
        for g in component.standard_basis():
            terms = {
                (*m[: self.index], g.degree() - sum(m), *m[self.index : -1]): c
                for m, c in unwrap(g).terms()
                if not m[-1]
            }
            equations += [wrap(self.ring, field.from_terms(size, terms))] * bool(terms)
        return Ideal(equations, self.ring)


def _at_infinity(function: Function, search: _Search) -> list[Ideal]:
    cones = []
    for index in range(len(function.ring.variables)):
        chart = _Chart(function, index)
        # Most charts have no singular point there, which these smaller equations show.
        if (chart.function.equations(on_zero_set=True) + chart.equations).dimension() >= 0:
            for component in search.add(chart.function, on_zero_set=True, chart=chart):
                if all(equation in component for equation in chart.equations):
                    cones.append(chart.cone(component))
    return cones


def _on_a_complex_curve(function: Function, point: RealPoint) -> SingularPoint:
    germ = function.germ(point.elements())
    return SingularPoint(
        dict(zip(germ.variables, germ.point, strict=True)),
        None,
        "not classified: it is isolated among the real points, but not among the complex ones",
        None,
        *if_quick(germ),
        germ.jet(0).coefficient((0,) * len(germ.variables)),
    )
