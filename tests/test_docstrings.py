"""The examples in docstrings run."""

import doctest
import importlib
import pkgutil

import pytest

import germkit as gk


def modules(package):
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        if not found.name.endswith("__main__"):
            yield found.name


NAMES = sorted({name for p in (gk, gk.ir, gk.backends, gk.translators) for name in modules(p)})
WITH_EXAMPLES = [
    name
    for name in NAMES
    if any(test.examples for test in doctest.DocTestFinder().find(importlib.import_module(name)))
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testmod(importlib.import_module(name), optionflags=doctest.ELLIPSIS)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)
