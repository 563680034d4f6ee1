"""Counts the steps of a long run, for the status line or for a log."""

from .backends._stopping._progress import make_way, progress_bar

__all__ = ["make_way", "progress_bar"]
