"""The ideal that users compute with."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, cast

from . import ir
from ._results import ResultDict, ResultList
from .backends import run, using
from .backends._derived import first_step
from .backends._dispatch import own_provenance
from .backends._selection import BackendChoice, candidates, requested
from .ir._numbers import natural_number
from .ir._reading import read_polynomial
from .ir._ring import Names
from .ir._solution import RealSolution
from .ir._tasks import Matrix, make_task
from .translators import Script

RING_KEYS = ("variables", "order", "characteristic", "parameters", "field")


class Ideal(ir.Ideal):
    """An ideal of a polynomial ring, or under a local order of the ring of germs at the origin.

    Args:
        generators: Formulas, sympy expressions or polynomials.
        variables: Names, greatest first, or a `Ring`. By default, the names in the generators,
            in alphabetical order.
        order: A monomial order (see `Order`); by default degrevlex.
        characteristic: 0 for Q, or a prime.
        parameters: Names in which the coefficients are rational functions. An answer then holds
            wherever none of its `assumptions` vanishes.
        field: Such as `"Q(i)"` or `"Q[w]/(w^2 + w + 1)"`. It grows to hold the coefficients.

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
        self,
        where: object = (),
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> ResultList[RealSolution]:
        """The real points of a system with finitely many complex ones, in lexicographic order.

        Each maps the variables to `RealAlgebraic` numbers, and has a `multiplicity`. `where`
        keeps those that meet conditions, such as `"x > 0, x*y <= 1"`. From msolve the list is
        only probable, and its `provenance` says so.

        >>> Ideal(["x^2 - 2", "x*y - 2"]).real_solutions()
        [{'x': -sqrt(2), 'y': -sqrt(2)}, {'x': sqrt(2), 'y': sqrt(2)}]
        >>> [p.multiplicity for p in Ideal(["x^2*(x^2 - 1)"]).real_solutions("x >= 0")]
        [2, 1]
        """
        return _list(make_task("real_solutions", self, where), backend, timeout, verify)

    def solutions(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultList[ir.Solution]:
        """All complex points of a system with finitely many, the real ones first.

        Each maps the variables to exact numbers, and has `multiplicity`, `is_real` and `digits`.

        >>> print(Ideal(["x^2*(x^2 + 1)"]).solutions())
        x = 0 (multiplicity 2)
        x = -i
        x = i
        """
        return _list(ir.Solutions(self), backend, timeout, verify)

    def degree(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> int:
        """The degree of the components of greatest dimension, counted with multiplicity.

        Under a local order it is the multiplicity at the origin. The unit ideal has degree 0.

        >>> Ideal(["y - x^2", "z - x^3"]).degree()
        3
        """
        return run(ir.Degree(self), backend=backend, timeout=timeout, verify=verify).value

    def hilbert_series(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ir.RationalSeries:
        """The Hilbert series of the quotient ring, in t. Every variable has degree 1.

        Unless the ideal is homogeneous, it is that of the forms of highest degree in it, or under
        a local order of those of lowest degree.

        >>> Ideal(["x*z - y^2", "y*w - z^2", "x*w - y*z"]).hilbert_series()
        (2*t + 1)/(1 - t)^2
        """
        return run(ir.HilbertSeries(self), backend=backend, timeout=timeout, verify=verify).value

    def hilbert_polynomial(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ir.Polynomial:
        """The polynomial in t that gives the coefficients of `hilbert_series` in high degrees.

        >>> Ideal(["x*z - y^2", "y*w - z^2", "x*w - y*z"]).hilbert_polynomial()
        3*t + 1
        """
        return run(
            ir.HilbertPolynomial(self), backend=backend, timeout=timeout, verify=verify
        ).value

    def lift(
        self,
        polynomial: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> ir.Cofactors:
        """One cofactor for each generator, such that the products add up to the polynomial.

        Under a local order they add up to the polynomial times the answer's `unit`. The identity
        is always checked. A polynomial that is no member raises `InputError`.

        >>> Ideal(["x^2 - y", "x*y - 1"]).lift("y^2 - x")
        [-y, x]
        """
        task = ir.Lift(self, cast(ir.Polynomial, polynomial))
        result = run(task, backend=backend, timeout=timeout, verify=verify)
        result.value.provenance = result.provenance
        return result.value

    def syzygies(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> ResultList[tuple[ir.Polynomial, ...]]:
        """Generators of the relations among the generators, each with one entry for each.

        >>> Ideal(["x*y", "x*z"]).syzygies()
        [(z, -y)]
        """
        return _list(ir.Syzygies(self), backend, timeout, verify)

    def radical_contains(
        self,
        element: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> bool:
        """Whether a polynomial, or all of a list, lies in the radical, which is not computed.

        >>> Ideal(["x^2", "y^3"]).radical_contains("x + y")
        True
        """
        return run(
            ir.RadicalContains(self, cast(Any, element)),
            backend=backend,
            timeout=timeout,
            verify=verify,
        ).value

    def is_prime(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> bool:
        """Whether it is prime over the ring's field; the unit ideal is not.

        Under a local order the ring is that of rational germs, in which a node is prime.

        >>> Ideal(["x^2 - 2"]).is_prime()
        True
        """
        return run(ir.IsPrime(self), backend=backend, timeout=timeout, verify=verify).value

    def is_radical(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> bool:
        """Whether it holds every polynomial of which it holds a power.

        >>> Ideal(["x^2", "x*y"]).is_radical()
        False
        """
        return run(ir.IsRadical(self), backend=backend, timeout=timeout, verify=verify).value

    def homogenize(
        self,
        variable: object = None,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The ideal of the projective closure, under degrevlex. The new variable is h by default.

        It holds all homogenized members, and so may need more generators.

        >>> print(Ideal(["y - x^2", "z - x^3"]).homogenize())
        <y^2 - x*z, x*y - z*h, x^2 - y*h>
        """
        return _ideal(make_task("homogenize", self, variable), backend, timeout, verify)

    def kernel(
        self,
        images: object,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The kernel of a map into the quotient ring: the equations of the image of the zero set.

        `images` gives a polynomial or a rational function for each new variable, as text or as a
        dictionary. See also `implicitize`.

        >>> print(Ideal(["c^2 + s^2 - 1"]).kernel("x = 2*c, y = s"))
        <x^2 + 4*y^2 - 4>
        """
        return _ideal(make_task("kernel", self, images), backend, timeout, verify)

    def jacobian(self) -> ResultList[tuple[ir.Polynomial, ...]]:
        """The Jacobian matrix: a row for each generator, and a column for each variable.

        >>> Ideal(["x^2*y", "x + y"]).jacobian()
        [(2*x*y, x^2), (1, 1)]
        """
        return _list(ir.Jacobian(self), "auto", None, False)

    def minors(
        self,
        size: int,
        *,
        backend: BackendChoice = "auto",
        timeout: float | None = None,
        verify: bool = False,
    ) -> Ideal:
        """The ideal of the Jacobian's minors of this size. `germkit.minors` takes any matrix.

        >>> print(Ideal(["x^2 + y^3"]).minors(1))
        <x, y^2>
        """
        return _ideal(ir.Minors(self, size), backend, timeout, verify)

    def singular_locus(
        self, *, backend: BackendChoice = "auto", timeout: float | None = None, verify: bool = False
    ) -> Ideal:
        """An ideal whose zeros are the points at which the quotient ring is not smooth.

        Components may differ in dimension. A multiple one is singular throughout, so take the
        radical first for the singular points of the zero set.

        >>> print(Ideal(["x^2 - y^2*z"]).singular_locus())
        <x, y*z, y^2>
        """
        return _ideal(ir.SingularLocus(self), backend, timeout, verify)

    def script(self, task: str, *arguments: Any, backend: BackendChoice = "auto") -> Script:
        """A task on this ideal as a stand-alone script. The engine need not be installed.

        >>> Ideal(["lambda^2 - 1"]).script("radical", backend="singular").names
        {'v0': 'lambda'}
        """
        return script(task, self, *arguments, backend=backend)

    def with_order(self, order: str | ir.Order) -> Ideal:
        """The same generators under another order."""
        return _built(self.ring.with_order(order), self, self)

    def __contains__(self, element: object) -> bool:
        return self.contains(element)

    def __add__(self, other: object) -> Ideal:
        first, second = self._beside(other)
        return _built(first.ring, (*first, *second), first, second)

    def __mul__(self, other: object) -> Ideal:
        first, second = self._beside(other)
        products = dict.fromkeys(f * g for f in first for g in second)
        return _built(first.ring, products, first, second)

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
    """A task as a stand-alone script for an engine, with the arguments of `compute`.

    For a task that germkit derives from others, such as `degree`, it is the engine's first step.
    """
    from .backends._fields._route import for_script  # on first use, for a quick start

    value = first_step(make_task(task, *arguments, **named))
    chosen = requested(value, backend) or next(candidates(value))
    given, meanings = for_script(value, chosen)
    if obstacle := chosen.obstacle(value) or chosen.obstacle(given):
        raise ir.Unsupported(obstacle)
    text = chosen.script(given)
    text.names = {safe: meanings.get(name, name) for safe, name in text.names.items()}
    return text


def _built(ring: ir.Ring, generators: Iterable[ir.Polynomial], *sources: ir.Ideal) -> Ideal:
    """No engine has made it, but it rests on what its sources assume."""
    assumed = tuple(dict.fromkeys(p for source in sources for p in source.assumptions))
    provenance = replace(own_provenance(), assumptions=assumed) if assumed else None
    return Ideal._of(ring, generators, provenance)


def _ideal(
    task: ir.Task[Any], backend: BackendChoice, timeout: float | None, verify: bool
) -> Ideal:
    return cast(Ideal, run(task, backend=backend, timeout=timeout, verify=verify).value)


def _list(
    task: ir.Task[Any], backend: BackendChoice, timeout: float | None, verify: bool
) -> ResultList[Any]:
    result = run(task, backend=backend, timeout=timeout, verify=verify)
    return ResultList(result.value, result.provenance)
