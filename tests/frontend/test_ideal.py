"""Each task on answers that are known by construction."""

import math
import pickle
from fractions import Fraction

import pytest
import sympy
from engines import require
from systems import cyclic

import germkit as gk


def texts(ideals):
    return [str(ideal) for ideal in ideals]


def test_the_twisted_cubic(backend):
    curve = gk.Ideal("x - t, y - t^2, z - t^3", "t, x, y, z").eliminate("t", backend=backend)
    assert str(curve) == "<y^2 - x*z, x*y - z, x^2 - y>"
    assert curve.variables == ("x", "y", "z")
    assert curve.dimension(backend=backend) == 1
    assert curve.quotient_dimension(backend=backend) == math.inf
    assert curve.minimal_primes(backend=backend) == [curve]


def test_operations_on_two_ideals(backend):
    ideal = gk.Ideal("x^3*y, x*y^2")
    assert str(ideal.intersect("y^3", backend=backend)) == "<x*y^3>"
    assert str(ideal.quotient("x", backend=backend)) == "<y^2, x^2*y>"
    assert str(ideal.saturate("x", backend=backend)) == "<y>"
    assert str(ideal.saturate("x, y", backend=backend)) == "<x*y>"
    assert str(ideal.radical(backend=backend)) == "<x*y>"
    assert ideal.equals(["x*y^2", "x^3*y + x*y^2"], backend=backend)
    assert not ideal.equals(["x*y"], backend=backend)


@pytest.mark.parametrize("order", ["dp", "lp", "ds"])
def test_the_zero_and_unit_ideals(backend, order):
    zero, unit = gk.Ideal([0], "x, y", order), gk.Ideal([3], "x, y", order)
    on = {"backend": backend}
    assert (zero.dimension(**on), unit.dimension(**on)) == (2, -1)
    assert (zero.quotient_dimension(**on), unit.quotient_dimension(**on)) == (math.inf, 0)
    assert texts([zero.radical(**on), unit.radical(**on)]) == ["<0>", "<1>"]
    for task in ("minimal_primes", "factorizing_decomposition"):
        assert texts(getattr(zero, task)(**on)) == ["<0>"]
        assert getattr(unit, task)(**on) == []
    assert [texts(c) for c in zero.primary_decomposition(**on)] == [["<0>", "<0>"]]
    assert unit.primary_decomposition(**on) == unit.monomial_basis(**on) == []
    assert texts([zero.quotient(zero, **on), zero.saturate(zero, **on)]) == ["<1>", "<1>"]
    assert texts([zero.intersect(unit, **on), zero.quotient("x", **on)]) == ["<0>", "<0>"]
    assert zero.reduce("x + 1", **on) == zero.ring("x + 1")
    assert unit.multiplication_matrices(**on) == {"x": (), "y": ()}


def test_degenerate_eliminations(any_backend):
    for generators, expected in (([0], "<0>"), (["x", "x - 1"], "<1>"), (["x - y"], "<0>")):
        assert str(gk.Ideal(generators, "x, y").eliminate("x", backend=any_backend)) == expected
    assert str(gk.Ideal(["2*x - y"]).eliminate([], backend=any_backend)) == "<x - 1/2*y>"


def test_primes_that_no_basis_element_reveals(backend):
    primes = gk.Ideal("x^2 - 2, y^2 - 2").minimal_primes(backend=backend)
    assert set(texts(primes)) == {"<x - y, y^2 - 2>", "<x + y, y^2 - 2>"}
    assert len(gk.Ideal("x^2 - 2, y^2 - 3").minimal_primes(backend=backend)) == 1
    assert len(gk.Ideal("x^2 - z, y^2 - z").minimal_primes(backend=backend)) == 2
    assert len(gk.Ideal("x^2 - z, y^2 - z - 1").minimal_primes(backend=backend)) == 1
    assert len(gk.Ideal("x^2 + 1", characteristic=5).minimal_primes(backend=backend)) == 2


def test_the_fallback_refuses_what_it_cannot_prove():
    inseparable = gk.Ideal("x^2 - s, y^2 - t", "x, y, s, t", characteristic=2)
    with pytest.raises(gk.Unsupported, match="primitive element"):
        inseparable.minimal_primes(backend="sympy")


def test_the_primary_decomposition_of_singular_issue_1378(backend):
    components = gk.Ideal("a*b - b^2, a^2 - b^2", "a, b, x").primary_decomposition(backend=backend)
    assert texts(c.prime for c in components) == ["<a - b>", "<b, a>"]
    meet = components[0].primary.intersect(components[1].primary)
    assert meet.equals("a*b - b^2, a^2 - b^2")


def test_a_local_ring_sees_only_the_origin(backend):
    ideal = gk.Ideal("x^2*(x - 1), y*(y - 1)", order="ds")
    assert ideal.quotient_dimension(backend=backend) == 2
    assert ideal.with_order("dp").quotient_dimension(backend=backend) == 6
    assert texts(ideal.minimal_primes(backend=backend)) == ["<x, y>"]
    plane_and_line = gk.Ideal("x*(z - 1), y*(z - 1)", order="ds")
    assert plane_and_line.dimension(backend=backend) == 1
    assert plane_and_line.contains("x", backend=backend)
    assert plane_and_line.reduce("x + z^2", backend=backend).leading_monomial == (0, 0, 2)


