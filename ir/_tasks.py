"""Tasks: the questions that a backend can be asked about an ideal."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import MISSING, dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ._algebraic import RealAlgebraic
from ._errors import InputError, Unsupported, excerpt
from ._ideal import Ideal
from ._input._conditions import read_conditions
from ._input._ring_map import read_images
from ._json import document
from ._numbers import natural_number
from ._polynomial import Polynomial, Ring, widened
from ._provenance import Provenance
from ._rational import Quotient as Ratio
from ._rational import read_quotient
from ._reading import read_formulas, read_polynomial
from ._ring import fresh_name, read_names
from ._series import RationalSeries
from ._solution import Solution, stored_multiplicities
from ._syntax import to_text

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


class Cofactors(list[Polynomial]):
    """One for each generator. The sum of their products with those is `unit` times the member.

    `unit` is 1 under a global order, and under a local one it is 1 at the origin.
    """

    def __init__(self, cofactors: Iterable[Polynomial] = (), unit: Polynomial | int = 1) -> None:
        super().__init__(cofactors)
        self.unit = unit
        self.provenance: Provenance | None = None

    @property
    def assumptions(self) -> tuple[Polynomial, ...]:
        """Polynomials in the parameters. Where none vanishes, the identity holds."""
        return self.provenance.assumptions if self.provenance else ()

    def to_json(self) -> dict[str, Any]:
        """A JSON-ready dictionary that `germkit.from_json` reads back."""
        return document("cofactors", items=list(self), unit=self.unit)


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
        counts = stored_multiplicities(self.value)
        return document("result", value=self.value, provenance=self.provenance, **counts)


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
        given = ((field, getattr(self, field.name)) for field in fields(self))
        arguments = {field.name: value for field, value in given if value != field.default}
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
        return self.ideal.ring._without(self.variables)


class Intersect(BinaryTask[Ideal]):
    """The intersection of two ideals."""

    name = "intersect"


class Quotient(BinaryTask[Ideal]):
    """The colon ideal: all f whose products with the other ideal lie in the ideal."""

    name = "quotient"


class Saturate(BinaryTask[Ideal]):
    """The saturation: the union of the colon ideals by the powers of the other."""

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


class _Solving(Task[T]):
    def __post_init__(self) -> None:
        super().__post_init__()
        what = self.name.replace("_", " ")
        if self.ring.characteristic:
            raise InputError(f"{what} need an ideal over Q, not over {self.ring._field}")
        if not self.ring.order.is_global:
            raise InputError(f"{what} need a global order: a local ring sees only the origin")
        if names := ", ".join(self.ring.parameters):
            raise InputError(f"{what} need values for {names}: give them, or make them variables")


@dataclass(frozen=True)
class RealSolutions(_Solving[list[Point]]):
    """The real points of a zero-dimensional system."""

    name = "real_solutions"
    where: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(
            self, "where", tuple(map(str, read_conditions(self.where, self.ring._names)))
        )
        self.conditions  # noqa: B018 (a bad one is refused before the work)

    @property
    def conditions(self) -> list[tuple[Ratio, set[int]]]:
        """Rational functions, each with the signs that it may have."""
        found = read_conditions(self.where, self.ring._names)
        return [(read_quotient(to_text(c.expression), self.ring), c.signs) for c in found]


class Solutions(_Solving[list[Solution]]):
    """All complex points of a zero-dimensional system, with their multiplicities."""

    name = "solutions"


class Degree(Task[int]):
    """The degree of the zero set, or under a local order its multiplicity at the origin."""

    name = "degree"


class HilbertSeries(Task[RationalSeries]):
    """The Hilbert series of the quotient ring, graded by degree."""

    name = "hilbert_series"


class HilbertPolynomial(Task[Polynomial]):
    """The polynomial in t that gives the Hilbert function in high degrees."""

    name = "hilbert_polynomial"


@dataclass(frozen=True)
class Lift(Task[Cofactors]):
    """Cofactors that write a member as a combination of the generators."""

    name = "lift"
    polynomial: Polynomial

    def __post_init__(self) -> None:
        super().__post_init__()
        given = Contains(self.ideal, self.polynomial)  # type: ignore[arg-type]
        if len(given.polynomials) != 1:
            raise InputError(f"lift takes one polynomial, not {len(given.polynomials)}")
        object.__setattr__(self, "ideal", given.ideal)
        object.__setattr__(self, "polynomial", given.polynomials[0])


class Syzygies(Task[list[tuple[Polynomial, ...]]]):
    """Generators of the relations among the ideal's generators."""

    name = "syzygies"


