import os
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from click.testing import CliRunner
from loopback_cluster import HOST, cluster, colength, confine

import germkit as gk
from germkit._batch import _executors
from germkit._cli import main
from germkit.backends._decomposing._route import in_pieces


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    if not os.environ.get("CI"):
        pytest.importorskip("distributed")
    confine(monkeypatch.setattr)


def test_a_cluster_decomposes_a_centre_variety(tmp_path):
    family = gk.odes.Family([(1, 0), (0, 1), (-1, 3)])
    task = gk.ir.MinimalPrimes(gk.Ideal(family.focus_quantities(9), family.ring))
    with cluster(tmp_path) as (address, _), gk.decomposing(executor=address):
        primes = in_pieces(task, None, None).value
    assert [p.dimension() for p in primes] == [4, 4, 3, 3, 2, 2, 2, 2]  # by minAssGTZ


def test_every_result_arrives_although_a_worker_is_killed(tmp_path):
    marker = tmp_path / "the victim is at work"
    with ThreadPoolExecutor(1) as thread, cluster(tmp_path) as (address, workers):
        function = partial(colength, workers[0].pid, marker)
        running = thread.submit(gk.batch, function, range(1, 13), executor=address)
        deadline = time.monotonic() + 60
        while not marker.exists() and time.monotonic() < deadline:
            time.sleep(0.02)
        assert marker.exists()
        assert not running.done()
        workers[0].kill()
        assert running.result(timeout=60).values == [2 * n for n in range(1, 13)]

        words = ["batch", "x^k, y^2", "--task", "quotient_dimension", "--grid", "k=1:3"]
        result = CliRunner().invoke(main, [*words, "--scheduler", address])
        assert result.stdout == "k = 1: 2\nk = 2: 4\nk = 3: 6\n"
        problem = {"task": "dimension", "ideal": "x*y", "expect": 1}
        assert gk.compare([problem], backends=["sympy"], executor=address).agree


def test_a_scheduler_that_does_not_answer(monkeypatch):
    monkeypatch.setattr(_executors, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind((HOST, 0))
        with pytest.raises(gk.BackendUnavailable, match="no Dask scheduler answers"):
            gk.batch(abs, [1], executor=f"tcp://{HOST}:{ours.getsockname()[1]}")
