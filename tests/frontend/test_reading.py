"""What people type, at each entry point. An unexpected warning fails a test."""

from fractions import Fraction

import pytest
import sympy
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st
from strategies import polynomials, rings

import germkit as gk
from germkit._cli import main
from germkit._systems import read_system
from germkit.bifurcation import GermIdeal, Problem, Unfolding, singular_points
from germkit.ir._input._inferred import recording_inferred
from germkit.maps import Jet
from germkit.odes import ComplexSystem, Family, RealSystem, SpatialSystem
from germkit.singularities import classify

pytestmark = pytest.mark.filterwarnings("error::germkit.ReadingWarning")

x, y, a, t = sympy.symbols("x y a t")
X, Y = sympy.Function("x")(t), sympy.Function("y")(t)
IDEAL = gk.Ideal(["x^2 - y", "x*y - 1"], "x, y")
SYSTEM = RealSystem("-y + a*x^2", "x", variables="x, y")


@pytest.mark.parametrize(
    ("typed", "meant", "variables"),
    [
        ("x^3 + xy^3", "x^3 + x*y^3", "x y"),
        ("x^2 + 3*xy + y^2", "x^2 + 3*x*y + y^2", "x y"),
        ("2xyz", "2*x*y*z", "x y z"),
        ("u^3 + uv^3", "u^3 + u*v^3", "u v"),
        ("y^2 - x^3 - ax - b", "y^2 - x^3 - a*x - b", "a b x y"),
        ("ax^2 + bx + c", "a*x^2 + b*x + c", "a b c x"),
        ("ax^2 + bxy + cy^2", "a*x^2 + b*x*y + c*y^2", "a b c x y"),
        ("x_1x_2 + 2x_2^4", "x_1*x_2 + 2*x_2^4", "x_1 x_2"),
        ("x^{2}_{1} + x[2]^3 + x(3)", "x_1^2 + x_2^3 + x_3", "x_1 x_2 x_3"),
        ("ξ^3 + ξη^3", "ξ^3 + ξ*η^3", "η ξ"),
        ("xˆ2 + yˆ3", "x^2 + y^3", "x y"),
        ("𝑥^2 + x*𝐲 + ｙ³", "x^2 + x*y + y^3", "x y"),
        ("λ^2 + lambda + 𝜆*lam + x₁ + x_1", "2*lam^2 + lam + 2*x_1", "lam x_1"),
        ("½x^2 + y.", "x^2/2 + y", "x y"),
        ("x.^2 + 2.*y.^3./3", "x^2 + 2*y^3/3", "x y"),
        ("f(y, x, z) = x^2 + y^3", "x^2 + y^3", "y x z"),
        ("f(x, y) := x2 + y3", "x^2 + y^3", "x y"),
        ("f := (x, y) -> x^2 + y^3;", "x^2 + y^3", "x y"),
        ("f[x_, y_] := x^2 + Sin[y]^3", "x^2 + sin(y)^3", "x y"),
        ("f = @(x, y) x.^2 + ...\n y.^3", "x^2 + y^3", "x y"),
        ("poly f = x^2 + y^3;", "x^2 + y^3", "x y"),
        ("Out[3]= x^2 + y^3", "x^2 + y^3", "x y"),
        (r"\[ f\left(x, y\right) = \mathrm{e}^{x} - xe^{y} \]", "exp(x) - x*exp(y)", "x y"),
        (r"x \left(x + y\right)\, y", "x*(x + y)*y", "x y"),
        ("y = x^2", "y - x^2", "x y"),
        ("x^2 + xp^2", "x^2 + xp^2", "x xp"),
        ("lam + alpha*xi + eta + x1 + vk*v", "lam + alpha*xi + eta + x1 + vk*v", None),
    ],
)
def test_a_germ_without_listed_variables(typed, meant, variables):
    variables = variables or "alpha eta lam v vk x1 xi"
    germ = gk.Germ(typed)
    assert germ.variables == tuple(variables.split())
    assert germ.jet(4) == gk.Germ(meant, variables).jet(4)


