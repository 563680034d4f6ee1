"""The polynomial systems that several benchmarks run on."""

from __future__ import annotations

import runpy
from pathlib import Path

import germkit as gk


def systems(folder: Path | None) -> dict[str, Path | gk.Ideal]:
    """The ideal files of a folder; without one, cyclic and Katsura systems."""
    if folder:
        return {path.stem: path for path in sorted(folder.iterdir()) if path.suffix != ".md"}
    families = runpy.run_path(str(Path(__file__).parents[1] / "tests/support/systems.py"))
    cyclic = {f"cyclic {n}": families["cyclic"](n) for n in range(4, 8)}
    return cyclic | {f"Katsura {n}": families["katsura"](n) for n in range(4, 10)}


def load(source: Path | gk.Ideal, order: str) -> gk.Ideal:
    """A fresh ideal, read from its file or its text."""
    if isinstance(source, Path):
        return gk.read_ideal(source, order=order)
    return gk.Ideal(list(map(str, source)), source.variables, order)
