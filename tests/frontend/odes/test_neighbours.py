"""Resonant saddles, linearizability, periods, cyclicity, and the further proofs of a centre."""

from fractions import Fraction

import pytest
import sympy
from planar import BAUTIN, derivative_along, pulled_back, truncated

import germkit as gk
from germkit.odes import ComplexSystem, Family, RealSystem

LOUD = ("u' = -v + u*v", "v' = u + D*u^2 + F*v^2")
x, y = sympy.symbols("x y")


@pytest.mark.parametrize(("p", "q"), [(1, 2), (3, 2)])
def test_a_resonant_integral_substituted_back(p, q):
    family, degree = Family([(1, 0), (0, 1)], resonance=(p, q)), 2 * (p + q)
    (g,) = family.focus_quantities(1)
    defect = derivative_along(family, family.first_integral(degree))
    assert truncated(defect, "xy", degree) == sympy.expand(g.to_sympy() * (x**q * y**p) ** 2) != 0
    (rewritten,) = family.focus_quantities(1, in_invariants=True)
    assert rewritten.substitute(family.invariants()) == g


def test_a_resonance_is_read_off_the_equations():
    family = Family.full(2, resonance="1:-2")
    assert Family.from_equations(*family.equations) == family
    assert repr(family).endswith("resonance=(1, 2))")
    system = ComplexSystem("3*x*(1 - a*x*y)", "-6*y + x^2*y^2")
    assert (system.resonance, system.focus_quantities(1)) == ((1, 2), [Fraction(1, 3)])


@pytest.mark.parametrize(
    ("resonance", "message"), [((2, 4), "lowest terms"), ((0, 1), "positive"), ("1.5", "positive")]
)
def test_bad_resonances(resonance, message):
    with pytest.raises(gk.InputError, match=message):
        Family.full(2, resonance=resonance)


@pytest.mark.parametrize("indices", [[(1, 0), (0, 1)], [(0, 1), (-1, 2)]])
def test_resonant_labels_are_true(indices):
    family = Family(indices, resonance=(1, 2))
    components, later = family.center_components(1, curve_degree=2), family.focus_quantities(4)
    assert all(c.is_proved == c.ideal.contains(later) for c in components)
    assert components


def test_an_integrating_factor_that_a_resonant_focus_has_too():
    system = ComplexSystem("x - a*x^5*y^2", "-2*y")
    assert [c.labels for c in system.center_components(1, curve_degree=1)] == [()]


def test_linearizability_quantities_of_a_disguised_normal_form():
    field, jacobian = pulled_back((x + 5 * x**3 * y, -2 * y + 7 * x**2 * y**2), (x + y**2, y))
    assert jacobian == 1
    assert ComplexSystem(*field).linearizability_quantities(1) == [(5, 7)]


def test_linearizable_families():  # by Singular's minAssGTZ
    quadratic = Family.full(2)
    assert len(quadratic.linearizability_variety(2)) == 12
    components = quadratic.linearizability_components(3)
    assert [c.dimension for c in components] == [3] * 4 + [2] * 5
    assert all(c.is_proved for c in components)
    cubic = Family.homogeneous(3).linearizability_variety(4)
    assert [prime.dimension() for prime in cubic] == [3] * 2 + [2] * 5


def test_loud_s_isochronous_centres():
    found = RealSystem(*LOUD).isochronous_centers(3)
    points = {tuple(c.ideal.reduce(name).evaluate({}) for name in "DF") for c in found}
    assert points == {
        (0, 1),
        (Fraction(-1, 2), 2),
        (0, Fraction(1, 4)),
        (Fraction(-1, 2), Fraction(1, 2)),
    }
    assert all(c.is_proved for c in found)
    assert not any(c.is_proved for c in RealSystem(*LOUD).isochronous_centers(1, curve_degree=2))


def test_the_period_of_the_pendulum():
    # It is 2 K(sin(r/2))/pi times that of small swings.
    r = sympy.Symbol("r")
    series = sum(
        (sympy.binomial(2 * n, n) / 4**n) ** 2 * sympy.sin(r / 2) ** (2 * n) for n in range(4)
    )
    series = series.series(r, 0, 7).removeO()
    found = RealSystem("y", "-g*sin(x)").period_constants(3)
    assert [constant.to_sympy() for constant in found] == [series.coeff(r, k) for k in (2, 4, 6)]


def test_a_period_by_construction():
    # The angle turns at the rate 2 (1 + X^2 + Y^2), where X = x and Y = y + x + x^2.
    speed = 2 * (1 + x**2 + y**2)
    field, _ = pulled_back((-y * speed, x * speed), (x, y + x + x**2))
    series = (1 / (1 + x**2 + (x + x**2) ** 2)).series(x, 0, 7).removeO()
    found = RealSystem(*field).period_constants(3)
    assert [constant.to_sympy() for constant in found] == [series.coeff(x, k) for k in (2, 4, 6)]


def test_reduced_period_constants():
    system = RealSystem("-y + a*x^3", "x + (a + b)*x^3")
    (constant,) = system.period_constants(1, reduced=True)
    assert constant == gk.Polynomial("-3/8*b")  # Duffing's


