"""Exact local analysis of singularities, bifurcations and reversible dynamical systems."""

from . import backends, ir, translators
from ._cross_check import CrossCheck, cross_check
from ._ideal import Ideal, compute, script
from ._ideal_file import read_ideal
from ._results import ResultDict, ResultList
from ._stored import from_json
from ._witness import Witness
from .backends import limits, record, using
from .ir import (
    BackendUnavailable,
    Component,
    EngineError,
    Germ,
    GermkitError,
    InputError,
    LimitExceeded,
    MemoryExceeded,
    Order,
    Polynomial,
    Provenance,
    RealAlgebraic,
    Result,
    Ring,
    Timeout,
    Unsupported,
)

__version__ = "0.1.0"

__all__ = [
    "BackendUnavailable",
    "Component",
    "CrossCheck",
    "EngineError",
    "Germ",
    "GermkitError",
    "Ideal",
    "InputError",
    "LimitExceeded",
    "MemoryExceeded",
    "Order",
    "Polynomial",
    "Provenance",
    "RealAlgebraic",
    "Result",
    "ResultDict",
    "ResultList",
    "Ring",
    "Timeout",
    "Unsupported",
    "Witness",
    "backends",
    "compute",
    "cross_check",
    "from_json",
    "ir",
    "limits",
    "read_ideal",
    "record",
    "script",
    "translators",
    "using",
]
