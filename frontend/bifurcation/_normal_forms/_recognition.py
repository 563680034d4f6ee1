"""Recognition problems: conditions on derivatives for a normal form, and for an unfolding."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..._arithmetic import Poly, sign
from ...ir import Polynomial, Ring
from ...ir._exact import exact
from ...ir._json import document
from ...ir._printing import Typeset, name_latex
from .._algebra._groups import ODD, ORDINARY, rates
from .._algebra._spaces import GermSpace, IntrinsicIdeal
from .._algebra._spans import Exponents, Row, independent, jet_of, monomials, shifted
from ._reduction import movable

# x times u^2, u*lam and lam^2, where u = x^2.
_QUADRATIC = (5, 0), (3, 1), (1, 2)


class _Derivatives:
    """Names such as g_xxlam for derivatives at the base point, and their LaTeX."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        self.separator = "_" if names[0][0] == names[1][0] else ""
        self.latex: dict[str, str] = {}

    def name(self, m: Exponents, unfolding_parameter: str | None = None) -> str:
        word = [self.names[0]] * m[0] + [self.names[1]] * m[1]
        stem, first = ("g", []) if unfolding_parameter is None else ("G", [unfolding_parameter])
        name = "_".join(filter(None, [stem, *first, self.separator.join(word)]))
        self.latex[name_latex(name)] = f"{stem}_{{{' '.join(map(name_latex, first + word))}}}"
        return name

    def spellings(self) -> tuple[tuple[str, str], ...]:
        return tuple(pair for pair in self.latex.items() if pair[0] != "g")


def _typeset(polynomial: Polynomial, spellings: tuple[tuple[str, str], ...]) -> str:
    text = polynomial.to_latex()
    for plain, proper in spellings:
        text = text.replace(plain, proper)
    return text


@dataclass(frozen=True, repr=False)
class Recognition(Typeset):
    """Conditions on the derivatives of a germ g at its base point, for one normal form.

    Attributes:
        zero, positive, negative: Polynomials in derivatives, such as `g_xlam`, with that sign.
        is_sufficient: Whether they imply equivalence to the normal form. They are always
            necessary, and are sufficient up to codimension 3 at least.

    >>> from germkit.bifurcation import Problem
    >>> print(Problem("x^3 - lam*x").recognition())
    g = g_lam = g_x = g_xx = 0, g_xxx > 0, g_xlam < 0
    """

    zero: tuple[Polynomial, ...]
    positive: tuple[Polynomial, ...]
    negative: tuple[Polynomial, ...]
    is_sufficient: bool
    _spellings: tuple[tuple[str, str], ...]

    def _written(self, *, latex: bool) -> str:
        zero, positive, negative = (
            [_typeset(p, self._spellings) if latex else str(p) for p in group]
            for group in (self.zero, self.positive, self.negative)
        )
        parts = [" = ".join([*zero, "0"])]
        parts += [f"{p} > 0" for p in positive] + [f"{p} < 0" for p in negative]
        remark = "" if self.is_sufficient else " (necessary; more may be needed)"
        return r",\; ".join(parts) + rf"\text{{{remark}}}" if latex else ", ".join(parts) + remark

    def to_latex(self) -> str:
        return self._written(latex=True)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        groups = {
            key: list(map(str, getattr(self, key))) for key in ("zero", "positive", "negative")
        }
        return document("bifurcation.recognition", **groups, is_sufficient=self.is_sufficient)

    def __str__(self) -> str:
        return self._written(latex=False)

    __repr__ = __str__


@dataclass(frozen=True, repr=False)
class UnfoldingDeterminant(Typeset):
    """A matrix in the derivatives of g and of an unfolding G, such as `G_a1_xx`.

    G is universal exactly if the determinant is not 0. Symbolic rows serve for every equivalent
    germ for which the rows in g alone are independent.

    >>> from germkit.bifurcation import Problem
    >>> print(Problem("x^3 + lam").unfolding_determinant())
    det [[g_lam, g_xlam], [G_a1, G_a1_x]] != 0
    """

    matrix: tuple[tuple[Polynomial, ...], ...]
    _spellings: tuple[tuple[str, str], ...]

    def to_sympy(self) -> Any:
        """The matrix in sympy, whose `det()` expands the determinant."""
        import sympy

        return sympy.Matrix([[entry.to_sympy() for entry in row] for row in self.matrix])

    def to_latex(self) -> str:
        rows = (" & ".join(_typeset(p, self._spellings) for p in row) for row in self.matrix)
        return r"\det \begin{pmatrix} " + r" \\ ".join(rows) + r" \end{pmatrix} \neq 0"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        rows = [list(map(str, row)) for row in self.matrix]
        return document("bifurcation.unfolding_determinant", matrix=rows)

    def __str__(self) -> str:
        return f"det {[list(row) for row in self.matrix]} != 0"

    __repr__ = __str__


def recognition(form: Row, smallest: IntrinsicIdeal, high: IntrinsicIdeal) -> Recognition:
    derivatives = _Derivatives(smallest._ring.variables)
    columns = [m for m in monomials(high.summands[0][0]) if not high._holds(m)]
    ring = Ring([derivatives.name(m) for m in columns])
    symbols = dict(zip(columns, ring.generators, strict=True))
    zero = [symbols[m] for m in smallest._outside()]
    signed = [(symbols[m], sign(form[m]) > 0) for m in smallest.summands]
    rigid = set(filter(smallest._holds, columns)).difference(
        movable(jet_of(form), columns, ORDINARY)
    )
    is_sufficient = rigid == set(smallest.summands) and len(smallest.summands) <= 2
    if (2, 0) in form and (0, 1) not in form:
        order = max(j for _, j in form)
        *vanishing, (last, power) = _critical_value(symbols, order)
        zero += [p for p, _ in vanishing]
        signed.append((last, form[0, order] * form[2, 0] ** power > 0))
        is_sufficient = True
    positive, negative = (tuple(p for p, side in signed if side == s) for s in (True, False))
    return Recognition(tuple(zero), positive, negative, is_sufficient, derivatives.spellings())


