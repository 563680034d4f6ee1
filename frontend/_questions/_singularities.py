"""The questions on real critical points."""

from __future__ import annotations

from dataclasses import replace

from .. import ir, singularities
from .._results import as_text
from ..ir._json import document
from ..ir._ring import Names
from ._answer import Answer
from ._arguments import CERTIFICATE, LIMITS, PLOT, Formula, Input, Option, Picture, Switch, ranges
from ._question import Questions

questions = Questions(
    "singularities",
    "A formula in place of a command is classified. The formula - is standard input.",
    default="classify",
)

VARIABLES = Option("variables", "--variables -v", 'Such as "x, y"; by default the names in GERM.')
AT = Option("at", "--at", 'A point, such as "0, 1/2"; by default 0.', metavar="POINT")
GERM = (Formula("germ"), VARIABLES, AT)
EQUIVALENCE = Option(
    "equivalence",
    "--equivalence",
    "Contact equivalence also allows a factor, and so compares level sets.",
    choices=("right", "contact"),
    default="right",
)
_OTHER = Option(
    "other",
    "--equivalent-to",
    "Say whether this germ, at the origin, is equivalent.",
    kind="formula",
    metavar="GERM",
    only="command",
)


@questions.add(
    "classify",
    *GERM,
    EQUIVALENCE,
    _OTHER,
    Switch("invariants", "--invariants", "Print the invariants instead.", only="command"),
    Picture("plot", "--plot", "Save the Newton polygon (.png, .svg or .pdf)."),
    example='"x^3 + y^8 + 2*x*y^6"',
)
def classify(
    germ: object,
    variables: Names | None,
    at: object,
    equivalence: str,
    other: str | None,
    invariants: bool,
) -> Answer:
    """Find the real type of a critical point, with exact moduli.

    GERM is a polynomial or elementary function, or - for standard input. All simple and unimodal
    germs are decided.
    """
    if invariants and other is not None:
        raise ir.InputError("give either --invariants or --equivalent-to, not both")
    subject = ir.Germ(germ, variables, at)
    try:
        if other is not None:
            answer = _equivalence(subject, ir.Germ(other, variables), equivalence)
        else:
            answer = invariants_of(subject) if invariants else _classification(subject, equivalence)
    except ir.Unsupported as error:
        report = document("singularities.unsupported", message=str(error), details=error.details)
        answer = Answer(report, refusal=error)
    return replace(answer, draw=lambda path: singularities.newton_polygon(subject).plot(path))


def _classification(germ: ir.Germ, equivalence: str) -> Answer:
    found = singularities.classify(germ, equivalence=equivalence)

    def facts() -> dict[str, object]:
        return {
            "equations": [{"type": e.type, "modulus": e.modulus} for e in found.equations],
            "milnor_number": found.milnor_number,
            "corank": found.corank,
            "inertia_index": found.inertia_index,
            "modality": found.modality,
        }

    def line() -> str:
        types = ", ".join(
            e.type + ("" if e.modulus is None else f" with modulus {e.modulus}")
            for e in found.equations
        )
        numbers = f"Milnor number {found.milnor_number}, inertia index {found.inertia_index}"
        return f"{types}; {numbers}" if types else "regular point"

    return Answer(found, facts=facts, line=line)


@questions.add(
    "invariants",
    Input("germ", lambda germ, variables, at: ir.Germ(germ, variables, at), *GERM),
    example='"x^3 + y^3 + z^3"',
)
def invariants_of(germ: ir.Germ) -> Answer:
    """The Milnor and Tjurina numbers, splitting and versal unfolding, for any corank."""
    splitting = singularities.split(germ)
    basis = list(singularities.monomial_basis(germ))
    numbers = {
        "milnor_number": len(basis),
        "tjurina_number": singularities.tjurina_number(germ),
        "corank": splitting.corank,
        "inertia_index": splitting.inertia_index,
    }
    found = numbers | {
        "determinacy_bound": splitting.degree,
        "splitting": splitting,
        "monomial_basis": basis,
        "versal_unfolding": singularities.versal_unfolding(germ),
    }
    lines = [f"{key.replace('_', ' ').capitalize()}: {as_text(v)}" for key, v in found.items()]
    return Answer(
        document("singularities.invariants", germ=germ, **found),
        text=lambda: "\n".join(lines),
        facts=lambda: numbers,
    )


@questions.add(
    "transformation",
    *GERM,
    Option(
        "degree", "--degree -d", "Through this degree; by default the determinacy.", kind="integer"
    ),
    Option(
        "equation",
        "--equation",
        "Which of those that classify lists, from 1.",
        kind="integer",
        default=1,
    ),
    EQUIVALENCE,
    CERTIFICATE,
    example='"x^2 + 2*x*y^2 + 17*y^4"',
)
def transformation(
    germ: object,
    variables: Names | None,
    at: object,
    degree: int | None,
    equation: int,
    equivalence: str,
) -> Answer:
    """A real change of coordinates that takes GERM to its normal form."""
    equations = singularities.classify(germ, variables, at, equivalence=equivalence).equations
    if not equations:
        raise ir.InputError("the point is regular, so there is no normal form")
    if not 1 <= equation <= len(equations):
        raise ir.InputError(f"the equation must be a number from 1 to {len(equations)}")
    found = equations[equation - 1].transformation(degree)
    return Answer(found, facts=lambda: {"type": found.type, "degree": found.degree})


