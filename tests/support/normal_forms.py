"""Arnold's real normal forms, with their whole classes worked out by hand, and disguises.

The table is Table 1 of Boehm, Marais and Steenpass, "The classification of real singularities
using Singular, Part III". Each builder takes a `random.Random`.
"""

from fractions import Fraction
from itertools import permutations, product
from math import prod
from typing import NamedTuple

import germkit as gk

PLANE = gk.Ring("x, y")
x, y = PLANE.generators
TEXT = {1: "+", -1: "-"}
SIGNS = (1, -1)


class Sample(NamedTuple):
    germ: gk.Polynomial
    equations: set  # of (type, modulus)
    milnor_number: int
    determinacy: int


def number(rng, *special):
    """A non-zero rational, or often one of the special values."""
    if special and rng.random() < 0.4:
        return Fraction(rng.choice(special))
    return Fraction(rng.choice(SIGNS) * rng.randint(1, 14), rng.randint(1, 3))


def both_if(condition, value):
    return {value, -value} if condition else {value}


def a_series(rng):
    k, s = rng.randint(2, 12), rng.choice(SIGNS)
    name = f"A{k}" + TEXT[s] * (k % 2)
    return Sample(gk.Polynomial(f"{s}*x^{k + 1}"), {(name, None)}, k, k + 1)


def d_series(rng):
    k, s = rng.randint(4, 12), rng.choice(SIGNS)
    return Sample(x**2 * y + s * y ** (k - 1), {(f"D{k}{TEXT[s]}", None)}, k, k - 1)


def simple_e(rng):
    name, tail = rng.choice([("E6+", y**4), ("E6-", -(y**4)), ("E7", x * y**3), ("E8", y**5)])
    return Sample(x**3 + tail, {(name, None)}, int(name[1]), tail.degree())


def x9(rng):
    s, t, a = rng.choice(SIGNS), rng.choice(SIGNS), number(rng, 0, 6, -6)
    if s == t and abs(a) == 2:
        return x9(rng)
    equations = {(f"X9{TEXT[s]}{TEXT[t]}", a), (f"X9{TEXT[t]}{TEXT[s]}", a)}
    if s == t:
        # At (x + y, x - y) the form is (2s + a)*(x^4 + y^4) + (12s - 2a)*x^2*y^2.
        outer = 2 * s + a
        equations.add(("X9++" if outer > 0 else "X9--", (12 * s - 2 * a) / abs(outer)))
    return Sample(s * x**4 + a * x**2 * y**2 + t * y**4, equations, 9, 4)


def j10(rng):
    s, a = rng.choice(SIGNS), number(rng, 0)
    if a * a == 4 * s:
        return j10(rng)
    equations = {(f"J10{TEXT[s]}", a)}
    # x -> x + c*y^2 for another root c gives x^3 + (3c + a)*x^2*y^2 - (a*c + 2s)*x*y^4.
    for c in gk.RealAlgebraic.roots(x**2 + a * x + s):
        last = -(c * a + 2 * s)
        equations.add((f"J10{TEXT[last.sign()]}", (c * 3 + a) / abs(last).root(2)))
    return Sample(x**3 + a * x**2 * y**2 + s * x * y**4, equations, 10, 6)


def j_series(rng):
    k, s, a = rng.randint(1, 7), rng.choice(SIGNS), number(rng)
    equations = {(f"J{10 + k}{TEXT[s]}", value) for value in both_if(k % 2, a)}
    return Sample(x**3 + s * x**2 * y**2 + a * y ** (6 + k), equations, 10 + k, 6 + k)


def x_series(rng):
    k, s, t, a = rng.randint(1, 8), rng.choice(SIGNS), rng.choice(SIGNS), number(rng)
    equations = {(f"X{9 + k}{TEXT[s]}{TEXT[t]}", value) for value in both_if(k % 2, a)}
    return Sample(s * x**4 + t * x**2 * y**2 + a * y ** (4 + k), equations, 9 + k, 4 + k)


def y_equations(b, d, r, a, s):
    """The class of b*x^2*y^2 + d*x^r + a*y^s, for signs b and d."""
    e = 1 if a > 0 else -1
    swapped = gk.RealAlgebraic(abs(a) ** r).root(s) * d
    return {
        (f"Y{m},{n}{TEXT[b]}{TEXT[sign]}", value)
        for m, n, first, modulus in ((r, s, d, a), (s, r, e, swapped))
        for sign in both_if(m % 2, first)
        for value in both_if(n % 2, modulus)
    }


