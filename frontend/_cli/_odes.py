"""The `germkit odes` commands."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import click

from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._reading import read_formulas
from ..odes import (
    ComplexSystem,
    Family,
    RealSystem,
    SpatialSystem,
    generalized_reversibility,
    group_invariants,
)
from ..odes._sibirsky import METHODS
from ._options import FormulaCommand, engine_options, formula_argument, show

Planar = Family | ComplexSystem | RealSystem
Function = Callable[..., Any]

_BRACKETS = (("(", ")"), ("[", "]"), ("{", "}"))
_EQUATIONS = click.argument("equations", nargs=-1, metavar="[EQUATIONS]...")
# No -v: that is the right side of many a system.
_VARIABLES = click.option("--variables", help="The state variables, if they are not clear.")
_AT = click.option("--at", metavar="VALUES", help='Values of parameters, as "a=1, b=1/2".')
_FULL = click.option("--full", type=int, metavar="N", help="The family of all degrees 2 to N.")
_FAMILY = (
    click.option("--indices", "-i", metavar="PAIRS", help='A family, as "(1,0) (0,1) (-1,2)".'),
    _FULL,
    click.option("--homogeneous", type=int, metavar="N", help="The family of degree N."),
)
_FIELD = click.option(
    "--real/--complex", default=None, help="By default complex if it holds i or starts (x, -y)."
)
_ORDER = click.option("--order", "-k", type=int, required=True, help="How many quantities.")
_DEGREE = click.option("--degree", "-d", type=int, required=True, help="The highest degree.")
_REDUCED = click.option("--reduced", is_flag=True, help="Reduce each modulo the earlier ones.")
_CURVES = click.option("--curve-degree", type=int, help="Seek invariant curves through it.")
_PROGRESS = click.option("--progress/--no-progress", default=None, help="Show progress.")


@click.group()
def odes() -> None:
    """Time-reversibility, invariants and centres of polynomial ODEs.

    A planar system is two equations, or - for standard input. A family may instead be named by
    --indices, --full or --homogeneous.

    \b
    Examples:
      germkit odes center --full 2 -k 3
      germkit odes weak-focus "u' = -v + u^2" "v' = u + u^2"
    """


def _command(name: str, *options: Function) -> Callable[[Function], click.Command]:
    def register(function: Function) -> click.Command:
        for option in reversed((*options, engine_options)):
            function = option(function)
        return odes.command(name, cls=FormulaCommand)(function)

    return register


def _planar(name: str, *options: Function, real: bool | None = None) -> Function:
    """A command whose first argument is a planar system: real, complex, or by default either."""

    def register(function: Function) -> click.Command:
        @functools.wraps(function)
        def command(**given: Any) -> None:
            source = (given.pop(key, None) for key in ("indices", "full", "homogeneous"))
            family = _named_family(*source)
            common = (given.pop(key) for key in ("equations", "variables", "at"))
            function(_system(family, given.pop("real", real), *common), **given)

        sources = (*(() if real else _FAMILY), *((_FIELD,) if real is None else ()))
        return _command(name, _EQUATIONS, *options, *sources, _VARIABLES, _AT)(command)

    return register


def _named_family(indices: str | None, full: int | None, homogeneous: int | None) -> Family | None:
    if sum(option is not None for option in (indices, full, homogeneous)) > 1:
        raise InputError("give only one of --indices, --full and --homogeneous")
    if indices is not None:
        words = re.sub(r"[\[\](){},;]", " ", indices).split()
        closed = all(indices.count(left) == indices.count(right) for left, right in _BRACKETS)
        numbers = all(re.fullmatch(r"-?[0-9]{1,9}", word) for word in words)
        if len(words) % 2 or not closed or not numbers:
            raise InputError(f'indices are pairs such as "(1,0) (-1,2)", not {excerpt(indices)}')
        return Family(zip(map(int, words[::2]), map(int, words[1::2]), strict=True))
    if full is not None:
        return Family.full(full)
    return None if homogeneous is None else Family.homogeneous(homogeneous)


def _system(
    family: Family | None,
    real: bool | None,
    words: Sequence[str],
    names: str | None,
    at: str | None,
) -> Planar:
    if (family is None) == (not words):
        raise InputError("give either two equations, or a family where the command takes one")
    if family is not None and (real or names):
        raise InputError("a named family is complex, in the variables x and y")
    system = family or _written_system([formula_argument(word) for word in words], names, real)
    return system.at(at) if at else system


def _written_system(equations: list[str], names: str | None, real: bool | None) -> Planar:
    if real:
        return RealSystem(*equations, variables=names)
    with suppress(InputError):
        return Family.from_equations(*equations, variables=names)
    system = ComplexSystem(*equations, variables=names)
    if real is None and system._normalized.obstacle and not system._equations.unit:
        return RealSystem(*equations, variables=names)
    return system


def _family(system: Planar) -> Family:
    if not isinstance(system, Family):
        raise InputError("this needs a family, in which each coefficient is a parameter of its own")
    return system


def _spatial(words: Sequence[str], names: str | None, full: int | None) -> SpatialSystem:
    if (full is None) == (not words):
        raise InputError("give either three equations or --full")
    if full is not None:
        return SpatialSystem.full(full)
    return SpatialSystem(*map(formula_argument, words), variables=names)


def _show_named(values: Sequence[object], name: Callable[[int], str]) -> None:
    show(values, "\n".join(f"{name(k)} = {value}" for k, value in enumerate(values, 1)))


@_planar("show")
def show_system(system: Planar) -> None:
    """Print a planar system or family as it was understood."""
    show(system)


@_planar("sibirsky", click.option("--method", type=click.Choice(METHODS), default=METHODS[0]))
def sibirsky(system: Planar, method: str) -> None:
    """The Sibirsky ideal of a family, whose zeros are the closure of its reversible systems.

    For other systems, it prints the conditions to lie on the Sibirsky variety of their family.
    """
    ideal = system.sibirsky_ideal(method=method)
    show(ideal, "\n".join(map(str, ideal)) or "0")


@_planar(
    "invariants",
    click.option("--exponents", "form", flag_value="exponents", help="Print the Hilbert basis."),
    click.option("--relations", "form", flag_value="relations", help="Print their relations."),
    real=False,
)
def invariants(system: Planar, form: str | None) -> None:
    """The irreducible invariants of a family under rotations."""
    family = _family(system)
    if form == "exponents":
        show(family.hilbert_basis())
    else:
        show(family.invariant_relations() if form else family.invariants())


@_planar("reversible")
def reversible(system: Planar) -> None:
    """Whether one system is time-reversible, and its gamma or axes."""
    if isinstance(system, Family):
        raise InputError("this needs one system: give the parameters values with --at")
    show(system.reversibility())


@_planar(
    "focus",
    _ORDER,
    _REDUCED,
    click.option("--in-invariants", is_flag=True, help="Write them in a family's invariants."),
    _PROGRESS,
    real=False,
)
def focus(system: Family | ComplexSystem, in_invariants: bool, **options: Any) -> None:
    """The focus quantities of a complex system or family."""
    if in_invariants:
        quantities = _family(system).focus_quantities(in_invariants=True, **options)
    else:
        quantities = system.focus_quantities(**options)
    _show_named(quantities, lambda k: f"g{k}{k}" if k < 10 else f"g{k},{k}")


@_planar("lyapunov", _ORDER, _REDUCED, _PROGRESS, real=True)
def lyapunov(system: RealSystem, **options: Any) -> None:
    """The Lyapunov quantities of a real system."""
    _show_named(system.lyapunov_quantities(**options), lambda k: f"L{k}")


@_planar(
    "weak-focus",
    click.option("--max-order", "-k", default=12, show_default=True, help="Quantities to try."),
    _CURVES,
    _PROGRESS,
    real=True,
)
def weak_focus(system: RealSystem, **options: Any) -> None:
    """The order and stability of a real weak focus. The exit status is 3 if it is undecided."""
    verdict = system.weak_focus(**options)
    show(verdict)
    if verdict.kind == "undecided":
        click.get_current_context().exit(3)


@_planar("integral", _DEGREE)
def integral(system: Planar, degree: int) -> None:
    """The truncated first integral, or Lyapunov function."""
    show(system.first_integral(degree))


@_planar("center", _ORDER, _CURVES, _PROGRESS)
def center(system: Planar, **options: Any) -> None:
    """The components of the centre variety, labelled by proof."""
    show(system.center_components(**options))


@_planar("bautin", _ORDER, _CURVES, _PROGRESS)
def bautin(system: Planar, **options: Any) -> None:
    """The Bautin ideal's growth and radical, and a bound on the cyclicity."""
    show(system.bautin_ideal(**options))


