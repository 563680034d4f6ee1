"""Rational models from the literature, against values that were computed apart from germkit."""

from fractions import Fraction

import pytest
import sympy
import textbook_models as book

import germkit as gk

POSITIVE = "positive states and parameters, z > 0"


def check(points, expected):
    """Each expected row is a kind, the parameters, and l1 or None."""
    assert [p.kind for p in points] == [row[0] for row in expected]
    for point, (_, values, l1) in zip(points, expected, strict=True):
        found = [float(c) for c in point.parameters.values()]
        assert found == pytest.approx(values, rel=1e-9, abs=1e-9)
        if l1 is not None:
            assert float(point.first_lyapunov_coefficient) == pytest.approx(l1, rel=1e-8)
            assert point.criticality == ("supercritical" if l1 < 0 else "subcritical")


def test_lorenz():
    points = gk.Model(book.LORENZ).bifurcations("rho")
    hopf = ("hopf", [470 / 19], 0.000265518972584)
    check(points, [("pitchfork", [1], None), hopf, hopf])
    assert points.is_complete
    assert points[0].criticality == "supercritical"
    assert points[1].parameters == {"rho": Fraction(470, 19)}


def test_lorenz_reduces_to_an_odd_equation():
    (point,) = gk.Model(book.LORENZ).bifurcations("rho", kinds="pitchfork")
    terms = point.reduced_equation(7).terms()
    assert (terms[1, 1], terms[3, 0]) == (Fraction(10, 11), Fraction(-15, 44))
    assert all(power % 2 for power, _ in terms)
    assert point.problem.name == "pitchfork"
    assert point.problem.dynamical_name == "supercritical pitchfork"
    assert point.reduced_problem(symmetry="odd").codimension == 0


def test_the_toggle_switch_reduces():
    (point,) = gk.Model(book.TOGGLE).bifurcations("a", where="positive")
    assert point.point == {"u": 1, "v": 1, "a": 2}
    terms = point.reduced_equation(3).terms()
    assert (terms[1, 1], terms[3, 0]) == (Fraction(1, 4), Fraction(-1, 4))


@pytest.mark.usefixtures("no_engines")
class TestPlanarModelsWithNoEngine:
    def test_brusselator(self):
        (point,) = gk.Model(book.BRUSSELATOR).at({"a": 1}).bifurcations("b", backend="sympy")
        assert (point.kind, point.parameters, point.frequency) == ("hopf", {"b": 2}, 1)
        assert point.first_lyapunov_coefficient == Fraction(-1, 2)

    def test_selkov(self):
        inner, outer = (0.419991907, -0.857477319), (0.789687785, -0.336259718)
        rows = [(-1, outer), (-1, inner), (1, inner), (1, outer)]
        expected = [("hopf", [side * b], l1) for side, (b, l1) in rows]
        check(gk.Model(book.SELKOV).bifurcations(), expected)

    def test_fitzhugh_nagumo(self):
        points = gk.Model(book.FITZHUGH_NAGUMO).bifurcations("J")
        assert [round(float(p.parameters["J"]), 6) for p in points] == [0.331281, 1.418719]
        assert {(p.kind, p.criticality) for p in points} == {("hopf", "subcritical")}

    def test_rosenzweig_has_no_hopf_points_at_its_neutral_saddle(self):
        points = gk.Model(book.ROSENZWEIG).bifurcations("K")
        check(points, [("transcritical", [1], None), ("hopf", [2.5], -0.496903995)])
        assert points.is_complete
        assert points[0].problem.name == "simple bifurcation"

    def test_budworm(self):
        (cusp,) = gk.Model(book.BUDWORM).bifurcations("r, k", where="positive")
        root = gk.Number("sqrt(3)")
        assert (cusp.kind, cusp.point) == ("cusp", {"x": root, "r": 3 * root / 8, "k": 3 * root})
        assert cusp.problem.name == "hysteresis"
        assert cusp.unfolding.is_universal()

    def test_gray_scott_has_an_isola(self):
        model = gk.Model(book.GRAY_SCOTT, {"k": "1/20"})
        expected = [("fold", [0.019098301], None), ("hopf", [0.025476272], 3.116300172)]
        points = model.bifurcations("f", where="f > 0")
        check(points, [*expected, ("fold", [0.130901699], None)])
        assert points.is_complete
        (gap,) = model.bifurcations("f").gaps
        assert "a curve" in gap
        assert "f = 0" in gap

    def test_gray_scott_in_two_parameters(self):
        points = gk.Model(book.GRAY_SCOTT).bifurcations("f, k")
        assert [(p.kind, *p.parameters.values()) for p in points] == [
            ("bautin", Fraction(3, 256), Fraction(9, 256)),
            ("bogdanov-takens", Fraction(1, 16), Fraction(1, 16)),
        ]


