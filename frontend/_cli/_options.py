"""What all commands share: the common options, and formulas as arguments."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable
from typing import Any

import click

from .._files import read_text
from .._scope import scope
from ..backends import limits, using
from ..ir._input._inferred import recording_inferred
from ._output import csv_option, json_option, tell


class FormulaCommand(click.Command):
    """A command whose arguments may start with a minus sign, as `-x^2 + y` does."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        options = [p for p in self.get_params(ctx) if isinstance(p, click.Option)]
        names = {name for option in options for name in (*option.opts, *option.secondary_opts)}
        valued = {name for option in options if not option.is_flag for name in option.opts}

        def is_formula(word: str, previous: str) -> bool:
            dashed = word.startswith("-") and word != "-" and not word.startswith("--")
            if not dashed or word in names or previous in valued:
                return False
            if word[:2] in valued and re.fullmatch(r"[\w,=]+", word[2:]):
                hint = f"write {word[:2]} {word[2:]} for the option, or ({word}) for a formula"
                raise click.UsageError(f"{word} is ambiguous: {hint}", ctx)
            return True

        # A leading space hides the sign from click, and means nothing in a formula.
        pairs = zip(args, ["", *args], strict=False)
        return super().parse_args(ctx, [f" {w}" if is_formula(w, p) else w for w, p in pairs])


def engine_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --backend, --timeout, --memory, --proof, --json and --csv, and applies them."""

    @click.option("--backend", "-b", default="auto", show_default=True, metavar="NAME",
                  help="auto, singular, macaulay2, msolve or sympy.")  # fmt: skip
    @click.option("--timeout", type=float, metavar="SECONDS", help="Give up after this time.")
    @click.option("--memory", metavar="SIZE", help="Memory cap for an engine, such as 2G.")
    @click.option("--proof", is_flag=True, help="Let auto use no method that is only probable.")
    @json_option
    @csv_option
    @functools.wraps(function)
    def command(
        backend: str, timeout: float | None, memory: str | None, proof: bool, **options: Any
    ) -> None:
        with (
            limits(memory=memory),
            using(proof=proof),
            recording_inferred() as inferred,
            scope(backend, timeout) as engines,
        ):
            try:
                function(**options)
            finally:
                for names in inferred:
                    tell(f"note: {names}")
        for engine in engines:
            if engine.probabilistic:
                tell(f"note: computed by {engine}")

    return command


def formula_argument(text: str) -> str:
    """The argument itself, or for `-` what standard input holds, without # comments."""
    if text != "-":
        return text.strip()
    return "\n".join(line.partition("#")[0] for line in read_text("-").split("\n")).strip()
