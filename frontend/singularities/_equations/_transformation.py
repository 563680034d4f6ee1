"""The result of `Equation.transformation`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..._arithmetic import TEXT, Element, Poly, field_of, written, written_terms
from ...ir import Germ, LimitExceeded, Number, Polynomial
from ...ir._exact import Exact, exact
from ...ir._json import document
from ...ir._polynomial import narrowed, unwrap, wrap
from ...ir._printing import Typeset, name_latex
from ...ir._sympy import sympy_latex
from ._moduli import Modulus
from ._radicals import Radical, radical_expressions, radical_texts, radical_values

if TYPE_CHECKING:
    import sympy

# Past this degree, one field for all the radicals is slow to build, and its numbers are long.
_LARGEST_PRINTED_FIELD = 48


@dataclass(frozen=True, repr=False)
class Transformation(Typeset, Mapping[str, Polynomial]):
    """A real map phi with f(point + phi) - value = factor * normal_form + O(degree + 1).

    It maps each of the germ's variables to its component, so `substitute` takes it. The
    components, `normal_form` and `factor` raise `LimitExceeded` if no number field within the
    limits holds their radicals. The text, the JSON and `to_sympy` need no such field.

    Attributes:
        germ: f, with its point.
        value: f at the point.
        type: That of the normal form.
        degree: The identity was checked by substitution through this degree.
    """

    germ: Germ
    value: Exact
    type: str
    degree: int
    # The normal form in a, and that number.
    _form: Polynomial
    _modulus: Modulus | None
    # phi is `_unscaled` with each variable times a radical; the last radical is |factor|.
    _unscaled: tuple[Polynomial, ...]
    _radicals: tuple[Radical, ...]
    _side: int
    _modulus_term: Polynomial

    @property
    def variables(self) -> tuple[str, ...]:
        """Those of the normal form and of the components."""
        return self._modulus_term.ring.variables

    @cached_property
    def components(self) -> tuple[Polynomial, ...]:
        """One for each of the germ's variables."""
        return tuple(wrap(each.ring, self._scaled(each)) for each in self._unscaled)

    @property
    def normal_form(self) -> Polynomial:
        """With the modulus put in."""
        ring = self._modulus_term.ring
        if self._modulus is None:
            return ring(self._form)
        term = self._scaled(self._modulus_term) / (self._scales[-1] * self._side)
        return narrowed(ring(self._form.substitute({"a": 0})) + wrap(ring, term))

    @property
    def factor(self) -> Exact:
        """1, except under contact equivalence."""
        return exact(self._scales[-1] * self._side)

    def __getitem__(self, variable: str) -> Polynomial:
        return dict(zip(self.germ.variables, self.components, strict=True))[variable]

    def __iter__(self) -> Iterator[str]:
        return iter(self.germ.variables)

    def __len__(self) -> int:
        return len(self._unscaled)

    def __getstate__(self) -> dict[str, object]:
        return {name: vars(self)[name] for name in Transformation.__annotations__}

    def to_sympy(self) -> dict[sympy.Symbol, sympy.Expr]:
        """Each old variable as its coordinate of the point plus its component: for `xreplace`."""
        import sympy

        scales = {}
        if self._is_expanded:
            maps = self.components
        else:
            maps, symbols = self._unscaled, map(sympy.Symbol, self.variables)
            scales = {
                x: c * x for x, c in zip(symbols, radical_expressions(self._radicals), strict=False)
            }
        return {
            sympy.Symbol(name): Number(offset).to_sympy() + each.to_sympy().xreplace(scales)
            for name, each, offset in zip(self, maps, self.germ.point, strict=True)
        }

    def to_latex(self) -> str:
        images = (sympy_latex(image, self.variables) for image in self.to_sympy().values())
        rows = r" \\ ".join(
            rf"{name_latex(v)} \mapsto {image}" for v, image in zip(self, images, strict=True)
        )
        return rf"\begin{{array}}{{l}} {rows} \end{{array}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary, in which every formula and number is text."""
        if self._is_expanded:
            phi, form, factor = (
                list(map(str, self.components)),
                str(self.normal_form),
                str(self.factor),
            )
        else:
            scales, form, factor = self._texts()
            phi = self._unscaled_texts([f"({each})" for each in scales])
        return document(
            "singularities.transformation",
            germ=str(self.germ),
            variables=self.germ.variables,
            point=list(map(str, self.germ.point)),
            value=str(self.value),
            type=self.type,
            normal_form=form,
            new_variables=self.variables,
            factor=factor,
            degree=self.degree,
            phi=phi,
        )

    def __str__(self) -> str:
        capitals, notes = [name.upper() for name in self.variables], []
        if self._is_expanded:
            phi, form, factor = (
                list(map(str, self.components)),
                str(self.normal_form),
                str(self.factor),
            )
        else:
            (scales, form, factor), phi = self._texts(), self._unscaled_texts(capitals)
            notes = [f"  with {new} = {each}" for new, each in zip(capitals, scales, strict=True)]
        rows = zip(self, self.germ.point, phi, strict=True)
        lines = [f"{name} -> {_added(offset, image)}" for name, offset, image in rows]
        form = form if factor == "1" else f"({factor})*({form})"
        result = f"takes the germ to {_added(self.value, form)} + O({self.degree + 1})"
        return "\n".join([*lines, *notes, result])

    def __repr__(self) -> str:
        return f"<Transformation to {self.type} through degree {self.degree}>"

    @cached_property
    def _is_expanded(self) -> bool:
        field = self._modulus_term.ring._field
        return radical_values(self._radicals, field, _LARGEST_PRINTED_FIELD) is not None

    @cached_property
    def _scales(self) -> list[Element]:
        try:
            scales = radical_values(self._radicals, self._modulus_term.ring._field)
        except LimitExceeded as error:
            raise LimitExceeded(
                f"{error}. Print the transformation, or use its to_sympy() or to_json()"
            ) from None
        assert scales is not None
        return scales

    def _scaled(self, polynomial: Polynomial) -> Poly:
        scales = self._scales
        field = field_of(scales[0])
        terms = {
            m: math.prod(
                (p ** int(e) for p, e in zip(scales, m, strict=False) if e), start=field(c)
            )
            for m, c in written_terms(unwrap(polynomial))
        }
        return field.from_terms(len(self.variables), terms)

    def _texts(self) -> tuple[list[str], str, str]:
        """Each variable times its radical, the normal form, and the factor."""
        *scales, size = radical_texts(self._radicals)
        pairs = zip(scales, self.variables, strict=True)
        form, a = self._form, self._modulus
        if a is not None and a.is_rational:
            form = form.substitute({"a": a.to_fraction()})
        names = [f"({a})" if v == "a" else v for v in form.ring.variables]
        return (
            [name if scale == "1" else f"{scale}*{name}" for scale, name in pairs],
            _text(form, names),
            size if self._side > 0 else f"-{size}",
        )

    def _unscaled_texts(self, names: list[str]) -> list[str]:
        return [_text(each, names) for each in self._unscaled]


def _text(polynomial: Polynomial, names: list[str]) -> str:
    terms = sorted(written_terms(unwrap(polynomial)), key=lambda term: sum(term[0]))
    return TEXT.polynomial(((m, written(c)) for m, c in terms), names)


def _added(number: Exact, formula: str) -> str:
    if not number:
        return formula
    return f"{number} - {formula[1:]}" if formula.startswith("-") else f"{number} + {formula}"
