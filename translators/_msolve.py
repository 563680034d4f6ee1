"""Tasks as msolve's input files, and msolve's output as IR."""

from __future__ import annotations

import json
import re
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz

from .. import ir
from ._listing import failure
from ._script import Script
from ._terms import answer_names, eliminated_names, integer_text, legend, term_reader

NOT_GENERIC = "Try to add a random linear form"


class Parametrization(NamedTuple):
    """The points `(n(t) / denominator(t) for n in numerators)`, at the roots of `modulus`."""

    modulus: fmpq_poly
    denominator: fmpq_poly
    numerators: list[fmpq_poly]

    def __reduce__(self) -> tuple[object, ...]:
        # FLINT's dense polynomials do not pickle, but their coefficients do.
        polynomials = (self.modulus, self.denominator, *self.numerators)
        return _parametrization, tuple(polynomial.coeffs() for polynomial in polynomials)


def _parametrization(*coefficients: list[fmpq]) -> Parametrization:
    modulus, denominator, *numerators = map(fmpq_poly, coefficients)
    return Parametrization(modulus, denominator, numerators)


def msolve_script(task: ir.Task[Any]) -> Script:
    """msolve's input file for the task. Its `command` holds the options that go with it."""
    dropped = eliminated_names(task) if isinstance(task, ir.Eliminate) else []
    options = ["-P", "1"] if isinstance(task, ir.RealSolutions) else ["-g", "2"]
    if dropped:
        options += ["-e", str(len(dropped))]
    generators = ",\n".join(integer_text(g).replace(" ", "") for g in task.ideal)
    variables = ",".join([*dropped, *answer_names(task)])
    text = f"{variables}\n{task.ring.characteristic}\n{generators or 0}\n"
    return Script(text, ("msolve", *options, "-f"), ".ms", legend(task))


def read_msolve_basis(task: ir.Task[Any], output: str) -> ir.Ideal:
    """The degrevlex basis that `-g 2` prints, without what holds an eliminated variable."""
    ring = task.ring.with_order("degrevlex")
    field = re.search(r"^#field characteristic: *([0-9]+)$", output, re.MULTILINE)
    body = "".join(line for line in output.splitlines() if not line.startswith("#")).strip()
    # Old versions answer a question over Q with the basis modulo one prime.
    if not field or field[1] != str(ring.characteristic) or (body[:1], body[-2:]) != ("[", "]:"):
        raise failure("msolve", output.splitlines())
    texts = body[1:-2].split(",")
    if isinstance(task, ir.Eliminate) and task.variables:
        dropped = re.compile(rf"\b(?:{'|'.join(eliminated_names(task))})\b")
        texts = [text for text in texts if not dropped.search(text)]
    return ir.Ideal._of(ring, map(term_reader(task, ring, "msolve"), map(str.strip, texts)))


def read_msolve_degrees(log: str) -> list[int]:
    """The degree of each round of F4, from what `-v 2` prints."""
    return list(map(int, re.findall(r"^ *([0-9]+) +[0-9]+ +[0-9]+ +[0-9]+ x ", log, re.MULTILINE)))


def read_msolve_parametrization(task: ir.Task[Any], output: str) -> Parametrization | None:
    """What `-P 2` prints; None unless it holds every solution, and each is simple.

    msolve can lose a solution of a system with multiple ones, and says nothing.
    """
    try:
        answer = json.loads(output.strip().removesuffix(":").replace("'", '"'), parse_int=fmpz)
        if answer[0] == 1:
            return None
        if answer == [-1]:
            return Parametrization(fmpq_poly([1]), fmpq_poly([1]), [])
        _, _, count, names, _, (_, ((degree, modulus), (_, denominator), coordinates)) = answer[1]
        if degree != count:
            return None
        bottom = fmpq_poly(denominator)
        # msolve may permute the variables or add one; the last is the parameter itself.
        tops = [-fmpq_poly(top) / scale for (_, top), scale in coordinates]
        by_name = dict(zip(names, [*tops, bottom * fmpq_poly([0, 1])], strict=True))
        return Parametrization(fmpq_poly(modulus), bottom, [by_name[n] for n in answer_names(task)])
    except (ValueError, TypeError, LookupError, ZeroDivisionError, RecursionError):
        raise failure("msolve", output.splitlines()) from None
