"""The functions of Singular that take no more than arithmetic."""

from __future__ import annotations

from dataclasses import replace

from ....ir import InputError, Polynomial, Ring
from ....ir._polynomial_algebra import homogenized, jacobian_matrix
from .. import _operations as algebra
from .._session import Session
from .._values import Generators, List, Match, Matrix, Value, check_entries, not_read
from ._names import Scope
from ._operators import BigInteger, IntegerVector, indexed, position, without_zeros

BASES = ("std", "groebner", "slimgb", "modStd", "stdfglm", "interred")
FUNCTIONS = frozenset(BASES) | {
    "bigint", "det", "diff", "homog", "ideal", "intvec", "jacob", "jet", "lead", "list", "matrix",
    "maxideal", "minor", "ncols", "nrows", "number", "nvars", "poly", "simplify", "size", "subst",
    "trace", "transpose", "var",
}  # fmt: skip


def call(name: str, arguments: tuple[Value, ...], scope: Scope, session: Session) -> Value:
    match name, arguments:
        case "bigint", [int(number)]:
            return BigInteger(number)
        case "intvec", _:
            return integer_vector(arguments)
        case "list", _:
            return List(arguments)
        case "size", [List(items) | IntegerVector(items)]:
            return len(items)
        case "nvars", [Scope() as other]:
            return len(other.ring.variables)
    return _call_in_ring(name, arguments, scope.ring, session)


def integer_vector(values: tuple[Value, ...]) -> IntegerVector:
    items: list[int] = []
    for value in values:
        if not isinstance(value, int | IntegerVector):
            raise not_read("intvec", value)
        items += [value] if isinstance(value, int) else value.items
        check_entries(len(items))
    return IntegerVector(tuple(items))


def ideal_of(values: tuple[Value, ...], ring: Ring) -> Generators:
    if len(values) == 1 and isinstance(values[0], Generators):
        return values[0]
    parts = [value.row_by_row() if isinstance(value, Matrix) else value for value in values]
    if not parts:
        # It has one generator in some versions, and none in others.
        return Generators(ring, (ring(0),), Match.UP_TO_ORDER)
    return algebra.joined(ring, parts)


def filled_matrix(ideal: Generators, height: int, width: int) -> Matrix:
    """Row by row, and with zeros for the rest."""
    check_entries(height * width)
    entries = list(ideal.listed())
    if len(entries) > height * width:
        raise InputError(
            f"Singular drops the entries that a {height} by {width} matrix cannot hold"
        )
    entries += [ideal.ring(0)] * (height * width - len(entries))
    return Matrix.of(ideal.ring, (entries[i * width : (i + 1) * width] for i in range(height)))


def _call_in_ring(name: str, arguments: tuple[Value, ...], ring: Ring, session: Session) -> Value:
    match name, arguments:
        case "ideal", _:
            return ideal_of(arguments, ring)
        case "poly", [int() | Polynomial() as value]:
            return algebra.element(value, ring)
        case "number", [int() | Polynomial() as value] if ring(value).degree() <= 0:
            return algebra.element(value, ring)
        case "var", [int(index)]:
            return ring.generators[position(index, len(ring.variables))]
        case "maxideal", [int(degree)]:
            power = algebra.ideal_power(Generators(ring, ring.generators), max(degree, 0))
            return power if degree == 1 else replace(power, polynomials=power.polynomials[::-1])
        case _, [Generators() as ideal] if name in BASES:
            return replace(ideal, match=Match.SAME_IDEAL)
        case "simplify", [Generators() as ideal, 2]:
            return without_zeros(ideal)
        case "simplify", [Generators() as ideal, int(flags)] if 0 <= flags < 16:
            return replace(ideal, match=max(ideal.match, Match.UP_TO_ORDER))
        case "size", [Generators() as ideal]:
            return sum(map(bool, ideal.listed()))
        case "size", [Polynomial() as polynomial] if polynomial.degree() != 0:
            return len(polynomial)
        case "ncols", [Generators() as ideal]:
            return len(ideal.listed())
        case "jacob", [Polynomial() as polynomial]:
            return Generators(ring, tuple(jacobian_matrix([polynomial])[0]))
        case "jacob", [Generators() as ideal]:
            return Matrix.of(ring, jacobian_matrix(ideal.listed(Match.UP_TO_ORDER)), ideal.match)
        case "matrix", [Generators() as ideal]:
            return Matrix.of(ring, [ideal.listed(Match.UP_TO_ORDER)], ideal.match)
        case "matrix", [Generators() as ideal, int(height), int(width)]:
            return filled_matrix(ideal, height, width)
        case "subst", [Polynomial() | Generators() | Matrix() as value, variable, image, *rest]:
            images = {algebra.variable_name(variable): algebra.element(image, ring)}
            done = algebra.substituted(value, images, ring)
            return _call_in_ring(name, (done, *rest), ring, session) if rest else done
        case "diff" | "homog" | "jet" | "lead", [
            Polynomial() | Generators() | Matrix() as value,
            *rest,
        ]:
            if isinstance(value, Generators):
                value.listed(Match.UP_TO_ORDER)
            if name == "diff" or not isinstance(value, Matrix):
                return algebra.entrywise(value, ring, lambda f: _on_terms(name, f, rest, session))
        case _, [Matrix() as matrix, *rest]:
            return _on_matrix(name, matrix, rest)
    raise not_read(name, *arguments)


def _on_terms(name: str, polynomial: Polynomial, rest: list[Value], session: Session) -> Polynomial:
    match name, rest:
        case "diff", [variable]:
            return polynomial.derivative(algebra.variable_name(variable))
        case "jet", [int(degree)]:
            return polynomial.truncate(degree) if degree >= 0 else polynomial * 0
        case "lead", []:
            return algebra.element(indexed(polynomial, (1,), session), polynomial.ring)
        case "homog", [Polynomial() as variable] if algebra.variable_name(variable):
            session.check_order(polynomial.ring)
            if "w" in str(polynomial.ring.order).lower():
                raise InputError("homog is not read under a weighted order, whose weights it uses")
            return homogenized(polynomial, variable)
    raise not_read(name, polynomial, *rest)


def _on_matrix(name: str, matrix: Matrix, rest: list[Value]) -> Value:
    match name, rest:
        case "matrix", []:
            return matrix
        case "transpose", []:
            return matrix.transposed()
        case "det", []:
            return algebra.matrix_determinant(matrix)
        case "trace", []:
            return algebra.matrix_trace(matrix)
        case "nrows" | "ncols", []:
            return matrix.shape[name == "ncols"]
        case "minor", [int(size)] if size > 0:
            # Singular's order and signs come from the pivots that it happens to choose.
            found = without_zeros(algebra.ideal_of_minors(matrix, size))
            return replace(found, match=Match.UP_TO_ORDER)
    raise not_read(name, matrix, *rest)