def y_series(rng):
    r, s = rng.randint(5, 10), rng.randint(5, 10)
    b, d, a = rng.choice(SIGNS), rng.choice(SIGNS), number(rng, 1, -1)
    germ = b * x**2 * y**2 + d * x**r + a * y**s
    return Sample(germ, y_equations(b, d, r, a, s), r + s + 1, max(r, s))


def y_irrational(rng):
    """b*u^2*v^2 + d*u^r + e*v^r, where u, v = x +- sqrt(n)*y and d, e = p +- q*sqrt(n)."""
    r, n, b = rng.randint(5, 10), rng.choice([2, 3, 5, 6]), rng.choice(SIGNS)
    p, q = rng.choice([(number(rng), number(rng, 0)), (0, number(rng))])
    rational, surd = PLANE(p), PLANE(q)
    for _ in range(r):
        rational, surd = rational * x + n * surd * y, rational * y + surd * x
    d = (gk.RealAlgebraic(n).root(2) * q + p).sign()
    equations = y_equations(b, d, r, d * (p * p - n * q * q), r)
    return Sample(b * (x**2 - n * y**2) ** 2 + 2 * rational, equations, 2 * r + 1, r)


def y_tilde(rng):
    r, s, a = rng.randint(5, 10), rng.choice(SIGNS), number(rng)
    equations = {(f"Ytilde{r}{TEXT[s]}", value) for value in (a, -a)}
    return Sample(s * (x**2 + y**2) ** 2 + a * x**r, equations, 2 * r + 1, r)


def exceptional(name, formula, determinacy):
    def build(rng):
        s, a = rng.choice(SIGNS), number(rng, 0)
        germ = PLANE(gk.Polynomial(formula, "x, y, s, a").substitute({"s": s, "a": a}))
        return Sample(germ, {(name + TEXT[s] * ("s" in formula), a)}, int(name[1:]), determinacy)

    return build


FAMILIES = {
    "A": a_series,
    "D": d_series,
    "E": simple_e,
    "X9": x9,
    "J10": j10,
    "J10+k": j_series,
    "X9+k": x_series,
    "Y": y_series,
    "Y irrational": y_irrational,
    "Ytilde": y_tilde,
    "E12": exceptional("E12", "x^3 + y^7 + a*x*y^5", 7),
    "E13": exceptional("E13", "x^3 + x*y^5 + a*y^8", 8),
    "E14": exceptional("E14", "x^3 + s*y^8 + a*x*y^6", 8),
    "Z11": exceptional("Z11", "x^3*y + y^5 + a*x*y^4", 5),
    "Z12": exceptional("Z12", "x^3*y + x*y^4 + a*x^2*y^3", 6),
    "Z13": exceptional("Z13", "x^3*y + s*y^6 + a*x*y^5", 6),
    "W12": exceptional("W12", "s*x^4 + y^5 + a*x^2*y^3", 5),
    "W13": exceptional("W13", "s*x^4 + x*y^4 + a*y^6", 6),
}


SPACE = gk.Ring("x, y, z")
X, Y, Z = SPACE.generators


def p8(rng):
    sample = j10(rng)  # the same cubic in x, and the same shifts
    form = SPACE(
        sum((c * X**i * Z ** (3 - i) for (i, _), c in sample.germ.terms().items()), Y**2 * Z)
    )
    return Sample(form, {(name.replace("J10", "P8"), a) for name, a in sample.equations}, 8, 3)


def p_series(rng):
    k, s, a = rng.randint(1, 5), rng.choice(SIGNS), number(rng)
    germ = X**3 + s * X**2 * Z + Y**2 * Z + a * Z ** (3 + k)
    return Sample(germ, {(f"P{8 + k}{TEXT[s]}", a)}, 8 + k, 3 + k)


def r_equations(m, n, s, a):
    """Both y and z change sign, or if m = n they change places."""
    pairs = {(s, a)} | ({(1 if a > 0 else -1, s * abs(a))} if m == n else set())
    return {(f"R{m},{n}{TEXT[t * e**m]}", b * e**n) for t, b in pairs for e in SIGNS}


