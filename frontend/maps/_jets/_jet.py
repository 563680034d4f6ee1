"""Jets of maps at a fixed point, with symbolic coefficients."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase
from typing import Any

from ..._arithmetic import (
    QQ,
    Context,
    Field,
    Poly,
    Scalar,
    Substitution,
    Terms,
    common_field,
    leverrier,
    sum_of,
    terms_of,
    times,
)
from ..._results import as_latex
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...backends._worker import isolated
from ...ir import Germ, Ideal, InputError, Polynomial, Ring, Unsupported
from ...ir._input._field_names import read_field
from ...ir._json import document
from ...ir._limits import MAX_VARIABLES, check_limit
from ...ir._numbers import natural_number
from ...ir._order import Monomial, monomials_of_degree
from ...ir._polynomial import read_polynomial, unwrap, widened, wrap
from ...ir._printing import Typeset, name_latex
from ...ir._reading import by_name, free_names
from ...ir._ring import Names, read_names
from ._reading import read_map
from ._remainders import remainders
from ._vectors import Vector, plus

_MAX_DEGREE = 100
_QUICK_DEGREE = 16


@dataclass(frozen=True, init=False, repr=False)
class Jet(Typeset):
    """The Taylor polynomial through `degree` of a map at a fixed point, in any dimension.

    Args:
        components: A list, a tuple, a sympy Matrix or text such as `"x + y^2, -y"`, of polynomial
            or elementary formulas. A square matrix is a linear map. Another jet is read as a
            polynomial map, so a higher `degree` pads it with zeros.
        variables: By default x, y, z, or the first one or two of them. Every other name is a
            symbolic coefficient.
        degree: The order of the jet.
        at: The fixed point, which is moved to the origin.
        field: A field whose names may occur. Over `"Q(a)"`, coefficients are rational in a.

    `a @ b` is the composition a o b, through the lower of the two degrees.

    >>> h = Jet("x + a*y^2, sin(y)", degree=3)
    >>> print(h.inverse())
    (-y^2*a + x, 1/6*y^3 + y)
    >>> print(h @ h.inverse())
    (x, y)
    """

    components: tuple[Polynomial, ...]
    variables: tuple[str, ...]
    degree: int

    def __init__(
        self,
        components: object,
        variables: Names | None = None,
        *,
        degree: int,
        at: object = None,
        field: str | None = None,
    ) -> None:
        degree = read_degree(degree)
        jet = read_jet(components, variables, degree, "the map", at, read_field(field))
        self._set(jet._polynomials(degree), degree)

    def _set(self, components: Sequence[Polynomial], degree: int) -> None:
        object.__setattr__(self, "components", tuple(components))
        object.__setattr__(self, "variables", components[0].ring.variables[: len(components)])
        object.__setattr__(self, "degree", degree)

    @classmethod
    def _of(cls, ring: Ring, vector: Iterable[Poly], degree: int) -> Jet:
        jet, values = object.__new__(cls), list(vector)
        ring = ring._over(common_field(values, ring._field))
        jet._set([wrap(ring, value) for value in values], degree)
        return jet

    @classmethod
    def generic(
        cls,
        variables: Names = "x, y, z",
        *,
        degree: int,
        names: Names | None = None,
        linear: object = None,
    ) -> Jet:
        """The jet with an unknown for each coefficient.

        Args:
            variables: The variables.
            degree: The order of the jet.
            names: A stem for each component; by default a, b, c, ... The coefficient of x*y in the
                first is `a_xy`, or `a_1_1_0` if a variable's name is longer than a letter.
            linear: A linear map, perhaps with symbolic entries, in place of the unknown one.

        >>> print(Jet.generic("x", degree=3, linear="-x"))
        (x^3*a_xxx + x^2*a_xx - x)
        """
        state, degree = read_names(variables), read_degree(degree)
        count = len(state)
        if not count:
            raise InputError("a map needs at least one variable")
        total = count * (math.comb(count + degree, count) - 1)
        check_limit("the number of unknown coefficients", total, MAX_VARIABLES)
        stems = _default_stems(count) if names is None else read_names(names)
        if len(stems) != count:
            raise InputError(f"there are {count} components, and {len(stems)} names for them")
        given = None if linear is None else _read_linear(linear, state)
        support = [
            m for k in range(2 if given else 1, degree + 1) for m in monomials_of_degree(count, k)
        ]
        unknowns = [[f"{stem}_{_subscript(m, state)}" for m in support] for stem in stems]
        flat = [name for row in unknowns for name in row]
        known = given.parameters if given else ()
        if clash := sorted({*state, *known}.intersection(flat)):
            raise InputError(f"the name {clash[0]} is taken: choose other names for the components")
        ring = Ring((*state, *flat, *known), field=given.ring._field if given else QQ)
        context, padding = ring._evaluator.context, (0,) * (len(flat) + len(known))
        vector = given._in(ring)._vector if given else [context.constant(0)] * count
        for i, row in enumerate(unknowns):
            pairs = zip(support, map(ring._index, row), strict=True)
            summands = [context.term(exp_vec=m + padding) * context.gen(j) for m, j in pairs]
            vector[i] = sum_of([vector[i], *summands])
        return cls._of(ring, vector, degree)

    @property
    def ring(self) -> Ring:
        """The ring of the components: the variables, then the parameters."""
        return self.components[0].ring

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the symbolic coefficients."""
        return self.ring.variables[len(self) :]

    @property
    def linear_part(self) -> tuple[tuple[Polynomial, ...], ...]:
        """The rows of the Jacobian matrix at the origin, as polynomials in the parameters."""
        units = list(monomials_of_degree(len(self), 1))
        return tuple(tuple(self._coefficient(t.get(m, 0)) for m in units) for t in self._terms)

    def compose(self, other: object, *, timeout: float | None = None) -> Jet:
        """The jet of self o other, where `other` is a jet or anything that `Jet` reads.

        >>> print(Jet("x + y^2, y", degree=2).compose("y, x"))
        (x^2 + y, x)
        """
        with scope("auto", timeout):
            outer, inner = self._beside(other)
            degree = min(outer.degree, inner.degree)
            substitution = Substitution.of(outer._space, inner._terms)
            parts = [substitution.into(outer._terms, k) for k in range(1, degree + 1)]
            return Jet._of(outer.ring, plus(*parts), degree)

    __matmul__ = compose

    def inverse(self, *, reciprocal: str | None = None, timeout: float | None = None) -> Jet:
        """The jet of the inverse map.

        If the determinant of the linear part is symbolic, name its `reciprocal`: the result is
        then polynomial in that name.

        >>> print(Jet("a*x + x^2", degree=2).inverse(reciprocal="d"))
        (-x^2*d^3 + x*d)
        """
        with scope("auto", timeout):
            ring, matrix = self._inverse_matrix(reciprocal)
            jet = self._in(ring)
            terms, inverse = jet._terms, Substitution(jet._space)
            inverse.extend(1, times(matrix, jet._identity))
            for k in range(2, self.degree + 1):
                inverse.extend(k, [-entry for entry in times(matrix, inverse.into(terms, k))])
            return Jet._of(ring, inverse.total(), self.degree)

    def conjugate(
        self, change: object, *, reciprocal: str | None = None, timeout: float | None = None
    ) -> Jet:
        """The jet of h^-1 o self o h, for the change of coordinates h. See `inverse`.

        >>> print(Jet("x, -y", degree=2).conjugate("x, y + x^2"))
        (x, -2*x^2 - y)
        """
        with scope("auto", timeout):
            jet, h = self._beside(change)
            return h.inverse(reciprocal=reciprocal) @ (jet @ h)

    def substitute(self, values: Mapping[Any, object]) -> Jet:
        """Replace parameters by numbers, or by polynomials in parameters old or new.

        >>> print(Jet("x + a*x^2", degree=2).substitute({"a": "2*b"}))
        (2*x^2*b + x)
        """
        values = by_name(values, (*self.parameters, *self.ring.parameters))
        new = free_names(values.values(), self.ring._names)
        wide = Ring((*self.ring.variables, *new), field=self.ring._field)
        images = {name: read_polynomial(value, wide) for name, value in values.items()}
        used = {name for image in images.values() for name in image.variables}
        if used.intersection(self.variables):
            raise InputError("the value of a parameter must not hold the jet's variables")
        gone = set(values).difference(used, self.ring.parameters)
        results = [wide(p).substitute(images) for p in self]
        ring = widened(Ring([name for name in wide.variables if name not in gone]), results)
        return Jet._of(ring, (unwrap(ring(p)) for p in results), self.degree)

    def reduce(
        self, ideal: Ideal, *, backend: BackendChoice = "auto", timeout: float | None = None
    ) -> Jet:
        """The jet whose coefficients are the normal forms of this one's modulo an ideal.

        >>> from germkit import Ideal
        >>> print(Jet("a*x + b*x^2", degree=2).reduce(Ideal(["a + 1", "b - c"])))
        (x^2*c - x)
        """
        if isinstance(ideal, Ideal) and any(set(p.variables) & set(self.variables) for p in ideal):
            raise InputError("the ideal must not hold the jet's variables")
        with scope(backend, timeout):
            reduced = remainders(self.components, ideal)
        used = {name for p in reduced for name in p.variables}.difference(self.variables)
        ring = Ring((*self.variables, *(n for n in reduced[0].ring.variables if n in used)))
        ring = widened(ring, reduced)
        return Jet._of(ring, (unwrap(ring(p)) for p in reduced), self.degree)

    def to_sympy(self) -> Any:
        """The components as a column `Matrix`."""
        import sympy

        return sympy.Matrix([p.to_sympy() for p in self])

    def to_latex(self) -> str:
        return map_latex(self.variables, self.components)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary, with the components as text."""
        return document(
            "maps.jet",
            variables=self.variables,
            parameters=self.parameters,
            degree=self.degree,
            components=[str(p) for p in self],
            **({} if self.ring._field is QQ else {"field": self.ring.field}),
        )

    @cached_property
    def _terms(self) -> list[Terms]:
        return [terms_of(unwrap(p), len(self)) for p in self]

    @property
    def _vector(self) -> Vector:
        return [unwrap(p) for p in self]

    @property
    def _space(self) -> Context:
        return self.ring._evaluator.context

    @property
    def _identity(self) -> Vector:
        return list(self._space.gens()[: len(self)])

    def _coefficient(self, value: Poly | Scalar) -> Polynomial:
        return wrap(self.ring, self._space.constant(0) + value)

    def _polynomials(self, degree: int) -> tuple[Polynomial, ...]:
        if degree >= self.degree:
            return self.components
        return tuple(p.truncate(degree, self.variables) for p in self)

    def _truncated(self, degree: int) -> Jet:
        return Jet._of(self.ring, (unwrap(p) for p in self._polynomials(degree)), degree)

    def _in(self, ring: Ring) -> Jet:
        if ring._field is self.ring._field and ring == self.ring:
            return self
        return Jet._of(ring, (unwrap(ring(p)) for p in self), self.degree)

    def _beside(self, other: object) -> tuple[Jet, Jet]:
        """This jet and another map, in one ring."""
        known = self.ring._field if self.ring._field.names else QQ
        jet = read_jet(other, self.variables, self.degree, "the second map", field=known)
        ring = Ring(dict.fromkeys((*self.ring.variables, *jet.parameters)))
        ring = widened(ring, [self[0], jet[0]])
        return self._in(ring), jet._in(ring)

    def _inverse_matrix(self, reciprocal: str | None) -> tuple[Ring, list[Vector]]:
        coefficients, matrix = leverrier([[unwrap(p) for p in row] for row in self.linear_part])
        sign = (-1) ** len(self)
        determinant = self._coefficient(coefficients[-1] * sign)
        if not determinant:
            raise InputError("the jet has no inverse: its linear part is singular")
        if not determinant.variables:
            return self.ring, [[-entry / coefficients[-1] for entry in row] for row in matrix]
        if reciprocal is None:
            raise Unsupported(
                "the inverse is not polynomial in the parameters: the determinant of the linear "
                "part is symbolic, so give a name for its reciprocal",
                {"determinant": determinant},
            )
        if str(reciprocal) in self.ring._names:
            raise InputError(f"the name {reciprocal} is taken: choose another for the reciprocal")
        ring = Ring((*self.ring.variables, reciprocal), field=self.ring._field)
        scale = ring.generators[-1] * -sign
        return ring, [[unwrap(scale * self._coefficient(e)) for e in row] for row in matrix]

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.components)

    def __len__(self) -> int:
        return len(self.components)

    def __getitem__(self, index: int) -> Polynomial:
        return self.components[index]

    def __getstate__(self) -> dict[str, object]:
        return {"components": self.components, "variables": self.variables, "degree": self.degree}

    def __str__(self) -> str:
        return map_text(self.components)

    def __repr__(self) -> str:
        return f"Jet({str(self)!r}, {', '.join(self.variables)!r}, degree={self.degree})"


def read_degree(degree: object) -> int:
    value = natural_number(degree, "the degree", 1)
    check_limit("the degree", value, _MAX_DEGREE)
    return value


def read_jet(
    value: object,
    variables: Names | None,
    degree: int,
    name: str,
    at: object = None,
    field: Field = QQ,
) -> Jet:
    """A jet as it is, with its own degree, or any other map through `degree`."""
    if not isinstance(value, Jet):
        return jet_of(read_map(value, variables, name, at, field), degree)
    if at is not None:
        raise InputError(f"{name} is a jet, which is already centred: leave out the point")
    if variables is not None and (names := read_names(variables)) != value.variables:
        raise InputError(
            f"{name} is a jet in {', '.join(value.variables)}, not in {', '.join(names)}"
        )
    return value._in(value.ring._over(value.ring._field.join(field)))


def jet_of(germs: Sequence[Germ], degree: int) -> Jet:
    """With the image of the base point moved to the origin too."""
    # A long Taylor expansion has no checkpoints, so it runs where a timeout can stop it.
    jets = (isolated(g.jet, degree) if degree > _QUICK_DEGREE else g.jet(degree) for g in germs)
    origin = dict.fromkeys(range(len(germs)), 0)
    return Jet._of(germs[0].ring, (p - p.subs(origin) for p in map(unwrap, jets)), degree)


def map_text(components: Iterable[object]) -> str:
    return f"({', '.join(map(str, components))})"


def map_latex(variables: Sequence[str], components: Iterable[Polynomial]) -> str:
    return (
        rf"({', '.join(map(name_latex, variables))}) \mapsto {as_latex([[p] for p in components])}"
    )


def _read_linear(value: object, variables: tuple[str, ...]) -> Jet:
    germs = read_map(value, variables, "the linear part")
    if not all(g.is_polynomial and g.polynomial() == g.jet(1) for g in germs):
        raise InputError(f"the linear part must be a linear map, not {map_text(germs)}")
    return jet_of(germs, 1)


def _default_stems(count: int) -> Sequence[str]:
    if count <= len(ascii_lowercase):
        return ascii_lowercase[:count]
    return [f"a{i}" for i in range(1, count + 1)]


def _subscript(monomial: Monomial, variables: Sequence[str]) -> str:
    if all(len(name) == 1 for name in variables):
        return "".join(name * e for name, e in zip(variables, monomial, strict=True))
    return "_".join(map(str, monomial))