class RadicalContains(PolynomialsTask[bool]):
    """Whether a power of each polynomial lies in the ideal."""

    name = "radical_contains"


class IsPrime(Task[bool]):
    """Whether the ideal is prime over the ring's field."""

    name = "is_prime"


class IsRadical(Task[bool]):
    """Whether the ideal is its own radical."""

    name = "is_radical"


@dataclass(frozen=True)
class Homogenize(Task[Ideal]):
    """The ideal of the projective closure, with a new last variable."""

    name = "homogenize"
    variable: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        source = self.ideal.ring
        if not source.order.is_global:
            raise InputError("a projective closure needs a global order")
        names = read_names(self.variable or fresh_name("h", source._names))
        if len(names) != 1 or names[0] in source._names:
            raise InputError(f"one new variable is needed, and not {excerpt(self.variable)}")
        object.__setattr__(self, "variable", names[0])

    @cached_property
    def ring(self) -> Ring:
        return Ring((*self.ideal.variables, str(self.variable)), field=self.ideal.ring._field)


@dataclass(frozen=True)
class Kernel(Task[Ideal]):
    """The relations, modulo the ideal, among some rational functions."""

    name = "kernel"
    images: tuple[str, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        source = self.ideal.ring
        if not source.order.is_global:
            raise InputError("the kernel of a map needs a global order")
        read = {name: read_quotient(f, source) for name, f in read_images(self.images).items()}
        ring = widened(source, [top for top, _ in read.values()])
        object.__setattr__(self, "ideal", self.ideal._of(ring, self.ideal.generators))
        texts = (f"{y} = {a}" if b == 1 else f"{y} = ({a})/({b})" for y, (a, b) in read.items())
        object.__setattr__(self, "images", tuple(texts))

    @property
    def quotients(self) -> list[Ratio]:
        """The images' numerators and denominators."""
        return [read_quotient(f, self.ideal.ring) for f in read_images(self.images).values()]

    @cached_property
    def ring(self) -> Ring:
        return Ring(tuple(read_images(self.images)), field=self.ideal.ring._field)


class Jacobian(Task[list[tuple[Polynomial, ...]]]):
    """The Jacobian matrix, with a row for each generator."""

    name = "jacobian"


@dataclass(frozen=True)
class Minors(Task[Ideal]):
    """The ideal of the Jacobian matrix's minors of one size."""

    name = "minors"
    size: int

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "size", natural_number(self.size, "the size of a minor"))


class SingularLocus(Task[Ideal]):
    """An ideal whose zeros are the points at which the quotient ring is not smooth."""

    name = "singular_locus"


class Orbits(Task[list[Any]]):
    """The private step of solving: the classes of conjugate points of a system over Q."""

    name = "real_solutions"


class Combinations(PolynomialsTask[list[Polynomial]]):
    """The private step of `lift`: for each member in turn, its cofactors. Over Q or GF(p) only."""

    name = "lift"


TASKS: dict[str, type[Task[Any]]] = {
    task.name: task
    for task in (
        StandardBasis, NormalForm, Contains, Equals, Eliminate, Intersect, Quotient, Saturate,
        Radical, MinimalPrimes, PrimaryDecomposition, FactorizingDecomposition, Dimension,
        QuotientDimension, MonomialBasis, MultiplicationMatrices, RealSolutions, Solutions,
        Degree, HilbertSeries, HilbertPolynomial, Lift, Syzygies, RadicalContains, IsPrime,
        IsRadical, Homogenize, Kernel, Jacobian, Minors, SingularLocus,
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
    names = [field.name for field in fields(kind)]
    needed = {field.name for field in fields(kind)[len(arguments) :] if field.default is MISSING}
    if len(arguments) > len(names) or not needed <= named.keys() <= set(names[len(arguments) :]):
        raise InputError(f"the task {kind.name} takes these arguments: {', '.join(names)}")
    return kind(*arguments, **named)
