"""Three routes to the Sibirsky ideal of a planar family."""

from __future__ import annotations

from functools import cache
from itertools import compress

from ..._ideal import Ideal
from ...backends._budget import checkpoint
from ...ir import InputError, Ring
from ...ir._errors import excerpt
from ...ir._polynomial import unwrap, wrap
from .._input._indices import Index, parameter_names, weights
from ._hilbert import hilbert_basis

METHODS = ("hilbert", "reversibility", "invariants")


def sibirsky_ideal(indices: tuple[Index, ...], method: str) -> Ideal:
    """The reduced degrevlex basis, in the standard parameters."""
    if method not in METHODS:
        raise InputError(f"unknown method {excerpt(method)}: use {', '.join(METHODS)}")
    if method == "hilbert":
        return _from_hilbert_basis(indices)
    ideal = (reversibility_graph if method == "reversibility" else _invariants_graph)(indices)
    return ideal.eliminate(ideal.variables[: -2 * len(indices)])


def _from_hilbert_basis(indices: tuple[Index, ...]) -> Ideal:
    # The ideal is of Lawrence type, so these binomials are its reduced basis under every order.
    ring = Ring(parameter_names(indices))
    # In one degree, degrevlex is the reverse of the lexicographic order of the conjugates.
    leads = [nu for nu in hilbert_basis(weights(indices)) if nu[::-1] < nu]
    leads.sort(key=lambda nu: (-sum(nu), nu[::-1]), reverse=True)
    # Multiplying FLINT's powers is several times quicker than building a term from its exponents.
    generators = [unwrap(generator) for generator in ring.generators]
    power = cache(lambda place, exponent: generators[place] ** exponent)
    places, binomials = range(len(generators)), []
    for nu in leads:
        checkpoint()
        lead = tail = power(0, 0)
        for place in compress(places, nu):
            lead, tail = lead * power(place, nu[place]), tail * power(~place, nu[place])
        binomials.append(wrap(ring, lead - tail))
    return Ideal._of(ring, binomials)


def reversibility_graph(indices: tuple[Index, ...]) -> Ideal:
    """Romanovski's ideal of a_pq = t, b_qp = gamma^(p - q) t."""
    count = len(indices)
    ring = Ring(["w", "gamma", *(f"t{k}" for k in range(count)), *parameter_names(indices)])
    w, gamma, *rest = ring.generators
    equations = [1 - w * gamma]
    for k, (p, q) in enumerate(indices):
        t, a, b = rest[k], rest[count + k], rest[-1 - k]
        equations += [a - t, gamma ** max(q - p, 0) * b - gamma ** max(p - q, 0) * t]
    return Ideal._of(ring, equations)


def _invariants_graph(indices: tuple[Index, ...]) -> Ideal:
    """Jarrah, Laubenbacher and Romanovski's ideal of a_pq = y s^p t^q, b_qp = y s^q t^p."""
    count = len(indices)
    ring = Ring(["w", "s", "t", *(f"y{k}" for k in range(count)), *parameter_names(indices)])
    w, s, t, *rest = ring.generators
    equations = [1 - w * s * t] if any(p < 0 for p, _ in indices) else []
    for k, (p, q) in enumerate(indices):
        y, a, b = rest[k], rest[count + k], rest[-1 - k]
        below, above = max(-p, 0), max(p, 0)
        equations += [s**below * a - y * s**above * t**q, t**below * b - y * s**q * t**above]
    return Ideal._of(ring, equations)
