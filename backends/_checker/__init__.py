"""Checks claims against evidence, and so needs no engine and trusts none.

It imports only the IR and the arithmetic, and uses them to add, multiply and compare. It completes
no basis, factors nothing and searches for nothing: whatever must be found, it asks of `Evidence`.
The sequence of those requests is part of the stored format of a certificate.
"""

from ._evidence import AlgebraicPoint, Combination, Evidence, Report
from ._tasks import CHECKED_TASKS, check_answer

__all__ = [
    "CHECKED_TASKS",
    "AlgebraicPoint",
    "Combination",
    "Evidence",
    "Report",
    "check_answer",
]
