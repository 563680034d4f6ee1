"""Reads a suite of problems. docs/comparisons.md describes the format."""

from __future__ import annotations

import os
import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .. import ir
from .._batch._questions import Question, make_question, task_name
from .._files import FilePath, check_version, in_file, model_file, read_text
from .._ideal import RING_KEYS
from .._ideal_file import SUFFIXES, read_ideal
from ..backends import get_backend, limits
from ..ir._errors import excerpt

SuiteSource = FilePath | Iterable[Mapping[str, Any]]

_IDEAL_SUFFIXES = (*SUFFIXES, ".txt", ".ideal")
_SHARED_KEYS = ("task", "timeout", "skip")


@dataclass(frozen=True)
class Problem:
    """`question` is an error if the problem could not be read, which does not stop the others."""

    name: str
    task: str
    question: Question | ir.GermkitError
    expect: Any = None
    timeout: float | None = None
    skip: tuple[str, ...] = ()


@dataclass
class Suite:
    title: str
    encoding: str | None = None
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    files: set[Path] = field(default_factory=set)  # the ideal files that its problems name


def read_suite(source: SuiteSource, task: str, encoding: str | None = None) -> Suite:
    """`task` is for the problems that name none."""
    defaults = {"task": task_name(task)}
    if source == "-":
        suite = Suite("standard input")
        _add(
            suite, defaults | {"ideal": read_ideal("-", encoding=encoding)}, Path(), suite.title, ""
        )
    elif isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        suite = Suite(path.resolve().name, encoding)
        if path.is_dir():
            _add_folder(suite, path, defaults)
        elif path.suffix.lower() == ".toml":
            _add_toml(suite, path, defaults)
        elif path.exists():
            _add(suite, defaults | {"file": path.name}, path.parent, path.name, "")
        else:
            raise ir.InputError(f"cannot read {source}: there is no such file or folder")
    else:
        suite = Suite("suite", encoding)
        for number, table in enumerate(_tables(source), 1):
            _add(suite, {**defaults, **table}, Path(), f"problem {number}", "")
    if not suite.problems:
        raise ir.InputError(f"{suite.title} holds no problems")
    ((name, count),) = Counter(problem.name for problem in suite.problems).most_common(1)
    if count > 1:
        raise ir.InputError(f"{count} problems are called {excerpt(name)}: name each differently")
    return suite


def _add_folder(suite: Suite, folder: Path, defaults: dict[str, str]) -> None:
    found = (path for path in sorted(folder.rglob("*")) if not path.is_dir())
    names = [path.relative_to(folder) for path in found]
    names = [name for name in names if not any(part.startswith(".") for part in name.parts)]
    for name in names:
        if name.suffix.lower() == ".toml":
            _add_toml(suite, folder / name, defaults)
    ignored = []
    for name in names:
        is_taken = name.suffix.lower() == ".toml" or (folder / name).resolve() in suite.files
        if is_taken or name.stem.upper() in ("README", "LICENSE"):
            continue
        if name.suffix.lower() in _IDEAL_SUFFIXES:
            _add(suite, defaults | {"file": str(name)}, folder, str(name), "")
        else:
            ignored.append(str(name))
    if ignored:
        suite.notes.append(f"not read, because of the suffix: {', '.join(ignored)}")


def _add_toml(suite: Suite, path: Path, defaults: dict[str, str]) -> None:
    text = read_text(path, suite.encoding)
    with in_file(path):
        try:
            data = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            raise ir.InputError(f"bad TOML: {error}") from None
        check_version(data.pop("version", 1), "a suite")
        tables = _tables(data.pop("problem", []))
        for key in data:
            if key not in _SHARED_KEYS:
                lines = _lines(rf"[\[\s\"']*{re.escape(key)}\b", text) or [1]
                raise ir.InputError(
                    f"line {lines[0]}: {excerpt(key)} is not one of version, "
                    f"{', '.join(_SHARED_KEYS)} and [[problem]]"
                )
    lines = _lines(r"\s*\[\[\s*problem\s*\]\]", text)
    for number, table in enumerate(tables, 1):
        place = f"line {lines[number - 1]}" if len(lines) == len(tables) else f"problem {number}"
        name = f"{path.stem} {number}"
        _add(suite, {**defaults, **data, **table}, path.parent, name, f"{path}: {place}: ")


def _lines(pattern: str, text: str) -> list[int]:
    return [number for number, line in enumerate(text.split("\n"), 1) if re.match(pattern, line)]


def _tables(value: object) -> list[Mapping[str, Any]]:
    tables: list[Any] = list(value) if isinstance(value, Iterable) else [value]
    if not all(isinstance(table, Mapping) for table in tables):
        raise ir.InputError("each problem is a table: [[problem]] in TOML, or a dictionary")
    return tables


def _add(suite: Suite, table: dict[str, Any], folder: Path, name: str, place: str) -> None:
    name, task = str(table.pop("name", name)), str(table.pop("task"))
    expect, timeout, skip = (table.pop(key, None) for key in ("expect", "timeout", "skip"))
    try:
        if "file" in table:
            _read_file(suite, table, folder)
        if path := model_file(table.get("equations")):
            table["equations"] = str(folder / path)
            suite.files.add(Path(os.path.realpath(table["equations"])))
        task = task_name(task)
        with limits(timeout=timeout):
            skipped = skip if isinstance(skip, list | tuple) else [skip] * (skip is not None)
            names = tuple("auto" if b == "auto" else get_backend(b).name for b in skipped)
        problem = Problem(name, task, make_question(task, table), expect, timeout, names)
    except ir.GermkitError as error:
        problem = Problem(name, task, type(error)(f"{place}{error}"))
    suite.problems.append(problem)


def _read_file(suite: Suite, table: dict[str, Any], folder: Path) -> None:
    path = folder.absolute() / str(table.pop("file"))
    suite.files.add(Path(os.path.realpath(path)))
    if "ideal" in table:
        raise ir.InputError("give file or ideal, not both")
    options = {key: table.pop(key) for key in (*RING_KEYS, "format") if key in table}
    name = table.pop("ideal_name", None)
    table["ideal"] = read_ideal(path, name=name, encoding=suite.encoding, **options)
