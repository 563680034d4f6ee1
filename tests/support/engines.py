"""Real engines for the tests."""

import os
import subprocess
import sys

import pytest

import germkit as gk


def require(backend):
    """The backend, if its engine is there. Otherwise a test fails in CI, and is skipped outside."""
    try:
        gk.backends.get_backend(backend).version()
    except gk.BackendUnavailable as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    return backend


def run_script(script, backend, folder):
    """What an exported script prints, when its engine runs it without germkit's help."""
    path = folder / f"script{script.suffix}"
    path.write_text(script)
    program = sys.executable if backend == "sympy" else gk.backends.get_backend(backend).location()
    command = [program, *script.command[1:], str(path)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, input="")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
