"""The tasks that are derived from others: Hilbert series, cofactors, maps and singular loci."""

import itertools
import json
import math
import pickle

import pytest
import sympy
from engines import require
from hypothesis import given
from hypothesis import strategies as st

import germkit as gk
from germkit.backends._algebra._hilbert import hilbert_numerator

CUBIC = gk.Ideal("x*z - y^2, y*w - z^2, x*w - y*z", "x, y, z, w")
PAIR = gk.Ideal("x^2 - y, x*y - 1")


@pytest.fixture(params=["singular", "macaulay2", "sympy", "auto"])
def backend(request):
    name = request.param
    with gk.using(name if name == "auto" else require(name)):
        yield name


def combination(cofactors, ideal):
    return sum(c * g for c, g in zip(cofactors, ideal, strict=True))


def test_the_twisted_cubic(backend):
    assert (CUBIC.degree(), str(CUBIC.hilbert_polynomial())) == (3, "3*t + 1")
    assert CUBIC.hilbert_series().coefficients(4) == [1, 4, 7, 10]
    assert CUBIC.is_prime()
    assert CUBIC.singular_locus().dimension() == 0  # the vertex of the cone
    relations = CUBIC.syzygies()
    # Hilbert and Burch: two linear ones, whose minors are the generators.
    assert gk.minors(relations, 2, CUBIC.ring).equals(CUBIC)
    assert [max(entry.degree() for entry in row) for row in relations] == [1, 1]
    assert gk.implicitize("x = s^3, y = s^2*t, z = s*t^2, w = t^3").equals(CUBIC)
    affine = gk.Ideal("y - x^2, z - x^3", order="lex")
    assert affine.homogenize("w").equals("y*w - x^2, x*z - y^2, z*w - x*y")
    assert affine.degree() == 3


@pytest.mark.parametrize("degrees", [(2, 3), (1, 4), (3, 3, 2)])
def test_complete_intersections(degrees):
    names = ["a", "b", "c", "d", "e"]
    ideal = gk.Ideal(
        [f"{x}^{d} - d*e^{d - 1}" for x, d in zip(names, degrees, strict=False)], names
    )
    t = sympy.Symbol("t")
    expected = math.prod(1 - t**d for d in degrees) / (1 - t) ** 5
    assert sympy.cancel(ideal.hilbert_series().to_sympy() - expected) == 0
    assert ideal.degree() == math.prod(degrees)
    assert (
        ideal.hilbert_polynomial().evaluate({"t": 12})
        == ideal.hilbert_series().coefficients(13)[12]
    )


@given(st.lists(st.tuples(*[st.integers(0, 4)] * 4), max_size=7))
def test_the_numerator_by_inclusion_and_exclusion(leads):
    expected = {0: 1}
    for size in range(1, len(leads) + 1):
        for chosen in itertools.combinations(leads, size):
            degree = sum(map(max, zip(*chosen, strict=True)))
            expected[degree] = expected.get(degree, 0) + (-1) ** size
    assert hilbert_numerator(leads) == {k: c for k, c in expected.items() if c}


def test_no_monomial_is_listed():
    assert gk.Ideal("x^1000000, y^1000000, z^7", "x, y, z, w").degree(backend="sympy") == 7 * 10**12
    path = gk.Ideal([f"x{k}*x{k + 1}" for k in range(199)])
    # A path of 200 vertices has 101 independent sets of the greatest size.
    assert (path.dimension(), path.degree()) == (100, 101)


def test_degenerate_ideals():
    unit, zero = gk.Ideal("1", "x, y"), gk.Ideal([], "x, y")
    assert [str(f()) for f in (unit.degree, unit.hilbert_series, unit.hilbert_polynomial)] == [
        "0"
    ] * 3
    assert (zero.degree(), str(zero.hilbert_series())) == (1, "1/(1 - t)^2")
    assert (unit.is_prime(), unit.is_radical(), zero.is_prime()) == (False, True, True)
    assert (zero.lift(0), zero.syzygies(), unit.lift("x")) == ([], [], [unit.ring("x")])
    assert zero.singular_locus().equals("1")


def test_local_orders(backend):
    cusp = gk.Ideal("(y^2 - x^3)*(1 + x)", order="ds")
    assert (cusp.degree(), cusp.is_prime(), cusp.radical_contains("y^2 - x^3")) == (2, True, True)
    assert cusp.singular_locus().quotient_dimension() == 2  # Tjurina's number
    ideal = gk.Ideal("x + x^2, y^2 - y^3", order="ds")
    cofactors = ideal.lift("x + y^2")
    assert combination(cofactors, ideal) == cofactors.unit * ideal.ring("x + y^2")
    assert cofactors.unit.coefficient("1") == 1


@pytest.mark.parametrize("prime", [0, 32003])
def test_lift_inverts_a_combination(backend, prime):
    ideal = gk.Ideal("x^2 + y*z - 1, x*y/3 - z, z^2 - x + 2", order="lex", characteristic=prime)
    member = combination(map(ideal.ring, ["x*y - 1", "z^2/7", "x + y"]), ideal)
    assert combination(ideal.lift(member), ideal) == member
    with pytest.raises(gk.InputError, match="not in the ideal"):
        ideal.lift(member + 1)


