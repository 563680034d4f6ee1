"""All solutions of a system, and the real ones that meet conditions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, cast

from ... import _arithmetic as ar
from ... import ir
from ...ir._algebraic import real_roots
from ...ir._complex import ComplexAlgebraic
from ...ir._over_rationals import over_rationals, primitive_element
from ...ir._polynomial import unwrap, wrap
from ...ir._rational import Quotient
from ...ir._solution import RealSolution
from ...ir._tasks import Orbits, Point
from .._algebra._conjugates import Conjugates, sign_at
from .._algebra._normal_form import is_unit
from .._algebra._representation import represent
from .._recipes import require_finite
from ._oracle import Oracle, under

Algebraic = ir.RealAlgebraic | ComplexAlgebraic

_LINE = ir.Ring("x")


def real_solutions(task: ir.RealSolutions, oracle: Oracle) -> list[Point]:
    """A condition with a pole at a point does not hold there."""
    names, conditions = task.ring.variables, task.conditions
    if not task.ring._field.is_algebraic:
        return _over_constants(task, oracle)
    points = [
        (point.numbers(), points.multiplicity)
        for points in _classes(task.ideal, oracle)
        for point in points.real_points()
        if _holds(conditions, point.sign)
    ]
    return [RealSolution(zip(names, point, strict=True), n) for point, n in sorted(points)]


def _holds(conditions: list[tuple[Quotient, set[int]]], sign: Callable[[ar.Poly], int]) -> bool:
    return all(
        (side := sign(unwrap(bottom))) and side * sign(unwrap(top)) in signs
        for (top, bottom), signs in conditions
    )


def _over_constants(task: ir.RealSolutions, oracle: Oracle) -> list[Point]:
    """The coordinates need not be algebraic, so they are `Number`s."""
    basis = oracle.basis(under("degrevlex", task.ideal))
    require_finite(basis)
    if is_unit(basis):
        return []
    modulus, bottom, tops, form, _ = represent(basis)
    found = []
    for root in ar.isolate_roots(modulus if form is None else form.charpoly()):
        value = root.value()
        point = [ar.evaluate(top, value) / ar.evaluate(bottom, value) for top in tops]
        if _holds(task.conditions, partial(sign_at, point)):
            found.append(([ir.Number._of(c) for c in point], root.multiplicity))
    names = task.ring.variables
    return [RealSolution(zip(names, cast(Any, p), strict=True), n) for p, n in sorted(found)]


def solutions(task: ir.Solutions, oracle: Oracle) -> list[ir.Solution]:
    """The real ones come first."""
    field, names = task.ring._field, task.ring.variables
    classes = _classes(task.ideal, oracle)
    primitive = None if field is ar.QQ else _placed_primitive(field)
    found = [
        ir.Solution(zip(names, point, strict=False), points.multiplicity)
        for points in classes
        for point in _complex_points(points)
        if primitive is None or point[-1] == primitive
    ]
    return sorted(found, key=lambda s: (not s.is_real, [_place(z, s.is_real) for z in s.values()]))


def _classes(ideal: ir.Ideal, oracle: Oracle) -> list[Conjugates]:
    orbits = oracle.ask(Orbits(over_rationals(ideal)))
    return [Conjugates(orbit, ideal.ring._field, probable=oracle.is_probable()) for orbit in orbits]


def _place(number: Algebraic, exactly: bool) -> tuple[ir.RealAlgebraic | Fraction, ...]:
    if isinstance(number, ComplexAlgebraic):
        return number._sort_key()
    return (number,) if exactly else (Fraction(number.digits(12)), Fraction(0))


def _values(points: Conjugates, index: int) -> list[Algebraic]:
    eliminant = points.eliminant(index)
    polynomial = wrap(_LINE, ar.sparse(ar.QQ.dense(eliminant.coeffs())))
    return [*real_roots(eliminant), *ComplexAlgebraic.roots(polynomial)]


def _complex_points(points: Conjugates) -> Iterator[list[Algebraic]]:
    """Over a number field, with a last coordinate for a conjugate of its primitive element."""
    candidates = [_values(points, index) for index in range(len(points.tops))]
    modulus, bits = ar.QQ.dense(points.modulus.coeffs()), 64
    while True:
        roots = [root for root, _ in ar.complex_roots(modulus, bits)]
        with ar.precision(bits):
            bottom = ar.acb_poly(points.bottom).evaluate(roots, algorithm="iter")
            columns = [
                _matched([a / b for a, b in zip(tops, bottom, strict=True)], values, bits)
                for top, values in zip(points.tops, candidates, strict=True)
                for tops in [ar.acb_poly(top).evaluate(roots, algorithm="iter")]
            ]
        if all(columns):
            return map(list, zip(*columns, strict=True))
        bits *= 2


def _matched(balls: Sequence[ar.acb], values: Sequence[Algebraic], bits: int) -> list[Algebraic]:
    """The value in each ball, or nothing if the balls are too large to tell."""
    around = [_ball(value, bits) for value in values]
    near = [[v for v, b in zip(values, around, strict=True) if b.overlaps(ball)] for ball in balls]
    return [found[0] for found in near] if all(len(found) == 1 for found in near) else []


def _ball(number: Algebraic, bits: int) -> ar.acb:
    if isinstance(number, ComplexAlgebraic):
        return number._ball(0)  # already apart from the other roots
    return ar.acb(ar.hull(*number._enclosed(bits), bits + 16))


def _placed_primitive(field: ar.Field) -> Algebraic:
    """The primitive element as a complex number, where i lies above the real axis."""
    primitive = primitive_element(field)
    if field.is_real:
        return ir.RealAlgebraic(primitive)
    name, *others = field.names
    if others or field.names[name] ** 2 != -1:
        raise ir.Unsupported(
            f"cannot list the points over {field}, which has no chosen place in the complex "
            "plane: make its root a variable, with its polynomial among the equations"
        )
    parts = unwrap(ir.Polynomial(ar.written(primitive), [name]))
    return ComplexAlgebraic._within(
        ar.minimal_polynomial(primitive),
        lambda bits: ar.acb(ar.ball(parts[0,], bits), ar.ball(parts[1,], bits)),
    )
