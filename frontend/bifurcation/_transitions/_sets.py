"""The transition set: bifurcation, hysteresis and double limit points."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol

from ..._files import FilePath
from ..._results import as_text
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import Provenance
from ...ir._json import document
from ...ir._printing import Typeset
from ...ir._syntax import abbreviated, to_text
from .._persistence._diagrams import Gallery
from .._persistence._family import Family
from ._parts import TransitionPart

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class _Unfolding(Protocol):
    @property
    def notes(self) -> tuple[str, ...]: ...

    def persistent_diagrams(self) -> Gallery: ...


@dataclass(frozen=True, repr=False)
class TransitionSet(Typeset):
    """The parameters at which a diagram is not persistent: the union of three parts.

    With odd symmetry, each part is printed as the two that it consists of: B0, H0 and D0 involve
    the trivial branch, and B1, H1 and D1 lie off it.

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
    note: this is the local set, near x = 0, lam = 0
    """

    bifurcation: TransitionPart
    hysteresis: TransitionPart
    double_limit: TransitionPart
    provenance: tuple[Provenance, ...] = field(compare=False)
    _unfolding: _Unfolding

    @property
    def is_local(self) -> bool:
        """Whether only points near the base point count, and not those of the whole plane."""
        return self.bifurcation.is_local

    @property
    def jet_degree(self) -> int | None:
        """None for a rational function; otherwise the degree of the jet that stands in for it."""
        return self._family.jet_degree

    @property
    def notes(self) -> tuple[str, ...]:
        """Which set it is, and how far it can be trusted."""
        return (self._place, *self._caveats, *self._unfolding.notes)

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
        timeout: float | None = None,
    ) -> Figure:
        """The set, with each region numbered as its diagram in `persistent_diagrams()`.

        Args:
            path: A file to save to: PNG, SVG or PDF.
            ax: Axes to draw on.
            fixed: Values by name for all but two parameters. Without them, three parameters
                give two slices, one on each side of the base value.
            limits: Ranges by name, as `{"a": (-1, 1)}`.
        """
        from .._pictures._regions import draw_transition_set

        with scope("auto", timeout):
            gallery = self._unfolding.persistent_diagrams()
            kinds = [(diagram._kind, diagram._values) for diagram in gallery]
            return draw_transition_set(list(self), gallery._scope, kinds, path, ax, fixed, limits)

    def __contains__(self, point: object) -> bool:
        return self.contains(point)

    def __iter__(self) -> Iterator[TransitionPart]:
        return iter((self.bifurcation, self.hysteresis, self.double_limit))

    @property
    def _family(self) -> Family:
        return self.bifurcation._family

    @property
    def _place(self) -> str:
        family = self._family
        if not self.is_local:
            return "this is the set for the whole plane" + ", without the poles" * (
                family.poles is not None
            )
        point = dict(
            zip(family.polynomial.ring.variables, (*family.origin, *family.base), strict=False)
        )
        return f"this is the local set, near {abbreviated(as_text(point))}"

    @property
    def _caveats(self) -> list[str]:
        family, notes = self._family, []
        degrees = {part.valid_degree for part in self} - {None}
        if not self.is_local and family.jet_degree is not None:
            notes.append(f"the unfolding is not rational: this is for its {family.jet_name}")
        elif not self.is_local and family.other_units:
            notes.append(f"the factor {' * '.join(map(to_text, family.other_units))} is left out")
        elif degree := min(filter(None, degrees), default=None):
            notes.append(
                f"the equations are {degree}-jets of the true ones: "
                f"terms of degree {degree + 1} and more in the parameters may be missing"
            )
        if not family.is_versal_jet:
            effect = ", so the terms that were dropped may change the answer"
            notes.append(
                "the unfolding is not versal" + effect * bool(degrees or not self.is_local)
            )
        return notes

    def to_latex(self) -> str:
        rows = [line for part in self for line in part._lines(latex=True)]
        rows += [rf"\text{{{note}}}" for note in self.notes]
        return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.transition_set",
            parameters=self._family.parameters,
            **{part.name: part for part in self},
            jet_degree=self.jet_degree,
            is_local=self.is_local,
            notes=self.notes,
            provenance=self.provenance,
        )

    def __str__(self) -> str:
        lines = [line for part in self for line in part._lines(latex=False)]
        return "\n".join([*lines, *(f"note: {note}" for note in self.notes)])

    __repr__ = __str__
