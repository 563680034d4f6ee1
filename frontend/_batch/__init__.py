"""Many problems at once, on local processes or on any executor."""

from ..backends._stopping._guard import guard_exports
from ._decomposing import decomposing
from ._jobs import BatchResult, Outcome, batch, sweep

__all__ = ["BatchResult", "Outcome", "batch", "decomposing", "sweep"]

guard_exports(__name__, timed_by_item=["batch"])
