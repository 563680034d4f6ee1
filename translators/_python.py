"""Tasks as Python scripts for the sympy backend."""

from __future__ import annotations

from typing import Any

from .. import ir
from ..ir._polynomial import unwrap
from ..ir._tasks import BinaryTask, PolynomialsTask
from ._script import Script
from ._terms import eliminated_names, legend, safe_names


def python_script(task: ir.Task[Any]) -> Script:
    """A Python script for the task. It imports germkit, which supplies what sympy lacks."""
    ring = task.ideal.ring
    arguments = [f"gk.Ideal({_texts(task.ideal.generators)}, ring)"]
    if isinstance(task, BinaryTask):
        arguments.append(f"gk.Ideal({_texts(task.other.generators)}, ring)")
    if isinstance(task, PolynomialsTask):
        arguments.append(_texts(task.polynomials))
    if isinstance(task, ir.Eliminate):
        arguments.append(repr(eliminated_names(task)))
    text = (
        "import germkit as gk\n\n"
        f"ring = gk.Ring({safe_names(ring)}, {str(ring.order)!r}, {ring.characteristic})\n"
        f"arguments = [{', '.join(arguments)}]\n"
        f"print(gk.compute({task.name!r}, *arguments, backend='sympy').value)\n"
    )
    return Script(text, ("python",), ".py", legend(task))


def _texts(polynomials: tuple[ir.Polynomial, ...]) -> str:
    return repr([str(unwrap(polynomial)) for polynomial in polynomials])
