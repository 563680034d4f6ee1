"""Imports run one way, the package list is whole, and the import stays light."""

import ast
import subprocess
import sys
import tomllib
from collections import Counter
from functools import cache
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
MODULES = {
    f"{package}.{path.stem}".removesuffix(".__init__"): path for path, package in SOURCES.items()
}


@cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_text())))


def imports(path, among=None):
    for node in nodes(path) if among is None else among:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), SOURCES[path])
            yield from (f"{base}.{alias.name}" for alias in node.names)


def our_modules(names):
    return {name if name in MODULES else name.rpartition(".")[0] for name in names} & MODULES.keys()


@cache
def loaded_directly(module):
    path = MODULES[module]
    return our_modules([module.rpartition(".")[0], *imports(path, nodes(path)[0].body)])


def loaded_with(module):
    found, new = set(), {module}
    while new:
        found |= new
        new = set().union(*map(loaded_directly, new)) - found
    return found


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
        (["frontend"], {"flint"}),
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
        for node in nodes(path)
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


def test_there_is_no_import_circle():
    graph = {module: our_modules(imports(path)) - {"germkit"} for module, path in MODULES.items()}
    for form in ("_html", "_junit", "_timing_plot"):  # they name its class in annotations only
        module, report = f"germkit._comparison.{form}", "germkit._comparison._report"
        assert report not in loaded_directly(module)
        graph[module].discard(report)
    assert set(TopologicalSorter(graph).static_order()) == MODULES.keys()


def test_an_import_inside_a_function_saves_loading_something():
    slow = {"sympy", "pexpect", "ctypes", "concurrent", "importlib"}
    unix_only = {"fcntl"}
    needless = []
    for module, path in MODULES.items():
        functions = (node for node in nodes(path) if isinstance(node, ast.FunctionDef))
        for name in imports(path, (inner for f in functions for inner in ast.walk(f))):
            if name.startswith("germkit"):
                is_needless = our_modules([name]) <= loaded_with(module)
            else:
                is_needless = name.split(".")[0] not in slow | unix_only
            needless += [(module, name)] * is_needless
    assert needless == []


def test_the_front_end_does_not_reach_into_polynomials():
    reached = [
        (str(path.relative_to(ROOT)), node.lineno)
        for path in SOURCES
        if path.relative_to(ROOT).parts[0] == "frontend"
        for node in nodes(path)
        if isinstance(node, ast.Attribute) and node.attr in ("_raw", "_value")
        if getattr(node.value, "id", None) != "self"
    ]
    assert reached == []


def test_no_folder_is_crowded():
    assert [package for package, count in Counter(SOURCES.values()).items() if count > 25] == []


def test_the_checker_shares_nothing_with_the_engines_or_the_subjects():
    paths = [path for path, package in SOURCES.items() if package == "germkit.backends._checker"]
    allowed = ("germkit.backends._checker", "germkit.ir", "germkit._arithmetic")
    ours = {name for path in paths for name in imports(path) if name.startswith("germkit")}
    assert ours
    assert [name for name in ours if not name.startswith(allowed)] == []
