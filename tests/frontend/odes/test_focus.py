from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from planar import BAUTIN, FAMILY_23, QUADRATIC, derivative_along, index_sets, truncated

import germkit as gk
from germkit.odes import ComplexSystem, Family, RealSystem
from germkit.odes._input._indices import bidegrees
from germkit.odes._quantities._graded import reduced_by_degree

x, y, u, v = sympy.symbols("x y u v")


def test_first_quadratic_quantity():
    assert Family(QUADRATIC).focus_quantities(1) == [gk.Polynomial("b_1_0*b_0_1 - a_1_0*a_0_1")]


def test_full_cubic_term_counts():
    sizes = [len(g) for g in Family.full(3).focus_quantities(8)]
    assert sizes == [4, 42, 310, 1490, 5708, 18686, 54314, 143854]


@settings(max_examples=12)
@given(index_sets())
def test_the_integral_substituted_back(indices):
    family = Family(indices)
    integral = family.first_integral(6)
    rest = sum(g.to_sympy() * (x * y) ** k for k, g in enumerate(family.focus_quantities(2), 2))
    assert truncated(derivative_along(family, integral) - rest, "xy", 6) == 0
    powers = [m for m in sympy.Poly(integral.to_sympy(), x, y).monoms() if m[0] == m[1]]
    assert powers == [(1, 1)]


def test_a_complex_system_substituted_back():
    system = ComplexSystem("(1+i)*x + a*x^2/3 + i*y^2", "-(1+I)*y + x*y + 2*x*y^2 - a*x^2")
    quantities = system.focus_quantities(2)
    rest = sum((1 + sympy.I) * g.to_sympy() * (x * y) ** k for k, g in enumerate(quantities, 2))
    defect = derivative_along(system, system.first_integral(6)) - rest
    assert truncated(defect.subs(sympy.Symbol("I"), sympy.I), "xy", 6) == 0
    assert all(quantities)


@pytest.mark.parametrize(
    ("linear", "square"),
    [
        (("-v", "u"), u**2 + v**2),
        (("3*v", "-3*u"), u**2 + v**2),
        (("v", "-2*u/3"), u**2 + 3 * v**2 / 2),
        (("u + 3*v", "-u - v"), u**2 + (u + 3 * v) ** 2 / 2),
    ],
)
def test_the_lyapunov_function_substituted_back(linear, square):
    system = RealSystem(f"{linear[0]} + a*u^2 - u*v/2 + v^3", f"{linear[1]} + v^2 + u^2*v")
    function, quantities = system.first_integral(6), system.lyapunov_quantities(2)
    rest = sum(q.to_sympy() * square**k for k, q in enumerate(quantities, 2))
    assert truncated(function.to_sympy() - square, "uv", 2) == 0
    assert truncated(derivative_along(system, function) - rest, "uv", 6) == 0


@given(index_sets(highest=2))
def test_reversible_systems_have_no_focus_quantities(indices):
    family = Family(indices)
    assert family.sibirsky_ideal().contains(family.focus_quantities(3))


def test_the_talk_s_quantities_of_family_23():
    family = Family(FAMILY_23)
    names = {"p": "a_m1_2", "q": "b_2_m1", "A": "a_2_0", "B": "a_0_2", "C": "b_2_0", "D": "b_0_2"}
    talk = {
        2: "A*B - C*D",
        4: "p^2*(3*A^3 + 8*A^2*C + 3*A*C^2 - 2*C^3) + q^2*(2*B^3 - 3*B^2*D - 8*B*D^2 - 3*D^3)",
        5: "p*q*(p^2*(C^3 - 3*A^2*C - 2*A*C^2) + q^2*(2*B^2*D + 3*B*D^2 - B^3))",
        6: "C*D*(p^2*(3*A^2*C + 2*A*C^2 - C^3) + q^2*(B^3 - 2*B^2*D - 3*B*D^2))",
    }
    raw, reduced = family.focus_quantities(6), family.focus_quantities(6, reduced=True)
    assert not raw[0]
    assert not reduced[2]
    for k, text in talk.items():
        printed = gk.Polynomial(text, list(names)).substitute(
            {name: family.ring(value) for name, value in names.items()}
        )
        earlier = gk.Ideal(raw[: k - 1], family.ring)
        assert earlier.reduce(raw[k - 1]) == reduced[k - 1]
        assert earlier.reduce(printed).monic() == reduced[k - 1].monic() != 0


