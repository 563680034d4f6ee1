"""A planar map as formulas, with what is proved about it everywhere."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .... import _arithmetic as ar
from ...._arithmetic import Element
from ....ir import InputError
from ....ir._exact import element_or_none, number_expression, read_number
from ....ir._input._points import read_coordinates
from ....ir._input._substitution import substituted
from ....ir._reading import by_name, free_names, read_expression
from ....ir._ring import Names
from ....ir._syntax import Expression
from ..._jets._jet import Jet
from ..._jets._reading import named_field, read_components, written_variables
from ._identities import Identities
from ._recurrences import plain_map
from ._symbols import Symbols

Sides = tuple[Expression, ...]
Moduli = tuple[Element | None, ...]
Point = list[Element]


@dataclass(frozen=True)
class PlanarMap:
    """A property is True or False once that is proved, and None otherwise.

    Attributes:
        moduli: The period of each variable that is an angle.
        point: The one that the user gave.
        known_degree: For a `Jet`, its degree.
    """

    variables: tuple[str, ...]
    sides: Sides
    reversor: Sides | None
    moduli: Moduli
    symbols: Symbols
    point: Point | None
    known_degree: int | None
    is_affine: bool
    keeps_area: bool | None
    is_reversed: bool | None


def read_planar_map(
    value: object,
    variables: Names | None,
    reversor: object,
    modulo: object,
    values: object,
    at: object = None,
) -> PlanarMap:
    jets = [each for each in (value, reversor) if isinstance(each, Jet)]
    plain, written = plain_map(value)
    if variables is None:
        variables = value.variables if isinstance(value, Jet) else written_variables(plain) or None
    names, formulas = read_components(plain, variables, "the map")
    if len(names) != 2:
        raise InputError(f"a planar map has two components, and this one has {len(names)}")
    if reversor is not None:
        formulas += read_components(plain_map(reversor)[0], names, "the reversor")[1]
    coordinates = [] if at is None else read_coordinates(at, names, default=0)

    brought = named_field([*formulas, *coordinates], ar.QQ)
    if not brought.base.is_real:
        raise InputError(f"a planar map is real, and {brought} is no real field")
    typed = [c for c in coordinates if element_or_none(c) is None]
    free = free_names([*formulas, *typed], names, role="parameters")
    given = by_name({} if values is None else values, free)
    images = {n: number_expression(read_number(c, f"the value of {n}")) for n, c in given.items()}

    def tree(formula: object, known: tuple[str, ...]) -> Expression:
        node = read_expression(formula, known)
        return (
            substituted(node, {n: c for n, c in images.items() if c is not None})
            if images
            else node
        )

    symbols = Symbols(names, free)
    sides = tuple(symbols.algebraic(tree(formula, (*names, *free))) for formula in formulas)
    point = [
        symbols.number(tree(c, free)) if (known := element_or_none(c)) is None else known
        for c in coordinates
    ]
    symbols.field = symbols.field.join(brought)
    own, mirror = sides[:2], sides[2:] or None
    with ar.unrecorded():
        order = written_variables(plain) or names
        moduli = _read_moduli(modulo, dict(zip(order, written, strict=False)), symbols, own)
        is_affine, keeps_area = (False, None) if isinstance(value, Jet) else _area(symbols, own)
        is_reversed = _reverses(symbols, own, mirror, moduli) if mirror and not jets else None
    degree = min((jet.degree for jet in jets), default=None)
    return PlanarMap(
        names,
        own,
        mirror,
        moduli,
        symbols,
        point or None,
        degree,
        is_affine,
        keeps_area,
        is_reversed,
    )


def is_multiple(difference: Element, modulus: Element | None) -> bool:
    """Whether it is zero, or a whole number of periods."""
    if modulus is None:
        return not difference
    turns = ar.shrink(difference / modulus)
    return ar.field_of(turns).is_real and turns == round(ar.enclosure(turns, 8)[0])


def _read_moduli(
    modulo: object, written: Mapping[str, str | None], symbols: Symbols, sides: Sides
) -> Moduli:
    names = symbols.variables
    found: dict[str, object] = {name: text for name, text in written.items() if text}
    if isinstance(modulo, Mapping | list | tuple) or "=" in str(modulo) or "," in str(modulo):
        choices = [by_name(modulo, names)]
    elif modulo is not None:
        choices = [dict.fromkeys(names, modulo)]
    elif list(found) == list(written)[-1:] and found:
        # One remark after both equations is usually meant for both.
        choices = [dict.fromkeys(names, *found.values()), found]
    else:
        choices = [by_name(found, names)]
    for choice in choices:
        moduli = tuple(
            None if choice.get(name) is None else read_number(choice[name], f"the period of {name}")
            for name in names
        )
        if any(modulus is not None and not modulus > 0 for modulus in moduli):
            raise InputError("a period must be positive")
        if _is_periodic(symbols, sides, moduli):
            return moduli
    raise InputError(
        "the map is not shown to be well defined with these periods: "
        'say which variables are angles, as modulo={"x": "2*pi"} does'
    )


def _is_periodic(symbols: Symbols, sides: Sides, moduli: Moduli) -> bool:
    algebra = Identities(symbols.variables, symbols.field)
    start = algebra.identity
    shifted = (
        [c + modulus * int(i == j) for j, c in enumerate(start)]
        for i, modulus in enumerate(moduli)
        if modulus is not None
    )
    return all(
        _agree(algebra.image(sides, p), algebra.image(sides, start), moduli) for p in shifted
    )


def _agree(first: Sequence[Element], second: Sequence[Element], moduli: Moduli) -> bool:
    return all(is_multiple(a - b, m) for a, b, m in zip(first, second, moduli, strict=True))


def _area(symbols: Symbols, sides: Sides) -> tuple[bool, bool | None]:
    algebra = Identities(symbols.variables, symbols.field)
    a, b, c, d = entries = algebra.jacobian(sides)
    is_affine = all(algebra.constant(entry) is not None for entry in entries)
    determinant = a * d - b * c
    if determinant in (1, -1):
        return is_affine, True
    is_refuted = algebra.is_complete or algebra.constant(determinant) is not None
    return is_affine, False if is_refuted else None


def _reverses(symbols: Symbols, sides: Sides, mirror: Sides, moduli: Moduli) -> bool | None:
    algebra = Identities(symbols.variables, symbols.field)
    reflected = algebra.image(mirror, algebra.identity)
    if not _agree(algebra.image(mirror, reflected), algebra.identity, moduli):
        if algebra.is_complete:
            raise not_an_involution()
        return None
    back = algebra.image(sides, algebra.image(mirror, algebra.image(sides, algebra.identity)))
    if not _agree(back, reflected, moduli):
        if algebra.is_complete:
            raise not_reversed()
        return None
    return True if _is_periodic(symbols, mirror, moduli) else None


def not_an_involution() -> InputError:
    return InputError("the reversor R is not an involution: R o R is not the identity")


def not_reversed() -> InputError:
    return InputError("the reversor R does not reverse the map F: F o R o F is not R")