def r_series(rng):
    (m, n), s, a = sorted(rng.choices(range(4, 8), k=2)), rng.choice(SIGNS), number(rng, 1, -1)
    return Sample(X**3 + X * Y * Z + s * Y**m + a * Z**n, r_equations(m, n, s, a), m + n + 2, n)


def conjugate_powers(rng, m):
    """u*v and d*u^m + e*v^m for u, v = y +- sqrt(n)*z, with the sign of d, and d*e."""
    n, p, q = rng.choice([2, 3, 5]), number(rng), number(rng, 0)
    rational, surd = SPACE(p), SPACE(q)
    for _ in range(m):
        rational, surd = rational * Y + n * surd * Z, rational * Z + surd * Y
    return (
        Y**2 - n * Z**2,
        2 * rational,
        (gk.Number(f"sqrt({n})") * q + p).sign(),
        p * p - n * q * q,
    )


def r_irrational(rng):
    m = rng.randint(4, 7)
    pair, powers, s, norm = conjugate_powers(rng, m)
    return Sample(X**3 + X * pair + powers, r_equations(m, m, s, s * norm), 2 * m + 2, m)


def r_tilde(rng):
    m, s, a = rng.randint(4, 7), rng.choice(SIGNS), number(rng)
    equations = {(f"Rtilde{m}{TEXT[s]}", value) for value in (a, -a)}
    return Sample(X * (s * X**2 + Y**2 + Z**2) + a * Y**m, equations, 2 * m + 2, m)


def t_equations(exponents, signs, a):
    """Each variable changes sign, and those with equal exponents change places."""
    p, q, r = rising = sorted(exponents)
    return {
        (
            f"T{p},{q},{r}" + "".join(TEXT[signs[k] * e[k] ** exponents[k]] for k in order),
            a * prod(e),
        )
        for e in product(SIGNS, repeat=3)
        for order in permutations(range(3))
        if [exponents[k] for k in order] == rising
    }


def t_series(rng):
    (p, q, r), s, a = rng.choices(range(4, 8), k=3), rng.choices(SIGNS, k=3), number(rng)
    germ = a * X * Y * Z + s[0] * X**p + s[1] * Y**q + s[2] * Z**r
    return Sample(germ, t_equations((p, q, r), s, a), p + q + r - 1, max(p, q, r))


def t_irrational(rng):
    p, m, s, a = rng.randint(4, 7), rng.randint(4, 6), rng.choice(SIGNS), number(rng)
    pair, powers, t, norm = conjugate_powers(rng, m)
    modulus = gk.RealAlgebraic(1 / abs(norm)).root(m) * a
    equations = t_equations((p, m, m), (s, t, t if norm > 0 else -t), modulus)
    return Sample(a * X * pair + s * X**p + powers, equations, p + 2 * m - 1, max(p, m))


def t_cyclic(rng):
    """The norm of u = x + w*y + w^2*z, and the trace of (w + k)*u^m, for a cubic irrational w."""
    m, k, a = rng.randint(4, 5), rng.randint(-2, 2), number(rng)
    is_real = rng.random() < 0.5
    p, q = (-3, 1) if is_real else (0, -2)  # w^3 + p*w + q = 0
    ring = gk.Ring("w, x, y, z")
    u, traces = ring("x + w*y + w^2*z"), [3, 0, -2 * p]
    while len(traces) < 12:
        traces.append(-p * traces[-2] - q * traces[-3])

    def trace(value):
        terms = value.terms().items()
        return sum((c * traces[w] * X**i * Y**j * Z**n for (w, i, j, n), c in terms), 0 * X)

    t1, t2, t3 = (trace(u**n) for n in (1, 2, 3))
    germ = a * (t1**3 - 3 * t1 * t2 + 2 * t3) / 6 + trace((ring("w") + k) * u**m)
    norm, roots = Fraction(k**3 + p * k - q), gk.RealAlgebraic.roots(x**3 + p * x + q)
    signs = [(w + k).sign() for w in roots]
    if is_real:
        equations = t_equations((m, m, m), signs, gk.RealAlgebraic(1 / abs(norm)).root(m) * a)
    else:
        size = gk.RealAlgebraic(abs(norm) * (4 / abs(a)) ** m).root(2)
        name = f"Ttilde{m},{m}{TEXT[signs[0] * (1 if a > 0 else -1) ** m]}"
        equations = {(name, size), (name, -size)}
    return Sample(germ, equations, 3 * m - 1, m)


