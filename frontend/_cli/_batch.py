"""`germkit batch`, and the options that it shares with `germkit compare`."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import click

from .._batch._file_job import jobs_for, result_row, run_jobs
from .._batch._item_file import Item, read_items, read_setting
from .._batch._questions import keys_of, task_name
from .._comparison._records import printable
from .._files import check_distinct, check_writable, model_file, write_text
from .._questions._answer import Answer
from .._questions._arguments import assignments
from ..backends import limits, using
from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._json import document
from ._long_runs import PROGRESS_OPTION, SHARING_OPTIONS, journal_for
from ._options import FormulaCommand
from ._output import csv_option, json_option, rendered, show_answer, tell, write_each


def parallel_options(function: Callable[..., Any]) -> Callable[..., Any]:
    options = (
        click.option("--memory", metavar="SIZE", help="Memory cap for an engine, such as 2G."),
        click.option("--proof", is_flag=True, help="Let auto use no method that is only probable."),
        *SHARING_OPTIONS,
        PROGRESS_OPTION,
    )  # fmt: skip
    for option in reversed(options):
        function = option(function)
    return function


@click.command(cls=FormulaCommand)
@click.argument("source", metavar="INPUT")
@click.option("--task", default="classify", show_default=True,
              help="A suite's task, such as bifurcation.normal_form or dimension.")  # fmt: skip
@click.option("--grid", "-g", multiple=True, metavar="NAME=VALUES",
              help="As a=0,1/2,3 or a=FIRST:LAST:STEP; may be repeated.")  # fmt: skip
@click.option("--variables", "-v", help='Such as "x, y". By default, each formula\'s own.')
@click.option("--set", "settings", multiple=True, metavar="KEY=VALUE",
              help="Another argument of the task, such as order=ds; may be repeated.")  # fmt: skip
@click.option("--column", metavar="NAME", help="The formulas' column in a table: a name or number.")
@click.option("--encoding", help="The file's encoding, if it is not detected.")
@click.option("--output", "-o", metavar="FILE", help="Save the results as .csv, .tsv or .json.")
@click.option("--backend", "-b", default="auto", show_default=True, metavar="NAME")
@click.option("--timeout", type=float, metavar="SECONDS", help="For each item.")
@parallel_options
@json_option
@csv_option
def batch(
    source: str,
    task: str,
    grid: tuple[str, ...],
    variables: str | None,
    settings: tuple[str, ...],
    column: str | None,
    encoding: str | None,
    output: str | None,
    resume: str | None,
    memory: str | None,
    proof: bool,
    **options: Any,
) -> None:
    """Classify a file of germs, or sweep a grid of parameters, in parallel.

    INPUT is a file with one item to a line, a CSV or TSV table, - for standard input, or with
    --grid one formula. The exit status is 1 if any item fails; the others are still computed.

    \b
    Example: germkit batch "x^4 + a*x^2*y^2 + y^4" --grid a=-1:1:1/2
    """
    task, source = task_name(task), source.strip()
    keys = keys_of(task)
    given = {key: read_setting(str(text)) for key, text in assignments(settings).items()}
    given |= {} if variables is None else {"variables": variables}
    if unknown := [key for key in given if key not in keys[1:]]:
        raise InputError(f"{task} takes {', '.join(keys[1:])}, but not {excerpt(unknown[0])}")
    is_file = source == "-" or os.path.exists(source) or re.search(r"\.[A-Za-z]\w*$", source)
    if output is not None:
        _form_of(output)
        check_writable(output)
        check_distinct([source if is_file else None, output, resume])
    if (is_file or not grid) and not model_file(source):
        declared = given.get("variables")
        items = read_items(source, keys, column=column, encoding=encoding, variables=declared)
    else:
        items = [Item(0, {keys[0]: source})]
    jobs = jobs_for(task, items, given, assignments(grid))
    with journal_for(resume) as journal, limits(memory=memory), using(proof=proof):
        results = run_jobs(jobs, journal, **options)
        outcomes = [result["outcome"] for result in results]
        answer = Answer(
            document("batch", outcomes=outcomes),
            text=lambda: printable("\n".join(result["text"] for result in results)),
            rows=lambda: list(map(result_row, jobs, outcomes)),
        )
        writers = [partial(_save, answer, output)] if output else []
        write_each([*writers, partial(show_answer, answer)])
    if failures := sum(result["outcome"]["error"] is not None for result in results):
        tell(f"germkit: {failures} of {len(results)} items failed")
        click.get_current_context().exit(1)


def _form_of(path: str) -> str:
    form = Path(path).suffix.lower().removeprefix(".")
    if form not in ("csv", "tsv", "json"):
        raise InputError(f"cannot write {path}: the results' name ends in .csv, .tsv or .json")
    return form


def _save(answer: Answer, path: str) -> None:
    form = _form_of(path)
    # Without the mark, Excel would not take the file for UTF-8.
    write_text(path, "\ufeff" * (form != "json") + rendered(answer, form))