def test_the_type_of_a_germ_as_a_book_prints_it():
    assert str(classify("x^3 + xy^3")).startswith("E7")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("f = x^2 + y^3", "label or a variable.*f := "),
        ("V = x^2 + y^3", "label or a variable"),
        ("pi = x^2 + y^3", "label or a variable"),
        ("f(x, y) = x^2 + a*y^3", "a is not among the arguments"),
        ("x2y + y4", r"x\^2\*y"),
        ("x^2 - y\nx*y", "second formula"),
        (r"x^2 - y \quad x y", "second formula"),
        ("x^2 + y^3   (2)", "number of an equation"),
        ("x^2 + y^3 (2.1)", "number of an equation"),
        ("x(t)^2 + y(t)^3", "function of time"),
        (r"x + f\left(x\right)", "unknown function"),
        ("x^2 + yⁿ", "a power"),
        ("e^2x", "exponent"),
        ("x + sin2x", r"sin\(2x\)"),
        ("x + ycosx", r"y\*cos\(x\)"),
        ("x^2 mod p", "word of the text"),
        ("x^2 + х^3", "alphabets"),
        ("phi^2 + varphi^2", "one variable or two"),
        ("xÂ² + y", "encoding"),
        ("germ", "heading"),
        (x + sympy.Dummy("x"), "two different symbols"),
        (sympy.Poly(x**2, x, modulus=5), r"GF\(p\)"),
    ],
)
def test_a_germ_with_two_readings(typed, cause):
    with pytest.raises(gk.InputError, match=cause):
        gk.Germ(typed)


@pytest.mark.parametrize(
    ("typed", "kept", "variables", "advice"),
    [
        ("px^2 + x^2", ["px^2 + x^2"], "px x", r"p\*x"),
        ("ad - bc", ["ad - bc"], "ad bc", r"a\*d|b\*c"),
        ("xx*yy - xy^2", ["xx*yy - xy^2"], "xx xy yy", r"x\*y"),
        ("x3 + y5", ["x3 + y5"], "x3 y5", r"x\^3"),
        ("x^2 + y^3 cusp", ["x^2 + y^3*cusp"], "cusp x y", "remark"),
        ("p = x + y", ["p - x - y"], "p x y", "p := "),
        ("x^2-1,2*y-3", ["x^2 - 1", "2*y - 3"], "x y", r"1\.2"),
        ("x^2\n - y", ["x^2 - y"], "x y", "rest of the formula"),
        ("x^2\n-y", ["x^2", "-y"], "x y", "new formula"),
        (sympy.Float(1) / 3 * x, ["333333333333333/10^15*x"], "x", "1/3"),
        (sympy.Float(2, 5) / 3 * x, ["66667/10^5*x"], "x", "2/3"),
        (["x", 0.1 + 0.2], ["x", "30000000000000004/10^17"], "x", "3/10"),
        (f"{1 / 7}*x", ["14285714285714285/10^17*x"], "x", "1/7"),
    ],
)
def test_a_doubtful_reading_is_kept_with_a_warning(typed, kept, variables, advice):
    with pytest.warns(gk.ReadingWarning, match=advice) as caught:
        ideal = gk.Ideal(typed)
    assert ideal == gk.Ideal(kept, variables)
    assert caught[0].filename == __file__


def test_acos_beside_a_variable_a_gets_a_warning():
    with pytest.warns(gk.ReadingWarning, match=r"not as a\*cos"):
        germ = gk.Germ("a + acos(x)", "a, x")
    assert germ.jet(1) == gk.Germ("a + pi/2 - x", "a, x").jet(1)


def test_short_floats_are_exact_without_a_warning():
    assert gk.Ideal([0.1 * x + 2.0**-20]) == gk.Ideal(["x/10 + 1/2^20"])


@pytest.mark.parametrize(
    ("typed", "variables", "terms"),
    [
        ("x^3 + xy^3", "x, xy", {(3, 0), (0, 3)}),
        ("f = x^2", "f, x", {(1, 0), (0, 2)}),
        ("f = x^2", "x, y", {(2, 0)}),
        ("𝑥 - x^2", "𝑥, x", {(1, 0), (0, 2)}),
        ("x + 𝜆", "𝑥, lam", {(1, 0), (0, 1)}),
        ("polynomials + xˆ2", "polynomials, xˆ2", {(1, 0), (0, 1)}),
    ],
)
def test_a_declared_variable_wins(typed, variables, terms):
    assert set(gk.Ideal(typed, variables).generators[0].terms()) == terms


LISTS = [
    "[x^2 - y, x*y - 1]",
    "{x^2 == y, x y == 1}",
    "<x^2 - y, x*y - 1>",
    "⟨x² − y, xy − 1⟩",
    "(x^2 - y, x*y - 1)",
    "F := [x^2 - y,\n  x*y - 1]:",
    "I = <x^2 - y, x*y - 1>",
    "ideal(x^2 - y, x*y - 1)",
    "Matrix([[x**2 - y], [x*y - 1]])",
    "['x^2 - y', 'x*y - 1']",
    "[x.^2 - y; x.*y - 1]",
    "x^2 - y\nx*y - 1",
    "x^2 -\ny\n\nx*y - 1\n",
    "f1 := x^2 - y;\nf2 := x*y - 1;",
    "f(x, y) = x^2 - y\ng(x, y) = x*y - 1",
    "_[1]=x^2-y\n_[2]=x*y-1",
    r"\begin{aligned} x^2 &= y, \\ xy &= 1. \end{aligned}",
    r"\begin{cases} x^2 = y \\ xy = 1 \end{cases}",
]


