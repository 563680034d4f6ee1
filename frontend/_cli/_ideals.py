"""The commands for tasks on ideals."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from dataclasses import MISSING, fields
from typing import Any

import click

from .. import ir
from .._certificates._certificate import certificate_of
from .._constructions import implicitize
from .._cross_check import cross_check
from .._files import check_writable
from .._ideal import RING_KEYS, Ideal, compute, script
from .._ideal_file import read_ideal
from .._questions._answer import Answer
from .._results import ResultDict, ResultList, as_text
from ..backends._checker import CHECKED_TASKS
from ..ir._provenance import assuming_text
from ..ir._reading import read_formulas
from ..ir._tasks import TASKS, BinaryTask, make_task
from ._long_runs import decomposing_options
from ._options import FormulaCommand, engine_options
from ._output import show, show_answer, tell, write_out
from ._verify import certificate_option, save_certificate

_INPUT_HELP = """INPUT is the generators, or one file that holds them, or - for standard input.

\b
Example: germkit {name} "x^2 - y" "x*y - 1"{extra}"""
# By the name of a task's second field: the flags, an example and the help.
_SECOND_ARGUMENTS = {
    "variables": ("--eliminate -e", "x", 'The variables to remove, as "s, t".'),
    "polynomials": ("--polynomial -p", '"x^3"', "A polynomial; may be repeated."),
    "polynomial": ("--polynomial -p", '"y^2 - x"', "A member of the ideal."),
    "other": ("--other -w", '"x - 1, y - 1"', "The other ideal: generators, or a file."),
    "where": ("--where", '"x > 0"', "Conditions that the points must meet; may be repeated."),
    "variable": ("--with", "w", "The new variable; by default h."),
    "images": ("--map -m", '"u = x + y"', "The image of each new variable; may be repeated."),
    "size": ("--size -k", "2", "The number of rows and columns of a minor."),
}


def _task_command(kind: type[ir.Task[Any]]) -> click.Command:
    name = kind.name.replace("_", "-")

    def command(
        source: tuple[str, ...],
        export: str | None,
        check: str | None,
        verify: bool,
        argument: tuple[str, ...] = (),
        certificate: str | None = None,
        **reading: Any,
    ) -> None:
        ideal = _read(source, **reading)
        task = make_task(kind.name, ideal, *_second_argument(kind, ideal, argument))
        if certificate:
            check_writable(certificate)
        if export:
            _print_script(task, export)
        elif check:
            report = cross_check(task, backends=None if check == "all" else check)
            show(report)
            if not report.agree:
                click.get_current_context().exit(1)
        else:
            result = compute(task, verify=verify)
            show_answer(
                Answer(result, text=lambda: _text(result.value), facts=lambda: result.value)
            )
            for number, point in enumerate(result.value if kind is ir.RealSolutions else (), 1):
                if point.multiplicity > 1:
                    tell(f"solution {number} has multiplicity {point.multiplicity}")
            _tell_assumptions(result.assumptions)
            for claim in result.provenance.verified:
                tell(f"checked that {claim}")
            if certificate:
                save_certificate(certificate, certificate_of(task, result))

    extra_option, extra_example = _extra_option(kind)
    decorators = [
        click.argument("source", nargs=-1, required=True, metavar="INPUT..."),
        *extra_option,
        click.option("--variables", "-v", help='Greatest first, such as "x, y, z".'),
        click.option("--order", "-o", help="degrevlex (the default), lex, ds, wp(1,2), ..."),
        click.option("--characteristic", "-c", type=int, help="0 (the default) or a prime."),
        click.option("--parameters", default="", help='Names in the coefficients, as "a, b".'),
        click.option("--field", help='Such as "Q(sqrt(2))", "Q(i)" or "Q[w]/(w^2 + w + 1)".'),
        click.option("--format", help="The file's format, if its name and content do not tell."),
        click.option("--name", help="Which ideal, in a file that declares several."),
        click.option("--encoding", help="The file's encoding, if it is not detected."),
        click.option("--script", "export", metavar="BACKEND", help="Print a script for an engine."),
        click.option("--cross-check", "check", metavar="BACKENDS",
                     help='Compare backends: "all", or names such as singular,sympy.'),
        click.option("--verify", is_flag=True, help="Check the answer exactly where possible."),
        *[certificate_option] * (kind in CHECKED_TASKS),
        engine_options,
    ]  # fmt: skip
    function: Callable[..., Any] = command
    if kind in (ir.MinimalPrimes, ir.Radical, ir.PrimaryDecomposition):
        function = decomposing_options(function, with_progress=True)
    for decorator in reversed(decorators):
        function = decorator(function)
    summary = str(kind.__doc__).replace("`", "")
    text = f"{summary}\n\n{_INPUT_HELP.format(name=name, extra=extra_example)}"
    return click.command(name, cls=FormulaCommand, help=text)(function)


def _extra_option(kind: type[ir.Task[Any]]) -> tuple[list[Any], str]:
    if len(fields(kind)) == 1:
        return [], ""
    field = fields(kind)[1]
    flags, example, text = _SECOND_ARGUMENTS[field.name]
    needed = field.default is MISSING
    option = click.option(*flags.split(), "argument", multiple=True, required=needed, help=text)
    return [option], f" {flags.split()[0]} {example}"


def _second_argument(
    kind: type[ir.Task[Any]], ideal: Ideal, words: tuple[str, ...]
) -> list[object]:
    if not words:
        return []
    if kind in (ir.Eliminate, ir.Homogenize, ir.RealSolutions):
        return [", ".join(words)]
    if kind is ir.Minors:
        return [int(words[-1]) if re.fullmatch("[0-9]{1,9}", words[-1]) else words[-1]]
    if issubclass(kind, BinaryTask) and _is_file(words):
        ring = ideal.ring
        field = None if ring._field.is_prime else ring.field
        other = read_ideal(
            words[0], characteristic=ring.characteristic, parameters=ring.parameters, field=field
        )
        return [other.generators]
    return [[formula for word in words for formula in read_formulas(word)]]


def _is_file(words: tuple[str, ...]) -> bool:
    """A word that ends as a file's name does is no formula, even if there is no such file."""
    word = words[0]
    named = word == "-" or os.path.isfile(word) or re.search(r"\.[A-Za-z]\w*$|^/dev/", word)
    return len(words) == 1 and bool(named)