@questions.add("extremum", *GERM, example='"x^4 + y^6 - x^2*y^3"')
def extremum(germ: object, variables: Names | None, at: object) -> Answer:
    """Whether a point is a local minimum or maximum, however degenerate."""
    subject = ir.Germ(germ, variables, at)
    kind = singularities.extremum(subject)
    return Answer(
        document("singularities.extremum", germ=subject, extremum=kind),
        text=lambda: f"a local {kind}" if kind else "neither a minimum nor a maximum",
        facts=lambda: kind or "neither",
    )


@questions.add(
    "family",
    *GERM,
    Option("parameters", "--parameters -p", 'Such as "a, b".', required=True),
    example='"x^3 + a*x*y^2 + y^4" -p a',
)
def family(germ: object, variables: Names | None, at: object, parameters: Names) -> Answer:
    """The general type in a family of germs, and the values at which the type changes."""
    found = singularities.classify_family(germ, parameters, variables, at)
    rows = [{"condition": s.condition, "description": s.description} for s in found.strata]
    special = [s.description for s in found.exceptional]
    return Answer(
        found,
        facts=lambda: {"general_type": found.general_type, "exceptional": special},
        line=lambda: "; ".join(map(str, found.strata)),
        rows=lambda: rows,
    )


@questions.add("complex-type", *GERM, example='"x^3 + y^10 + x*y^7"')
def complex_type(germ: object, variables: Names | None, at: object) -> Answer:
    """Arnold's name of a critical point over the complex numbers, with its invariants."""
    name = singularities.complex_type(germ, variables, at)
    return Answer(name, text=name.describe)


@questions.add(
    "branches",
    *GERM,
    Option("degree", "--degree -d", "Expand through this exponent."),
    example='"y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7"',
)
def branches(germ: object, variables: Names | None, at: object, degree: object) -> Answer:
    """The Puiseux expansions of a plane curve at a point, and their invariants."""
    found = singularities.branches(germ, variables, at, degree=degree)
    numbers = ("count", "real_count", "delta", "milnor_number")
    keys = ("real", "expansion", "roots", "characteristic_exponents", "semigroup", "delta")
    return Answer(
        found,
        facts=lambda: (
            {key: getattr(found, key) for key in numbers}
            | {"semigroups": sorted(list(branch.semigroup) for branch in found)}
        ),
        rows=lambda: [{key: row[key] for key in keys} for row in found.to_json()["branches"]],
    )


_POINTS = (
    Formula("formula"),
    Option("variables", "--variables -v", 'Such as "x, y"; by default the names in FORMULA.'),
    Switch("count_complex", "--count-complex", "Count the points that are not real by type."),
    PLOT,
    LIMITS,
)


@questions.add(
    "singular-points",
    *_POINTS,
    Switch("at_infinity", "--at-infinity", "Add those of the projective closure."),
    example='"y^2 = x^2*(x - 1)^3"',
)
def singular_points(
    formula: object,
    variables: Names | None,
    count_complex: bool,
    limits: str | None,
    at_infinity: bool,
) -> Answer:
    """Classify all real singular points of a curve or surface, and draw it."""
    found = singularities.singular_points(
        formula, variables, at_infinity=at_infinity, count_complex=count_complex
    )
    return _points(found, limits)


@questions.add("critical-points", *_POINTS, example='"x^3 - 3*x*y + y^3"')
def critical_points(
    formula: object, variables: Names | None, count_complex: bool, limits: str | None
) -> Answer:
    """Classify all real critical points of a function, and draw its level curves."""
    found = singularities.critical_points(formula, variables, count_complex=count_complex)
    return _points(found, limits)


def _points(found: singularities.SingularPoints, limits: str | None) -> Answer:
    def facts() -> dict[str, object]:
        points = [
            {"type": p.type, "point": p.point, "at_infinity": p.is_at_infinity} for p in found
        ]
        curves = [*found.components, *found.components_at_infinity]
        return {"points": points, "components": curves, "nonreal_count": found.nonreal_count}

    return Answer(
        found,
        facts=facts,
        line=lambda: "; ".join([found._summary(), *found._notes()]),
        rows=found._records,
        draw=lambda path: found.plot(path, limits=ranges(limits)),
    )


@questions.add(
    "equivalent",
    Formula("germ"),
    Formula("other"),
    VARIABLES,
    AT,
    EQUIVALENCE,
    example='"x^2 - y^2" "x*y"',
)
def equivalent(
    germ: object, other: object, variables: Names | None, at: object, equivalence: str
) -> Answer:
    """Whether GERM, at the point, is equivalent to OTHER at the origin."""
    return _equivalence(ir.Germ(germ, variables, at), ir.Germ(other, variables), equivalence)


def _equivalence(first: ir.Germ, second: ir.Germ, equivalence: str) -> Answer:
    same = singularities.are_equivalent(first, second, equivalence=equivalence)
    return Answer(
        document(
            "singularities.equivalence",
            first=first,
            second=second,
            equivalent=same,
            equivalence=equivalence,
        ),
        text=lambda: f"{'' if same else 'not '}{equivalence}-equivalent",
        facts=lambda: same,
    )
