"""The questions on systems of differential equations."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from .. import ir, models
from .._files import model_file
from ..ir._json import document
from ..ir._ring import Names
from ._answer import CAVEATS, Answer
from ._arguments import CERTIFICATE, PLOT, Formula, Input, Option, assignments
from ._question import Questions

questions = Questions(
    "model",
    "MODEL is equations such as \"x' = a - x*y; y' = x - y\", with any definitions and values, or "
    "an .ode file of XPPAUT's, or - for standard input. In place of a command, it is analysed.",
    default="analyse",
)

_BRUSSELATOR = "\"x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y\""


def _model(equations: object, values: object, box: object, where: object) -> models.Model:
    given = assignments(_joined(values))
    if path := model_file(equations):
        model = models.read_model(path).at(given)
    else:
        model = models.Model(equations, given)
    return model._within(_joined(box), _joined(where))


def _joined(words: object) -> object:
    """A flag may be repeated, and a file may hold a table."""
    if isinstance(words, list | tuple) and all(isinstance(word, str) for word in words):
        return ", ".join(words) or None
    return words


MODEL = Input(
    "model",
    _model,
    Formula("equations", metavar="MODEL"),
    Option("values", "--set -s", 'Values of parameters, such as "a=1, k=0.4".', many=True),
    Option("box", "--box", 'Ranges, such as "x=0..1, a=0..inf".', many=True, metavar="RANGES"),
    Option("where", "--where", 'Such as "x + y < 1", or "positive".', many=True),
)
VARY = Option(
    "parameters", "--vary -p", "One or two parameters; by default those that have no value."
)
KINDS = Option("kinds", "--kinds", 'Look for these alone, such as "fold, hopf".')
LIMITS = Option(
    "limits", "--limits", 'Of the picture, such as "a=0..2".', metavar="RANGES", only="command"
)
SHOW = Option(
    "show", "--show", "The state that the picture shows.", metavar="STATE", only="command"
)


@questions.add(
    "analyse",
    MODEL,
    VARY,
    KINDS,
    PLOT,
    SHOW,
    LIMITS,
    CERTIFICATE,
    example=f"{_BRUSSELATOR} --set a=1",
    only="command",
)
def analyse(
    model: models.Model, parameters: Names | None, kinds: object, show: object, limits: object
) -> Answer:
    """Ask what the values leave open: equilibria, bifurcations or conditions.

    If every parameter has a value, these are the equilibria. If one or two vary, they are the
    bifurcations. If further ones have no value, they are the conditions.
    """
    free = model._free(parameters)
    if not free:
        return equilibria(model, limits)
    if len(free) > 2 or set(model._unvalued()) - set(free):
        return conditions(model, parameters, kinds)
    return bifurcations(model, free, kinds, show, limits)


@questions.add(
    "bifurcations",
    MODEL,
    VARY,
    KINDS,
    PLOT,
    SHOW,
    LIMITS,
    CERTIFICATE,
    example=f"{_BRUSSELATOR} -s a=1 -p b",
)
def bifurcations(
    model: models.Model, parameters: Names | None, kinds: object, show: object, limits: object
) -> Answer:
    """Find every bifurcation of equilibria, in one or two parameters.

    In one: folds, transcritical points, pitchforks and Hopf points. In two: cusp, Bogdanov-Takens,
    Bautin, zero-Hopf and Hopf-Hopf points.
    """
    found = model.bifurcations(parameters, kinds=None if kinds is None else _words(kinds))
    points = [{"kind": p.kind, "criticality": p.criticality} for p in found]
    state = None if show is None else str(show)
    return _listed(found, points, lambda path: found.plot(path, state=state, limits=limits))


@questions.add("equilibria", MODEL, PLOT, LIMITS, CERTIFICATE, example=f"{_BRUSSELATOR} -s a=1,b=3")
def equilibria(model: models.Model, limits: object) -> Answer:
    """Find every equilibrium, with its stability. The picture is a phase portrait."""
    found = model.equilibria()
    points = [{"stability": e.stability, "type": e.type} for e in found]
    return _listed(found, points, lambda path: found.plot(path, limits=limits))


@questions.add(
    "conditions",
    MODEL,
    Option("parameters", "--vary -p", "Solve for this parameter, and keep it as a symbol."),
    KINDS,
    example=f'{_BRUSSELATOR} --where "a > 0"',
)
def conditions(model: models.Model, parameters: Names | None, kinds: object) -> Answer:
    """Find the conditions on symbolic parameters, and the Lyapunov coefficient as a formula."""
    found = model.conditions(parameters or (), kinds=None if kinds is None else _words(kinds))

    def draw(path: str) -> None:
        raise ir.InputError("a picture needs values for all parameters but one or two")

    return Answer(
        found,
        facts=lambda: [{"kind": c.kind, "equation": c.equation} for c in found],
        line=lambda: "; ".join(str(c).splitlines()[0] for c in found) or "none",
        rows=lambda: [c._cells() for c in found],
        draw=draw,
    )


@questions.add(
    "reduce",
    MODEL,
    Option("at", "--at", 'The states and parameters, such as "x=0, a=1".', required=True),
    Option("parameters", "--vary -p", "By default those that have no value."),
    Option("degree", "--degree -d", "Of the series.", kind="integer", default=3),
    example="\"x' = a*x - x*y; y' = x^2 - y\" --at x=0,y=0,a=0",
)
def reduce(model: models.Model, at: object, parameters: Names | None, degree: int) -> Answer:
    """Reduce to one equation at a simple zero eigenvalue, and find the centre manifold.

    In the reduced equation, x is the distance along the null vector, and lam, mu, ... are the
    parameters less their values at the point.
    """
    point = model.bifurcation_at(at, parameters)
    equation, manifold = point.reduced_equation(degree), point.centre_manifold(degree)
    lines = [str(point), f"reduced equation: {equation} + O({degree + 1})", "centre manifold:"]
    return Answer(
        point,
        text=lambda: "\n".join(lines + [f"  {line}" for line in str(manifold).splitlines()]),
        json=lambda: document(
            "models.reduction", point=point, reduced_equation=equation, centre_manifold=manifold
        ),
        facts=lambda: {"kind": point.kind, "reduced_equation": equation},
    )


def _words(kinds: object) -> list[str]:
    return (
        list(map(str, kinds)) if isinstance(kinds, list) else str(kinds).replace(",", " ").split()
    )


def _listed(
    found: models.Bifurcations | models.Equilibria,
    points: Sequence[Mapping[str, object]],
    draw: Callable[[str], object],
) -> Answer:
    """Ten digits are compared, since one number has many exact forms."""

    def facts() -> dict[str, object]:
        rounded = [
            {**point, "at": {name: f"{float(c):.10g}" for name, c in place.items()}}
            for point, place in zip(points, [item.point for item in found], strict=True)
        ]
        caveats = {CAVEATS: list(found.gaps)} if found.gaps else {}
        return {"points": rounded, "is_complete": found.is_complete, **caveats}

    lines = [*map(str, found), *(f"not listed: {gap}" for gap in found.gaps)]
    return Answer(
        found, facts=facts, line=lambda: "; ".join(lines) or "none", rows=found._csv_rows, draw=draw
    )
