"""Runs suites of problems across backends, and reports where they differ."""

from ._compare import compare
from ._report import Comparison
from ._shrink import Shrunk, shrink

__all__ = ["Comparison", "Shrunk", "compare", "shrink"]