@_planar(
    "complexify",
    click.option("--coefficients", is_flag=True, help="Print the a_pq and b_qp instead."),
    real=True,
)
def complexify(system: RealSystem, coefficients: bool) -> None:
    """A real system in the coordinates x = u + iv and y = u - iv."""
    show(system.coefficients if coefficients else system.complexify())


@_planar(
    "translate",
    click.option("--conditions", "-c", required=True, help='Such as "a_0_1, a_1_0 - b_1_0".'),
    real=True,
)
def translate(system: RealSystem, conditions: str) -> None:
    """Conditions on the a_pq and b_qp, in a real system's parameters."""
    show(system.translate(conditions))


@_planar(
    "portrait",
    click.option("--output", "-o", required=True, metavar="FILE", help="A .png, .svg or .pdf."),
    click.option("--radius", "-r", default="1", show_default=True, help="Half the square's side."),
    real=True,
)
def portrait(system: RealSystem, output: str, radius: str) -> None:
    """Draw a real system's phase portrait, with its axes of symmetry."""
    system.plot(output, radius=radius)
    show(system.reversibility())


@_command("sibirsky-3d", _EQUATIONS, _FULL, _VARIABLES)
def sibirsky_3d(equations: Sequence[str], full: int | None, variables: str | None) -> None:
    """The ideal of the reversible systems with the linear part (0, x2, -x3)."""
    ideal = _spatial(equations, variables, full).sibirsky_ideal()
    show(ideal, "\n".join(map(str, ideal)) or "0")


