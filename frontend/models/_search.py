"""Chooses how a system's points are found, and makes the results of them."""

from __future__ import annotations

from dataclasses import replace

from .._scope import scope, summary
from ..backends._selection import BackendChoice
from ..ir import Provenance, Unsupported
from ._input._system import System
from ._local._site import Findings, Site
from ._rational._field import RationalField
from ._rational._search import search as rational_search
from ._rational._symbolic import loci
from ._results._conditions import BifurcationConditions, condition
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


def find_conditions(system: System, preferred: tuple[str, ...]) -> BifurcationConditions:
    if (field := RationalField.of(system)) is None:
        raise Unsupported(
            "conditions on symbols need a rational model with algebraic coefficients: "
            "give values to all parameters but one or two, and ask for the bifurcations"
        )
    found = (
        condition(x, field) for x in loci(field, [system.variables.index(p) for p in preferred])
    )
    distinct = {(c.kind, c.equation, *c.state.items(), c.relations): c for c in found}.values()
    ranks = ["fold", "branch point", "hopf", "degenerate"]
    return BifurcationConditions(sorted(distinct, key=lambda c: ranks.index(c.kind)), summary([]))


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
