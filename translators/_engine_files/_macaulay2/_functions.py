"""The functions of Macaulay2 that take no more than arithmetic."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import combinations, combinations_with_replacement, product
from string import ascii_letters

from ....ir import InputError, Polynomial, Ring
from ....ir._polynomial_algebra import homogenized, jacobian_matrix
from .. import _operations as algebra
from .._session import Session
from .._values import (
    Coefficients,
    Composite,
    Generators,
    List,
    Match,
    Matrix,
    RingMap,
    Sequence,
    Value,
    check_entries,
    not_read,
    spliced,
)
from ._names import Names
from ._operators import is_coefficient, monomial_ideal, operation
from ._values import Extension, NumberMatrix, Option, QuotientRing, Symbol

FUNCTIONS = frozenset({
    "GF", "det", "determinant", "diff", "entries", "first", "flatten", "frac", "gb", "generators",
    "genericMatrix", "genericSkewMatrix", "genericSymmetricMatrix", "gens", "groebnerBasis",
    "homogenize", "ideal", "jacobian", "join", "last", "map", "matrix", "mingens", "minors",
    "monomialIdeal", "numColumns", "numRows", "numcols", "numgens", "numrows", "product", "ring",
    "sub", "substitute", "sum", "toField", "toList", "toSequence", "trace", "transpose", "trim",
    "vars",
})  # fmt: skip
_SYNONYMS = {
    "determinant": "det", "generators": "gens", "substitute": "sub", "numRows": "numrows",
    "numColumns": "numcols",
}  # fmt: skip


@dataclass(frozen=True)
class GroebnerBasis(Composite):
    noun = "a Gröbner basis"
    ideal: Generators


@dataclass(frozen=True)
class GeneratorRow(Matrix):
    """The generators of an ideal, which `ideal` gives back as they were."""

    ideal: Generators | None = None


def call(name: str, argument: Value, names: Names, session: Session) -> Value:
    name = _SYNONYMS.get(name, name)
    arguments = argument.items if isinstance(argument, Sequence) else (argument,)
    match name, arguments:
        case "ideal", _:
            return ideal_of(argument)
        case "monomialIdeal", [Generators() as ideal] if any(len(f) > 1 for f in ideal.polynomials):
            raise InputError("the leading ideal of an ideal would have to be computed")
        case "monomialIdeal", _:
            return monomial_ideal(ideal_of(argument), session)
        case "GF", [int(prime)] if prime > 0:
            return Coefficients(Ring("x", characteristic=prime).characteristic)
        case "frac", [Ring() as ring] if ring._field.is_prime:
            return Extension(ring, Coefficients(ring.characteristic, ring.variables))
        case "toField", [QuotientRing(ring, Generators(polynomials=[relation]))] if (
            ring._field.is_prime and len(ring.variables) == 1 and ring.order.is_global and relation
        ):
            return Extension(ring, Coefficients(ring.characteristic, ring.variables, str(relation)))
        case "ring", [Polynomial() | Generators() | Matrix() as value] if not is_coefficient(value):
            return value.ring
        case "gens", [Ring() as ring]:
            return List(ring.generators)
        case "vars", [Ring() as ring]:
            return Matrix.of(ring, [ring.generators])
        case "vars", _ if all(isinstance(i, int) and 0 <= i < 52 for i in arguments):
            letters = [Symbol(ascii_letters[i]) for i in arguments if isinstance(i, int)]
            return Sequence(tuple(letters)) if isinstance(argument, Sequence) else letters[0]
        case "numgens", [Ring() as ring]:
            return len(ring.variables)
        case "matrix", [List(rows)]:
            return _matrix(rows)
        case "minors", [int(size), Matrix() as matrix] if (
            size >= 0 and matrix.match < Match.SAME_IDEAL
        ):
            return algebra.ideal_of_minors(matrix, size)
        case "jacobian", [Polynomial() as polynomial]:
            return Matrix.of(polynomial.ring, jacobian_matrix([polynomial])).transposed()
        case "diff", [Polynomial() | Matrix() as by, Polynomial() | Matrix() as value]:
            return _derivatives(by, value)
        case "homogenize", [Polynomial() as polynomial, Polynomial() as variable]:
            algebra.variable_name(algebra.element(variable, polynomial.ring))
            if names.has_degrees(polynomial.ring):
                raise InputError("homogenize is not read in a ring with Degrees, which it uses")
            return homogenized(polynomial, variable)
        case "sub", [value, images]:
            return _substituted(value, images, names)
        case "map", [Ring() as target, Ring() as source, *images] if len(images) < 2:
            return _ring_map(target, source, images[0] if images else None, names)
        case "genericMatrix" | "genericSymmetricMatrix" | "genericSkewMatrix", [
            Ring() as ring,
            *rest,
        ]:
            return _generic_matrix(name, ring, rest)
        case "gens", [GroebnerBasis(ideal)]:
            return _row(ideal)
        case _, [Generators() as ideal]:
            return _on_ideal(name, ideal)
        case _, [Matrix() as matrix]:
            return _on_matrix(name, matrix)
        case "join", [List() | Sequence() as first, *_]:
            return type(first)(_flattened(arguments))
    if isinstance(argument, List | Sequence):
        return _on_list(name, argument, session)
    raise not_read(name, *arguments)


def ideal_of(argument: Value) -> Generators:
    if isinstance(argument, GeneratorRow) and argument.ideal:
        return argument.ideal
    if isinstance(argument, GroebnerBasis):
        return argument.ideal
    items = spliced(argument.items) if isinstance(argument, List | Sequence) else (argument,)
    if items != (argument,) and any(isinstance(m, Matrix) and len(m.entries) > 1 for m in items):
        raise InputError("a matrix of several rows is read only as the sole argument of ideal")
    parts = [item.transposed().row_by_row() if isinstance(item, Matrix) else item for item in items]
    rings = [
        p.ring for p in parts if isinstance(p, Polynomial | Generators) and not is_coefficient(p)
    ]
    if rings:
        return algebra.joined(rings[0], parts)
    if all(isinstance(part, int | Fraction | NumberMatrix | Polynomial) for part in parts):
        raise InputError(
            "an ideal of mere numbers lies in ZZ or the field: write 1_R for 1 in the ring R"
        )
    raise not_read("ideal", *items)


def _on_ideal(name: str, ideal: Generators) -> Value:
    basis = Generators(ideal.ring, ideal.polynomials, Match.SAME_IDEAL)
    match name:
        case "gb":
            return GroebnerBasis(basis)
        case "trim":
            return basis
        case "groebnerBasis" | "mingens":
            return _row(basis)
        case "gens":
            return _row(Generators(ideal.ring, ideal.polynomials, ideal.match))
        case "numgens":
            return len(ideal.listed())
        case "jacobian":
            return Matrix.of(ideal.ring, jacobian_matrix(ideal.listed())).transposed()
    raise not_read(name, ideal)


def _row(ideal: Generators) -> GeneratorRow:
    entries = Matrix.of(ideal.ring, [ideal.polynomials]).entries
    return GeneratorRow(ideal.ring, entries, ideal.match, ideal)


def _on_matrix(name: str, matrix: Matrix) -> Value:
    match name:
        case "matrix":
            return matrix
        case "transpose":
            return matrix.transposed()
        case "det":
            return algebra.matrix_determinant(matrix)
        case "trace":
            return algebra.matrix_trace(matrix)
        case "entries":
            return List(tuple(map(List, matrix.rows)))
        case "numrows" | "numcols":
            return matrix.shape[name == "numcols"]
        case "jacobian" if matrix.shape[0] == 1:
            return Matrix.of(matrix.ring, jacobian_matrix(matrix.rows[0])).transposed()
    raise not_read(name, matrix)


def _on_list(name: str, listed: List | Sequence, session: Session) -> Value:
    items = listed.items
    match name:
        case "toList":
            return List(items)
        case "toSequence":
            return Sequence(items)
        case "first" | "last" if items:
            return items[0 if name == "first" else -1]
        case "flatten" if isinstance(listed, List):
            return List(_flattened(items, List))
        case "sum" | "product" if items and isinstance(listed, List):
            sign = "+" if name == "sum" else "*"
            return reduce(lambda left, right: operation(sign, left, right, session), items)
    raise not_read(name, *items)


def _flattened(items: tuple[Value, ...], *kinds: type[List] | type[Sequence]) -> tuple[Value, ...]:
    opened = kinds or (List, Sequence)
    if not kinds and not all(isinstance(item, opened) for item in items):
        raise not_read("join", *items)
    return spliced(Sequence(i.items if isinstance(i, opened) else (i,)) for i in items)


def _matrix(rows: tuple[Value, ...]) -> Matrix | NumberMatrix:
    rows = spliced(rows)
    if not all(isinstance(row, List) for row in rows):
        raise not_read("matrix", *rows)
    entries = [spliced(row.items) for row in rows if isinstance(row, List)]
    check_entries(sum(map(len, entries)))
    polynomials = (f for row in entries for f in row if isinstance(f, Polynomial))
    ring = next((f.ring for f in polynomials if not is_coefficient(f)), None)
    if ring is not None:
        return Matrix.of(ring, ([algebra.element(f, ring) for f in row] for row in entries))
    numbers = [tuple(f for f in row if isinstance(f, int | Fraction)) for row in entries]
    if list(map(len, numbers)) != list(map(len, entries)):
        raise InputError("a matrix is read if it holds polynomials, or only rational numbers")
    return NumberMatrix(tuple(numbers))


def _generic_matrix(name: str, ring: Ring, rest: list[Value]) -> Matrix:
    start = 0
    if rest and isinstance(first := rest[0], Polynomial):
        start = ring.variables.index(algebra.variable_name(algebra.element(first, ring)))
        rest = rest[1:]
    sizes = [algebra.natural(size, "a matrix's size") for size in rest]
    if len(sizes) != 1 + (name == "genericMatrix"):
        raise not_read(name, ring, *rest)
    height, width = sizes[0], sizes[-1]
    check_entries(max(height, 1) * max(width, 1))
    places = {
        "genericMatrix": ((i, j) for j, i in product(range(width), range(height))),
        "genericSymmetricMatrix": combinations_with_replacement(range(height), 2),
        "genericSkewMatrix": combinations(range(height), 2),
    }[name]
    rows = [[ring(0)] * width for _ in range(height)]
    for place, (i, j) in enumerate(places, start):
        if place >= len(ring.variables):
            raise InputError(f"the ring has too few variables for this {name}")
        rows[i][j] = ring.generators[place]
        if name != "genericMatrix":
            rows[j][i] = -rows[i][j] if name == "genericSkewMatrix" else rows[i][j]
    return Matrix.of(ring, rows)


def _derivatives(by: Polynomial | Matrix, value: Polynomial | Matrix) -> Value:
    """For matrices, a block of derivatives for each entry of the first."""
    algebra.check_same_ring(by.ring, value.ring)
    if isinstance(by, Polynomial) and isinstance(value, Polynomial):
        return value.derivative(algebra.variable_name(by))
    outer, inner = (m.rows if isinstance(m, Matrix) else ((m,),) for m in (by, value))
    check_entries(len(outer) * len(outer[0]) * len(inner) * len(inner[0]))
    rows = (
        [f.derivative(algebra.variable_name(x)) for x in variables for f in row]
        for variables in outer
        for row in inner
    )
    return Matrix.of(by.ring, rows)


def _substituted(value: Value, images: Value, names: Names) -> Value:
    match value, images:
        case int() | Fraction(), Ring():
            return images(value)
        case NumberMatrix(), Ring():
            return value.over(images)
        case Polynomial() | Generators() | Matrix(), Ring() | Matrix():
            target = images if isinstance(images, Ring) else images.ring
            given = None if isinstance(images, Ring) else images
            return algebra.mapped(_ring_map(target, value.ring, given, names), value)
        case Polynomial() | Generators() | Matrix(), Option() | List():
            options = images.items if isinstance(images, List) else (images,)
            return algebra.substituted(value, _by_variable(options, value.ring), value.ring)
    raise not_read("sub", value, images)


def _by_variable(options: tuple[Value, ...], ring: Ring) -> dict[str, Polynomial]:
    pairs = [option for option in options if isinstance(option, Option)]
    images = {
        algebra.variable_name(algebra.element(pair.key, ring)): algebra.element(pair.value, ring)
        for pair in pairs
    }
    if len(images) != len(options):
        raise InputError("a substitution is read in the form {x => f, y => g}, each variable once")
    if len(images) == len(ring.variables) and not any(
        isinstance(p.value, Polynomial) and not is_coefficient(p.value) for p in pairs
    ):
        raise InputError("numbers for all the variables lead out of the ring")
    return images


def _ring_map(target: Ring, source: Ring, images: Value | None, names: Names) -> RingMap:
    """Without images it goes by name, and other variables become 0."""
    listed: tuple[Value, ...]
    if images is None:
        variables = dict(zip(names.symbols(target), target.generators, strict=True))
        listed = tuple(variables.get(symbol, 0) for symbol in names.symbols(source))
    elif isinstance(images, List):
        listed = spliced(images.items)
    elif isinstance(images, Matrix) and images.shape[0] == 1:
        listed = images.rows[0]
    else:
        raise not_read("map", images)
    if len(listed) != len(source.variables):
        raise InputError(f"a map from {source} needs an image for each variable")
    return RingMap(source, target, tuple(algebra.element(image, target) for image in listed))
