"""How a field is written over Q or GF(p), which is all that its polynomials need to know."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable

from .._base.field import Field
from .._base.protocols import Element, Monomial, Poly

Factors = list[tuple[Poly, int]]


class Presentation(Field):
    """A field whose elements are quotients of FLINT polynomials in some extra variables.

    These are its symbols (parameters or constants), and last the primitive element of its number
    field, if it has one. Only symbols occur in a denominator.
    """

    ground: Field
    symbol_count = 0
    extra_count: int

    @abstractmethod
    def split(self, element: Element) -> tuple[Poly, Poly | None]:
        """The numerator and the denominator, in the extra variables. None stands for 1."""

    def flat_terms(
        self, element: Element
    ) -> tuple[Iterable[tuple[Monomial, Element]], Poly | None]:
        """As `split`, with the numerator as its terms."""
        top, bottom = self.split(element)
        return zip(top.monoms(), top.coeffs(), strict=True), bottom

    @abstractmethod
    def assemble(self, top: dict[tuple[int, ...], Element], bottom: Poly | None) -> Element:
        """The element with these reduced terms over this denominator."""

    @abstractmethod
    def relations(self) -> list[tuple[int, Poly]]:
        """For each algebraic extra variable, the polynomial that vanishes; later ones first."""

    @abstractmethod
    def gcd(self, first: Poly, second: Poly) -> Poly:
        """Of two non-zero polynomials."""

    @abstractmethod
    def factors(self, polynomial: Poly, *, irreducible: bool) -> Factors:
        """The monic irreducible or squarefree factors of a non-constant polynomial."""

    def is_radical(self, index: int) -> bool:
        """Whether an extra variable is a radical of other symbols."""
        return False

    def relative_norm(self, polynomial: Poly) -> Poly | None:
        """The norm down to a subfield, if that is the quicker way to Q."""
        return None

    @property
    def is_watchful(self) -> bool:
        """Whether an element that is not written as zero needs `require_any` to count as such."""
        return False

    def is_hidden_zero(self, element: Element) -> bool:
        """Whether the equations that define its constants make it zero."""
        return False

    def require_any(self, elements: Iterable[Element]) -> None:
        """Prove or assume that one of these is not zero. None of them is written as zero."""
