"""The errors that germkit raises."""

from __future__ import annotations

from collections.abc import Mapping


class GermkitError(Exception):
    """Base of every error that germkit raises on purpose."""


class InputError(GermkitError, ValueError):
    """The input is malformed, or is not the kind of object that the call needs."""


class LimitExceeded(InputError):
    """The input is past a stated limit on size, nesting, degree or expansion."""


class Unsupported(GermkitError):
    """The question is valid, but germkit or the chosen backend cannot decide it.

    `details` holds whatever was established on the way.
    """

    def __init__(self, message: str, details: Mapping[str, object] | None = None) -> None:
        super().__init__(message)
        self.details: dict[str, object] = dict(details or {})


class BackendUnavailable(GermkitError):
    """A backend that was asked for is not installed, or does not start."""


class EngineError(GermkitError):
    """An engine crashed, reported an error, or printed something that is not an answer."""


class MemoryExceeded(EngineError):
    """An engine grew past its memory cap and was stopped."""


class Timeout(GermkitError, TimeoutError):
    """The time allowed for a call ran out."""


class InvalidCertificate(GermkitError):
    """A certificate does not prove its result. The message names the claim that fails."""


class ReadingWarning(UserWarning):
    """An input was read in one way, and may have been meant in another."""


def excerpt(value: object, width: int = 60) -> str:
    """A value as it may be quoted in a message: one short line."""
    text = repr(value[: width + 1] if isinstance(value, str) else value)
    return text if len(text) <= width else text[: width - 3] + "..."


# Tracebacks and pickles name the errors as users import them.
for _error in (
    GermkitError, InputError, LimitExceeded, Unsupported, BackendUnavailable, EngineError,
    MemoryExceeded, Timeout, InvalidCertificate, ReadingWarning,
):  # fmt: skip
    _error.__module__ = "germkit"
