"""Records what a release promises. Run it with that release's Python: `record.py FOLDER`."""

import base64
import contextlib
import json
import pickle
import shutil
import sys
import tempfile
from pathlib import Path

import germkit as gk

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "support"))

import release_samples as samples  # noqa: E402
from release_interface import describe_germkit  # noqa: E402


def write_table(path, table):
    """JSON with a line for each key, so that a search shows one entry."""
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items()]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def stored(value):
    data = pickle.dumps(value)
    pickle.loads(data)
    return {
        "attributes": sorted(name for name in getattr(value, "__dict__", ()) if name[0] != "_"),
        "json": value.to_json() if hasattr(value, "to_json") else None,
        "pickle": base64.b64encode(data).decode(),
    }


def write_ideal_files(folder):
    """A comparison writes the ideal of each problem that fails, so these expect the impossible."""
    for name, problem in samples.IDEAL_FILES.items():
        failing = problem | {"name": name, "task": "dimension", "expect": 99}
        files = gk.compare([failing], backends=[samples.BACKEND]).save_scripts("scripts")
        shutil.copy(next(file for file in files if file.suffix == ".txt"), folder / f"{name}.txt")


def record(folder):
    write_table(folder / "interface.json", describe_germkit())
    for group in samples.GROUPS:
        values = {name: stored(value) for name, value in samples.samples(group).items()}
        write_table(folder / "values" / f"{group}.json", values)
    write_table(folder / "reports.json", {name: samples.report(name) for name in samples.REPORTS})
    for name, words in samples.JOURNALS.items():
        samples.run_command(*words, "--resume", str(folder / f"{name}.journal"))
    gk.compare("suite.toml", backends=[samples.BACKEND]).save(folder / "baseline.json")
    write_ideal_files(folder)


if __name__ == "__main__":
    target = Path(sys.argv[1]).resolve()
    target.mkdir()  # what a release has recorded is never replaced
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(HERE / "inputs", scratch, dirs_exist_ok=True)
        record(target)
