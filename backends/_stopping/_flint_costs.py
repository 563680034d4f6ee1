"""How many seconds a FLINT call may take, judged from the sizes of its operands.

The estimates decide only where a call runs, never its result. One that is too high costs a fork,
and one that is too low delays a stop, so they lean high. A method that is not listed takes time
in proportion to the size of its operands.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import flint
from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mat, fmpz_poly, nmod_mat, nmod_poly

Sparse = flint.fmpq_mpoly | flint.fmpz_mpoly | flint.nmod_mpoly
Dense = fmpq_poly | fmpz_poly | nmod_poly
Matrix = fmpq_mat | fmpz_mat | nmod_mat
Estimate = Callable[..., float]
Row = tuple[tuple[type, ...], str, Estimate]  # classes, the names of their methods, the estimate

_STEP = 1e-8  # one product of two terms with small coefficients
_HUGE = 1e30


def _bits(number: object) -> int:
    if isinstance(number, fmpq | fmpz):
        return number.height_bits()
    return number.bit_length() if isinstance(number, int) else 0


def _height(f: Sparse) -> int:
    """The bits of a typical coefficient."""
    count = len(f)
    return max(_bits(f.coefficient(i)) for i in (0, count // 2, count - 1)) if count else 0


def _weight(bits: float) -> float:
    """The cost of a product of numbers of this size, against that of small ones."""
    return math.pow(1 + bits / 256, 1.5)


def _monomials(degree: int, variables: int) -> float:
    """How many there are up to this degree."""
    if degree <= 0 or variables <= 0:
        return 1
    if min(degree, variables) > 50:
        return _HUGE
    return min(math.comb(degree + variables, variables), _HUGE)


def _used(f: Sparse) -> int:
    return sum(1 for degree in f.degrees() if degree > 0)


def _product(f: Sparse, g: Sparse) -> float:
    return _STEP * len(f) * len(g) * _weight(math.sqrt(_height(f) * _height(g)))


def _terms_of_power(f: Sparse, exponent: int) -> float:
    dense = _monomials(exponent * int(f.total_degree()), _used(f))
    return min(_monomials(exponent, len(f) - 1), dense)


def _power(f: Sparse, exponent: int | fmpz, _: None = None) -> float:
    count = len(f)
    if count < 2 or not isinstance(exponent, int | fmpz) or (exponent < 5 and count < 20):
        return 0
    if exponent < 3:
        return _product(f, f) if exponent == 2 else 0
    bits = 0 if isinstance(f, flint.nmod_mpoly) else int(exponent) * (_height(f) + math.log2(count))
    return 4 * _STEP * _terms_of_power(f, int(exponent)) * count * (1 + bits / 256)


def _division(f: Sparse, g: Sparse) -> float:
    if type(g) is not type(f) or len(g) < 2:
        return 0
    steps = max(int(f.total_degree()), 1)
    if len(f) * len(g) * steps * steps < 100_000:
        return 0
    quotient = min(len(f) * steps, _monomials(steps, f.context().nvars())) + steps * steps
    return _STEP * quotient * len(g) * _weight(_height(f)) / 4


def _substitution(f: Sparse, *values: object, **_: object) -> float:
    degree, count = int(f.total_degree()), len(f)
    if degree < 2:
        return 0
    if len(values) == 1 and isinstance(values[0], dict):
        values = tuple(values[0].values())
    sums = [value for value in values if isinstance(value, Sparse) and len(value) > 1]
    if not sums:
        if count * degree < 1000:
            return 0
        return 4 * _STEP * count * _weight(degree * max(map(_bits, values), default=0))
    longest = max(sums, key=len)
    if degree < 12 and count * math.comb(degree + len(sums) * len(longest), degree) < 20_000:
        return 0
    dense = _monomials(degree * int(longest.total_degree()), longest.context().nvars())
    terms = min(dense, count * _monomials(degree, sum(len(value) - 1 for value in sums)))
    bits = _height(f) + degree * (_height(longest) + 1)
    return _STEP * terms * len(longest) * (degree + math.sqrt(count)) * _weight(bits)


def _gcd(f: Sparse, g: Sparse) -> float:
    if type(g) is not type(f) or len(f) < 2 or len(g) < 2:
        return 0
    degree = int(max(f.total_degree(), g.total_degree()))
    return _STEP * (len(f) + len(g)) * (degree * degree + 100) * _weight(_height(f))


def _factors(f: Sparse) -> float:
    degree = int(f.total_degree())
    return 20 * _STEP * len(f) * (degree * degree + 50) * _weight(_height(f)) if len(f) > 1 else 0


def _resultant(f: Sparse, g: Sparse, variable: str) -> float:
    if len(f) * len(g) < 40 and f.total_degree() * g.total_degree() < 200:
        return 0
    place = f.context().variable_to_index(variable)
    m, n = int(f.degrees()[place]), int(g.degrees()[place])
    if m < 0 or n < 0:
        return 0
    others = sum(max(pair) > 0 for pair in zip(f.degrees(), g.degrees(), strict=True)) - 1
    dense = _monomials(int(f.total_degree() * g.total_degree()), others)
    terms = min(dense, _monomials(n, len(f) - 1) * _monomials(m, len(g) - 1))
    bits = n * (_height(f) + 2) + m * (_height(g) + 2)
    return _STEP * math.pow(terms, 1.5) * (m * n + 1) * _weight(bits) / 20


def _discriminant(f: Sparse, variable: str) -> float:
    return _resultant(f, f, variable)


def _printing(f: Sparse, *_: object) -> float:
    return 0 if len(f) < 20 else 40 * _STEP * len(f) * _weight(_height(f))


def _dense_height(f: object) -> int:
    if isinstance(f, fmpq_poly):
        return int(max(f.numer().height_bits(), f.denom().height_bits()))
    return int(f.height_bits()) if isinstance(f, fmpz_poly) else _bits(f)


def _dense_power(f: Dense, exponent: int | fmpz, _: object = None) -> float:
    if not isinstance(exponent, int | fmpz) or exponent < 3:
        return 0
    times = min(int(exponent), 2**64)
    bits = 0 if isinstance(f, nmod_poly) else times * (_dense_height(f) + math.log2(len(f) + 1))
    return 20 * _STEP * times * len(f) * (1 + bits / 64)


def _composition(f: Dense, g: Dense) -> float:
    bits = _dense_height(f) + len(f) * (_dense_height(g) + 1)
    return 20 * _STEP * len(f) * len(g) * _weight(bits)


def _dense_division(f: Dense, g: Dense) -> float:
    steps = max(len(f) - len(g) + 1, 0)
    return _STEP * steps * len(g) * _weight(_dense_height(f) + steps * _dense_height(g))


def _euclid(f: Dense, *others: object) -> float:
    """Resultants and cofactors, whose coefficients grow with the degree."""
    if len(f) < 4:
        return 0
    operands = [f, *(other for other in others if isinstance(other, Dense))]
    length, bits = max(map(len, operands)), max(map(_dense_height, operands))
    return _STEP * length * length * (1 + length * bits / 64) * math.sqrt(1 + bits / 256)


def _dense_gcd(f: Dense, g: object) -> float:
    length = max(len(f), len(g) if isinstance(g, Dense) else 0)
    return 0 if length < 10 else _STEP * length * length * _weight(_dense_height(f))


def _dense_factors(f: Dense, *_: object, **__: object) -> float:
    return 0 if len(f) < 10 else 20 * _STEP * math.pow(len(f), 3) * _weight(_dense_height(f))


def _roots(f: fmpz_poly, *_: object, **__: object) -> float:
    """Close roots need a precision that grows with the coefficients."""
    return 400 * _STEP * len(f) ** 3 * math.pow(1 + f.height_bits() / 64, 1.5)


def _entry_height(a: Matrix) -> int:
    rows, columns = a.nrows(), a.ncols()
    places = ((rows * i // 16, columns * (7 * i % 16) // 16) for i in range(16))
    return max(_bits(a[place]) for place in places) if rows and columns else 0


def _matrix_product(a: Matrix, b: object) -> float:
    if not isinstance(b, Matrix) or (steps := a.nrows() * a.ncols() * b.ncols()) < 10_000:
        return 0
    return _STEP * steps * _weight(max(_entry_height(a), _entry_height(b))) / 2


def _elimination(a: Matrix, *_: object, inplace: bool = False, **__: object) -> float:
    rank = min(a.nrows(), a.ncols())
    if rank < 8 or inplace:  # another process cannot change this one's matrix
        return 0
    bits = 0 if isinstance(a, nmod_mat) else rank * (_entry_height(a) + 1)
    return _STEP * rank * a.nrows() * a.ncols() * _weight(bits) / 4


def _spectrum(a: Matrix, *_: object) -> float:
    return 4 * _elimination(a)


def _matrix_power(a: Matrix, exponent: int | fmpz, _: None = None) -> float:
    bits = 0 if isinstance(a, nmod_mat) else min(abs(int(exponent)), 2**64) * (_entry_height(a) + 1)
    return _STEP * math.pow(a.nrows(), 3) * _weight(bits)


def _prime_factors(n: fmpz, *_: object, **__: object) -> float:
    return 0 if n.bit_length() < 128 else math.inf


_SPARSE = (flint.fmpq_mpoly, flint.fmpz_mpoly, flint.nmod_mpoly)
_DENSE = (fmpq_poly, fmpz_poly, nmod_poly)
_MATRICES = (fmpq_mat, fmpz_mat, nmod_mat)

# These can be long although their operands were quick to make.
EXPLOSIVE: list[Row] = [
    (_SPARSE, "__pow__", _power),
    (_SPARSE, "compose", _substitution),
    (_SPARSE, "gcd", _gcd),
    (_SPARSE, "resultant", _resultant),
    (_SPARSE, "discriminant", _discriminant),
    (_SPARSE, "factor factor_squarefree sqrt", _factors),
    (_DENSE, "__pow__", _dense_power),
    (_DENSE, "gcd", _dense_gcd),
    (_DENSE, "resultant discriminant xgcd", _euclid),
    (_DENSE, "factor factor_squarefree roots sqrt", _dense_factors),
    ((fmpz_poly,), "complex_roots real_roots", _roots),  # those over Q call these
    (_MATRICES, "__pow__", _matrix_power),
    (_MATRICES, "det inv rank rref solve nullspace", _elimination),
    (_MATRICES, "charpoly minpoly hnf snf lll", _spectrum),
    ((fmpz,), "factor", _prime_factors),
]
# These are long only on large operands, and run so often that even an estimate shows.
ROUTINE: list[Row] = [
    (_SPARSE, "__mul__", _product),
    (_SPARSE, "__truediv__ __floordiv__ __mod__ __divmod__", _division),
    (_SPARSE, "__call__ subs", _substitution),
    (_SPARSE, "str", _printing),
    (_DENSE, "__floordiv__ __mod__ __divmod__", _dense_division),
    (_DENSE, "__call__ compose", _composition),
    (_MATRICES, "__mul__", _matrix_product),
]
# On short polynomials these need no estimate.
QUICK_IF_SHORT: tuple[Estimate, ...] = (_product, _composition, _dense_division)
