"""Immutable, hashable, picklable values, and the errors."""

from ._algebraic import RealAlgebraic
from ._errors import (
    BackendUnavailable,
    EngineError,
    GermkitError,
    InputError,
    LimitExceeded,
    MemoryExceeded,
    ReadingWarning,
    Timeout,
    Unsupported,
)
from ._exact import Number
from ._germ import Germ
from ._ideal import Ideal
from ._order import Order
from ._polynomial import Polynomial, Ring
from ._provenance import Provenance
from ._tasks import (
    Component,
    Contains,
    Dimension,
    Eliminate,
    Equals,
    FactorizingDecomposition,
    Intersect,
    MinimalPrimes,
    MonomialBasis,
    MultiplicationMatrices,
    NormalForm,
    PrimaryDecomposition,
    Quotient,
    QuotientDimension,
    Radical,
    RealSolutions,
    Result,
    Saturate,
    StandardBasis,
    Task,
)

__all__ = [
    "BackendUnavailable",
    "Component",
    "Contains",
    "Dimension",
    "Eliminate",
    "EngineError",
    "Equals",
    "FactorizingDecomposition",
    "Germ",
    "GermkitError",
    "Ideal",
    "InputError",
    "Intersect",
    "LimitExceeded",
    "MemoryExceeded",
    "MinimalPrimes",
    "MonomialBasis",
    "MultiplicationMatrices",
    "NormalForm",
    "Number",
    "Order",
    "Polynomial",
    "PrimaryDecomposition",
    "Provenance",
    "Quotient",
    "QuotientDimension",
    "Radical",
    "ReadingWarning",
    "RealAlgebraic",
    "RealSolutions",
    "Result",
    "Ring",
    "Saturate",
    "StandardBasis",
    "Task",
    "Timeout",
    "Unsupported",
]
