"""Finds the singular points of an equation, and the organising centres of a family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..._arithmetic import Element, dense, field_of, real_roots, shrink
from ..._results import as_text
from ..._scope import scope
from ...backends import using
from ...backends._selection import BackendChoice
from ...ir import Germ, InputError, Number, RealAlgebraic, Ring, Unsupported
from ...ir._exact import exact, number_expression, read_number
from ...ir._input._box import read_box
from ...ir._input._conditions import Condition, read_conditions
from ...ir._input._substitution import substituted
from ...ir._polynomial import unwrap
from ...ir._rational import as_quotient
from ...ir._reading import read_expression
from ...ir._syntax import add, multiply, negate, to_text
from .._algebra._formulas import is_exponential, written_factors
from .._algebra._reading import read_equation, read_group, read_parameters
from .._algebra._spans import STATE
from ._arrhenius import as_arrhenius
from ._conditions import MOST_PARAMETERS
from ._rational import RationalSearch, Signs
from ._results import Coordinate, SingularPoint, SingularPoints, Source


def singular_points(
    formula: object,
    state: object = "x",
    parameter: object = "lam",
    *,
    state_value: object = None,
    box: object = None,
    where: object = None,
    symmetry: str | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> SingularPoints:
    """The real points where g = g_x = 0, each with its class.

    For a function that is rational, in lam or in lam*exp(u), these are all of them. Any other is
    searched with ball arithmetic. If that cannot cover the whole plane and there is no `box`, the
    line x = 0 is searched; the result says what was.

    Args:
        formula, state, parameter: As for `Problem`.
        state_value: Search only the line on which the state has this value.
        box: Closed ranges by name, as `{"x": (-4, 4), "lam": (0, 2)}`.
        where: Conditions, as `"x > 0"`.
        symmetry: "odd" gives the points on x = 0 their class under that symmetry.

    Raises:
        InputError: There are infinitely many.
        Unsupported: They cannot be decided.

    >>> print(singular_points("x^3 - 3*x + lam"))
    x = -1, lam = -2: limit point, saddle-node, -x^2 + lam
    x = 1, lam = 2: limit point, saddle-node, x^2 + lam
    >>> print(singular_points("lam*exp(x) - x"))
    x = 1, lam = exp(-1): limit point, saddle-node, x^2 + lam
    """
    with scope(backend, timeout), using(proof=True):
        search = _Search(formula, state, parameter, (), symmetry, box, where)
        if state_value is not None:
            return search.on_line(state_value)
        found = search.everywhere()
        if found.undecided and not search.box:
            return search.on_line(0)
        return found


def organising_centres(
    formula: object,
    parameters: object = None,
    state: object = "x",
    parameter: object = "lam",
    *,
    box: object = None,
    where: object = None,
    symmetry: str | None = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> SingularPoints:
    """The isolated points at which the codimension is at least the number of further parameters.

    Each point has values for those too, and its `unfolding` leads on to the transition set and the
    gallery. The arguments are as for `Unfolding` and `singular_points`. With `symmetry="odd"`, the
    centres are those on the line x = 0.

    >>> print(organising_centres("r*(1 - x/k) - x/(1 + x^2)", "k", "x", "r", where="k > 0"))
    x = sqrt(3), r = 3/8*sqrt(3), k = 3*sqrt(3): hysteresis, cusp, -x^3 + r
    """
    with scope(backend, timeout), using(proof=True):
        search = _Search(formula, state, parameter, parameters, symmetry, box, where)
        if not 0 < (count := len(search.names) - 2) <= MOST_PARAMETERS:
            raise (Unsupported if count else InputError)(
                f"organising centres need 1 to {MOST_PARAMETERS} further parameters, not {count}"
            )
        return search.everywhere()


class _Search:
    def __init__(
        self,
        formula: object,
        state: object,
        parameter: object,
        parameters: object,
        symmetry: str | None,
        box: object,
        where: object,
    ) -> None:
        formula, plane, side = read_equation(formula, state, parameter)
        others, values = read_parameters(formula, plane, parameters)
        if values:
            raise InputError("the parameters of a search have no values: give their names alone")
        self.names = (*plane, *others)
        self.ring, self.tree = Ring(self.names), read_expression(formula, self.names)
        self.is_odd = read_group(symmetry).is_odd
        self.source = Source(to_text(self.tree), self.names, symmetry, side)
        self.box = read_box(box, self.names, flat=True)
        self.conditions = read_conditions(where, self.names)
        if self.is_odd:
            self._require_odd()

    def everywhere(self) -> SingularPoints:
        factors = (factor for factor in written_factors(self.tree) if not is_exponential(factor))
        tree, signs = multiply([Fraction(1), *factors]), self._signs()
        solver = rates = None
        if (quotient := as_quotient(tree, self.ring)) and signs is not None:
            solver = RationalSearch(list(map(unwrap, quotient)), self.names, signs)
        elif rates := as_arrhenius(tree, self.names):
            solver = RationalSearch(rates.function, self.names, [], rates.growth)
        if solver is None or not solver.ring._field.is_algebraic:
            return self._with_balls()
        with scope("auto", None) as engines:
            found = list(solver.points(is_odd=self.is_odd))
        points: Iterable[Sequence[Element | RealAlgebraic]] = found
        if rates is not None:
            points = [point for point in map(rates.original, found) if self._is_allowed(point)]
        curves = ["some such points are not isolated, and are left out"] * solver.is_on_curves
        provenance = engines[-1] if engines else None
        return SingularPoints(self._listed(points), self._region, provenance, curves)

    def _with_balls(self) -> SingularPoints:
        from ._elementary import searched_points

        found, undecided = searched_points(
            self.tree, self.names, self.box, self.conditions, is_odd=self.is_odd
        )
        return SingularPoints(self._listed(found), self._region, None, undecided)

    def on_line(self, state_value: object) -> SingularPoints:
        state, parameter = self.names
        value = exact(read_number(state_value, "state_value"))
        line = f"{state} = {as_text(value)}"
        try:
            jet = unwrap(Germ(self.source.formula, [state], [value], parameters=[parameter]).jet(1))
        except Unsupported as error:
            raise Unsupported(
                f"cannot decide the singular points: give a box. On the line {line}, g and its "
                f"derivative are not polynomials in {parameter} ({error})"
            ) from None
        common = jet.subs({STATE: 0}).gcd(jet.derivative(STATE))
        if common.is_zero():
            raise InputError(f"the singular points are not isolated: all of {line} is singular")
        points = [[read_number(value), root] for root in real_roots(dense(common))]
        return SingularPoints(self._listed(p for p in points if self._is_allowed(p)), line, None)

    @property
    def _region(self) -> str | None:
        return ", ".join(map(_range_text, self.box.items())) or None

    @property
    def _all_conditions(self) -> list[Condition]:
        ends = [
            Condition(name, relation, number)
            for name, pair in self.box.items()
            for relation, end in zip((">=", "<="), pair, strict=True)
            if end is not None and (number := number_expression(exact(end))) is not None
        ]
        return [*self.conditions, *ends]

    def _signs(self) -> Signs | None:
        """None unless all conditions are rational."""
        signs = []
        for condition in self._all_conditions:
            if (quotient := as_quotient(condition.expression, self.ring)) is None:
                return None
            signs.append((unwrap(quotient[0] * quotient[1]), condition.signs))
        return signs

    def _is_allowed(self, point: list[Element]) -> bool:
        at = list(map(exact, point))
        values = (
            (Germ(to_text(c.expression), self.names, at).jet(0).coefficient(1), c.signs)
            for c in self._all_conditions
        )
        return all((value > 0) - (value < 0) in signs for value, signs in values)

    def _listed(self, points: Iterable[Sequence[Element | RealAlgebraic]]) -> list[SingularPoint]:
        """Ascending, and each once."""
        found: dict[tuple[Fraction, ...], list[list[Coordinate]]] = {}
        for point in points:
            numbers = list(map(_coordinate, point))
            key = tuple(number.enclosure(Fraction(1, 2**200))[0] for number in numbers)
            alike = found.setdefault(tuple(Fraction(round(c * 2**100)) for c in key), [])
            if not any(_are_same(numbers, other) for other in alike):
                alike.append(numbers)
        ordered = (numbers for key in sorted(found) for numbers in found[key])
        return [SingularPoint(dict(zip(self.names, p, strict=True)), self.source) for p in ordered]

    def _require_odd(self) -> None:
        """Each point checks that too, but there may be none."""
        state = self.names[STATE]
        mirrored = substituted(self.tree, {state: negate(state)})
        quotient = as_quotient(add([self.tree, mirrored]), self.ring)
        if quotient and quotient[0]:
            raise InputError(f"the function is not odd in {state}")


def _coordinate(value: Element | RealAlgebraic) -> Coordinate:
    if isinstance(value, RealAlgebraic):
        return value
    return RealAlgebraic(value) if field_of(shrink(value)).is_algebraic else Number(value)


def _are_same(first: list[Coordinate], second: list[Coordinate]) -> bool:
    try:
        return first == second
    except Unsupported:  # both are listed
        return False


def _range_text(item: tuple[str, tuple[Element | None, Element | None]]) -> str:
    name, ends = item
    low, high = (None if end is None else as_text(exact(end)) for end in ends)
    return " <= ".join(filter(None, (low, name, high)))
