"""The fallback backend: sympy's Groebner bases, and our own algorithms for what sympy lacks."""

from __future__ import annotations

import importlib.util
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from .. import ir
from ..ir._tasks import TASKS, Combinations
from ..translators import Script, python_script
from ._algebra import _decomposition, _operations
from ._algebra._local import standard_basis
from ._answer import map_ideals
from ._backend import Backend, Capability
from ._fields._own_basis import own_basis
from ._worker import isolated

_OPERATIONS: dict[type, Callable[[Any], Any]] = {
    ir.StandardBasis: lambda task: task.ideal,
    ir.Eliminate: lambda task: _operations.eliminate(task.ideal, task.variables, _sympy_basis),
    ir.Intersect: lambda task: _operations.intersect(task.ideal, task.other),
    ir.Quotient: lambda task: _operations.quotient(task.ideal, task.other),
    ir.Saturate: lambda task: _operations.saturate(task.ideal, task.other),
    ir.Radical: lambda task: _decomposition.radical(task.ideal),
    ir.MinimalPrimes: lambda task: _decomposition.minimal_primes(task.ideal),
    ir.PrimaryDecomposition: lambda task: _decomposition.primary_decomposition(task.ideal),
    ir.FactorizingDecomposition: lambda task: _decomposition.factorizing_bases(task.ideal),
}


class Sympy(Backend):
    """The backend that needs no engine. What it cannot decide raises `Unsupported`."""

    name = "sympy"
    capabilities = dict.fromkeys(TASKS, Capability())

    def version(self) -> str:
        return _sympy_version()

    def location(self) -> str:
        specification = importlib.util.find_spec("sympy")
        return str(specification and specification.origin).removesuffix("/__init__.py")

    def compute(self, task: ir.Task[Any]) -> Any:
        if isinstance(task, ir.StandardBasis) and not task.ring._field.is_prime:
            return own_basis(task.ideal)
        if isinstance(task, Combinations):
            raise ir.Unsupported("sympy keeps no cofactors")
        return isolated(_answer, task) if type(task) in _OPERATIONS else NotImplemented

    def provenance(self, task: ir.Task[Any]) -> ir.Provenance:
        by_sympy = isinstance(task, ir.StandardBasis | ir.Eliminate) and task.ring.order.is_global
        notes = (
            ()
            if by_sympy and task.ring._field.is_prime
            else ("by germkit's own algorithm, on FLINT",)
        )
        return ir.Provenance(self.name, self.version(), notes=notes)

    def script(self, task: ir.Task[Any]) -> Script:
        return python_script(task)


@cache
def _sympy_version() -> str:
    from importlib.metadata import version

    return version("sympy")


def _answer(task: ir.Task[Any]) -> Any:
    def basis(ideal: ir.Ideal) -> ir.Ideal:
        moved = ir.Ideal._of(task.ring, ideal.generators)
        by_sympy = isinstance(task, ir.StandardBasis) and task.ring.order.is_global
        return _sympy_basis(moved) if by_sympy else standard_basis(moved)

    return map_ideals(basis, _OPERATIONS[type(task)](task))


def _sympy_basis(ideal: ir.Ideal) -> ir.Ideal:
    if len(ideal) < 2:
        return ideal
    from sympy.polys.domains import GF, QQ
    from sympy.polys.groebnertools import groebner
    from sympy.polys.rings import PolyRing

    ring, prime = ideal.ring, ideal.characteristic
    field = GF(prime) if prime else QQ
    # sympy asks for a monomial's rank again at every step of a division.
    theirs = PolyRing([f"v{i}" for i in range(len(ring.variables))], field, cache(ring._rank))

    def convert(c: Fraction) -> Any:
        return field(c.numerator) if prime else field(c.numerator, c.denominator)

    def restore(c: Any) -> Fraction:
        return Fraction(int(c)) if prime else Fraction(int(c.numerator), int(c.denominator))

    generators = [theirs({m: convert(c) for m, c in g.terms().items()}) for g in ideal]  # type: ignore[arg-type]
    terms = ({m: restore(c) for m, c in g.items()} for g in groebner(generators, theirs))
    return ir.Ideal._of(ring, (ir.Polynomial.from_terms(ring, t) for t in terms))
