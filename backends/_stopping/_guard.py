"""Puts public functions and classes under the watcher."""

from __future__ import annotations

import inspect
import math
import re
import sys
from collections.abc import Callable, Collection
from functools import cached_property, wraps
from types import FunctionType
from typing import ParamSpec, TypeVar, cast

from .._budget import UNLIMITED, current_budget, limits, overdue_error
from ._status import StatusLine, is_terminal
from ._watch import Overdue, entry, here, uninterrupted, watch

P = ParamSpec("P")
T = TypeVar("T")

# Python calls these all the time, and none of them computes.
_INSTANT = re.compile(
    r"__(bool|delattr|eq|getattr|getitem|getstate|hash|iter|len|new|reduce|setattr)__"
)
# Nor do these members of the IR's values, which the subjects use in their inner loops.
_INSTANT_IN_IR = re.compile(
    r"(Order|Provenance|Result|Task)\..*|Ring\.__init__"
    r"|.*\.(coefficient|degree|leading_\w+|monic|primitive|sign|__(add|sub|neg|lt)__)"
)
_guarded_classes: set[type] = set()
_ON_TERMINAL = is_terminal()


def guarded(function: Callable[P, T], *, title: str = "", timed: bool = True) -> Callable[P, T]:
    """The function, stopped when its time is up and with progress if it is long.

    If `timed`, its own argument `timeout` limits the whole of it.
    """
    title = title or function.__qualname__.removesuffix(".__init__")
    code = getattr(inspect.unwrap(function), "__code__", None)
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount] if code else ()
    timed = timed and "timeout" in names
    untimed = guarded(function, title=title, timed=False) if timed else function

    @entry
    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        thread = here.thread
        if timed and (timeout := kwargs.get("timeout")) is not None:
            with limits(timeout=cast(float, timeout)):
                return untimed(*args, **kwargs)
        if thread.call is not None:
            return function(*args, **kwargs)
        is_watched = _ON_TERMINAL or current_budget() is not UNLIMITED
        try:
            thread.call = title
            if is_watched:
                _begin(title)
            return function(*args, **kwargs)
        except Overdue:
            raise overdue_error() from None
        finally:
            thread.call = None
            if is_watched:
                _end()

    return call


@uninterrupted
def _begin(title: str) -> None:
    thread = here.thread
    if _ON_TERMINAL and thread.is_main:
        thread.status = StatusLine(title)
    watch(thread, current_budget().must_stop)


@uninterrupted
def _end() -> None:
    thread = here.thread
    status, thread.status = thread.status, None
    watch(thread, None)
    if status:
        status.clear(math.inf)


def is_guarded(function: object) -> bool:
    return getattr(function, "__code__", None) is _GUARD_CODE


def guard_exports(
    package: str, *, classes: bool = True, timed_by_item: Collection[str] = ()
) -> None:
    """Guards every function in a package's `__all__`, and the methods of every class there.

    The functions `timed_by_item` have a `timeout` that is for each item, not for the whole call.
    """
    exports = vars(sys.modules[package])
    for name in exports["__all__"]:
        value = exports.get(name)
        if classes and isinstance(value, type) and not issubclass(value, BaseException):
            for kind in set(value.__mro__) - _guarded_classes:
                if kind.__module__.partition(".")[0] == "germkit":
                    _guard_members(kind)
        elif needs_guard(value):
            function = cast(FunctionType, value)
            exports[name] = guarded(function, timed=name not in timed_by_item)
            # pickle looks a function up where it was defined.
            setattr(sys.modules[function.__module__], function.__name__, exports[name])


def needs_guard(value: object) -> bool:
    """Generators and context managers return at once, so a guard would cover nothing."""
    if not isinstance(value, FunctionType) or is_guarded(value):
        return False
    is_generated = value.__code__.co_filename.startswith("<")  # by dataclass or NamedTuple
    return not is_generated and not inspect.isgeneratorfunction(inspect.unwrap(value))


def _guard_members(kind: type) -> None:
    _guarded_classes.add(kind)
    is_ir = kind.__module__.startswith("germkit.ir")
    for name, member in list(vars(kind).items()):
        if _INSTANT.fullmatch(name) or (name.startswith("_") and not name.endswith("_")):
            continue
        if is_ir and (
            isinstance(member, property) or _INSTANT_IN_IR.fullmatch(f"{kind.__name__}.{name}")
        ):
            continue
        if isinstance(member, cached_property) and needs_guard(member.func):
            member.func = guarded(member.func)
        elif isinstance(member, property) and member.fget and needs_guard(member.fget):
            if not _only_reads_a_field(kind, member.fget):
                setattr(kind, name, member.getter(guarded(member.fget)))
        elif isinstance(member, classmethod | staticmethod) and needs_guard(member.__func__):
            setattr(kind, name, type(member)(guarded(member.__func__)))
        elif needs_guard(member):
            setattr(kind, name, guarded(member))


def _only_reads_a_field(kind: type, getter: Callable[..., object]) -> bool:
    names = getter.__code__.co_names
    return len(names) == 1 and names[0] in getattr(kind, "__slots__", ())


_GUARD_CODE = guarded(is_guarded).__code__
