"""What a command prints: its answer as text, JSON or CSV, and notes on standard error."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO, TypeVar

import click

from .._files import writing
from .._progress import make_way
from .._questions._answer import Answer
from .._tables import table_text
from ..ir import InputError

F = TypeVar("F", bound=Callable[..., object])

_FORMAT = "germkit.format"


def _format_option(name: str) -> Callable[[F], F]:
    def remember(context: click.Context, _: click.Parameter, is_given: bool) -> None:
        if is_given and context.meta.setdefault(_FORMAT, name) != name:
            raise click.UsageError("give either --json or --csv, not both", context)

    text = f"Print {name.upper()}."
    return click.option(f"--{name}", is_flag=True, expose_value=False, callback=remember, help=text)


def json_option(function: F) -> F:
    return _format_option("json")(function)


def csv_option(function: F) -> F:
    return _format_option("csv")(function)


def output_format() -> str:
    return str(click.get_current_context().meta.get(_FORMAT, "text"))


def show(value: object, text: str | None = None) -> None:
    """Print a result: its JSON under --json, otherwise `text` or the result itself."""
    show_answer(Answer(value, text=None if text is None else lambda: text))


def show_answer(answer: Answer) -> None:
    write_out(rendered(answer, output_format()))


def rendered(answer: Answer, form: str) -> str:
    if form == "json":
        return json.dumps(answer.to_json(), indent=2, ensure_ascii=False) + "\n"
    if form in ("csv", "tsv"):
        return table_text(answer.to_rows(), "," if form == "csv" else "\t")
    return answer.to_text() + "\n"


def write_out(text: str) -> None:
    make_way(for_good=not sys.stdout.isatty())  # a pager may be using the terminal
    with printing():
        click.echo(text, nl=False)


@contextmanager
def printing() -> Iterator[None]:
    """Says so if standard output is on a full disk."""
    try:
        yield
    except (BrokenPipeError, click.ClickException, click.exceptions.Exit):
        raise
    except BaseException:
        # Python would try again on its way out, and fail or wait again.
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
            if sys.__stdout__ and sys.stdout is sys.__stdout__:
                os.dup2(nowhere.fileno(), sys.__stdout__.fileno())
        with writing("to standard output"):
            raise


def write_each(writers: Iterable[Callable[[], object]]) -> None:
    """One output that fails does not cost the others."""
    errors = []
    for write in writers:
        try:
            write()
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise InputError("; ".join(errors))


def tell(message: str) -> None:
    """One line on standard error."""
    make_way()
    click.echo(message, err=True)


@contextmanager
def warnings_as_notes() -> Iterator[None]:
    """germkit's own warnings are for the user, who has no use for a file and a line."""
    usual, told = warnings.showwarning, set()

    def show_warning(
        message: Warning | str,
        category: type[Warning],
        filename: str,
        lineno: int,
        file: TextIO | None = None,
        line: str | None = None,
    ) -> None:
        if not category.__module__.startswith("germkit"):
            usual(message, category, filename, lineno, file, line)
        elif str(message) not in told:
            told.add(str(message))
            tell(f"note: {message}")

    with warnings.catch_warnings():
        warnings.showwarning = show_warning
        yield
