"""Reads stored JSON documents back into values."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Mapping
from typing import Any

from . import ir
from ._ideal import Ideal
from ._results import ResultDict, ResultList
from .backends._stopping._guard import guard_exports
from .ir._reading import read_rational
from .ir._solution import RealSolution
from .ir._tasks import make_task

Document = Mapping[str, Any]

_VERSIONS = {"germkit.provenance": (1, 2)}


def from_json(document: str | bytes | Document) -> Any:
    """The value that `to_json` stored, from the dictionary or from its JSON text.

    A report comes back as a dictionary, with the values in it restored.

    >>> from_json(Ideal(["x^2 - y"]).to_json())
    Ideal(['x^2 - y'], variables='x, y')
    """
    try:
        data = json.loads(document) if isinstance(document, str | bytes) else document
        if not _is_document(data):
            raise ir.InputError("this is not a germkit document: it has no germkit format")
        return _read(data)
    except ir.GermkitError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise ir.InputError(f"the JSON document is damaged: {error!r}") from None


def _read(data: Document) -> Any:
    if data["version"] not in _VERSIONS.get(data["format"], (1,)):
        raise ir.InputError(f"{data['format']} version {data['version']} needs a newer germkit")
    reader = _READERS.get(data["format"].removeprefix("germkit."))
    return reader(data) if reader else {key: _report(item) for key, item in data.items()}


def _is_document(data: Any) -> bool:
    return isinstance(data, Mapping) and str(data.get("format")).startswith("germkit.")


def is_value_document(data: object) -> bool:
    """Whether it holds a number, a polynomial or an ideal, and not a report or a container."""
    if not isinstance(data, Mapping) or not _is_document(data):
        return False
    kind = data["format"].removeprefix("germkit.")
    return kind in _READERS and kind not in ("germ", "provenance", "task", "result", "list", "dict")


def _report(data: Any) -> Any:
    """Part of a report, in which text stays text."""
    if _is_document(data):
        return _read(data)
    if isinstance(data, Mapping):
        return {key: _report(item) for key, item in data.items()}
    return list(map(_report, data)) if isinstance(data, list) else data


def _value(data: Any) -> Any:
    """An answer, in which text is a number or a name."""
    if _is_document(data):
        return _read(data)
    if isinstance(data, Mapping):
        return {key: _value(item) for key, item in data.items()}
    if isinstance(data, list):
        items = [_value(item) for item in data]
        is_list = not data or (isinstance(data[0], Mapping) and not isinstance(items[0], ir.Number))
        return items if is_list else tuple(items)
    if isinstance(data, str) and re.fullmatch(r"infinity|-?[0-9]+(/[0-9]+)?", data):
        return math.inf if data == "infinity" else read_rational(data)
    return data


def _counted(points: Any, data: Document) -> Any:
    if "multiplicities" not in data:
        return points
    pairs = zip(points, data["multiplicities"], strict=True)
    return [RealSolution(point.items(), count) for point, count in pairs]


def _ideal(data: Document) -> Ideal:
    ring = ir.Ring(**data["ring"])
    return Ideal._of(ring, map(ring, data["generators"]), _value(data["provenance"]))


def _task(data: Document) -> ir.Task[Any]:
    arguments = data["arguments"].items()
    return make_task(
        data["name"],
        **{k: v if k in ("variables", "variable") else _value(v) for k, v in arguments},
    )


_READERS: dict[str, Callable[[Document], Any]] = {
    "polynomial": lambda d: ir.Ring(**d["ring"])(d["formula"]),
    "germ": lambda d: ir.Germ(
        d["formula"],
        d["variables"],
        _report(d["point"]),
        parameters=d["parameters"],
        field=d.get("field"),
    ),
    "number": lambda d: ir.Number(d["value"], parameters=d["parameters"], field=d["field"]),
    "real_algebraic": lambda d: ir.RealAlgebraic(d["minimal_polynomial"], d["interval"]),
    "complex_algebraic": lambda d: ir.ComplexAlgebraic(d["minimal_polynomial"], d["box"]),
    "solution": lambda d: ir.Solution(_value(d["point"]).items(), d["multiplicity"]),
    "series": lambda d: ir.RationalSeries(_value(d["numerator"]), d["dimension"]),
    "cofactors": lambda d: ir.Cofactors(map(_value, d["items"]), _value(d["unit"])),
    "provenance": lambda d: ir.Provenance(
        d["backend"],
        d["engine_version"],
        d["probabilistic"],
        tuple(d["notes"]),
        tuple(d["verified"]),
        tuple(map(_read, d.get("assumptions", ()))),
    ),
    "ideal": _ideal,
    "component": lambda d: ir.Component(_value(d["primary"]), _value(d["prime"])),
    "task": _task,
    "result": lambda d: ir.Result(_counted(_value(d["value"]), d), _value(d["provenance"])),
    "list": lambda d: ResultList(
        _counted(list(map(_value, d["items"])), d), _value(d["provenance"])
    ),
    "dict": lambda d: ResultDict(_value(d["items"]), _value(d["provenance"])),
}


__all__ = ["from_json"]
guard_exports(__name__)
