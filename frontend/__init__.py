"""Exact local analysis of singularities, bifurcations and reversible dynamical systems."""

import importlib
from typing import TYPE_CHECKING

from . import _moved  # noqa: F401 (first, since it hooks into the imports below)

# isort: split
from . import backends, ir, translators
from ._ideal import Ideal, compute, script
from ._results import ResultDict, ResultList
from .backends import limits, record, using
from .backends._stopping._flint import divert_long_calls
from .backends._stopping._guard import guard_exports
from .ir import (
    BackendUnavailable,
    ComplexAlgebraic,
    Component,
    EngineError,
    Germ,
    GermkitError,
    InputError,
    InvalidCertificate,
    LimitExceeded,
    MemoryExceeded,
    Number,
    Order,
    Polynomial,
    Provenance,
    RationalSeries,
    ReadingWarning,
    RealAlgebraic,
    Result,
    Ring,
    Solution,
    Timeout,
    Unsupported,
)

if TYPE_CHECKING:
    from . import bifurcation, maps, models, odes, singularities
    from ._batch import BatchResult, Outcome, batch, decomposing, sweep
    from ._certificates import Certificate, certify, verify
    from ._comparison import Comparison, Shrunk, compare, shrink
    from ._constructions import implicitize, minors
    from ._cross_check import CrossCheck, cross_check
    from ._ideal_file import read_ideal
    from ._stored import from_json
    from ._witness import Witness
    from .models import Model

__version__ = "0.2.0"

__all__ = [
    "BackendUnavailable",
    "BatchResult",
    "Certificate",
    "Comparison",
    "ComplexAlgebraic",
    "Component",
    "CrossCheck",
    "EngineError",
    "Germ",
    "GermkitError",
    "Ideal",
    "InputError",
    "InvalidCertificate",
    "LimitExceeded",
    "MemoryExceeded",
    "Model",
    "Number",
    "Order",
    "Outcome",
    "Polynomial",
    "Provenance",
    "RationalSeries",
    "ReadingWarning",
    "RealAlgebraic",
    "Result",
    "ResultDict",
    "ResultList",
    "Ring",
    "Shrunk",
    "Solution",
    "Timeout",
    "Unsupported",
    "Witness",
    "backends",
    "batch",
    "bifurcation",
    "certify",
    "compare",
    "compute",
    "cross_check",
    "decomposing",
    "from_json",
    "implicitize",
    "ir",
    "limits",
    "maps",
    "minors",
    "models",
    "odes",
    "read_ideal",
    "record",
    "script",
    "shrink",
    "singularities",
    "sweep",
    "translators",
    "using",
    "verify",
]

divert_long_calls()
guard_exports(__name__)
for _layer in (ir, translators):
    guard_exports(_layer.__name__)
guard_exports(backends.__name__, classes=False)  # a backend's methods wait on a process

# Loaded on first use, so that `import germkit` stays quick. Each guards its own exports.
_SUBJECTS = ("bifurcation", "maps", "models", "odes", "singularities")
_LAZY_NAMES = {
    "_batch": ("BatchResult", "Outcome", "batch", "decomposing", "sweep"),
    "models": ("Model",),
    "_certificates": ("Certificate", "certify", "verify"),
    "_comparison": ("Comparison", "Shrunk", "compare", "shrink"),
    "_constructions": ("implicitize", "minors"),
    "_cross_check": ("CrossCheck", "cross_check"),
    "_ideal_file": ("read_ideal",),
    "_stored": ("from_json",),
    "_witness": ("Witness",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _SUBJECTS:
            return importlib.import_module(f"{__name__}.{name}")
        for package, names in _LAZY_NAMES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{package}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
