"""A bifurcation problem g(x, lam) = 0 and its unfoldings, each of which makes the other."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .._arithmetic import (
    QQ,
    TEXT,
    Rational,
    Style,
    assume_defined,
    assumed_polynomials,
    assuming,
    sign,
    to_fraction,
    written,
    written_terms,
)
from .._files import FilePath
from .._results import ResultList, as_text
from .._scope import scope
from ..backends import using
from ..backends._selection import BackendChoice
from ..backends._worker import isolated
from ..ir import Germ, InputError, Number, Polynomial, RealAlgebraic, Ring, Unsupported
from ..ir._exact import Exact
from ..ir._json import document
from ..ir._limits import check_limit
from ..ir._numbers import natural_number
from ..ir._polynomial import unwrap, wrap
from ..ir._printing import LATEX, Typeset
from ..ir._ring import Names, fresh_name
from ..ir._syntax import abbreviated
from ._algebra._formulas import check_odd, is_evidently_odd
from ._algebra._reading import (
    OWN_SIGN,
    at_base,
    family_germ,
    plane_germ,
    read_equation,
    read_group,
    read_sign,
)
from ._algebra._spaces import GermSpace, IntrinsicIdeal
from ._algebra._spans import (
    STATE,
    Exponents,
    Row,
    jet_of,
    monomial_of,
    polynomial_of,
    simplest_first,
)
from ._algebra._truncation import (
    DEFAULT_MAX_DEGREE,
    MAX_DEGREE,
    Truncation,
    permissible,
    read_max_degree,
)
from ._normal_forms import _names, _recognition, _scaling
from ._normal_forms._analysis import Analysis, place
from ._normal_forms._transformation import Transformation, transformation
from ._persistence._curve import Window
from ._persistence._diagrams import Diagram, Gallery
from ._persistence._family import Family, exact_family, jet_family
from ._persistence._fibres import solution_count
from ._persistence._kinds import LETTERS, Kind
from ._persistence._scope import bounded_scope, scope_of
from ._persistence._stability import Stability, stability_of
from ._persistence._survey import Model, Survey, survey
from ._persistence._windows import read_diagram
from ._transitions._parts import transition_part
from ._transitions._sets import TransitionSet
from ._uncached import Uncached

if TYPE_CHECKING:
    from matplotlib.animation import FuncAnimation
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_SUBSETS = 100_000
_ODDNESS_DEGREE = 12  # a formula that does not show its symmetry is checked through this degree


@dataclass(frozen=True, init=False, repr=False)
class Problem(Uncached, Typeset):
    """The germ of g(x, lam) = 0 at a point where g = g_x = 0, up to contact equivalence.

    Args:
        formula: A polynomial or elementary function, as text, sympy or an IR value; or an
            equation, such as `"x' = lam*x - x^3"`.
        state, parameter: The names of the state x and the distinguished parameter lam.
        at: The base point; by default the origin. It may give values for the formula's other
            names too. Normal forms and spaces are centred at it.
        max_degree: The highest degree of jets that is tried.
        symmetry: "odd" for the equivalences that commute with x -> -x.
        stable_sign: The sign of g_x at a stable solution: 1 for x' = -g, and -1 for x' = g.
        parameters: Names that stay symbolic. Answers hold where no `assumptions` vanish.
        known_degree: The formula is only the jet of this degree, at the base point, of the
            function that is meant. What that jet does not decide raises `Unsupported`.

    Methods that compute take `backend` and `timeout`.

    Raises:
        InputError: The point is regular, or g is not smooth there; or, from a method that needs
            a finite codimension, it is infinite.
        Unsupported: From a method, when jets through `max_degree` do not decide.

    >>> p = Problem("x - 2*lam*sin(x)", at=(0, "1/2"))
    >>> p.name, p.codimension, p.normal_form()
    ('pitchfork', 2, x^3 - x*lam)
    """

    germ: Germ
    max_degree: int
    symmetry: str | None = None
    stable_sign: int | None = None
    known_degree: int | None = None

    def __init__(
        self,
        formula: object,
        state: object = "x",
        parameter: object = "lam",
        at: object = None,
        *,
        max_degree: int = DEFAULT_MAX_DEGREE,
        symmetry: str | None = None,
        stable_sign: int | None = None,
        parameters: Names = (),
        known_degree: int | None = None,
    ) -> None:
        equation = read_equation(formula, state, parameter, stable_sign)
        germ = plane_germ(equation.formula, equation.plane, at, parameters)
        _require_symmetry(germ, symmetry)
        linear = germ.jet(1)
        if value := linear.coefficient((0, 0)):
            raise InputError(f"{place(germ)} is no solution: g is {as_text(value)} there")
        if slope := linear.coefficient((1, 0)):
            raise InputError(
                f"{place(germ)} is a regular point: the derivative by {germ.variables[0]} is "
                f"{as_text(slope)}, so one smooth branch passes and nothing bifurcates"
            )
        known = None if known_degree is None else natural_number(known_degree, "known_degree", 1)
        vars(self).update(germ=germ, max_degree=read_max_degree(max_degree), symmetry=symmetry)
        vars(self).update(stable_sign=equation.stable_sign, known_degree=known)

    @property
    def codimension(self) -> int:
        """The number of parameters in a universal unfolding, moduli included."""
        return int(self._analysis.tangent.codimension)

    @property
    def name(self) -> str | None:
        """The usual name in singularity theory, such as "hysteresis", or None if there is none."""
        return _names.name_of(self._analysis.form, self._analysis.group)

    @property
    def dynamical_name(self) -> str | None:
        """The word in dynamics, such as "saddle-node" or "supercritical pitchfork", or None.

        A pitchfork is supercritical if its side branches are stable. With no `stable_sign`, the
        middle branch is taken to be stable below the critical value of lam.
        """
        return _names.dynamical_name(self._analysis.form, self._analysis.group, self.stable_sign)

    @property
    def moduli(self) -> dict[Polynomial, RealAlgebraic | Number]:
        """By monomial, the coefficients left when as many as possible are scaled to 1 or -1.

        >>> Problem("x^3 + x*lam^2 + 2*lam^3").moduli
        {x*lam^2: 1/2*2^(1/3)}
        """
        form = self._analysis.form
        values = _scaling.odd_moduli(form) if self.symmetry else _scaling.moduli(form)
        return {monomial_of(m, self.germ.ring): value for m, value in values.items()}

    @property
    def assumptions(self) -> tuple[Polynomial, ...]:
        """Polynomials in the symbolic `parameters`. Where none vanishes, the answers hold."""
        field = self.germ.ring._field
        if not field.parameters:
            return ()
        with assuming() as assumed:
            fresh = Analysis(self.germ, self._analysis.group, self.max_degree, self.known_degree)
            point = [unwrap(self.germ.ring(1) * c) for c in self.germ.point]
            assume_defined([fresh.determining_jet, jet_of(fresh.form), *point])
            fresh.complement()
        ring = Ring(field.parameters)
        return tuple(wrap(ring, p).primitive() for p in assumed_polynomials(assumed, field))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader should know beside the answers."""
        return self._symmetry_notes(self.germ)

    def normal_form(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Polynomial:
        """A polynomial at the origin that equivalent germs, and no others, have in common.

        Its coefficients are 1, -1 and the `moduli`; if a modulus needs a radical, it is scaled
        so that they do not. A coefficient with symbolic parameters stays, since its sign is open.

        >>> Problem("exp(x^2) + 2*cos(x) - 3 + sin(lam)").normal_form()
        x^4 + lam
        """
        with scope(backend, timeout):
            form = _scaling.normalised(self._analysis.form)
            return polynomial_of(jet_of(form), self.germ.ring._over(QQ))

    def stability(
        self,
        stable_sign: int = OWN_SIGN,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Stability:
        """Which solutions are stable, just below and just above the base value of lam.

        `stable_sign` is by default the problem's own, or else 1, for x' = -g.
        """
        with scope(backend, timeout):
            side, form = read_sign(stable_sign, self.stable_sign), self._analysis.form
            top = sign(form[min(m for m in form if not m[1])])
            family = Family(self.normal_form(), (Fraction(0),) * 2, None)
            window = bounded_scope(family).window
            assert window.parameter
            curve = family.curve([], window)
            counts = [solution_count(curve, window.parameter * k / 2) for k in (-1, 1)]
            return stability_of(counts, top, side, self.germ.variables[0])

    def truncation(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Truncation:
        """The permissible degree and rings of the ideal <x g, lam g, x^2 g_x, lam g_x>."""
        with scope(backend, timeout):
            analysis = self._ordinary("the truncation")
            generators = analysis.group.high_order(analysis.determining_jet)
            return permissible(generators, analysis.degree, self.germ.ring)

    def high_order_terms(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> IntrinsicIdeal:
        """P: the terms that can be added to any equivalent germ without changing its class."""
        with scope(backend, timeout):
            analysis = self._ordinary("P")
            return analysis.ideal_space(analysis.group.high_order).intrinsic

    def smallest_intrinsic_ideal(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> IntrinsicIdeal:
        """S, the smallest intrinsic ideal that contains g. Its `complement()` is S-perp."""
        with scope(backend, timeout):
            return self._ordinary("S").smallest_ideal()

    def restricted_tangent_space(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> GermSpace:
        """RT, the ideal <g, x g_x, lam g_x>; also if a power of lam divides g.

        >>> print(Problem("lam^3*sin(x)").restricted_tangent_space())
        M<lam^3>
        """
        with scope(backend, timeout):
            return self._ordinary("RT").ideal_space(
                lambda g: [g, *(v * g.derivative(STATE) for v in g.context().gens())]
            )

    def tangent_space(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> GermSpace:
        """T, which is <g, g_x> + R{g_lam, lam g_lam, ...}. Its `complement()` spans E/T."""
        with scope(backend, timeout):
            return self._ordinary("T").known_tangent()

    def universal_unfolding(
        self,
        *,
        normal_form: bool = True,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Unfolding:
        """The normal form plus a1, a2, ... times monomials; or g itself plus such terms.

        >>> print(Problem("x^5 + lam*x + lam^2").universal_unfolding())
        x^5 + x*lam + a1 + a2*lam + a3*x^2 + a4*x^3
        """
        with scope(backend, timeout):
            base = self._normalised() if normal_form else self
            base._analysis.known_tangent()
            return base._unfolded(base._analysis.complement())

    def universal_unfoldings(
        self,
        *,
        normal_form: bool = True,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> ResultList[Unfolding]:
        """Every universal unfolding by monomials.

        >>> print(Problem("x^3 - lam*x").universal_unfoldings())
        x^3 - x*lam + a1 + a2*lam
        x^3 - x*lam + a1 + a2*x^2
        """
        with scope(backend, timeout):
            base = self._normalised() if normal_form else self
            tangent, count = base._analysis.known_tangent(), base.codimension
            candidates = [m for m in tangent.intrinsic._outside() if m[0] % 2 or not self.symmetry]
            check_limit("the number of subsets", math.comb(len(candidates), count), MAX_SUBSETS)
            return ResultList(
                base._unfolded(subset)
                for subset in itertools.combinations(candidates, count)
                if tangent._rank([{m: QQ.one} for m in subset]) == count
            )

    def recognition(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> _recognition.Recognition:
        """The conditions on the derivatives of a germ that is equivalent to this one."""
        with scope(backend, timeout):
            form = self._analysis.form
            if self.symmetry:
                return _recognition.odd_recognition(form, self.germ.variables, self.codimension)
            smallest, high = self.smallest_intrinsic_ideal(), self.high_order_terms()
            return _recognition.recognition(form, smallest, high)

    def unfolding_determinant(
        self,
        *,
        substitute: bool = False,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> _recognition.UnfoldingDeterminant:
        """The determinant that recognises universal unfoldings; `substitute` puts in g's values."""
        with scope(backend, timeout):
            analysis, names = self._ordinary("this determinant"), self._parameter_names()
            tangent, smallest = analysis.known_tangent(), analysis.smallest_ideal()
            return _recognition.unfolding_determinant(
                analysis.determining_jet, tangent, smallest, names, substitute=substitute
            )

    def is_equivalent(
        self, other: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether another problem, or a formula at the origin, is contact equivalent to this."""
        with scope(backend, timeout):
            forms = self._analysis.form, self._read(other)._analysis.form
            return _scaling.scaling_between(*forms) is not None

    def transformation(
        self,
        other: object = None,
        degree: int | None = None,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> Transformation:
        """S, X and Lambda with g = S * h(X, Lambda).

        Args:
            other: h, as a problem or a formula at the origin; by default the normal form.
            degree: The identity holds through this degree; by default the truncation degree.
        """
        with scope(backend, timeout):
            target = self._normalised() if other is None else self._read(other)
            mine, theirs = self._analysis, target._analysis
            if degree is None:
                degree = min(filter(None, (mine.degree, mine.known_degree, theirs.known_degree)))
            degree = natural_number(degree, "the degree", 1)
            check_limit("the degree of a transformation", degree, MAX_DEGREE)
            for analysis in (mine, theirs):
                analysis.require_known(degree, "the transformation")
            if (scaling := _scaling.scaling_between(mine.form, theirs.form)) is None:
                raise InputError(
                    "the germs are not contact equivalent: their normal forms are "
                    f"{self.normal_form()} and {target.normal_form()}"
                )
            jets = self.germ.jet(degree), target.germ.jet(degree)
            forms = jet_of(mine.form), jet_of(theirs.form)
            return transformation(jets, forms, scaling, degree, mine.group)

    def plot(self, path: FilePath | None = None, **options: Any) -> Figure:
        """The diagram g = 0 near the base point, with the options of `Unfolding.plot`."""
        return self._unfolded(()).plot(path, **options)

    @cached_property
    def _analysis(self) -> Analysis:
        return Analysis(self.germ, read_group(self.symmetry), self.max_degree, self.known_degree)

    def _ordinary(self, what: str) -> Analysis:
        if self.symmetry:
            raise Unsupported(f"{what} is computed only without symmetry")
        return self._analysis

    @property
    def _settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("symmetry", "stable_sign", "known_degree")}

    def _read(self, other: object) -> Problem:
        if not isinstance(other, Problem):
            (state, parameter), settings = self.germ.variables, self._settings
            settings |= {"max_degree": self.max_degree, "known_degree": None}
            return Problem(other, state, parameter, **settings)
        if other.symmetry != self.symmetry:
            raise InputError("only one of the two problems has a symmetry")
        return other

    def _normalised(self) -> Problem:
        return self._read(self.normal_form())

    def _parameter_names(self) -> tuple[str, ...]:
        taken = (*self.germ.variables, *self.germ.ring._field.names)
        return tuple(fresh_name(f"a{k + 1}", taken) for k in range(self.codimension))

    def _unfolded(self, directions: Sequence[Exponents]) -> Unfolding:
        names = self._parameter_names() if directions else ()
        ring, point = self.germ.ring, self.germ.point
        centred = {n: ring(n) - c for n, c in zip(ring.variables, point, strict=True)}
        terms = [str(self.germ)]
        for name, exponents in zip(names, directions, strict=True):
            monomial = monomial_of(exponents, ring)
            factor = f"({monomial.substitute(centred)})" if any(point) else str(monomial)
            terms.append(name if monomial == 1 else f"{name}*{factor}")
        variables, base = (*ring.variables, *names), (*point, *[0] * len(names))
        germ = Germ(" + ".join(terms), variables, base, field=self.germ._field_name)
        state, parameter = ring.variables
        return Unfolding(
            germ, names, state, parameter, max_degree=self.max_degree, **self._settings
        )

    def _symmetry_notes(self, germ: Germ) -> tuple[str, ...]:
        odd = f"the function is odd in {germ.variables[0]}"
        if not is_evidently_odd(germ):
            return (f"that {odd} is checked through degree {_ODDNESS_DEGREE} only",) * bool(
                self.symmetry
            )
        if self.symmetry or self.known_degree:
            return ()
        return (f"{odd}: with symmetry='odd', only perturbations count that are odd too",)

    def to_latex(self) -> str:
        return f"{self.germ.to_latex()} = 0"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary, with the classification."""
        return document(
            "bifurcation.problem",
            germ=self.germ,
            normal_form=str(self.normal_form()),
            codimension=self.codimension,
            **{key: self._if_decided(key) for key in ("name", "dynamical_name", "moduli")},
            symmetry=self.symmetry,
            assumptions=list(map(str, self.assumptions)),
            notes=self.notes,
        )

    def _if_decided(self, attribute: str) -> Any:
        """None if it depends on the signs of symbolic parameters."""
        try:
            return getattr(self, attribute)
        except Unsupported:
            if not self.germ.ring.parameters:
                raise
            return None

    def __str__(self) -> str:
        notes = (f"note: {note}" for note in self.notes)
        return abbreviated("\n".join([f"{self.germ} = 0 at {place(self.germ)}", *notes]))

    def __repr__(self) -> str:
        (state, parameter), point = self.germ.variables, ", ".join(map(as_text, self.germ.point))
        given = {"parameters": ", ".join(self.germ.ring.parameters)} | self._settings
        rest = "".join(f", {key}={value!r}" for key, value in given.items() if value)
        call = f"Problem({str(self.germ)!r}, {state!r}, {parameter!r}, at={point!r}{rest})"
        return abbreviated(call)


@dataclass(frozen=True, init=False, repr=False)
class Unfolding(Uncached, Typeset):
    """A family G(x, lam, parameters) that is a bifurcation problem at the parameters' base values.

    Args:
        formula: As for `Problem`.
        parameters: The unfolding parameters; by default the other names, alphabetically. With
            base values other than 0, they are a dictionary, or text such as `"k = 3*sqrt(3), b"`.
        state, parameter: The names of the state x and the distinguished parameter lam.
        at: The base point (x, lam); by default the origin. It may hold the base values too.
        degree: For a function that is not rational, the degree of its jet, and the least one of
            its transition set's equations; by default the least that determines the problem.
        max_degree, symmetry, stable_sign, known_degree: As for `Problem`.

    Attributes:
        germ: G, in the state, the distinguished parameter and the unfolding parameters.
        problem: The `Problem` that it unfolds.

    Methods that compute take `backend` and `timeout`.

    >>> u = Unfolding("x^3 - lam*x + a + b*x^2", parameters=["a", "b"])
    >>> u.is_universal(), len(u.persistent_diagrams())
    (True, 4)
    """

    germ: Germ
    problem: Problem
    _degree: int | None

    def __init__(
        self,
        formula: object,
        parameters: object = None,
        state: object = "x",
        parameter: object = "lam",
        at: object = None,
        *,
        degree: int | None = None,
        max_degree: int = DEFAULT_MAX_DEGREE,
        symmetry: str | None = None,
        stable_sign: int | None = None,
        known_degree: int | None = None,
    ) -> None:
        formula, plane, side = read_equation(formula, state, parameter, stable_sign)
        germ = family_germ(formula, plane, parameters, at)
        _require_symmetry(germ, symmetry)
        problem = Problem(
            at_base(germ, plane),
            *plane,
            max_degree=max_degree,
            symmetry=symmetry,
            stable_sign=side,
            known_degree=known_degree,
        )
        chosen = None if degree is None else natural_number(degree, "the degree", 1)
        vars(self).update(germ=germ, problem=problem, _degree=chosen)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the unfolding parameters."""
        return self.germ.variables[2:]

    @property
    def base_values(self) -> dict[str, Exact]:
        """The values of the unfolding parameters at which it is its `problem`."""
        return dict(zip(self.parameters, self.germ.point[2:], strict=True))

    @property
    def polynomial(self) -> Polynomial:
        """G, centred at the base point and the base values, as a polynomial.

        For a rational G it is the numerator, with the sign of G; for any other, a jet.
        """
        return self._family.polynomial

    @property
    def jet_degree(self) -> int | None:
        """None for a rational function times units; otherwise the degree of `polynomial`'s jet."""
        return self._family.jet_degree

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader should know beside the answers."""
        return self.problem._symmetry_notes(self.germ)

    def is_versal(self, *, backend: BackendChoice = "auto", timeout: float | None = None) -> bool:
        """Whether every perturbation of the problem is equivalent to a member."""
        with scope(backend, timeout):
            return self._spans(self.parameters)

    def is_universal(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> bool:
        """Whether it is versal, with as few parameters as that allows."""
        with scope(backend, timeout):
            return len(self.parameters) == self.problem.codimension and self.is_versal()

    def universal_parameters(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> ResultList[tuple[str, ...]]:
        """Every set of parameters that makes it universal when the others keep their base values.

        >>> Unfolding("x^3 - lam*x + a + b*x + c*x^2 + d*lam").universal_parameters()
        [('a', 'c'), ('a', 'd')]
        """
        with scope(backend, timeout):
            size = self.problem.codimension
            check_limit("the number of subsets", math.comb(len(self.parameters), size), MAX_SUBSETS)
            return ResultList(filter(self._spans, itertools.combinations(self.parameters, size)))

    def transition_set(
        self,
        *,
        local: bool = True,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
    ) -> TransitionSet:
        """The sets B, H and D, as far as they accumulate at the base point.

        With `local=False` they are those of `polynomial`, for points anywhere in the plane.
        """
        with scope(backend, timeout) as engines, using(proof=True):
            family = self._family
            # Thin regions of three parameters are bounded by terms of degree up to 7.
            least = (family.jet_degree or 2) // (1 + family.is_odd), 7 * (len(self.parameters) > 2)
            degree, is_versal = self._degree or max(least), self._is_proved_versal
            b, h, d = (
                transition_part(family, name, degree, is_local=local, is_versal=is_versal)
                for name in LETTERS
            )
        return TransitionSet(b, h, d, tuple(dict.fromkeys(engines)), self)

    def persistent_diagrams(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Gallery:
        """One diagram of each kind that occurs near the base point and the base values.

        Raises:
            Unsupported: It is neither rational nor versal, and no `degree` was chosen.
        """
        with scope(backend, timeout):
            if self._degree is None and not self._family.is_versal_jet:
                raise Unsupported(
                    "the unfolding is neither a polynomial nor versal, so no jet is known to have "
                    "the same diagrams: choose a degree to get the diagrams of that jet"
                )
            found = self._survey
        family = self._family if found.is_verified else replace(self._family, germ=None)
        window = found.scope.window
        diagrams = (_diagram(family, v, kind, window) for kind, v in found.samples.items())
        return Gallery(diagrams, found.cells, found.scope, family.notes + found.notes + self.notes)

    def diagram(
        self, values: object, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Diagram:
        """The persistent diagram at rational values of the parameters, by name or in sequence."""
        with scope(backend, timeout):
            family = self._family
            point = family.rational_point(values)
            region = scope_of(family, is_versal=self.is_versal())
            return _diagram(family, point, *read_diagram(family, region, point))

    def plot(
        self,
        path: FilePath | None = None,
        *,
        values: object = None,
        ax: Axes | None = None,
        limits: object = None,
        stable_sign: int = OWN_SIGN,
        timeout: float | None = None,
    ) -> Figure:
        """The curve G = 0 at any `values` of the parameters; by default at the base values.

        The other arguments are those of `Diagram.plot`.
        """
        from ._pictures._diagrams import draw_member

        point = self.germ.point[2:] if values is None else values
        with scope("auto", timeout):
            return draw_member(self._family, point, path, ax, limits, stable_sign)

    def animate(
        self,
        through: object,
        path: FilePath | None = None,
        *,
        frames: int = 48,
        limits: object = None,
        stable_sign: int = OWN_SIGN,
        timeout: float | None = None,
    ) -> FuncAnimation:
        """The diagram as the parameters move along the polygon `through` some points.

        If at most two parameters change, the moving point is shown in the transition set.
        `path` is a GIF or HTML file to save to; the other arguments are those of `Diagram.plot`.
        """
        from ._pictures._animation import animate

        def draw_map(axes: Axes, fixed: object, ranges: object) -> None:
            self.transition_set().plot(ax=axes, fixed=fixed, limits=ranges)

        with scope("auto", timeout):
            return animate(self._family, draw_map, through, path, frames, limits, stable_sign)

    @cached_property
    def _family(self) -> Family:
        problem, known = self.problem, self.problem.known_degree
        if known is not None:
            origin, base = self.germ.point[:2], self.germ.point[2:]
            family = Family(self.germ.jet(known), origin, known, base=base * any(base))
        elif (exact := exact_family(self.germ)) is not None:
            family = exact
        else:
            least = problem._analysis.degree - 1
            if (degree := self._degree or least) < least:
                raise InputError(
                    f"the {degree}-jet does not determine the problem: use degree {least}"
                )
            family = jet_family(self.germ, degree)
        return replace(
            family,
            is_versal_jet=family.jet_degree is None or self._spans(self.parameters),
            is_odd=bool(problem.symmetry),
            stable_sign=problem.stable_sign,
            known_degree=known,
        )

    @cached_property
    def _survey(self) -> Survey:
        model = None
        if self.is_versal():
            form = polynomial_of(jet_of(self.problem._analysis.form), self.problem.germ.ring)
            model = Model(form, tuple(self.problem._normalised()._analysis.complement()))
        return isolated(survey, self._family, model)

    @cached_property
    def _directions(self) -> dict[str, Row]:
        """The derivative by each parameter, at the base values."""
        degree, directions = self.problem._analysis.known_tangent().intrinsic.summands[0][0], {}
        for name in self.parameters:
            jet = unwrap(at_base(self.germ, (*self.germ.variables[:2], name)).jet(degree))
            directions[name] = {
                (int(i), int(j)): c for (i, j, k), c in written_terms(jet) if k == 1
            }
        return directions

    def _is_proved_versal(self) -> bool:
        """The transition set of a rational function needs no finite codimension."""
        try:
            return self._spans(self.parameters)
        except (InputError, Unsupported):
            return False

    def _spans(self, names: tuple[str, ...]) -> bool:
        tangent = self.problem._analysis.tangent
        return tangent._rank([self._directions[name] for name in names]) == tangent.codimension

    def _written(self, style: Style) -> str | None:
        """A polynomial as one writes it: g first, and each parameter in front."""
        if not self.germ.is_polynomial or any(self.germ.point):
            return None

        def key(m: tuple[int, ...]) -> tuple[object, ...]:
            if any(m[2:]):
                return (1, [-e for e in m[2:]], simplest_first((m[0], m[1])))
            return (0, m[1], -m[0])

        terms = sorted(written_terms(unwrap(self.germ.polynomial())), key=lambda t: key(t[0]))
        names = (*self.parameters, *self.germ.variables[:2])
        return style.polynomial((((*m[2:], *m[:2]), written(c, style)) for m, c in terms), names)

    def to_latex(self) -> str:
        return self._written(LATEX) or self.germ.to_latex()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "bifurcation.unfolding",
            formula=self._written(TEXT) or str(self.germ),
            state=self.germ.variables[0],
            parameter=self.germ.variables[1],
            parameters=self.parameters,
            point=self.germ.point[:2],
            base_values=self.germ.point[2:],
            symmetry=self.problem.symmetry,
        )

    def __str__(self) -> str:
        return abbreviated(self._written(TEXT) or str(self.germ))

    def __repr__(self) -> str:
        (state, parameter), point = self.germ.variables[:2], self.germ.point
        given: dict[str, object] = {"parameters": list(self.parameters)}
        if (state, parameter) != ("x", "lam"):
            given |= {"state": state, "parameter": parameter}
        if any(point):
            given["at"] = ", ".join(map(as_text, point if any(point[2:]) else point[:2]))
        given |= {key: value for key, value in self.problem._settings.items() if value}
        return f"Unfolding({str(self)!r}{''.join(f', {k}={v!r}' for k, v in given.items())})"


def _diagram(family: Family, values: Sequence[Rational], kind: Kind, window: Window) -> Diagram:
    return Diagram(family, tuple(map(to_fraction, values)), kind, window)


def _require_symmetry(germ: Germ, symmetry: object) -> None:
    if read_group(symmetry).is_odd and not is_evidently_odd(germ):
        check_odd(germ, _ODDNESS_DEGREE)
