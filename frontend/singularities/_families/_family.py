"""`classify_family`.

The determinator runs once, over the rational functions in the parameters, and records what it
takes to be non-zero. Elsewhere the type can change only in its signs, and these are signs of
quantities that do not vanish. So one sample decides each connected region.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from ..._arithmetic import (
    QQ,
    Element,
    Poly,
    adjoin_root,
    assume_defined,
    assumed_polynomials,
    assuming,
    dense,
    field_of,
    substituted,
    with_parameters,
)
from ..._cells import gaps, inside, open_cells, roots_within
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import Germ, InputError, LimitExceeded, Polynomial, Ring, Unsupported
from ...ir._exact import Exact, exact, read_number
from ...ir._polynomial import wrap
from ...ir._ring import Names, read_names
from .._classify import classify
from .._complex._complex_type import complex_type_of
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._invariants._isolation import not_isolated
from .._types._determinator import determine
from ._members import member
from ._result import FamilyClassification, Stratum

_REGULAR = "regular"


def classify_family(
    germ: object,
    parameters: Names = (),
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> FamilyClassification:
    """The general type in a family of germs, and the real values at which the type changes.

    Args:
        germ: As for `classify`, with coefficients that are rational functions of the parameters.
        parameters: Their names; by default those of a `Germ` or of a polynomial's field.
        at: The point, which may depend on the parameters.

    Raises:
        InputError: No member has an isolated critical point.
        Unsupported: The general member is beyond the table of `classify`.

    >>> print(classify_family("x^3 + a*x*y^2 + y^4", "a"))
    general type D4, Milnor number 4
    a < 0: D4-
    a = 0: E6+
    a > 0: D4+
    """
    with scope(backend, timeout):
        with assuming() as assumed:
            jets = Jets(_over_parameters(germ, read_names(parameters), variables, at))
            name, milnor = _general_type(jets)
        family, names = jets.germ, jets.field.parameters
        conditions = assumed_polynomials(assumed, jets.field)
        if len(names) == 1:
            regions, exceptional = _on_line(family, names[0], conditions)
        else:
            regions = list(_sampled_regions(family, names, conditions))
            exceptional = list(_hypersurfaces(family, names, conditions, name))
    assumptions = tuple(wrap(Ring(names), condition) for condition in conditions)
    return FamilyClassification(
        family, names, name, milnor, assumptions, tuple(regions), tuple(exceptional)
    )


def _over_parameters(
    germ: object, names: tuple[str, ...], variables: Names | None, at: object
) -> Germ:
    if isinstance(germ, Germ) and germ.parameters:
        names, variables = names or germ.parameters, variables or germ.variables
        at = germ.point if at is None else at
        germ = str(germ)
    elif isinstance(germ, Polynomial) and names:
        variables = variables or [v for v in germ.ring.variables if v not in names]
        germ = str(germ)
    family = Germ(germ, variables, at, field=str(with_parameters(QQ, names)))
    field = family.ring._field
    if reserved := [name for name in names if name not in field.parameters]:
        raise InputError(
            f"{reserved[0]} names a number in a field: give the parameter another name"
        )
    if not field.parameters:
        raise InputError("name the family's parameters; a germ that has none is for classify")
    if set(field.names) != set(field.parameters):
        raise InputError(f"a real type needs real coefficients, and these lie in {field}")
    return family


def _general_type(jets: Jets) -> tuple[str, int]:
    assume_defined([jets.field.polynomials(0).constant(read_number(c)) for c in jets.germ.point])
    if jets.is_regular:
        return _REGULAR, 0
    hessian = Hessian(jets)
    if (verdict := determine(jets, hessian)) is None:
        raise Unsupported(
            "cannot classify this family: its general member has modality at least 2, "
            "or is not isolated",
            {"corank": hessian.corank},
        )
    assume_defined([jets.through(verdict.determinacy)])
    return verdict.name, verdict.milnor_number


def _on_line(
    family: Germ, name: str, conditions: list[Poly]
) -> tuple[list[Stratum], list[Stratum]]:
    roots = roots_within(list(map(dense, conditions)))
    first, *others = (_stratum(family, {name: QQ(inside(gap))}) for gap in gaps(roots))
    regions, exceptional = [first], []
    ends: list[Exact | None] = [None]
    for root, following in zip(roots, others, strict=True):
        special = _stratum(family, {name: (value := root.value())})
        # Some conditions only chose a pivot, or a modulus that is 0.
        if not (special.classification and special.description == following.description):
            ends.append(number := exact(value))
            exceptional.append(replace(special, interval=(number, number)))
            regions.append(following)
    intervals = pairwise([*ends, None])
    return [
        replace(region, condition=_between(name, *interval), interval=interval)
        for region, interval in zip(regions, intervals, strict=True)
    ], exceptional


def _between(name: str, low: Exact | None, high: Exact | None) -> str:
    if low is None and high is None:
        return f"every {name}"
    if high is None:
        return f"{name} > {low}"
    return f"{name} < {high}" if low is None else f"{low} < {name} < {high}"


def _sampled_regions(
    family: Germ, names: tuple[str, ...], conditions: list[Poly]
) -> Iterator[Stratum]:
    seen = set()
    for point in open_cells(conditions, range(len(names))):
        found = _stratum(family, {name: QQ(point[k]) for k, name in enumerate(names)})
        if found.description not in seen:
            seen.add(found.description)
            yield replace(found, condition=f"near {found.condition}")


def _hypersurfaces(
    family: Germ, names: tuple[str, ...], conditions: list[Poly], general: str
) -> Iterator[Stratum]:
    """Over the complex numbers, from the generic point of each."""
    for factor in (f for condition in conditions for f, _ in condition.factor()[1]):
        degrees = factor.degrees()
        place = min((k for k, d in enumerate(degrees) if d), key=lambda k: degrees[k])
        others = [name for name in names if name != names[place]]
        field = with_parameters(field_of(factor), others)
        line = field.polynomials(1)
        images = [line.constant(field.names[n]) if n in others else line.gen(0) for n in names]
        root = adjoin_root(dense(substituted(factor, images)), names[place])
        values = {name: field.names[name] for name in others} | {names[place]: root}
        try:
            jets = Jets(member(family, values))
            name = _REGULAR if jets.is_regular else _name(jets)
        except (InputError, Unsupported) as error:
            name = _reason(error)
        if name != general:
            yield Stratum(f"{wrap(Ring(names), factor)} = 0", f"in general {name}")


def _name(jets: Jets) -> str:
    hessian = Hessian(jets)
    verdict = determine(jets, hessian)
    return verdict.name if verdict else f"of the complex type {complex_type_of(jets, hessian)}"


def _stratum(family: Germ, values: Mapping[str, Element]) -> Stratum:
    parameters = {name: exact(value) for name, value in values.items()}
    condition = ", ".join(f"{name} = {value}" for name, value in parameters.items())
    try:
        found = classify(member(family, values))
    except (InputError, Unsupported) as error:
        return Stratum(condition, _reason(error), parameters)
    description = ", ".join(dict.fromkeys(e.type for e in found.equations)) or _REGULAR
    if found.equations and found.corank < len(family.variables):
        description += f"; inertia index {found.inertia_index}"
    return Stratum(condition, description, parameters, found)


def _reason(error: InputError | Unsupported) -> str:
    if isinstance(error, Unsupported) and "complex_name" in error.details:
        return f"of the complex type {error.details['complex_name']}"
    if isinstance(error, Unsupported | LimitExceeded):
        return f"not decided ({error})"
    return "not isolated" if error.args == not_isolated().args else f"not defined ({error})"
