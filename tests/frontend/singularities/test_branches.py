"""Branches of plane curves, against constructions and standard bases."""

import math
import pickle
import random
from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from normal_forms import coordinate_change

import germkit as gk
from germkit import singularities as sg

PLANE = gk.Ring("x, y")
x, y = PLANE.generators


def local_dimension(*generators):
    return gk.Ideal(generators, "x, y", "ds").quotient_dimension()


def order_on(f, branch):
    value = f.substitute(branch.parametrization)
    return min((sum(m) for m in value.terms()), default=math.inf)


def random_branch(rng):
    """The equation of x = +-t^n, y = a polynomial, and its characteristic exponents."""
    n, t = rng.choice([1, 1, 2, 2, 3, 4]), sympy.Symbol("t")
    exponents = sorted(rng.sample(range(n, 2 * n + 3), 3))
    characteristic = [n]
    for e in exponents:
        characteristic += [e] * bool(e % math.gcd(*characteristic))
    if math.gcd(*characteristic) > 1:
        return random_branch(rng)
    series = sum(rng.choice([1, 1, -1, 2]) * t**e for e in exponents)
    first = sympy.Symbol("x") - rng.choice([1, -1]) * t**n
    return PLANE(sympy.resultant(first, sympy.Symbol("y") - series, t)), tuple(characteristic)


@pytest.mark.parametrize("seed", range(25))
def test_products_of_known_branches(seed):
    rng = random.Random(seed)
    known = {f.monic(): c for f, c in (random_branch(rng) for _ in range(rng.randint(1, 3)))}
    product = math.prod(known)
    found = sg.branches(product.substitute(coordinate_change(rng, PLANE)))
    assert found.count == found.real_count == len(known)
    assert sorted(b.characteristic_exponents for b in found) == sorted(known.values())
    numbers = [found.intersection_numbers[i][j] for i, j in combinations(range(len(found)), 2)]
    assert sorted(numbers) == sorted(local_dimension(f, g) for f, g in combinations(known, 2))


@pytest.mark.parametrize("seed", range(40))
def test_milnors_formula_and_the_expansions(seed):
    rng = random.Random(seed)
    cone = rng.choice([x**2 + y**2, x**2 - 2 * y**2, x**3 - 2 * y**3, y**2 - x**3, x * y, x**2])
    f = cone ** rng.randint(1, 2) * rng.choice([1, x - y]) + x**9 + 3 * y**10
    for _ in range(3):
        i = rng.randint(0, 8)
        f += rng.randint(-2, 2) * x**i * y ** (8 - i)
    found = sg.branches(f, degree=4)
    milnor = local_dimension(f.derivative("x"), f.derivative("y"))
    assert 2 * found.delta - found.count + 1 == milnor == sg.complex_type(f).milnor_number
    for branch in found:
        # A wrong term of y at t^k would show at k plus the order of the derivative.
        slope = f.derivative("y" if branch.variable == "x" else "x")
        assert branch.order is None or branch.order > 4 * branch.multiplicity
        assert order_on(f, branch) >= (branch.order or math.inf) + order_on(slope, branch)
    # Each real branch meets a small circle twice.
    s, radius = sympy.Symbol("s"), sympy.Rational(1, 10**4)
    u, v = 3 * (1 - s**2) - 8 * s, 4 * (1 - s**2) + 6 * s
    on_circle = sum(
        sympy.Poly(c * radius ** (i + j) * u**i * v**j * (1 + s**2) ** (10 - i - j), s)
        for (i, j), c in f.terms().items()
    )
    assert 2 * found.real_count == len(gk.RealAlgebraic.roots(on_circle.as_expr()))


def test_the_curve_with_two_puiseux_pairs():
    (branch,) = found = sg.branches("y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7")
    assert (found.milnor_number, found.delta, branch.semigroup) == (16, 8, (4, 6, 13))
    assert branch.puiseux_terms == {Fraction(3, 2): 1, Fraction(7, 4): 1}
    assert branch.order is None


def test_five_cusps():
    found = sg.branches("(x^2-y^3)*(x^3-y^5)*(x^5-y^7)*(x^7-y^11)*(x^11-y^13)")
    assert (found.milnor_number, found.delta, found.real_count) == (946, 475, 5)


def test_delta_counts_the_gaps_of_the_semigroup():
    t = sympy.Symbol("t")
    f = sympy.resultant(sympy.Symbol("x") - t**8, sympy.Symbol("y") - t**12 - t**14 - t**15, t)
    (branch,) = sg.branches(f)
    assert branch.semigroup == (8, 12, 26, 53)
    values = {0}
    for n in range(200):
        values |= {n + g for g in branch.semigroup} if n in values else set()
    assert branch.delta == len(set(range(200)) - values) == 42


@pytest.mark.parametrize(
    ("formula", "expansions"),
    [
        ("y^2 + x^3", ["y = (-x)^(3/2)"]),
        ("x^2 - 2*y^3", ["x = sqrt(2)*y^(3/2)"]),
        ("x^2 + y^2", ["y = i*x", "y = -i*x"]),
        ("y^3 + 2*x^4", ["y = -2^(1/3)*x^(4/3)"]),
        ("x*y", ["y = 0", "x = 0"]),
        ("y - x^1000000", ["y = x^1000000"]),
        ("exp(y) - 1 - x", ["y = x - 1/2*x^2 + 1/3*x^3 + O(x^4)"]),
        ("y^2 - pi*x^3", ["y = sqrt(pi)*x^(3/2)"]),
        ("y^3 - 2*x^3", ["y = 2^(1/3)*x", *["y = w*x, with w a non-real root of w^3 - 2"] * 2]),
    ],
)
def test_printed_expansions(formula, expansions):
    assert [str(branch) for branch in sg.branches(formula)] == expansions


def test_branches_too_large_to_write_are_still_counted():
    found = sg.branches("y*(x^131 - 2*y^131)")
    assert (found.count, found.real_count, found.delta) == (132, 2, 132 * 131 // 2)
    assert sum(branch.order is None for branch in found) == 1


def test_other_points_and_fields():
    deltoid = "(x^2+y^2)^2 + 18*(x^2+y^2) - 27 - 8*(x^3 - 3*x*y^2)"
    (cusp,) = sg.branches(deltoid, at=("-3/2", "3*sqrt(3)/2"))
    assert cusp.characteristic_exponents == (2, 3)
    general = sg.branches(gk.Germ("y^2 - (a - 1)*x^2 - x^3", field="Q(a)"))
    assert (general.count, general.real_count) == (2, None)
    assert "a - 1" in map(str, general.assumptions)
    assert "value 1 " in str(sg.branches("x*y + 1"))


def test_the_result_is_stored_whole():
    found = sg.branches("(y^3 - 2*x^3)^2 + x^7 + y^8")
    assert str(pickle.loads(pickle.dumps(found))) == str(found)
    stored = found.to_json()["branches"][0]["parametrization"]["y"]
    assert gk.from_json(stored) == found[0].parametrization["y"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"germ": "x*(y - x^2)^2"}, "repeated factor"),
        ({"germ": "x*y*z"}, "two variables"),
        ({"germ": "x*y", "degree": -1}, "positive"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(gk.InputError, match=message):
        sg.branches(**arguments)
