"""A full disk, a bad path or a failed run gives a clear error, and leaves the old file whole."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import germkit as gk
from germkit._cli import main

needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="Linux only")
COMPARE = ["compare", "good.txt", "-b", "sympy"]


def run(*words):
    return CliRunner().invoke(main, list(words))


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("good.txt").write_text("x^2 + y^3\n")


@pytest.fixture
def disk_fills(monkeypatch):
    """The disk has room for the check before the work, but not for a file's draft."""
    usual = os.fsync

    def fsync(descriptor):
        if any(os.path.samefile(descriptor, draft) for draft in Path().glob(".germkit-*")):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        usual(descriptor)

    monkeypatch.setattr(os, "fsync", fsync)


@pytest.mark.parametrize(
    "words",
    [
        [*COMPARE, "--resume", "journal", "--save", "old.json"],
        [*COMPARE, "--resume", "journal", "--junit", "old.xml"],
        ["batch", "good.txt", "--resume", "journal", "-o", "old.csv"],
        ["classify", "x^3 + y^4", "--plot", "old.svg"],
        [
            "bifurcation",
            "animate",
            "x^2-lam+a",
            "--through",
            "a=0",
            "--through",
            "a=1",
            "--frames",
            "2",
            "-o",
            "old.gif",
        ],
    ],
    ids=lambda words: words[-1],
)
def test_a_full_disk_leaves_the_old_file(words, disk_fills):
    Path(words[-1]).write_text("old")
    result = run(*words)
    assert result.exit_code == 2
    assert f"cannot write {words[-1]}: No space left" in result.stderr
    assert Path(words[-1]).read_text() == "old"
    assert set(os.listdir()) <= {"good.txt", "journal", words[-1]}
    assert bool(result.stdout) == ("animate" not in words)  # the answer is not lost


@pytest.mark.parametrize(
    ("path", "message"),
    [("nowhere/a.png", "no such folder"), ("a.txt", "ends in"), ("a" * 300 + ".png", "too long")],
    ids=["folder", "suffix", "length"],
)
def test_a_picture_s_path_is_checked_before_the_work(path, message):
    endless = "x^7 + lam + a*x + b*x^2 + c*x^3 + d*x^4 + e*x^5"
    result = run("bifurcation", "diagrams", endless, "--plot", path, "--timeout", "20")
    assert (result.exit_code, message in result.stderr) == (2, True)


@needs_full_device
@pytest.mark.parametrize(
    ("option", "message"), [("--resume", "ordinary file"), ("--save", "No space left")]
)
def test_a_full_device_is_refused_before_the_work(option, message):
    result = run(*COMPARE, option, "/dev/full")
    assert (result.exit_code, result.stdout, message in result.stderr) == (2, "", True)


@needs_full_device
@pytest.mark.parametrize("words", [["--version"], ["dimension", "x", "-v", "x", "-b", "sympy"]])
def test_standard_output_on_a_full_disk(words):
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "germkit", *words]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr == "germkit: cannot write to standard output: No space left on device\n"


def test_a_baseline_is_not_replaced_by_a_run_that_lacks_its_answers():
    def suite(second):
        problems = (f'[[problem]]\nname = "{n}"\nideal = "{f}"\n' for n, f in ("ax", ("b", second)))
        Path("suite.toml").write_text("".join(problems))
        return ["compare", "suite.toml", "-b", "sympy", "--save", "base.json"]

    assert run(*suite("y")).exit_code == 0
    good = Path("base.json").read_text()
    Path("bad.txt").write_text("x +* y")
    assert "kept" in run("compare", "bad.txt", "-b", "sympy", "--save", "base.json").stderr
    assert "kept" in run(*suite("y +* z")).stderr
    assert "no answer for 'b'" in run(*suite("y"), "--only", "a").stderr
    with pytest.raises(gk.InputError, match="answered nothing"):
        gk.compare("bad.txt", backends=["sympy"]).save("base.json")
    assert Path("base.json").read_text() == good
    assert run(*suite("z")).exit_code == 0
    assert Path("base.json").read_text() != good
