"""Imports run one way, the package list is whole, and the import stays light."""

import ast
import subprocess
import sys
import tomllib
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SUBJECTS = ["singularities", "bifurcation", "odes", "maps"]
# A part may import from itself and from lower levels. Other modules of germkit are at level 3.
LEVELS = {"_arithmetic": -1, "ir": 0, "translators": 1, "backends": 2, "models": 5}
LEVELS |= {"_certificates": 6, "_questions": 7, "_batch": 8, "_comparison": 9, "_cli": 10}
LEVELS |= dict.fromkeys(SUBJECTS, 4)
FOLDERS = {"frontend": "germkit"} | {f: f"germkit.{f}" for f in ("ir", "translators", "backends")}
FOLDERS["arithmetic"] = "germkit._arithmetic"
SOURCES = {
    path: ".".join([package, *path.relative_to(ROOT / folder).parent.parts])
    for folder, package in FOLDERS.items()
    for path in sorted((ROOT / folder).rglob("*.py"))
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), SOURCES[path])
            yield from (f"{base}.{alias.name}" for alias in node.names)


def part(module):
    name = [*module.split("."), ""][1]
    return name if name in LEVELS else ""


def test_imports_run_one_way():
    entry_points = {ROOT / "frontend/__init__.py", ROOT / "frontend/__main__.py"}
    upward = [
        (str(path.relative_to(ROOT)), module)
        for path in SOURCES.keys() - entry_points
        for module in imports(path)
        if module.startswith("germkit")
        and (mine := part(SOURCES[path])) != part(module)
        and LEVELS.get(part(module), 3) >= LEVELS.get(mine, 3)
    ]
    assert upward == []


@pytest.mark.parametrize(
    ("folders", "forbidden"),
    [
        (FOLDERS, {"sage"}),
        (["arithmetic", "ir", "translators"], {"subprocess", "pexpect", "tempfile", "os"}),
    ],
)
def test_forbidden_imports(folders, forbidden):
    paths = [path for path in SOURCES if path.relative_to(ROOT).parts[0] in folders]
    assert not {module.split(".")[0] for path in paths for module in imports(path)} & forbidden


def test_no_text_is_evaluated():
    calls = {
        getattr(node.func, "id", None) or getattr(node.func, "attr", None)
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Call)
    }
    assert not calls & {"eval", "exec", "sympify", "parse_expr", "lambdify", "system", "popen"}


def test_every_package_is_shipped():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert set(listed) == set(SOURCES.values())


def test_importing_germkit_loads_nothing_heavy():
    code = "import sys, germkit; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    heavy = {"sympy", "matplotlib", "numpy", "rich", "click", "dask"}
    assert not loaded & (heavy | {f"germkit.{subject}" for subject in SUBJECTS})


def test_the_lower_layers_have_no_import_circle():
    modules = {
        f"{package}.{path.stem}".removesuffix(".__init__"): path
        for path, package in SOURCES.items()
        if part(package) in ("_arithmetic", "ir", "translators", "backends")
    }
    graph = {
        module: {name if name in modules else name.rpartition(".")[0] for name in imports(path)}
        for module, path in modules.items()
    }
    assert set(TopologicalSorter(graph).static_order()) >= modules.keys()


def test_the_checker_shares_nothing_with_the_engines_or_the_subjects():
    paths = [path for path, package in SOURCES.items() if package == "germkit.backends._checker"]
    allowed = ("germkit.backends._checker", "germkit.ir", "germkit._arithmetic")
    ours = {name for path in paths for name in imports(path) if name.startswith("germkit")}
    assert ours
    assert [name for name in ours if not name.startswith(allowed)] == []
