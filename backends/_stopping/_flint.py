"""Sends the long FLINT calls that germkit makes to a fork."""

from __future__ import annotations

from ._flint_calls import Diversion
from ._fork import in_fork
from ._watch import here, when_it_matters


def divert_long_calls() -> None:
    when_it_matters.append(Diversion(lambda: here.thread.call is not None, in_fork).extend)
