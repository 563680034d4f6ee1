"""Tasks: the questions that a backend can be asked about an ideal."""

from __future__ import annotations

from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ._algebraic import RealAlgebraic
from ._errors import InputError, Unsupported, excerpt
from ._ideal import Ideal
from ._json import document
from ._polynomial import Polynomial, Ring, widened
from ._provenance import Provenance
from ._reading import read_formulas, read_polynomial
from ._ring import read_names

T = TypeVar("T")

Matrix = tuple[tuple[Fraction, ...], ...]
Point = dict[str, RealAlgebraic]


class Component(NamedTuple):
    """A primary ideal and its radical."""

    primary: Ideal
    prime: Ideal

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("component", primary=self.primary, prime=self.prime)


@dataclass(frozen=True)
class Result(Generic[T]):
    """A task's answer, with the engine that gave it."""

    value: T
    provenance: Provenance

    @property
    def assumptions(self) -> tuple[Polynomial, ...]:
        """Polynomials in the parameters. Where none vanishes, the answer specialises."""
        return self.provenance.assumptions

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("result", value=self.value, provenance=self.provenance)


@dataclass(frozen=True)
class Task(Generic[T]):
    """A question about an ideal, whose answer has the type T."""

    name: ClassVar[str]
    ideal: Ideal

    def __post_init__(self) -> None:
        if not isinstance(self.ideal, Ideal):
            raise InputError(f"{self.name} needs an Ideal, not {excerpt(self.ideal)}")
        if not self.ideal.variables:
            raise InputError("the ideal has no variables: list them with variables=")

    @property
    def ring(self) -> Ring:
        """The ring of the answer."""
        return self.ideal.ring

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        arguments = {field.name: getattr(self, field.name) for field in fields(self)}
        return document("task", name=self.name, arguments=arguments)


@dataclass(frozen=True)
class BinaryTask(Task[T]):
    """A task on two ideals. The second is read into the ring of the first."""

    other: Ideal

    def __post_init__(self) -> None:
        super().__post_init__()
        ideal, other = self.ideal, self.other
        ring = ideal.ring
        if isinstance(other, Ideal):
            ring = ring._joined(other.ring)
            mine, theirs = ideal.order, other.order
            if (mine.is_global, mine.is_local) != (theirs.is_global, theirs.is_local):
                raise InputError(
                    f"the orders {mine} and {theirs} give different rings, as only one is "
                    "global or local: convert one ideal with with_order()"
                )
            if not (mine.is_global or mine.is_local) and ideal.ring != other.ring:
                raise InputError("two ideals under a mixed order must have the same ring")
        else:
            other = Ideal(other, ring)
            ring = ring._over(other.ring._field)
        if ring is not ideal.ring:
            object.__setattr__(self, "ideal", ideal._of(ring, ideal, ideal.provenance))
        if other.ring != ring or other.ring._field is not ring._field:
            other = Ideal._of(ring, other, other.provenance)
        object.__setattr__(self, "other", other)


