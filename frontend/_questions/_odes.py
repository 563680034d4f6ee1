"""The questions on differential equations."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from .._drawing import PICTURE_SUFFIXES
from .._ideal import Ideal
from .._results import as_text
from ..ir import InputError, Unsupported
from ..ir._reading import read_formulas
from ..ir._ring import Names
from ..odes import (
    ComplexSystem,
    Family,
    RealSystem,
    SpatialSystem,
    generalized_reversibility,
    group_invariants,
)
from ..odes._answers._equilibrium import LocalList
from ..odes._symmetry._sibirsky import METHODS
from ._answer import CAVEATS, Answer, generators
from ._arguments import PROGRESS, Formula, Option, Switch
from ._odes_input import SPATIAL, VARIABLES, Planar, as_family, planar
from ._question import Questions

questions = Questions(
    "odes",
    "A planar system is two equations, or - for standard input. A family may instead be named by "
    "--indices, --full or --homogeneous.",
)

T = TypeVar("T")

COUNT = Option("count", "--order -k", "How many quantities.", kind="integer", required=True)
DEGREE = Option("degree", "--degree -d", "The highest degree.", kind="integer", required=True)
_REDUCED = Switch("reduced", "--reduced", "Reduce each modulo the earlier ones.")
_CURVES = Option(
    "curve_degree", "--curve-degree", "Seek invariant curves through it.", kind="integer"
)
_MAX_ORDER = Option("max_order", "--max-order -k", "Quantities to try.", kind="integer", default=12)
_PENDULUM = '"x\' = y" "y\' = -sin(x)"'
_BRUSSELATOR = '"x\' = a - (b + 1)*x + x^2*y" "y\' = b*x - x^2*y"'
_FOCUS = '"u\' = -v + u^2" "v\' = u + u^2"'
_REVERSIBLE = '"u\' = -v + u*v" "v\' = u + u^2"'
_WITH_PARAMETERS = '"u\' = -v + a*u^2" "v\' = u + b*u^2"'


def _named(values: LocalList[T], name: Callable[[int], str]) -> Answer:
    remarks = values._remarks

    def text() -> str:
        lines = (f"{name(k)} = {as_text(value)}" for k, value in enumerate(values, 1))
        return "\n".join([*lines, *remarks])

    return Answer(
        values,
        text=text,
        facts=lambda: {"quantities": list(values), CAVEATS: remarks} if remarks else list(values),
    )


def _variety(primes: LocalList[Ideal], source: str) -> Answer:
    caveats = [f"from the first {source} only", *primes._remarks]
    return Answer(list(primes), facts=lambda: {"primes": list(primes), CAVEATS: caveats})


@questions.add("show", planar(), example="--full 2")
def show(system: Planar) -> Planar:
    """Print a planar system or family as it was understood."""
    return system


@questions.add(
    "sibirsky",
    planar(key="family", saddles=False),
    Option("method", "--method", choices=tuple(METHODS), default=METHODS[0]),
    task="sibirsky_ideal",
    example="--full 2",
)
def sibirsky(system: Planar, method: str) -> Answer:
    """The Sibirsky ideal of a family, whose zeros are the closure of its reversible systems.

    For other systems, it prints the conditions to lie on the Sibirsky variety of their family.
    """
    return generators(system.sibirsky_ideal(method=method))


@questions.add(
    "invariants",
    planar(real=False, key="family"),
    Switch("exponents", "--exponents", "Print the Hilbert basis."),
    Switch("relations", "--relations", "Print their relations."),
    example="--full 2",
)
def invariants(system: Planar, exponents: bool, relations: bool) -> object:
    """The irreducible invariants of a family under rotations."""
    family = as_family(system)
    if relations:
        return family.invariant_relations()
    return family.hilbert_basis() if exponents else family.invariants()


@questions.add("hilbert-basis", planar(real=False, key="family"), only="task")
def hilbert_basis(system: Planar) -> Answer:
    """The exponents of the irreducible invariants."""
    elements = sorted(map(list, as_family(system).hilbert_basis()))
    return Answer(elements, facts=lambda: {"count": len(elements), "elements": elements})


@questions.add("reversible", planar(saddles=False), example=_REVERSIBLE)
def reversible(system: Planar) -> object:
    """Whether one system is time-reversible, and its gamma or axes."""
    if isinstance(system, Family):
        raise InputError("this needs one system: give the parameters values with --at")
    return system.reversibility()


@questions.add(
    "focus",
    planar(real=False, key="family"),
    COUNT,
    _REDUCED,
    Switch("in_invariants", "--in-invariants", "Write them in a family's invariants."),
    PROGRESS,
    task="focus_quantities",
    example="--full 2 -k 2",
)
def focus(
    system: Family | ComplexSystem,
    count: int,
    reduced: bool,
    in_invariants: bool,
    progress: bool | None,
) -> Answer:
    """The focus quantities of a complex system or family."""
    if in_invariants:
        quantities = as_family(system).focus_quantities(
            count, reduced=reduced, in_invariants=True, progress=progress
        )
    else:
        quantities = system.focus_quantities(count, reduced=reduced, progress=progress)
    return _named(quantities, lambda k: f"g{k}{k}" if k < 10 else f"g{k},{k}")


@questions.add(
    "lyapunov", planar(real=True), COUNT, _REDUCED, PROGRESS, example=f"{_WITH_PARAMETERS} -k 2"
)
def lyapunov(system: RealSystem, count: int, reduced: bool, progress: bool | None) -> Answer:
    """The Lyapunov quantities of a real system."""
    quantities = system.lyapunov_quantities(count, reduced=reduced, progress=progress)
    return _named(quantities, lambda k: f"L{k}")


@questions.add(
    "weak-focus",
    planar(real=True),
    _MAX_ORDER,
    _CURVES,
    PROGRESS,
    example=_FOCUS,
)
def weak_focus(
    system: RealSystem, max_order: int, curve_degree: int | None, progress: bool | None
) -> Answer:
    """The order and stability of a real weak focus. The exit status is 3 if it is undecided."""
    verdict = system.weak_focus(max_order, curve_degree=curve_degree, progress=progress)
    return Answer(verdict, status=3 if verdict.kind == "undecided" else 0)


@questions.add("integral", planar(), DEGREE, example=f"{_REVERSIBLE} -d 4")
def integral(system: Planar, degree: int) -> object:
    """The truncated first integral, or Lyapunov function."""
    return system.first_integral(degree)


@questions.add(
    "center", planar(), COUNT, _CURVES, PROGRESS, example="--full 2 -k 3", decomposes=True
)
def center(system: Planar, count: int, curve_degree: int | None, progress: bool | None) -> object:
    """The components of the centre variety, labelled by proof."""
    return system.center_components(count, curve_degree=curve_degree, progress=progress)


@questions.add("center-variety", planar(key="family"), COUNT, only="task")
def center_variety(system: Planar, count: int) -> Answer:
    """The minimal primes of the first focus quantities."""
    return _variety(system.center_variety(count), f"{count} focus quantities")


@questions.add(
    "linearizability", planar(real=False, key="family"), COUNT, PROGRESS,
    task="linearizability_quantities", example="--full 2 -k 1",
)  # fmt: skip
def linearizability(system: Family | ComplexSystem, count: int, progress: bool | None) -> Answer:
    """The pairs of linearizability quantities of a complex system or family."""
    pairs = system.linearizability_quantities(count, progress=progress)
    return _named(pairs, lambda k: f"[I{k}, J{k}]")


@questions.add(
    "linearizable", planar(), COUNT, _CURVES, PROGRESS, example='-i "(1,1)" -k 1', decomposes=True
)
def linearizable(
    system: Planar, count: int, curve_degree: int | None, progress: bool | None
) -> object:
    """The components of the linearizable systems, or isochronous centres, labelled by proof."""
    return system.linearizability_components(count, curve_degree=curve_degree, progress=progress)


@questions.add("linearizability-variety", planar(key="family"), COUNT, only="task")
def linearizability_variety(system: Planar, count: int) -> Answer:
    """The minimal primes of the first pairs of linearizability quantities."""
    source = f"{count} pairs of linearizability quantities"
    return _variety(system.linearizability_variety(count), source)


@questions.add("period", planar(real=True), COUNT, _REDUCED, PROGRESS, example=f"{_PENDULUM} -k 2")
def period(system: RealSystem, count: int, reduced: bool, progress: bool | None) -> Answer:
    """The period constants of a real system."""
    constants = system.period_constants(count, reduced=reduced, progress=progress)
    return _named(constants, lambda k: f"T{k}")


@questions.add("isochronous", planar(real=True), _MAX_ORDER, _CURVES, PROGRESS, example=_PENDULUM)
def isochronous(
    system: RealSystem, max_order: int, curve_degree: int | None, progress: bool | None
) -> Answer:
    """Whether one real system has an isochronous centre. The exit status is 3 if undecided.

    For a system with parameters, use `linearizable`.
    """
    verdict = system.isochronicity(max_order, curve_degree=curve_degree, progress=progress)
    return Answer(verdict, status=3 if verdict.kind == "undecided" else 0)


@questions.add(
    "cyclicity",
    planar(),
    Option(
        "degree", "--degree -d", "Of the perturbation; by default the system's.", kind="integer"
    ),
    Option("count", "--order -k", "How many quantities.", kind="integer"),
    PROGRESS,
    example='"x\' = i*x + x^2" "y\' = -i*y + y^2"',
)
def cyclicity(
    system: Planar, degree: int | None, count: int | None, progress: bool | None
) -> object:
    """A lower bound on the cyclicity of a centre, from the linear parts of its quantities."""
    if isinstance(system, Family):
        system = ComplexSystem(*system.equations, variables=system.variables)
    return system.cyclicity_lower_bound(degree, count, progress=progress)


@questions.add("equilibrium", planar(real=True), example=_BRUSSELATOR)
def equilibrium(system: RealSystem) -> object:
    """The equilibrium that the questions about centres are for, and what they assume."""
    return system.equilibrium


@questions.add(
    "bautin", planar(), COUNT, _CURVES, PROGRESS, example="--full 2 -k 3", decomposes=True
)
def bautin(system: Planar, count: int, curve_degree: int | None, progress: bool | None) -> object:
    """The Bautin ideal's growth and radical, and a bound on the cyclicity."""
    return system.bautin_ideal(count, curve_degree=curve_degree, progress=progress)


