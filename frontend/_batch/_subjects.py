"""The subjects' calls by name, each cut down to its mathematical content.

Stored baselines hold these answers, so a field's meaning never changes.
"""

from __future__ import annotations

import importlib
import inspect
from collections.abc import Callable, Mapping
from typing import Any

from .. import ir
from .._results import as_text
from ..ir._errors import excerpt


def _subject(name: str) -> Any:
    return importlib.import_module(f"germkit.{name}")


def _classify(germ: Any, variables: Any = None, at: Any = None) -> dict[str, Any]:
    found = _subject("singularities").classify(germ, variables, at)
    return {
        "equations": [{"type": str(e.type), "modulus": e.modulus} for e in found.equations],
        "milnor_number": found.milnor_number,
        "corank": found.corank,
        "inertia_index": found.inertia_index,
        "modality": found.modality,
    }


def _normal_form(
    germ: Any, state: Any = "x", parameter: Any = "lam", at: Any = (0, 0)
) -> dict[str, Any]:
    problem = _subject("bifurcation").Problem(germ, state=state, parameter=parameter, at=at)
    return {"normal_form": problem.normal_form(), "codimension": problem.codimension}


def _unfolding(germ: Any, parameters: Any, state: Any, parameter: Any) -> Any:
    kind = _subject("bifurcation").Unfolding
    return kind(germ, parameters=parameters, state=state, parameter=parameter)


def _transition_set(
    germ: Any, parameters: Any, state: Any = "x", parameter: Any = "lam"
) -> dict[str, Any]:
    unfolding = _unfolding(germ, parameters, state, parameter)
    found = unfolding.transition_set()
    parts = ("bifurcation", "hysteresis", "double_limit")
    return {part: ir.Ideal(getattr(found, part).equations, parameters) for part in parts}


def _persistent_diagrams(
    germ: Any, parameters: Any, state: Any = "x", parameter: Any = "lam"
) -> dict[str, Any]:
    unfolding = _unfolding(germ, parameters, state, parameter)
    return {"count": len(unfolding.persistent_diagrams()), "universal": unfolding.is_universal()}


def _family(family: Any) -> Any:
    kind = _subject("odes").Family
    if not isinstance(family, Mapping):
        return kind(family)
    if list(family) not in (["full"], ["homogeneous"]):
        raise ir.InputError("a family is a list of pairs, {full = n} or {homogeneous = n}")
    ((constructor, degree),) = family.items()
    return getattr(kind, constructor)(degree)


def _hilbert_basis(family: Any) -> dict[str, Any]:
    elements = sorted(map(list, _family(family).hilbert_basis()))
    return {"count": len(elements), "elements": elements}


def _reversibility(matrices: Any, variables: Any) -> list[Any]:
    return list(_subject("odes").generalized_reversibility(*matrices, variables=variables))


def _classify_map(g: Any, variables: Any = None, degree: Any = 2, f: Any = None) -> Any:
    found = _subject("maps").classify(g, variables=variables, degree=degree, f=f)
    return {
        "kind": str(found.kind),
        "fixed_dimension": found.fixed_dimension,
        "normal_form": list(found.normal_form),
    }


SUBJECTS: dict[str, Callable[..., Any]] = {
    "singularities.classify": _classify,
    "bifurcation.normal_form": _normal_form,
    "bifurcation.transition_set": _transition_set,
    "bifurcation.persistent_diagrams": _persistent_diagrams,
    "odes.sibirsky_ideal": lambda family: _family(family).sibirsky_ideal(),
    "odes.hilbert_basis": _hilbert_basis,
    "odes.focus_quantities": lambda family, count: list(_family(family).focus_quantities(count)),
    "odes.center_variety": lambda family, count: list(_family(family).center_variety(count)),
    "odes.generalized_reversibility": _reversibility,
    "maps.classify": _classify_map,
}


def argument_names(task: str) -> list[str]:
    return list(inspect.signature(SUBJECTS[task]).parameters)


def check_arguments(task: str, arguments: Mapping[str, object]) -> None:
    try:
        inspect.signature(SUBJECTS[task]).bind(**arguments)
    except TypeError:
        raise ir.InputError(
            f"{task} takes {', '.join(argument_names(task))}, and was given "
            f"{excerpt(', '.join(arguments), 200)}"
        ) from None


def load(task: str) -> None:
    """Import the task's subject now, so that the time for that is not charged to a backend."""
    _subject(task.partition(".")[0])


def summary(task: str, answer: Any) -> str:
    """An answer on one line."""
    if task != "singularities.classify":
        return as_text(answer)
    if not answer["equations"]:
        return "regular point"
    equations = (
        e["type"] + ("" if e["modulus"] is None else f" with modulus {e['modulus']}")
        for e in answer["equations"]
    )
    numbers = f"Milnor number {answer['milnor_number']}, inertia index {answer['inertia_index']}"
    return f"{', '.join(equations)}; {numbers}"
