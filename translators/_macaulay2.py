"""Tasks as Macaulay2 scripts, and Macaulay2's output as IR."""

from __future__ import annotations

from typing import Any

from .. import ir
from ..ir._tasks import BinaryTask, Combinations, PolynomialsTask
from ._listing import read_listing
from ._script import Script
from ._terms import answer_names, eliminated_names, grouped_text, legend, safe_names, scale_text

# Each of these turns the ideal I (and J) into the list of ideals L. They run under a global
# order; localisation commutes with all of them, so the answer's order is applied afterwards.
_OPERATIONS = {
    ir.StandardBasis: "L := {I};",
    ir.Intersect: "L := {intersect(I, J)};",
    ir.Quotient: "L := {if J == 0 then ideal 1_R else I : J};",
    ir.Saturate: "L := {if J == 0 then ideal 1_R else saturate(I, J)};",
    ir.Radical: "L := {if I == 1 or I == 0 then I else intersect minimalPrimes I};",
    ir.MinimalPrimes: "L := if I == 1 then {} else minimalPrimes I;",
    ir.PrimaryDecomposition: """L := if I == 1 then {} else flatten apply(primaryDecomposition I, Q -> (
    primes := minimalPrimes Q;
    if #primes != 1 then error "a component is not primary";
    {Q, primes#0}));""",  # noqa: E501
    ir.FactorizingDecomposition: """L := {}; pending := {I}; seen := new MutableHashTable;
  factorsOf := f -> select(apply(toList factor f, toList), pair -> #support pair#0 > 0);
  while #pending > 0 do (
    G := first entries gens gb first pending;
    pending = drop(pending, 1);
    K := ideal prepend(0_R, G);
    if not seen#?G and K != 1 and not any(L, C -> isSubset(C, K)) then (
      seen#G = true;
      split := select(1, G, g -> sum(factorsOf g, last) > 1);
      if #split == 0 then L = append(L, K)
      else pending = join(apply(factorsOf split#0, pair -> K + ideal pair#0), pending)));""",
    ir.RealSolutions: "L := {radical I}; -- the solutions are this triangular system's",
}

_NEED_MINIMAL_PRIMES = (ir.Radical, ir.MinimalPrimes, ir.PrimaryDecomposition, ir.RealSolutions)
# Up to 1.21, minimalPrimes ends with a step that loses components. Later versions leave it out.
_WITHOUT_SPLIT_TOWER = """ending := (needsPackage "MinimalPrimes")#"private dictionary";
  if ending#?"stratEnd" then (
    ending#"stratEnd" <- select(value ending#"stratEnd", s -> toString s != "SplitTower"));"""

# Each of these prints an answer. `leading K` is the leading ideal of K, under a global order.
_QUERIES = {
    ir.NormalForm: 'print "ideal"; scan(P, f -> print text(f % I));',
    Combinations: """print "ideal";
  scan(flatten entries transpose(matrix(R, {P}) // gens I), f -> print text f);""",
    ir.Contains: "print(leading(I + ideal prepend(0_R, P)) == leading I);",
    ir.Equals: "print(leading(I + J) == leading I and leading(I + J) == leading J);",
    ir.Dimension: "print(if leading I == 1 then -1 else dim leading I);",
    ir.QuotientDimension: """M := leading I;
  print(if M == 1 then 0 else if dim M > 0 then infinity else degree M);""",
    ir.MonomialBasis: "print toString first entries lift(basis(R / leading I), R);",
    ir.MultiplicationMatrices: """B := lift(basis(R / leading I), R); print toString entries B;
  scan(gens R, v -> print toString entries last coefficients((v*B) % I, Monomials => B));""",
}

# A polynomial as a plain sum. Macaulay2's own toString takes quadratic time on a long one.
_TEXT = """text := g -> if g == 0 or size g < 1000 then replace("[()]", "", toString g) else (
    names := apply(gens ring g, toString);
    concatenate apply(listForm g, (e, c) -> (
      s := toString c;
      if s#0 == "-" then s else "+" | s,
      for i from 0 to #e - 1 list if e#i == 0 then "" else ("*", names#i, "^", toString e#i))));"""


def macaulay2_script(task: ir.Task[Any]) -> Script:
    """A stand-alone Macaulay2 script for the task."""
    return Script(macaulay2_job(task), ("M2", "--script"), ".m2", legend(task))


def macaulay2_job(task: ir.Task[Any]) -> str:
    """Code that prints the answer and leaves no name behind: one call of one function."""
    body = "\n  ".join(_body(task))
    return f'(() -> (\n  {body}\n  print "done"\n)) ();\n'


