"""Tasks as Singular scripts, and Singular's output as IR."""

from __future__ import annotations

from typing import Any

from .. import ir
from .._arithmetic import Field, flat_relations, flatten
from ..ir._tasks import BinaryTask, Combinations, PolynomialsTask
from ._listing import failure, read_listing
from ._script import Script
from ._terms import (
    answer_names,
    eliminated_names,
    field_legend,
    grouped_text,
    legend,
    safe_names,
    scale_text,
    without_fractions,
)

# Singular packs exponents into 16 bits unless the ring asks for more.
_WIDE_EXPONENTS = "L(1073741823)"
# Its libraries make 16-bit rings of their own, and cut exponents on the way there.
_FITS_THE_LIBRARIES = """ideal B = I, std(I);
  for (i = 1; i <= ncols(B); i++) { if (deg(B[i]) > 65535) { ERROR("exponent overflow"); } }"""
# Since 4.4.1, std trusts a Hilbert series modulo 32003 unless an option forbids it. The option's
# name varies, and an unknown name is an error, so its bit is set and then looked for by name.
_NO_HILBERT_SHORTCUT = """intvec usual = option(get); intvec exact = usual;
  if (exact[2] div 2^28 % 2 == 0) { exact[2] = exact[2] + 2^28; option(set, exact); }
  if (find(option(), "pure_gb") + find(option(), "not_tricks") == 0) { option(set, usual); }"""
# Under ds and Ds it trusts a highest corner modulo 32003. These spell the same orders otherwise.
_WEIGHTED_SPELLINGS = {"ds": "ws", "Ds": "Ws"}

# Each of these turns the ideal I (and J) into the list of ideals L. They run under degrevlex;
# localisation commutes with all of them, so the answer's order is applied afterwards.
_OPERATIONS = {
    ir.Intersect: "list L = list(intersect(I, J));",
    ir.Quotient: "list L = list(quotient(I, J));",
    # Not sat(), whose type of result differs between versions.
    ir.Saturate: """I = std(I);
  ideal K = std(quotient(I, J));
  while (size(reduce(K, I)) > 0) { I = K; K = std(quotient(I, J)); }
  list L = list(I);""",
    ir.Radical: "list L = list(radical(I));",
    ir.MinimalPrimes: "list L = minAssGTZ(I);",
    # facstd can return a basis whose reduced form still factors, so those are split again.
    ir.FactorizingDecomposition: """option(redSB); option(redTail);
  list L; list pending = facstd(I); ideal K; ideal F; int split;
  while (size(pending) > 0) {
    K = std(pending[1]); pending = delete(pending, 1); split = 0;
    for (i = 1; i <= size(K) && !split; i++) {
      F = factorize(K[i], 1);
      split = size(F) > 1 || deg(F[1]) < deg(K[i]);
    }
    if (split) { for (j = 1; j <= size(F); j++) { pending = pending + facstd(K + F[j]); } }
    else { L = L + list(K); }
  }""",
    # Some builds pair a primary ideal with a wrong prime, so each pair is checked.
    ir.PrimaryDecomposition: """list D = primdecGTZ(I);
  list L; ideal K; ideal Q;
  for (i = 1; i <= size(D); i++) {
    Q = std(D[i][1]);
    if (size(reduce(Q, std(D[i][2]))) > 0) { ERROR("a primary ideal is not inside its prime"); }
    while (dim(Q) >= 0) {
      K = std(quotient(Q, D[i][2]));
      if (size(reduce(K, Q)) == 0) { ERROR("a prime is not the radical of its primary ideal"); }
      Q = K;
    }
    L[2*i - 1] = D[i][1]; L[2*i] = D[i][2];
  }""",
    ir.RealSolutions: "list L = list(radical(I)); // the solutions are this triangular system's",
}
_NEED_PRIMDEC = (ir.Radical, ir.MinimalPrimes, ir.PrimaryDecomposition, ir.RealSolutions)

# Each of these prints an answer that is read off the standard basis I.
_QUERIES = {
    ir.NormalForm: 'print("ideal"); for (i = 1; i <= size(P); i++) { string(reduce(P[i], I)); }',
    Combinations: """matrix M = lift(I, ideal(P[1..size(P)])); print("ideal");
  for (j = 1; j <= ncols(M); j++) { for (i = 1; i <= nrows(M); i++) { string(M[i, j]); } }""",
    ir.Contains: "int all = 1; for (i = 1; i <= size(P); i++) { all = all && reduce(P[i], I) == 0; } all;",  # noqa: E501
    ir.Equals: "J = std(J); size(reduce(I, J)) + size(reduce(J, I)) == 0;",
    ir.Dimension: "dim(I);",
    ir.QuotientDimension: "vdim(I); // -1 means infinite",
    ir.MonomialBasis: "string(kbase(I));",
    ir.MultiplicationMatrices: """ideal B = kbase(I); string(B);
  for (i = 1; i <= nvars(R); i++) { string(coeffs(reduce(var(i)*B, I), B)); }""",
}


def has_field(field: Field) -> bool:
    """Singular has parameters, or one root of a minimal polynomial, but not both."""
    if field.is_prime:
        return True
    generators = flatten(field.polynomials(0).constant(1))[0].context().nvars()
    return field.characteristic < 2**29 and (generators == 1 or not flat_relations(field, 0))


def singular_script(task: ir.Task[Any], *, modular: bool = False) -> Script:
    """A stand-alone Singular script for the task; `modular` lifts a basis from primes."""
    text = singular_job(task, modular=modular) + "quit;\n"
    return Script(text, ("Singular", "-q"), ".sing", legend(task))


