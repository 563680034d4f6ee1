import sys
import threading

import pexpect.fdpexpect  # noqa: F401  (some tests hide site-packages)
import pytest
from engines import require

import germkit as gk


def engine_of(task="standard_basis", *arguments, **options):
    return gk.compute(task, gk.Ideal("x^2*y, y^2"), *arguments, **options).provenance.backend


def program(folder, name, body):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


def test_using_chooses_for_each_task():
    with gk.using(standard_basis=require("msolve"), minimal_primes=require("macaulay2")):
        assert [engine_of(), engine_of("dimension")] == ["msolve", "msolve"]
        assert engine_of("minimal_primes") == "macaulay2"
        assert engine_of(backend="sympy") == "sympy"
        with gk.using("sympy"):
            assert engine_of() == engine_of("radical") == "sympy"
        assert engine_of() == "msolve"


def test_using_holds_in_its_own_thread_only():
    require("singular")
    seen = []
    with gk.using("sympy"):
        thread = threading.Thread(target=lambda: seen.append(engine_of("radical")))
        thread.start()
        thread.join()
    assert seen == ["singular"]


@pytest.mark.parametrize("options", [{"radicals": "sympy"}, {"radical": "maple"}, {"radical": 3}])
def test_using_refuses_unknown_names(options):
    with pytest.raises(gk.InputError, match="unknown"), gk.using(**options):
        pass


def test_auto_falls_back_but_a_name_is_never_replaced(no_engines):
    assert gk.backends.available() == ["sympy"]
    assert engine_of("minimal_primes") == "sympy"
    with pytest.raises(gk.BackendUnavailable, match=r"GERMKIT_SINGULAR.*pip install"):
        engine_of(backend="singular")
    with pytest.raises(gk.BackendUnavailable), gk.using(standard_basis="msolve"):
        engine_of()


def test_a_backend_refuses_what_it_cannot_do():
    for task, order in (("radical", "dp"), ("standard_basis", "lex"), ("dimension", "ds")):
        with pytest.raises(gk.Unsupported, match="msolve"):
            gk.compute(task, gk.Ideal("x*y", order=order), backend=require("msolve"))


def test_a_large_characteristic_goes_to_the_fallback():
    basis = gk.Ideal("2*x - 1", characteristic=2**61 - 1).standard_basis()
    assert (str(basis), basis.provenance.backend) == (f"<x + {2**60 - 1}>", "sympy")


def test_the_order_of_look_up(tmp_path, monkeypatch):
    monkeypatch.delenv("GERMKIT_MSOLVE", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("sys.path", [p for p in sys.path if "-packages" not in p])
    program(tmp_path, "msolve", "echo 1.0")
    assert gk.backends.Msolve().version() == "1.0"
    sys.path.append(str(tmp_path))
    program(tmp_path, "sage_wheels/bin/msolve", "echo 2.0")
    assert gk.backends.Msolve().version() == "2.0"
    monkeypatch.setenv("GERMKIT_MSOLVE", program(tmp_path, "chosen", "echo 3.0"))
    assert gk.backends.Msolve().version() == "3.0"
    assert gk.backends.Msolve(executable=program(tmp_path, "given", "echo 4.0")).version() == "4.0"


def test_a_wheel_that_does_not_run_gives_way_to_path(tmp_path, monkeypatch):
    monkeypatch.delenv("GERMKIT_MSOLVE", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("sys.path", [str(tmp_path)])
    program(tmp_path, "sage_wheels/bin/msolve", "kill -s ILL $$")
    with pytest.raises(gk.BackendUnavailable, match="Illegal instruction"):
        gk.backends.Msolve().version()
    program(tmp_path, "msolve", "echo 1.0")
    assert gk.backends.Msolve().version() == "1.0"
