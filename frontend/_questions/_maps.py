"""The questions on jets of maps, on reversible maps and on planar maps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .. import maps
from ..ir import InputError, Ring
from ..ir._ring import Names
from ..maps import Jet, PlanarNormalForm
from ._answer import CAVEATS, Answer, generators
from ._arguments import LIMITS, PLOT, Formula, Option, Switch, assignments, ranges
from ._question import Questions

questions = Questions(
    "maps",
    "A map is its components with commas between them, or - for standard input. A map in place of "
    "a command is classified.",
    default="classify",
)

VARIABLES = Option("variables", "--variables -v", 'The variables; by default "x, y, z".')
DEGREE = Option("degree", "--degree -d", "The order of the jets.", kind="integer", default=2)
AT = Option("at", "--at", "The fixed point; by default the origin.", metavar="POINT")
_RECIPROCAL = Option(
    "reciprocal",
    "--reciprocal",
    "A name for 1/det, if the linear part is symbolic.",
    metavar="NAME",
)


@questions.add(
    "classify",
    Formula("g", many=True),
    VARIABLES,
    DEGREE,
    Option("f", "--f -f", 'The other involution; by default "x, y, -z".', kind="formula",
           metavar="MAP"),
    AT,
    Option("parameters", "--parameters", "Names in which the coefficients are rational functions."),
    Switch("jet", "--jet", "The maps are involutions through the degree only."),
    example='"x, y, -z + y + sin(x)^2" --degree 4',
)  # fmt: skip
def classify(
    g: Sequence[object],
    variables: Names | None,
    degree: int,
    f: object,
    at: object,
    parameters: Names | None,
    jet: bool,
) -> Answer:
    """The kind and normal form of g o f, with the conjugation.

    G is an involution of 3-space with a fixed surface, as one argument or as three. Names other
    than the variables are symbolic coefficients.
    """

    def read(components: object) -> object:
        if not jet:
            return components
        field = Ring((), parameters=parameters or ()).field
        return Jet(components, variables, degree=max(degree, 2), at=at, field=field)

    is_text = isinstance(g, list | tuple) and all(isinstance(word, str) for word in g)
    first = ", ".join(str(word).rstrip(",") for word in g) if is_text else g
    found = maps.classify(
        read(first),
        variables,
        degree,
        f=None if f is None else read(f),
        at=at,
        parameters=parameters or (),
    )
    return Answer(
        found,
        facts=lambda: {
            "kind": found.kind,
            "fixed_dimension": found.fixed_dimension,
            "normal_form": list(found.normal_form),
            "degree": found.degree,
        },
    )


_PLANAR = (
    Formula("map"),
    Option("variables", "--variables -v", 'The variables; by default "x, y".'),
    Option("degree", "--degree -d", "The order; by default 3, or more if stability needs it.",
           kind="integer"),
    Option("period", "--period -p", "The period of the point.", kind="integer", default=1),
    Option("reversor", "--reversor -r", "An involution R with F o R o F = R.", kind="formula",
           metavar="MAP"),
    Option("modulo", "--modulo", 'The period of both variables, or by name as "x=2*pi".',
           metavar="PERIODS"),
    Option("values", "--set -s", 'Values of coefficients, such as "a=1, b=0.3".',
           metavar="VALUES"),
)  # fmt: skip


@questions.add(
    "planar",
    *_PLANAR,
    Option("at", "--at", "The point; by default the origin, or else it is found.", metavar="POINT"),
    LIMITS,
    PLOT,
    example='"y, -x + y/3 + y^2" --reversor "y, x"',
)
def planar(
    map: object,
    variables: Names | None,
    degree: int | None,
    period: int,
    reversor: object,
    modulo: object,
    values: object,
    at: object,
    limits: str | None,
) -> Answer:
    """The Birkhoff normal form, twist and stability of a periodic point in the plane.

    MAP is two components, or equations such as "x' = x + y', y' = y + K*sin(x)". Names other than
    the variables are symbolic coefficients.
    """
    found = maps.planar_normal_form(
        map, variables, degree, at=at, period=period, reversor=reversor, modulo=modulo,
        values=assignments(values),
    )  # fmt: skip
    return Answer(
        found,
        facts=lambda: _planar_facts(found),
        draw=lambda path: found.plot(path, limits=ranges(limits)),
    )


@questions.add(
    "orbits",
    *_PLANAR,
    Option("box", "--box", 'Ranges to search, such as "x=0..1, y=-2..2".', metavar="RANGES"),
    example='"y, -x - 5*y/2 + y^2"',
)
def orbits(
    map: object,
    variables: Names | None,
    degree: int | None,
    period: int,
    reversor: object,
    modulo: object,
    values: object,
    box: str | Mapping[str, object] | None,
) -> Answer:
    """All real orbits of a period of a planar map, each with its kind and stability."""
    found = maps.periodic_orbits(
        map, variables, degree, period=period, reversor=reversor, modulo=modulo,
        values=assignments(values), box=ranges(box) if isinstance(box, str) else box,
    )  # fmt: skip
    return Answer(
        found,
        text=lambda: "\n".join(orbit._summary() for orbit in found) or "(none)",
        facts=lambda: [_planar_facts(orbit) for orbit in found],
    )


def _planar_facts(found: PlanarNormalForm) -> dict[str, object]:
    names = ("point", "period", "kind", "trace", "resonance", "twist", "stability")
    caveats = [f"{c} > 0" for c in found.conditions] + [f"{p} != 0" for p in found.assumptions]
    return {name: getattr(found, name) for name in names} | ({CAVEATS: caveats} if caveats else {})


@questions.add(
    "conditions",
    Formula("jet", required=False),
    VARIABLES,
    DEGREE,
    Option("linear", "--linear", "The linear part of the generic jet.", kind="formula",
           metavar="MAP"),
    Switch("involution", "--involution", "It is an involution."),
    Option("fixed_dimension", "--fixed-dimension",
           "It is an involution whose fixed set has dimension D.", kind="integer", metavar="D"),
    Switch("fixed_hypersurface", "--fixed-hypersurface",
           "It fixes a hypersurface, or has the linear part Id."),
    Switch("one_direction", "--one-direction", "It moves all points in one direction."),
    Option("commutes_with", "--commutes-with", "It commutes with this map.", kind="formula",
           metavar="MAP"),
    Option("decompose", "--decompose", "Split the ideal.", choices=("cfr", "primes")),
    example='-v "x, y" --degree 1 --involution --decompose cfr',
)  # fmt: skip
def conditions(
    jet: object,
    variables: Names | None,
    degree: int,
    linear: object,
    involution: bool,
    fixed_dimension: int | None,
    fixed_hypersurface: bool,
    one_direction: bool,
    commutes_with: object,
    decompose: str | None,
) -> object:
    """The ideal of conditions on the coefficients of a jet.

    JET has symbolic coefficients; without it the generic jet is used. The conditions that are
    chosen are added up.
    """
    if jet is None:
        names = "x, y, z" if variables is None else variables
        unknown = Jet.generic(names, degree=degree, linear=linear)
    elif linear is None:
        unknown = Jet(jet, variables, degree=degree)
    else:
        raise InputError("--linear describes the generic jet: leave it out, or leave out JET")
    ideals = []
    # This one goes first, as its ring holds the parameters of both maps.
    if commutes_with is not None:
        ideals.append(maps.commuting_ideal(unknown, commutes_with))
    if involution or fixed_dimension is not None:
        ideals.append(maps.involution_ideal(unknown, fixed_dimension=fixed_dimension))
    if fixed_hypersurface:
        ideals.append(maps.fixed_hypersurface_ideal(unknown))
    if one_direction:
        ideals.append(maps.one_direction_ideal(unknown))
    if not ideals:
        raise InputError("choose at least one condition, such as --involution")
    ideal = sum(ideals[1:], ideals[0])
    if decompose is None:
        return generators(ideal)
    if not ideal.ring.variables:
        raise InputError("the jet has no symbolic coefficients, so there is nothing to decompose")
    return ideal.factorizing_decomposition() if decompose == "cfr" else ideal.minimal_primes()


@questions.add(
    "compose",
    Formula("outer"),
    Formula("inner"),
    VARIABLES,
    DEGREE,
    example='"x + y^2, y" "sin(y), x" --degree 3',
)
def compose(outer: object, inner: object, variables: Names | None, degree: int) -> Jet:
    """The jet of OUTER o INNER."""
    return Jet(outer, variables, degree=degree) @ inner


@questions.add(
    "inverse", Formula("h"), VARIABLES, DEGREE, _RECIPROCAL, example='"x + a*y^2, sin(y)" -d 5'
)
def inverse(h: object, variables: Names | None, degree: int, reciprocal: str | None) -> Jet:
    """The jet of the inverse of H."""
    return Jet(h, variables, degree=degree).inverse(reciprocal=reciprocal)


@questions.add(
    "conjugate",
    Formula("g"),
    Formula("h"),
    VARIABLES,
    DEGREE,
    _RECIPROCAL,
    example='"x + y*z, y, -z" "x, y, z + x^2"',
)
def conjugate(
    g: object, h: object, variables: Names | None, degree: int, reciprocal: str | None
) -> Jet:
    """The jet of H^-1 o G o H."""
    return Jet(g, variables, degree=degree).conjugate(h, reciprocal=reciprocal)