def singular_job(
    task: ir.Task[Any], *, modular: bool = False, characteristic_sets: bool = False
) -> str:
    """Code that prints the answer and leaves no name behind.

    The work is one procedure, because an error ends a procedure; at top level Singular would
    go on. The data stand outside it, where they are read in linear time.
    """
    libraries = ['LIB "primdec.lib";'] * isinstance(task, _NEED_PRIMDEC)
    libraries += ['LIB "modstd.lib";'] * modular
    opening = ['int i; int j; system("random", 1);', _NO_HILBERT_SHORTCUT]
    body = "\n  ".join([*opening, *_work(task, modular), 'print("done");'])
    if characteristic_sets:
        body = body.replace("minAssGTZ", "minAssChar").replace("primdecGTZ", "primdecSY")
    return "\n".join(
        [
            *libraries,
            *_data(task, modular),
            f"proc job()\n{{\n  {body}\n}}",
            "job();\nkill job, R;\n",
        ]
    )


def read_singular(task: ir.Task[Any], output: str) -> Any:
    """The answer to a task that has ideals or polynomials for an answer."""
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    errors = [line for line in lines if line.startswith("?") or "overflow" in line.lower()]
    if errors:
        raise failure("Singular", errors[:4])
    return read_listing(task, [line for line in lines if not line.startswith("//")], "Singular")


def _data(task: ir.Task[Any], modular: bool) -> list[str]:
    source, kind = task.ideal.ring, type(task)
    own_order = kind in _QUERIES or kind is ir.StandardBasis
    if kind is ir.FactorizingDecomposition:
        own_order = source.order.is_global
    working = source if own_order else source.with_order("degrevlex")
    names, order = safe_names(source), _order(working)
    if isinstance(task, ir.Eliminate) and task.variables:
        # Not eliminate(), which works in a 16-bit ring of its own.
        weights = ",".join(str(int(name in task.variables)) for name in source.variables)
        order = f"a({weights}), {order}"
    # modStd cannot take a wide ring's ideals back from its workers.
    lines = [_ring("R", source, names, order, wide=not modular), _ideal("I", task.ideal)]
    if isinstance(task, BinaryTask):
        lines.append(_ideal("J", task.other))
    if isinstance(task, PolynomialsTask):
        lines.append("list P;")
        for number, p in enumerate(task.polynomials, 1):
            top, bottom = scale_text(p)
            lines.append(
                f"P[{number}] = poly({grouped_text(p)}) * number({top}) / number({bottom});"
            )
    return lines


def _work(task: ir.Task[Any], modular: bool) -> list[str]:
    kind = type(task)
    if kind is Combinations:
        return ["option(noredSB); option(redTail);", _QUERIES[kind]]
    if kind in _QUERIES or kind is ir.StandardBasis:
        basis = "I = modStd(I);" if modular else "I = std(I);"
        return [_options(task.ring), basis, _QUERIES.get(kind, _print("I", task.ring))]
    lines = ["option(noredSB);"]
    if isinstance(task, ir.Eliminate):
        lines.append(_elimination(task))
    else:
        lines += [_FITS_THE_LIBRARIES] * isinstance(task, _NEED_PRIMDEC) + [_OPERATIONS[kind]]
    target = task.ring.with_order("lex") if kind is ir.RealSolutions else task.ring
    return [
        *lines,
        "int count = size(L);",
        _ring("S", task.ideal.ring, answer_names(task), _order(target)),
        _options(target),
        "if (count > 0) { list L = imap(R, L); }",
        f"ideal G; for (i = 1; i <= count; i++) {{ G = std(L[i]); {_print('G', target)} }}",
    ]


def _elimination(task: ir.Eliminate) -> str:
    if not task.variables:
        return "list L = list(I);"
    return f"""I = std(I); ideal gone = std(ideal({", ".join(eliminated_names(task))}));
  for (i = 1; i <= ncols(I); i++) {{ if (reduce(lead(I[i]), gone) == 0) {{ I[i] = 0; }} }}
  list L = list(simplify(I, 2));"""


def _ring(name: str, source: ir.Ring, variables: list[str], order: str, wide: bool = True) -> str:
    blocks = f"{order}, {_WIDE_EXPONENTS}" if wide else order
    field = ", ".join([str(source.characteristic), *field_legend(source)])
    relations = flat_relations(source._field, len(source.variables))
    minimal = "".join(f" minpoly = {without_fractions(relation)};" for relation in relations)
    field = field if source._field.is_prime else f"({field})"
    return f"ring {name} = {field}, ({', '.join(variables)}), ({blocks});{minimal}"


def _order(ring: ir.Ring) -> str:
    first, *others = blocks = ring.order._sized(len(ring.variables))
    if first.kind in _WEIGHTED_SPELLINGS and not others:
        return f"{_WEIGHTED_SPELLINGS[first.kind]}({','.join('1' * first.size)})"
    return ", ".join(map(str, blocks))


def _ideal(name: str, ideal: ir.Ideal) -> str:
    generators = ",\n    ".join(map(grouped_text, ideal))
    return f"ideal {name} =\n    {generators or 0};"


def _options(ring: ir.Ring) -> str:
    # Reducing tails need not end under a local order.
    reduce = ring.order.is_global
    return "option(redSB); option(redTail);" if reduce else "option(noredSB); option(noredTail);"


def _print(name: str, ring: ir.Ring) -> str:
    element = f"{name}[j]" if ring._field.is_prime else f"cleardenom({name}[j])"
    return f'print("ideal"); for (j = 1; j <= ncols({name}); j++) {{ string({element}); }}'
