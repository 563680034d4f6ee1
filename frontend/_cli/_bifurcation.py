"""The `germkit bifurcation` commands."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable
from typing import Any

import click

from .._results import ResultDict
from ..bifurcation import GermIdeal, Problem, Unfolding, singular_points
from ..bifurcation._jets import DEFAULT_MAX_DEGREE
from ..ir import InputError
from ..ir._json import document
from ._options import FormulaCommand, assignments, engine_options, formula_argument, show

Command = Callable[..., Any]

_NAMES = (
    click.argument("formula"),
    click.option("--state", "-x", default="x", show_default=True, help="The state variable."),
    click.option("--parameter", "-l", default="lam", show_default=True,
                 help="The distinguished parameter."),
)  # fmt: skip
_GERM = (
    *_NAMES,
    click.option("--at", metavar="X,LAM", help="The base point; by default the origin."),
    click.option("--max-degree", type=int, default=DEFAULT_MAX_DEGREE, show_default=True,
                 help="The highest degree of jets to try."),
)  # fmt: skip
_FAMILY = (
    *_GERM,
    click.option("--parameters", "-p", metavar="NAMES",
                 help="The unfolding parameters; by default the other names."),
    click.option("--degree", type=int, help="The jet that stands in for a non-polynomial."),
)  # fmt: skip
_picture = click.option("--plot", "picture", metavar="FILE", help="Save a PNG, SVG or PDF.")
_limits = click.option("--limits", metavar="RANGES", help='Such as "x=-2..2, lam=0.4..0.7".')
_stable_sign = click.option("--stable-sign", type=int, default=1, show_default=True,
                            help="The sign of G_x on stable branches.")  # fmt: skip


class _Group(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        is_word = not args or re.fullmatch(r"[a-z]{2}[a-z-]*|-h|--help", args[0])
        return super().parse_args(ctx, args if is_word else ["classify", *args])


@click.group(cls=_Group)
def bifurcation() -> None:
    """Bifurcations of a scalar equation g(x, lam) = 0.

    A formula in place of a command is classified. The formula - is standard input.

    \b
    Example: germkit bifurcation "x - 2*lam*sin(x)" --at 0,1/2
    """


def _command(build: Command, options: tuple[Command, ...]) -> Callable[[Command], click.Command]:
    """Registers a command whose first argument is built from the formula and these options."""

    def register(function: Command) -> click.Command:
        @functools.wraps(function)
        def command(formula: str, **given: Any) -> None:
            keys = ["state", "parameter", "at", "max_degree", "parameters", "degree"]
            shared = {key: given.pop(key) for key in keys[: len(options) - 1]}
            function(build(formula_argument(formula), **shared), **given)

        decorated = engine_options(command)
        for option in reversed(options):
            decorated = option(decorated)
        return bifurcation.command(function.__name__, cls=FormulaCommand)(decorated)

    return register


@_command(functools.partial(functools.partial, singular_points), _NAMES)
@click.option("--state-value", metavar="X", help="Search only the line on which the state is X.")
def points(search: Command, state_value: str | None) -> None:
    """Find the singular points, where g = g_x = 0."""
    show(search(state_value=state_value))


@_command(Problem, _GERM)
def classify(problem: Problem) -> None:
    """The normal form, its name, the codimension and a universal unfolding.

    \b
    Example: germkit bifurcation classify "x^5 + lam*x + lam^2"
    """
    unfolding = problem.universal_unfolding()
    lines = [f"normal form: {problem.normal_form()}" + f" ({problem.name})" * bool(problem.name)]
    lines += [f"modulus: {value}, of {monomial}" for monomial, value in problem.moduli.items()]
    lines += [f"codimension: {problem.codimension}", f"universal unfolding: {unfolding}"]
    show(problem.to_json() | {"universal_unfolding": unfolding}, "\n".join(lines))


@_command(Problem, _GERM)
def truncation(problem: Problem) -> None:
    """The permissible truncation degree and rings."""
    show(problem.truncation())


@_command(Problem, _GERM)
@click.option("--only", type=click.Choice(["P", "RT", "T", "S"]), help="Compute just this one.")
def algebra(problem: Problem, only: str | None) -> None:
    """P, RT, T, E/T, S, S-perp and the intrinsic generators of S."""
    objects: dict[str, Callable[[], object]] = {
        "P": problem.high_order_terms,
        "RT": problem.restricted_tangent_space,
        "T": problem.tangent_space,
        "E/T": lambda: problem.tangent_space().complement(),
        "S": problem.smallest_intrinsic_ideal,
        "S-perp": lambda: problem.smallest_intrinsic_ideal().complement(),
        "generators of S": lambda: problem.smallest_intrinsic_ideal().generators,
    }
    values = {name: compute() for name, compute in objects.items() if only in (None, name)}
    show(document("bifurcation.algebra", **values), str(ResultDict(values)))


@_command(Problem, _GERM)
@click.option("--all", "every", is_flag=True, help="List every unfolding by monomials.")
@click.option("--original", is_flag=True, help="Unfold g itself, not its normal form.")
def unfold(problem: Problem, every: bool, original: bool) -> None:
    """A universal unfolding."""
    compute = problem.universal_unfoldings if every else problem.universal_unfolding
    show(compute(normal_form=not original))


@_command(Problem, _GERM)
@click.option("--unfolding", is_flag=True, help="The determinant for a universal unfolding.")
@click.option("--substitute", is_flag=True, help="That determinant, with g's own derivatives.")
def recognize(problem: Problem, unfolding: bool, substitute: bool) -> None:
    """The conditions on derivatives that recognise this singularity."""
    if unfolding or substitute:
        show(problem.unfolding_determinant(substitute=substitute))
    else:
        show(problem.recognition())


@_command(Problem, _GERM)
@click.option(
    "--to", "other", metavar="H", help="A germ at the origin; by default the normal form."
)
@click.option("--degree", type=int, help="By default the truncation degree.")
def transform(problem: Problem, other: str | None, degree: int | None) -> None:
    """S, X and Lambda with g = S * h(X, Lambda)."""
    show(problem.transformation(other, degree))


@_command(Unfolding, _FAMILY)
def universal(unfolding: Unfolding) -> None:
    """Whether an unfolding is universal, and which sets of its parameters make it so."""
    answer, subsets = unfolding.is_universal(), unfolding.universal_parameters()
    fields = {"is_universal": answer, "codimension": unfolding.problem.codimension}
    sets = ", ".join(f"{{{', '.join(subset)}}}" for subset in subsets) or "none"
    show(
        document("bifurcation.universality", **fields, universal_parameters=list(subsets)),
        f"universal: {'yes' if answer else 'no'}\ncodimension: {fields['codimension']}\n"
        f"universal parameters: {sets}",
    )


@_command(Unfolding, _FAMILY)
@click.option("--contains", "point", metavar="VALUES", help='Test a point, such as "a=0, b=-1".')
@_picture
@click.option("--fixed", metavar="VALUES", help='The slice to draw, such as "c=1".')
@_limits
def transition(
    unfolding: Unfolding,
    point: str | None,
    picture: str | None,
    fixed: str | None,
    limits: str | None,
) -> None:
    """The transition set: B, H and D.

    \b
    Example: germkit bifurcation transition "x^4 + lam + a*x + b*x^2" --plot fold.pdf
    """
    found = unfolding.transition_set()
    if point is None:
        show(found)
    else:
        answers = {part.name: part.contains(point) for part in found}
        lines = [f"{name}: {'yes' if answer else 'no'}" for name, answer in answers.items()]
        lines += [f"note: {note}" for note in unfolding._family.notes]
        result = document("bifurcation.membership", **answers, jet_degree=found.jet_degree)
        show(result, "\n".join(lines))
    if picture:
        found.plot(picture, fixed=fixed, limits=_ranges(limits))


@_command(Unfolding, _FAMILY)
@click.option("--unfold", is_flag=True, help="Use the universal unfolding of the normal form.")
@_picture
@_stable_sign
def diagrams(unfolding: Unfolding, unfold: bool, picture: str | None, stable_sign: int) -> None:
    """One persistent diagram of each kind.

    \b
    Example: germkit bifurcation diagrams "x^3 + lam^2" --unfold --plot gallery.svg
    """
    chosen = unfolding.problem.universal_unfolding() if unfold else unfolding
    gallery = chosen.persistent_diagrams()
    show(gallery, f"unfolding: {chosen}\n{gallery}" if unfold else None)
    if picture:
        gallery.plot(picture, stable_sign=stable_sign)


@_command(Unfolding, _FAMILY)
@click.option("--output", "-o", required=True, metavar="FILE", help="A PNG, SVG or PDF.")
@click.option("--values", metavar="VALUES", help='Such as "a=0.1, b=-1"; by default 0.')
@_limits
@_stable_sign
def plot(
    unfolding: Unfolding, output: str, values: str | None, limits: str | None, stable_sign: int
) -> None:
    """Draw the diagram at some values of the parameters."""
    point = values or None
    unfolding.plot(output, values=point, limits=_ranges(limits), stable_sign=stable_sign)
    _saved(output)


@_command(Unfolding, _FAMILY)
@click.option("--output", "-o", required=True, metavar="FILE", help="A GIF or HTML file.")
@click.option("--through", required=True, multiple=True, metavar="VALUES",
              help='A corner of the path, such as "a=0, b=1"; give two or more.')  # fmt: skip
@click.option("--frames", type=int, default=48, show_default=True)
@_limits
@_stable_sign
def animate(
    unfolding: Unfolding, output: str, through: tuple[str, ...], limits: str | None, **rest: int
) -> None:
    """Animate the diagram along a path of parameters."""
    unfolding.animate(through, output, limits=_ranges(limits), **rest)
    _saved(output)


@_command(GermIdeal, _GERM)
@click.option("--task", "-t", default="standard-basis", show_default=True,
              type=click.Choice(["standard-basis", "truncation", "normal-set", "matrices",
                                 "intrinsic", "colon", "divide", "contains"]))  # fmt: skip
@click.option("--with", "-w", "other", metavar="GERMS",
              help="Germs for colon, divide or contains; a span for intrinsic.")  # fmt: skip
@click.option("--degree", type=int, help="The degree of a division.")
def ideal(germs: GermIdeal, task: str, other: str | None, degree: int | None) -> None:
    """Compute with an ideal of smooth germs. FORMULA lists its generators.

    \b
    Example: germkit bifurcation ideal "x - sin(x), lam^2 + x*lam" --task intrinsic
    """
    if other is None and task in ("colon", "divide", "contains"):
        raise InputError(f"the task {task} needs --with")
    tasks: dict[str, Callable[[], object]] = {
        "standard-basis": germs.standard_basis,
        "truncation": germs.truncation,
        "normal-set": germs.normal_set,
        "matrices": germs.multiplication_matrices,
        "intrinsic": lambda: germs.intrinsic_part(other or ()),
        "colon": lambda: germs.colon(other),
        "divide": lambda: germs.divide(other, degree),
        "contains": lambda: germs.contains(other),
    }
    result = tasks[task]()
    if isinstance(result, bool):
        show(document("bifurcation.membership", ideal=result), "yes" if result else "no")
    else:
        show(result)


def _ranges(text: str | None) -> dict[str, list[str]]:
    return {name: value.split("..") for name, value in assignments(text).items()}


def _saved(path: str) -> None:
    show(document("bifurcation.picture", path=path), f"saved {path}")
