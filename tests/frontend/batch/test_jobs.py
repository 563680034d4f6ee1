import json
import multiprocessing
import os
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import pytest
from click.testing import CliRunner
from engines import require

import germkit as gk
from germkit._batch import _processes
from germkit._cli import main


def command(*words, **options):
    return CliRunner().invoke(main, ["batch", *map(str, words)], **options)


def test_a_failure_of_any_kind_leaves_the_other_items(monkeypatch):
    class Awkward(Exception):
        def __init__(self, first, second):
            super().__init__(first + second)

    def awkward():
        raise Awkward("a", "b")

    monkeypatch.setattr(_processes, "_GRACE_SECONDS", 0)
    items = [
        lambda: 1 / 0,
        lambda: os.kill(os.getpid(), signal.SIGKILL),
        lambda: time.sleep(60),
        lambda: lambda: 0,
        awkward,
        lambda: 7,
    ]
    result = gk.batch(lambda item: item(), items, workers=2, timeout=2)
    kinds = [ZeroDivisionError, gk.EngineError, gk.Timeout, gk.InputError, RuntimeError]
    assert [type(outcome.error) for outcome in result.failures] == kinds
    assert result[-1].value == 7
    assert not multiprocessing.active_children()
    assert (
        json.loads(json.dumps(result.to_json()))["outcomes"][4]["error"]["message"] == "Awkward: ab"
    )
    with pytest.raises(ZeroDivisionError):
        _ = result.values


def test_a_broken_process_pool_loses_only_the_item_that_broke_it():
    signals = [signal.SIGCONT, signal.SIGKILL, signal.SIGCONT, signal.SIGCONT]
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        result = gk.batch(signal.raise_signal, signals, executor=pool)
    assert [outcome.ok for outcome in result] == [True, False, True, True]


def test_an_executor_gets_the_callers_choice_of_backend():
    with ThreadPoolExecutor(2) as pool, gk.using(standard_basis="sympy"):
        result = gk.batch(lambda text: gk.Ideal(text).dimension(), ["x*y", "x"], executor=pool)
    assert result.values == [1, 0]
    assert {outcome.provenance[0].backend for outcome in result} == {"sympy"}


def test_an_interruption_stops_the_workers_and_keeps_what_arrived():
    def interrupt(outcome):
        arrived.append(outcome.item)
        raise KeyboardInterrupt

    arrived = []
    with pytest.raises(KeyboardInterrupt):
        gk.batch(time.sleep, [60, 0, 60], workers=2, on_outcome=interrupt)
    assert arrived == [0]
    assert not multiprocessing.active_children()


def test_a_sweep_is_exact_and_shows_progress(capsys):
    result = gk.sweep(lambda a, b: a * b, {"a": "0.1:0.3:0.1", "b": [1, 10]}, progress=True)
    assert result.values == [Fraction(1, 10), 1, Fraction(1, 5), 2, Fraction(3, 10), 3]
    assert "6/6" in capsys.readouterr().err


@pytest.mark.parametrize("grid", [{}, {"a": []}, {"a": "1:0"}, {"a": "0:1:0"}, {"a": "0:10^9"}])
def test_bad_grids(grid):
    with pytest.raises(gk.InputError):
        gk.sweep(abs, grid)


GERMS = '# Größen\nvariables: x, y\n\nx² - y^4\nx^2\n{"germ": "x^2*y - y^3", "name": "#1"}\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_classifying_a_file(tmp_path, encoding):
    (tmp_path / "germs.txt").write_bytes(GERMS.replace("\n", "\r\n").encode(encoding))
    result = command(tmp_path / "germs.txt", "-b", "sympy")
    first, second, third = result.stdout.splitlines()
    assert first.startswith("line 4: A3-; Milnor number 3")
    assert second.startswith("line 5: InputError")
    assert third.startswith("line 6: D4-; Milnor number 4")
    assert result.exit_code == 1


def test_sweeping_a_family():
    result = command("-x^3 + a*y^k", "-g", "a=-1,1", "-g", "k=4:5", "--json")
    outcomes = json.loads(result.stdout)["outcomes"]
    assert [o["value"]["equations"][0]["type"] for o in outcomes] == ["E6-", "E8", "E6+", "E8"]
    assert outcomes[1]["item"]["point"] == {"a": -1, "k": 5}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["x^2 + a*y^2 + ax", "-g", "a=1"], "is 'ax' one name or a product"),
        (["x^2 + y^2", "-g", "a=1"], "a is not in the formula"),
        (["x^2 + a^2", "-g", "a=1", "-v", "x, a"], "both a variable and a parameter"),
        (["x^2", "-g", "a"], "name=value"),
        (["-", "--set", "colour=red"], "not 'colour'"),
        (["-"], "line 2: 'colour' is not one of"),
    ],
)
def test_mistakes_are_named(words, message):
    result = command(*words, input="x^2\ncolour: red\n")
    assert result.exit_code in (1, 2)
    assert message in result.output


def test_a_json_array_is_not_taken_for_formulas():
    assert "line 1: JSON is read as" in command("-", input='[\n{"germ": "x^2"}\n]').stderr


def test_a_probable_answer_says_so():
    result = command("-", "--task", "dimension", "-b", require("msolve"), input="x*y, x*z\n")
    assert result.stdout == "line 1: 2 (probable, not proved)\n"


def test_resuming_computes_only_what_is_new(tmp_path):
    words = ["x^2 + y^k", "--resume", tmp_path / "journal", "--progress"]
    before = command(*words, "-g", "k=2:3")
    after = command(*words, "-g", "k=2:4")
    assert after.stderr == "batch: 1/1\n"
    assert after.stdout.startswith(before.stdout)
    assert after.stdout.splitlines()[2].startswith("k = 4: A3+")
