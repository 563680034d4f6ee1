"""Finds, runs and stops the engines, and chooses one for each task."""

from ._backend import Backend, Capability
from ._budget import limits
from ._checks._failure import EngineWarning, FailedCheck
from ._dispatch import record, run
from ._macaulay2 import Macaulay2
from ._msolve import Msolve
from ._pool import shutdown
from ._selection import available, get_backend, using
from ._singular import Singular
from ._sympy import Sympy

__all__ = [
    "Backend",
    "Capability",
    "EngineWarning",
    "FailedCheck",
    "Macaulay2",
    "Msolve",
    "Singular",
    "Sympy",
    "available",
    "get_backend",
    "limits",
    "record",
    "run",
    "shutdown",
    "using",
]