def test_a_mixed_order_eliminates_its_global_variables(backend):
    ideal = gk.Ideal("x - t^2, (y - t^3)*(1 + x)", "t, x, y", "dp(1), ds(2)")
    assert ideal.eliminate("t", backend=backend).equals("y^2 - x^3")
    with pytest.raises(gk.Unsupported, match="cannot eliminate x"):
        ideal.eliminate("x")


def test_multiplication_matrices_satisfy_the_equations(any_backend):
    ideal = gk.Ideal("x^2 - y/2, y^2 - x - 3")
    assert texts(ideal.monomial_basis(backend=any_backend)) == ["1", "y", "x", "x*y"]
    x, y = map(sympy.Matrix, ideal.multiplication_matrices(backend=any_backend).values())
    assert (x * y, x * x, y * y) == (y * x, y / 2, x + 3 * sympy.eye(4))
    assert list(x[:, 0]) == [0, 0, 1, 0]
    with pytest.raises(gk.InputError, match="not finite-dimensional"):
        gk.Ideal("x*y").monomial_basis(backend=any_backend)


def test_real_solutions(any_backend):
    root = gk.RealAlgebraic(2).root(2)
    points = gk.Ideal("(x^2 - 2)^2*(x^2 + 1), y^2 - 2").real_solutions(backend=any_backend)
    assert points == [{"x": s * root, "y": t * root} for s in (-1, 1) for t in (-1, 1)]
    assert gk.Ideal("3*x - 1").real_solutions(backend=any_backend) == [{"x": Fraction(1, 3)}]
    assert gk.Ideal("x^2 + 1").real_solutions(backend=any_backend) == []
    assert gk.Ideal("x, x - 1").real_solutions(backend=any_backend) == []
    assert len(cyclic(5).real_solutions(backend=any_backend, timeout=120)) == 10
    with pytest.raises(gk.InputError, match="not zero-dimensional"):
        gk.Ideal("x^2 + y^2").real_solutions(backend=any_backend)


def test_a_multiple_solution_hides_no_other(any_backend):
    points = gk.Ideal("x^3 - x^2, y^3 + 3*x*y").real_solutions(backend=any_backend)
    assert points == [{"x": 0, "y": 0}, {"x": 1, "y": 0}]


def test_numbers_that_engines_misread(any_backend):
    big = 10**5000 + 1
    ring = gk.Ring("x, y, z, w")
    x, y, z, w = ring.generators
    generators = ["100000*100000*x - 1", "y/2 - (3 + 1)", "2^70*z - z - z^2/3 + z^2/3 - 1", w - big]
    expected = [w - big, z - Fraction(1, 2**70 - 1), y - 8, x - Fraction(1, 10**10)]
    basis = gk.Ideal([*generators, "x - x"], ring).standard_basis(backend=any_backend)
    assert list(basis) == expected
    modular = gk.Ideal(["10^30*x - 1"], characteristic=7).standard_basis(backend=any_backend)
    assert str(modular) == "<x + 6>"


def test_exponents_beyond_16_bits(backend):
    ideal = gk.Ideal("x - y^300, y - z^300", "x, y, z, u, v, w", "lex")
    assert str(ideal.standard_basis(backend=backend)) == "<y - z^300, x - z^90000>"


@pytest.mark.parametrize("engine", ["singular", "macaulay2"])
@pytest.mark.parametrize("characteristic", [0, 101])
def test_a_large_normal_form_is_exact(engine, characteristic):
    ideal = gk.Ideal("3*x^2 - 2*y", "x, y, z", characteristic=characteristic)
    remainder = ideal.ring("x*(y + z/7 + 1)^30")
    polynomial = remainder + ideal.generators[0] * ideal.ring("(x + y/5 + z + 1)^17")
    assert ideal.reduce(polynomial, backend=require(engine)) == remainder


def test_any_variable_name_works(any_backend):
    names = ["lambda", "ring", "I", "E", "α1", "quit", "v1"]
    ideal = gk.Ideal([f"{name} - {i}" for i, name in enumerate(names, 1)], names)
    assert ideal.reduce("lambda*ring*I*E*α1*quit*v1", backend=any_backend) == math.factorial(7)


def test_ideals_of_different_rings_meet_by_name():
    assert gk.Ideal("x - y", "y, x").equals(gk.Ideal("2*y - 2*x", "x, y, z", "lex"))
    with pytest.raises(gk.InputError, match="global or local"):
        gk.Ideal("x").equals(gk.Ideal("x", order="ds"))
    with pytest.raises(gk.InputError, match=r"GF\(7\)"):
        gk.Ideal("x").intersect(gk.Ideal("x", characteristic=7))


def test_results_are_values_that_know_their_engine(backend):
    primes = gk.Ideal("x*y").minimal_primes(backend=backend)
    version = gk.backends.get_backend(backend).version()
    for result in (primes, primes[0], pickle.loads(pickle.dumps(primes))[0]):
        assert (result.provenance.backend, result.provenance.version) == (backend, version)
    assert isinstance(primes[0], gk.Ideal)
    assert len({*primes, *pickle.loads(pickle.dumps(primes))}) == 2
    assert primes._repr_latex_().count(r"\langle") == 2
    with pytest.raises(AttributeError):
        primes[0].generators = ()


def test_msolve_is_probable_over_the_rationals_only():
    for characteristic in (0, 7):
        ideal = gk.Ideal("x*y - 1", characteristic=characteristic)
        result = gk.compute("dimension", ideal, backend=require("msolve"))
        assert result.provenance.probabilistic == (characteristic == 0)