def odd_recognition(form: Row, names: tuple[str, ...], codimension: int) -> Recognition:
    """With g = x*r(x^2, lam), the least monomials of r and their signs are invariants."""
    derivatives = _Derivatives(names)
    columns = ODD.monomials(max(7, *map(sum, form)))
    ring = Ring([derivatives.name(m) for m in columns])
    symbols = dict(zip(columns, ring.generators, strict=True))

    def divisors(m: Exponents) -> int:
        return sum(i <= m[0] and j <= m[1] for i, j in form)

    zero = [symbols[m] for m in columns if not divisors(m)]
    signed = [(symbols[m], sign(form[m]) > 0) for m in columns if m in form and divisors(m) == 1]
    if all(m in form and divisors(m) == 1 for m in _QUADRATIC):
        taylor = {m: p / math.prod(map(math.factorial, m)) for m, p in symbols.items()}
        (a, b, c), (p, q, r) = (
            map(form.__getitem__, _QUADRATIC),
            map(taylor.__getitem__, _QUADRATIC),
        )
        zero.append((q * q - p * r * exact(b * b / (a * c))).primitive())
        if b * b == 4 * a * c and (7, 0) in form:  # the cubic terms, along the double line
            cubic = sum(taylor[7 - 2 * j, j] * (2 * r) ** (3 - j) * (-q) ** j for j in range(4))
            signed.append((ring(cubic), sign(form[7, 0] * c) > 0))
    is_sufficient = codimension <= 3 or (3, 0) in form or (1, 1) in form
    positive, negative = (tuple(p for p, side in signed if side == s) for s in (True, False))
    return Recognition(tuple(zero), positive, negative, is_sufficient, derivatives.spellings())


def _critical_value(
    symbols: dict[Exponents, Polynomial], order: int
) -> list[tuple[Polynomial, int]]:
    """The coefficients of lam^2, ..., lam^order in g on the curve g_x = 0, where g_xx != 0.

    Each comes as a polynomial and the power of g_xx that cleared its denominator.
    """
    ring = Ring(("x", "lam", "inverse", *symbols[0, 0].ring.variables))
    x, lam, inverse = ring.generators[:3]
    curvature, plane = ring(symbols[2, 0]), ("x", "lam")
    rest = ring(0)
    for (i, j), symbol in symbols.items():
        if i + j >= 2 and (i, j) != (2, 0):
            rest += ring(symbol) * x**i * lam**j / (math.factorial(i) * math.factorial(j))
    # `inverse` stands for 1/g_xx. An error of order k in the curve is one of 2k in the value.
    curve = ring(0)
    for degree in range(1, order // 2 + 1):
        slope = rest.derivative("x").substitute({"x": curve}, degree=degree, variables=plane)
        curve = -inverse * slope
    value = (rest + curvature * x**2 / 2).substitute({"x": curve}, degree=order, variables=plane)
    position, results = ring._index(curvature), []
    for k in range(2, order + 1):
        terms = {m: c for m, c in value.terms().items() if m[1] == k}
        cleared: dict[tuple[int, ...], Fraction] = {}
        power = max(m[2] - m[position] for m in terms)
        for m, c in terms.items():
            key = (*m[3:position], m[position] - m[2] + power, *m[position + 1 :])
            cleared[key] = cleared.get(key, Fraction(0)) + c * math.factorial(k)  # type: ignore[assignment]
        results.append((Polynomial.from_terms(symbols[0, 0].ring, cleared), power))
    return results


def unfolding_determinant(
    germ: Poly,
    tangent: GermSpace,
    smallest: IntrinsicIdeal,
    parameters: tuple[str, ...],
    *,
    substitute: bool,
) -> UnfoldingDeterminant:
    derivatives = _Derivatives(smallest._ring.variables)
    columns = tangent.intrinsic._outside()
    degree = max(map(sum, columns), default=0)
    # Each candidate is a monomial times g_x, g_lam or g.
    candidates = [
        (m, derivative)
        for m in monomials(degree)
        for derivative in ((1, 0), (0, 1), (0, 0))
        if derivative != (0, 1) or m[0] == 0
    ]
    jets = dict(zip([(1, 0), (0, 1), (0, 0)], rates(germ), strict=True))
    chosen = independent([shifted(jets[d], *m) for m, d in candidates], columns)
    names = [derivatives.name(m) for m in monomials(degree + 1)]
    ring = Ring(names + [derivatives.name(m, a) for a in parameters for m in columns])

    def entry(factor: Exponents, derivative: Exponents, column: Exponents) -> Polynomial:
        leibniz = math.prod(map(math.perm, column, factor))
        m = (column[0] - factor[0] + derivative[0], column[1] - factor[1] + derivative[1])
        if not leibniz or not smallest._holds(m):
            return ring(0)
        if not substitute:
            return ring(derivatives.name(m)) * leibniz
        return ring(1) * exact(germ[m] * leibniz * math.prod(map(math.factorial, m)))

    rows = [tuple(entry(*candidates[k], column) for column in columns) for k in chosen]
    rows += [tuple(ring(derivatives.name(m, a)) for m in columns) for a in parameters]
    return UnfoldingDeterminant(tuple(rows), derivatives.spellings())
