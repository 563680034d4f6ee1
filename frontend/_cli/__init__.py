"""The `germkit` command."""

from __future__ import annotations

import importlib
from collections.abc import Iterator
from contextlib import contextmanager

import click

from .. import __version__, ir
from .._questions._catalogue import SUBJECTS, questions_of
from ..backends._stopping._guard import guarded
from ..backends._stopping._watch import stop_imports_too
from . import _ideals
from ._backends import backends
from ._help import Entry, ListingGroup
from ._output import printing, warnings_as_notes
from ._subjects import SubjectGroup, command_for

_CLASSIFY = Entry(
    "classify",
    "Find the real type of a critical point, with exact moduli.",
    'germkit classify "x^3 + y^8 + 2*x*y^6"',
)
# Imported only when they are called, so that the command starts quickly.
_JOBS = ("batch", "compare", "verify")
_EXIT_CODES = (
    (ir.InvalidCertificate, 1),
    (ir.InputError, 2),
    (ir.Unsupported, 3),
    (ir.BackendUnavailable, 4),
    (ir.Timeout, 5),
    (ir.GermkitError, 6),
)
_INTERRUPTED = 130


class _Main(ListingGroup):
    def __call__(self, *args: object, **options: object) -> object:
        if not args and options.keys() <= {"prog_name"}:  # it is the whole program
            stop_imports_too()
        return super().__call__(*args, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({*self.commands, *SUBJECTS, *_JOBS, _CLASSIFY.name})

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = cmd_name.replace("_", "-")
        if name not in self.commands and name in self.list_commands(ctx):
            self.add_command(_loaded(name))
        return self.commands.get(name)

    def sections(self, ctx: click.Context) -> dict[str, list[Entry]]:
        subjects = [Entry(n, s.summary, f"germkit {n} {s.example}") for n, s in SUBJECTS.items()]
        jobs = [*map(_loaded, _JOBS), backends]
        return {
            "Subjects": [_CLASSIFY, *subjects],
            "Ideals": [Entry.of(command) for command in _ideals.COMMANDS],
            "Many problems, certificates and engines": [Entry.of(command) for command in jobs],
        }

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _errors_as_exit_status(ctx), printing():  # of the help or the version
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with _errors_as_exit_status(ctx), warnings_as_notes():
            return guarded(super().invoke, title="germkit")(ctx)


@contextmanager
def _errors_as_exit_status(ctx: click.Context) -> Iterator[None]:
    try:
        yield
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


def _loaded(name: str) -> click.Command:
    if name in SUBJECTS:
        return SubjectGroup(name)
    if name in _JOBS:
        command: click.Command = getattr(importlib.import_module(f"{__name__}._{name}"), name)
        return command
    return command_for(next(q for q in questions_of("singularities") if q.command == name), name)


@click.group(cls=_Main, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="germkit")
def main() -> None:
    """Exact local analysis of singularities, bifurcations and reversible systems.

    \b
    Exit status: 0 done, 1 backends disagree, or an item or a certificate failed,
    2 bad input, 3 cannot decide, 4 backend missing, 5 timeout, 6 engine error,
    130 interrupted.
    """


for _command in (backends, *_ideals.COMMANDS):
    main.add_command(_command)
