import json
import shlex
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from engines import require
from faulty_backends import Crashing, Forgetful, Slow

import germkit as gk
from germkit._cli import main

SUITE = """# Gröbner bases
version = 1

[[problem]]
name = "Größe"
task = "quotient_dimension"
ideal = ["x² - y", "y^3"]
expect = 6
"""


def command(*words):
    return CliRunner().invoke(main, ["compare", *map(str, words)])


def verdicts(report):
    return {entry.name: entry.verdict for entry in report.entries}


def test_a_folder_of_ideal_files_of_which_one_is_bad(tmp_path):
    (tmp_path / "a.ms").write_text("x,y\n0\nx^2-y,\nx*y")
    (tmp_path / "b.sing").write_text("ring r=0,(x,y),ds; ideal i=x2+x3,y;")
    (tmp_path / "c.txt").write_text("x\ny +* 2")
    (tmp_path / "d.mpl").write_text("x")
    (tmp_path / "README.txt").write_text("Some ideals.")
    report = gk.compare(tmp_path, backends=[require("singular"), require("msolve"), "sympy"])
    assert verdicts(report) == {"a.ms": "agree", "b.sing": "agree", "c.txt": "error"}
    assert [run.probable for run in report.entries[0].runs] == [False, True, False]
    assert report.entries[1].runs[1].status == "unsupported"
    assert all(text in str(report) for text in ("c.txt: line 2", "d.mpl", "probable, not proved"))
    assert command(tmp_path, "-b", "sympy").exit_code == 1
    assert command(tmp_path, "-b", "sympy,singular", "--only", "*.ms").exit_code == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_suite_however_it_is_saved(tmp_path, encoding):
    (tmp_path / "s.toml").write_bytes(SUITE.replace("\n", "\r\n\r\n").encode(encoding))
    assert verdicts(gk.compare(tmp_path / "s.toml", backends=["sympy"])) == {"Größe": "agree"}


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        ("expect = 6", "expect = ", 2, "line 8"),
        ("expect = 6", "expected = 6", 1, "line 4: quotient_dimension takes"),
        ("expect = 6", "expect = 5", 1, "sympy gives 6, but the suite gives 5"),
        ("quotient_dimension", "size", 1, "line 4: unknown task"),
        ("version = 1", "version = 2", 2, "newer germkit"),
        ("[[problem]]", "[[problems]]", 2, "line 4: 'problems'"),
    ],
)
def test_mistakes_in_a_suite(tmp_path, old, new, status, message):
    (tmp_path / "s.toml").write_text(SUITE.replace(old, new))
    result = command(tmp_path / "s.toml", "-b", "sympy")
    assert (result.exit_code, message in result.output) == (status, True)


@pytest.mark.parametrize(
    ("problem", "right", "wrong"),
    [
        ({"task": "radical", "ideal": "x^2, y"}, ["x + y", "y"], ["x"]),
        ({"task": "minimal_primes", "ideal": "x*y, x*z"}, [["y", "z"], "x"], ["x", "x"]),
        ({"task": "minimal_primes", "ideal": "x*y"}, [{"dimension": 1}, "x"], [{"dimension": 1}]),
        ({"task": "primary_decomposition", "ideal": "x^2"}, [{"prime": "x"}], [{"prime": "x^2"}]),
        ({"task": "reduce", "ideal": "x^2 - y", "polynomials": "x^3"}, ["y*x"], ["x^3"]),
        ({"task": "quotient_dimension", "ideal": "x*y"}, "infinite", 2),
        ({"task": "saturate", "ideal": "x^2*y", "other": "x"}, "y", "x*y"),
        ({"task": "real_solutions", "ideal": "2*x - 1"}, [{"x": "1/2"}], [{"x": 1}]),
        ({"task": "multiplication_matrices", "ideal": "2*x - 1"}, {"x": [["1/2"]]}, {"x": [[1]]}),
        ({"task": "classify", "germ": "x^3 + y^4"}, {"milnor_number": 6}, {"milnor": 6}),
    ],
)
def test_expectations_are_mathematical(problem, right, wrong):
    suite = [problem | {"expect": right}, problem | {"expect": wrong}]
    report = gk.compare(suite, backends=["sympy"], workers=1)
    assert list(verdicts(report).values()) == ["agree", "disagree"]


