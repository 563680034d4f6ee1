"""Hands each FLINT call that may be long to a supervisor, who runs it where it can be stopped.

FLINT holds the interpreter and never polls, so nothing can stop it in place. The methods are
replaced on FLINT's own classes, so that no caller has to remember this. Outside germkit's calls
they only pass their arguments on.
"""

from __future__ import annotations

import contextlib
import math
import time
from collections.abc import Callable, Sized
from functools import partial
from typing import get_args

import flint

from ._flint_costs import EXPLOSIVE, QUICK_IF_SHORT, ROUTINE, Estimate, Row, Sparse
from ._flint_transfer import Context, contexts_of, packed, unpacked

Method = Callable[..., object]

LONG_SECONDS = 0.5
_SIZABLE_SECONDS = 0.03
_FEW_TERM_PAIRS = 1000
_SECONDS_TO_CARRY_A_TERM = 5e-6
_MANY_TERMS = 100_000
_LISTINGS: dict[str, Callable[[Sparse], object]] = {
    "monoms": lambda f: [f.monomial(i) for i in range(len(f))],
    "to_dict": lambda f: {f.monomial(i): f.coefficient(i) for i in range(len(f))},
}


class Diversion:
    """Making one diverts the explosive methods. The routine ones follow when they matter.

    Args:
        applies: Whether germkit is at work on this thread.
        elsewhere: Calls a function in a copy of this process. It may return nothing instead.
    """

    def __init__(
        self, applies: Callable[[], bool], elsewhere: Callable[[Callable[[], bytes]], bytes]
    ) -> None:
        self._applies, self._elsewhere = applies, elsewhere
        self._is_whole = False
        self._divert(EXPLOSIVE)

    def extend(self) -> None:
        """Divert the routine methods too, which makes each call of them slower by 0.3 µs."""
        if self._is_whole:
            return
        self._is_whole = True
        self._divert(ROUTINE)
        for kind in get_args(Sparse):
            for name, listing in _LISTINGS.items():
                _replace(kind, name, partial(self._stepwise, listing))

    def _divert(self, rows: list[Row]) -> None:
        for kinds, names, estimate in rows:
            for kind in kinds:
                for name in names.split():
                    _replace(kind, name, partial(self._diverted, estimate))

    def _diverted(self, estimate: Estimate, method: Method) -> Method:
        applies = self._applies

        def call(*operands: object, **options: object) -> object:
            if applies():
                try:
                    seconds = estimate(*operands, **options)
                except OverflowError:
                    seconds = math.inf
                except (TypeError, ValueError, AttributeError, IndexError):
                    seconds = 0  # FLINT says what is wrong with the operands
                if seconds > _SIZABLE_SECONDS:
                    self.extend()
                if seconds > LONG_SECONDS:
                    contexts = contexts_of([*operands, *options.values()])
                    return self._run(partial(method, *operands, **options), contexts)
            return method(*operands, **options)

        def operator(left: Sized, right: Sized) -> object:
            if type(left) is not type(right) or len(left) * len(right) < _FEW_TERM_PAIRS:
                return method(left, right)
            return call(left, right)

        return operator if estimate in QUICK_IF_SHORT else call

    def _stepwise(self, listing: Callable[[Sparse], object], method: Method) -> Method:
        """A huge list is made in Python, where it can be stopped: a copy would take as long."""
        return lambda f: listing(f) if len(f) > _MANY_TERMS and self._applies() else method(f)

    def _run(self, compute: Callable[[], object], contexts: list[Context]) -> object:
        # A copy would wait for ever on FLINT's own threads, which a program may have started.
        reply = flint.ctx.threads == 1 and self._elsewhere(partial(_answer, compute, contexts))
        if not reply:
            return compute()
        outcome = unpacked(reply, contexts)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome


def _replace(kind: type, name: str, wrap: Callable[[Method], Method]) -> None:
    if method := getattr(kind, name, None):
        replacement = wrap(method)
        replacement.__name__, replacement.__doc__ = name, method.__doc__
        # A build of python-flint without the stable ABI has classes that cannot change.
        with contextlib.suppress(TypeError):
            setattr(kind, name, replacement)


def _answer(compute: Callable[[], object], contexts: list[Context]) -> bytes:
    """Empty if the call is better repeated in place."""
    start = time.process_time()
    try:
        outcome = compute()
    except Exception as error:
        outcome = error
    seconds = time.process_time() - start
    carrying = _SECONDS_TO_CARRY_A_TERM * len(outcome) if isinstance(outcome, Sparse) else 0
    if seconds < min(LONG_SECONDS, carrying):
        return b""
    try:
        return packed(outcome, contexts)
    except (TypeError, ValueError):  # a kind of value that has no recipe
        return b""
