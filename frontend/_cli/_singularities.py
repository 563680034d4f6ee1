"""The command `germkit classify`."""

from __future__ import annotations

import click

from .. import ir, singularities
from .._results import as_text
from ..ir._json import document
from ._options import FormulaCommand, engine_options, formula_argument, show, wants_json


@click.command(cls=FormulaCommand)
@click.argument("germ")
@click.option("--variables", "-v", help='Such as "x, y"; by default the names in GERM.')
@click.option("--at", metavar="POINT", help='A rational point, such as "0, 1/2"; by default 0.')
@click.option("--equivalent-to", "other", metavar="GERM",
              help="Say whether this germ, at the origin, is right-equivalent.")  # fmt: skip
@click.option("--invariants", is_flag=True,
              help="Print the invariants instead, for a germ of any corank.")  # fmt: skip
@click.option("--plot", metavar="FILE", help="Save the Newton polygon (.png, .svg or .pdf).")
@engine_options
def classify(
    germ: str,
    variables: str | None,
    at: str | None,
    other: str | None,
    invariants: bool,
    plot: str | None,
) -> None:
    """Find the real type of a critical point, with exact moduli.

    GERM is a polynomial or elementary function with rational coefficients, or - for standard
    input. All simple germs are decided, and all of corank 2 and modality 1.

    \b
    Example: germkit classify "x^3 + y^8 + 2*x*y^6"
    """
    if invariants and other is not None:
        raise click.UsageError("give either --invariants or --equivalent-to, not both")
    subject = ir.Germ(formula_argument(germ), variables, at)
    if plot is not None:
        singularities.newton_polygon(subject).plot(plot)
    try:
        if other is not None:
            _show_equivalence(subject, ir.Germ(formula_argument(other), variables))
        elif invariants:
            _show_invariants(subject)
        else:
            show(singularities.classify(subject))
    except ir.Unsupported as error:
        if wants_json():
            show(document("singularities.unsupported", message=str(error), details=error.details))
        raise


def _show_equivalence(first: ir.Germ, second: ir.Germ) -> None:
    same = singularities.are_equivalent(first, second)
    answer = document("singularities.equivalence", first=first, second=second, equivalent=same)
    show(answer, "right-equivalent" if same else "not right-equivalent")


def _show_invariants(germ: ir.Germ) -> None:
    splitting = singularities.split(germ)
    basis = list(singularities.monomial_basis(germ))
    found = {
        "milnor_number": len(basis),
        "tjurina_number": singularities.tjurina_number(germ),
        "corank": splitting.corank,
        "inertia_index": splitting.inertia_index,
        "determinacy_bound": splitting.degree,
        "splitting": splitting,
        "monomial_basis": basis,
        "versal_unfolding": singularities.versal_unfolding(germ),
    }
    lines = (f"{key.replace('_', ' ').capitalize()}: {as_text(v)}" for key, v in found.items())
    show(document("singularities.invariants", germ=germ, **found), "\n".join(lines))
