"""The results of `singular_points` and `critical_points`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from ..._arithmetic import field_of, shrink
from ..._files import FilePath
from ..._ideal import Ideal
from ..._results import as_latex, as_text
from ..._text_tables import aligned
from ...backends import limits as time_limits
from ...ir import Provenance, RealAlgebraic
from ...ir._exact import Exact, Number
from ...ir._json import document
from ...ir._printing import Typeset, name_latex
from .._classification import Classification
from .._complex._name import ComplexType
from ._function import Function

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Coordinate = Exact | RealAlgebraic

_LONGEST_EXACT_CELL = 36


@dataclass(frozen=True, repr=False)
class SingularPoint(Typeset):
    """A real singular or critical point.

    Attributes:
        point: Its coordinates, which any `at=` takes. At infinity they are a direction.
        classification: That of the function there, or at infinity of its equation in a chart.
        reason: Why `classification` is None, if it is.
        complex_type: None only if the point is not isolated over the complex numbers, or if
            `reason` says why it was not found.
        extremum: `"minimum"` or `"maximum"` of the function; otherwise None.
        is_extremum_decided: False if that None means only that no answer was found.
        value: The function's value; None at infinity, or if its field is too large.
        is_at_infinity: Whether it lies on the projective closure only.
    """

    point: dict[str, Coordinate]
    classification: Classification | None
    reason: str | None
    complex_type: ComplexType | None
    extremum: str | None
    is_extremum_decided: bool
    value: Exact | None
    is_at_infinity: bool = False

    @property
    def type(self) -> str:
        """The first real type of its class; else the complex type in brackets, or `?`."""
        if self.classification is not None:
            return self.classification.equations[0].type
        return "?" if self.complex_type is None else f"({self.complex_type})"

    def _place(self) -> str:
        cells = [as_text(c) for c in self.point.values()]
        if self.is_at_infinity:
            return f"({' : '.join(cells)} : 0)"
        return as_text(dict(zip(self.point, cells, strict=True)))

    def to_latex(self) -> str:
        name = as_latex(self.complex_type) if self.complex_type else "?"
        return rf"{name} \text{{ at {'infinity, ' * self.is_at_infinity}}} {as_latex(self.point)}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("singularities.point", type=self.type, **vars(self))

    def __str__(self) -> str:
        return f"{self.type} at {self._place()}\n{self.classification or self.reason}"

    def __repr__(self) -> str:
        return f"<SingularPoint {self.type} at {self._place()}>"


@dataclass(frozen=True, repr=False)
class SingularPoints(Typeset):
    """The isolated real singular or critical points, as a sequence sorted by coordinates.

    Attributes:
        kind: `"singular"` or `"critical"`.
        components: The complex curves, and larger sets, that consist of such points. Their own
            points are not listed, except real ones that provably lie on no real curve.
        components_at_infinity: The same within infinity, as cones in the given variables.
        nonreal_count: The number of isolated points that are not real.
        nonreal_types: How many of them have each complex type, if that was asked for.
        provenance: The engines that were used, and whether the list is only probable.
    """

    kind: str
    components: tuple[Ideal, ...]
    components_at_infinity: tuple[Ideal, ...]
    nonreal_count: int
    nonreal_types: dict[str, int] | None
    provenance: Provenance
    _function: Function
    _points: tuple[SingularPoint, ...]

    def __len__(self) -> int:
        return len(self._points)

    def __iter__(self) -> Iterator[SingularPoint]:
        return iter(self._points)

    @overload
    def __getitem__(self, index: int) -> SingularPoint: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[SingularPoint, ...]: ...
    def __getitem__(self, index: int | slice) -> SingularPoint | tuple[SingularPoint, ...]:
        return self._points[index]

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the coordinates."""
        return self._function.ring.variables

    @property
    def counts(self) -> dict[str, int]:
        """How many of the listed points have each `type`."""
        return dict(sorted(Counter(point.type for point in self).items()))

    def plot(
        self,
        path: FilePath | None = None,
        *,
        limits: object = None,
        ax: Axes | None = None,
        timeout: float | None = None,
    ) -> Figure:
        """Draw the points with their numbers, and save that to `path` (.png, .svg or .pdf).

        Singular points are shown on their curve or surface. Critical points are shown on the
        graph in one variable, and among level curves in two.

        Args:
            limits: Ranges by name, as `{"x": (-2, 2)}`. A surface is cut off by the ellipsoid
                in that box.
            ax: Existing axes to draw on.
        """
        from .._drawing._marks import Mark
        from .._drawing._picture import draw

        marks = [
            Mark(
                [float(c) for c in p.point.values()],
                number,
                f"{p.type} {self._caption(p)}".strip(),
                float(p.value or 0),
            )
            for number, p in enumerate(self, 1)
            if not p.is_at_infinity
        ]
        with time_limits(timeout=timeout):
            return draw(self._function, self.kind, marks, self.components, limits, ax, path)

    def _summary(self) -> str:
        isolated = "isolated " * bool(self.components or self.components_at_infinity)
        head = f"{len(self) or 'no'} {isolated}real {self.kind} point{'s' * (len(self) != 1)}"
        return f"{head}: {_tally(self.counts)}" if self else head

    def _rows(self) -> list[list[str]]:
        has_value = self.kind == "critical"
        rows = [["", "type", *self.variables, *["value"] * has_value, "index", ""]]
        for number, p in enumerate(self, 1):
            numbers = [*p.point.values(), *[p.value] * has_value]
            index = p.classification.inertia_index if p.classification else ""
            rows.append([str(number), p.type, *map(_cell, numbers), str(index), self._remark(p)])
        return rows

    def _records(self) -> list[dict[str, object]]:
        """For a spreadsheet, which cannot compute with the exact numbers."""
        return [
            {"type": p.type}
            | {f"point.{name}": c for name, c in p.point.items()}
            | {f"digits.{name}": f"{float(c):.10f}" for name, c in p.point.items()}
            | {"value": p.value, "extremum": p.extremum}
            | {"at_infinity": p.is_at_infinity, "reason": p.reason}
            for p in self
        ]

    def _remark(self, point: SingularPoint) -> str:
        remarks = ["direction at infinity"] * point.is_at_infinity
        if point.extremum is not None:
            remarks.append(point.extremum if self.kind == "critical" else "isolated real point")
        elif not point.is_extremum_decided:
            remarks.append("extremum not decided")
        elif self.kind == "critical":
            remarks.append("saddle" if point.complex_type == "A1" else "no extremum")
        modulus = point.classification.equations[0].modulus if point.classification else None
        if modulus is not None:
            remarks.append(f"modulus {_cell(modulus)}")
        return ", ".join(remarks)

    def _caption(self, point: SingularPoint) -> str:
        return (point.extremum or "")[:3] if self.kind == "critical" else ""

    def _notes(self) -> Iterator[str]:
        reasons: dict[str, list[str]] = {}
        for number, point in enumerate(self, 1):
            if point.reason is not None:
                reasons.setdefault(point.reason, []).append(str(number))
        for reason, numbers in reasons.items():
            yield f"{', '.join(numbers)}: {reason}"
        for component in self.components:
            yield f"{self.kind} at every real or complex point where {_equations(component)}"
        for component in self.components_at_infinity:
            yield f"singular at infinity in every direction where {_equations(component)}"
        if count := self.nonreal_count:
            types = f": {_tally(self.nonreal_types)}" if self.nonreal_types else ""
            ending = "s that are" if count > 1 else " that is"
            yield f"and {count} isolated point{ending} not real{types}"
        elif self.nonreal_types is not None:
            yield "all isolated complex points are real"
        if self.provenance.probabilistic:
            yield "that the list is complete rests on work modulo random primes"

    def to_latex(self) -> str:
        head = " & ".join([r"\text{type}", *map(name_latex, self.variables), ""])
        rows = [
            " & ".join(
                [
                    rf"\text{{{p.type}}}".replace("#", r"\#")
                    .replace("^", r"\^{}")
                    .replace("_", r"\_")
                ]
                + [as_latex(c) if _is_short(c) else _cell(c) for c in p.point.values()]
                + [rf"\text{{{self._remark(p).partition('modulus')[0].rstrip(', ')}}}"]
            )
            for p in self
        ]
        columns = "l" * (len(self.variables) + 2)
        body = r" \\ ".join([head, *rows])
        return rf"\begin{{array}}{{{columns}}} {body} \end{{array}}"

    def _repr_latex_(self) -> str | None:  # type: ignore[override]
        """The notes are in the text only, and must not be hidden."""
        return None if any(self._notes()) else super()._repr_latex_()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        fields = {name: value for name, value in vars(self).items() if name[0] != "_"}
        return document(
            "singularities.points",
            formula=str(self._function),
            variables=self.variables,
            points=self._points,
            **fields,
        )

    def __str__(self) -> str:
        table = aligned(self._rows() if self else [])
        return "\n".join([self._summary(), *table, *self._notes()])

    __repr__ = __str__


def _tally(counts: dict[str, int]) -> str:
    return ", ".join(f"{count} {name}" for name, count in counts.items())


def _equations(component: Ideal) -> str:
    return ", ".join(f"{g} = 0" for g in component) or "0 = 0"


def _is_short(number: Coordinate) -> bool:
    # Finding the polynomial of a number in a large field would take long, and be of no use here.
    if isinstance(number, Number) and "root of" in str(field_of(shrink(number._element))):
        return False
    return len(text := as_text(number)) <= _LONGEST_EXACT_CELL and "root of" not in text


def _cell(number: Coordinate | None) -> str:
    """Exact if that is short, and otherwise digits that say they are cut."""
    if number is None:
        return ""
    return as_text(number) if _is_short(number) else f"~{float(number):.10g}"
