"""What theorems say about Lyapunov stability, from a jet and from what is proved of the map."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .... import _arithmetic as ar
from ...._arithmetic import Element, Poly, Series
from ...._cells import restricted, roots_within
from ..._jets._vectors import Vector, before
from .._input._symbols import Symbols
from ._birkhoff import Birkhoff
from ._linear_part import LinearPart
from ._twist import Twist

STABLE, ATTRACTING, UNSTABLE, UNDECIDED = "stable", "asymptotically stable", "unstable", "undecided"


class Verdict(NamedTuple):
    stability: str
    reason: str
    needs_degree: bool = False


_OUTSIDE = Verdict(UNSTABLE, "an eigenvalue lies outside the unit circle")
_TOO_SHORT = Verdict(UNDECIDED, "no term through this degree decides", needs_degree=True)
_NO_THEOREM = Verdict(UNDECIDED, "no criterion that germkit knows applies to the leading terms")


@dataclass(frozen=True)
class Stability:
    """The three properties are proved for the map itself, and not only for its jet."""

    linear: LinearPart
    found: Birkhoff
    twist: Twist | None
    symbols: Symbols
    is_affine: bool
    keeps_area: bool
    is_reversible: bool

    def verdict(self) -> Verdict:
        linear = self.linear
        if linear.kind is None:
            bound = f"|{linear.trace}| < {linear.determinant + 1} < 2"
            return Verdict(UNDECIDED, f"it depends on the parameters, and is a sink where {bound}")
        if linear.kind == "sink":
            return Verdict(ATTRACTING, "both eigenvalues lie inside the unit circle")
        if linear.kind in ("hyperbolic", "source"):
            return _OUTSIDE
        if linear.kind == "non-hyperbolic" and linear.determinant != -1:
            return self._on_centre_manifold()
        if linear.shape == "block":
            return self._of_block()
        if self.is_affine:
            return Verdict(STABLE, "the map is affine, and its linear part keeps an ellipse")
        return (self.twist and self._of_twist(self.twist)) or self._of_leading_terms()

    def _sign(self, value: Element) -> int | None:
        return self.symbols.sign(value, self.linear.where)

    def _by_sign(self, value: Element, below: Verdict, above: Verdict) -> Verdict:
        side = self._sign(value)
        if side is None:
            rule = f"it is {below.stability} where {value} is negative, and {above.stability}"
            return Verdict(UNDECIDED, f"{rule} where that is positive")
        return _NO_THEOREM if not side else below if side < 0 else above

    def _on_centre_manifold(self) -> Verdict:
        form = self.linear.form
        index = int(ar.as_rational(form[0, 0]) not in (1, -1))
        outside = self._sign(self.linear.determinant**2 - 1)
        if outside == 1:
            return _OUTSIDE
        if outside is None:
            return Verdict(UNDECIDED, f"it depends on the size of {form[1 - index, 1 - index]}")
        line = self.found.form._vector[index].subs({1 - index: 0}) * form[index, index]
        degree, part = _lowest([line], 2, self.found.form.degree)
        if not degree:
            return _TOO_SHORT
        reason = f"by the term of degree {degree} on the centre manifold"
        if degree % 2 == 0:
            return Verdict(UNSTABLE, reason)
        return self._by_sign(part[0](1, 1), Verdict(ATTRACTING, reason), Verdict(UNSTABLE, reason))

    def _of_block(self) -> Verdict:
        if self.is_affine:
            return Verdict(UNSTABLE, "the map is affine, with a Jordan block")
        jet = self.found.aligned
        jet = jet if self.linear.trace == 2 else jet @ jet
        (x, y), (first, second) = jet._identity, jet._vector
        # The force along the curve on which x stays is the slope of the generating function.
        (height,) = ar.implicit_function([first - x], [1], jet.degree)
        force = ar.compose(second - y, [Series.of(x, jet.degree), height]).total()
        degree, part = _lowest([force], 2, jet.degree)
        if degree == 2:
            return Verdict(UNSTABLE, "a Jordan block with a quadratic force (Levi-Civita)")
        if not self.keeps_area:
            return self._unproved("area-preserving")
        if not degree:
            return _TOO_SHORT
        reason = "the map is area-preserving, and its generating function has {} extremum (Simo)"
        stable, unstable = (
            Verdict(STABLE, reason.format("a strict")),
            Verdict(UNSTABLE, reason.format("no")),
        )
        if degree % 2 == 0:
            return unstable
        return self._by_sign(part[0](1, 1) * first[0, 1], stable, unstable)

    def _of_twist(self, twist: Twist) -> Verdict | None:
        """For leading terms A z |z|^(m-1) + B conj(z)^m, with parameters too."""
        degree = min(map(sum, twist.terms), default=0)
        turning, resonant = ((degree + 1) // 2, (degree - 1) // 2), (0, degree)
        leading = {m for m in twist.terms if sum(m) == degree}
        if not leading or not leading <= {turning, resonant}:
            return None
        name, term = f"twist coefficient {degree // 2}", f"the resonant term of degree {degree}"
        if leading == {resonant}:
            bool(twist.norm(resonant))  # proves or assumes that it is there
            return Verdict(UNSTABLE, f"{term} comes before any twist")
        if ar.is_written(twist.terms[turning][0]) or not (self.keeps_area or self.is_reversible):
            return None
        if leading == {turning}:
            bool(twist.twists[degree // 2 - 1])
            theorem = "area-preserving" if self.keeps_area else "reversible"
            source = "Moser's twist theorem" + ("" if self.keeps_area else " for reversible maps")
            return Verdict(STABLE, f"the map is {theorem}, and {name} is not 0 ({source})")
        stable = f"the map is area-preserving, and {name} outweighs {term} (Moser's twist theorem)"
        if not (excess := twist.norm(resonant) - twist.norm(turning)):
            return Verdict(UNDECIDED, f"{name} and {term} have the same size")
        return self._by_sign(
            excess,
            Verdict(STABLE, stable) if self.keeps_area else self._unproved("area-preserving"),
            Verdict(UNSTABLE, f"{term} outweighs the twist"),
        )

    def _of_leading_terms(self) -> Verdict:
        form, ratio = self.found.form, self.twist.ratio if self.twist else ar.QQ.one
        (x, y), (first, second) = form._identity, form._vector
        degree, field = _lowest(before(self.linear.form.inv(), form._vector), 2, form.degree)
        if not degree:
            return _TOO_SHORT
        circle = x * x + y * y * ratio
        order, (gain, *_) = _lowest([first**2 + second**2 * ratio], 3, form.degree + 1)
        reason = f"the distance changes with one sign at degree {order - 1} (Lyapunov)"
        inward, outward = Verdict(ATTRACTING, reason), Verdict(UNSTABLE, reason)
        if order and order % 2 == 0 and gain == circle ** (order // 2) * gain(1, 0):
            return self._by_sign(gain(1, 0), inward, outward)
        turning, radial = x * field[1] - y * field[0], x * field[0] + y * field[1] * ratio
        over = ar.smallest_field([turning, radial, gain])
        if not over.is_real:
            is_twist = self.twist and not order
            return (
                self._unproved() if is_twist else Verdict(UNDECIDED, "it depends on the parameters")
            )
        turning, radial, gain = map(over.convert, (turning, radial, gain))
        if order and _is_definite(gain):
            return inward if gain(1, 0) < 0 else outward
        if any(side > 0 for side in _speeds_on_simple_rays(turning, radial)):
            return Verdict(UNSTABLE, f"the terms of degree {degree} push outwards along a ray")
        if not _is_definite(turning):
            return _NO_THEOREM
        if not self.keeps_area:
            return self._unproved()._replace(needs_degree=not order and not self.is_reversible)
        return Verdict(
            STABLE,
            f"the map is area-preserving, and the terms of degree {degree} have a definite "
            "Hamiltonian (Moser's twist theorem)",
        )

    def _unproved(self, hypothesis: str = "area-preserving or reversible") -> Verdict:
        hypothesis = "area-preserving" if self.is_reversible else hypothesis
        hint = "; if it has a reversor, give that" if "reversible" in hypothesis else ""
        return Verdict(UNDECIDED, f"the map is not shown to be {hypothesis}{hint}")


def _lowest(vector: Vector, start: int, last: int) -> tuple[int, Vector]:
    """The first homogeneous part that is not zero, with its degree; or else degree 0."""
    series = [Series.of(p, last) for p in vector]
    for degree in range(start, last + 1):
        if any(part := [each.parts[degree] for each in series]):
            return degree, part
    return 0, [p * 0 for p in vector]


def _is_definite(form: Poly) -> bool:
    return bool(form(1, 0)) and not roots_within([restricted(form, {1: ar.Rational(1)})])


def _speeds_on_simple_rays(turning: Poly, radial: Poly) -> Iterator[int]:
    for chart in ({i: ar.Rational(side)} for i in (0, 1) for side in (1, -1)) if turning else ():
        line, speed = restricted(turning, chart), restricted(radial, chart)
        for root in roots_within([line]):
            if root.sign_of(line.derivative()):
                yield root.sign_of(speed)
