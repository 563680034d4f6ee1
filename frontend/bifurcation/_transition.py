"""The transition set: bifurcation, hysteresis and double limit points, as real sets."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from flint import fmpq

from .._files import FilePath
from .._ideal import Ideal
from .._scope import scope
from ..backends import using
from ..backends._selection import BackendChoice
from ..backends._worker import isolated
from ..ir import Polynomial, Provenance, RealAlgebraic, Ring, Unsupported
from ..ir._json import document
from ..ir._numbers import to_fmpq
from ..ir._printing import Typeset
from ..ir._ring import fresh_name
from ._curve import BIFURCATION, DOUBLE_LIMIT, HYSTERESIS, Window
from ._family import Family
from ._survey import curve_at

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from ._unfolding import Unfolding

LETTERS = {BIFURCATION: "B", HYSTERESIS: "H", DOUBLE_LIMIT: "D"}


@dataclass(frozen=True, repr=False)
class TransitionPart(Typeset):
    """One of the sets B, H and D: the parameters with a real point (x, lam) of that kind.

    Attributes:
        name: "bifurcation", "hysteresis" or "double_limit".
        equations: Generators of the ideal of the complex set's closure; `(1,)` if it is empty.
        inequalities: The set is exactly where the equations hold and these are positive.
            None if no such description is known; `contains` decides in every case.

    >>> from germkit.bifurcation import Unfolding
    >>> D = Unfolding("x^4 + lam + a*x + b*x^2").transition_set().double_limit
    >>> print(D)
    D: a = 0, b < 0
    >>> D.contains({"a": 0, "b": -1}), D.contains({"a": 0, "b": 1})
    (True, False)
    """

    name: str
    equations: tuple[Polynomial, ...]
    inequalities: tuple[Polynomial, ...] | None
    _family: Family

    def contains(
        self, point: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether it has a point: rational or `RealAlgebraic` values, by name or in sequence."""
        values = self._family.read_point(point)
        with scope(backend, timeout), using(proof=True):
            if not all(value.is_rational for value in values):
                return self._has_witness(values)
            rational = {
                name: value.to_fraction()
                for name, value in zip(self._family.parameters, values, strict=True)
            }
            if any(equation.evaluate(rational) for equation in self.equations):
                return False
            numbers = list(map(to_fmpq, rational.values()))
            return self.name in isolated(_degeneracies, self._family.polynomial, numbers)

    def __contains__(self, point: object) -> bool:
        return self.contains(point)

    def _has_witness(self, values: list[RealAlgebraic]) -> bool:
        system, apart = _system(self._family.polynomial, self.name)
        ring, point = system.ring, dict(zip(self._family.parameters, values, strict=True))
        minimal = [
            sum((ring(name) ** k * c for k, c in enumerate(value._coefficients)), ring(0))
            for name, value in point.items()
        ]
        ideal = system + minimal
        if ideal.dimension() > 0:
            raise Unsupported("at this irrational point, the degenerate points are not isolated")
        return any(
            all(solution[name] == value for name, value in point.items())
            and (apart is None or solution[apart] > 0)
            for solution in ideal.real_solutions()
        )

    def _written(self, *, latex: bool) -> str:
        def text(words: str) -> str:
            return rf"\text{{{words}}}" if latex else words

        def formula(p: Polynomial) -> str:
            return p.to_latex() if latex else str(p)

        if 1 in self.equations:
            return r"\emptyset" if latex else "empty"
        parts = [f"{formula(p)} = 0" for p in self.equations]
        for p in self.inequalities or ():
            parts.append(f"{formula(p.primitive())} {'>' if p.leading_coefficient > 0 else '<'} 0")
        if self.inequalities is None:
            parts.append(text("all parameters " * (not parts) + "where the points are real"))
        return (r",\; " if latex else ", ").join(parts) or text("all parameters")

    def _line(self, *, latex: bool) -> str:
        letter = rf"\mathcal{{{LETTERS[self.name]}}}" if latex else LETTERS[self.name]
        return f"{letter}: {self._written(latex=latex)}"

    def to_latex(self) -> str:
        return self._line(latex=True) + rf"\text{{{self._family.remark}}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.transition_part",
            name=self.name,
            equations=list(map(str, self.equations)),
            inequalities=None if self.inequalities is None else list(map(str, self.inequalities)),
            jet_degree=self._family.jet_degree,
        )

    def __str__(self) -> str:
        return self._line(latex=False) + self._family.remark

    __repr__ = __str__


