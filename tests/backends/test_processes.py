"""Timeouts, interrupts, crashes, threads and forks, against the real engines."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from engines import require
from systems import cyclic

import germkit as gk
from germkit.backends import _macaulay2, _msolve, _singular

HOPELESS = cyclic(11)


def processes():
    """The parent and the name of every process that is not yet reaped."""
    table = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            head, _, rest = path.read_text().rpartition(") ")
        except OSError:
            continue
        state, parent = rest.split()[:2]
        table[int(path.parent.name)] = int(parent), head.partition("(")[2], state
    return table


def children(of=None):
    return {pid: row[1] for pid, row in processes().items() if row[0] == (of or os.getpid())}


def engines(others, of=None):
    return [pid for pid, name in children(of).items() if pid not in others and name != "sh"]


def wait_for(condition):
    for _ in range(3000):
        if value := condition():
            return value
        time.sleep(0.02)
    pytest.fail("the condition never held")


def works(backend, k=2):
    basis = gk.Ideal([f"x - {k}", "y - x^2"]).standard_basis(backend=backend, timeout=120)
    return str(basis) == f"<y - {k * k}, x - {k}>"


@pytest.fixture
def others(tmp_path, monkeypatch):
    """The children that are not this test's. Afterwards, nothing of the test's may be left."""
    gk.backends.shutdown()
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", None)
    before, files = children(), len(os.listdir("/proc/self/fd"))
    yield before
    assert list(tmp_path.iterdir()) == []
    gk.backends.shutdown()
    assert children().keys() <= before.keys()
    assert len(os.listdir("/proc/self/fd")) <= files


def once_running(others, action):
    def watch():
        (pid,) = wait_for(lambda: engines(others))
        time.sleep(0.3)
        action(pid)

    thread = threading.Thread(target=watch)
    thread.start()
    return thread


def test_a_timeout_kills_the_engine(any_backend, others):
    with pytest.raises(gk.Timeout):
        HOPELESS.standard_basis(backend=any_backend, timeout=0.5)
    assert children() == others
    assert works(any_backend)


def test_a_race_leaves_no_loser_behind(others):
    require("singular"), require("msolve")
    with pytest.raises(gk.Timeout):
        HOPELESS.standard_basis(timeout=0.5)
    assert children() == others
    assert cyclic(7).standard_basis().provenance.backend == "msolve"
    assert children() == others


def test_a_crash_is_an_engine_error(any_backend, others):
    watcher = once_running(others, lambda pid: os.kill(pid, signal.SIGKILL))
    with pytest.raises(gk.EngineError, match="signal 9"):
        HOPELESS.standard_basis(backend=any_backend, timeout=120)
    watcher.join()
    assert children() == others
    assert works(any_backend)


def test_ctrl_c_is_a_keyboard_interrupt(any_backend, others):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    watcher = once_running(others, lambda _: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        HOPELESS.standard_basis(backend=any_backend, timeout=120)
    signal.signal(signal.SIGINT, previous)
    watcher.join()
    assert children() == others
    assert works(any_backend)


def test_a_memory_cap_is_a_typed_error(any_backend, others):
    with pytest.raises(gk.MemoryExceeded), gk.limits(memory="12M"):
        HOPELESS.standard_basis(backend=any_backend, timeout=120)
    assert children() == others
    assert works(any_backend)


@pytest.mark.parametrize(
    ("name", "module", "translator", "good", "bad", "message"),
    [
        ("singular", _singular, "singular_job", "I = std(I);", "I = std(nothing);", "nothing"),
        ("macaulay2", _macaulay2, "macaulay2_job", 'print "done"', "1/0", "division by zero"),
    ],
)
def test_error_text_is_an_engine_error(
    name, module, translator, good, bad, message, others, monkeypatch
):
    require(name)
    translate = getattr(module, translator)
    with monkeypatch.context() as patch:
        patch.setattr(module, translator, lambda *a, **k: translate(*a, **k).replace(good, bad))
        with pytest.raises(gk.EngineError, match=message):
            works(name)
    assert works(name)


def test_msolve_error_text_is_an_engine_error(others, monkeypatch):
    require("msolve")
    with monkeypatch.context() as patch:
        bad = gk.translators.Script("v0\n4294967311\nv0\n", ("msolve", "-g", "2", "-f"), ".ms", {})
        patch.setattr(_msolve, "msolve_script", lambda task: bad)
        with pytest.raises(gk.EngineError):
            works("msolve")
    assert works("msolve")


@pytest.mark.parametrize("name", ["singular", "macaulay2"])
def test_an_engine_stays_warm_and_keeps_no_state(name, others):
    local = gk.Ideal("x + y + y^2, y - y^3", order="ls", characteristic=3)
    assert works(require(name))
    (pid,) = engines(others)
    assert str(local.standard_basis(backend=name)) == "<y, x>"
    assert len(gk.Ideal("a*b*c").minimal_primes(backend=name)) == 3
    assert works(name)
    assert engines(others) == [pid]
    os.kill(pid, signal.SIGKILL)
    assert works(name)


def test_input_and_output_of_any_size(any_backend):
    polynomial = gk.Polynomial("(x + y + z + w + 1)^22", characteristic=32003)
    assert len(str(polynomial)) > 300_000
    assert gk.Ideal([polynomial]).standard_basis(backend=any_backend).generators == (polynomial,)


def test_threads_each_get_their_own_answer(any_backend, others):
    with ThreadPoolExecutor(3) as pool:
        assert all(pool.map(lambda k: works(any_backend, k), range(2, 26)))


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_shares_no_engine(any_backend, others):
    assert works(any_backend)
    warm = engines(others)
    pid = os.fork()
    if pid == 0:
        status = 1
        try:
            status = int(not all(works(any_backend, k) for k in range(2, 8)))
            gk.backends.shutdown()
        finally:
            os._exit(status)
    assert all(works(any_backend, k) for k in range(10, 16))
    assert os.waitpid(pid, 0)[1] == 0
    assert engines(others) == warm


def test_no_engine_outlives_a_killed_python(any_backend, others):
    code = (
        f"import germkit as gk; gk.backends.get_backend({any_backend!r}).version(); print(); "
        f"gk.{HOPELESS!r}.standard_basis(backend={any_backend!r}, timeout=120)"
    )
    with subprocess.Popen([sys.executable, "-uc", code], stdout=subprocess.PIPE) as python:
        python.stdout.readline()
        wait_for(lambda: len(children(python.pid)) == 2)
        started = children(python.pid)
        python.kill()
    wait_for(lambda: all(row[2] == "Z" for pid, row in processes().items() if pid in started))


@pytest.mark.parametrize("options", [{"timeout": 0}, {"timeout": "1"}, {"memory": "lots"}])
def test_bad_limits_are_refused(options):
    with pytest.raises(gk.InputError), gk.limits(**options):
        pass
