"""The rules of "auto", its races, and `verify=True`."""

import threading
from functools import partial

import pytest
from engines import require
from hypothesis import given
from hypothesis import strategies as st
from strategies import GLOBAL_KINDS, orders, polynomials, rings
from systems import cyclic, katsura

import germkit as gk
from germkit.backends._algebra._change_of_order import change_order
from germkit.backends._algebra._modular import primes_below
from germkit.backends._auto import _through_degrevlex
from germkit.backends._budget import checkpoint
from germkit.backends._race import Lane, race


def forever():
    while True:
        checkpoint()
        threading.Event().wait(0.001)


def raising(error):
    def run():
        raise error

    return run


def test_a_race_keeps_the_first_answer_and_stops_the_rest():
    threads = threading.active_count()
    assert race([Lane(forever), Lane(lambda: "second", 0.01), Lane(forever, 1000)]) == "second"
    assert threading.active_count() == threads


def test_a_failed_lane_lets_the_next_start_at_once():
    assert race([Lane(raising(gk.EngineError("crash"))), Lane(lambda: "second", 1000)]) == "second"
    with pytest.raises(gk.EngineError, match="crash"):
        race([Lane(raising(gk.EngineError("crash"))), Lane(raising(gk.Unsupported("no")), 1000)])
    with pytest.raises(gk.Timeout), gk.limits(timeout=0.05):
        race([Lane(forever), Lane(forever)])


def test_a_hard_system_goes_to_msolve_and_is_marked():
    require("singular"), require("msolve")
    result = gk.compute("quotient_dimension", katsura(8))
    assert (result.value, result.provenance.backend) == (2**8, "msolve")
    assert "probable" in str(result.provenance)


def test_proof_keeps_probable_methods_and_their_bases_out():
    require("singular"), require("msolve")
    basis = katsura(6).standard_basis(backend="msolve")
    with gk.using(proof=True):
        result = gk.compute("quotient_dimension", basis)
    assert (result.value, result.provenance.probabilistic) == (2**6, False)


def test_lex_is_reached_by_a_change_of_order():
    require("singular"), require("msolve")
    basis = gk.Ideal(katsura(7), characteristic=32003, order="lex").standard_basis()
    assert "converted from degrevlex" in str(basis.provenance)
    assert (len(basis), basis.generators[0].degree()) == (8, 2**7)


@pytest.mark.parametrize("proof", [False, True])
def test_an_infinite_quotient_starts_anew_from_degrevlex(proof):
    ideal = gk.Ideal(cyclic(4), order="lex")
    with gk.using(proof=proof):
        result = _through_degrevlex(gk.ir.StandardBasis(ideal))
    assert result.value == ideal.standard_basis(backend=require("macaulay2"))
    assert "from the degrevlex basis" in str(result.provenance)
    assert not (proof and result.provenance.probabilistic)


def test_a_probable_degrevlex_basis_makes_the_new_one_probable(monkeypatch):
    on_msolve = partial(gk.backends.run, backend=require("msolve"))
    monkeypatch.setattr("germkit.backends._auto._first_answer", on_msolve)
    task = gk.ir.StandardBasis(gk.Ideal(cyclic(4), order="lex"))
    assert _through_degrevlex(task).provenance.probabilistic


@given(rings(GLOBAL_KINDS), st.data())
def test_a_change_of_order_matches_singular(ring, data):
    ideal = gk.Ideal([x**3 - data.draw(polynomials(ring)) for x in ring.generators[:2]], ring)
    ideal += [x**2 for x in ring.generators[2:]] + data.draw(
        st.lists(polynomials(ring), max_size=1)
    )
    target = ideal.with_order(data.draw(orders(len(ring.variables), GLOBAL_KINDS)))
    basis = ideal.standard_basis(backend=require("singular"))
    assert change_order(basis, target.ring) == target.standard_basis(backend="singular")


def test_a_change_of_order_survives_an_unlucky_prime():
    ideal = gk.Ideal([f"y^2 - {next(primes_below())}*x", "x^2 - 1", "x*y - y"], "x, y")
    lex = ideal.with_order("lex")
    assert change_order(ideal.standard_basis(), lex.ring) == lex.standard_basis(backend="sympy")


def test_singulars_modular_basis():
    modular = require(gk.backends.Singular(modular=True))
    basis = cyclic(5).standard_basis(backend=modular)
    assert basis == cyclic(5).standard_basis(backend="singular")
    assert basis.provenance.probabilistic


def test_verify_says_what_it_checked():
    provenance = cyclic(4).standard_basis(backend=require("msolve"), verify=True).provenance
    assert provenance.verified == (
        "each list of generators is a standard basis",
        "the ideal lies in the result",
        "the result lies in the ideal",
    )
    assert not provenance.probabilistic


@pytest.mark.parametrize(
    ("task", "generators"),
    [
        ("standard_basis", "x^2 - y*z, x*y - z^2"),
        ("standard_basis", "x*y - 1, x"),
        ("dimension", "x^2 - y*z, x*y - z^2"),
        ("real_solutions", "x^2 - 2, y^2 - x"),
    ],
)
def test_verify_proves_what_it_can(task, generators):
    result = gk.compute(task, gk.Ideal(generators), backend=require("msolve"), verify=True)
    assert result.provenance.verified
    assert not result.provenance.probabilistic


class Fixed(gk.backends.Sympy):
    def __init__(self, answer):
        self.answer = answer

    def compute(self, task):
        def ideal(text):
            return gk.Ideal(text, task.ring)

        if isinstance(task, gk.ir.PrimaryDecomposition):
            return [gk.Component(ideal(text), ideal(text)) for text in self.answer]
        return ideal(self.answer) if isinstance(self.answer, str) else list(map(ideal, self.answer))


@pytest.mark.parametrize(
    ("arguments", "wrong", "claim"),
    [
        (["standard_basis"], "x^2", "the ideal lies in the result"),
        (["standard_basis"], "x^2 - y, x*y", "is a standard basis"),
        (["standard_basis"], "x", "the result lies in the ideal"),
        (["intersect", "y"], "x*y^2", "nothing is missing"),
        (["quotient", "y"], "x^2, x*y", "nothing is missing"),
        (["saturate", "y"], "1", "times a power"),
        (["saturate", "y"], "x^2, x*y", "nothing is missing"),
        (["minimal_primes"], ["x", "x, y"], "no component is redundant"),
        (["eliminate", "x"], "y", "the result lies in the ideal"),
        (["intersect", "y"], "y", "lies in both"),
        (["quotient", "y"], "x, y", "times the other ideal"),
        (["saturate", "y"], "y", "the ideal lies in the result"),
        (["radical"], "x, y", "covers every zero"),
        (["minimal_primes"], ["x, y"], "covers every zero"),
        (["primary_decomposition"], ["x"], "intersect in the ideal"),
    ],
)
def test_verify_passes_right_answers_and_stops_wrong_ones(arguments, wrong, claim, monkeypatch):
    monkeypatch.setattr("germkit.backends._answer.check", lambda *_: None)  # it would come first
    task, *rest = arguments
    ideal = gk.Ideal("x^2, x*y")
    assert any(claim in c for c in gk.compute(task, ideal, *rest, verify=True).provenance.verified)
    with pytest.raises(gk.EngineError, match=claim):
        gk.compute(task, ideal, *rest, backend=Fixed(wrong), verify=True)
