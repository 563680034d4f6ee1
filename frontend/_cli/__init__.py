"""The `germkit` command."""

from __future__ import annotations

import importlib
from typing import Any

import click

from .. import __version__, ir
from ..backends._stopping._guard import guarded
from . import _ideals
from ._backends import backends

# Imported only when they are called, so that the command starts quickly.
_LAZY_COMMANDS = {
    "batch": "germkit._cli._batch",
    "bifurcation": "germkit._cli._bifurcation",
    "classify": "germkit._cli._singularities",
    "compare": "germkit._cli._compare",
    "maps": "germkit._cli._maps",
    "odes": "germkit._cli._odes",
}
_EXIT_CODES = (
    (ir.InputError, 2),
    (ir.Unsupported, 3),
    (ir.BackendUnavailable, 4),
    (ir.Timeout, 5),
    (ir.GermkitError, 6),
)
_INTERRUPTED = 130


class _Main(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted([*self.commands, *_LAZY_COMMANDS])

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _LAZY_COMMANDS:
            return super().get_command(ctx, cmd_name.replace("_", "-"))
        command: click.Command = getattr(
            importlib.import_module(_LAZY_COMMANDS[cmd_name]), cmd_name
        )
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return guarded(super().invoke, title="germkit")(ctx)
        except ir.GermkitError as error:
            click.echo(f"germkit: {error}", err=True)
            ctx.exit(next(code for kind, code in _EXIT_CODES if isinstance(error, kind)))
        except BrokenPipeError:
            raise
        except OSError as error:
            click.echo(f"germkit: {error.filename or 'error'}: {error.strerror}", err=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            click.echo("germkit: interrupted", err=True)
            ctx.exit(_INTERRUPTED)


@click.group(cls=_Main, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="germkit")
def main() -> None:
    """Exact local analysis of singularities, bifurcations and reversible systems.

    \b
    Exit status: 0 done, 1 backends disagree or an item failed, 2 bad input,
    3 cannot decide, 4 backend missing, 5 timeout, 6 engine error, 130 interrupted.
    """


for _command in (backends, *_ideals.COMMANDS):
    main.add_command(_command)
