"""The conditions for a bifurcation, with the parameters left as symbols."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import takewhile

from ... import _arithmetic as ar
from ..._arithmetic import Poly
from ._defining import Defining
from ._field import Quotient, RationalField
from ._formulas import Formulas
from ._solver._chart import Chart, Reduction, Substitution, factors_of, variables_of
from ._solver._division import coefficients
from ._solver._elimination import by_equation, free_of, simplified
from ._solver._solutions import is_violated

_MOST_TERMS, _MOST_TERMS_IN_PARAMETERS = 60_000, 20_000
_SHORT, _LONGEST_VALUE, _LONGEST_FORMULA = 30, 60, 3000  # in terms


@dataclass
class Locus:
    """A hypersurface of the parameters, or all of them, with the equilibrium that bifurcates.

    Attributes:
        values: Of the states, and of the parameter that the equation was solved for, by place.
        relations: Equations for the states that have no value.
        lyapunov: omega times l1.
        sign: That of l1, if it is the same all over the locus.
    """

    kind: str
    equation: Poly
    values: dict[int, Quotient] = field(default_factory=dict)
    relations: list[Poly] = field(default_factory=list)
    square: Quotient | None = None
    lyapunov: Quotient | None = None
    sign: int = 0


def loci(field: RationalField, preferred: Sequence[int]) -> Iterator[Locus]:
    """An equation is solved for one of the `preferred` parameters, if it is linear in one."""
    field.check_nothing_is_conserved()
    inner, wants = {*range(field.size), field.count}, field.system.wants
    for chart in simplified(field.equilibria(), among=inner):
        on = Defining(field, chart)
        systems = [on.zeros(1)] if wants("fold", "transcritical", "pitchfork") else []
        systems += [on.pair()] if wants("hopf") and field.size > 1 else []
        for piece in (
            p for system in systems for p in simplified(system, forced=True, among=inner)
        ):
            (equation,) = free_of(piece, inner) or [field.gens[0] * 0]
            for solved in _solved(piece, equation, preferred, inner):
                if not any(is_violated(solved, *limit) for limit in solved.limits):
                    yield from _locus(field, solved, equation, inner)


def _solved(chart: Chart, equation: Poly, preferred: Sequence[int], inner: set[int]) -> list[Chart]:
    linear = [v for v in variables_of(equation) if equation.degrees()[v] == 1]
    if not linear:
        return [chart]

    def rank(v: int) -> tuple[bool, int, int]:
        return v not in preferred, coefficients(equation, v)[1].total_degree(), -v

    generic = by_equation(chart, equation, min(linear, key=rank))[0]
    pieces = simplified(generic, forced=True, among=inner)
    return [piece for piece in pieces if not free_of(piece, inner)]


def _locus(field: RationalField, chart: Chart, equation: Poly, inner: set[int]) -> Iterator[Locus]:
    relations = [e for e in chart.equations if e not in free_of(chart, inner)]
    if len(inner.intersection(chart.unknowns)) > len(relations):
        yield Locus("degenerate", equation)
        return
    places = (k for k in range(field.count) if k not in chart.unknowns)
    values = {k: _lowered(chart, chart.fraction(field.gens[k])) for k in places}
    if field.gens[-2] not in (limit.polynomial for limit in chart.limits):
        kind = "branch point" if _is_branch_point(field, chart) else "fold"
        yield Locus(kind, equation, values, relations)
        return
    locus = Locus(
        "hopf", equation, values, relations, _lowered(chart, chart.fraction(field.gens[-2]))
    )
    assert locus.square is not None
    if _fixed_sign(chart, locus.square) < 0:
        return
    in_parameters = _lyapunov(field, chart, chart, _MOST_TERMS_IN_PARAMETERS)
    found = [] if in_parameters is None else [_lowered(chart, in_parameters)]
    locus.sign = _fixed_sign(chart, found[0]) if found else 0
    if not found or sum(map(len, found[0])) > _SHORT:
        found += filter(None, [_lyapunov(field, _before_resultants(chart), chart, _MOST_TERMS)])
    # One in the parameters alone is worth some length.
    lengths = [sum(map(len, value)) * (1 + 2 * k) for k, value in enumerate(found)]
    locus.lyapunov = found[lengths.index(min(lengths))] if found else None
    yield locus


def _before_resultants(chart: Chart) -> Chart:
    """Its formulas keep the states that took Euclid's algorithm to eliminate, and are shorter."""
    steps = tuple(takewhile(lambda step: isinstance(step, Substitution), chart.steps))
    later = {step.variable for step in chart.steps[len(steps) :]}
    return Chart(tuple(sorted({*chart.unknowns, *later})), steps=steps)


