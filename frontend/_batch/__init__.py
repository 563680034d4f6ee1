"""Many problems at once, on local processes or on any executor."""

from ._jobs import BatchResult, Outcome, batch, sweep

__all__ = ["BatchResult", "Outcome", "batch", "sweep"]
