"""The subjects' calls by name, each cut down to its mathematical content.

Stored baselines hold these answers, so a field's meaning never changes. The field `caveats` is
for the reader, and is never compared.
"""

from __future__ import annotations

import importlib
import inspect
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from .. import ir
from .._results import as_text
from ..ir._errors import excerpt

if TYPE_CHECKING:
    from ..odes import Family

CAVEATS = "caveats"

Facts = dict[str, Any]


def _classify(germ: Any, variables: Any = None, at: Any = None) -> Facts:
    from ..singularities import classify

    found = classify(germ, variables, at)
    return {
        "equations": [{"type": e.type, "modulus": e.modulus} for e in found.equations],
        "milnor_number": found.milnor_number,
        "corank": found.corank,
        "inertia_index": found.inertia_index,
        "modality": found.modality,
    }


def _normal_form(germ: Any, state: Any = "x", parameter: Any = "lam", at: Any = None) -> Facts:
    from ..bifurcation import Problem

    problem = Problem(germ, state, parameter, at)
    return {"normal_form": problem.normal_form(), "codimension": problem.codimension}


def _transition_set(
    germ: Any, parameters: Any = None, state: Any = "x", parameter: Any = "lam", at: Any = None
) -> Facts:
    from ..bifurcation import Unfolding

    unfolding = Unfolding(germ, parameters, state, parameter, at)
    found = unfolding.transition_set()
    facts: Facts = {}
    caveats = []
    for part in (found.bifurcation, found.hysteresis, found.double_limit):
        facts[part.name] = ir.Ideal(part.equations, unfolding.parameters)
        if part.inequalities != ():
            caveats.append(f"the real set is {part}")
    if unfolding.jet_degree is not None:
        caveats.append(f"these are the sets of the {unfolding.jet_degree}-jet")
    return facts | {CAVEATS: caveats}


def _persistent_diagrams(
    germ: Any, parameters: Any = None, state: Any = "x", parameter: Any = "lam", at: Any = None
) -> Facts:
    from ..bifurcation import Unfolding

    unfolding = Unfolding(germ, parameters, state, parameter, at)
    found = unfolding.persistent_diagrams()
    return {"count": len(found), "universal": unfolding.is_universal(), CAVEATS: list(found.notes)}


def _family(family: Any) -> Family:
    from ..odes import Family

    if not isinstance(family, Mapping):
        return Family(family)
    if list(family) == ["full"]:
        return Family.full(family["full"])
    if list(family) == ["homogeneous"]:
        return Family.homogeneous(family["homogeneous"])
    raise ir.InputError("a family is a list of pairs, {full = n} or {homogeneous = n}")


def _hilbert_basis(family: Any) -> Facts:
    elements = sorted(map(list, _family(family).hilbert_basis()))
    return {"count": len(elements), "elements": elements}


def _center_variety(family: Any, count: Any) -> Facts:
    primes = list(_family(family).center_variety(count))
    return {"primes": primes, CAVEATS: [f"from the first {count} focus quantities only"]}


def _reversibility(A1: Any, A2: Any, A3: Any, variables: Any = None) -> list[ir.Ideal]:
    from ..odes import generalized_reversibility

    return list(generalized_reversibility(A1, A2, A3, variables))


def _classify_map(g: Any, variables: Any = None, degree: Any = 2, f: Any = None) -> Facts:
    from ..maps import classify

    found = classify(g, variables, degree, f=f)
    return {
        "kind": found.kind,
        "fixed_dimension": found.fixed_dimension,
        "normal_form": list(found.normal_form),
        "degree": found.degree,
    }


SUBJECTS: dict[str, Callable[..., Any]] = {
    "singularities.classify": _classify,
    "bifurcation.normal_form": _normal_form,
    "bifurcation.transition_set": _transition_set,
    "bifurcation.persistent_diagrams": _persistent_diagrams,
    "odes.sibirsky_ideal": lambda family: _family(family).sibirsky_ideal(),
    "odes.hilbert_basis": _hilbert_basis,
    "odes.focus_quantities": lambda family, count: list(_family(family).focus_quantities(count)),
    "odes.center_variety": _center_variety,
    "odes.generalized_reversibility": _reversibility,
    "maps.classify": _classify_map,
}


def argument_names(task: str) -> list[str]:
    return list(inspect.signature(SUBJECTS[task]).parameters)


def check_arguments(task: str, arguments: Mapping[str, object]) -> None:
    try:
        inspect.signature(SUBJECTS[task]).bind(**arguments)
    except TypeError:
        given = excerpt(", ".join(map(str, arguments)), 200)
        takes = ", ".join(argument_names(task))
        raise ir.InputError(f"{task} takes {takes}, and was given {given}") from None


def load(task: str) -> None:
    """Import the task's subject now, so that the time for that is charged to no item."""
    if task in SUBJECTS:
        importlib.import_module(f"germkit.{task.partition('.')[0]}")


def caveats_of(task: str, answer: object) -> list[str]:
    return list(answer.get(CAVEATS, ())) if task in SUBJECTS and isinstance(answer, dict) else []


def summary(task: str, answer: Any) -> str:
    """An answer on one line."""
    if task in SUBJECTS and isinstance(answer, dict) and CAVEATS in answer:
        facts = {key: value for key, value in answer.items() if key != CAVEATS}
        return "; ".join([as_text(facts), *answer[CAVEATS]])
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