def t_tilde(rng):
    p, m, s, a = rng.randint(4, 7), rng.randint(4, 7), rng.choice(SIGNS), number(rng)
    equations = {(f"Ttilde{p},{m}{TEXT[s]}", value) for value in (a, -a)}
    return Sample(X * (Y**2 + Z**2) + s * X**p + a * Y**m, equations, p + 2 * m - 1, max(p, m))


def exceptional_in_space(name, formula, determinacy):
    def build(rng):
        s, t, a = rng.choice(SIGNS), rng.choice(SIGNS), number(rng, 0)
        whole = gk.Polynomial(formula, "x, y, z, s, t, a")
        signs = TEXT[s] * ("s" in formula) + TEXT[t] * ("t" in formula)
        germ = SPACE(whole.substitute({"s": s, "t": t, "a": a}))
        return Sample(germ, {(name + signs, a)}, int(name[1:]), determinacy)

    return build


# The forms are those of the manual.
SPACE_FAMILIES = {
    "P8": p8,
    "P8+k": p_series,
    "R": r_series,
    "R irrational": r_irrational,
    "Rtilde": r_tilde,
    "T": t_series,
    "T irrational": t_irrational,
    "T cyclic": t_cyclic,
    "Ttilde": t_tilde,
    "Q10": exceptional_in_space("Q10", "x^3 + y^2*z + s*z^4 + a*x*z^3", 4),
    "Q11": exceptional_in_space("Q11", "x^3 + y^2*z + s*x*z^3 + a*z^5", 5),
    "Q12": exceptional_in_space("Q12", "x^3 + y^2*z + s*z^5 + a*x*z^4", 5),
    "S11": exceptional_in_space("S11", "x^2*z + y*z^2 + s*y^4 + a*y^3*z", 4),
    "S12": exceptional_in_space("S12", "x^2*z + y*z^2 + x*y^3 + a*y^5", 5),
    "U12": exceptional_in_space("U12", "x^3 + s*x*y^2 + t*z^4 + a*x^2*z^2", 4),
}


def random_term(rng, ring, degree):
    term = ring(number(rng))
    for _ in range(degree):
        term *= rng.choice(ring.generators)
    return term


def coordinate_change(rng, ring):
    """Elementary linear steps, of determinants of both signs, and terms of degree 2 to 4."""
    images = [v * rng.choice([1, -1, 2, -3, Fraction(1, 2), 5]) for v in ring.generators]
    rng.shuffle(images)
    for _ in range(rng.randint(0, 3 * len(images) - 3)):
        i, j = rng.sample(range(len(images)), 2)
        images[i] += images[j] * rng.randint(-2, 2)
    for degree in (2, 2, 3, 4):
        images = [v + random_term(rng, ring, degree) * rng.randint(0, 1) for v in images]
    return dict(zip(ring.variables, images, strict=True))


def disguise(rng, germ, determinacy, squares=()):
    """The germ plus squares, in other coordinates, and altered above its determinacy."""
    ring = gk.Ring([*germ.ring.variables, *(f"u{i}" for i in range(len(squares)))])
    extra = ring.generators[len(germ.ring.variables) :]
    total = sum((s * u**2 for s, u in zip(squares, extra, strict=True)), ring(germ))
    moved = total.substitute(coordinate_change(rng, ring), degree=determinacy)
    return sum((random_term(rng, ring, determinacy + k) for k in (1, 1, 1, 2, 4)), moved)


def answer(classification):
    """The equations as a set, which must lose none of them."""
    found = {(e.type, e.modulus) for e in classification.equations}
    assert len(found) == len(classification.equations)
    return found


def moved(germ, shear, point):
    """The germ at another point, after its first variable is sheared by its last."""
    ring = gk.Ring(germ.ring.variables)
    names = ring.variables
    images = {v: gk.Polynomial(f"{v} - ({c})", names) for v, c in zip(names, point, strict=False)}
    first, last = (images.get(v, ring(v)) for v in (names[0], names[-1]))
    images[names[0]] = first + last * gk.Number(shear)
    return germ.substitute(images), dict(zip(names, point, strict=False))
