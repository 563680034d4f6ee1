"""Keeps old pickles loading after a class or function has moved to another private module."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# From the place that a pickle names to today's. A line is "old.module": "new.module" for all that
# a module held, or "old.module:Name": "new.module:Name" for one name. Lines are never removed.
MOVED: dict[str, str] = {
    "germkit._figure": "germkit._drawing._notebook",
    "germkit.bifurcation._curve:Window": "germkit.bifurcation._persistence._curve:Window",
    "germkit.bifurcation._curve": "germkit.bifurcation._persistence._kinds",
    "germkit.bifurcation._diagrams": "germkit.bifurcation._persistence._diagrams",
    "germkit.bifurcation._family": "germkit.bifurcation._persistence._family",
    "germkit.bifurcation._recognition": "germkit.bifurcation._normal_forms._recognition",
    "germkit.bifurcation._singular_points": "germkit.bifurcation._points._results",
    "germkit.bifurcation._spaces": "germkit.bifurcation._algebra._spaces",
    "germkit.bifurcation._survey:Scope": "germkit.bifurcation._persistence._scope:Scope",
    "germkit.bifurcation._survey": "germkit.bifurcation._persistence._survey",
    "germkit.bifurcation._transformation": "germkit.bifurcation._normal_forms._transformation",
    "germkit.bifurcation._transition:TransitionPart": (
        "germkit.bifurcation._transitions._parts:TransitionPart"
    ),
    "germkit.bifurcation._transition": "germkit.bifurcation._transitions._sets",
    "germkit.bifurcation._unfolding": "germkit.bifurcation._problem",
    "germkit.ir._expression": "germkit.ir._syntax",
    "germkit.ir._ring:Ring": "germkit.ir._polynomial:Ring",
    "germkit.maps._classification": "germkit.maps._spatial._classification",
    "germkit.maps._classify": "germkit.maps._spatial._classify",
    "germkit.maps._conditions": "germkit.maps._jets._conditions",
    "germkit.maps._jet": "germkit.maps._jets._jet",
    "germkit.maps._matrices": "germkit.maps._jets._matrices",
    "germkit.maps._special": "germkit.maps._spatial._special",
    "germkit.maps._spectrum": "germkit.maps._jets._eigenvalue",
    "germkit.odes._bautin": "germkit.odes._answers._bautin",
    "germkit.odes._centers": "germkit.odes._answers._component",
    "germkit.odes._coefficients": "germkit.odes._input._coefficients",
    "germkit.odes._complex": "germkit.odes._systems._complex",
    "germkit.odes._embedded:Normalized": "germkit.odes._systems._embedded:Discarded",
    "germkit.odes._complexification:Frame": "germkit.odes._systems._embedded:Discarded",
    "germkit.odes._darboux": "germkit.odes._answers._curve",
    "germkit.odes._equations": "germkit.odes._input._equations",
    "germkit.odes._family": "germkit.odes._systems._complex",
    "germkit.odes._generalized": "germkit.odes._spatial._generalized",
    "germkit.odes._groups": "germkit.odes._symmetry._groups",
    "germkit.odes._real": "germkit.odes._systems._real",
    "germkit.odes._reversibility": "germkit.odes._symmetry._reversibility",
    "germkit.odes._spatial": "germkit.odes._spatial._system",
    "germkit.odes._weak_focus": "germkit.odes._answers._weak_focus",
    "germkit.singularities._equation": "germkit.singularities._equations._equation",
    "germkit.singularities._invariants": "germkit.singularities._invariants._functions",
    "germkit.singularities._splitting": "germkit.singularities._germs._splitting",
}


class _Forwarder:
    """An import hook. A module of the table, real or gone, looks up there the names it lacks."""

    def __init__(self) -> None:
        paths = [old.partition(":")[0].split(".") for old in MOVED]
        # A module that is gone may have taken its package along.
        self._modules = {".".join(path[: i + 1]) for path in paths for i in range(1, len(path))}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self._modules:
            return None
        others = (finder for finder in sys.meta_path if not isinstance(finder, _Forwarder))
        found = (finder.find_spec(name, path, target) for finder in others)
        spec = next(filter(None, found), None) or ModuleSpec(name, None, is_package=True)
        spec.loader_state, spec.loader = spec.loader, self  # type: ignore[assignment]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        if loader := module.__spec__.loader_state:
            module.__loader__ = module.__spec__.loader = loader
            loader.exec_module(module)
        vars(module).setdefault("__getattr__", partial(_look_up, module.__name__))


def _look_up(module: str, name: str) -> object:
    place = MOVED.get(f"{module}:{name}") or MOVED.get(module)
    if place is None or name.startswith("__"):
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    new_module, _, new_name = place.partition(":")
    return getattr(import_module(new_module), new_name or name)


if MOVED:
    sys.meta_path.insert(0, _Forwarder())