@questions.add(
    "complexify",
    planar(real=True),
    Switch("coefficients", "--coefficients", "Print the a_pq and b_qp instead."),
    example=_FOCUS,
)
def complexify(system: RealSystem, coefficients: bool) -> object:
    """A real system in the coordinates x = u + iv and y = u - iv."""
    return system.coefficients if coefficients else system.complexify()


@questions.add(
    "translate",
    planar(real=True),
    Option("conditions", "--conditions -c", 'Such as "a_0_1, a_1_0 - b_1_0".', required=True),
    example=f"{_WITH_PARAMETERS} -c a_0_1",
)
def translate(system: RealSystem, conditions: object) -> object:
    """Conditions on the a_pq and b_qp, in a real system's parameters."""
    return system.translate(conditions)


@questions.add(
    "portrait",
    planar(real=True),
    Option("output", "--output -o", "A .png, .svg or .pdf.", kind="file", required=True,
           metavar="FILE", suffixes=PICTURE_SUFFIXES),
    Option("radius", "--radius -r", "Half the square's side.", default="1"),
    Switch("nullclines", "--nullclines", "Draw them too."),
    only="command",
    example=f"{_REVERSIBLE} -o portrait.svg",
)  # fmt: skip
def portrait(system: RealSystem, output: str, radius: str, nullclines: bool) -> object:
    """Draw a real system's phase portrait, with its axes of symmetry."""
    system.plot(output, radius=radius, nullclines=nullclines)
    with suppress(InputError, Unsupported):  # any field has a portrait
        return system.reversibility()
    return system


