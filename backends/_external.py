"""Finds the executable of an engine that is a separate program."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import sys
from collections.abc import Iterator
from typing import ClassVar

from ..ir import BackendUnavailable, EngineError, Unsupported
from ._backend import Backend
from ._process import run_once

# By path and time of change: the version, or why the program does not run.
_probes: dict[tuple[str, int], str | BackendUnavailable] = {}
_found: dict[tuple[str | None, ...], str] = {}
_OVERFLOW = re.compile(r"overflow|exponent bound|exponent too large", re.IGNORECASE)


@contextlib.contextmanager
def overflow_as_refusal(engine: str) -> Iterator[None]:
    """An engine that runs out of room for exponents has not failed: the task is beyond it."""
    try:
        yield
    except EngineError as error:
        if not _OVERFLOW.search(str(error).replace("stack overflow", "")):
            raise
        raise too_wide(engine) from error


def too_wide(engine: str) -> Unsupported:
    return Unsupported(f"this task has or reaches exponents too large for {engine}: use auto")


class ExternalBackend(Backend):
    """An engine that is a separate program.

    Args:
        executable: Its path. Without one, germkit tries the variable `GERMKIT_<NAME>`, the
            engine's wheel, and PATH, in that order.
    """

    _program: ClassVar[str]
    _version_option: ClassVar[str]

    def __init__(self, executable: str | os.PathLike[str] | None = None) -> None:
        self.executable = None if executable is None else os.fspath(executable)

    def version(self) -> str:
        return self._find()[1]

    def location(self) -> str:
        return self._find()[0]

    def _find(self) -> tuple[str, str]:
        variable = f"GERMKIT_{self.name.upper()}"
        chosen = self.executable or os.environ.get(variable)
        search = self._program, chosen, os.environ.get("PATH"), *sys.path
        if search in _found:
            with contextlib.suppress(OSError):
                if isinstance(outcome := self._probe(_found[search]), str):
                    return _found[search], outcome
        problems = []
        for path in self._candidates(chosen):
            outcome = self._probe(path)
            if isinstance(outcome, str):
                _found[search] = path
                return path, outcome
            problems.append(str(outcome))
        if not problems:
            source = "executable=" if self.executable else variable
            problems.append(
                f"{source} names {chosen}, which is no executable file"
                if chosen
                else f"{self._program} was not found"
            )
        raise BackendUnavailable(
            f"the backend {self.name} is not available: {'; '.join(problems)}. To install it, run "
            f"pip install '.[{self.name}]' in germkit's source folder (the extra "
            f"germkit[{self.name}]), or put {self._program} on PATH, or set {variable} to its path."
        )

    def _candidates(self, chosen: str | None) -> Iterator[str]:
        if not chosen:
            for folder in sys.path:
                path = os.path.join(folder, "sage_wheels", "bin", self._program)
                if os.path.isabs(path) and os.access(path, os.X_OK):
                    yield path
        if found := shutil.which(os.path.expanduser(chosen or self._program)):
            yield os.path.abspath(found)

    def _probe(self, path: str) -> str | BackendUnavailable:
        key = path, os.stat(path).st_mtime_ns
        if key not in _probes:
            try:
                printed = run_once(path, [path, self._version_option])
            except (EngineError, BackendUnavailable) as error:
                if type(error) not in (EngineError, BackendUnavailable):
                    raise
                return _probes.setdefault(key, BackendUnavailable(str(error)))
            match = re.search(r"[0-9]+(?:\.[0-9]+)+", printed)
            _probes[key] = match[0] if match else BackendUnavailable(f"{path} printed no version")
        return _probes[key]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({repr(self.executable) if self.executable else ''})"
