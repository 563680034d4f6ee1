"""What "auto" does for a radical, minimal primes or a primary decomposition."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from typing import Any

from ... import ir
from .._answer import answer_on, finished, map_ideals
from .._backend import Backend
from .._budget import checkpoint, limits
from .._checks._always import check
from .._race import Lane, race
from .._selection import BACKENDS
from .._stopping._status import StatusLine
from .._stopping._watch import here
from ._choices import RIVALS, Ask, Choice
from ._engines import Engines, is_small
from ._in_pieces import InPieces
from ._search import holds
from ._settings import current_settings
from ._simplifying import term_count, torus_for_charts

Answer = ir.Result[Any]

# The first engine is warm, and ends most small problems at once.
_HEAD_START = 0.1
_HEAD_START_OF_THE_FALLBACK = 1.0
# Their coefficients do not swell, and the pieces would mostly repeat the first engine's work.
_HEAD_START_IF_BINOMIAL = 3.0
_RIVAL_DELAYS = (0.05, 1.5, 6.0)
# With so many terms and a torus, the charts nearly always win, and should have all cores.
_TERMS_FOR_CHARTS_ALONE = 500
_FIRST_TRY_SECONDS, _SECOND_TRY_DELAY = 0.5, 20.0
_LONGEST_RUN_CHECKED = 1.0
_FALLBACK = BACKENDS["sympy"]


def named_answer(backend: Backend, task: ir.Task[Any]) -> Answer | None:
    """By its own algorithm, unless the caller has asked for pieces too."""
    if current_settings().with_named:
        return raced(task, backend, answer_on, named=backend)
    return answer_on(backend, task)


def raced(task: ir.Task[Any], first: Backend, ask: Ask, named: Backend | None = None) -> Answer:
    """The first engine's usual algorithm, against the work in pieces and the other choices."""
    ideal, directly = task.ideal, partial(_directly, task, first, ask)
    if len(ideal) < 2 or (first is _FALLBACK and is_small(ideal)):
        return directly()
    is_primary = isinstance(task, ir.PrimaryDecomposition)
    delay = _HEAD_START_OF_THE_FALLBACK if first is _FALLBACK else _HEAD_START
    if all(len(generator) <= 2 for generator in ideal):
        delay = _HEAD_START_IF_BINOMIAL
    pieces = Lane(partial(in_pieces, task, named, here.thread.status), delay, is_primary)
    if not is_primary and term_count(ideal) > _TERMS_FOR_CHARTS_ALONE and torus_for_charts(ideal):
        brief = Lane(partial(_briefly, directly), long_shot=True)
        return race([Lane(directly, _SECOND_TRY_DELAY), brief, pieces])
    rivals = [
        Lane(partial(choice.answer, task, ask), delay, long_shot=True)
        for choice, delay in zip(RIVALS, _RIVAL_DELAYS, strict=True)
        if not named and choice != Choice(first)
    ]
    return race([Lane(directly), pieces, *rivals])


def _briefly(compute: Callable[[], Answer]) -> Answer:
    try:
        with limits(timeout=_FIRST_TRY_SECONDS):
            return compute()
    except ir.Timeout:
        checkpoint()  # the caller's own time may be up
    raise ir.Unsupported("the engine has no quick answer")


def _directly(task: ir.Task[Any], backend: Backend, ask: Ask) -> Answer:
    result = ask(backend, task)
    assert result is not None
    return result


def in_pieces(task: ir.Task[Any], named: Backend | None, status: StatusLine | None) -> Answer:
    start, engines = time.perf_counter(), Engines(named)
    work = InPieces(engines, status)
    ideal = task.ideal.with_order("degrevlex")
    try:
        primes = work.minimal_primes(ideal)
    except ir.LimitExceeded as error:  # the input is within the limits, and another way may be
        raise ir.Unsupported(f"a piece is too large: {error}") from error
    value: Any = primes
    if not isinstance(task, ir.MinimalPrimes):
        value = engines.intersection(ideal.ring, primes)
    if isinstance(task, ir.PrimaryDecomposition):
        if not holds(engines.basis(ideal), value):
            raise ir.Unsupported("the ideal is not radical, so its primes are not its components")
        value, work.is_proved = [ir.Component(prime, prime) for prime in primes], True
    if not task.ring._is_degrevlex:
        value = map_ideals(lambda i: engines.answer(ir.StandardBasis(i._of(task.ring, i))), value)
    result = finished(task, value, work.provenance())
    # The check may need a basis of the whole ideal, which is what a long run in pieces avoids.
    check(task, result, min(time.perf_counter() - start, _LONGEST_RUN_CHECKED))
    return result
