"""Arnold's real normal forms, with their whole classes worked out by hand, and disguises.

The table is Table 1 of Boehm, Marais and Steenpass, "The classification of real singularities
using Singular, Part III". Each builder takes a `random.Random`.
"""

from fractions import Fraction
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