@pytest.mark.parametrize(
    ("equations", "at", "kind", "labels"),
    [
        ("-y + x^2 - y^2, x + 2*x*y", None, "isochronous", ("Darboux linearization",)),
        ("-y/(1 + x), x/(1 + x)", None, "isochronous", ("Darboux linearization",)),
        ("-y + x^2*(1 + x^2 + y), x + x*y*(1 + x^2 + y)", None, "isochronous", ("uniform",)),
        ("y, 2*x - x^3", "sqrt(2), 0", "not isochronous", ()),
        ("-y + x^3, x", None, "focus", ()),
        ("y, -x + x^8*y", None, "undecided", ()),
    ],
)
def test_isochronicity(equations, at, kind, labels):
    verdict = RealSystem(equations, at=at).isochronicity(3, curve_degree=1)
    assert (verdict.kind, verdict.labels) == (kind, labels)


def test_a_commuting_field():
    field, _ = pulled_back((-y, x), (x, y + x**2))
    verdict = RealSystem(*field).isochronicity(2, curve_degree=0)
    assert verdict.labels == ("commuting field",)


@pytest.mark.parametrize(("degree", "k", "rank"), [(3, None, 9), (4, 21, 18)])
def test_the_ranks_at_holomorphic_centres(degree, k, rank):  # by Singular
    sides = (" + ".join(f"{z}^{n}" for n in range(2, degree + 1)) for z in "xy")
    system = ComplexSystem(f"i*x + {next(sides)}", f"-i*y + {next(sides)}")
    bound = system.cyclicity_lower_bound(degree=degree, k=k)
    assert bound.rank == bound.limit_cycles == rank


def test_the_rank_is_that_of_the_whole_quantities():
    values = {"l2": 2, "l3": 6, "l4": -25, "l5": 0, "l6": 1}
    family = RealSystem(*BAUTIN)
    rows = [
        [q.derivative(n).evaluate(values) for n in values] for q in family.lyapunov_quantities(4)
    ]
    bound = family.at(values).cyclicity_lower_bound(k=4)
    assert bound.rank == sympy.Matrix(rows).rank() == 3


def test_the_rank_in_a_family_of_centres():
    system = RealSystem("-y + a*x^2 + y^2", "x + x*y")
    bound = system.cyclicity_lower_bound(k=3)
    for a in (-1, 0, Fraction(-1, 2), 1, 5):
        is_general = all(p.evaluate({"a": a}) for p in bound.assumptions)
        assert not is_general or system.at({"a": a}).cyclicity_lower_bound(k=3).rank == bound.rank
    assert system.at({"a": -1}).cyclicity_lower_bound(k=3).rank <= bound.rank == 2


def test_cyclicity_needs_a_real_centre():
    with pytest.raises(gk.InputError, match="no centre"):
        RealSystem("-y + x^3", "x").cyclicity_lower_bound()
    assert ComplexSystem("x + x^2", "-y").cyclicity_lower_bound().limit_cycles is None


@pytest.mark.parametrize(
    ("equations", "label"),
    [
        ("y, -(x + x^2)*(1 + y*(1 + x^2/2 + x^3/3))", "Liénard"),
        ("y - (x^2 + x^3)^2 - x^2 - x^3, -2*x - 3*x^2", "Liénard"),
        ("y + y^2 - (x^2 + x^3)^2, -(2*x + 3*x^2)*(1 + y^3)", "composition"),
    ],
)
def test_folds(equations, label):
    verdict = RealSystem(equations).weak_focus(3)
    assert verdict.labels == (label,)
    assert "x -> z" in verdict.witness


def test_a_disguised_lienard_system():
    sides = y, -(x + x**2) * (1 + y * (1 + x**2 / 2 + x**3 / 3))
    field, _ = pulled_back(sides, (x, y * (1 + x) + x))
    assert RealSystem(*field).weak_focus(2, curve_degree=0).labels == ("Liénard",)


def test_the_composition_condition_in_polar_coordinates():
    # r' = r^3 u'(t) (1 + r^2 u(t)), where u = cos(t)^2 + sin(t)^3 cos(t) has no axis.
    u = x**2 * (x**2 + y**2) + x * y**3
    turning = sympy.expand((x * u.diff(y) - y * u.diff(x)) * (1 + u))
    verdict = RealSystem(-y + x * turning, x + y * turning).weak_focus(2, curve_degree=0)
    assert verdict.labels == ("composition",)


@pytest.mark.parametrize(
    "images", [(x + y**2, y), (x + x * y + x**2, y), ((x + y) / (1 + x), (y - x) / (1 + x))]
)
def test_reversible_after_a_rational_change(images):
    field, _ = pulled_back((-y + x**2 + y**2, x + 3 * x * y + x**3), images)
    first, second = sympy.fraction(sympy.cancel(field[0] / field[1]))
    verdict = RealSystem(first, second).weak_focus(2, curve_degree=0)
    assert verdict.labels == ("rationally reversible",)


def test_lienard_components():
    system = RealSystem("y", "-x - a2*x^2 - a3*x^3 - y*(b1*x + b2*x^2 + b3*x^3)")
    odd, proportional = system.center_components(4, curve_degree=0)
    assert (odd.labels, proportional.labels) == (("reversible",), ("Liénard",))
    assert proportional.ideal.equals(["b2 - a2*b1", "b3 - a3*b1"])


@pytest.mark.parametrize(
    "equations",
    [
        "y, -(x + x^2)*(1 + y*(1 + x^2/2 + x^3/3)) + x^6*y",
        "y + x^5, -x",
        "-y + x*(x^4 - 6*x^2*y^2 + y^4 + x^6), x + y*(x^4 - 6*x^2*y^2 + y^4 + x^6)",
    ],
)
def test_a_later_focus_gets_no_proof(equations):
    assert RealSystem(equations).weak_focus(1, curve_degree=0).kind == "undecided"
    assert RealSystem(equations).weak_focus().kind == "focus"
