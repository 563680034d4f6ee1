"""Baselines, journals and ideal files of earlier releases still do their jobs."""

import json
import shutil
from pathlib import Path

import pytest
from release_samples import BACKEND, IDEAL_FILES, JOURNALS, run_command

import germkit as gk

HERE = Path(__file__).parent


@pytest.fixture(params=sorted(path.name for path in HERE.glob("[0-9]*")))
def release(request, tmp_path, monkeypatch):
    """A release's version. The current folder holds a copy of its files."""
    for folder in ("inputs", request.param):
        shutil.copytree(HERE / folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return request.param


def test_a_baseline_opens_whole(release):
    stored = json.loads(Path("baseline.json").read_text())
    baseline = gk.Comparison.load("baseline.json")
    assert baseline.germkit_version == release
    for entry, old in zip(baseline.to_json()["entries"], stored["entries"], strict=True):
        assert entry["question"] == old["question"]
        assert entry["runs"][0].items() >= old["runs"][0].items()


@pytest.mark.usefixtures("release")
def test_a_baseline_compares():
    report = gk.compare("suite.toml", backends=[BACKEND], baseline="baseline.json")
    assert {entry.name: entry.verdict for entry in report.entries if entry.verdict != "agree"} == {}


@pytest.mark.usefixtures("release")
def test_a_baseline_with_another_answer_disagrees():
    stored = json.loads(Path("baseline.json").read_text())
    next(entry for entry in stored["entries"] if entry["name"] == "local")["runs"][0]["answer"] += 1
    Path("baseline.json").write_text(json.dumps(stored))
    report = gk.compare("suite.toml", backends=[BACKEND], baseline="baseline.json", only="local")
    assert report.entries[0].verdict == "disagree"


def records(path):
    return [json.loads(line) for line in path.read_text().splitlines()[1:]]


@pytest.mark.parametrize("name", JOURNALS)
def test_a_journal_resumes(name, release, monkeypatch):
    monkeypatch.setattr(gk, "__version__", release)  # only that version's answers are reused
    journal = Path(f"{name}.journal")
    *kept, lost = records(journal)
    journal.write_text("".join(journal.read_text().splitlines(keepends=True)[:-1]))
    printed = run_command(*JOURNALS[name], "--resume", str(journal))
    assert [entry["key"] for entry in records(journal)[len(kept) :]] == [lost["key"]]
    shown = printed.get("outcomes") or [entry["runs"][0] for entry in printed["entries"]]
    for entry in kept:
        old = entry["record"].get("outcome") or entry["record"]["run"]
        assert any(new.items() >= old.items() for new in shown)


@pytest.mark.usefixtures("release")
def test_a_later_version_opens_a_journal_and_computes_again(monkeypatch):
    monkeypatch.setattr(gk, "__version__", "later")
    journal = Path("batch.journal")
    before = records(journal)
    run_command(*JOURNALS["batch"], "--resume", str(journal))
    assert records(journal)[: len(before)] == before
    assert len(records(journal)) == 2 * len(before)


@pytest.mark.usefixtures("release")
@pytest.mark.parametrize("name", IDEAL_FILES)
def test_an_ideal_file_opens(name):
    arguments = dict(IDEAL_FILES[name])
    assert gk.read_ideal(f"{name}.txt") == gk.Ideal(arguments.pop("ideal"), **arguments)
