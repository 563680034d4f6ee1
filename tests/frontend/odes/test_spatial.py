import pytest
import sympy
from engines import require
from planar import derivative_along, truncated

import germkit as gk
from germkit.odes import SpatialSystem, generalized_reversibility

MONOMIALS = ["x1^2", "x1*x2", "x1*x3", "x2^2", "x2*x3", "x3^2"]
SYSTEM_37 = [" + ".join(f"{c}{i}*{m}" for i, m in enumerate(MONOMIALS, 1)) for c in "abc"]


def components_of_system_37():
    """Romanovski and Shafer's four components, as closures of parametrized sets.

    A torus scales x1, x2 and x3, so each is given by linear equations and few relations, away
    from some coordinate hyperplanes.
    """
    ring = gk.Ring([f"{c}{i}" for c in "abc" for i in range(1, 7)])
    for dimension, generators, units in [
        (9, "b1 - c1, b5 - c5, a2*b3 + a3*c2, a3*b2 + a2*c3, a2^2*b6 - a3^2*c4, "
            "a3^2*b4 - a2^2*c6, a3^2*a4 + a2^2*a6", "a2*a3"),
        (5, "b1, c1, b5 - c5, a6 - c6, a4 + b4, a3 + b3, a2 - c2, b4*b6 - c4*c6, "
            "c5^2 - (b4 + c4)*(b6 + c6), 2*c3*(b4 + c4) - c5*(b2 + 3*c2), "
            "2*b3*(b4 + c4) - c5*(b2 - c2)", "c5"),
        (4, "b1, b2, b3, b5, b6, c1, c2, c3, c4, c5, a3^2*b4 + a2^2*c6, "
            "a3^2*a4 + a2^2*(a6 + c6)", "a2*a3"),
        (4, "b1, b5, b6, c1, c4, c5, a3 + b3, a2 - c2, b3*(b2 + 3*c2) - c3*(b2 - c2), "
            "a4*(b2 + c2) - 2*b4*c2, a6*(b2 + c2) + c6*(b2 - c2), "
            "4*b3^2*b4 + c6*(b2 - c2)^2", "b3*(b2 + c2)*(b2 - c2)"),
    ]:  # fmt: skip
        yield dimension, gk.Ideal(f"a1, a5, {generators}", ring).saturate(units)


def test_system_37():
    primes = generalized_reversibility(*SYSTEM_37, "x1, x2, x3", backend=require("singular"))
    assert [len(prime) for prime in primes] == [28, 22, 15, 20]
    for prime, (dimension, expected) in zip(primes, components_of_system_37(), strict=True):
        assert prime.dimension() == dimension
        assert prime.equals(expected)
    a1, a2, a3 = SYSTEM_37
    system = SpatialSystem(f"x1*({a1})", f"x2*(1 + {a2})", f"-x3*(1 + {a3})")
    obstructions = [o.polynomial for o in system.obstructions(6)]
    assert all(prime.contains(obstructions) for prime in primes)


@pytest.mark.parametrize(
    "forms",
    [
        ("a*x2 + b*x3", "c*x2 + d*x1", "e*x3 + f*x1"),
        ("a*x2^3 + b*x3^3", "c*x3^3", "d*x2^3"),
    ],
)
def test_other_degrees_give_integrable_systems(forms, backend):
    primes = generalized_reversibility(*forms, backend=backend)
    system = SpatialSystem(f"x1*({forms[0]})", f"x2*(1 + {forms[1]})", f"-x3*(1 + {forms[2]})")
    obstructions = [o.polynomial for o in system.obstructions(8)]
    assert obstructions
    assert all(prime.contains(obstructions) for prime in primes)
    assert any(system.sibirsky_ideal().contains(prime) for prime in primes)


def test_without_parameters():
    assert [len(p) for p in generalized_reversibility("x2 - x3", "x2", "x3")] == [0]
    assert generalized_reversibility("x1", "x2", "x3") == []
    assert list(SpatialSystem("x1^2", "x2", "-x3").sibirsky_ideal()) == [1]


@pytest.mark.parametrize("forms", [("x1", "x2^2", "x3"), ("1", "a", "2"), ("x1 + 1", "x2", "x3")])
def test_forms_must_be_homogeneous(forms):
    with pytest.raises(gk.InputError, match="homogeneous"):
        generalized_reversibility(*forms, variables="x1, x2, x3")


def test_the_ideal_of_hu_han_and_romanovski(backend):
    system = SpatialSystem.full(2)
    conditions = """a_2_0_0, a_0_1_1, g*a_1_1_0 + a_1_0_1, g^2*a_0_2_0 + a_0_0_2, b_1_0_0 + c_1_0_0,
        g*b_0_1_0 + c_0_0_1, b_0_0_1 + g*c_0_1_0, 1 - g*w"""
    expected = gk.Ideal(conditions, ["g", "w", *system.parameters]).eliminate("g, w")
    ideal = system.sibirsky_ideal(backend=backend)
    assert ideal.equals(expected)
    assert ideal.contains([o.polynomial for o in system.obstructions(5)])


def test_the_integrals_substituted_back():
    system = SpatialSystem(
        "x' = a*x*y + z^2 + y*z", "y' = y + b*x*z + y^2 + x*y", "z' = -z + c*y*z + x^2"
    )
    obstructions = system.obstructions(4)
    for number, integral in enumerate(system.first_integrals(4), 1):
        terms = [
            (o.polynomial * o.monomial).to_sympy() for o in obstructions if o.integral == number
        ]
        assert terms
        assert truncated(derivative_along(system, integral) - sum(terms), "xyz", 4) == 0
        assert (
            truncated(integral.to_sympy(), "xyz", number) == sympy.sympify(["x", "y*z"])[number - 1]
        )


def test_bad_input():
    with pytest.raises(gk.InputError, match=r"exactly \(0, x2, -x3\)"):
        SpatialSystem("x1", "x2", "-x3")
    with pytest.raises(gk.InputError, match="bad index"):
        SpatialSystem.from_indices([(1, 0, 0)], [], [])
    with pytest.raises(gk.LimitExceeded):
        SpatialSystem.full(100)
    with pytest.raises(gk.Timeout):
        SpatialSystem.full(3).obstructions(30, timeout=0.05)
