"""A function whose critical points are the solutions of polynomial equations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..._arithmetic import Element, common_field, field_of
from ..._ideal import Ideal
from ...ir import Germ, InputError, Polynomial, Ring, Unsupported
from ...ir._errors import excerpt
from ...ir._exact import exact
from ...ir._germ import one_equation
from ...ir._polynomial import expand, unwrap, widened, wrap
from ...ir._rational import as_quotient
from ...ir._reading import function_variables, read_expression
from ...ir._ring import Names, fresh_name, read_names
from ...ir._syntax import (
    Call,
    Expression,
    Power,
    Product,
    Sum,
    add,
    is_polynomial,
    multiply,
    names_of,
    to_text,
    walk,
)


@dataclass(frozen=True)
class Function:
    """`top / bottom * exp(exponent) + offset`, in lowest terms."""

    top: Polynomial
    bottom: Polynomial
    exponent: Polynomial
    offset: Polynomial  # a constant, and 0 unless there is an exponent

    @classmethod
    def read(cls, formula: object, variables: Names | None) -> Function:
        formula = one_equation(formula)
        if isinstance(formula, Germ):
            if formula.parameters:
                raise InputError(f"give the parameters {', '.join(formula.parameters)} a value")
            variables = formula.variables if variables is None else variables
        names = function_variables(formula, ()) if variables is None else read_names(variables)
        if not names:
            raise InputError("the formula has no variables")
        ring, expression = Ring(names), read_expression(formula, names)
        if isinstance(formula, Polynomial) and formula.ring.characteristic:
            raise InputError("real points need real coefficients, and none in GF(p)")
        term, offset = _without_constant(expression)
        factors = term.factors if isinstance(term, Product) else (term,)
        arguments = {f: a for f in factors if (a := _exponent(f)) is not None}
        rest = [factor for factor in factors if factor not in arguments]
        quotient = as_quotient(multiply([Fraction(1), *rest]), ring)
        if quotient is None:
            raise Unsupported(
                f"cannot list the points of {excerpt(to_text(expression))}: it is neither a "
                "rational function, nor one times exp of a polynomial. `classify` takes any "
                "elementary function at a point that you give"
            )
        exponents = [arguments[factor] for factor in factors if factor in arguments]
        parts = [*quotient, expand(add([Fraction(0), *exponents]), ring), expand(offset, ring)]
        ring = widened(ring, parts)
        if not ring._field.is_real:
            raise InputError(f"real points need real coefficients, and these lie in {ring.field}")
        return cls(*(part._in(ring) for part in parts))

    @classmethod
    def of(cls, polynomial: Polynomial) -> Function:
        return cls(polynomial, polynomial.ring(1), polynomial.ring(0), polynomial.ring(0))

    @property
    def ring(self) -> Ring:
        return self.top.ring

    @property
    def is_polynomial(self) -> bool:
        return self.bottom == 1 and not (self.exponent or self.offset)

    def gradient(self) -> list[Polynomial]:
        """Times a positive function that clears it."""
        top, bottom = self.top, self.bottom
        return [
            (top.derivative(v) + top * self.exponent.derivative(v)) * bottom
            - top * bottom.derivative(v)
            for v in self.ring.variables
        ]

    def equations(self, *, on_zero_set: bool) -> Ideal:
        """Those of the critical points off the poles."""
        ideal = Ideal([self.top] * on_zero_set + self.gradient(), self.ring)
        return ideal if self.bottom == 1 else ideal.saturate([self.bottom])

    def germ(self, point: Sequence[Element]) -> Germ:
        formula = self.top if self.is_polynomial else str(self)
        return Germ(formula, self.ring.variables, list(map(exact, point)))

    def generic_germ(self, point: Sequence[Element]) -> Germ:
        """At a point that need not be real, and so with the factor exp(...) scaled to 1 there."""
        field = common_field(point)
        if field.is_real:
            return self.germ(point)
        names = [*self.ring.variables, *field.names]
        ring = Ring([fresh_name(v, names) if v in field.names else v for v in self.ring.variables])
        exponent = field.convert(unwrap(self.exponent))
        parts = (
            unwrap(self.top),
            unwrap(self.bottom),
            exponent - exponent(*point),
            unwrap(self.offset),
        )
        moved = Function(*(wrap(ring, part) for part in parts))
        formula = moved.top if self.is_polynomial else str(moved)
        return Germ(formula, ring.variables, list(map(exact, point)), field=str(field))

    def chart(self, index: int) -> Function:
        """The projective closure where one variable is 1. The last variable is 0 at infinity."""
        names, f, degree = self.ring.variables, unwrap(self.top), self.top.degree()
        ring = Ring([*names[:index], *names[index + 1 :], fresh_name("w", names)])
        terms = {(*m[:index], *m[index + 1 :], degree - sum(m)): c for m, c in f.terms()}
        return Function.of(wrap(ring, field_of(f).from_terms(len(names), terms)))

    def __str__(self) -> str:
        if self.is_polynomial:
            return str(self.top)
        factor = f"*exp({self.exponent})" if self.exponent else ""
        divisor = "" if self.bottom == 1 else f"/({self.bottom})"
        return f"({self.top}){factor}{divisor}" + (f" + ({self.offset})" if self.offset else "")


def _without_constant(expression: Expression) -> tuple[Expression, Expression]:
    """The one term that varies, if it is not rational, and the sum of the others."""
    terms = expression.terms if isinstance(expression, Sum) else ()
    varying = [term for term in terms if names_of(term)]
    if len(varying) != 1 or all(_exponent(node) is None for node in walk(varying[0])):
        return expression, Fraction(0)
    return varying[0], add([term for term in terms if not names_of(term)])


def _exponent(factor: Expression) -> Expression | None:
    """The polynomial u, if the factor is exp(u)."""
    if isinstance(factor, Power) and (inner := _exponent(factor.base)) is not None:
        return multiply([factor.exponent, inner])
    if isinstance(factor, Call) and factor.function == "exp" and names_of(factor):
        return factor.argument if is_polynomial(factor.argument) else None
    return None
