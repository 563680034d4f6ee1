"""Real algebraic numbers."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import total_ordering
from itertools import pairwise
from typing import Any, cast

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_poly

from .._arithmetic import (
    QQ,
    Dense,
    Element,
    Poly,
    algebraic_number,
    algebraic_place,
    as_rational,
    decimal_text,
    dense,
    field_of,
    shrink,
    to_fmpq,
    to_fraction,
)
from .._arithmetic._real.isolation import Interval, image, isolate, narrow, primitive_coefficients
from .._arithmetic._real.radical_form import Radical, power_step, radical_form
from .._arithmetic._real.refinement import isolated_roots
from ._errors import InputError, excerpt
from ._exact import Number, read_number
from ._json import document
from ._limits import MAX_NUMBER_BITS, check_limit
from ._numbers import natural_number, number_or_none
from ._polynomial import Polynomial, Ring, unwrap
from ._printing import LATEX, Typeset
from ._reading import read_rational

_LINE = Ring("x")
_PLANE = fmpq_mpoly_ctx.get(("t", "y"), "lex")
_LONGEST_RADICAL = 60


@total_ordering
class RealAlgebraic(Typeset):
    """A real algebraic number: its minimal polynomial, and an interval that isolates it.

    It is built from a number such as `"1 + sqrt(2)"`, or from a polynomial in one variable and a
    closed interval that holds exactly one of its roots. Comparison and arithmetic are exact.

    >>> phi = RealAlgebraic("x^2 - x - 1", (1, 2))
    >>> print(phi)
    1/2 + 1/2*sqrt(5)
    >>> phi * phi - phi == 1
    True
    """

    __slots__ = ("_coefficients", "_index", "_origin", "_tight")
    _coefficients: tuple[int, ...]
    _index: int  # among the real roots, from the left
    # The same number in the field that it was found in, or a way to build it there.
    _origin: Element | Callable[[], Element] | None
    _tight: Interval  # a cache: the narrowest enclosure that has been needed

    def __init__(self, value: object, interval: tuple[object, object] | None = None) -> None:
        if interval is not None:
            low, high = (read_rational(end, "an end of the interval") for end in interval)
            found = [root for root in RealAlgebraic.roots(value) if low <= root <= high]
            if len(found) != 1:
                raise InputError(f"the interval holds {len(found)} roots, and must hold one")
            value = found[0]
        if isinstance(value, RealAlgebraic):
            self._set(value._coefficients, value._index)
            self._origin = value._origin
        elif (number := as_rational(element := read_number(value))) is not None:
            self._set((-int(number.p), int(number.q)), 0)
        else:
            self._set(*algebraic_place(element))
            self._origin = element

    @property
    def _element(self) -> Element:
        if self._origin is None:
            return algebraic_number(self._coefficients, self._index)
        if callable(self._origin):
            self._origin = self._origin()
        return self._origin

    def _set(self, coefficients: tuple[int, ...], index: int) -> None:
        self._coefficients, self._index = coefficients, index
        self._tight, self._origin = isolate(coefficients)[index], None

    @classmethod
    def roots(cls, polynomial: object) -> list[RealAlgebraic]:
        """The distinct real roots of a polynomial in one variable, in ascending order.

        >>> RealAlgebraic.roots("x^3 - 2*x")
        [-sqrt(2), 0, sqrt(2)]
        """
        return real_roots(univariate(polynomial))

    @property
    def minimal_polynomial(self) -> Polynomial:
        """In the variable x, with coprime integer coefficients and a positive leading one."""
        return Polynomial.from_terms(_LINE, {(i,): c for i, c in enumerate(self._coefficients)})

    @property
    def interval(self) -> tuple[Fraction, Fraction]:
        """Rational ends between which no other root lies; they coincide for a rational number."""
        return self.enclosure(Fraction(1, 1024))

    def enclosure(self, width: object) -> tuple[Fraction, Fraction]:
        """An isolating interval that is no wider than `width`."""
        limit = to_fmpq(read_rational(width, "the width"))
        if limit <= 0:
            raise InputError("the width must be positive")
        start = isolate(self._coefficients)[self._index]
        low, high = narrow(fmpz_poly(list(self._coefficients)), start, limit)
        return to_fraction(low), to_fraction(high)

    @property
    def degree(self) -> int:
        """The degree of the minimal polynomial."""
        return len(self._coefficients) - 1

    @property
    def is_rational(self) -> bool:
        """Whether the degree is 1."""
        return self.degree == 1

    def to_fraction(self) -> Fraction:
        """The value of a rational number."""
        if not self.is_rational:
            raise InputError(f"{self} is not rational")
        return to_fraction(self._tight[0])

    def sign(self) -> int:
        """-1, 0 or 1."""
        total = self._tight[0] + self._tight[1]  # no isolating interval has 0 inside it
        return (total > 0) - (total < 0)

    def root(self, index: int) -> RealAlgebraic:
        """The real `index`-th root; the positive one if there are two."""
        index = natural_number(index, "the index of a root", 1)
        if index % 2 == 0 and self.sign() < 0:
            raise InputError(f"{self} is negative, so it has no real root of index {index}")
        # The power map is monotone on each side of 0, so it keeps the roots' sequence there.
        inflated = fmpz_poly(list(self._coefficients)).inflate(index)
        mine = [
            r for r in real_roots(fmpq_poly(list(self._coefficients))) if r.sign() == self.sign()
        ]
        theirs = [r for r in real_roots(fmpq_poly(inflated)) if r.sign() == self.sign()]
        return theirs[mine.index(self)]

    def _enclosed(self, bits: int) -> Interval:
        tight, width = self._tight, fmpq(1, 1 << bits)
        if tight[1] - tight[0] > width:
            self._tight = tight = narrow(fmpz_poly(list(self._coefficients)), tight, width)
        return tight

    def _sign_of(self, polynomial: fmpq_poly) -> int:
        """The sign of a polynomial at this number."""
        remainder, bits = polynomial % fmpq_poly(list(self._coefficients)), 8
        while remainder:
            low, high = image(remainder, self._enclosed(bits))
            if low > 0 or high < 0:
                return 1 if low > 0 else -1
            bits *= 2
        return 0

    def _apply(self, top: fmpq_poly, bottom: fmpq_poly | None = None) -> RealAlgebraic:
        """The rational function top/bottom at this number."""
        below = fmpq_poly([1]) if bottom is None else bottom
        candidates = real_roots(values_polynomial(fmpq_poly(list(self._coefficients)), top, below))
        return self._value_among(candidates, top, below)

    def _value_among(
        self, candidates: list[RealAlgebraic], top: fmpq_poly, bottom: fmpq_poly
    ) -> RealAlgebraic:
        """The one of the candidates that top/bottom is known to equal at this number."""

        def enclose(bits: int) -> Interval | None:
            above, below = (image(side, self._enclosed(bits)) for side in (top, bottom))
            if below[0] <= 0 <= below[1]:
                return None
            ratios = [a / b for a in above for b in below]
            return min(ratios), max(ratios)

        return _identify(candidates, enclose)

    def _combine(self, other: object, *, product: bool) -> RealAlgebraic:
        number = _coerce(other)
        if number is None:
            return NotImplemented  # type: ignore[no-any-return]
        first, second = sorted((self, number), key=lambda n: n.degree)
        if first.is_rational:
            value = first._tight[0]
            return second._apply(fmpq_poly([0, value] if product else [value, 1]))
        t, y = _PLANE.gens()
        terms = enumerate(second._coefficients)
        if product:
            moved = _PLANE.from_dict({(second.degree - i, i): c for i, c in terms if c})
        else:
            moved = _PLANE.from_dict({(0, i): c for i, c in terms if c}).compose(t, y - t)
        resultant = _in_t(fmpq_poly(list(first._coefficients))).resultant(moved, "t")

        def enclose(bits: int) -> Interval:
            ends = [(a, b) for a in first._enclosed(bits) for b in second._enclosed(bits)]
            values = [a * b if product else a + b for a, b in ends]
            return min(values), max(values)

        return _identify(real_roots(cast(fmpq_poly, dense(cast(Poly, resultant)))), enclose)

    def __add__(self, other: object) -> RealAlgebraic:
        return self._combine(other, product=False)

    def __mul__(self, other: object) -> RealAlgebraic:
        return self._combine(other, product=True)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> RealAlgebraic:
        return self * -1

    def __abs__(self) -> RealAlgebraic:
        return -self if self.sign() < 0 else self

    def __sub__(self, other: object) -> RealAlgebraic:
        number = _coerce(other)
        return NotImplemented if number is None else self + -number

    def __rsub__(self, other: object) -> RealAlgebraic:
        return -self + other

    def __truediv__(self, other: object) -> RealAlgebraic:
        number = _coerce(other)
        return NotImplemented if number is None else self * number**-1

    def __rtruediv__(self, other: object) -> RealAlgebraic:
        return self**-1 * other

    def __pow__(self, exponent: int) -> RealAlgebraic:
        if not isinstance(exponent, int):
            raise InputError(
                f"the exponent must be an integer, not {excerpt(exponent)}: use root()"
            )
        if exponent < 0 and not self:
            raise InputError("division by zero")
        power = fmpq_poly([0, 1]) ** abs(exponent) % fmpq_poly(list(self._coefficients))
        return self._apply(power) if exponent >= 0 else self._apply(fmpq_poly([1]), power)

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __eq__(self, other: object) -> bool:
        number = _coerce(other)
        if number is None:
            return NotImplemented
        return (self._coefficients, self._index) == (number._coefficients, number._index)

    def __lt__(self, other: object) -> bool:
        number = _coerce(other)
        if number is None:
            return NotImplemented
        if self._coefficients == number._coefficients:
            return self._index < number._index
        bits = 4
        while True:
            mine, theirs = self._enclosed(bits), number._enclosed(bits)
            if mine[1] < theirs[0] or theirs[1] < mine[0]:
                return mine[1] < theirs[0]
            bits *= 2

    def __hash__(self) -> int:
        return hash(self.to_fraction() if self.is_rational else (self._coefficients, self._index))

    def __float__(self) -> float:
        bits = 64
        while True:
            low, high = (float(to_fraction(end)) for end in self._enclosed(bits))
            if low == high:
                return low
            bits *= 2

    def digits(self, count: int = 15) -> str:
        """The number, rounded to so many significant digits."""
        count = natural_number(count, "the number of digits", 1)
        check_limit("the size of a number in bits", 4 * count, MAX_NUMBER_BITS)
        bits = 4 * count + 64
        while True:
            low, high = (decimal_text(to_fraction(end), count) for end in self._enclosed(bits))
            if low == high:
                return low
            bits *= 2

    def __complex__(self) -> complex:
        return complex(float(self))

    def _digits(self) -> str:
        roots = isolated_roots([QQ(c) for c in self._coefficients])
        return roots[self._index].digits(roots)

    def _in_given_radicals(self) -> Number | None:
        if self._origin is None or "root of" in str(field_of(shrink(self._element))):
            return None
        return Number._of(self._element)

    def _shortest_form(self) -> Radical | Number | None:
        radical = self._radical()
        given = None if radical and self.degree < 3 else self._in_given_radicals()
        if radical is None or given is None:
            return radical or given
        return given if len(str(given)) < len(radical.text()) else radical

    def __reduce__(self) -> tuple[object, ...]:
        return _root, (self._coefficients, self._index)

    def _radical(self) -> Radical | None:
        step = power_step(self._coefficients)
        reduced = self._coefficients[::step]
        if len(reduced) > 3 or (self.degree > 1 and max(map(abs, reduced)) > 10**_LONGEST_RADICAL):
            return None
        slope = fmpq_poly(fmpz_poly(list(reduced)).derivative().inflate(step))
        radical = radical_form(self._coefficients, self.sign(), self._sign_of(slope) > 0)
        short = radical and (self.is_rational or len(radical.text()) <= _LONGEST_RADICAL)
        return radical if short else None

    def to_sympy(self) -> Any:
        """The same number in sympy: in radicals where it prints so, otherwise a `CRootOf`."""
        import sympy

        radical = self._radical()
        if radical is None:
            return sympy.CRootOf(
                sympy.Poly(self._coefficients[::-1], sympy.Dummy("x")), self._index
            )
        scale, rational, multiple = (sympy.Rational(*n.as_integer_ratio()) for n in radical[:3])
        inner = rational + multiple * sympy.sqrt(radical.radicand)
        return inner if radical.degree == 1 else scale * sympy.root(inner, radical.degree)

    def to_latex(self) -> str:
        if (form := self._shortest_form()) is not None:
            return form.to_latex() if isinstance(form, Number) else form.text(LATEX)
        equation = self.minimal_polynomial.to_latex()
        return rf"\left[x \approx {self._digits()} : {equation} = 0\right]"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        polynomial = str(self.minimal_polynomial)
        return document("real_algebraic", minimal_polynomial=polynomial, interval=self.interval)

    def __str__(self) -> str:
        if (form := self._shortest_form()) is not None:
            return str(form) if isinstance(form, Number) else form.text()
        return f"root of {self.minimal_polynomial} near {self._digits()}"

    __repr__ = __str__


def univariate(polynomial: object) -> fmpq_poly:
    """A non-zero polynomial in one variable over Q, in FLINT's dense form."""
    p = polynomial if isinstance(polynomial, Polynomial) else Polynomial(polynomial)
    if len(p.variables) > 1 or p.ring._field is not QQ or not p:
        raise InputError(f"expected a non-zero polynomial in one variable over Q: {excerpt(p)}")
    return cast(fmpq_poly, dense(unwrap(p)))


