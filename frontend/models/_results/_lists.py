"""All equilibria or all bifurcations of a model, and how far that is known to be all."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeVar

from ..._drawing import Range, axes_or_new, check_picture, finish, read_limits
from ..._files import FilePath, write_bytes
from ..._tables import table_text
from ..._text_tables import html_table, plain_table
from ...ir import InputError, Provenance
from ...ir._exact import Exact, exact
from ...ir._input._box import read_box
from ...ir._json import document
from .._input._system import System
from ._numbers import brief
from ._points import Equilibrium, SpecialPoint, assignments

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

P = TypeVar("P", bound=Equilibrium | SpecialPoint)
Row = dict[str, Exact | str | int | None]


class _Points(list[P]):
    _format: ClassVar[str]
    _noun: ClassVar[str]

    def __init__(
        self, points: Iterable[P], gaps: Iterable[str], provenance: Provenance, system: System
    ) -> None:
        super().__init__(points)
        self.gaps, self.provenance, self._system = tuple(gaps), provenance, system

    @property
    def is_complete(self) -> bool:
        """Whether there is no other point in the region. See also `provenance.probabilistic`."""
        return not self.gaps

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            self._format,
            states=self._system.states,
            parameters=self._system.parameters,
            points=list(self),
            is_complete=self.is_complete,
            gaps=self.gaps,
            provenance=self.provenance,
        )

    def to_csv(self, path: FilePath | None = None) -> str:
        """One row for each point, with decimals. It is saved too, if a path is given."""
        text = table_text(self._csv_rows())
        if path is not None:
            write_bytes(path, text.encode())
        return text

    def _csv_rows(self) -> list[dict[str, object]]:
        """A gap is a row too, lest a short list pass for a whole one."""
        rows: list[dict[str, object]] = [
            {
                key: value if isinstance(value, str | int | None) else _rounded(value)
                for key, value in self._row(point).items()
            }
            for point in self
        ]
        return rows + [{"remark": f"not listed: {gap}"} for gap in self.gaps]

    def _limits(self, path: FilePath | None, limits: object) -> dict[str, Range]:
        if path is not None:
            check_picture(path)
        names = self._system.variables
        box = read_box(limits, names)
        if any(end is None for ends in box.values() for end in ends):
            raise InputError("the limits of a picture must be finite")
        return read_limits({name: list(map(exact, ends)) for name, ends in box.items()}, names)  # type: ignore[arg-type]

    def _row(self, point: P) -> Row:
        raise NotImplementedError

    def _cells(self, point: P) -> dict[str, str]:
        raise NotImplementedError

    def _remarks(self) -> list[str]:
        system = self._system
        where = " in the region" if system.box or system.conditions else ""
        if self.gaps:
            found = "The list is not complete." if self else "No isolated point was found."
            return [f"{found} Not listed:", *(f"- {gap}" for gap in self.gaps)]
        claim = f"These are all {self._noun}" if self else f"There are no {self._noun}"
        if self.provenance.probabilistic:
            return [f"{claim}{where}, with high probability: the engine works modulo primes."]
        return [f"{claim}{where}."]

    def __str__(self) -> str:
        return plain_table(list(map(self._cells, self)), self._remarks())

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return html_table(list(map(self._cells, self)), self._remarks())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def _rounded(number: Exact) -> float:
    """To as many digits as a spreadsheet keeps."""
    return float(f"{float(number):.12g}")


class Equilibria(_Points[Equilibrium]):
    """A list of `Equilibrium`, which prints as a table.

    Attributes:
        gaps: A sentence for each part that is not listed: a curve of equilibria, or a part of the
            box that was left undecided.
        provenance: The engine, and whether the list is only probable.
    """

    _format, _noun = "models.equilibria", "equilibria"

    def plot(
        self,
        path: FilePath | None = None,
        *,
        limits: object = None,
        ax: Axes | None = None,
        timeout: float | None = None,
    ) -> Figure:
        """The phase portrait of a planar model, with its nullclines and these equilibria.

        Args:
            path: A .png, .svg or .pdf file to save it in.
            limits: Ranges of the states, as `{"x": (0, 2)}`; by default about the equilibria.
            ax: matplotlib's axes to draw on.
        """
        ranges = self._limits(path, limits)
        if (size := len(self._system.states)) != 2:
            raise InputError(f"a phase portrait needs two states, not {size}")
        from .._drawing._portrait import draw_portrait  # it loads matplotlib

        draw_portrait(axes := axes_or_new(ax, 4.8, 4.4), self._system, self, ranges)
        return finish(axes, path)

    def _row(self, point: Equilibrium) -> Row:
        return {
            **point.state,
            "stability": point.stability,
            "type": point.type,
            "unstable_dimension": point.unstable_dimension,
        }

    def _cells(self, point: Equilibrium) -> dict[str, str]:
        values = (
            f"{z.real:.6g}" + f" ± {z.imag:.6g}i" * (z.imag > 0)
            for z in point.eigenvalues
            if z.imag >= 0
        )
        return {name: brief(value) for name, value in point.state.items()} | {
            "stability ": point.stability or "undecided",
            "type ": point.type or "undecided",
            "eigenvalues ": ", ".join(values),
        }


class Bifurcations(_Points[SpecialPoint]):
    """A list of `SpecialPoint` by rising parameters, which prints as a table.

    Attributes:
        gaps: A sentence for each part that is not listed: a whole curve of special points, or
            a part that was left undecided.
        provenance: The engine, and whether the list is only probable.
    """

    _format = "models.bifurcations"

    @property
    def _noun(self) -> str:  # type: ignore[override]
        if self._system.kinds is not None:
            return f"{' and '.join(self._system.kinds)} points"
        is_plane = len(self._system.parameters) == 2
        return "points of codimension 2" if is_plane else "bifurcations of equilibria"

    def plot(
        self,
        path: FilePath | None = None,
        *,
        state: str | None = None,
        limits: object = None,
        ax: Axes | None = None,
        timeout: float | None = None,
    ) -> Figure:
        """The bifurcation diagram, or in two parameters the fold and Hopf curves, with the points.

        Args:
            path: A .png, .svg or .pdf file to save it in.
            state: The one that is shown against a single parameter; by default the first.
            limits: Ranges by name, as `{"b": (0, 4)}`; by default about the points.
            ax: matplotlib's axes to draw on.
        """
        system, ranges = self._system, self._limits(path, limits)
        if state is not None and (state not in system.states or len(system.parameters) > 1):
            states = ", ".join(system.states)
            raise InputError(f"a diagram in one parameter shows one of {states}, and in two none")
        from .._drawing._branches import draw_branches  # they load matplotlib
        from .._drawing._plane import draw_plane

        axes = axes_or_new(ax, 5.2, 3.8)
        if len(system.parameters) == 1:
            draw_branches(axes, system, self, state or system.states[0], ranges)
        else:
            draw_plane(axes, system, self, ranges)
        return finish(axes, path)

    def curves(
        self, kind: str | None = None, *, limits: object = None, timeout: float | None = None
    ) -> list[dict[str, list[float]]]:
        """The curves of the picture, in floats: for each arc, the values of each name along it.

        In one parameter they are the branches of equilibria. In two, `kind` is "fold" or "hopf".
        """
        system, ranges = self._system, self._limits(None, limits)
        allowed = (None,) if len(system.parameters) == 1 else ("fold", "hopf")
        if kind not in allowed:
            raise InputError('the kind is "fold" or "hopf" in two parameters, and none in one')
        from .._drawing._window import window, within  # they load numpy
        from .._elementary._curves import curves

        places = [{name: float(c) for name, c in point.point.items()} for point in self]
        for name in system.parameters:
            ranges[name] = window(system, name, ranges, [p[name] for p in places], 0.3)
        which: Literal["equilibria", "fold", "hopf"]
        which = "equilibria" if kind is None else "fold" if kind == "fold" else "hopf"
        arcs = curves(within(system, ranges), which, places)
        return [dict(zip(system.variables, arc.T.tolist(), strict=True)) for arc in arcs]

    def _row(self, point: SpecialPoint) -> Row:
        named = {"kind": point.kind, **point.parameters, **point.state}
        extras: Row = {"criticality": point.criticality, "frequency": point.frequency}
        extras |= {f"coefficient_{key}": value for key, value in point.coefficients.items()}
        return {**named, **extras, "remark": point.degeneracy}

    def _cells(self, point: SpecialPoint) -> dict[str, str]:
        shown = {k: v for k, v in point.coefficients.items() if k != "speed"}
        if point.kind in ("fold", "transcritical", "pitchfork"):
            shown = {}
        omegas = [f"omega = {brief(value)}" for value in point.frequencies]
        details = filter(None, (point.criticality, assignments(shown), *omegas, point.degeneracy))
        values = {name: brief(value) for name, value in (point.parameters | point.state).items()}
        return {"kind ": point.kind, **values, "details ": ", ".join(details)}
