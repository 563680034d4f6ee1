"""A system of differential equations with parameters."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .._arithmetic import QQ
from .._files import FilePath
from ..backends._selection import BackendChoice
from ..ir import InputError
from ..ir._errors import excerpt
from ..ir._exact import Exact, exact, number_expression, read_number
from ..ir._input._box import read_box
from ..ir._input._conditions import Condition
from ..ir._input._points import by_name, read_coordinates
from ..ir._input._substitution import substituted
from ..ir._input._values import Evaluator
from ..ir._json import document
from ..ir._printing import Typeset, name_latex
from ..ir._ring import Names, read_names
from ..ir._sympy import expression_to_sympy, sympy_latex
from ..ir._syntax import Expression, names_of, to_text, vocabulary
from ._input._equations import read_equations
from ._input._system import System, read_region
from ._local._given import given_site
from ._local._site import Site
from ._results._conditions import BifurcationConditions
from ._results._lists import Bifurcations, Equilibria
from ._results._points import Equilibrium, SpecialPoint, equilibrium, special_point
from ._search import find_bifurcations, find_conditions, find_equilibria

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_KINDS = {
    1: ("fold", "transcritical", "pitchfork", "hopf"),
    2: ("cusp", "bogdanov-takens", "bautin", "zero-hopf", "hopf-hopf"),
}


class Model(Typeset):
    """Autonomous differential equations, with rational or elementary right sides.

    Args:
        equations: Text such as `x' = a - x*y; y' = x - y`, sympy equations, or a dictionary from
            states to right sides. Text may hold definitions and values too: `z = 1 - x; a = 2`.
        values: Of parameters, by name. A question frees those that it asks for.
        states: Their names, for right sides that come with no left sides.
        parameters: Their names and sequence; by default all other names.
        definitions: Of further names and functions, as text or as `{"z": "1 - x", "f(u)": "u^2"}`.
        box: Closed ranges of states and parameters, as `{"x": (0, 1)}`. None is an open end.
        where: Conditions, such as `"x > 0, x + y <= 1"`, or `"positive"` for all states.

    A question's `box` and `where` add to the model's.

    >>> m = Model("x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y")
    >>> m.states, m.parameters
    (('x', 'y'), ('a', 'b'))
    >>> print(m.at({"a": 1}).bifurcations("b")[0])
    supercritical hopf at b = 2, x = 1, y = 2
    """

    def __init__(
        self,
        equations: object,
        values: object = None,
        *,
        states: Names | None = None,
        parameters: Names | None = None,
        definitions: object = None,
        box: object = None,
        where: object = None,
    ) -> None:
        valued = list(map(str, values)) if isinstance(values, Mapping) else ()
        self._equations = read_equations(equations, states, parameters, definitions, valued)
        self._values = {
            name: exact(Evaluator({}, QQ).number(tree))
            for name, tree in self._equations.values.items()
        }
        self._values |= self._read_values(values)
        self._box = read_box(box, (*self.states, *self.parameters))
        self._where = self._read_where(where)

    @property
    def states(self) -> tuple[str, ...]:
        """Their names, in the sequence of the equations."""
        return self._equations.states

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of all, whether they have a value or not."""
        return self._equations.parameters

    @property
    def values(self) -> dict[str, Exact]:
        """Of those parameters that have one."""
        return {name: self._values[name] for name in self.parameters if name in self._values}

    @property
    def equations(self) -> dict[str, str]:
        """Each state's right side, with the definitions put in, and not the values."""
        return dict(zip(self.states, map(to_text, self._equations.sides), strict=True))

    def at(self, values: object = None, /, **named: object) -> Model:
        """The model with values for some parameters: `at({"a": 1})`, `at("a=1")` or `at(a=1)`."""
        model = copy.copy(self)
        given = getattr(values, "parameters", values)
        model._values = self._values | self._read_values(given) | self._read_values(named)
        return model

    def equilibria(
        self,
        *,
        box: object = None,
        where: object = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Equilibria:
        """All real equilibria, with their stability. Every parameter needs a value.

        >>> [str(e) for e in Model("x' = y; y' = x - x^2 - y").equilibria()]
        ['unstable saddle at x = 0, y = 0', 'stable focus at x = 1, y = 0']
        """
        return find_equilibria(self._system((), box, where), backend)

    def bifurcations(
        self,
        parameters: Names | None = None,
        *,
        box: object = None,
        where: object = None,
        kinds: Names | None = None,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Bifurcations:
        """All bifurcations of equilibria in one parameter, or those of codimension 2 in two.

        Args:
            parameters: One or two names; by default those that have no value.
            box: By default the whole space, whose far parts an elementary model may leave open.
            kinds: Search for these kinds of points alone, which may be much quicker.
        """
        free = self._free(parameters)
        if len(free) not in _KINDS:
            raise InputError(
                "name one or two parameters to vary; the model has "
                f"{', '.join(self.parameters) or 'none'}"
            )
        system = self._system(free, box, where)
        return find_bifurcations(replace(system, kinds=_read_kinds(kinds, len(free))), backend)

    def conditions(
        self,
        parameters: Names = (),
        *,
        where: object = None,
        kinds: Names | None = None,
        timeout: float | None = None,
    ) -> BifurcationConditions:
        """The equations in the parameters for a zero eigenvalue and for a Hopf point, and l1.

        The parameters with no value stay symbols. So do those that are named, and a condition is
        solved for one of these if it can be. The model must be rational.

        >>> m = Model("x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y")
        >>> m.conditions(where="a > 0")[0].solution
        {'b': a**2 + 1}
        """
        named = self._free(parameters)
        free = tuple(name for name in self.parameters if name in (*named, *self._unvalued()))
        if not free:
            raise InputError("every parameter has a value: name those that are to be symbols")
        system = replace(self._system(free, None, where), kinds=_read_kinds(kinds, 1))
        return find_conditions(system, named)

    def phase_portrait(
        self,
        path: FilePath | None = None,
        *,
        limits: object = None,
        ax: Axes | None = None,
        timeout: float | None = None,
    ) -> Figure:
        """The orbits, nullclines and equilibria of a planar model. See `Equilibria.plot`."""
        if len(self.states) != 2:
            raise InputError(f"a phase portrait needs two states, not {len(self.states)}")
        return self.equilibria(box=limits).plot(path, limits=limits, ax=ax)

    def equilibrium_at(self, at: object, *, timeout: float | None = None) -> Equilibrium:
        """The stability and type of an equilibrium that you know exactly. Nothing is searched."""
        system = self._system(())
        return equilibrium(self._site_at(system, at), system)

    def bifurcation_at(
        self, at: object, parameters: Names | None = None, *, timeout: float | None = None
    ) -> SpecialPoint:
        """The name, coefficients and reductions of a point that you know exactly.

        Args:
            at: The states, then the `parameters`. One that has a value may be left out by name.
            parameters: The free ones, any number of them; by default those that have no value.

        >>> Model("x' = lam*exp(x) - x").bifurcation_at((1, "exp(-1)")).kind
        'fold'
        """
        known = tuple(at.parameters) if isinstance(at, SpecialPoint) else None
        if not (free := self._free(known if parameters is None else parameters)):
            raise InputError("name the parameters that vary")
        system = self._system(free)
        site = self._site_at(system, at)
        critical = site.zeros + len(site.squares)
        if not critical:
            raise InputError("nothing bifurcates here: no eigenvalue is on the imaginary axis")
        is_second = len(free) > 1 and (critical > 1 or bool(site.vanishing))
        return special_point(site, system, 1 + is_second)

    def _site_at(self, system: System, at: object) -> Site:
        given = read_coordinates(at, system.variables, default=...)
        values = [
            self._values.get(name) if value is ... else value
            for name, value in zip(system.variables, given, strict=True)
        ]
        if missing := [n for n, v in zip(system.variables, values, strict=True) if v is None]:
            raise InputError(f"the point gives no value for {', '.join(missing)}")
        point = [read_number(value, "a coordinate of the point") for value in values]
        return given_site(system.sides, system.variables, point)

    def _within(self, box: object, where: object) -> Model:
        model = copy.copy(self)
        model._box = self._box | read_box(box, (*self.states, *self.parameters))
        model._where = self._where + self._read_where(where)
        return model

    def _read_values(self, values: object) -> dict[str, Exact]:
        given = by_name(values, self.parameters) if values is not None and values != {} else {}
        return {name: exact(read_number(v, f"the value of {name}")) for name, v in given.items()}

    def _read_where(self, where: object) -> tuple[Condition, ...]:
        return read_region(where, self.states, self.parameters, tuple(self._equations.definitions))

    def _unvalued(self) -> tuple[str, ...]:
        used = set().union(*map(names_of, self._equations.sides))
        return tuple(name for name in self.parameters if name in used - self._values.keys())

    def _free(self, parameters: Names | None) -> tuple[str, ...]:
        if parameters is None:
            return self._unvalued()
        spellings, names = vocabulary(self.parameters).spellings, read_names(parameters)
        for name in names:
            if name not in spellings:
                role = "a state" if name in self.states else "no parameter"
                listed = ", ".join(self.parameters) or "none"
                raise InputError(f"{excerpt(name)} is {role}: the parameters are {listed}")
        return tuple(spellings[name] for name in names)

    def _system(self, free: tuple[str, ...], box: object = None, where: object = None) -> System:
        if missing := [name for name in self._unvalued() if name not in free]:
            raise InputError(
                f"{', '.join(missing)} {'have' if missing[1:] else 'has'} no value: give "
                f"{missing[0]}=..., or ask for the conditions, which keep parameters as symbols"
            )
        images = {
            name: number_expression(value) or Fraction(0)
            for name, value in self._values.items()
            if name not in free
        }

        def fixed(tree: Expression) -> Expression:
            return substituted(substituted(tree, self._equations.definitions), images)

        variables, region = (*self.states, *free), self._within(box, where)
        conditions = [
            Condition(fixed(left), relation, fixed(right))
            for left, relation, right in region._where
        ]
        return System(
            self.states,
            free,
            tuple(map(fixed, self._equations.sides)),
            {name: ends for name, ends in region._box.items() if name in variables},
            tuple(c for c in conditions if set() < names_of(c.expression) <= set(variables)),
        )

    def to_sympy(self) -> dict[Any, Any]:
        """From each state to its right side, with the parameters as symbols."""
        pairs = zip(self.states, self._equations.sides, strict=True)
        return {expression_to_sympy(state): expression_to_sympy(side) for state, side in pairs}

    def to_latex(self) -> str:
        names = (*self.states, *self.parameters)
        rows = (
            rf"\dot{{{name_latex(state)}}} &= {sympy_latex(expression_to_sympy(side), names)}"
            for state, side in zip(self.states, self._equations.sides, strict=True)
        )
        return r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "models.model",
            equations=self.equations,
            parameters=self.parameters,
            values={name: str(value) for name, value in self.values.items()},
        )

    def __str__(self) -> str:
        lines = [f"{state}' = {side}" for state, side in self.equations.items()]
        values = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        return "\n".join(lines + [values] * bool(values))

    def __repr__(self) -> str:
        return f"Model({'; '.join(str(self).splitlines())!r})"


def _read_kinds(kinds: Names | None, count: int) -> tuple[str, ...] | None:
    if kinds is None:
        return None
    words = kinds.replace(",", " ").split() if isinstance(kinds, str) else list(map(str, kinds))
    for word in words or [""]:
        if word.lower() not in _KINDS[count]:
            raise InputError(
                f"in {count} parameter{'s' * (count > 1)} the kinds are "
                f"{', '.join(_KINDS[count])}, not {excerpt(word)}"
            )
    return tuple(word.lower() for word in words)
