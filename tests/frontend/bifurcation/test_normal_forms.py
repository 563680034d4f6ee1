import math
import pickle
from fractions import Fraction

import pytest
import sympy
from bifurcation_checks import BUCKLING, PLANE, TABLE, equivalences
from hypothesis import given, settings
from hypothesis import strategies as st

import germkit as gk
from germkit.bifurcation import Problem, Unfolding, singular_points

WITH_MODULI = ["x^3 + x*lam^2 + 2*lam^3", "x^4 - 3*x^2*lam + lam^2", "x^4 + x*lam^2 + 3*lam^3"]
HIGHER = ["x^5 + lam*x", "x^3 + x*lam^2", "x^4 - lam^2", "(x^2 + lam)^2 + x^5", *WITH_MODULI]


@st.composite
def table_entries(draw):
    """An entry of the table with any signs."""
    formula, _, codimension, _ = draw(st.sampled_from(TABLE))
    terms = {m: draw(st.sampled_from([1, -1])) for m in PLANE(formula).terms()}
    return gk.Polynomial.from_terms(PLANE, terms), codimension


@pytest.mark.parametrize(("formula", "name", "codimension", "_"), TABLE)
def test_table(formula, name, codimension, _):
    problem = Problem(formula)
    assert (problem.normal_form(), problem.name) == (PLANE(formula), name)
    assert problem.codimension == len(problem.universal_unfolding().parameters) == codimension
    assert all(unfolding.is_universal() for unfolding in problem.universal_unfoldings())
    assert problem.recognition().is_sufficient


@given(table_entries(), equivalences())
def test_equivalent_germs_get_the_entry_of_the_table(entry, disguise):
    problem = Problem(disguise(entry[0]))
    assert (problem.normal_form(), problem.codimension) == entry
    assert problem.universal_unfolding(normal_form=False).is_universal()


@settings(max_examples=25)
@given(st.sampled_from(HIGHER), equivalences())
def test_normal_forms_and_moduli_are_invariant(formula, disguise):
    plain, disguised = Problem(formula), Problem(disguise(formula))
    assert (disguised.normal_form(), disguised.moduli) == (plain.normal_form(), plain.moduli)
    assert disguised.is_equivalent(plain.normal_form())


def test_a_modulus_is_kept():
    assert Problem("x^4 - 3*x^2*lam + lam^2").moduli == {PLANE("x^2*lam"): -3}
    assert Problem("16*x^4 - 12*x^2*lam + lam^2").normal_form() == PLANE("x^4 - 3*x^2*lam + lam^2")
    assert not Problem("x^4 - 3*x^2*lam + lam^2").is_equivalent("x^4 - 4*x^2*lam + lam^2")
    (modulus,) = Problem("x^3 + x*lam^2 + 2*lam^3").moduli.values()
    assert modulus**3 == Fraction(1, 4)


def test_examples_of_the_paper():
    quartic = Problem("exp(x^2) + 2*cos(x) - 3 + sin(lam)")
    assert str(quartic.universal_unfolding()) == "x^4 + lam + a1*x + a2*x^2"
    assert quartic.transformation("7/12*x^4 + lam", 5).S.truncate(0) == 1
    h1 = Problem("x^5 + lam*x + lam^2")
    assert str(h1.universal_unfolding()) == "x^5 + x*lam + a1 + a2*lam + a3*x^2 + a4*x^3"
    assert Problem("x - 2*lam*sin(x)", at=(0, "1/2")).normal_form() == PLANE("x^3 - lam*x")


@settings(max_examples=15)
@given(st.sampled_from([row[0] for row in TABLE] + HIGHER), equivalences(), equivalences())
def test_transformation_by_substitution(formula, first, second):
    g, h = first(formula), second(formula)
    found = Problem(g).transformation(h, 5)
    image = h.substitute({"x": found.X, "lam": found.Lambda}, degree=5, variables="x, lam")
    error = (found.S * image - g).truncate(5, "x, lam")
    relations = [
        value.minimal_polynomial.substitute({"x": gk.Polynomial(name)})
        for name, value in found.constants.items()
    ]
    assert gk.Ideal(relations, error.ring).contains(error, backend="sympy")
    assert "x" not in found.Lambda.variables
    for p in (found.S, found.X.derivative("x"), found.Lambda.derivative("lam")):
        assert p.truncate(0, "x, lam").leading_coefficient > 0


def test_transformation_with_a_radical():
    x, lam = sympy.symbols("x lam")
    unit, state, parameter = Problem("2*x^2 + lam^2").transformation().to_sympy()
    assert sympy.expand(unit * (state**2 + parameter**2)) == 2 * x**2 + lam**2


def test_inequivalent_germs_have_no_transformation():
    with pytest.raises(gk.InputError, match="not contact equivalent"):
        Problem("x^3 + lam").transformation("x^3 - lam")


