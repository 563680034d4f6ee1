import pytest
from engines import require
from planar import BAUTIN, FAMILY_23, QUADRATIC, REAL_QUADRATIC

import germkit as gk
from germkit.odes import ComplexSystem, Family, RealSystem
from germkit.odes._proofs._centers import Component


def labels(components):
    return sorted((c.dimension, *c.labels) for c in components)


@pytest.mark.parametrize(
    ("indices", "order", "dimensions"),
    [  # by Singular's minAssGTZ
        (QUADRATIC, 3, [4, 4, 4, 3]),
        (Family.homogeneous(3).indices, 5, [5, 5, 3]),
        (FAMILY_23, 6, [4, 4, 4, 2, 2]),
        ([(1, 0), (0, 1), (-1, 3)], 9, [4, 4, 3, 3, 2, 2, 2, 2]),
    ],
)
def test_dimensions(indices, order, dimensions):
    assert [prime.dimension() for prime in Family(indices).center_variety(order)] == dimensions


def test_kukles_s_system():
    system = RealSystem(
        "x' = y", "y' = -x + a1*x^2 + a3*y^2 + a4*x^3 + a5*x^2*y + a6*x*y^2 + a7*y^3"
    )
    require("singular")
    primes = system.center_variety(7, proof=True, timeout=120)
    assert not primes.provenance.probabilistic
    # By Singular's minAssGTZ modulo 32003.
    reversible, *others = primes
    assert reversible.equals("a5, a7")
    assert [prime.contains("a1, a3") for prime in others].count(True) == len(others) - 1 == 1
    known = "a6, a5 + 3*a7, 2*a1 + a3, a4^2 - 2*a7^2, a3^2 + 12*a4"
    assert any(prime.equals(known) for prime in others)


def test_the_methods_for_hard_families_give_the_same_answers(monkeypatch):
    family = Family(QUADRATIC)
    direct = family.focus_quantities(3, reduced=True)
    monkeypatch.setattr("germkit.odes._quantities._graded._FEW_PARAMETERS", 0)
    monkeypatch.setattr("germkit.odes._quantities._graded._DIRECT_SECONDS", 1e-9)
    assert family.focus_quantities(3, reduced=True) == direct
    with pytest.raises(gk.Timeout):
        family.center_variety(3, timeout=1e-9)


def test_a_search_that_gives_up_leaves_no_label(monkeypatch):
    monkeypatch.setattr("germkit.odes._proofs._darboux._USUAL_SECONDS", 1e-9)
    found = labels(Family(QUADRATIC).center_components(3))
    assert found == [(3,), (4,), (4, "Hamiltonian"), (4, "reversible")]


def test_dulac_s_quadratic_centres():
    family = Family(QUADRATIC)
    components = family.center_components(3)
    for label, ideal in [
        ("Hamiltonian", ["2*a_1_0 - b_1_0", "2*b_0_1 - a_0_1"]),
        ("reversible", family.sibirsky_ideal()),
        ("Darboux", ["a_0_1", "b_1_0"]),
        ("Darboux", ["2*a_0_1 + b_0_1", "a_1_0 + 2*b_1_0", "a_0_1*b_1_0 - a_m1_2*b_2_m1"]),
    ]:
        assert [c.labels for c in components if c.ideal.equals(ideal)] == [(label,)]
    assert len(components) == 4


def test_the_variety_on_each_backend(backend):
    primes = Family(QUADRATIC).center_variety(3, backend=backend)
    assert [prime.dimension() for prime in primes] == [4, 4, 4, 3]
    assert primes.provenance.backend == backend


def test_the_plain_install(no_engines):
    assert Family(QUADRATIC).bautin_ideal(3).cyclicity_bound == 3


@pytest.mark.parametrize(
    ("family", "order"),
    [(Family(QUADRATIC), 3), (Family.homogeneous(3), 5), (Family(FAMILY_23), 6)],
)
def test_the_curves_are_invariant(family, order):
    darboux = [c for c in family.center_components(order) if c.labels == ("Darboux",)]
    assert darboux
    for component in darboux:
        assert component.curves
        for curve in component.curves:
            f, (p, q) = curve.equation, family.equations
            defect = f.derivative("x") * p + f.derivative("y") * q - curve.cofactor * f
            ideal = gk.Ideal([*component.ideal, *curve.conditions], defect.ring)
            unknowns = set(f.variables) - {"x", "y", *family.parameters}
            # The conditions hold at a general point, away from the zeros of the parameters.
            for name in family.parameters if unknowns else ():
                ideal = ideal if component.ideal.contains(name) else ideal.saturate(name)
            assert ideal.contains(defect)
            assert not ideal.contains(f - 1)