def test_oxidation_in_one_parameter():
    points = gk.Model(book.OXIDATION, {"k": 0.4}, where=POSITIVE).bifurcations("q")
    check(
        points,
        [
            ("hopf", [1.040991570], 73.2813612),
            ("fold", [1.042048505], None),
            ("hopf", [1.051557462], 210.897653),
            ("fold", [1.052200288], None),
        ],
    )


def test_oxidation_in_two_parameters():
    check(
        gk.Model(book.OXIDATION, where=POSITIVE).bifurcations("q, k"),
        [
            ("bautin", [0.891318981, 0.232487354], None),
            ("bautin", [0.924255015, 0.305879268], None),
            ("cusp", [1.006408330, 0.355991273], None),
            ("bogdanov-takens", [1.161198709, 0.722339073], None),
            ("bogdanov-takens", [1.417627638, 0.971397573], None),
        ],
    )


def test_lorenz_84_has_a_hopf_point_on_a_separate_branch():
    hopf = [("hopf", [F], None) for F in (1.619657821, 2.467222123, 2.859875413, 2.964590099)]
    points = gk.Model(book.LORENZ_84).at(T=0.04).bifurcations("F")
    check(points, [("fold", [1.546648373], None), *hopf])
    assert points.is_complete


def test_lorenz_84_in_two_parameters():
    points = gk.Model(book.LORENZ_84).bifurcations("F, T")
    pairs = [("zero-hopf", 1.283419296, 0.000126541), ("bogdanov-takens", 1.446716701, 0.020940170)]
    expected = [(kind, [F, side * T], None) for kind, F, T in pairs for side in (-1, 1)]
    check(points[:5], [("cusp", [1.278283310, 0], None), *expected])
    # The rest are checked by what defines them.
    assert [p.kind for p in points[5:]] == ["bautin"] * 2 + ["hopf-hopf"] * 2
    model = gk.Model(book.LORENZ_84)
    level = Fraction(float(points[6].parameters["T"])).limit_denominator(10**6)
    signs = [
        min(
            model.at(T=level + step).bifurcations("F", kinds="hopf"),
            key=lambda p: abs(float(p.parameters["F"]) - float(points[6].parameters["F"])),
        ).criticality
        for step in (Fraction(-1, 10**5), Fraction(1, 10**5))
    ]
    assert sorted(signs) == ["subcritical", "supercritical"]
    assert all(z.real == 0 and z.imag for z in points[8].eigenvalues)


def test_the_brusselator_with_symbols():
    (hopf,) = gk.Model(book.BRUSSELATOR).conditions(where="a > 0")
    a = sympy.Symbol("a")
    assert (hopf.kind, hopf.criticality) == ("hopf", "supercritical")
    assert hopf.solution == {"b": 1 + a**2}
    assert hopf.first_lyapunov_coefficient.subs(a, 1) == sympy.Rational(-1, 2)


def test_the_folds_of_the_budworm_with_symbols():
    (fold,) = gk.Model(book.BUDWORM).conditions(where="positive")
    known = "4k^4 r^3 - k^4 r - 20k^3 r^2 + 4k^3 + 8k^2 r^3 + 12k^2 r + 12k r^2 + 4r^3"
    assert (fold.kind, fold.equation) == ("fold", fold.equation.ring(known))


def test_lorenz_with_symbols():
    model = gk.Model("x' = sigma(y - x), y' = x(rho - z) - y, z' = xy - beta*z")
    branch, hopf = model.conditions("rho", where="positive parameters")
    sigma, beta = sympy.symbols("sigma beta")
    assert (branch.kind, branch.solution) == ("branch point", {"rho": 1})
    assert sympy.cancel(hopf.solution["rho"] - sigma * (sigma + beta + 3) / (sigma - beta - 1)) == 0
    value = hopf.first_lyapunov_coefficient.subs({sigma: 10, beta: sympy.Rational(8, 3)})
    assert float(value) == pytest.approx(0.000265518972584, rel=1e-10)


def test_a_formula_that_holds_on_a_curve_only():
    (hopf,) = gk.Model(book.GRAY_SCOTT).conditions(where="positive parameters", kinds="hopf")
    k = sympy.Rational(1, 20)
    values = {"k": k, "f": sympy.sqrt(k) / 2 - k - sympy.sqrt(k - 4 * k * sympy.sqrt(k)) / 2}
    values |= {name: value.subs(values) for name, value in hopf.state.items()}
    value = hopf.first_lyapunov_coefficient.subs({n: v.evalf(60) for n, v in values.items()})
    assert float(value) == pytest.approx(3.116300172, rel=1e-8)
