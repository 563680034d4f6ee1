"""Reads differential equations as people write them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, cast, runtime_checkable

from ..._arithmetic import field_of, shrink, written_terms
from ..._systems import read_system
from ...ir import InputError, LimitExceeded, Polynomial, Ring, Unsupported
from ...ir._errors import excerpt
from ...ir._exact import element_or_none, number_expression, read_number
from ...ir._input._inferred import note_inferred
from ...ir._input._points import read_coordinates
from ...ir._input._substitution import substituted
from ...ir._json import document
from ...ir._limits import check_limit
from ...ir._polynomial import unwrap, widened, wrap
from ...ir._printing import Typeset, name_latex
from ...ir._reading import by_name, free_names, read_expression, read_polynomial, with_its_field
from ...ir._ring import Names, read_names
from ...ir._sympy import expression_to_sympy, is_sympy, sympy_latex
from ...ir._syntax import Expression, names_of, parse, to_text, trial_reading
from ._fractions import without_square
from ._indices import MAX_SYSTEM_DEGREE

if TYPE_CHECKING:
    import sympy

UNIT = "I"

_USUAL_VARIABLES = {2: ("x y", "u v", "x1 x2"), 3: ("x1 x2 x3", "x y z")}


@dataclass(frozen=True)
class Formula(Typeset):
    """A right side that is no polynomial. It may stand wherever a formula does."""

    _expression: Expression

    def to_sympy(self) -> sympy.Expr:
        return expression_to_sympy(self._expression)

    def to_latex(self) -> str:
        return sympy_latex(self.to_sympy(), names_of(self._expression))

    def __str__(self) -> str:
        return to_text(self._expression)

    __repr__ = __str__


@runtime_checkable
class _Model(Protocol):
    states: tuple[str, ...]
    parameters: tuple[str, ...]
    equations: Mapping[str, str]
    values: Mapping[str, object]


class Equations(NamedTuple):
    """Right sides. Polynomials lie in a ring of the state variables, then the parameters.

    If there is an imaginary `unit`, it is the last of the parameters. `point` is the equilibrium,
    if one was given.
    """

    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    sides: tuple[Expression, ...]
    unit: str | None = None
    point: tuple[Expression, ...] | None = None

    @property
    def free(self) -> tuple[str, ...]:
        """The parameters other than the unit."""
        return tuple(name for name in self.parameters if name != self.unit)

    @property
    def formulas(self) -> tuple[Polynomial | Formula, ...]:
        return tuple(s if isinstance(s, Polynomial) else Formula(s) for s in self.sides)

    @property
    def polynomials(self) -> tuple[Polynomial, ...]:
        for side in self.formulas:
            if isinstance(side, Formula):
                raise InputError(f"{excerpt(side)} is not a polynomial")
        return tuple(side for side in self.sides if isinstance(side, Polynomial))

    @property
    def parameter_ring(self) -> Ring:
        polynomials = [side for side in self.sides if isinstance(side, Polynomial)]
        return widened(Ring(self.parameters), polynomials)

    def text(self) -> str:
        lines = [f"{x}' = {f}" for x, f in zip(self.variables, self.formulas, strict=True)]
        return "\n".join([*lines, f"at ({', '.join(self._place())})"] if self.point else lines)

    def latex(self) -> str:
        pairs = zip(self.variables, self.formulas, strict=True)
        rows = r" \\ ".join(rf"\dot{{{name_latex(x)}}} &= {f.to_latex()}" for x, f in pairs)
        return rf"\begin{{aligned}} {rows} \end{{aligned}}"

    def document(self, kind: str) -> dict[str, Any]:
        return document(
            f"odes.{kind}",
            variables=self.variables,
            parameters=self.free,
            equations=[str(side) for side in self.formulas],
            **({"point": self._place()} if self.point else {}),
        )

    def arguments(self) -> str:
        """As the arguments of a constructor."""
        sides = ", ".join(repr(str(side)) for side in self.formulas)
        place = f", at={self._place()!r}" if self.point else ""
        return f"{sides}, variables={', '.join(self.variables)!r}{place}"

    def _place(self) -> tuple[str, ...]:
        return tuple(map(to_text, self.point or ()))


def read_equations(
    values: Sequence[object],
    count: int,
    variables: Names | None,
    *,
    imaginary: bool = False,
    point: Sequence[object] = (),
) -> Equations:
    """With `imaginary`, i and I are the imaginary unit, which becomes the last parameter."""
    state, rights = read_system(values, variables, count)
    rights = tuple(_with_its_names(right, imaginary) for right in rights)
    if state is None:
        state = _usual_state(rights)
        note_inferred("variables", state)
    units = [name for name in ("i", UNIT) if imaginary and name not in state]
    # Beside x and i, the Greek letter xi would be read as a product.
    greek = ["xi"] * ("xi" not in state and any(re.search(r"\bxi\b", str(r)) for r in rights))
    names = [*free_names(rights, (*state, *units[:1], *greek)), *greek]
    parameters = [name for name in names if name not in units]
    if any(
        isinstance(p, Polynomial) and p.ring.characteristic for p in map(with_its_field, rights)
    ):
        raise InputError("the coefficients must be rational, not in a finite field")
    ring = Ring((*state, *parameters, *units))
    sides = [_read_side(right, ring, units) for right in rights]
    place = [_read_coordinate(c, ring, state, units, imaginary) for c in point]
    used = {name for formula in (*sides, *place) for name in names_of(formula)}
    parameters = [name for name in parameters if name in used]
    note_inferred("parameters", parameters)
    unit = units[-1] if units and units[-1] in used else None
    parameters += [unit] if unit else []
    polynomials = [side for side in sides if isinstance(side, Polynomial)]
    ring = widened(Ring((*state, *parameters)), polynomials)
    if not ring._field.is_real:
        raise InputError("the coefficients of a real system must be real")
    for side in polynomials:
        degree = max((sum(m[:count]) for m, _ in written_terms(unwrap(side))), default=0)
        check_limit("the degree of a system", int(degree), MAX_SYSTEM_DEGREE)
    sides = [ring(side) if isinstance(side, Polynomial) else side for side in sides]
    return Equations(state, tuple(parameters), tuple(sides), unit, tuple(place) or None)


def read_planar(
    values: Sequence[object], variables: Names | None, at: object, *, imaginary: bool
) -> Equations:
    """From formulas or from a model, whose values count unless the point has others."""
    model = values[0] if len(values) == 1 else None
    fixed: Mapping[str, object] = {}
    if isinstance(model, _Model):
        names, fixed = (*model.states, *model.parameters), model.values
        values = [{name: Formula(parse(side, names)) for name, side in model.equations.items()}]
    read = read_equations(values, 2, variables, imaginary=imaginary)
    given = {name: value for name, value in fixed.items() if name in read.free}
    given |= {} if at is None else _given(at, read, read.variables)
    return with_values(read, given, (), imaginary=imaginary) if given else read


def with_values(
    equations: Equations, values: object, listed: tuple[str, ...], *, imaginary: bool
) -> Equations:
    """With values for parameters, and for the state if they name the equilibrium.

    Values that come without names are those of `listed`.
    """
    state, given = equations.variables, _given(values, equations, listed)
    given = {name: _with_its_names(value, imaginary) for name, value in given.items()}
    known = (*state, *equations.parameters)
    ring = Ring((*known, *free_names(given.values(), known)))
    images = {name: _read_side(value, ring, ()) for name, value in given.items()}
    if any(names_of(image) & set(state) for image in images.values()):
        raise InputError("the value of a parameter or a coordinate cannot hold a state variable")
    point = equations.point or ()
    if named := [name for name in state if name in images]:
        if len(named) < len(state):
            raise InputError(f"the point needs a value for each of {', '.join(state)}")
        point = tuple(images.pop(name) for name in state)
    sides, place = (
        [Formula(_substituted(formula, images)) for formula in formulas]
        for formulas in (equations.sides, point)
    )
    return read_equations(sides, len(state), state, imaginary=imaginary, point=place)


def _given(values: object, equations: Equations, listed: tuple[str, ...]) -> dict[str, object]:
    names = (*equations.variables, *equations.free)
    state, parameters = getattr(values, "state", None), getattr(values, "parameters", None)
    if isinstance(state, Mapping) and isinstance(parameters, Mapping):  # a point of a model
        return {**state, **{name: c for name, c in parameters.items() if name in names}}
    plain = getattr(values, "point", values)
    if isinstance(plain, Mapping) or (isinstance(plain, str) and "=" in plain):
        return by_name(plain, names)
    if listed == equations.variables:
        return dict(zip(listed, read_coordinates(plain, listed), strict=True))
    return by_name(plain, listed)


def _substituted(formula: Expression, images: Mapping[str, Expression]) -> Expression:
    polynomials = {name: image for name, image in images.items() if isinstance(image, Polynomial)}
    if isinstance(formula, Polynomial) and len(polynomials) == len(images):
        return formula.substitute({n: p for n, p in polynomials.items() if n in formula.variables})
    return substituted(formula, {name: _as_tree(image) for name, image in images.items()})


def _as_tree(formula: Expression) -> Expression:
    """A constant as a number, so that it can become an exponent."""
    if isinstance(formula, Polynomial) and not formula.variables:
        number = number_expression(read_number(formula))
        return formula if number is None else number
    return formula


def _read_side(value: object, ring: Ring, units: Sequence[str]) -> Expression:
    """A polynomial if it is one. It holds at most the last of the `units`, and not its square."""
    try:
        side = read_polynomial(value, ring)
    except LimitExceeded:
        raise
    except InputError:
        tree = read_expression(value, ring._names)
        return substituted(tree, dict.fromkeys(units, units[-1])) if units else tree
    if not set(units) & set(side.variables):
        return side
    side = side.substitute({units[0]: ring(units[-1])})
    return wrap(side.ring, without_square(unwrap(side), -1))


def _read_coordinate(
    value: object, ring: Ring, state: Sequence[str], units: Sequence[str], imaginary: bool
) -> Expression:
    try:
        return _as_tree(_read_side(_with_its_names(value, imaginary), ring.without(state), units))
    except InputError as error:
        raise type(error)(f"a coordinate holds only numbers and parameters: {error}") from None


def _with_its_names(value: object, imaginary: bool) -> object:
    """With names in the place of a field's parameters, and of its imaginary unit."""
    if isinstance(value, Polynomial):
        field, variables = value.ring._field, value.ring.variables
    elif (element := element_or_none(value)) is not None:
        field, variables = field_of(shrink(element)), ()
    else:
        return with_named_unit(value) if imaginary else value
    if not field.names or field.characteristic:
        return value
    for name, number in field.names.items():
        if name in field.parameters or (imaginary and name in ("i", UNIT) and number**2 == -1):
            continue
        if not imaginary:
            raise InputError(
                f"a real system needs real numbers, and {excerpt(value)} is in {field}"
            )
        raise Unsupported(f"write {excerpt(value)} with real numbers and i, and not over {field}")
    return Formula(parse(str(value), (*variables, *field.names)))


def with_named_unit(value: object) -> object:
    """With the name I in the place of sympy's imaginary unit."""
    if not is_sympy(value):
        return value
    import sympy

    return cast(sympy.Expr, value).subs(sympy.I, sympy.Symbol(UNIT))


def _usual_state(rights: Sequence[object]) -> tuple[str, ...]:
    usual = [read_names(names) for names in _USUAL_VARIABLES[len(rights)]]
    if len(rights) == 2:
        fitting = [names for names in usual if _occurring(names, rights) == 2]
    else:
        # Beside x, y and z, x2 would be read as a square, so the indexed names come first.
        fitting = [names for names in usual if _occurring(names, rights)][:1]
    if len(fitting) != 1:
        raise InputError("cannot tell the state variables: write x' = ..., or list the variables")
    return fitting[0]


def _occurring(names: tuple[str, ...], rights: Sequence[object]) -> int:
    try:
        with trial_reading():
            ring = Ring((*names, *free_names(rights, names)))
            sides = (_read_side(right, ring, ()) for right in rights)
            return len({name for side in sides for name in names_of(side)} & set(names))
    except InputError:
        # The mistake is reported when the formulas are read for good.
        return sum(any(name in str(right) for right in rights) for name in names)