@dataclass(frozen=True)
class PolynomialsTask(Task[T]):
    """A task on an ideal and some polynomials."""

    polynomials: tuple[Polynomial, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        read = [read_polynomial(p, self.ring) for p in read_formulas(self.polynomials)]
        if (ring := widened(self.ring, read)) is not self.ring:
            object.__setattr__(
                self, "ideal", self.ideal._of(ring, self.ideal, self.ideal.provenance)
            )
        object.__setattr__(self, "polynomials", tuple(p._in(ring) for p in read))


class StandardBasis(Task[Ideal]):
    """The reduced Groebner basis, or for a local order a minimal standard basis."""

    name = "standard_basis"


class NormalForm(PolynomialsTask[list[Polynomial]]):
    """The remainder of each polynomial modulo the ideal."""

    name = "normal_form"


class Contains(PolynomialsTask[bool]):
    """Whether all of the polynomials lie in the ideal."""

    name = "contains"


class Equals(BinaryTask[bool]):
    """Whether two ideals are equal."""

    name = "equals"


@dataclass(frozen=True)
class Eliminate(Task[Ideal]):
    """The ideal's intersection with the ring of the other variables."""

    name = "eliminate"
    variables: tuple[str, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        source = self.ideal.ring
        indices = sorted(source._index(name) for name in read_names(self.variables))
        object.__setattr__(self, "variables", tuple(source.variables[i] for i in indices))
        if len(indices) == len(source.variables):
            raise InputError("cannot eliminate every variable: ask contains(1) instead")
        leading_global = 0
        for block in source.order._sized(len(source.variables)):
            if not block.is_global:
                break
            leading_global += block.size
        if indices and indices[-1] >= leading_global:
            raise Unsupported(
                f"cannot eliminate {self.variables[-1]} under the order {source.order}: eliminated "
                "variables must be global and come before the local ones, as in 'dp(1),ds(2)'"
            )

    @property
    def ring(self) -> Ring:
        return self.ideal.ring.without(self.variables)


class Intersect(BinaryTask[Ideal]):
    """The intersection of two ideals."""

    name = "intersect"


class Quotient(BinaryTask[Ideal]):
    """The colon ideal `ideal : other`."""

    name = "quotient"


class Saturate(BinaryTask[Ideal]):
    """The union of `ideal : other^k` over all k."""

    name = "saturate"


class Radical(Task[Ideal]):
    """The radical."""

    name = "radical"


class MinimalPrimes(Task[list[Ideal]]):
    """The minimal primes over the ring's field."""

    name = "minimal_primes"


class PrimaryDecomposition(Task[list[Component]]):
    """An irredundant primary decomposition."""

    name = "primary_decomposition"


class FactorizingDecomposition(Task[list[Ideal]]):
    """CFR: Groebner bases split at every factorization, without the redundant ones."""

    name = "factorizing_decomposition"


class Dimension(Task[int]):
    """The Krull dimension of the quotient ring; -1 for the unit ideal."""

    name = "dimension"


class QuotientDimension(Task[int | float]):
    """The dimension of the quotient ring as a vector space, or `math.inf`."""

    name = "quotient_dimension"


class MonomialBasis(Task[list[Polynomial]]):
    """The monomials outside the leading ideal."""

    name = "monomial_basis"


class MultiplicationMatrices(Task[dict[str, Matrix]]):
    """For each variable, the matrix of multiplication by it in the monomial basis."""

    name = "multiplication_matrices"


class RealSolutions(Task[list[Point]]):
    """The real points of a zero-dimensional system over Q."""

    name = "real_solutions"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.ring.characteristic:
            raise InputError(f"real solutions need an ideal over Q, not over {self.ring._field}")
        if not self.ring.order.is_global:
            raise InputError(
                "real solutions need a global order: a local ring sees only the origin"
            )


class Orbits(Task[list[Any]]):
    """The private step of solving: the classes of conjugate points of a system over Q."""

    name = "real_solutions"


TASKS: dict[str, type[Task[Any]]] = {
    task.name: task
    for task in (
        StandardBasis, NormalForm, Contains, Equals, Eliminate, Intersect, Quotient, Saturate,
        Radical, MinimalPrimes, PrimaryDecomposition, FactorizingDecomposition, Dimension,
        QuotientDimension, MonomialBasis, MultiplicationMatrices, RealSolutions,
    )
}  # fmt: skip
_METHOD_NAMES = {"reduce": "normal_form"}


def task_named(name: object) -> type[Task[Any]]:
    """The task called `name`, which may also be the name of its method on an ideal."""
    key = str(name).replace("-", "_")
    key = _METHOD_NAMES.get(key, key)
    if key not in TASKS:
        raise InputError(f"unknown task {excerpt(name)}: the tasks are {', '.join(TASKS)}")
    return TASKS[key]


def make_task(task: object, *arguments: Any, **named: Any) -> Task[Any]:
    """A task from its name and arguments; a task value is returned as it is."""
    if isinstance(task, Task) and not (arguments or named):
        return task
    kind = task_named(task)
    needed = [field.name for field in fields(kind)]
    if len(arguments) > len(needed) or sorted(named) != sorted(needed[len(arguments) :]):
        raise InputError(f"the task {kind.name} takes these arguments: {', '.join(needed)}")
    return kind(*arguments, **named)
