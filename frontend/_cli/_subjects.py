"""Makes the commands of a subject from its questions."""

from __future__ import annotations

import re

import click

from .._certificates import certify
from .._drawing import check_picture
from .._files import check_writable
from .._questions._arguments import CERTIFICATE, Argument, Formula, Option, Picture, Switch
from .._questions._catalogue import SUBJECTS, questions_of
from .._questions._question import Question
from ._help import Entry, ListingGroup, with_example
from ._long_runs import decomposing_options
from ._options import FormulaCommand, engine_options, formula_argument
from ._output import output_format, show_answer
from ._verify import save_certificate


class SubjectGroup(ListingGroup):
    def __init__(self, subject: str) -> None:
        self._questions = questions = questions_of(subject)
        summary, example = SUBJECTS[subject]
        text = with_example(f"{summary}\n\n{questions.details}", f"germkit {subject} {example}")
        super().__init__(subject, help=text)
        for question in questions:
            if question.command:
                self.add_command(command_for(question, f"{subject} {question.command}"))

    def sections(self, ctx: click.Context) -> dict[str, list[Entry]]:
        return {"Commands": [Entry.of(command) for command in self.commands.values()]}

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        default = self._questions.default
        if default and args and self._is_input(args, self.commands[default]):
            args = [default, *args]
        return super().parse_args(ctx, args)

    def _is_input(self, args: list[str], default: click.Command) -> bool:
        """A word is a mistyped command, unless it may be the first of several formulas."""
        if args[0] in (*self.commands, "-h", "--help"):
            return False
        takes_several = default.params[0].nargs == -1
        is_word = re.fullmatch(r"[a-z]{2}[a-z-]*", args[0])
        return not is_word or (takes_several and any("," in word for word in args))


def command_for(question: Question, path: str) -> click.Command:
    """`path` is the words between `germkit` and the arguments."""
    arguments = question.arguments("command")

    def run(**words: object) -> None:
        given = {argument.key: _read(argument, words[_name(argument)]) for argument in arguments}
        answer = question.ask(given)
        if answer.refusal is None or output_format() == "json":
            show_answer(answer)
        for argument in arguments:
            if isinstance(argument, Picture) and answer.draw and given[argument.key] is not None:
                answer.draw(str(given[argument.key]))
        if file := given.get(CERTIFICATE.key):
            save_certificate(str(file), certify(answer.value))
        if answer.refusal is not None:
            raise answer.refusal
        if answer.status:
            click.get_current_context().exit(answer.status)

    return click.command(
        path.split()[-1],
        cls=FormulaCommand,
        help=with_example(question.help, f"germkit {path} {question.example}"),
        params=[_parameter(argument) for argument in arguments],
    )(engine_options(decomposing_options(run) if question.decomposes else run))


def _name(argument: Argument) -> str:
    """click's name for it, which is in lower case."""
    return argument.key.lower()


def _parameter(argument: Argument) -> click.Parameter:
    name, required, metavar = _name(argument), argument.required, argument.metavar
    if isinstance(argument, Switch):
        names = [*argument.flags.split(), name]
        return click.Option(names, is_flag=True, default=argument.default, help=argument.help)
    if not isinstance(argument, Option):
        count = -1 if argument.many else 1
        return click.Argument([name], required=required, nargs=count, metavar=metavar)
    kind = click.INT if argument.kind == "integer" else click.STRING
    option = click.Option(
        [*argument.flags.split(), name],
        type=click.Choice(argument.choices) if argument.choices else kind,
        required=required,
        multiple=argument.many,
        metavar=metavar,
        help=argument.help,
        show_default=True,
    )
    if argument.default is not None:  # click takes even None for a value
        option.default = argument.default
    return option


def _read(argument: Argument, value: object) -> object:
    if isinstance(value, tuple):
        return tuple(_read(argument, word) for word in value)
    if not isinstance(value, str):
        return value
    kind = argument.kind if isinstance(argument, Option) else None
    if isinstance(argument, Option) and argument.suffixes:
        check_picture(value, argument.suffixes)
    elif kind == "file":
        check_writable(value)
    return formula_argument(value) if isinstance(argument, Formula) or kind == "formula" else value
