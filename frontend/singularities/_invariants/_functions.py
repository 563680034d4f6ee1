"""The invariants of a critical point, each usable alone."""

from __future__ import annotations

import math

from ..._results import ResultList
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import Germ, InputError, Polynomial
from ...ir._numbers import natural_number
from ...ir._ring import Names, fresh_name
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._germs._splitting import Splitting, residual_jet
from . import _local_algebra as ideals
from ._isolation import not_isolated
from ._milnor import milnor_of, tjurina_of

_LOW_ORDER = 4  # up to which a basis is small enough to be listed


def corank(germ: object, variables: Names | None = None, at: object = None) -> int:
    """The dimension of the Hessian's kernel at a critical point. Arguments as for `classify`.

    >>> corank("(x + y)^2 + z^3")
    2
    """
    return Hessian(Jets(germ, variables, at)).corank


def inertia_index(germ: object, variables: Names | None = None, at: object = None) -> int:
    """The number of negative squares at a critical point. Arguments as for `classify`.

    >>> inertia_index("x*y + cos(z)")
    2
    """
    jets = Jets(germ, variables, at)
    if not jets.field.is_real and not jets.field.parameters:
        raise InputError(f"an inertia index needs real coefficients, and these lie in {jets.field}")
    return Hessian(jets).inertia_index


def milnor_number(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> int | float:
    """The dimension of the local algebra. Arguments as for `classify`.

    It is 0 at a regular point, and `math.inf` at a critical point that is not isolated.

    >>> milnor_number("x^5 + y^5 + x^3*y^3")
    16
    """
    with scope(backend, timeout):
        return _or_infinite(milnor_of(Jets(germ, variables, at)))


def tjurina_number(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> int | float:
    """As `milnor_number`, with the germ minus its value added to the Jacobian ideal.

    >>> tjurina_number("x^5 + y^5 + x^3*y^3")
    15
    """
    with scope(backend, timeout):
        return _or_infinite(tjurina_of(Jets(germ, variables, at)))


def determinacy_bound(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> int:
    """A degree k such that every germ with the same k-jet is right-equivalent to this one.

    It is the least k with m^(k+1) inside m^2*J, for the maximal ideal m and the Jacobian
    ideal J. A lower jet may suffice too. Arguments as for `classify`.

    >>> determinacy_bound("x^2*y + sin(y)^5")
    5
    """
    with scope(backend, timeout):
        return determinacy_of(Jets(germ, variables, at))


def monomial_basis(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> ResultList[Polynomial]:
    """Monomials, centred at the point, that are a basis of the local algebra.

    Arguments as for `classify`.

    >>> monomial_basis("x^3 + y^3 - z^2")
    [1, x, y, x*y]
    """
    with scope(backend, timeout) as engines:
        jets = Jets(germ, variables, at)
        basis = finite_basis(jets, ideals.jacobian)
    return ResultList(map(jets.ring, basis), engines[-1] if engines else None)


def versal_unfolding(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Germ:
    """A miniversal unfolding for right equivalence: one parameter for each basis monomial.

    The result is a germ with the `parameters` t0, t1, ..., of which t0 is the constant term.
    Arguments as for `classify`.

    >>> print(versal_unfolding("x^4").polynomial())
    x^4 + x^2*t2 + x*t1 + t0
    """
    with scope(backend, timeout):
        jets = Jets(germ, variables, at)
        basis = finite_basis(jets, ideals.jacobian)
    base, taken = jets.germ, (*jets.germ.variables, *jets.field.names)
    parameters = [fresh_name(f"t{i}", taken) for i in range(len(basis))]
    centred = [v - c for v, c in zip(jets.ring.generators, base.point, strict=True)]
    factors = [f"({v})" if len(v) > 1 else str(v) for v in centred]
    terms = [f"({base})"]  # the brackets keep it apart from the added terms in print
    for parameter, monomial in zip(parameters, basis, strict=True):
        pairs = zip(factors, jets.ring(monomial).leading_monomial, strict=True)
        terms.append("*".join([parameter, *(f"{v}^{e}" if e > 1 else v for v, e in pairs if e)]))
    formula, field = " + ".join(terms), base._field_name
    return Germ(formula, base.variables, base.point, parameters=parameters, field=field)


def split(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    degree: int | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Splitting:
    """The real splitting lemma at a critical point.

    Args:
        degree: How far to compute the residual part. The default is `determinacy_bound`, so
            that the result is right-equivalent to the germ minus its value. With a degree, the
            point need not be isolated. The other arguments are as for `classify`.

    >>> print(split("-x^2 + 2*x*y^2 + y^5"))
    -x^2 + y^4 + O(5)
    """
    with scope(backend, timeout):
        jets = Jets(germ, variables, at)
        hessian = Hessian(jets)
        degree = determinacy_of(jets) if degree is None else natural_number(degree, "the degree", 2)
        names = tuple(jets.ring.variables[i] for i in hessian.square)
        return Splitting(residual_jet(jets, hessian, degree), hessian.squares(), names, degree)


def determinacy_of(jets: Jets) -> int:
    if jets.is_regular:
        return 1
    if jets._is_written_out and not jets.through(_LOW_ORDER) and jets.polynomial:
        order, count = min(map(sum, jets.polynomial.terms())), len(jets.ring.variables)
        # Then the lowest form has an isolated point, and its Hessian spans the socle.
        if milnor_of(jets) == (order - 1) ** count:
            return max(order, count * (order - 2))
    return max(2, max(m.degree() for m in finite_basis(jets, ideals.determinacy)))


def _or_infinite(number: int | None) -> int | float:
    return math.inf if number is None else number


def finite(number: int | None) -> int:
    if number is None:
        raise not_isolated()
    return number


def finite_basis(jets: Jets, generators: ideals.Generators) -> list[Polynomial]:
    basis = [] if jets.is_regular else ideals.quotient_basis(jets, generators)
    if basis is None:
        raise not_isolated()
    return basis
