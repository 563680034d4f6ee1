"""The parts B, H and D of a transition set, as real sets."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..._arithmetic import Element, sign
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...backends._worker import isolated
from ...ir import Polynomial, Unsupported
from ...ir._json import document
from ...ir._polynomial import unwrap
from ...ir._printing import Typeset
from .._persistence._curve import Window
from .._persistence._family import Family, at_values, value_at
from .._persistence._fibres import degeneracies
from .._persistence._kinds import LETTERS, Degeneracy
from .._persistence._scope import scope_of, weights_of
from .._uncached import Uncached
from ._describing import in_whole_plane, near_base


@dataclass(frozen=True, repr=False)
class TransitionPart(Uncached, Typeset):
    """One of the sets B, H and D: the parameters with a real point (x, lam) of that kind.

    Attributes:
        name: "bifurcation", "hysteresis" or "double_limit".
        equations: Generators of the ideal of the complex set's closure; `(1,)` if it is empty.
        inequalities: The set is exactly where the equations hold and these are positive; for a
            local set, near the base values. None if no such description is known.
        is_local: Whether only the points near the base point count.
        valid_degree: None if the equations are exact. Otherwise they are Taylor polynomials of
            the true ones, at the base values and through this degree.
        on_trivial_branch, off_trivial_branch: With odd symmetry, the two parts whose union it is.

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
    is_local: bool = True
    valid_degree: int | None = None
    on_trivial_branch: TransitionPart | None = None
    off_trivial_branch: TransitionPart | None = None
    _is_trivial: bool = False

    def __setstate__(self, state: Mapping[str, object]) -> None:
        super().__setstate__(state)
        if "is_local" not in state:  # it is of the whole plane, from before there was a choice
            family = self._family
            vars(self)["is_local"] = not family.jet_degree and bool(weights_of(family.whole))

    def contains(
        self, point: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether it has a point, given by name or in sequence.

        If there is a `valid_degree`, this tests the truncated equations and inequalities.
        """
        values = self._family.read_point(point)
        with scope(backend, timeout):
            return any(piece._holds(values) for piece in self._pieces)

    def __contains__(self, point: object) -> bool:
        return self.contains(point)

    @property
    def _pieces(self) -> list[TransitionPart]:
        return [p for p in (self.on_trivial_branch, self.off_trivial_branch) if p] or [self]

    @property
    def _degeneracy(self) -> Degeneracy:
        return Degeneracy(self.name, self._is_trivial)

    def _holds(self, values: list[Element]) -> bool:
        if any(value_at(unwrap(equation), values) for equation in self.equations):
            return False
        if not self.is_local or self._family.jet_degree is None:
            return self._degeneracy in isolated(_found, self._family, values, self.is_local)
        if values == self._family.centre[2:] and self.inequalities is None:
            return self._degeneracy in _found(self._family, values, self.is_local)
        if self.inequalities is None:
            raise Unsupported(f"the jets do not show where the points of {self._letter} are real")
        return all(sign(value_at(unwrap(p), values)) > 0 for p in self.inequalities)

    @property
    def _letter(self) -> str:
        index = f"{int(not self._is_trivial)}" * (self._family.is_odd and self._pieces == [self])
        return LETTERS[self.name] + index

    def _written(self, *, latex: bool) -> str:
        def text(words: str) -> str:
            return rf"\text{{{words}}}" if latex else words

        def formula(p: Polynomial) -> str:
            return p.to_latex() if latex else str(p)

        if 1 in self.equations:
            return r"\emptyset" if latex else "empty"
        if not self.equations and self.valid_degree is not None:
            return text("not decided")
        parts = [f"{formula(p)} = 0" for p in self.equations]
        for p in self.inequalities or ():
            parts.append(f"{formula(p.primitive())} {'>' if p.leading_coefficient > 0 else '<'} 0")
        if self.inequalities is None:
            parts.append(text("all parameters " * (not parts) + "where the points are real"))
        return (r",\; " if latex else ", ").join(parts) or text("all parameters")

    def _lines(self, *, latex: bool) -> list[str]:
        return [
            (
                rf"\mathcal{{{letter[0]}}}{f'_{letter[1]}' if letter[1:] else ''}"
                if latex
                else letter
            )
            + f": {piece._written(latex=latex)}"
            for piece in self._pieces
            for letter in [piece._letter]
        ]

    @property
    def _remark(self) -> str:
        if self._family.jet_degree is None:
            return ""
        if not self.is_local:
            return f" (for the {self._family.jet_name})"
        if self.valid_degree is None:
            return f" (exact, though found from the {self._family.jet_degree}-jet)"
        return f" (the {self.valid_degree}-jet of the true equation)"

    def to_latex(self) -> str:
        return r";\quad ".join(self._lines(latex=True)) + rf"\text{{{self._remark}}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        pieces = {
            "on_trivial_branch": self.on_trivial_branch,
            "off_trivial_branch": self.off_trivial_branch,
        }
        return document(
            "bifurcation.transition_part",
            name=self.name,
            equations=list(map(str, self.equations)),
            inequalities=None if self.inequalities is None else list(map(str, self.inequalities)),
            jet_degree=self._family.jet_degree,
            is_local=self.is_local,
            valid_degree=self.valid_degree,
            **(pieces if self.on_trivial_branch else {}),
        )

    def __str__(self) -> str:
        return "; ".join(self._lines(latex=False)) + self._remark

    __repr__ = __str__


def transition_part(
    family: Family, name: str, degree: int, *, is_local: bool, is_versal: Callable[[], bool]
) -> TransitionPart:
    """`degree` is the least through which a series is found."""

    def piece(degeneracy: Degeneracy) -> TransitionPart:
        if is_local:
            found, valid = near_base(family, degeneracy, degree, is_versal=is_versal)
        else:
            found, valid = in_whole_plane(family, degeneracy), None
        return TransitionPart(
            name, *found, family, is_local, valid, _is_trivial=degeneracy.is_trivial
        )

    off = piece(Degeneracy(name))
    if not family.is_odd:
        return off
    on = piece(Degeneracy(name, is_trivial=True))
    equations = tuple(
        dict.fromkeys((f * g if f != g else f) for f in on.equations for g in off.equations)
    )
    present = [part for part in (on, off) if 1 not in part.equations]
    inequalities: tuple[Polynomial, ...] | None
    inequalities = None if any(part.inequalities != () for part in present) else ()
    if len(present) == 1:
        inequalities = present[0].inequalities
    valid = min((p.valid_degree for p in (on, off) if p.valid_degree is not None), default=None)
    return TransitionPart(name, equations, inequalities, family, is_local, valid, on, off)


def _found(family: Family, values: list[Element], is_local: bool) -> set[Degeneracy]:
    """A local set is read in its window, as long as the values are near enough to have one."""
    if not is_local:
        poles = None if family.poles is None else at_values(family.folded(family.poles), values)
        return degeneracies(family.curve(values, Window(), whole=True), poles)
    window = Window()
    if weights_of(family.local) is None and (near := scope_of(family, is_versal=False)).holds(
        family, values
    ):
        window = near.window
    return degeneracies(family.curve(values, window))
