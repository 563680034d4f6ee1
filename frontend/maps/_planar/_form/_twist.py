"""The normal form at an elliptic point, in action and angle."""

from __future__ import annotations

from dataclasses import dataclass

from .... import _arithmetic as ar
from ...._arithmetic import Element, Monomial, Poly, Series
from ..._jets._vectors import before
from .._input._symbols import Symbols, exact_root, inverse
from ._birkhoff import Birkhoff
from ._equations import Semisimple
from ._linear_part import LinearPart, adjugate

Pair = tuple[Element, Element]


@dataclass(frozen=True)
class Twist:
    """One step turns by theta + sum twists[k-1] I^k, and adds sum growth[k-1] I^k to log r.

    Attributes:
        terms: The nonlinear terms of N/lambda, in z and its conjugate. See `Semisimple`.
        sense: 1 if the linear part turns anticlockwise, and -1 otherwise.
        where: What is taken to be positive, so that these signs are right.
    """

    twists: list[Element]
    growth: list[Element]
    action: Poly
    sense: int
    ratio: Element
    terms: dict[Monomial, Pair]
    where: tuple[Element, ...]

    def norm(self, monomial: Monomial) -> Element:
        p, q = self.terms.get(monomial, (ar.QQ.zero, ar.QQ.zero))
        return p * p + q * q * self.ratio


def twist_of(found: Birkhoff, linear: LinearPart, original: ar.Matrix, symbols: Symbols) -> Twist:
    assert isinstance(found.equation, Semisimple)
    ratio, entry = found.equation.ratio, linear.form[1, 0]
    p, q = found.equation.separated(before(adjugate(linear.form), found.form._vector))
    monomials = {tuple(map(int, m)) for each in (p, q) for m, _ in ar.written_terms(each)}
    terms = {m: (p[m], q[m]) for m in sorted(monomials, key=sum) if sum(m) > 1}
    # A resonant term spoils the coefficients of higher degree than its own.
    last = min((sum(m) for m in terms if m[0] != m[1] + 1), default=found.form.degree)
    count = (last - 1) // 2

    sense, where = _sense(original, linear, symbols)
    root, more = _root_of_ratio(ratio, entry * sense, linear, symbols)
    real, imaginary = (
        Series(
            [ar.field_of(each).polynomials(0).constant(each[k + 1, k]) for k in range(count + 1)]
        )
        for each in (p, q)
    )
    size = real * real + (imaginary * imaginary).scaled(ratio)
    reciprocal = size.unit_power(ar.Rational(-1))
    angle = ((real * imaginary.euler() - imaginary * real.euler()) * reciprocal).euler_integral()
    radius = (size.euler() * reciprocal).euler_integral()
    twists, growth = [], []
    for k in range(1, count + 1):
        # e is i times sense*root, and z times its conjugate is 2*root*I.
        twists.append(angle.parts[k][()] * root ** (k + 1) * (sense * 2**k))
        growth.append(radius.parts[k][()] * root**k * 2 ** (k - 1))
        if ar.is_written(growth[-1]):
            break  # beyond it, the coefficients depend on the coordinates
    x, y = found.form._identity
    action = (x * x + y * y * ratio) * inverse(root * 2)
    return Twist(twists, growth, action, sense, ratio, terms, (*where, *more))


def _sense(
    original: ar.Matrix, linear: LinearPart, symbols: Symbols
) -> tuple[int, tuple[Element, ...]]:
    """At an elliptic point, all three candidates have one sign."""
    candidates = (original[1, 0], -original[0, 1], linear.form[1, 0])
    for candidate in sorted(candidates, key=lambda c: ar.as_rational(c) is None):
        if side := symbols.sign(candidate, linear.where):
            return side, ()
    return 1, (original[1, 0],)


def _root_of_ratio(
    ratio: Element, entry: Element, linear: LinearPart, symbols: Symbols
) -> tuple[Element, tuple[Element, ...]]:
    """It is sin(theta) over the positive entry."""
    if ar.field_of(linear.gap).is_real:
        return linear.sine() * inverse(entry), ()
    if ar.field_of(ar.shrink(ratio)).is_real:
        return ar.real_root(ratio), ()
    if (sine := exact_root(linear.gap)) is not None:
        side = symbols.sign(sine, linear.where)
        return sine * inverse(entry) * (side or 1), () if side else (sine,)
    equation = ar.field_of(linear.gap).dense([-linear.gap, 0, 1])
    name = symbols.adjoin(equation, "s", f"sqrt({linear.gap})")
    return symbols.field.names[name] * inverse(entry), ()
