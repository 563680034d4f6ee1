"""The kind of a fixed point, and a frame of determinant 1 that simplifies its linear part."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from .... import _arithmetic as ar
from ...._arithmetic import Element, Matrix
from ....ir._polynomial import unwrap
from ..._jets._eigenvalue import Eigenvalue, part
from ..._jets._jet import Jet
from .._input._symbols import Symbols, exact_root, inverse

Shape = Literal["diagonal", "complex", "block"]
_LARGEST_EXTENDED = 4
IDENTITY = ar.identity(ar.QQ, 2)


@dataclass(frozen=True)
class LinearPart:
    """The eigenvalues are trace/2 +- sqrt(-gap).

    Attributes:
        kind: None if it depends on the parameters.
        where: What is taken to be positive, so that the kind is right.
        frame: The matrix P of the new coordinates.
        form: The linear part in them: diagonal, [[c, -gap/b], [b, c]] or [[c, b], [0, c]].
    """

    trace: Element
    determinant: Element
    gap: Element
    kind: str | None
    where: tuple[Element, ...]
    shape: Shape
    frame: Matrix
    form: Matrix

    def eigenvalues(self) -> tuple[Eigenvalue, ...] | None:
        """The one above the real axis, or the larger in size, comes first."""
        middle = self.trace / 2
        if not ar.common_field([middle, self.gap]).is_real:
            return None
        if self.gap > 0:
            root = self.sine()
            return tuple(Eigenvalue(part(middle), part(root * side)) for side in (1, -1))
        is_diagonal = self.shape == "diagonal"
        root = abs(ar.shrink(self.form[0, 0] - middle)) if is_diagonal else ar.real_root(-self.gap)
        sides = (-1, 1) if middle < 0 else (1, -1)
        return tuple(Eigenvalue(part(middle + root * side), part(0)) for side in sides)

    def sine(self) -> Element:
        """The root of a positive number `gap`. A rotation has it among its entries."""
        entry = ar.shrink(self.form[1, 0])
        ratio = ar.as_rational(self.gap / entry**2) if ar.field_of(entry).is_real else None
        return ar.real_root(self.gap) if ratio is None else abs(entry) * ar.real_root(ratio)


def matrix_of(jet: Jet) -> Matrix:
    return square([ar.rationalised(unwrap(p)[m]) for p in jet for m in ((1, 0), (0, 1))])


def square(entries: list[Element]) -> Matrix:
    return ar.matrix([entries[:2], entries[2:]], 2)


def determinant(m: Matrix) -> Element:
    return m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0]


def adjugate(m: Matrix) -> Matrix:
    return square([m[1, 1], -m[0, 1], -m[1, 0], m[0, 0]])


def linear_part(linear: Matrix, mirror: Matrix | None, symbols: Symbols) -> LinearPart:
    trace, product = _plain(linear[0, 0] + linear[1, 1]), _plain(determinant(linear))
    gap = ar.shrink(product - trace**2 / 4)
    centred = linear - IDENTITY * (trace / 2)
    root = _eigenvalue_offset(centred, trace, gap)
    kind, where = _kind(trace, product, gap, root is not None, symbols)
    shape: Shape = "diagonal"
    first, second = IDENTITY.tolist()
    if any(map(ar.is_written, (linear[0, 1], linear[1, 0]))):
        if not gap:
            shape, first = "block", _null_vector(centred)
            second = _across(first, mirror)
        elif root is not None:
            first, second = (_null_vector(centred - IDENTITY * (root * s)) for s in (1, -1))
        else:
            shape = "complex"
            first = first if mirror is None else _null_vector(mirror - IDENTITY)
            second = ar.times(centred.tolist(), first)
    scale = inverse(determinant(square([*first, *second])))
    frame = square([first[0], second[0] * scale, first[1], second[1] * scale])
    form = square([_plain(c) for c in (adjugate(frame) * linear * frame).entries()])
    return LinearPart(trace, product, gap, kind, where, shape, frame, form)


def _plain(value: Element) -> Element:
    """An equation that defines a coordinate may make it 0 or +-1 with no sign of that."""
    value = ar.shrink(ar.rationalised(value))
    if ar.field_of(value).is_algebraic:
        return value
    return next((ar.QQ(k) for k in (0, 1, -1) if ar.as_rational(value - k) == 0), value)


def _kind(
    trace: Element, product: Element, gap: Element, is_split: bool, symbols: Symbols
) -> tuple[str | None, tuple[Element, ...]]:
    if product == 1:
        side = -1 if is_split and gap else symbols.sign(gap)
        kind = {1: "elliptic", None: "elliptic", 0: "parabolic", -1: "hyperbolic"}[side]
        return kind, (gap,) if side is None else ()
    at_one, at_minus_one = (symbols.sign(product + 1 - trace * x) for x in (1, -1))
    if at_one == 0 or at_minus_one == 0:
        return "non-hyperbolic", ()
    if at_one is None or at_minus_one is None:
        return None, ()
    if at_one != at_minus_one:
        return "hyperbolic", ()
    size = 1 if at_one < 0 else symbols.sign(product - 1)
    return None if size is None else "source" if size > 0 else "sink", ()


def _eigenvalue_offset(centred: Matrix, trace: Element, gap: Element) -> Element | None:
    """sqrt(-gap), if that is real and lies in the field, or if the field is a small one."""
    if ar.field_of(gap).is_real and gap > 0:
        return None
    evident = (centred[0, 0], trace / 2, trace / 2 - 1, trace / 2 + 1)
    root = next((c for c in evident if not ar.is_written(c * c + gap)), None)
    if root is None:
        over = ar.field_of(gap)
        is_small = over.is_algebraic and over.degree <= _LARGEST_EXTENDED
        root = ar.real_root(-gap) if is_small else exact_root(-gap)
    if root is None or not ar.common_field([root := ar.shrink(root), trace]).is_real:
        return root
    return abs(root) * (-1 if trace < 0 else 1)


def _null_vector(singular: Matrix) -> list[Element]:
    """Of a matrix of rank 1. A rational pivot needs no assumption."""
    places = sorted(
        ((i, j) for j in (1, 0) for i in (0, 1)), key=lambda p: ar.as_rational(singular[p]) is None
    )
    i, j = next(place for place in places if singular[place])
    other = -singular[i, 1 - j] * inverse(singular[i, j])
    return [ar.QQ.one, other] if j else [other, ar.QQ.one]


def _across(vector: list[Element], mirror: Matrix | None) -> list[Element]:
    """An independent vector: the mirror's other eigenvector, if there is a mirror."""
    if mirror is None:
        return IDENTITY.tolist()[int(ar.as_rational(vector[0]) == 1)]
    is_fixed = ar.times(mirror.tolist(), vector) == vector
    return _null_vector(mirror + IDENTITY * (1 if is_fixed else -1))
