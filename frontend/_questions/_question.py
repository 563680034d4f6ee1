"""A question, and the list in which a subject declares its own."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from ..ir import InputError
from ..ir._errors import excerpt
from ._answer import Answer
from ._arguments import Argument, Input, Output, Place

F = TypeVar("F", bound=Callable[..., object])


@dataclass(frozen=True)
class Question:
    """`command` or `task` is None if it cannot be asked in that way."""

    command: str | None
    task: str | None
    function: Callable[..., object]
    takes: tuple[Argument | Input, ...]
    example: str
    decomposes: bool = False

    @property
    def help(self) -> str:
        return inspect.getdoc(self.function) or ""

    def arguments(self, place: Place) -> list[Argument]:
        parts = (p.arguments if isinstance(p, Input) else (p,) for p in self.takes)
        return [argument for part in parts for argument in part if argument.only in (None, place)]

    @property
    def keys(self) -> list[str]:
        """The names of a task's arguments, the main one first."""
        return [argument.key for argument in self.arguments("task")]

    def check_keys(self, given: Mapping[str, object]) -> None:
        needed = {argument.key for argument in self.arguments("task") if argument.required}
        if not needed <= given.keys() <= set(self.keys):
            found = excerpt(", ".join(map(str, given)), 200)
            missing = ", ".join(key for key in self.keys if key in needed - given.keys())
            raise InputError(
                f"{self.task} takes {', '.join(self.keys)}, and was given {found}"
                + (f". It needs {missing}" if missing else "")
            )

    def ask(self, given: Mapping[str, object]) -> Answer:
        parts = (part for part in self.takes if not isinstance(part, Output))
        result = self.function(**{part.key: part.value_in(given) for part in parts})
        return result if isinstance(result, Answer) else Answer(result)


class Questions(list[Question]):
    """One subject's questions, in the sequence of its help.

    Args:
        details: A paragraph for the subject's help.
        default: The command that is meant when a formula stands in place of one.
    """

    def __init__(self, subject: str, details: str, *, default: str | None = None) -> None:
        super().__init__()
        self.subject, self.details, self.default = subject, details, default

    def add(
        self,
        name: str,
        *takes: Argument | Input,
        example: str = "",
        task: str | None = None,
        only: Place | None = None,
        decomposes: bool = False,
    ) -> Callable[[F], F]:
        """Declares a function to be the command `name`, and the task `subject.name`.

        Its docstring is the help, and it returns a result or an `Answer`.

        Args:
            takes: Its arguments, the main one first.
            example: The rest of a command line that runs.
            task: The task's own name, if that is not the command's.
            only: It is only a command, or only a task.
            decomposes: Its command takes the flags of long decompositions.
        """
        command = None if only == "task" else name
        key = None if only == "command" else f"{self.subject}.{task or name.replace('-', '_')}"

        def declare(function: F) -> F:
            self.append(Question(command, key, function, takes, example, decomposes))
            return function

        return declare
