"""A line in the table of moved names keeps a pickle loading, in a process that knows nothing."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from germkit import _moved

POINT = "import typing\nclass Point(typing.NamedTuple):\n    x: int\n"


def python(folder, code):
    return subprocess.run(
        [sys.executable, "-B", "-c", code], cwd=folder, capture_output=True, text=True, timeout=60
    )


@pytest.fixture
def package(tmp_path):
    """A package with germkit's mechanism, and a pickle of a class in `kit._old._points`."""
    root = tmp_path / "kit"
    (root / "_old").mkdir(parents=True)
    (root / "__init__.py").write_text("from . import _moved\n")
    (root / "_old/__init__.py").touch()
    (root / "_old/_points.py").write_text(POINT)
    set_table(root, {})
    code = "import pickle, kit._old._points as m; open('p', 'wb').write(pickle.dumps(m.Point(3)))"
    python(tmp_path, code).check_returncode()
    (root / "_new.py").write_text(POINT + "class Place(Point): ...\n")
    return root


def set_table(root, table):
    source = Path(_moved.__file__).read_text()
    (root / "_moved.py").write_text(source.replace("\nif MOVED:", f"\nMOVED = {table}\nif MOVED:"))


def opened(root):
    done = python(
        root.parent, "import pickle; p = pickle.load(open('p', 'rb')); print(type(p), *p)"
    )
    return done.stdout.strip() or done.stderr.splitlines()[-1]


def test_a_module_that_is_gone_with_its_package(package):
    shutil.rmtree(package / "_old")
    assert "No module named 'kit._old'" in opened(package)
    set_table(package, {"kit._old._points": "kit._new"})
    assert opened(package) == "<class 'kit._new.Point'> 3"


def test_a_renamed_class_whose_module_stays(package):
    (package / "_old/_points.py").write_text("STAYS = 1\n")
    assert "Can't get attribute 'Point'" in opened(package)
    set_table(package, {"kit._old._points:Point": "kit._new:Place"})
    assert opened(package) == "<class 'kit._new.Place'> 3"
    code = "import inspect, kit._old._points as m; print(hasattr(m, 'x'), inspect.getsource(m))"
    assert python(package.parent, code).stdout.strip() == "False STAYS = 1"


def test_a_class_that_moves_twice(package):
    (package / "_old/_points.py").unlink()
    set_table(package, {"kit._old._points": "kit._between", "kit._between:Point": "kit._new"})
    assert opened(package) == "<class 'kit._new.Point'> 3"
