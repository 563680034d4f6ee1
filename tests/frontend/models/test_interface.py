"""How models are written, and how results are shown, stored and passed on."""

import csv
import io
import json
import pickle
from fractions import Fraction

import pytest
import sympy
import textbook_models as book
from click.testing import CliRunner

import germkit as gk
from germkit._cli import main

x, y, a, b, t = sympy.symbols("x y a b t")
X, Y = sympy.Function("x")(t), sympy.Function("y")(t)


def run(*words, input=None):
    return CliRunner().invoke(main, list(words), input=input)


@pytest.mark.parametrize(
    ("equations", "options"),
    [
        ("dx/dt = a - (b+1)x + x²y\ndy/dt = bx\n   - x²y  # consumed", {}),
        (r"\dot{x} = a - (b + 1) x + x^2 y, \dot{y} = b x - x^2 y", {}),
        ("x' = a - x - g; y' = g, where g = b*x - x^2*y", {}),
        ("x' = a - x - g(x, y); y' = g(x, y); g(u, v) = u*(b - h(u)*v); h(u) = u", {}),
        ("x' = a - (b + 1)*x + x^n*y; y' = b*x - x^n*y; n = 2", {}),
        ({"x": "a - x - g", "y": "g"}, {"definitions": {"g": "b*x - x^2*y"}}),
        (["a - (b + 1)*x + x^2*y", "b*x - x^2*y"], {"states": "x, y"}),
        ({x: a - (b + 1) * x + x**2 * y, y: b * x - x**2 * y}, {}),
        (
            [
                sympy.Eq(X.diff(t), a - (b + 1) * X + X**2 * Y),
                sympy.Eq(Y.diff(t), b * X - X**2 * Y),
            ],
            {},
        ),
    ],
)
def test_the_ways_to_write_a_model(equations, options):
    model = gk.Model(equations, **options)
    assert (model.states, model.parameters[:2]) == (("x", "y"), ("a", "b"))
    (point,) = model.at("a = 1").bifurcations(["b"])
    assert point.point == {"x": 1, "y": 2, "b": 2}


@pytest.mark.parametrize(
    "left", ["C dx/dt", "Cdx/dt", "C*x'", "C ẋ", r"C\dot{x}", r"C \frac{dx}{dt}", "(2C - C)x'"]
)
def test_a_factor_before_the_derivative(left):
    model = gk.Model(f"{left} = a - x; 0.5y' = x - y; C = 4")
    assert model.at(a=0).equilibria()[0].eigenvalues == (-1 / 4, -2)


def test_names_that_a_polynomial_would_read_otherwise():
    model = gk.Model("v' = D(v2 - v) - kv; D = 0.5", {"kv": 1})
    assert set(model.parameters) == {"D", "kv", "v2"}
    assert model.at(v2=3).equilibria()[0].state == {"v": 1}


def test_a_question_frees_a_parameter_and_at_changes_no_model():
    model = gk.Model(book.BRUSSELATOR, {"a": 1, "b": 5})
    assert [p.parameters for p in model.at(a=2).bifurcations("b")] == [{"b": 5}]
    assert model.values == {"a": 1, "b": 5}
    assert eval(repr(model), {"Model": gk.Model}).values == model.values  # noqa: S307
    assert pickle.loads(pickle.dumps(model)).equilibria()[0].state == {"x": 1, "y": 5}


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: gk.Model("z = 1"), "no differential equation"),
        (lambda: gk.Model("x' = u; u = 2*v; v = u + x"), "u, v go round in a circle"),
        (lambda: gk.Model("x' = f(x); f(u) = f(u)"), "calls itself"),
        (lambda: gk.Model("x' = f(x, x); f(u) = u"), "takes 1 argument"),
        (lambda: gk.Model("x' = a; a = 1; a = 2"), "defined twice"),
        (lambda: gk.Model("x' = 1 - x; x = 2"), "x is a state"),
        (lambda: gk.Model("x'' = -x"), "first order"),
        (lambda: gk.Model("εẋ = y - x, ẏ = -x"), "is εx one name"),
        (lambda: gk.Model("cell.ode"), "read_model"),
        (lambda: gk.Model("x' = i - x; i' = 0").equilibria(), "Leave out the equation of i"),
        (lambda: gk.Model("x + y' = 1"), "not a derivative"),
        (lambda: gk.Model("(2) x' = a - x"), "not a derivative|numbered"),
        (lambda: gk.Model("2x' = a - x (3.1)"), "not a derivative"),
        (lambda: gk.Model("dx/dt = sin(t) - x"), "autonomous"),
        (lambda: gk.Model("x' = a - x").at(c=1), "'c' is not one of a"),
        (lambda: gk.Model("x' = a - x").equilibria(), "a has no value"),
        (lambda: gk.Model("x' = a - x").bifurcations("x"), "is a state"),
        (lambda: gk.Model("x' = a + b + c - x").bifurcations(), "one or two parameters"),
        (lambda: gk.Model("x' = a - x").bifurcations(kinds="cusp"), "the kinds are fold"),
        (lambda: gk.Model("x' = a - x").bifurcations(box={"a": (1, 0)}), "is empty"),
        (lambda: gk.Model("x' = a - x").bifurcations(box={"a": 1}), "two ends"),
        (lambda: gk.Model("x' = x/a").at(a=0).equilibria(), "division by zero"),
        (lambda: gk.Model("x' = a - x").bifurcation_at((1, 2)), "no equilibrium"),
        (lambda: gk.Model("x' = a - x").bifurcation_at((1, 1)), "nothing bifurcates"),
        (lambda: gk.Model("x' = 1 - x").phase_portrait(), "two states"),
        (lambda: gk.Model(book.SELKOV).bifurcations()[0].centre_manifold(), "a hopf point"),
        (lambda: gk.Model(book.SELKOV).bifurcations().plot(state="b"), "one of x, y"),
    ],
)
def test_bad_input_names_its_cause(ask, words):
    with pytest.raises(gk.InputError, match=words):
        ask()


