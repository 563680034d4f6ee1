"""The Newton polygon of a germ in two variables."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from .._arithmetic import Poly
from .._files import FilePath
from ..backends import limits
from ..ir import InputError, Unsupported
from ..ir._json import document
from ..ir._polynomial import unwrap
from ..ir._printing import Typeset
from ..ir._ring import Names
from ._branches._chart import corners_of
from ._germs._jets import Jets

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Exponents = tuple[int, int]


@dataclass(frozen=True)
class NewtonPolygon(Typeset):
    """The compact edges of the convex hull of the quadrants at a germ's exponents.

    Attributes:
        variables: The names of the two axes.
        vertices: The corners, by rising first exponent.
        support: The exponents of the germ; of a jet that reaches every corner, if the germ is
            not a polynomial.
    """

    variables: tuple[str, ...]
    vertices: tuple[Exponents, ...]
    support: tuple[Exponents, ...]

    @property
    def faces(self) -> tuple[tuple[Exponents, Exponents], ...]:
        """The edges, each as its two ends."""
        return tuple(pairwise(self.vertices))

    def plot(self, path: FilePath | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw it on `ax` or a new figure, and save that to `path` (.png, .svg or .pdf)."""
        from ._drawing._polygon import draw_polygon

        return draw_polygon(self.variables, self.vertices, self.support, ax, path)

    def to_latex(self) -> str:
        return r" \text{ -- } ".join(map(str, self.vertices))

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("singularities.newton_polygon", **vars(self))

    def __str__(self) -> str:
        return " -- ".join(map(str, self.vertices))


def newton_polygon(
    germ: object, variables: Names | None = None, at: object = None, *, timeout: float | None = None
) -> NewtonPolygon:
    """The Newton polygon of a germ minus its value, in its own two coordinates.

    Arguments as for `classify`. For more variables, pass the `residual` of `split`.

    >>> print(newton_polygon("x^3 + x^2*y^2 + x*y^6 + y^7"))
    (0, 7) -- (2, 2) -- (3, 0)
    """
    with limits(timeout=timeout):
        jets = Jets(germ, variables, at)
        if (count := len(jets.ring.variables)) != 2:
            raise InputError(f"a Newton polygon needs two variables, and this germ has {count}")
        support = _support(jets)
    if not support:
        raise InputError("the germ is constant, so it has no Newton polygon")
    return NewtonPolygon(jets.ring.variables, corners_of(support), tuple(support))


def _support(jets: Jets) -> list[Exponents]:
    def exponents(polynomial: Poly) -> list[Exponents]:
        return sorted((int(i), int(j)) for i, j in polynomial.monoms())

    if jets.germ.is_polynomial:
        return exponents(unwrap(jets.polynomial))
    # Once both ends of the polygon are there, no term of higher degree lies under it.
    lowest, degrees = jets.vanishing_orders(), jets.degrees(8)
    while True:
        try:
            support = exponents(jets.through(next(degrees)))
        except Unsupported as error:
            raise Unsupported(
                "cannot decide where the Newton polygon ends, as no jet that was tried has a pure "
                "power of each variable; pass a jet of the germ to get that jet's polygon",
                error.details,
            ) from None
        if support and [min(column) for column in zip(*support, strict=True)] == lowest:
            return support