@dataclass(frozen=True, repr=False)
class TransitionSet(Typeset):
    """The parameters at which a diagram is not persistent: the union of three parts.

    Attributes:
        bifurcation: B, where G = G_x = G_lam = 0 at some point.
        hysteresis: H, where G = G_x = G_xx = 0 at some point.
        double_limit: D, where G = G_x = 0 at two points with the same lam.
        provenance: The engines that were used.

    >>> from germkit.bifurcation import Unfolding
    >>> print(Unfolding("x^3 - lam*x + a + b*x^2").transition_set())
    B: a = 0
    H: b^3 - 27*a = 0
    D: empty
    """

    bifurcation: TransitionPart
    hysteresis: TransitionPart
    double_limit: TransitionPart
    provenance: tuple[Provenance, ...] = field(compare=False)
    _unfolding: Unfolding

    @property
    def jet_degree(self) -> int | None:
        """For an unfolding that is no polynomial, the degree of the jet that this belongs to."""
        return self._unfolding.jet_degree

    def contains(
        self, point: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether a point lies in one of the parts."""
        with scope(backend, timeout):
            return any(part.contains(point) for part in self)

    def plot(
        self,
        path: FilePath | None = None,
        *,
        ax: Axes | None = None,
        fixed: object = None,
        limits: object = None,
    ) -> Figure:
        """The set, with each region numbered as its diagram in `persistent_diagrams()`.

        Args:
            path: A file to save to: PNG, SVG or PDF.
            ax: Axes to draw on.
            fixed: Values by name for all but two parameters. Without them, three parameters
                give two slices, one on each side of the origin.
            limits: Ranges by name, as `{"a": (-1, 1)}`.
        """
        from ._draw_regions import draw_transition_set

        gallery = self._unfolding.persistent_diagrams()
        return draw_transition_set(self, gallery, path, ax, fixed, limits)

    def __contains__(self, point: object) -> bool:
        return self.contains(point)

    def __iter__(self) -> Iterator[TransitionPart]:
        return iter((self.bifurcation, self.hysteresis, self.double_limit))

    def to_latex(self) -> str:
        rows = [part._line(latex=True) for part in self]
        rows += [rf"\text{{{note}}}" for note in self._unfolding._family.notes]
        return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.transition_set",
            parameters=self._unfolding.parameters,
            **{part.name: part for part in self},
            jet_degree=self.jet_degree,
            provenance=self.provenance,
        )

    def __str__(self) -> str:
        notes = (f"note: {note}" for note in self._unfolding._family.notes)
        return "\n".join([*(part._line(latex=False) for part in self), *notes])

    __repr__ = __str__


def transition_part(family: Family, name: str) -> TransitionPart:
    system, apart = _system(family.polynomial, name)
    hidden = system.ring.variables[: len(system.ring.variables) - len(family.parameters)]
    ring = Ring(family.parameters)
    if family.parameters:
        order = f"dp({len(hidden)}),dp({len(family.parameters)})"
        system = Ideal(system.generators, system.ring.with_order(order))
    if apart is not None:
        system = system.saturate([apart])
    basis = system.standard_basis()
    equations = [ring(p) for p in basis if not set(p.variables) & set(hidden)]
    if len(equations) == 1:
        equations = [math.prod((f for f, _ in equations[0].factor()), start=ring(1))]
    elif equations:
        equations = list(Ideal(equations, ring).radical())
    # Where the points are polynomials in the parameters, they are real for real parameters.
    solved = {v: basis.reduce(v) for v in hidden}
    inequalities: tuple[Polynomial, ...] | None = None
    if not any(set(p.variables) & set(hidden) for p in solved.values()):
        inequalities = () if apart is None or equations == [1] else (ring(solved[apart]),)
    if inequalities and inequalities[0].degree() <= 0:
        equations = equations if inequalities[0].evaluate({}) > 0 else [ring(1)]
        inequalities = ()
    return TransitionPart(name, tuple(p.primitive() for p in equations), inequalities, family)


def _system(polynomial: Polynomial, name: str) -> tuple[Ideal, str | None]:
    """The defining equations, and for D the variable that is positive for two real points."""
    state, parameter, *rest = names = polynomial.ring.variables
    slope = polynomial.derivative(state)
    if name != DOUBLE_LIMIT:
        last = polynomial.derivative(parameter) if name == BIFURCATION else slope.derivative(state)
        return Ideal([polynomial, slope, last], polynomial.ring), None
    # With the points at m + h and m - h, the parts that are even and odd in h must vanish.
    half = fresh_name("h", names)
    ring = Ring([half, state, parameter, *rest])
    equations = []
    for p in (polynomial, slope):
        terms = ring(p).substitute({state: ring(state) + ring(half)}).terms()
        for parity in (0, 1):
            part = {(m[0] // 2, *m[1:]): c for m, c in terms.items() if m[0] % 2 == parity}
            equations.append(Polynomial.from_terms(ring, part))
    # The even part of the slope less the odd part of G is divisible by h^2.
    equations[2] = (equations[2] - equations[1]) / ring(half)
    return Ideal(equations, ring), half


def _degeneracies(polynomial: Polynomial, values: list[fmpq]) -> set[str]:
    return curve_at(polynomial._raw, values, Window()).degeneracies()
