"""The forms that Theorems 2 and 5 give to special maps, and the terms that obstruct them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..._arithmetic import Element, Matrix, is_written, kernel, matrix
from ...ir import Polynomial
from ...ir._json import document
from ...ir._polynomial import unwrap
from ...ir._printing import Typeset
from .._jets._check import check_conjugation
from .._jets._homological import slots
from .._jets._jet import Jet, map_latex, map_text
from .._jets._vectors import after, before, bracket, minus, plus
from ._linear_types import COINCIDENT, COMMON_AXIS, FULL_BLOCK, LinearType, square
from ._normalising import removing

_CONSTANTS = {"c_xx": (2, 0, 0), "c_xy": (1, 1, 0), "c_yy": (0, 2, 0)}
_SHIFT = square([[1, 0, -1], [0, 1, 0], [0, 0, 1]])


@dataclass(frozen=True)
class QuadraticForm(Typeset):
    """One of the paper's normal forms, through degree 2.

    Attributes:
        form: The normal form N of a map m, as a tuple of polynomials.
        conjugation: The h with m o h = h o N through degree 2.
        c_xx, c_xy, c_yy: The paper's constants, as polynomials in the parameters. If d0 is 1, the
            last two are 0.

    >>> from germkit.maps import classify
    >>> classify("x, y, -z + 3*x*y").theorem_2.c_xy
    3
    """

    form: tuple[Polynomial, ...]
    conjugation: tuple[Polynomial, ...]
    c_xx: Polynomial
    c_xy: Polynomial
    c_yy: Polynomial

    def to_latex(self) -> str:
        return map_latex(self.form[0].ring.variables[:3], self.form)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary, with the polynomials as text."""
        return document(
            "maps.quadratic_form",
            form=[str(p) for p in self.form],
            conjugation=[str(p) for p in self.conjugation],
            **{name: str(getattr(self, name)) for name in _CONSTANTS},
        )

    def __str__(self) -> str:
        return map_text(self.form)


def quadratic_form(form: Jet, change: Jet, phi_form: Jet) -> QuadraticForm:
    """A form of degree 2, with the constants that the form of phi beside it shows."""
    constants = (phi_form._coefficient(phi_form._terms[2].get(m, 0)) for m in _CONSTANTS.values())
    return QuadraticForm(form.components, change.components, *constants)


def extra_terms(form: Jet, linear_type: LinearType) -> tuple[Polynomial, ...]:
    """The terms of a 2-jet, with the linear part of Theorem 2, that the theorem does not allow."""
    x, y, z = form.ring.generators[:3]
    first = x if linear_type is COINCIDENT else x - z
    c_xx, c_xy, c_yy = (form._coefficient(form._terms[2].get(m, 0)) for m in _CONSTANTS.values())
    rest = y if linear_type is FULL_BLOCK else c_xy * first * y + c_yy * y * y
    allowed = (first, y, z + c_xx * first * first + rest)
    return tuple(p - q for p, q in zip(form, allowed, strict=True))


def theorem_2(phi: Jet, form: Jet, change: Jet, linear_type: LinearType) -> QuadraticForm | None:
    """Theorem 2's form of the 2-jet phi, from its normal form, by any conjugation at all."""
    if any(extra_terms(form, linear_type)):
        further = _further_change(form, linear_type)
        if further is None:
            return None
        form, change = form.conjugate(further), change @ further
        if any(extra_terms(form, linear_type)):
            return None
    check_conjugation(change, phi @ change, form)
    return quadratic_form(form, change, form)


def remarks(form: Jet, linear_type: LinearType, reached: bool) -> list[str]:
    """Why a theorem does not apply to this 2-jet; `reached` says if Theorem 2's form exists."""
    extra = extra_terms(form, linear_type)
    symbolic = any(set(p.variables) - set(form.variables) for p in form)
    notes = []
    if linear_type is COMMON_AXIS:
        notes.append(
            "Theorem 5 does not apply: the paper's hypothesis that g can be given the matrix M2 "
            "by an admissible conjugation fails, as the fixed surfaces of f and g are transversal."
        )
    elif any(extra):
        assumed = (
            "g - Id points in one direction" if any(extra[:2]) else "g has no term in z squared"
        )
        notes.append(
            f"Theorem 5 does not apply: the paper's hypothesis that {assumed} fails at degree 2, "
            "and no admissible conjugation removes the extra terms"
            + (", except at parameters for which they vanish." if symbolic else ".")
        )
    if any(extra) and reached:
        notes.append("Theorem 2's form is reached, but not by an admissible conjugation.")
    elif any(extra) and symbolic:
        notes.append("Theorem 2's form was not reached; for some parameters it may exist.")
    elif any(extra):
        notes.append("Theorem 2 does not apply: no conjugation gives phi its form.")
    return notes


def _further_change(form: Jet, linear_type: LinearType) -> Jet | None:
    """The change that gives Theorem 2's form if any does, where the admissible ones fail."""
    ring, variables = form.ring, form._identity
    if linear_type is COINCIDENT:
        # Only linear changes act here, and form (3) points along the z-axis.
        quadratic = minus(form._vector, variables)
        monomial = next(p for p in quadratic if p).monomial(0)
        return Jet._of(ring, before(_frame_along([p[monomial] for p in quadratic]), variables), 2)
    # In form (2), y is a first integral through degree 2. Here only y - (b/c) z can be one.
    b, c = (unwrap(form._coefficient(form._terms[i].get((1, 1, 0), 0))) for i in (1, 2))
    if is_written(b) and (not c or b % c):
        return None
    x, y, z = variables
    linear = Jet._of(ring, [x, y + z * (b / c) if is_written(b) else y, z], 2)
    return linear @ _unrestricted_change(form.conjugate(linear))


def _frame_along(direction: list[Element]) -> Matrix:
    """A matrix whose last column is the direction."""
    return square([*kernel(matrix([direction], 3)), direction]).transpose()


def _unrestricted_change(form: Jet) -> Jet:
    """The quadratic change that leaves only functions of x - z and y in the last component."""
    target = minus(form._vector, before(_SHIFT, form._identity))
    part = removing(
        target, list(slots(3, 2)), lambda p: bracket(_SHIFT, p), lambda v: after(v, _SHIFT.inv())
    )
    return Jet._of(form.ring, plus(form._identity, part), 2)
