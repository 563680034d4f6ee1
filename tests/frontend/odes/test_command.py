import json
import runpy
from pathlib import Path

import pytest
from click.testing import CliRunner

from germkit._cli import main

SPATIAL = ["a*x2*x3", "x2 + b*x1*x2", "-x3 + c*x1*x3"]


def run(*arguments, stdin=None):
    return CliRunner().invoke(main, ["odes", *arguments], input=stdin)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["show", "-i", "(-1,2)"], "x' = -y^2*a_m1_2 + x"),
        (["sibirsky", "-i", "[(1, 0), (0, 1)]"], "a_1_0*a_0_1 - b_1_0*b_0_1"),
        (["sibirsky", "x - a*x^2*y", "-y + b*x*y^2", "--method", "invariants"], "a - b"),
        (["sibirsky", "-v + a*u^3", "u"], "a"),
        (["invariants", "-i", "1,0"], "c1: a_1_0*b_0_1"),
        (["invariants", "-i", "1,0", "--exponents"], "[1, 1]"),
        (["invariants", "-i", "1,0 0,1", "--relations"], "c2*c3 - c1*c4"),
        (["reversible", "-i", "1,0", "--at", "a_1_0=1, b_0_1=3"], "gamma = 3"),
        (["reversible", "x - x^2", "-y"], "Zariski closure"),
        (["reversible", "x", "-y", "--real"], "in y = x; y = -x"),
        (["reversible", "-y + x^2", "x"], "time-reversible in x = 0"),
        (["reversible", "-y + x^3", "x"], "not time-reversible by any linear reflection"),
        # (u, v) -> (2 v, u/2) reverses this saddle.
        (["reversible", "u + u^2", "-v - 2*v^2", "--real"], "oblique reflections were not sought"),
        (["focus", "--full", "2", "-k", "1"], "g11 = -a_1_0*a_0_1 + b_1_0*b_0_1"),
        (["focus", "-i", "1,1", "-k", "1", "--in-invariants"], "g11 = -c1 + c2"),
        (["lyapunov", "-v + a*u^3", "u", "-k", "1"], "L1 = 3/4*a"),
        (
            ["weak-focus", "-v + a*u^3", "u", "--at", "a=-4"],
            "stable weak focus of order 1, L1 = -3",
        ),
        (["integral", "-v", "u + 3*u^2", "-d", "3"], "2*u^3 + u^2 + v^2"),
        (["center", "--homogeneous", "2", "-k", "3"], "dimension 3, Darboux"),
        (["bautin", "--full", "2", "-k", "3"], "the cyclicity is at most 3"),
        (["complexify", "-v", "u"], "x' = x*I"),
        (["complexify", "-v", "u + 2*u^2", "--coefficients"], "a_0_1: -1"),
        (["translate", "-v", "u + a*u^2", "-c", "a_0_1"], "<a>"),
        (["show", "-i", "1,0", "--resonance", "1:-2"], "y' = y^2*b_0_1 - 2*y"),
        (["center", "x + a*x^3*y", "-2*y", "-k", "1"], "<a>"),
        (["reversible", "x + x^2", "-2*y"], "mirror image"),
        (["linearizability", "-i", "1,1", "-k", "1"], "[I1, J1] = [-a_1_1, b_1_1]"),
        (["linearizable", "-y", "x + a*x^3", "-k", "1"], "<a>"),
        (["period", "y", "-x - x^3", "-k", "1"], "T1 = -3/8"),
        (["isochronous", "y", "sin(x)", "--point", "pi, 0"], "T1 = 1/16, at (pi, 0)"),
        (["weak-focus", "y", "a*x - x^3", "--at", "a=1, x=-1, y=0"], "at (-1, 0)"),
        (["lyapunov", "m*x - y + x^3", "x", "-k", "1"], "L1 = 3/4\nat (0, 0), assuming m = 0"),
        (["cyclicity", "-y + x^2 + y^2", "x + x*y"], "at least 2"),
        (["sibirsky-3d", *SPATIAL], "b + c"),
        (["obstructions", *SPATIAL, "-d", "3"], "psi2, x1*x2*x3: b + c"),
        (["generalized", "a*x1", "0", "0"], "<a>"),
        (["group-invariants", "0, -1; 1, 0", "-d", "2"], "x1^2 + x2^2"),
        (["group-invariants", "[[a,b],[c,d]]", "-d", "1", "--action", "conjugation"], "a11 + a22"),
    ],
)
def test_text_and_json(arguments, expected):
    assert expected in run(*arguments).stdout
    assert json.loads(run(*arguments, "--json").stdout)["version"] == 1


def test_portrait_from_standard_input(tmp_path):
    path = tmp_path / "portrait.svg"
    result = run("portrait", "-", "-o", str(path), stdin="u' = v  # a saddle\nv' = u + u^2\n")
    assert result.stdout == "time-reversible in v = 0\n"
    assert "<svg" in path.read_text()


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["sibirsky"], 2, "either two equations"),
        (["sibirsky", "--full", "2", "--homogeneous", "2"], 2, "only one"),
        (["sibirsky", "-i", "(1,0) (2)"], 2, "pairs"),
        (["sibirsky", "-i", "(1,0"], 2, "pairs"),
        (["sibirsky", "-i", "(-2,3)"], 2, "bad index"),
        (["reversible", "--full", "2"], 2, "--at"),
        (["reversible", "--full", "2", "--at", "3"], 2, "name=value"),
        (["invariants", "x - x^2", "-y"], 2, "needs a family"),
        (["lyapunov", "v", "u", "-k", "1"], 2, "not a centre's"),
        (["weak-focus", "-v + u^5", "u", "-k", "1"], 3, "undecided"),
        (["focus", "--full", "3", "-k", "10", "--timeout", "0.05"], 5, "no answer"),
    ],
)
def test_errors(arguments, status, message):
    result = run(*arguments)
    assert result.exit_code == status
    assert message in result.output


@pytest.mark.parametrize(
    ("name", "expected"),
    [("cubic_cyclicity", "the cyclicity is at most 4"), ("kukles_centers", "Darboux")],
)
def test_examples(name, expected, capsys):
    runpy.run_path(str(Path(__file__).parents[3] / "examples" / f"{name}.py"))
    assert expected in capsys.readouterr().out
