"""The result of `branches`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, groupby
from typing import Any

from ..._arithmetic import TEXT, Style, written
from ..._results import as_text
from ...ir import Germ, Polynomial
from ...ir._exact import Exact, read_number
from ...ir._json import document
from ...ir._printing import LATEX, Typeset
from . import _numerical as numerical

_MOST_BRANCHES_IN_A_PRINTED_MATRIX = 12


@dataclass(frozen=True, repr=False)
class Branch(Typeset):
    """One complex branch, with the point moved to the origin.

    Attributes:
        is_real: Whether it has real points besides the origin; None if the germ is not real.
        characteristic_exponents: The multiplicity n, and then the exponents of t that lower the
            greatest common divisor.
        parametrization: For each variable, a polynomial in t. That of `variable` is `scale*t^n`.
        variable: The one in which the other is expanded. Its axis is not normal to the branch.
        scale: 1 or -1 on a real branch, unless that would need too large a field.
        order: The error of the other polynomial is O(t^order). None if there is no error.
        roots: What the names in the coefficients stand for. Each choice gives one of the
            conjugate branches, which are listed with the same expansion.
    """

    is_real: bool | None
    characteristic_exponents: tuple[int, ...]
    parametrization: dict[str, Polynomial]
    variable: str
    scale: Exact
    order: int | None
    roots: tuple[str, ...]

    def __hash__(self) -> int:
        return hash(self._written(TEXT))

    @property
    def multiplicity(self) -> int:
        """1 for a smooth branch."""
        return self.characteristic_exponents[0]

    @property
    def semigroup(self) -> tuple[int, ...]:
        """The minimal generators of the orders that functions have on the branch."""
        return numerical.semigroup(self.characteristic_exponents)

    @property
    def delta(self) -> int:
        """The number of gaps of the semigroup."""
        return numerical.delta(self.characteristic_exponents)

    @property
    def puiseux_terms(self) -> dict[Fraction, Exact]:
        """The other variable's coefficients, by rising exponent of `variable / scale`."""
        terms = self.parametrization[self._other].terms()
        return {Fraction(e, self.multiplicity): terms[e,] for (e,) in sorted(terms)}

    @property
    def _other(self) -> str:
        return next(name for name in self.parametrization if name != self.variable)

    def _written(self, style: Style) -> str:
        base = style.name(self.variable)
        if self.scale != 1:
            base = style.bracket(style.sum([(written(1 / read_number(self.scale), style), [base])]))
        terms = [
            (written(read_number(c), style), [style.power(base, exponent)])
            for exponent, c in self.puiseux_terms.items()
        ]
        if self.order is not None:
            error = style.power(style.name(self.variable), Fraction(self.order, self.multiplicity))
            terms.append(("1", ["O" + style.bracket(error)]))
        return f"{style.name(self._other)} = {style.sum(terms)}"

    def to_latex(self) -> str:
        notes = (rf",\ \text{{{root}}}".replace("^", r"\^{}") for root in self.roots)
        return self._written(LATEX) + "".join(notes)

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "singularities.branch",
            real=self.is_real,
            expansion=self._written(TEXT),
            parametrization=self.parametrization,
            variable=self.variable,
            order=self.order,
            roots=self.roots,
            characteristic_exponents=self.characteristic_exponents,
            semigroup=self.semigroup,
            delta=self.delta,
        )

    def __str__(self) -> str:
        return self._written(TEXT) + (f", with {' and '.join(self.roots)}" if self.roots else "")

    def __repr__(self) -> str:
        return f"<Branch {self}>"


