"""Ideals of smooth germs, replaced by polynomial ideals where that is proved to be exact."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from .._arithmetic import Poly, solve
from .._ideal import Ideal
from .._results import ResultDict, ResultList
from .._scope import scope
from ..backends import using
from ..backends._selection import BackendChoice
from ..ir import Germ, InputError, Polynomial, Provenance, Ring, Unsupported
from ..ir._json import document
from ..ir._limits import check_limit
from ..ir._numbers import natural_number
from ..ir._polynomial import unwrap, widened, wrap
from ..ir._printing import Typeset
from ..ir._reading import read_formulas
from ..ir._tasks import Matrix
from ._algebra._formulas import associate, common_factor, parameter_order
from ._algebra._reading import plane_germ, plane_names
from ._algebra._spaces import GermSpace, IntrinsicIdeal, decompose
from ._algebra._spans import (
    coordinates,
    jet_of,
    monomial_of,
    monomials,
    multiples,
    polynomial_of,
    row_of,
    shifted,
    truncated,
)
from ._algebra._truncation import (
    DEFAULT_MAX_DEGREE,
    MAX_DEGREE,
    Truncation,
    permissible,
    read_max_degree,
    truncation_degree,
)
from ._uncached import Uncached


@dataclass(frozen=True)
class Division(Typeset):
    """A germ as a combination of an ideal's generators plus a remainder, through `degree`.

    Attributes:
        quotients: A jet for each generator.
        remainder: It has no term in the leading ideal.
        degree: The identity holds up to terms of higher degree.
        is_exact: Whether `remainder` is the whole remainder, and not only its jet.
        provenance: The engines that were used.
    """

    quotients: tuple[Polynomial, ...]
    remainder: Polynomial
    degree: int
    is_exact: bool
    provenance: tuple[Provenance, ...]

    def to_latex(self) -> str:
        return self.remainder.to_latex() + ("" if self.is_exact else f" + O({self.degree + 1})")

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("bifurcation.division", **vars(self))

    def __str__(self) -> str:
        tail = "" if self.is_exact else f" + O({self.degree + 1})"
        quotients = ", ".join(map(str, self.quotients))
        return f"remainder: {self.remainder}{tail}\nquotients to degree {self.degree}: {quotients}"


class _Factored(NamedTuple):
    """The ideal as `factor` times the ideal of `cofactors`, which contains M^degree."""

    factor: Polynomial
    cofactors: list[Poly]
    degree: int


@dataclass(frozen=True, init=False, repr=False)
class GermIdeal(Uncached, Typeset):
    """An ideal of the ring of smooth germs in a state and a distinguished parameter.

    Args:
        generators: Polynomial or elementary formulas.
        state, parameter: The names of the variables.
        at: The base point. Results are centred at it.
        max_degree: The highest degree of jets that is tried.

    The order is anti-graded lexicographic with the state greater. Methods that compute take
    `backend` and `timeout`.

    >>> I = GermIdeal(["lam - lam*exp(x)", "x - sin(x)", "lam*x + lam^3"])
    >>> print(I.standard_basis())
    <x*lam, x^3, lam^3>
    >>> print(I.intrinsic_part())
    M^3
    """

    generators: tuple[Germ, ...]
    max_degree: int

    def __init__(
        self,
        generators: object,
        state: object = "x",
        parameter: object = "lam",
        at: object = None,
        *,
        max_degree: int = DEFAULT_MAX_DEGREE,
    ) -> None:
        names = plane_names(state, parameter)
        germs = tuple(plane_germ(formula, names, at) for formula in read_formulas(generators))
        if not germs:
            raise InputError("an ideal of germs needs at least one generator")
        if len({germ.point for germ in germs}) > 1:
            raise InputError("the generators have different base points")
        object.__setattr__(self, "generators", germs)
        object.__setattr__(self, "max_degree", read_max_degree(max_degree))

    @property
    def codimension(self) -> int | float:
        """The dimension of the quotient ring, or `math.inf`."""
        return self.decomposition().codimension if self._is_cofinite else math.inf

    def truncation(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Truncation:
        """The permissible truncation degree and rings. The codimension must be finite."""
        with scope(backend, timeout):
            self._require_cofinite("a truncation degree")
            degree = self._factored.degree
            jets = [unwrap(germ.jet(degree)) for germ in self.generators]
            return permissible(jets, degree, self._ring)

    def standard_basis(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Ideal:
        """A polynomial standard basis; the reduced one if the codimension is finite."""
        with scope(backend, timeout), using(proof=True):
            return self._polynomial_ideal().standard_basis()

    def normal_set(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> ResultList[Polynomial]:
        """The monomials outside the leading ideal: a basis of the quotient ring."""
        with scope(backend, timeout), using(proof=True):
            self._require_cofinite("a normal set")
            return self._polynomial_ideal().monomial_basis()

    def multiplication_matrices(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> ResultDict[Matrix]:
        """For each variable, its matrix: column j is the image of monomial j of the normal set."""
        with scope(backend, timeout), using(proof=True):
            self._require_cofinite("a multiplication matrix")
            return self._polynomial_ideal().multiplication_matrices()

    def colon(
        self, other: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Ideal:
        """A standard basis of the f whose products with some germs lie in this ideal.

        >>> print(GermIdeal(["x^3", "sin(lam)^2"]).colon("tan(lam)"))
        <lam, x^3>
        """
        with scope(backend, timeout), using(proof=True):
            given = other.generators if isinstance(other, GermIdeal) else read_formulas(other)
            return self._polynomial_ideal().quotient([self._stand_in(germ) for germ in given])

    def contains(
        self, germ: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether a germ lies in the ideal."""
        with scope(backend, timeout), using(proof=True):
            return self._polynomial_ideal().contains(self._stand_in(germ))

    def divide(
        self,
        germ: object,
        degree: int | None = None,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Division:
        """The remainder by a standard basis, and quotients for the generators, through `degree`.

        Without `degree` the codimension must be finite, and the remainder is exact.

        >>> GermIdeal(["x^3", "lam - x^2"]).divide("exp(lam)").remainder
        1 + x^2
        """
        with scope(backend, timeout) as engines, using(proof=True):
            if degree is None:
                self._require_cofinite("an exact remainder; give a degree")
                degree = self._factored.degree
            degree = natural_number(degree, "the degree")
            check_limit("the degree of a division", degree, MAX_DEGREE)
            jets = [unwrap(g.jet(degree)) for g in self.generators]
            dividend = self._germ(germ).jet(degree)
            basis = _local_ideal(jets, degree + 1, self._ring).standard_basis()
            remainder = basis.reduce(dividend)
            is_exact = all(sum(m) < degree for m in _normal_exponents(basis))
            columns = monomials(degree)
            rows = [shifted(row_of(jet), i, j) for i, j in columns for jet in jets]
            member = coordinates([row_of(unwrap(dividend - remainder))], columns).tolist()[0]
            weights = solve(coordinates(rows, columns).transpose(), member)
            assert weights is not None
        quotients = tuple(
            polynomial_of(
                jet_of(dict(zip(columns, weights[k :: len(jets)], strict=True))), basis.ring
            )
            for k in range(len(jets))
        )
        return Division(quotients, remainder, degree, is_exact, tuple(dict.fromkeys(engines)))

    def intrinsic_part(
        self, plus: object = (), *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> IntrinsicIdeal:
        """The largest intrinsic ideal inside this ideal plus the real span of the germs `plus`.

        >>> print(GermIdeal(["lam^3*sin(x)", "lam^4"]).intrinsic_part())
        M<lam^3>
        """
        with scope(backend, timeout):
            if self._parameter_power is None:
                return IntrinsicIdeal([], *self._ring.variables)
            return self.decomposition(plus).intrinsic

    def decomposition(
        self, plus: object = (), *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> GermSpace:
        """This ideal plus the real span of the germs `plus`, as its intrinsic part plus a span."""
        with scope(backend, timeout):
            factor, cofactors, degree = self._factored
            if (order := self._parameter_power) is None:
                raise InputError(
                    f"the generators share the factor {factor}, so the intrinsic part is 0 "
                    "and the rest has infinite dimension"
                )
            germs = [self._germ(germ) for germ in read_formulas(plus)]
            if order and not all(germ.is_polynomial for germ in germs):
                raise Unsupported("in infinite codimension, only polynomials can be added")
            vectors = [germ.polynomial() if order else germ.jet(degree) for germ in germs]
            jets = [shifted(jet, 0, order) for jet in multiples(cofactors, degree)]
            known = IntrinsicIdeal([(degree, order)], *self._ring.variables)
            return decompose([*jets, *(row_of(unwrap(v)) for v in vectors)], known)

    def __contains__(self, germ: object) -> bool:
        return self.contains(germ)

    @property
    def _ring(self) -> Ring:
        return widened(self.generators[0].ring, [germ.ring(1) for germ in self.generators])

    def _germ(self, formula: object) -> Germ:
        state, parameter = self._ring.variables
        return plane_germ(formula, (state, parameter), self.generators[0].point)

    @cached_property
    def _factored(self) -> _Factored:
        associates = [associate(germ) for germ in self.generators]
        known = [p for p in associates if p is not None]
        if len(known) == len(associates):
            if not (factor := wrap(self._ring, common_factor(known)).primitive()):
                return _Factored(self._ring(0), [], 0)
            exact = [p / unwrap(factor) for p in known]

            def cofactors(degree: int) -> list[Poly]:
                return [truncated(jet, degree) for jet in exact]
        else:
            pairs = zip(self.generators, associates, strict=True)
            order = min(parameter_order(germ) for germ, p in pairs if p is None or p)
            factor = monomial_of((0, order), self._ring)

            def cofactors(degree: int) -> list[Poly]:
                return [unwrap(g.jet(degree + order)) / unwrap(factor) for g in self.generators]

        degree = truncation_degree(
            cofactors, self.max_degree, is_finite=len(known) == len(associates)
        )
        return _Factored(factor, cofactors(degree), degree)

    @property
    def _parameter_power(self) -> int | None:
        """The l for which the common factor is lam^l, if there is one."""
        factor = self._factored.factor
        return factor.degree() if len(factor) == 1 and factor.leading_monomial[0] == 0 else None

    @property
    def _is_cofinite(self) -> bool:
        return self._parameter_power == 0

    def _require_cofinite(self, what: str) -> None:
        if not self._is_cofinite:
            raise InputError(
                f"the ideal has infinite codimension, since its generators share the factor "
                f"{self._factored.factor}: it cannot have {what}"
            )

    def _polynomial_ideal(self) -> Ideal:
        factor, cofactors, degree = self._factored
        ideal = _local_ideal(cofactors, degree, self._ring)
        return ideal if factor == 1 else ideal.standard_basis() * [factor]

    def _stand_in(self, formula: object) -> Polynomial:
        """A polynomial that, up to a unit, is congruent to the germ."""
        germ, order = self._germ(formula), self._parameter_power
        if order is not None and parameter_order(germ) >= order:
            return germ.jet(self._factored.degree + order)
        if (polynomial := associate(germ)) is None:
            raise Unsupported(f"the ideal has infinite codimension, so no jet of {germ} decides")
        return wrap(self._ring, polynomial)

    def to_latex(self) -> str:
        return rf"\left\langle {', '.join(g.to_latex() for g in self.generators)} \right\rangle"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("bifurcation.germ_ideal", generators=self.generators)

    def __str__(self) -> str:
        return f"<{', '.join(map(str, self.generators))}>"

    def __repr__(self) -> str:
        return f"GermIdeal({list(map(str, self.generators))})"


def _local_ideal(jets: list[Poly], degree: int, ring: Ring) -> Ideal:
    """The ideal of the jets plus M^degree."""
    power = [monomial_of((degree - j, j), ring) for j in range(degree + 1)]
    cut = (wrap(ring, truncated(jet, degree - 1)) for jet in jets)
    return Ideal([*filter(None, cut), *power], ring.with_order("ds"))


def _normal_exponents(basis: Ideal) -> list[tuple[int, ...]]:
    return [monomial.leading_monomial for monomial in basis.monomial_basis()]
