import pytest
import sympy

import germkit as gk
from germkit.odes import group_invariants

C4 = [[[0, -1], [1, 0]]]
GL2 = [[["a", "b"], ["c", "d"]]]


def test_c4_has_molien_s_series():
    # (1 + t^4) / ((1 - t^2) (1 - t^4))
    assert [len(group_invariants(C4, d)) for d in range(9)] == [1, 0, 1, 0, 3, 0, 3, 0, 5]
    assert group_invariants(C4, 2) == [gk.Polynomial("x1^2 + x2^2")]


@pytest.mark.parametrize("degree", [1, 2, 3, 4])
def test_trace_and_determinant_generate(degree):
    found = group_invariants(GL2, degree, action="conjugation")
    products = [
        f"(a11 + a22)^{degree - 2 * k}*(a11*a22 - a12*a21)^{k}" for k in range(degree // 2 + 1)
    ]
    assert len(found) == len(products)
    assert gk.Ideal(found).equals(products)


def test_three_by_three_matrices():
    shears = [[[1, "t", 0], [0, 1, 0], [0, 0, 1]], sympy.Matrix([[0, 0, 2], [1, 0, 0], [0, 1, 0]])]
    assert [len(group_invariants(shears, d, action="conjugation")) for d in (1, 2, 3)] == [1, 2, 3]


def test_relations(backend):
    rotation = [[["c", "-s"], ["s", "c"]]]
    found = group_invariants(
        rotation, 4, variables="u, v", relations="c^2 + s^2 - 1", backend=backend
    )
    assert found == [gk.Polynomial("(u^2 + v^2)^2")]
    assert group_invariants(rotation, 4) == []
    assert group_invariants([[["t"]]], 1, relations="t*(t - 1)^2") == [gk.Polynomial("x1")]


def test_the_imaginary_unit():
    assert group_invariants([[["I", 0], [0, "-I"]]], 2) == [gk.Polynomial("x1*x2")]
    assert group_invariants([sympy.diag(sympy.I, -sympy.I)], 2) == [gk.Polynomial("x1*x2")]


@pytest.mark.parametrize(
    ("generators", "message"),
    [
        ([], "square"),
        ([[[1, 0]]], "square"),
        ([[0, -1], [1, 0]], "list of matrices"),
        ([[[1, 1], [1, 1]]], "not invertible"),
        ([[["x1", 0], [0, 1]]], "both a variable"),
    ],
)
def test_bad_generators(generators, message):
    with pytest.raises(gk.InputError, match=message):
        group_invariants(generators, 2)