def test_a_lone_answer_is_no_agreement_and_no_answer_is_no_pass():
    problem = {"task": "radical", "ideal": "x^2"}
    lone = gk.compare([problem], backends=["sympy", require("msolve")])
    assert (lone.passed, lone.agree, lone.entries[0].verdict) == (True, False, "unchecked")
    assert not gk.compare([problem], backends=["msolve"])
    skipped = gk.compare([problem | {"skip": "sympy"}], backends=["sympy"])
    assert (skipped.passed, skipped.agree, skipped.entries[0].verdict) == (True, False, "skipped")


def test_a_disagreement_has_a_witness_and_scripts_that_run(tmp_path):
    backends = [require("singular"), Forgetful()]
    report = gk.compare(
        [{"name": "../$(a)", "ideal": "x*y^2 - z, z"}], backends=backends, shrink=True
    )
    (entry,) = report.failures
    assert entry.witnesses == ("x*y^2 is in the ideal of singular, but not in that of forgetful",)
    assert "shrunk to <x*y^2>" in str(report)
    assert {path.parent for path in report.save_scripts(tmp_path)} == {tmp_path}
    assert gk.read_ideal(tmp_path / entry.scripts[0].file) == gk.Ideal("x*y^2 - z, z")
    words = shlex.split(entry.scripts[1].command)
    assert "v0*v1^2" in subprocess.check_output(words, cwd=tmp_path, text=True, input="")


def test_a_subjects_failure_is_reproduced_by_a_suite_of_one(tmp_path):
    problem = {"task": "classify", "germ": 'x^2 + "é"', "variables": ["x"]}
    first = gk.compare([problem], backends=["sympy"])
    second = gk.compare(first.save_scripts(tmp_path)[0], backends=["sympy"])
    assert first.entries[0].verdict == "error"
    assert second.entries[0].question == first.entries[0].question


def test_a_subjects_caveats_are_shown_and_not_compared():
    fold = {"task": "bifurcation.transition_set", "germ": "x^4 + lam + a*x + b*x^2"}
    cusp = {"task": "classify", "germ": "x^2 + y^3"}
    report = gk.compare([fold, cusp], backends=[require("singular"), "sympy"])
    assert report.agree
    assert "the real set is D: a = 0, b < 0" in report.entries[0].notes
    assert [run.message for run in report.entries[1].runs] == ["no engine was needed"] * 2


@pytest.mark.parametrize("allowed", [False, True])
def test_timeouts(allowed):
    backends = [require("singular"), Slow()]
    report = gk.compare([{"ideal": "z", "timeout": 0.3}], backends=backends, allow_timeouts=allowed)
    assert (report.entries[0].verdict, report.passed, report.agree) == ("timeout", allowed, False)


def test_users_text_stays_text():
    name = '<script>alert("x")</script> [red] $\\bad{$ ]]> & \x1b[2J\x00 漢'
    suite = [{"name": name, "ideal": "x^3"}, {"name": "fine", "ideal": "x"}]
    report = gk.compare(suite, backends=["sympy", Crashing()])
    shown = name.replace("\x1b", "\\x1b").replace("\x00", "\\x00")
    assert shown in str(report)
    assert "\x1b" not in str(report)
    assert json.loads(json.dumps(report.to_json()))["entries"][0]["name"] == name
    root = ElementTree.fromstring(report.to_junit().encode())
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["2", "0", "1"]
    assert root.find("testsuite/testcase").get("name") == shown
    assert "<b>cubic</b>" in root.find("testsuite/testcase/error").text

    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.handle_data = texts.append
    parser.feed(report.to_html())
    assert not {"script", "b", "link"} & {tag for tag, _ in tags}
    assert [a["src"][:15] for _, a in tags if "src" in a] == ["data:image/png;"]
    assert shown in texts


def test_the_command_writes_its_reports(tmp_path):
    (tmp_path / "s.toml").write_text(SUITE)
    files = ["--junit", tmp_path / "out/r.xml", "--save", tmp_path / "out/r.json"]
    result = command(tmp_path / "s.toml", "-b", "sympy", "-b", "auto", "--json", *files)
    assert result.exit_code == 0
    assert json.loads(result.stdout) == json.loads((tmp_path / "out/r.json").read_text())
    assert ElementTree.parse(tmp_path / "out/r.xml").getroot().get("tests") == "1"


def test_mistakes_in_the_command_cost_nothing(tmp_path):
    path = tmp_path / "s.toml"
    path.write_text(SUITE)
    assert "named twice" in command(path, "--save", path).stderr
    assert "is a folder" in command(path, "--html", tmp_path).stderr
    assert "no germkit journal" in command(tmp_path, "--resume", path).stderr
    assert command(path, "-b", f"singular={tmp_path}/missing").exit_code == 4
    assert path.read_text() == SUITE