def test_a_box_is_closed_and_a_condition_is_as_written():
    model = gk.Model("x' = x*(x - 1)*(x - 3)*(x - 4)")

    def found(**region):
        return [e.state["x"] for e in model.equilibria(**region)]

    assert found(box={"x": (0, 3)}) == found(box="x=0..pi") == [0, 1, 3]
    assert found(box={"x": (1, None)}) == found(where="all states positive") == [1, 3, 4]
    assert found(where="0 <= x < 3") == found(where=[x < 3]) == [0, 1]


@pytest.fixture(scope="module")
def points():
    return gk.Model(book.LORENZ_84, {"T": 0.04}).bifurcations("F")


def test_a_long_number_is_exact_all_the_same(points):
    fold = points[0]
    X, Y, Z, _ = fold.state.values()
    assert isinstance(X, gk.models.Enclosed)
    assert X * Y + X * Z - Z == 0
    assert X.exact() == X != X + Fraction(1, 10**400)
    low, high = X.enclosure("1e-100")
    assert low < X < high < low + Fraction(1, 10**99)
    assert gk.RealAlgebraic(X).degree == 7


def test_a_point_is_input_to_the_next_call(points):
    model, fold = gk.Model(book.LORENZ_84, {"T": 0.04}), points[0]
    assert model.bifurcation_at(fold).kind == "fold"
    assert model.at(fold.parameters).equilibrium_at(fold.state).type == "non-hyperbolic"
    assert fold.problem.name == "limit point"
    assert points[1].problem is None
    (small,) = gk.Model("x' = a + x - x^3").bifurcations(where="x > 0")
    assert gk.bifurcation.Problem("a + x - x^3", "x", "a", at=small).name == "limit point"


def test_tables(points):
    lines = str(points).splitlines()
    assert lines[0].split() == ["kind", "F", "X", "Y", "Z", "U", "details"]
    assert lines[1].startswith("fold  1.546648373")
    assert lines[-1] == "These are all bifurcations of equilibria."
    assert points._repr_html_().count("<tr>") == 6
    rows = list(csv.DictReader(io.StringIO(points.to_csv())))
    assert [row["kind"] for row in rows] == ["fold"] + ["hopf"] * 4
    assert float(rows[0]["F"]) == pytest.approx(1.546648373)


def test_json_and_pickles(points):
    stored = gk.from_json(json.dumps(points.to_json()))
    assert stored["is_complete"]
    assert stored["points"][4]["parameters"]["F"]["value"] == pytest.approx(2.964590099)
    assert str(pickle.loads(pickle.dumps(points))) == str(points)


def test_a_gap_is_in_every_form():
    found = gk.Model(book.GRAY_SCOTT, {"k": "1/20"}).bifurcations()
    for text in (str(found), found._repr_html_(), found.to_csv(), json.dumps(found.to_json())):
        assert "a curve of equilibria" in text


def test_the_command_asks_what_the_values_leave_open():
    assert "stable focus" in " ".join(
        run("model", book.BRUSSELATOR, "-s", "a=1,b=1").stdout.split()
    )
    assert "l1 = -1/2" in run("model", "-", "--set", "a=1", input=book.BRUSSELATOR).stdout
    assert "hopf: b = a^2 + 1" in run("model", book.BRUSSELATOR, "--vary", "b").stdout
    boxed = run("model", book.SELKOV, "--box", "b=0..0.5", "--json").stdout
    assert len(json.loads(boxed)["points"]) == 1


