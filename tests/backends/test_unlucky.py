"""Inputs drawn to be unlucky: bad primes, numbers and exponents at a word's edge, multiple points.

Only names of the first release are used, so that these run against it too.
"""

import shutil
from math import prod

import pytest
from engines import require
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import (
    GLOBAL_KINDS,
    WORD_EDGES,
    any_order,
    chain_ideal,
    chains,
    ideals,
    multiple_points,
    near,
    rings,
    unlucky_ideals,
)

import germkit as gk

SYSTEM_BUILDS = [
    kind(path)
    for kind, name in ((gk.backends.Singular, "Singular"), (gk.backends.Macaulay2, "M2"))
    if (path := shutil.which(name))
]
FIELDS = st.sampled_from([0, 0, 0, 2, 32003, 65537])
RINGS = rings(fields=(0, 0, 0, 0, 7, 31991))
# About one draw in a hundred meets a shortcut of Singular's std.
MANY = settings(max_examples=4 * settings().max_examples)


def agree(task, *arguments, also=()):
    engines = ["sympy", require("singular"), require("macaulay2"), *SYSTEM_BUILDS, *also]
    report = gk.cross_check(task, *arguments, backends=engines, timeout=60)
    assert report.agree, f"{arguments!r}\n{report}"


def right_or_refused(backend, ask, expected):
    """Only an engine that is named may find the exponents too large."""
    try:
        found = ask(backend=backend if backend == "auto" else require(backend), timeout=120)
    except gk.Unsupported:
        assert backend in ("msolve", "macaulay2")
    else:
        assert found == expected


@MANY
@given(RINGS.flatmap(any_order).flatmap(unlucky_ideals))
def test_bases_at_bad_primes(ideal):
    agree("standard_basis", ideal, also=[require("msolve")] * (str(ideal.order) == "degrevlex"))


@MANY
@given(RINGS.flatmap(lambda r: any_order(r, ["ds", "Ds"])).flatmap(unlucky_ideals))
def test_local_dimensions_at_bad_primes(ideal):
    agree("quotient_dimension", ideal)


@pytest.mark.parametrize("task", ["radical", "minimal_primes", "primary_decomposition"])
@given(RINGS.flatmap(any_order).flatmap(unlucky_ideals))
def test_decompositions_at_bad_primes(task, ideal):
    agree(task, ideal)


@given(RINGS.flatmap(lambda r: any_order(r, GLOBAL_KINDS)).flatmap(unlucky_ideals), st.data())
def test_elimination_at_bad_primes(ideal, data):
    variable = data.draw(st.sampled_from(ideal.variables))
    agree("eliminate", ideal, [variable], also=[require("msolve")])


@given(
    st.sampled_from(["intersect", "quotient", "saturate"]),
    RINGS.flatmap(lambda ring: st.tuples(unlucky_ideals(ring), ideals(ring, 2, 1))),
)
def test_two_ideals_at_bad_primes(task, pair):
    agree(task, *pair)


def eliminate_chain(backend, exponents, field):
    ideal = chain_ideal(exponents, characteristic=field)
    first, *middle, last = ideal.variables
    expected = gk.Ideal(f"{last}^{prod(exponents)} - {first}", [first, last], "dp", field)
    right_or_refused(backend, lambda **options: ideal.eliminate(middle, **options), expected)


@pytest.mark.parametrize("backend", ["auto", "singular", "msolve"])
@given(st.integers(2, 4).flatmap(chains), FIELDS)
def test_eliminating_a_chain(backend, exponents, field):
    eliminate_chain(backend, exponents, field)


# Macaulay2 is started anew after each refusal.
@settings(max_examples=settings().max_examples // 8)
@given(st.integers(2, 4).flatmap(chains), FIELDS)
def test_eliminating_a_chain_on_macaulay2(exponents, field):
    eliminate_chain("macaulay2", exponents, field)


@pytest.mark.parametrize("backend", ["auto", "singular"])
@given(st.integers(2, 4).flatmap(chains), FIELDS, st.data())
def test_the_length_of_a_closed_chain(backend, exponents, field, data):
    ideal = chain_ideal(exponents, characteristic=field) + "x0"
    ideal = ideal.with_order(data.draw(any_order(ideal.ring)).order)
    right_or_refused(backend, ideal.quotient_dimension, prod(exponents))


@pytest.mark.parametrize("backend", ["auto", "singular", "macaulay2", "msolve"])
@given(near(WORD_EDGES), st.integers(1, 3), FIELDS)
def test_one_wide_exponent(backend, exponent, other, field):
    ideal = gk.Ideal(f"x^{exponent} - y, y^{other} - 1", characteristic=field)
    right_or_refused(backend, ideal.quotient_dimension, exponent * other)


@pytest.mark.parametrize("backend", ["auto", "singular", "msolve"])
@given(rings(["dp", "lp"], fields=(0,)).flatmap(multiple_points))
def test_multiple_real_solutions(backend, system):
    ideal, points = system
    expected = [dict(zip(ideal.variables, point, strict=True)) for point in points]
    right_or_refused(backend, ideal.real_solutions, expected)
