"""Divides a variety into its isolated points and its components of higher dimension."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..._arithmetic import Element
from ..._ideal import Ideal
from ..._solving import Conjugates, RealPoint, conjugate_classes
from ...ir import Germ, InputError, Polynomial
from ...ir._exact import exact
from ...ir._polynomial import unwrap
from ._extremum import if_quick


class Locus(NamedTuple):
    """The multiplicities of the isolated points are those of the given equations."""

    isolated: list[Conjugates]
    components: list[Ideal]


def locus_of(equations: Ideal) -> Locus:
    if (finite := _finite(equations)) is not None:
        return Locus(finite, [])
    components = [prime for prime in equations.minimal_primes() if prime.dimension() > 0]
    for component in components:
        equations = equations.saturate(component) if any(component) else equations + 1
    return Locus(conjugate_classes(equations), components)


def solitary_points(components: list[Ideal]) -> Iterator[RealPoint]:
    """Real points of the components that provably have no other real point near them."""
    shadows = [_Shadow(component) for component in components if any(component)]
    for place, shadow in enumerate(shadows):
        for conjugates in _finite(shadow.singular_points()) or []:
            through = [
                other
                for other in shadows
                if all(conjugates.vanishes(unwrap(g)) for g in other.component)
            ]
            if shadows.index(through[0]) == place and all(s.is_finite() for s in through):
                for point in conjugates.real_points():
                    if all(other.is_solitary(point.elements()) for other in through):
                        yield point


def _finite(equations: Ideal) -> list[Conjugates] | None:
    try:
        return conjugate_classes(equations)
    except InputError:
        if equations.dimension() > 0:
            return None
        raise


class _Shadow:
    """A component's image, a hypersurface, under a linear projection."""

    def __init__(self, component: Ideal) -> None:
        self.component, ring = component, component.ring
        count = component.dimension() + 1
        self.names, dropped = ring.variables[:count], ring.generators[count:]
        # Any slopes are sound. These are unlikely to be special.
        slants = [
            sum((v * (3 * i + 2) ** (j + 1) for j, v in enumerate(dropped)), ring(0))
            for i in range(count)
        ]
        pairs = list(zip(self.names, slants, strict=True))
        self.projection = {name: ring(name) + slant for name, slant in pairs}
        back = {name: ring(name) - slant for name, slant in pairs}
        moved = Ideal([g.substitute(back) for g in component], ring)
        image = moved.eliminate(ring.variables[count:]) if dropped else moved
        self.equations: list[Polynomial] = list(image)

    def singular_points(self) -> Ideal:
        """The points of the component over the singular ones of its image."""
        if len(self.equations) != 1:
            return self.component
        ring, (g,) = self.component.ring, self.equations
        partials = [ring(g.derivative(name)).substitute(self.projection) for name in self.names]
        return self.component + Ideal(partials, ring)

    def is_finite(self) -> bool:
        """Then no arc of the component is projected to a singular point."""
        return self.singular_points().dimension() <= 0

    def is_solitary(self, point: list[Element]) -> bool:
        values = dict(zip(self.component.variables, map(exact, point), strict=True))
        at = [self.projection[name].evaluate(values) for name in self.names]
        # An extremum at an isolated critical point is strict.
        return if_quick(Germ(self.equations[0], self.names, at)).kind is not None