def test_a_suite_and_a_batch_job(tmp_path):
    suite = tmp_path / "suite.toml"
    suite.write_text(
        '[[problem]]\nname = "cycle"\ntask = "model.bifurcations"\n'
        f'equations = "{book.BRUSSELATOR}"\n'
        "values = {a = 1}\nbox = {b = [0, 3]}\n"
    )
    done = run("compare", str(suite), "--backend", "sympy")
    assert done.exit_code == 0, done.output
    lines = tmp_path / "models.txt"
    lines.write_text("x' = a - x^2\nx' = a*x - x^3; y' = -y\n")
    done = run("batch", str(lines), "--task", "model.bifurcations")
    assert "fold at a = 0" in done.stdout, done.output
    assert "supercritical pitchfork" in done.stdout


def test_a_file_in_a_suite_and_on_a_grid(tmp_path):
    (file := tmp_path / "m.ode").write_text("par a=0,b=0\nx'=a-b-x^2")
    (tmp_path / "suite.toml").write_text(
        '[[problem]]\ntask = "model.bifurcations"\nequations = "m.ode"\nparameters = "a"\n'
        'expect = {points = [{kind = "fold", at = {x = "0", a = "0"}}]}'
    )
    done = run("compare", str(tmp_path), "--backend", "sympy")
    assert done.exit_code == 0, done.output
    job = ["batch", str(file), "--task", "model.bifurcations", "--set", "parameters=a"]
    job += ["--grid", "b=1/2", "--workers", "1", "--resume", str(tmp_path / "journal")]
    assert run(*job).stdout == "b = 1/2: fold at a = 1/2, x = 0\n"
    file.write_text("par a=0,b=0\nx'=a+b-x^2")
    assert run(*job).stdout == "b = 1/2: fold at a = -1/2, x = 0\n"


def test_a_file_that_changes_during_a_job_stops_it(tmp_path, monkeypatch):
    (file := tmp_path / "m.ode").write_text(original := "par a=0,b=0\nx'=a-b-x^2")
    job = ["batch", str(file), "--task", "model.bifurcations", "--set", "parameters=a"]
    job += ["--grid", "b=1", "--workers", "1", "--resume", str(tmp_path / "journal")]

    def after_an_edit(*arguments, **options):
        file.write_text("par a=0,b=0\nx'=a+b-x^2")
        return gk.batch(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr("germkit._batch._file_job.batch", after_an_edit)
        stopped = run(*job)
    assert stopped.exit_code != 0
    assert "m.ode changed while the job ran" in stopped.stderr
    file.write_text(original)
    assert run(*job).stdout == "b = 1: fold at a = 1, x = 0\n"


def drawn(figure, label):
    return [line.get_xydata() for line in figure.axes[0].lines if line.get_label() == label]


def test_the_diagram_has_the_isola_with_its_stability(tmp_path):
    found = gk.Model(book.GRAY_SCOTT, {"k": "1/20"}).bifurcations(where="f > 0")
    figure = found.plot(tmp_path / "isola.svg", state="b")
    upper = [arc for arc in drawn(figure, "stable") if arc[:, 1].max() > 0.1]
    ends = [min(arc[:, 0].min() for arc in upper), max(arc[:, 0].max() for arc in upper)]
    assert ends == pytest.approx([0.025476, 0.130902], abs=3e-4)
    assert sorted(text.get_text() for text in figure.axes[0].texts) == ["H", "LP", "LP"]
    (cycles,) = drawn(figure, "unstable cycles")
    assert cycles[:, 0].min() == pytest.approx(0.025476272)  # on the stable side
    assert (tmp_path / "isola.svg").stat().st_size


def test_the_cycles_have_their_first_order_size():
    model = gk.Model("x' = (a - 4*x^2 - 4*y^2)*x - 3*y; y' = 3*x + (a - 4*x^2 - 4*y^2)*y")
    (cycles,) = drawn(model.bifurcations().plot(), "stable cycles")
    assert cycles[:, 0] == pytest.approx(4 * cycles[:, 1] ** 2)


def test_the_hopf_curve_changes_its_style_at_the_bautin_point():
    found = gk.Model(book.GRAY_SCOTT).bifurcations("k, f", where="positive parameters")
    figure = found.plot()
    highest = max(arc[:, 0].max() for arc in drawn(figure, "supercritical Hopf"))
    assert highest == pytest.approx(9 / 256, abs=5e-4)
    for arc in found.curves("fold"):
        assert [4 * (f + k) ** 2 for f, k in zip(arc["f"], arc["k"], strict=True)] == (
            pytest.approx(arc["f"], abs=1e-8)
        )


def test_the_portrait_shows_the_limit_cycle():
    figure = gk.Model("x' = y; y' = -x + (1 - x^2)*y").phase_portrait()
    (cycle,) = drawn(figure, "limit cycle")
    assert 2 < cycle[:, 0].max() < min(2.02, figure.axes[0].get_xlim()[1])
    assert drawn(figure, "$x$-nullcline")
    assert drawn(figure, "unstable")[0].tolist() == [[0, 0]]
