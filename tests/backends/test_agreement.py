"""The backends agree on random ideals, orders and fields."""

import pytest
from engines import require
from hypothesis import given
from hypothesis import strategies as st
from strategies import GLOBAL_KINDS, LOCAL_KINDS, ideals, polynomials, rings

import germkit as gk

FULL = ["singular", "macaulay2", "sympy"]
ALL = [*FULL, "msolve"]


def check(task, *arguments, backends=FULL):
    report = gk.cross_check(task, *arguments, backends=list(map(require, backends)), timeout=60)
    assert report.agree, f"{arguments!r}\n{report}"
    if arguments[0].order.is_global and not task.endswith("decomposition"):
        first, *others = (result.value for result in report.results.values())
        assert others == [first] * len(others)
    return report.results["singular"].value


@given(rings().flatmap(ideals))
def test_standard_bases(ideal):
    check("standard_basis", ideal)


@given(rings(LOCAL_KINDS).flatmap(ideals), st.integers(2, 6))
def test_local_bases_of_finite_codimension_are_identical(ideal, degree):
    ideal += [x**degree + x ** (degree + 1) for x in ideal.ring.generators]
    assert len({ideal.standard_basis(backend=require(name)) for name in FULL}) == 1


@given(rings(fields=(0, 2, 7, 32003, 2**31 - 1)).map(lambda r: r.with_order("dp")).flatmap(ideals))
def test_degrevlex_bases(ideal):
    check("standard_basis", ideal, backends=ALL)


@given(rings(GLOBAL_KINDS).flatmap(ideals), st.data())
def test_elimination(ideal, data):
    check("eliminate", ideal, [data.draw(st.sampled_from(ideal.variables))], backends=ALL)


@pytest.mark.parametrize("task", ["intersect", "quotient", "saturate", "equals"])
@given(rings().flatmap(lambda ring: st.tuples(ideals(ring, 2), ideals(ring, 2, 1))))
def test_tasks_on_two_ideals(task, pair):
    check(task, *pair)


@pytest.mark.parametrize(
    "task", ["radical", "minimal_primes", "primary_decomposition", "factorizing_decomposition"]
)
@given(rings().flatmap(ideals))
def test_decompositions(task, ideal):
    check(task, ideal)


@given(rings(["dp", "ds", "Wp", "Ds"]).flatmap(lambda r: st.tuples(ideals(r), polynomials(r, 4))))
def test_a_remainder_is_congruent_and_decides_membership(pair):
    ideal, polynomial = pair
    if ideal.order.is_global or len(ideal.order._blocks) == 1:
        (remainder,) = check("normal_form", ideal, [polynomial])
        assert check("contains", ideal, [polynomial - remainder])
        assert check("contains", ideal, [polynomial]) == (remainder == 0)


@given(rings(GLOBAL_KINDS, fields=(0,)).flatmap(lambda r: st.tuples(*[polynomials(r)] * 3)))
def test_real_solutions(tails):
    ring = tails[0].ring
    ideal = gk.Ideal([x**3 - tail for x, tail in zip(ring.generators, tails, strict=False)], ring)
    check("real_solutions", ideal, backends=ALL)
