import json
from concurrent.futures import Future
from pathlib import Path

import pytest
from click.testing import CliRunner

import germkit as gk
from germkit._batch._journal import open_journal
from germkit._cli import main

VERSION_1 = """{"format": "germkit.comparison", "version": 1, "passed": true, "title": "Größe",
"created": "2026-01-01T00:00:00+00:00", "germkit_version": "0.1.0", "backends": ["singular"],
"allow_timeouts": false, "notes": [], "entries": [
{"name": "line", "task": "radical", "verdict": "unchecked",
 "question": {"format": "germkit.task", "version": 1, "name": "radical", "arguments": {"ideal":
  {"format": "germkit.ideal", "version": 1, "generators": ["x*x"], "provenance": null,
   "ring": {"variables": ["x"], "order": "degrevlex", "characteristic": 0}}}},
 "runs": [{"backend": "singular", "engine": "singular", "engine_version": "4.3.1",
  "status": "answered", "seconds": 0.25, "probable": false, "message": "", "answer":
  {"format": "germkit.ideal", "version": 1, "generators": ["2*x"], "provenance": null,
   "ring": {"variables": ["x"], "order": "degrevlex", "characteristic": 0}}}],
 "witnesses": [], "notes": ["a note"], "scripts": [{"file": "a", "command": "b", "text": "c"}]},
{"name": "cusp", "task": "singularities.classify", "verdict": "unchecked",
 "question": {"format": "germkit.call", "version": 1, "name": "singularities.classify",
  "arguments": {"germ": "x^2 + y^3"}},
 "runs": [{"backend": "singular", "engine": "singular", "engine_version": "4.3.1",
  "status": "answered", "seconds": 0.5, "probable": false, "message": "", "answer":
  {"equations": [{"type": "A2", "modulus": null}], "milnor_number": 2, "corank": 1,
   "inertia_index": 0, "modality": 0}}],
 "witnesses": [], "notes": [], "scripts": []}]}
"""
LINE = {"name": "line", "task": "radical", "ideal": "x^2"}
CUSP = {"name": "cusp", "task": "classify", "germ": "x^2 + y^3"}


@pytest.fixture
def against(tmp_path):
    def against(text, suite=(LINE, CUSP)):
        (tmp_path / "base.json").write_text(text)
        return gk.compare(suite, backends=["sympy"], baseline=tmp_path / "base.json")

    return against


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_version_1_opens_whole(tmp_path, encoding):
    text = f"# a remark\n\n{VERSION_1}".replace("\n", "\r\n")
    (tmp_path / "base.json").write_bytes(text.encode(encoding))
    assert gk.Comparison.load(tmp_path / "base.json").to_json() == json.loads(VERSION_1)


def test_answers_are_checked_against_the_baseline(against):
    assert against(VERSION_1).agree
    report = against(VERSION_1.replace('"2*x"', '"x^2"').replace('"A2"', '"A3+"'))
    line, cusp = report.failures
    assert "x is in the ideal of sympy, but not in that of the baseline (singular 4.3.1)" in str(
        report
    )
    assert (line.verdict, cusp.verdict) == ("disagree", "disagree")


def test_a_damaged_answer_is_an_error_and_no_agreement(against):
    data = json.loads(VERSION_1)
    data["entries"][0]["runs"][0]["answer"] = 3
    assert [entry.verdict for entry in against(json.dumps(data)).entries] == ["error", "agree"]


def test_changed_missing_and_new_problems(against):
    report = against(VERSION_1, [LINE | {"ideal": "x^3"}, LINE | {"name": "new"}])
    verdicts = {entry.name: entry.verdict for entry in report.entries}
    assert verdicts == {"line": "changed", "new": "unchecked", "cusp": "changed"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (VERSION_1.replace('"line"', "line"), "line 4: bad JSON"),
        (VERSION_1.replace('"version": 1', '"version": 2', 1), "newer germkit"),
        (VERSION_1.replace('"runs"', '"walks"'), "damaged"),
        ("[]", "no baseline"),
    ],
)
def test_bad_baselines(against, text, message):
    with pytest.raises(gk.InputError, match=message):
        against(text)


def test_a_failed_run_does_not_replace_its_baseline(tmp_path):
    base = tmp_path / "base.json"
    (tmp_path / "a.txt").write_text("x^2")
    words = ["compare", str(tmp_path / "a.txt"), "-b", "sympy", "--save", str(base)]
    assert CliRunner().invoke(main, words).exit_code == 0
    saved = base.read_text()
    (tmp_path / "a.txt").write_text("x^3")
    assert CliRunner().invoke(main, [*words, "--baseline", str(base)]).exit_code == 1
    assert base.read_text() == saved


class Counting:
    """An executor that runs each call at once, and is interrupted after some results."""

    def __init__(self, most=None):
        self.count, self.most = 0, most

    def submit(self, function):
        self.count += 1
        future = Future()
        future.set_result(function())
        if self.most is not None and self.count > self.most:
            future.result = self.interrupt
        return future

    def interrupt(self):
        raise KeyboardInterrupt


def test_an_interrupted_run_resumes(tmp_path):
    suite = [{"task": "quotient_dimension", "ideal": f"x^{n}", "expect": n} for n in range(1, 6)]
    options = {"backends": ["sympy"], "resume": tmp_path / "journal"}
    with pytest.raises(KeyboardInterrupt):
        gk.compare(suite, executor=Counting(3), **options)
    with options["resume"].open("a") as journal:
        journal.write('{"key": "cut sh')
    for changed, computed in ((suite, 2), (suite, 0), ([suite[0] | {"ideal": "y"}], 1)):
        executor = Counting()
        assert gk.compare(changed, executor=executor, **options).agree
        assert executor.count == computed


def test_the_command_keeps_its_journal_only_if_it_is_interrupted(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    (tmp_path / "tmp").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "tmp"))
    (tmp_path / "a.txt").write_text("x^2")
    words = ["compare", str(tmp_path / "a.txt"), "-b", "sympy"]
    assert CliRunner().invoke(main, words).exit_code == 0
    assert not list((tmp_path / "tmp").iterdir())
    with monkeypatch.context() as patch:
        patch.setattr("germkit._comparison._compare.judge", interrupt)
        result = CliRunner().invoke(main, words)
    journal = Path(result.stderr.partition("--resume ")[2].split("\n")[0])
    assert result.exit_code == 130
    assert "journal: 1" in CliRunner().invoke(main, [*words, "--resume", str(journal)]).stdout


def test_a_journal_of_version_1(tmp_path):
    path = tmp_path / "journal"
    path.write_text('{"format": "germkit.journal", "version": 1}\n{"key": "k", "record": [1]}\n')
    with open_journal(path) as journal:
        assert journal.done == {"k": [1]}
