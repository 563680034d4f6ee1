"""A system over a number field as one over Q, in one more variable."""

from __future__ import annotations

from .. import _arithmetic as ar
from .._arithmetic import Element, Field
from ._errors import InputError, Unsupported
from ._ideal import Ideal
from ._polynomial import Ring, unwrap, wrap
from ._ring import fresh_name


def over_rationals(ideal: Ideal) -> Ideal:
    """The system over Q in which the primitive element of its number field is a last variable."""
    field, names = ideal.ring._field, ideal.variables
    if field.characteristic:
        raise InputError(f"solutions need an ideal in characteristic 0, not over {field}")
    if not field.is_algebraic:
        raise Unsupported(f"cannot list the points of a system over {field}: it is no number field")
    if field is ar.QQ:
        return ideal
    ring = Ring((*names, fresh_name("t", names)))
    flat = [ar.flatten(unwrap(g))[0] for g in ideal] + ar.flat_relations(field, len(names))
    return Ideal._of(ring, (wrap(ring, polynomial) for polynomial in flat))


def primitive_element(field: Field) -> Element:
    """What the last variable of `over_rationals` stands for."""
    return ar.unflatten(ar.QQ.polynomials(1).gen(0), field)[()]
