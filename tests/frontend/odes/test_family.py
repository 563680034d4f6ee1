import json
import pickle
from itertools import product

import pytest
from hypothesis import given
from planar import FAMILY_23, QUADRATIC, index_sets

import germkit as gk
from germkit.odes import Family

# Romanovski's f1, ..., f5.
QUADRATIC_BINOMIALS = [
    "a_0_1^3*b_2_m1 - a_m1_2*b_1_0^3",
    "a_1_0*a_0_1 - b_0_1*b_1_0",
    "a_1_0^3*a_m1_2 - b_2_m1*b_0_1^3",
    "a_1_0*a_m1_2*b_1_0^2 - a_0_1^2*b_2_m1*b_0_1",
    "a_1_0^2*a_m1_2*b_1_0 - a_0_1*b_2_m1*b_0_1^2",
]


def test_parameters_and_equations():
    family = Family(QUADRATIC)
    assert family == Family.full(2) == Family.homogeneous(2)
    assert family.parameters == ("a_1_0", "a_0_1", "a_m1_2", "b_2_m1", "b_1_0", "b_0_1")
    assert family.equations == (
        gk.Polynomial("x - a_1_0*x^2 - a_0_1*x*y - a_m1_2*y^2"),
        gk.Polynomial("-y + b_1_0*x*y + b_0_1*y^2 + b_2_m1*x^2"),
    )


@pytest.mark.parametrize(
    ("family", "parameters", "basis", "binomials"),
    [  # by Normaliz, and by Singular's elimination
        (Family.full(2), 6, 13, 5),
        (Family.homogeneous(3), 8, 13, 5),
        (Family.homogeneous(4), 10, 89, 42),
        (Family.homogeneous(5), 12, 59, 27),
        (Family.full(3), 14, 120, 57),
        (Family.full(4), 24, 1859, 924),
    ],
)
def test_sizes(family, parameters, basis, binomials):
    assert len(family.parameters) == parameters
    assert len(set(family.hilbert_basis())) == len(family.hilbert_basis()) == basis
    assert len(family.sibirsky_ideal()) == binomials


def test_full_quintic():
    assert len(set(Family.full(5).hilbert_basis())) == 10310


@pytest.mark.parametrize("method", ["hilbert", "reversibility", "invariants"])
def test_quadratic_binomials(method, any_backend):
    ideal = Family(QUADRATIC).sibirsky_ideal(method=method, backend=any_backend)
    assert set(ideal) == {ideal.ring(f).monic() for f in QUADRATIC_BINOMIALS}
    assert method == "hilbert" or ideal.provenance.backend == any_backend


@given(index_sets(lowest=0, size=4))
def test_the_routes_agree(indices):
    family = Family(indices)
    for method in ("reversibility", "invariants"):
        assert family.sibirsky_ideal(method=method) == family.sibirsky_ideal()


@given(index_sets(lowest=0, highest=2, size=2))
def test_hilbert_basis_against_brute_force(indices):
    weights = [p - q for p, q in indices] + [q - p for p, q in reversed(indices)]
    box = product(range(max(map(abs, weights)) + 2), repeat=len(weights))
    zeros = [v for v in box if any(v) and sum(e * w for e, w in zip(v, weights, strict=True)) == 0]
    minimal = []
    for v in sorted(zeros, key=sum):
        if not any(all(a <= b for a, b in zip(u, v, strict=True)) for u in minimal):
            minimal.append(v)
    assert sorted(Family(indices).hilbert_basis()) == sorted(minimal)


def test_a_linear_part_with_parameters_has_invariants_only():
    family = Family([(0, 0), (-1, 1), (2, 0)])
    expected = "a_0_0 b_0_0 a_m1_1*a_2_0 a_m1_1*b_1_m1 a_2_0*b_0_2 b_0_2*b_1_m1"
    assert set(family.invariants().values()) == set(map(family.ring, expected.split()))
    with pytest.raises(gk.InputError, match="linear part"):
        family.focus_quantities(1)


def test_the_invariants_of_family_23():
    family = Family.from_equations(
        "x' = x - p*y^2 - a20*x^3 - a02*x*y^2", "y' = -(y - q*x^2 - b20*x^2*y - b02*y^3)"
    )
    assert family.indices == tuple(FAMILY_23)
    talk = """p*q a20*b02 a02*b20 b20*b02 a02^3*q^2 a02^2*q^2*b02 a02*q^2*b02^2 q^2*b02^3 a20*a02
        p^2*b20^3 p^2*a20*b20^2 p^2*a20^2*b20 p^2*a20^3"""
    assert set(family.invariants().values()) == set(map(family.ring, talk.split()))


def test_own_signs_are_kept():
    family = Family.from_equations("dx/dt = 2x + A x^3 - 6 B x y^2; dy/dt = -2y + C x^2 y + D y^3")
    assert family.sibirsky_ideal().equals(["6*A*B + C*D"])
    assert family.focus_quantities(2)[1] == gk.Polynomial("(6*A*B + C*D)/4")
    assert Family.from_equations(str(family)) == family


@pytest.mark.parametrize(
    "equations", [("x - a*x^2", "-y"), ("x - a*x^2", "-y + a*y^2"), ("x - x^2", "-y + b*y^2")]
)
def test_a_subfamily_is_not_silently_enlarged(equations):
    with pytest.raises(gk.InputError, match="ComplexSystem"):
        Family.from_equations(*equations)


def test_rewriting_refuses_what_is_not_invariant():
    with pytest.raises(gk.InputError, match="not invariant"):
        Family(QUADRATIC).in_invariants("a_1_0*b_0_1 + a_1_0^2*b_0_1")


@pytest.mark.parametrize(
    ("indices", "message"),
    [
        ([], "at least one"),
        ([(-2, 3)], "bad index"),
        ([(2, -1)], "bad index"),
        ([(-1, 0)], "bad index"),
        ([(1, 0), (1, 0)], "twice"),
        ([(1, 0, 0)], "2 integers"),
        ([(1.5, 0)], "2 integers"),
        ((1, 0), "2 integers"),
        ("quadratic", "a list"),
        (2, "a list"),
        ([(10**9, 0)], "limit"),
    ],
)
def test_bad_indices(indices, message):
    with pytest.raises(gk.InputError, match=message):
        Family(indices)


def test_limits():
    for call in (
        lambda: Family.full(10**6),
        lambda: Family.full(30),
        lambda: Family.full(9).hilbert_basis(),
        lambda: Family.full(3).focus_quantities(20),
        lambda: Family.full(2).focus_quantities(10**6),
    ):
        with pytest.raises(gk.LimitExceeded, match="limit"):
            call()
    with pytest.raises(gk.InputError, match="at least 2"):
        Family.full(1)
    with pytest.raises(gk.InputError, match="unknown method"):
        Family.full(2).sibirsky_ideal(method="fast")


def test_a_family_is_a_value():
    family = Family(QUADRATIC)
    assert {pickle.loads(pickle.dumps(family))} == {family}
    assert json.loads(json.dumps(family.to_json()))["indices"] == [[1, 0], [0, 1], [-1, 2]]
    assert r"a_{-1,2}" in family.to_latex()
    with pytest.raises(AttributeError):
        family.extra = 1