@_command("obstructions", _EQUATIONS, _DEGREE, _FULL, _VARIABLES, _PROGRESS)
def obstructions(
    equations: Sequence[str], full: int | None, variables: str | None, **options: Any
) -> None:
    """The obstructions to first integrals x1 + ... and x2 x3 + ... in three dimensions."""
    show(_spatial(equations, variables, full).obstructions(**options))


@_command("generalized", click.argument("forms", nargs=-1, metavar="A1 A2 A3"), _VARIABLES)
def generalized(forms: Sequence[str], variables: str | None) -> None:
    """When x1' = x1 A1, x2' = x2 (1 + A2), x3' = -x3 (1 + A3) can be made reversible.

    \b
    Example: germkit odes generalized "a*x2 + b*x3" "c*x2" "d*x3"
    """
    pieces = [piece for form in forms for piece in read_formulas(formula_argument(form))]
    if len(pieces) != 3:
        raise InputError(f"the three polynomials A1, A2 and A3 are needed, not {len(pieces)}")
    show(generalized_reversibility(pieces[0], pieces[1], pieces[2], variables))


@_command(
    "group-invariants",
    click.argument("matrices", nargs=-1, required=True, metavar="MATRIX..."),
    click.option("--degree", "-d", type=int, required=True, help="The degree of the invariants."),
    click.option("--action", type=click.Choice(["linear", "conjugation"]), default="linear"),
    click.option("--relations", default=None, help='Among the symbols, as "c^2 + s^2 - 1".'),
    click.option("--variables", help="Names for the variables."),
)
def invariants_of_group(matrices: Sequence[str], relations: str | None, **options: Any) -> None:
    """A basis of the invariants of one degree under a matrix group.

    \b
    Example: germkit odes group-invariants "0, -1; 1, 0" --degree 4
    """
    generators = [[read_formulas(row, numbers=True) for row in _rows(text)] for text in matrices]
    show(group_invariants(generators, relations=relations or (), **options))


def _rows(matrix: str) -> list[str]:
    """From `a, b; c, d` or `[[a, b], [c, d]]`."""
    return re.sub(r"\]\s*,\s*\[", ";", matrix).strip("[] ").split(";")
