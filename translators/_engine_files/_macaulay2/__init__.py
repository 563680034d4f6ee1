"""Macaulay2's language."""

from ._statements import read_macaulay2_file

__all__ = ["read_macaulay2_file"]