@pytest.fixture
def file(tmp_path):
    def file(content):
        path = tmp_path / "input.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return file


@pytest.mark.parametrize("typed", LISTS)
def test_a_list_in_text_and_in_a_file(typed, file):
    assert gk.Ideal(typed) == gk.Ideal(typed, "x, y") == gk.read_ideal(file(typed)) == IDEAL


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("x^2 = 2,25", r"decimal comma.*2\.25.*2, 25"),
        ("x^2 - 0,5*y", "decimal comma"),
        ("x^2 - 1,5*y", "decimal comma"),
        ("f1 = x^2 - y\nf2 = x*y - 1", "label or a variable"),
        ("f := x^2; g := f*y", "defined and then used"),
        ("[x^2-y x*y-1]", "one formula or several"),
        ("1. x^2\n2. y^2", "numbered"),
        ("x^2 - y and x*y - 1", "word of the text"),
        ("x,\ny\nz", "end in a comma"),
        ("x - xp, p*x - 1", r"x\*p"),
    ],
)
def test_a_list_with_two_readings(typed, cause, file):
    with pytest.raises(gk.InputError, match=cause):
        gk.Ideal(typed)
    with pytest.raises(gk.InputError, match=cause):
        gk.read_ideal(file(typed))


def test_sympy_containers():
    generators = [x**2 - y, x * y - 1]
    assert gk.Ideal(sympy.Matrix(generators)) == gk.Ideal(sympy.Matrix([generators])) == IDEAL
    with pytest.raises(gk.InputError, match="dictionary"):
        gk.Ideal({x: 1, y: 2})


def test_a_sympy_polynomial_keeps_its_field():
    expected = gk.Ideal(["x^2 + 4"], characteristic=5)
    polynomial = sympy.Poly(x**2 + 4, x, modulus=5)
    assert gk.Ideal([polynomial]) == gk.Ideal(sympy.groebner([x**2 + 4], modulus=5)) == expected
    assert gk.Ideal(sympy.ring("x", sympy.GF(5))[1] ** 2 - 1) == expected
    with pytest.raises(gk.InputError, match=r"GF\([57]\)"):
        gk.Ideal([polynomial], characteristic=7)


@given(rings().flatmap(lambda r: st.tuples(st.just(r), st.lists(polynomials(r, 4, 4, 50)))))
def test_a_printed_ideal_reads_back(pair):
    ring, generators = pair
    ideal = gk.Ideal(generators, ring)
    assert gk.Ideal(str(ideal), ring) == gk.Ideal(ideal.to_latex(), ring) == ideal


@pytest.mark.parametrize("heading", ["polynomials", "List of generators:", "Equations:", "Ideal 1"])
def test_a_heading_is_passed_over(heading, file):
    assert gk.read_ideal(file(f"{heading}\nx^2 - y\nx*y - 1\n")) == IDEAL
    assert gk.read_ideal(file(f"variables = x, y\n{heading}\nx^2 - y\nx*y - 1\n")) == IDEAL


@pytest.mark.parametrize("title", ["Twisted cubic", "Katsura-3"])
def test_a_title_is_refused(title, file):
    with pytest.raises(gk.InputError, match=r"line 1: .*heading or a formula"):
        gk.read_ideal(file(f"{title}\nx^2 - y\n"))


def test_a_first_line_that_is_a_variable(file):
    assert gk.read_ideal(file("input\ninput^2 - x")) == gk.Ideal(
        ["input", "input^2 - x"], "input x"
    )
    assert gk.read_ideal(file("alpha\nx")) == gk.Ideal(["alpha", "x"])


def test_a_file_in_a_code_page(file):
    text, expected = "x^2 - λ # παράδειγμα\n", gk.Ideal(["x^2 - λ"])
    with pytest.raises(gk.InputError, match=r"line 1: the encoding.*λ in cp1253"):
        gk.read_ideal(file(text.encode("cp1253")))
    assert gk.read_ideal(file(text.encode("cp1253")), encoding="cp1253") == expected
    assert gk.read_ideal(file(f"# encoding: cp1253\n{text}".encode("cp1253"))) == expected
    assert gk.read_ideal(file(text.encode("utf-32-le"))) == expected
    assert gk.read_ideal(file("x² # παράδειγμα".encode("cp1253"))) == gk.Ideal(["x^2"])