@questions.add("sibirsky-3d", SPATIAL, example='"a*x1*x2" "x2 + b*x2^2" "-x3 + c*x3^2"')
def sibirsky_3d(system: SpatialSystem) -> Answer:
    """The ideal of the reversible systems with the linear part (0, x2, -x3)."""
    return generators(system.sibirsky_ideal())


@questions.add("obstructions", SPATIAL, DEGREE, PROGRESS, example="--full 2 -d 2")
def obstructions(system: SpatialSystem, degree: int, progress: bool | None) -> object:
    """The obstructions to first integrals x1 + ... and x2 x3 + ... in three dimensions."""
    return system.obstructions(degree, progress=progress)


@questions.add(
    "generalized",
    Formula("forms", many=True, required=False, metavar="A1 A2 A3", only="command"),
    *(Formula(key, only="task") for key in ("A1", "A2", "A3")),
    VARIABLES,
    task="generalized_reversibility",
    example='"a*x2 + b*x3" "c*x2" "d*x3"',
)
def generalized(forms: Sequence[str], variables: Names | None, **by_key: object) -> Answer:
    """When x1' = x1 A1, x2' = x2 (1 + A2), x3' = -x3 (1 + A3) can be made reversible."""
    pieces = [piece for form in forms for piece in read_formulas(form)]
    pieces += [form for form in by_key.values() if form is not None]
    if len(pieces) != 3:
        raise InputError(f"the three polynomials A1, A2 and A3 are needed, not {len(pieces)}")
    found = generalized_reversibility(pieces[0], pieces[1], pieces[2], variables)
    return Answer(found, facts=lambda: list(found))


@questions.add(
    "group-invariants",
    Formula("matrices", many=True, metavar="MATRIX..."),
    Option("degree", "--degree -d", "The degree of the invariants.", kind="integer", required=True),
    Option("action", "--action", choices=("linear", "conjugation"), default="linear"),
    Option("relations", "--relations", 'Among the symbols, as "c^2 + s^2 - 1".'),
    Option("variables", "--variables", "Names for the variables."),
    example='"0, -1; 1, 0" --degree 4',
)
def invariants_of_group(
    matrices: Sequence[object], degree: int, action: str, relations: object, variables: Names | None
) -> object:
    """A basis of the invariants of one degree under a matrix group."""
    read = [_matrix(matrix) if isinstance(matrix, str) else matrix for matrix in matrices]
    return group_invariants(
        read, degree, action=action, relations=relations or (), variables=variables
    )


def _matrix(text: str) -> list[list[object]]:
    """From `a, b; c, d` or `[[a, b], [c, d]]`."""
    rows = re.sub(r"\]\s*,\s*\[", ";", text).strip("[] ").split(";")
    return [read_formulas(row, numbers=True) for row in rows]
