"""The ways to give a system of differential equations to a question."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import cast

from ..ir import InputError, Unsupported
from ..ir._errors import excerpt
from ..ir._ring import Names
from ..odes import ComplexSystem, Family, RealSystem, SpatialSystem
from ..odes._input._equations import read_equations
from ._arguments import Formula, Input, Option, Switch

Planar = Family | ComplexSystem | RealSystem

# No -v: that is the right side of many a system.
VARIABLES = Option("variables", "--variables", "The state variables, if they are not clear.")
_AT = Option("at", "--at", 'Values of parameters, as "a=1, b=1/2".', metavar="VALUES")
_POINT = Option("point", "--point", 'The equilibrium, as "1, 2"; by default the origin, or found.')
_FULL = Option("full", "--full", "The family of all degrees 2 to N.", kind="integer", metavar="N")
_FAMILY = (
    Option("indices", "--indices -i", 'A family, as "(1,0) (0,1) (-1,2)".', metavar="PAIRS"),
    _FULL,
    Option("homogeneous", "--homogeneous", "The family of degree N.", kind="integer", metavar="N"),
    Option("resonance", "--resonance", "Of such a family, as 1:-2.", metavar="P:-Q"),
)
_FIELD = Switch(
    "real", "--real/--complex", "By default complex if it holds i or starts (x, -y).", default=None
)
_BRACKETS = (("(", ")"), ("[", "]"), ("{", "}"))


def planar(*, real: bool | None = None, key: str = "system", saddles: bool = True) -> Input:
    """The argument `system`: real, complex, or by default either. `key` is its name in a file.

    With `saddles`, equations with the linear part (p x, -q y) count as complex.
    """
    sources = (*(() if real else _FAMILY), *((_FIELD,) if real is None else ()))
    return Input(
        "system",
        lambda **given: _system(given.pop(key), saddles, **{"real": real, **given}),
        _equations(key),
        *sources,
        VARIABLES,
        _AT,
        _POINT,
    )


def as_family(system: Planar) -> Family:
    if not isinstance(system, Family):
        raise InputError("this needs a family, in which each coefficient is a parameter of its own")
    return system


def _equations(key: str) -> Formula:
    return Formula(key, many=True, required=False, metavar="[EQUATIONS]...")


def _system(
    words: object,
    saddles: bool,
    real: bool | None,
    variables: Names | None,
    at: object,
    point: object,
    indices: object = None,
    full: int | None = None,
    homogeneous: int | None = None,
    resonance: object = None,
) -> Planar:
    family = _named_family(indices, full, homogeneous)
    if (family is None) == (words == ()):
        raise InputError("give either two equations, or a family where the command takes one")
    if family is None:
        family = _family_in_a_file(words)
    if family is not None and (real or variables or point):
        raise InputError("a named family is complex, in the variables x and y, at the origin")
    if resonance is not None:
        if family is None:
            raise InputError("--resonance is for a named family: equations show their own")
        family = Family(family.indices, resonance=resonance)
    system = family or _written_system(cast(Sequence[str], words), variables, real, point, saddles)
    return system.at(at) if at else system


def _family_in_a_file(value: object) -> Family | None:
    """None if the value is equations."""
    if isinstance(value, Mapping):
        if list(value) not in (["full"], ["homogeneous"]):
            raise InputError("a family is a list of pairs, {full = n} or {homogeneous = n}")
        return _named_family(None, value.get("full"), value.get("homogeneous"))
    if not isinstance(value, list | tuple) or not value or not isinstance(value[0], str):
        return _indexed_family(value)
    is_pairs = len(value) == 1 and re.fullmatch(r"\s*[\[({][\[\](){},;\s0-9-]+", value[0])
    return _indexed_family(value[0]) if is_pairs else None


def _named_family(indices: object, full: int | None, homogeneous: int | None) -> Family | None:
    if sum(option is not None for option in (indices, full, homogeneous)) > 1:
        raise InputError("give only one of --indices, --full and --homogeneous")
    if indices is not None:
        return _indexed_family(indices)
    if full is not None:
        return Family.full(full)
    return None if homogeneous is None else Family.homogeneous(homogeneous)


def _indexed_family(indices: object) -> Family:
    if not isinstance(indices, str):
        return Family(cast(list[list[int]], indices))  # which checks them
    words = re.sub(r"[\[\](){},;]", " ", indices).split()
    closed = all(indices.count(left) == indices.count(right) for left, right in _BRACKETS)
    numbers = all(re.fullmatch(r"-?[0-9]{1,9}", word) for word in words)
    if len(words) % 2 or not closed or not numbers:
        raise InputError(f'indices are pairs such as "(1,0) (-1,2)", not {excerpt(indices)}')
    return Family(zip(map(int, words[::2]), map(int, words[1::2]), strict=True))


def _written_system(
    equations: Sequence[str], names: Names | None, real: bool | None, point: object, saddles: bool
) -> Planar:
    if real:
        return RealSystem(*equations, variables=names, at=point)
    with suppress(InputError, Unsupported):
        family = Family.from_equations(*equations, variables=names)
        if not point and (saddles or real is False or family.resonance == (1, 1)):
            return family
    if real is False or read_equations(equations, 2, names, imaginary=True).unit:
        return ComplexSystem(*equations, variables=names, at=point)
    with suppress(InputError, Unsupported):
        system = ComplexSystem(*equations, variables=names, at=point)
        is_usual = system.resonance == (1, 1) and not system.equilibrium.assumptions
        if is_usual or saddles:
            return system
    return RealSystem(*equations, variables=names, at=point)


def _spatial(system: Sequence[str], full: int | None, variables: Names | None) -> SpatialSystem:
    if (full is None) == (not system):
        raise InputError("give either three equations or --full")
    if full is not None:
        return SpatialSystem.full(full)
    return SpatialSystem(*system, variables=variables)


SPATIAL = Input("system", _spatial, _equations("system"), _FULL, VARIABLES)
