"""What all commands share: the common options, formulas as arguments, and printing."""

from __future__ import annotations

import functools
import json
import re
from collections.abc import Callable
from typing import Any

import click

from .._files import read_text
from .._progress import make_way
from .._scope import scope
from ..backends import limits, using
from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._json import encode
from ..ir._reading import read_formulas

_AS_JSON = "germkit.as_json"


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
    """Adds --backend, --timeout, --memory, --proof and --json, and applies them."""

    @click.option("--backend", "-b", default="auto", show_default=True, metavar="NAME",
                  help="auto, singular, macaulay2, msolve or sympy.")  # fmt: skip
    @click.option("--timeout", type=float, metavar="SECONDS", help="Give up after this time.")
    @click.option("--memory", metavar="SIZE", help="Memory cap for an engine, such as 2G.")
    @click.option("--proof", is_flag=True, help="Let auto use no method that is only probable.")
    @json_option
    @functools.wraps(function)
    def command(
        backend: str, timeout: float | None, memory: str | None, proof: bool, **options: Any
    ) -> None:
        with limits(memory=memory), using(proof=proof), scope(backend, timeout) as engines:
            function(**options)
        for engine in engines:
            if engine.probabilistic:
                click.echo(f"note: computed by {engine}", err=True)

    return command


def json_option(function: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --json, which `show` obeys."""

    def remember(context: click.Context, _: click.Parameter, value: bool) -> None:
        context.meta[_AS_JSON] = value

    return click.option(
        "--json", is_flag=True, expose_value=False, callback=remember, help="Print JSON."
    )(function)


def wants_json() -> bool:
    return bool(click.get_current_context().meta.get(_AS_JSON))


def show(value: object, text: str | None = None) -> None:
    """Print a result: its JSON under --json, otherwise `text` or the result itself."""
    if wants_json():
        text = json.dumps(encode(value), indent=2, ensure_ascii=False)
    text = str(value) if text is None else text
    make_way()
    click.echo(text)


def formula_argument(text: str) -> str:
    """The argument itself, or for `-` what standard input holds, without # comments."""
    if text != "-":
        return text.strip()
    return "\n".join(line.partition("#")[0] for line in read_text("-").split("\n")).strip()


def assignments(words: str | tuple[str, ...] | None) -> dict[str, str]:
    """Values by name, from `a=1, b=1/2` or from one `name=value` in each word."""
    values: dict[str, str] = {}
    for item in read_formulas(words) if words else ():
        name, equals, value = (piece.strip() for piece in str(item).partition("="))
        if not equals or name in values:
            raise InputError(f"expected name=value, once for each name, not {excerpt(item)}")
        values[name] = value
    return values
