"""Pickles and JSON documents of earlier releases open, and are as good as new ones."""

import base64
import dataclasses
import inspect
import json
import pickle
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest
from release_samples import BACKEND, GROUPS, report, samples

import germkit as gk

HERE = Path(__file__).parent
VALUES = {
    f"{path.parents[1].name}/{path.stem}/{name}": record
    for path in sorted(HERE.glob("*/values/*.json"))
    for name, record in json.loads(path.read_text()).items()
}
REPORTS = {
    f"{path.parent.name}/{name}": document
    for path in sorted(HERE.glob("*/reports.json"))
    for name, document in json.loads(path.read_text()).items()
}
# How an answer was found, and how it is worded, may change.
CIRCUMSTANCES = {"provenance", "seconds", "created", "germkit_version", "engine_version"}
CIRCUMSTANCES |= {"scripts", "message", "description", "reason", "notes"}
# These draw, ask for an engine, are Python's own, or repeat the circumstances.
NOT_CALLED = {"plot", "to_html", "to_junit", "script", "version", "location", "is_available"}
NOT_CALLED |= {*dir(list), *dir(dict), *dir(OSError), "entries", "failures", *CIRCUMSTANCES}


def fresh(key):
    _, group, name = key.split("/")
    return samples(group)[name]


def substance(value):
    """A value as plain data, without its circumstances."""
    if hasattr(value, "to_json"):
        return substance(value.to_json())
    if isinstance(value, dict):
        left_out = (*CIRCUMSTANCES, "multiplicities")  # an old list of points has none
        return {str(k): substance(v) for k, v in value.items() if k not in left_out}
    if isinstance(value, list | tuple):
        return [substance(item) for item in value]
    return repr(value)


def answers(value):
    """What each public attribute holds, and each method returns that needs no argument."""
    found = {}
    for name in dir(value):
        if name.startswith("_") or name in NOT_CALLED:
            continue
        try:
            member = getattr(value, name)
            if not inspect.isroutine(member):
                found[name] = substance(member)
            elif inspect.ismethod(member) and needs_no_argument(member):
                found[name] = substance(member())
        except gk.GermkitError as error:
            found[name] = type(error)
    return found


def needs_no_argument(method):
    parameters = inspect.signature(method).parameters.values()
    return all(parameter.default is not parameter.empty for parameter in parameters)


def written(value):
    """What `from_json` returned, as a document again."""
    if hasattr(value, "to_json"):
        return value.to_json()
    if isinstance(value, dict):
        return {key: written(item) for key, item in value.items()}
    return list(map(written, value)) if isinstance(value, list) else value


def shared(new, old):
    """`new` without the fields that were added after `old` was stored."""
    if isinstance(new, dict) and isinstance(old, dict):
        if old.get("format") == "germkit.germ" and gk.from_json(new) == gk.from_json(old):
            return old  # a formula has many spellings
        return {key: shared(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(shared, new, old))
    return new


@pytest.mark.parametrize("key", VALUES)
def test_a_pickle_opens_and_works(key):
    """If a module or a name is not found, see "Pickles" in docs/formats.md."""
    record, new = VALUES[key], fresh(key)
    old = pickle.loads(base64.b64decode(record["pickle"]))
    assert type(old) is type(new)
    fields = (
        [field.name for field in dataclasses.fields(new)] if dataclasses.is_dataclass(new) else []
    )
    assert [name for name in fields if not hasattr(old, name)] == []
    assert [n for n in record["attributes"] if not (hasattr(old, n) and hasattr(new, n))] == []
    if record["json"]:
        assert shared(old.to_json(), record["json"]) == record["json"]
    with gk.using(BACKEND):
        kept, wanted = answers(old), answers(new)
    if key == "0.1.0/singularities/equation":  # alone, it was stored without its germ
        wanted["transformation"] = gk.InputError
    assert kept == wanted
    if isinstance(new, gk.translators.Script):  # its text is how an answer is found, and may change
        assert old.encode() in base64.b64decode(record["pickle"])
        assert old.endswith("quit;\n")
        return
    assert substance(pickle.loads(pickle.dumps(old))) == substance(new)
    # Errors and backends compare by identity, and `==` on a report takes in its circumstances.
    by_identity = isinstance(new, Exception | gk.backends.Backend | gk.Shrunk)
    if not by_identity and (not record["json"] or old.to_json() == new.to_json()):
        assert old == new
        assert str(old) == str(new)


@pytest.mark.parametrize("key", [key for key, record in VALUES.items() if record["json"]])
def test_a_document_opens_and_is_still_written(key):
    old, new = VALUES[key]["json"], fresh(key).to_json()
    assert substance(shared(new, old)) == substance(old)
    opened = gk.from_json(json.dumps(old))
    assert type(opened) is type(gk.from_json(new))
    assert shared(written(opened), old) == old
    if isinstance(opened, gk.Polynomial | gk.Ideal | gk.RealAlgebraic | gk.ir.Task):
        assert opened == fresh(key)


@pytest.mark.parametrize("key", REPORTS)
def test_a_commands_report_opens_and_is_still_written(key, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    old, new = REPORTS[key], report(key.split("/")[1])
    assert shared(written(gk.from_json(old)), old) == old
    if old["format"] == "germkit.backends":  # its content depends on the machine
        assert old["backends"].keys() <= new["backends"].keys()
    else:
        assert substance(shared(new, old)) == substance(old)


def test_every_released_class_has_a_sample():
    sampled = {
        base for group in GROUPS for v in samples(group).values() for base in type(v).__mro__
    }
    for record in HERE.glob("*/interface.json"):
        paths = [k for k, v in json.loads(record.read_text()).items() if v["kind"] == "class"]
        assert [path for path in paths if resolve_name(path) not in sampled] == []


def test_no_record_holds_a_machines_path():
    texts = [path.read_bytes() for folder in HERE.glob("[0-9]*") for path in folder.rglob("*.*")]
    texts += [base64.b64decode(record["pickle"]) for record in VALUES.values()]
    pattern = rb"/(?:home|root|tmp|usr|opt|Users)/|site-packages"
    assert texts
    assert [found for text in texts for found in re.findall(pattern, text)] == []
