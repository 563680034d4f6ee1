"""`classify`, and what it reports of a germ that is beyond its table."""

from __future__ import annotations

from dataclasses import replace

from .._scope import scope
from ..backends._selection import BackendChoice
from ..ir import Germ, InputError, Provenance, RealAlgebraic, Unsupported
from ..ir._errors import excerpt
from ..ir._ring import Names
from ._changes._source import Source
from ._classification import Classification
from ._complex._complex_type import complex_type_of
from ._equations._equation import Equation
from ._germs._hessian import Embedding, Hessian
from ._germs._jets import Jets
from ._invariants._functions import determinacy_of, finite
from ._invariants._milnor import tjurina_of
from ._types._determinator import determine
from ._types._verdict import Verdict


def classify(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    equivalence: str = "right",
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Classification:
    """The real type of a critical point, with every normal form equation of its class.

    It decides all simple germs, and all unimodal ones, exactly.

    Args:
        germ: A polynomial or elementary function: text, a sympy expression, a
            `Polynomial` or a `Germ`. Its value at the point is subtracted.
        variables: By default the formula's names, in alphabetical order.
        at: A point with exact real coordinates; by default the origin.
        equivalence: `"contact"` also allows a factor that does not vanish at the point. That is
            the question for the level set through it.
        backend: For local standard bases, which only germs beyond the table need.
        timeout: Seconds.

    Raises:
        InputError: The critical point is not isolated.
        Unsupported: The modality is over 1, and `details` holds the
            invariants; or no jet within reach decides a germ that is not a polynomial.

    >>> print(classify("x^3 + y^8 + 2*x*y^6", variables="x, y"))
    E14+: x^3 + y^8 + a*x*y^6 with a = 2
    Milnor number 14, Tjurina number 13, corank 2, inertia index 0, modality 1
    determined by its 8-jet
    """
    check_equivalence(equivalence)
    with scope(backend, timeout) as engines:
        jets = real_jets(germ, variables, at)
        if jets.is_regular:
            return Classification(jets.germ, (), 0, 0, 0, 0, 0, 1, (), equivalence)
        hessian = Hessian(jets)
        verdict = determine(jets, hessian)
        if verdict is None:
            raise _beyond_the_table(jets, hessian)
        found = classification(jets.germ, hessian, verdict, provenance=tuple(engines))
        return found if equivalence == "right" else _contact_class(found)


def check_equivalence(equivalence: str) -> None:
    if equivalence not in ("right", "contact"):
        raise InputError(f"the equivalence is right or contact, not {excerpt(equivalence)}")


def _contact_class(right: Classification) -> Classification:
    """The right classes of all constant multiples, which in this table is all that a factor does.

    A positive one changes nothing if the germ is quasihomogeneous. If not, it scales the modulus.
    """
    germ, is_scaled = right.germ, right.tjurina_number < right.milnor_number
    negative = classify(f"-({germ})", germ.variables, germ.point)
    found: list[Equation] = []
    for side, each in ((1, right), (-1, negative)):
        for e in each.equations:
            modulus = RealAlgebraic(e.modulus.sign()) if is_scaled and e.modulus else e.modulus
            equation = replace(e, modulus=modulus, _source=Source(germ, side, True))
            if equation not in found:
                found.append(equation)
    return replace(right, equations=tuple(sorted(found, key=_rank)), equivalence="contact")


def _rank(e: Equation) -> tuple[object, ...]:
    return e._squares.count(-1), e._indices, e._signs, e.modulus


def real_jets(germ: object, variables: Names | None, at: object) -> Jets:
    jets = Jets(germ, variables, at)
    if names := jets.field.parameters:
        raise InputError(f"the type depends on {', '.join(names)}: use classify_family")
    if not jets.field.is_real:
        raise InputError(f"a real type needs real coefficients, and these lie in {jets.field}")
    return jets


def classification(
    germ: Germ,
    hessian: Hessian,
    verdict: Verdict,
    embed: Embedding | None = None,
    provenance: tuple[Provenance, ...] = (),
) -> Classification:
    """The real class. With `embed`, the verdict may be that of a conjugate of the germ."""
    equations = sorted(verdict.equations(embed), key=_rank)
    squares = hessian.squares(embed)
    return Classification(
        germ=germ,
        equations=tuple(replace(e, _squares=squares, _source=Source(germ)) for e in equations),
        milnor_number=verdict.milnor_number,
        # The germ spans the socle of its local algebra, unless it is quasihomogeneous.
        tjurina_number=verdict.milnor_number - (not verdict.is_quasihomogeneous),
        corank=hessian.corank,
        inertia_index=squares.count(-1),
        modality=int(equations[0].modulus is not None),
        determinacy=verdict.determinacy,
        provenance=provenance,
    )


def _beyond_the_table(jets: Jets, hessian: Hessian) -> Unsupported:
    details: dict[str, object] = {"corank": hessian.corank, "inertia_index": hessian.inertia_index}
    try:
        name = complex_type_of(jets, hessian)
        details["complex_name"], details["complex_type"] = str(name), name._in_brackets()
        details["milnor_number"] = milnor = name.milnor_number
        details["tjurina_number"] = tjurina = finite(tjurina_of(jets))
        details["determinacy"] = degree = determinacy_of(jets)
    except Unsupported as error:
        return Unsupported(str(error), details | error.details)
    message = (
        "cannot classify this germ: its modality is at least 2. "
        f"It has Milnor number {milnor}, Tjurina number {tjurina}, "
        f"corank {hessian.corank} and inertia index {hessian.inertia_index}, "
        f"and is determined by its {degree}-jet. Its complex type is "
        f"{'in the class ' * (name.modality is None)}{name}"
    )
    return Unsupported(message, details)