@pytest.mark.parametrize(
    ("indices", "order"),
    [(QUADRATIC, 1), (QUADRATIC, 2), (FAMILY_23, 4), ([(1, 0), (0, 1), (1, 1)], 1)],
)
def test_too_few_quantities_get_no_false_label(indices, order):
    family = Family(indices)
    later = family.focus_quantities(6)
    components = family.center_components(order, curve_degree=2)
    assert all(c.is_proved <= c.ideal.contains(later) for c in components)
    assert any("necessary conditions only" in str(c) for c in components)
    assert family.bautin_ideal(order, curve_degree=2).cyclicity_bound is None


def test_an_integrating_factor_that_a_focus_has_too():
    # (xy)^-2 is an integrating factor, and the first focus quantity is not 0.
    system = ComplexSystem("x - a*x^2*y", "-y")
    everything = gk.Ideal([], system.ring)
    assert not Component(system._normalized, everything, 2).center()


def test_the_axes_as_invariant_curves():
    # x y (1 - a x) is a first integral.
    system = ComplexSystem("x*(1 - a*x)*(1 + b*x*y + y)", "-y*(1 - 2*a*x)*(1 + b*x*y + y)")
    assert [c.is_proved for c in system.center_components(2)] == [True]
    (component,) = ComplexSystem("x + a*x^2 + b*x^3", "-y + x*y + c*x^2*y").center_components(2)
    assert component.labels == ("limit of reversible",)


def test_the_curve_degree_bounds_the_search():
    family = Family.homogeneous(3)
    assert labels(family.center_components(5, curve_degree=1))[0] == (3,)
    assert labels(family.center_components(5, curve_degree=4))[0] == (3, "Darboux")


def test_real_quadratic_centres():
    components = RealSystem(*BAUTIN).center_components(3)
    for label, ideal in [
        ("Darboux", ["l3 - l6"]),
        ("reversible", ["l2", "l5"]),
        ("Hamiltonian", ["l4", "l5"]),
        ("Darboux", ["l5", "l4 + 5*l3 - 5*l6", "l3*l6 - 2*l6^2 - l2^2"]),
    ]:
        assert [c.labels for c in components if c.ideal.equals(ideal)] == [(label,)]
    assert len(components) == 4


def test_a_general_real_family_agrees_with_the_engine():
    system = RealSystem(*REAL_QUADRATIC)
    primes = system.center_variety(3)
    assert [prime.dimension() for prime in primes] == [4, 4, 4, 3]
    assert primes == gk.Ideal(system.lyapunov_quantities(3), system.ring).minimal_primes()


def test_conditions_with_the_imaginary_unit():
    (prime,) = ComplexSystem("i*x + a*x^2*y", "-i*y + (1 + i)*x*y^2").center_variety(2)
    assert prime.equals(["a + 1 + I", "I^2 + 1"])


def test_the_cyclicity_of_family_23():
    bautin = Family(FAMILY_23).bautin_ideal(7)
    assert (bautin.orders, bautin.stabilizes_at) == ((2, 4, 5, 6), 6)
    assert (bautin.is_radical, bautin.is_radical_in_invariants) == (False, True)
    assert (bautin.is_complete, bautin.cyclicity_bound) == (True, 4)


@pytest.mark.parametrize(("indices", "order"), [(FAMILY_23, 6), (FAMILY_23, 5), (QUADRATIC, 2)])
def test_the_radical_in_the_ring_of_the_invariants_itself(indices, order):
    family = Family(indices)
    quantities = family.focus_quantities(order, reduced=True, in_invariants=True)
    ideal = family.invariant_relations() + quantities
    expected = ideal.contains(ideal.radical())
    assert family.bautin_ideal(order, curve_degree=0).is_radical_in_invariants == expected


def test_the_cyclicities_of_bautin_and_sibirsky():
    assert RealSystem(*BAUTIN).bautin_ideal(4).orders == (1, 2, 3)
    assert Family.full(2).bautin_ideal(4).cyclicity_bound == 3
    assert Family.homogeneous(3).bautin_ideal(6).cyclicity_bound == 5


def test_no_centres_and_no_parameters():
    assert RealSystem("-v + u^3 + a*u^2", "u").center_variety(1) == []
    with pytest.raises(gk.InputError, match="no parameters"):
        RealSystem("-v + u^3", "u").center_variety(1)
