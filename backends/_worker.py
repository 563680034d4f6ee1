"""Runs germkit's own algorithms as an engine: under a memory cap, or beside a rival in a race."""

from __future__ import annotations

import base64
import os
import pickle
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from ..ir import GermkitError, MemoryExceeded
from ._budget import UNLIMITED, current_budget
from ._pool import END_OF_REPLY, ask_warm

P = ParamSpec("P")
T = TypeVar("T")

_COMMAND = (sys.executable, "-P", "-c", "from germkit.backends._worker import serve; serve()")


def isolated(function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
    """Call a module-level function under the current limits.

    Without limits it runs here. With them it runs in a warm worker, so its arguments and its
    result must be picklable, and it sees no `using` block.
    """
    if current_budget() == UNLIMITED:
        return function(*args, **kwargs)
    search_path = os.pathsep.join(entry for entry in sys.path if os.path.isabs(entry))
    value: T
    value, error = ask_warm(
        "the Python worker",
        _COMMAND,
        _encode((function, args, kwargs)) + "\n",
        ending="\n",
        read=lambda output: pickle.loads(base64.b64decode(output.split()[-1])),
        environment={"PYTHONPATH": search_path},
    )
    if error is not None:
        raise error
    return value


def serve() -> None:
    for line in sys.stdin:
        if not line.strip():
            print(END_OF_REPLY, flush=True)
            continue
        function, args, kwargs = pickle.loads(base64.b64decode(line))
        try:
            reply = _encode((function(*args, **kwargs), None))
        except MemoryError:
            reply = _encode((None, MemoryExceeded("the Python worker ran out of memory")))
        except GermkitError as error:
            reply = _encode((None, error))
        print(f"\n{reply}")


def _encode(value: object) -> str:
    return base64.b64encode(pickle.dumps(value)).decode()