@pytest.mark.parametrize(
    "typed",
    [
        "x^3 - lam*x + ax^2 + b",
        "𝑥³ − 𝜆𝑥 + 𝑎𝑥² + 𝑏",
        r"G(x, \lambda, a, b) = x^3 - \lambda x + a x^2 + b",
        x**3 - sympy.Symbol("lambda") * x + a * x**2 + sympy.Symbol("b"),
    ],
)
def test_an_unfolding(typed):
    unfolding = Unfolding(typed)
    assert unfolding.parameters == ("a", "b")
    assert unfolding.polynomial == gk.Ring("x, lam, a, b")("x^3 - lam*x + a*x^2 + b")


def test_the_parameters_of_an_unfolding():
    assert Unfolding("x^3 + lam^2 + α_1 + α_2x + cλx").parameters == ("c", "α_1", "α_2")
    assert Unfolding("x^3 - lam + xi*x + eta + vk + x1").parameters == ("eta", "vk", "x1", "xi")
    assert Unfolding("G(u, mu, b, a) = u^3 - mu*u + a + bu^2").germ.variables == (
        "u",
        "mu",
        "b",
        "a",
    )
    with pytest.warns(gk.ReadingWarning, match=r"k\*x"):
        assert Unfolding("x^3 - lam + kx*x").parameters == ("kx",)


def test_problems_and_ideals_of_germs():
    assert Problem("g = x^3 - λx").name == Problem("g(u, mu) = u^3 - mu u").name == "pitchfork"
    ideal = GermIdeal(["x^2", "lam*sin(x)"])
    assert GermIdeal(str(ideal)).generators == ideal.generators


@pytest.mark.parametrize(
    "typed",
    [
        "x'(t) = -y(t) + a*x(t)^2, y'(t) = x(t)",
        "{x'[t] == -y[t] + a x[t]^2, y'[t] == x[t]}",
        "sys := {diff(x(t), t) = -y(t) + a*x(t)^2, D(y)(t) = x(t)}:",
        "[diff(x, t) == -y + a.*x.^2, diff(y, t) == x]",
        "dxdt = -y + ax^2; ydot = x;",
        "ẋ = −y + ax², ẏ = x",
        "x′ = ax^2\n - y\ny’ = x",
        "dx/dτ = -y(τ) + ax^2\nd/dτ y = x",
        "(x', y') = (-y + ax^2, x)",
        "-y(t) + a*x(t)^2\nx(t)",
        r"\begin{aligned} \dot{x} &= -y \\ &+ ax^2, \\ \dot y &= x. \end{aligned}",
        r"\left\{\begin{array}{l} \frac{dx}{dt} = -y + a x^2 \\"
        r"\frac{\mathrm{d}y}{\mathrm{d}t} = x \end{array}\right.",
        {x: -y + a * x**2, y: x},
        {"x'": "-y + ax^2", "dy/dt": "x"},
        {X: -Y + a * X**2, Y.diff(t): X},
        [sympy.Eq(X.diff(t), -Y + a * X**2), 2 * Y.diff(t) - 2 * X],
        sympy.Eq(sympy.Matrix([X, Y]).diff(t), sympy.Matrix([-Y + a * X**2, X])),
        sympy.Matrix([-y + a * x**2, x]),
    ],
    ids=str,
)
def test_a_system(typed):
    assert RealSystem(typed) == SYSTEM


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("dx/dt = -y + t*x^2, dy/dt = x", "autonomous"),
        ("x' = -y(t - 1), y' = x", "autonomous"),
        ([sympy.Eq(X.diff(t), -Y * t), sympy.Eq(Y.diff(t), X)], "autonomous"),
        ("x'' = -x, y' = x", "first order"),
        ("dy/dx = x, dx/dy = y", "one time"),
        ("x' = -y + 0,5*x^2, y' = x", "decimal comma"),
        ({-y, x}, "not a set"),
        ([sympy.Poly(4 * y, y, modulus=5), x], "finite field"),
    ],
)
def test_a_system_that_is_refused(typed, cause):
    with pytest.raises(gk.InputError, match=cause):
        RealSystem(typed)


def test_a_parameter_called_t():
    with pytest.warns(gk.ReadingWarning, match="not as the time"):
        assert RealSystem("x' = -y + t*x^2, y' = x").parameters == ("t",)


def test_a_system_of_any_size_follows_the_listed_states():
    states, sides = read_system(["d' = 4; x_1' = 1; λ' = 2; t' = c(t)"], "x1, lam, t, d")
    assert states == ("x1", "lam", "t", "d")
    assert [side.strip() for side in sides] == ["1", "2", "c(t)", "4"]


