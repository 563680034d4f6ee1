"""Exact numbers of any field, as users give and get them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from operator import add, mul, sub, truediv
from typing import Any, ClassVar, TypeVar, cast

from .._arithmetic import (
    QQ,
    Element,
    ExtensionElement,
    Field,
    Poly,
    Scalar,
    algebraic_number,
    algebraic_place,
    approximation,
    as_rational,
    decimal_text,
    element_of,
    enclosure,
    field_of,
    is_written,
    power,
    shrink,
    sign,
    to_fraction,
    written,
)
from ._errors import InputError, LimitExceeded, excerpt
from ._input._field_names import read_field
from ._input._ring_names import Names, read_names
from ._input._values import Evaluator
from ._json import document
from ._limits import MAX_NUMBER_BITS, check_limit
from ._numbers import natural_number, number_or_none
from ._printing import LATEX, Typeset
from ._sympy import element_to_sympy, expression_from_sympy, is_sympy
from ._syntax import Expression, parse

T = TypeVar("T")
_LONGEST_SHOWN = 80


class Number(Typeset):
    """An exact number: algebraic, built from constants such as pi, or a function of parameters.

    Arithmetic is exact. A comparison is proved, or raises `Unsupported`.

    Args:
        value: Text, a sympy number, or a number of Python's or germkit's.
        parameters: Names that may occur in the text.
        field: A field whose names may occur in the text, such as `"Q(i)"`.

    >>> x = Number("1 + sqrt(2)")
    >>> print(1 / x)
    -1 + sqrt(2)
    >>> x < Number("pi") and Number("sin(1)^2 + cos(1)^2") == 1
    True
    """

    __slots__ = ("_element",)
    _element: Element

    def __init__(self, value: object, *, parameters: Names = (), field: str | None = None) -> None:
        self._element = read_number(value, "the value", read_field(field, read_names(parameters)))

    @classmethod
    def _of(cls, element: Element) -> Number:
        number = object.__new__(cls)
        number._element = element
        return number

    @property
    def is_rational(self) -> bool:
        """Whether it is written as a rational number. For an algebraic one, that decides."""
        return as_rational(self._element) is not None

    def to_fraction(self) -> Fraction:
        """The value of a rational number."""
        return to_fraction(self._element)

    def sign(self) -> int:
        """-1, 0 or 1, for a real number."""
        return sign(self._element)

    def enclosure(self, width: object) -> tuple[Fraction, Fraction]:
        """Rational ends around a real number, no further apart than `width`."""
        limit = to_fraction(read_number(width, "the width"))
        if limit <= 0:
            raise InputError("the width must be positive")
        low, high = enclosure(self._element, (limit.denominator // limit.numerator).bit_length())
        return to_fraction(low), to_fraction(high)

    def digits(self, count: int = 15) -> str:
        """A real number, rounded to so many significant digits."""
        count = natural_number(count, "the number of digits", 1)
        check_limit("the size of a number in bits", 4 * count, MAX_NUMBER_BITS)
        return decimal_text(approximation(self._element, 4 * count + 64), count)

    def _apply(self, operation: Callable[[Element, Element], T], other: object) -> T:
        theirs = element_or_none(other)
        if theirs is None:
            return NotImplemented  # type: ignore[no-any-return]
        field = field_of(self._element)
        if field.characteristic and field_of(theirs) is QQ:
            theirs = field(theirs)
        try:
            return operation(self._element, theirs)
        except ZeroDivisionError:
            raise InputError("division by zero") from None

    def _combine(self, operation: Callable[[Element, Element], Element], other: object) -> Number:
        return self._apply(lambda a, b: Number._of(operation(a, b)), other)

    def __add__(self, other: object) -> Number:
        return self._combine(add, other)

    def __sub__(self, other: object) -> Number:
        return self._combine(sub, other)

    def __rsub__(self, other: object) -> Number:
        return self._combine(lambda a, b: b - a, other)

    def __mul__(self, other: object) -> Number:
        return self._combine(mul, other)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: object) -> Number:
        return self._combine(truediv, other)

    def __rtruediv__(self, other: object) -> Number:
        return self._combine(lambda a, b: b / a, other)

    def __pow__(self, exponent: int | Fraction) -> Number:
        return self._combine(lambda a, b: power(a, to_fraction(read_number(exponent))), exponent)

    def __neg__(self) -> Number:
        return Number._of(-self._element)

    def __abs__(self) -> Number:
        return Number._of(abs(self._element))

    def __bool__(self) -> bool:
        return bool(self._element)

    def __eq__(self, other: object) -> bool:
        return self._apply(lambda a, b: a == b, other)

    def __lt__(self, other: object) -> bool:
        return self._apply(lambda a, b: a < b, other)

    def __le__(self, other: object) -> bool:
        return self._apply(lambda a, b: a <= b, other)

    def __gt__(self, other: object) -> bool:
        return self._apply(lambda a, b: a > b, other)

    def __ge__(self, other: object) -> bool:
        return self._apply(lambda a, b: a >= b, other)

    def __hash__(self) -> int:
        value = shrink(self._element)
        field = field_of(value)
        if field.is_prime:
            return hash(_plain(value))
        # As a RealAlgebraic of the same value.
        return hash(algebraic_place(value) if field.is_real and field.is_algebraic else value)

    def __float__(self) -> float:
        return float(approximation(self._element))

    def __reduce__(self) -> tuple[object, ...]:
        stored = self.to_json()
        return stored_number, (stored["value"], stored["field"], tuple(stored["parameters"]))

    def _shown(self) -> Element:
        """A polynomial in a root with no radicals says less than the number's own polynomial."""
        value = shrink(self._element)
        field = field_of(value)
        if field.is_real and field.is_algebraic and "root of" in str(field):
            return algebraic_number(*algebraic_place(value))
        return value

    def to_sympy(self) -> Any:
        """The same number in sympy."""
        return element_to_sympy(self._shown())

    _sympy_ = to_sympy

    def to_latex(self) -> str:
        return written(self._shown(), LATEX)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        value = shrink(self._element)
        field = field_of(value)
        name = "Q" if field.is_real else str(field)
        return document("number", value=written(value), field=name, parameters=field.parameters)

    def __str__(self) -> str:
        text = written(self._shown())
        is_one_root = text.startswith("(root of") and text.find(")") == len(text) - 1
        return text[1:-1] if is_one_root else text

    def __repr__(self) -> str:
        """With digits in the place of long equations."""
        text, field = str(self), field_of(self._element)
        is_long = len(text) > _LONGEST_SHOWN and field.is_real and not field.is_algebraic
        return f"{self.digits(12)}..." if is_long and "root of" in text else text


