"""Romanovski and Shafer's generalized reversibility of three-dimensional systems."""

from __future__ import annotations

from ..._ideal import Ideal
from ..._results import ResultList
from ..._scope import scope, summary
from ...backends._selection import BackendChoice
from ...ir import InputError
from ...ir._ring import Names
from .._input._equations import read_equations
from .._input._fractions import coefficients_of
from ._swap import swap_ideal


def generalized_reversibility(
    A1: object,
    A2: object,
    A3: object,
    variables: Names | None = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> ResultList[Ideal]:
    """When x1' = x1 A1, x2' = x2 (1 + A2), x3' = -x3 (1 + A3) becomes reversible.

    The change of coordinates is y = (k1 x1, k2 x3, k3 x2) / f^(1/m), with f = 1 + (A2 + A3)/2,
    and time is rescaled.

    Args:
        A1, A2, A3: Homogeneous polynomials of one degree m > 0 in the variables, or 0. Their
            coefficients are polynomials in any parameters.
        variables: The three state variables; by default x1, x2, x3 or x, y, z.

    Returns:
        The minimal primes of the Zariski closure of these systems, by falling dimension. Each of
        their systems has analytic first integrals x1 + ... and x2 x3 + .... Without parameters,
        the list is [<0>] if the system becomes reversible, and empty if not.

    >>> print(generalized_reversibility("a*x2 + b*x3", "0", "c*x1", variables="x1, x2, x3"))
    <c>
    """
    equations = read_equations([[A1, A2, A3]], 3, variables)
    parameters, ring = equations.parameter_ring, equations.polynomials[0].ring
    degrees = {
        sum(m) for side in equations.polynomials for m in coefficients_of(side, 3, parameters)
    }
    if len(degrees) > 1 or 0 in degrees:
        found = ", ".join(map(str, sorted(degrees)))
        raise InputError(
            f"A1, A2 and A3 must be homogeneous of one degree m > 0; their degrees are {found}"
        )
    first, second, third = equations.polynomials
    mean = (second + third) / 2
    u1, u2, u3 = (x * mean.derivative(x) for x in ring.generators[:3])
    drift = u1 * first + u2 * (1 - mean + second) - u3 * (1 - mean + third)
    drift /= max(degrees, default=1)
    # These are B1 and h, but for the scales k, of which only k2/k3 matters to their being odd.
    odd = [coefficients_of(f, 3, parameters) for f in (first - drift, drift - (second - third) / 2)]
    with scope(backend, timeout) as engines:
        ideal = swap_ideal(parameters, [(terms, terms, 0) for terms in odd])
        if not parameters.variables:
            return ResultList([] if ideal.generators else [ideal], summary(engines))
        return ResultList(ideal.minimal_primes(), summary(engines))
