"""What is found at a fixed or periodic point of a planar map."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..._arithmetic import field_of, shrink
from ..._files import FilePath
from ..._results import as_latex, as_text
from ...ir import Polynomial, Provenance, Unsupported
from ...ir._exact import Exact
from ...ir._json import document
from ...ir._printing import Typeset
from ...ir._syntax import Expression
from .._jets._eigenvalue import Eigenvalue
from .._jets._jet import map_latex, map_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Map = tuple[Polynomial, ...]

_LONGEST_SHOWN = 400
_PROVED = {True: "proved", False: "no", None: "only through the degree"}


@dataclass(frozen=True, repr=False)
class PlanarNormalForm(Typeset):
    """G is the return map F^period, centred at the point. Identities hold through `degree`.

    Attributes:
        point: The point, by name.
        orbit: The point and its images.
        modulo: The periods of the variables that are angles.
        kind: "elliptic", "parabolic", "hyperbolic" (a saddle), "sink", "source" or
            "non-hyperbolic"; None if that depends on the parameters.
        trace, determinant: Those of the linear part of G.
        eigenvalues: Its eigenvalues; None if they are symbolic.
        resonance: The order of eigenvalues on the unit circle that are roots of unity, or None.
        normal_form: N.
        conjugation: The h with G o h = h o N. Its linear part has determinant 1.
        conjugation_keeps_area: Whether the Jacobian determinant of h is 1.
        reversor: The linear involution into which h turns the reversor, or None.
        angle: At an elliptic point, the angle theta of the linear part, between 0 and pi.
        clockwise: Whether the linear part turns that way.
        action: I, in the coordinates of N. Its level curve encloses the area 2 pi I.
        twist_coefficients: One step turns by theta + t1 I + t2 I^2 + ...
        radial_coefficients: It adds r1 I + r2 I^2 + ... to the logarithm of the distance.
        area_preserving, reversible: True or False if that is proved of the map, and None if it
            holds through the degree. Without a reversor of this orbit, `reversible` is False.
        stability: "stable", "asymptotically stable", "unstable" or "undecided".
        reason: The theorem, with the hypotheses that were checked.
        field: The field of all coefficients.
        symbols: What the names stand for that are not the user's.
        assumptions: Polynomials in the parameters. The result holds where none vanishes,
        conditions: and where each of these is positive.
        resonances: For a symbolic elliptic point, the assumption that excludes each order.
        notes: Further sentences.
        provenance: The engines that found the point.

    >>> from germkit.maps import planar_normal_form
    >>> planar_normal_form("y, -x + y/3 + y^2")
    <PlanarNormalForm: elliptic fixed point at x = 0, y = 0: stable>
    """

    variables: tuple[str, ...]
    point: dict[str, Exact]
    period: int
    orbit: tuple[dict[str, Exact], ...]
    modulo: dict[str, Exact]
    degree: int
    kind: str | None
    trace: Exact
    determinant: Exact
    eigenvalues: tuple[Eigenvalue, ...] | None
    resonance: int | None
    normal_form: Map
    conjugation: Map
    conjugation_keeps_area: bool
    reversor: Map | None
    angle: Exact | None
    clockwise: bool | None
    action: Polynomial | None
    twist_coefficients: tuple[Exact, ...]
    radial_coefficients: tuple[Exact, ...]
    area_preserving: bool | None
    reversible: bool | None
    stability: str
    reason: str
    _formulas: tuple[Expression, ...] = field(compare=False)  # the map, then the reversor
    field: str
    symbols: dict[str, str]
    assumptions: tuple[Polynomial, ...]
    conditions: tuple[Exact, ...]
    resonances: dict[int, Polynomial]
    notes: tuple[str, ...]
    provenance: tuple[Provenance, ...]

    @property
    def twist(self) -> Exact | None:
        """The first twist coefficient; None unless the point is elliptic and has one."""
        return self.twist_coefficients[0] if self.twist_coefficients else None

    def plot(
        self, path: FilePath | None = None, *, ax: Axes | None = None, limits: object = None
    ) -> Figure:
        """Orbits around the point, and with a reversor R the fixed lines of R and of F o R.

        Args:
            path: Where to save it, as .png, .svg or .pdf.
            ax: Axes to draw on, instead of a new figure.
            limits: Ranges by name, as `{"x": (-1, 1)}`. By default the island is shown.
        """
        from .._drawing._orbits import draw_orbits

        if names := self.normal_form[0].ring.parameters:
            raise Unsupported(f"a picture needs numbers for {', '.join(names)}: give values=")
        points = [[float(c) for c in point.values()] for point in self.orbit]
        moduli = [float(self.modulo.get(name, 0)) for name in self.variables]
        return draw_orbits(self.variables, self._formulas, points, moduli, limits, ax, path)

    def to_latex(self) -> str:
        rows = [
            rf"\text{{{self._name()} at }} {as_latex(self.point)} \text{{: {self.stability}}}",
            rf"N : {map_latex(self.variables, self.normal_form)} + O({self.degree + 1})",
            *(rf"\tau_{{{k}}} = {as_latex(t)}" for k, t in enumerate(self.twist_coefficients, 1)),
            *(rf"{as_latex(value)} > 0" for value in self.conditions),
            *(rf"{as_latex(value)} \ne 0" for value in self.assumptions),
        ]
        return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary of all attributes, with the polynomials as text."""
        fields = {name: _stored(v) for name, v in vars(self).items() if not name.startswith("_")}
        return document("maps.planar_normal_form", **fields, twist=self.twist)

    def _name(self) -> str:
        noun = "fixed point" if self.period == 1 else f"point of period {self.period}"
        resonance = f" with a 1:{self.resonance} resonance" if self.resonance else ""
        if self.kind in ("sink", "source"):
            return f"{noun} ({self.kind})"
        return f"{self.kind or ''} {noun}{resonance}".strip()

    def _place(self) -> str:
        point = ", ".join(f"{name} = {_short(c)}" for name, c in self.point.items())
        return f"{self._name()} at {point}"

    def _headline(self) -> str:
        where = f", where {' and '.join(f'{c} > 0' for c in self.conditions)}"
        return f"{self._place()}{where * bool(self.conditions)}: {self.stability}"

    def _provisos(self) -> dict[str, str]:
        return {
            "assuming": ", ".join(f"{p} != 0" for p in self.assumptions),
            "symbols": ", ".join(f"{name} = {text}" for name, text in self.symbols.items()),
            "field": self.field if "any real root" in str(self.symbols) else "",
        }

    def _summary(self) -> str:
        twist = "" if self.twist is None else _short(self.twist)
        rows = {"trace": _short(self.trace), "twist": twist, **self._provisos()}
        return "\n  ".join([self._headline(), *(f"{k}: {v}" for k, v in rows.items() if v)])

    def __str__(self) -> str:
        rows = {
            "reason": self.reason,
            **self._provisos(),
            "resonances": ", ".join(f"1:{q} at {p} = 0" for q, p in self.resonances.items()),
            "modulo": ", ".join(f"{m} in {name}" for name, m in self.modulo.items()),
            "orbit": ", ".join(map_text(map(_short, p.values())) for p in self.orbit[1:]),
            "trace": _short(self.trace),
            "determinant": _short(self.determinant),
            "area-preserving": _PROVED[self.area_preserving],
            "reversible": _PROVED[self.reversible] if self.reversor else "",
        }
        if self.clockwise is not None:
            angle = "" if self.angle is None else f"{float(self.angle):.10g}, "
            rows["rotation"] = f"{angle}{'clockwise' if self.clockwise else 'anticlockwise'}"
        rows["twist coefficients"] = ", ".join(map(_short, self.twist_coefficients))
        if any(self.radial_coefficients):
            rows["radial coefficients"] = ", ".join(map(_short, self.radial_coefficients))
        maps = {
            "action": self.action,
            f"normal form through degree {self.degree}": map_text(self.normal_form),
            "conjugation": map_text(self.conjugation),
            "reversor": self.reversor and map_text(self.reversor),
        }
        for label, value in maps.items():
            text = str(value or "")
            rows[label] = (
                text if len(text) <= _LONGEST_SHOWN else f"{text[:60]} ... (in full in the JSON)"
            )
        lines = [f"{label}: {value}" for label, value in rows.items() if value]
        return "\n".join([self._headline(), *lines, *self.notes])

    def __repr__(self) -> str:
        return f"<PlanarNormalForm: {self._headline()}>"


def _short(value: Exact) -> str:
    """With digits in the place of a long real number."""
    text = as_text(value)
    if (
        isinstance(value, Fraction)
        or len(text) <= 60
        or not field_of(shrink(value._element)).is_real
    ):
        return text
    return f"{value.digits(12)}..."


def _stored(value: object) -> object:
    if isinstance(value, tuple):
        return list(map(_stored, value))
    if isinstance(value, dict):
        return {key: _stored(item) for key, item in value.items()}
    return str(value) if isinstance(value, Polynomial) else value