def real_roots(polynomial: fmpq_poly) -> list[RealAlgebraic]:
    factors = [primitive_coefficients(f) for f, _ in polynomial.numer().factor()[1]]
    return sorted(_root(f, index) for f in factors for index in range(len(isolate(f))))


def irreducible_roots(polynomial: Dense) -> list[RealAlgebraic]:
    """The real roots, ascending, of a polynomial that is irreducible over Q."""
    coefficients = primitive_coefficients(cast(fmpq_poly, polynomial).numer())
    return [_root(coefficients, index) for index in range(len(isolate(coefficients)))]


def values_polynomial(modulus: fmpq_poly, top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
    """A polynomial whose roots are the values of top/bottom at the roots of `modulus`."""
    monic, count = modulus / modulus.leading_coefficient(), modulus.degree() + 1
    # Interpolation by Newton's forward differences: dense resultants are far the quicker.
    values = [monic.resultant(bottom * y - top) for y in range(count)]
    differences = []
    for _ in range(count):
        differences.append(values[0])
        values = [b - a for a, b in pairwise(values)]
    total = fmpq_poly()
    for k in reversed(range(count)):
        total = total * fmpq_poly([-k, 1]) / (k + 1) + differences[k]
    return total


def _in_t(polynomial: fmpq_poly) -> fmpq_mpoly:
    return _PLANE.from_dict({(i, 0): c for i, c in enumerate(polynomial.coeffs()) if c})


def _identify(
    candidates: list[RealAlgebraic], enclose: Callable[[int], Interval | None]
) -> RealAlgebraic:
    """The candidate that lies in every enclosure, as the precision grows."""
    bits = 8
    while len(candidates) > 1:
        if (bounds := enclose(bits)) is not None:
            ends = [(candidate, candidate._enclosed(bits)) for candidate in candidates]
            candidates = [c for c, (low, high) in ends if low <= bounds[1] and bounds[0] <= high]
        bits *= 2
    return candidates[0]


def _root(coefficients: tuple[int, ...], index: int) -> RealAlgebraic:
    number = object.__new__(RealAlgebraic)
    number._set(coefficients, index)
    return number


def _coerce(value: object) -> RealAlgebraic | None:
    if isinstance(value, RealAlgebraic):
        return value
    number = number_or_none(value)
    return None if number is None else RealAlgebraic(number)
