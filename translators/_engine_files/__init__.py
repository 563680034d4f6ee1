"""Reads an ideal from a Singular or Macaulay2 script. Nothing is executed.

Statements are followed in turn, and expressions get the values that the engine gives them. A name
whose value cannot be followed holds the reason, which is an error only if the ideal needs it.
"""

from ._macaulay2 import read_macaulay2_file
from ._singular import read_singular_file

__all__ = ["read_macaulay2_file", "read_singular_file"]
