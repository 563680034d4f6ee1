"""The commands for jets of maps and for reversible maps."""

from __future__ import annotations

import click

from .. import maps as subject
from ..ir import InputError
from ..maps import Jet
from ._options import FormulaCommand, engine_options, formula_argument, show

_variables_option = click.option("--variables", "-v", help='The variables; by default "x, y, z".')
_degree_option = click.option(
    "--degree", "-d", type=int, default=2, show_default=True, help="The order of the jets."
)
_reciprocal_option = click.option(
    "--reciprocal", metavar="NAME", help="A name for 1/det, if the linear part is symbolic."
)


class _Maps(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args and args[0] not in self.commands and any("," in w or w == "-" for w in args):
            args = ["classify", *args]
        return super().parse_args(ctx, args)


@click.group(cls=_Maps)
def maps() -> None:
    """Normal forms of reversible maps, and jets of maps.

    A map is its components with commas between them, or - for standard input. A map in place of
    a command is classified.

    \b
    Example: germkit maps "x + y*z, y, -z" --degree 3
    """


@maps.command(cls=FormulaCommand)
@click.argument("g", nargs=-1, required=True)
@click.option("--f", "-f", metavar="MAP", help='The other involution; by default "x, y, -z".')
@_variables_option
@_degree_option
@click.option("--jet", is_flag=True, help="The maps are involutions through the degree only.")
@engine_options
def classify(
    g: tuple[str, ...], f: str | None, variables: str | None, degree: int, jet: bool
) -> None:
    """The kind and normal form of g o f, with the conjugation.

    G is an involution of 3-space with a fixed surface, as one argument or as three. Names other
    than the variables are symbolic coefficients.

    \b
    Example: germkit maps classify "x, y, -z + y + sin(x)^2" --degree 4
    """

    def read(text: str) -> object:
        return Jet(text, variables, degree=max(degree, 2)) if jet else text

    first = read(", ".join(formula_argument(word).rstrip(",") for word in g))
    second = None if f is None else read(formula_argument(f))
    show(subject.classify(first, variables, degree, f=second))


@maps.command(cls=FormulaCommand)
@click.argument("jet", required=False)
@_variables_option
@_degree_option
@click.option("--linear", metavar="MAP", help="The linear part of the generic jet.")
@click.option("--involution", is_flag=True, help="It is an involution.")
@click.option("--fixed-dimension", type=int, metavar="D",
              help="It is an involution whose fixed set has dimension D.")  # fmt: skip
@click.option("--fixed-hypersurface", is_flag=True,
              help="It fixes a hypersurface, or has the linear part Id.")  # fmt: skip
@click.option("--one-direction", is_flag=True, help="It moves all points in one direction.")
@click.option("--commutes-with", metavar="MAP", help="It commutes with this map.")
@click.option("--decompose", type=click.Choice(["cfr", "primes"]), help="Split the ideal.")
@engine_options
def conditions(
    jet: str | None,
    variables: str | None,
    degree: int,
    linear: str | None,
    involution: bool,
    fixed_dimension: int | None,
    fixed_hypersurface: bool,
    one_direction: bool,
    commutes_with: str | None,
    decompose: str | None,
) -> None:
    """The ideal of conditions on the coefficients of a jet.

    JET has symbolic coefficients; without it the generic jet is used. The conditions that are
    chosen are added up.

    \b
    Example: germkit maps conditions --degree 1 --involution --decompose cfr
    """
    if jet is None:
        names = "x, y, z" if variables is None else variables
        unknown = Jet.generic(names, degree=degree, linear=linear and formula_argument(linear))
    elif linear is None:
        unknown = Jet(formula_argument(jet), variables, degree=degree)
    else:
        raise InputError("--linear describes the generic jet: leave it out, or leave out JET")
    ideals = []
    # This one goes first, as its ring holds the parameters of both maps.
    if commutes_with is not None:
        ideals.append(subject.commuting_ideal(unknown, formula_argument(commutes_with)))
    if involution or fixed_dimension is not None:
        ideals.append(subject.involution_ideal(unknown, fixed_dimension=fixed_dimension))
    if fixed_hypersurface:
        ideals.append(subject.fixed_hypersurface_ideal(unknown))
    if one_direction:
        ideals.append(subject.one_direction_ideal(unknown))
    if not ideals:
        raise InputError("choose at least one condition, such as --involution")
    ideal = sum(ideals[1:], ideals[0])
    if decompose is None:
        show(ideal, "\n".join(map(str, ideal)) or "0")
    elif not ideal.ring.variables:
        raise InputError("the jet has no symbolic coefficients, so there is nothing to decompose")
    else:
        show(ideal.factorizing_decomposition() if decompose == "cfr" else ideal.minimal_primes())


@maps.command(cls=FormulaCommand)
@click.argument("outer")
@click.argument("inner")
@_variables_option
@_degree_option
@engine_options
def compose(outer: str, inner: str, variables: str | None, degree: int) -> None:
    """The jet of OUTER o INNER.

    \b
    Example: germkit maps compose "x + y^2, y" "sin(y), x" --degree 3
    """
    show(Jet(formula_argument(outer), variables, degree=degree) @ formula_argument(inner))


@maps.command(cls=FormulaCommand)
@click.argument("h")
@_variables_option
@_degree_option
@_reciprocal_option
@engine_options
def inverse(h: str, variables: str | None, degree: int, reciprocal: str | None) -> None:
    """The jet of the inverse of H.

    \b
    Example: germkit maps inverse "x + a*y^2, sin(y)" --degree 5
    """
    show(Jet(formula_argument(h), variables, degree=degree).inverse(reciprocal=reciprocal))


@maps.command(cls=FormulaCommand)
@click.argument("g")
@click.argument("h")
@_variables_option
@_degree_option
@_reciprocal_option
@engine_options
def conjugate(g: str, h: str, variables: str | None, degree: int, reciprocal: str | None) -> None:
    """The jet of H^-1 o G o H.

    \b
    Example: germkit maps conjugate "x + y*z, y, -z" "x, y, z + x^2"
    """
    jet = Jet(formula_argument(g), variables, degree=degree)
    show(jet.conjugate(formula_argument(h), reciprocal=reciprocal))
