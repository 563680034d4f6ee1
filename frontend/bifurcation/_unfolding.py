"""Unfoldings G(x, lam, parameters) of a bifurcation problem."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from flint import fmpq

from .._files import FilePath
from .._results import ResultList
from .._scope import scope
from ..backends import using
from ..backends._selection import BackendChoice
from ..backends._worker import isolated
from ..ir import Germ, InputError, Polynomial, Unsupported
from ..ir._germ import read_point
from ..ir._json import document
from ..ir._limits import check_limit
from ..ir._numbers import natural_number, to_fraction
from ..ir._printing import Typeset, sum_latex, sum_text
from ..ir._reading import free_names
from ..ir._ring import Names, read_names
from ..ir._syntax import rational_text
from ._curve import Kind, Window
from ._diagrams import Diagram, Gallery
from ._family import Family, rational_point
from ._formulas import at_zero, plane_names
from ._jets import DEFAULT_MAX_DEGREE, Jet, polynomial_of, simplest_first
from ._problem import MAX_SUBSETS, Problem
from ._survey import Survey, curve_at, scope_of, survey
from ._transition import LETTERS, TransitionSet, transition_part

if TYPE_CHECKING:
    from matplotlib.animation import FuncAnimation
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, init=False, repr=False)
class Unfolding(Typeset):
    """A family G(x, lam, parameters) that is a bifurcation problem where the parameters are 0.

    Args:
        formula: A polynomial or elementary function, as text, sympy or an IR value.
        parameters: The unfolding parameters; by default the other names, alphabetically.
        state, parameter: The names of the state x and the distinguished parameter lam.
        at: The base point (x, lam); by default the origin.
        degree: For a formula that is no polynomial, the degree in x and lam of the jet that
            stands in for it; by default the least that determines the problem. Parameters inside
            a function or a denominator are expanded too, through one more in total degree.
        max_degree: As for `Problem`.

    Attributes:
        germ: G, in the state, the distinguished parameter and the unfolding parameters.
        problem: The `Problem` that it unfolds.

    Methods that compute take `backend` and `timeout`.

    >>> u = Unfolding("x^3 - lam*x + a + b*x^2", parameters=["a", "b"])
    >>> u.is_universal(), len(u.persistent_diagrams())
    (True, 4)
    """

    germ: Germ
    problem: Problem
    _degree: int | None

    def __init__(
        self,
        formula: object,
        parameters: Names | None = None,
        state: object = "x",
        parameter: object = "lam",
        at: object = None,
        *,
        degree: int | None = None,
        max_degree: int = DEFAULT_MAX_DEGREE,
    ) -> None:
        plane = plane_names(state, parameter, formula)
        if parameters is None:
            names = free_names([formula], plane, role="parameters", lone=True)
        else:
            names = read_names(parameters)
        point = None if at is None else dict(zip(plane, read_point(at, plane), strict=True))
        if isinstance(formula, Germ) and formula.parameters:  # they are variables here
            point = point or dict(zip(formula.variables, formula.point, strict=True))
            formula = str(formula)
        germ = Germ(formula, (*plane, *names), point)
        if any(germ.point[2:]):
            raise InputError("the unfolding parameters must be 0 at the base point")
        problem = Problem(at_zero(germ, names), *plane, max_degree=max_degree)
        object.__setattr__(self, "germ", germ)
        object.__setattr__(self, "problem", problem)
        chosen = None if degree is None else natural_number(degree, "the degree", 1)
        object.__setattr__(self, "_degree", chosen)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the unfolding parameters."""
        return self.germ.variables[2:]

    @property
    def polynomial(self) -> Polynomial:
        """G, centred at the base point; its jet if `jet_degree` is not None."""
        return self._family.polynomial

    @property
    def jet_degree(self) -> int | None:
        """None for a polynomial; otherwise the degree in x and lam of the jet that is used."""
        return self._family.jet_degree

    def is_versal(self, *, backend: BackendChoice = "auto", timeout: float | None = None) -> bool:
        """Whether every perturbation of the problem is equivalent to a member."""
        with scope(backend, timeout):
            return self._spans(self.parameters)

    def is_universal(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether it is versal, with as few parameters as that allows."""
        with scope(backend, timeout):
            return len(self.parameters) == self.problem.codimension and self.is_versal()

    def universal_parameters(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> ResultList[tuple[str, ...]]:
        """Every set of parameters that makes it universal when the others are 0.

        >>> Unfolding("x^3 - lam*x + a + b*x + c*x^2 + d*lam").universal_parameters()
        [('a', 'c'), ('a', 'd')]
        """
        with scope(backend, timeout):
            size = self.problem.codimension
            check_limit("the number of subsets", math.comb(len(self.parameters), size), MAX_SUBSETS)
            return ResultList(filter(self._spans, itertools.combinations(self.parameters, size)))

    def transition_set(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> TransitionSet:
        """The sets B, H and D of `polynomial`, for points anywhere in the (x, lam) plane."""
        with scope(backend, timeout) as engines, using(proof=True):
            bifurcation, hysteresis, double = (transition_part(self._family, n) for n in LETTERS)
        return TransitionSet(bifurcation, hysteresis, double, tuple(dict.fromkeys(engines)), self)

    def persistent_diagrams(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Gallery:
        """One diagram of each kind that small parameters give near the base point.

        Raises:
            Unsupported: It is neither a polynomial nor versal, and no `degree` was chosen.
        """
        with scope(backend, timeout):
            if self._degree is None and not self._family.is_versal_jet:
                raise Unsupported(
                    "the unfolding is neither a polynomial nor versal, so no jet is known to have "
                    "the same diagrams: choose a degree to get the diagrams of that jet"
                )
            found = self._survey
        diagrams = (self._diagram(v, kind, found.scope.window) for kind, v in found.samples.items())
        return Gallery(diagrams, found.cells, found.scope, self._family.notes + found.notes)

    def diagram(
        self, values: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Diagram:
        """The persistent diagram at rational values of the parameters, by name or in sequence."""
        point = rational_point(values, self.parameters)
        with scope(backend, timeout):
            region = scope_of(self.polynomial, is_versal=self.is_versal(), is_jet=False)
            if not region.holds(point):
                pairs = zip(self.parameters, region.box, strict=True)
                bounds = ", ".join(f"|{name}| < {radius}" for name, radius in pairs)
                raise Unsupported(
                    f"solutions are proved to stay near the base point only for {bounds}"
                )
            kind = curve_at(self.polynomial._raw, point, region.window).kind()
        if kind is None:
            raise InputError(
                "these values lie in the transition set: the diagram is not persistent"
            )
        return self._diagram(point, kind, region.window)

    def plot(
        self,
        path: FilePath | None = None,
        *,
        values: object = None,
        ax: Axes | None = None,
        limits: object = None,
        stable_sign: int = 1,
    ) -> Figure:
        """The curve G = 0 itself, not its jet's, at any `values` of the parameters (default 0).

        The other arguments are those of `Diagram.plot`.
        """
        from ._draw_diagrams import draw_member

        point = [0] * len(self.parameters) if values is None else values
        return draw_member(self, point, path, ax, limits, stable_sign)

    def animate(
        self,
        through: object,
        path: FilePath | None = None,
        *,
        frames: int = 48,
        limits: object = None,
        stable_sign: int = 1,
    ) -> FuncAnimation:
        """The diagram as the parameters move along the polygon `through` some points.

        With one or two parameters, the moving point is shown in the transition set.
        `path` is a GIF or HTML file to save to; the other arguments are those of `Diagram.plot`.
        """
        from ._animation import animate

        return animate(self, through, path, frames, limits, stable_sign)

    @cached_property
    def _family(self) -> Family:
        origin, plane = self.germ.point[:2], self.germ.variables[:2]
        if self.germ.is_polynomial:
            return Family(self.germ.polynomial(), origin, None)  # type: ignore[arg-type]
        least = self.problem._degree - 1
        degree = least if self._degree is None else self._degree
        if degree < least:
            raise InputError(f"the {degree}-jet does not determine the problem: use degree {least}")
        total = None
        try:
            jet = Germ(str(self.germ), plane, origin, parameters=self.parameters).jet(degree)
        except Unsupported:  # the parameters must be expanded too
            total = degree + 1
            jet = self.germ.jet(total).truncate(degree, plane)
        return Family(jet, origin, degree, total, self._spans(self.parameters))  # type: ignore[arg-type]

    @cached_property
    def _survey(self) -> Survey:
        model = None
        if self.is_versal():
            form = self.problem._read(polynomial_of(self.problem._reduced, self.problem.germ.ring))
            model = form.universal_unfolding(normal_form=False).polynomial
        return isolated(survey, self.polynomial, model, is_jet=self.jet_degree is not None)

    @cached_property
    def _directions(self) -> dict[str, Jet]:
        """The derivative by each parameter, at 0."""
        degree, directions = self.problem._tangent.intrinsic.summands[0][0], {}
        for name in self.parameters:
            jet = at_zero(self.germ, set(self.parameters) - {name}).jet(degree)
            directions[name] = {(int(i), int(j)): c for (i, j, k), c in jet._raw.terms() if k == 1}
        return directions

    def _spans(self, names: tuple[str, ...]) -> bool:
        tangent = self.problem._tangent
        return tangent._rank([self._directions[name] for name in names]) == tangent.codimension

    def _diagram(self, values: list[fmpq], kind: Kind, window: Window) -> Diagram:
        return Diagram(self._family, tuple(map(to_fraction, values)), kind, window)

    def _terms(self) -> tuple[list[tuple[tuple[int, ...], str]], tuple[str, ...]] | None:
        """A polynomial's terms as one writes them: g first, and each parameter in front."""
        if not self.germ.is_polynomial or any(self.germ.point):
            return None

        def key(m: tuple[int, ...]) -> tuple[object, ...]:
            if any(m[2:]):
                return (1, [-e for e in m[2:]], simplest_first((m[0], m[1])))
            return (0, m[1], -m[0])

        terms = sorted(self.polynomial.terms().items(), key=lambda term: key(term[0]))
        names = (*self.parameters, *self.germ.variables[:2])
        return [((*m[2:], *m[:2]), rational_text(c)) for m, c in terms], names  # type: ignore[arg-type]

    def to_latex(self) -> str:
        terms = self._terms()
        return self.germ.to_latex() if terms is None else sum_latex(*terms)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.unfolding",
            formula=str(self),
            state=self.germ.variables[0],
            parameter=self.germ.variables[1],
            parameters=self.parameters,
            point=self.germ.point[:2],
        )

    def __str__(self) -> str:
        terms = self._terms()
        return str(self.germ) if terms is None else sum_text(*terms)

    def __repr__(self) -> str:
        return f"Unfolding({str(self)!r}, parameters={list(self.parameters)})"
