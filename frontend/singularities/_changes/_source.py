"""Builds the change of coordinates from a germ to one of its equations, and checks it.

Radicals are costly, so they come last. A map over a small field gives the normal form's terms
with other coefficients, and a factor for each coordinate then puts those right.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..._arithmetic import (
    Element,
    Poly,
    Series,
    Vector,
    common_field,
    compose,
    field_of,
    identity,
    renamed,
    sign,
    times,
)
from ...backends._budget import checkpoint
from ...ir import Germ, Ring
from ...ir._polynomial import wrap
from .._equations._equation import Equation
from .._equations._scaling import flipped_signs
from .._equations._transformation import Transformation
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._types._determinator import determine
from .._types._residual import Residual
from .._types._verdict import Frame
from ._rescaling import fitting_flips, scale_radicals
from ._unipotent import unipotent_map


@dataclass(frozen=True)
class Source:
    """The germ that an equation came from.

    Attributes:
        side: -1 if the equation is one of the germ's negative.
        is_contact: Whether the germ may be divided by a positive number.
    """

    germ: Germ
    side: int = 1
    is_contact: bool = False

    def transformation(self, equation: Equation, degree: int | None) -> Transformation:
        jets = Jets(self.germ)
        hessian = Hessian(jets)
        verdict = determine(jets, hessian)
        assert verdict is not None
        degree = verdict.determinacy if degree is None else degree
        for frame in verdict.frames():
            if frame.indices not in (None, equation._indices):
                continue
            flips = fitting_flips(
                equation, frame.coefficients, self.side, is_contact=self.is_contact
            )
            if flips is not None:
                flipped = _flipped(frame, equation, flips)
                return self._through(Residual(jets, hessian), equation, flipped, degree)
        raise AssertionError(f"no frame leads to {equation}")

    def _through(
        self, residual: Residual, equation: Equation, frame: Frame, degree: int
    ) -> Transformation:
        jets, corank = residual.jets, residual.hessian.corank
        count = len(jets.ring.variables)
        squares = _orthogonal_axes(residual.hessian)
        squares.sort(key=lambda pair: -sign(pair[1]) * self.side)
        monomials = [(*m[1 : corank + 1], *[0] * (count - corank)) for _, m in equation._terms]
        monomials += [tuple(2 * (i == j) for i in range(count)) for j in range(corank, count)]
        numbers = [*frame.coefficients, *(c for _, c in squares)]
        field = common_field([*numbers, *(c for axis in frame.axes for c in axis)], jets.field)
        terms = dict(zip(monomials, map(field, numbers), strict=True))
        target = field.from_terms(count, terms)
        phi = _unscaled_map(residual, frame, squares, target, degree)
        if (compose(jets.through(degree), phi) - Series.of(target, degree)).order() is not None:
            raise AssertionError("the change of coordinates fails its check")
        form = equation.normal_form
        ring = Ring([name for name in form.ring.variables if name != "a"], "ds", field=field)
        marked = zip(monomials, equation._terms, strict=False)
        radicals = scale_radicals(
            equation, list(terms.values()), corank, is_contact=self.is_contact
        )
        return Transformation(
            germ=jets.germ,
            value=jets.germ.jet(0).coefficient((0,) * count),
            type=equation.type,
            degree=degree,
            _form=form,
            _modulus=equation.modulus,
            _unscaled=tuple(wrap(ring, series.total()) for series in phi),
            _radicals=tuple(radicals),
            _side=self.side,
            _modulus_term=wrap(
                ring, field.from_terms(count, {m: terms[m] for m, (_, own) in marked if own[0]})
            ),
        )


def _flipped(frame: Frame, equation: Equation, flips: Sequence[int]) -> Frame:
    signs = flipped_signs([1] * len(equation._terms), [m[1:] for _, m in equation._terms], flips)
    return frame._replace(
        axes=[[c * flip for c in axis] for axis, flip in zip(frame.axes, flips, strict=False)],
        coefficients=[c * s for c, s in zip(frame.coefficients, signs, strict=True)],
    )


def _unscaled_map(
    residual: Residual,
    frame: Frame,
    squares: list[tuple[Vector, Element]],
    target: Poly,
    degree: int,
) -> list[Series]:
    """The free variables take the residual part to its form; the others then clear the rest."""
    jets, hessian, field = residual.jets, residual.hessian, field_of(target)
    corank, count = hessian.corank, len(jets.ring.variables)
    context, same = field.polynomials(count), {i: i for i in range(corank)}
    new: list[Poly] = []
    if corank:
        flag = [i for i in frame.flag if i < corank]
        source, goal = residual.jet(degree, frame.axes), renamed(target, corank, same)
        new = [renamed(s.total(), count, same) for s in unipotent_map(source, goal, degree, flag)]
        new = times(zip(*frame.axes, strict=True), new)
    axes = [*hessian.kernel, *(axis for axis, _ in squares)]
    images = times(zip(*axes, strict=True), [*new, *context.gens()[corank:]])
    phi, goal_parts = (
        [Series.of(field.convert(x), degree) for x in images],
        Series.of(target, degree).parts,
    )
    for k in range(3, degree + 1) if squares else ():
        checkpoint()
        defect = compose(jets.through(k), [series.truncated(k) for series in phi]).parts[k]
        defect -= goal_parts[k]
        for z, (axis, c) in zip(context.gens()[corank:], squares, strict=True):
            quotient, defect = divmod(defect, z)
            for series, entry in zip(phi, axis, strict=True):
                series.parts[k - 1] -= quotient * (entry / (2 * c))
    return phi


def _orthogonal_axes(hessian: Hessian) -> list[tuple[Vector, Element]]:
    """Axes among the square variables, each with the coefficient of its square."""
    rows, field = hessian.block.tolist(), field_of(hessian.block)

    def pairing(u: Vector, v: Vector) -> Element:
        return times([u], times(rows, v))[0]

    rest, found = identity(field, len(rows)).tolist(), []
    while rest:
        checkpoint()
        place = next((k for k, v in enumerate(rest) if pairing(v, v)), None)
        axis = rest.pop(place or 0)
        if place is None:  # a hyperbolic pair, in which a square has the coefficient 1
            other, c = next((v, c) for v in rest if (c := pairing(axis, v)))
            axis = [a + b / c for a, b in zip(axis, other, strict=True)]
        length = pairing(axis, axis)
        shears = [pairing(axis, v) / length for v in rest]
        rest = [
            [b - a * c for a, b in zip(axis, v, strict=True)]
            for v, c in zip(rest, shears, strict=True)
        ]
        entries = dict(zip(hessian.square, axis, strict=True))
        padded = [entries.get(i, field.zero) for i in range(len(rows) + hessian.corank)]
        found.append((padded, length / 2))
    return found
