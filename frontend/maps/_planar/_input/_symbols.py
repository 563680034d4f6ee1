"""The symbolic coefficients of a map: their field, the roots over it, and their possible signs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from .... import _arithmetic as ar
from ...._arithmetic import Element, Field
from ...._cells import open_cells
from ....ir import Unsupported
from ....ir._errors import excerpt
from ....ir._input._values import Evaluator
from ....ir._syntax import Call, Expression, Power, Product, Sum, names_of, to_text

_MOST_SAMPLED = 3


@dataclass
class Symbols:
    """A sine, a cosine or a square root of parameters becomes a name of the field.

    Attributes:
        taken: The user's names.
        meanings: What each new name stands for.
        positive: What is positive for all real values that the formulas allow.
        in_angles: The parameters that stand in a sine or a cosine.
    """

    variables: tuple[str, ...]
    taken: tuple[str, ...]
    meanings: tuple[tuple[str, str], ...] = ()
    positive: tuple[Element, ...] = ()
    in_angles: frozenset[str] = frozenset()
    field: Field = ar.QQ

    def algebraic(self, node: Expression) -> Expression:
        """The formula, with no parameter under a root or in a function."""
        if isinstance(node, Sum):
            return Sum(tuple(map(self.algebraic, node.terms)))
        if isinstance(node, Product):
            return Product(tuple(map(self.algebraic, node.factors)))
        names = names_of(node)
        if not isinstance(node, Power | Call):
            new = sorted(names.difference(self.variables, self.field.names))
            self.field = ar.with_parameters(self.field, new)
            return node
        is_symbol = bool(names) and names.isdisjoint(self.variables)
        if isinstance(node, Power) and (not is_symbol or node.exponent.denominator == 1):
            return Power(self.algebraic(node.base), node.exponent)
        if isinstance(node, Call) and not is_symbol:
            return Call(node.function, self.algebraic(node.argument))
        if isinstance(node, Power) and node.exponent.denominator == 2:
            return Power(self._root(node.base), Fraction(node.exponent.numerator))
        if isinstance(node, Call) and node.function in ("cos", "sin"):
            return self._circular(node)
        raise Unsupported(
            f"{excerpt(to_text(node))} cannot stay symbolic: give its parameters values, "
            "or write one name in its place"
        )

    def number(self, node: Expression) -> Element:
        node = self.algebraic(node)
        return ar.rationalised(Evaluator({}, self.field).number(node))

    def adjoin(self, polynomial: ar.Dense, stem: str, meaning: str) -> str:
        """The name of a new root of an irreducible polynomial."""
        name = self._named(stem, meaning)
        self.field = self.field.join(ar.field_of(ar.adjoin_root(polynomial, name)))
        return name

    def sign(self, value: Element, where: Sequence[Element] = ()) -> int | None:
        """The sign for general values at which `where` is positive; None if it may vary."""
        if not value:
            return 0
        value = ar.shrink(ar.rationalised(value))
        if ar.field_of(value).is_real:
            return ar.sign(value)
        with ar.unrecorded():
            signs = self._signs(value, [ar.shrink(each) for each in (*where, *self.positive)])
        return signs.pop() if len(signs) == 1 else None

    def _signs(self, value: Element, positive: list[Element]) -> set[int]:
        names = set(ar.field_of(value).names)
        values = [value, *(c for c in positive if names.issuperset(ar.field_of(c).names))]
        over = ar.common_field(values)
        if len(over.parameters) < len(names) or len(names) > _MOST_SAMPLED:
            return {-1, 1}
        fractions = (ar.parameter_fraction(over(c)) for c in values)
        polynomials, places = [top * bottom for top, bottom in fractions], range(len(names))
        try:
            points = [[point[i] for i in places] for point in open_cells(polynomials, places)]
            rows = [[ar.sign(p(*point)) for p in polynomials] for point in points]
        except Unsupported:
            return {-1, 1}
        return {first for first, *rest in rows if min(rest, default=1) > 0}

    def _root(self, base: Expression) -> str:
        meaning = f"sqrt({to_text(base)})"
        if known := self._known(meaning):
            return known
        radicand = self.number(base)
        if exact_root(radicand) is not None:
            raise Unsupported(f"the sign of the root in {excerpt(meaning)} is open: take the root")
        self.positive += (radicand,)
        return self.adjoin(ar.field_of(radicand).dense([-radicand, 0, 1]), "w", meaning)

    def _circular(self, node: Call) -> str:
        angle = to_text(node.argument)
        if known := self._known(f"{node.function}({angle})"):
            return known
        suffix = f"_{angle}" if isinstance(node.argument, str) and "_" not in angle else ""
        if not (cosine := self._known(f"cos({angle})")):
            if not names_of(node).isdisjoint(self.in_angles):
                raise Unsupported(
                    f"two different angles share a parameter, as {excerpt(angle)} does: "
                    "write them in the sine and cosine of one"
                )
            self.in_angles |= names_of(node)
            cosine = self._named(f"c{suffix}", f"cos({angle})")
            self.field = ar.with_parameters(self.field, [cosine])
            self.positive += (1 - self.field.names[cosine] ** 2,)
        if node.function == "cos":
            return cosine
        circle = self.field.dense([self.field.names[cosine] ** 2 - 1, 0, 1])
        return self.adjoin(circle, f"s{suffix}", f"sin({angle})")

    def _known(self, meaning: str) -> str | None:
        return next((name for name, text in self.meanings if text == meaning), None)

    def _named(self, stem: str, meaning: str) -> str:
        used = {*self.variables, *self.taken, *dict(self.meanings), *self.field.names}
        name = next(n for k in count() if (n := f"{stem}{k or ''}") not in used)
        self.meanings += ((name, meaning),)
        return name


def exact_root(square: Element) -> Element | None:
    """A square root of either sign in the number's own field, if one is found."""
    square = ar.shrink(square)
    try:
        with ar.unrecorded():
            roots = ar.field_of(square).dense([-square, 0, 1]).roots()
    except Unsupported:
        return None
    return roots[0][0] if roots else None


def inverse(value: Element) -> Element:
    return ar.rationalised(1 / value)