@pytest.mark.parametrize("field", ["Q", "GF(32003)", "Q(sqrt(2))", "GF(7)(w: w^2 + 1)"])
@pytest.mark.parametrize(
    ("generators", "member"),
    [
        ("x^2 + y*z - 1, x*y/3 - z", "(x - y)*(x^2 + y*z - 1) + z^2*(x*y/3 - z)"),
        ("x^3, x*y - 1", "1"),  # its cofactors have a higher degree
        ("h - e1^2, e1*h", "h^2"),
        ("x, 2", "0"),
    ],
)
def test_lift_on_msolve(generators, member, field):
    ideal = gk.Ideal(generators, order="lex", field=field)
    cofactors = ideal.lift(member, backend=require("msolve"))
    assert combination(cofactors, ideal) == ideal.ring(member)
    assert cofactors.provenance.backend == "msolve"


def test_koszul_relations_generate_those_of_a_regular_sequence(backend):
    found = gk.Ideal("x, y^2, z^3").syzygies()
    assert sorted(sorted(str(c.monic()) for c in row if c) for row in found) == [
        ["x", "y^2"], ["x", "z^3"], ["y^2", "z^3"],
    ]  # fmt: skip


def test_radicals_and_primes(backend):
    ideal = gk.Ideal("x^2, x*y")
    assert (ideal.is_prime(), ideal.is_radical()) == (False, False)
    assert ideal.radical_contains("x")
    assert not ideal.radical_contains("x, y")
    assert gk.Ideal("x*y").is_radical()
    assert not gk.Ideal("x^2 - 2, y^2 - 2").is_prime()


def test_the_singular_locus_of_components_of_two_dimensions(backend):
    """A plane, and a nodal curve that stays at height 1: minors of one size would miss the node."""
    curve = gk.Ideal("z - 1, y^2 - x^3 - x^2")
    assert curve.intersect("z").singular_locus().radical().equals("x, y, z - 1")
    assert gk.Ideal("x*z, y*z").singular_locus().radical().equals("x, y, z")
    assert gk.Ideal("x^2", "x, y").singular_locus().equals("x")


def test_maps(backend):
    circle = gk.implicitize({"x": "(1 - t^2)/(1 + t^2)", "y": "2*t/(1 + t^2)"})
    assert circle.equals("x^2 + y^2 - 1")
    # Without the poles removed, the graph would hold the line over s = t = 0.
    assert gk.implicitize("x = s^2/t, y = t^2/s, z = s").equals("x^2*y - z^3")
    assert gk.implicitize("x = c^3, y = s^3", "c^2 + s^2 = 1").degree() == 6
    assert gk.Ideal([], "x").kernel("x = x^2, y = x^3").equals("x^3 - y^2")
    assert gk.implicitize("x = 1, y = 2").equals("x - 1, y - 2")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PAIR.homogenize("x"), "one new variable"),
        (lambda: PAIR.with_order("ds").homogenize(), "global order"),
        (lambda: PAIR.kernel("x^2"), "name = image"),
        (lambda: PAIR.kernel("u = sin(x)"), "not a rational function"),
        (lambda: PAIR.lift("x, y"), "one polynomial"),
        (lambda: gk.implicitize("x = x^2"), "both sides"),
        (lambda: gk.minors(["x, y", "z"], 1), "one length"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(gk.InputError, match=message):
        call()


@pytest.mark.parametrize(
    "task",
    [
        ("degree",), ("hilbert_series",), ("hilbert_polynomial",), ("lift", "y^2 - x"),
        ("syzygies",), ("radical_contains", "x"), ("is_prime",), ("is_radical",), ("homogenize",),
        ("kernel", "u = 1/x"), ("jacobian",), ("minors", 2), ("singular_locus",), ("solutions",),
        ("real_solutions", "x > 0"),
    ],
    ids=lambda task: task[0],
)  # fmt: skip
def test_engines_agree_and_answers_are_stored(task):
    for engine in ("singular", "macaulay2", "msolve"):
        require(engine)
    report = gk.cross_check(task[0], PAIR, *task[1:])
    assert report.agree, report
    result = report.results["sympy"]
    assert pickle.loads(pickle.dumps(result)) == result
    assert gk.from_json(json.dumps(report.task.to_json())) == report.task
    assert gk.from_json(json.dumps(result.to_json())).to_json() == result.to_json()


@pytest.mark.parametrize("c", ["a", "sqrt(2)", "pi"])
def test_other_fields(backend, c):
    parameters = "a" if c == "a" else ()
    ideal = gk.Ideal(f"{c}*x^2 - y, x*y - 1", parameters=parameters)
    cofactors = ideal.lift(f"x - y^2/{c}")
    assert combination(cofactors, ideal) == ideal.ring(f"x - y^2/{c}")
    assert list(map(str, cofactors.assumptions)) == ["a"] * (c == "a")
    assert (ideal.degree(), len(ideal.syzygies()), ideal.radical_contains("x")) == (3, 1, False)
    ellipse = gk.implicitize(
        f"x = {c}*2*t/(1 + t^2), y = (1 - t^2)/(1 + t^2)", parameters=parameters
    )
    assert ellipse.equals(f"x^2/{c}^2 + y^2 - 1")
    assert ellipse.homogenize().singular_locus().equals("x, y, h")


@given(st.lists(st.sets(st.integers(0, 13), min_size=1, max_size=3), max_size=22))
def test_dimensions_count_the_sets_that_hold_no_support(supports):
    names = [f"x{k}" for k in range(14)]
    monomials = ["*".join(names[k] for k in support) for support in supports]
    ideal = gk.Ideal(monomials, names)
    finite = ideal + [f"{name}^2" for name in names]
    assert ideal.dimension() == ideal.hilbert_series().dimension
    subsets = range(1 << 14)
    masks = [sum(1 << k for k in support) for support in supports]
    free = [s for s in subsets if all(s & m != m for m in masks)]
    assert ideal.dimension() == max(map(int.bit_count, free))
    assert finite.quotient_dimension() == len(free)
