"""Hands a simple zero eigenvalue to the theory of one equation."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from ... import _arithmetic as ar
from ...ir import LimitExceeded, Polynomial, Ring, Unsupported
from ...ir._json import document
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from ...ir._polynomial import narrowed, wrap
from ...ir._printing import Typeset, name_latex
from ...ir._ring import fresh_name
from .._local._real import Real, Undecided
from .._local._site import Site
from .._local._steady import ScalarEquation

if TYPE_CHECKING:
    from ...bifurcation import Problem, Unfolding

T = TypeVar("T", "Problem", "Unfolding")

_MAX_DEGREE = 60
_DEGREES_TRIED = (3, 4, 5, 7, 9, 12)
# The monomials in x and lam whose signs give the class.
_NORMAL_FORMS = {
    "fold": [(2, 0), (0, 1)],
    "pitchfork": [(3, 0), (1, 1)],
    "cusp": [(3, 0), (0, 1)],
}


@dataclass(frozen=True)
class CentreManifold(Typeset):
    """The centre manifold at a simple zero eigenvalue, through a total `degree`.

    The polynomials' variables are a coordinate on it, then `lam`, `mu`, ...: the free parameters
    less their values at the point.

    Attributes:
        graph: Each state on the manifold.
        equation: The rate of the coordinate.
    """

    graph: dict[str, Polynomial]
    equation: Polynomial
    degree: int

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document("models.centre_manifold", **vars(self))

    def to_latex(self) -> str:
        sides = {name_latex(name): value for name, value in self.graph.items()}
        sides[rf"\dot{{{name_latex(self.equation.ring.variables[0])}}}"] = self.equation
        rows = (f"{left} &= {f.to_latex()} + O({self.degree + 1})" for left, f in sides.items())
        return r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}"

    def __str__(self) -> str:
        sides = self.graph | {f"{self.equation.ring.variables[0]}'": self.equation}
        return "\n".join(f"{left} = {f!r} + O({self.degree + 1})" for left, f in sides.items())


def _names(site: Site, coordinate: str = "x") -> tuple[str, ...]:
    extra = site.jet.count - site.jet.size - 1
    others = ["mu"] if extra == 1 else [f"mu{k + 1}" for k in range(extra)]
    return (coordinate, "lam", *others)[: extra + 2]


def _read_degree(degree: int) -> int:
    degree = natural_number(degree, "the degree", 1)
    check_limit("the degree of a reduction", degree, _MAX_DEGREE)
    return degree


def _polynomial(
    site: Site, names: tuple[str, ...], terms: Mapping[ar.Monomial, ar.Element]
) -> Polynomial:
    try:
        values = {m: site.written(Real.of(c)) for m, c in terms.items()}
    except Undecided:
        raise Undecided(
            "this point is known by its digits alone, so its series has no exact coefficients. "
            "`problem` has its normal form"
        ) from None
    field = ar.common_field(values.values())
    exact = field.from_terms(len(names), {m: field(c) for m, c in values.items()})
    return narrowed(wrap(Ring(names), exact))


def reduced_equation(site: Site, degree: int, *, in_first: bool = False) -> Polynomial:
    """`in_first` leaves the other parameters at their values."""
    equation = ScalarEquation(site.jet, site.resolvent)
    names = _names(site)[: 2 if in_first else None]
    monomials = (m for m in equation.monomials(_read_degree(degree)) if not any(m[len(names) :]))
    return _polynomial(site, names, {m[: len(names)]: equation.coefficient(*m) for m in monomials})


def centre_manifold(site: Site, states: tuple[str, ...], degree: int) -> CentreManifold:
    equation = ScalarEquation(site.jet, site.resolvent, is_invariant=True)
    names = _names(site, fresh_name("u", states))
    monomials = list(equation.monomials(_read_degree(degree)))
    graph = {
        state: _polynomial(
            site,
            names,
            {(0,) * len(names): site.coordinates[i]} | {m: equation.part(m)[i] for m in monomials},
        )
        for i, state in enumerate(states)
    }
    rate = _polynomial(site, names, {m: equation.coefficient(*m) for m in monomials})
    return CentreManifold(graph, rate, degree)


def reduced_problem(site: Site, kind: str, degree: int | None, symmetry: str | None) -> Problem:
    from ...bifurcation import Problem  # most questions need none of that subject

    def through(k: int) -> Problem:
        g = reduced_equation(site, k, in_first=True)
        return Problem(g, "x", "lam", known_degree=k, symmetry=symmetry, stable_sign=-1)

    try:
        return _determined(through, lambda p: p.codimension) if degree is None else through(degree)
    except (Undecided, LimitExceeded):
        if degree is not None or symmetry or (form := _normal_form(site, kind)) is None:
            raise
        return Problem(form, "x", "lam", stable_sign=-1)


def reduced_unfolding(site: Site, degree: int | None) -> Unfolding:
    from ...bifurcation import Unfolding

    def through(k: int) -> Unfolding:
        g = reduced_equation(site, k)
        return Unfolding(g, _names(site)[2:], "x", "lam", known_degree=k, stable_sign=-1)

    return _determined(through, lambda u: u.is_versal()) if degree is None else through(degree)


def _determined(through: Callable[[int], T], probe: Callable[[T], object]) -> T:
    """From the first jet that decides; else from the last, which then says that it does not."""
    for degree in _DEGREES_TRIED:
        found = through(degree)
        try:
            probe(found)
            break
        except Unsupported as error:
            if "known_degree" not in error.details:
                raise
    return found


def _normal_form(site: Site, kind: str) -> Polynomial | None:
    g = ScalarEquation(site.jet, site.resolvent).coefficient
    if kind == "transcritical":
        sign = Real.of(g(2)).sign()
        return _polynomial(site, ("x", "lam"), {(2, 0): Real.of(sign), (0, 2): Real.of(-sign)})
    signs: dict[ar.Monomial, ar.Element] = {
        m: Real.of(Real.of(g(*m)).sign()) for m in _NORMAL_FORMS.get(kind, ())
    }
    return _polynomial(site, ("x", "lam"), signs) if signs and all(signs.values()) else None
