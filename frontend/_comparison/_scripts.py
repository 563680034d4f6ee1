"""Files with which others can reproduce a failure."""

from __future__ import annotations

import json
import re
import shlex
from collections.abc import Iterable, Mapping
from pathlib import Path

from .. import ir
from .._batch._questions import Question, SubjectCall
from .._files import FilePath, write_text
from .._ideal import script
from ..backends._external import ExternalBackend
from ..translators._plain import plain_text
from ._contestants import Contestant
from ._records import Reproduction


def reproductions(
    question: Question, contestants: Iterable[Contestant], stem: str
) -> list[Reproduction]:
    """For a task, its ideal and each engine's own script. For a subject, a suite of one."""
    if isinstance(question, SubjectCall):
        fields = {"task": question.name} | question.arguments
        lines = [f"{key} = {_toml(value)}\n" for key, value in fields.items() if value is not None]
        options = [word for c in contestants for word in ("--backend", _option(c))]
        command = shlex.join(["germkit", "compare", f"{stem}.toml", *options])
        return [Reproduction(f"{stem}.toml", command, "".join(["[[problem]]\n", *lines]))]
    legend = ", ".join(f"v{i} = {name}" for i, name in enumerate(question.ideal.variables))
    text = f"# The ideal for {question.name}. In the scripts, {legend}.\n"
    found = [Reproduction(f"{stem}.txt", "", text + plain_text(question.ideal))]
    for contestant in contestants:
        try:
            code = script(question, backend=contestant.backend)
        except ir.Unsupported:
            continue
        file = f"{stem}-{safe_name(contestant.label)}{code.suffix}"
        backend = contestant.backend
        program = backend.location() if isinstance(backend, ExternalBackend) else code.command[0]
        found.append(Reproduction(file, shlex.join([program, *code.command[1:], file]), str(code)))
    return found


def save_reproductions(files: Iterable[Reproduction], folder: FilePath) -> list[Path]:
    paths = []
    for file in files:
        paths.append(Path(folder) / safe_name(file.file, 200))
        write_text(paths[-1], file.text)
    return paths


def safe_name(text: str, width: int = 40) -> str:
    """A file name that no shell or path gives a meaning to."""
    return re.sub(r"[^A-Za-z0-9._]+", "-", text)[:width].strip(".-") or "problem"


def _option(contestant: Contestant) -> str:
    backend = contestant.backend
    if isinstance(backend, ExternalBackend) and backend.executable:
        return f"{backend.name}={backend.location()}"
    return contestant.name


def _toml(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{_toml(key)} = {_toml(item)}' for key, item in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
