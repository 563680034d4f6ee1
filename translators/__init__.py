"""Pure functions from tasks to scripts, and from engines' output to IR values."""

from ._macaulay2 import macaulay2_script, read_macaulay2
from ._msolve import msolve_script
from ._python import python_script
from ._script import Script
from ._singular import read_singular, singular_script

__all__ = [
    "Script",
    "macaulay2_script",
    "msolve_script",
    "python_script",
    "read_macaulay2",
    "read_singular",
    "singular_script",
]
