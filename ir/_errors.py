"""The errors that germkit raises. They are defined at the bottom, in the arithmetic layer."""

from .._arithmetic._base.errors import (
    BackendUnavailable,
    EngineError,
    GermkitError,
    InputError,
    InvalidCertificate,
    LimitExceeded,
    MemoryExceeded,
    ReadingWarning,
    Timeout,
    Unsupported,
    excerpt,
)

__all__ = [
    "BackendUnavailable",
    "EngineError",
    "GermkitError",
    "InputError",
    "InvalidCertificate",
    "LimitExceeded",
    "MemoryExceeded",
    "ReadingWarning",
    "Timeout",
    "Unsupported",
    "excerpt",
]