@settings(max_examples=15)
@given(index_sets())
def test_linear_algebra_gives_the_engine_s_normal_forms(indices):
    family = Family(indices)
    found = reduced_by_degree(family.focus_quantities(3), bidegrees(family.indices))
    assert found == family.focus_quantities(3, reduced=True)


@pytest.mark.parametrize("reduced", [False, True])
def test_quantities_in_the_invariants(reduced):
    family = Family.full(2)
    rewritten = family.focus_quantities(3, reduced=reduced, in_invariants=True)
    assert all(name.startswith("c") for g in rewritten for name in g.variables)
    back = [g.substitute(family.invariants()) for g in rewritten]
    assert back == family.focus_quantities(3, reduced=reduced)


def test_bautin_s_lyapunov_quantities(backend):
    found = RealSystem(*BAUTIN).lyapunov_quantities(4, reduced=True, backend=backend)
    bautin = [
        "l5*(l3 - l6)",
        "l2*l4*(l3 - l6)*(l4 + 5*l3 - 5*l6)",
        "l2*l4*(l3 - l6)^2*(l3*l6 - 2*l6^2 - l2^2)",
    ]
    for k in (1, 2, 3):
        assert gk.Ideal(found[:k]).equals(bautin[:k])
    assert found[0] == gk.Polynomial("-l5*(l3 - l6)/4")
    assert not found[3]


@settings(max_examples=12)
@given(st.lists(st.integers(-3, 3), min_size=10, max_size=10))
def test_guckenheimer_and_holmes_s_formula(c):
    f = c[0] * u**2 + c[1] * u * v + c[2] * v**2 + c[3] * u**3 + c[4] * u * v**2
    g = c[5] * u**2 + c[6] * u * v + c[7] * v**2 + c[8] * v**3 + c[9] * u**2 * v
    sixteen_a = (
        f.diff(u, 3) + f.diff(u, v, v) + g.diff(u, u, v) + g.diff(v, 3)
        + f.diff(u, v) * (f.diff(u, 2) + f.diff(v, 2))
        - g.diff(u, v) * (g.diff(u, 2) + g.diff(v, 2))
        - f.diff(u, 2) * g.diff(u, 2) + f.diff(v, 2) * g.diff(v, 2)
    )  # fmt: skip
    expected = Fraction(int(sixteen_a.subs({u: 0, v: 0})), 8)
    assert RealSystem(-v + f, u + g).lyapunov_quantities(1) == [expected]


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize(("order", "sign"), [(1, 1), (2, -1), (5, 1)])
def test_weak_foci_by_construction(turn, order, sign):
    radial = sign * (u**2 + v**2) ** order
    focus = RealSystem(-turn * v + u * radial, turn * u + v * radial).weak_focus()
    assert (focus.kind, focus.order, focus.quantity) == ("focus", order, 2 * sign)
    assert focus.stability == ("stable" if sign < 0 else "unstable")


def test_vanishing_quantities_prove_nothing():
    verdict = RealSystem("-v + u^7", "u").weak_focus(2)
    assert (verdict.kind, verdict.stability, verdict.vanishing) == ("undecided", None, 2)


@pytest.mark.parametrize(
    ("values", "label"),
    [
        ({"l2": 0, "l3": 1, "l4": 2, "l5": 0, "l6": 3}, "reversible"),
        ({"l2": 1, "l3": 2, "l4": 0, "l5": 0, "l6": 3}, "Hamiltonian"),
        ({"l2": 1, "l3": 2, "l4": 3, "l5": 5, "l6": 2}, "Darboux"),
        ({"l2": 2, "l3": 6, "l4": -25, "l5": 0, "l6": 1}, "Darboux"),
    ],
)
def test_bautin_s_four_kinds_of_centre(values, label):
    verdict = RealSystem(*BAUTIN).at(values).weak_focus()
    assert (verdict.kind, verdict.labels) == ("center", (label,))


def test_timeout_and_progress(capsys):
    with pytest.raises(gk.Timeout):
        Family.full(3).focus_quantities(10, timeout=0.05)
    Family.full(2).focus_quantities(2, progress=True)
    assert "focus quantities: 2/2" in capsys.readouterr().err


def test_a_centre_of_high_degree_needs_no_hilbert_basis():
    # (u, v) -> (-u, v) reverses it.
    assert RealSystem("u' = -v + u^16", "v' = u").weak_focus().labels == ("reversible",)
