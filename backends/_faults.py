"""The faults that engines are known to have, as data. `_probes.py` tries them."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from .. import ir
from ._backend import Backend
from ._recipes import FACTORIZING_TASKS

Version = tuple[int, ...]


class Fault(NamedTuple):
    """A way in which an engine answers wrongly.

    Attributes:
        versions: The first that has it, and the first that is free of it, if one is known.
        script: A probe in the engine's own language, for a file that follows `options`.
        right: A pattern that the probe's output matches if the engine is sound.
        example: The same question as a task's name, an ideal's arguments, and further ones.
        answer: Its right answer as it prints, or for a list its length.
        shunned: Whether "auto" avoids these versions, and a named one is checked in full.
    """

    engine: str
    versions: tuple[Version, Version | None]
    tasks: frozenset[str]
    summary: str
    remedy: str
    options: tuple[str, ...]
    script: str
    right: str
    example: tuple[str, tuple[Any, ...], tuple[Any, ...]]
    answer: str
    shunned: bool = False

    def lists(self, version: str) -> bool:
        number, (first, mended) = tuple(map(int, re.findall("[0-9]+", version))), self.versions
        return first <= number and (mended is None or number < mended)


def is_shunned(backend: Backend, task: ir.Task[Any]) -> bool:
    return any(
        fault.shunned
        and fault.engine == backend.name
        and task.name in fault.tasks
        and fault.lists(backend.version())
        for fault in FAULTS
    )


_EVER: tuple[Version, None] = (0,), None
_BASES = frozenset({"standard_basis", "eliminate"})
_CIRCLES = [f"x{i}^2 + y{i}^2 - 1" for i in range(5)]
_CIRCLES += [f"x{i}*y{j} - x{j}*y{i}" for j in range(5) for i in range(j)]

FAULTS = (
    Fault(
        engine="singular",
        versions=((4, 4, 1), None),
        tasks=_BASES | FACTORIZING_TASKS,
        summary="std trusts a Hilbert series modulo 32003",
        remedy="the shortcut is switched off",
        options=("-q",),
        script="ring R = 0, (x, y), lp; size(std(ideal(179x + 2y, 19x + 179y))); quit;",
        right=r"^2$",
        example=("standard_basis", ("179*x + 2*y, 19*x + 179*y", "x, y", "lex"), ()),
        answer="<y, x>",
    ),
    Fault(
        engine="singular",
        versions=((4, 4, 1), None),
        tasks=frozenset({"standard_basis"}),
        summary="std under ds and Ds trusts a highest corner modulo 32003",
        remedy="the order is sent as weights",
        options=("-q",),
        script="ring R = 0, (x, y), ds; vdim(std(ideal(x3 - 32003y, y3))); quit;",
        right=r"^9$",
        example=("quotient_dimension", ("x^3 - 32003*y, y^3", "x, y", "ds"), ()),
        answer="9",
    ),
    Fault(
        engine="singular",
        versions=_EVER,
        tasks=frozenset({"standard_basis"}),
        summary="exponents overflow silently under local orders",
        remedy="every ring has 30-bit exponents",
        options=("-q",),
        script="ring R = 0, (x, y, z, w), ws(1, 1, 1, 1);\n"
        "vdim(std(ideal(x - y41, y - z41, z - w41, x))); quit;",
        right=r"^68921$",
        example=("quotient_dimension", ("x - y^41, y - z^41, z - w^41, x", "x,y,z,w", "ds"), ()),
        answer="68921",
    ),
    Fault(
        engine="singular",
        versions=((4, 4, 1), (4, 4, 2)),
        tasks=frozenset({"primary_decomposition"}),
        summary="in some builds, primdecGTZ pairs a primary ideal with a wrong prime",
        remedy="the script checks each pair",
        options=("-q",),
        script='LIB "primdec.lib"; ring R = 0, (a, b, x), dp;\n'
        "list L = primdecGTZ(ideal(ab - b2, a2 - b2));\n"
        "mult(std(L[1][2])) + mult(std(L[2][2])); quit;",
        right=r"^2$",
        example=("primary_decomposition", ("a*b - b^2, a^2 - b^2", "a, b, x"), ()),
        answer="2",
    ),
    Fault(
        engine="macaulay2",
        versions=((0,), (1, 22)),
        tasks=FACTORIZING_TASKS - {"factorizing_decomposition"},
        summary="minimalPrimes can lose components",
        remedy="auto avoids it; if it is named, the faulty step is left out and the cover checked",
        options=("--script",),
        script=f"R = ZZ/32003[x0,x1,x2,x3,x4,y0,y1,y2,y3,y4]; G = {{{', '.join(_CIRCLES)}}};\n"
        "print min apply(8, i -> (setRandomSeed i; try #minimalPrimes ideal G else 0));",
        right=r"^16$",
        example=("minimal_primes", (_CIRCLES, None, None, 32003), ()),
        answer="16",
        shunned=True,
    ),
    Fault(
        engine="msolve",
        versions=_EVER,
        tasks=_BASES | {"real_solutions"},
        summary="exponents wrap round at 2^16",
        remedy="degrees are watched, and a task that may come near is confirmed or refused",
        options=("-g", "2", "-e", "2", "-f"),
        script="y,z,x,w\n0\nx-y^41,\ny-z^40,\nz-w^40\n",
        right=r"w\^65600",
        example=("eliminate", ("x - y^41, y - z^40, z - w^40",), ("y, z",)),
        answer="<w^65600 - x>",
    ),
    Fault(
        engine="msolve",
        versions=_EVER,
        tasks=frozenset({"real_solutions"}),
        summary="a real solution can be lost when another is multiple",
        remedy="its solutions are used only if all are simple",
        options=("-f",),
        script="x,y\n0\nx^3-x^2,\ny^3+3*x*y\n",
        right=r"\]\],\s*\[\[",
        example=("real_solutions", ("x^3 - x^2, y^3 + 3*x*y",), ()),
        answer="2",
    ),
)
