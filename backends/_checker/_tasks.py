"""What is checked of the answer to each task on an ideal. docs/certificates.md has the table."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import permutations
from typing import Any

from ... import _arithmetic as ar
from ... import ir
from ...ir._errors import excerpt
from ...ir._over_rationals import over_rationals, primitive_element
from ...ir._polynomial import from_flint_terms, unwrap
from ...ir._tasks import Point as Coordinates
from ._counting import series_of
from ._division import Divisors
from ._evidence import Combination, Evidence, Report, require
from ._ideals import Prover, require_combination
from ._points import Point, count_real_points, standard_monomials, trace_form

_HOLDS_IDEAL = "the ideal lies in the result"
_COMPLETE = "nothing is missing from the result"


def check_answer(task: ir.Task[Any], value: Any, evidence: Evidence) -> Report:
    """Raises `InvalidCertificate`, with the claim that fails."""
    checker = _Checker(evidence)
    _CHECKS[type(task)](checker, task, value)
    if task.ring.parameters:
        checker.report.leave("the result holds at special values of the parameters")
    return checker.report


class _Checker(Prover):
    def __init__(self, evidence: Evidence) -> None:
        super().__init__(evidence)
        self.report = Report()
        self.proving = self.report.proving

    def claimed(self, task: ir.Task[Any], ideal: ir.Ideal, *, holds: bool = True) -> Divisors:
        with self.proving("each list of generators is a standard basis"):
            require(ideal.ring == task.ring, f"it lies in {ideal.ring}, and not in {task.ring}")
            basis = Divisors(ideal)
            basis.require_standard()
        if holds:
            with self.proving(_HOLDS_IDEAL):
                basis.require_members(task.ideal)
        return basis

    def standard_basis(self, task: ir.StandardBasis, value: ir.Ideal) -> None:
        self.claimed(task, value)
        with self.proving("the result lies in the ideal"):
            self.require_members(value, task.ideal)

    def normal_form(self, task: ir.NormalForm, value: Sequence[ir.Polynomial]) -> None:
        with self.proving("each remainder is congruent to its polynomial"):
            pairs = zip(task.polynomials, value, strict=True)
            (basis := self.basis(task.ideal)).require_members(p - r for p, r in pairs)
        with self.proving("each remainder is reduced"):
            for remainder in filter(None, value):
                tail = list(remainder.terms()) if task.ring.order.is_global else []
                monomials = [remainder._in(task.ring).leading_monomial, *tail]
                require(all(map(basis.is_standard, monomials)), f"{excerpt(remainder)} is not")

    def inside(self, members: Sequence[ir.Polynomial], ideal: ir.Ideal, value: bool) -> bool:
        """Cofactors prove a yes, and a basis is needed only for a no."""
        if value:
            self.require_members(members, ideal)
        return value or all(map(self.basis(ideal).holds, members))

    def contains(self, task: ir.Contains, value: bool) -> None:
        with self.proving(f"{'every' if value else 'not every'} polynomial lies in the ideal"):
            require(self.inside(task.polynomials, task.ideal, value) is value, "every one does")

    def radical_contains(self, task: ir.RadicalContains, value: bool) -> None:
        with self.proving(f"{'every' if value else 'not every'} polynomial lies in the radical"):
            inverted = (self.inverted(task.ideal, f) for f in task.polynomials)
            found = all(self.inside([ideal.ring(1)], ideal, value) for ideal in inverted)
            require(found is value, "every one does")

    def equals(self, task: ir.Equals, value: bool) -> None:
        with self.proving("the ideals are equal" if value else "the ideals differ"):
            pairs = permutations((task.ideal, task.other))
            found = all(self.inside(one.generators, other, value) for one, other in pairs)
            require(found is value, "they do not")

    def lift(self, task: ir.Lift, value: ir.Cofactors) -> None:
        with self.proving("the cofactors give the polynomial"):
            require_combination(
                task.polynomial, task.ideal, Combination(task.ring(value.unit), value)
            )

    def syzygies(self, task: ir.Syzygies, value: Sequence[Sequence[ir.Polynomial]]) -> None:
        with self.proving("each is a relation among the generators"):
            for row in value:
                require_combination(task.ring(0), task.ideal, Combination(task.ring(1), row))
        self.report.leave("they generate all relations")

    def eliminate(self, task: ir.Eliminate, value: ir.Ideal) -> None:
        basis = self.claimed(task, value, holds=False)
        with self.proving("the result lies in the ideal"):
            true = ir.Ideal._of(task.ring, self.eliminated(task.ideal, task.variables))
            self.require_members(value, true)
        with self.proving(_COMPLETE):
            basis.require_members(true)

    def combine(self, task: ir.Intersect | ir.Quotient | ir.Saturate, value: ir.Ideal) -> None:
        ideal, other = task.ideal, task.other
        basis = self.claimed(task, value, holds=not isinstance(task, ir.Intersect))
        with self.proving(_UPPER_BOUNDS[type(task)]):
            if isinstance(task, ir.Intersect):
                true = self.intersection(task.ring, [ideal, other])
            else:
                true = (self.quotient if isinstance(task, ir.Quotient) else self.saturation)(
                    ideal, other
                )
            self.require_members(value, true)
        with self.proving(_COMPLETE):
            basis.require_members(true)

    def cover(self, task: ir.Task[Any], parts: Sequence[ir.Ideal]) -> list[Divisors]:
        bases = [self.claimed(task, part) for part in parts]
        with self.proving("the result covers every zero of the ideal"):
            self.require_in_radical(self.intersection(task.ring, parts), task.ideal)
        return bases

    def radical(self, task: ir.Radical, value: ir.Ideal) -> None:
        (basis,), field = self.cover(task, [value]), task.ring._field
        is_perfect = not field.characteristic or field.is_algebraic
        is_finite = not series_of(basis.leads, len(task.ring.variables)).dimension
        if task.ring.order.is_global and is_finite and is_perfect:
            with self.proving("the result is radical"):
                rows = trace_form(basis)
                require(field.matrix(rows, len(rows)).rank() == len(rows), "a point is multiple")
        else:
            self.smooth([basis], "the result is radical")

    def smooth(self, bases: Sequence[Divisors], claim: str) -> None:
        """The graph of a map is prime. For other ideals there is no short certificate."""
        is_graph = all(sum(lead) == 1 for basis in bases for lead in basis.leads)
        (self.report.proved if is_graph else self.report.open).append(claim)

    def components(self, task: ir.Task[Any], value: Sequence[ir.Ideal]) -> None:
        bases = self.cover(task, value)
        with self.proving("no component is redundant"):
            require(
                all(basis.is_standard((0,) * len(task.ring.variables)) for basis in bases),
                "one is empty",
            )
            for first, second in permutations(bases, 2):
                require(not all(map(first.holds, second.ideal)), "one lies in another")
        if isinstance(task, ir.MinimalPrimes):
            self.smooth(bases, "each component is prime")

    def primary(self, task: ir.PrimaryDecomposition, value: Sequence[ir.Component]) -> None:
        primaries = [self.claimed(task, component.primary).ideal for component in value]
        primes = [self.claimed(task, component.prime) for component in value]
        with self.proving("the components intersect in the ideal"):
            self.require_members(self.intersection(task.ring, primaries), task.ideal)
        with self.proving("each component has the zeros of its prime"):
            for primary, prime in zip(primaries, primes, strict=True):
                prime.require_members(primary)
                self.require_in_radical(prime.ideal, primary)
        self.smooth(primes, "each prime is prime")
        self.report.leave("each component is primary, and none is redundant")

    def count(self, task: ir.Task[Any], value: object) -> None:
        order = "dp" if task.ring.order.is_global else "ds"
        by_degree = isinstance(task, ir.Degree | ir.HilbertSeries)
        with self.proving(f"the {task.name.replace('_', ' ')} is {value}"):
            is_mixed = not (task.ring.order.is_global or task.ring.order.is_local)
            require(not (by_degree and is_mixed), "a mixed order has none")
            basis = self.basis(task.ideal.with_order(order) if by_degree else task.ideal)
            series = series_of(basis.leads, len(task.ring.variables))
            degree = series.numerator.evaluate({"t": 1})
            true = {
                ir.Dimension: series.dimension if degree else -1,
                ir.QuotientDimension: math.inf if series.dimension else degree,
                ir.Degree: degree,
                ir.HilbertSeries: series,
            }[type(task)]
            require(true == value, f"it is {true}")

    def monomial_basis(self, task: ir.MonomialBasis, value: Sequence[ir.Polynomial]) -> None:
        with self.proving("these are the standard monomials"):
            true = {
                from_flint_terms(task.ring, {m: 1})
                for m in standard_monomials(self.basis(task.ideal))
            }
            require(len(value) == len(true) and set(value) == true, "they are others")

    def real_solutions(self, task: ir.RealSolutions, value: Sequence[Coordinates]) -> None:
        """Over a number field, the points of all the conjugate systems are counted together."""
        field, system = task.ring._field, over_rationals(task.ideal).with_order("dp")
        with self.proving("each point solves the equations"):
            points = [Point(given) for given in self.evidence.real_points(system)]
            for point in points:
                require(not any(point.sign(unwrap(g)) for g in system), "one does not")
        with self.proving("there is no other real solution"):
            count = count_real_points(self.basis(system))
            require(len({point.numbers for point in points}) == count, f"there are {count}")
        last = () if field is ar.QQ else (ir.RealAlgebraic(primitive_element(field)),)
        size = len(task.ring.variables)

        def sign(point: Point, polynomial: ir.Polynomial) -> int:
            return point.sign(ar.flatten(unwrap(polynomial._in(task.ring)))[0])

        with self.proving(
            "the result lists those that meet the conditions"
            if task.where
            else "the result lists them"
        ):
            true = {
                point.numbers[:size]
                for point in points
                if point.numbers[size:] == last
                and all(
                    sign(point, bottom) and sign(point, top * bottom) in signs
                    for (top, bottom), signs in task.conditions
                )
            }
            listed = [tuple(point[name] for name in task.ring.variables) for point in value]
            require(len(listed) == len(true) and set(listed) == true, "it lists other points")
        self.report.leave("the multiplicities are right")


_UPPER_BOUNDS: dict[type, str] = {
    ir.Intersect: "the result lies in both ideals",
    ir.Quotient: "the result times the other ideal lies in the ideal",
    ir.Saturate: "the result times a power of the other ideal lies in the ideal",
}
_CHECKS: dict[type[ir.Task[Any]], Callable[[_Checker, Any, Any], None]] = {
    ir.StandardBasis: _Checker.standard_basis,
    ir.NormalForm: _Checker.normal_form,
    ir.Contains: _Checker.contains,
    ir.RadicalContains: _Checker.radical_contains,
    ir.Equals: _Checker.equals,
    ir.Lift: _Checker.lift,
    ir.Syzygies: _Checker.syzygies,
    ir.Eliminate: _Checker.eliminate,
    **dict.fromkeys((ir.Intersect, ir.Quotient, ir.Saturate), _Checker.combine),
    ir.Radical: _Checker.radical,
    **dict.fromkeys((ir.MinimalPrimes, ir.FactorizingDecomposition), _Checker.components),
    ir.PrimaryDecomposition: _Checker.primary,
    **dict.fromkeys((ir.Dimension, ir.QuotientDimension), _Checker.count),
    **dict.fromkeys((ir.Degree, ir.HilbertSeries), _Checker.count),
    ir.MonomialBasis: _Checker.monomial_basis,
    ir.RealSolutions: _Checker.real_solutions,
}
CHECKED_TASKS = tuple(_CHECKS)
