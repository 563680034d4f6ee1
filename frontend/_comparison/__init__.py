"""Runs suites of problems across backends, and reports where they differ."""

from ..backends._stopping._guard import guard_exports
from ._compare import compare
from ._report import Comparison
from ._shrink import Shrunk, shrink

__all__ = ["Comparison", "Shrunk", "compare", "shrink"]

guard_exports(__name__, timed_by_item=["compare", "shrink"])
