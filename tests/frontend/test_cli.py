import json

import pytest
from click.testing import CliRunner
from engines import require
from systems import cyclic

from germkit._cli import main


def germkit(*words, stdin=None):
    return CliRunner().invoke(main, words, input=stdin, catch_exceptions=False)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["standard-basis", "-x^2 + y", "x*y", "-o", "lex"], "y^2\nx*y\nx^2 - y\n"),
        (["normal-form", "x^2 - y", "-p", "-x^3", "-p", "x"], "-x*y\nx\n"),
        (["equals", "x, y", "-w", "x + y, y"], "True\n"),
        (["saturate", "x^2*y", "-w", "x"], "y\n"),
        (["minimal-primes", "x^2 + 1", "-c", "2"], "<x + 1>\n"),
        (["primary-decomposition", "x^2"], "<x^2> with prime <x>\n"),
        (["quotient-dimension", "x", "-v", "x, y"], "infinite\n"),
        (["multiplication-matrices", "2*x^2 - 1"], "x: [[0, 1/2], [1, 0]]\n"),
        (["real-solutions", "x^2 - 2, y - 1"], "x = -sqrt(2), y = 1\nx = sqrt(2), y = 1\n"),
    ],
)
def test_tasks(words, expected):
    assert germkit(*words).stdout == expected


def test_standard_input():
    assert germkit("radical", "-", stdin="# a comment\nx^2\ny^3\n").stdout == "y\nx\n"


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["radical", "x^^2"], 2, "column 3"),
        (["radical", "missing.txt"], 2, "cannot read missing.txt"),
        (["radical", "x", "-b", "maple"], 2, "unknown backend"),
        (["radical", "x", "-bsympy"], 2, "write -b sympy"),
        (["radical", "x", "--timeout", "-1"], 2, "positive"),
        (["eliminate", "x - y", "-e", "x", "-o", "ds"], 3, "cannot eliminate"),
        (["radical", "x", "-b", "singular"], 4, "pip install"),
        (["standard-basis", str(cyclic(8))[1:-1], "--timeout", "0.3"], 5, "within 0.3 s"),
    ],
)
def test_mistakes_get_a_message_and_a_status(no_engines, words, status, message):
    result = germkit(*words)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


def test_a_probable_result_says_so():
    assert "probable" in germkit("dimension", "x*y", "-b", require("msolve")).stderr


def test_cross_check_and_script():
    result = germkit("radical", "x^2", "--cross-check", f"{require('singular')},sympy")
    assert (result.exit_code, result.stdout.split("\n")[0]) == (0, "radical: the backends agree")
    result = germkit("minimal-primes", "lambda^2 - 1", "--script", "singular")
    assert "minAssGTZ" in result.stdout
    assert "v0 = lambda" in result.stderr


def test_backends_lists_versions_and_capabilities(any_backend):
    status = json.loads(germkit("backends", "--json").stdout)["backends"][any_backend]
    assert status["available"]
    assert "eliminate" in status["capabilities"]
    assert f"{any_backend} {status['version']}" in germkit("backends").stdout


def test_backends_says_how_to_install_what_is_missing(no_engines):
    assert "germkit[msolve]" in germkit("backends").stdout
