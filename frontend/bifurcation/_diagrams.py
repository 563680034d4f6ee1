"""Persistent bifurcation diagrams, and the complete list of an unfolding's kinds."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from .._files import FilePath
from .._results import ResultList, as_latex, as_text
from ..ir._json import document
from ..ir._numbers import to_fraction
from ..ir._printing import Typeset
from ._curve import Fold, Kind, Window
from ._family import Family
from ._survey import Scope

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False)
class Diagram(Typeset):
    """A persistent diagram. Two of one unfolding are equivalent exactly if `kind` is equal.

    It prints as its sample, and then the numbers of solutions as lam grows. Between them stands
    each fold, with the ranks from below of the two solutions that meet there.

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
    def folds(self) -> tuple[Fold, ...]:
        """The limit points, by growing lam."""
        return self._kind.folds

    @property
    def solution_counts(self) -> tuple[int, ...]:
        """The numbers of solutions before, between and after the folds."""
        steps = (2 if fold.opens else -2 for fold in self.folds)
        return tuple(accumulate(steps, initial=self._kind.solutions_before))

    @property
    def kind(self) -> str:
        """The numbers of solutions and the folds, as they are printed."""
        counts = self.solution_counts
        pairs = zip(self.folds, counts[1:], strict=True)
        return " ".join([str(counts[0]), *(f"({f.rank + 1},{f.rank + 2}) {n}" for f, n in pairs)])

    def plot(
        self,
        path: FilePath | None = None,
        *,
        ax: Axes | None = None,
        limits: object = None,
        stable_sign: int = 1,
    ) -> Figure:
        """The diagram, with stable branches solid and unstable ones dashed.

        Args:
            path: A file to save to: PNG, SVG or PDF.
            ax: Axes to draw on.
            limits: Ranges by name, as `{"x": (-2, 2)}`; by default they fit the folds.
            stable_sign: The sign of G_x on stable branches: 1 for x' = -G, and -1 for x' = G.
        """
        from ._draw_diagrams import draw_diagram

        return draw_diagram(self._family, self.sample, self._window, path, ax, limits, stable_sign)

    def _line(self) -> str:
        return f"{as_text(self.sample)}: {self.kind}" if self._values else self.kind

    def to_latex(self) -> str:
        return rf"{as_latex(self.sample)} : \text{{{self.kind}{self._family.remark}}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.diagram",
            sample=self.sample,
            kind=self.kind,
            solution_counts=self.solution_counts,
            folds=[fold._asdict() for fold in self.folds],
            jet_degree=self._family.jet_degree,
        )

    def __str__(self) -> str:
        return self._line() + self._family.remark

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
        self, path: FilePath | None = None, *, columns: int | None = None, stable_sign: int = 1
    ) -> Figure:
        """All the diagrams in one figure, numbered from 1; see `Diagram.plot`."""
        from ._draw_diagrams import draw_gallery

        return draw_gallery(self, path, columns, stable_sign)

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
