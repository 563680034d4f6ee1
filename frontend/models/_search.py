"""Chooses how a system's points are found, and makes the results of them."""

from __future__ import annotations

from dataclasses import replace

from .._scope import scope, summary
from ..backends._selection import BackendChoice
from ..ir import Provenance
from ._input._system import System
from ._local._site import Findings, Site
from ._rational._field import RationalField
from ._rational._search import search as rational_search
from ._results._lists import Bifurcations, Equilibria
from ._results._points import equilibrium, special_point


def find_equilibria(system: System, backend: BackendChoice) -> Equilibria:
    found, provenance = findings(system, backend)
    points = [equilibrium(site, system) for site in found.sites]
    return Equilibria(points, found.gaps, provenance, system)


def find_bifurcations(system: System, backend: BackendChoice) -> Bifurcations:
    found, provenance = findings(system, backend)
    points = (special_point(site, system, len(system.parameters)) for site in found.sites)
    wanted = [p for p in points if p.kind in ("degenerate", "undecided") or system.wants(p.kind)]
    return Bifurcations(wanted, found.gaps, provenance, system)


def findings(system: System, backend: BackendChoice = "auto") -> tuple[Findings, Provenance]:
    """With the sites by rising parameters, then states."""

    def place(site: Site) -> list[float]:
        values, size = [float(c) for c in site.coordinates], len(system.states)
        return values[size:] + values[:size]

    with scope(backend, None) as engines:
        found = _search(system)
    return replace(found, sites=sorted(found.sites, key=place)), summary(engines)


def _search(system: System) -> Findings:
    if (field := RationalField.of(system)) is not None:
        return rational_search(field)
    from ._elementary._search import search  # it imports numpy

    return search(system)
