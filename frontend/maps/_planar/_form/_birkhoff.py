"""The normal form of a planar jet, with a conjugation that keeps the area and the reversor."""

from __future__ import annotations

from dataclasses import dataclass

from .... import _arithmetic as ar
from ...._arithmetic import Matrix, Poly, Substitution, Terms
from ....ir import EngineError
from ..._jets._check import check_conjugation
from ..._jets._jet import Jet
from ..._jets._vectors import Vector, after, before, bracket, minus, plus
from ._equations import Block, Semisimple
from ._linear_part import LinearPart, adjugate, determinant, matrix_of


@dataclass(frozen=True)
class Birkhoff:
    """F o change = change o form, and R o change = change o mirror.

    Attributes:
        aligned: F in the linear coordinates of the form.
    """

    aligned: Jet
    form: Jet
    change: Jet
    mirror: Jet | None
    equation: Semisimple | Block


def birkhoff(jet: Jet, reversor: Jet | None, linear: LinearPart) -> Birkhoff:
    frame, degree = linear.frame, jet.degree
    field = ar.common_field([frame, *(reversor or jet)._vector], jet.ring._field)
    ring = jet.ring._over(field)

    def aligned(each: Jet) -> Jet:
        return Jet._of(ring, before(adjugate(frame), after(each._vector, frame)), degree)

    f, r = aligned(jet), None if reversor is None else aligned(reversor)
    mirror = None if r is None else matrix_of(r)
    equation = (
        Block(linear, mirror, keeps_area(f)) if linear.shape == "block" else Semisimple(linear)
    )
    identity, zero = f._identity, f._space.constant(0)
    change, form = Substitution(f._space), Substitution(f._space)
    change.extend(1, identity)
    form.extend(1, before(linear.form, identity))
    change_terms: list[Terms] = [{}, {}]
    for k in range(2, degree + 1):
        # The part that does not commute with the mirror linearises the reversor.
        forced = [zero, zero]
        if r is not None and mirror is not None:
            forced = before(mirror / -2, change.into(r._terms, k))
        forced = plus(forced, _restoring_area({**change.parts, k: forced}, k, mirror))
        target = minus(change.into(f._terms, k), form.into(change_terms, k))
        part = [field.convert(p) for p in equation.solve(target, forced, k)]
        form.extend(k, plus(target, bracket(linear.form, part)))
        change.extend(k, part)
        for terms, p in zip(change_terms, part, strict=True):
            terms.update(ar.terms_of(p, 2))

    result = Birkhoff(
        f,
        Jet._of(ring, form.total(), degree),
        Jet._of(ring, before(frame, change.total()), degree),
        None if mirror is None else Jet._of(ring, before(mirror, identity), degree),
        equation,
    )
    with ar.unrecorded():
        _check(result, jet, reversor, linear)
    return result


def keeps_area(jet: Jet) -> bool:
    """Whether the Jacobian determinant is +-1 as far as the jet shows it."""
    series = [ar.Series.of(p, jet.degree) for p in jet._vector]
    (a, b), (c, d) = ([each.derivative(j) for j in (0, 1)] for each in series)
    with ar.unrecorded():
        return determinant(matrix_of(jet)) ** 2 == 1 and not any((a * d - b * c).parts[1:])


def _restoring_area(parts: dict[int, Vector], degree: int, mirror: Matrix | None) -> Vector:
    """The radial field that cancels this degree's share of the change's Jacobian determinant."""

    def mixed(p: Poly, q: Poly) -> Poly:
        return p.derivative(0) * q.derivative(1) - p.derivative(1) * q.derivative(0)

    defect = ar.sum_of([mixed(parts[k][0], parts[degree + 1 - k][1]) for k in parts])
    if mirror is not None:
        defect = (defect + after([defect], mirror)[0]) / 2
    return [x * defect / -(degree + 1) for x in parts[1]]


def _check(found: Birkhoff, jet: Jet, reversor: Jet | None, linear: LinearPart) -> None:
    check_conjugation(found.change, jet @ found.change, found.form)
    if reversor is not None and found.mirror is not None:
        check_conjugation(found.change, reversor @ found.change, found.mirror)
    if linear.shape != "block" and any(bracket(linear.form, found.form._vector)):
        raise EngineError("germkit's normal form holds a term that is not resonant, which is a bug")
