"""What users see of an answer that fails a check."""

from __future__ import annotations

from typing import Any

from ... import ir


class FailedCheck(ir.EngineError):
    """An engine's answer is wrong.

    Attributes:
        witness: The polynomial that shows it. The message says how.
        result: The answer that was rejected, unless the fault was found on the way to it.
    """

    __module__ = "germkit.backends"

    def __init__(
        self,
        message: str,
        witness: ir.Polynomial | None = None,
        result: ir.Result[Any] | None = None,
    ) -> None:
        super().__init__(message)
        self.witness, self.result = witness, result


class EngineWarning(RuntimeWarning):
    """An engine's answer failed a check, and "auto" took another engine's."""

    __module__ = "germkit.backends"
