"""Commands, tasks and help are made from the subjects' declarations."""

import csv
import io
import json
import re
import shlex
import subprocess
import sys
import warnings

import click
import pytest
from click.testing import CliRunner

import germkit as gk
from germkit._batch._questions import answer, content, make_question
from germkit._cli import main
from germkit._comparison._matching import difference, restored
from germkit._questions import _question
from germkit._questions._catalogue import SUBJECTS, questions_of
from germkit._tables import table_text

COMMANDS = {
    f"{subject} {question.command}": question
    for subject in SUBJECTS
    for question in questions_of(subject)
    if question.command
}


def run(*words, input=None):
    return CliRunner().invoke(main, list(words), input=input)


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("path", COMMANDS)
def test_an_example_runs_as_a_command_and_as_a_task(path, monkeypatch):
    question, asked = COMMANDS[path], []
    ask = _question.Question.ask

    def remember(self, given):
        asked.append((given, ask(self, given)))
        return asked[-1][1]

    monkeypatch.setattr(_question.Question, "ask", remember)
    result = run(*path.split(), *shlex.split(question.example))
    assert (result.exit_code, bool(result.stdout.strip())) == (0, True), result.output
    assert f"$ germkit {path} {question.example}\n" in run(path.split()[0], "--help").stdout
    given, found = asked[0]
    assert json.dumps(found.to_json()) != "null"
    assert len({len(row) for row in csv.reader(io.StringIO(table_text(found.to_rows())))}) == 1
    arguments = {k: v for k, v in given.items() if k in question.keys and v not in (None, ())}
    if question.task and question.keys[0] in given:
        call = make_question(question.task, arguments)
        stored = [json.loads(json.dumps(content(a.to_facts()))) for a in (found, answer(call))]
        assert difference(*(("it", restored(call, data)) for data in stored)) is None
        assert not re.search(r'"provenance": \{', json.dumps(stored[0]))


def test_the_help_has_subjects_first_and_whole_summaries_with_examples_that_run():
    text = run("--help").stdout
    assert re.findall(r"(?m)^(\w+).*:$", text) == ["Options", "Subjects", "Ideals", "Many"]
    assert "..." not in text.partition("Subjects")[2]
    examples = re.findall(r'\$ (?:echo "(.*)" \| )?germkit (.*)', text)
    chains = [(piped, line.split(" && germkit ")) for piped, line in examples]
    assert sorted(chain[-1].split()[0] for _, chain in chains) == main.list_commands(None)
    for piped, chain in chains:
        for words in chain:
            result = run(*shlex.split(words), input=piped)
            assert (result.exit_code, bool(result.stdout.strip())) == (0, True), result.output


def test_the_help_loads_no_mathematics():
    code = (
        "import sys; from germkit._cli import main\n"
        "main(['--help'], standalone_mode=False); print(*sys.modules, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = set(done.stderr.split())
    assert "germkit._cli" in loaded
    assert not loaded & {"sympy", "matplotlib", *(f"germkit.{subject}" for subject in SUBJECTS)}


def test_csv_has_a_row_for_each_item():
    assert run("real-solutions", "x^2 - 4", "2*y - 1", "--csv").stdout == "x,y\n-2,'1/2\n2,'1/2\n"
    assert run("bifurcation", "x^2 - lam", "--csv").stdout.startswith("normal_form,codimension\n")
    assert run("dimension", "x", "--csv", "--json").exit_code == 2


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ({"task": "maps.inverse", "h": "x, y", "degree": "two"}, "degree must be an integer"),
        ({"task": "bifurcation.unfold", "germ": "x^3 - lam", "all": 1}, "true or false"),
        ({"task": "bifurcation.algebra", "germ": "x^3 - lam", "only": "Q"}, "one of P, RT"),
        ({"task": "classify", "germ": "x^2", "plot": "a.png"}, "takes germ, variables, at"),
    ],
)
def test_a_task_checks_its_arguments(problem, message):
    (entry,) = gk.compare([problem], backends=["sympy"]).entries
    assert entry.verdict == "error"
    assert message in "".join(entry.remarks)


def test_germkit_s_warnings_are_plain_notes(monkeypatch):
    @click.command()
    def doubtful():
        for _ in range(2):
            warnings.warn("this may be a product", gk.ReadingWarning, stacklevel=1)

    monkeypatch.setitem(main.commands, "doubtful", doubtful)
    assert run("doubtful").stderr == "note: this may be a product\n"
