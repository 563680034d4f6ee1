import json
import shlex

import pytest
from click.testing import CliRunner

from germkit._cli import main

QUARTIC = '"x^4 + lam + a*x + b*x^2"'
OUTPUTS = {
    '"x - 2*lam*sin(x)" --at 0,1/2': "normal form: x^3 - x*lam (pitchfork)\ncodimension: 2",
    '"-u^2 + 3*mu" --state u --parameter mu': "normal form: -u^2 + mu (limit point)",
    'points "x - 2*lam*sin(x)"': "x = 0, lam = 1/2",
    'truncation "sin(x)*tanh(x^3 - lam)"': "degree 5; rings: smooth, formal, fractional\n",
    'algebra "x^5 + lam*x + lam^2"': "E/T: [1, lam, x^2, x^3]",
    'algebra "lam^3*sin(x)" --only RT': "RT: M<lam^3>",
    'unfold "x^3 - lam*x" --all': "a1 + a2*x^2",
    'recognize "x^3 + lam" --unfolding': "det [[g_lam, g_xlam], [G_a1, G_a1_x]] != 0",
    'transform "(x + lam)^2 - lam^2" --to "x^2 - lam^2"': "X = x + lam",
    'universal "x^3 + lam + a + b*x"': "universal: no\ncodimension: 1\nuniversal parameters: {b}",
    f"transition {QUARTIC}": "D: a = 0, b < 0",
    f'transition {QUARTIC} --contains "a=0, b=1"': "double_limit: no",
    'diagrams "x^2 + lam^2" --unfold': "0 (1,2) 2 (1,2) 0",
    '"sin(x)^3 - lam*x" --symmetry odd': "codimension: 0",
    '"a*x^2 + lam" --symbolic a': "assuming: a != 0",
    'points "lam - cos(x)" --box "x=-1..1, lam=0..2"': "x = 0, lam = 1: limit point, saddle-node",
    'centres "lam*exp(x/(1 + eps*x)) - x"': "H: 4*eps - 1 = 0",
    'transition "x^3 + lam + a*x + x^4" --whole-plane': "D: 8*a + 1 = 0",
    'transition "x^3 + lam + (k^2 - 2)*x" -p "k=sqrt(2)"': "H: k - sqrt(2) = 0",
    'ideal "x - sin(x), lam*exp(x)"': "<lam, x^3>",
    'ideal "x^2, lam" -t divide -w "exp(x)"': "remainder: 1 + x\n",
    'ideal "x^2, lam" -t contains -w "sin(x)"': "no",
}


def run(arguments):
    return CliRunner().invoke(main, ["bifurcation", *shlex.split(arguments)])


@pytest.mark.parametrize("arguments", OUTPUTS)
def test_text_and_json(arguments):
    assert OUTPUTS[arguments] in run(arguments).stdout
    document = json.loads(run(f"{arguments} --json").stdout)
    assert (document["format"].split(".")[0], document["version"]) == ("germkit", 1)


def test_pictures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(f'plot {QUARTIC} --values "a=0, b=-1" --limits "x=-2..2" -o one.svg')
    run('animate "x^3 + lam + a*x" --through a=-1 --through a=1 --frames 2 -o path.html')
    assert sorted(path.name for path in tmp_path.iterdir()) == ["one.svg", "path.html"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ('"x + lam"', 2, "regular point"),
        ('"x^2 + lam^9" --max-degree 5', 3, "degree cap"),
        (f"transition {QUARTIC} --contains a", 2, "name=value"),
        ('ideal "x, lam" -t colon', 2, "needs --with"),
        ("diagram x^2", 2, "No such command"),
    ],
)
def test_errors(arguments, status, message):
    result = run(arguments)
    assert result.exit_code == status
    assert message in result.stderr


def test_a_grid_takes_a_differential_equation():
    words = ["--task", "bifurcation.normal_form", "--grid", "a=0,1", "--workers", "1"]
    done = CliRunner().invoke(main, ["batch", "x' = lam + a*x^2 - x^3", *words])
    assert [line[-1] for line in done.stdout.splitlines()] == ["1", "0"]  # the codimensions
