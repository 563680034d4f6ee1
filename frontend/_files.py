"""Reads users' text files, in whatever encoding they were saved, and writes files whole."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ._encodings import decode_unmarked, detect_encoding
from .ir import GermkitError, InputError
from .ir._errors import excerpt
from .ir._limits import MAX_TEXT_LENGTH, check_limit

FilePath = str | os.PathLike[str]


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """The text of a file, or of standard input for `-`, with plain line ends."""
    try:
        if path == "-":
            data = sys.stdin.buffer.read(MAX_TEXT_LENGTH + 1)
        else:
            with Path(path).expanduser().open("rb") as file:
                data = file.read(MAX_TEXT_LENGTH + 1)
    except GermkitError:  # a Timeout is an OSError too
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None
    check_limit(f"the size of {path} in bytes", len(data), MAX_TEXT_LENGTH)
    encoding = encoding or detect_encoding(data)
    try:
        with in_file(path):
            text = data.decode(encoding) if encoding else decode_unmarked(data)
    except (UnicodeError, LookupError) as error:
        raise InputError(f"cannot read {path} as {encoding}: {error}") from None
    if "\0" in text:
        raise InputError(f"cannot read {path}: it is not a text file")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def write_text(path: FilePath, text: str) -> None:
    write_bytes(path, text.encode(errors="backslashreplace"))


def write_bytes(path: FilePath, data: bytes) -> None:
    """Replace a file atomically: whatever happens, it holds all the old data or all the new."""
    with writing(path):
        target = Path(path).expanduser()
        _check_place(path)
        if target.exists() and not target.is_file():  # a device or a pipe must not be replaced
            target.write_bytes(data)
            return
        target = place_of(target)
        target.parent.mkdir(parents=True, exist_ok=True)
        with _draft(target.parent) as draft:
            with draft.open("xb") as file:
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)


def check_writable(path: FilePath, *, in_place: bool = False) -> None:
    """Fail now, and not after a long run, if `write_bytes` is bound to fail.

    A file that is written `in_place` needs no draft beside it.
    """
    with writing(path):
        nearest = _check_place(path)
        if nearest.is_char_device():
            with nearest.open("wb", 0) as device:
                device.write(b"")
        elif nearest.is_dir() or (nearest.is_file() and not in_place):
            with _draft(nearest if nearest.is_dir() else nearest.resolve().parent) as draft:
                draft.write_bytes(b"\n")


def place_of(path: FilePath) -> Path:
    return Path(os.path.realpath(Path(path).expanduser()))


def check_distinct(paths: Iterable[FilePath | None]) -> None:
    places = [place_of(path) for path in paths if path]
    for place in places:
        if places.count(place) > 1:
            raise InputError(f"{place} is named twice, and would be overwritten")


@contextmanager
def writing(path: FilePath) -> Iterator[None]:
    """Names the file in the system's errors, such as a full disk."""
    try:
        yield
    except GermkitError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None


def _check_place(path: FilePath) -> Path:
    """The file if it exists, or else the nearest folder above it."""
    target = Path(path).expanduser().absolute()
    nearest = next(place for place in (target, *target.parents) if place.exists())
    if nearest.is_dir() == (nearest == target) or not os.access(nearest, os.W_OK):
        kind = "a folder" if nearest.is_dir() else "a file"
        problem = kind if os.access(nearest, os.W_OK) else "read-only"
        raise InputError(f"cannot write {path}: {nearest} is {problem}")
    return nearest


@contextmanager
def _draft(folder: Path) -> Iterator[Path]:
    draft = folder / f".germkit-{os.urandom(8).hex()}.tmp"
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def in_file(path: FilePath) -> Iterator[None]:
    """Names the file in the errors about its content."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{'standard input' if path == '-' else path}: {error}") from None


def check_version(version: object, what: str) -> None:
    """Every stored format is at version 1."""
    if version != 1:
        is_later = isinstance(version, int) and version > 1
        problem = "needs a newer germkit" if is_later else "is not valid: it must be the number 1"
        raise InputError(f"version {excerpt(version)} of {what} {problem}")


def model_file(equations: object) -> str | None:
    """The path, if one of XPPAUT's files is named in place of equations."""
    path = str(equations).strip() if isinstance(equations, str | os.PathLike) else ""
    return path if path.lower().endswith(".ode") else None
