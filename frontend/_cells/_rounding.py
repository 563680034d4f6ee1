"""Rounded copies of polynomials and roots: balls, which enclose, and floats, which only draw."""

from __future__ import annotations

from .._arithmetic import (
    QQ,
    Dense,
    Poly,
    approximation,
    arb_poly,
    ball,
    complex_roots,
    field_of,
    is_written,
    precision,
    to_fmpq,
    written_terms,
)

_BITS = 256


def ball_polynomial(polynomial: Dense, bits: int) -> arb_poly:
    if field_of(polynomial) is QQ:
        with precision(bits):
            return arb_poly(polynomial)  # type: ignore[arg-type]
    return arb_poly([ball(c, bits) for c in polynomial.coeffs()])


def approximated(polynomial: Poly) -> Poly:
    """A polynomial over Q that is very near one over a real field."""
    if field_of(polynomial) is QQ:
        return polynomial
    terms = {m: to_fmpq(approximation(c, _BITS)) for m, c in written_terms(polynomial)}
    return QQ.from_terms(polynomial.context().nvars(), terms)


def float_roots(polynomial: Dense, *, repeated: bool = False) -> list[complex]:
    """The complex roots. The real ones have no imaginary part, over Q by proof."""
    if field_of(polynomial) is not QQ:
        coefficients = polynomial.coeffs()
        polynomial = QQ.dense(
            [approximation(c, _BITS) if is_written(c) else 0 for c in coefficients]
        )
    roots = complex_roots(polynomial, 53) if polynomial else []
    return [complex(root) for root, count in roots for _ in range(count if repeated else 1)]
