"""The ideal that users compute with."""

from __future__ import annotations

from typing import Any, cast

from . import ir
from ._results import ResultDict, ResultList
from .backends import run, using
from .backends._selection import BackendChoice, candidates, requested
from .ir._numbers import natural_number
from .ir._reading import read_polynomial
from .ir._ring import Names
from .ir._tasks import Matrix, Point, make_task
from .translators import Script


class Ideal(ir.Ideal):
    """An ideal of a polynomial ring, or under a local order of the ring of germs at the origin.

    Args:
        generators: Formulas, sympy expressions or polynomials.
        variables: Names, greatest first, or a `Ring`. By default, the names in the generators,
            in alphabetical order.
        order: A monomial order (see `Order`); by default degrevlex.
        characteristic: 0 for Q, or a prime.

    Every method that computes takes `backend`, `timeout` (seconds) and `verify`. Every ideal that
    comes back is a canonical standard basis. Its `provenance` names the engine and its version,
    says if the result is only probable, and lists what `verify=True` checked exactly.
    `==` compares lists of generators; `equals` compares ideals.

    >>> I = Ideal(["x^2*y - z", "x*z - 1"], variables="x, y, z")
    >>> print(I.eliminate(["x"]))
    <z^3 - y>
    """

    def standard_basis(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> Ideal:
        """The reduced Groebner basis, or under a local order a minimal standard basis.

        A local basis is fully reduced if the codimension is finite.

        >>> print(Ideal(["x^2 + x^3", "y + x^5"], order="ds").standard_basis())
        <y, x^2>
        """
        return _ideal(ir.StandardBasis(self), backend, timeout, verify)

    def leading_ideal(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> Ideal:
        """The ideal of the leading monomials of all elements.

        >>> print(Ideal(["x^2 - y", "x*y"]).leading_ideal())
        <y^2, x*y, x^2>
        """
        basis = self.standard_basis(backend=backend, timeout=timeout, verify=verify)
        monomials = (ir.Polynomial.from_terms(self.ring, {g.leading_monomial: 1}) for g in basis)
        return Ideal._of(self.ring, monomials, basis.provenance)

    def reduce(
        self,
        polynomial: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> ir.Polynomial:
        """The normal form: congruent to the polynomial, and 0 exactly if that is a member.

        It is unique, except under a local order in infinite codimension. There the true normal
        form may be a power series, and the remainder shares only its lowest terms.

        >>> Ideal(["x^2 - y"]).reduce("x^3")
        x*y
        """
        task = ir.NormalForm(self, (read_polynomial(polynomial, self.ring),))
        return run(task, backend=backend, timeout=timeout, verify=verify).value[0]

    def contains(
        self,
        element: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> bool:
        """Whether a polynomial, or all of a list or of another ideal, lies in this ideal.

        >>> Ideal(["x + x^2"], order="ds").contains("x")
        True
        """
        task = make_task("contains", self, element)
        return bool(run(task, backend=backend, timeout=timeout, verify=verify).value)

    def equals(
        self,
        other: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> bool:
        """Whether another ideal, or list of generators, is the same ideal.

        >>> Ideal(["x + y", "x - y"]).equals(["x", "y"])
        True
        """
        return run(
            ir.Equals(self, cast(Ideal, other)), backend=backend, timeout=timeout, verify=verify
        ).value

    def eliminate(
        self,
        variables: Names,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The elements free of these variables, as an ideal in the ring of the others.

        >>> print(Ideal(["x - t^2", "y - t^3"]).eliminate("t"))
        <x^3 - y^2>
        """
        return _ideal(make_task("eliminate", self, variables), backend, timeout, verify)

    def intersect(
        self,
        other: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The intersection with another ideal, or list of generators.

        >>> print(Ideal(["x"], "x, y").intersect(["y"]))
        <x*y>
        """
        return _ideal(make_task("intersect", self, other), backend, timeout, verify)

    def quotient(
        self,
        other: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The colon ideal of the f with f * other inside this ideal.

        >>> print(Ideal(["x^2*y"]).quotient("x"))
        <x*y>
        """
        return _ideal(make_task("quotient", self, other), backend, timeout, verify)

    def saturate(
        self,
        other: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The f with f * other^k inside this ideal for some k.

        >>> print(Ideal(["x^2*y"]).saturate("x"))
        <y>
        """
        return _ideal(make_task("saturate", self, other), backend, timeout, verify)

    def radical(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> Ideal:
        """The ideal of the elements that have a power in this one.

        >>> print(Ideal(["x^2", "x*y"]).radical())
        <x>
        """
        return _ideal(ir.Radical(self), backend, timeout, verify)

    def minimal_primes(
        self,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
        proof: bool | None = None,
    ) -> ResultList[Ideal]:
        """The minimal primes over the ring's field, by falling dimension; none for the unit ideal.

        Under a local order they are the primes of the polynomial ring that pass through the
        origin: a node is one prime, although it has two analytic branches.

        Each prime is exact. That none is missing may rest on work modulo random primes, as
        `provenance` then says; `proof=True` insists on a proof. See also `decomposing`.

        >>> print(Ideal(["x*y", "x*z"]).minimal_primes())
        <x>
        <z, y>
        """
        with using(proof=proof):
            return _list(ir.MinimalPrimes(self), backend, timeout, verify)

    def primary_decomposition(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultList[ir.Component]:
        """Irredundant pairs `(primary, prime)`. An embedded primary ideal is not unique.

        >>> [str(c.prime) for c in Ideal(["x^2", "x*y"]).primary_decomposition()]
        ['<x>', '<y, x>']
        """
        return _list(ir.PrimaryDecomposition(self), backend, timeout, verify)

    def factorizing_decomposition(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultList[Ideal]:
        """CFR: ideals whose zero sets make up this one's, none of which contains another.

        They come from splitting Groebner bases wherever an element factors. They need not be
        prime, and engines may split differently.

        >>> print(Ideal(["x^2*y", "x*z"]).factorizing_decomposition())
        <x>
        <z, y>
        """
        return _list(ir.FactorizingDecomposition(self), backend, timeout, verify)

    def dimension(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> int:
        """The Krull dimension of the quotient ring; -1 for the unit ideal.

        >>> Ideal(["x*y", "x*z"]).dimension()
        2
        """
        return run(ir.Dimension(self), backend=backend, timeout=timeout, verify=verify).value

    def quotient_dimension(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> int | float:
        """The dimension of the quotient ring as a vector space, or `math.inf`.

        >>> Ideal(["x^2 - x^3", "y"], order="ds").quotient_dimension()
        2
        """
        return run(
            ir.QuotientDimension(self), backend=backend, timeout=timeout, verify=verify
        ).value

    def monomial_basis(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultList[ir.Polynomial]:
        """The monomials outside the leading ideal, 1 first. There must be finitely many.

        >>> Ideal(["x^2", "y^2"]).monomial_basis()
        [1, y, x, x*y]
        """
        return _list(ir.MonomialBasis(self), backend, timeout, verify)

    def multiplication_matrices(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultDict[Matrix]:
        """For each variable, the rows of its matrix: column j is the image of basis monomial j.

        >>> print(Ideal(["x^2 - 2"]).multiplication_matrices())
        x: [[0, 2], [1, 0]]
        """
        result = run(
            ir.MultiplicationMatrices(self), backend=backend, timeout=timeout, verify=verify
        )
        return ResultDict(result.value, result.provenance)

    def real_solutions(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultList[Point]:
        """The real points of a system with finitely many complex ones, in lexicographic order.

        Each maps the variables to `RealAlgebraic` numbers. From msolve the list is only
        probable, and its `provenance` says so.

        >>> Ideal(["x^2 - 2", "x*y - 2"]).real_solutions()
        [{'x': -sqrt(2), 'y': -sqrt(2)}, {'x': sqrt(2), 'y': sqrt(2)}]
        """
        return _list(ir.RealSolutions(self), backend, timeout, verify)

    def script(self, task: str, *arguments: Any, backend: BackendChoice = "auto") -> Script:
        """A task on this ideal as a stand-alone script. The engine need not be installed.

        >>> Ideal(["lambda^2 - 1"]).script("radical", backend="singular").names
        {'v0': 'lambda'}
        """
        return script(task, self, *arguments, backend=backend)

    def __contains__(self, element: object) -> bool:
        return self.contains(element)

    def __add__(self, other: object) -> Ideal:
        first, second = self._beside(other)
        return Ideal._of(first.ring, (*first, *second))

    def __mul__(self, other: object) -> Ideal:
        first, second = self._beside(other)
        return Ideal._of(first.ring, dict.fromkeys(f * g for f in first for g in second))

    def __pow__(self, exponent: int) -> Ideal:
        power = Ideal._of(self.ring, [self.ring(1)])
        for _ in range(natural_number(exponent, "an exponent")):
            power *= self
        return power

    def _beside(self, other: object) -> tuple[ir.Ideal, ir.Ideal]:
        task = ir.Equals(self, cast(Ideal, other))
        return task.ideal, task.other


def compute(
    task: str | ir.Task[Any],
    *arguments: Any,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
    verify: bool = False,
    **named: Any,
) -> ir.Result[Any]:
    """Run a task by name, and get its `value` together with its `provenance`.

    >>> result = compute("dimension", Ideal(["x*y"]), backend="sympy")
    >>> result.value, result.provenance.backend
    (1, 'sympy')
    """
    return run(
        make_task(task, *arguments, **named), backend=backend, timeout=timeout, verify=verify
    )


def script(
    task: str | ir.Task[Any], *arguments: Any, backend: BackendChoice = "auto", **named: Any
) -> Script:
    """A task as a stand-alone script for an engine, with the arguments of `compute`."""
    value = make_task(task, *arguments, **named)
    value.ring._require_prime_field()
    chosen = requested(value, backend) or next(candidates(value))
    if obstacle := chosen.obstacle(value):
        raise ir.Unsupported(obstacle)
    return chosen.script(value)


def _ideal(
    task: ir.Task[Any], backend: BackendChoice, timeout: float | None, verify: bool
) -> Ideal:
    return cast(Ideal, run(task, backend=backend, timeout=timeout, verify=verify).value)


def _list(
    task: ir.Task[Any], backend: BackendChoice, timeout: float | None, verify: bool
) -> ResultList[Any]:
    result = run(task, backend=backend, timeout=timeout, verify=verify)
    return ResultList(result.value, result.provenance)