Exact = Fraction | Number


@dataclass(frozen=True)
class Given:
    """A number as a leaf of a syntax tree."""

    number: Number
    variables: ClassVar[tuple[str, ...]] = ()

    def _evaluated(self, evaluator: Evaluator) -> Poly:
        return evaluator.constant(self.number._element)

    def to_sympy(self) -> Any:
        return self.number.to_sympy()

    def __str__(self) -> str:
        return written(self.number._element)


def exact(value: Scalar) -> Exact:
    """What users get for an element: a `Fraction` if it is rational or in GF(p), or a `Number`."""
    field = field_of(value)
    if field.is_prime:
        return _plain(value)
    number = shrink(value) if field.characteristic else as_rational(value)
    if number is not None and field_of(number).is_prime:
        return _plain(number)
    return Number._of(element_of(value))


def _plain(value: Scalar) -> Fraction:
    return to_fraction(value) if field_of(value) is QQ else Fraction(int(cast(int, value)))


def element_or_none(value: object) -> Element | None:
    """The element of a number of Python's or germkit's."""
    if isinstance(value, ExtensionElement):
        return value
    if (rational := number_or_none(value)) is not None:
        return QQ(rational)
    element: Element | None = getattr(value, "_element", None)
    return element


def number_expression(value: object) -> Expression | None:
    """A number of Python's or germkit's, as a syntax tree."""
    element = element_or_none(value)
    if element is None:
        return None
    number = exact(element)
    return number if isinstance(number, Fraction) else Given(number)


def read_number(value: object, what: str = "a value", field: Field = QQ) -> Element:
    """From any form that users give. The text may use the field's names; `what` is for errors."""
    if (element := element_or_none(value)) is not None:
        return field(element) if field.characteristic and field_of(element) is QQ else element
    try:
        if isinstance(value, str):
            expression = parse(value, tuple(field.names))
        elif is_sympy(value):
            expression = expression_from_sympy(value)
        elif hasattr(value, "_evaluated"):
            expression = cast(Expression, value)
        else:
            raise InputError(f"{excerpt(value)} is none")
        number = Evaluator({}, field).number(expression)
    except LimitExceeded:
        raise
    except InputError as error:
        raise type(error)(f"{what} must be a number: {error}") from None
    is_rational = not is_written(number) or as_rational(number) is not None
    return shrink(number) if is_rational else number


def stored_number(text: str, field: str, parameters: tuple[str, ...]) -> Number:
    return Number(text, parameters=parameters, field=field)
