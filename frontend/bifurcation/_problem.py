"""A bifurcation problem g(x, lam) = 0 at a singular point."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .._files import FilePath
from .._results import ResultList
from .._scope import scope
from ..backends._selection import BackendChoice
from ..ir import Germ, InputError, Polynomial, RealAlgebraic
from ..ir._json import document
from ..ir._limits import check_limit
from ..ir._numbers import natural_number
from ..ir._printing import Typeset
from ..ir._ring import fresh_name
from ..ir._syntax import rational_text
from . import _recognition, _reduction, _scaling
from ._formulas import (
    associate,
    common_factor,
    has_square_factor,
    parameter_order,
    plane_germ,
    plane_names,
)
from ._germ_ideal import Truncation, permissible
from ._jets import (
    DEFAULT_MAX_DEGREE,
    MAX_DEGREE,
    Jet,
    by_parameter,
    by_state,
    jet_of,
    monomial_of,
    monomials,
    multiples,
    polynomial_of,
    read_max_degree,
    shifted,
    truncated,
    truncation_degree,
)
from ._spaces import GermSpace, IntrinsicIdeal, decompose
from ._transformation import Transformation, transformation

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ._unfolding import Unfolding

MAX_SUBSETS = 100_000
# By the power of x and the other monomial of the normal form.
_NAMES = {
    ((2, 0), (0, 1)): "limit point",
    ((3, 0), (0, 1)): "hysteresis",
    ((2, 0), (0, 3)): "asymmetric cusp",
    ((3, 0), (1, 1)): "pitchfork",
    ((4, 0), (0, 1)): "quartic fold",
    ((3, 0), (0, 2)): "winged cusp",
}


@dataclass(frozen=True, init=False, repr=False)
class Problem(Typeset):
    """The germ of g(x, lam) = 0 at a point where g = g_x = 0, up to contact equivalence.

    Args:
        formula: A polynomial or elementary function, as text, sympy or an IR value.
        state, parameter: The names of the state x and the distinguished parameter lam.
        at: The rational base point; by default the origin. Results are centred at it.
        max_degree: The highest degree of jets that is tried.

    Methods that compute take `backend` and `timeout`.

    Raises:
        InputError: The point is regular, or g is not smooth there; or, from a method that needs
            a finite codimension, it is infinite.
        Unsupported: From a method, when jets through `max_degree` do not decide.

    >>> p = Problem("x - 2*lam*sin(x)", at=(0, "1/2"))
    >>> p.name, p.codimension, p.normal_form()
    ('pitchfork', 2, x^3 - x*lam)
    """

    germ: Germ
    max_degree: int

    def __init__(
        self,
        formula: object,
        state: object = "x",
        parameter: object = "lam",
        at: object = None,
        *,
        max_degree: int = DEFAULT_MAX_DEGREE,
    ) -> None:
        germ = plane_germ(formula, plane_names(state, parameter, formula), at)
        linear = germ.jet(1)
        if value := linear.coefficient((0, 0)):
            raise InputError(f"{_place(germ)} is no solution: g is {rational_text(value)} there")  # type: ignore[arg-type]
        if slope := linear.coefficient((1, 0)):
            raise InputError(
                f"{_place(germ)} is a regular point: the derivative by {germ.variables[0]} is "
                f"{rational_text(slope)}, so one smooth branch passes and nothing bifurcates"  # type: ignore[arg-type]
            )
        object.__setattr__(self, "germ", germ)
        object.__setattr__(self, "max_degree", read_max_degree(max_degree))

    @property
    def codimension(self) -> int:
        """The number of parameters in a universal unfolding, moduli included."""
        return int(self._tangent.codimension)

    @property
    def name(self) -> str | None:
        """The usual name, such as "pitchfork", or None if there is none."""
        form = self._reduced
        if form.keys() == {(2, 0), (0, 2)}:
            return "isola centre" if form[2, 0] * form[0, 2] > 0 else "simple bifurcation"
        return next((name for key, name in _NAMES.items() if form.keys() == set(key)), None)

    @property
    def moduli(self) -> dict[Polynomial, RealAlgebraic]:
        """By monomial, the coefficients left when as many as possible are scaled to 1 or -1.

        >>> Problem("x^3 + x*lam^2 + 2*lam^3").moduli
        {x*lam^2: 1/2*2^(1/3)}
        """
        values = _scaling.moduli(self._reduced)
        return {monomial_of(m, self.germ.ring): value for m, value in values.items()}

    def normal_form(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Polynomial:
        """A polynomial at the origin that equivalent germs, and no others, have in common.

        Its coefficients are 1, -1 and the `moduli`; if a modulus is irrational, it is scaled
        so that they are rational.

        >>> Problem("exp(x^2) + 2*cos(x) - 3 + sin(lam)").normal_form()
        x^4 + lam
        """
        with scope(backend, timeout):
            return polynomial_of(_scaling.normalised(self._reduced), self.germ.ring)

    def truncation(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Truncation:
        """The permissible degree and rings of the ideal <x g, lam g, x^2 g_x, lam g_x>."""
        with scope(backend, timeout):
            return permissible(_high_order(self._jet), self._degree, self.germ.ring)

    def high_order_terms(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> IntrinsicIdeal:
        """P: the terms that can be added to any equivalent germ without changing its class."""
        with scope(backend, timeout):
            return self._ideal_space(_high_order).intrinsic

    def smallest_intrinsic_ideal(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> IntrinsicIdeal:
        """S, the smallest intrinsic ideal that contains g. Its `complement()` is S-perp."""
        with scope(backend, timeout):
            known = associate(self.germ)
            terms = self._cofactor_jet[0] if known is None else jet_of(known._raw)
            order = self._parameter_order if known is None else 0
            return IntrinsicIdeal(shifted(terms, 0, order), *self.germ.variables)

    def restricted_tangent_space(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> GermSpace:
        """RT, the ideal <g, x g_x, lam g_x>; also if a power of lam divides g.

        >>> print(Problem("lam^3*sin(x)").restricted_tangent_space())
        M<lam^3>
        """
        with scope(backend, timeout):
            return self._ideal_space(
                lambda g: [g, shifted(by_state(g), 1, 0), shifted(by_state(g), 0, 1)]
            )

    def tangent_space(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> GermSpace:
        """T, which is <g, g_x> + R{g_lam, lam g_lam, ...}. Its `complement()` spans E/T."""
        with scope(backend, timeout):
            return self._tangent

    def universal_unfolding(
        self,
        *,
        normal_form: bool = True,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Unfolding:
        """The normal form plus a1, a2, ... times monomials; or g itself plus such terms.

        >>> print(Problem("x^5 + lam*x + lam^2").universal_unfolding())
        x^5 + x*lam + a1 + a2*lam + a3*x^2 + a4*x^3
        """
        with scope(backend, timeout):
            base = self._normalised() if normal_form else self
            return base._unfolded(base._tangent.complement())

    def universal_unfoldings(
        self,
        *,
        normal_form: bool = True,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> ResultList[Unfolding]:
        """Every universal unfolding by monomials.

        >>> print(Problem("x^3 - lam*x").universal_unfoldings())
        x^3 - x*lam + a1 + a2*lam
        x^3 - x*lam + a1 + a2*x^2
        """
        with scope(backend, timeout):
            base = self._normalised() if normal_form else self
            tangent, count = base._tangent, base.codimension
            candidates = tangent.intrinsic.complement()
            check_limit("the number of subsets", math.comb(len(candidates), count), MAX_SUBSETS)
            return ResultList(
                base._unfolded(subset)
                for subset in itertools.combinations(candidates, count)
                if tangent._rank([jet_of(p._raw) for p in subset]) == count
            )

    def recognition(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> _recognition.Recognition:
        """The conditions on the derivatives of a germ that is equivalent to this one."""
        with scope(backend, timeout):
            smallest, high = self.smallest_intrinsic_ideal(), self.high_order_terms()
            return _recognition.recognition(self._reduced, smallest, high)

    def unfolding_determinant(
        self,
        *,
        substitute: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> _recognition.UnfoldingDeterminant:
        """The determinant that recognises universal unfoldings; `substitute` puts in g's values."""
        with scope(backend, timeout):
            smallest, parameters = self.smallest_intrinsic_ideal(), self._parameter_names()
            return _recognition.unfolding_determinant(
                self._jet, self._tangent, smallest, parameters, substitute=substitute
            )

    def is_equivalent(
        self, other: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether another problem, or a formula at the origin, is contact equivalent to this."""
        with scope(backend, timeout):
            return _scaling.scaling_between(self._reduced, self._read(other)._reduced) is not None

    def transformation(
        self,
        other: object = None,
        degree: int | None = None,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Transformation:
        """S, X and Lambda with g = S * h(X, Lambda).

        Args:
            other: h, as a problem or a formula at the origin; by default the normal form.
            degree: The identity holds through this degree; by default the truncation degree.
        """
        with scope(backend, timeout):
            target = self._normalised() if other is None else self._read(other)
            degree = self._degree if degree is None else natural_number(degree, "the degree", 1)
            check_limit("the degree of a transformation", degree, MAX_DEGREE)
            forms = self._reduced, target._reduced
            if (scaling := _scaling.scaling_between(*forms)) is None:
                raise InputError(
                    "the germs are not contact equivalent: their normal forms are "
                    f"{self.normal_form()} and {target.normal_form()}"
                )
            h = Polynomial._wrap(self.germ.ring, target.germ.jet(degree)._raw)
            return transformation(self.germ.jet(degree), h, forms, scaling, degree)

    def plot(self, path: FilePath | None = None, **options: Any) -> Figure:
        """The diagram g = 0 near the base point, with the options of `Unfolding.plot`."""
        return self._unfolded(()).plot(path, **options)

    @cached_property
    def _parameter_order(self) -> int:
        known = associate(self.germ)
        if known is None:
            return parameter_order(self.germ)
        return min((j for _, j in jet_of(known._raw)), default=0)

    @cached_property
    def _cofactor_jet(self) -> tuple[Jet, int]:
        """The k-jet of g over its power of lam, and the truncation degree k of that."""
        order, known = self._parameter_order, associate(self.germ)
        if known is not None:
            if not known:
                raise self._infinite("it is identically 0")
            known /= monomial_of((0, order), known.ring)
            factor = common_factor([known, known.derivative(self.germ.variables[0])])
            if factor != 1:
                raise self._infinite(f"g and its derivative share the factor {factor}")
        elif not order and has_square_factor(self.germ):
            raise self._infinite("it has a repeated factor")

        def jet(degree: int) -> Jet:
            return shifted(jet_of(self.germ.jet(degree + order)._raw), 0, -order)

        degree = truncation_degree(
            lambda k: _high_order(jet(k)), self.max_degree, is_finite=known is not None
        )
        return jet(degree), degree

    @property
    def _degree(self) -> int:
        """The truncation degree, if the codimension is finite."""
        if self._parameter_order:
            raise self._infinite(f"it vanishes for all {self.germ.variables[0]} at one parameter")
        return self._cofactor_jet[1]

    @property
    def _jet(self) -> Jet:
        degree = self._degree
        return truncated(self._cofactor_jet[0], degree)

    def _infinite(self, reason: str) -> InputError:
        return InputError(f"the germ has infinite codimension at {_place(self.germ)}: {reason}")

    def _ideal_space(self, generators: Callable[[Jet], list[Jet]]) -> GermSpace:
        (jet, degree), order = self._cofactor_jet, self._parameter_order
        jets = [shifted(row, 0, order) for row in multiples(generators(jet), degree)]
        return decompose(jets, IntrinsicIdeal([(degree, order)], *self.germ.variables))

    @cached_property
    def _tangent(self) -> GermSpace:
        g, degree = self._jet, self._degree
        jets = multiples([g, by_state(g)], degree)
        jets += [shifted(by_parameter(g), 0, j) for j in range(degree)]
        return decompose(jets, IntrinsicIdeal([(degree, 0)], *self.germ.variables))

    @cached_property
    def _reduced(self) -> Jet:
        g, high = self._jet, self.high_order_terms()
        return _reduction.reduced(g, [m for m in monomials(self._degree) if not high._holds(m)])

    def _read(self, other: object) -> Problem:
        if isinstance(other, Problem):
            return other
        return Problem(other, *self.germ.variables, max_degree=self.max_degree)

    def _normalised(self) -> Problem:
        return self._read(self.normal_form())

    def _parameter_names(self) -> tuple[str, ...]:
        return tuple(fresh_name(f"a{k + 1}", self.germ.variables) for k in range(self.codimension))

    def _unfolded(self, directions: tuple[Polynomial, ...]) -> Unfolding:
        from ._unfolding import Unfolding

        names = self._parameter_names() if directions else ()
        ring, point = self.germ.ring, self.germ.point
        centred = {n: ring(n) - c for n, c in zip(ring.variables, point, strict=True)}
        terms = [str(self.germ)]
        for name, monomial in zip(names, directions, strict=True):
            factor = f"({monomial.substitute(centred)})" if any(point) else str(monomial)
            terms.append(name if monomial == 1 else f"{name}*{factor}")
        formula, (state, parameter) = " + ".join(terms), ring.variables
        return Unfolding(formula, names, state, parameter, point, max_degree=self.max_degree)

    def to_latex(self) -> str:
        return f"{self.germ.to_latex()} = 0"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary, with the classification."""
        return document(
            "bifurcation.problem",
            germ=self.germ,
            normal_form=str(self.normal_form()),
            name=self.name,
            codimension=self.codimension,
            moduli=self.moduli,
        )

    def __str__(self) -> str:
        return f"{self.germ} = 0 at {_place(self.germ)}"

    def __repr__(self) -> str:
        state, parameter = self.germ.variables
        point = ", ".join(map(rational_text, self.germ.point))  # type: ignore[arg-type]
        return f"Problem({str(self.germ)!r}, {state!r}, {parameter!r}, at={point!r})"


def _high_order(g: Jet) -> list[Jet]:
    slope = by_state(g)
    return [shifted(g, 1, 0), shifted(g, 0, 1), shifted(slope, 2, 0), shifted(slope, 0, 1)]


def _place(germ: Germ) -> str:
    return f"({', '.join(germ.variables)}) = ({', '.join(map(rational_text, germ.point))})"  # type: ignore[arg-type]