def read_macaulay2(task: ir.Task[Any], output: str) -> Any:
    """The answer to a task that has ideals or polynomials for an answer."""
    lines = [line.strip() for line in output.splitlines()]
    return read_listing(task, [x for x in lines if x and not x.startswith("--")], "Macaulay2")


def _body(task: ir.Task[Any]) -> list[str]:
    source, kind = task.ideal.ring, type(task)
    names = safe_names(source)
    own_order = kind in _QUERIES or kind in (ir.StandardBasis, ir.FactorizingDecomposition)
    working = source if own_order and source.order.is_global else source.with_order("degrevlex")
    lines = [
        "setRandomSeed 1;",
        _TEXT,
        f"R := {_ring(working, names, _order(working))};",
        " ".join(f"{name} := R_{i};" for i, name in enumerate(names)),
        _ideal("I", task.ideal),
    ]
    if isinstance(task, BinaryTask):
        lines.append(_ideal("J", task.other))
    if isinstance(task, PolynomialsTask):
        entries = (
            "1_R * ({}) * ({}) // ({})_R".format(grouped_text(p), *scale_text(p))
            for p in task.polynomials
        )
        lines.append(f"P := {{{', '.join(entries)}}};")
    target = task.ring.with_order("lex") if kind is ir.RealSolutions else task.ring
    lines += [_WITHOUT_SPLIT_TOWER] * isinstance(task, _NEED_MINIMAL_PRIMES)
    lines += _standard_basis(target, answer_names(task), names, same_ring=target == working)
    if kind in _QUERIES:
        return [*lines, *_query(task)]
    if isinstance(task, ir.Eliminate):
        variables = ", ".join(eliminated_names(task))
        lines.append(f"L := {{eliminate({{{variables}}}, I)}};" if variables else "L := {I};")
    else:
        lines.append(_OPERATIONS[kind])
    return [*lines, 'scan(L, K -> (print "ideal"; scan(standard K, g -> print text g)));']


def _query(task: ir.Task[Any]) -> list[str]:
    count = len(task.ring.variables)
    exponents = f"R_(take(first exponents leadTerm g, {count}))"
    lines = [f"leading := K -> ideal prepend(0_R, apply(standard K, g -> {exponents}));"]
    if not task.ring.order.is_global and isinstance(
        task, ir.NormalForm | ir.MultiplicationMatrices
    ):
        # Macaulay2 has no normal form under a local order, so this script gives the basis.
        return [*lines, 'print "ideal"; scan(standard I, g -> print text g);']
    return [*lines, _QUERIES[type(task)]]


def _standard_basis(
    target: ir.Ring, kept: list[str], names: list[str], *, same_ring: bool
) -> list[str]:
    """Defines `standard K`: the list of a standard basis of K in the answer's ring."""
    if same_ring:
        return ["standard := K -> first entries gens gb K;"]
    images = ", ".join(f"S_{kept.index(name)}" if name in kept else "0_S" for name in names)
    into = f"into := map(S, R, {{{images}}});"
    if target.order.is_global:
        ring = _ring(target, kept, _order(target))
        return [f"S := {ring};", into, "standard := K -> first entries gens gb into K;"]
    # Lazard's method: homogenise, compute under a global order, and set h to 1.
    count = len(kept)
    homogeneous = _weights([(1,) * (count + 1), *((*row, 0) for row in target._matrix)], count + 1)
    local = _weights(list(target._matrix), count) + ", Global => false"
    return [
        f"S := {_ring(target, [*kept, 'h'], homogeneous)};",
        f"T := {_ring(target, kept, local)};",
        into,
        "back := map(T, S, append(gens T, 1_T));",
        f"standard := K -> first entries back gens gb homogenize(gens into K, S_{count});",
    ]


def _ring(ring: ir.Ring, names: list[str], order: str) -> str:
    field = f"(ZZ/{ring.characteristic})" if ring.characteristic else "QQ"
    symbols = ", ".join(f'"{name}"' for name in names)
    return f"{field}(monoid[apply({{{symbols}}}, getSymbol), MonomialOrder => {order}])"


def _order(ring: ir.Ring) -> str:
    if ring._is_degrevlex:
        return "GRevLex"
    if ring.order == ir.Order("lex"):
        return "Lex"
    return _weights(list(ring._matrix), len(ring.variables))


def _weights(rows: list[tuple[int, ...]], count: int) -> str:
    weights = "".join(f"Weights => {{{', '.join(map(str, row))}}}, " for row in rows)
    return f"{{{weights}Lex => {count}}}"


def _ideal(name: str, ideal: ir.Ideal) -> str:
    generators = ",\n    ".join(map(grouped_text, ideal))
    return f"{name} := ideal matrix(R, {{{{\n    {generators or 0}}}}});"