def test_a_printed_system_reads_back():
    complex_system = ComplexSystem("x' = i*x + a*x*y", "y' = -i*y")
    for system in (SYSTEM, complex_system, SpatialSystem.full(2)):
        assert type(system)(str(system)) == system
        assert type(system)(system.to_latex(), variables=system.variables) == system
    assert Family.from_equations(Family.full(2).to_latex()) == Family.full(2)


@pytest.mark.parametrize(
    "point",
    [
        "(1/2, -2)",
        "1/2 -2",
        "[0.5 -2]",
        "x=1/2, lam=-2",
        "λ = −2; x = ½",
        "x=1/2 lam=-2",
        "(lam, x) = (-2, 1/2)",
        r"{{x -> 1/2, \[Lambda] -> -2}}",
        "{'x': 0.5, 'lam': -2}",
        r"\left(\frac{1}{2},\; -2\right)",
        {x: 0.5, "λ": -2},
        [{x: 0.5, "lam": -2}],
        [sympy.Eq(sympy.Symbol("lam"), -2), sympy.Eq(x, 0.5)],
        sympy.Matrix([0.5, -2]),
        sympy.Point(0.5, -2),
    ],
    ids=str,
)
def test_a_point(point):
    expected = (Fraction(1, 2), -2)
    assert gk.Germ("x*lam", "x, lam", point).point == expected
    assert Problem("(2*x - 1)^2 + lam + 2", at=point).germ.point == expected
    assert Unfolding("(2*x - 1)^2 + lam + 2 + a", at=point).germ.point == (*expected, 0)


@pytest.mark.parametrize(
    ("point", "cause"),
    [
        ("0,5; 1", "decimal comma"),
        ("0,5 -1", "decimals"),
        ("x=0,5", "decimals"),
        ("x=1, x=2", "two values"),
        ("w=1", "not a variable"),
        ("1 - 2", "1 coordinates"),
        ({1, 2, 3}, "not a set"),
    ],
)
def test_a_point_that_is_refused(point, cause):
    with pytest.raises(gk.InputError, match=cause):
        gk.Germ("x*y*z", at=point)


def test_our_own_points():
    solutions = gk.Ideal("x - 1, y").real_solutions(backend="sympy")
    for point in (solutions[0], str(solutions), str(solutions[0]), solutions.to_latex()):
        assert str(classify("(x - 1)^2 + y^3", at=point)).startswith("A2")
    assert gk.Polynomial("3*x + y").evaluate(solutions[0]) == 3
    fold = singular_points("x^3 - 3*x + lam", backend="sympy")[1]
    assert Problem("x^3 - 3*x + lam", at=fold).germ.point == (1, 2)


def test_values_of_parameters():
    expected = RealSystem("-y + x^2/2", "x")
    assert SYSTEM.at("a = 1/2") == SYSTEM.at({a: 0.5}) == SYSTEM.at("(1/2)") == expected


@pytest.mark.parametrize(
    "typed",
    [
        "(x, y) -> (y, x + xy)",
        "(y, x) ↦ (x + xy, y)",
        "f(x, y) = [y; x + x.*y]",
        "y -> x + xy, x -> y",
        "x = y, y = x + xy",
        "y\nx + xy",
    ],
)
def test_a_map(typed):
    expected = Jet(["y", "x + x*y"], degree=2)
    assert Jet(typed, "x, y", degree=2) == expected
    assert Jet(str(expected), degree=2) == Jet(expected.to_latex(), degree=2) == expected


def test_the_variables_and_the_matrix_of_a_map():
    assert Jet("(u, v) -> (v, u)", degree=1) == Jet("[0 1; 1 0]", "u, v", degree=1)
    with pytest.raises(gk.InputError, match="write a map as"):
        Jet("X = y, Y = x", degree=1)
    with pytest.raises(gk.InputError, match="one component for each"):
        Jet("f(x, y) = (y, x, x)", degree=1)


def test_only_what_was_inferred_is_recorded():
    with recording_inferred() as record:
        gk.Ideal("x*y", "x, y")
        gk.Germ("f(x, y) = x*y")
        gk.Ideal("u*v")
        Unfolding("x^3 - lam + ax")
    assert record == [("variables", ("u", "v")), ("parameters", ("a",))]


@pytest.mark.parametrize("point", ["(1, 0)", "x=1, y=0", "1 0"])
def test_a_point_on_the_command_line(point):
    result = CliRunner().invoke(main, ["classify", "(x - 1)^2 + y^3", "--at", point])
    assert result.stdout.startswith("A2")
