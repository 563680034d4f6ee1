"""Singular's language."""

from ._statements import read_singular_file

__all__ = ["read_singular_file"]
