"""Persistent bifurcation diagrams, and the complete list of an unfolding's kinds."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..._arithmetic import to_fraction
from ..._files import FilePath
from ..._results import ResultList, as_latex, as_text
from ..._scope import scope
from ...ir import InputError
from ...ir._json import document
from ...ir._printing import Typeset
from .._algebra._reading import OWN_SIGN, read_sign
from ._curve import Window
from ._family import Family
from ._kinds import Fold, Kind, Pitchfork
from ._scope import Scope, bounds_text
from ._stability import Stability, stability_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False)
class Diagram(Typeset):
    """A persistent diagram. Two of one unfolding are equivalent exactly if `kind` is equal.

    It prints as its sample, and then the numbers of solutions as lam grows. Between them stands
    each fold, with the ranks from below of the two solutions that meet there. With odd symmetry,
    `P` is a pitchfork, and `±(1,2)` two mirrored folds, with ranks counted outwards from x = 0.

    >>> from germkit.bifurcation import Unfolding
    >>> d = Unfolding("x^3 + lam + a*x").diagram({"a": -1})
    >>> print(d)
    a = -1: 1 (1,2) 3 (2,3) 1
    >>> d.solution_counts, d.folds[0]
    ((1, 3, 1), Fold(opens=True, rank=0))
    """

    _family: Family
    _values: tuple[Fraction, ...]
    _kind: Kind
    _window: Window

    @property
    def sample(self) -> dict[str, Fraction]:
        """The values of the unfolding parameters."""
        return dict(zip(self._family.parameters, self._values, strict=True))

    @property
    def events(self) -> tuple[Fold | Pitchfork, ...]:
        """The limit points and, with odd symmetry, the pitchforks, by growing lam."""
        return self._kind.folds

    @property
    def folds(self) -> tuple[Fold, ...]:
        """The limit points, by growing lam."""
        return tuple(event for event in self.events if isinstance(event, Fold))

    @property
    def solution_counts(self) -> tuple[int, ...]:
        """The numbers of solutions before, between and after the events."""
        return self._kind.counts(is_odd=self._family.is_odd)

    @property
    def kind(self) -> str:
        """The numbers of solutions and the events, as they are printed."""
        (first, *counts), mirror = self.solution_counts, "±" * self._family.is_odd
        marks = (
            f"{mirror}({event.rank + 1},{event.rank + 2})" if isinstance(event, Fold) else "P"
            for event in self.events
        )
        return " ".join([str(first), *(f"{m} {n}" for m, n in zip(marks, counts, strict=True))])

    def stability(self, stable_sign: int = OWN_SIGN) -> Stability:
        """Which solutions are stable between the events; `stable_sign` is as for `plot`."""
        family = self._family
        side = read_sign(stable_sign, family.stable_sign)
        return stability_of(self.solution_counts, family.top_sign, side, family.plane[0])

    def plot(
        self,
        path: FilePath | None = None,
        *,
        ax: Axes | None = None,
        limits: object = None,
        stable_sign: int = OWN_SIGN,
        timeout: float | None = None,
    ) -> Figure:
        """The diagram, with stable branches solid and unstable ones dashed.

        Args:
            path: A file to save to: PNG, SVG or PDF.
            ax: Axes to draw on.
            limits: Ranges by name, as `{"x": (-2, 2)}`; by default they fit the folds.
            stable_sign: The sign of G_x on stable branches: 1 for x' = -G, and -1 for x' = G.
                By default it is that of the unfolding, if it was given one.
        """
        from .._pictures._diagrams import draw_diagram

        with scope("auto", timeout):
            return draw_diagram(
                self._family, self.sample, self._window, path, ax, limits, stable_sign
            )

    @property
    def _remark(self) -> str:
        family = self._family
        if family.jet_degree is None:
            return ""
        if not family.is_transcendental:
            return f" (for the {family.jet_name})"
        bounds = bounds_text(family, self._window)
        return f" (verified on the function for {bounds}, a window from its {family.jet_name})"

    def _line(self) -> str:
        return f"{as_text(self.sample)}: {self.kind}" if self._values else self.kind

    def to_latex(self) -> str:
        return rf"{as_latex(self.sample)} : \text{{{self.kind}{self._remark}}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        events = [{"type": type(e).__name__.lower()} | e._asdict() for e in self.events]
        symmetric = {"symmetry": "odd", "events": events} if self._family.is_odd else {}
        return document(
            "bifurcation.diagram",
            stability=self.stability(),
            sample=self.sample,
            kind=self.kind,
            solution_counts=self.solution_counts,
            folds=[fold._asdict() for fold in self.folds],
            jet_degree=self._family.jet_degree,
            **symmetric,
        )

    def __str__(self) -> str:
        return self._line() + self._remark

    __repr__ = __str__


class Gallery(ResultList[Diagram]):
    """A list with one persistent diagram of each kind, proved complete.

    Attributes:
        cells: The number of open cells of the cylindrical decomposition; each was examined.
        notes: What limits the claim, such as that it is about a jet.

    >>> from germkit.bifurcation import Unfolding
    >>> print(Unfolding("x^2 + lam^2 + a").persistent_diagrams())
    1. a = 1: 0
    2. a = -1: 0 (1,2) 2 (1,2) 0
    complete by cylindrical decomposition; open cells examined: 2
    """

    def __init__(
        self, diagrams: Iterable[Diagram], cells: int, scope: Scope, notes: tuple[str, ...]
    ) -> None:
        super().__init__(diagrams)
        self.cells, self.notes, self._scope = cells, notes, scope

    def plot(
        self,
        path: FilePath | None = None,
        *,
        columns: int | None = None,
        stable_sign: int = OWN_SIGN,
        timeout: float | None = None,
    ) -> Figure:
        """All the diagrams in one figure, numbered from 1; see `Diagram.plot`."""
        from .._pictures._diagrams import draw_gallery

        if not self:
            raise InputError("no diagram of this unfolding is persistent, so there is none to draw")
        members = [(diagram.sample, diagram._window) for diagram in self]
        with scope("auto", timeout):
            return draw_gallery(self[0]._family, members, path, columns, stable_sign)

    def to_latex(self) -> str:
        return super().to_latex() + "".join(rf"\quad \text{{({note})}}" for note in self.notes)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        window, box = (
            [None if radius is None else to_fraction(radius) for radius in radii]
            for radii in self._scope
        )
        return document(
            "bifurcation.gallery",
            diagrams=list(self),
            cells=self.cells,
            window=window,
            box=box,
            notes=self.notes,
        )

    def __str__(self) -> str:
        lines = [f"{number}. {diagram._line()}" for number, diagram in enumerate(self, 1)]
        proof = f"complete by cylindrical decomposition; open cells examined: {self.cells}"
        notes = (f"note: {note}" for note in self.notes)
        return "\n".join([*(lines or ["no diagram is persistent"]), proof, *notes])
