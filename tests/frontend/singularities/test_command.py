import json
import runpy
from pathlib import Path

import pytest
from click.testing import CliRunner

from germkit._cli import main


def run(*arguments, stdin=None):
    return CliRunner().invoke(main, ["classify", *arguments], input=stdin)


def test_a_formula_may_start_with_a_minus_sign_or_come_from_standard_input():
    assert run("-x^4 + y^2").stdout.startswith("A3-: -x^4 + z1^2\n")
    assert run("-", "--at", "-1, 0", stdin="(x + 1)^3 + y^5 # E8\n").stdout.startswith("E8:")


def test_json():
    found = json.loads(run("x^4 + y^4", "--json").stdout)
    moduli = [e["modulus"]["minimal_polynomial"] for e in found["equations"]]
    assert (found["milnor_number"], moduli) == (9, ["x", "x - 6"])


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["x^2*y"], 2, "not isolated"),
        (["x^2", "-v", "x, y"], 2, "not isolated"),
        (["x^3 + y^9"], 3, "modality is at least 2"),
        (["x^3", "--invariants", "--equivalent-to", "x"], 2, "not both"),
    ],
)
def test_failures(arguments, status, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


def test_an_undecided_germ_still_gives_its_invariants_as_json():
    result = run("x^3 + y^3 + z^5", "--json")
    assert (result.exit_code, json.loads(result.stdout)["details"]["milnor_number"]) == (3, 16)


def test_invariants_and_plot(tmp_path):
    result = run("x^5 + y^5", "--invariants", "--json", "--plot", str(tmp_path / "newton.png"))
    found = json.loads(result.stdout)
    assert found["milnor_number"] == len(found["versal_unfolding"]["parameters"]) == 16
    assert (tmp_path / "newton.png").read_bytes().startswith(b"\x89PNG")


def test_equivalence():
    assert run("x^3 + y^2", "--equivalent-to", "-u^3 + v^2").stdout == "right-equivalent\n"
    assert run("x^4", "--equivalent-to", "-x^4").stdout == "not right-equivalent\n"


def test_the_example(capsys):
    runpy.run_path(str(Path(__file__).parents[3] / "examples" / "real_singularities.py"))
    printed = capsys.readouterr().out
    assert "a = -2: Y5,5++ Y5,5+-\n" in printed
    assert "a = 2: Ytilde5+\n" in printed


def test_contact_equivalence():
    result = run("x^4", "--equivalent-to", "-x^4", "--equivalence", "contact")
    assert result.stdout == "contact-equivalent\n"


def test_the_transformation_to_a_chosen_equation():
    def command(*arguments):
        return CliRunner().invoke(main, ["singularities", "transformation", *arguments])

    found = json.loads(command("x^4 + y^4", "--equation", "2", "--json").stdout)
    assert found["normal_form"] == "x^4 + 6*x^2*y^2 + y^4"
    assert "from 1 to 2" in command("x^4 + y^4", "--equation", "3").stderr
    assert "regular" in command("x").stderr
