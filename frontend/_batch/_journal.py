"""A file of finished work, from which an interrupted run resumes."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from .._files import FilePath, check_version, check_writable, in_file, writing
from ..backends._dispatch import own_version
from ..ir import InputError
from ..ir._json import document

_HEADING = document("journal")


def fingerprint(*parts: object) -> str:
    """The key of a piece of work. It holds germkit's version, which may change the answer."""
    return hashlib.sha256(json.dumps([own_version(), *parts], sort_keys=True).encode()).hexdigest()


class Journal:
    """`done` maps the keys of earlier runs to their records."""

    def __init__(self, file: IO[bytes] | None, done: dict[str, Any]) -> None:
        self._file, self.done = file, done

    def add(self, key: str, record: object) -> None:
        if self._file is not None:
            with writing(self._file.name):
                _append(self._file, {"key": key, "record": record})


@contextmanager
def open_journal(path: FilePath | None) -> Iterator[Journal]:
    """Without a path, a journal that keeps nothing."""
    if path is None:
        yield Journal(None, {})
        return
    import fcntl

    target = Path(path).expanduser()
    if os.path.exists(target) and not (target.is_file() or target.is_dir()):
        raise InputError(f"{path}: a journal is an ordinary file, not a device or a pipe")
    check_writable(path, in_place=True)
    with writing(path):
        target.parent.mkdir(parents=True, exist_ok=True)
        # Unbuffered, so that closing it does not fail again on what a full disk refused.
        file = target.open("a+b", 0)
    with file:
        with writing(path), in_file(path):
            try:
                fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise InputError("another run is using this journal") from None
            done = _read(file)
        yield Journal(file, done)


def _read(file: IO[bytes]) -> dict[str, Any]:
    file.seek(0)
    *lines, torn = file.read().split(b"\n")
    if not lines and json.dumps(_HEADING).encode().startswith(torn):
        file.truncate(0)
        _append(file, _HEADING)
        return {}
    heading = _parsed(lines[0]) if lines else {}
    if heading.get("format") != _HEADING["format"]:
        raise InputError("this is no germkit journal, so it is left as it is")
    check_version(heading.get("version"), "a journal")
    if torn:
        file.write(b"\n")
    # A line that a crash cut short is work that is done again.
    entries = map(_parsed, [*lines[1:], torn])
    return {entry["key"]: entry["record"] for entry in entries if entry.keys() >= {"key", "record"}}


def _parsed(line: bytes) -> dict[str, Any]:
    try:
        data = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


def _append(file: IO[bytes], data: object) -> None:
    line = json.dumps(data).encode() + b"\n"
    while line:
        line = line[file.write(line) :]
    os.fsync(file.fileno())
