import json

import pytest
from engines import require
from hypothesis import find, settings
from strategies import GLOBAL_KINDS, ideals, rings

import germkit as gk


class Broken(gk.backends.Sympy):
    """Spoils each answer in a given way."""

    name = "broken"

    def __init__(self, spoil):
        self.spoil = spoil

    def compute(self, task):
        value = super().compute(task)
        return value if value is NotImplemented else self.spoil(value)


def without_last(ideal):
    return gk.Ideal(ideal.generators[:-1], ideal.ring)


def test_hypothesis_catches_a_backend_that_drops_a_third_generator():
    subtle = Broken(lambda ideal: without_last(ideal) if len(ideal) > 2 else ideal)
    backends = [require("singular"), subtle]
    ideal = find(
        rings(GLOBAL_KINDS).flatmap(ideals),
        lambda i: not gk.cross_check("standard_basis", i, backends=backends).agree,
        settings=settings(max_examples=300, phases=["generate"]),
    )
    witness = gk.cross_check("standard_basis", ideal, backends=backends).witness
    assert witness.backends == ("singular", "broken")
    assert ideal.contains(witness.value)


@pytest.mark.parametrize(
    ("task", "spoil", "expected"),
    [
        (
            "radical",
            lambda ideal: gk.Ideal("x^2*y, x*z", ideal.ring),
            "x*y is in the ideal of sympy",
        ),
        ("minimal_primes", lambda primes: primes[:1], "<z, y> is a minimal prime by sympy"),
        ("factorizing_decomposition", lambda pieces: pieces[:1], "broken does not cover"),
        ("primary_decomposition", lambda parts: parts[:-1], "is an associated prime by sympy"),
        (
            "primary_decomposition",
            lambda parts: [gk.Component(c.prime, c.prime) for c in parts],
            "is in every component of broken",
        ),
        ("dimension", lambda ideal: gk.Ideal("x, y", ideal.ring), "2 is the answer of sympy"),
    ],
)
def test_a_wrong_answer_gets_a_witness(task, spoil, expected):
    report = gk.cross_check(task, gk.Ideal("x^2*y, x*z"), backends=["sympy", Broken(spoil)])
    assert not report.agree
    assert expected in str(report)
    assert json.loads(json.dumps(report.to_json()))["agree"] is False


def test_generators_that_are_no_standard_basis_are_caught():
    ideal = gk.Ideal("x^2 - y, x*y")
    report = gk.cross_check("standard_basis", ideal, backends=["sympy", Broken(lambda _: ideal)])
    assert str(report.witness.value) == "y^2"


def test_answers_that_differ_only_in_form_agree():
    ideal = gk.Ideal("x^2, x*y")
    line, point = gk.Ideal("x", ideal.ring), gk.Ideal("x, y", ideal.ring)
    other = [gk.Component(line, line), gk.Component(gk.Ideal("x^2, x*y, y^5"), point)]
    assert gk.cross_check(
        "primary_decomposition", ideal, backends=["sympy", Broken(lambda _: other)]
    )
    unsplit = Broken(lambda _: [gk.Ideal("x*y")])
    assert gk.cross_check("factorizing_decomposition", gk.Ideal("x*y"), backends=["sympy", unsplit])


def test_a_backend_that_gives_no_answer_is_no_agreement():
    report = gk.cross_check("radical", gk.Ideal("x^2"), backends=["sympy", require("msolve")])
    assert not report.agree
    assert isinstance(report.errors["msolve"], gk.Unsupported)


def test_one_backend_alone_is_no_check(no_engines):
    with pytest.raises(gk.Unsupported, match="two backends"):
        gk.cross_check("radical", gk.Ideal("x^2"))
