"""Lists commands in groups, each with its whole summary and an example."""

from __future__ import annotations

import inspect
import re
import textwrap
from typing import NamedTuple

import click

_COLUMN = 16


def with_example(text: str, example: str) -> str:
    """A command's help. click does not wrap what follows its mark."""
    return f"{text}\n\n\b\nExample: {example}"


class Entry(NamedTuple):
    name: str
    summary: str
    example: str

    @classmethod
    def of(cls, command: click.Command) -> Entry:
        text = inspect.cleandoc(command.help or "")
        example = re.search(r"Examples?: (.*)", text)
        summary = " ".join(text.partition("\n\n")[0].split())
        return cls(command.name or "", summary, example[1] if example else "")


class ListingGroup(click.Group):
    def sections(self, ctx: click.Context) -> dict[str, list[Entry]]:
        """The commands under their headings."""
        raise NotImplementedError

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        margin = " " * _COLUMN
        for heading, entries in self.sections(ctx).items():
            formatter.write(f"\n{heading}:\n")
            for name, summary, example in entries:
                start = f"  {name} ".ljust(_COLUMN)
                if len(start) > _COLUMN:
                    formatter.write(f"  {name}\n")
                    start = margin
                lines = textwrap.wrap(
                    summary, formatter.width, initial_indent=start, subsequent_indent=margin
                )
                formatter.write("\n".join([*lines, f"{margin}$ {example}\n"]))