def _lyapunov(field: RationalField, on: Chart, chart: Chart, most_terms: int) -> Quotient | None:
    """omega*l1 on the `chart`, in the unknowns of one from which it came."""
    if max(len(part) for x in field.gens for part in on.fraction(x)) > _LONGEST_VALUE:
        return None
    formulas = Formulas(field, on)
    if formulas.lyapunov_size() > most_terms:
        return None
    if (place := formulas.best_place(partial(_vanishes, chart))) is None:
        return None
    pair = formulas.oscillation(place)
    determinant = formulas.resolvent.coefficients[-1]
    overtone = formulas.resolvent.characteristic(pair.eigenvalue * 2)
    if any(
        _vanishes(chart, formulas.quotient(x)[0]) for x in (determinant, overtone.inner(overtone))
    ):
        return None
    value = formulas.quotient(pair.lyapunov(1))
    return value if sum(map(len, value)) <= _LONGEST_FORMULA else None


def _vanishes(chart: Chart, polynomial: Poly) -> bool:
    polynomial = chart.pulled(polynomial)
    if len(chart.equations) == 1:
        return not polynomial or not polynomial.gcd(chart.equations[0]).is_constant()
    return not _remainder(chart, polynomial)[0]


def _is_branch_point(field: RationalField, chart: Chart) -> bool:
    """Whether no parameter moves the field out of the Jacobian's range."""
    adjugate = ar.leverrier(field.jacobian)[1]
    columns = (
        [top.derivative(k) for top, _ in field.sides] for k in range(field.size, field.count)
    )
    entries = (entry for column in columns for entry in ar.times(adjugate, column))
    return all(_vanishes(chart, entry) for entry in entries)


def _remainder(chart: Chart, polynomial: Poly) -> Quotient:
    """Equal to it on the chart, and of lower degree than each equation in its first unknown."""
    bottom = polynomial * 0 + 1
    for equation in sorted(chart.equations, key=lambda e: _main_variable(chart, e)):
        variable = _main_variable(chart, equation)[1]
        image, lead, power = Reduction(variable, coefficients(equation, variable)).applied(
            polynomial
        )
        polynomial, bottom = image, bottom * lead**power
    return polynomial, bottom


def _main_variable(chart: Chart, equation: Poly) -> tuple[int, int]:
    """A rank and a place: the frequency comes first, then the states, then the parameters."""
    frequency = equation.context().nvars() - 2
    return min((-1 if v == frequency else v, v) for v in variables_of(equation))


def _lowered(chart: Chart, quotient: Quotient) -> Quotient:
    """With lower powers of the states that have no value, and in lowest terms."""
    if sum(map(len, chart.equations)) > _LONGEST_VALUE:
        return quotient
    (a, b), (c, d) = (_remainder(chart, part) for part in quotient)
    top, bottom = a * d, b * c
    if len(top) + len(bottom) > 2 * sum(map(len, quotient)) + 8 or not bottom:
        top, bottom = quotient
    common = top.gcd(bottom)
    return top / common, bottom / common


def _fixed_sign(chart: Chart, quotient: Quotient) -> int:
    """That of the quotient if its factors show it at sight, and else 0."""
    product = quotient[0] * quotient[1]
    if not product or len(product) > 50 * _LONGEST_VALUE:
        return 0
    for factor, power in product.factor()[1]:
        factor = ar.monic(factor)
        is_positive = Chart((), positive=chart.positive).excludes(factor)
        if not (
            is_positive or (power % 2 == 0 and factor in (*chart.nonzero, *factors_of(quotient[1])))
        ):
            return 0
    return ar.sign(product.leading_coefficient())
