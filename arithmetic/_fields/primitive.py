"""Linear algebra over Q that finds a primitive element, or one number in the field of another."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpq_mat, fmpq_poly, fmpz, fmpz_mat, fmpz_poly, nmod_poly

from .._base.limits import checkpoint
from .._extension.gcd import small_integers

_FILTER_PRIMES = 60
_MOST_LATTICE_BITS = 200_000


class Primitive(NamedTuple):
    """s = x + shift*t generates the algebra Q(t)[x]/f."""

    shift: int
    modulus: fmpq_poly  # of s
    lower: fmpq_poly  # t, in terms of s
    powers: fmpq_mat  # a column for each power of s, with t^a x^b in the row b*degree + a


def columns(polynomials: Iterable[fmpq_poly], size: int) -> fmpq_mat:
    return fmpq_mat([[p[k] for k in range(size)] for p in polynomials]).transpose()


def primitive_element(modulus: fmpq_poly, f: Sequence[fmpq_poly]) -> Primitive:
    """For a monic squarefree f, whose coefficients are polynomials in t."""
    degree, zero = modulus.degree(), fmpq_poly()
    size = degree * (len(f) - 1)
    is_rational = all(c.degree() < 1 for c in f)
    for shift in chain([] if is_rational else [0], small_integers()):
        power, rows = [fmpq_poly([1])] + [zero] * (len(f) - 2), []
        for _ in range(size + 1):
            checkpoint()
            rows.append([c[a] for c in power for a in range(degree)])
            parts = zip([zero, *power], power, f, strict=False)
            top = power[-1]
            power = [(low + c.left_shift(1) * shift - top * a) % modulus for low, c, a in parts]
        powers = fmpq_mat(rows[:-1]).transpose()
        wanted = fmpq_mat([rows[-1], [int(k == 1) for k in range(size)]]).transpose()
        try:
            last, lower = powers.solve(wanted).transpose().tolist()
        except ZeroDivisionError:
            continue
        break
    return Primitive(shift, fmpq_poly([*(-c for c in last), 1]), fmpq_poly(lower), powers)


def vanishing_factor(polynomial: fmpq_poly, root: Callable[[int], arb]) -> fmpq_poly:
    """The monic irreducible factor with the root that these balls close in on."""
    factors, bits = [factor for factor, _ in polynomial.factor()[1]], 64
    while len(factors) > 1:
        checkpoint()
        with ctx.workprec(bits):
            around = root(bits)
            values = [arb_poly(f.numer())(around) for f in factors]
        factors = [f for f, v in zip(factors, values, strict=True) if not (v > 0 or v < 0)]
        bits *= 2
    return factors[0] / factors[0].leading_coefficient()


def guessed_expressions(
    modulus: fmpz_poly, t: Callable[[int], arb], minimal: fmpz_poly, root: Callable[[int], arb]
) -> Iterable[fmpq_poly]:
    """Candidates for a root of `minimal` as a polynomial in t, by lattice reduction."""
    degree, slope = modulus.degree(), modulus.derivative()
    if degree % minimal.degree() or not _may_lie_in(modulus, minimal):
        return
    inverse = fmpq_poly(slope).xgcd(fmpq_poly(modulus))[1]
    # Times the derivative at t, a number has coefficients about as large as the polynomials'.
    height = modulus.height_bits() + minimal.height_bits() + degree
    for bits in (degree * height * k // 2 + 64 for k in (1, 2, 4)):
        if bits > _MOST_LATTICE_BITS:
            return
        checkpoint()
        working = 2 * bits + 64
        with ctx.workprec(working):
            values = [arb(1)]
            while len(values) < degree:
                values.append(values[-1] * t(working))
            values.append(-root(working) * arb_poly(slope)(t(working)))
            scaled = [(value.mid().fmpq() * (fmpz(1) << bits)).floor() for value in values]
        rows = [[*(fmpz(int(i == j)) for j in range(degree + 1)), v] for i, v in enumerate(scaled)]
        *top, bottom, _ = fmpz_mat(rows).lll().tolist()[0]
        if bottom:
            yield fmpq_poly(top) * inverse / bottom % fmpq_poly(modulus)


def _may_lie_in(modulus: fmpz_poly, minimal: fmpz_poly) -> bool:
    """Modulo a prime, a simple root of the field's polynomial gives a root of the number's."""
    primes = (p for p in range(1009, 2000) if fmpz(p).is_prime())
    for _, p in zip(range(_FILTER_PRIMES), primes, strict=False):
        if minimal.leading_coefficient() % p and modulus.leading_coefficient() % p:
            has_root = any(count == 1 for _, count in nmod_poly(modulus.coeffs(), p).roots())
            if has_root and not nmod_poly(minimal.coeffs(), p).roots():
                return False
    return True
