"""Exact values of the elementary functions, written so that their known identities show."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly

from .._base.errors import InputError, Unsupported, excerpt
from .._base.limits import MAX_ANGLE_MULTIPLE, MAX_FIELD_DEGREE, MAX_NUMBER_BITS, check_limit
from .._base.protocols import Element, Scalar
from .._base.rationals import QQ, to_fmpq, to_fraction
from .._base.values import as_rational, ball, field_of, is_written, shrink, sign, written_terms
from .._extension.flattening import minimal_polynomial, unflatten
from .._fields.function_field import Quotient, summands, symbol_field
from .._fields.generators import Applied, Generator, Pi, Radical, Turn
from .._fields.number_field import adjoin
from .roots import real_root, real_roots

_TRIAL_DIVISION_BITS = 20
_LARGEST_TURN_GUESSED = 60


def pi() -> Element:
    return _symbol(Pi())


def power(base: Scalar, exponent: Fraction) -> Element:
    """A fractional power needs a base of at least 0."""
    value = field_of(base)(base)
    if exponent < 0 and not value:
        raise InputError("division by zero")
    if exponent.denominator > 1:
        value = _real(value, "a root")
        if sign(value) < 0:
            raise InputError(f"a root needs a radicand of at least 0, not {excerpt(value)}")
        if isinstance(value, Quotient) and _is_exponential(value):
            return exp(log(value) * to_fmpq(exponent))
        value = real_root(value, exponent.denominator)
    if not (as_rational(value) in (0, 1, -1) or field_of(value).characteristic):
        bits = abs(exponent.numerator) * (as_rational(value) or fmpq(2)).height_bits()
        check_limit("the size of a power in bits", bits, MAX_NUMBER_BITS)
    return value**exponent.numerator


def exp(value: Scalar) -> Element:
    total = QQ.one
    for c, term in summands(_real(value, "exp")):
        symbol, multiple = _as_symbol(term), to_fraction(c)
        if isinstance(symbol, Applied) and symbol.function == "log":
            total *= power(symbol.argument, multiple)
        else:
            total *= _symbol(Applied("exp", term, abs(multiple))) ** sign(c)
    return total


def log(value: Scalar) -> Element:
    number = _real(value, "log")
    if sign(number) <= 0:
        raise InputError(f"log needs a positive number, not {excerpt(number)}")
    if isinstance(number, Quotient):
        return _log_of_quotient(number)
    minimal = minimal_polynomial(number).coeffs()
    if any(minimal[1:-1]):
        return _symbol(Applied("log", number))
    total, rational = QQ.zero, abs(to_fmpq(minimal[0]))
    for side, integer in ((1, rational.p), (-1, rational.q)):
        for prime, exponent in integer.factor_smooth(_TRIAL_DIVISION_BITS, proved=0):
            total += _symbol(Applied("log", QQ(prime))) * (side * exponent)
    return total / (len(minimal) - 1)


def _log_of_quotient(number: Quotient) -> Element:
    """A product of positive constants is taken apart."""
    field, total = number.field, QQ.zero
    for side, flat in ((1, number.top), (-1, number.bottom or field.flat.constant(1))):
        (monomial, c), *others = written_terms(unflatten(flat, field.base))
        if others:
            return _symbol(Applied("log", number))
        total += log(abs(c)) * side
        for symbol, exponent in zip(field.symbols, monomial, strict=True):
            if exponent:
                total += _log_of_symbol(symbol) * (side * int(exponent))
    return total


def _log_of_symbol(symbol: Generator) -> Element:
    if isinstance(symbol, Applied) and symbol.function == "exp":
        return symbol.argument * to_fmpq(symbol.scale)
    if isinstance(symbol, Radical):
        return log(symbol.radicand) / symbol.index
    return _symbol(Applied("log", abs(_symbol(symbol))))


def cos_and_sin(value: Scalar) -> tuple[Element, Element]:
    cosine, sine = QQ.one, QQ.zero
    for c, term in summands(_real(value, "sin or cos")):
        symbol, multiple = _as_symbol(term), 1
        if isinstance(symbol, Pi):
            a, b = _turn("cos", c), _turn("sin", c)
        elif isinstance(symbol, Applied) and symbol.function in ("asin", "atan") and c.q == 1:
            v, multiple = symbol.argument, abs(int(c.p))
            check_limit("the multiple of an angle", multiple, MAX_ANGLE_MULTIPLE)
            a = real_root(1 - v * v) if symbol.function == "asin" else 1 / real_root(1 + v * v)
            b = (v if symbol.function == "asin" else v * a) * sign(c)
        else:
            a, b = (_symbol(Applied(f, term, abs(to_fraction(c)))) for f in ("cos", "sin"))
            b *= sign(c)
        for _ in range(multiple):
            cosine, sine = cosine * a - sine * b, sine * a + cosine * b
    return cosine, sine


def cos(value: Scalar) -> Element:
    turn = _in_turns(value)
    return shrink(cos_and_sin(value)[0]) if turn is None else _turn("cos", turn)


def sin(value: Scalar) -> Element:
    turn = _in_turns(value)
    return shrink(cos_and_sin(value)[1]) if turn is None else _turn("sin", turn)


def _in_turns(value: Scalar) -> fmpq | None:
    """Its ratio to pi, if that is rational."""
    return as_rational(_real(value, "sin or cos") / pi()) if is_written(value) else fmpq(0)


def _turn(function: str, multiple: fmpq) -> Element:
    """The cosine or the sine of `multiple*pi`."""
    half = fmpq(1, 2)
    side = -1 if multiple.floor() % 2 else 1
    multiple -= multiple.floor()
    if multiple > half:
        multiple, side = 1 - multiple, -side if function == "cos" else side
    angle = multiple if function == "cos" else half - multiple
    order = int((angle / 2).q)
    check_limit("the denominator of an angle", order, 16 * MAX_FIELD_DEGREE)
    minimal = fmpq_poly(fmpz_poly.cos_minpoly(order))(fmpq_poly([0, 2]))
    coefficients = [QQ(c / minimal.leading_coefficient()) for c in minimal.coeffs()]
    generator = Turn(tuple(coefficients), function, multiple)
    if len(coefficients) > 3:
        return adjoin(QQ, generator) * side
    roots = real_roots(QQ.dense(coefficients))  # at most two, and far apart
    return next(r for r in roots if ball(r, 64).overlaps(generator.ball(64))) * side


def _inverse_angle(function: str, value: Scalar) -> Element:
    number = _real(value, function)
    if not (side := sign(number)):
        return QQ.zero
    number *= side
    if function == "asin" and number > 1:
        raise InputError(f"asin needs a number between -1 and 1, not {excerpt(value)}")
    if function == "asin" and number == 1:
        return pi() * side / 2
    symbol = Applied(function, number)
    with ctx.workprec(256):
        turns = symbol.ball(256) / arb.pi()
    if field_of(number).is_algebraic and turns.is_finite():
        guess = to_fraction(turns.mid().fmpq()).limit_denominator(_LARGEST_TURN_GUESSED)
        if 0 < guess < Fraction(1, 2) and turns.overlaps(ball(to_fmpq(guess), 256)):
            angle = pi() * to_fmpq(guess)
            if sin(angle) == (number if function == "asin" else number * cos(angle)):
                return angle * side
    return _symbol(symbol) * side


def _atanh(value: Element) -> Element:
    if abs(value) >= 1:
        raise InputError(f"atanh needs a number between -1 and 1, not {excerpt(value)}")
    return log((1 + value) / (1 - value)) / 2


def _sinh(value: Element) -> Element:
    return (exp(value) - exp(-value)) / 2


def _cosh(value: Element) -> Element:
    return (exp(value) + exp(-value)) / 2


_FUNCTIONS: dict[str, Callable[[Element], Element]] = {
    "exp": exp,
    "log": log,
    "abs": abs,
    "sin": sin,
    "cos": cos,
    "tan": lambda v: sin(v) / cos(v),
    "cot": lambda v: cos(v) / sin(v),
    "sec": lambda v: 1 / cos(v),
    "csc": lambda v: 1 / sin(v),
    "sinh": _sinh,
    "cosh": _cosh,
    "tanh": lambda v: _sinh(v) / _cosh(v),
    "coth": lambda v: _cosh(v) / _sinh(v),
    "sech": lambda v: 1 / _cosh(v),
    "csch": lambda v: 1 / _sinh(v),
    "asin": lambda v: _inverse_angle("asin", v),
    "acos": lambda v: pi() / 2 - _inverse_angle("asin", v),
    "atan": lambda v: _inverse_angle("atan", v),
    "asinh": lambda v: log(abs(v) + real_root(1 + v * v)) * sign(v),
    "acosh": lambda v: log(v + real_root(v * v - 1)),
    "atanh": _atanh,
}


def elementary(function: str, value: Scalar) -> Element:
    """The value of a function, by its name in formulas, at a real number."""
    try:
        return shrink(_FUNCTIONS[function](_real(value, function)))
    except ZeroDivisionError:
        raise InputError(f"{function} has a pole at {excerpt(value)}") from None


def _real(value: Scalar, function: str) -> Element:
    number = shrink(value)
    field = field_of(number)
    if field.parameters:
        raise Unsupported(f"{function} of {excerpt(number)} is not rational in the parameters")
    if not field.is_real:
        raise InputError(f"{function} needs a real number, and {excerpt(number)} lies in {field}")
    return number


def _symbol(symbol: Generator) -> Element:
    return symbol_field(symbol).value(symbol)


def _as_symbol(term: Element) -> Generator | None:
    if not isinstance(term, Quotient) or term.bottom:
        return None
    variables = zip(term.field.symbols, term.field.flat.gens(), strict=False)
    return next((symbol for symbol, variable in variables if variable == term.top), None)


def _is_exponential(value: Quotient) -> bool:
    """Whether it is a rational multiple of one exponential."""
    is_term = len(value.top) == 1 and (value.bottom is None or len(value.bottom) == 1)
    symbols = value.field.symbols
    kinds = {symbol.function if isinstance(symbol, Applied) else "" for symbol in symbols}
    return is_term and value.field.degree == 1 and kinds == {"exp"}
