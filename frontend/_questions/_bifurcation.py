"""The questions on bifurcations of a scalar equation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from .. import ir
from .._drawing import PICTURE_SUFFIXES
from .._results import ResultDict
from ..bifurcation import (
    GermIdeal,
    Problem,
    SingularPoint,
    SingularPoints,
    TransitionSet,
    Unfolding,
    organising_centres,
    singular_points,
)
from ..bifurcation._algebra._truncation import DEFAULT_MAX_DEGREE
from ..ir._json import document
from ._answer import CAVEATS, Answer
from ._arguments import LIMITS, PLOT, Formula, Input, Option, Picture, Switch, assignments, ranges
from ._question import Questions

questions = Questions(
    "bifurcation",
    "A formula in place of a command is classified. The formula - is standard input.",
    default="classify",
)

FORMULA = Formula("germ", metavar="FORMULA")
NAMES = (
    Option("state", "--state -x", "The state variable.", default="x"),
    Option("parameter", "--parameter -l", "The distinguished parameter.", default="lam"),
)
_LOCAL = (
    *NAMES,
    Option("at", "--at", "The base point; by default the origin.", metavar="X,LAM"),
    Option("max_degree", "--max-degree", "The highest degree of jets to try.", kind="integer",
           default=DEFAULT_MAX_DEGREE),
)  # fmt: skip
SYMMETRY = Option("symmetry", "--symmetry", "odd: keep to functions that are odd in the state.",
                  choices=("odd",))  # fmt: skip
PROBLEM = Input(
    "problem",
    lambda germ, symbolic, **rest: Problem(germ, parameters=symbolic or (), **rest),
    FORMULA,
    *_LOCAL,
    SYMMETRY,
    Option("symbolic", "--symbolic", "Names that stay symbolic.", metavar="NAMES"),
)
UNFOLDING = Input(
    "unfolding",
    lambda germ, **rest: Unfolding(germ, **rest),
    FORMULA,
    Option("parameters", "--parameters -p",
           'The unfolding parameters, by default the other names; with base values as "k=3, b".',
           metavar="NAMES"),
    *_LOCAL,
    Option("degree", "--degree", "That of the jets of a function that is not rational.",
           kind="integer"),
    SYMMETRY,
)  # fmt: skip
_REGION = (
    Option("box", "--box", 'Ranges to search, such as "x=-4..4, lam=0..2".', metavar="RANGES"),
    Option("where", "--where", 'Conditions, such as "x > 0".', metavar="CONDITIONS"),
    SYMMETRY,
)
STABLE_SIGN = Option("stable_sign", "--stable-sign",
                     "The sign of G_x on stable branches, unless the formula starts with x' =.",
                     kind="integer", default=1, only="command")  # fmt: skip
_PITCHFORK = '"x^3 - lam*x + a + b*x^2"'


@questions.add(
    "points",
    FORMULA,
    *NAMES,
    Option("state_value", "--state-value", "Search only the line on which the state is X.",
           metavar="X"),
    *_REGION,
    example='"x^3 - 3*x + lam"',
)  # fmt: skip
def points(germ: object, box: object, **options: Any) -> Answer:
    """Find the singular points, where g = g_x = 0, each with its class."""
    found = singular_points(germ, box=assignments(box), **options)
    return Answer(
        found,
        json=lambda: found.to_json() | {"problems": list(map(_classified, found))},
        facts=lambda: _point_facts(found),
        line=lambda: "; ".join(str(found).splitlines()),
        rows=lambda: [{**point, "class": point._class} for point in found],
    )


def _classified(point: SingularPoint) -> object:
    try:
        return point.problem.to_json()
    except (ir.InputError, ir.Unsupported):  # its description says why
        return None


def _point_facts(found: SingularPoints) -> dict[str, object]:
    listed = list(map(dict, found))
    return {"points": listed, "searched": found.searched, CAVEATS: list(found.notes)}


@questions.add(
    "centres",
    FORMULA,
    Option("parameters", "--parameters -p", "The further parameters; by default the other names.",
           metavar="NAMES"),
    *NAMES,
    *_REGION,
    Picture("plot", "--plot", "Save each centre's gallery, and its transition set beside that."),
    STABLE_SIGN,
    task="organising_centres",
    example='"r*(1 - x/k) - x/(1 + x^2)" -l r --where "k > 0"',
)  # fmt: skip
def centres(germ: object, box: object, stable_sign: int, **options: Any) -> Answer:
    """Find the organising centres, each with its transition set and its gallery."""
    found = organising_centres(germ, box=assignments(box), **options)

    @cache
    def report(index: int) -> dict[str, object]:
        results: dict[str, object] = {}
        for key, method in (("transition_set",) * 2, ("gallery", "persistent_diagrams")):
            try:
                results[key] = getattr(found[index].unfolding, method)()
            except (ir.InputError, ir.Unsupported) as error:  # the other centres still count
                results[key] = f"no {key.replace('_', ' ')}: {error}"
        return results

    def text() -> str:
        lines = str(found).splitlines()
        blocks = ["\n".join([lines[k], *map(str, report(k).values())]) for k in range(len(found))]
        return "\n\n".join([*blocks, *lines[len(found) :]])

    def json() -> object:
        rows = [{"problem": _classified(p)} | report(k) for k, p in enumerate(found)]
        return found.to_json() | {"centres": rows}

    def draw(path: str) -> None:
        if not found:
            raise ir.InputError("there is no organising centre to draw")
        for number, centre in enumerate(found, 1):
            stem, unfolding = Path(path).stem + f"-{number}" * (len(found) > 1), centre.unfolding
            sign = _convention(unfolding, stable_sign)
            unfolding.persistent_diagrams().plot(Path(path).with_stem(stem), stable_sign=sign)
            unfolding.transition_set().plot(Path(path).with_stem(f"{stem}-transition-set"))

    return Answer(
        found,
        text=text,
        json=json,
        facts=lambda: _point_facts(found),
        line=lambda: "; ".join(str(found).splitlines()),
        rows=lambda: [{**point, "class": point._class} for point in found],
        draw=draw,
    )


@questions.add("classify", PROBLEM, task="normal_form", example='"x^5 + lam*x + lam^2"')
def classify(problem: Problem) -> Answer:
    """The normal form, its names, the codimension, a universal unfolding and the stability."""

    def text() -> str:
        unfolding, name = problem.universal_unfolding(), problem._if_decided("name")
        moduli = problem._if_decided("moduli") or {}
        lines = [f"normal form: {problem.normal_form()}" + f" ({name})" * bool(name)]
        lines += [f"modulus: {value}, of {monomial}" for monomial, value in moduli.items()]
        lines += [f"codimension: {problem.codimension}", f"universal unfolding: {unfolding}"]
        if word := problem._if_decided("dynamical_name"):
            lines.append(f"in dynamics: {word}")
        if problem.germ.ring.parameters:
            lines += [f"assuming: {p} != 0" for p in problem.assumptions]
        else:
            signs = [problem.stable_sign] if problem.stable_sign else [-1, 1]
            lines += [f"solutions {problem.stability(sign)}" for sign in signs]
        return "\n".join([*lines, *(f"note: {note}" for note in problem.notes)])

    def facts() -> dict[str, object]:
        found = {"normal_form": problem.normal_form(), "codimension": problem.codimension}
        assumed = [f"assuming {p} != 0" for p in problem.assumptions]
        return found | ({CAVEATS: assumed} if assumed else {})

    return Answer(
        problem,
        text=text,
        json=lambda: problem.to_json() | {"universal_unfolding": problem.universal_unfolding()},
        facts=facts,
    )


@questions.add("truncation", PROBLEM, example='"sin(x)^3 - lam*x"')
def truncation(problem: Problem) -> object:
    """The permissible truncation degree and rings."""
    return problem.truncation()


@questions.add(
    "algebra",
    PROBLEM,
    Option("only", "--only", "Compute just this one.", choices=("P", "RT", "T", "S")),
    example='"x^3 - lam*x"',
)
def algebra(problem: Problem, only: str | None) -> Answer:
    """P, RT, T, E/T, S, S-perp and the intrinsic generators of S."""
    objects: dict[str, Callable[[], object]] = {
        "P": problem.high_order_terms,
        "RT": problem.restricted_tangent_space,
        "T": problem.tangent_space,
        "E/T": lambda: problem.tangent_space().complement(),
        "S": problem.smallest_intrinsic_ideal,
        "S-perp": lambda: problem.smallest_intrinsic_ideal().complement(),
        "generators of S": lambda: problem.smallest_intrinsic_ideal().generators,
    }
    values = {name: compute() for name, compute in objects.items() if only in (None, name)}
    return Answer(ResultDict(values), json=lambda: document("bifurcation.algebra", **values))


@questions.add(
    "unfold",
    PROBLEM,
    Switch("all", "--all", "List every unfolding by monomials."),
    Switch("original", "--original", "Unfold g itself, not its normal form."),
    example='"x^3 - lam*x" --all',
)
def unfold(problem: Problem, all: bool, original: bool) -> object:
    """A universal unfolding."""
    compute = problem.universal_unfoldings if all else problem.universal_unfolding
    return compute(normal_form=not original)


@questions.add(
    "recognize",
    PROBLEM,
    Switch("unfolding", "--unfolding", "The determinant for a universal unfolding."),
    Switch("substitute", "--substitute", "That determinant, with g's own derivatives."),
    example='"x^3 - lam*x"',
)
def recognize(problem: Problem, unfolding: bool, substitute: bool) -> object:
    """The conditions on derivatives that recognise this singularity."""
    if unfolding or substitute:
        return problem.unfolding_determinant(substitute=substitute)
    return problem.recognition()


@questions.add(
    "transform",
    PROBLEM,
    Option("to", "--to", "A germ at the origin; by default the normal form.", metavar="H"),
    Option("degree", "--degree", "By default the truncation degree.", kind="integer"),
    example='"x^3 - lam*x + x^4"',
)
def transform(problem: Problem, to: object, degree: int | None) -> object:
    """S, X and Lambda with g = S * h(X, Lambda)."""
    return problem.transformation(to, degree)


@questions.add("universal", UNFOLDING, example=_PITCHFORK)
def universal(unfolding: Unfolding) -> Answer:
    """Whether an unfolding is universal, and which sets of its parameters make it so."""
    answer, subsets = unfolding.is_universal(), unfolding.universal_parameters()
    fields = {"is_universal": answer, "codimension": unfolding.problem.codimension}
    sets = ", ".join(f"{{{', '.join(subset)}}}" for subset in subsets) or "none"
    lines = [f"universal: {_yes_or_no(answer)}", f"codimension: {fields['codimension']}"]
    return Answer(
        document("bifurcation.universality", **fields, universal_parameters=list(subsets)),
        text=lambda: "\n".join([*lines, f"universal parameters: {sets}"]),
    )


@questions.add(
    "transition",
    UNFOLDING,
    Option("point", "--contains", 'Test a point, such as "a=0, b=-1".', metavar="VALUES",
           only="command"),
    PLOT,
    Option("fixed", "--fixed", 'The slice to draw, such as "c=1".', metavar="VALUES",
           only="command"),
    LIMITS,
    Switch("whole_plane", "--whole-plane", "Count points anywhere, not only near the base point."),
    task="transition_set",
    example='"x^4 + lam + a*x + b*x^2" --plot fold.pdf',
)  # fmt: skip
def transition(
    unfolding: Unfolding,
    point: str | None,
    fixed: str | None,
    limits: str | None,
    whole_plane: bool,
) -> Answer:
    """The transition set: B, H and D."""
    found = unfolding.transition_set(local=not whole_plane)

    def draw(path: str) -> None:
        found.plot(path, fixed=fixed, limits=ranges(limits))

    if point is None:
        return Answer(found, facts=lambda: _transition_facts(unfolding, found), draw=draw)
    answers = {part.name: part.contains(point) for part in found}
    lines = [f"{name}: {_yes_or_no(answer)}" for name, answer in answers.items()]
    lines += [f"note: {note}" for note in found.notes]
    result = document(
        "bifurcation.membership", **answers, jet_degree=found.jet_degree, notes=found.notes
    )
    return Answer(result, text=lambda: "\n".join(lines), draw=draw)


def _transition_facts(unfolding: Unfolding, found: TransitionSet) -> dict[str, object]:
    parts = (found.bifurcation, found.hysteresis, found.double_limit)
    ideals = {part.name: ir.Ideal(part.equations, unfolding.parameters) for part in parts}
    caveats = [f"the real set is {part}" for part in parts if part.inequalities != ()]
    return {**ideals, CAVEATS: caveats + found._caveats}


@questions.add(
    "diagrams",
    UNFOLDING,
    Switch("unfold", "--unfold", "Use the universal unfolding of the normal form."),
    PLOT,
    STABLE_SIGN,
    task="persistent_diagrams",
    example='"x^2 - lam^2" --unfold --plot gallery.svg',
)
def diagrams(unfolding: Unfolding, unfold: bool, stable_sign: int) -> Answer:
    """One persistent diagram of each kind."""
    chosen = unfolding.problem.universal_unfolding() if unfold else unfolding
    gallery = chosen.persistent_diagrams()
    return Answer(
        gallery,
        text=lambda: f"unfolding: {chosen}\n{gallery}" if unfold else str(gallery),
        facts=lambda: {
            "count": len(gallery),
            "universal": chosen.is_universal(),
            CAVEATS: list(gallery.notes),
        },
        draw=lambda path: gallery.plot(path, stable_sign=_convention(chosen, stable_sign)),
    )


@questions.add(
    "plot",
    UNFOLDING,
    Option("output", "--output -o", "A PNG, SVG or PDF.", kind="file", required=True,
           metavar="FILE", suffixes=PICTURE_SUFFIXES),
    Option("values", "--values", 'Such as "a=0.1, b=-1"; by default 0.', metavar="VALUES"),
    LIMITS,
    STABLE_SIGN,
    only="command",
    example=f'{_PITCHFORK} --values "a=0.1, b=0" -o diagram.svg',
)  # fmt: skip
def plot(
    unfolding: Unfolding, output: str, values: str | None, limits: str | None, stable_sign: int
) -> Answer:
    """Draw the diagram at some values of the parameters."""
    point, sign = values or None, _convention(unfolding, stable_sign)
    unfolding.plot(output, values=point, limits=ranges(limits), stable_sign=sign)
    return _saved(output)


@questions.add(
    "animate",
    UNFOLDING,
    Option("output", "--output -o", "A GIF or HTML file.", kind="file", required=True,
           metavar="FILE"),
    Option("through", "--through", 'A corner of the path, such as "a=0, b=1"; give two or more.',
           required=True, many=True, metavar="VALUES"),
    Option("frames", "--frames", kind="integer", default=48),
    LIMITS,
    STABLE_SIGN,
    only="command",
    example='"x^2 - lam^2 + a" --through a=-1 --through a=1 --frames 4 -o path.gif',
)  # fmt: skip
def animate(
    unfolding: Unfolding, output: str, through: Sequence[str], limits: str | None, **rest: int
) -> Answer:
    """Animate the diagram along a path of parameters."""
    frames, sign = rest["frames"], _convention(unfolding, rest["stable_sign"])
    unfolding.animate(through, output, limits=ranges(limits), frames=frames, stable_sign=sign)
    return _saved(output)


@questions.add(
    "ideal",
    Input("germs", lambda germ, **rest: GermIdeal(germ, **rest), FORMULA, *_LOCAL),
    # In a suite, the key `task` names the question itself.
    Option("operation", "--task -t", default="standard-basis",
           choices=("standard-basis", "truncation", "normal-set", "matrices", "intrinsic", "colon",
                    "divide", "contains")),
    Option("other", "--with -w", "Germs for colon, divide or contains; a span for intrinsic.",
           metavar="GERMS"),
    Option("degree", "--degree", "The degree of a division.", kind="integer"),
    example='"x - sin(x), lam^2 + x*lam" --task intrinsic',
)  # fmt: skip
def ideal(germs: GermIdeal, operation: str, other: object, degree: int | None) -> object:
    """Compute with an ideal of smooth germs. FORMULA lists its generators."""
    if other is None and operation in ("colon", "divide", "contains"):
        raise ir.InputError(f"the task {operation} needs --with")
    operations: dict[str, Callable[[], object]] = {
        "standard-basis": germs.standard_basis,
        "truncation": germs.truncation,
        "normal-set": germs.normal_set,
        "matrices": germs.multiplication_matrices,
        "intrinsic": lambda: germs.intrinsic_part(other or ()),
        "colon": lambda: germs.colon(other),
        "divide": lambda: germs.divide(other, degree),
        "contains": lambda: germs.contains(other),
    }
    result = operations[operation]()
    if not isinstance(result, bool):
        return result
    membership = document("bifurcation.membership", ideal=result)
    return Answer(membership, text=lambda: _yes_or_no(result), facts=lambda: result)


def _convention(unfolding: Unfolding, stable_sign: int) -> int:
    return unfolding.problem.stable_sign or stable_sign


def _yes_or_no(answer: object) -> str:
    return "yes" if answer else "no"


def _saved(path: str) -> Answer:
    return Answer(document("bifurcation.picture", path=path), text=lambda: f"saved {path}")
