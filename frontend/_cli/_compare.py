"""`germkit compare`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import click

from .. import _comparison
from .._comparison._report import Comparison, answers_lost
from .._files import check_distinct, check_writable, place_of, write_text
from ..backends import limits, using
from ..ir import InputError
from ..ir._errors import excerpt
from ._batch import parallel_options
from ._long_runs import journal_for
from ._output import json_option, show, tell, write_each


@click.command()
@click.argument("suite")
@click.option("--backend", "--backends", "-b", "backends", multiple=True, metavar="NAMES",
              help="May be repeated. singular=PATH is the Singular on PATH, and singular=FILE "
                   "is that program. By default, every installed backend.")  # fmt: skip
@click.option("--task", default="standard_basis", show_default=True, help="For ideal files.")
@click.option("--encoding", help="The files' encoding, if it is not detected.")
@click.option("--only", metavar="PATTERN", help="Run the problems whose names match, as cyclic*.")
@click.option("--timeout", type=float, metavar="SECONDS", help="For each backend on each problem.")
@click.option("--allow-timeouts", is_flag=True, help="Let a run with timeouts pass.")
@click.option("--baseline", metavar="FILE", help="Check the answers against a saved run.")
@click.option("--save", metavar="FILE", help="Save the run as a baseline, which is its JSON.")
@click.option("--junit", metavar="FILE", help="Write JUnit XML.")
@click.option("--html", metavar="FILE", help="Write an HTML page with a timing plot.")
@click.option("--scripts", metavar="FOLDER", help="Write scripts that reproduce the failures.")
@click.option("--shrink", is_flag=True, help="Shrink the ideals on which backends disagree.")
@parallel_options
@json_option
def compare(
    suite: str,
    backends: tuple[str, ...],
    save: str | None,
    junit: str | None,
    html: str | None,
    scripts: str | None,
    resume: str | None,
    memory: str | None,
    proof: bool,
    **options: Any,
) -> None:
    """Run a suite of problems on several backends, and compare the answers.

    SUITE is a folder of ideal files or TOML files, one such file, or - for an ideal on standard
    input. The exit status is 1 if answers disagree, or a problem ends in an error or a timeout.

    \b
    Examples: echo "x^2 - y, x*y - 1" | germkit compare - --task radical
              germkit compare examples/suite -b singular -b singular=PATH --html report.html
    """
    outputs = [path for path in (save, junit, html) if path]
    for path in [*outputs, *([f"{scripts}/script"] if scripts else [])]:
        check_writable(path)
    check_distinct([suite, *outputs, resume])
    check_distinct([options["baseline"], junit, html, resume])
    updates = save and options["baseline"] and place_of(save) == place_of(options["baseline"])
    if updates and options["only"]:
        raise InputError("with --only, saving over the baseline would drop its other problems")
    with journal_for(resume) as journal, limits(memory=memory), using(proof=proof):
        chosen = ",".join(backends) or None
        report = _comparison.compare(suite, backends=chosen, resume=journal, **options)
        writers: list[tuple[str | None, Callable[[str], object]]] = [
            (save, lambda path: _save_baseline(report, path, bool(updates), options["only"])),
            (junit, lambda path: write_text(path, report.to_junit())),
            (html, lambda path: write_text(path, report.to_html())),
            (scripts, report.save_scripts),
        ]
        wanted = [partial(write, place) for place, write in writers if place]
        write_each([*wanted, partial(show, report)])
    files = [file for entry in report.entries for file in entry.scripts]
    if files and scripts:
        commands = "".join(f"\n  {file.command}" for file in files if file.command)
        tell(f"to reproduce, in {scripts}:{commands}")
    elif files:
        tell("--scripts FOLDER writes scripts that reproduce this")
    if not report.passed:
        click.get_current_context().exit(1)


def _save_baseline(report: Comparison, path: str, updates: bool, only: str | None) -> None:
    lost = answers_lost(report, path)
    if not report.passed and (updates or lost):
        tell("the run failed, so the baseline is kept as it was")
        return
    late = {entry.name for entry in report.entries if entry.verdict == "timeout"}
    if lost := [name for name in lost if only or name in late]:
        raise InputError(
            f"the baseline {path} is kept, as this run has no answer for {excerpt(lost[0])}: "
            f"save to another file, or delete it first"
        )
    report.save(path)