def _read(words: tuple[str, ...], **reading: Any) -> Ideal:
    if _is_file(words):
        return read_ideal(words[0], **reading)
    formulas = [formula for word in words for formula in read_formulas(word.strip())]
    return Ideal(formulas, **{key: reading[key] for key in RING_KEYS})


def _tell_assumptions(assumptions: tuple[ir.Polynomial, ...]) -> None:
    if assumptions:
        tell(f"note: {assuming_text(assumptions)}")


def _print_script(task: ir.Task[Any], backend: str) -> None:
    text = script(task, backend=backend)
    write_out(text)
    names = ", ".join(f"{safe} = {name}" for safe, name in text.names.items())
    tell(f"run it with: {' '.join(text.command)} FILE{text.suffix}\nnames: {names}")


def _text(value: object) -> str:
    if isinstance(value, ir.Ideal):
        return "\n".join(map(str, value)) or "0"
    if isinstance(value, ir.Cofactors) and value.unit != 1:
        return f"{ResultList(value)}\nunit: {value.unit}"
    if isinstance(value, list):
        return str(ResultList(value))
    return str(ResultDict(value)) if isinstance(value, dict) else as_text(value)


@click.command("implicitize", cls=FormulaCommand)
@click.argument("images", nargs=-1, required=True, metavar="IMAGES...")
@click.option("--modulo", multiple=True, help="An equation that the source variables satisfy.")
@click.option("--parameters", default="", help='Names that stay in the coefficients, as "a, b".')
@engine_options
def implicitize_command(images: tuple[str, ...], modulo: tuple[str, ...], parameters: str) -> None:
    """The equations of a curve or surface that is given by a rational parametrization.

    \b
    Example: germkit implicitize "x = 3*t/(1 + t^3)" "y = 3*t^2/(1 + t^3)"
    """
    relations = [formula for word in modulo for formula in read_formulas(word)]
    ideal = implicitize(images, relations, parameters=parameters)
    show_answer(Answer(ideal, text=lambda: _text(ideal)))
    _tell_assumptions(ideal.assumptions)


COMMANDS = [*map(_task_command, TASKS.values()), implicitize_command]