@dataclass(frozen=True, repr=False)
class Branches(Typeset):
    """The complex branches of a plane curve at a point, as a sequence with the real ones first.

    Attributes:
        germ: The curve is where this has the `value` that it has at its point.
        intersection_numbers: A symmetric matrix by the branches' places, with 0 on its diagonal.
        assumptions: Polynomials in the parameters of the field, if any, that must not vanish.
    """

    germ: Germ
    value: Exact
    intersection_numbers: tuple[tuple[int, ...], ...]
    assumptions: tuple[Polynomial, ...]
    _branches: tuple[Branch, ...]

    def __len__(self) -> int:
        return len(self._branches)

    def __getitem__(self, index: int) -> Branch:
        return self._branches[index]

    def __iter__(self) -> Iterator[Branch]:
        return iter(self._branches)

    @property
    def count(self) -> int:
        """The number of complex branches."""
        return len(self)

    @property
    def real_count(self) -> int | None:
        """How many are real: 0 at an isolated real point, and None if the germ is not real."""
        return None if self[0].is_real is None else sum(bool(b.is_real) for b in self)

    @property
    def multiplicity(self) -> int:
        """The order of the germ."""
        return sum(branch.multiplicity for branch in self)

    @property
    def delta(self) -> int:
        """The number of nodes that the point stands for in the genus formula."""
        return sum(branch.delta for branch in self) + sum(map(sum, self.intersection_numbers)) // 2

    @property
    def milnor_number(self) -> int:
        """By Milnor's formula, `2*delta - count + 1`."""
        return 2 * self.delta - self.count + 1

    def to_latex(self) -> str:
        invariants = rf"r = {self.count},\ \delta = {self.delta},\ \mu = {self.milnor_number}"
        rows = r" \\ ".join([*(branch.to_latex() for branch, _ in self._conjugates()), invariants])
        return rf"\begin{{array}}{{l}} {rows} \end{{array}}"

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary."""
        return document(
            "singularities.branches",
            germ=self.germ,
            value=self.value,
            count=self.count,
            real_count=self.real_count,
            multiplicity=self.multiplicity,
            delta=self.delta,
            milnor_number=self.milnor_number,
            branches=self._branches,
            intersection_numbers=self.intersection_numbers,
            assumptions=self.assumptions,
        )

    def _summary(self) -> str:
        real = "" if self.real_count is None else f", {self.real_count} real"
        return (
            f"{self.count} branch{'es' * (self.count > 1)}{real}; multiplicity "
            f"{self.multiplicity}, delta {self.delta}, Milnor number {self.milnor_number}"
        )

    def _conjugates(self) -> list[tuple[Branch, int]]:
        groups = (list(group) for _, group in groupby(self, id))
        return [(group[0], len(group)) for group in groups]

    def _branch_lines(self) -> Iterator[str]:
        first = 1
        for branch, count in self._conjugates():
            places = f"{first}" if count == 1 else f"{first}-{first + count - 1}"
            first += count
            kind = {True: " real", False: " not real", None: ""}[branch.is_real]
            yield f"{places}{kind}: {branch}"
            if branch.multiplicity > 1:
                n, *exponents = branch.characteristic_exponents
                yield (
                    f"  characteristic exponents ({n}; {', '.join(map(str, exponents))}), "
                    f"semigroup <{', '.join(map(str, branch.semigroup))}>, delta {branch.delta}"
                )

    def __str__(self) -> str:
        lines = [self._summary(), *self._branch_lines()]
        numbers = self.intersection_numbers
        distinct = {numbers[i][j] for i, j in combinations(range(self.count), 2)}
        if len(distinct) == 1:
            every = "of any two: " * (self.count > 2)
            lines.append(f"intersection number {every}{distinct.pop()}")
        elif 1 < self.count <= _MOST_BRANCHES_IN_A_PRINTED_MATRIX:
            width = len(str(max(distinct))) + 2
            lines.append("intersection numbers:")
            lines += ["".join(str(n or "-").rjust(width) for n in row) for row in numbers]
        if any(self.germ.point):
            lines.append("the point is moved to the origin")
        if self.value:
            lines.append(f"the value {as_text(self.value)} at the point is subtracted")
        if self.assumptions:
            lines.append(f"if none of these vanishes: {', '.join(map(str, self.assumptions))}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Branches: {self._summary()}>"