def derivatives(g):
    return {
        "_".join(filter(None, ["g", "x" * i + "lam" * j])): (
            g.coefficient((i, j)) * math.factorial(i) * math.factorial(j)
        )
        for i in range(7)
        for j in range(7)
    }


def holds(recognition, g):
    def signs(group):
        values = (p.evaluate({name: derivatives(g)[name] for name in p.variables}) for p in group)
        return {(value > 0) - (value < 0) for value in values}

    groups = recognition.zero, recognition.positive, recognition.negative
    return all(signs(group) <= {sign} for group, sign in zip(groups, (0, 1, -1), strict=True))


@given(table_entries(), table_entries(), equivalences())
def test_recognition_holds_for_exactly_the_equivalent_germs(entry, other, disguise):
    recognition = Problem(entry[0]).recognition()
    assert holds(recognition, disguise(entry[0]))
    assert holds(recognition, disguise(other[0])) == (other == entry)


def test_recognition_problems_of_the_paper():
    found = Problem("x^3 + lam^2*cos(x)").recognition()
    assert set(map(str, found.zero)) == {"g", "g_lam", "g_x", "g_xx", "g_xlam"}
    assert set(map(str, found.positive)) == {"g_lamlam", "g_xxx"}
    hysteresis = Problem("x^3 + lam").unfolding_determinant().to_sympy()
    assert hysteresis.det() == sympy.sympify("g_lam*G_a1_x - g_xlam*G_a1")
    pitchfork = Problem("x^3 - lam*x").unfolding_determinant(substitute=True).matrix
    assert pitchfork[:2] == ((0, -1, 0, 6), (0, 0, -1, 0))
    assert list(map(str, pitchfork[3])) == ["G_a2", "G_a2_lam", "G_a2_x", "G_a2_xx"]
    assert not Problem(WITH_MODULI[0]).recognition().is_sufficient


def test_universality():
    assert Unfolding(BUCKLING, ["delta", "eps"], at=(0, "1/2")).is_universal()
    assert not Unfolding("x^3 - lam*x + a + b*x").is_versal()
    assert not Unfolding("x^3 - lam*x + a + b^2*x^2").is_versal()
    rich = Unfolding("x^3 - lam*x + sin(a) + b*x + c*x^2 + d*(lam - 3*x^2)")
    assert (rich.is_versal(), rich.is_universal()) == (True, False)
    assert rich.universal_parameters() == [("a", "c")]


def test_any_names_and_inputs():
    u, a1 = sympy.symbols("u a1")
    unfolding = Problem(u**3 + a1, state=u, parameter=a1).universal_unfolding()
    assert str(unfolding) == "u^3 + a1 + a1_*u"
    germ = gk.Germ("x^3 + lam - 1 + a*x", "x, lam", at=(0, 1), parameters="a")
    assert Unfolding(germ).polynomial == gk.Polynomial("x^3 + lam + a*x")
    assert pickle.loads(pickle.dumps(unfolding)) == unfolding


@pytest.mark.parametrize(
    ("formula", "error", "message"),
    [
        ("x + lam", gk.InputError, "regular point"),
        ("x^2 + 1", gk.InputError, "no solution"),
        ("x^2", gk.InputError, "infinite codimension"),
        ("0", gk.InputError, "infinite codimension"),
        ("(x^2 - lam)^2/(1 + x)", gk.InputError, "infinite codimension"),
        ("(sin(x) - lam)^2", gk.InputError, "infinite codimension"),
        ("lam^3*sin(x)", gk.InputError, "infinite codimension"),
        ("x*abs(x) + lam", gk.InputError, "not smooth"),
        ("x^2 + mu", gk.InputError, "unknown name"),
        ("x^2 + lam^9", gk.Unsupported, "degree cap.*A higher one is"),
        ("sin(x)^2 + cos(x)^2 - 1 + lam*0", gk.Unsupported, "degree cap.*may be infinite"),
    ],
)
def test_clear_messages(formula, error, message):
    with pytest.raises(error, match=message):
        Problem(formula, max_degree=8).normal_form()


def test_singular_points(no_engines):
    buckling = singular_points("x - 2*lam*sin(x)")
    assert (buckling, buckling.searched) == ([{"x": 0, "lam": Fraction(1, 2)}], "x = 0")
    found = singular_points("(x^2 + lam^2 - 2)*exp(x)/(1 + x^2)")
    assert ([(p["x"], p["lam"] ** 2) for p in found], found.searched) == ([(0, 2)] * 2, None)
    assert singular_points("(x^2 - lam)/lam") == []
    assert singular_points("(x^2 - lam)*(x^2 + 1)^2") == [{"x": 0, "lam": 0}]
    with pytest.raises(gk.InputError, match="not isolated"):
        singular_points("(x^2 - lam)^2")
    with pytest.raises(gk.Unsupported, match="cannot decide"):
        singular_points("x^2 + sin(lam)")
