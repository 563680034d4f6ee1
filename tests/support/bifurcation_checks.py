"""Reference values, random contact equivalences, and a second reader of diagrams in sympy."""

import re

import mpmath
import sympy
from hypothesis import strategies as st

import germkit as gk

# Normal form, name, codimension and number of persistent diagrams. The numbers are from dense
# sampling, which finds only 10 for x^4 + lam*x: `folds_by_sympy` tells 12 samples apart.
TABLE = [
    ("x^2 + lam", "limit point", 0, 1),
    ("x^2 - lam^2", "simple bifurcation", 1, 2),
    ("x^2 + lam^2", "isola centre", 1, 2),
    ("x^3 + lam", "hysteresis", 1, 2),
    ("x^2 + lam^3", "asymmetric cusp", 2, 2),
    ("x^3 - lam*x", "pitchfork", 2, 4),
    ("x^4 + lam", "quartic fold", 2, 3),
    ("x^2 + lam^4", None, 3, 3),
    ("x^2 - lam^4", None, 3, 3),
    ("x^3 + lam^2", "winged cusp", 3, 7),
    ("x^4 + lam*x", None, 3, 12),
    ("x^5 + lam", None, 3, 7),
]
PLANE = gk.Ring("x, lam")
BUCKLING = "x - delta - 2*lam*sin(x) + eps*cos(x)"

_positive = st.fractions("1/3", 3, max_denominator=3)


def _sum_of(monomials):
    sizes = st.lists(st.integers(-2, 2), min_size=len(monomials), max_size=len(monomials))
    return sizes.map(lambda cs: sum(c * PLANE(m) for c, m in zip(cs, monomials, strict=True)))


@st.composite
def equivalences(draw):
    """A function that applies a random contact equivalence to a polynomial."""
    x, lam = PLANE.generators
    unit = draw(_positive) + draw(_sum_of(["x", "lam", "x^2", "x*lam"]))
    state = draw(_positive) * x + draw(_sum_of(["lam", "x^2", "x*lam", "lam^2", "x^3"]))
    parameter = draw(_positive) * lam + draw(_sum_of(["lam^2", "lam^3"]))
    return lambda g: unit * PLANE(g).substitute({"x": state, "lam": parameter})


def folds_by_sympy(polynomial, sample, window=(mpmath.inf, mpmath.inf)):
    """(opens, rank) for each fold, from the solutions at it and the signs of two derivatives."""
    x, lam = sympy.symbols("x lam")
    curve = sympy.Poly(polynomial.substitute(sample).to_sympy(), x, lam)
    critical = sympy.Poly(sympy.discriminant(curve.as_expr(), x), lam)
    folds = []
    for (low, _), multiplicity in critical.intervals(eps=sympy.Rational(1, 10**90)):
        if abs(low) >= window[1]:
            continue
        assert multiplicity == 1
        with mpmath.workdps(120):
            fibre = [mpmath.mpf(c.p) / c.q for c in curve.eval(lam, low).all_coeffs()]
            roots = mpmath.polyroots(fibre, maxsteps=2000, extraprec=400)
            real = sorted(r.real for r in roots if abs(r.imag) < 1e-30 and abs(r) < window[0])
            ranks = [k for k in range(len(real) - 1) if real[k + 1] - real[k] < 1e-30]
            for rank in ranks:
                point = {x: sympy.Rational(str(real[rank])), lam: low}
                product = curve.diff(lam).eval(point) * curve.diff(x, x).eval(point)
                folds.append((bool(product < 0), rank))
    return folds


def folds_on_a_grid(unfolding, gallery, diagram):
    """The turns of lam along the function's own curve, where that is one graph over x."""
    x, lam = sympy.symbols(unfolding.germ.variables[:2])
    values = {sympy.Symbol(name): sympy.Rational(value) for name, value in diagram.sample.items()}
    g = sympy.lambdify((x, lam), unfolding.germ.to_sympy().subs(values), "mpmath")
    (x0, lam0), window = map(float, unfolding.germ.point[:2]), gallery.to_json()["window"]
    height, width = (float(sympy.Rational(radius)) for radius in window)
    states = (x0 + min(height, abs(x0) or 1) * k / 60 for k in range(-59, 60))
    curve = [mpmath.findroot(lambda t, s=s: g(s, t), (lam0, lam0 + width)) for s in states]
    turns = (
        b for a, b, c in zip(curve, curve[1:], curve[2:], strict=False) if (b - a) * (c - b) < 0
    )
    return sum(abs(turn - lam0) < width for turn in turns)


def disguised(formula, unit, state, parameter):
    """The unit times the formula, at other coordinates."""
    images = {"x": f"({state})", "lam": f"({parameter})"}
    return f"({unit})*({re.sub('x|lam', lambda name: images[name[0]], formula)})"
