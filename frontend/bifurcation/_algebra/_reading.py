"""Reads an equation, its names and its base point."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from ..._systems import read_system
from ...ir import Germ, InputError
from ...ir._errors import excerpt
from ...ir._exact import Exact, exact, number_expression, read_number
from ...ir._germ import read_point
from ...ir._input._field_names import read_field
from ...ir._input._substitution import substituted
from ...ir._reading import by_name, free_names, read_expression, read_formulas
from ...ir._ring import Names, read_names
from ...ir._syntax import Expression, read_head, to_text, vocabulary
from ._groups import ODD, ORDINARY, Group


class _OwnSign(int):
    """The default of `stable_sign`: 1, unless the equation was given with another."""


OWN_SIGN = _OwnSign(1)


class Equation(NamedTuple):
    """`stable_sign` is -1 if it was written as x' = g."""

    formula: object
    plane: tuple[str, str]
    stable_sign: int | None


def read_equation(
    formula: object, state: object, parameter: object, stable_sign: object = None
) -> Equation:
    sign = None if stable_sign is None else read_sign(stable_sign)
    system = None
    if isinstance(formula, str) and "=" in formula:
        with suppress(InputError):  # any other left side is for the reader of formulas
            system = read_system([formula], None, 1)
    if system is None or system.states is None:
        return Equation(formula, plane_names(state, parameter, formula), sign)
    if sign == 1:
        raise InputError("an equation x' = g has stable_sign=-1")
    plane = plane_names(system.states[0], parameter)
    if plane_names(state, parameter)[0] not in ("x", plane[0]):
        raise InputError(f"the equation is for {plane[0]}, not {state}")
    return Equation(system.sides[0], plane, -1)


def read_sign(value: object, own: int | None = None) -> int:
    if value is OWN_SIGN:
        return own or 1
    if value not in (1, -1):
        raise InputError(f"stable_sign must be 1 or -1, not {excerpt(value)}")
    return 1 if value == 1 else -1


def read_group(symmetry: object) -> Group:
    if symmetry not in (None, "odd"):
        raise InputError(f"the symmetry is 'odd' or none, not {excerpt(symmetry)}")
    return ORDINARY if symmetry is None else ODD


def plane_names(state: object, parameter: object, formula: object = None) -> tuple[str, str]:
    """A head such as `g(u, mu) =` replaces the usual names, if it does not list them."""
    names = read_names([state, parameter])
    usual = vocabulary(("x", "lam"))
    head = read_head(formula, usual) if isinstance(formula, str) else None
    if head and len(head.arguments) > 1 and names == usual.variables:
        listed = {usual.spellings.get(name) for name in head.arguments}
        names = names if listed >= set(names) else head.arguments
    return names[0], names[1]


def plane_germ(formula: object, plane: tuple[str, str], at: object, symbolic: Names = ()) -> Germ:
    """Other names that the point has a value for get that value."""
    names = read_names(symbolic)
    germ = _germ(formula, plane, (), at, str(read_field(None, names)) if names else None)
    if germ.parameters:
        raise InputError(f"the germ has the parameters {', '.join(germ.parameters)}: use Unfolding")
    return germ


def family_germ(formula: object, plane: tuple[str, str], parameters: object, at: object) -> Germ:
    """In the plane's variables and the unfolding parameters, at their base values."""
    names, base = read_parameters(formula, plane, parameters)
    if isinstance(formula, Germ) and formula.parameters:  # they are variables here
        at = dict(zip(formula.variables, formula.point, strict=True)) if at is None else at
        formula = str(formula)
    return _germ(formula, plane, names, at, None, base)


def read_parameters(
    formula: object, plane: tuple[str, str], parameters: object
) -> tuple[tuple[str, ...], dict[str, object]]:
    """Their names, and the base values that come with them."""
    if parameters is None:
        return free_names([formula], plane, role="parameters", lone=True), {}
    if isinstance(parameters, Mapping):
        names = read_names(list(parameters))
        return names, dict(zip(names, parameters.values(), strict=True))
    if not isinstance(parameters, str) or "=" not in parameters:
        return read_names(parameters), {}  # type: ignore[arg-type]
    pairs = [str(item).partition("=") for item in read_formulas(parameters, numbers=True)]
    names = read_names([name.strip() for name, _, _ in pairs])
    return names, {n: value for n, (_, _, value) in zip(names, pairs, strict=True) if value}


def _germ(
    formula: object,
    plane: tuple[str, str],
    names: tuple[str, ...],
    at: object,
    field: str | None,
    base: Mapping[str, object] | None = None,
) -> Germ:
    variables, over = (*plane, *names), read_field(field)
    if at is None and not base:
        return Germ(formula, variables, field=field)
    given = _values(formula, plane, variables + tuple(over.names), at)
    for name, value in (base or {}).items():
        if read_number(given.setdefault(name, value), name) != read_number(value, name):
            raise InputError(f"{name} has two base values: {given[name]} and {value}")
    if fixed := {n: exact(read_number(v, n, over)) for n, v in given.items() if n not in variables}:
        tree = read_expression(formula, tuple(dict.fromkeys((*variables, *fixed, *over.names))))
        formula = to_text(with_values(tree, fixed))
    return Germ(formula, variables, {n: given[n] for n in variables if n in given}, field=field)


def _values(
    formula: object, plane: tuple[str, str], known: tuple[str, ...], at: object
) -> dict[str, object]:
    if at is None:
        own = (
            zip(formula.variables, formula.point, strict=True) if isinstance(formula, Germ) else ()
        )
        return {name: value for name, value in own if name in plane}
    for names in (plane, known):
        with suppress(InputError):
            return by_name(at, names)
    with suppress(InputError):
        names = known + free_names([formula], known, lone=True)
        found = getattr(at, "point", at)
        if type(at) is not dict and isinstance(found, Mapping) and found.keys() >= set(plane):
            at = {n: c for n, c in found.items() if n in names}  # a result's names are no misprints
        return by_name(at, names)
    return dict(zip(plane, read_point(at, plane), strict=True))  # which says what is wrong


def with_values(tree: Expression, values: Mapping[str, Exact]) -> Expression:
    numbers = {name: number_expression(value) for name, value in values.items()}
    return substituted(tree, {name: n for name, n in numbers.items() if n is not None})


def at_base(germ: Germ, kept: tuple[str, ...]) -> Germ:
    """The germ in some of its variables, with the others at their base values."""
    point = dict(zip(germ.variables, germ.point, strict=True))
    tree = with_values(germ._expression, {n: c for n, c in point.items() if n not in kept})
    return Germ(to_text(tree), kept, [point[name] for name in kept], field=germ._field_name)
