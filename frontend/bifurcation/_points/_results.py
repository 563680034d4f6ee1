"""Singular points, each of which opens to its problem."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from ..._results import ResultList, as_text
from ...ir import InputError, Number, Provenance, RealAlgebraic, Unsupported
from ...ir._json import document
from .._problem import Problem, Unfolding

Coordinate = RealAlgebraic | Number


class Source(NamedTuple):
    """The equation that was searched. Its `variables` are x, lam and any further parameters."""

    formula: str
    variables: tuple[str, ...]
    symmetry: str | None
    stable_sign: int | None


class SingularPoint(dict[str, Coordinate]):
    """A dictionary of coordinates, which every `at=` takes, and which knows its equation."""

    def __init__(self, coordinates: Mapping[str, Coordinate], source: Source) -> None:
        super().__init__(coordinates)
        self._source = source

    @cached_property
    def unfolding(self) -> Unfolding:
        """The equation with this as its base point, unfolded by its further parameters."""
        formula, (state, parameter, *others), symmetry, side = self._source
        symmetry = None if symmetry is None or self[state] else symmetry
        return Unfolding(
            formula, others, state, parameter, self, symmetry=symmetry, stable_sign=side
        )

    @property
    def problem(self) -> Problem:
        """The bifurcation problem at this point. It has the symmetry only on the line x = 0."""
        return self.unfolding.problem

    @property
    def name(self) -> str | None:
        """That of its `problem`."""
        return self.problem.name

    @property
    def dynamical_name(self) -> str | None:
        """That of its `problem`."""
        return self.problem.dynamical_name

    def __getstate__(self) -> dict[str, object]:
        return {"_source": self._source}

    @cached_property
    def _class(self) -> str:
        try:
            problem = self.problem
            words = dict.fromkeys(filter(None, (self.name, self.dynamical_name)))
            if self.name and self.name in (self.dynamical_name or ""):
                words = {self.dynamical_name or "": None}
            return ", ".join([*words, str(problem.normal_form())])
        except (InputError, Unsupported) as error:
            return f"not classified: {error}"


class SingularPoints(ResultList[SingularPoint]):
    """A list of points, which prints each with its class.

    Attributes:
        searched: None if the whole space was searched; otherwise the line or box that was.
        undecided: The parts of that which may hold further points, each with the reason.
    """

    undecided: tuple[str, ...] = ()

    def __init__(
        self,
        points: Iterable[SingularPoint],
        searched: str | None,
        provenance: Provenance | None,
        undecided: Iterable[str] = (),
    ) -> None:
        super().__init__(points, provenance)
        self.searched, self.undecided = searched, tuple(undecided)

    @property
    def notes(self) -> tuple[str, ...]:
        """What keeps the list from being complete."""
        shape = "box" if "<" in (self.searched or "") else "line"
        where = [f"only the {shape} {self.searched} was searched"] if self.searched else []
        return (*where, *(f"not decided: {part}" for part in self.undecided))

    def to_latex(self) -> str:
        return super().to_latex() + "".join(rf"\quad \text{{({note})}}" for note in self.notes)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.singular_points",
            points=list(self),
            description=list(map(_class_of, self)),
            searched=self.searched,
            undecided=self.undecided,
            provenance=self.provenance,
        )

    def __str__(self) -> str:
        lines = [": ".join(filter(None, (_coordinates(point), _class_of(point)))) for point in self]
        return "\n".join([*(lines or ["(none)"]), *(f"note: {note}" for note in self.notes)])


def _coordinates(point: Mapping[str, Coordinate]) -> str:
    """A number that only its system of equations defines is shown by its digits."""
    return as_text(
        {n: f"{float(c):.10g}..." if "root of [" in str(c) else c for n, c in point.items()}
    )


def _class_of(point: Mapping[str, Coordinate]) -> str | None:
    """A point of an earlier release's pickle is a plain dictionary."""
    return point._class if isinstance(point, SingularPoint) else None
