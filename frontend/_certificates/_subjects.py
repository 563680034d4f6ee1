"""The claims of the subjects' results: how each is stored, and read back for the checker."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from .. import _arithmetic as ar
from .. import ir
from ..backends._checker import AlgebraicPoint, Report
from ..backends._checker._changes import Change, check_change
from ..backends._checker._equilibria import Spectrum, check_equilibria
from ..backends._checker._evidence import require
from ..ir._numbers import natural_number
from ..ir._over_rationals import primitive_element
from ..ir._polynomial import widened, wrap
from ..ir._rational import Quotient, read_quotient
from ..ir._reading import read_polynomial
from ..ir._syntax import to_text
from ._evidence import LINE, Entry, read_point, stored_point


class Checked(NamedTuple):
    problem: str
    result: str
    report: Report


def claim_of(result: object) -> Entry | None:
    """The fields of a certificate, or None if it is no result of a subject that has one."""
    form = result.to_json() if hasattr(result, "to_json") else {}
    if form.get("format") in ("germkit.models.equilibria", "germkit.models.bifurcations"):
        return {"kind": "model", **_model_claim(result)}
    return claim_in(form)


def claim_in(form: Entry) -> Entry | None:
    """The same for a stored result that is its own evidence."""
    is_change = form.get("format") == "germkit.singularities.transformation"
    return {"kind": "transformation", "transformation": form} if is_change else None


def _check_transformation(stored: Entry) -> Checked:
    form = stored["transformation"]
    germ, ring = (
        ir.Germ(form["germ"], form["variables"], form["point"]),
        ir.Ring(form["new_variables"]),
    )
    texts = (form["value"], form["factor"], form["normal_form"], *form["phi"])
    read = [read_polynomial(text, ring) for text in texts]
    ring = widened(ring, read)
    value, factor, normal_form, *phi = (polynomial._in(ring) for polynomial in read)
    degree = natural_number(form["degree"], "the degree")
    if value.variables or not factor.truncate(0):
        raise ir.InputError("the value must be a number, and the factor a unit")
    report = check_change(Change(germ, phi, value + factor * normal_form, degree))
    report.leave(f"this normal form has the type {form['type']}, and higher terms do not matter")
    target = normal_form if factor == 1 else f"({factor})*({normal_form})"
    shown = f"{value} + " * bool(value) + f"{target} + O({degree + 1})"
    return Checked(f"{germ} at ({', '.join(form['point'])})", shown, report)


def _sides(texts: Sequence[str], names: Sequence[str]) -> list[Quotient]:
    ring = ir.Ring(names)
    read = [read_quotient(text, ring) for text in texts]
    ring = widened(ring, [top for top, _ in read])
    if not (ring._field.is_algebraic and ring._field.is_real):
        raise ir.InputError(f"its coefficients lie in {ring.field}")
    return [(top._in(ring), bottom._in(ring)) for top, bottom in read]


def _model_claim(points: Any) -> Entry:
    system = points._system
    texts = list(map(to_text, system.sides))
    try:
        field = _sides(texts, system.variables)[0][0].ring._field
    except ir.InputError as error:
        raise ir.Unsupported(f"only rational models have certificates: {error}") from None
    stored = []
    for point in points:
        if (site := point._site) is None:
            raise ir.Unsupported("a stored result has no certificate: ask its model again")
        numbers = [number.exact() for number in (*site.coordinates, *site.squares)]
        size = len(system.variables)
        numbers[size:size] = [] if field is ar.QQ else [primitive_element(field)]
        zeros = getattr(point, "_zeros", 0 if getattr(point, "type", None) in _HYPERBOLIC else None)
        stored.append(
            {
                "kind": getattr(point, "kind", "equilibrium"),
                "zero_eigenvalues": zeros,
                "imaginary_pairs": len(site.squares),
                "unstable_dimension": point.unstable_dimension,
                **stored_point(_algebraic_point(numbers)),
            }
        )
    return {
        "states": system.states,
        "parameters": system.parameters,
        "sides": texts,
        "points": stored,
    }


def _algebraic_point(numbers: list[ar.Element]) -> AlgebraicPoint:
    field = ar.common_field(numbers)
    root = ir.RealAlgebraic(0 if field is ar.QQ else primitive_element(field))
    flat = (ar.flatten(field.polynomials(0).constant(field(number)))[0] for number in numbers)
    tops = [wrap(LINE, ar.renamed(f, 1, {} if field is ar.QQ else {0: 0})) for f in flat]
    return AlgebraicPoint(root, LINE(1), tops, list(map(ir.RealAlgebraic, numbers)))


def _check_model(stored: Entry) -> Checked:
    states, names = stored["states"], [*stored["states"], *stored["parameters"]]
    equations = [f"{x}' = {side}" for x, side in zip(states, stored["sides"], strict=True)]
    claims = [
        Spectrum(
            read_point(p), p["zero_eigenvalues"], p["imaginary_pairs"], p["unstable_dimension"]
        )
        for p in stored["points"]
    ]
    report = check_equilibria(_sides(stored["sides"], names), claims)
    for point, claim in zip(stored["points"], claims, strict=True):
        usual = _CRITICAL_EIGENVALUES.get(point["kind"], (claim.zeros, claim.pairs))
        require(
            usual == (claim.zeros, claim.pairs), f"as a {point['kind']} point has other eigenvalues"
        )
    if stored["parameters"]:
        report.leave("the kinds are right as far as they depend on nonlinear terms")
    report.leave("the list is complete")
    lines = [_line(p["kind"], names, c) for p, c in zip(stored["points"], claims, strict=True)]
    return Checked(
        "; ".join(equations), "".join(f"\n  {line}" for line in lines) or "(none)", report
    )


def _line(kind: str, names: Sequence[str], claim: Spectrum) -> str:
    numbers = claim.point.numbers
    place = ", ".join(f"{x} = {c.digits(10)}" for x, c in zip(names, numbers, strict=False))
    facts = [f"omega^2 = {c.digits(10)}" for c in numbers[len(numbers) - claim.pairs :]]
    counts = {"zero": claim.zeros, "unstable": claim.unstable}
    facts += [f"{word} eigenvalues: {n}" for word, n in counts.items() if n is not None]
    return f"{kind} at {place}; {', '.join(facts)}"


# The numbers of zero eigenvalues and of imaginary pairs.
_CRITICAL_EIGENVALUES = {
    **dict.fromkeys(("fold", "transcritical", "pitchfork", "cusp"), (1, 0)),
    **dict.fromkeys(("hopf", "bautin"), (0, 1)),
    "bogdanov-takens": (2, 0),
    "zero-hopf": (1, 1),
    "hopf-hopf": (0, 2),
}
_HYPERBOLIC = ("node", "focus", "saddle", "saddle-focus")
CHECKS: dict[str, Callable[[Entry], Checked]] = {
    "transformation": _check_transformation,
    "model": _check_model,
}
