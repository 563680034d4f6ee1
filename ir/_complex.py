"""Algebraic numbers that are not real."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from .. import _arithmetic as ar
from .._arithmetic._real.isolation import primitive_coefficients
from ._algebraic import RealAlgebraic, _identify, univariate
from ._errors import InputError
from ._exact import Number
from ._input._field_names import read_field
from ._json import document
from ._limits import MAX_NUMBER_BITS, check_limit
from ._numbers import natural_number
from ._polynomial import Polynomial, Ring, wrap
from ._printing import Typeset
from ._reading import read_rational

if TYPE_CHECKING:
    import sympy

Box = tuple[tuple[Fraction, Fraction], tuple[Fraction, Fraction]]

_LINE = Ring("x")
_FIRST_BITS = 64
_HIGHEST_DEGREE_IN_RADICALS = 4
_LONGEST_RADICALS = 60


class ComplexAlgebraic(Typeset):
    """An algebraic number that is not real: a root of its minimal polynomial.

    Args:
        polynomial: One over Q, in one variable.
        box: Closed intervals for the real and the imaginary part. They hold one such root.

    >>> z = ComplexAlgebraic("x^2 + x + 1", [(-1, 0), (0, 1)])
    >>> z, z.imag, z.digits(5)
    (-1/2 + 1/2*sqrt(3)*i, 1/2*sqrt(3), '-0.50000 + 0.86603*i')
    """

    _coefficients: tuple[int, ...]
    _index: int  # in `_roots`, whose sequence may change with FLINT; it is never stored

    def __init__(self, polynomial: object, box: Iterable[Iterable[object]]) -> None:
        across, up = ([read_rational(end, "an end of the box") for end in side] for side in box)
        found = [z for z in ComplexAlgebraic.roots(polynomial) if z._lies_in(across, up)]
        if len(found) != 1:
            raise InputError(f"the box holds {len(found)} roots that are not real, and needs one")
        self._coefficients, self._index = found[0]._coefficients, found[0]._index

    @classmethod
    def roots(cls, polynomial: object) -> list[ComplexAlgebraic]:
        """The distinct roots of a polynomial over Q that are not real."""
        found = []
        for factor, _ in univariate(polynomial).numer().factor()[1]:
            coefficients = primitive_coefficients(factor)
            found += [
                cls._of(coefficients, k) for k in range(len(_roots(coefficients, _FIRST_BITS)))
            ]
        return sorted(found, key=cls._sort_key)

    @classmethod
    def _of(cls, coefficients: tuple[int, ...], index: int) -> ComplexAlgebraic:
        number = object.__new__(cls)
        number._coefficients, number._index = coefficients, index
        return number

    @classmethod
    def _within(cls, minimal: ar.Dense, around: Callable[[int], ar.acb]) -> ComplexAlgebraic:
        coefficients = primitive_coefficients(univariate(wrap(_LINE, ar.sparse(minimal))).numer())
        return cls._of(coefficients, _place(coefficients, around))

    @property
    def minimal_polynomial(self) -> Polynomial:
        """In the variable x, with coprime integer coefficients and a positive leading one."""
        return wrap(_LINE, ar.sparse(ar.QQ.dense(self._coefficients)))

    @property
    def degree(self) -> int:
        """The degree of the minimal polynomial."""
        return len(self._coefficients) - 1

    @cached_property
    def real(self) -> RealAlgebraic:
        """The real part. Its degree may be near the square of this number's."""
        return self._part(self._with_roots(-1), lambda z: z.real * 2) / 2

    @cached_property
    def imag(self) -> RealAlgebraic:
        """The imaginary part. Its degree may be near the square of this number's."""
        # The differences of the roots come in pairs d, -d; those that are wanted are 2*i*imag.
        terms = self._with_roots(1).terms()
        turned = {m: -c if (m[0] - self.degree) % 4 else c for m, c in terms}
        return self._part(ar.QQ.from_terms(1, turned), lambda z: z.imag * 2) / 2

    def _with_roots(self, sign: int) -> ar.Poly:
        """Its roots are the sums (-1) or the differences (1) of two conjugates."""
        t, y = ar.QQ.polynomials(2).gens()
        own = ar.sparse(ar.QQ.dense(self._coefficients))
        return ar.renamed(own.compose(t).resultant(own.compose(y + t * sign), 0), 1, {1: 0})

    def _part(self, polynomial: ar.Poly, part: Callable[[ar.acb], ar.arb]) -> RealAlgebraic:
        def enclose(bits: int) -> tuple[ar.Rational, ar.Rational]:
            with ar.precision(bits + _FIRST_BITS):
                return ar.ends(part(self._ball(bits)))

        return _identify(RealAlgebraic.roots(wrap(_LINE, polynomial)), enclose)

    def conjugate(self) -> ComplexAlgebraic:
        """The mirror image in the real axis."""
        index = _place(self._coefficients, lambda bits: self._ball(bits).conjugate())
        return self._of(self._coefficients, index)

    def digits(self, count: int = 15) -> str:
        """Both parts, to so many significant digits."""
        count = natural_number(count, "the number of digits", 1)
        check_limit("the size of a number in bits", 4 * count, MAX_NUMBER_BITS)
        real, imaginary = self._parts(4 * count + _FIRST_BITS)
        size = f"{ar.decimal_text(abs(imaginary), count)}*i"
        if not real:
            return "-" * (imaginary < 0) + size
        return f"{ar.decimal_text(real, count)} {'-' if imaginary < 0 else '+'} {size}"

    def _parts(self, bits: int) -> tuple[Fraction, Fraction]:
        """Each with a relative error below 2^-bits."""
        working = bits
        while True:
            ball = self._ball(working)
            parts = [ar.arb(0) if self._is_imaginary else ball.real, ball.imag]
            if all(part.rel_accuracy_bits() >= bits for part in parts):
                real, imaginary = (ar.to_fraction(ar.ends(part)[0]) for part in parts)
                return real, imaginary
            working *= 2

    @cached_property
    def _is_imaginary(self) -> bool:
        """Then the polynomial is even, and the number is its own image in the imaginary axis."""
        if any(self._coefficients[1::2]):
            return False

        def mirrored(bits: int) -> ar.acb:
            return -self._ball(bits).conjugate()

        return _place(self._coefficients, mirrored) == self._index

    def _ball(self, bits: int) -> ar.acb:
        """Its radius is about 2^-bits of its size."""
        first = _roots(self._coefficients, _FIRST_BITS)[self._index]
        bits = 1 << (bits - 1).bit_length()
        while bits > _FIRST_BITS:
            near = [z for z in _roots(self._coefficients, bits) if z.overlaps(first)]
            if len(near) == 1:
                return near[0]
            bits *= 2
        return first

    @cached_property
    def _box(self) -> Box:
        """With short ends, and no other root in it."""
        ball = self._ball(_FIRST_BITS)
        others = [z for z in _roots(self._coefficients, _FIRST_BITS) if z is not ball]
        scale = 4
        while True:
            across, up = (_rounded_out(part, scale) for part in (ball.real, ball.imag))
            bits = 2 * scale.bit_length() + _FIRST_BITS
            hull = _hull((across, up), bits)
            if not any(z.overlaps(hull) for z in others):
                return across, up
            scale *= scale
            ball = self._ball(bits)

    def _lies_in(self, across: list[Fraction], up: list[Fraction]) -> bool:
        ball = self._ball(_FIRST_BITS)
        if not ball.overlaps(_hull((across, up), 256)):
            return False
        sides = zip((ball.real, ball.imag), (across, up), strict=True)
        if all(ar.QQ(a) <= ar.ends(x)[0] and ar.ends(x)[1] <= ar.QQ(b) for x, (a, b) in sides):
            return True
        return across[0] <= self.real <= across[1] and up[0] <= self.imag <= up[1]

    def _sort_key(self) -> tuple[Fraction, Fraction]:
        """Rounded, so that equal real parts almost always count as equal."""
        real, imaginary = (Fraction(ar.decimal_text(x, 12)) if x else x for x in self._parts(48))
        return real, imaginary

    @property
    def _element(self) -> ar.Element:
        """In a real field with i adjoined, so that numbers combine as they do in the plane."""
        return self.real._element + self.imag._element * read_field("Q(i)").names["i"]

    def _in_radicals(self) -> Number | None:
        if self.degree > _HIGHEST_DEGREE_IN_RADICALS:
            return None
        parts = f"{self.real}{self.imag}"
        is_short = "root of" not in parts and len(parts) <= _LONGEST_RADICALS
        return Number._of(self._element) if is_short else None

    def __complex__(self) -> complex:
        return complex(*map(float, self._parts(_FIRST_BITS)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ComplexAlgebraic):
            return NotImplemented
        return (self._coefficients, self._index) == (other._coefficients, other._index)

    def __hash__(self) -> int:
        return hash((self._coefficients, self._index))

    def __reduce__(self) -> tuple[object, ...]:
        return ComplexAlgebraic, (self.minimal_polynomial, self._box)

    def to_sympy(self) -> sympy.Expr:
        """The same number in sympy: in radicals where it prints so, otherwise a `CRootOf`."""
        import sympy

        if self._in_radicals():
            return self.real.to_sympy() + sympy.I * self.imag.to_sympy()
        polynomial = sympy.Poly(self._coefficients[::-1], sympy.Dummy("x"))
        real_count = self.degree - len(_roots(self._coefficients, _FIRST_BITS))
        for index in range(real_count, self.degree):
            root = sympy.CRootOf(polynomial, index, radicals=False)

            def around(bits: int, root: sympy.Expr = root) -> ar.acb:
                scale, plain = root.as_coeff_Mul()
                width = sympy.Rational(1, 2**bits)
                centre = scale * plain.eval_rational(width / scale, width / scale)
                sides = ((x - width, x + width) for x in centre.as_real_imag())
                return _hull(sides, 2 * bits)

            if _place(self._coefficients, around, 4) == self._index:
                return root
        raise AssertionError("sympy lacks a root")

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        if radicals := self._in_radicals():
            return radicals.to_latex()
        near = self._shown_digits().replace("*", r"\,")
        return rf"\left[x \approx {near} : {self.minimal_polynomial.to_latex()} = 0\right]"

    def to_json(self) -> dict[str, object]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        polynomial = str(self.minimal_polynomial)
        return document("complex_algebraic", minimal_polynomial=polynomial, box=self._box)

    def _shown_digits(self) -> str:
        """Enough of them to tell the roots apart."""
        low, high = self._box[1]
        return self.digits(max(10, len(str(int(max(-low, high) / (high - low)))) + 1))

    def __str__(self) -> str:
        if radicals := self._in_radicals():
            return str(radicals)
        return f"root of {self.minimal_polynomial} near {self._shown_digits()}"

    __repr__ = __str__


@lru_cache(maxsize=256)
def _roots(coefficients: tuple[int, ...], bits: int) -> list[ar.acb]:
    """Disjoint balls around those that are not real. FLINT gives a real root no imaginary part."""
    found = ar.complex_roots(ar.QQ.dense(coefficients), bits)
    return [root for root, _ in found if not root.imag.is_zero()]


def _place(
    coefficients: tuple[int, ...], around: Callable[[int], ar.acb], bits: int = _FIRST_BITS
) -> int:
    """Which root it is that lies in each of these ever smaller balls."""
    while True:
        with ar.precision(2 * bits):
            ball = around(bits)
        near = [k for k, z in enumerate(_roots(coefficients, _FIRST_BITS)) if z.overlaps(ball)]
        if len(near) == 1:
            return near[0]
        bits *= 2


def _hull(box: Iterable[Iterable[object]], bits: int) -> ar.acb:
    sides = ([ar.QQ(read_rational(end)) for end in side] for side in box)
    return ar.acb(*(ar.hull(low, high, bits) for low, high in sides))


def _rounded_out(ball: ar.arb, scale: int) -> tuple[Fraction, Fraction]:
    low, high = (ar.to_fraction(end) * scale for end in ar.ends(ball))
    return Fraction(round(low) - 1, scale), Fraction(round(high) + 1, scale)
