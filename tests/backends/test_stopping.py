"""Endless computations end when they are told to, and leave nothing behind."""

import importlib
import inspect
import os
import pkgutil
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import flint
import pytest
from click.testing import CliRunner

import germkit as gk
from germkit._cli import main
from germkit.backends._stopping import _flint_calls
from germkit.backends._stopping._guard import guarded, needs_guard
from germkit.backends._stopping._watch import take_precautions

X, Y, Z = flint.fmpq_mpoly_ctx.get(("x", "y", "z")).gens()


@guarded
def endless_python(*, timeout=None):
    while True:
        try:
            sum(range(100))
        except Exception:
            continue


@guarded
def endless_flint(*, timeout=None):
    return ((X + Y + Z + 1) ** 25 + X).resultant((X - Y + 2 * Z + 3) ** 24 + Y, "x")


def children():
    gk.backends.shutdown()
    tasks = Path("/proc/self/task").glob("*/children")
    return {pid for task in tasks for pid in task.read_text().split()}


@pytest.mark.parametrize("endless", [endless_python, endless_flint])
def test_a_timeout_ends_code_that_never_polls(endless):
    before, threads = children(), threading.active_count()
    with pytest.raises(gk.Timeout, match=r"within 0\.05 s"):
        endless(timeout=0.05)
    assert (children(), threading.active_count()) == (before, threads)
    with ThreadPoolExecutor(2) as pool:
        futures = [pool.submit(endless, timeout=0.05) for _ in range(2)]
        assert [type(future.exception()) for future in futures] == [gk.Timeout] * 2


@pytest.mark.parametrize("endless", [endless_python, endless_flint])
def test_ctrl_c_ends_code_that_never_polls(endless):
    before = children()
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            endless()
    finally:
        signal.signal(signal.SIGINT, usual)
    assert children() == before


def test_a_blocked_read_ends():
    source, sink = os.pipe()
    with gk.limits(timeout=0.05), pytest.raises(gk.Timeout):
        gk.read_ideal(f"/dev/fd/{source}")
    os.close(source)
    os.close(sink)


def test_a_program_s_own_code_is_never_stopped():
    with gk.limits(timeout=0.01):
        with pytest.raises(gk.Timeout):
            endless_python()
        assert not threading.Event().wait(0.4)
        assert len((X + Y + Z + 1) ** 40) == 12341


@pytest.mark.parametrize(
    "words",
    [
        ["odes", "portrait", "x'=-y+(x+y)^12", "y'=x+(x-y)^9", "-o", "p.png"],
        ["standard-basis", "(x+1)^30000"],
        ["monomial-basis", "x^120", "y^120", "z^120"],
        ["bifurcation", "transition", "x^3+lam+a*x+(x+lam+a-b)^150"],
    ],
    ids=lambda words: words[0],
)
def test_commands_end_with_no_answer(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, [*words, "--timeout", "0.2"])
    assert (result.exit_code, result.stdout, os.listdir()) == (5, "", [])


def test_an_object_works_after_being_stopped_again_and_again():
    def unfolding():
        return gk.bifurcation.Unfolding("x^4 + lam + a*x + b*x^2")

    stopped, timeout = unfolding(), 1e-4
    while True:
        try:
            found = stopped.persistent_diagrams(timeout=timeout)
            break
        except gk.Timeout:
            timeout *= 1.5
    assert timeout > 1e-4
    assert str(found) == str(unfolding().persistent_diagrams())


def flint_calls():
    f, g = (X + Y / 3 - 2**70) ** 5, X**2 - Y * Z + 1
    u, v = flint.nmod_mpoly_ctx.get(("u", "v"), modulus=7).gens()
    p, a = flint.fmpq_poly([-2, 0, 0, flint.fmpq(1, 3)]), flint.fmpq_mat.hilbert(9, 9)
    roots = [(r.real.mid(), r.imag.mid()) for r, _ in p.complex_roots()]
    return [
        *(f * g, divmod(f, g), (f * g).factor(), f.resultant(g, "x"), f.gcd(f * g), str(f)),
        *(f.compose(g, Y, Z), f.subs({"x": 2}), f.to_dict(), f - f, (u + 3 * v) ** 9, roots),
        *(p**5, (p**4).factor(), p.xgcd(p + 1), a.inv(), a.rref(), a.charpoly(), a.det(), a**2),
        flint.nmod_mat([[1, 2], [3, 4]], 7).inv(),
        flint.nmod_poly([1, 0, 1], 5).roots(),
    ]


def test_a_fork_gives_what_flint_gives_in_place(monkeypatch):
    take_precautions()
    expected = flint_calls()
    for name in ("LONG_SECONDS", "_FEW_TERM_PAIRS", "_MANY_TERMS"):
        monkeypatch.setattr(_flint_calls, name, -1)
    assert guarded(flint_calls)() == expected
    with pytest.raises(ZeroDivisionError, match="singular"):
        guarded(lambda: flint.fmpq_mat(2, 2).inv())()


def test_balls_from_a_fork_hold_the_roots(monkeypatch):
    p = flint.fmpz_poly([-2, 0, 0, 1])
    expected = p.complex_roots()
    monkeypatch.setattr(_flint_calls, "LONG_SECONDS", -1)
    for (found, _), (root, _) in zip(guarded(lambda: p.complex_roots())(), expected, strict=True):
        assert found.contains(root)
        assert found.imag.is_zero() == root.imag.is_zero()


def test_every_public_function_and_timed_method_is_guarded():
    names = [module.name for module in pkgutil.iter_modules(gk.__path__)]
    public = [importlib.import_module(f"germkit.{n}") for n in names if not n.startswith("_")]
    packages = [gk, gk.ir, gk.backends, gk.translators, *public]
    values = [getattr(package, name) for package in packages for name in package.__all__]
    methods = [
        method
        for value in values
        if inspect.isclass(value)
        for name, method in inspect.getmembers(value, inspect.isfunction)
        if not name.startswith("_") and "timeout" in inspect.signature(method).parameters
    ]
    assert len(methods) > 50
    assert [value for value in values + methods if needs_guard(value)] == []


def test_a_long_command_shows_progress_on_a_terminal_and_erases_it():
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "germkit", "dimension", "-"]
    environment = os.environ | {"TERM": "xterm"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": theirs}
    with subprocess.Popen(command, env=environment, **pipes) as process:
        os.close(theirs)
        assert b"germkit" in os.read(ours, 1000)
        assert process.communicate(b"x*y")[0] == b"1\n"
        assert b"\r\x1b[K" in os.read(ours, 10_000)
    os.close(ours)
